//! A filter's prediction and its update.

use hifitime::Epoch;
use nalgebra::{DMatrix, DVector, Matrix3, Vector3};
use orbitrace_dynamics::{Error, State};
use orbitrace_environment::FrameAxes;
use orbitrace_environment::time::seconds_of;

use super::root::{SquareRootEstimate, Stage, joined};
use crate::Estimator;
use crate::layout::evaluator::Evaluator;
use crate::layout::{Layout, Observation, set_state, state_of};
use crate::subarc::Subarc;

pub(super) fn with_values(mut state: State, values: &DVector<f64>) -> State {
    [state.position_km, state.velocity_km_s] = state_of(values);
    state
}

#[derive(Clone)]
pub(super) struct Filter<'a> {
    pub estimator: &'a Estimator,
    pub layout: &'a Layout,
    pub evaluator: Evaluator<'a>,
    pub warnings: Vec<String>,
}

impl Filter<'_> {
    pub fn has_process_noise(&self) -> bool {
        self.estimator.noise_m2_s3 != [0.0; 3]
            || self.layout.elements.iter().any(|it| it.unknown.walk > 0.0)
    }

    pub fn prior(&self) -> Result<SquareRootEstimate, Error> {
        let sigmas = (self.layout).vector(|it| it.unknown.sigma.unwrap_or(it.parameter.scale));
        let mut root = DMatrix::from_diagonal(&sigmas);
        if let Some(of_state) = Layout::state_root(self.estimator)? {
            root.view_mut((0, 0), (6, 6)).copy_from(&of_state);
        }
        let values = self.layout.first_values();
        Ok(SquareRootEstimate { values, root })
    }

    /// From a stage, or else from the orbit's epoch.
    pub fn subarc(
        &self,
        from: Option<&Stage>,
        values: &DVector<f64>,
        end: Epoch,
    ) -> Result<Subarc, Error> {
        let mut subarc = Subarc::first(self.estimator, self.layout, values, end)?;
        if let Some(Stage { state, .. }) = from {
            (subarc.orbit.epoch, subarc.spacecraft.mass_kg) = (state.epoch, state.mass_kg);
        }
        Ok(subarc)
    }

    /// The noise of a step, to which the orbit is a straight line.
    fn noise_root(&self, state: &State, length_s: f64) -> DMatrix<f64> {
        let root_days = (length_s.abs() / 86_400.0).sqrt();
        let walks = self.layout.vector(|it| it.unknown.walk * root_days);
        let mut root = DMatrix::from_diagonal(&walks);
        let axes = FrameAxes::radial_in_cross(state.position_km, state.velocity_km_s);
        let sizes = Vector3::from(self.estimator.noise_m2_s3)
            .map(|density| 1e-3 * (density * length_s.abs()).sqrt());
        let spread =
            axes.map_or(Matrix3::identity(), |it| it.matrix) * Matrix3::from_diagonal(&sizes);
        // The root of [[t²/3, t/2], [t/2, 1]].
        for (place, factor) in [
            ((0, 0), length_s / 3_f64.sqrt()),
            ((3, 0), 0.75_f64.sqrt()),
            ((3, 3), 0.5),
        ] {
            root.view_mut(place, (3, 3)).copy_from(&(spread * factor));
        }
        root
    }

    /// It is linearised about `reference`, or else about the last estimate.
    pub fn predict(
        &mut self,
        from: Option<&Stage>,
        last: &SquareRootEstimate,
        reference: Option<&SquareRootEstimate>,
        epoch: Epoch,
    ) -> Result<Stage, Error> {
        let about = &reference.unwrap_or(last).values;
        let subarc = self.subarc(from, about, epoch)?;
        let (start, size) = (subarc.orbit.epoch, about.len());
        let mut run = subarc.start(&self.layout.names)?;
        let (mut noise_root, mut since_s) = (DMatrix::zeros(size, size), 0.0);
        let mut transition = DMatrix::identity(size, size);
        let (end_s, is_noisy) = (seconds_of(epoch - start), self.has_process_noise());
        // Over a long gap the orbit turns the noise, so it is added a tenth of a radian at a time.
        let radian_s = subarc.orbit.position_km.norm() / subarc.orbit.velocity_km_s.norm();
        let parts = if is_noisy {
            (end_s.abs() / (0.1 * radian_s)).ceil().max(1.0) as u32
        } else {
            1
        };
        for part in 1..=parts {
            let until = match part == parts {
                true => epoch,
                false => start + (epoch - start) * (f64::from(part) / f64::from(parts)),
            };
            let elapsed_s = subarc.reach(&mut run, until)?;
            let partials = run.interpolated_partials_at(elapsed_s)?.matrix() * &subarc.chain;
            transition.rows_mut(0, 6).copy_from(&partials);
            if is_noisy {
                // It is kept as what it would have been at the start.
                let added = self.noise_root(&run.state_at(elapsed_s)?, elapsed_s - since_s);
                let at_start = transition.clone().lu().solve(&added).unwrap_or(added);
                noise_root = joined(&[&noise_root, &at_start]);
            }
            since_s = elapsed_s;
        }
        let mut warnings = run.warnings();
        warnings.retain(|it| !self.warnings.contains(it));
        self.warnings.extend(warnings);
        let (state, noise_root) = (run.state(), &transition * noise_root);
        let mut values = about.clone();
        set_state(&mut values, [state.position_km, state.velocity_km_s]);
        let predicted = SquareRootEstimate {
            values: values + &transition * (&last.values - about),
            root: joined(&[&(&transition * &last.root), &noise_root]),
        };
        Ok(Stage {
            state,
            transition,
            noise_root,
            filtered: predicted.clone(),
            predicted,
        })
    }

    /// Potter's update. The result is the misses in predicted sigmas, and whether they were used.
    pub fn update(
        &mut self,
        stage: &mut Stage,
        reference: Option<&SquareRootEstimate>,
        observation: &Observation,
    ) -> Result<(Vec<f64>, bool), Error> {
        let (mut estimate, mut misses) = (stage.filtered.clone(), Vec::new());
        let about = &reference.unwrap_or(&stage.filtered).values;
        let state = with_values(stage.state, about);
        let residuals = self.evaluator.residuals(observation, &state, about)?;
        for (part, residual) in residuals.iter().enumerate() {
            let mut slopes = DVector::zeros(about.len());
            slopes.as_mut_slice()[..6].copy_from_slice(&residual.partials);
            for (element, partial) in self.evaluator.own_partials(part) {
                slopes[element] = partial;
            }
            let miss = residual.value - slopes.dot(&(&estimate.values - about));
            let seen = estimate.root.tr_mul(&slopes);
            let variance = seen.norm_squared() + residual.sigma * residual.sigma;
            let gain = &estimate.root * &seen / variance;
            estimate.values += &gain * miss;
            estimate.root -= gain * seen.transpose() / (1.0 + residual.sigma / variance.sqrt());
            misses.push(miss / variance.sqrt());
        }
        let gate = self.estimator.outlier_sigmas;
        let is_used = gate.is_none_or(|sigmas| misses.iter().all(|miss| miss.abs() <= sigmas));
        if is_used {
            stage.filtered = estimate;
        }
        Ok((misses, is_used))
    }
}
