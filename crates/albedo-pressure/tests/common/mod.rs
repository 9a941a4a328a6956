//! The set-up that the tests share.
#![allow(dead_code)]

use hifitime::{Duration, Epoch};
use orbitrace_albedo_pressure::{PlanetFlux, PlanetLight};
use orbitrace_dynamics::{Context, ForceError, Orbit, Propagator, Spacecraft, Vector3};
use orbitrace_environment::time::parse_epoch;
use orbitrace_environment::{Body, Environment};

pub const RADIUS: f64 = 6_378.137;

pub fn epoch() -> Epoch {
    parse_epoch("2024-06-10T00:00:00 TT").unwrap().0
}

pub fn to_sun(center: Body) -> Vector3<f64> {
    Environment::embedded()
        .position_km(Body::Sun, center, epoch())
        .unwrap()
}

pub fn at<T>(
    center: Body,
    position: Vector3<f64>,
    function: impl FnOnce(&Context<'_>) -> Result<T, ForceError>,
) -> T {
    let orbit = Orbit::new(epoch(), center, position, [1.0, 2.0, 0.5]);
    let propagator = Propagator::builder(Environment::embedded())
        .build()
        .unwrap();
    let mut run = propagator
        .start(
            &orbit,
            &Spacecraft::new(1.0).with_srp(1.0, 1.0),
            Duration::ZERO,
        )
        .unwrap();
    run.evaluate(&run.state(), function).unwrap()
}

pub fn flux(light: &PlanetLight, position: Vector3<f64>) -> PlanetFlux {
    at(Body::Earth, position, |context| light.flux(context))
}

/// Evenly spread unit vectors, on Fibonacci's spiral.
pub fn directions(count: u32) -> impl Iterator<Item = Vector3<f64>> {
    (0..count).map(move |index| {
        let z = 1.0 - f64::from(2 * index + 1) / f64::from(count);
        let (sin, cos) = (f64::from(index) * std::f64::consts::PI * (3.0 - 5_f64.sqrt())).sin_cos();
        Vector3::new(cos, sin, 0.0) * (1.0 - z * z).sqrt() + Vector3::z() * z
    })
}
