//! Temperatures against closed forms. The worked tables are in `validation`.

use std::f64::consts::PI;

use approx::assert_abs_diff_eq;
use hifitime::TimeUnits;
use orbitrace_dynamics::{Orbit, Propagator, Spacecraft, Trajectory};
use orbitrace_environment::time::parse_epoch;
use orbitrace_environment::{Body, Environment};
use orbitrace_radiometry::{Radiation, ThermalSphere, Thermometer};

const SIGMA: f64 = 5.670_374_419e-8;

fn low_orbit(mass_kg: f64, hours: i64) -> Trajectory {
    let environment = Environment::embedded().with_fixed_sun([149_597_870.7, 0.0, 0.0]);
    let orbit = Orbit::new(
        parse_epoch("2024-03-20 UTC").unwrap().0,
        Body::Earth,
        [7000.0, 0.0, 0.0],
        [0.0, 7.546, 0.0],
    );
    let propagator = Propagator::builder(environment).build().unwrap();
    propagator
        .propagate(&orbit, &Spacecraft::new(mass_kg), hours.hours())
        .unwrap()
}

#[test]
fn in_the_dark_a_body_cools_as_the_cube_root() {
    let (trajectory, sphere) = (low_orbit(10.0, 5), ThermalSphere::new(1.0, 0.0, 0.8, 900.0));
    let mut thermometer = Thermometer::new(sphere, Radiation::default(), 400.0).unwrap();
    let rate = 3.0 * 0.8 * PI * SIGMA / 9000.0;
    let cubed = |time_s: f64| 400_f64.powi(-3) + rate * time_s;
    for time_s in [0.0, 100.0, 18_000.0] {
        let found_k = thermometer.advance(&trajectory, time_s).unwrap();
        assert_abs_diff_eq!(found_k, cubed(time_s).powf(-1.0 / 3.0), epsilon = 1e-5);
    }
    let mean_k =
        1.5 * (cubed(18_000.0).powf(2.0 / 3.0) - cubed(0.0).powf(2.0 / 3.0)) / (rate * 18_000.0);
    assert_abs_diff_eq!(thermometer.range().mean_k, mean_k, epsilon = 1e-4);
}

#[test]
fn a_foil_is_at_the_equilibrium_of_the_moment() {
    let mut sphere = ThermalSphere::new(1.0, 0.4, 0.8, 900.0);
    sphere.internal_w = 50.0;
    let trajectory = low_orbit(1e-4, 2);
    let mut thermometer = Thermometer::new(sphere, Radiation::default(), 3.0).unwrap();
    let sunlit_w = 0.4 * 1367.0 * PI / 4.0;
    for (time_s, heat_w) in [
        (1457.0, 50.0 + sunlit_w),
        (2914.0, 50.0),
        (4371.0, 50.0 + sunlit_w),
    ] {
        let expected_k = (heat_w / (0.8 * PI * SIGMA)).powf(0.25);
        assert_abs_diff_eq!(
            thermometer.advance(&trajectory, time_s).unwrap(),
            expected_k,
            epsilon = 1e-4
        );
    }
}

#[test]
fn time_does_not_run_backward_for_heat() {
    let sphere = ThermalSphere::new(1.0, 1.0, 1.0, 1000.0);
    let mut thermometer = Thermometer::new(sphere, Radiation::default(), 300.0).unwrap();
    let message = thermometer
        .advance(&low_orbit(100.0, -1), -60.0)
        .unwrap_err()
        .to_string();
    assert!(message.contains("run forward"), "{message}");
}
