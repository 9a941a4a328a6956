//! Writes a scenario as a GMAT script.

mod atmosphere;
mod engines;
mod field;
mod forces;
mod mission;
mod output;
mod setting;
mod survey;
mod text;

use std::fmt;
use std::path::{self, Path, PathBuf};

use orbitrace_dynamics::Error;
use orbitrace_scenario::Scenario;

use engines::Engines;
use output::Output;
use survey::Survey;

/// A scenario as a GMAT script, with the files that go beside it.
///
/// ```
/// # use orbitrace_gmat::Export;
/// # use orbitrace_scenario::Scenario;
/// # fn main() -> Result<(), Box<dyn std::error::Error>> {
/// let text = r#"
///     epoch = "2024-03-01T00:00:00 UTC"
///     duration = "1 h"
///     conventions = "gmat"
///     orbit = { position_km = [7000.0, 0.0, 0.0], velocity_km_s = [0.0, 4.7, 5.9] }
/// "#;
/// let export = Export::new(&Scenario::from_text(text, "leo.toml")?, "leo.script")?;
/// assert!(export.script.contains("{Sat.ElapsedSecs = 3600}"));
/// assert_eq!(export.trajectory_file, "leo.gmat.oem");
/// # Ok(())
/// # }
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Export {
    /// The script, in ASCII.
    pub script: String,
    /// The name and the text of each file that the script reads. They go into its folder.
    pub inputs: Vec<(String, String)>,
    /// The name of the file that GMAT writes into that folder.
    pub trajectory_file: String,
    /// Where GMAT's run departs from the scenario. The top of the script lists them too.
    pub departures: Vec<Departure>,
}

/// Something of a scenario that its script leaves out, or that GMAT models in another way.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Departure {
    /// The force, or the key of the scenario.
    pub subject: String,
    /// What GMAT does instead.
    pub detail: String,
}

impl fmt::Display for Departure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}: {}", self.subject, self.detail)
    }
}

impl Export {
    /// The first line of every script.
    #[doc(hidden)]
    pub const FIRST_LINE: &str = "% Exported from an orbitrace scenario.";

    /// Exports a scenario as the script that will be saved at `path`. It writes no file.
    ///
    /// It runs the scenario, to choose GMAT's step and to see whether an event ends the run.
    pub fn new(scenario: &Scenario, path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let mut draft = Draft {
            stem: text::file_stem(&path.file_stem().unwrap_or_default().to_string_lossy()),
            path: path.to_owned(),
            export: Self::default(),
        };
        let survey = Survey::of(scenario, &mut draft)?;
        let engines = Engines::of(scenario, &survey, &mut draft);
        let output = Output::choose(scenario, &survey, &engines, &mut draft);
        setting::write_bodies(scenario, &mut draft);
        setting::write_spacecraft(scenario, &mut draft)?;
        engines.write(scenario, &survey, &mut draft)?;
        forces::write(scenario, &mut draft)?;
        forces::write_propagator(scenario, &survey, output.row_command.is_some(), &mut draft);
        output.write(&mut draft)?;
        mission::write(scenario, &survey, &engines, &output, &mut draft);

        let mut export = draft.export;
        export.script.insert_str(0, &export.heading(scenario));
        Ok(export)
    }

    fn heading(&self, scenario: &Scenario) -> String {
        let mut lines = Vec::new();
        for (label, value) in [("name", &scenario.name), ("id", &scenario.id)] {
            lines.extend(value.iter().map(|it| format!("Spacecraft {label}: {it:?}")));
        }
        for (name, _) in &self.inputs {
            lines.push(format!("It reads {name}, which was written beside it."));
        }
        let written = &self.trajectory_file;
        lines.push(format!("It writes {written} into its own folder."));
        if !self.departures.is_empty() {
            lines.push("GMAT's run departs from the scenario in these ways:".into());
        }
        lines.extend(self.departures.iter().map(|it| format!("- {it}")));
        let comments: String = lines.iter().map(|line| text::comment(line)).collect();
        format!("{}\n{comments}", Self::FIRST_LINE)
    }
}

/// An export as it grows.
struct Draft {
    stem: String,
    path: PathBuf,
    export: Export,
}

impl Draft {
    fn line(&mut self, line: impl fmt::Display) {
        self.export.script += &format!("{line}\n");
    }

    fn create(&mut self, kind: &str, name: &str) {
        self.line(format_args!("\nCreate {kind} {name}"));
    }

    fn set(&mut self, owner: &str, field: &str, value: impl fmt::Display) {
        self.line(format_args!("{owner}.{field} = {value}"));
    }

    /// With the fewest digits that give the same number back.
    fn set_number(&mut self, owner: &str, field: &str, value: f64) {
        self.set(owner, field, format_args!("{value:?}"));
    }

    fn depart(&mut self, subject: &str, detail: impl Into<String>) {
        let (subject, detail) = (subject.to_owned(), detail.into());
        self.export.departures.push(Departure { subject, detail });
    }

    /// Adds a file for the script to read, and gives its name.
    fn attach(&mut self, ending: &str, contents: String) -> String {
        let name = format!("{}.{ending}", self.stem);
        self.export.inputs.push((name.clone(), contents));
        name
    }

    /// The same, for a field whose file GMAT does not look for in the script's folder.
    fn attach_by_full_path(&mut self, ending: &str, contents: String) -> String {
        let name = &self.attach(ending, contents);
        let path = path::absolute(self.path.with_file_name(name)).ok();
        path.as_deref()
            .and_then(text::quoted_path)
            .unwrap_or_else(|| {
                let detail = format!(
                    "a script cannot spell the path of its folder, so start GMAT there, or it will \
                 not find {name}"
                );
                self.depart("folder", detail);
                text::beside_script(name)
            })
    }
}
