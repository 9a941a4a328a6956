//! A stretch of the fitted trajectory over which every parameter has one value.

use hifitime::Epoch;
use nalgebra::{DMatrix, DVector, Vector3};
use orbitrace_dynamics::{Error, Orbit, Partials, Propagator, Run, Spacecraft, State, Stop};
use orbitrace_environment::time::seconds_of;

use crate::Estimator;
use crate::layout::{Layout, Role};

#[derive(Clone, Debug)]
pub(crate) struct Leg {
    pub propagator: Propagator,
    pub spacecraft: Spacecraft,
    pub orbit: Orbit,
    pub end: Epoch,
    /// The derivatives of its first state and its named parameters, by the estimated vector.
    pub chain: DMatrix<f64>,
}

impl Leg {
    /// The leg from the orbit's epoch, for these values of the estimated vector.
    pub fn first(
        estimator: &Estimator,
        layout: &Layout,
        values: &DVector<f64>,
        end: Epoch,
    ) -> Result<Self, Error> {
        let Estimator {
            propagator,
            spacecraft,
            mut orbit,
            ..
        } = estimator.clone();
        let mut chain = DMatrix::zeros(6 + layout.names.len(), values.len());
        orbit.epoch = layout.epoch;
        if estimator.estimates_state {
            [orbit.position_km, orbit.velocity_km_s] =
                [0, 3].map(|first| Vector3::from(values.fixed_rows::<3>(first)));
            chain.view_mut((0, 0), (6, 6)).fill_diagonal(1.0);
        }
        Self {
            propagator,
            spacecraft,
            orbit,
            end,
            chain,
        }
        .with_values(layout, values, true)
    }

    /// The leg that goes on from this one's last state.
    pub fn next(
        &self,
        (layout, values): (&Layout, &DVector<f64>),
        (last, partials): (&State, &Partials),
        end: Epoch,
    ) -> Result<Self, Error> {
        Self {
            end,
            ..self.moved(layout, last, partials)
        }
        .with_values(layout, values, false)
    }

    /// The same forces from a state of this leg, back to its start.
    pub fn moved(&self, layout: &Layout, state: &State, partials: &Partials) -> Self {
        let mut leg = Self {
            orbit: state.orbit(),
            end: self.orbit.epoch,
            ..self.clone()
        };
        leg.spacecraft.mass_kg = state.mass_kg;
        leg.chain
            .rows_mut(0, 6)
            .copy_from(&(partials.matrix() * &self.chain));
        if let Some(index) = layout.names.iter().position(|name| name == "mass_kg") {
            leg.chain
                .row_mut(6 + index)
                .copy_from(&(&partials.mass * &self.chain));
        }
        leg
    }

    pub fn with_values(
        mut self,
        layout: &Layout,
        values: &DVector<f64>,
        with_mass: bool,
    ) -> Result<Self, Error> {
        let (earliest, mut named) = (self.orbit.epoch.min(self.end), Vec::new());
        for (index, element) in layout.elements.iter().enumerate() {
            if let Role::Dynamic(row) = element.role
                && (with_mass || element.parameter.name != "mass_kg")
            {
                self.chain[(6 + row, index)] = f64::from(element.holds_at(earliest));
                named.extend(
                    element
                        .holds_at(earliest)
                        .then_some((element.parameter.name.as_str(), values[index])),
                );
            }
        }
        (self.propagator, self.spacecraft) =
            self.propagator.with_parameters(&self.spacecraft, &named)?;
        Ok(self)
    }

    pub fn start(&self, names: &[&str]) -> Result<Run, Error> {
        self.propagator
            .start(&self.orbit, &self.spacecraft, self.end - self.orbit.epoch)?
            .with_partials(names)
    }

    /// Steps a run of this leg until its last step holds an epoch, and gives that elapsed time.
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
