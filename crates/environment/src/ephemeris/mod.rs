//! Positions of the bodies, from the built-in DE440 or from a user's SPK files.

pub(crate) mod de440;
mod spk;

use std::path::PathBuf;

use nalgebra::Vector3;

use crate::Body;
pub(crate) use spk::SpkFiles;

/// An ephemeris that cannot be read, or that lacks what a run needs.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum EphemerisError {
    #[error("cannot use the SPK file {path:?}: {cause}")]
    #[non_exhaustive]
    File { path: PathBuf, cause: String },
    #[error(
        "the SPK files do not connect {body} (NAIF {}) to {center} (NAIF {}); add a file that does",
        body.naif_id(),
        center.naif_id()
    )]
    #[non_exhaustive]
    Missing { body: Body, center: Body },
    #[error(
        "the run needs {body} from {needed}, but {ephemeris} covers {covered}; \
         change the dates, or name an SPK file that covers them"
    )]
    #[non_exhaustive]
    OutOfRange {
        body: Body,
        ephemeris: String,
        needed: String,
        covered: String,
    },
    #[error("the SPK files give no position of {body}: {cause}")]
    #[non_exhaustive]
    Query { body: Body, cause: String },
}

/// TDB since J2000, in two parts that are added as late as possible.
#[derive(Clone, Copy)]
pub(crate) struct Tdb {
    pub whole_s: f64,
    pub rest_s: f64,
}

pub(crate) enum Ephemeris {
    De440,
    Spk(Box<SpkFiles>),
}

impl Ephemeris {
    pub fn name(&self) -> &str {
        match self {
            Self::De440 => "DE440 (built in)",
            Self::Spk(files) => files.name(),
        }
    }

    /// The first and last TDB, in seconds since J2000, at which `position_km` may be asked.
    pub fn coverage_s(&self, body: Body, center: Body) -> Result<(f64, f64), EphemerisError> {
        match self {
            Self::De440 => Ok(de440::coverage_s()),
            Self::Spk(files) => files.coverage_s(body, center),
        }
    }

    pub fn position_km(
        &self,
        body: Body,
        center: Body,
        time: Tdb,
    ) -> Result<Vector3<f64>, EphemerisError> {
        match self {
            Self::De440 => Ok(de440::position_km(body, center, time)),
            Self::Spk(files) => files.position_km(body, center, time),
        }
    }
}
