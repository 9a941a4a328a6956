//! The fitted trajectory, as a file holds it.

use hifitime::{Duration, Epoch};
use orbitrace_dynamics::{Error, Run, State};
use orbitrace_environment::Frame;
use orbitrace_environment::time::{Scale, seconds_of};
use orbitrace_formats::{Axes, Covariance, Ephemeris, Record, Segment};

use crate::Fit;
use crate::subarc::FittedSubarc;

const MAX_ROWS: f64 = 5e6;

struct Writer {
    origin: Epoch,
    /// Never empty.
    segments: Vec<Segment>,
}

impl Writer {
    fn add(&mut self, state: &State, covariance: Option<[[f64; 6]; 6]>) {
        let (epoch, last) = (state.epoch, self.segments.len() - 1);
        let segment = &mut self.segments[last];
        if segment.records.last().is_none_or(|last| last.epoch < epoch) {
            let (position, velocity) = (state.position_km.into(), state.velocity_km_s.into());
            let elapsed_s = seconds_of(epoch - self.origin);
            (segment.records).push(Record::new(epoch, elapsed_s, position, velocity));
            segment.covariances.extend(
                covariance.map(|matrix| Covariance::new(epoch, Axes::Frame(segment.frame), matrix)),
            );
        }
    }

    fn add_row(&mut self, fitted: &FittedSubarc, run: &mut Run, epoch: Epoch) -> Result<(), Error> {
        let elapsed_s = seconds_of(epoch - fitted.subarc.orbit.epoch);
        let partials = run.interpolated_partials_at(elapsed_s)?;
        let covariance = partials.covariance(&fitted.covariance)?;
        self.add(&run.state_at(elapsed_s)?, Some(covariance.into()));
        Ok(())
    }

    /// Begins a segment at each jump of the velocity in the last step.
    fn add_jumps(&mut self, run: &Run, at_the_start: bool) {
        let occurrences = run.occurrences().iter();
        for occurrence in occurrences.filter(|it| (it.state.elapsed_s == 0.0) == at_the_start) {
            let (mut state, Some(velocity_km_s)) = (occurrence.state, occurrence.jumped_to_km_s)
            else {
                continue;
            };
            self.add(&state, None);
            let first = &self.segments[0];
            let next = Segment::new(first.center, first.frame, first.scale, Vec::new());
            self.segments.push(next);
            state.velocity_km_s = velocity_km_s;
            self.add(&state, None);
        }
    }
}

impl Fit {
    /// The fitted trajectory and its covariance in the inertial axes, from the first epoch to the last.
    pub fn ephemeris(&self, step: Duration, scale: Scale) -> Result<Ephemeris, Error> {
        let (Some(first), Some(last)) = (self.subarcs.first(), self.subarcs.last()) else {
            let problem = "the fit covers no time";
            let remedy = "give observations after its epoch";
            return Err(Error::input("measurements", problem, remedy));
        };
        let (first, last) = (&first.subarc, &last.subarc);
        let (origin, end, step_s) = (first.orbit.epoch, last.end, seconds_of(step));
        let is_allowed = step_s > 0.0 && seconds_of(end - origin) <= MAX_ROWS * step_s;
        Error::require("step", step_s, is_allowed, "a longer step")?;
        let conventions = first.propagator.environment().conventions();
        let frame = Frame::inertial(conventions);
        let segments = vec![Segment::new(self.orbit.center, frame, scale, Vec::new())];
        let (mut writer, mut next) = (Writer { origin, segments }, origin);
        for fitted @ FittedSubarc { subarc, .. } in &self.subarcs {
            let mut run = subarc.start(&self.names)?;
            loop {
                // A jump is at the start of a run, or else at the end of a step.
                writer.add_jumps(&run, true);
                while seconds_of(next - subarc.orbit.epoch) < run.elapsed_s() {
                    writer.add_row(fitted, &mut run, next)?;
                    next += step;
                }
                writer.add_jumps(&run, false);
                if !run.step()? {
                    break;
                }
            }
            if subarc.end == end {
                let reached = run.state().epoch;
                writer.add_row(fitted, &mut run, reached)?;
            }
        }
        (writer.segments).retain(|segment| segment.records.len() > 1 || origin == end);
        let mut ephemeris = Ephemeris::new(writer.segments);
        ephemeris.conventions = Some(conventions);
        Ok(ephemeris)
    }
}
