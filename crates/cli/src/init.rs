//! The `init` command, and the texts for editors and shells.

use std::fs;
use std::io::Write;
use std::path::PathBuf;

use clap::CommandFactory;
use clap_complete::Shell;
use orbitrace::Scenario;
use serde_json::{Value, json};

use crate::output::write_text;
use crate::{Failure, Report};

const STARTER: &str = include_str!("starter.toml");
const SCHEMA_NAME: &str = "orbitrace.schema.json";

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The scenario to write, which must not exist yet
    #[arg(default_value = "scenario.toml")]
    scenario: PathBuf,
}

pub(crate) struct Summary {
    scenario: PathBuf,
    schema: PathBuf,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Summary, Failure> {
    let mut scenario = arguments.scenario.clone();
    if scenario.is_dir() {
        scenario.push("scenario.toml");
    }
    let schema = scenario.with_file_name(SCHEMA_NAME);
    if scenario.symlink_metadata().is_ok() || scenario == schema {
        return Err(Failure::input(format!(
            "the name {scenario:?} is taken; give another, as in: orbitrace init other.toml"
        )));
    }
    let text = Scenario::json_schema();
    let is_ours = |old: &[u8]| {
        serde_json::from_slice(old).is_ok_and(|it: Value| it["title"] == "orbitrace scenario")
    };
    if schema.exists() && !(schema.is_file() && fs::read(&schema).is_ok_and(|old| is_ours(&old))) {
        return Err(Failure::input(format!(
            "{schema:?} exists, and is not a schema of orbitrace; move it, or use another folder"
        )));
    }
    write_text(&scenario, &format!("#:schema ./{SCHEMA_NAME}\n{STARTER}"))?;
    write_text(&schema, &text)?;
    Ok(Summary { scenario, schema })
}

impl Report for Summary {
    fn write_text(&self, output: &mut dyn Write) -> Result<(), Failure> {
        let Self { scenario, schema } = self;
        writeln!(
            output,
            "Wrote {scenario:?}, and {schema:?} for your editor."
        )?;
        writeln!(output, "Run it with: orbitrace propagate {scenario:?}")?;
        Ok(writeln!(
            output,
            "For your shell, see: orbitrace completions --help"
        )?)
    }

    fn to_json(&self) -> Result<Value, Failure> {
        let [scenario, schema] = [&self.scenario, &self.schema].map(|it| it.to_string_lossy());
        Ok(json!({ "scenario": scenario, "schema": schema }))
    }
}

pub(crate) struct Schema;

impl Report for Schema {
    fn write_text(&self, output: &mut dyn Write) -> Result<(), Failure> {
        Ok(output.write_all(Scenario::json_schema().as_bytes())?)
    }

    fn to_json(&self) -> Result<Value, Failure> {
        serde_json::from_str(&Scenario::json_schema()).map_err(Failure::run)
    }
}

#[derive(Clone, clap::Args)]
#[command(after_help = "Load it from your shell's start-up file:
  bash, zsh:  source <(orbitrace completions bash)    # or zsh
  fish:       orbitrace completions fish | source
  PowerShell: orbitrace completions powershell | Out-String | Invoke-Expression")]
pub(crate) struct Completions {
    /// The shell
    shell: Shell,
}

impl Report for Completions {
    fn write_text(&self, output: &mut dyn Write) -> Result<(), Failure> {
        clap_complete::generate(
            self.shell,
            &mut crate::Arguments::command(),
            "orbitrace",
            output,
        );
        Ok(())
    }

    fn to_json(&self) -> Result<Value, Failure> {
        let mut script = Vec::new();
        self.write_text(&mut script)?;
        Ok(json!({ "shell": self.shell.to_string(), "script": String::from_utf8_lossy(&script) }))
    }
}
