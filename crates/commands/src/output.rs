//! What the commands that write files have in common.

use std::io::ErrorKind::{FileTooLarge, QuotaExceeded, StorageFull};
use std::io::Write;
use std::path::{Path, PathBuf};

use orbitrace_dynamics::Spacecraft;
use orbitrace_formats::{FormatError, OutputFile, SpacecraftParameters};
use orbitrace_scenario::Scenario;

use crate::Failure;

/// A file that takes its name only once it is complete.
///
/// It is opened before the work starts, so that a bad path costs no time.
pub(crate) struct Draft<'a> {
    file: OutputFile,
    path: &'a Path,
}

impl<'a> Draft<'a> {
    pub fn create(path: &'a Path) -> Result<Self, Failure> {
        let file = OutputFile::create(path).map_err(|it| creation_failure(path, it.into()))?;
        Ok(Self { file, path })
    }

    /// For the HTML page of `--report`.
    pub fn page(path: &'a Path) -> Result<Self, Failure> {
        // This also keeps a page from taking the place of an input or of the trajectory.
        if !has_extension(path, &["html", "htm"]) {
            return Err(Failure::input(format!(
                "--report writes a web page, and {path:?} is not the name of one; end the name with .html"
            )));
        }
        Self::create(path)
    }

    pub fn write(self, text: &str) -> Result<(), Failure> {
        self.write_with(|file| Ok(file.write_all(text.as_bytes())?))
    }

    pub fn write_with(
        mut self,
        write: impl FnOnce(&mut dyn Write) -> Result<(), FormatError>,
    ) -> Result<(), Failure> {
        let written = write(&mut self.file).and_then(|()| Ok(self.file.finish()?));
        written.map_err(|error| failure(self.path, error))
    }
}

pub(crate) fn has_extension(path: &Path, known: &[&str]) -> bool {
    let extension = path.extension().unwrap_or_default();
    known.iter().any(|it| extension.eq_ignore_ascii_case(it))
}

/// That of a page: the spacecraft's name, or else that of the scenario's file.
pub(crate) fn title(scenario: &Scenario) -> String {
    let name = scenario.name.clone().filter(|it| !it.trim().is_empty());
    let file = scenario.files()[0].file_name().unwrap_or_default();
    name.unwrap_or_else(|| file.to_string_lossy().into())
}

/// What a file says of a spacecraft. Panels have no single area, but the coefficients act on them too.
pub(crate) fn stated_spacecraft(scenario: &Scenario, craft: &Spacecraft) -> SpacecraftParameters {
    let has_panels = scenario.surface().has_own_area();
    let mut stated = SpacecraftParameters::default();
    stated.mass_kg = scenario.stated_mass_kg();
    stated.srp_area_m2 = Some(craft.srp_area_m2).filter(|it| *it > 0.0);
    stated.drag_area_m2 = Some(craft.drag_area_m2).filter(|it| *it > 0.0);
    stated.cr = Some(craft.cr).filter(|_| stated.srp_area_m2.is_some() || has_panels);
    stated.cd =
        Some(craft.cd).filter(|cd| stated.drag_area_m2.is_some() || (has_panels && *cd != 0.0));
    stated
}

/// Refuses an output that would replace an input, or another output.
pub(crate) fn refuse_overwrite<'a>(
    inputs: &[PathBuf],
    outputs: impl IntoIterator<Item = &'a PathBuf>,
) -> Result<(), Failure> {
    match OutputFile::first_clash(inputs, outputs) {
        Some(path) => Err(Failure::input(format!(
            "{path:?} is already an input or an output of this run, and would be replaced; give each output its own name"
        ))),
        None => Ok(()),
    }
}

pub(crate) fn creation_failure(path: &Path, error: FormatError) -> Failure {
    match &error {
        FormatError::Io(cause)
            if matches!(cause.kind(), StorageFull | FileTooLarge | QuotaExceeded) =>
        {
            failure(path, error)
        }
        FormatError::Io(_) => Failure::input(format!(
            "cannot create {path:?}: {error}; name a file in a folder that exists and can be written"
        )),
        _ => failure(path, error),
    }
}

pub(crate) fn failure(path: &Path, error: FormatError) -> Failure {
    match error {
        FormatError::Io(_) => Failure::run(format!("cannot write {path:?}: {error}")),
        _ => Failure::input(format!("cannot write {path:?}: {error}")),
    }
}
