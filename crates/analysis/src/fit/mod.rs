//! A scenario with observations to fit.

mod arcs;
mod observations;
mod pool;
mod unused;

use std::convert::Infallible;
use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use hifitime::{Duration, Epoch};
pub use observations::ObservationSource;
use observations::Reader;
use orbitrace_dynamics::{Error, Orbit, Spacecraft};
use orbitrace_environment::time::format_epoch;
use orbitrace_estimation::{Estimator, Fit, Measurement};
use orbitrace_formats::tracking::format_names;
use orbitrace_scenario::{
    Additions, ArcInputs, Fault, FitSettings, Observed, ParsedScenario, Scenario, ScenarioError,
};
use pool::Pool;

use crate::schedule;

const MAX_ARCS: usize = 10_000;

/// Observations that are fitted together, with their model and first guess.
#[derive(Clone)]
#[non_exhaustive]
pub struct FitArc {
    /// The files that the object's observations come from.
    pub files: Vec<PathBuf>,
    /// The object, as the files name it.
    pub object: Option<String>,
    /// The epochs of the first and the last observation.
    pub span: [Epoch; 2],
    /// What `[fit]` asks for.
    pub estimator: Estimator,
    /// In the order of time.
    pub measurements: Vec<Arc<dyn Measurement>>,
    /// For the arc at the far end of a stated duration, the part of that which has no observations.
    #[doc(hidden)]
    pub unobserved: Option<Duration>,
}

impl fmt::Debug for FitArc {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("FitArc")
            .field("files", &self.files)
            .field("span", &self.span)
            .finish_non_exhaustive()
    }
}

/// A scenario and its observations, read and checked, so that the fits can start.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct OrbitDetermination {
    /// With the first file's epoch, span and orbit, where it leaves them out.
    pub scenario: Scenario,
    /// In the order of the files, and then of time.
    pub arcs: Vec<FitArc>,
    /// Whether the method is the filter, and not the batch.
    #[doc(hidden)]
    pub is_filter: bool,
    /// What reading had to assume.
    pub warnings: Vec<String>,
}

impl OrbitDetermination {
    /// Reads a scenario file, and trajectory, TDM or CRD files.
    ///
    /// `object` picks one from files of several, in place of the scenario's key.
    pub fn from_files(
        scenario: impl AsRef<Path>,
        observations: &[impl AsRef<Path>],
        object: Option<&str>,
    ) -> Result<Self, ScenarioError> {
        Self::from_text(
            &Scenario::read_text(&scenario)?,
            scenario,
            observations,
            object,
        )
    }

    /// The same, with the scenario's text as if from the file `path`.
    pub fn from_text(
        text: &str,
        path: impl AsRef<Path>,
        observations: &[impl AsRef<Path>],
        object: Option<&str>,
    ) -> Result<Self, ScenarioError> {
        Self::from_text_with(text, path, &Additions::default(), observations, object)
    }

    /// The same, with what a program adds to the text.
    pub fn from_text_with(
        text: &str,
        path: impl AsRef<Path>,
        additions: &Additions,
        observations: &[impl AsRef<Path>],
        object: Option<&str>,
    ) -> Result<Self, ScenarioError> {
        let paths = observations.iter().map(|path| path.as_ref().to_owned());
        let sources = paths.map(ObservationSource::File).collect();
        Self::from_sources(text, path, additions, sources, object)
    }

    /// The same, with observations that are files or are in memory.
    pub fn from_sources(
        text: &str,
        path: impl AsRef<Path>,
        additions: &Additions,
        observations: Vec<ObservationSource>,
        object: Option<&str>,
    ) -> Result<Self, ScenarioError> {
        let parsed = ParsedScenario::new(text, path.as_ref(), additions)?;
        Self::read(&parsed, observations, object).map_err(|fault| parsed.locate(fault))
    }

    /// Fits one arc.
    pub fn fit_arc(&self, arc: &FitArc) -> Result<Fit, Error> {
        match self.is_filter {
            true => arc.estimator.filter(&arc.measurements),
            false => arc.estimator.batch(&arc.measurements),
        }
    }

    /// Fits all arcs in parallel, and calls `on_end` as each ends. One that fails leaves the others alone.
    pub fn fit(&self, on_end: impl Fn() + Sync) -> Vec<Result<Fit, Error>> {
        self.fit_each(0..self.arcs.len(), |_, fit| {
            on_end();
            fit
        })
    }

    /// Fits the arcs with these indices in parallel, and gives what `take` makes of each, in order.
    #[doc(hidden)]
    pub fn fit_each<T: Send + Sync>(
        &self,
        indices: Range<usize>,
        take: impl Fn(&FitArc, Result<Fit, Error>) -> T + Sync,
    ) -> Vec<T> {
        let arcs = self.arcs.iter().take(indices.end).skip(indices.start);
        let results = Vec::from_iter(arcs.clone().map(|_| OnceLock::new()));
        let Ok(()) = schedule(arcs.zip(&results), |(arc, result)| {
            result.get_or_init(|| take(arc, self.fit_arc(arc)));
            Ok::<_, Infallible>(())
        });
        let results = results.into_iter();
        results.filter_map(OnceLock::into_inner).collect()
    }

    fn read(
        parsed: &ParsedScenario,
        sources: Vec<ObservationSource>,
        object: Option<&str>,
    ) -> Result<Self, Fault> {
        let loaded = parsed.load()?;
        let settings = FitSettings::read(&loaded)?;
        let mut reader = Reader::new(&loaded, &settings, object);
        let pools = reader.read(sources)?;
        let (uses_earth_orientation, mut warnings) =
            (reader.uses_earth_orientation, reader.warnings);
        let mut pools = select(&settings, pools, &mut warnings)?;
        if settings.arc_length.is_some() {
            pools = arcs::by_object(pools);
        }
        warnings.extend(unused::objects(&settings.listed_objects, &pools));
        warnings.extend(pools.iter().find_map(unused::repeats));
        let cuts = Vec::from_iter(pools.iter().flat_map(|pool| {
            let ranges = arcs::cut(pool, settings.arc_length).into_iter();
            ranges.map(move |range| (pool, &pool.measurements[range]))
        }));
        if cuts.len() > MAX_ARCS {
            let problem = format!("there are {} arcs, and the limit is {MAX_ARCS}", cuts.len());
            let place = settings.places.of("arc_length");
            return Err(Fault::new(place, problem, "make them longer"));
        }

        let (epoch, states_orbit) = (settings.epoch.map(|it| it.0), settings.states_orbit);
        let (first_pool, first_arc) = cuts[0];
        let first_epoch = epoch
            .filter(|_| cuts.len() == 1)
            .unwrap_or_else(|| start_of(first_pool, first_arc));
        let observed = Observed {
            epoch: (first_epoch, first_pool.scale()),
            end: first_arc[first_arc.len() - 1].epoch(),
            orbit: (!states_orbit)
                .then(|| guess(&settings, first_pool, first_epoch))
                .transpose()?,
        };
        let mut scenario = loaded.build(Some(observed), &[])?;
        if uses_earth_orientation {
            scenario.mark_earth_orientation_used();
        }
        warnings.extend_from_slice(scenario.warnings());
        let has_covariance = scenario.covariance().is_some_and(|it| it.state.is_some());
        if has_covariance && !settings.estimates_state {
            warnings.push(
                "the state is not estimated, so the fit takes it as exact, whatever its covariance"
                    .into(),
            );
        } else if has_covariance && cuts.len() > 1 {
            warnings.push("each arc takes the state's covariance as it stands for its own first guess, which may be less sure; give sigmas that hold for every arc".into());
        }

        let start = epoch.or(states_orbit.then_some(scenario.orbit.epoch));
        let (mut orbit, mut spacecraft) = (scenario.orbit, scenario.spacecraft.clone());
        let mut arcs = Vec::new();
        for &(pool, measurements) in &cuts {
            if cuts.len() > 1 && states_orbit {
                let epoch = start_of(pool, measurements);
                orbit = carried(&scenario, &orbit, &mut spacecraft, epoch)?;
            } else if cuts.len() > 1 {
                orbit = guess(&settings, pool, start_of(pool, measurements))?;
            }
            let inputs = ArcInputs {
                spacecraft: &spacecraft,
                has_positions: !pool.trajectory.segments.is_empty(),
                is_named: &|name| pool.is_named(name),
                measurements,
                orbit,
            };
            let span = [0, measurements.len() - 1].map(|end| measurements[end].epoch());
            arcs.push(FitArc {
                estimator: settings.estimator(&scenario, &inputs)?,
                files: pool.files.clone(),
                object: pool.names.first().cloned(),
                measurements: measurements.to_vec(),
                unobserved: settings.duration.and_then(|duration| {
                    let end = usize::from(!duration.is_negative());
                    arcs::unobserved(pool, start, duration)
                        .filter(|_| pool.span().is_some_and(|own| own[end] == span[end]))
                }),
                span,
            });
        }
        Ok(Self {
            is_filter: settings.is_filter,
            scenario,
            arcs,
            warnings,
        })
    }
}

/// The orbit at another epoch. The spacecraft gets its mass at that epoch.
fn carried(
    scenario: &Scenario,
    orbit: &Orbit,
    spacecraft: &mut Spacecraft,
    epoch: Epoch,
) -> Result<Orbit, Fault> {
    let trajectory = (scenario.propagator).propagate(orbit, spacecraft, epoch - orbit.epoch);
    let state = trajectory.and_then(|it| it.at(epoch)).map_err(|error| {
        let message = format!("the orbit does not reach every arc: {error}");
        Fault::from_message(None, &message, "check [orbit] and the forces")
    })?;
    spacecraft.mass_kg = state.mass_kg;
    Ok(state.orbit())
}

/// The pools with what lies within the scenario's duration. None is empty, and there is at least one.
fn select(
    settings: &FitSettings,
    mut pools: Vec<Pool>,
    warnings: &mut Vec<String>,
) -> Result<Vec<Pool>, Fault> {
    if let Some(duration) = settings.duration {
        let count: usize = pools
            .iter_mut()
            .map(|pool| arcs::keep_within(pool, settings.epoch.map(|it| it.0), duration))
            .sum();
        if count > 0 {
            warnings.push(format!("observations that are left out, since they lie beyond the scenario's duration: {count}"));
        }
    }
    pools.retain(|pool| !pool.measurements.is_empty());
    match settings.places.of("duration") {
        _ if !pools.is_empty() => Ok(pools),
        Some(place) => Err(Fault::new(
            place,
            "no observation lies within the duration from the epoch",
            "change them, or remove the duration",
        )),
        None => Err(Fault::new(
            None,
            "there is no observation to fit",
            format!(
                "give a trajectory, {} file that has some",
                format_names("or")
            ),
        )),
    }
}

/// The arc's first observation for which the trajectory has a state, or else its first.
fn start_of(pool: &Pool, measurements: &[Arc<dyn Measurement>]) -> Epoch {
    let mut epochs = measurements.iter().map(|measurement| measurement.epoch());
    epochs
        .find(|epoch| pool.orbit_at(*epoch).is_some())
        .unwrap_or(measurements[0].epoch())
}

fn guess(settings: &FitSettings, pool: &Pool, epoch: Epoch) -> Result<Orbit, Fault> {
    let remedy = "add an [orbit] table with a first guess: a state, elements, a tle or a file";
    pool.orbit_at(epoch).ok_or_else(|| {
        let date = format_epoch(epoch, pool.scale()).unwrap_or_default();
        let problem = match pool.trajectory.segments.is_empty() {
            true => "tracking data give no first guess of the orbit".into(),
            false => format!("the observations give no state at the epoch, {date}: they are too sparse, or do not reach it"),
        };
        Fault::new(settings.places.of("epoch"), problem, remedy)
    })
}
