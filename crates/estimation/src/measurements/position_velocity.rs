//! The state itself, as a trajectory file or a receiver on board gives it.

use hifitime::Epoch;
use nalgebra::{Matrix3, Vector3};
use orbitrace_dynamics::{ForceError, State};
use orbitrace_environment::FrameAxes;

use crate::{Measurement, Residual};

/// An observed position or velocity, from the central body and in the inertial axes.
///
/// Its residuals are radial, in-track and cross-track, and each has the same sigma.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct VectorMeasurement {
    epoch: Epoch,
    is_velocity: bool,
    /// In km or km/s.
    observed: Vector3<f64>,
    /// In m or m/s.
    sigma: f64,
}

impl VectorMeasurement {
    /// Of the kind `position`, in m.
    pub fn position(epoch: Epoch, position_km: impl Into<Vector3<f64>>, sigma_m: f64) -> Self {
        Self {
            epoch,
            is_velocity: false,
            observed: position_km.into(),
            sigma: sigma_m,
        }
    }

    /// Of the kind `velocity`, in m/s.
    pub fn velocity(epoch: Epoch, velocity_km_s: impl Into<Vector3<f64>>, sigma_m_s: f64) -> Self {
        Self {
            is_velocity: true,
            ..Self::position(epoch, velocity_km_s, sigma_m_s)
        }
    }
}

impl Measurement for VectorMeasurement {
    fn epoch(&self) -> Epoch {
        self.epoch
    }

    fn kind(&self) -> &str {
        if self.is_velocity {
            "velocity"
        } else {
            "position"
        }
    }

    fn unit(&self) -> &str {
        if self.is_velocity { "m/s" } else { "m" }
    }

    fn residuals(&self, state: &State) -> Result<Vec<Residual>, ForceError> {
        let (computed, first) = if self.is_velocity {
            (state.velocity_km_s, 3)
        } else {
            (state.position_km, 0)
        };
        // The axes only turn the residual, so their own derivatives do not change its length.
        let axes = FrameAxes::radial_in_cross(state.position_km, state.velocity_km_s);
        let axes_m = axes.map_or(Matrix3::identity(), |axes| axes.matrix) * 1e3;
        let residual = |axis: usize| {
            let mut partials = [0.0; 6];
            partials[first..first + 3].copy_from_slice(axes_m.column(axis).as_slice());
            let value = axes_m.column(axis).dot(&(self.observed - computed));
            Residual::new(value, self.sigma, partials)
        };
        Ok((0..3).map(residual).collect())
    }
}
