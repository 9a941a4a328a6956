//! Hands the arcs of a fit, or the members of an ensemble, to threads.

use rayon::prelude::*;

/// Does each task on the threads of the current rayon pool. After a failure no further task starts.
///
/// Tasks leave one queue in their order. Splitting them among the threads would let one long task
/// hold up its share, and would scatter an ensemble's finished members over its checkpoint.
#[doc(hidden)]
pub fn schedule<Task: Send, Failure: Send>(
    tasks: impl Iterator<Item = Task> + Send,
    work: impl Fn(Task) -> Result<(), Failure> + Send + Sync,
) -> Result<(), Failure> {
    tasks.par_bridge().try_for_each(work)
}
