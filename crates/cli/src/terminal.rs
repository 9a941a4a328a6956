//! What the command prints: the summary on standard output, and all else on standard error.

use std::io::{self, Write};

use orbitrace::commands::{Diagnostics, Failure, Progress, Task, Timestamp};
use orbitrace::time::{TimeError, duration_from_seconds, format_epoch};
use serde::Serialize;

use crate::progress;

/// A summary is first written to memory, so only an epoch that has no form in its scale can fail.
pub(crate) type Written = Result<(), Box<dyn std::error::Error>>;

pub(crate) struct Terminal {
    pub prints_json: bool,
}

impl Terminal {
    /// Prints an outcome as JSON, or else as the text that `describe` writes.
    pub fn print(
        &self,
        outcome: &impl Serialize,
        describe: impl FnOnce(&mut dyn Write) -> Written,
    ) -> Result<(), Failure> {
        let mut text = Vec::new();
        if self.prints_json {
            let json = serde_json::to_value(outcome).map_err(Failure::input)?;
            text = format!("{json:#}\n").into_bytes();
        } else {
            describe(&mut text).map_err(Failure::input)?;
        }
        match io::stdout().write_all(&text) {
            // A reader such as `head` has all that it wants.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Failure::run(format!("cannot write the summary: {error}")))
            }
            _ => Ok(()),
        }
    }
}

impl Diagnostics for Terminal {
    fn warn(&mut self, warning: String) {
        self.log(format!("warning: {warning}"));
    }

    /// `eprintln!` would panic if standard error is closed.
    fn log(&mut self, line: String) {
        let _ = writeln!(io::stderr(), "{line}");
    }

    fn progress(&mut self, task: Task) -> Progress {
        progress::show(task)
    }
}

/// An epoch for people: rounded to the millisecond, without its scale.
pub(crate) fn short_epoch(stamp: Timestamp) -> Result<String, TimeError> {
    let rounded = stamp.epoch + duration_from_seconds(0.5e-3);
    Ok(format!("{:.23}", format_epoch(rounded, stamp.scale)?))
}

pub(crate) fn plural(count: usize) -> &'static str {
    if count == 1 { "" } else { "s" }
}
