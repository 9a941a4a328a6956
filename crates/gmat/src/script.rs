//! Reads a script, checks the whole of it, and runs it.

use std::path::{Path, PathBuf};

use orbitrace_dynamics::{Interrupt, Orbit};

use crate::error::{Fault, Place, ScriptError, problem};
use crate::mission::{Mission, Reader, review};
use crate::model::DataFiles;
use crate::output::{Folder, Outputs};
use crate::resource::Id;
use crate::sandbox::Sandbox;
use crate::spelling;
use crate::syntax::read_statements;

/// Where a script reads and writes, and how long it may run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RunOptions {
    /// The only folder in which files are written. Those that exist there are replaced.
    ///
    /// Without one it is the current folder, and a file that exists is an error.
    pub out_dir: Option<PathBuf>,
    /// An installation of GMAT, in whose `data` the files that a script names are sought.
    pub gmat_dir: Option<PathBuf>,
    /// SPK files that replace the built-in DE440.
    pub spk: Vec<PathBuf>,
    /// The number of commands, integration steps and rows after which the run fails.
    pub max_steps: u64,
    /// Makes the run fail before that.
    pub interrupt: Interrupt,
}

impl Default for RunOptions {
    fn default() -> Self {
        Self {
            out_dir: None,
            gmat_dir: None,
            spk: Vec::new(),
            max_steps: 2_000_000,
            interrupt: Interrupt::default(),
        }
    }
}

/// What a script did.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ScriptRun {
    /// The files that it wrote.
    pub written: Vec<PathBuf>,
    /// Each spacecraft's name and last state, in MJ2000Eq axes.
    pub spacecraft: Vec<(String, Orbit)>,
    /// For each propagator that ran, how its settings were applied.
    pub integrators: Vec<String>,
    /// The data that were used, and what was skipped.
    pub notes: Vec<String>,
    /// What may not be as the script's author meant.
    pub warnings: Vec<String>,
    /// Why the mission ended before its last command: an impact, a re-entry or an empty tank.
    pub ended_early: Option<Fault>,
    /// The work done, as [`RunOptions::max_steps`] counts it.
    pub steps: u64,
}

/// Runs a GMAT script under the `gmat` conventions.
///
/// Everything that is not supported is refused before the first command.
pub fn run_script(path: impl AsRef<Path>, options: &RunOptions) -> Result<ScriptRun, ScriptError> {
    let path = path.as_ref();
    let whole_file = Place {
        file: path.to_string_lossy().into(),
        ..Place::default()
    };
    let statements =
        read_statements(path, &whole_file).map_err(|fault| ScriptError::refused(vec![fault]))?;
    if statements.iter().any(|it| it.text.starts_with("[orbit]")) {
        let problem =
            problem!("this is a scenario, not a GMAT script; run it with orbitrace propagate");
        return Err(ScriptError::refused(vec![problem.at(&whole_file)]));
    }
    let faults = match run_statements(path, whole_file.clone(), statements.clone(), options) {
        Err(ScriptError::Refused(faults)) => faults,
        outcome => return outcome,
    };
    let respelt = spelling::standard(&statements);
    let Some((first, _)) = statements
        .iter()
        .zip(&respelt)
        .find(|(old, new)| old != new)
    else {
        return Err(ScriptError::Refused(faults));
    };
    let warning = format!(
        "line {}: names are read here despite their letter case, for which GMAT would refuse the script",
        first.line
    );
    let mut run = match run_statements(path, whole_file, respelt, options) {
        // Where the letter case was not the cause, the lines are quoted as they were written.
        Err(ScriptError::Refused(others)) if others.len() >= faults.len() => {
            Err(ScriptError::Refused(faults))
        }
        outcome => outcome,
    }?;
    run.warnings.insert(0, warning);
    Ok(run)
}

fn run_statements(
    path: &Path,
    whole_file: Place,
    statements: Vec<Place>,
    options: &RunOptions,
) -> Result<ScriptRun, ScriptError> {
    let files = DataFiles {
        script_folder: path.with_file_name(""),
        gmat_folder: options.gmat_dir.clone(),
    };
    let folder = Folder::new(
        options.out_dir.as_deref().unwrap_or(Path::new(".")),
        options.out_dir.is_some(),
        &statements,
    );

    let mut faults = Vec::from_iter(files.check().err().map(|it| it.at(&whole_file)));
    let (mut sandbox, statements) = Sandbox::load(&whole_file, statements, &mut faults);
    faults.extend(sandbox.open_sky(&files, &options.spk));
    faults.extend(sandbox.launch());
    let commands = Reader {
        resources: &sandbox.resources,
        remarks: &mut sandbox.remarks,
        faults: &mut faults,
        statements: statements.into_iter(),
    }
    .mission();
    faults.extend(review(&mut sandbox, &commands, &files));
    let outputs = Outputs::new(&sandbox, folder, &mut faults);
    if !faults.is_empty() {
        return Err(ScriptError::refused(faults));
    }

    let mut mission = Mission::new(sandbox, outputs, files, options.max_steps);
    mission.budget.interrupt = options.interrupt.clone();
    mission.run(&commands).map_err(ScriptError::Failed)?;
    let integrators = mission
        .used
        .iter()
        .map(|id| describe_integrator(&mission, *id))
        .collect();
    let mut sandbox = mission.sandbox;
    let written = mission
        .outputs
        .finish(&mut sandbox, &mut mission.budget)
        .map_err(|it| ScriptError::Failed(it.at(&whole_file)))?;
    let mut remarks = sandbox.remarks;
    for warning in sandbox.sky.warnings() {
        remarks.warn(&warning);
    }
    remarks.note_skipped();
    let spacecraft = sandbox.crafts.into_iter().map(|(id, craft)| {
        let orbit = Orbit::new(
            craft.epoch,
            craft.center,
            craft.motion.value,
            craft.motion.rate,
        );
        (sandbox.resources[id].name.clone(), orbit)
    });
    Ok(ScriptRun {
        written,
        spacecraft: spacecraft.collect(),
        integrators,
        notes: remarks.notes,
        warnings: remarks.warnings,
        ended_early: mission.ended,
        steps: mission.budget.spent,
    })
}

fn describe_integrator(mission: &Mission, id: Id) -> String {
    let propagator = &mission.sandbox.resources[id];
    let [initial_s, least_s, most_s] =
        ["InitialStepSize", "MinStep", "MaxStep"].map(|it| propagator.number(it));
    let steps =
        format!("InitialStepSize {initial_s} s, MinStep {least_s} s and MaxStep {most_s} s");
    let steps = match mission.stepped.get(&id) {
        None => format!("{steps} had no effect"),
        Some(false) => format!("{steps} set the steps that show in the files"),
        Some(true) => format!(
            "{steps} bound the steps that show in the files, whose times only approximate GMAT's"
        ),
    };
    format!(
        "{}: {} at Accuracy {:.0e} was replaced by the converged Gauss–Legendre integrator, so a difference from GMAT includes GMAT's own integration error. {steps}.",
        propagator.name,
        propagator.text("Type"),
        propagator.number("Accuracy"),
    )
}
