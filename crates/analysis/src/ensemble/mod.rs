//! Many runs of one scenario: Monte Carlo draws, sweeps over a grid, and lists of objects.

mod checkpoint;
mod destination;
mod local;
mod member;
mod member_run;
mod moments;
mod nominal;
mod sampling;
mod store;
mod summary;
mod tables;

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use destination::Destination;
pub use local::Progress;
pub use member::{Member, Status};
pub use orbitrace_scenario::ensemble::Overrides;
use orbitrace_scenario::ensemble::{Digest, EnsembleSettings};
use orbitrace_scenario::{ParsedScenario, Scenario, ScenarioError};
use sampling::SamplingPlan;
pub use store::MemberStore;
pub use summary::{Dispersion, Quantity, Spread, Summary};
pub use tables::{Column, Values};

/// Why an ensemble as a whole cannot go on. A member's own failure is its [`Status`].
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum EnsembleError {
    /// A path, a checkpoint or a member does not suit. The text gives the remedy.
    #[error("{0}")]
    Input(String),
    /// The system refused, as when the disk is full. The checkpoint keeps what was finished.
    #[error("{0}")]
    System(String),
    /// The progress callback or an [`Interrupt`](orbitrace_dynamics::Interrupt) stopped the run.
    #[error("the ensemble was cancelled")]
    Cancelled,
}

/// A scenario with an `[ensemble]` table, read and checked. It is cheap to clone.
#[derive(Clone, Debug)]
pub struct Ensemble {
    plan: Arc<SamplingPlan>,
    keeps_states: bool,
}

impl Ensemble {
    /// Reads a scenario file.
    pub fn from_file(path: impl AsRef<Path>, overrides: &Overrides) -> Result<Self, ScenarioError> {
        Self::from_text(&Scenario::read_text(&path)?, path, overrides)
    }

    /// Reads a scenario as if from the file `path`, to which the paths in it are relative.
    pub fn from_text(
        text: &str,
        path: impl AsRef<Path>,
        overrides: &Overrides,
    ) -> Result<Self, ScenarioError> {
        let parsed = ParsedScenario::new(text, path.as_ref(), &overrides.additions)?;
        let settings =
            EnsembleSettings::read(&parsed, overrides).map_err(|it| parsed.locate(it))?;
        Ok(Self {
            plan: Arc::new(SamplingPlan::new(settings)),
            keeps_states: overrides.states,
        })
    }

    /// The number of members. Their indices count from 0.
    pub fn count(&self) -> u64 {
        self.plan.settings.count()
    }

    /// The seed, if anything is drawn.
    pub fn seed(&self) -> Option<u64> {
        self.plan.settings.counts[2].map(|_| self.plan.settings.seed)
    }

    /// The scenario that the members vary. If it states no orbit, it has that of one of the objects.
    pub fn scenario(&self) -> &Scenario {
        &self.plan.settings.scenario
    }

    /// The files that the scenario names, which another machine would need.
    pub fn files(&self) -> &[PathBuf] {
        &self.plan.settings.fingerprint.files
    }

    /// What the runs have to assume.
    pub fn warnings(&self) -> &[String] {
        &self.plan.settings.warnings
    }

    /// What the members are, in words for people.
    #[doc(hidden)]
    pub fn description(&self) -> String {
        let named = self
            .plan
            .settings
            .counts
            .iter()
            .zip(["object", "grid point", "draw"]);
        let parts = named.filter_map(|(count, noun)| {
            count.map(|it| format!("{it} {noun}{}", if it == 1 { "" } else { "s" }))
        });
        let seed = self
            .seed()
            .map(|it| format!(", seed {it}"))
            .unwrap_or_default();
        Vec::from_iter(parts).join(" × ") + &seed
    }

    /// Runs these members on this thread, one at each turn of the iterator.
    ///
    /// An item is an error only if the interrupt of the [`Overrides`] stopped it.
    pub fn members(
        &self,
        indices: Range<u64>,
    ) -> Result<impl Iterator<Item = Result<Member, EnsembleError>>, EnsembleError> {
        if indices.end > self.count() {
            let (last, count) = (indices.end - 1, self.count());
            return Err(EnsembleError::Input(format!(
                "there is no member {last}; give indices below {count}"
            )));
        }
        Ok(indices.map(|index| self.run_member(index, &|| false)))
    }

    /// The scenario, the data, the seed and the number of members.
    fn identity(&self) -> [u64; 4] {
        let fingerprint = &self.plan.settings.fingerprint;
        [
            fingerprint.scenario.0,
            fingerprint.data.0,
            self.seed().unwrap_or(0),
            self.count(),
        ]
    }

    /// The identity in one number, which every member bears.
    fn mark(&self) -> u64 {
        Digest::default()
            .then(self.identity().map(u64::to_le_bytes).as_flattened())
            .0
    }
}
