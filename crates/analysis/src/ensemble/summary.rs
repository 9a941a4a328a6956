//! The statistics of an ensemble, summed in the order of the indices so that no digit depends on the threads.

use nalgebra::{Matrix3, Matrix6, Vector1, Vector6};
use orbitrace_scenario::frames::{sigmas_m, to_ric};

use super::moments::Moments;
use super::nominal::NominalRun;
use super::tables::OFFSETS;
use super::{Ensemble, Member, Status};

const MAX_LISTED: usize = 100;
const MAX_WARNINGS: usize = 10;
/// More points than this only blacken a plot.
const MAX_PLOTTED: u64 = 1000;

/// What an ensemble came to.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Summary {
    /// The members that ran for the whole duration.
    pub completed: u64,
    /// Those that an impact, a re-entry or an event ended early.
    pub stopped: u64,
    /// Those that have no result.
    pub failed: u64,
    /// The first hundred of those.
    pub failures: Vec<Member>,
    /// The varied parameters, the final offsets from the nominal run, and the times of early stops.
    pub quantities: Vec<Quantity>,
    /// At the end, if the members share an orbit and at least two completed.
    pub dispersion: Option<Dispersion>,
    /// The spread at equal steps of time, as far as the nominal run and two members get.
    pub history: Vec<Spread>,
    /// What the members had to assume, beyond [`Ensemble::warnings`].
    pub warnings: Vec<String>,
    /// Some members' values of the quantities, NaN where there is none.
    #[doc(hidden)]
    pub points: Vec<Vec<f64>>,
    /// The first members, without their rows of states.
    #[doc(hidden)]
    pub listed: Vec<Member>,
}

/// One number's statistics over the members that have it and have not failed.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Quantity {
    pub name: String,
    pub count: u64,
    pub mean: f64,
    /// The sample's standard deviation, which is NaN for one member.
    pub sigma: f64,
    pub min: f64,
    pub max: f64,
}

/// The final states of the completed members, in the inertial axes, in km and km/s.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Dispersion {
    /// The position and the velocity.
    pub mean: Vector6<f64>,
    /// The sample's covariance.
    pub covariance: Matrix6<f64>,
    /// That which the transition matrix predicts, if the members differ by draws alone.
    pub linear_covariance: Option<Matrix6<f64>>,
    /// In the axes of the nominal run, or of the mean state if that run ends early.
    pub spread: Spread,
}

/// The standard deviations of the position at one time: radial, in-track and cross-track.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Spread {
    /// From the epoch.
    pub elapsed_s: f64,
    /// The members that got so far.
    pub count: u64,
    /// Those of the members.
    pub sigmas_m: [f64; 3],
    /// Those of the linear covariance, if there is one.
    pub linear_sigmas_m: Option<[f64; 3]>,
}

impl Spread {
    fn new<const N: usize>(
        elapsed_s: f64,
        moments: &Moments<N>,
        axes: Matrix3<f64>,
        linear: Option<Matrix6<f64>>,
    ) -> Self {
        Self {
            elapsed_s,
            count: moments.count,
            sigmas_m: sigmas_m(&axes, &moments.covariance()),
            linear_sigmas_m: linear.map(|it| sigmas_m(&axes, &it)),
        }
    }
}

pub(super) struct SummaryBuilder<'a> {
    ensemble: &'a Ensemble,
    nominal: &'a NominalRun,
    summary: Summary,
    quantities: Vec<(&'a str, Moments<1>)>,
    ends: Moments<6>,
    samples: Vec<Moments<3>>,
}

impl<'a> SummaryBuilder<'a> {
    pub fn new(ensemble: &'a Ensemble, nominal: &'a NominalRun) -> Self {
        let names = ensemble
            .plan
            .parameter_names()
            .into_iter()
            .chain(OFFSETS)
            .chain(["stopped_at_s"]);
        let warning = nominal.shortfall.as_ref().map(|cause| {
            format!("there are no final offsets, since the nominal run ends early: {cause}")
        });
        Self {
            ensemble,
            nominal,
            summary: Summary {
                warnings: Vec::from_iter(warning),
                ..Summary::default()
            },
            quantities: names.map(|name| (name, Moments::new())).collect(),
            ends: Moments::new(),
            samples: vec![Moments::new(); nominal.points.len()],
        }
    }

    pub fn add(&mut self, mut member: Member) {
        let summary = &mut self.summary;
        for warning in member.warnings.lines() {
            // Members differ in the figures that follow a colon, and the first one's serve for all.
            let is_alike = |it: &String| it.split(": ").next() == warning.split(": ").next();
            if summary.warnings.len() < MAX_WARNINGS && !summary.warnings.iter().any(is_alike) {
                summary.warnings.push(warning.into());
            }
        }
        member.states = Vec::new();
        if summary.listed.len() < MAX_LISTED {
            summary.listed.push(member.clone());
        }
        let (mut offset_m, mut stopped_at_s) = ([f64::NAN; 3], f64::NAN);
        match member.status {
            Status::Failed(_) => {
                summary.failed += 1;
                summary
                    .failures
                    .extend((summary.failures.len() < MAX_LISTED).then_some(member));
                return;
            }
            Status::Stopped(_) => {
                summary.stopped += 1;
                stopped_at_s = member.final_values[0];
            }
            Status::Completed => {
                summary.completed += 1;
                self.ends.add(Vector6::from_column_slice(&member.inertial));
                if let Some(end) = self.nominal.end() {
                    offset_m = end.offset_m(&member.inertial).into();
                }
            }
        }
        for (moments, position_km) in self
            .samples
            .iter_mut()
            .zip(member.samples.as_chunks::<3>().0)
        {
            moments.add((*position_km).into());
        }
        let mut values = member.values;
        values.resize(self.quantities.len() - OFFSETS.len() - 1, f64::NAN);
        values.extend(offset_m.into_iter().chain([stopped_at_s]));
        for ((_, moments), value) in self
            .quantities
            .iter_mut()
            .zip(&values)
            .filter(|(_, it)| it.is_finite())
        {
            moments.add(Vector1::new(*value));
        }
        // Steps of the golden ratio, where every n-th member would fall on a few lines of a grid.
        let share = member.index.wrapping_mul(0x9e37_79b9_7f4a_7c15) as f64 / u64::MAX as f64;
        if share * self.ensemble.count() as f64 <= MAX_PLOTTED as f64 {
            summary.points.push(values);
        }
    }

    pub fn finish(self) -> Summary {
        let Self {
            ensemble,
            nominal,
            mut summary,
            quantities,
            ends,
            samples,
        } = self;
        for point in &mut summary.points {
            let mut counts = quantities.iter().map(|(_, moments)| moments.count);
            point.retain(|_| counts.next() > Some(0));
        }
        let quantity = |(name, moments): (&str, Moments<1>)| Quantity {
            name: name.into(),
            count: moments.count,
            mean: moments.mean.x,
            sigma: moments.covariance().x.sqrt(),
            min: moments.min.x,
            max: moments.max.x,
        };
        summary.quantities = quantities
            .into_iter()
            .map(quantity)
            .filter(|it| it.count > 0)
            .collect();
        let sampled = nominal.points.iter().zip(&samples);
        let reached = sampled.filter(|(_, moments)| moments.count > 1);
        summary.history = reached
            .map(|(at, moments)| Spread::new(at.state.elapsed_s, moments, at.axes(), at.covariance))
            .collect();
        if let Some(&elapsed_s) = ensemble.sample_times_s().last().filter(|_| ends.count > 1) {
            let (axes, linear) = match nominal.end() {
                Some(end) => (end.axes(), end.covariance),
                None => (
                    to_ric(ends.mean.xyz(), ends.mean.fixed_rows::<3>(3).into()),
                    None,
                ),
            };
            summary.dispersion = Some(Dispersion {
                mean: ends.mean,
                covariance: ends.covariance(),
                linear_covariance: linear,
                spread: Spread::new(elapsed_s, &ends, axes, linear),
            });
            if ends.count < ensemble.count() {
                let left_out = ensemble.count() - ends.count;
                summary.warnings.push(format!(
                    "the final spread leaves out the members that stopped or failed: {left_out}"
                ));
            }
        }
        summary
    }
}
