//! Where the motion changes within an arc.
//!
//! A batch spreads a manoeuvre over all its residuals. So the linear problem is solved again for
//! the observations up to each one, and for those from each one on.

use nalgebra::DMatrix;

use super::linearise::Linearisation;
use super::solve::{MIN_SINGULAR_VALUE, Prior};
use crate::Estimator;
use crate::misfit::chance::{is_beyond_chance, threshold};
use crate::misfit::{Miss, Misses};

/// A cut marks a sudden change if moving it by this share of the arc, either way...
const SHIFT_SHARE: f64 = 0.125;
/// ...leaves this many times as much unexplained. For a drift that is smooth, as t² or t³, it is
/// 1.6 or 2.5 times.
const MIN_SHARPNESS: f64 = 3.0;

/// A least-squares problem that takes one row at a time, by Givens rotations.
#[derive(Clone)]
struct Triangle {
    /// Each column is a row of the triangle, and ends with its right-hand side.
    transposed: DMatrix<f64>,
    scales: Vec<f64>,
}

impl Triangle {
    /// It holds the a priori rows, and has so many of the first columns once more at the end.
    fn new(now: &Linearisation, prior: &Prior, repeated: usize) -> Self {
        let columns = (0..now.values.len()).chain(0..repeated);
        let lengths = columns.map(|it| {
            now.design
                .column(it)
                .norm()
                .hypot(prior.design.column(it).norm())
        });
        let scales = Vec::from_iter(lengths.map(|it| if it > 0.0 { it.recip() } else { 1.0 }));
        let mut triangle = Self {
            // The diagonal holds still what the rows do not see.
            transposed: DMatrix::identity(scales.len() + 1, scales.len()) * MIN_SINGULAR_VALUE,
            scales,
        };
        for (slopes, residual) in prior.design.row_iter().zip(&prior.residuals(&now.values)) {
            triangle.add(slopes, *residual);
        }
        triangle
    }

    /// Gives the row's recursive residual: its miss of the solution so far, in sigmas of that miss.
    fn add<'a>(&mut self, slopes: impl IntoIterator<Item = &'a f64>, residual: f64) -> f64 {
        let scaled = slopes.into_iter().zip(&self.scales).map(|(a, b)| a * b);
        let (mut row, size) = (Vec::from_iter(scaled), self.scales.len());
        row.resize(size, 0.0);
        row.push(residual);
        for (index, known) in (0..size).zip(self.transposed.as_mut_slice().chunks_mut(size + 1)) {
            if row[index] == 0.0 {
                continue;
            }
            let length = known[index].hypot(row[index]);
            let (cos, sin) = (known[index] / length, row[index] / length);
            for (known, new) in known[index..].iter_mut().zip(&mut row[index..]) {
                (*known, *new) = (cos * *known + sin * *new, cos * *new - sin * *known);
            }
        }
        row[size]
    }
}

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

pub(super) struct Sweeps<'a> {
    now: &'a Linearisation,
    prior: &'a Prior,
    /// The recursive residuals in the order of time, which are as a filter's innovations.
    pub forward: Misses<'a>,
    /// Those of the way back, also in the order of time.
    backward: Vec<Miss>,
}

impl<'a> Sweeps<'a> {
    pub fn new(now: &'a Linearisation, prior: &'a Prior, used: &Misses<'a>) -> Self {
        let start = Triangle::new(now, prior, 0);
        let add = |triangle: &mut Triangle, miss: &Miss| {
            let row = now.rows[miss.observation].start + miss.part;
            let sigmas = triangle.add(now.design.row(row), now.residuals[row]);
            Some(Miss { sigmas, ..*miss })
        };
        let rows = used.rows.iter().scan(start.clone(), add).collect();
        let mut backward = Vec::from_iter(used.rows.iter().rev().scan(start, add));
        backward.reverse();
        Self {
            forward: Misses { rows, ..*used },
            backward,
            now,
            prior,
        }
    }

    /// For a cut before each row and after the last: the chi-square of both sides, each fitted alone.
    fn costs(&self) -> Vec<f64> {
        let add = |sum: &mut f64, row: &Miss| {
            *sum += row.sigmas.powi(2);
            Some(*sum)
        };
        let earlier = [0.0]
            .into_iter()
            .chain(self.forward.rows.iter().scan(0.0, add));
        let later = Vec::from_iter(
            [0.0]
                .into_iter()
                .chain(self.backward.iter().rev().scan(0.0, add)),
        );
        earlier
            .zip(later.iter().rev())
            .map(|(one, other)| one + other)
            .collect()
    }

    /// The chi-square if the state jumps before a row, and the parameters hold for the whole arc.
    fn cost_with_jump(&self, cut: usize) -> f64 {
        let (now, mut cost) = (self.now, 0.0);
        let mut triangle = Triangle::new(now, self.prior, 6);
        for (index, miss) in self.forward.rows.iter().enumerate() {
            let row = now.rows[miss.observation].start + miss.part;
            let slopes = now.design.row(row);
            let of_jump = slopes.iter().take(if index < cut { 0 } else { 6 });
            cost += triangle
                .add(slopes.iter().chain(of_jump), now.residuals[row])
                .powi(2);
        }
        cost
    }

    /// The cut that explains the most, if noise would not give it.
    pub fn change(&self, estimator: &Estimator) -> Option<Change> {
        let (costs, rows, size) = (
            self.costs(),
            &self.forward.rows,
            self.now.values.len() as f64,
        );
        let freedom = rows.len() as f64 - 2.0 * size;
        // With fewer degrees of freedom, what a cut leaves is too poor a measure of the noise.
        if freedom < 2.0 * size || !estimator.estimates_state {
            return None;
        }
        let epoch = |row: usize| self.forward.epoch(rows[row].observation);
        let cuts = (1..rows.len()).filter(|row| epoch(*row - 1) < epoch(*row));
        let best = cuts
            .clone()
            .min_by(|one, other| costs[*one].total_cmp(&costs[*other]))?;
        let left = Misses {
            rows: [&rows[..best], &self.backward[best..]].concat(),
            ..self.forward
        };
        let variance = (costs[best] / freedom).max(1.0) * left.correlation_length();
        if !is_beyond_chance((costs[0] - costs[best]) / variance, size, rows.len()) {
            return None;
        }
        // Many parameters on each side could follow any smooth error, so here both sides share them.
        let of_noise = if estimator.is_noise_stated {
            freedom
        } else {
            0.0
        };
        let unexplained = |cut| (self.cost_with_jump(cut) - of_noise).max((2.0 * freedom).sqrt());
        let shift = (SHIFT_SHARE * rows.len() as f64).ceil() as usize;
        let min_unexplained = MIN_SHARPNESS * unexplained(best);
        let is_sudden = [best.saturating_sub(shift), best + shift]
            .into_iter()
            .all(|cut| unexplained(cut) > min_unexplained);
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
