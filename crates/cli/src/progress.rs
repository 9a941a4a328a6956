//! Shows on standard error how far long work has come: a bar on a terminal, and lines in a log.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use orbitrace::commands::{Progress, Task};

const BAR_LENGTH: f64 = 1000.0;
/// Reading the clock at every step would be a few percent of a fast run.
const STEPS_PER_LOOK: u32 = 32;
/// Fits that end sooner show no progress.
const QUIET_FITS: Duration = Duration::from_secs(2);

pub(crate) fn show(task: Task) -> Progress {
    let started = Instant::now();
    let (label, size, calls_per_look) = match task {
        Task::Run { label, span_s } => (label, span_s, STEPS_PER_LOOK),
        Task::Members(count) => ("running members", count as f64, 1),
        Task::Arcs(count) => {
            return Box::new(move |ended| {
                let is_due = (ended as usize).is_multiple_of(count.div_ceil(20));
                if is_due && ended < count as f64 && started.elapsed() > QUIET_FITS {
                    let _ = writeln!(io::stderr(), "fitted {ended} of {count} arcs");
                }
            });
        }
    };
    let (mut calls, mut due, mut bar) = (0_u32, Duration::from_secs(1), None);
    Box::new(move |done| {
        calls = calls.wrapping_add(1);
        if !calls.is_multiple_of(calls_per_look) || started.elapsed() < due {
            return;
        }
        let share = done / size;
        if io::stderr().is_terminal() {
            let bar = bar.get_or_insert_with(|| new_bar(label));
            bar.set_position((share * BAR_LENGTH) as u64);
            due += Duration::from_millis(100);
        } else {
            let _ = writeln!(io::stderr(), "{label}: {:.0}%", 100.0 * share);
            due += due.min(Duration::from_secs(30));
        }
    })
}

/// It is cleared when it is dropped.
fn new_bar(label: &'static str) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg} {wide_bar} {percent}%, {eta} left");
    ProgressBar::new(BAR_LENGTH as u64)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_message(label)
        .with_finish(ProgressFinish::AndClear)
}
