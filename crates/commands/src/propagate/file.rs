//! The trajectory file of `propagate`.

use std::path::Path;
use std::time::{Duration, Instant};

use orbitrace_dynamics::{Run, State};
use orbitrace_environment::Frame;
use orbitrace_formats::{
    Axes, Covariance, Ephemeris, Feature, Format, Record, Segment, TrajectoryWriter,
};
use orbitrace_scenario::{Row, Scenario};

use super::outcome::Output;
use super::segments::Segments;
use crate::output::{creation_failure, failure, stated_spacecraft};
use crate::{Diagnostics, Failure};

/// Rows are written in batches, so that the time of writing can be told apart cheaply.
const ROWS_PER_BATCH: usize = 512;

pub(super) struct RunFile<'a> {
    writer: TrajectoryWriter,
    path: &'a Path,
    format: Format,
    /// The scenario's, unless the format cannot name that.
    pub frame: Frame,
    /// Those of the covariances.
    inertial: Axes,
    /// For a run with manoeuvres, in a format that other programs interpolate.
    segments: Option<Segments>,
    batch: Vec<Row>,
    rows: u64,
    pub writing_time: Duration,
}

impl<'a> RunFile<'a> {
    pub fn create(
        path: &'a Path,
        scenario: &Scenario,
        diagnostics: &mut dyn Diagnostics,
    ) -> Result<Self, Failure> {
        let format = Format::from_extension(path).map_err(Failure::input)?;
        let (table, center) = (scenario.table(), scenario.orbit.center);
        let (extra_columns, wanted) = (table.extra_columns(), table.frame());
        if !format.is_table() && !extra_columns.is_empty() {
            diagnostics.warn(format!(
                "an {format} holds states only; write a .csv for the other columns"
            ));
        }
        if scenario.covariance().is_some()
            && !format.holds_covariance()
            && !extra_columns.iter().any(|name| name == "cov_1_1")
        {
            let remedy = "write an .oem, or a table with the covariance columns";
            diagnostics.warn(format!("the file gets no covariance; {remedy}"));
        }
        let conventions = scenario.propagator.environment().conventions();
        let frame = format.frame_for(wanted, center, conventions);
        if frame != wanted && wanted != Frame::inertial(conventions) {
            diagnostics.warn(format!(
                "{format} cannot name {wanted} axes, so the states are in {frame}"
            ));
        }
        let heading = heading(scenario, frame);
        let writer = TrajectoryWriter::create(path, format, heading, &extra_columns);
        let is_interpolated = format.has(Feature::Interpolated);
        let manoeuvres = scenario.manoeuvres();
        let has_manoeuvres = !manoeuvres.impulses.is_empty() || !manoeuvres.burns.is_empty();
        Ok(Self {
            writer: writer.map_err(|error| creation_failure(path, error))?,
            path,
            format,
            frame,
            inertial: Axes::Frame(Frame::inertial(conventions)),
            segments: (is_interpolated && has_manoeuvres).then(|| Segments::new(scenario, frame)),
            batch: Vec::new(),
            rows: 0,
            writing_time: Duration::ZERO,
        })
    }

    pub fn push(&mut self, row: Row) -> Result<(), Failure> {
        self.batch.push(row);
        match self.batch.len() {
            ROWS_PER_BATCH => self.flush(),
            _ => Ok(()),
        }
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        let clock = Instant::now();
        self.rows += self.batch.len() as u64;
        for row in self.batch.drain(..) {
            let written = self.writer.write(&row.record(), &row.extras);
            written.map_err(|error| failure(self.path, error))?;
            if let Some(matrix) = row.covariance.as_deref() {
                let covariance = Covariance::new(row.state.epoch, self.inertial, (*matrix).into());
                self.writer.write_covariance(covariance);
            }
        }
        self.writing_time += clock.elapsed();
        Ok(())
    }

    /// Call it after each step.
    pub fn follow(&mut self, run: &Run) -> Result<(), Failure> {
        if let Some(segments) = &mut self.segments {
            segments.follow(run, &mut self.writer)?;
        }
        Ok(())
    }

    pub fn jump(&mut self, records: [Record; 2]) {
        self.writer.jump(records);
    }

    pub fn finish(
        mut self,
        last: &State,
        diagnostics: &mut dyn Diagnostics,
    ) -> Result<Output, Failure> {
        if let Some(mass_kg) = &mut self.writer.spacecraft_mut().mass_kg {
            *mass_kg = last.mass_kg;
        }
        let warnings = self.writer.finish();
        diagnostics.warn_all(&warnings.map_err(|error| failure(self.path, error))?);
        let is_single = self.format.is_single_state();
        Ok(Output {
            path: self.path.into(),
            rows: if is_single { 1 } else { self.rows },
            frame: self.frame.label(last.center),
        })
    }
}

/// What a trajectory file says of a scenario, before its first state.
#[doc(hidden)]
pub fn heading(scenario: &Scenario, frame: Frame) -> Ephemeris {
    let segment = Segment::new(scenario.orbit.center, frame, scenario.scale, Vec::new());
    let mut heading = Ephemeris::new(vec![segment]);
    (heading.name, heading.id) = (scenario.name.clone(), scenario.id.clone());
    heading.conventions = Some(scenario.propagator.environment().conventions());
    heading.spacecraft = stated_spacecraft(scenario, &scenario.spacecraft);
    heading
}
