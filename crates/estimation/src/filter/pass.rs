//! One pass of the filter over the observations, and the smoother's way back.

use hifitime::Epoch;
use orbitrace_dynamics::Error;

use super::root::{Root, Stage, smoothed};
use super::step::{Filter, with_values};
use super::verdict::{Judgement, judge};
use crate::fit::{Findings, Stretch};
use crate::layout::{Layout, Observation};
use crate::misfit::chance::is_beyond_chance;
use crate::misfit::{Miss, Misses};
use crate::{Belief, FilterStep};

pub(super) struct Pass<'a> {
    filter: Filter<'a>,
    prior: Root,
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
            let mut stage = filter.predict(start, last, from, group[0].epoch)?;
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

    pub fn judge(&self) -> Judgement {
        let is_dragged = |observation: usize| {
            let epoch = self.misses.epoch(observation);
            let earlier = self.stages.partition_point(|it| it.state.epoch < epoch);
            smooth(&self.prior, &self.stages[..earlier]).is_ok_and(|roots| {
                let sigmas = roots[0].sigmas_to(self.estimate());
                is_beyond_chance(sigmas * sigmas, 1.0, self.prior.values.len())
            })
        };
        judge(&self.misses, self.filter.has_process_noise(), is_dragged)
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
