//! Measurements, batch least squares, a Kalman filter and its smoother.

mod a_priori;
mod batch;
mod corrections;
mod estimate;
mod estimator;
mod filter;
mod fit;
mod layout;
mod measurement;
mod measurements;
mod misfit;
mod noise;
mod physical;
mod signal;
mod station;
mod subarc;
pub mod tracking;
mod trajectory;
mod unknown;

pub use estimate::Estimate;
pub use estimator::Estimator;
pub use fit::{FilterStep, Fit, KindSummary, PostFitResidual, StateEstimate};
pub use measurement::{Measurement, Residual};
pub use measurements::position_velocity::VectorMeasurement;
pub use noise::Noise;
pub use unknown::Unknown;
