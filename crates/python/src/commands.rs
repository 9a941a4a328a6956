//! The commands that need no scenario.

use std::ffi::OsString;
use std::path::PathBuf;

use orbitrace::formats::Format;
use orbitrace_cli::embedded::{self, Failure};
use pyo3::prelude::*;

use crate::call::{interrupt, serial};
use crate::track::{Track, bytes_of};

#[pyfunction]
pub(crate) fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| orbitrace_cli::run(arguments))
}

#[pyfunction]
pub(crate) fn run_script(py: Python<'_>, options: Vec<OsString>) -> PyResult<String> {
    serial(
        py,
        || Ok(embedded::gmat(&options, interrupt())?.to_string()),
    )
}

/// The summary, and for each sample the elapsed time and the six differences.
#[pyfunction]
pub(crate) fn compare(py: Python<'_>, options: Vec<OsString>) -> PyResult<(String, Vec<u8>)> {
    serial(py, || {
        let (summary, samples) = embedded::compare(&options)?;
        let numbers = samples.iter().flat_map(|it| {
            let velocity_m_s = it.velocity_m_s.unwrap_or([f64::NAN; 3]);
            [it.elapsed_s]
                .into_iter()
                .chain(it.position_m)
                .chain(velocity_m_s)
        });
        Ok((summary.to_string(), bytes_of(numbers)))
    })
}

#[pyfunction]
pub(crate) fn read(py: Python<'_>, options: Vec<OsString>) -> PyResult<Track> {
    serial(py, || Track::of_ephemeris(&embedded::read(&options)?))
}

#[pyfunction]
pub(crate) fn write(py: Python<'_>, track: Track, path: PathBuf) -> PyResult<()> {
    serial(py, || {
        let format = Format::from_extension(&path).map_err(Failure::input)?;
        embedded::write(track.to_ephemeris(format)?, &path)
    })
}
