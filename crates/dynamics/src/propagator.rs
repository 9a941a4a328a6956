use std::fmt;
use std::sync::Arc;

use fearless_simd::Level;
use hifitime::{Duration, Epoch};
use orbitrace_environment::Environment;
use orbitrace_environment::time::{in_tai, seconds_of};

use crate::{
    Error, Event, ForceModel, Integrator, Interrupt, Omission, Orbit, Run, Spacecraft, State,
    Trajectory,
};

#[derive(Clone)]
pub(crate) struct Model {
    pub environment: Environment,
    pub forces: Vec<Arc<dyn ForceModel>>,
    pub events: Vec<Event>,
    pub omissions: Vec<Arc<dyn Omission>>,
    pub integrator: Integrator,
    pub interrupt: Interrupt,
}

/// Forces, events and an integrator, ready for any number of runs on any number of threads.
#[derive(Clone)]
pub struct Propagator {
    pub(crate) model: Arc<Model>,
    pub(crate) level: Level,
}

/// Collects the parts of a [`Propagator`].
#[must_use]
#[derive(Clone)]
pub struct PropagatorBuilder {
    pub(crate) model: Model,
}

impl PropagatorBuilder {
    /// Adds a force.
    pub fn force(self, force: impl ForceModel + 'static) -> Self {
        self.shared_force(Arc::new(force))
    }

    /// Adds a force that other propagators may have too.
    pub fn shared_force(mut self, force: Arc<dyn ForceModel>) -> Self {
        self.model.forces.push(force);
        self
    }

    /// Lets every run be stopped from outside, and so every fit.
    pub fn interrupt(mut self, interrupt: Interrupt) -> Self {
        self.model.interrupt = interrupt;
        self
    }

    /// Adds an event to watch for.
    pub fn event(mut self, event: Event) -> Self {
        self.model.events.push(event);
        self
    }

    /// Adds something that the forces leave out, of which a run warns if it meets it.
    #[doc(hidden)]
    pub fn omission(mut self, omission: impl Omission + 'static) -> Self {
        self.model.omissions.push(Arc::new(omission));
        self
    }

    /// Replaces the default integrator.
    pub fn integrator(mut self, integrator: Integrator) -> Self {
        self.model.integrator = integrator;
        self
    }

    /// Checks the settings and makes the propagator.
    pub fn build(self) -> Result<Propagator, Error> {
        let (integrator, events) = (&self.model.integrator, &self.model.events);
        integrator.check()?;
        if events.iter().any(|event| event.stop_after == Some(0)) {
            return Err(Error::input(
                "stop_after",
                "stop_after is 0",
                "count from 1",
            ));
        }
        let level = integrator.simd.level().ok_or_else(|| {
            let problem = format!("this processor has no {}", integrator.simd.name());
            Error::input(
                "simd",
                problem,
                "leave simd out, and the widest that it has is used",
            )
        })?;
        let model = Arc::new(self.model);
        Ok(Propagator { model, level })
    }
}

impl Propagator {
    /// Starts from two-body motion with the default integrator.
    pub fn builder(environment: Environment) -> PropagatorBuilder {
        let model = Model {
            environment,
            forces: Vec::new(),
            events: Vec::new(),
            omissions: Vec::new(),
            integrator: Integrator::default(),
            interrupt: Interrupt::default(),
        };
        PropagatorBuilder { model }
    }

    /// A builder that starts from this propagator's parts, to add to them or change the integrator.
    pub fn to_builder(&self) -> PropagatorBuilder {
        let model = Model::clone(&self.model);
        PropagatorBuilder { model }
    }

    /// The environment of every run.
    pub fn environment(&self) -> &Environment {
        &self.model.environment
    }

    /// The integrator's settings.
    pub fn integrator(&self) -> &Integrator {
        &self.model.integrator
    }

    /// The forces, in the order in which they were added.
    pub fn forces(&self) -> impl Iterator<Item = &dyn ForceModel> {
        self.model.forces.iter().map(Arc::as_ref)
    }

    /// Propagates for a duration, which may be negative or zero, or until an impact or an event stops it.
    pub fn propagate(
        &self,
        orbit: &Orbit,
        spacecraft: &Spacecraft,
        duration: Duration,
    ) -> Result<Trajectory, Error> {
        Trajectory::record(self.start(orbit, spacecraft, duration)?, |_| {})
    }

    /// The states at epochs in any order, on either side of the orbit's own.
    pub fn states_at(
        &self,
        orbit: &Orbit,
        spacecraft: &Spacecraft,
        epochs: &[Epoch],
    ) -> Result<Vec<State>, Error> {
        let since = |epoch: &Epoch| in_tai(*epoch) - in_tai(orbit.epoch);
        let ends = || epochs.iter().map(since).chain([Duration::ZERO]);
        let run =
            |end: Option<Duration>| self.propagate(orbit, spacecraft, end.unwrap_or_default());
        let (backward, forward) = (run(ends().min())?, run(ends().max())?);
        let state = |epoch: &Epoch| {
            let side = if since(epoch).is_negative() {
                &backward
            } else {
                &forward
            };
            side.at(*epoch)
        };
        epochs.iter().map(state).collect()
    }

    /// Checks the inputs and gives a run that has not yet taken a step.
    pub fn start(
        &self,
        orbit: &Orbit,
        spacecraft: &Spacecraft,
        duration: Duration,
    ) -> Result<Run, Error> {
        Run::new(self, orbit, spacecraft, seconds_of(duration))
    }
}

impl Model {
    fn debug(&self, name: &str, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let forces = Vec::from_iter(self.forces.iter().map(|it| it.name()));
        formatter
            .debug_struct(name)
            .field("forces", &forces)
            .field("integrator", &self.integrator)
            .finish_non_exhaustive()
    }
}

impl fmt::Debug for Propagator {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.model.debug("Propagator", formatter)
    }
}

impl fmt::Debug for PropagatorBuilder {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.model.debug("PropagatorBuilder", formatter)
    }
}
