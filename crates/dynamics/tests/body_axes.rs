//! The body-fixed axes that a force sees are those of the timeline, which has its own references.

mod common;

use approx::assert_abs_diff_eq;
use common::*;
use orbitrace_dynamics::{Context, Method};
use orbitrace_environment::Body;

#[test]
fn a_force_sees_the_timelines_axes() {
    let orbit = earth_orbit(&elements(42_000.0, 0.0, 5.0));
    let propagator = builder(Method::default()).build().unwrap();
    let trajectory = propagator
        .propagate(&orbit, &craft(), seconds(1e6))
        .unwrap();
    for body in Body::ALL {
        for elapsed_s in [0.0, 86_399.9, 86_400.1, 777_777.7] {
            let both = |context: &Context<'_>| {
                let expected = context.timeline().body_to_inertial(*body, elapsed_s)?;
                Ok((context.body_to_inertial(*body)?, expected))
            };
            let state = trajectory.at_elapsed(elapsed_s).unwrap();
            let (found, expected) = trajectory.evaluate(&state, both).unwrap();
            // Jupiter has turned through 1e5 rad since 2000, and that angle is rounded.
            let epsilon = if *body == Body::Earth { 1e-14 } else { 1e-10 };
            assert_abs_diff_eq!(found, expected, epsilon = epsilon);
        }
    }
}
