//! The `export` command.

use std::fs;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use orbitrace::Scenario;
use orbitrace::gmat::Export;
use serde_json::{Value, json};

use crate::output::{spare, write_text};
use crate::{Failure, Report};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The scenario file (TOML)
    scenario: PathBuf,
    /// The script to write [default: the scenario's name with .script, in the current folder]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub(crate) struct Summary {
    script: PathBuf,
    export: Export,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Summary, Failure> {
    run_scenario(&crate::read_scenario(&arguments.scenario)?, arguments)
}

pub(crate) fn run_scenario(scenario: &Scenario, arguments: &Arguments) -> Result<Summary, Failure> {
    let script = script_path(arguments)?;
    let export = Export::new(scenario, &script)?;
    let beside = Vec::from_iter(
        export
            .inputs
            .iter()
            .map(|(name, _)| script.with_file_name(name)),
    );
    spare(scenario.files(), beside.iter().chain([&script]))?;
    for (path, (name, text)) in beside.iter().zip(&export.inputs) {
        let is_listed = || exported_text(&script).is_some_and(|old| old.contains(name));
        let is_same = || fs::read(path).is_ok_and(|old| old == text.as_bytes());
        if path.exists() && !is_listed() && !is_same() {
            return Err(Failure::input(format!(
                "{path:?} exists, and no exported script of that name lists it; delete it, or give the script another name with -o"
            )));
        }
    }
    for (path, (_, text)) in beside.iter().zip(&export.inputs) {
        write_text(path, text)?;
    }
    write_text(&script, &export.script)?;
    for departure in &export.departures {
        crate::tell(format_args!("warning: {departure}"));
    }
    Ok(Summary { script, export })
}

fn script_path(arguments: &Arguments) -> Result<PathBuf, Failure> {
    if let Some(path) = &arguments.output {
        let extension = path.extension().unwrap_or_default();
        return if extension.eq_ignore_ascii_case("script") {
            Ok(path.clone())
        } else {
            Err(Failure::input(format!(
                "{path:?} is no name for a GMAT script; end it in .script"
            )))
        };
    }
    let name = arguments.scenario.file_name().unwrap_or_default();
    let path = Path::new(name).with_extension("script");
    if path.exists() && exported_text(&path).is_none() {
        return Err(Failure::input(format!(
            "{path:?} exists, and is not an exported script; name the file to write with -o"
        )));
    }
    Ok(path)
}

/// The start of a script that was exported earlier, which lists the files beside it.
fn exported_text(path: &Path) -> Option<String> {
    let mut bytes = Vec::new();
    fs::File::open(path)
        .ok()?
        .take(1 << 16)
        .read_to_end(&mut bytes)
        .ok()?;
    let text = String::from_utf8_lossy(&bytes);
    (text.lines().next() == Some(Export::FIRST_LINE)).then(|| text.into())
}

impl Summary {
    fn inputs(&self) -> impl Iterator<Item = PathBuf> {
        let names = self.export.inputs.iter().map(|(name, _)| name);
        names.map(|name| self.script.with_file_name(name))
    }

    fn trajectory(&self) -> PathBuf {
        self.script.with_file_name(&self.export.trajectory_file)
    }
}

impl Report for Summary {
    fn write_text(&self, output: &mut dyn Write) -> Result<(), Failure> {
        writeln!(output, "script       {:?}", self.script)?;
        for path in self.inputs() {
            writeln!(output, "GMAT reads   {path:?}")?;
        }
        writeln!(output, "GMAT writes  {:?}", self.trajectory())?;
        if self.export.departures.is_empty() {
            writeln!(output, "departures   none")?;
        }
        for departure in &self.export.departures {
            writeln!(output, "departure    {departure}")?;
        }
        Ok(())
    }

    fn to_json(&self) -> Result<Value, Failure> {
        let text = |path: PathBuf| path.to_string_lossy().into_owned();
        let departures = self.export.departures.iter();
        let departures = departures.map(|it| json!({ "subject": it.subject, "detail": it.detail }));
        Ok(json!({
            "script": text(self.script.clone()),
            "inputs": self.inputs().map(text).collect::<Vec<_>>(),
            "trajectory": text(self.trajectory()),
            "departures": departures.collect::<Vec<_>>(),
        }))
    }
}
