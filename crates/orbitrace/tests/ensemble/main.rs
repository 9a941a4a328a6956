//! Ensembles through the library.

mod checkpoint;
mod released;
mod statistics;

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use orbitrace::ensemble::{Ensemble, EnsembleError, Member, Overrides, Sink, Values};
use orbitrace::prelude::*;
use orbitrace::{Interrupt, Parameter};

const LEO: &str = r#"epoch = "2024-03-01T00:00:00 UTC"
duration = "100 min"
orbit = { position_km = [7000.0, 0.0, 0.0], velocity_km_s = [0.0, 4.7, 5.9] }
spacecraft = { mass_kg = 300.0, srp_area_m2 = 16.0, cr = 1.8 }
forces.srp = {}
"#;
const DRAWS: &str = "[ensemble]\nmembers = 6\nrandom.cr = { sigma = 0.1 }\n";

fn ensemble_with(tables: &str, overrides: &Overrides) -> Ensemble {
    Ensemble::from_text(&format!("{LEO}{tables}"), "leo.toml", overrides).unwrap()
}

fn ensemble(tables: &str) -> Ensemble {
    ensemble_with(tables, &Overrides::default())
}

fn with_force(force: impl ForceModel + 'static) -> Overrides {
    let mut overrides = Overrides::default();
    overrides.additions.forces.push(Arc::new(force));
    overrides
}

fn filled(mut sink: Sink) -> Sink {
    sink.run(None, |_| ControlFlow::Continue(())).unwrap();
    sink
}

fn numbers(sink: &mut Sink, name: &str) -> Vec<f64> {
    match sink
        .columns()
        .unwrap()
        .into_iter()
        .find(|it| it.name == name)
        .unwrap()
        .values
    {
        Values::Numbers(numbers) => numbers,
        other => panic!("{other:?}"),
    }
}

#[test]
fn members_from_elsewhere_may_come_in_any_order_and_twice() {
    let mut sink = Sink::in_memory(&ensemble(DRAWS));
    for (indices, missing) in [
        (4..5, vec![0..4, 5..6]),
        (1..3, vec![0..1, 3..4, 5..6]),
        (0..6, vec![]),
    ] {
        for member in ensemble(DRAWS).members(indices).unwrap() {
            let bytes = member.unwrap().to_bytes();
            assert!((0..bytes.len()).all(|end| Member::from_bytes(&bytes[..end]).is_err()));
            sink.push(&Member::from_bytes(&bytes).unwrap()).unwrap();
        }
        assert_eq!(sink.missing(), missing);
    }
    let mut local = filled(Sink::in_memory(&ensemble(DRAWS)));
    assert_eq!(sink.columns().unwrap(), local.columns().unwrap());
    assert_eq!(
        sink.finish().unwrap().dispersion.unwrap(),
        local.finish().unwrap().dispersion.unwrap()
    );
}

#[test]
fn what_does_not_belong_is_refused() {
    let mut sink = Sink::in_memory(&ensemble(DRAWS));
    let stranger = ensemble(&format!("{DRAWS}seed = 1"))
        .members(0..1)
        .unwrap()
        .next()
        .unwrap();
    assert!(
        sink.push(&stranger.unwrap())
            .unwrap_err()
            .to_string()
            .contains("another ensemble")
    );
    assert!(ensemble(DRAWS).members(5..7).is_err());
    assert!(
        sink.finish()
            .unwrap_err()
            .to_string()
            .contains("6 members are missing")
    );
}

#[test]
fn a_cancelled_run_keeps_what_it_finished() {
    let mut sink = Sink::in_memory(&ensemble(DRAWS));
    let result = sink.run(None, |now| {
        if now.finished < 2 {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    });
    assert!(matches!(result, Err(EnsembleError::Cancelled)));
    assert_eq!(sink.finished(), 2);
    assert_eq!(filled(sink).finish().unwrap().completed, 6);
}

#[test]
fn an_interrupted_member_has_not_failed() {
    let (flag, mut overrides) = (Arc::new(AtomicBool::new(false)), Overrides::default());
    let seen = flag.clone();
    overrides.additions.interrupt = Interrupt::when(move || seen.load(Ordering::Relaxed));
    let mut sink = Sink::in_memory(&ensemble_with(DRAWS, &overrides));
    flag.store(true, Ordering::Relaxed);
    let result = sink.run(None, |_| ControlFlow::Continue(()));
    assert!(matches!(result, Err(EnsembleError::Cancelled)));
    flag.store(false, Ordering::Relaxed);
    assert_eq!(filled(sink).finish().unwrap().completed, 6);
}

/// A push outward in newtons, which panics if that is negative.
#[derive(Debug)]
struct Push(f64);

impl ForceModel for Push {
    fn force_n(&self, context: &Context) -> Result<Vector3<f64>, ForceError> {
        assert!(self.0 >= 0.0);
        Ok(context.position_km().normalize() * self.0)
    }

    fn parameters(&self) -> Vec<Parameter> {
        vec![Parameter::new("push_n", self.0, 1.0)]
    }

    fn with_parameter(&self, _: &str, value: f64) -> Option<Box<dyn ForceModel>> {
        Some(Box::new(Self(value)))
    }
}

#[test]
fn a_force_of_the_user_can_be_swept_and_may_panic() {
    let overrides = with_force(Push(0.0));
    let mut own = filled(Sink::in_memory(&ensemble_with(
        "ensemble.sweep.push_n = [-1, 0.003]",
        &overrides,
    )));
    let mut built_in = filled(Sink::in_memory(&ensemble("ensemble.sweep.radial = [1e-5]")));
    let [own_m, built_in_m] = [
        numbers(&mut own, "along_track_m")[1],
        numbers(&mut built_in, "along_track_m")[0],
    ];
    assert!(
        own_m.abs() > 50.0 && (own_m - built_in_m).abs() < 1e-3,
        "{own_m} {built_in_m}"
    );
    assert!(
        own.finish().unwrap().failures[0]
            .status()
            .message()
            .contains("panicked")
    );
}

/// No force, which counts the runs that start with it.
struct Starts(Arc<AtomicUsize>);

impl ForceModel for Starts {
    fn name(&self) -> &str {
        "starts"
    }

    fn force_n(&self, _: &Context) -> Result<Vector3<f64>, ForceError> {
        Ok(Vector3::zeros())
    }

    fn check(&self, _: &Context) -> Result<(), ForceError> {
        self.0.fetch_add(1, Ordering::Relaxed);
        Ok(())
    }
}

#[test]
fn the_table_and_the_statistics_share_one_nominal_run() {
    let starts = Arc::new(AtomicUsize::new(0));
    let ensemble = ensemble_with(DRAWS, &with_force(Starts(starts.clone())));
    let mut sink = filled(Sink::in_memory(&ensemble));
    starts.store(0, Ordering::Relaxed);
    assert!(numbers(&mut sink, "along_track_m")[0].is_finite());
    assert!(!sink.finish().unwrap().history.is_empty());
    assert_eq!(starts.load(Ordering::Relaxed), 1);
}

/// A push outward in newtons, and the name of that parameter.
struct Named(&'static str, f64);

impl ForceModel for Named {
    fn force_n(&self, context: &Context) -> Result<Vector3<f64>, ForceError> {
        Ok(context.position_km().normalize() * self.1)
    }

    fn parameters(&self) -> Vec<Parameter> {
        vec![Parameter::new(self.0, self.1, 1e-3)]
    }

    fn with_parameter(&self, _: &str, value: f64) -> Option<Box<dyn ForceModel>> {
        Some(Box::new(Self(self.0, value)))
    }
}

#[test]
fn a_parameter_that_is_named_like_a_bias_is_carried_and_drawn() {
    let outcome = |name| {
        let tables = format!(
            "covariance.parameter_sigmas = {{ {name} = 0.003, azimuth_bias = 0.01 }}\n\
             ensemble.members = 3"
        );
        let ensemble = ensemble_with(&tables, &with_force(Named(name, 0.0)));
        let (rows, _) = ensemble.scenario().rows_at(&[6000.0]).unwrap();
        let draws = numbers(&mut filled(Sink::in_memory(&ensemble)), name);
        (rows[0].covariance.as_ref().unwrap().trace(), draws)
    };
    let expected = outcome("push");
    assert!(expected.0 > 1e-3, "{expected:?}");
    assert_eq!(outcome("thrust_bias"), expected);
    assert_eq!(outcome("range_bias"), expected);
}

#[test]
fn a_sigma_for_the_bias_of_no_measurement_is_refused() {
    let text = format!("{LEO}covariance.parameter_sigmas.thrust_bias = 1.0");
    let error = Scenario::from_text(&text, "leo.toml").unwrap_err();
    assert!(error.problem().contains("thrust_bias"), "{error}");
}
