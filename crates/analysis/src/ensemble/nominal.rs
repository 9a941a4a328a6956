//! The nominal run, from which the members are measured, and its linear covariance.

use nalgebra::{Matrix3, Matrix6, Vector3};
use orbitrace_dynamics::{Error, Run, State, Stop};
use orbitrace_environment::time::seconds_of;
use orbitrace_scenario::frames::{ric_sigmas_m, to_ric};

use super::{Ensemble, EnsembleError};

/// A step is a small part of an orbit, so these make a smooth curve.
const POINTS_PER_STEP: u32 = 4;
/// The spread is followed at the ends of so many equal parts of the run. Checkpoints depend on it.
const SAMPLED_PARTS: usize = 32;

/// A point of the nominal run.
#[derive(Clone)]
pub(super) struct NominalPoint {
    pub state: State,
    /// The linear covariance there.
    pub covariance: Option<Matrix6<f64>>,
}

impl NominalPoint {
    /// The radial, in-track and cross-track axes, as rows.
    pub fn axes(&self) -> Matrix3<f64> {
        to_ric(self.state.position_km, self.state.velocity_km_s)
    }

    /// Of an inertial position, which is the first three numbers.
    pub fn offset_m(&self, position_km: &[f64]) -> Vector3<f64> {
        1e3 * self.axes() * (Vector3::from_column_slice(&position_km[..3]) - self.state.position_km)
    }
}

/// The scenario's own run at the sample times that it reaches.
#[derive(Default)]
pub(super) struct NominalRun {
    pub points: Vec<NominalPoint>,
    /// Why it reaches no more, if it ends early.
    pub shortfall: Option<String>,
}

impl NominalRun {
    /// The last point, if the run has completed.
    pub fn end(&self) -> Option<&NominalPoint> {
        self.points.get(SAMPLED_PARTS)
    }
}

impl Ensemble {
    /// There are none for objects in different orbits, which have no common spread.
    pub(super) fn sample_times_s(&self) -> Vec<f64> {
        let span_s = seconds_of(self.scenario().duration);
        let times_s = (0..=SAMPLED_PARTS).map(|part| span_s * (part as f64 / SAMPLED_PARTS as f64));
        times_s.filter(|_| self.plan.has_one_orbit()).collect()
    }

    fn start_nominal(&self) -> Result<Run, Error> {
        let run = self.start(&self.scenario().orbit, &self.plan.nominal_values())?;
        match self.plan.covariance() {
            Some(_) => run.with_partials(&self.plan.parameter_names()),
            None => Ok(run),
        }
    }

    /// Gives the time and the linear sigmas, if there are any, often enough to show their swing within an orbit.
    #[doc(hidden)]
    pub fn trace_linear_sigmas(&self, mut take: impl FnMut(f64, [f64; 3])) -> Result<(), Error> {
        let Some(initial) = self.plan.covariance() else {
            return Ok(());
        };
        let (mut run, mut before_s) = (self.start_nominal()?, 0.0);
        loop {
            let now_s = run.elapsed_s();
            for back in (0..POINTS_PER_STEP).rev() {
                let elapsed_s =
                    now_s - (now_s - before_s) * f64::from(back) / f64::from(POINTS_PER_STEP);
                let state = run.state_at(elapsed_s)?;
                let covariance = run.partials_at(elapsed_s)?.covariance(&initial)?;
                take(elapsed_s, ric_sigmas_m(&state, &covariance));
            }
            before_s = now_s;
            if !run.step()? {
                return Ok(());
            }
        }
    }

    pub(super) fn run_nominal(&self) -> Result<NominalRun, EnsembleError> {
        let (times_s, initial) = (self.sample_times_s(), self.plan.covariance());
        if times_s.is_empty() {
            return Ok(NominalRun::default());
        }
        let mut points = Vec::new();
        let mut follow = || {
            let mut run = self.start_nominal()?;
            for &elapsed_s in &times_s {
                while !run.has_reached(elapsed_s) && run.step()? {}
                if !run.has_reached(elapsed_s) {
                    return Ok(run.stop().map(Stop::to_string));
                }
                let covariance = initial
                    .as_ref()
                    .map(|it| run.partials_at(elapsed_s)?.covariance(it))
                    .transpose()?;
                points.push(NominalPoint {
                    state: run.state_at(elapsed_s)?,
                    covariance,
                });
            }
            Ok::<_, Error>(None)
        };
        let shortfall = match follow() {
            Err(Error::Interrupted) => return Err(EnsembleError::Cancelled),
            result => result.unwrap_or_else(|error| Some(error.to_string())),
        };
        Ok(NominalRun { points, shortfall })
    }
}
