//! Readers and writers, to and from plain records.

mod csv;
mod eop;
mod gravity;
mod number_table;
mod numbered_line;
mod ocean_tides;
mod oem;
mod output;
mod space_weather;
mod text;
mod tle;

use std::io;

use hifitime::Epoch;
use orbitrace_environment::time::TimeError;

pub use csv::CsvWriter;
pub use eop::EopFile;
pub use gravity::{GravityFile, TideSystem, Variation, VariationKind};
pub use number_table::{NumberRow, read_number_table};
pub use ocean_tides::{OceanTideFile, OceanTideTerm};
pub use oem::{OemMetadata, OemWriter};
pub use output::OutputFile;
pub use space_weather::read_space_weather;
pub use text::read_text;
pub use tle::Tle;

/// One row of a trajectory file.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Record {
    pub epoch: Epoch,
    pub elapsed_s: f64,
    pub position_km: [f64; 3],
    pub velocity_km_s: [f64; 3],
}

/// The value of an extra column in one row.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Cell {
    /// A number.
    Number(f64),
    /// One of a fixed set of words.
    Word(&'static str),
    /// No value exists here.
    Empty,
}

/// Why a file could not be read or written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FormatError {
    /// The operating system refused.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// An epoch has no form in the file's time scale.
    #[error(transparent)]
    Time(#[from] TimeError),
    /// The content does not suit the format. The text gives the cause and the remedy.
    #[error("{0}")]
    Content(String),
}
