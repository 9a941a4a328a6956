//! Measurements, batch least squares, a Kalman filter and its smoother.

mod a_priori;
mod batch;
mod estimate;
mod estimator;
mod filter;
mod fit;
mod layout;
mod leg;
mod measurement;
mod misfit;
mod noise;
mod physical;
pub mod tracking;
mod trajectory;
mod unknown;
mod vector;

pub use estimate::Estimate;
pub use estimator::Estimator;
pub use fit::{Belief, FilterStep, Fit, KindSummary, Remainder};
pub use measurement::{Measurement, Residual};
pub use noise::Noise;
pub use unknown::Unknown;
pub use vector::VectorMeasurement;
