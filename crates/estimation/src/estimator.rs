use std::sync::Arc;

use nalgebra::Matrix6;
use orbitrace_dynamics::{Error, Orbit, Propagator, Spacecraft};
use orbitrace_environment::time::Scale;

use crate::layout::Layout;
use crate::{Fit, Measurement, Unknown, batch, filter};

/// A model, a first guess, and what to estimate.
#[derive(Clone, Debug)]
#[must_use]
pub struct Estimator {
    pub(crate) propagator: Propagator,
    pub(crate) orbit: Orbit,
    pub(crate) spacecraft: Spacecraft,
    pub(crate) estimates_state: bool,
    pub(crate) state_covariance: Option<Matrix6<f64>>,
    pub(crate) unknowns: Vec<Unknown>,
    pub(crate) outlier_sigmas: Option<f64>,
    pub(crate) max_iterations: usize,
    pub(crate) noise_m2_s3: [f64; 3],
    pub(crate) is_noise_stated: bool,
    pub(crate) scale: Scale,
}

impl Estimator {
    /// It estimates the state at the orbit's epoch, and edits no outliers.
    pub fn new(propagator: Propagator, orbit: Orbit, spacecraft: Spacecraft) -> Self {
        Self {
            propagator,
            orbit,
            spacecraft,
            estimates_state: true,
            state_covariance: None,
            unknowns: Vec::new(),
            outlier_sigmas: None,
            max_iterations: 25,
            noise_m2_s3: [0.0; 3],
            is_noise_stated: true,
            scale: Scale::Utc,
        }
    }

    /// Adds a parameter.
    pub fn with(mut self, unknown: Unknown) -> Self {
        self.unknowns.push(unknown);
        self
    }

    /// Takes the orbit as exact.
    pub fn with_fixed_state(mut self) -> Self {
        self.estimates_state = false;
        self
    }

    /// Makes the orbit an a priori estimate with this covariance, in km and km/s.
    pub fn with_state_covariance(mut self, covariance: Matrix6<f64>) -> Self {
        self.state_covariance = Some(covariance);
        self
    }

    /// Leaves out a measurement whose residual is over this many times the RMS of its kind.
    ///
    /// In a filter it is this many times the standard deviation that the filter predicts.
    pub fn with_outlier_sigmas(mut self, sigmas: f64) -> Self {
        self.outlier_sigmas = Some(sigmas);
        self
    }

    /// Sets the iterations after which a batch gives up, 25 by default. They limit a filter's passes too.
    pub fn with_max_iterations(mut self, max_iterations: usize) -> Self {
        self.max_iterations = max_iterations;
        self
    }

    /// Gives a filter a white acceleration, by its spectral density: radial, along and across track.
    pub fn with_process_noise_m2_s3(mut self, noise_m2_s3: [f64; 3]) -> Self {
        self.noise_m2_s3 = noise_m2_s3;
        self
    }

    /// Says that the measurements' sigmas are only a floor, so that larger residuals are no fault.
    #[doc(hidden)]
    pub fn with_unstated_noise(mut self) -> Self {
        self.is_noise_stated = false;
        self
    }

    /// Sets the time scale of the dates in warnings, which is UTC by default.
    #[doc(hidden)]
    pub fn with_scale(self, scale: Scale) -> Self {
        Self { scale, ..self }
    }

    /// Batch least squares. A fit that has not converged is no error: see [`Fit::converged`].
    pub fn batch(&self, measurements: &[Arc<dyn Measurement>]) -> Result<Fit, Error> {
        batch::fit(self, &self.layout(measurements)?)
    }

    /// An extended Kalman filter, and then its smoother.
    ///
    /// Without a priori values it starts from 1 km, 1 m/s and each parameter's scale.
    /// A filter whose sigmas the measurements contradict has not [converged](Fit::converged).
    pub fn filter(&self, measurements: &[Arc<dyn Measurement>]) -> Result<Fit, Error> {
        filter::fit(self, &self.layout(measurements)?)
    }

    /// Refuses settings that do not suit each other, the method or the measurements, without a run.
    #[doc(hidden)]
    pub fn check(
        &self,
        measurements: &[Arc<dyn Measurement>],
        is_filter: bool,
    ) -> Result<(), Error> {
        let layout = self.layout(measurements)?;
        Layout::state_root(self)?;
        if is_filter {
            filter::check(self, &layout)
        } else {
            batch::check(self, &layout)
        }
    }

    fn layout(&self, measurements: &[Arc<dyn Measurement>]) -> Result<Layout, Error> {
        let sigmas = self.outlier_sigmas.unwrap_or(2.0);
        let wanted = "2 or more; 3 to 6 is usual";
        Error::require("outlier_sigmas", sigmas, sigmas >= 2.0, wanted)?;
        Error::require_positive("max_iterations", self.max_iterations as f64, "1 or more")?;
        for noise in self.noise_m2_s3 {
            Error::require_non_negative("process_noise_m2_s3", noise, "zero or more")?;
        }
        Layout::new(self, measurements)
    }
}
