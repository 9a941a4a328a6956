//! An ensemble's members, and the collector that collects them.

use std::path::PathBuf;
use std::sync::Mutex;

use orbitrace::Error;
use orbitrace::commands::Failure;
use orbitrace::commands::ensemble::Outcome;
use orbitrace::ensemble::{self, Destination, Member, Overrides, Values};
use orbitrace_analysis::schedule;
use pyo3::prelude::*;

use crate::call::{interrupt, json, lock, on_threads, serial};
use crate::scenario::{Column, Source, unpack};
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
        serial(py, |_| Ok(Self(read()?)))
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
        let bytes = |index| Ok(self.member(index)?.to_bytes());
        serial(py, |_| (start..end).map(bytes).collect())
    }
}

type Columns = Vec<(String, Column)>;

fn convert(columns: Vec<ensemble::Column>) -> Columns {
    let values = |values| match values {
        Values::Numbers(all) => Some(Column::Numbers(bytes_of(all))),
        Values::Wholes(all) => Some(Column::Wholes(all)),
        Values::Texts(all) => Some(Column::Texts(all)),
        _ => None,
    };
    let named = |it: ensemble::Column| Some((it.name, values(it.values)?));
    columns.into_iter().filter_map(named).collect()
}

#[pyclass(frozen, module = "orbitrace._core")]
pub(crate) struct Collector {
    source: Py<Ensemble>,
    /// It is gone once finished or closed.
    collector: Mutex<Option<ensemble::Collector>>,
    resumed: u64,
}

impl Collector {
    fn with<T>(&self, action: impl FnOnce(&mut ensemble::Collector) -> T) -> Result<T, Failure> {
        lock(&self.collector)
            .as_mut()
            .map(action)
            .ok_or_else(closed)
    }
}

fn closed() -> Failure {
    Failure::run("the ensemble has ended; start it again")
}

#[pymethods]
impl Collector {
    /// The paths are those of the table, the states, the report and the checkpoint.
    #[new]
    fn new(py: Python<'_>, source: Py<Ensemble>, paths: [Option<PathBuf>; 4]) -> PyResult<Self> {
        let mut destination = Destination::default();
        let [table, states, report, checkpoint] = paths;
        (destination.table, destination.states) = (table, states);
        (destination.report, destination.checkpoint) = (report, checkpoint);
        let open = || ensemble::Collector::open(&source.get().0, &destination);
        let collector = serial(py, |_| Ok(open()?))?;
        Ok(Self {
            resumed: collector.finished(),
            collector: Mutex::new(Some(collector)),
            source,
        })
    }

    fn finished(&self) -> u64 {
        self.with(|it| it.finished()).unwrap_or_default()
    }

    fn missing(&self) -> Vec<(u64, u64)> {
        let ranges = self.with(|it| it.missing()).unwrap_or_default();
        ranges.iter().map(|it| (it.start, it.end)).collect()
    }

    fn push(&self, py: Python<'_>, members: Vec<Vec<u8>>) -> PyResult<()> {
        let push = |bytes: &Vec<u8>| Ok(self.with(|it| it.push(&Member::from_bytes(bytes)?))??);
        serial(py, |_| members.iter().try_for_each(push))
    }

    /// Runs the missing members here, and calls `listener` now and then on the caller's thread.
    ///
    /// The collector's own `run` has threads that know nothing of this call, and so of a force's exception.
    fn run(&self, py: Python<'_>, threads: usize, listener: Py<PyAny>) -> PyResult<()> {
        on_threads(py, threads, Some(&listener), |_| {
            let indices = self.with(|it| it.missing())?.into_iter().flatten();
            schedule(indices, |index| {
                let member = self.source.get().member(index)?;
                Ok(self.with(|it| it.push(&member))??)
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
        serial(py, |warnings| {
            let mut collector = lock(&self.collector).take().ok_or_else(closed)?;
            let members = tables[0].then(|| collector.columns()).transpose()?;
            let states = tables[1].then(|| collector.state_columns()).transpose()?;
            let summary = collector.finish()?;
            warnings.extend_from_slice(&summary.warnings);
            let outcome = Outcome::new(&self.source.get().0, summary, self.resumed, ensemble_s);
            Ok((json(&outcome)?, [members, states].map(|it| it.map(convert))))
        })
    }

    /// Lets go of the checkpoint, which a traceback would else keep open.
    fn close(&self) {
        lock(&self.collector).take();
    }
}
