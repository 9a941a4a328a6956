//! One pass of the filter over the observations, and the smoother's way back.

use nalgebra::{DMatrix, DVector, Matrix6, RowVector6};
use orbitrace_dynamics::Error;
use orbitrace_environment::time::seconds_of;

use super::root::{SquareRootEstimate, Stage, joined, smoothed};
use super::step::{Filter, with_values};
use super::verdict::{Evidence, FilterVerdict, judge};
use crate::fit::EstimatorOutput;
use crate::layout::evaluator::Evaluator;
use crate::layout::{Element, Layout, Observation, Role};
use crate::misfit::chance::is_beyond_chance;
use crate::misfit::{NormalisedResidual, ResidualSeries};
use crate::{FilterStep, StateEstimate};

/// Terms of second order are taken as this many times the square of an offset over the radius, since
/// a station may be far nearer than the centre.
const CURVATURE: f64 = 100.0;
/// A linear fit of a large change of orbit may leave this share of its chi-square.
const NONLINEAR_SHARE: f64 = 1e-4;

pub(super) struct FilterPass<'a> {
    filter: Filter<'a>,
    pub prior: SquareRootEstimate,
    stages: Vec<Stage>,
    /// Smoothed: at the orbit's epoch, and then at each stage.
    roots: Vec<SquareRootEstimate>,
    pub series: ResidualSeries<'a>,
    /// By observation.
    pub used: Vec<bool>,
}

/// The observations of each stage.
fn groups(layout: &Layout) -> impl Iterator<Item = &[Observation]> {
    (layout.observations).chunk_by(|one, other| one.epoch == other.epoch)
}

/// The first guess was accepted, so a later state that is refused is the filter's own.
fn divergence(elapsed_s: f64) -> Error {
    let problem = "the filter has diverged, to an estimate that cannot be propagated";
    let remedy = "give a better first guess, or use the batch";
    Error::integration(elapsed_s, problem, remedy)
}

fn smooth(prior: &SquareRootEstimate, stages: &[Stage]) -> Result<Vec<SquareRootEstimate>, Error> {
    let mut roots = vec![stages.last().map_or(prior, |it| &it.filtered).clone()];
    for (index, stage) in stages.iter().enumerate().rev() {
        let before = stages[..index].last().map_or(prior, |it| &it.filtered);
        let problem = "the filter's covariance has become singular";
        let failure = || Error::integration(stage.state.elapsed_s, problem, "add process noise");
        roots.push(smoothed(before, stage, &roots[roots.len() - 1]).ok_or_else(failure)?);
    }
    roots.reverse();
    Ok(roots)
}

impl<'a> FilterPass<'a> {
    /// It is linearised about the smoothed states of an earlier pass, or else about its own estimates.
    pub fn run(
        mut filter: Filter<'a>,
        prior: SquareRootEstimate,
        earlier: Option<&Self>,
    ) -> Result<Self, Error> {
        let layout = filter.layout;
        let (mut stages, mut rows, mut used) = (Vec::<Stage>::new(), Vec::new(), Vec::new());
        for (index, group) in groups(layout).enumerate() {
            let previous = stages.last();
            let last = previous.map_or(&prior, |it| &it.filtered);
            let [from, to] = [index, index + 1].map(|it| earlier.map(|pass| &pass.roots[it]));
            let predicted = filter.predict(previous, last, from, group[0].epoch);
            let mut stage = predicted.map_err(|error| match (error, previous) {
                (Error::Input { .. }, Some(it)) => {
                    divergence(seconds_of(it.state.epoch - layout.epoch))
                }
                (other, _) => other,
            })?;
            for observation in group {
                let (innovations, is_used) = filter.update(&mut stage, to, observation)?;
                let row = |(part, sigmas)| NormalisedResidual {
                    observation: used.len(),
                    part,
                    sigmas,
                    is_used,
                };
                rows.extend(innovations.into_iter().enumerate().map(row));
                used.push(is_used);
            }
            stages.push(stage);
        }
        Ok(Self {
            roots: smooth(&prior, &stages)?,
            series: ResidualSeries {
                layout,
                rows,
                fitted: 0.0,
            },
            filter,
            prior,
            stages,
            used,
        })
    }

    /// The smoothed estimate at the orbit's epoch.
    pub fn estimate(&self) -> &SquareRootEstimate {
        &self.roots[0]
    }

    /// The largest difference of any smoothed estimate from another pass's, in sigmas.
    pub fn distance(&self, other: &Self) -> f64 {
        let pairs = self.roots.iter().zip(&other.roots);
        let distances = pairs.map(|(own, other)| own.sigmas_to(other));
        distances.fold(0.0, f64::max)
    }

    /// Whether a first pass stayed so near its smoothed states that another could change nothing.
    pub fn is_surely_linear(&self) -> bool {
        let is_linear = |it: &Element| match (it.role, &it.parameter) {
            (Role::State | Role::Bias(_), _) => true,
            // The forces are proportional to these parameters.
            (Role::Dynamic(_), it) => matches!(&*it.name, "cr" | "cd") || it.unit == "m/s²",
            (Role::Measurement, _) => false,
        };
        let stays_near = |(stage, smoothed): (&Stage, &SquareRootEstimate)| {
            let radius_km = stage.state.position_km.norm();
            let radian_s = radius_km / stage.state.velocity_km_s.norm();
            let in_km =
                |index: usize, size: f64| size.abs() * if index < 3 { 1.0 } else { radian_s };
            let offset =
                |about: &SquareRootEstimate, it| in_km(it, smoothed.values[it] - about.values[it]);
            let offsets =
                (0..6).flat_map(|it| [offset(&stage.predicted, it), offset(&stage.filtered, it)]);
            // The diagonal of a triangular root shows the thin directions, which the sigmas do not.
            let root = joined(&[&smoothed.root]);
            let widths = (0..6).map(|it| in_km(it, root[(it, it)]));
            CURVATURE * offsets.fold(0.0, f64::max).powi(2) / radius_km
                < widths.fold(f64::INFINITY, f64::min)
        };
        self.filter.layout.elements.iter().all(is_linear)
            && self.stages.iter().zip(&self.roots[1..]).all(stays_near)
    }

    pub fn judge(&self) -> FilterVerdict {
        judge(&self.series, self)
    }

    pub fn output(
        self,
        judgement: FilterVerdict,
        iterations: usize,
    ) -> Result<EstimatorOutput<'a>, Error> {
        let (layout, stages, roots) = (self.filter.layout, &self.stages, &self.roots);
        let mut subarcs = Vec::new();
        for (index, (stage, root)) in stages.iter().zip(roots).enumerate() {
            let (from, end) = (stages[..index].last(), stage.state.epoch);
            if from.map_or(layout.epoch, |it| it.state.epoch) < end {
                let subarc = self.filter.subarc(from, &root.values, end)?;
                subarcs.push(subarc.with_covariance(&root.state_estimate().covariance));
            }
        }
        let mut evaluator = Evaluator::new(layout);
        let (mut residuals, mut history) = (Vec::new(), Vec::new());
        for ((stage, root), group) in stages.iter().zip(&roots[1..]).zip(groups(layout)) {
            let state = with_values(stage.state, &root.values);
            for observation in group {
                let parts = evaluator.residuals(observation, &state, &root.values)?;
                residuals.push(parts.iter().map(|residual| residual.value).collect());
            }
            history.push(FilterStep {
                epoch: stage.state.epoch,
                filtered: stage.filtered.state_estimate(),
                smoothed: root.state_estimate(),
            });
        }
        let StateEstimate { values, covariance } = roots[0].state_estimate();
        Ok(EstimatorOutput {
            is_determined: vec![true; values.len()],
            first_sigmas: self.prior.root.row_iter().map(|row| row.norm()).collect(),
            converged: !judgement.is_lost,
            sigma_factor: 1.0,
            warnings: self.filter.warnings,
            used: self.used,
            series: self.series,
            verdict: judgement.verdict,
            iterations,
            values,
            covariance,
            subarcs,
            residuals,
            history,
        })
    }
}

impl Evidence for FilterPass<'_> {
    fn has_process_noise(&self) -> bool {
        self.filter.has_process_noise()
    }

    fn is_dragged(&self, observation: usize) -> bool {
        let epoch = self.series.epoch(observation);
        let earlier = self.stages.partition_point(|it| it.state.epoch < epoch);
        smooth(&self.prior, &self.stages[..earlier]).is_ok_and(|roots| {
            let sigmas = roots[0].sigmas_to(self.estimate());
            is_beyond_chance(sigmas * sigmas, 1.0, self.prior.values.len())
        })
    }

    fn fits_another_orbit(&self, edited: &[usize]) -> bool {
        let (layout, since) = (self.filter.layout, self.series.epoch(edited[0]));
        let mut place = (layout.observations).partition_point(|it| it.epoch < since);
        let steps = self.stages.iter().zip(&self.roots[1..]).zip(groups(layout));
        let (mut transition, mut slopes, mut misses) =
            (Matrix6::identity(), Vec::new(), Vec::new());
        let (mut of_edited, mut count, mut evaluator) = (0.0, 0.0, Evaluator::new(layout));
        for ((stage, root), group) in steps.filter(|(_, group)| group[0].epoch >= since) {
            transition = stage.transition.fixed_view::<6, 6>(0, 0) * transition;
            let state = with_values(stage.state, &root.values);
            for observation in group {
                let is_edited = edited.binary_search(&place).is_ok();
                let parts = evaluator.residuals(observation, &state, &root.values);
                let parts = parts.iter().filter(|_| is_edited || self.used[place]);
                for part in parts.flatten() {
                    let miss = part.value / part.sigma;
                    slopes.extend(&(RowVector6::from(part.partials) * transition / part.sigma));
                    misses.push(miss);
                    if is_edited {
                        (of_edited, count) = (of_edited + miss * miss, count + 1.0);
                    }
                }
                place += 1;
            }
        }
        let design = DMatrix::from_row_slice(misses.len(), 6, &slopes);
        let explained = design.qr().q().tr_mul(&DVector::from_vec(misses));
        let left = of_edited - explained.norm_squared();
        left < NONLINEAR_SHARE * of_edited || !is_beyond_chance(left, count, 1)
    }
}
