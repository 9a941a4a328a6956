//! The trajectories that `compare` and `convert` take.

use std::path::PathBuf;

use hifitime::Epoch;
use orbitrace_analysis::ObservationSource;
use orbitrace_environment::time::Scale;
use orbitrace_environment::{Body, Conventions, Environment, Frame};
use orbitrace_formats::{EopFile, FormatError, TrajectoryFile, Unstated};

use crate::{Diagnostics, Failure};

/// What a trajectory file leaves open, and how its frame is turned into another.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct InputOptions {
    /// The time zero of a file that has only elapsed times.
    pub epoch: Option<(Epoch, Scale)>,
    /// The centre of a file that names none.
    pub center: Option<Body>,
    /// The frame of a file that names none.
    pub frame: Option<Frame>,
    /// By default they are those that a file shows, or the IERS's.
    pub conventions: Option<Conventions>,
    /// A file of Earth orientation parameters, in place of the built-in ones.
    pub eop: Option<PathBuf>,
}

/// An option that supplies what a file may leave open.
pub(crate) struct Flag {
    pub name: &'static str,
    pub subject: &'static str,
    pub is_given: bool,
    pub is_needed: bool,
}

impl InputOptions {
    /// Those of the epoch, the centre and the frame.
    pub(crate) fn flags(&self, open: Unstated) -> [Flag; 3] {
        let flag = |name, subject, is_given, is_needed| Flag {
            name,
            subject,
            is_given,
            is_needed,
        };
        let Self { center, frame, .. } = self;
        [
            flag("--epoch", "epochs", self.epoch.is_some(), open.epoch),
            flag("--input-center", "centre", center.is_some(), open.center),
            flag("--input-frame", "frame", frame.is_some(), open.frame),
        ]
    }

    pub(crate) fn environment(&self) -> Result<Environment, Failure> {
        let Some(path) = &self.eop else {
            return Ok(Environment::embedded());
        };
        let file = EopFile::read(path)
            .map_err(|error| Failure::input(format!("cannot read {path:?}: {error}")))?;
        Ok(Environment::embedded().with_earth_orientation(file.parameters))
    }
}

/// The files among the sources, and the others that a command reads.
pub(crate) fn files<'a>(
    sources: &'a [ObservationSource],
    others: impl IntoIterator<Item = &'a PathBuf>,
) -> Vec<PathBuf> {
    let paths = sources.iter().filter_map(|source| match source {
        ObservationSource::File(path) => Some(path),
        _ => None,
    });
    paths.chain(others).cloned().collect()
}

/// The result has the path or the name by which messages know the trajectory.
pub(crate) fn read(
    source: ObservationSource,
    object: Option<&str>,
    diagnostics: &mut dyn Diagnostics,
) -> Result<(PathBuf, TrajectoryFile), Failure> {
    let (file, path) = match source {
        ObservationSource::File(path) => (TrajectoryFile::read(&path, object), path),
        ObservationSource::Trajectory { name, ephemeris } => {
            let file = TrajectoryFile::from_ephemeris(ephemeris, object);
            (file, name.into())
        }
        _ => return Err(Failure::input("tracking data have no states; fit them")),
    };
    let file = file.map_err(|error| {
        let message = match error {
            FormatError::SeveralObjects(list) => {
                format!("it holds several objects; give --object with one of {list}")
            }
            _ => error.to_string(),
        };
        Failure::input(format!("cannot read {path:?}: {message}"))
    })?;
    for warning in &file.warnings {
        diagnostics.warn(format!("{path:?}: {warning}"));
    }
    Ok((path, file))
}
