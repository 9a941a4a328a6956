use std::io::Write;
use std::path::PathBuf;

use orbitrace::time::TimeError;
use orbitrace::{Eclipse, Passage, Scenario, Stop, Trajectory};
use orbitrace_environment::time::describe_duration;
use serde_json::{Value, json};

use crate::progress::Progress;
use crate::summary::{full_epoch, short_epoch};
use crate::{Failure, Report};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The scenario file (TOML)
    scenario: PathBuf,
}

pub(crate) struct Eclipses {
    scenario: Scenario,
    span_s: f64,
    stop: Stop,
    eclipses: Vec<Eclipse>,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Eclipses, Failure> {
    run_scenario(crate::read_scenario(&arguments.scenario)?)
}

pub(crate) fn run_scenario(scenario: Scenario) -> Result<Eclipses, Failure> {
    let mut progress = Progress::new("propagating", &scenario);
    let trajectory = Trajectory::record(scenario.start()?, |run| progress.update(run.elapsed_s()))?;
    progress = Progress::new("locating eclipses", &scenario);
    let shadow = scenario.eclipse_shadow();
    let mut eclipses = Vec::new();
    for eclipse in shadow.eclipses_with_progress(&trajectory, |time_s| progress.update(time_s))? {
        if !trajectory.evaluate(&eclipse.shadow.entry, |it| {
            scenario.is_transit(eclipse.body, it)
        })? {
            eclipses.push(eclipse);
        }
    }
    Ok(Eclipses {
        eclipses,
        span_s: trajectory.last().elapsed_s,
        stop: trajectory.stop().clone(),
        scenario,
    })
}

impl Eclipses {
    fn passage_json(&self, passage: &Passage) -> Result<Value, TimeError> {
        Ok(json!({
            "entry": full_epoch(&passage.entry, self.scenario.scale)?,
            "exit": full_epoch(&passage.exit, self.scenario.scale)?,
            "entry_elapsed_s": passage.entry.elapsed_s,
            "exit_elapsed_s": passage.exit.elapsed_s,
            "duration_s": passage.duration_s(),
            "complete": passage.complete,
        }))
    }

    fn write_table(&self, output: &mut dyn Write) -> Result<(), Failure> {
        let scale = self.scenario.scale;
        writeln!(
            output,
            "body    kind     entry {scale:<19}exit {scale:<20}duration_s     umbra_s"
        )?;
        for Eclipse {
            body,
            kind,
            shadow,
            umbra,
            ..
        } in &self.eclipses
        {
            writeln!(
                output,
                "{body:<8}{:<9}{}  {}{:>12.3}{:>12.3}{}",
                kind.name(),
                short_epoch(&shadow.entry, scale)?,
                short_epoch(&shadow.exit, scale)?,
                shadow.duration_s(),
                umbra.iter().map(Passage::duration_s).sum::<f64>() + 0.0,
                if shadow.complete {
                    ""
                } else {
                    "  cut by the run's start or end"
                },
            )?;
        }
        Ok(writeln!(output)?)
    }
}

impl Report for Eclipses {
    fn write_text(&self, output: &mut dyn Write) -> Result<(), Failure> {
        let (count, span) = (self.eclipses.len(), describe_duration(self.span_s));
        let durations_s = self
            .eclipses
            .iter()
            .map(|eclipse| eclipse.shadow.duration_s());
        match durations_s.reduce(f64::max) {
            Some(longest_s) => {
                self.write_table(output)?;
                let (plural, longest) = (
                    if count == 1 { "" } else { "s" },
                    describe_duration(longest_s),
                );
                write!(
                    output,
                    "{count} eclipse{plural} in {span}; the longest lasts {longest}"
                )?;
            }
            None => write!(output, "No eclipse in {span}")?,
        }
        if self.stop != Stop::Completed {
            write!(output, " ({})", self.stop)?;
        }
        let shadow = self.scenario.eclipse_shadow();
        let bodies = shadow.bodies(self.scenario.orbit.center).iter();
        let names = Vec::from_iter(bodies.map(|body| body.name()));
        if names.len() > 1 {
            write!(
                output,
                "\nThe shadows sought were those of {}",
                names.join(", ")
            )?;
        }
        writeln!(output, "\n")?;
        Ok(output.write_all(self.scenario.model_text()?.as_bytes())?)
    }

    fn to_json(&self) -> Result<Value, Failure> {
        let eclipse = |eclipse: &Eclipse| {
            let mut value = self.passage_json(&eclipse.shadow)?;
            let umbra = eclipse
                .umbra
                .iter()
                .map(|passage| self.passage_json(passage));
            value["body"] = eclipse.body.name().into();
            value["kind"] = eclipse.kind.name().into();
            value["umbra"] = umbra.collect::<Result<Value, _>>()?;
            Ok(value)
        };
        Ok(json!({
            "eclipses": self.eclipses.iter().map(eclipse).collect::<Result<Value, TimeError>>()?,
            "elapsed_s": self.span_s,
            "model": self.scenario.model_summary(),
        }))
    }
}
