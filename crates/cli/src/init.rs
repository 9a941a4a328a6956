//! The `init` command, and the texts for editors and shells.

use std::path::PathBuf;

use clap_complete::Shell;
use orbitrace::Scenario;
use orbitrace::commands::{Failure, init};
use serde_json::{Value, json};

use crate::terminal::Terminal;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The scenario to write, which must not exist yet
    #[arg(default_value = "scenario.toml")]
    scenario: PathBuf,
}

pub(crate) fn run(arguments: Arguments, terminal: &mut Terminal) -> Result<(), Failure> {
    let outcome = init::run(&arguments.scenario)?;
    let (scenario, schema) = (&outcome.scenario, &outcome.schema);
    terminal.print(&outcome, |text| {
        writeln!(text, "Wrote {scenario:?}, and {schema:?} for your editor.")?;
        writeln!(text, "Run it with: orbitrace propagate {scenario:?}")?;
        writeln!(text, "For your shell, see: orbitrace completions --help")?;
        Ok(())
    })
}

pub(crate) fn print_schema(terminal: &Terminal) -> Result<(), Failure> {
    let schema = Scenario::json_schema();
    let json: Value = serde_json::from_str(&schema).map_err(Failure::run)?;
    terminal.print(&json, |text| Ok(text.write_all(schema.as_bytes())?))
}

#[derive(clap::Args)]
#[command(after_help = "Load it from your shell's start-up file:
  bash, zsh:  source <(orbitrace completions bash)    # or zsh
  fish:       orbitrace completions fish | source
  PowerShell: orbitrace completions powershell | Out-String | Invoke-Expression")]
pub(crate) struct Completions {
    /// The shell
    shell: Shell,
}

pub(crate) fn print_completions(
    Completions { shell }: Completions,
    mut command: clap::Command,
    terminal: &Terminal,
) -> Result<(), Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "orbitrace", &mut script);
    let json = json!({ "shell": shell.to_string(), "script": String::from_utf8_lossy(&script) });
    terminal.print(&json, |text| Ok(text.write_all(&script)?))
}
