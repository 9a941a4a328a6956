//! Runs the members that a store lacks on the threads of this machine.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use super::{EnsembleError, Member, MemberStore};
use crate::schedule;

const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);

/// How far a local run has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress<'a> {
    /// The members that the collector has, with those of an earlier run.
    pub finished: u64,
    /// All members.
    pub count: u64,
    /// The one that has just been kept, if one has.
    pub latest: Option<&'a Member>,
}

impl MemberStore {
    pub fn run(
        &mut self,
        threads: Option<NonZeroUsize>,
        on_progress: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<(), EnsembleError> {
        let ensemble = self.ensemble.clone();
        let Some(lacking) = NonZeroUsize::new((ensemble.count() - self.finished()) as usize) else {
            return Ok(());
        };
        let threads = threads
            .or(std::thread::available_parallelism().ok())
            .unwrap_or(NonZeroUsize::MIN)
            .min(lacking)
            .get();
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        let pool = pool.map_err(|error| {
            EnsembleError::System(format!(
                "cannot start {threads} threads: {error}; ask for fewer"
            ))
        })?;
        let (missing, has_ended) = (self.missing(), &AtomicBool::new(false));
        let (sender, receiver) = mpsc::sync_channel(2 * threads);
        pool.in_place_scope(|scope| {
            scope.spawn(move |_| {
                // `receive` learns of a failure from the members that it does not get.
                _ = schedule(missing.into_iter().flatten(), |index| {
                    let member =
                        ensemble.run_member(index, &|| has_ended.load(Ordering::Relaxed))?;
                    sender.send(member).or(Err(EnsembleError::Cancelled))
                });
            });
            let result = self.receive(receiver, on_progress);
            has_ended.store(true, Ordering::Relaxed);
            result
        })
    }

    fn receive(
        &mut self,
        receiver: Receiver<Member>,
        mut on_progress: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<(), EnsembleError> {
        loop {
            let latest = match receiver.recv_timeout(PROGRESS_INTERVAL) {
                Err(RecvTimeoutError::Disconnected) if self.missing().is_empty() => return Ok(()),
                Err(RecvTimeoutError::Disconnected) => return Err(EnsembleError::Cancelled),
                received => received.ok(),
            };
            latest.iter().try_for_each(|member| self.push(member))?;
            let progress = Progress {
                finished: self.finished(),
                count: self.ensemble.count(),
                latest: latest.as_ref(),
            };
            if on_progress(progress).is_break() {
                return Err(EnsembleError::Cancelled);
            }
        }
    }
}
