//! The linear least-squares problem of one iteration, by QR.

use std::collections::BTreeMap;

use nalgebra::{DMatrix, DVector};
use orbitrace_dynamics::Error;

use super::linearise::Linearisation;
use crate::Estimator;
use crate::layout::Layout;
use crate::misfit::{NormalisedResidual, ResidualSeries};

/// With columns of unit length, a smaller singular value is lost in the error of the partials.
pub(super) const MIN_SINGULAR_VALUE: f64 = 1e-8;
/// An element with a larger share in a direction that the data do not see is not determined.
const MIN_UNSEEN_SHARE: f64 = 1e-3;
const MAX_EDITS: usize = 30;

/// The factor that gives a column unit length, unless it has none.
pub(super) fn column_scale(length: f64) -> f64 {
    if length > 0.0 { length.recip() } else { 1.0 }
}

/// The a priori estimates, as rows like those of the measurements.
pub(super) struct Prior {
    pub design: DMatrix<f64>,
    first_values: DVector<f64>,
}

impl Prior {
    pub fn new(estimator: &Estimator, layout: &Layout) -> Result<Self, Error> {
        let size = layout.elements.len();
        let weights = layout.vector(|it| match it.unknown.sigma {
            Some(sigma) if !it.unknown.is_considered => sigma.recip(),
            _ => 0.0,
        });
        let mut design = DMatrix::from_diagonal(&weights);
        if let Some(inverse) = Layout::state_root(estimator)?.and_then(DMatrix::try_inverse) {
            design.view_mut((0, 0), (6, 6)).copy_from(&inverse);
        }
        let kept = Vec::from_iter((0..size).filter(|row| design[(*row, *row)] != 0.0));
        Ok(Self {
            design: design.select_rows(&kept),
            first_values: layout.first_values(),
        })
    }

    /// Its weight against data whose sigmas are widened by this factor.
    pub fn scaled(mut self, sigma_factor: f64) -> Self {
        self.design *= sigma_factor;
        self
    }

    pub fn residuals(&self, values: &DVector<f64>) -> DVector<f64> {
        &self.design * (&self.first_values - values)
    }

    /// The sum of the squares of these residuals, and of those that are used.
    pub fn cost(&self, linearisation: &Linearisation, used: &[bool]) -> f64 {
        let squares =
            used_rows(linearisation, used).map(|row| linearisation.residuals[row].powi(2));
        squares.sum::<f64>() + self.residuals(&linearisation.values).norm_squared()
    }
}

fn used_rows(linearisation: &Linearisation, used: &[bool]) -> impl Iterator<Item = usize> {
    let all = linearisation.rows.iter().zip(used);
    all.filter(|it| *it.1).flat_map(|(rows, _)| rows.clone())
}

pub(super) struct Solution {
    pub step: DVector<f64>,
    /// By how much the step should lower the cost.
    pub gain: f64,
    /// From the measurements' noise and the a priori sigmas, without the considered parameters.
    pub covariance: DMatrix<f64>,
    /// How the solution would move with each considered parameter, for one sigma of it.
    pub considered: DMatrix<f64>,
    pub is_determined: Vec<bool>,
    /// By observation.
    pub used: Vec<bool>,
    pub cost_left: f64,
    /// The degrees of freedom of the cost that is left.
    pub freedom: f64,
    /// The degrees of freedom that the estimates take from the measurements.
    fitted: f64,
}

impl Solution {
    /// Solves, edits the residuals that would be left, and solves again until the edit stands.
    pub fn edited(
        layout: &Layout,
        prior: &Prior,
        linearisation: &Linearisation,
        used: Vec<bool>,
        sigmas: Option<f64>,
    ) -> Result<Self, Error> {
        let mut solution = Self::new(layout, prior, linearisation, used)?;
        for sigmas in std::iter::repeat_n(sigmas, MAX_EDITS).flatten() {
            let left = solution.residuals(linearisation);
            let kind = |index: usize| layout.observations[index].measurement.kind();
            let rows = &linearisation.rows;
            let square = |index: usize| left.rows_range(rows[index].clone()).norm_squared();
            let mut sums = BTreeMap::<&str, (f64, f64)>::new();
            for index in (0..solution.used.len()).filter(|index| solution.used[*index]) {
                let (sum, count) = sums.entry(kind(index)).or_default();
                (*sum, *count) = (*sum + square(index), *count + 1.0);
            }
            let is_kept = |index| {
                sums.get(kind(index))
                    .is_none_or(|(sum, count)| square(index) * count <= sigmas * sigmas * sum)
            };
            let used: Vec<_> = (0..solution.used.len()).map(is_kept).collect();
            if used == solution.used {
                break;
            }
            solution = Self::new(layout, prior, linearisation, used)?;
        }
        Ok(solution)
    }

    /// Those that the step would leave.
    pub fn residuals(&self, linearisation: &Linearisation) -> DVector<f64> {
        &linearisation.residuals - &linearisation.design * &self.step
    }

    pub fn series<'a>(
        &self,
        layout: &'a Layout,
        linearisation: &Linearisation,
        residuals: &DVector<f64>,
    ) -> ResidualSeries<'a> {
        let observations = linearisation.rows.iter().zip(&self.used).enumerate();
        let rows = observations.flat_map(|(observation, (rows, &is_used))| {
            rows.clone()
                .enumerate()
                .map(move |(part, row)| NormalisedResidual {
                    observation,
                    part,
                    sigmas: residuals[row],
                    is_used,
                })
        });
        ResidualSeries {
            layout,
            rows: rows.collect(),
            fitted: self.fitted,
        }
    }

    pub fn new(
        layout: &Layout,
        prior: &Prior,
        linearisation: &Linearisation,
        used: Vec<bool>,
    ) -> Result<Self, Error> {
        let size = layout.elements.len();
        let (considered, free): (Vec<_>, Vec<_>) =
            (0..size).partition(|it| layout.elements[*it].unknown.is_considered);
        let rows: Vec<_> = used_rows(linearisation, &used).collect();
        let (count, height) = (free.len(), rows.len() + prior.design.nrows());
        if height < count {
            let problem = format!(
                "too few observations: they give {} numbers, and {count} are to be estimated",
                rows.len()
            );
            let remedy = "give more, estimate less, or give a priori sigmas";
            return Err(Error::input("measurements", problem, remedy));
        }
        // The columns are those of the free elements, those of the considered ones, and the residuals.
        let order = [&free[..], &considered].concat();
        let of_prior = prior.residuals(&linearisation.values);
        let mut whole = DMatrix::from_fn(height, size + 1, |row, column| {
            match (rows.get(row), order.get(column)) {
                (Some(row), Some(element)) => linearisation.design[(*row, *element)],
                (Some(row), None) => linearisation.residuals[*row],
                (None, Some(element)) => prior.design[(row - rows.len(), *element)],
                (None, None) => of_prior[row - rows.len()],
            }
        });
        let cost = whole.column(size).norm_squared();
        let scales = DVector::from_fn(count, |it, _| column_scale(whole.column(it).norm()));
        (0..count).for_each(|column| whole.column_mut(column).scale_mut(scales[column]));
        let triangle = whole.qr().r();
        let square = triangle.view((0, 0), (count, count)).into_owned();
        let parts = square.try_svd(true, true, f64::EPSILON, 100_000);
        let Some((Some(left), singular, Some(right))) =
            parts.map(|it| (it.u, it.singular_values, it.v_t))
        else {
            let problem = "the least-squares problem has no solution";
            return Err(Error::integration(0.0, problem, "check the sigmas"));
        };
        let (seen, unseen): (Vec<_>, Vec<_>) =
            (0..count).partition(|it| singular[*it] > MIN_SINGULAR_VALUE);
        let mut root = DMatrix::zeros(size, seen.len());
        let mut is_determined = vec![true; size];
        for (column, &element) in free.iter().enumerate() {
            for (entry, it) in root.row_mut(element).iter_mut().zip(&seen) {
                *entry = scales[column] * right[(*it, column)] / singular[*it];
            }
            let is_small = |it: &usize| right[(*it, column)].abs() < MIN_UNSEEN_SHARE;
            is_determined[element] = unseen.iter().all(is_small);
        }
        let projected = left
            .select_columns(&seen)
            .tr_mul(&triangle.view((0, count), (count, size + 1 - count)));
        let explained = projected.column(considered.len());
        let gain = explained.norm_squared();
        let mut moves = -&root * projected.columns(0, considered.len());
        for (mut column, element) in moves.column_iter_mut().zip(considered) {
            column[element] = 1.0;
            column *= layout.elements[element].unknown.sigma.unwrap_or_default();
        }
        Ok(Self {
            step: &root * explained,
            covariance: &root * root.transpose(),
            considered: moves,
            cost_left: (cost - gain).max(0.0),
            freedom: (height - seen.len()) as f64,
            fitted: seen.len() as f64 - (&prior.design * &root).norm_squared(),
            gain,
            is_determined,
            used,
        })
    }
}
