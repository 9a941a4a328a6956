//! Panels along an orbit. Their force at single points is checked against Orekit in `validation`.

use approx::assert_abs_diff_eq;
use hifitime::TimeUnits;
use orbitrace_dynamics::{Elements, Integrator, Method, Propagator, Spacecraft, Trajectory};
use orbitrace_environment::time::parse_epoch;
use orbitrace_environment::{Body, Environment};
use orbitrace_spacecraft::{Attitude, Facing, Optics, Panel, Surface};
use orbitrace_srp::SolarPressure;

fn box_wing(
    environment: Environment,
    attitude: Attitude,
    inc_deg: f64,
    method: Method,
) -> Trajectory {
    let optics = Optics::new(0.5, 0.3, 0.2).unwrap();
    let wing = Panel::new(20.0, Facing::sun_tracking([0.0, 1.0, 0.0]).unwrap(), optics);
    let panels = Panel::of_box([1.0, 2.0, 3.0], optics)
        .into_iter()
        .chain([wing, wing.back()]);
    let force =
        SolarPressure::default().with_surface(Surface::of_panels(attitude, panels).unwrap());
    let elements = Elements {
        sma_km: 26_560.0,
        inc_deg,
        ta_deg: 20.0,
        ..Elements::default()
    };
    let orbit = elements.to_orbit(
        parse_epoch("2024-03-15 UTC").unwrap().0,
        Body::Earth,
        &environment,
    );
    let mut integrator = Integrator::default();
    integrator.method = method;
    let propagator = Propagator::builder(environment)
        .force(force)
        .integrator(integrator)
        .build()
        .unwrap();
    propagator
        .propagate(
            &orbit.unwrap(),
            &Spacecraft::new(100.0).with_srp(0.0, 1.0),
            10.days(),
        )
        .unwrap()
}

#[test]
fn every_attitude_is_integrated_to_a_tenth_of_a_millimetre_even_with_the_sun_in_the_plane() {
    let in_plane = Environment::embedded().with_fixed_sun([1.5e8, 0.0, 0.0]);
    for &attitude in Attitude::ALL {
        for (environment, inc_deg) in [(Environment::embedded(), 55.0), (in_plane.clone(), 0.0)] {
            let [fast, slow] = [Method::GaussLegendre, Method::DormandPrince853].map(|method| {
                box_wing(environment.clone(), attitude, inc_deg, method)
                    .last()
                    .position_km
            });
            assert_abs_diff_eq!(fast, slow, epsilon = 1e-7);
        }
    }
}

#[test]
fn a_face_turns_edge_on_at_a_switch() {
    let environment = Environment::embedded().with_fixed_sun([1.5e8, 0.0, 0.0]);
    let trajectory = box_wing(environment, Attitude::Nadir, 30.0, Method::default());
    let first = trajectory
        .occurrences()
        .iter()
        .find(|it| it.name.contains("edge-on"))
        .unwrap()
        .state;
    // The nadir face comes into the light where the Sun is on the horizon.
    let to_sun = nalgebra::Vector3::new(1.5e8, 0.0, 0.0) - first.position_km;
    assert_abs_diff_eq!(
        to_sun.normalize().dot(&first.position_km.normalize()),
        0.0,
        epsilon = 2e-9
    );
}

#[test]
fn shares_must_sum_to_one() {
    let message = Optics::new(0.5, 0.3, 0.3).unwrap_err().to_string();
    assert!(message.contains("sum to 1.1"), "{message}");
    assert!(Optics::new(1.2, -0.2, 0.0).is_err() && Facing::fixed([0.0; 3]).is_err());
    assert!(Optics::new(0.333333, 0.333333, 0.333333).is_ok());
}
