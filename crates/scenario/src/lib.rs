//! The scenario file, and the propagator that it describes.

mod error;
mod events;
mod forces;
mod keys;
mod orbit;
mod reader;
mod scenario;
mod table;

pub use error::ScenarioError;
pub use scenario::Scenario;
pub use table::{Row, Table};
