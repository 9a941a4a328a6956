//! Two-body motion against Kepler's equation.

mod common;

use approx::assert_abs_diff_eq;
use common::*;
use orbitrace_dynamics::{
    Elements, Error, Integrator, Method, Orbit, Propagator, Simd, Spacecraft, Stop, Trajectory,
};
use orbitrace_environment::{Body, Environment};

fn assert_keplerian(propagator: &Propagator, center: Body, elements: &Elements, span_s: f64) {
    let environment = propagator.environment();
    let orbit = elements.to_orbit(epoch(), center, environment).unwrap();
    let trajectory = propagator
        .propagate(&orbit, &craft(), seconds(span_s))
        .unwrap();
    // These times fall anywhere within the steps, so they test the output between steps too.
    for sample in 0..=97 {
        let state = trajectory
            .at_elapsed(span_s * f64::from(sample) / 97.0)
            .unwrap();
        let gm = environment.constants().gm_km3_s2(center);
        let (position, velocity) = kepler(elements, gm, state.elapsed_s);
        let scale = 3e-12;
        assert_abs_diff_eq!(
            state.position_km,
            position,
            epsilon = scale * position.norm()
        );
        assert_abs_diff_eq!(
            state.velocity_km_s,
            velocity,
            epsilon = scale * velocity.norm()
        );
    }
}

#[test]
fn every_method_follows_every_kind_of_orbit_both_ways() {
    for method in METHODS {
        let propagator = builder(method).build().unwrap();
        for elements in [
            elements(7000.0, 0.0, 0.0),
            elements(7000.0, 0.01, 180.0),
            elements(26_600.0, 0.74, 116.6),
            elements(400_000.0, 0.98, 28.0),
            elements(-20_000.0, 1.4, 90.0),
        ] {
            assert_keplerian(&propagator, Body::Earth, &elements, 172_800.0);
            assert_keplerian(&propagator, Body::Earth, &elements, -86_400.0);
        }
    }
}

#[test]
fn every_body_can_be_the_centre_at_every_simd_level() {
    assert_eq!(Simd::available().next(), Some(Simd::Portable));
    for simd in Simd::available() {
        let mut integrator = Integrator::default();
        integrator.simd = simd;
        let environment = Environment::embedded();
        let propagator = Propagator::builder(environment.clone())
            .integrator(integrator)
            .build()
            .unwrap();
        for &body in Body::ALL {
            let sma_km = 3.0 * environment.constants().radius_km(body);
            assert_keplerian(&propagator, body, &elements(sma_km, 0.3, 63.0), 864_000.0);
        }
    }
}

#[test]
fn a_looser_tolerance_takes_as_many_fewer_steps_as_the_order_says() {
    for (method, order) in [
        (Method::DormandPrince853, 8.0),
        (Method::DormandPrince54, 5.0),
    ] {
        let steps = |tolerance| {
            let mut integrator = Integrator::default();
            (integrator.method, integrator.tolerance) = (method, tolerance);
            let propagator = builder(method).integrator(integrator).build().unwrap();
            let orbit = earth_orbit(&elements(7000.0, 0.0, 51.6));
            propagator
                .propagate(&orbit, &craft(), seconds(86_400.0))
                .unwrap()
                .statistics()
                .steps as f64
        };
        assert_abs_diff_eq!(
            4.0 / (steps(1e-13) / steps(1e-9)).log10(),
            order,
            epsilon = 0.2
        );
    }
}

#[test]
fn a_duration_of_zero_or_a_nanosecond_gives_the_initial_state() {
    let orbit = earth_orbit(&elements(7000.0, 0.0, 51.6));
    for method in METHODS {
        for span_s in [0.0, 1e-9, -1e-9] {
            let propagator = builder(method).build().unwrap();
            let trajectory = propagator
                .propagate(&orbit, &craft(), seconds(span_s))
                .unwrap();
            assert_eq!(
                (trajectory.stop(), trajectory.last().elapsed_s),
                (&Stop::Completed, span_s)
            );
            assert_eq!(trajectory.at(epoch()).unwrap().orbit(), orbit);
            let expected = orbit.position_km + orbit.velocity_km_s * span_s;
            assert_abs_diff_eq!(trajectory.last().position_km, expected, epsilon = 1e-11);
        }
    }
}

#[test]
fn states_come_from_both_sides_of_the_epoch() {
    let elements = elements(9000.0, 0.2, 51.6);
    let times_s = [5000.0, -7000.0, 0.0, -1.0, 20_000.0];
    let epochs = times_s.map(|time_s| epoch() + seconds(time_s));
    let propagator = builder(Method::default()).build().unwrap();
    let states = propagator
        .states_at(&earth_orbit(&elements), &craft(), &epochs)
        .unwrap();
    assert_eq!(states.len(), 5);
    for (state, time_s) in states.iter().zip(times_s) {
        assert_abs_diff_eq!(
            state.position_km,
            kepler(&elements, GM, time_s).0,
            epsilon = 1e-9
        );
    }
}

#[test]
fn a_query_outside_the_trajectory_is_an_error() {
    let (propagator, orbit) = (
        builder(Method::default()).build().unwrap(),
        earth_orbit(&elements(7000.0, 0.0, 51.6)),
    );
    let trajectory = propagator
        .propagate(&orbit, &craft(), seconds(600.0))
        .unwrap();
    for time_s in [-1e-9, 600.000_001, f64::NAN] {
        assert!(matches!(
            trajectory.at_elapsed(time_s),
            Err(Error::Outside { .. })
        ));
    }
    assert!(trajectory.at(epoch() + seconds(601.0)).is_err());
}

#[test]
fn elements_survive_a_round_trip() {
    for (sma_km, ecc, inc_deg, raan_deg, aop_deg, ta_deg) in [
        (26_600.0, 0.74, 63.4, 200.0, 270.0, 135.0),
        (-20_000.0, 1.4, 100.0, 10.0, 20.0, 300.0),
        (7000.0, 0.0, 51.6, 30.0, 0.0, 75.0),
        (7000.0, 0.01, 180.0, 0.0, 40.0, 75.0),
        (42_164.0, 0.0, 0.0, 0.0, 0.0, 359.0),
    ] {
        let given = Elements {
            sma_km,
            ecc,
            inc_deg,
            raan_deg,
            aop_deg,
            ta_deg,
        };
        let found = Elements::of(&earth_orbit(&given), &Environment::embedded());
        let list = |it: Elements| {
            [
                it.sma_km,
                it.ecc,
                it.inc_deg,
                it.raan_deg,
                it.aop_deg,
                it.ta_deg,
            ]
        };
        assert_abs_diff_eq!(&list(found)[..], &list(given)[..], epsilon = 1e-9);
    }
}

#[test]
fn unusable_inputs_name_their_field() {
    let field = |result: Result<Trajectory, Error>| match result {
        Err(Error::Input { field, .. }) => field,
        other => panic!("{other:?}"),
    };
    let propagator = builder(Method::default()).build().unwrap();
    let run = |position_km: [f64; 3], speed_km_s, spacecraft: Spacecraft| {
        let orbit = Orbit::new(epoch(), Body::Earth, position_km, [0.0, speed_km_s, 0.0]);
        field(propagator.propagate(&orbit, &spacecraft, seconds(60.0)))
    };
    assert_eq!(run([505.0, 0.0, 0.0], 7.5, craft()), "position_km");
    assert_eq!(run([f64::NAN, 0.0, 0.0], 7.5, craft()), "position_km");
    assert_eq!(
        run([7000.0, 0.0, 0.0], f64::INFINITY, craft()),
        "velocity_km_s"
    );
    assert_eq!(
        run([7000.0, 0.0, 0.0], 7.5, Spacecraft::new(0.0)),
        "mass_kg"
    );
    assert_eq!(
        run([7000.0, 0.0, 0.0], 7.5, craft().with_srp(-1.0, 1.0)),
        "srp_area_m2"
    );
}

#[test]
fn propagators_and_trajectories_are_shared_between_threads() {
    let (propagator, orbit) = (
        builder(Method::default()).build().unwrap(),
        earth_orbit(&elements(7000.0, 0.0, 51.6)),
    );
    let run = || {
        propagator
            .propagate(&orbit, &craft(), seconds(6000.0))
            .unwrap()
    };
    let elsewhere = std::thread::scope(|scope| scope.spawn(run).join().unwrap());
    assert_eq!(elsewhere.last(), run().last());
}

#[test]
fn the_interpolator_is_good_to_a_centimetre_on_a_smooth_orbit() {
    let elements = elements(9000.0, 0.2, 51.6);
    let propagator = builder(Method::default()).build().unwrap();
    let trajectory = propagator
        .propagate(&earth_orbit(&elements), &craft(), seconds(-20_000.0))
        .unwrap();
    let mut interpolator = trajectory.interpolator();
    for time_s in (0..=400).map(|sample| -50.0 * f64::from(sample)) {
        let found = interpolator
            .evaluate(time_s, |context| Ok(context.position_km()))
            .unwrap();
        assert_abs_diff_eq!(found, kepler(&elements, GM, time_s).0, epsilon = 1e-5);
    }
    assert!(interpolator.evaluate(1.0, |_| Ok(())).is_err());
}
