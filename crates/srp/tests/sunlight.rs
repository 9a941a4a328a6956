//! The force, the shadow factor and eclipses against closed forms.

use std::f64::consts::TAU;

use approx::{assert_abs_diff_eq, assert_relative_eq};
use hifitime::{Epoch, TimeUnits};
use nalgebra::Vector3;
use orbitrace_dynamics::{
    Context, ForceError, ForceModel, Orbit, Propagator, Spacecraft, Trajectory,
};
use orbitrace_environment::time::parse_epoch;
use orbitrace_environment::{Body, Environment};
use orbitrace_srp::{EclipseKind, Shadow, ShadowModel, SolarPressure};

const AU: f64 = 149_597_870.7;
const RADIUS: f64 = 6_378.137;
const SUN_RADIUS: f64 = 695_700.0;
const GM: f64 = 398_600.441_5;
/// The Earth is 1 AU from the Sun, to 2e-5.
const APRIL: &str = "2024-04-03T16:00:00 UTC";

fn epoch(text: &str) -> Epoch {
    parse_epoch(text).unwrap().0
}

fn place(body: Body, when: &str) -> Vector3<f64> {
    Environment::embedded()
        .position_km(body, Body::Earth, epoch(when))
        .unwrap()
}

fn craft() -> Spacecraft {
    Spacecraft::new(100.0).with_srp(2.0, 1.5)
}

fn at<T>(
    when: &str,
    position: Vector3<f64>,
    function: impl FnOnce(&Context<'_>) -> Result<T, ForceError>,
) -> T {
    let orbit = Orbit::new(epoch(when), Body::Earth, position, [0.0; 3]);
    let propagator = Propagator::builder(Environment::embedded())
        .build()
        .unwrap();
    let mut run = propagator.start(&orbit, &craft(), 0.seconds()).unwrap();
    run.evaluate(&run.state(), function).unwrap()
}

fn factor(shadow: &Shadow, when: &str, position: Vector3<f64>) -> f64 {
    at(when, position, |context| shadow.factor(context))
}

/// A circular orbit from noon, whose plane the Sun lies in.
fn through_the_axis(shadow: Shadow, orbits: f64) -> Trajectory {
    let sun = place(Body::Sun, APRIL).normalize();
    let ahead = sun
        .cross(&place(Body::Sun, "2024-04-04T16:00:00 UTC"))
        .normalize();
    let orbit = Orbit::new(
        epoch(APRIL),
        Body::Earth,
        sun * 7000.0,
        ahead * (GM / 7000.0).sqrt(),
    );
    let force = SolarPressure::default().with_shadow(shadow);
    let propagator = Propagator::builder(Environment::embedded())
        .force(force)
        .build()
        .unwrap();
    propagator
        .propagate(&orbit, &craft(), (orbits * period()).seconds())
        .unwrap()
}

fn period() -> f64 {
    TAU * (7000.0_f64.powi(3) / GM).sqrt()
}

#[test]
fn the_force_has_its_worked_value_at_1_au_and_falls_with_the_square() {
    let sun = place(Body::Sun, APRIL);
    for distance_au in [1.0, 2.0] {
        let position = sun + Vector3::z() * AU * distance_au;
        let force = at(APRIL, position, |context| {
            SolarPressure::default().force_n(context)
        });
        let expected = Vector3::z() * 1.367_946e-7 / (distance_au * distance_au);
        assert_relative_eq!(force / craft().mass_kg, expected, epsilon = 1e-13);
    }
}

#[test]
fn the_factor_is_exactly_0_on_the_axis_and_exactly_1_at_noon() {
    let sun = place(Body::Sun, APRIL).normalize();
    let oblate = Shadow::default().with_oblate_earth();
    for shadow in [
        Shadow::default(),
        oblate,
        Shadow::new(ShadowModel::Cylindrical),
    ] {
        assert_eq!(factor(&shadow, APRIL, -7000.0 * sun), 0.0);
        assert_eq!(factor(&shadow, APRIL, 7000.0 * sun), 1.0);
    }
    assert_eq!(
        factor(&Shadow::new(ShadowModel::None), APRIL, -7000.0 * sun),
        1.0
    );
}

#[test]
fn far_down_the_axis_the_eclipse_is_annular() {
    let sun = place(Body::Sun, APRIL);
    assert_relative_eq!(sun.norm(), AU, max_relative = 1e-4);
    assert_abs_diff_eq!(
        factor(&Shadow::default(), APRIL, -1.5e6 * sun.normalize()),
        0.147,
        epsilon = 5e-4
    );
}

#[test]
fn a_planet_dims_the_sun_in_transit_and_not_from_behind() {
    let (venus, position) = (
        Shadow::default().with_bodies([Body::Venus]),
        Vector3::z() * 7000.0,
    );
    let transit = "2012-06-06T01:30:00 UTC";
    let size = |body, radius: f64| radius / place(body, transit).norm();
    let hidden = (size(Body::Venus, 6051.8) / size(Body::Sun, SUN_RADIUS)).powi(2);
    assert_abs_diff_eq!(
        factor(&venus, transit, position),
        1.0 - hidden,
        epsilon = 1e-6
    );

    let behind = "2016-06-06T22:00:00 UTC";
    assert!(place(Body::Venus, behind).angle(&place(Body::Sun, behind)) < 1e-3);
    assert_eq!(factor(&venus, behind, position), 1.0);
}

#[test]
fn the_oblate_shadow_is_half_dark_on_a_ray_that_grazes_the_pole_or_the_equator() {
    // At the equinox the Sun lies in the equator's plane.
    let when = "2024-03-20T03:06:00 UTC";
    let (sun, pole) = (
        place(Body::Sun, when).normalize(),
        at(when, Vector3::x() * 7000.0, |it| it.earth_pole()),
    );
    let oblate = Shadow::default().with_oblate_earth();
    for limb in [pole * 6_356.752_3, pole.cross(&sun) * RADIUS] {
        let position = limb - 3000.0 * (place(Body::Sun, when) - limb).normalize();
        assert_abs_diff_eq!(factor(&oblate, when, position), 0.5, epsilon = 1e-3);
    }
    assert_eq!(
        factor(&Shadow::default(), when, pole * 6_356.752_3 - 3000.0 * sun),
        0.0
    );
}

#[test]
fn an_orbit_through_the_axis_meets_four_edges_and_stays_as_long_as_the_cones_say() {
    let trajectory = through_the_axis(Shadow::default(), 1.0);
    let edges: Vec<_> = trajectory
        .occurrences()
        .iter()
        .map(|it| (&*it.name, it.state.elapsed_s))
        .collect();
    let eclipses = Shadow::default().eclipses(&trajectory).unwrap();
    let [eclipse] = &eclipses[..] else {
        panic!("{eclipses:?}")
    };
    assert_eq!(
        (eclipse.kind, eclipse.shadow.complete, edges.len()),
        (EclipseKind::Total, true, 4)
    );

    let sun_km = place(Body::Sun, APRIL).norm();
    for (passage, sign, ends) in [
        (eclipse.shadow, 1.0, [0, 3]),
        (eclipse.umbra[0], -1.0, [1, 2]),
    ] {
        let half = (RADIUS / 7000.0).asin() + ((sign * SUN_RADIUS + RADIUS) / sun_km).asin();
        assert_abs_diff_eq!(
            passage.duration_s(),
            2.0 * half / TAU * period(),
            epsilon = 1e-3
        );
        assert_abs_diff_eq!(passage.entry.elapsed_s, edges[ends[0]].1, epsilon = 1e-7);
        assert_abs_diff_eq!(passage.exit.elapsed_s, edges[ends[1]].1, epsilon = 1e-7);
    }
}

#[test]
fn eclipses_are_in_time_order_on_a_backward_run_and_say_when_they_are_cut() {
    let cylinder = Shadow::new(ShadowModel::Cylindrical);
    let eclipses = cylinder
        .eclipses(&through_the_axis(cylinder.clone(), -1.5))
        .unwrap();
    let whole_s = 2.0 * (RADIUS / 7000.0).asin() / TAU * period();
    assert_eq!(
        eclipses
            .iter()
            .map(|it| it.shadow.complete)
            .collect::<Vec<_>>(),
        [false, true]
    );
    assert_abs_diff_eq!(
        eclipses[0].shadow.duration_s(),
        whole_s / 2.0,
        epsilon = 0.01
    );
    assert_abs_diff_eq!(eclipses[1].shadow.duration_s(), whole_s, epsilon = 0.01);
    assert_eq!(eclipses[1].umbra, [eclipses[1].shadow]);
}
