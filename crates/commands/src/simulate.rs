//! `orbitrace simulate`: what a scenario's stations would measure, with noise.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use orbitrace_dynamics::{Stop, Trajectory};
use orbitrace_formats::tracking::write_tdm;
use orbitrace_scenario::Scenario;

use crate::json::{self, Model, outcomes};
use crate::output::{creation_failure, has_extension, refuse_overwrite};
use crate::{Diagnostics, Failure, Task};

/// How the noise is drawn.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// In place of the scenario's.
    pub seed: Option<u64>,
}

outcomes! {
    /// The measurements that were written.
    pub struct Outcome {
        pub measurements: usize,
        pub groups: Vec<Group>,
        pub seed: u64,
        pub output: Output,
        pub model: Model,
    }

    /// The measurements of one station and kind.
    pub struct Group {
        pub station: String,
        pub kind: &'static str,
        pub count: usize,
        pub sigma: f64,
        pub unit: &'static str,
    }

    /// The TDM.
    pub struct Output {
        #[serde(serialize_with = "json::path")]
        pub path: PathBuf,
    }
}

/// Writes the measurements to `path` as a CCSDS TDM.
pub fn run(
    scenario: &Scenario,
    path: &Path,
    options: &Options,
    diagnostics: &mut dyn Diagnostics,
) -> Result<Outcome, Failure> {
    diagnostics.warn_all(scenario.warnings());
    let mut scenario = scenario.clone();
    scenario.mark_earth_orientation_used();
    let (tracking, network) = (scenario.tracking(), &scenario.tracking().network);
    if !has_extension(path, &["tdm", "txt", "kvn"]) {
        return Err(Failure::input(format!(
            "{path:?} is not named as a TDM in keyword–value notation; end the name in .tdm, .kvn or .txt"
        )));
    }
    refuse_overwrite(scenario.files(), [&path.into()])?;
    if network.stations.is_empty() {
        return Err(Failure::input(format!(
            "{:?} has no station; add [[stations]] with name, latitude_deg, longitude_deg and height_m",
            scenario.files()[0]
        )));
    }
    let mut progress = diagnostics.progress(Task::run("propagating", &scenario));
    let trajectory = Trajectory::record(scenario.start()?, move |run| progress(run.elapsed_s()))?;
    if *trajectory.stop() != Stop::Completed {
        diagnostics.warn(format!("the run ends early ({})", trajectory.stop()));
    }
    let simulation = tracking.simulate(&trajectory)?;
    let mut warnings = simulation.warnings().to_vec();
    warnings.retain(|warning| !scenario.warnings().contains(warning));
    diagnostics.warn_all(&warnings);
    let seed = options.seed.unwrap_or(tracking.seed);
    let name = network.object.as_ref().or(scenario.name.as_ref());
    let segments = simulation.segments(seed, name.map_or("UNKNOWN", |it| it), scenario.scale);
    let share = match network.round_trip {
        true => "the whole",
        false => "half the",
    };
    let comment =
        format!("Simulated with seed {seed}. Ranges and range rates are of {share} round trip.");
    write_tdm(path, &segments, &comment).map_err(|error| creation_failure(path, error))?;

    let mut counts = BTreeMap::new();
    for segment in &segments {
        for observation in &segment.observations {
            let group = (&segment.participants[0], observation.kind);
            *counts.entry(group).or_default() += 1;
        }
    }
    let groups = counts.iter().map(|(&(station, kind), &count)| Group {
        station: station.clone(),
        kind: kind.name(),
        count,
        sigma: network.sigma(kind),
        unit: kind.unit(),
    });
    Ok(Outcome {
        measurements: counts.values().sum(),
        groups: groups.collect(),
        seed,
        output: Output { path: path.into() },
        model: Model { scenario },
    })
}
