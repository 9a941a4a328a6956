//! The `[output]` table, and the rows that it asks for.

use hifitime::Duration;
use nalgebra::Matrix6;
use orbitrace_dynamics::{Error, Run, State};
use orbitrace_environment::Frame;
use orbitrace_environment::time::{describe_duration, seconds_of};
use orbitrace_formats::{Cell, Record};
use orbitrace_radiometry::{Appearance, Site, TemperatureRange};

use crate::columns::Columns;
use crate::error::Fault;
use crate::{InitialCovariance, frames, keys, reader};

const DEFAULT_STEP_NS: i128 = 60_000_000_000;
/// About 15 GB of CSV.
const MAX_ROWS: i128 = 100_000_000;

/// An inertial state, and the values of the table's extra columns there.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Row {
    pub state: State,
    pub extras: Vec<Cell>,
    /// In the inertial axes, if the scenario has a `[covariance]`.
    pub covariance: Option<Box<Matrix6<f64>>>,
    record: Record,
}

impl Row {
    /// The state in the table's frame, as the writers take it.
    pub fn record(&self) -> Record {
        self.record
    }
}

/// Draws the rows of a scenario's output from a run as it goes: every step, and both ends.
#[derive(Clone, Debug)]
pub struct Table {
    /// Negative going backward.
    step_ns: i128,
    columns: Columns,
    rows: i128,
    last: Option<State>,
}

impl Table {
    pub(crate) fn read(
        keys: &keys::Output,
        duration: Duration,
        columns: Columns,
    ) -> Result<Self, Fault> {
        let mut step_ns = DEFAULT_STEP_NS;
        if let Some(step) = &keys.step {
            step_ns = reader::duration(step)?.total_nanoseconds();
            if step_ns <= 0 {
                let remedy = "give a step above zero; the sign of the duration sets the direction";
                return Err(Fault::new(
                    step.span(),
                    "the output step is not positive",
                    remedy,
                ));
            }
        }
        let span_ns = duration.total_nanoseconds();
        let rows = span_ns.abs() / step_ns + 1;
        if rows > MAX_ROWS {
            let min_exponent = (seconds_of(duration).abs() / MAX_ROWS as f64)
                .log10()
                .floor()
                + 1.0;
            return Err(Fault::new(
                keys.step.as_ref().map(|step| step.span()),
                format!("the output would have {rows} rows, and the limit is {MAX_ROWS}"),
                format!(
                    "set step in [output] to \"{}\" or more, or shorten the duration",
                    describe_duration(10_f64.powf(min_exponent))
                ),
            ));
        }
        Ok(Self {
            step_ns: if span_ns < 0 { -step_ns } else { step_ns },
            columns,
            rows: 0,
            last: None,
        })
    }

    /// The frame of each row's [`record`](Row::record).
    pub fn frame(&self) -> Frame {
        self.columns.frame
    }

    /// Changes that frame, as for a format that cannot name the scenario's.
    pub fn set_frame(&mut self, frame: Frame) {
        self.columns.frame = frame;
    }

    pub(crate) fn initial_covariance(&self) -> Option<&InitialCovariance> {
        self.columns.covariance.as_ref()
    }

    pub(crate) fn prepare(&self, run: Run) -> Result<Run, Error> {
        match self.columns.parameters() {
            Some(names) => run.with_partials(&names),
            None => Ok(run),
        }
    }

    /// The radial, in-track and cross-track sigmas where the run is, if the scenario has a covariance.
    #[doc(hidden)]
    pub fn position_sigmas_m(&self, run: &mut Run) -> Result<Option<[f64; 3]>, Error> {
        if self.columns.covariance.is_none() {
            return Ok(None);
        }
        let covariance = self
            .columns
            .covariance_of(&run.partials_at(run.elapsed_s())?)?;
        Ok(covariance.map(|it| frames::ric_sigmas_m(&run.state(), &it)))
    }

    pub(crate) fn observer(&self) -> Option<&(Site, Appearance)> {
        self.columns.observer.as_ref()
    }

    /// The time between rows, which is positive on a backward run too.
    pub fn step(&self) -> Duration {
        Duration::from_total_nanoseconds(self.step_ns.abs())
    }

    /// The names of the columns after the state's.
    pub fn extra_columns(&self) -> Vec<String> {
        self.columns.names()
    }

    /// The next row within the run's last step. Call it until it gives `None`, before each step.
    pub fn next_row(&mut self, run: &mut Run) -> Result<Option<Row>, Error> {
        match self.next_state(run)? {
            Some(state) => self.row(run, state).map(Some),
            None => self.skip_rows(run).map(|()| None),
        }
    }

    /// The same for the inertial state alone, which costs no work for the columns.
    #[doc(hidden)]
    pub fn next_state(&mut self, run: &mut Run) -> Result<Option<State>, Error> {
        let elapsed_s = seconds_of(Duration::from_total_nanoseconds(self.rows * self.step_ns));
        let state = if run.has_reached(elapsed_s) {
            self.rows += 1;
            run.state_at(elapsed_s)?
        } else if run.stop().is_some()
            && self.last.is_none_or(|last| last.epoch != run.state().epoch)
        {
            run.state()
        } else {
            return Ok(None);
        };
        self.last = Some(state);
        Ok(self.last)
    }

    pub(crate) fn row_at(&mut self, run: &mut Run, elapsed_s: f64) -> Result<Row, Error> {
        let state = run.state_at(elapsed_s)?;
        self.row(run, state)
    }

    fn row(&mut self, run: &mut Run, state: State) -> Result<Row, Error> {
        let (extras, covariance) = self.columns.cells(run, &state)?;
        Ok(Row {
            extras,
            covariance: covariance.map(Box::new),
            record: frames::record(self.frame(), run, &state)?,
            state,
        })
    }

    /// The states on arrival and on departure at each jump of the velocity in the run's last step.
    #[doc(hidden)]
    pub fn jumps(&self, run: &Run) -> Result<Vec<[Record; 2]>, Error> {
        let mut jumps = Vec::new();
        let record = |state: &State| frames::record(self.frame(), run, state);
        for occurrence in run.occurrences() {
            if let Some(velocity_km_s) = occurrence.jumped_to_km_s {
                let mut departure = occurrence.state;
                departure.velocity_km_s = velocity_km_s;
                jumps.push([record(&occurrence.state)?, record(&departure)?]);
            }
        }
        Ok(jumps)
    }

    /// Follows the run's last step without drawing its rows, in place of [`next_row`](Self::next_row).
    #[doc(hidden)]
    pub fn skip_rows(&mut self, run: &Run) -> Result<(), Error> {
        self.warm_to(run, run.elapsed_s()).map(|_| ())
    }

    /// Advances the thermal model, if there is one, within the run's last step, and gives its temperature.
    #[doc(hidden)]
    pub fn warm_to(&mut self, run: &Run, elapsed_s: f64) -> Result<Option<f64>, Error> {
        self.columns.warm_to(run, elapsed_s)
    }

    /// The temperatures so far, if the scenario has a thermal model.
    pub fn temperature_range(&self) -> Option<TemperatureRange> {
        self.columns
            .thermal
            .as_ref()
            .map(|(_, thermometer)| thermometer.range())
    }
}
