//! The result of a batch or of a filter.

use hifitime::Epoch;
use nalgebra::{DMatrix, DVector, Vector3};
use orbitrace_dynamics::{Error, Orbit, Spacecraft};

use crate::estimate::{doubt, estimate};
use crate::layout::Layout;
use crate::leg::Leg;
use crate::misfit::{Misses, Verdict};
use crate::{Estimate, Estimator, a_priori, physical};

/// As a share of the orbit's radius. Noise and small forces leave far less.
const MAX_USUAL_MISS: f64 = 1e-3;

/// What is left of one measurement.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Remainder {
    pub epoch: Epoch,
    pub kind: String,
    pub station: Option<String>,
    /// Observed less computed. A position or a velocity is radial, in-track and cross-track.
    pub values: Vec<f64>,
    /// False for an outlier.
    pub is_used: bool,
}

/// The residuals of one kind of measurement.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct KindSummary {
    pub kind: String,
    pub unit: String,
    pub used: usize,
    pub edited: usize,
    /// Of those that are used. For a vector it is that of the length.
    pub rms: f64,
    /// As [`Fit::normalised_rms`], for this kind.
    pub normalised_rms: Option<f64>,
}

/// The estimated vector at one time, in the order of [`Fit::estimates`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Belief {
    pub values: DVector<f64>,
    pub covariance: DMatrix<f64>,
}

/// What a filter knows at an epoch that has measurements.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FilterStep {
    /// In TAI.
    pub epoch: Epoch,
    /// From the measurements so far.
    pub filtered: Belief,
    /// From all of them.
    pub smoothed: Belief,
}

/// A leg, with the covariance of its first state and its named parameters.
#[derive(Clone, Debug)]
pub(crate) struct Stretch {
    pub leg: Leg,
    pub covariance: DMatrix<f64>,
}

pub(crate) struct Findings<'a> {
    pub converged: bool,
    pub iterations: usize,
    pub values: DVector<f64>,
    pub covariance: DMatrix<f64>,
    pub sigma_factor: f64,
    pub is_determined: Vec<bool>,
    /// Those that a filter started from. A batch has none.
    pub first_sigmas: Vec<f64>,
    pub residuals: Vec<Vec<f64>>,
    pub used: Vec<bool>,
    pub stretches: Vec<Stretch>,
    pub history: Vec<FilterStep>,
    pub warnings: Vec<String>,
    pub misses: Misses<'a>,
    pub verdict: Verdict,
}

/// An orbit and parameters that fit measurements. A filter's are the smoothed ones at the orbit's epoch.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fit {
    /// If not, the rest is only where the estimator gave up, or what a filter wrongly believes.
    pub converged: bool,
    /// The linear problems that a batch solved, or the passes of a filter up to the one that stands.
    pub iterations: usize,
    /// At the epoch of the first guess.
    pub orbit: Orbit,
    /// The state's six, if it was estimated, and then the parameters in the order given.
    pub estimates: Vec<Estimate>,
    /// Of the estimates, with the effect of the considered parameters.
    pub covariance: DMatrix<f64>,
    /// By which a batch widened its sigmas, for residuals that exceed the stated noise. Otherwise 1.
    pub sigma_factor: f64,
    /// The measure of fit: the root of the reduced chi-square, which is near 1 if the noise is as stated.
    ///
    /// A filter's is that of its innovations. It is `None` without a stated noise, or without more
    /// measurements than estimates.
    pub normalised_rms: Option<f64>,
    /// Where a warning about the residuals found them to change: the first observation after that.
    pub misfit_since: Option<Epoch>,
    /// In the order of time.
    pub residuals: Vec<Remainder>,
    /// In the order in which the kinds first occur.
    pub kinds: Vec<KindSummary>,
    /// Empty for a batch.
    pub history: Vec<FilterStep>,
    /// What the runs had to assume, what is not observable, and what the data contradict.
    pub warnings: Vec<String>,
    pub(crate) stretches: Vec<Stretch>,
    pub(crate) names: Vec<String>,
}

impl Fit {
    pub(crate) fn new(
        estimator: &Estimator,
        layout: &Layout,
        findings: Findings,
    ) -> Result<Self, Error> {
        let (values, covariance) = (&findings.values, &findings.covariance);
        let sigma =
            |index: usize| findings.is_determined[index].then(|| covariance[(index, index)].sqrt());
        let estimates: Vec<_> = (0..values.len())
            .map(|index| {
                estimate(
                    layout,
                    index,
                    values[index],
                    sigma(index),
                    findings.first_sigmas.get(index).copied(),
                )
            })
            .collect();
        let used = findings.misses.used();
        let normalised_rms = |kind: Option<&str>| {
            used.normalised_rms(kind)
                .filter(|_| estimator.is_noise_stated)
        };
        let mut orbit = estimator.orbit;
        if estimator.estimates_state {
            [orbit.position_km, orbit.velocity_km_s] =
                [0, 3].map(|first| Vector3::from(values.fixed_rows::<3>(first)));
        }
        let (mut residuals, mut kinds) = (Vec::new(), Vec::<KindSummary>::new());
        for ((observation, values), is_used) in layout
            .observations
            .iter()
            .zip(findings.residuals)
            .zip(findings.used)
        {
            let (measurement, kind) = (
                &observation.measurement,
                observation.measurement.kind().to_owned(),
            );
            let index = kinds
                .iter()
                .position(|summary| summary.kind == kind)
                .unwrap_or_else(|| {
                    kinds.push(KindSummary {
                        kind: kind.clone(),
                        unit: measurement.unit().into(),
                        used: 0,
                        edited: 0,
                        rms: 0.0,
                        normalised_rms: normalised_rms(Some(&kind)),
                    });
                    kinds.len() - 1
                });
            *(if is_used {
                &mut kinds[index].used
            } else {
                &mut kinds[index].edited
            }) += 1;
            kinds[index].rms += values
                .iter()
                .filter(|_| is_used)
                .map(|value| value * value)
                .sum::<f64>();
            residuals.push(Remainder {
                epoch: observation.epoch,
                kind,
                station: measurement.station().map(String::from),
                values,
                is_used,
            });
        }
        kinds
            .iter_mut()
            .for_each(|kind| kind.rms = (kind.rms / kind.used.max(1) as f64).sqrt());
        let mut warnings = findings.warnings;
        warnings.sort();
        warnings.dedup();
        warnings.extend(estimates.iter().filter_map(doubt));
        let most_m = MAX_USUAL_MISS * 1e3 * orbit.position_km.norm();
        if let Some(kind) = kinds
            .iter()
            .find(|it| it.kind == "position" && it.rms > most_m)
        {
            warnings.push(format!(
                "the positions are missed by {:.0} km; check the frame of a file that names none, the first guess, the forces, and for a manoeuvre",
                1e-3 * kind.rms
            ));
        }
        warnings.extend(findings.verdict.warnings);
        if findings.converged {
            warnings.extend(a_priori::warning(estimator, layout, values)?);
            warnings.extend(physical::warnings(&estimates, &findings.history));
        }
        Ok(Self {
            normalised_rms: normalised_rms(None),
            misfit_since: findings.verdict.since,
            converged: findings.converged,
            iterations: findings.iterations,
            covariance: findings.covariance,
            sigma_factor: findings.sigma_factor,
            history: findings.history,
            stretches: findings.stretches,
            names: layout.names.clone(),
            orbit,
            estimates,
            residuals,
            kinds,
            warnings,
        })
    }

    /// The spacecraft at the first epoch of [`ephemeris`](Self::ephemeris), with the estimates for then.
    #[doc(hidden)]
    pub fn first_spacecraft(&self) -> Option<&Spacecraft> {
        Some(&self.stretches.first()?.leg.spacecraft)
    }

    /// The estimate of this name.
    pub fn estimate(&self, name: &str) -> Option<&Estimate> {
        self.estimates.iter().find(|estimate| estimate.name == name)
    }

    /// The estimates that are not of the state.
    pub fn parameters(&self) -> &[Estimate] {
        let has_state = self
            .estimates
            .first()
            .is_some_and(|first| first.name == "x_km");
        &self.estimates[if has_state { 6 } else { 0 }..]
    }

    /// The correlation of two estimates by their places, unless one has no sigma.
    pub fn correlation(&self, first: usize, second: usize) -> Option<f64> {
        let sigmas = self.estimates.get(first)?.sigma? * self.estimates.get(second)?.sigma?;
        Some(self.covariance[(first, second)] / sigmas)
    }

    /// The RMS of the positions in three dimensions, or else that of the first kind of range.
    pub fn rms_m(&self) -> Option<f64> {
        let lengths = self.kinds.iter().filter(|kind| kind.unit == "m");
        lengths
            .min_by_key(|kind| kind.kind != "position")
            .map(|kind| kind.rms)
    }
}
