//! An ensemble's results as files. It stands above the analysis because a page is one of them.

use std::num::NonZeroUsize;
use std::ops::{ControlFlow, Range};
use std::path::Path;

use orbitrace_analysis::ensemble::{
    Column, Destination, Ensemble, EnsembleError, Member, MemberStore, Progress, Summary,
};

/// Collects the members of one ensemble. Dropping it leaves the checkpoint for a later run.
#[derive(Debug)]
pub struct Collector(MemberStore);

impl Collector {
    /// Checks the paths, and takes up the checkpoint if there is one.
    ///
    /// With no path at all, the members wait in a temporary file, and nothing can be resumed.
    pub fn open(ensemble: &Ensemble, destination: &Destination) -> Result<Self, EnsembleError> {
        MemberStore::open(ensemble, destination).map(Self)
    }

    /// A collector that touches no file, and so holds every member in memory.
    pub fn in_memory(ensemble: &Ensemble) -> Self {
        Self(MemberStore::in_memory(ensemble))
    }

    /// The file that keeps the finished members, if there is one.
    pub fn checkpoint_path(&self) -> Option<&Path> {
        self.0.checkpoint_path()
    }

    /// The number of members that it has.
    pub fn finished(&self) -> u64 {
        self.0.finished()
    }

    /// The members that it lacks, in rising order.
    pub fn missing(&self) -> Vec<Range<u64>> {
        self.0.missing()
    }

    /// Keeps a member. One that it already has is ignored, so work may be repeated.
    pub fn push(&mut self, member: &Member) -> Result<(), EnsembleError> {
        self.0.push(member)
    }

    /// Runs the missing members, by default on as many threads as there are cores.
    ///
    /// `on_progress` is called on the caller's thread, after each member and at least ten times a second.
    /// If it breaks, the runs end within a step, and the collector keeps what is finished.
    pub fn run(
        &mut self,
        threads: Option<NonZeroUsize>,
        on_progress: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<(), EnsembleError> {
        self.0.run(threads, on_progress)
    }

    /// The table of the members that it has so far, in memory.
    pub fn columns(&mut self) -> Result<Vec<Column>, EnsembleError> {
        self.0.columns()
    }

    /// The same for their states at the output step, which has no rows unless they keep them.
    pub fn state_columns(&mut self) -> Result<Vec<Column>, EnsembleError> {
        self.0.state_columns()
    }

    /// Writes the files and works out the statistics, once no member is missing. Then the checkpoint is deleted.
    pub fn finish(self) -> Result<Summary, EnsembleError> {
        self.0.finish(crate::ensemble_page)
    }
}
