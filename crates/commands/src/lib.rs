//! The commands of orbitrace, as functions.
//!
//! Each module is one command. Its `run` takes the inputs, the command's `Options` if it has any,
//! and a [`Diagnostics`] for the warnings. The `Outcome` serialises as the command's JSON, whose
//! fields the manual describes.

pub mod compare;
pub mod convert;
mod diagnostics;
pub mod eclipses;
pub mod ensemble;
pub mod export;
mod failure;
pub mod fit;
pub mod gmat;
pub mod init;
mod input;
mod json;
mod output;
#[doc(hidden)]
pub mod parse;
pub mod propagate;
pub mod simulate;

pub use diagnostics::{Diagnostics, Progress, Task};
pub use failure::Failure;
pub use input::InputOptions;
pub use json::{Model, Timestamp};
