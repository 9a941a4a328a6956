//! Each part of the `ForceModel` trait, through forces with closed-form solutions.

mod common;

use approx::assert_abs_diff_eq;
use common::*;
use nalgebra::Vector3;
use orbitrace_dynamics::{
    Context, Direction, Error, ForceError, ForceModel, Jump, Method, Orbit, Side, Switch,
    Trajectory,
};
use orbitrace_environment::Body;

type Force = Result<Vector3<f64>, ForceError>;

fn fly(
    method: Method,
    force: impl ForceModel + 'static,
    orbit: &Orbit,
    span_s: f64,
) -> Result<Trajectory, Error> {
    builder(method)
        .force(force)
        .build()?
        .propagate(orbit, &craft(), seconds(span_s))
}

/// So far from Pluto that its pull is below 1e-20 km/s².
fn free_space() -> Orbit {
    Orbit::new(epoch(), Body::Pluto, [1e12, 0.0, 0.0], [0.0; 3])
}

struct Closure<F>(F);

impl<F: Fn(&Context<'_>) -> Force + Send + Sync> ForceModel for Closure<F> {
    fn force_n(&self, context: &Context<'_>) -> Force {
        self.0(context)
    }
}

#[test]
fn a_force_as_strong_as_a_tenth_of_gravity_gives_keplers_orbit_for_the_greater_mass() {
    let elements = elements(12_000.0, 0.4, 51.6);
    let (position, velocity) = kepler(&elements, 1.1 * GM, 0.0);
    let orbit = Orbit::new(epoch(), Body::Earth, position, velocity);
    let extra = |context: &Context<'_>| {
        let position = context.position_km();
        Ok(position * (-0.1 * GM * 1e3 * context.mass_kg() / position.norm().powi(3)))
    };
    for method in METHODS {
        let trajectory = fly(method, Closure(extra), &orbit, 86_400.0).unwrap();
        for time_s in [1234.5, 50_000.0, 86_400.0] {
            let found = trajectory.at_elapsed(time_s).unwrap().position_km;
            assert_abs_diff_eq!(found, kepler(&elements, 1.1 * GM, time_s).0, epsilon = 1e-8);
        }
    }
}

#[test]
fn a_force_on_the_velocity_gives_exponential_decay() {
    let mut orbit = free_space();
    orbit.velocity_km_s.y = 1.0;
    let drag = |context: &Context<'_>| Ok(-context.velocity_km_s() * context.mass_kg());
    for method in METHODS {
        let last = fly(method, Closure(drag), &orbit, 5000.0).unwrap().last();
        assert_abs_diff_eq!(last.velocity_km_s.y, (-5.0_f64).exp(), epsilon = 1e-13);
        assert_abs_diff_eq!(
            last.position_km.y,
            1e3 * (1.0 - (-5.0_f64).exp()),
            epsilon = 1e-9
        );
    }
}

/// 300 N along y at 3 km/s, from 100 s to 600 s.
struct Burn;

impl Burn {
    fn level(context: &Context<'_>) -> f64 {
        f64::from(
            (context.side(0), context.side(1)) == (Some(Side::Positive), Some(Side::Negative)),
        )
    }
}

impl ForceModel for Burn {
    fn force_n(&self, context: &Context<'_>) -> Force {
        Ok(Vector3::y() * 300.0 * Self::level(context))
    }

    fn mass_rate_kg_s(&self, context: &Context<'_>) -> Result<f64, ForceError> {
        Ok(-0.1 * Self::level(context))
    }

    fn switches(&self, _: &Context<'_>) -> Vec<Switch> {
        vec![Switch::new("ignition"), Switch::new("cut-off")]
    }

    fn switch_values(&self, context: &Context<'_>, values: &mut [f64]) -> Result<(), ForceError> {
        values.copy_from_slice(&[context.elapsed_s() - 100.0, context.elapsed_s() - 600.0]);
        Ok(())
    }
}

#[test]
fn a_finite_burn_follows_the_rocket_equation() {
    for method in METHODS {
        let trajectory = fly(method, Burn, &free_space(), 1000.0).unwrap();
        for (time_s, mass_kg) in [(50.0, 100.0), (350.0, 75.0), (1000.0, 50.0)] {
            let state = trajectory.at_elapsed(time_s).unwrap();
            assert_abs_diff_eq!(state.mass_kg, mass_kg, epsilon = 1e-9);
            assert_abs_diff_eq!(
                state.velocity_km_s.y,
                3.0 * (100.0 / mass_kg).ln(),
                epsilon = 1e-11
            );
        }
        let names: Vec<&str> = trajectory
            .occurrences()
            .iter()
            .map(|it| &*it.name)
            .collect();
        assert_eq!(names, ["ignition", "cut-off"]);
    }
}

/// Scales the velocity, and drops 10 kg, at a time.
struct Kick {
    time_s: f64,
    factor: f64,
}

impl ForceModel for Kick {
    fn force_n(&self, _: &Context<'_>) -> Force {
        Ok(Vector3::zeros())
    }

    fn switches(&self, _: &Context<'_>) -> Vec<Switch> {
        vec![Switch::new("kick")]
    }

    fn switch_values(&self, context: &Context<'_>, values: &mut [f64]) -> Result<(), ForceError> {
        values[0] = context.elapsed_s() - self.time_s;
        Ok(())
    }

    fn jump(
        &self,
        _: usize,
        direction: Direction,
        context: &Context<'_>,
        jump: &mut Jump,
    ) -> Result<(), ForceError> {
        assert_eq!(direction, Direction::Rising);
        let sense = if context.is_backward() { -1.0 } else { 1.0 };
        jump.velocity_km_s *= self.factor.powf(sense);
        jump.spacecraft.mass_kg -= 10.0 * sense;
        Ok(())
    }
}

#[test]
fn an_impulse_raises_the_apoapsis_and_a_backward_run_undoes_it() {
    let orbit = earth_orbit(&elements(7000.0, 0.0, 51.6));
    // At periapsis, the speed is √(1 + e) times the circular one.
    let (factor, coast_s) = (1.5_f64.sqrt(), period(14_000.0) / 2.0);
    for method in METHODS {
        for time_s in [0.0, 1000.0] {
            let last = fly(method, Kick { time_s, factor }, &orbit, time_s + coast_s)
                .unwrap()
                .last();
            assert_abs_diff_eq!(last.position_km.norm(), 21_000.0, epsilon = 1e-8);
            assert_eq!(last.mass_kg, 90.0);
            let undo = Kick {
                time_s: -coast_s,
                factor,
            };
            let back = fly(method, undo, &last.orbit(), -coast_s - 1000.0)
                .unwrap()
                .last();
            let expected = kepler(&elements(7000.0, 0.0, 51.6), GM, time_s - 1000.0).0;
            assert_abs_diff_eq!(back.position_km, expected, epsilon = 1e-7);
        }
    }
}

#[test]
fn a_force_that_fails_is_named() {
    let orbit = earth_orbit(&elements(7000.0, 0.0, 51.6));
    let refuses = |context: &Context<'_>| match context.elapsed_s() < 5000.0 {
        true => Ok(Vector3::zeros()),
        false => Err("the table has run out".into()),
    };
    let overflows =
        |context: &Context<'_>| Ok(Vector3::x() * 0.0 * (5000.0 - context.elapsed_s()).sqrt());
    for method in METHODS {
        let message = fly(method, Closure(refuses), &orbit, 9000.0)
            .unwrap_err()
            .to_string();
        assert!(
            message.starts_with("Closure failed at") && message.ends_with("run out"),
            "{message}"
        );
        let message = fly(method, Closure(overflows), &orbit, 9000.0)
            .unwrap_err()
            .to_string();
        assert!(
            message.starts_with("Closure failed at") && message.ends_with("not finite"),
            "{message}"
        );
    }
}

#[test]
fn a_body_that_a_force_asks_for_is_checked_for_the_whole_span_at_the_start() {
    let moonward = |context: &Context<'_>| Ok(context.body_position_km(Body::Moon)? * 1e-9);
    let propagator = builder(Method::default())
        .force(Closure(moonward))
        .build()
        .unwrap();
    let orbit = earth_orbit(&elements(7000.0, 0.0, 51.6));
    let century = seconds(3.2e9);
    assert!(matches!(
        propagator.start(&orbit, &craft(), century),
        Err(Error::Ephemeris(_))
    ));
}

/// Dry friction along y, which holds the velocity on its own switch.
struct Friction;

impl ForceModel for Friction {
    fn force_n(&self, context: &Context<'_>) -> Force {
        Ok(Vector3::y()
            * if context.side(0) == Some(Side::Positive) {
                -100.0
            } else {
                100.0
            })
    }

    fn switches(&self, _: &Context<'_>) -> Vec<Switch> {
        vec![Switch::new("reversal")]
    }

    fn switch_values(&self, context: &Context<'_>, values: &mut [f64]) -> Result<(), ForceError> {
        values[0] = context.velocity_km_s().y;
        Ok(())
    }
}

#[test]
fn a_switch_that_flips_without_end_is_an_error_and_not_a_hang() {
    let mut orbit = free_space();
    orbit.velocity_km_s.y = 0.1;
    let message = fly(Method::default(), Friction, &orbit, 1000.0)
        .unwrap_err()
        .to_string();
    assert!(
        message.contains("\"reversal\" flips without end"),
        "{message}"
    );
}
