//! One pass of the filter over the observations, and the smoother's way back.

use hifitime::Epoch;
use nalgebra::{DMatrix, DVector, Matrix6, RowVector6};
use orbitrace_dynamics::Error;
use orbitrace_environment::time::seconds_of;

use super::root::{Root, Stage, joined, smoothed};
use super::step::{Filter, with_values};
use super::verdict::{Evidence, Judgement, judge};
use crate::fit::{Findings, Stretch};
use crate::layout::{Layout, Observation, Role};
use crate::misfit::chance::is_beyond_chance;
use crate::misfit::{Miss, Misses};
use crate::{Belief, FilterStep};

/// Terms of second order are taken as this many times the square of an offset over the radius, since
/// a station may be far nearer than the centre.
const CURVATURE: f64 = 100.0;
/// A linear fit of a large change of orbit may leave this share of its chi-square.
const NONLINEAR_SHARE: f64 = 1e-4;

pub(super) struct Pass<'a> {
    filter: Filter<'a>,
    pub prior: Root,
    stages: Vec<Stage>,
    /// Smoothed: at the orbit's epoch, and then at each stage.
    roots: Vec<Root>,
    pub misses: Misses<'a>,
    /// By observation.
    pub used: Vec<bool>,
}

/// The observations of each stage.
fn groups(layout: &Layout) -> impl Iterator<Item = &[Observation]> {
    (layout.observations).chunk_by(|one, other| one.epoch == other.epoch)
}

fn origin(filter: &Filter) -> (Epoch, f64) {
    (filter.layout.epoch, filter.estimator.spacecraft.mass_kg)
}

/// The first guess was accepted, so a later state that is refused is the filter's own.
fn divergence(elapsed_s: f64) -> Error {
    Error::integration(
        elapsed_s,
        "the filter has diverged, to an estimate that cannot be propagated",
        "give a better first guess, or use the batch",
    )
}

fn smooth(prior: &Root, stages: &[Stage]) -> Result<Vec<Root>, Error> {
    let mut roots = vec![stages.last().map_or(prior, |it| &it.filtered).clone()];
    for (index, stage) in stages.iter().enumerate().rev() {
        let before = index
            .checked_sub(1)
            .map_or(prior, |it| &stages[it].filtered);
        let problem = "the filter's covariance has become singular";
        let failure = || Error::integration(stage.state.elapsed_s, problem, "add process noise");
        roots.push(smoothed(before, stage, &roots[roots.len() - 1]).ok_or_else(failure)?);
    }
    roots.reverse();
    Ok(roots)
}

impl<'a> Pass<'a> {
    /// It is linearised about the smoothed states of an earlier pass, or else about its own estimates.
    pub fn run(mut filter: Filter<'a>, prior: Root, earlier: Option<&Self>) -> Result<Self, Error> {
        let layout = filter.layout;
        let (mut stages, mut rows, mut used) = (Vec::<Stage>::new(), Vec::new(), Vec::new());
        for (index, group) in groups(layout).enumerate() {
            let (start, last) = stages.last().map_or((origin(&filter), &prior), |it| {
                ((it.state.epoch, it.state.mass_kg), &it.filtered)
            });
            let [from, to] = [index, index + 1].map(|it| earlier.map(|pass| &pass.roots[it]));
            let mut stage = (filter.predict(start, last, from, group[0].epoch)).map_err(
                |error| match error {
                    Error::Input { .. } if index > 0 => {
                        divergence(seconds_of(start.0 - layout.epoch))
                    }
                    other => other,
                },
            )?;
            for observation in group {
                let (misses, is_used) = filter.update(&mut stage, to, observation)?;
                rows.extend(misses.into_iter().enumerate().map(|(part, sigmas)| Miss {
                    observation: used.len(),
                    part,
                    sigmas,
                    is_used,
                }));
                used.push(is_used);
            }
            stages.push(stage);
        }
        Ok(Self {
            roots: smooth(&prior, &stages)?,
            misses: Misses {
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
    pub fn estimate(&self) -> &Root {
        &self.roots[0]
    }

    /// The largest difference of any smoothed estimate from another pass's, in sigmas.
    pub fn distance(&self, other: &Self) -> f64 {
        let pairs = self.roots.iter().zip(&other.roots);
        pairs
            .map(|(own, other)| own.sigmas_to(other))
            .fold(0.0, f64::max)
    }

    /// Whether a first pass stayed so near its smoothed states that another could change nothing.
    pub fn is_surely_linear(&self) -> bool {
        let mut dynamic =
            (self.filter.layout.elements.iter()).filter(|it| matches!(it.role, Role::Dynamic(_)));
        let stays_near = |(stage, smoothed): (&Stage, &Root)| {
            let radius_km = stage.state.position_km.norm();
            let radian_s = radius_km / stage.state.velocity_km_s.norm();
            let in_km =
                |index: usize, size: f64| size.abs() * if index < 3 { 1.0 } else { radian_s };
            let offsets = [&stage.predicted, &stage.filtered]
                .into_iter()
                .flat_map(|about| {
                    (0..6).map(|it| in_km(it, smoothed.values[it] - about.values[it]))
                });
            // The diagonal of a triangular root shows the thin directions, which the sigmas do not.
            let root = joined(&[&smoothed.root]);
            let widths = (0..6).map(|it| in_km(it, root[(it, it)]));
            CURVATURE * offsets.fold(0.0, f64::max).powi(2) / radius_km
                < widths.fold(f64::INFINITY, f64::min)
        };
        // The forces are proportional to these parameters.
        dynamic.all(|it| matches!(&*it.parameter.name, "cr" | "cd") || it.parameter.unit == "m/s²")
            && self.stages.iter().zip(&self.roots[1..]).all(stays_near)
    }

    pub fn judge(&self) -> Judgement {
        judge(&self.misses, self)
    }

    pub fn findings(self, judgement: Judgement, iterations: usize) -> Result<Findings<'a>, Error> {
        let (layout, stages, roots) = (self.filter.layout, &self.stages, &self.roots);
        let starts = [origin(&self.filter)].into_iter().chain(
            stages
                .iter()
                .map(|stage| (stage.state.epoch, stage.state.mass_kg)),
        );
        let mut stretches = Vec::new();
        for ((start, root), stage) in starts
            .zip(roots)
            .zip(stages)
            .filter(|((start, _), stage)| start.0 < stage.state.epoch)
        {
            let leg = self.filter.leg(start, &root.values, stage.state.epoch)?;
            stretches.push(Stretch {
                covariance: &leg.chain * root.belief().covariance * leg.chain.transpose(),
                leg,
            });
        }
        let (mut residuals, mut history) = (Vec::new(), Vec::new());
        for ((stage, root), group) in stages.iter().zip(&roots[1..]).zip(groups(layout)) {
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
        let Belief { values, covariance } = roots[0].belief();
        Ok(Findings {
            is_determined: vec![true; values.len()],
            first_sigmas: self.prior.root.row_iter().map(|row| row.norm()).collect(),
            converged: !judgement.is_lost,
            sigma_factor: 1.0,
            warnings: self.filter.warnings,
            used: self.used,
            misses: self.misses,
            verdict: judgement.verdict,
            iterations,
            values,
            covariance,
            stretches,
            residuals,
            history,
        })
    }
}

impl Evidence for Pass<'_> {
    fn has_process_noise(&self) -> bool {
        self.filter.has_process_noise()
    }

    fn is_dragged(&self, observation: usize) -> bool {
        let epoch = self.misses.epoch(observation);
        let earlier = self.stages.partition_point(|it| it.state.epoch < epoch);
        smooth(&self.prior, &self.stages[..earlier]).is_ok_and(|roots| {
            let sigmas = roots[0].sigmas_to(self.estimate());
            is_beyond_chance(sigmas * sigmas, 1.0, self.prior.values.len())
        })
    }

    fn fits_another_orbit(&self, edited: &[usize]) -> bool {
        let (layout, since) = (self.filter.layout, self.misses.epoch(edited[0]));
        let mut place = (layout.observations).partition_point(|it| it.epoch < since);
        let steps = self.stages.iter().zip(&self.roots[1..]).zip(groups(layout));
        let (mut transition, mut slopes, mut misses) =
            (Matrix6::identity(), Vec::new(), Vec::new());
        let (mut of_edited, mut count) = (0.0, 0.0);
        for ((stage, root), group) in steps.filter(|(_, group)| group[0].epoch >= since) {
            transition = stage.transition.fixed_view::<6, 6>(0, 0) * transition;
            let state = with_values(stage.state, &root.values);
            for observation in group {
                let is_edited = edited.binary_search(&place).is_ok();
                let parts = observation
                    .residuals(&state, &root.values)
                    .into_iter()
                    .flatten();
                for part in parts.filter(|_| is_edited || self.used[place]) {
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
