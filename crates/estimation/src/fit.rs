//! The result of a batch or of a filter.

use hifitime::Epoch;
use nalgebra::{DMatrix, DVector};
use orbitrace_dynamics::{Error, Orbit, Spacecraft};

use crate::estimate::{doubt, estimate};
use crate::layout::{Layout, state_of};
use crate::misfit::{ResidualSeries, Verdict};
use crate::subarc::FittedSubarc;
use crate::{Estimate, Estimator, a_priori, physical};

/// As a share of the orbit's radius. Noise and small forces leave far less.
const MAX_USUAL_MISS: f64 = 1e-3;

/// What is left of one measurement.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct PostFitResidual {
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
pub struct StateEstimate {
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
    pub filtered: StateEstimate,
    /// From all of them.
    pub smoothed: StateEstimate,
}

/// What a batch or a filter hands over.
pub(crate) struct EstimatorOutput<'a> {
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
    pub subarcs: Vec<FittedSubarc>,
    pub history: Vec<FilterStep>,
    pub warnings: Vec<String>,
    pub series: ResidualSeries<'a>,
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
    pub residuals: Vec<PostFitResidual>,
    /// In the order in which the kinds first occur.
    pub kinds: Vec<KindSummary>,
    /// Empty for a batch.
    pub history: Vec<FilterStep>,
    /// What the runs had to assume, what is not observable, and what the data contradict.
    pub warnings: Vec<String>,
    pub(crate) subarcs: Vec<FittedSubarc>,
    pub(crate) names: Vec<String>,
}

impl Fit {
    pub(crate) fn new(
        estimator: &Estimator,
        layout: &Layout,
        output: EstimatorOutput,
    ) -> Result<Self, Error> {
        let (values, covariance) = (&output.values, &output.covariance);
        let estimate = |index: usize| {
            let sigma = output.is_determined[index].then(|| covariance[(index, index)].sqrt());
            let first_sigma = output.first_sigmas.get(index).copied();
            estimate(layout, index, values[index], sigma, first_sigma)
        };
        let estimates = Vec::from_iter((0..values.len()).map(estimate));
        let mut orbit = estimator.orbit;
        if estimator.estimates_state {
            [orbit.position_km, orbit.velocity_km_s] = state_of(values);
        }
        let (mut residuals, mut kinds) = (Vec::new(), Vec::<KindSummary>::new());
        let rows = output.residuals.into_iter().zip(output.used);
        for (observation, (values, is_used)) in layout.observations.iter().zip(rows) {
            let measurement = &observation.measurement;
            let known = kinds.iter().position(|it| it.kind == measurement.kind());
            let index = known.unwrap_or_else(|| {
                kinds.push(KindSummary {
                    kind: measurement.kind().into(),
                    unit: measurement.unit().into(),
                    used: 0,
                    edited: 0,
                    rms: 0.0,
                    normalised_rms: None,
                });
                kinds.len() - 1
            });
            let summary = &mut kinds[index];
            if is_used {
                summary.used += 1;
                summary.rms += values.iter().map(|value| value * value).sum::<f64>();
            } else {
                summary.edited += 1;
            }
            residuals.push(PostFitResidual {
                epoch: observation.epoch,
                kind: measurement.kind().into(),
                station: measurement.station().map(String::from),
                values,
                is_used,
            });
        }
        let used = estimator.is_noise_stated.then(|| output.series.used());
        let normalised_rms = |kind: Option<&str>| used.as_ref()?.normalised_rms(kind);
        for summary in &mut kinds {
            summary.rms = (summary.rms / summary.used.max(1) as f64).sqrt();
            summary.normalised_rms = normalised_rms(Some(&summary.kind));
        }
        let mut warnings = output.warnings;
        warnings.sort();
        warnings.dedup();
        warnings.extend(estimates.iter().filter_map(doubt));
        let max_m = MAX_USUAL_MISS * 1e3 * orbit.position_km.norm();
        let positions = kinds.iter().find(|it| it.kind == "position");
        if let Some(kind) = positions.filter(|it| it.rms > max_m) {
            warnings.push(format!(
                "the positions are missed by {:.0} km; check the frame of a file that names none, the first guess, the forces, and for a manoeuvre",
                1e-3 * kind.rms
            ));
        }
        warnings.extend(output.verdict.warnings);
        if output.converged {
            warnings.extend(a_priori::warning(estimator, layout, values)?);
            warnings.extend(physical::warnings(&estimates, &output.history));
        }
        Ok(Self {
            normalised_rms: normalised_rms(None),
            misfit_since: output.verdict.since,
            converged: output.converged,
            iterations: output.iterations,
            covariance: output.covariance,
            sigma_factor: output.sigma_factor,
            history: output.history,
            subarcs: output.subarcs,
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
        Some(&self.subarcs.first()?.subarc.spacecraft)
    }

    /// The estimate of this name.
    pub fn estimate(&self, name: &str) -> Option<&Estimate> {
        self.estimates.iter().find(|estimate| estimate.name == name)
    }

    /// The estimates that are not of the state.
    pub fn parameters(&self) -> &[Estimate] {
        let has_state = self.estimates.first().is_some_and(|it| it.name == "x_km");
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
        Some(lengths.min_by_key(|kind| kind.kind != "position")?.rms)
    }
}
