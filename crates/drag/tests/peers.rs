//! Single evaluations against GMAT and Orekit. `validation/tools/regenerate-drag` makes the tables.

use std::ops::Range;

use hifitime::Duration;
use nalgebra::Vector3;
use orbitrace_drag::{ApMode, Atmosphere, Drag, Weather};
use orbitrace_dynamics::{ForceModel, Orbit, Propagator, Spacecraft};
use orbitrace_environment::time::parse_epoch;
use orbitrace_environment::{Body, Conventions, Environment};

const GMAT: &str = include_str!("fixtures/gmat.csv");
const OREKIT: &str = include_str!("fixtures/orekit.csv");
const EVERYWHERE: Range<f64> = 0.0..f64::INFINITY;

/// Asserts that the force is within `tolerance` of each row of a model between two radii, as a share.
fn compare(
    (table, conventions): (&str, Conventions),
    (model, radii_km): (&str, Range<f64>),
    atmosphere: impl Fn(Weather) -> Atmosphere,
    tolerance: f64,
) {
    let environment = Environment::embedded().with_conventions(conventions);
    let propagator = Propagator::builder(environment).build().unwrap();
    let spacecraft = Spacecraft::new(3.0).with_drag(1.0, 1.0);
    let mut errors = Vec::new();
    for line in table.lines().filter(|line| line.starts_with(model)) {
        let cells: Vec<&str> = line.split(',').collect();
        let vector =
            |first: usize| Vector3::from_fn(|axis, _| cells[first + axis].parse().unwrap());
        if !radii_km.contains(&vector(5).norm()) {
            continue;
        }
        let weather = match cells[2] {
            "" => Weather::Observed,
            _ => {
                let [f107, f107a, kp] = vector(2).into();
                Weather::constant(f107, f107a, kp)
            }
        };
        let (epoch, _) = parse_epoch(&format!("{} UTC", cells[1])).unwrap();
        let orbit = Orbit::new(epoch, Body::Earth, vector(5), vector(8));
        let mut run = propagator
            .start(&orbit, &spacecraft, Duration::ZERO)
            .unwrap();
        let drag = Drag::new(atmosphere(weather));
        let force_n = run.evaluate(&run.state(), |it| drag.force_n(it)).unwrap();
        errors.push(((force_n - vector(11)).norm() / vector(11).norm(), line));
    }
    errors.sort_by(|first, second| first.0.total_cmp(&second.0));
    let (median, (largest, row)) = (errors[errors.len() / 2].0, errors[errors.len() - 1]);
    println!(
        "{model}: {} rows, median {median:.1e}, largest {largest:.1e}",
        errors.len()
    );
    assert!(largest < tolerance, "{largest:e} in {row}");
}

#[test]
fn jacchia_roberts_matches_gmat() {
    let peer = (GMAT, Conventions::Gmat);
    let (model, atmosphere) = ("jacchia-roberts", Atmosphere::jacchia_roberts);
    compare(peer, (model, 0.0..8000.0), atmosphere, 1e-5);
    // GMAT subtracts the temperature from the exospheric one. At 2000 km, in a cold atmosphere,
    // their difference is a few tens of units in the last place.
    compare(peer, (model, 8000.0..9000.0), atmosphere, 1e-2);
}

#[test]
fn the_exponential_layers_match_gmat() {
    let peer = (GMAT, Conventions::Gmat);
    compare(
        peer,
        ("exponential", EVERYWHERE),
        |_| Atmosphere::exponential(),
        1e-5,
    );
}

#[test]
fn nrlmsise00_matches_orekit() {
    for mode in [ApMode::Daily, ApMode::ThreeHourly] {
        let atmosphere = |weather| Atmosphere::nrlmsise00(weather, mode);
        compare(
            (OREKIT, Conventions::Iers),
            (mode.name(), EVERYWHERE),
            atmosphere,
            1e-4,
        );
    }
}
