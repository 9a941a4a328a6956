//! An extended Kalman filter in square-root form, and the smoother of Rauch, Tung and Striebel.

mod root;

use hifitime::Epoch;
use nalgebra::{DMatrix, DVector, Vector3};
use orbitrace_dynamics::{Error, State};
use orbitrace_environment::FrameAxes;
use orbitrace_environment::time::seconds_of;
use root::{Root, Stage, joined, smoothed};

use crate::fit::{Findings, Stretch};
use crate::layout::{Element, Layout, Observation};
use crate::leg::Leg;
use crate::{Belief, Estimator, FilterStep, Fit};

/// A filter has lost the orbit if it misses by this many of its own sigmas, as the median of its last half.
const LOST_SIGMAS: f64 = 10.0;

fn with_values(mut state: State, values: &DVector<f64>) -> State {
    [state.position_km, state.velocity_km_s] =
        [0, 3].map(|first| Vector3::from(values.fixed_rows::<3>(first)));
    state
}

struct Filter<'a> {
    estimator: &'a Estimator,
    layout: &'a Layout,
    warnings: Vec<String>,
}

impl Filter<'_> {
    fn prior(&self) -> Result<Root, Error> {
        check(self.estimator, self.layout)?;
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

    fn leg(&self, start: (Epoch, f64), values: &DVector<f64>, end: Epoch) -> Result<Leg, Error> {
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

    fn predict(&mut self, start: (Epoch, f64), last: &Root, epoch: Epoch) -> Result<Stage, Error> {
        let (leg, size) = (self.leg(start, &last.values, epoch)?, last.values.len());
        let mut run = leg.start(&self.layout.names())?;
        let (mut noise_root, mut since_s) = (DMatrix::zeros(size, size), 0.0);
        let mut transition = DMatrix::identity(size, size);
        let (end_s, is_noisy) = (
            seconds_of(epoch - start.0),
            self.estimator.noise_m2_s3 != [0.0; 3]
                || self.layout.elements.iter().any(|it| it.unknown.walk > 0.0),
        );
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
            (run.state(), &transition * noise_root, last.values.clone());
        values
            .iter_mut()
            .zip(state.position_km.iter().chain(&state.velocity_km_s))
            .for_each(|(value, new)| *value = *new);
        let predicted = Root {
            values,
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

    /// Potter's update. The result is the largest miss in predicted sigmas, and whether it was used.
    fn update(&self, stage: &mut Stage, observation: &Observation) -> Result<(f64, bool), Error> {
        let (mut estimate, mut largest) = (stage.filtered.clone(), 0.0_f64);
        for residual in observation.residuals(
            &with_values(stage.state, &estimate.values),
            &estimate.values,
        )? {
            let slope = |index| {
                residual
                    .partials
                    .get(index)
                    .copied()
                    .unwrap_or(f64::from(observation.bias == Some(index)))
            };
            let slopes = DVector::from_fn(estimate.values.len(), |index, _| slope(index));
            let miss = residual.value - slopes.dot(&(&estimate.values - &stage.filtered.values));
            let seen = estimate.root.tr_mul(&slopes);
            let variance = seen.norm_squared() + residual.sigma * residual.sigma;
            let gain = &estimate.root * &seen / variance;
            estimate.values += &gain * miss;
            estimate.root -= gain * seen.transpose() / (1.0 + residual.sigma / variance.sqrt());
            largest = largest.max(miss.abs() / variance.sqrt());
        }
        let is_used = self
            .estimator
            .outlier_sigmas
            .is_none_or(|sigmas| largest <= sigmas);
        if is_used {
            stage.filtered = estimate;
        }
        Ok((largest, is_used))
    }
}

pub(crate) fn check(estimator: &Estimator, layout: &Layout) -> Result<(), Error> {
    if !estimator.estimates_state {
        return Err(Error::input(
            "estimate",
            "a filter always estimates the state",
            "add it, or use the batch",
        ));
    }
    for Element {
        parameter,
        unknown,
        piece,
        ..
    } in &layout.elements
    {
        let name = &parameter.name;
        if unknown.is_considered {
            return Err(Error::input(
                "estimate",
                format!("a filter cannot only consider {name}"),
                "estimate it, or use the batch",
            ));
        } else if piece.is_some() {
            return Err(Error::input(
                "piecewise",
                format!("a filter cannot cut {name} into pieces"),
                "give it a walk, or use the batch",
            ));
        } else if name == "mass_kg" {
            return Err(Error::input(
                "estimate",
                "a filter cannot estimate the mass",
                "use the batch",
            ));
        }
    }
    Ok(())
}

pub(crate) fn fit(estimator: &Estimator, layout: &Layout) -> Result<Fit, Error> {
    let mut filter = Filter {
        estimator,
        layout,
        warnings: Vec::new(),
    };
    let (prior, origin) = (
        filter.prior()?,
        (layout.epoch, estimator.spacecraft.mass_kg),
    );
    let groups: Vec<_> = layout
        .observations
        .chunk_by(|one, other| one.epoch == other.epoch)
        .collect();
    let (mut stages, mut misses, mut used) = (Vec::<Stage>::new(), Vec::new(), Vec::new());
    for group in &groups {
        let (start, last) = stages.last().map_or((origin, &prior), |it| {
            ((it.state.epoch, it.state.mass_kg), &it.filtered)
        });
        let mut stage = filter.predict(start, last, group[0].epoch)?;
        for observation in *group {
            let (miss, is_used) = filter.update(&mut stage, observation)?;
            misses.push(miss);
            used.push(is_used);
        }
        stages.push(stage);
    }

    let mut roots = Vec::from_iter(stages.last().map(|stage| stage.filtered.clone()));
    for (index, stage) in stages.iter().enumerate().rev() {
        let before = index
            .checked_sub(1)
            .map_or(&prior, |it| &stages[it].filtered);
        let problem = "the filter's covariance has become singular";
        let failure = || Error::integration(stage.state.elapsed_s, problem, "add process noise");
        roots.push(smoothed(before, stage, &roots[roots.len() - 1]).ok_or_else(failure)?);
    }
    roots.reverse();

    let starts = [origin].into_iter().chain(
        stages
            .iter()
            .map(|stage| (stage.state.epoch, stage.state.mass_kg)),
    );
    let mut stretches = Vec::new();
    for ((start, root), stage) in starts
        .zip(&roots)
        .zip(&stages)
        .filter(|((start, _), stage)| start.0 < stage.state.epoch)
    {
        let leg = filter.leg(start, &root.values, stage.state.epoch)?;
        stretches.push(Stretch {
            covariance: &leg.chain * root.belief().covariance * leg.chain.transpose(),
            leg,
        });
    }
    let (mut residuals, mut history) = (Vec::new(), Vec::new());
    for ((stage, root), group) in stages.iter().zip(&roots[1..]).zip(groups) {
        for observation in group {
            let parts =
                observation.residuals(&with_values(stage.state, &root.values), &root.values)?;
            residuals.push(parts.iter().map(|residual| residual.value).collect());
        }
        history.push(FilterStep {
            epoch: stage.state.epoch,
            filtered: stage.filtered.belief(),
            smoothed: root.belief(),
        });
    }
    let mut late = misses.split_off(misses.len() / 2);
    late.sort_by(f64::total_cmp);
    let Belief { values, covariance } = roots[0].belief();
    let findings = Findings {
        is_determined: vec![true; values.len()],
        converged: late[late.len() / 2] <= LOST_SIGMAS,
        iterations: 1,
        sigma_factor: 1.0,
        warnings: filter.warnings,
        values,
        covariance,
        stretches,
        residuals,
        used,
        history,
    };
    Ok(Fit::new(estimator, layout, findings))
}
