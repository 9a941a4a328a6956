//! A scenario that has been read, and its runs.

use std::path::PathBuf;
use std::sync::Arc;

use orbitrace::commands::{Failure, eclipses, export, propagate, simulate};
use orbitrace::formats::{Axes, Cell, Covariance};
use orbitrace::{Additions, Frame, Row};
use pyo3::prelude::*;

use crate::call::{input_error, interrupt, json, serial};
use crate::epochs::to_tai_ns;
use crate::force::PythonForce;
use crate::keywords::Keywords;
use crate::track::{Track, bytes_of};

/// The text, its path, the adapters of the Python forces, and the parameters' values.
pub(crate) type Source<'py> = (String, PathBuf, Vec<Bound<'py, PyAny>>, Vec<(String, f64)>);

pub(crate) fn unpack(source: Source<'_>) -> PyResult<(String, PathBuf, Additions)> {
    let (text, path, adapters, parameters) = source;
    let mut additions = Additions::default();
    (additions.parameters, additions.interrupt) = (parameters, interrupt());
    for adapter in &adapters {
        additions.forces.push(Arc::new(PythonForce::new(adapter)?));
    }
    Ok((text, path, additions))
}

/// Bytes hold numbers, of which an empty cell is NaN.
#[derive(IntoPyObject)]
pub(crate) enum Column {
    Numbers(Vec<u8>),
    Wholes(Vec<i64>),
    Words(Vec<&'static str>),
    Texts(Vec<String>),
}

impl Column {
    fn of(cells: impl Iterator<Item = Cell>) -> Self {
        let (mut numbers, mut words) = (Vec::new(), Vec::new());
        for cell in cells {
            match cell {
                Cell::Number(number) => numbers.push(number),
                Cell::Word(word) => words.push(word),
                _ => numbers.push(f64::NAN),
            }
        }
        match words.is_empty() {
            true => Self::Numbers(bytes_of(numbers)),
            false => Self::Words(words),
        }
    }
}

type Rows = (Track, Vec<(String, Column)>);

#[pyclass(frozen, module = "orbitrace._core")]
pub(crate) struct Scenario(orbitrace::Scenario);

impl Scenario {
    fn rows(&self, rows: &[Row], frame: Frame) -> Result<Rows, Failure> {
        let mut ephemeris = propagate::heading(&self.0, frame);
        let inertial = Axes::Frame(Frame::inertial(
            self.0.propagator.environment().conventions(),
        ));
        let earliest = rows.iter().map(|row| &row.state).min_by_key(|it| it.epoch);
        if let (Some(mass_kg), Some(state)) = (&mut ephemeris.spacecraft.mass_kg, earliest) {
            *mass_kg = state.mass_kg;
        }
        let segment = &mut ephemeris.segments[0];
        for row in rows {
            segment.records.push(row.record());
            let matrix = row.covariance.as_deref();
            segment
                .covariances
                .extend(matrix.map(|it| Covariance::new(row.state.epoch, inertial, (*it).into())));
        }
        let names = self.0.table().extra_columns().into_iter().enumerate();
        let columns =
            names.map(|(index, name)| (name, Column::of(rows.iter().map(|row| row.extras[index]))));
        Ok((Track::of_ephemeris(&ephemeris)?, columns.collect()))
    }
}

#[pymethods]
impl Scenario {
    #[new]
    fn new(py: Python<'_>, source: Source<'_>) -> PyResult<Self> {
        let (text, path, additions) = unpack(source)?;
        let read = || orbitrace::Scenario::from_text_with(&text, path, &additions);
        serial(py, |_| Ok(Self(read()?)))
    }

    /// The epoch and its scale, and the inertial state.
    fn start(&self) -> PyResult<(i64, &'static str, Vec<f64>)> {
        let orbit = &self.0.orbit;
        let tai_ns = to_tai_ns(orbit.epoch).map_err(input_error)?;
        let state = [orbit.position_km.as_slice(), orbit.velocity_km_s.as_slice()];
        Ok((tai_ns, self.0.scale.name(), state.concat()))
    }

    fn parameters(&self) -> Vec<(String, f64, f64, &'static str)> {
        let all = self.0.propagator.parameters(&self.0.spacecraft).into_iter();
        all.map(|it| (it.name, it.value, it.scale, it.unit))
            .collect()
    }

    fn propagate(&self, py: Python<'_>, check: bool, given: Keywords) -> PyResult<(String, Rows)> {
        serial(py, |warnings| {
            let mut options = propagate::Options::default();
            (options.output, options.report) = (given.path("output")?, given.path("report")?);
            options.check = check;
            let (outcome, recording) = propagate::run_recording(&self.0, &options, true, warnings)?;
            let mut rows = self.rows(&recording.rows, recording.frame)?;
            for records in recording.jumps {
                rows.0.add_jump(records, self.0.duration.is_negative())?;
            }
            Ok((json(&outcome)?, rows))
        })
    }

    fn states_at(&self, py: Python<'_>, elapsed_s: Vec<f64>) -> PyResult<Rows> {
        serial(py, |warnings| {
            warnings.extend_from_slice(self.0.warnings());
            let (rows, of_run) = self.0.rows_at(&elapsed_s)?;
            warnings.extend(of_run);
            self.rows(&rows, self.0.table().frame())
        })
    }

    /// For each time, columns of six: the state, and its derivative by each variable.
    fn partials_at(
        &self,
        py: Python<'_>,
        elapsed_s: Vec<f64>,
        names: Vec<String>,
    ) -> PyResult<Vec<u8>> {
        serial(py, |warnings| {
            warnings.extend_from_slice(self.0.warnings());
            let names: Vec<_> = names.iter().map(String::as_str).collect();
            let (samples, of_run) = self.0.partials_at(&elapsed_s, &names)?;
            warnings.extend(of_run);
            Ok(bytes_of(samples.iter().flat_map(|(state, partials)| {
                [
                    state.position_km.as_slice(),
                    state.velocity_km_s.as_slice(),
                    partials.matrix().as_slice(),
                ]
                .concat()
            })))
        })
    }

    fn eclipses(&self, py: Python<'_>) -> PyResult<String> {
        serial(py, |warnings| json(&eclipses::run(&self.0, warnings)?))
    }

    fn simulate(&self, py: Python<'_>, given: Keywords) -> PyResult<String> {
        serial(py, |warnings| {
            let mut options = simulate::Options::default();
            options.seed = given.get("seed", str::parse)?;
            let path = given.path("output")?.unwrap_or_default();
            json(&simulate::run(&self.0, &path, &options, warnings)?)
        })
    }

    fn export(&self, py: Python<'_>, given: Keywords) -> PyResult<String> {
        serial(py, |warnings| {
            let mut options = export::Options::default();
            options.output = given.path("output")?;
            json(&export::run(&self.0, &options, warnings)?)
        })
    }
}
