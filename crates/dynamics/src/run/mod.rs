//! A propagation in progress.

mod evaluator;
mod event_detector;
mod partials;
mod root_finder;
mod roughness;
mod segment;
mod start;
mod step_controller;
mod stepper;
mod switching;
mod system;

use std::fmt;
use std::sync::Arc;

use nalgebra::Vector3;
use orbitrace_environment::{Body, Timeline};

pub(crate) use evaluator::{Evaluator, Workspace, blame};
pub(crate) use event_detector::EventDetector;
pub(crate) use segment::{DenseStep, Segment};
use step_controller::{StallDetector, StepController};
use stepper::{Outcome, Stepper};
pub(crate) use system::{Regime, System};

use crate::integrator::{Attempt, Node, Shape};
use crate::omission::OmissionTracker;
use crate::variations::VariationalEquations;
use crate::{
    Context, Error, ForceError, Occurrence, Orbit, Propagator, Spacecraft, State, Trajectory,
};

/// This many switches in a row, each within a microsecond of the last, will never end.
const MAX_CHATTER: usize = 1000;
const CHATTER_S: f64 = 1e-6;

/// Why a run ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// It ran for its whole duration.
    Completed,
    /// It reached the surface of a body, taken as a sphere of the equatorial radius.
    Impact(Body),
    /// The event with this name stopped it.
    Event(Arc<str>),
    /// It reached a force's [limit](crate::Switch::limit) with this name, such as re-entry.
    Limit(Arc<str>),
}

impl fmt::Display for Stop {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Completed => write!(formatter, "completed"),
            Self::Impact(body) => write!(formatter, "impact on {body}"),
            Self::Event(name) | Self::Limit(name) => write!(formatter, "stopped at {name}"),
        }
    }
}

/// The work that a run has done.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// The steps taken.
    pub steps: u64,
    /// The steps that were tried and missed the tolerance.
    pub rejected_steps: u64,
    /// The number of points at which the forces were evaluated, for output and events too.
    pub force_evaluations: u64,
}

/// A propagation that goes one step at a time, in constant memory.
///
/// [`Propagator::propagate`](crate::Propagator::propagate) is simpler where the whole trajectory
/// can be kept.
pub struct Run {
    pub(crate) system: Arc<System>,
    workspace: Box<Workspace>,
    controller: StepController,
    detector: EventDetector,
    pub(crate) omissions: Vec<OmissionTracker>,
    /// Where the run is now, after any jump.
    node: Node,
    regime: Arc<Regime>,
    on_cusp: bool,
    max_step_s: f64,
    pub(crate) segment: Segment,
    /// The last step, for its curve.
    pub(crate) attempt: Attempt,
    pub(crate) occurrences: Vec<Occurrence>,
    statistics: Statistics,
    chatter: usize,
    stall_detector: StallDetector,
    stop: Option<Stop>,
    variations: Option<Box<VariationalEquations>>,
}

impl Run {
    pub(crate) fn new(
        propagator: &Propagator,
        orbit: &Orbit,
        spacecraft: &Spacecraft,
        end_s: f64,
    ) -> Result<Self, Error> {
        let mut workspace = Box::<Workspace>::default();
        let (system, regime, node) =
            start::start(propagator, orbit, spacecraft, end_s, &mut workspace)?;
        let regime = Arc::new(regime);
        Ok(Self {
            max_step_s: evaluator::max_step_s(&system, &regime, &node, &mut workspace.points)?,
            detector: EventDetector::new(&system.model.events),
            omissions: vec![OmissionTracker::default(); system.model.omissions.len()],
            system: Arc::new(system),
            workspace,
            controller: StepController::new(),
            node,
            segment: Segment {
                start: node,
                end_s: 0.0,
                shape: Shape::Plain,
                regime: regime.clone(),
            },
            regime,
            attempt: Attempt::broken(&node),
            on_cusp: false,
            occurrences: Vec::new(),
            statistics: Statistics::default(),
            chatter: 0,
            stall_detector: StallDetector::default(),
            stop: (end_s == 0.0).then_some(Stop::Completed),
            variations: None,
        })
    }

    /// Takes one step, or returns `false` if the run has ended.
    pub fn step(&mut self) -> Result<bool, Error> {
        self.occurrences.clear();
        if self.stop.is_some() {
            return Ok(false);
        }
        self.system.model.interrupt.check()?;
        if self.statistics.steps >= self.system.model.integrator.max_steps {
            let problem = format!("it has taken {} steps", self.statistics.steps);
            return Err(self.failure(problem, "shorten the run, or raise max_steps"));
        }
        let mut skips_kinks = false;
        let (shape, crossing) = loop {
            let mut stepper = Stepper {
                evaluator: Evaluator {
                    system: &self.system,
                    regime: &self.regime,
                    workspace: &mut self.workspace,
                    between_cusps: self.controller.between_cusps(),
                },
                controller: &mut self.controller,
                statistics: &mut self.statistics,
                start: &self.node,
                on_cusp: self.on_cusp,
                max_step_s: self.max_step_s,
                skips_kinks,
            };
            match stepper.step(&mut self.attempt)? {
                Outcome::Step(shape, crossing) => break (shape, crossing),
                Outcome::Switch(crossing) if self.is_touched_kink(crossing.index) => {
                    skips_kinks = true;
                }
                Outcome::Switch(crossing) => self.switch(crossing.index, crossing.offset_s)?,
            }
            if self.stop.is_some() {
                self.segment = self.segment_to(self.node.elapsed_s, Shape::Plain);
                return Ok(true);
            }
        };

        self.statistics.steps += 1;
        let (attempt, length_s) = (&self.attempt, self.attempt.curve.length_s);
        (self.segment.start, self.segment.end_s) = (self.node, attempt.end.elapsed_s);
        if !Arc::ptr_eq(&self.segment.regime, &self.regime) {
            self.segment.regime = self.regime.clone();
        }
        (self.segment.shape, self.on_cusp) = (shape, false);
        self.node = attempt.end;
        if length_s.abs() > CHATTER_S {
            self.chatter = 0;
        }
        if self.stall_detector.is_stalled(
            length_s,
            crossing.is_some() || self.max_step_s <= StallDetector::STEP_S,
        ) {
            let problem = format!(
                "its last {} steps were of under 20 ms",
                StallDetector::STEPS
            );
            let remedy =
                "look for a force that is far too large, or go on with max_step = \"20 ms\"";
            return Err(self.failure(problem, remedy));
        }
        if self.node.mass_kg <= 0.0 {
            return Err(self.failure("the mass has run out".into(), "end the mass flow sooner"));
        }
        let step = self.segment.with_curve(&attempt.curve);
        let (system, workspace) = (&self.system, &mut self.workspace);
        let occurrences = &mut self.occurrences;
        let stopped = self.detector.follow(system, workspace, step, occurrences)?;
        if let Some(node) = stopped {
            (self.node, self.segment.end_s) = (node, node.elapsed_s);
        }
        let step = self.segment.with_curve(&attempt.curve);
        for (tracker, omission) in self.omissions.iter_mut().zip(&system.model.omissions) {
            tracker.follow(omission.as_ref(), system, workspace, step)?;
        }
        if let Some(variations) = &mut self.variations {
            variations.follow(system, step)?;
        }
        if stopped.is_some() {
            self.stop = self
                .occurrences
                .last()
                .map(|last| Stop::Event(last.name.clone()));
        } else if let Some(crossing) = crossing {
            self.switch(crossing.index, crossing.offset_s - length_s)?;
        }
        if self.node.elapsed_s == self.system.end_s {
            self.stop.get_or_insert(Stop::Completed);
        }
        Ok(true)
    }

    /// Whether the run has come as far as this time, in its own direction.
    #[doc(hidden)]
    pub fn has_reached(&self, elapsed_s: f64) -> bool {
        elapsed_s.abs() <= self.node.elapsed_s.abs()
    }

    /// The state at the end of the last step.
    pub fn state(&self) -> State {
        self.system.state(&self.node)
    }

    /// The time at the end of the last step.
    pub fn elapsed_s(&self) -> f64 {
        self.node.elapsed_s
    }

    /// The state at a time within the last step, to the full accuracy of the method.
    pub fn state_at(&mut self, elapsed_s: f64) -> Result<State, Error> {
        self.system.model.interrupt.check()?;
        let node = self.node_at(elapsed_s)?;
        Ok(self.system.state(&node))
    }

    /// A function of the context at a state of this run, such as a shadow factor.
    pub fn evaluate<T>(
        &mut self,
        state: &State,
        function: impl FnOnce(&Context<'_>) -> Result<T, ForceError>,
    ) -> Result<T, Error> {
        let spacecraft = &self.segment.regime.spacecraft;
        self.system
            .evaluate(spacecraft, state, &mut self.workspace.points, function)
    }

    /// Each force's acceleration at a state within the last step, in the order of the forces.
    pub fn accelerations_km_s2(&mut self, state: &State) -> Result<Vec<Vector3<f64>>, Error> {
        self.segment
            .accelerations_km_s2(&self.system, &mut self.workspace, state)
    }

    /// The last step as a trajectory of its own, for what is computed along one.
    pub fn last_step(&self) -> Trajectory {
        Trajectory::ending(self, vec![self.segment.clone()], self.occurrences.clone())
    }

    /// The events and switches that the last step passed, in order.
    pub fn occurrences(&self) -> &[Occurrence] {
        &self.occurrences
    }

    /// Why the run ended, once it has.
    pub fn stop(&self) -> Option<&Stop> {
        self.stop.as_ref()
    }

    /// What the run has had to assume, such as values beyond the end of a table.
    pub fn warnings(&self) -> Vec<String> {
        self.system.warnings(&self.omissions)
    }

    /// The sky over the whole run, which also gives the axes of other frames.
    pub fn timeline(&self) -> &Timeline {
        &self.system.timeline
    }

    /// The work done so far.
    pub fn statistics(&self) -> Statistics {
        let for_partials = self
            .variations
            .as_ref()
            .map_or(0, |it| it.force_evaluations());
        Statistics {
            force_evaluations: self.workspace.force_evaluations + for_partials,
            ..self.statistics
        }
    }

    fn node_at(&mut self, elapsed_s: f64) -> Result<Node, Error> {
        Error::require_within(
            elapsed_s,
            [self.segment.start.elapsed_s, self.segment.end_s],
        )?;
        if elapsed_s == self.node.elapsed_s {
            return Ok(self.node);
        }
        self.segment
            .node_at(&self.system, &mut self.workspace, elapsed_s)
    }

    pub(crate) fn segment_to(&self, end_s: f64, shape: Shape) -> Segment {
        Segment {
            start: self.node,
            end_s,
            shape,
            regime: self.regime.clone(),
        }
    }

    #[cold]
    fn failure(&self, problem: String, remedy: &'static str) -> Error {
        Error::integration(self.node.elapsed_s, problem, remedy)
    }
}

impl fmt::Debug for Run {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Run")
            .field("state", &self.state())
            .field("stop", &self.stop)
            .finish_non_exhaustive()
    }
}
