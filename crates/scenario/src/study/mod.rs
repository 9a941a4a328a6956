//! A scenario with observations to fit.

mod arcs;
mod keys;
mod observations;
mod pool;
mod unused;

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use hifitime::{Duration, Epoch};
pub(crate) use keys::Keys;
use observations::Reader;
use orbitrace_dynamics::{Error, Orbit, Spacecraft};
use orbitrace_environment::time::format_epoch;
use orbitrace_estimation::{Estimator, Fit, Measurement};
use pool::Pool;
use rayon::prelude::*;

use crate::error::Fault;
use crate::keys::Root;
use crate::start::{self, Observed};
use crate::{Additions, InitialCovariance, Scenario, ScenarioError, reader};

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
pub struct Study {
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

impl Study {
    /// Reads a scenario file, and trajectory, TDM or CRD files.
    ///
    /// `object` picks one from files of several, in place of the scenario's key.
    pub fn from_files(
        scenario: impl AsRef<Path>,
        observations: &[impl AsRef<Path>],
        object: Option<&str>,
    ) -> Result<Self, ScenarioError> {
        Self::from_text(
            &reader::read_file(scenario.as_ref())?,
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
        let observations: Vec<_> = observations.iter().map(AsRef::as_ref).collect();
        reader::read_with(text, path.as_ref(), additions, |root, folder| {
            Self::read(root, folder, &observations, object)
        })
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
        let fit = |arc| {
            let result = self.fit_arc(arc);
            on_end();
            result
        };
        self.arcs.par_iter().with_max_len(1).map(fit).collect()
    }

    fn read(
        root: &Root,
        folder: &Path,
        paths: &[&Path],
        object: Option<&str>,
    ) -> Result<Self, Fault> {
        let keys = &root.fit;
        let mut reader = Reader::new(root, folder)?;
        let pools = reader.read(paths, object.or(keys.object.as_deref()))?;
        let (epoch, mut warnings) = (reader.epoch.map(|(epoch, _)| epoch), reader.warnings);
        let pools = select(root, pools, epoch, &mut warnings)?;
        let length = keys
            .arc_length
            .as_ref()
            .map(|it| reader::interval("the interval", it))
            .transpose()?;
        let pools = if length.is_some() {
            arcs::by_object(pools)
        } else {
            pools
        };
        warnings.extend(unused::objects(keys, &pools));
        warnings.extend(pools.iter().find_map(unused::repeats));
        let cuts = pools.iter().flat_map(|pool| {
            arcs::cut(pool, length)
                .into_iter()
                .map(move |range| (pool, &pool.measurements[range]))
        });
        let cuts: Vec<_> = cuts.collect();
        if cuts.len() > MAX_ARCS {
            let problem = format!("there are {} arcs, and the limit is {MAX_ARCS}", cuts.len());
            return Err(Fault::new(
                keys.arc_length.as_ref().map(|it| it.span()),
                problem,
                "make them longer",
            ));
        }

        let states_orbit = start::states_orbit(root);
        let (first_pool, first_arc) = cuts[0];
        let first_epoch = epoch
            .filter(|_| cuts.len() == 1)
            .unwrap_or_else(|| start_of(first_pool, first_arc));
        let observed = Observed {
            epoch: (first_epoch, first_pool.scale()),
            end: first_arc[first_arc.len() - 1].epoch(),
            orbit: (!states_orbit)
                .then(|| guess(root, first_pool, first_epoch))
                .transpose()?,
        };
        let mut scenario =
            Scenario::assemble(root, folder, reader.orbit_file, Some(observed), &[])?;
        if reader.uses_earth_orientation {
            scenario.mark_earth_orientation_used();
        }
        warnings.extend_from_slice(scenario.warnings());
        let known = scenario.covariance().cloned().unwrap_or_default();
        if known.state.is_some() && !keys.estimates_state() {
            warnings.push(
                "the state is not estimated, so the fit takes it as exact, whatever its covariance"
                    .into(),
            );
        } else if known.state.is_some() && cuts.len() > 1 {
            warnings.push("each arc takes the state's covariance as it stands for its own first guess, which may be less sure; give sigmas that hold for every arc".into());
        }
        let duration = root.duration.as_ref().map(reader::duration).transpose()?;
        let start = epoch.or(states_orbit.then_some(scenario.orbit.epoch));
        let mut study = Self {
            is_filter: keys.is_filter()?,
            arcs: Vec::new(),
            scenario,
            warnings,
        };
        let mut last = (study.scenario.orbit, study.scenario.spacecraft.clone());
        for &(pool, measurements) in &cuts {
            if cuts.len() > 1 && states_orbit {
                last = study.carried(last, start_of(pool, measurements))?;
            } else if cuts.len() > 1 {
                last.0 = guess(root, pool, start_of(pool, measurements))?;
            }
            let mut arc = study.arc((keys, &known), (pool, measurements), &last)?;
            arc.unobserved = duration.and_then(|duration| {
                let end = usize::from(!duration.is_negative());
                arcs::unobserved(pool, start, duration)
                    .filter(|_| pool.span().is_some_and(|span| span[end] == arc.span[end]))
            });
            study.arcs.push(arc);
        }
        Ok(study)
    }

    fn carried(
        &self,
        (orbit, mut spacecraft): (Orbit, Spacecraft),
        epoch: Epoch,
    ) -> Result<(Orbit, Spacecraft), Fault> {
        let trajectory =
            self.scenario
                .propagator
                .propagate(&orbit, &spacecraft, epoch - orbit.epoch);
        let state = trajectory
            .and_then(|trajectory| trajectory.at(epoch))
            .map_err(|error| {
                Fault::from_message(
                    None,
                    &format!("the orbit does not reach every arc: {error}"),
                    "check [orbit] and the forces",
                )
            })?;
        spacecraft.mass_kg = state.mass_kg;
        Ok((state.orbit(), spacecraft))
    }

    fn arc(
        &self,
        (keys, known): (&Keys, &InitialCovariance),
        (pool, measurements): (&Pool, &[Arc<dyn Measurement>]),
        (orbit, spacecraft): &(Orbit, Spacecraft),
    ) -> Result<FitArc, Fault> {
        let model = keys.model_of(pool, &self.scenario.propagator, spacecraft)?;
        let mut estimator = keys
            .estimator(model, *orbit, known)?
            .with_scale(self.scenario.scale);
        // Positions may lack a sigma only where nothing else is weighed against them.
        if keys.position_sigma_m.is_none() && !pool.trajectory.segments.is_empty() {
            estimator = estimator.with_unstated_noise();
        }
        estimator
            .check(measurements, self.is_filter)
            .map_err(|error| keys.places().fault(error))?;
        Ok(FitArc {
            files: pool.files.clone(),
            object: pool.names.first().cloned(),
            span: [0, measurements.len() - 1].map(|end| measurements[end].epoch()),
            measurements: measurements.to_vec(),
            unobserved: None,
            estimator,
        })
    }
}

/// The pools with what lies within the scenario's duration. None is empty, and there is at least one.
fn select(
    root: &Root,
    mut pools: Vec<Pool>,
    epoch: Option<Epoch>,
    warnings: &mut Vec<String>,
) -> Result<Vec<Pool>, Fault> {
    if let Some(duration) = root.duration.as_ref().map(reader::duration).transpose()? {
        let count: usize = pools
            .iter_mut()
            .map(|pool| arcs::keep_within(pool, epoch, duration))
            .sum();
        if count > 0 {
            warnings.push(format!("observations that are left out, since they lie beyond the scenario's duration: {count}"));
        }
    }
    pools.retain(|pool| !pool.measurements.is_empty());
    match &root.duration {
        _ if !pools.is_empty() => Ok(pools),
        Some(duration) => Err(Fault::new(
            duration.span(),
            "no observation lies within the duration from the epoch",
            "change them, or remove the duration",
        )),
        None => Err(Fault::new(
            None,
            "there is no observation to fit",
            "give a trajectory, TDM or CRD file that has some",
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

fn guess(root: &Root, pool: &Pool, epoch: Epoch) -> Result<Orbit, Fault> {
    let remedy = "add an [orbit] table with a first guess: a state, elements, a tle or a file";
    pool.orbit_at(epoch).ok_or_else(|| {
        let date = format_epoch(epoch, pool.scale()).unwrap_or_default();
        let problem = match pool.trajectory.segments.is_empty() {
            true => "tracking data give no first guess of the orbit".into(),
            false => format!("the observations give no state at the epoch, {date}: they are too sparse, or do not reach it"),
        };
        Fault::new(root.epoch.as_ref().map(|stated| stated.span()), problem, remedy)
    })
}
