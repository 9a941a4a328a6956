//! `orbitrace export`: a scenario as a GMAT script.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use orbitrace_gmat::{Departure, Export};
use orbitrace_scenario::Scenario;

use crate::json::{self, outcomes};
use crate::output::{Draft, has_extension, refuse_overwrite};
use crate::{Diagnostics, Failure};

/// Where the script goes.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// By default it is the scenario's name with `.script`, in the current folder.
    pub output: Option<PathBuf>,
}

outcomes! {
    /// The script, the files that it reads, and the trajectory that GMAT will write.
    pub struct Outcome {
        #[serde(serialize_with = "json::path")]
        pub script: PathBuf,
        #[serde(serialize_with = "json::paths")]
        pub inputs: Vec<PathBuf>,
        #[serde(serialize_with = "json::path")]
        pub trajectory: PathBuf,
        pub departures: Vec<Departure>,
    }
}

/// Writes the script, and beside it the files that it reads.
pub fn run(
    scenario: &Scenario,
    options: &Options,
    diagnostics: &mut dyn Diagnostics,
) -> Result<Outcome, Failure> {
    diagnostics.warn_all(scenario.warnings());
    let script = script_path(scenario, options)?;
    let export = Export::new(scenario, &script)?;
    let names = export.inputs.iter().map(|(name, _)| name);
    let inputs = Vec::from_iter(names.map(|name| script.with_file_name(name)));
    refuse_overwrite(scenario.files(), inputs.iter().chain([&script]))?;
    for (path, (name, text)) in inputs.iter().zip(&export.inputs) {
        let is_listed = || exported_text(&script).is_some_and(|old| old.contains(name));
        let is_same = || fs::read(path).is_ok_and(|old| old == text.as_bytes());
        if path.exists() && !is_listed() && !is_same() {
            return Err(Failure::input(format!(
                "{path:?} exists, and no exported script of that name lists it; delete it, or give the script another name with -o"
            )));
        }
    }
    for (path, (_, text)) in inputs.iter().zip(&export.inputs) {
        Draft::create(path)?.write(text)?;
    }
    Draft::create(&script)?.write(&export.script)?;
    for departure in &export.departures {
        diagnostics.warn(departure.to_string());
    }
    Ok(Outcome {
        trajectory: script.with_file_name(export.trajectory_file),
        departures: export.departures,
        script,
        inputs,
    })
}

fn script_path(scenario: &Scenario, options: &Options) -> Result<PathBuf, Failure> {
    let name = scenario.files()[0].file_name().unwrap_or_default();
    let default = Path::new(name).with_extension("script");
    match &options.output {
        Some(path) if has_extension(path, &["script"]) => Ok(path.clone()),
        Some(path) => Err(Failure::input(format!(
            "{path:?} is no name for a GMAT script; end it in .script"
        ))),
        None if default.exists() && exported_text(&default).is_none() => {
            Err(Failure::input(format!(
                "{default:?} exists, and is not an exported script; name the file to write with -o"
            )))
        }
        None => Ok(default),
    }
}

/// The start of a script that was exported earlier, which lists the files beside it.
fn exported_text(path: &Path) -> Option<String> {
    let (file, mut bytes) = (fs::File::open(path).ok()?, Vec::new());
    file.take(1 << 16).read_to_end(&mut bytes).ok()?;
    let text = String::from_utf8_lossy(&bytes);
    (text.lines().next() == Some(Export::FIRST_LINE)).then(|| text.into())
}
