//! The `orbitrace` command, as a function.

mod compare;
mod convert;
mod eclipses;
#[doc(hidden)]
pub mod embedded;
mod ensemble;
mod export;
mod failure;
mod fit;
mod gmat;
mod init;
mod input;
mod manoeuvres;
mod output;
mod page;
mod progress;
mod propagate;
mod segments;
#[cfg(unix)]
mod signals;
mod simulate;
mod summary;
mod temperature;
mod validate;

use std::ffi::OsString;
use std::io::{self, Write};

use clap::{Parser, Subcommand};

use failure::Failure;

/// A fast, accurate orbit propagator that specialises in radiation pressure.
#[derive(Parser)]
#[command(name = "orbitrace", version)]
#[command(
    after_help = "Exit code 0: done. 1: a tolerance was exceeded, or a run failed. 2: bad input."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Print the summary as one JSON object
    #[arg(long, global = true)]
    json: bool,
}

#[derive(Subcommand)]
enum Command {
    /// Write a commented scenario to start from, and its JSON Schema for editors
    Init(init::Arguments),
    /// Propagate a scenario, and print a summary
    Propagate(propagate::Arguments),
    /// List a scenario's shadow entries, exits and durations
    Eclipses(eclipses::Arguments),
    /// Find the differences between two trajectory files, and their likely cause
    Compare(compare::Arguments),
    /// Write a trajectory file in another format, frame, time scale or step
    Convert(convert::Arguments),
    /// Fit an orbit and parameters such as Cr to observations
    Fit(fit::Arguments),
    /// Run many variants of a scenario: Monte Carlo draws, sweeps and lists of objects
    Ensemble(ensemble::Arguments),
    /// Run a GMAT script, and write its files
    Gmat(gmat::Arguments),
    /// Write a scenario as a GMAT script
    Export(export::Arguments),
    /// Write what a scenario's stations would measure, with noise, as a CCSDS TDM
    Simulate(simulate::Arguments),
    /// Run the built-in reference cases, and print their distance from independent engines
    Validate,
    /// Print the JSON Schema of the scenario file
    Schema,
    /// Print a script that completes these commands in a shell
    Completions(init::Completions),
}

/// A command's result, for people and for programs.
trait Report {
    fn write_text(&self, output: &mut dyn Write) -> Result<(), Failure>;
    fn to_json(&self) -> Result<serde_json::Value, Failure>;

    fn passed(&self) -> bool {
        true
    }
}

/// Runs the command with these arguments, its own name first, and gives the exit code.
///
/// Once it writes a file, it takes over the signals that end the process.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> u8 {
    let arguments = match Arguments::try_parse_from(arguments) {
        Ok(arguments) => arguments,
        Err(error) => {
            let _ = error.print();
            return if error.use_stderr() {
                failure::BAD_INPUT
            } else {
                0
            };
        }
    };
    #[cfg(unix)]
    orbitrace_formats::list_drafts(signals::listen);
    execute(&arguments).unwrap_or_else(|failure| {
        tell(format_args!("error: {}", failure.message));
        failure.code
    })
}

fn execute(arguments: &Arguments) -> Result<u8, Failure> {
    let report: Box<dyn Report> = match &arguments.command {
        Command::Init(arguments) => Box::new(init::run(arguments)?),
        Command::Schema => Box::new(init::Schema),
        Command::Completions(arguments) => Box::new(arguments.clone()),
        Command::Propagate(arguments) => Box::new(propagate::run(arguments)?),
        Command::Eclipses(arguments) => Box::new(eclipses::run(arguments)?),
        Command::Compare(arguments) => Box::new(compare::run(arguments)?),
        Command::Convert(arguments) => Box::new(convert::run(arguments)?),
        Command::Fit(arguments) => Box::new(fit::run(arguments)?),
        Command::Ensemble(arguments) => Box::new(ensemble::run(arguments)?),
        Command::Gmat(arguments) => Box::new(gmat::run(arguments, Default::default())?),
        Command::Export(arguments) => Box::new(export::run(arguments)?),
        Command::Simulate(arguments) => Box::new(simulate::run(arguments)?),
        Command::Validate => Box::new(validate::run()?),
    };
    let mut text = Vec::new();
    if arguments.json {
        writeln!(text, "{:#}", report.to_json()?)?;
    } else {
        report.write_text(&mut text)?;
    }
    match io::stdout().write_all(&text) {
        // A reader such as `head` has all that it wants.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(if report.passed() { 0 } else { failure::FAILED }),
    }
}

/// Writes a line to standard error. `eprintln!` would panic if that is closed.
fn tell(line: std::fmt::Arguments<'_>) {
    if embedded::is_quiet() {
        return embedded::hear(&line.to_string());
    }
    let _ = writeln!(io::stderr(), "{line}");
}

fn read_scenario(path: &std::path::Path) -> Result<orbitrace::Scenario, Failure> {
    let scenario = orbitrace::Scenario::from_file(path).map_err(Failure::input)?;
    embedded::warn(scenario.warnings());
    Ok(scenario)
}
