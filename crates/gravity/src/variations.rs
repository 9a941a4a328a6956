//! The part of a field that changes with time: trends, and terms of fixed periods.

use std::f64::consts::TAU;

use orbitrace_dynamics::Error;
use orbitrace_dynamics::generic::{Real, Triple};
use orbitrace_formats::{Variation, VariationKind};

use crate::DAYS_PER_YEAR;
use crate::series::{Mixture, VaryingSeries};

/// Published fields have two or three.
const MOST_PERIODS: usize = 7;

/// Every term is referred to J2000, so that all share the same functions of time: 1 and the years,
/// and then the cosine and the sine of each period.
pub(crate) struct Variations {
    periods_years: Vec<f64>,
    mixture: Mixture,
    series: VaryingSeries,
}

impl Variations {
    /// Those up to a degree and an order, if there are any.
    pub fn new(all: &[Variation], degree: usize, order: usize) -> Result<Option<Self>, Error> {
        let is_kept = |it: &&Variation| it.degree <= degree && it.order <= order.min(it.degree);
        let kept = all.iter().filter(is_kept);
        let Some(degree) = kept.clone().map(|it| it.degree).max() else {
            return Ok(None);
        };
        let period_years = |variation: &Variation| match variation.kind {
            VariationKind::Trend => None,
            VariationKind::Cosine { period_years } | VariationKind::Sine { period_years } => {
                Some(period_years)
            }
        };
        let mut periods_years: Vec<f64> = kept.clone().filter_map(period_years).collect();
        periods_years.sort_by(f64::total_cmp);
        periods_years.dedup();
        if periods_years.len() > MOST_PERIODS {
            let problem = format!("the field varies with {} periods", periods_years.len());
            let remedy = format!("give one with {MOST_PERIODS} or fewer");
            return Err(Error::input("field", problem, remedy));
        }

        let mut mixture = Mixture::new(degree, 2 * (1 + periods_years.len()));
        for variation in kept {
            let epoch_years = variation.epoch_tt_days / DAYS_PER_YEAR;
            let (pair, shares) = match period_years(variation) {
                None => (0, [-epoch_years, 1.0]),
                Some(period_years) => {
                    let (sin, cos) = (TAU * epoch_years / period_years).sin_cos();
                    let is_cosine = matches!(variation.kind, VariationKind::Cosine { .. });
                    let pair = 1 + periods_years.partition_point(|it| *it < period_years);
                    (pair, if is_cosine { [cos, sin] } else { [-sin, cos] })
                }
            };
            for (function, share) in (2 * pair..).zip(shares) {
                let weights = variation.amplitudes.map(|amplitude| amplitude * share);
                mixture.add(variation.degree, variation.order, function, weights);
            }
        }
        Ok(Some(Self {
            periods_years,
            mixture,
            series: VaryingSeries::new(degree, order.min(degree)),
        }))
    }

    /// The acceleration in units of GM/R², at a body-fixed position in units of R.
    #[inline(always)]
    pub fn gradient<T: Real>(&self, position: Triple<T>, tt_days: T) -> Triple<T> {
        let years = tt_days / DAYS_PER_YEAR;
        let mut values = [[years.constant(1.0), years]; 1 + MOST_PERIODS];
        for (pair, period_years) in values[1..].iter_mut().zip(&self.periods_years) {
            let (sin, cos) = (years * (TAU / period_years)).sin_cos();
            *pair = [cos, sin];
        }
        self.series
            .gradient(position, &(&self.mixture, &values[..]))
    }
}
