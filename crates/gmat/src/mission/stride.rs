//! How far the spacecraft of a Propagate go at a time.

use super::propagate::Phase;
use super::{Command, Mission, step_estimator};
use crate::error::Checked;
use crate::resource::Id;

/// Conditions are sampled three times in this share of the orbit's time scale, or in three hours.
const SCAN_SHARE: f64 = 0.25;
const MAX_SCAN_S: f64 = 10_800.0;

/// One of GMAT's steps.
pub(super) struct Stride {
    /// That of the spacecraft which stop the command.
    pub step_s: f64,
    /// By spacecraft, how much longer its own step is. It is empty if all go together.
    pub leads_s: Vec<f64>,
}

impl Stride {
    pub fn together(step_s: f64) -> Self {
        Self {
            step_s,
            leads_s: Vec::new(),
        }
    }
}

impl Mission {
    /// The time in which the nearest orbit turns by a radian.
    fn time_scale_s(&mut self, craft: Id, propagator: Id) -> Checked<f64> {
        let mut least_s = f64::INFINITY;
        for body in self.forces(propagator)?.bodies {
            let (motion, gm_km3_s2) = (
                self.sandbox.motion_about(craft, body)?,
                self.sandbox.resources.body(body).number("Mu"),
            );
            let distance_km = motion.value.norm();
            least_s = least_s
                .min((distance_km.powi(3) / gm_km3_s2).sqrt())
                .min(1.5 * distance_km / motion.rate.norm());
        }
        Ok(least_s)
    }

    /// GMAT's step from here, and whether it is only an estimate.
    fn step_s(&mut self, craft: Id, propagator: Id, is_first: bool) -> Checked<(f64, bool)> {
        let controls_error = self.forces(propagator)?.controls_error;
        let time_scale_s = self.time_scale_s(craft, propagator)?;
        let propagator = &self.sandbox.resources[propagator];
        Ok(step_estimator::step_s(
            propagator,
            controls_error,
            time_scale_s,
            is_first,
        ))
    }

    /// Whether GMAT's error control would have had no say in a flight of this length.
    pub(super) fn has_known_steps(
        &mut self,
        craft: Id,
        propagator: Id,
        flown_s: f64,
    ) -> Checked<bool> {
        let (step_s, is_estimate) = self.step_s(craft, propagator, false)?;
        Ok(!is_estimate || flown_s <= step_s)
    }

    /// Without Synchronized, GMAT gives each propagator a step of its own in every round.
    pub(super) fn stride(
        &mut self,
        phase: &Phase<'_>,
        is_first: bool,
        command: &Command,
    ) -> Checked<Stride> {
        let (propagation, mut steps_s, mut any_estimate) = (phase.propagation, Vec::new(), false);
        for (&(craft, propagator), &group) in propagation.flown.iter().zip(&propagation.groups) {
            let (step_s, is_estimate) = self.step_s(craft, propagator, is_first)?;
            *self.stepped.entry(propagator).or_default() |= is_estimate;
            any_estimate |= is_estimate;
            steps_s.resize(group + 1, f64::INFINITY);
            steps_s[group] = step_s.min(steps_s[group]);
        }
        let step_s = steps_s[propagation.stopping.first().copied().unwrap_or(0)];
        if !propagation.goes_apart() {
            return Ok(Stride::together(steps_s[0]));
        }
        if !any_estimate && steps_s.iter().all(|it| *it == step_s) {
            return Ok(Stride::together(step_s));
        }
        if any_estimate || propagation.stopping.len() > 1 {
            self.sandbox.remarks.warn_at(
                &command.place,
                "in GMAT each propagator takes its own steps, so the spacecraft end at different times, and here they keep together; add Synchronized",
            );
            return Ok(Stride::together(step_s));
        }
        let leads_s = propagation
            .groups
            .iter()
            .map(|group| steps_s[*group] - step_s);
        Ok(Stride {
            step_s,
            leads_s: leads_s.collect(),
        })
    }

    pub(super) fn scan_s(&mut self, phase: &Phase<'_>) -> Checked<f64> {
        phase
            .propagation
            .flown
            .iter()
            .try_fold(MAX_SCAN_S, |least_s, &(craft, propagator)| {
                Ok(least_s.min(SCAN_SHARE * self.time_scale_s(craft, propagator)?))
            })
    }
}
