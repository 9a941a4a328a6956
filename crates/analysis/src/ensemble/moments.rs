//! Means and covariances in one pass.

use nalgebra::{SMatrix, SVector};

/// By Welford's method: sums of squares would lose a spread of metres in thousands of kilometres.
#[derive(Clone)]
pub(super) struct Moments<const N: usize> {
    pub count: u64,
    pub mean: SVector<f64, N>,
    pub least: SVector<f64, N>,
    pub greatest: SVector<f64, N>,
    scatter: SMatrix<f64, N, N>,
}

impl<const N: usize> Moments<N> {
    pub fn new() -> Self {
        Self {
            count: 0,
            mean: SVector::zeros(),
            least: SVector::repeat(f64::INFINITY),
            greatest: SVector::repeat(f64::NEG_INFINITY),
            scatter: SMatrix::zeros(),
        }
    }

    pub fn add(&mut self, value: SVector<f64, N>) {
        self.count += 1;
        let (count, change) = (self.count as f64, value - self.mean);
        self.mean += change / count;
        self.scatter += change * change.transpose() * ((count - 1.0) / count);
        (self.least, self.greatest) = (self.least.inf(&value), self.greatest.sup(&value));
    }

    /// The unbiased estimate, which is NaN for a single value.
    pub fn covariance(&self) -> SMatrix<f64, N, N> {
        self.scatter / (self.count as f64 - 1.0)
    }
}
