//! The drafts that exist, for a program that removes them when a signal ends it.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, Once, OnceLock, PoisonError};

static PREPARE: OnceLock<fn()> = OnceLock::new();
static PREPARED: Once = Once::new();
static PATHS: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

/// Keeps a list of the drafts from now on, and calls `prepare` before the first is made.
#[doc(hidden)]
pub fn list_drafts(prepare: fn()) {
    PREPARE.get_or_init(|| prepare);
}

/// Removes the listed drafts. Until `end` returns, no thread can make or finish one.
#[doc(hidden)]
pub fn remove_drafts_then(end: impl FnOnce()) {
    let paths = lock();
    for path in paths.iter() {
        let _ = std::fs::remove_file(path);
    }
    end();
}

/// The list, if one is kept. A program that keeps none takes no lock, which a `fork` could copy.
pub(crate) fn listed() -> Option<MutexGuard<'static, BTreeSet<PathBuf>>> {
    PREPARED.call_once(PREPARE.get()?);
    Some(lock())
}

fn lock() -> MutexGuard<'static, BTreeSet<PathBuf>> {
    PATHS.lock().unwrap_or_else(PoisonError::into_inner)
}
