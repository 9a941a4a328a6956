//! The third-body force against Newton's formula.

use approx::assert_relative_eq;
use hifitime::TimeUnits;
use nalgebra::Vector3;
use orbitrace_dynamics::{Error, ForceModel, Orbit, Propagator, Spacecraft, Stop};
use orbitrace_environment::time::parse_epoch;
use orbitrace_environment::{Body, Environment};
use orbitrace_gravity::ThirdBody;

fn at_rest(position_km: Vector3<f64>) -> Orbit {
    let (epoch, _) = parse_epoch("2024-03-01T00:00:00 UTC").unwrap();
    Orbit::new(epoch, Body::Earth, position_km, [0.0; 3])
}

fn place(body: Body) -> Vector3<f64> {
    let epoch = at_rest(Vector3::zeros()).epoch;
    Environment::embedded()
        .position_km(body, Body::Earth, epoch)
        .unwrap()
}

fn propagator(body: Body) -> Propagator {
    Propagator::builder(Environment::embedded())
        .force(ThirdBody::new(body))
        .build()
        .unwrap()
}

#[test]
fn the_force_is_the_difference_of_two_pulls() {
    let near_moon = place(Body::Moon) + Vector3::new(0.0, 2000.0, 0.0);
    for body in [Body::Sun, Body::Moon, Body::Jupiter] {
        for position in [Vector3::new(5000.0, -4000.0, 3000.0), near_moon] {
            let mut run = propagator(body)
                .start(&at_rest(position), &Spacecraft::new(2.0), 0.seconds())
                .unwrap();
            let force = run.evaluate(&run.state(), |context| {
                ThirdBody::new(body).force_n(context)
            });
            let pull = |to_body: Vector3<f64>| to_body / to_body.norm().powi(3);
            let gm = Environment::embedded().constants().gm_km3_s2(body);
            let expected = (pull(place(body) - position) - pull(place(body))) * gm * 2e3;
            assert_relative_eq!(force.unwrap(), expected, epsilon = 1e-9 * expected.norm());
        }
    }
}

#[test]
fn a_run_ends_on_the_surface_of_a_third_body() {
    let start = at_rest(place(Body::Moon));
    let ahead =
        Environment::embedded().position_km(Body::Moon, Body::Earth, start.epoch + 1.hours());
    let (propagator, craft) = (propagator(Body::Moon), Spacecraft::new(1.0));
    let trajectory = propagator
        .propagate(&at_rest(ahead.unwrap()), &craft, 1.days())
        .unwrap();
    assert_eq!(trajectory.stop(), &Stop::Impact(Body::Moon));
    let last = trajectory.last();
    let moon = Environment::embedded()
        .position_km(Body::Moon, Body::Earth, last.epoch)
        .unwrap();
    assert_relative_eq!((last.position_km - moon).norm(), 1737.4, epsilon = 1e-7);
    assert!(matches!(
        propagator.start(&start, &craft, 1.days()),
        Err(Error::Input { .. })
    ));
}

#[test]
fn the_central_body_is_no_third_body() {
    let orbit = at_rest(Vector3::x() * 7000.0);
    let error = propagator(Body::Earth)
        .start(&orbit, &Spacecraft::new(1.0), 1.days())
        .unwrap_err();
    assert!(error.to_string().contains("central body"), "{error}");
}
