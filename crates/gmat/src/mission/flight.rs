//! One spacecraft under one set of forces, for as long as no command disturbs it.

use std::collections::VecDeque;

use hifitime::Epoch;
use orbitrace_dynamics::{Orbit, Propagator, Run, Source, Spacecraft, State, Stop, Trajectory};
use orbitrace_environment::time::{duration_from_seconds, seconds_of};

use super::Budget;
use crate::epoch::DAY_S;
use crate::error::Checked;
use crate::geometry::Motion;
use crate::model::{Forces, Thrust};
use crate::output::Edge;
use crate::resource::Id;
use crate::sandbox::{Remarks, Sandbox};

/// A flight with no known end goes in several runs, so that it asks for little data that it will not use.
const FIRST_RUN_S: f64 = 0.125 * DAY_S;
const MAX_RUN_S: f64 = 32.0 * DAY_S;
/// Starting a run costs about as much as this many steps.
const STEPS_PER_START: u64 = 20;

pub(crate) struct Flight {
    /// The Propagator resource, and 1 or −1 for the way in which time goes.
    pub key: (Id, f64),
    propagator: Propagator,
    spacecraft: Spacecraft,
    run: Run,
    run_start: Epoch,
    run_s: f64,
    /// The steps that may still be asked about, each with the epoch of its run.
    steps: VecDeque<(Epoch, Trajectory)>,
    pub thrust: Thrust,
    pub edges: Vec<Edge>,
}

impl Flight {
    /// `expected_s` is how long it will go at least, if that is known.
    pub fn new(
        sandbox: &Sandbox,
        craft: Id,
        key: (Id, f64),
        forces: &Forces,
        mut edges: Vec<Edge>,
        expected_s: f64,
        budget: &mut Budget,
    ) -> Checked<Self> {
        let (resource, start) = (&sandbox.resources[craft], sandbox.crafts[&craft].epoch);
        let thrust = Thrust::new(sandbox.engines(craft)?, sandbox.total_mass_kg(craft));
        let mut builder = forces.propagator.to_builder();
        if !thrust.is_idle() {
            builder = builder.force(thrust.clone());
        }
        let propagator = edges
            .iter()
            .fold(builder, |builder, edge| builder.event(edge.event()))
            .build()?;
        let cd = resource.number("Cd") * resource.number("AtmosDensityScaleFactor");
        let spacecraft = Spacecraft::new(sandbox.total_mass_kg(craft))
            .with_srp(resource.number("SRPArea"), resource.number("Cr"))
            .with_drag(resource.number("DragArea"), cd);
        let motion = sandbox.motion_about(craft, forces.center)?;
        let orbit = Orbit::new(start, forces.center, motion.value, motion.rate);
        let run_s = if expected_s.is_finite() {
            expected_s.min(MAX_RUN_S)
        } else {
            FIRST_RUN_S
        };
        budget.spend(STEPS_PER_START)?;
        let mut run =
            propagator.start(&orbit, &spacecraft, duration_from_seconds(key.1 * run_s))?;
        for edge in &mut edges {
            edge.begin(&mut run)?;
        }
        Ok(Self {
            key,
            propagator,
            spacecraft,
            run,
            run_start: start,
            run_s,
            steps: VecDeque::new(),
            thrust,
            edges,
        })
    }

    /// The seconds from one epoch to another, in the way that the flight goes.
    fn ahead_s(&self, from: Epoch, to: Epoch) -> f64 {
        self.key.1 * seconds_of(to - from)
    }

    /// Integrates as far as `goal`, and keeps the steps from `keep` on.
    ///
    /// If it cannot get there, the result is where it ends and why.
    pub fn reach(
        &mut self,
        goal: Epoch,
        keep: Epoch,
        budget: &mut Budget,
        remarks: &mut Remarks,
    ) -> Checked<Option<(Epoch, String)>> {
        loop {
            while self.steps.len() > 1 && self.ahead_s(self.steps[0].1.last().epoch, keep) > 0.0 {
                self.steps.pop_front();
            }
            let last = self.run.state();
            if self.ahead_s(last.epoch, goal) <= 0.0 {
                return Ok(None);
            }
            let end = |reason| Ok(Some((last.epoch, reason)));
            match self.run.stop() {
                Some(Stop::Impact(body)) => return end(format!("hit {body}")),
                Some(Stop::Limit(name)) => return end(format!("reached {name}")),
                Some(_) => self.next_run(&last, budget, remarks)?,
                None => self.step(budget)?,
            }
        }
    }

    fn next_run(
        &mut self,
        last: &State,
        budget: &mut Budget,
        remarks: &mut Remarks,
    ) -> Checked<()> {
        self.pass_warnings(remarks);
        budget.spend(STEPS_PER_START)?;
        let run_s = (2.0 * self.run_s).clamp(FIRST_RUN_S, MAX_RUN_S);
        self.spacecraft.mass_kg = last.mass_kg;
        let duration = duration_from_seconds(self.key.1 * run_s);
        self.run = self
            .propagator
            .start(&last.orbit(), &self.spacecraft, duration)?;
        (self.run_start, self.run_s) = (last.epoch, run_s);
        Ok(())
    }

    fn step(&mut self, budget: &mut Budget) -> Checked<()> {
        budget.spend(1)?;
        self.run.step()?;
        self.steps.push_back((self.run_start, self.run.last_step()));
        for occurrence in self.run.occurrences() {
            if let Source::Event(edge) = occurrence.source {
                self.edges[edge].cross(occurrence);
            }
        }
        Ok(())
    }

    pub fn pass_warnings(&self, remarks: &mut Remarks) {
        self.run
            .warnings()
            .iter()
            .for_each(|warning| remarks.warn(warning));
    }

    /// Moves the spacecraft and its fuel to an epoch that has been reached and kept.
    pub fn place(&self, sandbox: &mut Sandbox, craft: Id, epoch: Epoch) -> Checked<()> {
        let holds =
            |(_, step): &&(Epoch, Trajectory)| self.ahead_s(epoch, step.last().epoch) >= 0.0;
        let state = match self.steps.iter().find(holds) {
            Some((origin, step)) => {
                // An epoch is rounded to the nanosecond, and a step's ends are not.
                let ends_s = [step.first().elapsed_s, step.last().elapsed_s];
                let elapsed_s = seconds_of(epoch - *origin);
                step.at_elapsed(
                    elapsed_s.clamp(ends_s[0].min(ends_s[1]), ends_s[0].max(ends_s[1])),
                )?
            }
            None => self.run.state(),
        };
        for (tank, used_kg) in self.thrust.used_kg(state.mass_kg) {
            tank.drain(sandbox.hardware_mut(craft, tank.id)?, used_kg);
        }
        let craft = sandbox.craft_mut(craft);
        (craft.epoch, craft.center) = (epoch, state.center);
        craft.motion = Motion::new(state.position_km, state.velocity_km_s);
        Ok(())
    }
}
