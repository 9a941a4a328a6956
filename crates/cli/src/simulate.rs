use std::path::PathBuf;

use orbitrace::Scenario;
use orbitrace::commands::{Failure, simulate};

use crate::terminal::Terminal;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The scenario file (TOML), with its [[stations]]
    scenario: PathBuf,
    /// The TDM to write
    #[arg(short, long, value_name = "FILE.tdm")]
    output: PathBuf,
    /// The seed of the noise [default: that of the scenario, or 0]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

pub(crate) fn run(arguments: Arguments, terminal: &mut Terminal) -> Result<(), Failure> {
    let mut options = simulate::Options::default();
    options.seed = arguments.seed;
    let (scenario, path) = (Scenario::from_file(arguments.scenario)?, arguments.output);
    let outcome = simulate::run(&scenario, &path, &options, terminal)?;
    terminal.print(&outcome, |text| {
        writeln!(text, "station          kind               count  sigma")?;
        for it in &outcome.groups {
            write!(text, "{:<16} {:<16}{:>8}", it.station, it.kind, it.count)?;
            writeln!(text, "  {} {}", it.sigma, it.unit)?;
        }
        write!(text, "\nWrote {} measurements", outcome.measurements)?;
        writeln!(text, " to {path:?}, with seed {}\n", outcome.seed)?;
        Ok(write!(text, "{}", outcome.model.scenario.model_text()?)?)
    })
}
