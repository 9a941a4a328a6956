//! The mission sequence, as it runs.

mod command;
mod flight;
mod loops;
mod propagate;
mod propagation;
mod review;
mod search;
mod step_estimator;
mod stopping;
mod stride;

use std::collections::{BTreeMap, BTreeSet};

pub(crate) use command::{Action, Command, Reader};
use flight::Flight;
pub(crate) use review::review;

use orbitrace_dynamics::Interrupt;

use crate::error::{Checked, Fault, problem, refuse};
use crate::geometry::Quantity;
use crate::model::{DataFiles, Forces};
use crate::output::Outputs;
use crate::resource::{Id, Kind};
use crate::sandbox::{Assignment, Parameter, Sandbox, Stage};

/// The work that a run may still do, so that an endless script ends.
#[derive(Clone, Debug)]
pub(crate) struct Budget {
    pub spent: u64,
    pub limit: u64,
    pub interrupt: Interrupt,
}

impl Budget {
    pub fn spend(&mut self, steps: u64) -> Checked<()> {
        self.interrupt.check()?;
        self.spent += steps;
        if self.spent > self.limit {
            refuse!(
                "the run has met its limit of {} steps, so a loop or a Propagate may have no end; check their conditions, or raise --max-steps",
                self.limit
            );
        }
        Ok(())
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Flow {
    Next,
    /// By a Stop command.
    Stopped,
    /// A spacecraft cannot go on, for this reason.
    Ended(String),
}

pub(crate) struct Mission {
    pub sandbox: Sandbox,
    pub outputs: Outputs,
    pub budget: Budget,
    files: DataFiles,
    /// By propagator.
    models: BTreeMap<Id, Forces>,
    flights: BTreeMap<Id, Flight>,
    /// The numbers of the commands that have run.
    seen: BTreeSet<usize>,
    /// By spacecraft, the parameter that ended its last Propagate.
    last_stops: BTreeMap<Id, Option<Quantity>>,
    /// How many Propagate commands GMAT would have rounded in a way that only its own steps decide.
    unsure_roundings: u64,
    /// The propagators that have run.
    pub used: BTreeSet<Id>,
    /// Those whose steps have mattered, and whether any step was only an estimate of GMAT's.
    pub stepped: BTreeMap<Id, bool>,
    /// Why a spacecraft could not go on.
    pub ended: Option<Fault>,
}

impl Mission {
    pub fn new(sandbox: Sandbox, outputs: Outputs, files: DataFiles, limit: u64) -> Self {
        Self {
            sandbox,
            outputs,
            budget: Budget {
                spent: 0,
                limit,
                interrupt: Interrupt::default(),
            },
            files,
            models: BTreeMap::new(),
            flights: BTreeMap::new(),
            seen: BTreeSet::new(),
            last_stops: BTreeMap::new(),
            unsure_roundings: 0,
            used: BTreeSet::new(),
            stepped: BTreeMap::new(),
            ended: None,
        }
    }

    pub fn run(&mut self, commands: &[Command]) -> Result<(), Fault> {
        self.block(commands)?;
        self.land_all();
        Ok(())
    }

    /// Counts a step, and what the expressions before it have cost.
    fn count_step(&mut self) -> Checked<()> {
        self.budget.spend(1 + self.sandbox.work.take())
    }

    /// Whether the mission goes on after these commands.
    fn block(&mut self, commands: &[Command]) -> Result<bool, Fault> {
        for command in commands {
            let at = |problem: crate::error::Problem| problem.at(&command.place);
            self.count_step().map_err(at)?;
            let goes_on = match &command.action {
                Action::For {
                    variable,
                    range,
                    body,
                } => self.count(command, *variable, range, body)?,
                Action::While { condition, body } => self.repeat(command, condition, body)?,
                Action::If {
                    condition,
                    body,
                    otherwise,
                } => self.block(if condition.holds(&self.sandbox).map_err(at)? {
                    body
                } else {
                    otherwise
                })?,
                _ => match self.execute(command).map_err(at)? {
                    Flow::Ended(reason) => {
                        self.ended = Some(at(problem!(
                            "{reason}, so the mission ends here; add a condition that stops it sooner"
                        )));
                        false
                    }
                    flow => flow == Flow::Next,
                },
            };
            if !goes_on {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn execute(&mut self, command: &Command) -> Checked<Flow> {
        match command.action {
            Action::Propagate(ref propagation) => return self.propagate(propagation, command),
            Action::Stop => return Ok(Flow::Stopped),
            Action::Assign(ref assignment) => self.assign(assignment, command)?,
            Action::Maneuver { burn, craft, sense } => {
                self.disturb(craft);
                self.sandbox.manoeuvre(craft, burn, sense)?;
            }
            Action::FiniteBurn { burn, craft, is_on } => {
                self.disturb(craft);
                let burning = &mut self.sandbox.craft_mut(craft).burning;
                burning.retain(|other| *other != burn);
                burning.extend(is_on.then_some(burn));
            }
            Action::Report { file, ref columns } => {
                let is_first = self.seen.insert(command.number);
                self.outputs
                    .report(&self.sandbox, file, columns, is_first, &mut self.budget)?;
            }
            Action::Toggle { ref files, is_on } => files
                .iter()
                .for_each(|file| self.outputs.toggle(*file, is_on)),
            Action::FindEvents { locator, appends } => {
                self.land_all();
                self.outputs
                    .find_events(&self.sandbox, locator, appends, &mut self.budget)?;
            }
            Action::For { .. } | Action::While { .. } | Action::If { .. } => {}
        }
        Ok(Flow::Next)
    }

    fn assign(&mut self, assignment: &Assignment, command: &Command) -> Checked<()> {
        let (owner, field) = match *assignment {
            Assignment::Parameter(Parameter::Field(id, field), _) => (id, field),
            Assignment::Parameter(Parameter::Variable(id), _)
            | Assignment::Element(id, ..)
            | Assignment::Copy(id, _) => (id, ""),
            Assignment::Parameter(ref parameter, _) => (parameter.craft().unwrap_or_default(), ""),
        };
        let kind = self.sandbox.resources[owner].kind;
        match kind {
            Kind::Spacecraft if field.is_empty() => self.disturb(owner),
            Kind::Spacecraft => self.land(owner),
            Kind::Body | Kind::ForceModel => {
                self.land_all();
                self.models.clear();
            }
            _ => {}
        }
        self.sandbox
            .assign(assignment, Stage::Mission, &command.place)?;
        match kind {
            Kind::Body => self.sandbox.apply_constants(),
            Kind::ReportFile | Kind::EphemerisFile => {
                self.outputs.field_changed(&self.sandbox, owner, field)
            }
            _ => {}
        }
        Ok(())
    }

    fn forces(&mut self, propagator: Id) -> Checked<Forces> {
        if let Some(forces) = self.models.get(&propagator) {
            return Ok(forces.clone());
        }
        self.used.insert(propagator);
        let forces = review::forces_of(&mut self.sandbox, propagator, &self.files);
        let forces =
            forces.map_err(|faults| problem!("{}", faults.first().map_or("", Fault::message)))?;
        Ok(self.models.entry(propagator).or_insert(forces).clone())
    }

    /// Ends a spacecraft's flight, before anything that it depends on changes.
    fn land(&mut self, craft: Id) {
        if let Some(flight) = self.flights.remove(&craft) {
            flight.pass_warnings(&mut self.sandbox.remarks);
            self.outputs
                .keep_shadows(flight.edges, self.sandbox.crafts[&craft].epoch);
        }
    }

    fn land_all(&mut self) {
        while let Some(&craft) = self.flights.keys().next() {
            self.land(craft);
        }
    }

    /// The same, where the motion will not be smooth either.
    fn disturb(&mut self, craft: Id) {
        self.land(craft);
        self.outputs.break_segments(craft);
    }
}
