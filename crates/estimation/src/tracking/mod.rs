//! Measurements from ground stations: read from TDM and CRD files, or simulated.

mod catalogue;
mod displacement;
mod files;
mod network;
mod observed;
mod repeats;
mod signal;
mod simulation;
mod troposphere;

pub use network::{Network, Station};
pub use orbitrace_formats::tracking::{Kind, Sinex};
pub use simulation::Simulation;
