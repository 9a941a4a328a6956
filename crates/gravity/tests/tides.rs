//! The tides against closed forms. The validation cases compare their small terms with Orekit's.

mod common;

use common::*;
use nalgebra::Vector3;
use orbitrace_environment::{Body, Environment};
use orbitrace_formats::OceanTideFile;
use orbitrace_gravity::{Harmonics, MeanPole, OceanTides, SolidTides};

const AT_KM: Vector3<f64> = Vector3::new(4000.0, -3500.0, 4600.0);

fn term_km_s2(order: usize, [c, s]: [f64; 2], epoch: &str) -> Vector3<f64> {
    let field = icgem("max_degree 2", &format!("gfc 2 {order} {c} {s}"));
    fixed_km_s2(&Harmonics::new(field, 2, 2).unwrap(), epoch, AT_KM)
}

#[test]
fn the_solid_tide_is_nearly_that_of_one_love_number() {
    let (environment, state) = (Environment::embedded(), orbit(EPOCH, AT_KM, [0.0; 3]));
    let of_body = |body| {
        let body_km = environment
            .position_km(body, Body::Earth, state.epoch)
            .unwrap();
        let (up, toward) = (AT_KM.normalize(), body_km.normalize());
        let size = 1.5 * 0.3 * environment.constants().gm_km3_s2(body) * RADIUS_KM.powi(5)
            / (body_km.norm().powi(3) * AT_KM.norm().powi(4));
        (up * (1.0 - 5.0 * up.dot(&toward).powi(2)) + toward * 2.0 * up.dot(&toward)) * size
    };
    // The resonance of K1 changes the diurnal part by a tenth.
    let found = acceleration_km_s2(&SolidTides::default(), &state);
    assert_close(found, of_body(Body::Sun) + of_body(Body::Moon), 0.1);
}

#[test]
fn the_permanent_tide_is_counted_once_in_every_tide_system() {
    let tides_km_s2 = |system: &str| {
        let field = icgem(
            &format!("max_degree 2\ntide_system {system}"),
            "gfc 2 0 -4.8e-4 0",
        );
        fixed_km_s2(&SolidTides::for_field(&field), EPOCH, AT_KM)
    };
    // A₀H₀k₂₀ and A₀H₀, by equation 6.14 of the IERS Conventions (2010).
    for (system, held) in [
        ("zero_tide", -4.2007e-9),
        ("mean_tide", -4.2007e-9 - 1.39141e-8),
    ] {
        let found = tides_km_s2("tide_free") - tides_km_s2(system);
        assert_close(found, term_km_s2(0, [held, 0.0], EPOCH), 2e-5);
    }
}

fn ocean(row: &str) -> OceanTides {
    let file = OceanTideFile::from_text(&format!("(unit = 10^-11)\n{row}")).unwrap();
    OceanTides::new("test", &file, 2, 2).unwrap()
}

#[test]
fn the_pole_tides_follow_the_wobble() {
    // On this day the pole was at x = 0.0056″, y = 0.2699″, and the mean pole at 0.2075″, 0.3437″.
    let (first, second) = (0.0056 - 0.2075, 0.3437 - 0.2699);
    let (solid, ocean) = (SolidTides::default(), ocean("255.555 M2 2 2 0 0 0 0"));
    let found =
        fixed_km_s2(&solid, EPOCH, AT_KM) - fixed_km_s2(&solid.without_pole_tide(), EPOCH, AT_KM);
    let change = [first + 0.0115 * second, second - 0.0115 * first].map(|it| it * -1.333e-9);
    assert_close(found, term_km_s2(1, change, EPOCH), 0.01);
    let change = [
        -2.1778e-10 * (first - 0.01724 * second),
        -1.7232e-10 * (second - 0.03365 * first),
    ];
    assert_close(
        fixed_km_s2(&ocean, EPOCH, AT_KM),
        term_km_s2(1, change, EPOCH),
        0.01,
    );
}

#[test]
fn the_secular_pole_moves_both_pole_tides_by_its_distance_from_the_mean_pole() {
    // In 2024.164 the secular pole was at 0.09552″, 0.40411″, and the mean pole at 0.20750″, 0.34370″.
    let (first, second) = (0.20750 - 0.09552, 0.40411 - 0.34370);
    let (solid, ocean) = (SolidTides::default(), ocean("255.555 M2 2 2 0 0 0 0"));
    let found = fixed_km_s2(
        &solid.clone().with_mean_pole(MeanPole::Secular),
        EPOCH,
        AT_KM,
    ) - fixed_km_s2(&solid, EPOCH, AT_KM);
    let change = [first + 0.0115 * second, second - 0.0115 * first].map(|it| it * -1.333e-9);
    assert_close(found, term_km_s2(1, change, EPOCH), 2e-4);
    let found = fixed_km_s2(
        &ocean.clone().with_mean_pole(MeanPole::Secular),
        EPOCH,
        AT_KM,
    ) - fixed_km_s2(&ocean, EPOCH, AT_KM);
    let change = [
        -2.1778e-10 * (first - 0.01724 * second),
        -1.7232e-10 * (second - 0.03365 * first),
    ];
    assert_close(found, term_km_s2(1, change, EPOCH), 2e-4);
}

/// The phase of S2 is twice the mean solar time at Greenwich.
#[test]
fn the_solar_ocean_tide_keeps_the_time_of_day() {
    let tides = ocean("273.555 S2 2 2 1 2 4 8").without_pole_tide();
    for (epoch, change) in [
        (EPOCH, [5e-11, -6e-11]),
        ("2024-03-01T03:00:00 UTC", [10e-11, 3e-11]),
    ] {
        assert_close(
            fixed_km_s2(&tides, epoch, AT_KM),
            term_km_s2(2, change, epoch),
            1e-3,
        );
    }
}
