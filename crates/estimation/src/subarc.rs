//! A part of the fitted trajectory over which every parameter has one value.

use hifitime::Epoch;
use nalgebra::{DMatrix, DVector};
use orbitrace_dynamics::{Error, Orbit, Partials, Propagator, Run, Spacecraft, State, Stop};
use orbitrace_environment::time::seconds_of;

use crate::Estimator;
use crate::layout::{Layout, Role, state_of};

#[derive(Clone, Debug)]
pub(crate) struct Subarc {
    pub propagator: Propagator,
    pub spacecraft: Spacecraft,
    pub orbit: Orbit,
    pub end: Epoch,
    /// The derivatives of its first state and its named parameters, by the estimated vector.
    pub chain: DMatrix<f64>,
}

#[derive(Clone, Debug)]
pub(crate) struct FittedSubarc {
    pub subarc: Subarc,
    /// Of its first state and its named parameters.
    pub covariance: DMatrix<f64>,
}

impl Subarc {
    /// The subarc from the orbit's epoch, for these values of the estimated vector.
    pub fn first(
        estimator: &Estimator,
        layout: &Layout,
        values: &DVector<f64>,
        end: Epoch,
    ) -> Result<Self, Error> {
        let mut first = Self {
            propagator: estimator.propagator.clone(),
            spacecraft: estimator.spacecraft.clone(),
            orbit: estimator.orbit,
            end,
            chain: DMatrix::zeros(6 + layout.names.len(), values.len()),
        };
        first.orbit.epoch = layout.epoch;
        if estimator.estimates_state {
            [first.orbit.position_km, first.orbit.velocity_km_s] = state_of(values);
            first.chain.view_mut((0, 0), (6, 6)).fill_diagonal(1.0);
        }
        first.with_values(layout, values, true)
    }

    /// The same forces from a state of this subarc, to another end.
    pub fn moved(&self, layout: &Layout, state: &State, partials: &Partials, end: Epoch) -> Self {
        let mut moved = self.clone();
        (moved.orbit, moved.end, moved.spacecraft.mass_kg) = (state.orbit(), end, state.mass_kg);
        let of_state = partials.matrix() * &self.chain;
        moved.chain.rows_mut(0, 6).copy_from(&of_state);
        if let Some(index) = layout.mass_index() {
            let of_mass = &partials.mass * &self.chain;
            moved.chain.row_mut(6 + index).copy_from(&of_mass);
        }
        moved
    }

    pub fn with_values(
        mut self,
        layout: &Layout,
        values: &DVector<f64>,
        with_mass: bool,
    ) -> Result<Self, Error> {
        let (earliest, mut named) = (self.orbit.epoch.min(self.end), Vec::new());
        for (index, element) in layout.elements.iter().enumerate() {
            let (name, holds) = (element.parameter.name.as_str(), element.holds_at(earliest));
            if let Role::Dynamic(row) = element.role
                && (with_mass || name != "mass_kg")
            {
                self.chain[(6 + row, index)] = f64::from(holds);
                named.extend(holds.then_some((name, values[index])));
            }
        }
        (self.propagator, self.spacecraft) =
            self.propagator.with_parameters(&self.spacecraft, &named)?;
        Ok(self)
    }

    /// From the covariance of the estimated vector.
    pub fn with_covariance(self, covariance: &DMatrix<f64>) -> FittedSubarc {
        FittedSubarc {
            covariance: &self.chain * covariance * self.chain.transpose(),
            subarc: self,
        }
    }

    pub fn start(&self, names: &[String]) -> Result<Run, Error> {
        self.propagator
            .start(&self.orbit, &self.spacecraft, self.end - self.orbit.epoch)?
            .with_partials(&Vec::from_iter(names.iter().map(String::as_str)))
    }

    /// Steps a run of this subarc until its last step holds an epoch, and gives that elapsed time.
    pub fn reach(&self, run: &mut Run, epoch: Epoch) -> Result<f64, Error> {
        let elapsed_s = seconds_of(epoch - self.orbit.epoch);
        while run.elapsed_s().abs() < elapsed_s.abs() {
            if !run.step()? {
                let stop = run.stop().cloned().unwrap_or(Stop::Completed);
                return Err(Error::integration(
                    run.elapsed_s(),
                    format!("it ended before the last observation ({stop})"),
                    "check the frame of a file that names none, the first guess and the forces",
                ));
            }
        }
        Ok(elapsed_s)
    }
}
