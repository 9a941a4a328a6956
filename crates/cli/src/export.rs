use std::path::PathBuf;

use orbitrace::Scenario;
use orbitrace::commands::{Failure, export};

use crate::terminal::Terminal;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The scenario file (TOML)
    scenario: PathBuf,
    /// The script to write [default: the scenario's name with .script, in the current folder]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub(crate) fn run(arguments: Arguments, terminal: &mut Terminal) -> Result<(), Failure> {
    let mut options = export::Options::default();
    options.output = arguments.output;
    let outcome = export::run(
        &Scenario::from_file(arguments.scenario)?,
        &options,
        terminal,
    )?;
    terminal.print(&outcome, |text| {
        writeln!(text, "script       {:?}", outcome.script)?;
        for path in &outcome.inputs {
            writeln!(text, "GMAT reads   {path:?}")?;
        }
        writeln!(text, "GMAT writes  {:?}", outcome.trajectory)?;
        if outcome.departures.is_empty() {
            writeln!(text, "departures   none")?;
        }
        for it in &outcome.departures {
            writeln!(text, "departure    {}: {}", it.subject, it.detail)?;
        }
        Ok(())
    })
}
