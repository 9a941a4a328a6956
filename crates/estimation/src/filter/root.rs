//! Estimates in square-root form, and the smoother's step back.

use nalgebra::{DMatrix, DVector};
use orbitrace_dynamics::State;

use crate::StateEstimate;

/// An estimate, and a matrix whose product with its transpose is the covariance.
#[derive(Clone)]
pub(super) struct SquareRootEstimate {
    pub values: DVector<f64>,
    pub root: DMatrix<f64>,
}

impl SquareRootEstimate {
    /// The largest difference of another estimate's elements from these, in the sigmas of these.
    pub fn sigmas_to(&self, other: &Self) -> f64 {
        let changes = (&other.values - &self.values).abs();
        let rows = changes.iter().zip(self.root.row_iter());
        let sigmas = rows.map(|(change, row)| change / row.norm());
        sigmas.fold(0.0, f64::max)
    }

    pub fn state_estimate(&self) -> StateEstimate {
        StateEstimate {
            values: self.values.clone(),
            covariance: &self.root * self.root.transpose(),
        }
    }
}

/// The way from the last epoch to one that has measurements, and the estimate after them.
pub(super) struct Stage {
    pub state: State,
    pub transition: DMatrix<f64>,
    pub noise_root: DMatrix<f64>,
    pub predicted: SquareRootEstimate,
    pub filtered: SquareRootEstimate,
}

/// The lower triangular root of the sum of the covariances that these are roots of.
pub(super) fn joined(roots: &[&DMatrix<f64>]) -> DMatrix<f64> {
    let columns: Vec<_> = roots.iter().flat_map(|root| root.column_iter()).collect();
    let stacked = DMatrix::from_columns(&columns).transpose();
    stacked.qr().r().transpose()
}

/// The estimate before a stage, given the smoothed one at it.
pub(super) fn smoothed(
    before: &SquareRootEstimate,
    stage: &Stage,
    after: &SquareRootEstimate,
) -> Option<SquareRootEstimate> {
    let (predicted, size) = (&stage.predicted.root, before.values.len());
    let half = predicted.solve_lower_triangular(&(&stage.transition * &before.root))?;
    let gain = predicted
        .tr_solve_lower_triangular(&(half * before.root.transpose()))?
        .transpose();
    let kept = (DMatrix::identity(size, size) - &gain * &stage.transition) * &before.root;
    Some(SquareRootEstimate {
        values: &before.values + &gain * (&after.values - &stage.predicted.values),
        root: joined(&[&kept, &(&gain * &stage.noise_root), &(&gain * &after.root)]),
    })
}
