use std::fmt;
use std::sync::Arc;

use hifitime::Epoch;
use nalgebra::Vector3;
use orbitrace_environment::time::{in_tai, seconds_of};

use crate::force::Points;
use crate::integrator::{DenseOutput, Node, Shape};
use crate::omission::OmissionTracker;
use crate::run::{EventDetector, Segment, System, Workspace};
use crate::{Context, Error, Event, ForceError, Occurrence, Run, State, Statistics, Stop};

/// A finished run, which gives the state at any time in its span to the full accuracy of the method.
///
/// It keeps about 130 bytes a step, and the forces, which it evaluates again for each query.
#[derive(Clone)]
pub struct Trajectory {
    pub(crate) system: Arc<System>,
    /// The steps, and then one of no length for the final state.
    segments: Vec<Segment>,
    occurrences: Vec<Occurrence>,
    stop: Stop,
    statistics: Statistics,
    omissions: Vec<OmissionTracker>,
    /// Of the last step, which the run still had.
    last_curve: DenseOutput,
}

impl Trajectory {
    /// Takes a run to its end, and keeps its steps from here on. `observe` is called after each.
    pub fn record(mut run: Run, mut observe: impl FnMut(&Run)) -> Result<Self, Error> {
        let (mut segments, mut occurrences) = (Vec::new(), Vec::new());
        while run.step()? {
            observe(&run);
            segments.push(run.segment.clone());
            occurrences.append(&mut run.occurrences);
        }
        Ok(Self::ending(&run, segments, occurrences))
    }

    /// The trajectory of steps that lead to where a run is now.
    pub(crate) fn ending(
        run: &Run,
        mut segments: Vec<Segment>,
        occurrences: Vec<Occurrence>,
    ) -> Self {
        segments.push(run.segment_to(run.elapsed_s(), Shape::Plain));
        Self {
            segments,
            occurrences,
            stop: run.stop().cloned().unwrap_or(Stop::Completed),
            statistics: run.statistics(),
            omissions: run.omissions.clone(),
            system: run.system.clone(),
            last_curve: run.attempt.curve,
        }
    }

    /// The state at an epoch. Outside the span it is an error, never an extrapolation.
    pub fn at(&self, epoch: Epoch) -> Result<State, Error> {
        let elapsed_s = seconds_of(in_tai(epoch) - self.system.timeline.epoch_at(0.0));
        // An epoch has whole nanoseconds, so that of a stop may round to just beyond it.
        let last = self.last();
        self.at_elapsed(if epoch == last.epoch {
            last.elapsed_s
        } else {
            elapsed_s
        })
    }

    /// The state at a number of seconds from the epoch of the initial orbit.
    pub fn at_elapsed(&self, elapsed_s: f64) -> Result<State, Error> {
        self.system.model.interrupt.check()?;
        let segment = self.segment_at(elapsed_s)?;
        let node = segment.node_at(&self.system, &mut Workspace::default(), elapsed_s)?;
        Ok(self.system.state(&node))
    }

    /// The initial state.
    pub fn first(&self) -> State {
        self.system.state(&self.segments[0].start)
    }

    /// The final state.
    pub fn last(&self) -> State {
        self.system.state(self.last_node())
    }

    /// Why the run ended.
    pub fn stop(&self) -> &Stop {
        &self.stop
    }

    /// What the run had to assume, such as values beyond the end of a table.
    pub fn warnings(&self) -> Vec<String> {
        self.system.warnings(&self.omissions)
    }

    /// The work that the run did.
    pub fn statistics(&self) -> Statistics {
        self.statistics
    }

    /// The events and switches that the run passed, in order.
    pub fn occurrences(&self) -> &[Occurrence] {
        &self.occurrences
    }

    /// A function of the context at a state of this trajectory, such as a shadow factor.
    pub fn evaluate<T>(
        &self,
        state: &State,
        function: impl FnOnce(&Context<'_>) -> Result<T, ForceError>,
    ) -> Result<T, Error> {
        let spacecraft = &self.segment_at(state.elapsed_s)?.regime.spacecraft;
        self.system
            .evaluate(spacecraft, state, &mut Points::default(), function)
    }

    /// Each force's acceleration at a state of this trajectory, in the order of the forces.
    pub fn accelerations_km_s2(&self, state: &State) -> Result<Vec<Vector3<f64>>, Error> {
        let segment = self.segment_at(state.elapsed_s)?;
        segment.accelerations_km_s2(&self.system, &mut Workspace::default(), state)
    }

    /// Locates events that the run did not watch for. One that would stop a run ends the search.
    pub fn find(&self, events: &[Event]) -> Result<Vec<Occurrence>, Error> {
        self.find_with_progress(events, |_| {})
    }

    /// [`find`](Self::find), calling `progress` with the elapsed time as the search goes on.
    #[doc(hidden)]
    pub fn find_with_progress(
        &self,
        events: &[Event],
        mut progress: impl FnMut(f64),
    ) -> Result<Vec<Occurrence>, Error> {
        let (mut detector, mut workspace) = (EventDetector::new(events), Workspace::default());
        let mut occurrences = Vec::new();
        for segment in self
            .segments
            .iter()
            .filter(|it| it.end_s != it.start.elapsed_s)
        {
            self.system.model.interrupt.check()?;
            let curve = self.curve_of(segment, &mut workspace)?;
            progress(segment.end_s);
            let step = segment.with_curve(&curve);
            let stop = detector.follow(&self.system, &mut workspace, step, &mut occurrences)?;
            if stop.is_some() {
                break;
            }
        }
        Ok(occurrences)
    }

    pub(crate) fn curve_of(
        &self,
        segment: &Segment,
        workspace: &mut Workspace,
    ) -> Result<DenseOutput, Error> {
        let length_s = segment.end_s - segment.start.elapsed_s;
        if segment.end_s == self.last_node().elapsed_s && length_s == self.last_curve.length_s {
            return Ok(self.last_curve);
        }
        Ok(segment
            .retake(&self.system, workspace, segment.end_s)?
            .curve)
    }

    fn last_node(&self) -> &Node {
        &self.segments[self.segments.len() - 1].start
    }

    pub(crate) fn segment_at(&self, elapsed_s: f64) -> Result<&Segment, Error> {
        let ends_s = [self.segments[0].start.elapsed_s, self.last_node().elapsed_s];
        Error::require_within(elapsed_s, ends_s)?;
        let sense = self.system.sense();
        let begun = |segment: &Segment| sense * segment.start.elapsed_s <= sense * elapsed_s;
        Ok(&self.segments[self.segments.partition_point(begun) - 1])
    }
}

impl fmt::Debug for Trajectory {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Trajectory")
            .field("first", &self.first())
            .field("last", &self.last())
            .field("stop", &self.stop)
            .finish_non_exhaustive()
    }
}
