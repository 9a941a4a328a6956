//! `orbitrace init`: a commented scenario to start from, and its JSON Schema for editors.

use std::fs;
use std::path::{Path, PathBuf};

use orbitrace_scenario::Scenario;
use serde_json::Value;

use crate::Failure;
use crate::json::{self, outcomes};
use crate::output::Draft;

const STARTER: &str = include_str!("starter.toml");
const SCHEMA_NAME: &str = "orbitrace.schema.json";

outcomes! {
    /// The two files.
    pub struct Outcome {
        #[serde(serialize_with = "json::path")]
        pub scenario: PathBuf,
        #[serde(serialize_with = "json::path")]
        pub schema: PathBuf,
    }
}

/// Writes the scenario to `path`, or into it if it is a folder. It replaces no scenario.
pub fn run(path: &Path) -> Result<Outcome, Failure> {
    let mut scenario = path.to_owned();
    if scenario.is_dir() {
        scenario.push("scenario.toml");
    }
    let schema = scenario.with_file_name(SCHEMA_NAME);
    if scenario.symlink_metadata().is_ok() || scenario == schema {
        return Err(Failure::input(format!(
            "the name {scenario:?} is taken; give another, as in: orbitrace init other.toml"
        )));
    }
    let is_ours = |old: &[u8]| {
        serde_json::from_slice(old).is_ok_and(|it: Value| it["title"] == "orbitrace scenario")
    };
    if schema.exists() && !(schema.is_file() && fs::read(&schema).is_ok_and(|old| is_ours(&old))) {
        return Err(Failure::input(format!(
            "{schema:?} exists, and is not a schema of orbitrace; move it, or use another folder"
        )));
    }
    Draft::create(&scenario)?.write(&format!("#:schema ./{SCHEMA_NAME}\n{STARTER}"))?;
    Draft::create(&schema)?.write(&Scenario::json_schema())?;
    Ok(Outcome { scenario, schema })
}
