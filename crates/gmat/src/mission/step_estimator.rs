//! The steps that GMAT would take, which decide where the rows of its files fall.

use crate::resource::Resource;

/// A step within this factor of the estimate is taken to pass GMAT's error control.
const LEEWAY: f64 = 1.5;
/// The epochs of a file have no finer resolution.
const MIN_STEP_S: f64 = 1e-3;

#[derive(Clone, Copy, Debug)]
pub(crate) struct StepEstimator {
    initial_s: f64,
    bounds_s: [f64; 2],
    /// The usual step as a share of the orbit's time scale, unless the steps are not controlled.
    share: Option<f64>,
}

impl StepEstimator {
    pub fn of(propagator: &Resource, controls_error: bool) -> Self {
        // The step is factor · accuracy^(1/root), fitted to GMAT's own in its default orbit.
        let (factor, root, accuracy) = match propagator.text("Type") {
            "RungeKutta89" => (2.43, 8.0, "Accuracy"),
            "RungeKutta68" => (3.3, 6.6, "Accuracy"),
            "RungeKutta56" => (2.7, 5.1, "Accuracy"),
            "PrinceDormand45" => (5.0, 4.25, "Accuracy"),
            "AdamsBashforthMoulton" => (1.75, 4.25, "TargetError"),
            _ => (3.66, 7.7, "Accuracy"),
        };
        let share = factor
            * propagator
                .number(accuracy)
                .max(f64::EPSILON)
                .powf(1.0 / root);
        let longest_s = propagator.number("MaxStep").max(MIN_STEP_S);
        Self {
            initial_s: propagator.number("InitialStepSize").abs(),
            bounds_s: [
                propagator.number("MinStep").clamp(MIN_STEP_S, longest_s),
                longest_s,
            ],
            share: (controls_error && propagator.text("Type") != "RungeKutta4").then_some(share),
        }
    }

    /// The step, and whether it is only an estimate of GMAT's.
    pub fn step_s(self, time_scale_s: f64, is_first: bool) -> (f64, bool) {
        let [shortest_s, longest_s] = self.bounds_s;
        let initial_s = self.initial_s.clamp(shortest_s, longest_s);
        let Some(usual_s) = self.share.map(|share| share * time_scale_s) else {
            return (initial_s, false);
        };
        match if is_first { initial_s } else { longest_s } {
            tried_s if tried_s <= (LEEWAY * usual_s).max(shortest_s) => (tried_s, false),
            _ => (usual_s.max(shortest_s), true),
        }
    }
}
