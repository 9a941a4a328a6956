//! Locates events within steps that have been taken.

use super::root_finder::{Crossing, Functions, RootFinder};
use super::{DenseStep, Segment, System, Workspace};
use crate::force::{Batch, Points};
use crate::integrator::Node;
use crate::numeric::Lanes;
use crate::{Direction, Error, Event, Occurrence, Side, Source};

/// A side is first read this far into a step, so a run that starts on an event does not report it.
const SETTLING_S: f64 = 1e-5;
const TOLERANCE_S: f64 = 1e-9;
const MAX_CORRECTIONS: usize = 8;

/// The event detector, which follows a list of events along a run.
pub(crate) struct EventDetector {
    events: Vec<Event>,
    sides: Vec<Side>,
    /// False until a function has been seen away from zero.
    armed: Vec<bool>,
    counts: Vec<usize>,
    jumps: u64,
}

struct EventFunctions<'a> {
    detector: &'a EventDetector,
    system: &'a System,
    segment: &'a Segment,
    /// Which functions to evaluate: those that are armed, or those that are not.
    armed: bool,
}

impl Functions for EventFunctions<'_> {
    fn sides(&self) -> &[Side] {
        &self.detector.sides
    }

    fn name(&self, index: usize) -> &str {
        &self.detector.events[index].name
    }

    fn sample(&self, points: &Points, values: &mut [Lanes]) -> Result<(), Error> {
        let scene = self
            .system
            .scene(&self.segment.regime.spacecraft, &[], points);
        for (index, event) in self.detector.events.iter().enumerate() {
            values[index] = Lanes::default();
            if self.detector.armed[index] == self.armed {
                for (lane, context) in (Batch { scene }).contexts().enumerate() {
                    values[index].0[lane] = event.value(&context)?;
                }
            }
        }
        Ok(())
    }
}

pub(super) fn direction(system: &System, left: Side) -> Direction {
    if left.sign() * system.sense() < 0.0 {
        Direction::Rising
    } else {
        Direction::Falling
    }
}

impl EventDetector {
    pub fn new(events: &[Event]) -> Self {
        Self {
            events: events.to_vec(),
            sides: vec![Side::Positive; events.len()],
            armed: vec![false; events.len()],
            counts: vec![0; events.len()],
            jumps: 0,
        }
    }

    /// Adds the occurrences within a step. If the last one stops the run, gives the node there.
    pub fn follow(
        &mut self,
        system: &System,
        workspace: &mut Workspace,
        step: DenseStep<'_>,
        occurrences: &mut Vec<Occurrence>,
    ) -> Result<Option<Node>, Error> {
        if self.events.is_empty() {
            return Ok(None);
        }
        self.arm(system, workspace, step)?;
        let DenseStep { segment, curve } = step;
        let mut from_s = 0.0;
        loop {
            let mut search = RootFinder {
                level: system.level(),
                functions: &EventFunctions {
                    detector: self,
                    system,
                    segment,
                    armed: true,
                },
                start: &segment.start,
                curve,
                workspace,
            };
            let Some(crossing) = search.first([from_s, curve.length_s], None)? else {
                return Ok(None);
            };
            let (index, event) = (crossing.index, &self.events[crossing.index]);
            let direction = direction(system, self.sides[index]);
            self.sides[index] = self.sides[index].opposite();
            from_s = crossing.offset_s;
            if event.direction.is_none_or(|wanted| wanted == direction) {
                let node = polish(event, crossing, system, workspace, segment)?;
                occurrences.push(Occurrence {
                    name: event.name.clone(),
                    source: Source::Event(index),
                    direction,
                    state: system.state(&node),
                    jumped_to_km_s: None,
                });
                self.counts[index] += 1;
                if event.stop_after == Some(self.counts[index]) {
                    return Ok(Some(node));
                }
            }
            // Over less than this the samples differ only by rounding. The next step takes it up.
            if (curve.length_s - from_s).abs() < SETTLING_S {
                return Ok(None);
            }
        }
    }

    fn arm(
        &mut self,
        system: &System,
        workspace: &mut Workspace,
        step: DenseStep<'_>,
    ) -> Result<(), Error> {
        let DenseStep { segment, curve } = step;
        // A jump of the state may have changed the sides without any crossing.
        if std::mem::replace(&mut self.jumps, segment.regime.jumps) != self.jumps {
            self.armed.fill(false);
        }
        if !self.armed.contains(&false) {
            return Ok(());
        }
        let Workspace { points, values, .. } = workspace;
        let offset_s = system.sense() * SETTLING_S.min(curve.length_s.abs());
        step.place(system, offset_s, points);
        values.resize(self.events.len(), Lanes::default());
        EventFunctions {
            detector: self,
            system,
            segment,
            armed: false,
        }
        .sample(points, values)?;
        for (index, lanes) in values
            .iter()
            .enumerate()
            .filter(|(_, lanes)| lanes.0[0] != 0.0)
        {
            (self.sides[index], self.armed[index]) = (Side::of(lanes.0[0]), true);
        }
        Ok(())
    }
}

/// Moves a zero found on the step's curve to the zero on states of full accuracy, by secants.
fn polish(
    event: &Event,
    crossing: Crossing,
    system: &System,
    workspace: &mut Workspace,
    segment: &Segment,
) -> Result<Node, Error> {
    let (start_s, end_s) = (segment.start.elapsed_s, segment.end_s);
    let mut evaluate = |elapsed_s: f64| {
        let elapsed_s = elapsed_s.max(start_s.min(end_s)).min(start_s.max(end_s));
        let node = segment.node_at(system, workspace, elapsed_s)?;
        let context = system.context(&segment.regime.spacecraft, &node, &mut workspace.points);
        Ok::<_, Error>((node, event.value(&context)?))
    };
    let (mut node, mut value) = evaluate(start_s + crossing.offset_s)?;
    let mut slope = crossing.slope;
    for _ in 0..MAX_CORRECTIONS {
        let correction_s = -value / slope;
        if !correction_s.is_finite() || correction_s.abs() <= TOLERANCE_S {
            break;
        }
        let (next, next_value) = evaluate(node.elapsed_s + correction_s)?;
        if next_value.abs() >= value.abs() {
            break;
        }
        slope = (next_value - value) / (next.elapsed_s - node.elapsed_s);
        (node, value) = (next, next_value);
    }
    Ok(node)
}
