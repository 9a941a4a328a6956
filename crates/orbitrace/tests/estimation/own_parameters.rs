//! Measurements that have parameters of their own.

use orbitrace::Parameter;

use super::*;

/// A distance with two parameters of its own: a bias, which is known to be near 10 m, and its drift.
struct Drifting(Distance);

impl Measurement for Drifting {
    fn epoch(&self) -> Epoch {
        self.0.epoch
    }

    fn kind(&self) -> &str {
        "distance"
    }

    fn unit(&self) -> &str {
        "m"
    }

    fn residuals(&self, state: &State) -> Result<Vec<Residual>, ForceError> {
        self.residuals_with(state, &[10.0, 0.0], &mut Vec::new())
    }

    fn own_parameters(&self) -> Vec<Parameter> {
        vec![
            Parameter::new("offset.Beacon", 10.0, 100.0).with_unit("m"),
            Parameter::new("drift.Beacon", 0.0, 0.1).with_unit("m/s"),
        ]
    }

    fn residuals_with(
        &self,
        state: &State,
        values: &[f64],
        partials: &mut Vec<f64>,
    ) -> Result<Vec<Residual>, ForceError> {
        let elapsed_s = (self.0.epoch - orbit().epoch).to_seconds();
        let mut residuals = self.0.residuals(state)?;
        residuals[0].value -= values[0] + values[1] * elapsed_s;
        partials.extend([1.0, elapsed_s]);
        Ok(residuals)
    }
}

/// A position whose time is wrong, so that each of its three residuals has another derivative.
struct Mistimed {
    position: VectorMeasurement,
    gives_partials: bool,
}

impl Measurement for Mistimed {
    fn epoch(&self) -> Epoch {
        self.position.epoch()
    }

    fn kind(&self) -> &str {
        "mistimed"
    }

    fn unit(&self) -> &str {
        "m"
    }

    fn residuals(&self, state: &State) -> Result<Vec<Residual>, ForceError> {
        self.position.residuals(state)
    }

    fn own_parameters(&self) -> Vec<Parameter> {
        vec![Parameter::new("time_bias", 0.0, 0.01).with_unit("s")]
    }

    fn residuals_with(
        &self,
        state: &State,
        values: &[f64],
        partials: &mut Vec<f64>,
    ) -> Result<Vec<Residual>, ForceError> {
        let mut residuals = self.residuals(state)?;
        for residual in &mut residuals {
            let rate = Vector3::from_row_slice(&residual.partials[..3]).dot(&state.velocity_km_s);
            residual.value -= rate * values[0];
            partials.extend(self.gives_partials.then_some(rate));
        }
        Ok(residuals)
    }
}

/// Positions for the first two hours, and distances throughout.
fn drifting(truth: &[State], [offset_m, drift_m_s]: [f64; 2], noise: &mut Noise) -> Measurements {
    let mut measurements = positions(&truth[..12], 2.0, noise);
    for (index, state) in truth.iter().enumerate() {
        let from_km = Vector3::ith(index % 3, 20_000.0);
        let error_m = offset_m + drift_m_s * state.elapsed_s + noise.normal();
        measurements.push(Arc::new(Drifting(Distance {
            epoch: state.epoch,
            from_km,
            observed_m: 1e3 * (state.position_km - from_km).norm() + error_m,
        })));
    }
    measurements
}

fn with_true_forces() -> Estimator {
    Estimator::new(propagator(), orbit(), spacecraft(TRUE_CR))
}

#[test]
fn batch_and_filter_recover_a_bias_and_a_drift_of_a_measurement() {
    let (truth, mut noise) = (six_hours(), Noise(10));
    let [mut batch, mut filtered, mut smoothed] = <[Scores; 3]>::default();
    for _ in 0..ARCS / 2 {
        let own = [10.0 + 30.0 * noise.normal(), 0.01 * noise.normal()];
        let measurements = drifting(&truth, own, &mut noise);
        let estimator = Estimator::new(propagator(), drawn_guess(&mut noise), spacecraft(TRUE_CR))
            .with_state_covariance(state_covariance())
            .with(Unknown::new("drift.Beacon").with_sigma(0.01))
            .with(Unknown::new("offset").with_sigma(30.0));
        let fit = estimator.batch(&measurements).unwrap();
        let filter = estimator.filter(&measurements).unwrap();
        for fit in [&fit, &filter] {
            let [drift, offset] = fit.parameters() else {
                panic!("{:?}", fit.parameters());
            };
            assert!(fit.converged && drift.sigma < Some(1e-4) && offset.sigma < Some(1.0));
            assert_eq!((drift.unit, offset.first_value), ("m/s", 10.0));
        }
        let true_at = |index: usize| vector(&truth[index], &[own[1], own[0]]);
        batch.add(values(&fit) - true_at(0), &fit.covariance);
        let (last, middle) = (&filter.history[36].filtered, &filter.history[18].smoothed);
        filtered.add(&last.values - true_at(36), &last.covariance);
        smoothed.add(&middle.values - true_at(18), &middle.covariance);
    }
    batch.assert_standard("batch with a drift");
    filtered.assert_standard("filter with a drift");
    smoothed.assert_standard("smoother with a drift");
}

#[test]
fn an_own_parameter_that_is_not_estimated_keeps_its_value() {
    let measurements = drifting(&six_hours(), [10.0, 0.005], &mut Noise(11));
    let estimator = with_true_forces().with(Unknown::new("drift"));
    let plain = estimator.batch(&measurements).unwrap();
    let considering = estimator.with(Unknown::considered("offset", 5.0));
    let considered = considering.batch(&measurements).unwrap();
    let [plain_drift, drift] = [&plain, &considered].map(|fit| &fit.parameters()[0]);
    assert!(plain.warnings.is_empty(), "{:?}", plain.warnings);
    assert!((plain_drift.value - 0.005).abs() < 4.0 * plain_drift.sigma.unwrap());
    assert!((drift.value - plain_drift.value).abs() < 0.01 * plain_drift.sigma.unwrap());
    assert!(drift.sigma.unwrap() > 2.0 * plain_drift.sigma.unwrap());
}

#[test]
fn each_residual_has_its_own_derivative_and_none_may_be_missing() {
    let (truth, late_s) = (six_hours(), 0.002);
    let mistimed = |gives_partials: bool| {
        let mut measurements = positions(&truth, 0.1, &mut Noise(12));
        for state in &truth {
            let position_km = state.position_km + state.velocity_km_s * late_s;
            measurements.push(Arc::new(Mistimed {
                position: VectorMeasurement::position(state.epoch, position_km, 0.1),
                gives_partials,
            }));
        }
        measurements
    };
    let estimator = with_true_forces().with(Unknown::new("time_bias"));
    for method in [Estimator::batch, Estimator::filter] {
        let fit = method(&estimator, &mistimed(true)).unwrap();
        let bias = &fit.parameters()[0];
        assert!(fit.converged && bias.sigma < Some(1e-5));
        assert!((bias.value - late_s).abs() < 4.0 * bias.sigma.unwrap());
        let error = method(&estimator, &mistimed(false)).unwrap_err();
        assert!(error.to_string().contains("each own parameter"), "{error}");
    }
}
