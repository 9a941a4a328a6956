//! Makes the segments of a run with manoeuvres fit for other programs to interpolate.

use orbitrace_dynamics::{Error, Occurrence, Run, Source, State, Trajectory};
use orbitrace_environment::Frame;
use orbitrace_environment::time::seconds_of;
use orbitrace_formats::{MIN_SEGMENT_STATES, Record, TrajectoryWriter};
use orbitrace_scenario::{Scenario, frames};

/// Rows that lie farther apart on the orbit give no millimetre, however many a segment has.
const MAX_ROW_ANGLE_RAD: f64 = 0.2;
/// Over so short a time, a straight line is good to a few micrometres.
const MIN_INTERVAL_S: f64 = 1e-3;
/// The writer takes two states as one if they are so near in time.
const SAME_TIME_S: f64 = 1e-8;
/// This bounds the memory of a run with a tiny `max_step`.
const MAX_STEPS_KEPT: usize = 10_000;

/// Keeps the first steps of each segment, until it has proved long enough.
pub(super) struct Segments {
    frame: Frame,
    row_step_s: f64,
    /// The elapsed time at which the segment began.
    start_s: f64,
    has_boundary: bool,
    /// Those since then, or `None` once there is no use for them.
    steps: Option<Vec<Trajectory>>,
}

impl Segments {
    pub fn new(scenario: &Scenario, frame: Frame) -> Self {
        Self {
            frame,
            row_step_s: seconds_of(scenario.table().step()),
            start_s: 0.0,
            has_boundary: false,
            steps: Some(Vec::new()),
        }
    }

    /// Call it after each step. It begins a segment at each end of a burn, and adds states to a
    /// segment that has ended with too few.
    pub fn follow(&mut self, run: &Run, writer: &mut TrajectoryWriter) -> Result<(), Error> {
        if let Some(steps) = &mut self.steps {
            steps.push(run.last_step());
        }
        let jumps = || {
            run.occurrences()
                .iter()
                .filter(|it| it.jumped_to_km_s.is_some())
        };
        for occurrence in run.occurrences() {
            let state = &occurrence.state;
            if occurrence.jumped_to_km_s.is_none() {
                let is_at_jump =
                    jumps().any(|it| (it.state.elapsed_s - state.elapsed_s).abs() <= SAME_TIME_S);
                if is_at_jump || !is_end_of_burn(occurrence) || !self.is_dense(state) {
                    continue;
                }
                writer.jump([frames::record(self.frame, run, state)?; 2]);
            }
            writer.fill(self.added(run, state)?);
            (self.start_s, self.has_boundary) = (state.elapsed_s, true);
            self.steps = Some(vec![run.last_step()]);
        }
        // A short run without manoeuvres keeps the rows that were asked for.
        if run.stop().is_some() && self.has_boundary {
            writer.fill(self.added(run, &run.state())?);
        }
        let rows = (run.elapsed_s() - self.start_s).abs() / self.row_step_s;
        self.steps
            .take_if(|steps| rows > MIN_SEGMENT_STATES as f64 || steps.len() > MAX_STEPS_KEPT);
        Ok(())
    }

    fn is_dense(&self, state: &State) -> bool {
        state.velocity_km_s.norm() * self.row_step_s <= MAX_ROW_ANGLE_RAD * state.position_km.norm()
    }

    fn added(&self, run: &Run, end: &State) -> Result<Vec<Record>, Error> {
        let Some(steps) = self.steps.as_ref().filter(|_| self.is_dense(end)) else {
            return Ok(Vec::new());
        };
        let times_s = added_times_s(self.start_s.abs(), end.elapsed_s.abs(), self.row_step_s);
        let record = |time_s: f64| {
            let index = steps.partition_point(|it| it.last().elapsed_s.abs() < time_s);
            let step = &steps[index.min(steps.len() - 1)];
            frames::record(
                self.frame,
                run,
                &step.at_elapsed(time_s.copysign(end.elapsed_s))?,
            )
        };
        times_s.into_iter().map(record).collect()
    }
}

fn is_end_of_burn(occurrence: &Occurrence) -> bool {
    matches!(occurrence.source, Source::Switch { .. })
        && matches!(&*occurrence.name, "ignition" | "cut-off")
}

/// Halves the longest interval between the ends and the rows, until there are enough states.
fn added_times_s(start_s: f64, end_s: f64, row_step_s: f64) -> Vec<f64> {
    let rows_s = (0..=MIN_SEGMENT_STATES)
        .map(|it| ((start_s / row_step_s).floor() + it as f64) * row_step_s);
    // A row that only rounding keeps from an end is that end.
    let inner_s = rows_s.filter(|it| start_s + SAME_TIME_S < *it && *it < end_s - SAME_TIME_S);
    let mut times_s = Vec::from_iter([start_s].into_iter().chain(inner_s).chain([end_s]));
    let mut added_s = Vec::new();
    while times_s.len() < MIN_SEGMENT_STATES {
        let length_s = |index: &usize| times_s[*index] - times_s[index - 1];
        let longest = (1..times_s.len()).max_by(|a, b| length_s(a).total_cmp(&length_s(b)));
        let Some(index) = longest.filter(|it| length_s(it) > MIN_INTERVAL_S) else {
            break;
        };
        // A whole microsecond has an exact epoch.
        let middle_s = (0.5e6 * (times_s[index - 1] + times_s[index])).round() / 1e6;
        times_s.insert(index, middle_s);
        added_s.push(middle_s);
    }
    added_s
}
