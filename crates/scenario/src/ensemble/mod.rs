//! The `[ensemble]` table: the objects, the grid and the distributions of an ensemble's members.

mod fingerprint;
mod keys;
mod objects;
mod read;

pub use fingerprint::{Digest, Fingerprint};
pub(crate) use keys::Keys;
pub use keys::{Distribution, Varied};
use nalgebra::Matrix6;
pub use objects::Object;

use crate::{Additions, Scenario};

/// What a caller sets beside the scenario of an ensemble.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Overrides {
    /// In place of the key `seed`.
    pub seed: Option<u64>,
    /// In place of the key `members`.
    pub members: Option<u64>,
    /// Whether each member keeps its states at the `[output]` step.
    pub states: bool,
    /// Forces of the caller, whose parameters `[ensemble]` may name, and a way to stop every run.
    pub additions: Additions,
}

/// Objects, times the points of a grid, times random draws.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct EnsembleSettings {
    /// Where it has no orbit of its own, it has that of one of the objects.
    pub scenario: Scenario,
    pub seed: u64,
    /// The numbers of objects, of grid points and of draws, each `None` if there is no such list.
    pub counts: [Option<u64>; 3],
    pub fingerprint: Fingerprint,
    pub warnings: Vec<String>,
    pub objects: Vec<Object>,
    /// Listed, then swept, then drawn.
    pub varied: Vec<Varied>,
    /// The state's, if the state is drawn.
    pub covariance: Option<Matrix6<f64>>,
    /// Whether that is in each orbit's radial, in-track and cross-track axes.
    pub covariance_turns: bool,
}

impl EnsembleSettings {
    /// The number of members.
    pub fn count(&self) -> u64 {
        let counts = self.counts.iter().flatten();
        counts.fold(1, |all, count| all.saturating_mul(*count))
    }
}
