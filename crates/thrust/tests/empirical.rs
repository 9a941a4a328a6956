//! Empirical accelerations against their definition, and against Hill's equations.

mod common;

use std::f64::consts::TAU;

use approx::assert_abs_diff_eq;
use common::*;
use orbitrace_dynamics::{Elements, ForceModel, Method, Orbit, Spacecraft, State, Vector3};
use orbitrace_environment::Environment;
use orbitrace_thrust::Empirical;

const RADIUS_KM: f64 = 7000.0;

fn motion_rad_s() -> f64 {
    (GM / RADIUS_KM.powi(3)).sqrt()
}

fn one_revolution(force: Empirical, start: &Orbit) -> State {
    let period = seconds(TAU / motion_rad_s());
    let trajectory =
        propagator(Method::default(), force).propagate(start, &Spacecraft::new(70.0), period);
    trajectory.unwrap().last()
}

/// The radial, along-track and cross-track components.
fn local(orbit: &Orbit, vector: Vector3<f64>) -> Vector3<f64> {
    let radial = orbit.position_km.normalize();
    let along = (orbit.velocity_km_s - radial * radial.dot(&orbit.velocity_km_s)).normalize();
    Vector3::from([radial, along, radial.cross(&along)].map(|axis| axis.dot(&vector)))
}

#[test]
fn the_terms_follow_the_argument_of_latitude_on_an_eccentric_orbit() {
    let force = Empirical::new([1.0, 2.0, 3.0], [4.0, 5.0, 6.0], [7.0, 8.0, 9.0]);
    let (sin, cos) = 70.0_f64.to_radians().sin_cos();
    let expected = Vector3::new(1.0, 2.0, 3.0)
        + Vector3::new(4.0, 5.0, 6.0) * cos
        + Vector3::new(7.0, 8.0, 9.0) * sin;
    for inc_deg in [0.01, 51.6, 140.0] {
        let start = orbit(20_000.0, 0.6, inc_deg);
        let propagator = propagator(Method::default(), force);
        let mut run = propagator
            .start(&start, &Spacecraft::new(70.0), seconds(0.0))
            .unwrap();
        let force_n = run
            .evaluate(&run.state(), |context| force.force_n(context))
            .unwrap();
        assert_abs_diff_eq!(local(&start, force_n) / 70.0, expected, epsilon = 1e-10);
    }
}

#[test]
fn constant_terms_move_a_circular_orbit_as_hill_says() {
    let (start, push_m_s2) = (orbit(RADIUS_KM, 0.0, 51.6), 1e-7);
    let unit_m = push_m_s2 / motion_rad_s().powi(2);
    for (constant_m_s2, expected) in [
        ([0.0; 3], [0.0; 3]),
        ([push_m_s2, 0.0, 0.0], [0.0, -2.0 * TAU, 0.0]),
        ([0.0, push_m_s2, 0.0], [2.0 * TAU, -1.5 * TAU * TAU, 0.0]),
    ] {
        let last = one_revolution(Empirical::new(constant_m_s2, [0.0; 3], [0.0; 3]), &start);
        let moved_m = 1e3 * local(&start, last.position_km - start.position_km);
        assert_abs_diff_eq!(moved_m, unit_m * Vector3::from(expected), epsilon = 2e-5);
    }
}

#[test]
fn a_cross_track_cosine_changes_the_inclination_as_gauss_says() {
    let force = Empirical::new([0.0; 3], [0.0, 0.0, 1e-6], [0.0; 3]);
    let last = one_revolution(force, &orbit(RADIUS_KM, 0.0, 51.6));
    let elements = Elements::of(&last.orbit(), &Environment::embedded());
    let change_rad = 0.5 * TAU * 1e-9 / (RADIUS_KM * motion_rad_s().powi(2));
    assert_abs_diff_eq!(
        elements.inc_deg - 51.6,
        change_rad.to_degrees(),
        epsilon = 1e-10
    );
    assert_abs_diff_eq!(elements.raan_deg, 30.0, epsilon = 1e-10);
}
