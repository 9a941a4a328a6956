//! Evaluates one force at a point.
#![allow(dead_code)]

use hifitime::TimeUnits;
use nalgebra::{Matrix3, Vector3};
use orbitrace_dynamics::{Context, ForceError, ForceModel, Orbit, Propagator, Spacecraft};
use orbitrace_environment::time::parse_epoch;
use orbitrace_environment::{Body, Environment};
use orbitrace_formats::GravityFile;
use orbitrace_gravity::GravityField;

pub const GM_KM3_S2: f64 = 398_600.441_5;
pub const RADIUS_KM: f64 = 6_378.137;
pub const EPOCH: &str = "2024-03-01T00:00:00 UTC";

pub fn orbit(epoch: &str, position_km: Vector3<f64>, velocity_km_s: [f64; 3]) -> Orbit {
    Orbit::new(
        parse_epoch(epoch).unwrap().0,
        Body::Earth,
        position_km,
        velocity_km_s,
    )
}

pub fn evaluate<T>(orbit: &Orbit, function: impl Fn(&Context<'_>) -> Result<T, ForceError>) -> T {
    let propagator = Propagator::builder(Environment::embedded())
        .build()
        .unwrap();
    let mut run = propagator
        .start(orbit, &Spacecraft::new(2.0), 0.seconds())
        .unwrap();
    run.evaluate(&run.state(), function).unwrap()
}

pub fn acceleration_km_s2(force: &impl ForceModel, orbit: &Orbit) -> Vector3<f64> {
    evaluate(orbit, |context| force.force_n(context)) / 2e3
}

pub fn earth_axes(epoch: &str) -> Matrix3<f64> {
    let anywhere = orbit(epoch, Vector3::x() * 7000.0, [0.0; 3]);
    evaluate(&anywhere, |context| context.body_to_inertial(Body::Earth))
}

/// With the position and the result in Earth-fixed axes.
pub fn fixed_km_s2(
    force: &impl ForceModel,
    epoch: &str,
    position_km: Vector3<f64>,
) -> Vector3<f64> {
    let axes = earth_axes(epoch);
    axes.transpose() * acceleration_km_s2(force, &orbit(epoch, axes * position_km, [0.0; 3]))
}

/// A field with the default GM and radius, from the rest of an ICGEM header and its rows.
pub fn icgem(header: &str, rows: &str) -> GravityField {
    let text = format!(
        "earth_gravity_constant 3.986004415e14\nradius 6378137\n{header}\nend_of_head\n{rows}"
    );
    GravityField::new("test", GravityFile::from_text(&text).unwrap()).unwrap()
}

#[track_caller]
pub fn assert_close(found: Vector3<f64>, expected: Vector3<f64>, share: f64) {
    let miss = (found - expected).norm() / expected.norm();
    assert!(
        miss <= share,
        "off by {miss:e}: {found:?} against {expected:?}"
    );
}
