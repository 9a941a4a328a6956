//! Where the motion changes within an arc.
//!
//! A batch spreads a manoeuvre over all its residuals. So the linear problem is solved again for
//! the observations up to each one, and for those from each one on.

use std::iter::once;

use super::linearise::Linearisation;
use super::sequential_qr::SequentialQr;
use super::solve::Prior;
use crate::Estimator;
use crate::misfit::chance::{is_beyond_chance, threshold};
use crate::misfit::{NormalisedResidual, ResidualSeries};

/// A cut marks a sudden change if moving it by this share of the arc, either way...
const SHIFT_SHARE: f64 = 0.125;
/// ...leaves this many times as much unexplained. For a drift that is smooth, as t² or t³, it is
/// 1.6 or 2.5 times.
pub(super) const MIN_SHARPNESS: f64 = 3.0;

/// The observations around a change, by their places.
pub(super) struct Change {
    /// The first one after the best cut.
    pub best: usize,
    /// The change lies between these two.
    pub between: [usize; 2],
    /// By how much the RMS falls when each side is fitted alone.
    pub improvement: f64,
    /// If not, a force that acts all along may cause it.
    pub is_sudden: bool,
}

pub(super) struct RecursiveResiduals<'a> {
    now: &'a Linearisation,
    /// Before any observation.
    start: SequentialQr,
    /// The recursive residuals in the order of time, which are as a filter's innovations.
    pub forward: ResidualSeries<'a>,
    /// Those of the way back, also in the order of time.
    backward: Vec<NormalisedResidual>,
}

impl<'a> RecursiveResiduals<'a> {
    pub fn new(now: &'a Linearisation, prior: &Prior, used: &ResidualSeries<'a>) -> Self {
        let start = SequentialQr::new(now, prior, now.values.len());
        let add = |triangle: &mut SequentialQr, miss: &NormalisedResidual| {
            let sigmas = triangle.add_row(now, miss);
            Some(NormalisedResidual { sigmas, ..*miss })
        };
        let rows = used.rows.iter().scan(start.clone(), add).collect();
        let mut backward = Vec::from_iter(used.rows.iter().rev().scan(start.clone(), add));
        backward.reverse();
        Self {
            forward: ResidualSeries { rows, ..*used },
            backward,
            now,
            start,
        }
    }

    /// For a cut before each row and after the last: the chi-square of both sides, each fitted alone.
    fn costs(&self) -> Vec<f64> {
        let add = |sum: &mut f64, row: &NormalisedResidual| {
            *sum += row.sigmas.powi(2);
            Some(*sum)
        };
        let earlier = once(0.0).chain(self.forward.rows.iter().scan(0.0, add));
        let later = Vec::from_iter(once(0.0).chain(self.backward.iter().rev().scan(0.0, add)));
        let sides = earlier.zip(later.iter().rev());
        sides.map(|(one, other)| one + other).collect()
    }

    /// The cut that explains the most, if noise would not give it.
    pub fn change(&self, estimator: &Estimator) -> Option<Change> {
        let (costs, rows) = (self.costs(), &self.forward.rows);
        let size = self.now.values.len() as f64;
        let freedom = rows.len() as f64 - 2.0 * size;
        // With fewer degrees of freedom, what a cut leaves is too poor a measure of the noise.
        if freedom < 2.0 * size || !estimator.estimates_state {
            return None;
        }
        let epoch = |row: usize| self.forward.epoch(rows[row].observation);
        let cuts = (1..rows.len()).filter(|row| epoch(*row - 1) < epoch(*row));
        let best = (cuts.clone()).min_by(|one, other| costs[*one].total_cmp(&costs[*other]))?;
        let left = ResidualSeries {
            rows: [&rows[..best], &self.backward[best..]].concat(),
            ..self.forward
        };
        let variance = (costs[best] / freedom).max(1.0) * left.correlation_length();
        if !is_beyond_chance((costs[0] - costs[best]) / variance, size, rows.len()) {
            return None;
        }
        // Many parameters on each side could follow any smooth error, so here both sides share them.
        let of_noise = f64::from(estimator.is_noise_stated) * freedom;
        let excess = |cost: f64| (cost - of_noise).max((2.0 * freedom).sqrt());
        let unexplained = |cut| excess(self.start.clone().cost_with_jumps(self.now, rows, &[cut]));
        let shift = (SHIFT_SHARE * rows.len() as f64).ceil() as usize;
        // A jump leaves no more than no cut, and no less than separate fits, which often spares the work.
        let is_sudden = excess(costs[0]) > MIN_SHARPNESS * excess(costs[best]) && {
            let min_unexplained = MIN_SHARPNESS * unexplained(best);
            let shifted = [best.saturating_sub(shift), best + shift];
            shifted.iter().all(|it| unexplained(*it) > min_unexplained)
        };
        // The cuts whose likelihood is not far below that of the best.
        let mut likely =
            cuts.filter(|cut| costs[*cut] - costs[best] < 2.0 * threshold(1) * variance);
        let first = likely.next()?;
        let last = likely.next_back().unwrap_or(first);
        Some(Change {
            best: rows[best].observation,
            between: [rows[first - 1].observation, rows[last].observation],
            is_sudden,
            improvement: (costs[0] / costs[best]).sqrt(),
        })
    }
}
