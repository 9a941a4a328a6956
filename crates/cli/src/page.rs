//! The HTML page of `--report`.

use std::io::Write;
use std::path::{Path, PathBuf};

use orbitrace::Scenario;
use orbitrace::report::propagation_page;
use orbitrace_formats::OutputFile;

use crate::Failure;
use crate::output::{creation_failure, failure};
use crate::progress::Progress;

/// It is opened before the work starts, so that a bad path costs no time.
pub(crate) struct PageFile {
    file: OutputFile,
    path: PathBuf,
}

/// The spacecraft's name, or else that of the scenario's file.
pub(crate) fn title(scenario: &Scenario, source: &Path) -> String {
    let name = scenario.name.clone().filter(|it| !it.trim().is_empty());
    name.unwrap_or_else(|| {
        source
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into()
    })
}

impl PageFile {
    pub fn create(path: &Path) -> Result<Self, Failure> {
        // This also keeps a page from taking the place of an input or of the trajectory.
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        if extension != "html" && extension != "htm" {
            return Err(Failure::input(format!(
                "--report writes a web page, and {path:?} is not the name of one; end the name with .html"
            )));
        }
        Ok(Self {
            file: OutputFile::create(path).map_err(|error| creation_failure(path, error.into()))?,
            path: path.to_owned(),
        })
    }

    /// Runs the scenario anew, so that the page's samples leave the first run and its counts alone.
    pub fn write_propagation(self, scenario: &Scenario, source: &Path) -> Result<(), Failure> {
        let mut progress = Progress::new("drawing the report", scenario);
        let html = propagation_page(scenario, &title(scenario, source), |elapsed_s| {
            progress.update(elapsed_s)
        })?;
        self.write(&html)
    }

    pub fn write(self, html: &str) -> Result<(), Failure> {
        let Self { mut file, path } = self;
        file.write_all(html.as_bytes())
            .and_then(|()| file.finish())
            .map_err(|error| failure(&path, error.into()))
    }
}
