//! `orbitrace eclipses`: a scenario's shadow entries, exits and durations.

use orbitrace_dynamics::{Context, Stop, Trajectory};
use orbitrace_scenario::Scenario;

use crate::json::{Model, Timestamp, outcomes};
use crate::{Diagnostics, Failure, Task};

outcomes! {
    /// The eclipses of a run, earliest first.
    pub struct Outcome {
        pub eclipses: Vec<Eclipse>,
        pub elapsed_s: f64,
        pub model: Model,
        #[doc(hidden)]
        #[serde(skip)]
        pub ending: Stop,
    }

    /// One passage through a body's shadow, with its total or annular phases.
    pub struct Eclipse {
        #[serde(flatten)]
        pub shadow: Passage,
        pub body: &'static str,
        pub kind: &'static str,
        pub umbra: Vec<Passage>,
    }

    /// The time in a shadow. It is not complete if the run starts or ends inside.
    pub struct Passage {
        pub entry: Timestamp,
        pub exit: Timestamp,
        pub entry_elapsed_s: f64,
        pub exit_elapsed_s: f64,
        pub duration_s: f64,
        pub complete: bool,
    }
}

/// Propagates a scenario, and locates its eclipses.
pub fn run(scenario: &Scenario, diagnostics: &mut dyn Diagnostics) -> Result<Outcome, Failure> {
    diagnostics.warn_all(scenario.warnings());
    let mut progress = diagnostics.progress(Task::run("propagating", scenario));
    let trajectory = Trajectory::record(scenario.start()?, |run| progress(run.elapsed_s()))?;
    progress = diagnostics.progress(Task::run("locating eclipses", scenario));
    let passage = |it: &orbitrace_srp::Passage| Passage {
        entry: Timestamp::new(it.entry.epoch, scenario.scale),
        exit: Timestamp::new(it.exit.epoch, scenario.scale),
        entry_elapsed_s: it.entry.elapsed_s,
        exit_elapsed_s: it.exit.elapsed_s,
        duration_s: it.duration_s(),
        complete: it.complete,
    };
    let (shadow, mut eclipses) = (scenario.eclipse_shadow(), Vec::new());
    for eclipse in shadow.eclipses_with_progress(&trajectory, progress)? {
        let is_transit = |context: &Context<'_>| scenario.is_transit(eclipse.body, context);
        if !trajectory.evaluate(&eclipse.shadow.entry, is_transit)? {
            eclipses.push(Eclipse {
                shadow: passage(&eclipse.shadow),
                body: eclipse.body.name(),
                kind: eclipse.kind.name(),
                umbra: eclipse.umbra.iter().map(passage).collect(),
            });
        }
    }
    let scenario = scenario.clone();
    Ok(Outcome {
        eclipses,
        elapsed_s: trajectory.last().elapsed_s,
        model: Model { scenario },
        ending: trajectory.stop().clone(),
    })
}
