//! Readers and writers, to and from plain records.

/// Returns a [`FormatError::Content`] with this text.
macro_rules! refuse {
    ($($words:tt)*) => { return Err($crate::FormatError::Content(format!($($words)*))) };
}

mod clock;
mod delimited;
mod description;
mod drafts;
mod eop;
mod ephemeris;
mod format;
mod gravity;
mod input;
mod keywords;
mod number_table;
mod numbered_line;
mod object_list;
mod ocean_tides;
mod output;
mod read;
mod space_weather;
mod text;
mod tle;
pub mod tracking;
mod trajectory;
mod write;

use std::io;

use hifitime::Epoch;
use orbitrace_environment::time::TimeError;

pub use clock::GmatClock;
pub use description::Feature;
pub use drafts::{list_drafts, remove_drafts_then};
pub use eop::EopFile;
pub use ephemeris::{
    Axes, Covariance, Ephemeris, Estimate, Interpolation, ItrfRealisation, PlannedManoeuvre,
    Segment, SpacecraftParameters,
};
pub use format::Format;
pub use gravity::{GravityFile, TideSystem, Variation, VariationKind};
pub use input::InputFile;
pub use number_table::{NumberRow, read_number_table};
pub use object_list::{ListedObject, ListedStart, read_object_list};
pub use ocean_tides::{OceanTideFile, OceanTideTerm};
pub use output::OutputFile;
pub use read::{TrajectoryFile, Unstated, begins_as_data};
pub use space_weather::read_space_weather;
pub use text::read_text;
pub use tle::Tle;
pub use trajectory::parquet::is_reading_parquet;
pub use write::{
    ColumnKind, Entry, InterpolationNotice, MIN_SEGMENT_STATES, TableWriter, TrajectoryWriter,
    csv_text,
};

/// One row of a trajectory file.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
#[non_exhaustive]
pub struct Record {
    pub epoch: Epoch,
    pub elapsed_s: f64,
    pub position_km: [f64; 3],
    pub velocity_km_s: [f64; 3],
}

impl Record {
    /// The state at `epoch`, which is `elapsed_s` after the start.
    pub fn new(
        epoch: Epoch,
        elapsed_s: f64,
        position_km: [f64; 3],
        velocity_km_s: [f64; 3],
    ) -> Self {
        Self {
            epoch,
            elapsed_s,
            position_km,
            velocity_km_s,
        }
    }

    /// The position, and then the velocity.
    fn state(&self) -> impl Iterator<Item = f64> + use<> {
        self.position_km.into_iter().chain(self.velocity_km_s)
    }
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

type Result<T, E = FormatError> = std::result::Result<T, E>;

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
    /// The file has several objects, and none was named. The text lists them.
    #[error("it holds several objects; name the object to read, one of {0}")]
    SeveralObjects(String),
    /// The content does not suit the format. The text gives the cause and the remedy.
    #[error("{0}")]
    Content(String),
}
