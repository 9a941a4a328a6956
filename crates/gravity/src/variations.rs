//! The part of a field that changes with time: steps, trends, and terms of fixed periods.

use std::f64::consts::TAU;

use orbitrace_dynamics::generic::{Point, Real, Triple};
use orbitrace_dynamics::{Error, Side};
use orbitrace_formats::{Variation, VariationKind};

use crate::DAYS_PER_YEAR;
use crate::series::{Mixture, VaryingSeries};

/// Published fields have two or three.
const MAX_PERIODS: usize = 7;
/// Of all the pieces together. It bounds the memory that a file can claim to about 1 GB.
const MAX_WEIGHTS: usize = 1 << 26;

/// Every term is referred to J2000, so that all share the same functions of time: 1 and the years,
/// and then the cosine and the sine of each period.
pub(crate) struct TimeVariableTerms {
    periods_years: Vec<f64>,
    /// Where the coefficients jump, in rising order. Each is a switch of the force.
    pub joints_tt_days: Vec<f64>,
    /// Before the first joint, and after each.
    pieces: Vec<Mixture>,
    series: VaryingSeries,
}

impl TimeVariableTerms {
    /// Those up to a degree and an order, if there are any.
    pub fn new(all: &[Variation], degree: usize, order: usize) -> Result<Option<Self>, Error> {
        let is_kept = |it: &&Variation| it.degree <= degree && it.order <= order.min(it.degree);
        let kept = all.iter().filter(is_kept);
        let Some(degree) = kept.clone().map(|it| it.degree).max() else {
            return Ok(None);
        };
        let periods_years = sorted_set(kept.clone().filter_map(period_years));
        if periods_years.len() > MAX_PERIODS {
            let problem = format!("the field varies with {} periods", periods_years.len());
            let remedy = format!("give one with {MAX_PERIODS} or fewer");
            return Err(Error::input("field", problem, remedy));
        }
        let span_tt_days = |it: &Variation| Some([it.epoch_tt_days, it.end_tt_days?]);
        let joints_tt_days = sorted_set(kept.clone().filter_map(span_tt_days).flatten());
        let functions = 2 * (1 + periods_years.len());
        if joints_tt_days.len() * functions * degree * degree / 2 > MAX_WEIGHTS {
            let problem = format!(
                "the field has {} pieces to degree {degree}",
                joints_tt_days.len()
            );
            return Err(Error::input(
                "degree",
                problem,
                "lower the degree, or cut the file",
            ));
        }

        let mut pieces = Vec::new();
        pieces.resize_with(joints_tt_days.len() + 1, || Mixture::new(degree, functions));
        let piece_after = |tt_days| joints_tt_days.partition_point(|joint| *joint <= tt_days);
        for variation in kept {
            let [first, end] =
                span_tt_days(variation).map_or([0, pieces.len()], |it| it.map(piece_after));
            let (pair, shares) = shares_of_functions(variation, &periods_years);
            for piece in pieces.iter_mut().take(end).skip(first) {
                for (function, share) in (2 * pair..).zip(shares) {
                    let weights = variation.amplitudes.map(|amplitude| amplitude * share);
                    piece.add(variation.degree, variation.order, function, weights);
                }
            }
        }
        Ok(Some(Self {
            periods_years,
            joints_tt_days,
            pieces,
            series: VaryingSeries::new(degree, order.min(degree)),
        }))
    }

    #[inline(always)]
    pub fn since_joint_s<P: Point>(&self, point: &P, joint: usize) -> P::Real {
        point.elapsed_s() + (point.timeline().epoch_tt_s() - 86_400.0 * self.joints_tt_days[joint])
    }

    /// The acceleration in units of GM/R², at the point's body-fixed position in units of R.
    #[inline(always)]
    pub fn gradient<P: Point>(&self, point: &P, position: Triple<P::Real>) -> Triple<P::Real> {
        let mut piece = 0;
        for joint in 0..self.joints_tt_days.len() {
            piece += usize::from(match point.side(joint) {
                Some(side) => side == Side::Positive,
                None => self.since_joint_s(point, joint).all_positive(),
            });
        }
        let years = point.tt_days() / DAYS_PER_YEAR;
        let mut values = [[years.constant(1.0), years]; 1 + MAX_PERIODS];
        for (pair, period_years) in values[1..].iter_mut().zip(&self.periods_years) {
            let (sin, cos) = (years * (TAU / period_years)).sin_cos();
            *pair = [cos, sin];
        }
        self.series
            .gradient(position, &(&self.pieces[piece], &values[..]))
    }
}

fn sorted_set(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values.dedup();
    values
}

fn period_years(variation: &Variation) -> Option<f64> {
    match variation.kind {
        VariationKind::Constant | VariationKind::Trend => None,
        VariationKind::Cosine { period_years } | VariationKind::Sine { period_years } => {
            Some(period_years)
        }
    }
}

/// The pair of shared functions that a variation's own is made of, and the share of each.
fn shares_of_functions(variation: &Variation, periods_years: &[f64]) -> (usize, [f64; 2]) {
    let epoch_years = variation.epoch_tt_days / DAYS_PER_YEAR;
    let (pair, (sin, cos)) = period_years(variation).map_or((0, (0.0, 1.0)), |period_years| {
        let shorter = periods_years.partition_point(|it| *it < period_years);
        (1 + shorter, (TAU * epoch_years / period_years).sin_cos())
    });
    let shares = match variation.kind {
        VariationKind::Constant => [1.0, 0.0],
        VariationKind::Trend => [-epoch_years, 1.0],
        VariationKind::Cosine { .. } => [cos, sin],
        VariationKind::Sine { .. } => [-sin, cos],
    };
    (pair, shares)
}
