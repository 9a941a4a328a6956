//! Measurements from ground stations: read from TDM and CRD files, or simulated.

mod catalogue;
mod files;
mod network;
mod repeats;
mod selection;
mod simulation;

pub use network::Network;
pub use orbitrace_formats::tracking::{Kind, Sinex};
pub use simulation::Simulation;

pub use crate::station::Station;
