//! The run of one member.

use std::panic::{AssertUnwindSafe, catch_unwind};

use orbitrace_dynamics::{Error, Orbit, Run, State, Stop};
use orbitrace_scenario::frames;

use super::{Ensemble, EnsembleError, Member, Status};

fn numbers(orbit: &Orbit) -> impl Iterator<Item = f64> + use<> {
    <[f64; 3]>::from(orbit.position_km)
        .into_iter()
        .chain(<[f64; 3]>::from(orbit.velocity_km_s))
}

impl Ensemble {
    pub(super) fn start(&self, orbit: &Orbit, values: &[f64]) -> Result<Run, Error> {
        let scenario = self.scenario();
        let names = self.plan.parameter_names().into_iter();
        let values = Vec::from_iter(names.zip(values.iter().copied()));
        let (propagator, spacecraft) = scenario
            .propagator
            .with_parameters(&scenario.spacecraft, &values)?;
        propagator.start(orbit, &spacecraft, scenario.duration)
    }

    /// The member, unless the run was cancelled on its way.
    pub(super) fn run_member(
        &self,
        index: u64,
        is_cancelled: &dyn Fn() -> bool,
    ) -> Result<Member, EnsembleError> {
        let initial = self.plan.initial_state(index);
        let mut bare = Member {
            mark: self.mark(),
            index,
            status: Status::Completed,
            name: initial.name,
            id: initial.id,
            warnings: String::new(),
            values: initial.values.clone(),
            final_values: Vec::new(),
            inertial: Vec::new(),
            samples: Vec::new(),
            states: Vec::new(),
        };
        let mut is_interrupted = false;
        let result = initial.orbit.and_then(|orbit| {
            bare.values
                .extend(numbers(&orbit).filter(|_| self.plan.varies_state()));
            let follow = || {
                self.follow(
                    self.start(&orbit, &initial.values)?,
                    bare.clone(),
                    is_cancelled,
                )
            };
            // A user's force may panic, and the other members must not go down with it.
            let result = catch_unwind(AssertUnwindSafe(follow))
                .map_err(|_| "the run panicked; see standard error")?;
            is_interrupted = matches!(result, Err(Error::Interrupted));
            result.map_err(|error| error.to_string())
        });
        let member = result.unwrap_or_else(|message| Member {
            status: Status::Failed(message),
            ..bare
        });
        // An interruption may itself have made a force fail.
        (!is_interrupted && !is_cancelled())
            .then_some(member)
            .ok_or(EnsembleError::Cancelled)
    }

    fn follow(
        &self,
        mut run: Run,
        mut member: Member,
        is_cancelled: &dyn Fn() -> bool,
    ) -> Result<Member, Error> {
        let mut table = self.scenario().table();
        let frame = table.frame();
        let row = |run: &Run, state: &State| {
            let orbit = frames::in_frame(frame, run, state)?;
            Ok::<_, Error>([state.elapsed_s].into_iter().chain(numbers(&orbit)))
        };
        let mut samples_s = self.sample_times_s().into_iter().peekable();
        loop {
            while let Some(elapsed_s) = samples_s.next_if(|it| run.has_reached(*it)) {
                member
                    .samples
                    .extend(run.state_at(elapsed_s)?.position_km.iter());
            }
            while self.keeps_states
                && let Some(state) = table.next_state(&mut run)?
            {
                member.states.extend(row(&run, &state)?);
            }
            if is_cancelled() || !run.step()? {
                break;
            }
        }

        let state = run.state();
        let elements = frames::elements(frame, &run, &state)?;
        member.final_values.extend(row(&run, &state)?);
        member.final_values.push(state.mass_kg);
        member.final_values.extend(<[f64; 6]>::from(elements));
        member.inertial.extend(numbers(&state.orbit()));
        let mut warnings = run.warnings();
        warnings.retain(|it| !self.warnings().contains(it));
        member.warnings = warnings.join("\n");
        if let Some(stop) = run.stop().filter(|it| **it != Stop::Completed) {
            member.status = Status::Stopped(stop.to_string());
        }
        Ok(member)
    }
}
