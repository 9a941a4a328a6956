//! The nominal run, from which the members are measured, and its linear covariance.

use nalgebra::{Matrix3, Matrix6, SMatrix, Vector3};
use orbitrace_dynamics::{Error, Run, State, Stop};
use orbitrace_environment::FrameAxes;
use orbitrace_environment::time::seconds_of;

use super::flight::has_reached;
use super::{Ensemble, EnsembleError};

/// A step is a small part of an orbit, so these make a smooth curve.
const POINTS_PER_STEP: u32 = 4;
/// The spread is followed at the ends of so many equal parts of the run. Checkpoints depend on it.
const SAMPLED_PARTS: usize = 32;

/// A point of the nominal run.
#[derive(Clone)]
pub(super) struct Reference {
    pub state: State,
    /// The linear covariance there.
    pub covariance: Option<Matrix6<f64>>,
}

impl Reference {
    /// The radial, in-track and cross-track axes, as rows.
    pub fn axes(&self) -> Matrix3<f64> {
        axes_of(self.state.position_km, self.state.velocity_km_s)
    }

    /// Of an inertial position, which is the first three numbers.
    pub fn offset_m(&self, position_km: &[f64]) -> Vector3<f64> {
        1e3 * self.axes() * (Vector3::from_column_slice(&position_km[..3]) - self.state.position_km)
    }
}

/// The last point of a nominal run that has completed.
pub(super) fn end_of(nominal: &[Reference]) -> Option<&Reference> {
    nominal.get(SAMPLED_PARTS)
}

pub(super) fn axes_of(position_km: Vector3<f64>, velocity_km_s: Vector3<f64>) -> Matrix3<f64> {
    let axes = FrameAxes::radial_in_cross(position_km, velocity_km_s);
    axes.map_or(Matrix3::repeat(f64::NAN), |it| it.matrix.transpose())
}

/// The standard deviations along the rows of `axes`, of a covariance that begins with the position.
pub(super) fn sigmas_m<const N: usize>(
    axes: &Matrix3<f64>,
    covariance: &SMatrix<f64, N, N>,
) -> [f64; 3] {
    let variances = (axes * covariance.fixed_view::<3, 3>(0, 0) * axes.transpose()).diagonal();
    // Rounding can leave a variance of zero a little below it.
    variances
        .map(|it| if it < 0.0 { 0.0 } else { 1e3 * it.sqrt() })
        .into()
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
                take(
                    elapsed_s,
                    sigmas_m(
                        &axes_of(state.position_km, state.velocity_km_s),
                        &covariance,
                    ),
                );
            }
            before_s = now_s;
            if !run.step()? {
                return Ok(());
            }
        }
    }

    /// The scenario's own run at the sample times that it reaches, and why it reaches no more.
    pub(super) fn nominal(&self) -> Result<(Vec<Reference>, Option<String>), EnsembleError> {
        let (times_s, initial, mut points) =
            (self.sample_times_s(), self.plan.covariance(), Vec::new());
        if times_s.is_empty() {
            return Ok((points, None));
        }
        let mut follow = || {
            let mut run = self.start_nominal()?;
            for &elapsed_s in &times_s {
                while !has_reached(&run, elapsed_s) && run.step()? {}
                if !has_reached(&run, elapsed_s) {
                    return Ok(run.stop().map(Stop::to_string));
                }
                let covariance = initial
                    .as_ref()
                    .map(|it| run.partials_at(elapsed_s)?.covariance(it))
                    .transpose()?;
                points.push(Reference {
                    state: run.state_at(elapsed_s)?,
                    covariance,
                });
            }
            Ok::<_, Error>(None)
        };
        let cause = match follow() {
            Err(Error::Interrupted) => return Err(EnsembleError::Cancelled),
            result => result.unwrap_or_else(|error| Some(error.to_string())),
        };
        Ok((points, cause))
    }
}
