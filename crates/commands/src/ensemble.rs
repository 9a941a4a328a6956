//! `orbitrace ensemble`: Monte Carlo draws, sweeps and lists of objects.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::Path;
use std::time::Instant;

use nalgebra::Matrix6;
use orbitrace_analysis::ensemble::{Destination, Ensemble, Overrides, Spread, Summary};
use orbitrace_report::collector::Collector;

use crate::json::{self, Model, outcomes};
use crate::{Diagnostics, Failure, Task};

/// What replaces the scenario's keys, and where the results go.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The number of random draws, for each object and grid point.
    pub members: Option<u64>,
    /// The seed of the draws.
    pub seed: Option<u64>,
    /// It changes no result. By default there is a thread for each core.
    pub threads: Option<NonZeroUsize>,
    /// The files to write, and the checkpoint.
    pub destination: Destination,
}

outcomes! {
    /// The statistics of an ensemble.
    pub struct Outcome {
        pub members: u64,
        pub seed: Option<u64>,
        pub completed: u64,
        pub stopped: u64,
        pub failed: u64,
        /// The first hundred.
        pub failures: Vec<FailedMember>,
        #[serde(serialize_with = "json::by_name")]
        pub quantities: Vec<(String, Quantity)>,
        pub dispersion: Option<Dispersion>,
        pub history: Vec<Spread>,
        pub warnings: Vec<String>,
        pub model: Model,
        /// The members that came from the checkpoint.
        pub resumed: u64,
        pub ensemble_s: f64,
        #[doc(hidden)]
        #[serde(skip)]
        pub description: String,
    }

    /// A member that has no result.
    pub struct FailedMember {
        pub index: u64,
        pub label: String,
        pub message: String,
    }

    /// One number's statistics over the members.
    pub struct Quantity {
        pub count: u64,
        pub mean: f64,
        pub sigma: f64,
        pub min: f64,
        pub max: f64,
    }

    /// The final inertial states of the completed members, in km and km/s.
    pub struct Dispersion {
        pub mean: [f64; 6],
        pub covariance: [[f64; 6]; 6],
        pub linear_covariance: Option<[[f64; 6]; 6]>,
        pub spread: Spread,
    }
}

/// Runs the members that the `[ensemble]` table of a scenario file describes.
///
/// A member that fails is counted in the outcome, and the others go on.
pub fn run(
    scenario: &Path,
    options: &Options,
    diagnostics: &mut dyn Diagnostics,
) -> Result<Outcome, Failure> {
    let mut overrides = Overrides::default();
    (overrides.seed, overrides.members) = (options.seed, options.members);
    overrides.states = options.destination.states.is_some();
    let ensemble = Ensemble::from_file(scenario, &overrides)?;
    diagnostics.warn_all(ensemble.warnings());
    if options.seed.is_some() && ensemble.seed().is_none() {
        diagnostics.warn("--seed changes nothing, since nothing is drawn".into());
    }
    let clock = Instant::now();
    let mut collector = Collector::open(&ensemble, &options.destination)?;
    let (resumed, count) = (collector.finished(), ensemble.count());
    if let Some(path) = collector.checkpoint_path().filter(|_| resumed > 0) {
        diagnostics.log(format!(
            "resuming: {path:?} has {resumed} of {count} members"
        ));
    }
    let mut progress = diagnostics.progress(Task::Members(count));
    collector.run(options.threads, move |now| {
        progress(now.finished as f64);
        ControlFlow::Continue(())
    })?;
    let summary = collector.finish()?;
    diagnostics.warn_all(&summary.warnings);
    let ensemble_s = clock.elapsed().as_secs_f64();
    Ok(Outcome::new(&ensemble, summary, resumed, ensemble_s))
}

impl Outcome {
    #[doc(hidden)]
    pub fn new(ensemble: &Ensemble, summary: Summary, resumed: u64, ensemble_s: f64) -> Self {
        let rows = |matrix: Matrix6<f64>| matrix.transpose().into();
        let failures = summary.failures.iter().map(|it| FailedMember {
            index: it.index(),
            label: it.label(),
            message: it.status().message().into(),
        });
        let quantities = summary.quantities.into_iter().map(|it| {
            let quantity = Quantity {
                count: it.count,
                mean: it.mean,
                sigma: it.sigma,
                min: it.min,
                max: it.max,
            };
            (it.name, quantity)
        });
        let scenario = ensemble.scenario().clone();
        Self {
            members: ensemble.count(),
            seed: ensemble.seed(),
            completed: summary.completed,
            stopped: summary.stopped,
            failed: summary.failed,
            failures: failures.collect(),
            quantities: quantities.collect(),
            dispersion: summary.dispersion.map(|it| Dispersion {
                mean: it.mean.into(),
                covariance: rows(it.covariance),
                linear_covariance: it.linear_covariance.map(rows),
                spread: it.spread,
            }),
            history: summary.history,
            warnings: [ensemble.warnings(), &summary.warnings].concat(),
            model: Model { scenario },
            resumed,
            ensemble_s,
            description: ensemble.description(),
        }
    }
}
