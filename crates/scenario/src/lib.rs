//! The scenario file, and the propagator that it describes.

mod additions;
mod columns;
mod covariance;
pub mod ensemble;
mod eop;
mod error;
mod events;
mod fit;
mod forces;
#[doc(hidden)]
pub mod frames;
mod idle;
mod keys;
mod magnitude;
mod manoeuvres;
mod omitted_shadow;
mod orbit;
mod orbit_axes;
mod orbit_file;
mod orbit_file_extras;
mod orbit_file_manoeuvres;
mod reader;
mod scenario;
mod schema;
mod settings;
mod spelling;
mod start;
mod surface;
mod table;
mod thermal;
mod tracking;
mod unit_warnings;

pub use additions::Additions;
pub use covariance::InitialCovariance;
pub use error::{Fault, ScenarioError};
pub use fit::{ArcInputs, FitSettings, TrajectorySettings};
pub use forces::CentralGravity;
pub use manoeuvres::Manoeuvres;
pub use reader::Places;
pub use scenario::summary::ModelSummary;
pub use scenario::{LoadedScenario, ParsedScenario, Scenario};
pub use start::Observed;
pub use table::{Row, Table};
pub use thermal::Thermal;
pub use tracking::Tracking;
