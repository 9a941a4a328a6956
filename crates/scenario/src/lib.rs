//! The scenario file, and the propagator that it describes.

mod columns;
mod drag;
mod error;
mod events;
mod forces;
mod gravity;
mod keys;
mod magnitude;
mod orbit;
mod radiation;
mod reader;
mod scenario;
mod surface;
mod table;
mod thermal;

pub use error::ScenarioError;
pub use gravity::CentralGravity;
pub use scenario::Scenario;
pub use table::{Row, Table};
pub use thermal::Thermal;
