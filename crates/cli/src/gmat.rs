use std::io::Write;
use std::path::PathBuf;

use orbitrace::Interrupt;
use orbitrace::gmat::{RunOptions, ScriptError, ScriptRun, run_script};
use orbitrace::time::{Scale, format_epoch};
use serde_json::{Value, json};

use crate::{Failure, Report};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The GMAT script
    script: PathBuf,
    /// Write the script's files here, replacing older ones [default: the current folder, replacing none]
    #[arg(long, value_name = "DIR")]
    out_dir: Option<PathBuf>,
    /// Take gravity fields, Earth orientation and space weather from this installation of GMAT
    #[arg(long, value_name = "DIR")]
    gmat_dir: Option<PathBuf>,
    /// Take the Sun, the Moon and the planets from this SPK file, in place of DE440; may be repeated
    #[arg(long, value_name = "FILE")]
    spk: Vec<PathBuf>,
    /// Fail after this many commands, integration steps and rows
    #[arg(long, value_name = "COUNT", default_value_t = RunOptions::default().max_steps)]
    max_steps: u64,
}

pub(crate) fn run(arguments: &Arguments, interrupt: Interrupt) -> Result<ScriptRun, Failure> {
    let mut options = RunOptions::default();
    options.out_dir.clone_from(&arguments.out_dir);
    options.gmat_dir.clone_from(&arguments.gmat_dir);
    options.spk.clone_from(&arguments.spk);
    options.interrupt = interrupt;
    options.max_steps = arguments.max_steps;
    let run = run_script(&arguments.script, &options).map_err(|error| match error {
        ScriptError::Failed(_) => Failure::run(error),
        _ => Failure::input(error),
    })?;
    crate::embedded::warn(&run.warnings);
    if let Some(fault) = &run.ended_early {
        crate::tell(format_args!("error: {fault}"));
    }
    Ok(run)
}

/// In UTC, or in TAI before UTC began.
fn epoch_text(orbit: &orbitrace::Orbit) -> Result<String, Failure> {
    let text = |scale| format_epoch(orbit.epoch, scale).map(|text| format!("{text} {scale}"));
    Ok(text(Scale::Utc).or_else(|_| text(Scale::Tai))?)
}

impl Report for ScriptRun {
    fn write_text(&self, output: &mut dyn Write) -> Result<(), Failure> {
        match &self.ended_early {
            Some(fault) => writeln!(output, "The mission ended early: {}", fault.message())?,
            None => writeln!(
                output,
                "The mission ran to its end, under the gmat conventions."
            )?,
        }
        for (name, orbit) in &self.spacecraft {
            let [x, y, z] = orbit.position_km.into();
            let (epoch, center) = (epoch_text(orbit)?, orbit.center);
            writeln!(
                output,
                "  {name}  {epoch}  [{x:.6}, {y:.6}, {z:.6}] km from {center}"
            )?;
        }
        let files: Vec<_> = self
            .written
            .iter()
            .map(|path| path.display().to_string())
            .collect();
        for (title, lines) in [
            ("Files", &files),
            ("Integrator settings", &self.integrators),
            ("Notes", &self.notes),
        ] {
            writeln!(
                output,
                "\n{title}{}",
                if lines.is_empty() { ": none" } else { "" }
            )?;
            lines
                .iter()
                .try_for_each(|line| writeln!(output, "  {line}"))?;
        }
        Ok(())
    }

    fn to_json(&self) -> Result<Value, Failure> {
        let spacecraft = self.spacecraft.iter().map(|(name, orbit)| {
            Ok(json!({
                "name": name,
                "epoch": epoch_text(orbit)?,
                "center": orbit.center.name(),
                "position_km": orbit.position_km.as_slice(),
                "velocity_km_s": orbit.velocity_km_s.as_slice(),
            }))
        });
        let ended_early = self
            .ended_early
            .as_ref()
            .map(|it| json!({"line": it.line(), "message": it.message()}));
        Ok(json!({
            "ended_early": ended_early,
            "spacecraft": spacecraft.collect::<Result<Vec<_>, Failure>>()?,
            "written": self.written.iter().map(|path| path.to_string_lossy()).collect::<Vec<_>>(),
            "integrators": self.integrators,
            "notes": self.notes,
            "warnings": self.warnings,
            "steps": self.steps,
        }))
    }

    fn passed(&self) -> bool {
        self.ended_early.is_none()
    }
}
