//! `orbitrace._core`, the private, compiled part of the Python package.
//!
//! Arrays cross as bytes, and summaries as the command's JSON. `_core.pyi` states the interface.

mod call;
mod commands;
mod ensemble;
mod epochs;
mod fit;
mod force;
mod keys;
mod keywords;
mod scenario;
mod track;

use pyo3::prelude::*;

#[pymodule]
mod _core {
    #[pymodule_export]
    use crate::commands::{compare, read, run_command, run_script, write};
    #[pymodule_export]
    use crate::ensemble::{Collector, Ensemble};
    #[pymodule_export]
    use crate::epochs::{format_epochs, parse_epochs};
    #[pymodule_export]
    use crate::fit::OrbitDetermination;
    #[pymodule_export]
    use crate::keys::{check_keys, parse_keys, read_text};
    #[pymodule_export]
    use crate::scenario::Scenario;
    #[pymodule_export]
    use crate::track::frame_label;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
