//! The result of a batch or of a filter.

use hifitime::Epoch;
use nalgebra::{DMatrix, DVector, Vector3};
use orbitrace_dynamics::Orbit;

use crate::Estimator;
use crate::layout::{Element, Layout};
use crate::leg::Leg;

/// Cr and Cd lie near 1 and 2, so with a larger sigma the data say nothing of them.
const LARGEST_USEFUL_SIGMA: f64 = 0.25;
/// An estimate that keeps more of its a priori sigma has learnt next to nothing.
const LARGEST_USEFUL_SHARE: f64 = 0.9;
/// As a share of the orbit's radius. Noise and small forces leave far less.
const LARGEST_USUAL_MISS: f64 = 1e-3;

/// One estimated number.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The parameter's name, or `x_km` to `vz_km_s`. A piece has its number after it, as in `cr[2]`.
    pub name: String,
    /// Empty for a pure number.
    pub unit: &'static str,
    /// The estimate.
    pub value: f64,
    /// The first guess.
    pub first_value: f64,
    /// Its standard deviation, or `None` if the data leave it wholly open.
    pub sigma: Option<f64>,
    /// Whether the data say anything useful of it.
    pub is_observable: bool,
    /// Whether it was only considered, and so kept its value.
    pub is_considered: bool,
    /// For a piece, the epochs between which it holds.
    pub span: Option<[Epoch; 2]>,
}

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

pub(crate) struct Findings {
    pub converged: bool,
    pub iterations: usize,
    pub values: DVector<f64>,
    pub covariance: DMatrix<f64>,
    pub sigma_factor: f64,
    pub is_determined: Vec<bool>,
    pub residuals: Vec<Vec<f64>>,
    pub used: Vec<bool>,
    pub stretches: Vec<Stretch>,
    pub history: Vec<FilterStep>,
    pub warnings: Vec<String>,
}

/// An orbit and parameters that fit measurements. A filter's are the smoothed ones at the orbit's epoch.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fit {
    /// If not, the rest is only where the estimator gave up.
    pub converged: bool,
    /// The linear problems that a batch solved. A filter has 1.
    pub iterations: usize,
    /// At the epoch of the first guess.
    pub orbit: Orbit,
    /// The state's six, if it was estimated, and then the parameters in the order given.
    pub estimates: Vec<Estimate>,
    /// Of the estimates, with the effect of the considered parameters.
    pub covariance: DMatrix<f64>,
    /// By which a batch widened its sigmas, for residuals that exceed the stated noise. Otherwise 1.
    pub sigma_factor: f64,
    /// In the order of time.
    pub residuals: Vec<Remainder>,
    /// In the order in which the kinds first occur.
    pub kinds: Vec<KindSummary>,
    /// Empty for a batch.
    pub history: Vec<FilterStep>,
    /// What the runs had to assume, and what is not observable.
    pub warnings: Vec<String>,
    pub(crate) stretches: Vec<Stretch>,
    pub(crate) names: Vec<String>,
}

impl Estimate {
    /// The value and the sigma for people, to three digits of the sigma.
    #[doc(hidden)]
    pub fn rounded(&self) -> [String; 2] {
        let Some(sigma) = self.sigma.filter(|sigma| *sigma > 0.0) else {
            return [format!("{:.6e}", self.value), "unbounded".into()];
        };
        let last_digit = sigma.log10().floor() - 2.0;
        if self.value.abs().max(sigma) < 1e-3 {
            let decimals =
                (self.value.abs().log10().floor() - last_digit).clamp(0.0, 15.0) as usize;
            return [
                format!("{:.decimals$e}", self.value),
                format!("{sigma:.2e}"),
            ];
        }
        let decimals = (-last_digit).clamp(0.0, 15.0) as usize;
        let sigma = if sigma < 1e-4 {
            format!("{sigma:.2e}")
        } else {
            format!("{sigma:.decimals$}")
        };
        [format!("{:.decimals$}", self.value), sigma]
    }
}

fn estimate(element: &Element, value: f64, sigma: Option<f64>) -> Estimate {
    let (parameter, unknown) = (&element.parameter, &element.unknown);
    let own_bound = matches!(parameter.name.as_str(), "cr" | "cd").then_some(LARGEST_USEFUL_SIGMA);
    let mut bounds = own_bound
        .into_iter()
        .chain(unknown.sigma.map(|sigma| LARGEST_USEFUL_SHARE * sigma));
    Estimate {
        name: element.piece.map_or(parameter.name.clone(), |(number, _)| {
            format!("{}[{number}]", parameter.name)
        }),
        unit: parameter.unit,
        value,
        first_value: parameter.value,
        sigma,
        is_observable: sigma.is_some_and(|sigma| bounds.all(|bound| sigma <= bound)),
        is_considered: unknown.is_considered,
        span: element.piece.map(|(_, span)| span),
    }
}

fn doubt(estimate: &Estimate) -> Option<String> {
    let name = &estimate.name;
    let doubt = match estimate.sigma {
        Some(sigma) => format!(
            "{name} is not observable from these data: its sigma is {sigma:.2e}; fit a longer arc, or estimate less"
        ),
        None => format!(
            "{name} is not observable: it has no effect here that the other estimates do not have; check that its force is on, or estimate less"
        ),
    };
    (!estimate.is_observable && !estimate.is_considered).then_some(doubt)
}

impl Fit {
    pub(crate) fn new(estimator: &Estimator, layout: &Layout, findings: Findings) -> Self {
        let Findings {
            values, covariance, ..
        } = &findings;
        let sigma =
            |index: usize| findings.is_determined[index].then(|| covariance[(index, index)].sqrt());
        let estimates: Vec<_> = layout
            .elements
            .iter()
            .enumerate()
            .map(|(index, it)| estimate(it, values[index], sigma(index)))
            .collect();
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
        let most_m = LARGEST_USUAL_MISS * 1e3 * orbit.position_km.norm();
        if let Some(kind) = kinds
            .iter()
            .find(|it| it.kind == "position" && it.rms > most_m)
        {
            warnings.push(format!(
                "the positions are missed by {:.0} km; check the frame of a file that names none, the first guess, the forces, and for a manoeuvre",
                1e-3 * kind.rms
            ));
        }
        Self {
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
        }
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
