//! GMAT scripts, in and out.

mod epoch;
mod error;
mod export;
mod geometry;
mod mission;
mod model;
mod output;
mod resource;
mod sandbox;
mod script;
mod spelling;
mod syntax;
mod value;

pub use error::{Fault, ScriptError};
pub use export::{Departure, Export};
pub use script::{RunOptions, ScriptRun, run_script};
