//! Work that takes many runs, or two trajectories: fits, ensembles and comparisons.

mod check;
pub mod compare;
pub mod ensemble;

pub use check::{Difference, numerical_error};
