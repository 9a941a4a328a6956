//! `orbitrace simulate`.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::PathBuf;

use orbitrace::formats::tracking::{Kind, TdmSegment, write_tdm};
use orbitrace::{Scenario, Stop, Trajectory};
use serde_json::{Value, json};

use crate::output::creation_failure;
use crate::progress::Progress;
use crate::{Failure, Report};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The scenario file (TOML), with its [[stations]]
    scenario: PathBuf,
    /// The TDM to write
    #[arg(short, long, value_name = "FILE.tdm")]
    output: PathBuf,
    /// The seed of the noise [default: that of the scenario, or 0]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

pub(crate) struct Simulated {
    scenario: Scenario,
    path: PathBuf,
    seed: u64,
    /// By station and kind.
    counts: BTreeMap<(String, Kind), usize>,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Simulated, Failure> {
    run_scenario(crate::read_scenario(&arguments.scenario)?, arguments)
}

pub(crate) fn run_scenario(
    mut scenario: Scenario,
    arguments: &Arguments,
) -> Result<Simulated, Failure> {
    scenario.mark_earth_orientation_used();
    let path = &arguments.output;
    let (tracking, extension) = (scenario.tracking(), path.extension().unwrap_or_default());
    if !["tdm", "txt", "kvn"]
        .iter()
        .any(|it| extension.eq_ignore_ascii_case(it))
    {
        return Err(Failure::input(format!(
            "{path:?} is not named as a TDM in keyword–value notation; end the name in .tdm, .kvn or .txt"
        )));
    }
    crate::output::spare(scenario.files(), [path])?;
    if tracking.network.stations.is_empty() {
        return Err(Failure::input(format!(
            "{:?} has no station; add [[stations]] with name, latitude_deg, longitude_deg and height_m",
            arguments.scenario
        )));
    }
    let mut progress = Progress::new("propagating", &scenario);
    let trajectory = Trajectory::record(scenario.start()?, |run| progress.update(run.elapsed_s()))?;
    drop(progress);
    if *trajectory.stop() != Stop::Completed {
        crate::tell(format_args!(
            "warning: the run ends early ({})",
            trajectory.stop()
        ));
    }
    let simulation = tracking.simulate(&trajectory)?;
    for warning in simulation
        .warnings()
        .iter()
        .filter(|it| !scenario.warnings().contains(it))
    {
        crate::tell(format_args!("warning: {warning}"));
    }
    let seed = arguments.seed.unwrap_or(tracking.seed);
    let name = tracking.network.object.as_ref().or(scenario.name.as_ref());
    let segments = simulation.segments(seed, name.map_or("UNKNOWN", |it| it), scenario.scale);
    let share = if tracking.network.round_trip {
        "the whole"
    } else {
        "half the"
    };
    let comment =
        format!("Simulated with seed {seed}. Ranges and range rates are of {share} round trip.");
    write_tdm(path, &segments, &comment).map_err(|error| creation_failure(path, error))?;
    Ok(Simulated {
        counts: count(&segments),
        path: path.clone(),
        seed,
        scenario,
    })
}

fn count(segments: &[TdmSegment]) -> BTreeMap<(String, Kind), usize> {
    let mut counts = BTreeMap::new();
    for segment in segments {
        for observation in &segment.observations {
            *counts
                .entry((segment.participants[0].clone(), observation.kind))
                .or_default() += 1;
        }
    }
    counts
}

impl Report for Simulated {
    fn write_text(&self, output: &mut dyn Write) -> Result<(), Failure> {
        writeln!(
            output,
            "{:<16} {:<16}{:>8}  sigma",
            "station", "kind", "count"
        )?;
        for ((station, kind), count) in &self.counts {
            let (sigma, unit) = (self.scenario.tracking().network.sigma(*kind), kind.unit());
            writeln!(
                output,
                "{station:<16} {:<16}{count:>8}  {sigma} {unit}",
                kind.name()
            )?;
        }
        let (total, seed) = (self.counts.values().sum::<usize>(), self.seed);
        writeln!(
            output,
            "\nWrote {total} measurements to {:?}, with seed {seed}\n",
            self.path
        )?;
        Ok(output.write_all(self.scenario.model_text()?.as_bytes())?)
    }

    fn to_json(&self) -> Result<Value, Failure> {
        let group = |((station, kind), count): (&(String, Kind), &usize)| {
            let sigma = self.scenario.tracking().network.sigma(*kind);
            json!({ "station": station, "kind": kind.name(), "count": count, "sigma": sigma, "unit": kind.unit() })
        };
        Ok(json!({
            "measurements": self.counts.values().sum::<usize>(),
            "groups": self.counts.iter().map(group).collect::<Value>(),
            "seed": self.seed,
            "output": { "path": self.path.to_string_lossy() },
            "model": self.scenario.model_summary(),
        }))
    }
}
