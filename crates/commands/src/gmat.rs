//! `orbitrace gmat`: runs a GMAT script.

use std::path::{Path, PathBuf};

use orbitrace_environment::time::{Scale, format_epoch};
pub use orbitrace_gmat::RunOptions as Options;
use orbitrace_gmat::{ScriptError, run_script};

use crate::json::{self, Timestamp, outcomes};
use crate::{Diagnostics, Failure};

outcomes! {
    /// What a script did.
    pub struct Outcome {
        pub ended_early: Option<Ending>,
        pub spacecraft: Vec<Spacecraft>,
        #[serde(serialize_with = "json::paths")]
        pub written: Vec<PathBuf>,
        pub integrators: Vec<String>,
        pub notes: Vec<String>,
        pub warnings: Vec<String>,
        pub steps: u64,
    }

    /// Why the mission ended before its last command: an impact, a re-entry or an empty tank.
    pub struct Ending {
        pub line: Option<usize>,
        pub message: String,
    }

    /// A spacecraft's last state, in MJ2000Eq axes.
    pub struct Spacecraft {
        pub name: String,
        /// In UTC, or in TAI before UTC began.
        pub epoch: Timestamp,
        pub center: &'static str,
        pub position_km: [f64; 3],
        pub velocity_km_s: [f64; 3],
    }
}

/// Runs a script, and writes its files.
pub fn run(
    script: &Path,
    options: &Options,
    diagnostics: &mut dyn Diagnostics,
) -> Result<Outcome, Failure> {
    if options.out_dir.as_deref() == Some(Path::new("")) {
        return Err(Failure::input("out_dir is empty; name a folder"));
    }
    let run = run_script(script, options).map_err(|error| match error {
        ScriptError::Failed(_) => Failure::run(error),
        _ => Failure::input(error),
    })?;
    diagnostics.warn_all(&run.warnings);
    if let Some(fault) = &run.ended_early {
        diagnostics.log(format!("error: {fault}"));
    }
    let scale = |epoch| format_epoch(epoch, Scale::Utc).map_or(Scale::Tai, |_| Scale::Utc);
    let spacecraft = run.spacecraft.into_iter().map(|(name, orbit)| Spacecraft {
        name,
        epoch: Timestamp::new(orbit.epoch, scale(orbit.epoch)),
        center: orbit.center.name(),
        position_km: orbit.position_km.into(),
        velocity_km_s: orbit.velocity_km_s.into(),
    });
    Ok(Outcome {
        ended_early: run.ended_early.map(|fault| Ending {
            line: fault.line(),
            message: fault.message().into(),
        }),
        spacecraft: spacecraft.collect(),
        written: run.written,
        integrators: run.integrators,
        notes: run.notes,
        warnings: run.warnings,
        steps: run.steps,
    })
}
