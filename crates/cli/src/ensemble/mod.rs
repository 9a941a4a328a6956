//! The `ensemble` command.

mod json;
mod text;

use std::io::Write;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::Instant;

use orbitrace::ensemble::{Destination, Ensemble, EnsembleError, Overrides, Sink, Summary};

pub use json::ensemble_json;

use crate::embedded::warn;
use crate::progress::Progress;
use crate::{Failure, Report, tell};

const MAX_TOLD_FAILURES: usize = 10;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The scenario file (TOML), whose [ensemble] table says what varies
    scenario: PathBuf,
    /// Write a row for each member to this .csv or .parquet file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write every member's states at the [output] step to this .csv or .parquet file
    #[arg(long, value_name = "FILE")]
    states: Option<PathBuf>,
    /// Write a page with statistics and plots, which opens in a browser and works offline
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    /// Keep finished members here, so that an interrupted run resumes [default: the output's name and .checkpoint]
    #[arg(long, value_name = "FILE")]
    checkpoint: Option<PathBuf>,
    /// The number of random draws, for each object and grid point, in place of the scenario's
    #[arg(long, value_name = "N")]
    members: Option<u64>,
    /// The seed of the draws, in place of the scenario's
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// The number of threads, which changes no result [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=4096))]
    threads: Option<u16>,
}

pub(crate) struct Outcome {
    pub ensemble: Ensemble,
    pub summary: Summary,
    /// The members that came from the checkpoint.
    pub resumed: u64,
    pub ensemble_s: f64,
    pub written: Vec<PathBuf>,
}

impl From<EnsembleError> for Failure {
    fn from(error: EnsembleError) -> Self {
        match error {
            EnsembleError::Input(_) => Self::input(error),
            _ => Self::run(error),
        }
    }
}

pub(crate) fn run(arguments: &Arguments) -> Result<Outcome, Failure> {
    let mut overrides = Overrides::default();
    (overrides.seed, overrides.members) = (arguments.seed, arguments.members);
    overrides.states = arguments.states.is_some();
    let ensemble = Ensemble::from_file(&arguments.scenario, &overrides).map_err(Failure::input)?;
    warn(ensemble.warnings());
    if arguments.seed.is_some() && ensemble.seed().is_none() {
        warn(&["--seed changes nothing, since nothing is drawn".into()]);
    }
    let mut destination = Destination::default();
    (destination.table, destination.states) = (arguments.output.clone(), arguments.states.clone());
    (destination.report, destination.checkpoint) =
        (arguments.report.clone(), arguments.checkpoint.clone());

    let clock = Instant::now();
    let mut sink = Sink::open(&ensemble, &destination)?;
    let (resumed, count) = (sink.finished(), ensemble.count());
    if let Some(path) = sink.checkpoint_path().filter(|_| resumed > 0) {
        tell(format_args!(
            "resuming: {path:?} has {resumed} of {count} members"
        ));
    }
    let mut progress = Progress::of_span("running members", count as f64);
    let threads = arguments
        .threads
        .and_then(|it| NonZeroUsize::new(it.into()));
    sink.run(threads, |now| {
        progress.show(now.finished as f64);
        ControlFlow::Continue(())
    })?;
    drop(progress);
    let summary = sink.finish()?;

    warn(&summary.warnings);
    for member in summary.failures.iter().take(MAX_TOLD_FAILURES) {
        let who = format!(
            "member {} {}",
            member.index(),
            member.label().escape_debug()
        );
        let message = member.status().message().replace(char::is_control, " ");
        tell(format_args!("error: {}: {message}", who.trim_end()));
    }
    if summary.failed > MAX_TOLD_FAILURES as u64 {
        tell(format_args!(
            "error: {} members failed in all; the table of --output gives each reason",
            summary.failed
        ));
    }
    Ok(Outcome {
        ensemble,
        summary,
        resumed,
        ensemble_s: clock.elapsed().as_secs_f64(),
        written: [destination.table, destination.states, destination.report]
            .into_iter()
            .flatten()
            .collect(),
    })
}

impl Report for Outcome {
    fn write_text(&self, output: &mut dyn Write) -> Result<(), Failure> {
        text::write(self, output)
    }

    fn to_json(&self) -> Result<serde_json::Value, Failure> {
        let mut json = ensemble_json(&self.ensemble, &self.summary);
        json["resumed"] = self.resumed.into();
        json["ensemble_s"] = self.ensemble_s.into();
        Ok(json)
    }

    fn passed(&self) -> bool {
        self.summary.failed == 0
    }
}
