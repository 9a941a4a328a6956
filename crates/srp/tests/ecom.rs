//! ECOM against its definition, against Orekit, and against the pressure on a sphere.

use approx::assert_abs_diff_eq;
use hifitime::TimeUnits;
use nalgebra::Vector3;
use orbitrace_dynamics::{Elements, ForceModel, Orbit, Propagator, Spacecraft};
use orbitrace_environment::time::parse_epoch;
use orbitrace_environment::{Body, Environment};
use orbitrace_srp::{Ecom, EcomAngle, SolarPressure};

/// So far along x that its rays are parallel to 3e-8.
const FAR_SUN_KM: f64 = 1e12;

fn orbit(raan_deg: f64, latitude_deg: f64) -> Orbit {
    let elements = Elements {
        sma_km: 26_560.0,
        ecc: 0.0,
        inc_deg: 55.0,
        raan_deg,
        aop_deg: 0.0,
        ta_deg: latitude_deg,
    };
    let epoch = parse_epoch("2024-03-20T00:00:00 UTC").unwrap().0;
    elements
        .to_orbit(epoch, Body::Earth, &Environment::embedded())
        .unwrap()
}

fn acceleration(ecom: &Ecom, orbit: &Orbit) -> Vector3<f64> {
    let environment = Environment::embedded().with_fixed_sun([FAR_SUN_KM, 0.0, 0.0]);
    acceleration_in(environment, ecom, orbit)
}

fn acceleration_in(environment: Environment, ecom: &Ecom, orbit: &Orbit) -> Vector3<f64> {
    let propagator = Propagator::builder(environment)
        .force(ecom.clone())
        .build()
        .unwrap();
    let mut run = propagator
        .start(orbit, &Spacecraft::new(1000.0), 0.seconds())
        .unwrap();
    run.evaluate(&run.state(), |context| ecom.force_n(context))
        .unwrap()
        / 1000.0
}

#[test]
fn every_term_has_its_axis_and_its_angle() {
    // With the node on y, the Sun is 90° behind it in the orbit's plane.
    for (angle, origin_deg) in [(EcomAngle::Node, 0.0), (EcomAngle::Sun, -90.0)] {
        let mut ecom = Ecom::new([1.0, 2.0, 3.0], [4.0, 5.0, 6.0], [7.0, 8.0, 9.0]);
        ecom.twice_m_s2 = [10.0, 11.0];
        ecom.four_times_m_s2 = [12.0, 13.0];
        ecom.angle = angle;
        for latitude_deg in [0.0_f64, 25.0, 200.0] {
            let wave = |times: f64, of_cos: f64, of_sin: f64| {
                let (sin, cos) = (times * (latitude_deg - origin_deg)).to_radians().sin_cos();
                of_cos * cos + of_sin * sin
            };
            let orbit = orbit(90.0, latitude_deg);
            let outward = Vector3::new(0.0, orbit.position_km.y, orbit.position_km.z).normalize();
            let expected = Vector3::x()
                * (1.0 + wave(1.0, 4.0, 7.0) + wave(2.0, 10.0, 11.0) + wave(4.0, 12.0, 13.0))
                + Vector3::new(0.0, -outward.z, outward.y) * (2.0 + wave(1.0, 5.0, 8.0))
                - outward * (3.0 + wave(1.0, 6.0, 9.0));
            assert_abs_diff_eq!(acceleration(&ecom, &orbit), expected, epsilon = 2e-6);
        }
    }
}

#[test]
fn the_shadow_takes_away_d_alone() {
    let ecom = Ecom::new([1.0, 3.0, 4.0], [0.0; 3], [0.0; 3]);
    for latitude_deg in [175.0, 180.0] {
        let found = acceleration(&ecom, &orbit(0.0, latitude_deg));
        assert_abs_diff_eq!(found.x, 0.0, epsilon = 1e-6);
        assert_abs_diff_eq!(found.norm(), 5.0, epsilon = 1e-12);
    }
}

#[test]
fn d_cancels_the_pressure_on_a_sphere_through_eclipses() {
    let (start, au_km) = (orbit(5.0, 0.0), 149_597_870.7);
    let environment = Environment::embedded().with_fixed_sun([au_km, 0.0, 0.0]);
    let spacecraft = Spacecraft::new(1000.0).with_srp(20.0, 1.0);
    let ecom = Ecom::new(
        [1367.0 / 299_792_458.0 * 0.02, 0.0, 0.0],
        [0.0; 3],
        [0.0; 3],
    );
    let coasting = Propagator::builder(environment).build().unwrap();
    let pushed = coasting
        .to_builder()
        .force(SolarPressure::default())
        .build()
        .unwrap();
    let both = pushed.to_builder().force(ecom).build().unwrap();
    let [coasting, pushed, both] =
        [coasting, pushed, both].map(|it| it.propagate(&start, &spacecraft, 2.days()).unwrap());
    // In each of four revolutions both forces meet four edges, and ECOM turns twice.
    assert_eq!(both.occurrences().len(), 4 * (2 * 4 + 2));
    // What is left is the change of the flux across the orbit, 2r/AU or 4e-4.
    let moved_km = (pushed.last().position_km - coasting.last().position_km).norm();
    let left_km = (both.last().position_km - coasting.last().position_km).norm();
    assert!(
        moved_km > 0.1 && left_km < 4e-4 * moved_km,
        "{moved_km} {left_km}"
    );
}

/// `fixtures/make_ecom.py` made the reference.
#[test]
fn ecom2_matches_orekit() {
    let mut ecom = Ecom::new([1.0, 2.0, 3.0], [0.0, 0.0, 4.0], [0.0, 0.0, 5.0]);
    ecom.twice_m_s2 = [6.0, 7.0];
    ecom.four_times_m_s2 = [8.0, 9.0];
    ecom.angle = EcomAngle::Sun;
    let epoch = parse_epoch("2024-03-20T00:00:00 TT").unwrap().0;
    let rows: Vec<_> = include_str!("fixtures/ecom.csv").lines().skip(1).collect();
    assert_eq!(rows.len(), 6);
    for row in rows {
        let numbers: Vec<f64> = row.split(',').map(|it| it.parse().unwrap()).collect();
        let vector = |index: usize| Vector3::from_row_slice(&numbers[3 * index..][..3]);
        let orbit = Orbit::new(epoch, Body::Earth, vector(0), vector(1));
        let found = acceleration_in(Environment::embedded(), &ecom, &orbit);
        assert_abs_diff_eq!(found, vector(2), epsilon = 1e-9);
    }
}
