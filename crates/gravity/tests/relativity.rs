//! The three terms of relativity against the precessions that they are known to cause.

mod common;

use std::f64::consts::{PI, TAU};

use common::*;
use hifitime::TimeUnits;
use nalgebra::Vector3;
use orbitrace_dynamics::{Propagator, Spacecraft, State};
use orbitrace_environment::Environment;
use orbitrace_gravity::Relativity;

const YEAR_S: f64 = 365.25 * 86_400.0;
const MAS_PER_RAD: f64 = 648e6 / PI;
const SMA_KM: f64 = 12_270.0;

fn period_s() -> f64 {
    TAU * (SMA_KM.powi(3) / GM_KM3_S2).sqrt()
}

/// From the periapsis on the x axis, toward `heading`.
fn fly(relativity: Relativity, ecc: f64, heading: Vector3<f64>, span_s: f64) -> State {
    let speed_km_s = (GM_KM3_S2 / SMA_KM * (1.0 + ecc) / (1.0 - ecc)).sqrt();
    let start = orbit(
        EPOCH,
        Vector3::x() * SMA_KM * (1.0 - ecc),
        (heading * speed_km_s).into(),
    );
    let propagator = Propagator::builder(Environment::embedded())
        .force(relativity)
        .build()
        .unwrap();
    propagator
        .propagate(&start, &Spacecraft::new(3.0), span_s.seconds())
        .unwrap()
        .last()
}

fn normal(state: &State) -> Vector3<f64> {
    state.position_km.cross(&state.velocity_km_s).normalize()
}

#[test]
fn the_periapsis_advances_by_einsteins_formula() {
    let end = fly(Relativity::default(), 0.4, Vector3::y(), 100.0 * period_s());
    let (position, velocity) = (end.position_km, end.velocity_km_s);
    let periapsis = velocity.cross(&position.cross(&velocity)) / GM_KM3_S2 - position.normalize();
    let expected = 100.0 * 3.0 * TAU * GM_KM3_S2 / (299_792.458_f64.powi(2) * SMA_KM * 0.84);
    approx::assert_relative_eq!(
        periapsis.y.atan2(periapsis.x),
        expected,
        max_relative = 1e-5
    );
}

#[test]
fn the_node_of_lageos_is_dragged_by_31_mas_a_year() {
    let span_s = 100.0 * period_s();
    let end = fly(
        Relativity::default().with_lense_thirring(),
        0.0,
        Vector3::z(),
        span_s,
    );
    let mas_per_year = normal(&end).x * MAS_PER_RAD * YEAR_S / span_s;
    approx::assert_relative_eq!(mas_per_year, 30.6, max_relative = 0.01);
}

#[test]
fn the_plane_turns_about_the_ecliptic_pole_by_19_mas_a_year() {
    let (sin, cos) = 23.439_f64.to_radians().sin_cos();
    let end = fly(
        Relativity::default().with_de_sitter(),
        0.0,
        Vector3::new(0.0, -sin, cos),
        YEAR_S,
    );
    approx::assert_relative_eq!(normal(&end).x * MAS_PER_RAD, 19.19, max_relative = 0.002);
}
