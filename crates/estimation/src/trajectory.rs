//! The fitted trajectory, as a file holds it.

use hifitime::{Duration, Epoch};
use orbitrace_dynamics::{Error, Run, State};
use orbitrace_environment::Frame;
use orbitrace_environment::time::{Scale, seconds_of};
use orbitrace_formats::{Axes, Covariance, Ephemeris, Record, Segment};

use crate::Fit;
use crate::fit::Stretch;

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
            let (position_km, velocity_km_s) =
                (state.position_km.into(), state.velocity_km_s.into());
            segment.records.push(Record::new(
                epoch,
                seconds_of(epoch - self.origin),
                position_km,
                velocity_km_s,
            ));
            segment.covariances.extend(
                covariance.map(|matrix| Covariance::new(epoch, Axes::Frame(segment.frame), matrix)),
            );
        }
    }

    fn add_row(&mut self, stretch: &Stretch, run: &mut Run, epoch: Epoch) -> Result<(), Error> {
        let elapsed_s = seconds_of(epoch - stretch.leg.orbit.epoch);
        let covariance = run
            .interpolated_partials_at(elapsed_s)?
            .covariance(&stretch.covariance)?;
        self.add(&run.state_at(elapsed_s)?, Some(covariance.into()));
        Ok(())
    }

    /// Begins a segment at each jump of the velocity in the last step.
    fn add_jumps(&mut self, run: &Run, at_the_start: bool) {
        for occurrence in run
            .occurrences()
            .iter()
            .filter(|it| (it.state.elapsed_s == 0.0) == at_the_start)
        {
            let (mut state, Some(velocity_km_s)) = (occurrence.state, occurrence.jumped_to_km_s)
            else {
                continue;
            };
            self.add(&state, None);
            let Segment {
                center,
                frame,
                scale,
                ..
            } = self.segments[0];
            self.segments
                .push(Segment::new(center, frame, scale, Vec::new()));
            state.velocity_km_s = velocity_km_s;
            self.add(&state, None);
        }
    }
}

impl Fit {
    /// The fitted trajectory and its covariance in the inertial axes, from the first epoch to the last.
    pub fn ephemeris(&self, step: Duration, scale: Scale) -> Result<Ephemeris, Error> {
        let (Some(first), Some(last)) = (self.stretches.first(), self.stretches.last()) else {
            return Err(Error::input(
                "measurements",
                "the fit covers no time",
                "give observations after its epoch",
            ));
        };
        let (origin, end, step_s) = (first.leg.orbit.epoch, last.leg.end, seconds_of(step));
        Error::require(
            "step",
            step_s,
            step_s > 0.0 && seconds_of(end - origin) <= MAX_ROWS * step_s,
            "a longer step",
        )?;
        let conventions = first.leg.propagator.environment().conventions();
        let segment = Segment::new(
            self.orbit.center,
            Frame::inertial(conventions),
            scale,
            Vec::new(),
        );
        let (mut writer, mut next) = (
            Writer {
                origin,
                segments: vec![segment],
            },
            origin,
        );
        let names: Vec<_> = self.names.iter().map(String::as_str).collect();
        for stretch in &self.stretches {
            let mut run = stretch.leg.start(&names)?;
            loop {
                // A jump is at the start of a run, or else at the end of a step.
                writer.add_jumps(&run, true);
                while seconds_of(next - stretch.leg.orbit.epoch) < run.elapsed_s() {
                    writer.add_row(stretch, &mut run, next)?;
                    next += step;
                }
                writer.add_jumps(&run, false);
                if !run.step()? {
                    break;
                }
            }
            if stretch.leg.end == end {
                let reached = run.state().epoch;
                writer.add_row(stretch, &mut run, reached)?;
            }
        }
        writer
            .segments
            .retain(|segment| segment.records.len() > 1 || origin == end);
        let mut ephemeris = Ephemeris::new(writer.segments);
        ephemeris.conventions = Some(conventions);
        Ok(ephemeris)
    }
}
