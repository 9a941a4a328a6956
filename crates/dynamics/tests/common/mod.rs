//! Kepler's solution in closed form, and the set-up that the tests share.
#![allow(dead_code)]

use hifitime::{Duration, Epoch};
use nalgebra::{Rotation3, Vector3};
use orbitrace_dynamics::{
    Elements, Integrator, Method, Orbit, Propagator, PropagatorBuilder, Spacecraft,
};
use orbitrace_environment::time::{duration_from_seconds, parse_epoch};
use orbitrace_environment::{Body, Environment};

pub const GM: f64 = 398_600.441_5;
pub const RADIUS: f64 = 6_378.137;
pub const METHODS: [Method; 3] = [
    Method::GaussLegendre,
    Method::DormandPrince853,
    Method::DormandPrince54,
];

pub fn epoch() -> Epoch {
    parse_epoch("2024-03-01T00:00:00 UTC").unwrap().0
}

pub fn seconds(seconds: f64) -> Duration {
    duration_from_seconds(seconds)
}

pub fn craft() -> Spacecraft {
    Spacecraft::new(100.0)
}

pub fn builder(method: Method) -> PropagatorBuilder {
    let mut integrator = Integrator::default();
    integrator.method = method;
    Propagator::builder(Environment::embedded()).integrator(integrator)
}

/// An orbit that starts at periapsis.
pub fn elements(sma_km: f64, ecc: f64, inc_deg: f64) -> Elements {
    Elements {
        sma_km,
        ecc,
        inc_deg,
        raan_deg: 30.0,
        aop_deg: 40.0,
        ta_deg: 0.0,
    }
}

pub fn earth_orbit(elements: &Elements) -> Orbit {
    elements
        .to_orbit(epoch(), Body::Earth, &Environment::embedded())
        .unwrap()
}

pub fn period(sma_km: f64) -> f64 {
    std::f64::consts::TAU * (sma_km.powi(3) / GM).sqrt()
}

/// The position and velocity at a time after periapsis.
pub fn kepler(elements: &Elements, gm: f64, time: f64) -> (Vector3<f64>, Vector3<f64>) {
    let (a, e) = (elements.sma_km.abs(), elements.ecc);
    let motion = (gm / a.powi(3)).sqrt();
    let sign = if e < 1.0 { 1.0 } else { -1.0 };
    let sin_cos = |x: f64| {
        if e < 1.0 {
            x.sin_cos()
        } else {
            (x.sinh(), x.cosh())
        }
    };
    let (mut low, mut high) = (-1e4, 1e4);
    for _ in 0..200 {
        let middle = 0.5 * (low + high);
        let early = sign * (middle - e * sin_cos(middle).0) < motion * time;
        *(if early { &mut low } else { &mut high }) = middle;
    }
    let (sin, cos) = sin_cos(low);
    let (b, rate) = (
        a * (sign * (1.0 - e * e)).sqrt(),
        sign * motion / (1.0 - e * cos),
    );
    let turn = |axis, degrees: f64| Rotation3::from_axis_angle(&axis, degrees.to_radians());
    let rotation = turn(Vector3::z_axis(), elements.raan_deg)
        * turn(Vector3::x_axis(), elements.inc_deg)
        * turn(Vector3::z_axis(), elements.aop_deg);
    (
        rotation * Vector3::new(sign * a * (cos - e), b * sin, 0.0),
        rotation * Vector3::new(-a * sin, b * cos, 0.0) * rate,
    )
}
