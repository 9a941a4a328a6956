use std::io::Write;
use std::path::PathBuf;

use orbitrace::commands::Failure;
use orbitrace::commands::eclipses::{self, Eclipse, Outcome};
use orbitrace::{Scenario, Stop};
use orbitrace_environment::time::describe_duration;

use crate::terminal::{Terminal, Written, plural, short_epoch};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The scenario file (TOML)
    scenario: PathBuf,
}

pub(crate) fn run(arguments: Arguments, terminal: &mut Terminal) -> Result<(), Failure> {
    let scenario = Scenario::from_file(arguments.scenario)?;
    let outcome = eclipses::run(&scenario, terminal)?;
    terminal.print(&outcome, |text| describe(&outcome, text))
}

fn describe(outcome: &Outcome, text: &mut dyn Write) -> Written {
    let scenario = &outcome.model.scenario;
    let (count, span) = (outcome.eclipses.len(), describe_duration(outcome.elapsed_s));
    let durations_s = outcome.eclipses.iter().map(|it| it.shadow.duration_s);
    if let Some(longest) = durations_s.reduce(f64::max).map(describe_duration) {
        let epochs = format!("entry {0:<19}exit {0:<20}", scenario.scale);
        writeln!(text, "body    kind     {epochs}duration_s     umbra_s")?;
        for eclipse in &outcome.eclipses {
            write_row(eclipse, text)?;
        }
        write!(text, "\n{count} eclipse{} in {span}", plural(count))?;
        write!(text, "; the longest lasts {longest}")?;
    } else {
        write!(text, "No eclipse in {span}")?;
    }
    if outcome.ending != Stop::Completed {
        write!(text, " ({})", outcome.ending)?;
    }
    let shadow = scenario.eclipse_shadow();
    let bodies = shadow.bodies(scenario.orbit.center);
    if bodies.len() > 1 {
        let names = Vec::from_iter(bodies.iter().map(|body| body.name())).join(", ");
        write!(text, "\nThe shadows sought were those of {names}")?;
    }
    Ok(write!(text, "\n\n{}", scenario.model_text()?)?)
}

fn write_row(eclipse: &Eclipse, text: &mut dyn Write) -> Written {
    let (body, kind, shadow) = (eclipse.body, eclipse.kind, &eclipse.shadow);
    let (entry, exit) = (short_epoch(shadow.entry)?, short_epoch(shadow.exit)?);
    let umbra_s = eclipse.umbra.iter().map(|it| it.duration_s).sum::<f64>() + 0.0;
    write!(text, "{body:<8}{kind:<9}{entry}  {exit}")?;
    write!(text, "{:>12.3}{umbra_s:>12.3}", shadow.duration_s)?;
    if !shadow.complete {
        write!(text, "  cut by the run's start or end")?;
    }
    Ok(writeln!(text)?)
}
