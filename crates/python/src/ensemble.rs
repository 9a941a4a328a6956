//! An ensemble's members, and the sink that collects them.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use orbitrace::Error;
use orbitrace::ensemble::{self, Destination, Member, Overrides, Values};
use orbitrace_cli::embedded::{self, Failure};
use pyo3::prelude::*;
use rayon::prelude::*;

use crate::call::{interrupt, on_threads, serial};
use crate::scenario::{Source, unpack};
use crate::track::bytes_of;

/// The number of members, the seed, and whether states are kept.
type Choices = (Option<u64>, Option<u64>, bool);

#[pyclass(frozen, module = "orbitrace._core")]
pub(crate) struct Ensemble(ensemble::Ensemble);

impl Ensemble {
    /// One that was cut short has not failed, and must not be kept as if it had.
    fn member(&self, index: u64) -> Result<Member, Failure> {
        let member = self.0.members(index..index + 1)?.next();
        interrupt().check()?;
        Ok(member.ok_or(Error::Interrupted)??)
    }
}

#[pymethods]
impl Ensemble {
    #[new]
    fn new(py: Python<'_>, source: Source<'_>, choices: Choices) -> PyResult<Self> {
        let (text, path, additions) = unpack(source)?;
        let mut overrides = Overrides::default();
        (overrides.members, overrides.seed, overrides.states) = choices;
        overrides.additions = additions;
        let read = || ensemble::Ensemble::from_text(&text, path, &overrides);
        serial(py, || read().map(Self).map_err(Failure::input))
    }

    #[getter]
    fn warnings(&self) -> Vec<String> {
        self.0.warnings().to_vec()
    }

    #[getter]
    fn count(&self) -> u64 {
        self.0.count()
    }

    fn members(&self, py: Python<'_>, start: u64, end: u64) -> PyResult<Vec<Vec<u8>>> {
        serial(py, || {
            (start..end)
                .map(|index| Ok(self.member(index)?.to_bytes()))
                .collect()
        })
    }
}

#[derive(IntoPyObject)]
pub(crate) enum Column {
    Numbers(Vec<u8>),
    Wholes(Vec<i64>),
    Texts(Vec<String>),
}

type Columns = Vec<(String, Column)>;

fn convert(columns: Vec<ensemble::Column>) -> Columns {
    let values = |values| match values {
        Values::Numbers(all) => Some(Column::Numbers(bytes_of(all))),
        Values::Wholes(all) => Some(Column::Wholes(all)),
        Values::Texts(all) => Some(Column::Texts(all)),
        _ => None,
    };
    columns
        .into_iter()
        .filter_map(|it| Some((it.name, values(it.values)?)))
        .collect()
}

#[pyclass(frozen, module = "orbitrace._core")]
pub(crate) struct Sink {
    source: Py<Ensemble>,
    /// It is gone once finished or closed.
    sink: Mutex<Option<ensemble::Sink>>,
    resumed: u64,
}

impl Sink {
    fn with<T>(&self, action: impl FnOnce(&mut ensemble::Sink) -> T) -> Result<T, Failure> {
        let mut sink = self.sink.lock().unwrap_or_else(PoisonError::into_inner);
        sink.as_mut().map(action).ok_or_else(closed)
    }

    fn take(&self) -> Option<ensemble::Sink> {
        self.sink
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .take()
    }
}

fn closed() -> Failure {
    Failure::run("the ensemble has ended; start it again")
}

#[pymethods]
impl Sink {
    /// The paths are those of the table, the states, the report and the checkpoint.
    #[new]
    fn new(py: Python<'_>, source: Py<Ensemble>, paths: [Option<PathBuf>; 4]) -> PyResult<Self> {
        let mut destination = Destination::default();
        [
            destination.table,
            destination.states,
            destination.report,
            destination.checkpoint,
        ] = paths;
        let sink = serial(py, || {
            Ok(ensemble::Sink::open(&source.get().0, &destination)?)
        })?;
        Ok(Self {
            resumed: sink.finished(),
            sink: Mutex::new(Some(sink)),
            source,
        })
    }

    fn finished(&self) -> u64 {
        self.with(|sink| sink.finished()).unwrap_or_default()
    }

    fn missing(&self) -> Vec<(u64, u64)> {
        let ranges = self.with(|sink| sink.missing()).unwrap_or_default();
        ranges
            .into_iter()
            .map(|Range { start, end }| (start, end))
            .collect()
    }

    fn push(&self, py: Python<'_>, members: Vec<Vec<u8>>) -> PyResult<()> {
        let push = |bytes: &Vec<u8>| Ok(self.with(|sink| sink.push(&Member::from_bytes(bytes)?))??);
        serial(py, || members.iter().try_for_each(push))
    }

    /// Runs the missing members here, and calls `listener` now and then on the caller's thread.
    ///
    /// The sink's own `run` has threads that know nothing of this call, and so of a force's exception.
    fn run(&self, py: Python<'_>, threads: usize, listener: Py<PyAny>) -> PyResult<()> {
        on_threads(py, threads, Some(&listener), || {
            let indices = self.with(|sink| sink.missing())?.into_iter().flatten();
            indices.par_bridge().try_for_each(|index| {
                let member = self.source.get().member(index)?;
                Ok(self.with(|sink| sink.push(&member))??)
            })
        })
    }

    /// The summary, and each table that is asked for.
    fn finish(
        &self,
        py: Python<'_>,
        tables: [bool; 2],
        ensemble_s: f64,
    ) -> PyResult<(String, [Option<Columns>; 2])> {
        serial(py, || {
            let mut sink = self.take().ok_or_else(closed)?;
            let members = tables[0].then(|| sink.columns()).transpose()?;
            let states = tables[1].then(|| sink.state_columns()).transpose()?;
            let ensemble = &self.source.get().0;
            let summary = embedded::ensemble(ensemble, sink.finish()?, self.resumed, ensemble_s)?;
            Ok((
                summary.to_string(),
                [members, states].map(|it| it.map(convert)),
            ))
        })
    }

    /// Lets go of the checkpoint, which a traceback would else keep open.
    fn close(&self) {
        self.take();
    }
}
