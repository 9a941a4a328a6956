//! What a site sees, against geometry that is built by hand.

use std::f64::consts::PI;

use approx::assert_abs_diff_eq;
use hifitime::Duration;
use nalgebra::Vector3;
use orbitrace_dynamics::{Orbit, Propagator, Spacecraft};
use orbitrace_environment::time::parse_epoch;
use orbitrace_environment::{Body, Environment, Geodetic};
use orbitrace_radiometry::{Appearance, Reflector, Sighting, Site, View, Visibility};
use orbitrace_spacecraft::{Attitude, Facing};
use orbitrace_srp::Sunlight;

/// The Earth rotation angle at 2000-01-01T12:00 UT1, which is when Greenwich has this right ascension.
const GREENWICH_DEG: f64 = 280.460_618;

fn sphere() -> Appearance {
    Appearance::new(Attitude::Inertial, [Reflector::sphere(2.0, 0.5).unwrap()])
}

/// From a site on the equator whose zenith is along x, with the Sun at 1 AU in this direction.
fn observe(appearance: &Appearance, position: [f64; 3], sunward: [f64; 3]) -> Sighting {
    let environment =
        Environment::embedded().with_fixed_sun(Vector3::from(sunward) * 149_597_870.7);
    // UT1 − UTC was 0.355 s.
    let (epoch, _) = parse_epoch("2000-01-01T11:59:59.645 UTC").unwrap();
    let orbit = Orbit::new(epoch, Body::Earth, position, [0.0, 1.0, 0.0]);
    let propagator = Propagator::builder(environment).build().unwrap();
    let mut run = propagator
        .start(&orbit, &Spacecraft::new(1.0), Duration::ZERO)
        .unwrap();
    let place = Geodetic {
        longitude_deg: -GREENWICH_DEG,
        ..Geodetic::default()
    };
    let site = Site::new(place, 0.8).unwrap();
    run.evaluate(&run.state(), |context| {
        site.observe(appearance, &Sunlight::default(), context)
    })
    .unwrap()
}

#[test]
fn a_half_lit_sphere_overhead_has_its_closed_form_magnitude() {
    let sighting = observe(&sphere(), [16_378.137, 0.0, 0.0], [0.0, 1.0, 0.0]);
    assert_abs_diff_eq!(sighting.range_km, 10_000.0, epsilon = 1e-3);
    assert_abs_diff_eq!(sighting.elevation_deg, 90.0, epsilon = 0.01);
    assert_abs_diff_eq!(sighting.sun_elevation_deg, 0.0, epsilon = 0.01);
    let share = 0.5 * 4.0 / (6.0 * PI) * 0.8_f64.powf(0.9995) / 1e14;
    assert_abs_diff_eq!(
        sighting.magnitude.unwrap(),
        -26.74 - 2.5 * share.log10(),
        epsilon = 1e-3
    );
    assert_abs_diff_eq!(sighting.visual_w_m2 / share, 673.8, epsilon = 0.5);
}

#[test]
fn what_cannot_be_seen_has_no_magnitude_and_says_why() {
    let zenith_panel =
        Reflector::panel(1.0, Facing::fixed([0.0, 0.0, -1.0]).unwrap(), 0.5).unwrap();
    for (appearance, position, sunward, visibility) in [
        (
            sphere(),
            [0.0, 7000.0, 0.0],
            [0.0, 1.0, 0.0],
            Visibility::BelowHorizon,
        ),
        (
            sphere(),
            [7000.0, 0.0, 0.0],
            [-1.0, 0.0, 0.0],
            Visibility::Umbra,
        ),
        (
            Appearance::new(Attitude::Nadir, [zenith_panel]),
            [7000.0, 0.0, 0.0],
            [1.0, 0.0, 0.0],
            Visibility::Unlit,
        ),
    ] {
        let sighting = observe(&appearance, position, sunward);
        assert_eq!(
            (
                sighting.visibility,
                sighting.magnitude,
                sighting.visual_w_m2
            ),
            (visibility, None, 0.0)
        );
    }
}

#[test]
fn a_cylinder_is_as_bright_as_the_strips_and_caps_that_make_it() {
    let view = View::new(
        Vector3::new(0.6, 0.0, -0.8),
        Vector3::new(-300.0, 500.0, -400.0),
    );
    let panel = |area, normal: [f64; 3]| {
        Reflector::panel(area, Facing::fixed(normal).unwrap(), 0.4).unwrap()
    };
    let strip = |index: u32| {
        let (sin, cos) = (f64::from(index) * PI / 1000.0).sin_cos();
        panel(3.0 * PI / 1000.0, [cos, sin, 0.0])
    };
    let caps = [panel(PI, [0.0, 0.0, 1.0]), panel(PI, [0.0, 0.0, -1.0])];
    let strips = Appearance::new(Attitude::Inertial, (0..2000).map(strip).chain(caps));
    let cylinder = Appearance::new(
        Attitude::Inertial,
        [Reflector::cylinder(2.0, 3.0, [0.0, 0.0, 1.0], 0.4).unwrap()],
    );
    assert_abs_diff_eq!(
        cylinder.magnitude(&view).unwrap(),
        strips.magnitude(&view).unwrap(),
        epsilon = 1e-5
    );
}
