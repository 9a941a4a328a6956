//! The commands that need no scenario.

use std::ffi::OsString;
use std::path::PathBuf;

use orbitrace::ObservationSource;
use orbitrace::commands::{self, Failure, convert, gmat, parse};
use orbitrace::formats::Format;
use orbitrace::time::parse_duration;
use pyo3::prelude::*;

use crate::call::{interrupt, json, serial};
use crate::keywords::Keywords;
use crate::track::{Track, bytes_of, covariance_warning, source};

#[pyfunction]
pub(crate) fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| orbitrace_cli::run(arguments))
}

#[pyfunction]
pub(crate) fn run_script(py: Python<'_>, script: PathBuf, given: Keywords) -> PyResult<String> {
    serial(py, |warnings| {
        let mut options = gmat::Options::default();
        (options.out_dir, options.gmat_dir) = (given.path("out_dir")?, given.path("gmat_dir")?);
        options.spk = given.all("spk").iter().map(PathBuf::from).collect();
        let max_steps = given.get("max_steps", str::parse)?;
        options.max_steps = max_steps.unwrap_or(options.max_steps);
        options.interrupt = interrupt();
        json(&gmat::run(&script, &options, warnings)?)
    })
}

/// The summary, and for each sample the elapsed time and the six differences.
#[pyfunction]
pub(crate) fn compare(
    py: Python<'_>,
    #[pyo3(from_py_with = source)] a: ObservationSource,
    #[pyo3(from_py_with = source)] b: ObservationSource,
    given: Keywords,
) -> PyResult<(String, Vec<u8>)> {
    serial(py, |warnings| {
        let mut options = commands::compare::Options::default();
        let objects = given.all("object").iter();
        options.objects = objects.map(|it| it.to_string_lossy().into()).collect();
        (options.input, options.report) = (given.input()?, given.path("report")?);
        let outcome = commands::compare::run([a, b], &options, warnings)?;
        let numbers = outcome.differences.iter().flat_map(|it| {
            let velocity_m_s = it.velocity_m_s.unwrap_or([f64::NAN; 3]);
            [&[it.elapsed_s][..], &it.position_m, &velocity_m_s].concat()
        });
        Ok((json(&outcome)?, bytes_of(numbers)))
    })
}

#[pyfunction]
pub(crate) fn read(py: Python<'_>, path: PathBuf, given: Keywords) -> PyResult<Track> {
    serial(py, |warnings| {
        let mut options = convert::Options::default();
        (options.object, options.input) = (given.get("object", str::parse)?, given.input()?);
        options.center = given.get("center", parse::body)?;
        options.frame = given.get("frame", parse::frame)?;
        options.scale = given.get("scale", parse::scale)?;
        options.step = given.get("step", parse_duration)?;
        let ephemeris = convert::read(ObservationSource::File(path), &options, warnings)?;
        warnings.extend(covariance_warning(&ephemeris));
        Track::of_ephemeris(&ephemeris)
    })
}

#[pyfunction]
pub(crate) fn write(py: Python<'_>, track: Track, path: PathBuf) -> PyResult<()> {
    serial(py, |warnings| {
        let format = Format::from_extension(&path).map_err(Failure::input)?;
        // Only a format for a single state gets the spacecraft, since no other holds it.
        let mut ephemeris = track.to_ephemeris(format.is_single_state())?;
        convert::write(&mut ephemeris, format, &path, &Default::default(), warnings)
    })
}
