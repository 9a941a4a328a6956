//! The `orbitrace` command: its arguments, text summaries and exit codes, over `orbitrace::commands`.

mod compare;
mod convert;
mod eclipses;
mod ensemble;
mod export;
mod fit;
mod gmat;
mod init;
mod input;
mod progress;
mod propagate;
#[cfg(unix)]
mod signals;
mod simulate;
mod terminal;
mod validate;

use std::ffi::OsString;

use clap::{CommandFactory, Parser, Subcommand};
use orbitrace::commands::{Diagnostics, Failure};

use terminal::Terminal;

const FAILED: u8 = 1;
const BAD_INPUT: u8 = 2;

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

/// Runs the command with these arguments, its own name first, and gives the exit code.
///
/// Once it writes a file, it takes over the signals that end the process.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> u8 {
    let arguments = match Arguments::try_parse_from(arguments) {
        Ok(arguments) => arguments,
        Err(error) => {
            let _ = error.print();
            return if error.use_stderr() { BAD_INPUT } else { 0 };
        }
    };
    #[cfg(unix)]
    orbitrace_formats::list_drafts(signals::listen);
    let prints_json = arguments.json;
    let mut terminal = Terminal { prints_json };
    match execute(arguments.command, &mut terminal) {
        Ok(true) => 0,
        Ok(false) => FAILED,
        Err(failure) => {
            terminal.log(format!("error: {failure}"));
            match failure {
                Failure::Input(_) => BAD_INPUT,
                _ => FAILED,
            }
        }
    }
}

/// The result is whether the outcome has passed. Some commands have no way not to.
fn execute(command: Command, terminal: &mut Terminal) -> Result<bool, Failure> {
    match command {
        Command::Init(it) => init::run(it, terminal)?,
        Command::Schema => init::print_schema(terminal)?,
        Command::Completions(it) => init::print_completions(it, Arguments::command(), terminal)?,
        Command::Propagate(it) => propagate::run(it, terminal)?,
        Command::Eclipses(it) => eclipses::run(it, terminal)?,
        Command::Convert(it) => convert::run(it, terminal)?,
        Command::Export(it) => export::run(it, terminal)?,
        Command::Simulate(it) => simulate::run(it, terminal)?,
        Command::Compare(it) => return compare::run(it, terminal),
        Command::Fit(it) => return fit::run(it, terminal),
        Command::Ensemble(it) => return ensemble::run(it, terminal),
        Command::Gmat(it) => return gmat::run(it, terminal),
        Command::Validate => return validate::run(terminal),
    }
    Ok(true)
}
