//! The residuals of observations, for values of the estimated vector.

use nalgebra::DVector;
use orbitrace_dynamics::{Error, State};

use super::{Layout, Observation, Slot};
use crate::Residual;

/// It keeps its buffers from one observation to the next.
#[derive(Clone)]
pub(crate) struct Evaluator<'a> {
    layout: &'a Layout,
    /// These three are of the own parameters of the last observation.
    slots: &'a [Slot],
    values: Vec<f64>,
    partials: Vec<f64>,
}

impl<'a> Evaluator<'a> {
    pub fn new(layout: &'a Layout) -> Self {
        Self {
            layout,
            slots: &[],
            values: Vec::new(),
            partials: Vec::new(),
        }
    }

    pub fn residuals(
        &mut self,
        observation: &Observation,
        state: &State,
        values: &DVector<f64>,
    ) -> Result<Vec<Residual>, Error> {
        let measurement = &observation.measurement;
        self.slots = &self.layout.slots[observation.slots.clone()];
        self.partials.clear();
        self.values.clear();
        let value = |slot: &Slot| slot.element.map_or(slot.first_value, |it| values[it]);
        self.values.extend(self.slots.iter().map(value));
        let residuals = match self.slots {
            [] => measurement.residuals(state),
            _ => measurement.residuals_with(state, &self.values, &mut self.partials),
        };
        let blame = |cause| Error::model(measurement.kind(), state.elapsed_s, cause);
        let residuals = residuals.map_err(blame)?;
        let is_valid = |it: &Residual| {
            let mut numbers = it.partials.iter().chain([&it.value, &it.sigma]);
            numbers.all(|it| it.is_finite()) && it.sigma > 0.0
        };
        if !residuals.iter().all(is_valid) {
            let cause = "its residual is not finite, or its sigma is not above zero";
            return Err(blame(cause.into()));
        }
        let is_complete = self.partials.len() == residuals.len() * self.slots.len();
        if !is_complete || !self.partials.iter().all(|it| it.is_finite()) {
            let cause = "it must give a finite derivative of each residual by each own parameter";
            return Err(blame(cause.into()));
        }
        Ok(residuals)
    }

    /// Of one of the last residuals: the elements that are its own parameters, and its derivatives by them.
    pub fn own_partials(&self, part: usize) -> impl Iterator<Item = (usize, f64)> {
        let partials = &self.partials[part * self.slots.len()..];
        let pairs = self.slots.iter().zip(partials);
        pairs.filter_map(|(slot, partial)| Some((slot.element?, *partial)))
    }
}
