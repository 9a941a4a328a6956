//! What a scenario asks of each of its forces, beyond the physics.

use std::any::Any;
use std::fmt::Debug;

use orbitrace_dynamics::{ForceModel, Spacecraft};
use orbitrace_environment::Environment;

/// Lines for people to read, each with its label.
pub(crate) type Lines = Vec<(&'static str, String)>;

pub(crate) trait Force: ForceModel + Any + Debug {
    /// Its lines in the text summary and the pages, which already list its name.
    fn describe(&self, _: &Environment, _: &Spacecraft) -> Lines {
        Lines::new()
    }

    /// Whether it depends on this one of `cr`, `srp_area_m2`, `cd` and `drag_area_m2`.
    fn uses(&self, _parameter: &str) -> bool {
        false
    }
}
