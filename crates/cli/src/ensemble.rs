use std::io::Write;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use orbitrace::commands::ensemble::{self, Options, Outcome};
use orbitrace::commands::{Diagnostics, Failure};
use orbitrace::compare::describe_length;
use orbitrace::ensemble::Destination;
use orbitrace_environment::time::{describe_duration, seconds_of};

use crate::terminal::{Terminal, Written};

const MAX_FAILURES_SHOWN: usize = 10;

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

pub(crate) fn run(arguments: Arguments, terminal: &mut Terminal) -> Result<bool, Failure> {
    let mut options = Options::default();
    (options.members, options.seed) = (arguments.members, arguments.seed);
    options.threads = NonZeroUsize::new(arguments.threads.map_or(0, usize::from));
    let files = &mut options.destination;
    (files.table, files.states) = (arguments.output, arguments.states);
    (files.report, files.checkpoint) = (arguments.report, arguments.checkpoint);
    let outcome = ensemble::run(&arguments.scenario, &options, terminal)?;
    for member in outcome.failures.iter().take(MAX_FAILURES_SHOWN) {
        let who = format!("member {} {}", member.index, member.label.escape_debug());
        let message = member.message.replace(char::is_control, " ");
        terminal.log(format!("error: {}: {message}", who.trim_end()));
    }
    let failed = outcome.failed;
    if failed > MAX_FAILURES_SHOWN as u64 {
        terminal.log(format!(
            "error: {failed} members failed in all; the table of --output gives each reason"
        ));
    }
    terminal.print(&outcome, |it| describe(&outcome, &options.destination, it))?;
    Ok(failed == 0)
}

/// Six digits, with an exponent where they would not fit a column.
fn number(value: f64) -> String {
    match value.abs().log10().floor() {
        _ if value == 0.0 => "0".into(),
        _ if !value.is_finite() => "-".into(),
        exponent @ -3.0..9.0 => format!("{value:.*}", (5.0 - exponent).max(0.0) as usize),
        _ => format!("{value:.5e}"),
    }
}

fn describe(outcome: &Outcome, files: &Destination, text: &mut dyn Write) -> Written {
    let (description, scenario) = (&outcome.description, &outcome.model.scenario);
    let duration = describe_duration(seconds_of(scenario.duration));
    writeln!(text, "ensemble     {description}, for {duration}")?;
    writeln!(
        text,
        "members      {} completed, {} stopped early, {} failed",
        outcome.completed, outcome.stopped, outcome.failed
    )?;
    if let Some(spread) = outcome.dispersion.as_ref().map(|it| &it.spread) {
        let linear = spread.linear_sigmas_m.map(|it| ("  linear", it));
        for (label, sigmas_m) in [("final sigma", spread.sigmas_m)].into_iter().chain(linear) {
            let [radial, along, cross] = sigmas_m.map(describe_length);
            let sigmas = format!("radial {radial}, in-track {along}, cross-track {cross}");
            writeln!(text, "{label:<13}{sigmas}")?;
        }
    }
    if let Some(width) = outcome.quantities.iter().map(|(name, _)| name.len()).max() {
        let cells = |cells: [String; 4]| cells.map(|it| format!("{it:>14}")).concat();
        let headings = cells(["mean", "sigma", "least", "greatest"].map(String::from));
        writeln!(text, "\n{:width$}{headings}", "")?;
        for (name, it) in &outcome.quantities {
            let numbers = cells([it.mean, it.sigma, it.min, it.max].map(number));
            writeln!(text, "{name:width$}{numbers}")?;
        }
        writeln!(text)?;
    }
    write!(text, "{}", scenario.model_text()?)?;
    writeln!(text, "time         {:.3} s", outcome.ensemble_s)?;
    for path in files.table.iter().chain(&files.states).chain(&files.report) {
        writeln!(text, "wrote        {path:?}")?;
    }
    Ok(())
}
