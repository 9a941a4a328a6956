//! The measurements of ground stations.

mod delays;
mod doubts;
mod files;
mod models;
mod published;
mod simulation;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use hifitime::{Duration, TimeUnits};
use orbitrace_dynamics::{Error, Orbit, Propagator, Spacecraft, State, Trajectory};
use orbitrace_environment::time::parse_epoch;
use orbitrace_environment::{Body, Environment, Geodetic};
use orbitrace_estimation::tracking::{Network, Sinex, Station};
use orbitrace_estimation::{Measurement, Residual};

type Loaded = (Vec<Arc<dyn Measurement>>, Vec<String>);

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/fixtures")
        .join(name)
}

fn fixture_text(name: &str) -> String {
    std::fs::read_to_string(fixture(name)).unwrap()
}

/// That of validation/tools/tracking_points.py, as is the network.
fn orbit() -> Orbit {
    let (epoch, _) = parse_epoch("2019-05-20T23:40:00 TT").unwrap();
    Orbit::new(
        epoch,
        Body::Earth,
        [7800.0, 1500.0, -900.0],
        [-0.6, 5.5, 4.4],
    )
}

fn network() -> Network {
    let place = Geodetic {
        latitude_deg: 25.0,
        longitude_deg: 165.0,
        height_km: 0.3,
    };
    let mut network = Network::default();
    network.stations.push(Station::at("Atoll", place));
    network
        .sinex
        .push(Sinex::read(&fixture("station.snx")).unwrap());
    network.center_of_mass_offset_m = Some(0.251);
    network
}

fn coast(orbit: &Orbit, duration: Duration) -> Trajectory {
    let propagator = Propagator::builder(Environment::embedded())
        .build()
        .unwrap();
    propagator
        .propagate(orbit, &Spacecraft::new(1.0), duration)
        .unwrap()
}

fn load_about(center: Body, network: &Network, text: &str) -> Result<Loaded, Error> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    network.measurements(&[file], &Environment::embedded(), center)
}

fn load(network: &Network, text: &str) -> Result<Loaded, Error> {
    load_about(Body::Earth, network, text)
}

fn residual(measurement: &dyn Measurement, state: &State) -> Residual {
    let residuals = measurement.residuals(state).unwrap();
    assert_eq!(residuals.len(), 1);
    residuals[0]
}

fn residuals(measurements: &[Arc<dyn Measurement>], trajectory: &Trajectory) -> Vec<Residual> {
    let at = |it: &Arc<dyn Measurement>| residual(&**it, &trajectory.at(it.epoch()).unwrap());
    measurements.iter().map(at).collect()
}

/// Against the fixtures' orbit.
fn residual_values(network: &Network, text: &str) -> Vec<f64> {
    let found = residuals(&load(network, text).unwrap().0, &coast(&orbit(), 1.hours()));
    found.iter().map(|it| it.value).collect()
}
