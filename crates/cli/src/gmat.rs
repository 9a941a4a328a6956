use std::io::Write;
use std::path::PathBuf;

use orbitrace::commands::Failure;
use orbitrace::commands::gmat::{self, Options, Outcome};

use crate::terminal::{Terminal, Written};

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
    #[arg(long, value_name = "COUNT", default_value_t = Options::default().max_steps)]
    max_steps: u64,
}

pub(crate) fn run(arguments: Arguments, terminal: &mut Terminal) -> Result<bool, Failure> {
    let mut options = Options::default();
    (options.out_dir, options.gmat_dir) = (arguments.out_dir, arguments.gmat_dir);
    (options.spk, options.max_steps) = (arguments.spk, arguments.max_steps);
    let outcome = gmat::run(&arguments.script, &options, terminal)?;
    terminal.print(&outcome, |text| describe(&outcome, text))?;
    Ok(outcome.ended_early.is_none())
}

fn describe(outcome: &Outcome, text: &mut dyn Write) -> Written {
    let ending = match &outcome.ended_early {
        Some(ending) => &format!("ended early: {}", ending.message),
        None => "ran to its end, under the gmat conventions.",
    };
    writeln!(text, "The mission {ending}")?;
    for it in &outcome.spacecraft {
        let [x, y, z] = it.position_km;
        write!(text, "  {}  {}  ", it.name, it.epoch.text()?)?;
        writeln!(text, "[{x:.6}, {y:.6}, {z:.6}] km from {}", it.center)?;
    }
    let files = outcome.written.iter().map(|it| it.display().to_string());
    for (title, lines) in [
        ("Files", &files.collect()),
        ("Integrator settings", &outcome.integrators),
        ("Notes", &outcome.notes),
    ] {
        let none = if lines.is_empty() { ": none" } else { "" };
        writeln!(text, "\n{title}{none}")?;
        for line in lines {
            writeln!(text, "  {line}")?;
        }
    }
    Ok(())
}
