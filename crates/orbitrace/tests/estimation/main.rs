//! The estimators on simulated arcs, whose truth is known.

mod own_parameters;

use std::sync::Arc;

use orbitrace::estimation::{Estimator, Fit, Measurement, Residual, Unknown, VectorMeasurement};
use orbitrace::nalgebra::{DMatrix, DVector, Matrix6, Vector6};
use orbitrace::prelude::*;
use orbitrace::time::Scale;
use orbitrace::{Empirical, Error, Impulse, Impulses, ThrustAxes};

const ARCS: usize = 200;
const TRUE_CR: f64 = 1.4;

type Measurements = Vec<Arc<dyn Measurement>>;

/// Normal numbers, from Knuth's linear generator by the method of Box and Muller.
struct Noise(u64);

impl Noise {
    fn normal(&mut self) -> f64 {
        let [first, second] = [(); 2].map(|()| {
            self.0 = self
                .0
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1_442_695_040_888_963_407);
            ((self.0 >> 11) as f64 + 0.5) / (1_u64 << 53) as f64
        });
        (-2.0 * first.ln()).sqrt() * (std::f64::consts::TAU * second).cos()
    }

    fn vector(&mut self) -> Vector3<f64> {
        Vector3::from_fn(|_, _| self.normal())
    }
}

/// A user's own measurement: the distance from a fixed point.
struct Distance {
    epoch: Epoch,
    from_km: Vector3<f64>,
    observed_m: f64,
}

impl Measurement for Distance {
    fn epoch(&self) -> Epoch {
        self.epoch
    }

    fn kind(&self) -> &str {
        "distance"
    }

    fn unit(&self) -> &str {
        "m"
    }

    fn station(&self) -> Option<&str> {
        Some("Beacon")
    }

    fn residuals(&self, state: &State) -> Result<Vec<Residual>, ForceError> {
        let line_m = 1e3 * (state.position_km - self.from_km);
        let [x, y, z] = (1e3 * line_m.normalize()).into();
        Ok(vec![Residual::new(
            self.observed_m - line_m.norm(),
            1.0,
            [x, y, z, 0.0, 0.0, 0.0],
        )])
    }
}

fn orbit() -> Orbit {
    let (epoch, _) = parse_epoch("2024-03-01T00:00:00 UTC").unwrap();
    Orbit::new(epoch, Body::Earth, [8000.0, 0.0, 0.0], [0.0, 5.0, 5.2])
}

fn spacecraft(cr: f64) -> Spacecraft {
    Spacecraft::new(10.0).with_srp(2.0, cr)
}

fn propagator() -> Propagator {
    let builder = Propagator::builder(Environment::embedded()).force(SolarPressure::default());
    builder.force(Empirical::default()).build().unwrap()
}

fn states(
    propagator: &Propagator,
    orbit: &Orbit,
    minutes: impl Iterator<Item = i64>,
) -> Vec<State> {
    let run = |minutes: i64| {
        propagator
            .propagate(orbit, &spacecraft(TRUE_CR), minutes.minutes())
            .unwrap()
            .last()
    };
    minutes.map(run).collect()
}

fn six_hours() -> Vec<State> {
    states(&propagator(), &orbit(), (0..=360).step_by(10))
}

fn positions(states: &[State], sigma_m: f64, noise: &mut Noise) -> Measurements {
    let position = |state: &State| {
        VectorMeasurement::position(
            state.epoch,
            state.position_km + noise.vector() * sigma_m / 1e3,
            sigma_m,
        )
    };
    states
        .iter()
        .map(position)
        .map(|it| Arc::new(it) as _)
        .collect()
}

fn vector(state: &State, parameters: &[f64]) -> DVector<f64> {
    DVector::from_vec(
        [
            state.position_km.as_slice(),
            state.velocity_km_s.as_slice(),
            parameters,
        ]
        .concat(),
    )
}

fn values(fit: &Fit) -> DVector<f64> {
    DVector::from_vec(
        fit.estimates
            .iter()
            .map(|estimate| estimate.value)
            .collect(),
    )
}

fn with_cr(guess: Orbit) -> Estimator {
    Estimator::new(propagator(), guess, spacecraft(1.0)).with(Unknown::new("cr"))
}

/// Errors that were each divided by their covariance's root, and so should be standard normal.
#[derive(Default)]
struct Scores(Vec<DVector<f64>>);

impl Scores {
    fn add(&mut self, error: DVector<f64>, covariance: &DMatrix<f64>) {
        self.0.push(
            covariance
                .clone()
                .cholesky()
                .unwrap()
                .l()
                .solve_lower_triangular(&error)
                .unwrap(),
        );
    }

    /// Every mean and variance, and the mean of all squares, lies within four of its standard errors.
    fn assert_standard(&self, name: &str) {
        let scores = DMatrix::from_columns(&self.0);
        let (count, all) = (scores.ncols() as f64, scores.len() as f64);
        println!(
            "{name}: mean square {:.3}, expected 1 ± {:.3}",
            scores.norm_squared() / all,
            (2.0 / all).sqrt()
        );
        assert!(
            (scores.norm_squared() / all - 1.0).abs() < 4.0 * (2.0 / all).sqrt(),
            "{name}"
        );
        for row in scores.row_iter() {
            assert!(
                row.mean().abs() < 4.0 / count.sqrt(),
                "{name}: mean {}",
                row.mean()
            );
            assert!(
                (row.variance() - 1.0).abs() < 4.0 * (2.0 / count).sqrt(),
                "{name}: variance {}",
                row.variance()
            );
        }
    }
}

fn state_covariance() -> Matrix6<f64> {
    Matrix6::from_diagonal(&Vector6::new(1e-4, 1e-4, 1e-4, 1e-10, 1e-10, 1e-10))
}

/// A first guess that is as wrong as [`state_covariance`] says.
fn drawn_guess(noise: &mut Noise) -> Orbit {
    let mut guess = orbit();
    guess.position_km += noise.vector() * 1e-2;
    guess.velocity_km_s += noise.vector() * 1e-5;
    guess
}

#[test]
fn the_errors_of_batch_and_filter_match_their_covariances() {
    let (truth, mut noise) = (six_hours(), Noise(1));
    let [mut batch, mut filtered, mut smoothed] = <[Scores; 3]>::default();
    for _ in 0..ARCS {
        let (mut measurements, bias_m) = (
            positions(&truth[..12], 2.0, &mut noise),
            5.0 * noise.normal(),
        );
        for (index, state) in truth.iter().enumerate() {
            let from_km = Vector3::ith(index % 3, 20_000.0);
            let observed_m = 1e3 * (state.position_km - from_km).norm() + bias_m + noise.normal();
            measurements.push(Arc::new(Distance {
                epoch: state.epoch,
                from_km,
                observed_m,
            }));
        }
        let estimator = Estimator::new(
            propagator(),
            drawn_guess(&mut noise),
            spacecraft(TRUE_CR + 0.2 * noise.normal()),
        );
        let estimator = estimator
            .with_state_covariance(state_covariance())
            .with(Unknown::new("cr").with_sigma(0.2));
        let estimator = estimator.with(Unknown::new("distance_bias").with_sigma(5.0));
        let (fit, filter) = (
            estimator.batch(&measurements).unwrap(),
            estimator.filter(&measurements).unwrap(),
        );
        assert!(fit.converged && filter.converged);
        let true_at = |index: usize| vector(&truth[index], &[TRUE_CR, bias_m]);
        batch.add(values(&fit) - true_at(0), &fit.covariance);
        let (last, middle) = (&filter.history[36].filtered, &filter.history[18].smoothed);
        filtered.add(&last.values - true_at(36), &last.covariance);
        smoothed.add(&middle.values - true_at(18), &middle.covariance);
        // Without process noise, the smoother and the batch solve one problem.
        for (one, other) in fit.estimates.iter().zip(&filter.estimates) {
            assert!(
                (one.value - other.value).abs() < 0.05 * one.sigma.unwrap(),
                "{one:?} {other:?}"
            );
        }
    }
    batch.assert_standard("batch");
    filtered.assert_standard("filter");
    smoothed.assert_standard("smoother");
}

#[test]
fn process_noise_matches_a_truth_that_is_kicked() {
    let (density_m2_s3, mut noise) = (1e-7_f64, Noise(2));
    let [mut filtered, mut smoothed] = <[Scores; 2]>::default();
    for _ in 0..ARCS {
        // A kick in the middle of each minute stands for the white acceleration.
        let mut kick = |minute: i64| {
            let epoch = orbit().epoch + (60 * minute + 30).seconds();
            Impulse::new(
                epoch,
                ThrustAxes::Ric,
                noise.vector() * (60.0 * density_m2_s3).sqrt(),
            )
        };
        let kicked = propagator()
            .to_builder()
            .force(Impulses::new((0..120).map(&mut kick)))
            .build()
            .unwrap();
        let trajectory = kicked
            .propagate(&orbit(), &spacecraft(TRUE_CR), 2.hours())
            .unwrap();
        let truth: Vec<_> = (0..=12)
            .map(|index| trajectory.at_elapsed(600.0 * f64::from(index)).unwrap())
            .collect();
        let estimator = Estimator::new(propagator(), drawn_guess(&mut noise), spacecraft(TRUE_CR));
        let estimator = estimator
            .with_state_covariance(state_covariance())
            .with_process_noise_m2_s3([density_m2_s3; 3]);
        let history = estimator
            .filter(&positions(&truth, 2.0, &mut noise))
            .unwrap()
            .history;
        filtered.add(
            &history[12].filtered.values - vector(&truth[12], &[]),
            &history[12].filtered.covariance,
        );
        smoothed.add(
            &history[5].smoothed.values - vector(&truth[5], &[]),
            &history[5].smoothed.covariance,
        );
    }
    filtered.assert_standard("filter with process noise");
    smoothed.assert_standard("smoother with process noise");
}

#[test]
fn a_considered_parameter_widens_the_covariance_by_its_true_effect() {
    let (truth, mut noise, mut scores) = (six_hours(), Noise(3), Scores::default());
    let mut widening = 0.0;
    for _ in 0..ARCS {
        let measurements = positions(&truth, 20.0, &mut noise);
        let plain = Estimator::new(
            propagator(),
            orbit(),
            spacecraft(TRUE_CR + 0.3 * noise.normal()),
        );
        let fit = plain
            .clone()
            .with(Unknown::considered("cr", 0.3))
            .batch(&measurements)
            .unwrap();
        scores.add(
            values(&fit) - vector(&truth[0], &[TRUE_CR]),
            &fit.covariance,
        );
        assert_eq!(fit.estimates[6].value, fit.estimates[6].first_value);
        widening = fit.covariance[(0, 0)] / plain.batch(&measurements).unwrap().covariance[(0, 0)];
    }
    scores.assert_standard("consider");
    assert!(widening > 1.0);
}

#[test]
fn pieces_find_a_force_that_changes_on_both_sides_of_the_epoch() {
    let pushed = |along_track: f64| {
        propagator()
            .with_parameters(&spacecraft(TRUE_CR), &[("along_track", along_track)])
            .unwrap()
            .0
    };
    let mut truth = states(&pushed(3e-7), &orbit(), (-180..0).step_by(10));
    truth.extend(states(&pushed(-1e-7), &orbit(), (0..=180).step_by(10)));
    truth.extend(states(
        &pushed(2e-7),
        &truth[36].orbit(),
        (10..=180).step_by(10),
    ));
    let estimator = with_cr(orbit()).with(Unknown::new("along_track").every(3.hours()));
    let fit = estimator
        .batch(&positions(&truth, 1e-6, &mut Noise(4)))
        .unwrap();
    assert!(
        fit.converged && fit.rms_m().unwrap() < 1e-5,
        "{:?}",
        fit.kinds
    );
    for (name, expected) in [
        ("along_track[1]", 3e-7),
        ("along_track[2]", -1e-7),
        ("along_track[3]", 2e-7),
        ("cr", TRUE_CR),
    ] {
        assert!(
            (fit.estimate(name).unwrap().value / expected - 1.0).abs() < 1e-4,
            "{name}"
        );
    }
    let ephemeris = fit.ephemeris(10.minutes(), Scale::Utc).unwrap();
    assert_eq!(ephemeris.records().count(), truth.len());
    for (record, state) in ephemeris.records().zip(&truth) {
        assert!((Vector3::from(record.position_km) - state.position_km).norm() < 1e-8);
    }
}

#[test]
fn a_walk_lets_the_filter_follow_a_parameter() {
    let mut truth = six_hours();
    let darker = propagator()
        .propagate(&truth[36].orbit(), &spacecraft(1.1), 6.hours())
        .unwrap();
    truth.extend((1..=36).map(|index| darker.at_elapsed(600.0 * f64::from(index)).unwrap()));
    let estimator = Estimator::new(propagator(), orbit(), spacecraft(1.0))
        .with(Unknown::new("cr").with_walk(0.5));
    let history = estimator
        .filter(&positions(&truth, 1e-3, &mut Noise(5)))
        .unwrap()
        .history;
    assert!((history[20].smoothed.values[6] - TRUE_CR).abs() < 0.05);
    assert!((history[60].smoothed.values[6] - 1.1).abs() < 0.05);
}

#[test]
fn outliers_are_edited_only_when_asked() {
    let mut truth = six_hours();
    for index in [7, 20, 21] {
        truth[index].position_km.y += 0.05 * index as f64;
    }
    let measurements = positions(&truth, 0.1, &mut Noise(6));
    assert!(
        with_cr(orbit())
            .batch(&measurements)
            .unwrap()
            .residuals
            .iter()
            .all(|it| it.is_used)
    );
    let estimator = with_cr(orbit()).with_outlier_sigmas(3.0);
    for fit in [
        estimator.batch(&measurements).unwrap(),
        estimator
            .with_outlier_sigmas(5.0)
            .filter(&measurements)
            .unwrap(),
    ] {
        assert_eq!(
            Vec::from_iter((0..37).filter(|index| !fit.residuals[*index].is_used)),
            [7, 20, 21]
        );
        let cr = fit.estimate("cr").unwrap();
        assert!(fit.converged && (cr.value - TRUE_CR).abs() < 4.0 * cr.sigma.unwrap());
    }
}

#[test]
fn a_poor_first_guess_converges_and_a_cut_off_fit_says_that_it_has_not() {
    let measurements = positions(
        &states(&propagator(), &orbit(), (0..=4320).step_by(30)),
        0.1,
        &mut Noise(7),
    );
    let mut guess = orbit();
    guess.position_km.x += 50.0;
    guess.velocity_km_s.y += 0.05;
    let fit = with_cr(guess).batch(&measurements).unwrap();
    assert!(
        fit.converged && (fit.estimate("cr").unwrap().value - TRUE_CR).abs() < 0.01,
        "{:?}",
        fit.kinds
    );
    assert!(
        !with_cr(guess)
            .with_max_iterations(1)
            .batch(&measurements)
            .unwrap()
            .converged
    );
}

#[test]
fn what_the_data_do_not_show_is_said() {
    let measurements = positions(&six_hours(), 0.1, &mut Noise(8));
    let twins = with_cr(orbit())
        .with(Unknown::new("srp_area_m2"))
        .with(Unknown::new("cd"))
        .batch(&measurements)
        .unwrap();
    assert!(twins.converged && twins.estimates[..6].iter().all(|it| it.is_observable));
    assert!(
        twins.parameters().iter().all(|it| it.sigma.is_none()),
        "{:?}",
        twins.parameters()
    );
    let short = with_cr(orbit()).batch(&measurements[..3]).unwrap();
    assert!(
        short.warnings[0].starts_with("cr is not observable"),
        "{:?}",
        short.warnings
    );
    let error = with_cr(orbit()).batch(&measurements[..2]).unwrap_err();
    assert!(
        matches!(error, Error::Input { .. })
            && error.to_string().starts_with("too few observations")
    );
}

#[test]
fn cr_from_a_guess_of_zero_is_found_and_from_a_short_arc_is_weak_and_not_clamped() {
    let truth = six_hours();
    let from_zero = Estimator::new(propagator(), orbit(), spacecraft(0.0)).with(Unknown::new("cr"));
    let cr_of = |states: &[State], seed| {
        let measurements = positions(states, 1.0, &mut Noise(seed));
        let fit = from_zero.batch(&measurements).unwrap();
        let cr = fit.estimate("cr").unwrap().clone();
        assert!(fit.converged && fit.covariance.iter().all(|it| it.is_finite()));
        assert!(
            (cr.value - TRUE_CR).abs() < 5.0 * cr.sigma.unwrap(),
            "{cr:?}"
        );
        let correlations = (0..6).map(|index| fit.correlation(index, 6).unwrap().abs());
        (cr, correlations.fold(0.0, f64::max))
    };
    assert!(cr_of(&truth[..], 9).0.is_observable);

    let short: Vec<_> = (0..20).map(|seed| cr_of(&truth[..3], seed)).collect();
    for (cr, correlation) in &short {
        assert!(!cr.is_observable && cr.sigma.unwrap() > 1.0, "{cr:?}");
        assert!((0.5..=1.0).contains(correlation), "{correlation}");
    }
    assert!(short.iter().any(|(cr, _)| cr.value < 0.0));
    assert!(short.iter().any(|(cr, _)| cr.value > 2.0));
}
