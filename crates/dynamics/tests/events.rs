//! Event times against closed forms.

mod common;

use std::f64::consts::{PI, TAU};

use approx::assert_abs_diff_eq;
use common::*;
use orbitrace_dynamics::{Direction, Elements, Event, Method, Orbit, Stop, Trajectory};
use orbitrace_environment::Body;

fn watch(method: Method, orbit: &Orbit, span_s: f64, events: &[Event]) -> Trajectory {
    let builder = events.iter().fold(builder(method), |builder, event| {
        builder.event(event.clone())
    });
    builder
        .build()
        .unwrap()
        .propagate(orbit, &craft(), seconds(span_s))
        .unwrap()
}

fn times(trajectory: &Trajectory) -> Vec<f64> {
    trajectory
        .occurrences()
        .iter()
        .map(|it| it.state.elapsed_s)
        .collect()
}

/// The time after periapsis at an eccentric anomaly.
fn time_at(elements: &Elements, anomaly: f64) -> f64 {
    (anomaly - elements.ecc * anomaly.sin()) * period(elements.sma_km) / TAU
}

#[test]
fn apsides_come_every_half_period_but_not_at_the_start() {
    for method in METHODS {
        for (ecc, sense) in [(0.7, 1.0), (0.7, -1.0), (1e-5, 1.0)] {
            let half_s = sense * period(26_000.0) / 2.0;
            let orbit = earth_orbit(&elements(26_000.0, ecc, 51.6));
            let trajectory = watch(
                method,
                &orbit,
                4.5 * half_s,
                &[Event::periapsis(), Event::apoapsis()],
            );
            let names: Vec<&str> = trajectory
                .occurrences()
                .iter()
                .map(|it| &*it.name)
                .collect();
            assert_eq!(names, ["apoapsis", "periapsis", "apoapsis", "periapsis"]);
            let expected = [1.0, 2.0, 3.0, 4.0].map(|count| count * half_s);
            assert_abs_diff_eq!(
                &times(&trajectory)[..],
                &expected[..],
                epsilon = 1e-8 + 1e-9 / ecc
            );
        }
    }
}

#[test]
fn a_circular_equatorial_orbit_has_no_apsides_and_no_nodes() {
    let events = [
        Event::periapsis(),
        Event::apoapsis(),
        Event::ascending_node(),
        Event::descending_node(),
    ];
    for inc_deg in [0.0, 180.0] {
        let orbit = earth_orbit(&elements(7000.0, 0.0, inc_deg));
        assert_eq!(
            times(&watch(Method::default(), &orbit, 86_400.0, &events)),
            []
        );
    }
}

#[test]
fn nodes_lie_at_their_arguments_of_latitude() {
    let orbit = earth_orbit(&elements(7000.0, 0.0, 51.6));
    let events = [Event::ascending_node(), Event::descending_node()];
    let trajectory = watch(Method::default(), &orbit, period(7000.0), &events);
    let expected = [140.0, 320.0].map(|angle_deg| angle_deg / 360.0 * period(7000.0));
    assert_abs_diff_eq!(&times(&trajectory)[..], &expected[..], epsilon = 1e-8);
    assert_eq!(&*trajectory.occurrences()[0].name, "descending-node");
}

#[test]
fn an_altitude_that_is_only_grazed_is_found_and_one_just_missed_is_not() {
    let elements = elements(8000.0, 0.1, 51.6);
    let (orbit, top_km) = (earth_orbit(&elements), 8800.0 - RADIUS);
    for method in METHODS {
        for depth_km in [500.0, 1e-5] {
            let trajectory = watch(
                method,
                &orbit,
                period(8000.0),
                &[Event::altitude(top_km - depth_km)],
            );
            let offset = 2.0 * (depth_km / 1600.0).sqrt().asin();
            let expected = [PI - offset, PI + offset].map(|anomaly| time_at(&elements, anomaly));
            assert_abs_diff_eq!(&times(&trajectory)[..], &expected[..], epsilon = 1e-6);
            assert_eq!(trajectory.occurrences()[0].direction, Direction::Rising);
        }
        assert_eq!(
            times(&watch(
                method,
                &orbit,
                period(8000.0),
                &[Event::altitude(top_km + 1e-5)]
            )),
            []
        );
    }
}

#[test]
fn a_function_much_faster_than_the_steps_loses_no_zero() {
    let event = Event::new("tick", |context| Ok((context.elapsed_s() * PI / 7.0).sin()));
    let orbit = earth_orbit(&elements(7000.0, 0.0, 51.6));
    let trajectory = watch(
        Method::default(),
        &orbit,
        7003.0,
        std::slice::from_ref(&event),
    );
    let expected: Vec<f64> = (1..=1000).map(|count| 7.0 * f64::from(count)).collect();
    assert_abs_diff_eq!(&times(&trajectory)[..], &expected[..], epsilon = 1e-8);

    let unwatched = watch(Method::default(), &orbit, 7003.0, &[]);
    assert_eq!(unwatched.last(), trajectory.last());
    assert_eq!(unwatched.find(&[event]).unwrap(), trajectory.occurrences());
}

#[test]
fn an_event_stops_the_run_and_the_next_run_goes_on_from_it() {
    let orbit = earth_orbit(&elements(9000.0, 0.2, 51.6));
    let first = watch(
        Method::default(),
        &orbit,
        1e6,
        &[Event::apoapsis().stop_after(3)],
    );
    assert_eq!(first.stop(), &Stop::Event("apoapsis".into()));
    assert_abs_diff_eq!(first.last().elapsed_s, 2.5 * period(9000.0), epsilon = 1e-8);
    assert_eq!(first.at(first.last().epoch).unwrap(), first.last());
    assert!(first.at_elapsed(first.last().elapsed_s + 1e-3).is_err());

    let second = watch(
        Method::default(),
        &first.last().orbit(),
        1e6,
        &[Event::apoapsis().stop()],
    );
    assert_abs_diff_eq!(second.last().elapsed_s, period(9000.0), epsilon = 1e-8);
}

#[test]
fn a_fall_ends_on_the_surface() {
    // From rest, the orbit is an ellipse of eccentricity 1 that starts at its apoapsis.
    let fall = elements(10_000.0, 1.0, 0.0);
    let orbit = Orbit::new(epoch(), Body::Earth, [0.0, 0.0, 20_000.0], [0.0; 3]);
    let expected_s = time_at(&fall, PI) - time_at(&fall, (1.0 - RADIUS / 10_000.0).acos());
    for method in METHODS {
        let trajectory = watch(method, &orbit, 86_400.0, &[]);
        assert_eq!(trajectory.stop(), &Stop::Impact(Body::Earth));
        assert_abs_diff_eq!(trajectory.last().elapsed_s, expected_s, epsilon = 1e-8);
        assert_abs_diff_eq!(trajectory.last().position_km.norm(), RADIUS, epsilon = 1e-8);
    }
}

#[test]
fn a_periapsis_one_metre_below_the_surface_is_an_impact() {
    for (height_km, stop) in [(-1e-3, Stop::Impact(Body::Earth)), (1e-3, Stop::Completed)] {
        let mut elements = elements(2.0 * (RADIUS + height_km), 0.5, 51.6);
        elements.ta_deg = 180.0;
        assert_eq!(
            watch(Method::default(), &earth_orbit(&elements), 86_400.0, &[]).stop(),
            &stop
        );
    }
}
