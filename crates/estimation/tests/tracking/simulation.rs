//! The simulator: its noise, its view, and the file that it writes.

use orbitrace_environment::time::Scale;
use orbitrace_estimation::tracking::{Kind, Simulation};
use orbitrace_formats::tracking::write_tdm;

use super::*;

const KINDS: [Kind; 6] = [
    Kind::Range,
    Kind::RangeRate,
    Kind::Azimuth,
    Kind::Elevation,
    Kind::RightAscension,
    Kind::Declination,
];

#[test]
fn the_noise_is_gaussian_with_the_sigma_of_its_kind() {
    let trajectory = coast(&orbit(), 15.minutes());
    let simulation = Simulation::new(&network(), &trajectory, &KINDS, 10.seconds()).unwrap();
    let runs = (0..100).flat_map(|seed| residuals(&simulation.measurements(seed), &trajectory));
    let scaled: Vec<f64> = runs.map(|it| it.value / it.sigma).collect();
    let count = scaled.len() as f64;
    // Each moment with the variance of a single term, for a bound of four sigmas.
    for (power, expected, variance) in [(1, 0.0, 1.0), (2, 1.0, 2.0), (4, 3.0, 96.0)] {
        let moment = scaled.iter().map(|it| it.powi(power)).sum::<f64>() / count;
        assert!(
            (moment - expected).abs() < 4.0 * (variance / count).sqrt(),
            "{power}: {moment}"
        );
    }
    assert!(count > 3e4);
}

#[test]
fn the_file_gives_the_measurements_back() {
    let trajectory = coast(&orbit(), 15.minutes());
    for round_trip in [false, true] {
        let (mut network, file) = (network(), tempfile::NamedTempFile::new().unwrap());
        network.round_trip = round_trip;
        network.biases.insert(("Atoll".into(), Kind::Range), 50.0);
        let simulation = Simulation::new(&network, &trajectory, &KINDS, 1.minutes()).unwrap();
        write_tdm(
            file.path(),
            &simulation.segments(7, "Probe", Scale::Utc),
            "A test",
        )
        .unwrap();
        let read = network
            .measurements(&[file], &Environment::embedded(), Body::Earth)
            .unwrap()
            .0;
        let [read, direct] =
            [read, simulation.measurements(7)].map(|it| residuals(&it, &trajectory));
        assert!(read.len() == direct.len() && read.len() > 50);
        for (read, direct) in read.iter().zip(direct) {
            assert!((read.value - direct.value).abs() < 1e-6 * read.sigma);
            assert!(read.value.abs() < 5.0 * read.sigma);
        }
    }
}

#[test]
fn a_station_measures_only_above_its_least_elevation() {
    let mut network = network();
    network.stations[0].min_elevation_deg = 30.0;
    network.sigmas.insert(Kind::Elevation, 1e-6);
    network.excluded.push("Atol".into());
    for duration in [1.days(), -1.days()] {
        let trajectory = coast(&orbit(), duration);
        let simulation = Simulation::new(&network, &trajectory, &[Kind::Elevation], 10.seconds());
        assert!(simulation.as_ref().unwrap().warnings()[0].contains("\"Atol\" is excluded"));
        let segments = simulation.unwrap().segments(0, "Probe", Scale::Utc);
        let least_deg = segments[0]
            .observations
            .iter()
            .map(|it| it.value)
            .fold(90.0, f64::min);
        assert!((30.0..31.0).contains(&least_deg), "{least_deg}");
    }
    let error = Simulation::new(&network, &coast(&orbit(), 0.days()), &KINDS, 1.minutes());
    assert!(
        error
            .unwrap_err()
            .to_string()
            .starts_with("no station sees")
    );
}

#[test]
fn the_moon_hides_an_orbiter_for_the_share_that_its_disc_covers() {
    let (environment, epoch) = (Environment::embedded(), orbit().epoch);
    let outward = environment
        .position_km(Body::Moon, Body::Earth, epoch)
        .unwrap()
        .normalize();
    let (radius_km, gm_km3_s2) = (2500.0, environment.constants().gm_km3_s2(Body::Moon));
    let speed_km_s = f64::sqrt(gm_km3_s2 / radius_km);
    let across = outward
        .cross(&nalgebra::Vector3::z())
        .cross(&outward)
        .normalize();
    let orbit = Orbit::new(epoch, Body::Moon, -outward * radius_km, across * speed_km_s);
    let period_s = std::f64::consts::TAU * radius_km / speed_km_s;
    let mut network = Network::default();
    // The Moon is 20° south, so it does not set at the pole.
    network
        .stations
        .push(Station::new("Pole", [0.0, 0.0, -6357.0]));
    let trajectory = coast(&orbit, period_s.seconds());
    let simulation = Simulation::new(&network, &trajectory, &[Kind::Range], 10.seconds()).unwrap();
    let hidden = 1.0 - simulation.measurements(0).len() as f64 * 10.0 / period_s;
    let expected = (1737.4 / radius_km).asin() / std::f64::consts::PI;
    assert!((hidden - expected).abs() < 0.004, "{hidden} {expected}");
}
