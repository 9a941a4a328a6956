//! The measurements of one object, with its trajectory if the files give one.

use std::path::PathBuf;
use std::sync::Arc;

use hifitime::Epoch;
use orbitrace_dynamics::{Orbit, Vector3};
use orbitrace_environment::time::Scale;
use orbitrace_estimation::Measurement;
use orbitrace_formats::Ephemeris;

/// A velocity that is less sure than this share of itself is no first guess.
const MAX_GUESS_ERROR: f64 = 0.02;

/// Measurements of one object.
#[derive(Default)]
pub(super) struct Pool {
    pub files: Vec<PathBuf>,
    /// The object's name and its id, where the files give them.
    pub names: Vec<String>,
    /// The name by which the user picked the object from tracking data.
    pub picked: Option<String>,
    /// In the order of time.
    pub measurements: Vec<Arc<dyn Measurement>>,
    pub trajectory: Ephemeris,
}

impl Pool {
    pub fn absorb(&mut self, other: Self) {
        self.files.extend(other.files);
        self.measurements.extend(other.measurements);
        self.measurements
            .sort_by_key(|measurement| measurement.epoch());
        self.trajectory.segments.extend(other.trajectory.segments);
        if self.names.is_empty() {
            self.names = other.names;
        }
    }

    pub fn is_named(&self, name: &str) -> bool {
        let mut names = self.names.iter().chain(&self.picked);
        names.any(|own| own.eq_ignore_ascii_case(name))
    }

    pub fn span(&self) -> Option<[Epoch; 2]> {
        Some([
            self.measurements.first()?.epoch(),
            self.measurements.last()?.epoch(),
        ])
    }

    /// The trajectory's state at an epoch, if it is good enough to start from.
    pub fn orbit_at(&self, epoch: Epoch) -> Option<Orbit> {
        let (segment, estimate) = self.trajectory.state_at(epoch)?;
        let speed_km_s = Vector3::from(estimate.record.velocity_km_s).norm();
        if estimate.velocity_error_km_s > MAX_GUESS_ERROR * speed_km_s {
            return None;
        }
        Some(Orbit::new(
            epoch,
            segment.center,
            estimate.record.position_km,
            estimate.record.velocity_km_s,
        ))
    }

    pub fn scale(&self) -> Scale {
        self.trajectory
            .segments
            .first()
            .map_or(Scale::Utc, |segment| segment.scale)
    }
}
