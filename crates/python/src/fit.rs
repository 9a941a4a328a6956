//! A scenario with observations, and the fits of its arcs.

use orbitrace::commands::Failure;
use orbitrace::commands::fit::{arc_with_trajectory, residual_parts};
use orbitrace::estimation::Fit;
use pyo3::prelude::*;

use crate::call::{json, on_threads, serial};
use crate::epochs::to_tai_ns;
use crate::scenario::{Source, unpack};
use crate::track::{self, Track};

/// The epoch, the kind, the station, whether it was used, and its value and parts.
type Residual = (i64, String, String, bool, [f64; 4]);
/// The summary, the residuals and the trajectory.
type Fitted = (String, Vec<Residual>, Option<Track>);

fn residuals(fit: &Fit) -> impl Iterator<Item = Result<Residual, Failure>> {
    fit.residuals.iter().map(|it| {
        let parts = residual_parts(it).map(|part| part.unwrap_or(f64::NAN));
        let station = it.station.clone().unwrap_or_default();
        let (tai_ns, kind) = (to_tai_ns(it.epoch)?, it.kind.clone());
        Ok((tai_ns, kind, station, it.is_used, parts))
    })
}

#[pyclass(frozen, module = "orbitrace._core")]
pub(crate) struct OrbitDetermination(orbitrace::OrbitDetermination);

#[pymethods]
impl OrbitDetermination {
    #[new]
    fn new(
        py: Python<'_>,
        source: Source<'_>,
        observations: Vec<Bound<'_, PyAny>>,
        object: Option<String>,
    ) -> PyResult<Self> {
        let (text, path, additions) = unpack(source)?;
        let sources = observations.iter().map(track::source);
        let (sources, object) = (sources.collect::<PyResult<_>>()?, object.as_deref());
        serial(py, |_| {
            let read = orbitrace::OrbitDetermination::from_sources(
                &text, path, &additions, sources, object,
            );
            Ok(Self(read?))
        })
    }

    /// The number of arcs, the time scale, and what reading had to assume.
    fn outline(&self) -> (usize, &'static str, Vec<String>) {
        let (count, scale) = (self.0.arcs.len(), self.0.scenario.scale);
        (count, scale.name(), self.0.warnings.clone())
    }

    fn fit(&self, py: Python<'_>, first: usize, count: usize) -> PyResult<Vec<Fitted>> {
        on_threads(py, usize::from(count == 1), None, |_| {
            let results = self.0.fit_each(first..first + count, |arc, fit| {
                let (outcome, ephemeris) = arc_with_trajectory(&self.0.scenario, arc, &fit)?;
                Ok((
                    json(&outcome)?,
                    fit.iter().flat_map(residuals).collect::<Result<_, _>>()?,
                    ephemeris.as_ref().map(Track::of_ephemeris).transpose()?,
                ))
            });
            results.into_iter().collect()
        })
    }
}
