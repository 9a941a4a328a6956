//! The trajectory files that `compare` and `convert` read, and the values of their options.

use std::path::{Path, PathBuf};

use orbitrace::formats::{EopFile, FormatError, TrajectoryFile};
use orbitrace::hifitime::Epoch;
use orbitrace::time::{Scale, parse_epoch};
use orbitrace::{Body, Conventions, Environment, Frame};

use crate::Failure;

/// How frames are turned into each other.
#[derive(clap::Args)]
pub(crate) struct Orientation {
    /// Turn frames under these conventions, iers or gmat [default: those that a file shows, or iers]
    #[arg(long, value_parser = conventions)]
    pub conventions: Option<Conventions>,
    /// Read the Earth orientation parameters from this file
    #[arg(long, value_name = "FILE")]
    eop: Option<PathBuf>,
}

impl Orientation {
    /// Every file that a command reads, given its trajectories.
    pub fn inputs(&self, trajectories: &[&PathBuf]) -> Vec<PathBuf> {
        let all = trajectories.iter().copied().chain(&self.eop);
        all.cloned().collect()
    }

    pub fn environment(&self) -> Result<Environment, Failure> {
        let Some(path) = &self.eop else {
            return Ok(Environment::embedded());
        };
        let file = EopFile::read(path)
            .map_err(|error| Failure::input(format!("cannot read {path:?}: {error}")))?;
        Ok(Environment::embedded().with_earth_orientation(file.parameters))
    }
}

pub(crate) fn read_trajectory(
    path: &Path,
    object: Option<&str>,
) -> Result<TrajectoryFile, Failure> {
    let file = TrajectoryFile::read(path, object).map_err(|error| {
        let message = match error {
            FormatError::SeveralObjects(list) => {
                format!("it holds several objects; give --object with one of {list}")
            }
            _ => error.to_string(),
        };
        Failure::input(format!("cannot read {path:?}: {message}"))
    })?;
    for warning in &file.warnings {
        crate::tell(format_args!("warning: {path:?}: {warning}"));
    }
    Ok(file)
}

pub(crate) fn epoch(text: &str) -> Result<(Epoch, Scale), String> {
    parse_epoch(text).map_err(|error| error.to_string())
}

pub(crate) fn scale(text: &str) -> Result<Scale, String> {
    let parsed = parse_epoch(&format!("2000-01-01 {text}")).map(|(_, scale)| scale);
    parsed.map_err(|_| "write UTC, TAI, TT, TDB or GPS".into())
}

pub(crate) fn body(text: &str) -> Result<Body, String> {
    text.parse::<Body>().map_err(|error| error.remedy())
}

pub(crate) fn frame(text: &str) -> Result<Frame, String> {
    text.parse::<Frame>().map_err(|error| error.remedy())
}

fn conventions(text: &str) -> Result<Conventions, String> {
    let mut known = [Conventions::Iers, Conventions::Gmat].into_iter();
    known
        .find(|it| it.name().eq_ignore_ascii_case(text))
        .ok_or_else(|| "write iers or gmat".into())
}

/// In metres.
pub(crate) fn length(text: &str) -> Result<f64, String> {
    let text = text.trim();
    let number = text.trim_end_matches(char::is_alphabetic);
    let unit_m = match &text[number.len()..] {
        "km" => Some(1e3),
        "m" => Some(1.0),
        "cm" => Some(1e-2),
        "mm" => Some(1e-3),
        "um" | "µm" | "μm" => Some(1e-6),
        "nm" => Some(1e-9),
        _ => None,
    };
    let value = number
        .trim()
        .parse::<f64>()
        .ok()
        .filter(|it| it.is_finite() && *it >= 0.0);
    let remedy = "write a number that is not negative and a unit (km, m, cm, mm, um or nm), such as \"1 cm\"";
    value
        .zip(unit_m)
        .map(|(value, unit_m)| value * unit_m)
        .ok_or_else(|| remedy.into())
}

/// In m/s.
pub(crate) fn speed(text: &str) -> Result<f64, String> {
    let value = text
        .trim()
        .strip_suffix("/s")
        .and_then(|it| length(it).ok());
    value.ok_or_else(|| "write a number that is not negative and a unit, such as \"1 mm/s\"".into())
}
