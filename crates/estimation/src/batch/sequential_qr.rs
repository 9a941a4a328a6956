//! A least-squares problem that takes one row at a time, by Givens rotations.

use nalgebra::DMatrix;

use super::linearise::Linearisation;
use super::solve::{MIN_SINGULAR_VALUE, Prior, column_scale};
use crate::misfit::NormalisedResidual;

#[derive(Clone)]
pub(super) struct SequentialQr {
    /// Each column is a row of the triangle, and ends with its right-hand side.
    transposed: DMatrix<f64>,
    scales: Vec<f64>,
    /// The row that is being added, kept to spare an allocation for each.
    row: Vec<f64>,
}

impl SequentialQr {
    /// It holds the a priori rows. Only the first `size` estimates are free.
    pub fn new(now: &Linearisation, prior: &Prior, size: usize) -> Self {
        let length = |it| (now.design.column(it).norm()).hypot(prior.design.column(it).norm());
        let mut triangle = Self {
            // The diagonal holds still what the rows do not see.
            transposed: DMatrix::identity(size + 1, size) * MIN_SINGULAR_VALUE,
            scales: (0..size).map(length).map(column_scale).collect(),
            row: Vec::new(),
        };
        for (slopes, residual) in prior.design.row_iter().zip(&prior.residuals(&now.values)) {
            triangle.add(slopes, *residual);
        }
        triangle
    }

    /// Lets the state jump. It comes first, so only the first six rows know of it.
    pub fn forget_state(&mut self) {
        let mut rows = self.transposed.columns_mut(0, 6);
        rows.fill(0.0);
        rows.fill_diagonal(MIN_SINGULAR_VALUE);
    }

    /// The chi-square of these rows, if the state jumps before each of `cuts`, which are in order.
    pub fn cost_with_jumps<'a>(
        &mut self,
        now: &Linearisation,
        rows: impl IntoIterator<Item = &'a NormalisedResidual>,
        cuts: &[usize],
    ) -> f64 {
        let mut cost = 0.0;
        for (index, miss) in rows.into_iter().enumerate() {
            if cuts.binary_search(&index).is_ok() {
                self.forget_state();
            }
            cost += self.add_row(now, miss).powi(2);
        }
        cost
    }

    pub fn add_row(&mut self, now: &Linearisation, miss: &NormalisedResidual) -> f64 {
        let row = now.rows[miss.observation].start + miss.part;
        self.add(now.design.row(row), now.residuals[row])
    }

    /// Gives the row's recursive residual: its miss of the solution so far, in sigmas of that miss.
    fn add<'a>(&mut self, slopes: impl IntoIterator<Item = &'a f64>, residual: f64) -> f64 {
        let scaled = slopes.into_iter().zip(&self.scales).map(|(a, b)| a * b);
        let (row, size) = (&mut self.row, self.scales.len());
        row.clear();
        row.extend(scaled.chain([residual]));
        for (index, known) in (0..size).zip(self.transposed.as_mut_slice().chunks_mut(size + 1)) {
            if row[index] == 0.0 {
                continue;
            }
            // The columns are scaled, so the squares cannot overflow.
            let length = (known[index].powi(2) + row[index].powi(2)).sqrt();
            let (cos, sin) = (known[index] / length, row[index] / length);
            for (known, new) in known[index..].iter_mut().zip(&mut row[index..]) {
                (*known, *new) = (cos * *known + sin * *new, cos * *new - sin * *known);
            }
        }
        row[size]
    }
}
