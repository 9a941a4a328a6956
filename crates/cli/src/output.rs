//! The trajectory file of `propagate`.

use std::io::ErrorKind::{FileTooLarge, QuotaExceeded, StorageFull};
use std::io::Write;
use std::path::{Path, PathBuf};

use orbitrace::formats::{
    Axes, Covariance, Ephemeris, Format, FormatError, Record, Segment, TrajectoryWriter,
};
use orbitrace::{Frame, Row, Run, Scenario, State};

use orbitrace_formats::OutputFile;

use crate::Failure;
use crate::segments::Segments;

pub(crate) struct RunFile {
    writer: TrajectoryWriter,
    path: PathBuf,
    /// The scenario's, unless the format cannot name that.
    pub frame: Frame,
    /// Those that the file holds so far.
    pub rows: u64,
    format: Format,
    /// Those of the covariances.
    inertial: Axes,
    /// For a run with manoeuvres, in a format that other programs interpolate.
    segments: Option<Segments>,
}

impl RunFile {
    pub fn create(path: &Path, scenario: &Scenario) -> Result<Self, Failure> {
        let format = Format::from_extension(path).map_err(Failure::input)?;
        let (table, center) = (scenario.table(), scenario.orbit.center);
        let extra_columns = table.extra_columns();
        if !format.is_table() && !extra_columns.is_empty() {
            crate::tell(format_args!(
                "warning: an {format} holds states only; write a .csv for the other columns"
            ));
        }
        if scenario.covariance().is_some()
            && !format.holds_covariance()
            && !extra_columns.iter().any(|name| name == "cov_1_1")
        {
            crate::tell(format_args!(
                "warning: the file gets no covariance; write an .oem, or a table with the covariance columns"
            ));
        }
        let conventions = scenario.propagator.environment().conventions();
        let frame = format.frame_for(table.frame(), center, conventions);
        if frame != table.frame() && table.frame() != Frame::inertial(conventions) {
            crate::tell(format_args!(
                "warning: {format} cannot name {} axes, so the states are in {frame}",
                table.frame()
            ));
        }
        let heading = heading(scenario, frame);
        let writer = TrajectoryWriter::create(path, format, heading, &extra_columns);
        let is_interpolated = matches!(
            format,
            Format::Oem | Format::OemXml | Format::Stk | Format::Spk
        );
        let manoeuvres = scenario.manoeuvres();
        let has_manoeuvres = !manoeuvres.impulses.is_empty() || !manoeuvres.burns.is_empty();
        Ok(Self {
            segments: (is_interpolated && has_manoeuvres).then(|| Segments::new(scenario, frame)),
            writer: writer.map_err(|error| creation_failure(path, error))?,
            path: path.to_owned(),
            frame,
            rows: 0,
            format,
            inertial: Axes::Frame(Frame::inertial(conventions)),
        })
    }

    pub fn write(&mut self, rows: &[Row]) -> Result<(), Failure> {
        self.rows += rows.len() as u64;
        if self.format.is_single_state() {
            self.rows = 1;
        }
        for row in rows {
            self.writer
                .write(&row.record(), &row.extras)
                .map_err(|error| failure(&self.path, error))?;
            if let Some(matrix) = &row.covariance {
                self.writer.write_covariance(Covariance::new(
                    row.state.epoch,
                    self.inertial,
                    (**matrix).into(),
                ));
            }
        }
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

    pub fn finish(mut self, last: &State) -> Result<(), Failure> {
        if let Some(mass_kg) = &mut self.writer.spacecraft_mut().mass_kg {
            *mass_kg = last.mass_kg;
        }
        let warnings = self.writer.finish();
        crate::embedded::warn(&warnings.map_err(|error| failure(&self.path, error))?);
        Ok(())
    }
}

/// What a trajectory file says of a scenario, before its first state.
pub fn heading(scenario: &Scenario, frame: Frame) -> Ephemeris {
    let segment = Segment::new(scenario.orbit.center, frame, scenario.scale, Vec::new());
    let mut heading = Ephemeris::new(vec![segment]);
    (heading.name, heading.id) = (scenario.name.clone(), scenario.id.clone());
    heading.conventions = Some(scenario.propagator.environment().conventions());
    heading.spacecraft = stated_spacecraft(scenario, &scenario.spacecraft);
    heading
}

/// What a file says of a spacecraft. Panels have no single area, but the coefficients act on them too.
pub(crate) fn stated_spacecraft(
    scenario: &Scenario,
    craft: &orbitrace::Spacecraft,
) -> orbitrace::formats::SpacecraftParameters {
    let has_panels = scenario.surface().has_own_area();
    let mut stated = orbitrace::formats::SpacecraftParameters::default();
    stated.mass_kg = scenario.stated_mass_kg();
    stated.srp_area_m2 = Some(craft.srp_area_m2).filter(|it| *it > 0.0);
    stated.drag_area_m2 = Some(craft.drag_area_m2).filter(|it| *it > 0.0);
    stated.cr = Some(craft.cr).filter(|_| stated.srp_area_m2.is_some() || has_panels);
    stated.cd =
        Some(craft.cd).filter(|cd| stated.drag_area_m2.is_some() || (has_panels && *cd != 0.0));
    stated
}

/// Refuses an output that would replace an input, or another output.
pub(crate) fn spare<'a>(
    inputs: &[PathBuf],
    outputs: impl IntoIterator<Item = &'a PathBuf>,
) -> Result<(), Failure> {
    match OutputFile::first_clash(inputs, outputs) {
        Some(path) => Err(Failure::input(format!(
            "{path:?} is already an input or an output of this run, and would be replaced; give each output its own name"
        ))),
        None => Ok(()),
    }
}

/// The file takes its name only once it is complete.
pub(crate) fn write_text(path: &Path, text: &str) -> Result<(), Failure> {
    let mut file =
        OutputFile::create(path).map_err(|error| creation_failure(path, error.into()))?;
    let written = file.write_all(text.as_bytes()).and_then(|()| file.finish());
    written.map_err(|error| failure(path, error.into()))
}

pub(crate) fn creation_failure(path: &Path, error: FormatError) -> Failure {
    match &error {
        FormatError::Io(cause)
            if matches!(cause.kind(), StorageFull | FileTooLarge | QuotaExceeded) =>
        {
            failure(path, error)
        }
        FormatError::Io(_) => Failure::input(format!(
            "cannot create {path:?}: {error}; name a file in a folder that exists and can be written"
        )),
        _ => failure(path, error),
    }
}

pub(crate) fn failure(path: &Path, error: FormatError) -> Failure {
    match error {
        FormatError::Io(_) => Failure::run(format!("cannot write {path:?}: {error}")),
        _ => Failure::input(format!("cannot write {path:?}: {error}")),
    }
}
