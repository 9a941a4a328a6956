//! The set-up that the tests share.
#![allow(dead_code)]

use hifitime::{Duration, Epoch};
use orbitrace_dynamics::{Elements, ForceModel, Integrator, Method, Orbit, Propagator};
use orbitrace_environment::time::{duration_from_seconds, parse_epoch};
use orbitrace_environment::{Body, Environment};

pub const GM: f64 = 398_600.441_5;
pub const METHODS: [Method; 2] = [Method::GaussLegendre, Method::DormandPrince853];

pub fn seconds(seconds: f64) -> Duration {
    duration_from_seconds(seconds)
}

pub fn after(elapsed_s: f64) -> Epoch {
    parse_epoch("2024-03-01T00:00:00 UTC").unwrap().0 + seconds(elapsed_s)
}

pub fn propagator(method: Method, force: impl ForceModel + 'static) -> Propagator {
    let mut integrator = Integrator::default();
    integrator.method = method;
    let builder = Propagator::builder(Environment::embedded()).integrator(integrator);
    builder.force(force).build().unwrap()
}

/// An orbit that starts 70° past its node.
pub fn orbit(sma_km: f64, ecc: f64, inc_deg: f64) -> Orbit {
    let elements = Elements {
        sma_km,
        ecc,
        inc_deg,
        raan_deg: 30.0,
        aop_deg: 20.0,
        ta_deg: 50.0,
    };
    elements
        .to_orbit(after(0.0), Body::Earth, &Environment::embedded())
        .unwrap()
}
