//! The steps that GMAT would take, which decide where the rows of its files fall.

use crate::resource::Resource;

/// A step within this factor of the estimate is taken to pass GMAT's error control.
const LEEWAY: f64 = 1.5;
/// The epochs of a file have no finer resolution.
const MIN_STEP_S: f64 = 1e-3;

/// The step in an orbit of this time scale, and whether it is only an estimate of GMAT's.
pub(super) fn step_s(
    propagator: &Resource,
    controls_error: bool,
    time_scale_s: f64,
    is_first: bool,
) -> (f64, bool) {
    let longest_s = propagator.number("MaxStep").max(MIN_STEP_S);
    let shortest_s = propagator.number("MinStep").clamp(MIN_STEP_S, longest_s);
    let initial_s = propagator
        .number("InitialStepSize")
        .abs()
        .clamp(shortest_s, longest_s);
    if !controls_error || propagator.text("Type") == "RungeKutta4" {
        return (initial_s, false);
    }
    // The step is factor · accuracy^(1/root), fitted to GMAT's own in its default orbit.
    let (factor, root, accuracy) = match propagator.text("Type") {
        "RungeKutta89" => (2.43, 8.0, "Accuracy"),
        "RungeKutta68" => (3.3, 6.6, "Accuracy"),
        "RungeKutta56" => (2.7, 5.1, "Accuracy"),
        "PrinceDormand45" => (5.0, 4.25, "Accuracy"),
        "AdamsBashforthMoulton" => (1.75, 4.25, "TargetError"),
        _ => (3.66, 7.7, "Accuracy"),
    };
    let accuracy = propagator.number(accuracy).max(f64::EPSILON);
    let usual_s = factor * accuracy.powf(1.0 / root) * time_scale_s;
    match if is_first { initial_s } else { longest_s } {
        tried_s if tried_s <= (LEEWAY * usual_s).max(shortest_s) => (tried_s, false),
        _ => (usual_s.max(shortest_s), true),
    }
}
