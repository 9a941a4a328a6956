//! How the outcomes become JSON.

use std::path::{Path, PathBuf};

use hifitime::Epoch;
use orbitrace_environment::time::{Scale, TimeError, format_epoch};
use orbitrace_scenario::Scenario;
use serde::ser::{Error, Serialize, Serializer};

/// Declares the parts of an outcome. The names and the order of their fields are the released JSON.
macro_rules! outcomes {
    ($($part:item)*) => {$(
        #[derive(Clone, Debug, serde::Serialize)]
        #[non_exhaustive]
        #[allow(missing_docs)]
        $part
    )*};
}
pub(crate) use outcomes;

/// An epoch and the time scale to show it in. It serialises as its [`text`](Self::text).
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Timestamp {
    pub epoch: Epoch,
    pub scale: Scale,
}

impl Timestamp {
    pub(crate) fn new(epoch: Epoch, scale: Scale) -> Self {
        Self { epoch, scale }
    }

    /// As in `2024-03-01T00:00:00.000000000 UTC`.
    pub fn text(self) -> Result<String, TimeError> {
        let Self { epoch, scale } = self;
        Ok(format!("{} {scale}", format_epoch(epoch, scale)?))
    }
}

impl Serialize for Timestamp {
    fn serialize<S: Serializer>(&self, json: S) -> Result<S::Ok, S::Error> {
        json.serialize_str(&self.text().map_err(Error::custom)?)
    }
}

/// The scenario as it was run. It serialises as the constants, models and data that it used.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Model {
    pub scenario: Scenario,
}

impl Serialize for Model {
    fn serialize<S: Serializer>(&self, json: S) -> Result<S::Ok, S::Error> {
        self.scenario.model_summary().serialize(json)
    }
}

/// Unlike serde's own, this takes a path that is not Unicode.
pub(crate) fn path<S: Serializer>(path: &Path, json: S) -> Result<S::Ok, S::Error> {
    path.to_string_lossy().serialize(json)
}

pub(crate) fn any_path<S: Serializer>(path: &Option<PathBuf>, json: S) -> Result<S::Ok, S::Error> {
    path.as_deref().map(Path::to_string_lossy).serialize(json)
}

pub(crate) fn paths<S: Serializer>(paths: &[PathBuf], json: S) -> Result<S::Ok, S::Error> {
    json.collect_seq(paths.iter().map(|path| path.to_string_lossy()))
}

/// An object that keeps the order of its entries.
pub(crate) fn by_name<S: Serializer>(
    entries: &[(String, impl Serialize)],
    json: S,
) -> Result<S::Ok, S::Error> {
    json.collect_map(entries.iter().map(|(name, value)| (name, value)))
}
