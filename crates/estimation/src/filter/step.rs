//! A filter's prediction and its update.

use hifitime::Epoch;
use nalgebra::{DMatrix, DVector, Vector3};
use orbitrace_dynamics::{Error, State};
use orbitrace_environment::FrameAxes;
use orbitrace_environment::time::seconds_of;

use super::root::{Root, Stage, joined};
use crate::Estimator;
use crate::layout::{Layout, Observation};
use crate::leg::Leg;

pub(super) fn with_values(mut state: State, values: &DVector<f64>) -> State {
    [state.position_km, state.velocity_km_s] =
        [0, 3].map(|first| Vector3::from(values.fixed_rows::<3>(first)));
    state
}

#[derive(Clone)]
pub(super) struct Filter<'a> {
    pub estimator: &'a Estimator,
    pub layout: &'a Layout,
    pub warnings: Vec<String>,
}

impl Filter<'_> {
    pub fn has_process_noise(&self) -> bool {
        self.estimator.noise_m2_s3 != [0.0; 3]
            || self.layout.elements.iter().any(|it| it.unknown.walk > 0.0)
    }

    pub fn prior(&self) -> Result<Root, Error> {
        let sigmas = self
            .layout
            .elements
            .iter()
            .map(|element| element.unknown.sigma.unwrap_or(element.parameter.scale));
        let mut root = DMatrix::from_diagonal(&DVector::from_vec(sigmas.collect()));
        if let Some(of_state) = Layout::state_root(self.estimator)? {
            root.view_mut((0, 0), (6, 6)).copy_from(&of_state);
        }
        Ok(Root {
            values: self.layout.first_values(),
            root,
        })
    }

    pub fn leg(
        &self,
        start: (Epoch, f64),
        values: &DVector<f64>,
        end: Epoch,
    ) -> Result<Leg, Error> {
        let mut leg = Leg::first(self.estimator, self.layout, values, end)?;
        (leg.orbit.epoch, leg.spacecraft.mass_kg) = start;
        Ok(leg)
    }

    /// The noise of a step, to which the orbit is a straight line.
    fn noise_root(&self, state: &State, length_s: f64) -> DMatrix<f64> {
        let walks = self
            .layout
            .elements
            .iter()
            .map(|element| element.unknown.walk * (length_s.abs() / 86_400.0).sqrt());
        let mut root = DMatrix::from_diagonal(&DVector::from_vec(walks.collect()));
        let axes = FrameAxes::radial_in_cross(state.position_km, state.velocity_km_s);
        let sizes = Vector3::from(self.estimator.noise_m2_s3)
            .map(|density| 1e-3 * (density * length_s.abs()).sqrt());
        let spread = axes.map_or(nalgebra::Matrix3::identity(), |it| it.matrix)
            * nalgebra::Matrix3::from_diagonal(&sizes);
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
        start: (Epoch, f64),
        last: &Root,
        reference: Option<&Root>,
        epoch: Epoch,
    ) -> Result<Stage, Error> {
        let about = &reference.unwrap_or(last).values;
        let (leg, size) = (self.leg(start, about, epoch)?, about.len());
        let mut run = leg.start(&self.layout.names())?;
        let (mut noise_root, mut since_s) = (DMatrix::zeros(size, size), 0.0);
        let mut transition = DMatrix::identity(size, size);
        let (end_s, is_noisy) = (seconds_of(epoch - start.0), self.has_process_noise());
        // Over a long gap the orbit turns the noise, so it is added a tenth of a radian at a time.
        let radian_s = leg.orbit.position_km.norm() / leg.orbit.velocity_km_s.norm();
        let parts = if is_noisy {
            (end_s.abs() / (0.1 * radian_s)).ceil().max(1.0) as u32
        } else {
            1
        };
        for part in 1..=parts {
            let until = if part == parts {
                epoch
            } else {
                start.0 + (epoch - start.0) * (f64::from(part) / f64::from(parts))
            };
            let elapsed_s = leg.reach(&mut run, until)?;
            let partials = run.interpolated_partials_at(elapsed_s)?.matrix() * &leg.chain;
            transition.rows_mut(0, 6).copy_from(&partials);
            if is_noisy {
                // It is kept as what it would have been at the start.
                let added = self.noise_root(&run.state_at(elapsed_s)?, elapsed_s - since_s);
                noise_root = joined(&[
                    &noise_root,
                    &transition.clone().lu().solve(&added).unwrap_or(added),
                ]);
            }
            since_s = elapsed_s;
        }
        self.warnings.extend(
            run.warnings()
                .into_iter()
                .filter(|it| !self.warnings.contains(it))
                .collect::<Vec<_>>(),
        );
        let (state, noise_root, mut values) =
            (run.state(), &transition * noise_root, about.clone());
        values
            .iter_mut()
            .zip(state.position_km.iter().chain(&state.velocity_km_s))
            .for_each(|(value, new)| *value = *new);
        let predicted = Root {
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
        &self,
        stage: &mut Stage,
        reference: Option<&Root>,
        observation: &Observation,
    ) -> Result<(Vec<f64>, bool), Error> {
        let (mut estimate, mut misses) = (stage.filtered.clone(), Vec::new());
        let about = &reference.unwrap_or(&stage.filtered).values;
        for residual in observation.residuals(&with_values(stage.state, about), about)? {
            let slope = |index| {
                residual
                    .partials
                    .get(index)
                    .copied()
                    .unwrap_or(f64::from(observation.bias == Some(index)))
            };
            let slopes = DVector::from_fn(estimate.values.len(), |index, _| slope(index));
            let miss = residual.value - slopes.dot(&(&estimate.values - about));
            let seen = estimate.root.tr_mul(&slopes);
            let variance = seen.norm_squared() + residual.sigma * residual.sigma;
            let gain = &estimate.root * &seen / variance;
            estimate.values += &gain * miss;
            estimate.root -= gain * seen.transpose() / (1.0 + residual.sigma / variance.sqrt());
            misses.push(miss / variance.sqrt());
        }
        let is_used = self
            .estimator
            .outlier_sigmas
            .is_none_or(|sigmas| misses.iter().all(|miss| miss.abs() <= sigmas));
        if is_used {
            stage.filtered = estimate;
        }
        Ok((misses, is_used))
    }
}
