//! Work that takes many runs, or two trajectories: fits, ensembles and comparisons.

mod check;
pub mod compare;
pub mod ensemble;
mod fit;
mod scheduler;

pub use check::{Difference, numerical_error};
pub use fit::{FitArc, ObservationSource, OrbitDetermination};
pub use scheduler::schedule;
