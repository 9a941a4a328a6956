//! The paths of an ensemble's files.

use std::path::{Path, PathBuf};

use orbitrace_formats::{FormatError, OutputFile, TableWriter};

use super::{Ensemble, EnsembleError};

/// The files that a `Collector` writes. None has its name before it is whole.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Destination {
    /// A `.csv` or `.parquet` file with a row for each member.
    pub table: Option<PathBuf>,
    /// Another, with a row for each member and output step. It needs [`Overrides::states`](super::Overrides::states).
    pub states: Option<PathBuf>,
    /// An `.html` page.
    pub report: Option<PathBuf>,
    /// Where finished members are kept. By default it is the first of the above, with `.checkpoint` added.
    pub checkpoint: Option<PathBuf>,
}

impl Destination {
    pub(super) fn results(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.table, &self.states, &self.report]
            .into_iter()
            .flatten()
    }

    /// Tries every path, so that a bad one costs no time.
    pub(super) fn check(&self, ensemble: &Ensemble) -> Result<(), EnsembleError> {
        let refuse = |text: String| Err(EnsembleError::Input(text));
        if self.states.is_some() && !ensemble.keeps_states {
            return refuse(
                "the members keep no states to write; set states in the ensemble's overrides"
                    .into(),
            );
        }
        if let Some(path) =
            OutputFile::first_clash(ensemble.files(), self.results().chain(&self.checkpoint))
        {
            return refuse(format!(
                "{path:?} is already an input or an output of this run; name another file"
            ));
        }
        let refusal = |path: &Path, error: FormatError| {
            let remedy = matches!(error, FormatError::Io(_))
                .then_some("; name a file in a folder that exists and can be written");
            EnsembleError::Input(format!(
                "cannot create {path:?}: {error}{}",
                remedy.unwrap_or_default()
            ))
        };
        for path in self.table.iter().chain(&self.states) {
            TableWriter::create(path, &[], 0).map_err(|error| refusal(path, error))?;
        }
        if let Some(path) = &self.report {
            if !path
                .extension()
                .is_some_and(|it| it.eq_ignore_ascii_case("html") || it.eq_ignore_ascii_case("htm"))
            {
                return refuse(format!(
                    "{path:?} is not the name of a web page; end it with .html"
                ));
            }
            OutputFile::create(path).map_err(|error| refusal(path, error.into()))?;
        }
        Ok(())
    }
}
