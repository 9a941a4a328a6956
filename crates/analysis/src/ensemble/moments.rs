//! Means and covariances in one pass.

use nalgebra::{SMatrix, SVector};

/// By Welford's method: sums of squares would lose a spread of metres in thousands of kilometres.
#[derive(Clone)]
pub(super) struct Moments<const N: usize> {
    pub count: u64,
    pub mean: SVector<f64, N>,
    pub min: SVector<f64, N>,
    pub max: SVector<f64, N>,
    scatter: SMatrix<f64, N, N>,
}

impl<const N: usize> Moments<N> {
    pub fn new() -> Self {
        Self {
            count: 0,
            mean: SVector::zeros(),
            min: SVector::repeat(f64::INFINITY),
            max: SVector::repeat(f64::NEG_INFINITY),
            scatter: SMatrix::zeros(),
        }
    }

    pub fn add(&mut self, value: SVector<f64, N>) {
        self.count += 1;
        let (count, change) = (self.count as f64, value - self.mean);
        self.mean += change / count;
        self.scatter += change * change.transpose() * ((count - 1.0) / count);
        (self.min, self.max) = (self.min.inf(&value), self.max.sup(&value));
    }

    /// The unbiased estimate, which is NaN for a single value.
    pub fn covariance(&self) -> SMatrix<f64, N, N> {
        self.scatter / (self.count as f64 - 1.0)
    }
}
