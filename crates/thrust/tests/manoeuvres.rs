//! Impulses and burns against closed forms. The validation crate compares them with GMAT.

mod common;

use std::f64::consts::PI;

use approx::assert_abs_diff_eq;
use common::*;
use orbitrace_dynamics::{Elements, Method, Orbit, Propagator, Spacecraft, State, Vector3};
use orbitrace_environment::{Body, Environment};
use orbitrace_thrust::ThrustAxes::{Inertial, Ric, Vnb};
use orbitrace_thrust::{Burn, Impulse, Impulses};

fn fly(propagator: &Propagator, orbit: &Orbit, mass_kg: f64, span_s: f64) -> State {
    let trajectory = propagator.propagate(orbit, &Spacecraft::new(mass_kg), seconds(span_s));
    trajectory.unwrap().last()
}

fn assert_returns(propagator: &Propagator, start: &Orbit, span_s: f64) {
    let there = fly(propagator, start, 500.0, span_s);
    let back = fly(propagator, &there.orbit(), there.mass_kg, -span_s);
    assert_abs_diff_eq!(back.position_km, start.position_km, epsilon = 1e-7);
    assert_abs_diff_eq!(back.velocity_km_s, start.velocity_km_s, epsilon = 1e-10);
    assert_abs_diff_eq!(back.mass_kg, 500.0, epsilon = 1e-9);
}

#[test]
fn a_hohmann_transfer_ends_on_the_higher_circle() {
    let (low_km, high_km) = (7000.0, 42_164.0);
    let sma_km: f64 = 0.5 * (low_km + high_km);
    let speed_m_s = |radius: f64, sma: f64| 1e3 * (GM * (2.0 / radius - 1.0 / sma)).sqrt();
    let first_m_s = speed_m_s(low_km, sma_km) - speed_m_s(low_km, low_km);
    let second_m_s = speed_m_s(high_km, high_km) - speed_m_s(high_km, sma_km);
    let arrival = after(PI * (sma_km.powi(3) / GM).sqrt());
    let impulses = Impulses::new([
        Impulse::new(arrival, Ric, [0.0, second_m_s, 0.0]).with_isp_s(300.0),
        Impulse::new(after(0.0), Vnb, [first_m_s, 0.0, 0.0]).with_isp_s(300.0),
    ]);
    for method in METHODS {
        let propagator = propagator(method, impulses.clone());
        let last = fly(&propagator, &orbit(low_km, 0.0, 28.5), 500.0, 40_000.0);
        let elements = Elements::of(&last.orbit(), &Environment::embedded());
        assert_abs_diff_eq!(elements.sma_km, high_km, epsilon = 1e-7);
        assert_abs_diff_eq!(elements.ecc, 0.0, epsilon = 1e-12);
        let mass_kg = 500.0 * (-(first_m_s + second_m_s) / (300.0 * 9.806_65)).exp();
        assert_abs_diff_eq!(last.mass_kg, mass_kg, epsilon = 1e-10);
    }
}

#[test]
fn each_set_of_axes_points_where_it_says() {
    let start = Orbit::new(after(0.0), Body::Earth, [0.0, 7000.0, 0.0], [0.0, 4.5, 6.0]);
    for (axes, expected_m_s) in [
        (Inertial, [10.0, 20.0, 30.0]),
        (Ric, [30.0, 10.0, 20.0]),
        (
            Vnb,
            [20.0, 0.6 * 10.0 + 0.8 * 30.0, 0.8 * 10.0 - 0.6 * 30.0],
        ),
    ] {
        let impulses = Impulses::new([Impulse::new(after(0.0), axes, [10.0, 20.0, 30.0])]);
        let last = fly(&propagator(Method::default(), impulses), &start, 1.0, 1e-9);
        let change_m_s = 1e3 * (last.velocity_km_s - start.velocity_km_s);
        assert_abs_diff_eq!(change_m_s, Vector3::from(expected_m_s), epsilon = 1e-7);
    }
}

#[test]
fn a_backward_run_undoes_large_impulses_at_the_ends_and_two_at_once() {
    for (method, axes) in METHODS
        .into_iter()
        .flat_map(|it| [(it, Inertial), (it, Vnb), (it, Ric)])
    {
        let impulses = Impulses::new([
            Impulse::new(after(0.0), axes, [100.0, -200.0, 300.0]).with_isp_s(220.0),
            Impulse::new(after(1000.1), Vnb, [400.0, 2500.0, -300.0]).with_isp_s(450.0),
            Impulse::new(after(1000.1), axes, [-200.0, 500.0, 900.0]),
            Impulse::new(after(5000.3), axes, [50.0, 60.0, 70.0]).with_isp_s(220.0),
        ]);
        assert_returns(
            &propagator(method, impulses),
            &orbit(20_000.0, 0.2, 51.6),
            5000.3,
        );
    }
}

#[test]
fn runs_that_meet_at_an_impulse_pass_it_once_in_either_direction() {
    for index in 0..200 {
        let meeting_s = (1.13_f64.powi(index - 80) * 1e9).round() / 1e9;
        let impulse = Impulse::new(after(meeting_s), Vnb, [10.0, 0.0, 0.0]).with_isp_s(300.0);
        let propagator = propagator(METHODS[index as usize % 2], Impulses::new([impulse]));
        let spent_kg = 500.0 * (-10.0 / (300.0 * 9.806_65_f64)).exp();
        let mut state = fly(&propagator, &orbit(42_000.0, 0.1, 10.0), 500.0, meeting_s);
        assert_eq!(state.mass_kg, 500.0);
        for (span_s, mass_kg) in [
            (meeting_s, spent_kg),
            (-meeting_s, 500.0),
            (-meeting_s, 500.0),
            (meeting_s + 1e-8, spent_kg),
        ] {
            state = fly(&propagator, &state.orbit(), state.mass_kg, span_s);
            assert!(
                (state.mass_kg - mass_kg).abs() < 1e-9,
                "{meeting_s} {span_s}"
            );
        }
    }
}

#[test]
fn an_impulse_that_cannot_be_made_or_undone_is_an_error() {
    let message = |orbit: &Orbit, impulse: Impulse, span_s| {
        let propagator = propagator(Method::default(), Impulses::new([impulse]));
        let outcome = propagator.propagate(orbit, &Spacecraft::new(1.0), seconds(span_s));
        outcome.unwrap_err().to_string()
    };
    let rising = Orbit::new(after(0.0), Body::Earth, [7000.0, 0.0, 0.0], [5.0, 0.0, 0.0]);
    let sideways = Impulse::new(after(10.0), Vnb, [0.0, 1.0, 0.0]);
    assert!(message(&rising, sideways, 20.0).contains("has no VNB axes"));
    for change_m_s in [[9000.0, 0.0, 0.0], [0.0, 9000.0, 0.0]] {
        let huge = Impulse::new(after(-10.0), Vnb, change_m_s);
        assert!(message(&orbit(7000.0, 0.0, 51.6), huge, -20.0).contains("no earlier velocity"));
    }
}

#[test]
fn a_burn_in_free_space_follows_the_rocket_equation() {
    // So far from Pluto that its pull is below 1e-20 km/s².
    let start = Orbit::new(after(0.0), Body::Pluto, [1e12, 0.0, 0.0], [0.0; 3]);
    let (exhaust_km_s, flow_kg_s) = (300.0 * 9.806_65e-3, 500.0 / (300.0 * 9.806_65));
    // Within the run, from its first instant to its last, and cut short at both ends.
    for (ignition_s, duration_s, burnt_s, coast_s) in [
        (100.0, 600.0, 600.0, 300.0),
        (0.0, 1000.0, 1000.0, 0.0),
        (-50.0, 2000.0, 1000.0, 0.0),
    ] {
        let burn = Burn::new(
            after(ignition_s),
            seconds(duration_s),
            Inertial,
            [0.0, 300.0, 400.0],
        );
        for method in METHODS {
            let last = fly(
                &propagator(method, burn.clone().with_isp_s(300.0)),
                &start,
                500.0,
                1000.0,
            );
            let mass_kg: f64 = 500.0 - flow_kg_s * burnt_s;
            let speed_km_s = exhaust_km_s * (500.0 / mass_kg).ln();
            let distance_km = exhaust_km_s * burnt_s + speed_km_s * (coast_s - mass_kg / flow_kg_s);
            assert_abs_diff_eq!(last.mass_kg, mass_kg, epsilon = 1e-9);
            assert_abs_diff_eq!(last.velocity_km_s.y, 0.6 * speed_km_s, epsilon = 1e-11);
            assert_abs_diff_eq!(last.position_km.z, 0.8 * distance_km, epsilon = 1e-8);
        }
    }
}

#[test]
fn a_backward_run_undoes_burns_that_touch_and_overlap() {
    let burn = |start_s, axes| {
        Burn::new(after(start_s), seconds(1000.0), axes, [40.0, 20.0, -10.0]).with_isp_s(300.0)
    };
    for method in METHODS {
        let builder = propagator(method, burn(0.0, Vnb)).to_builder();
        let builder = builder
            .force(burn(1000.0, Ric))
            .force(burn(1500.0, Inertial));
        assert_returns(&builder.build().unwrap(), &orbit(9000.0, 0.1, 51.6), 2500.0);
    }
}

#[test]
fn a_burn_for_which_an_earlier_one_leaves_too_little_mass_is_an_error() {
    let burn = |start_s| {
        Burn::new(after(start_s), seconds(1000.0), Vnb, [60.0, 0.0, 0.0]).with_isp_s(100.0)
    };
    let builder = propagator(Method::default(), burn(0.0))
        .to_builder()
        .force(burn(2000.0));
    let outcome = builder.build().unwrap().propagate(
        &orbit(7000.0, 0.0, 51.6),
        &Spacecraft::new(100.0),
        seconds(5000.0),
    );
    let message = outcome.unwrap_err().to_string();
    assert!(
        message.contains("needs 61.183 kg of propellant, and the spacecraft has 38.817 kg"),
        "{message}"
    );
}
