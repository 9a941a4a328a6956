//! `orbitrace convert`: a trajectory in another format, frame, time scale or step.

mod frame;
mod interpolate;
mod options;

use std::path::{Path, PathBuf};
use std::slice;

use orbitrace_analysis::ObservationSource;
use orbitrace_environment::time::Scale;
use orbitrace_environment::{Body, Frame};
use orbitrace_formats::{Ephemeris, Feature, Format, Interpolation, TrajectoryFile};

use crate::input::{self, Flag};
use crate::json::{self, Timestamp, outcomes};
use crate::output::{creation_failure, refuse_overwrite};
use crate::{Diagnostics, Failure};
pub use options::Options;

outcomes! {
    /// What was written.
    pub struct Outcome {
        pub input_format: &'static str,
        pub output: Output,
        pub states: usize,
        pub segments: usize,
        pub start_epoch: Timestamp,
        pub center: &'static str,
        #[doc(hidden)]
        #[serde(skip)]
        pub frame_label: String,
    }

    /// The new file.
    pub struct Output {
        #[serde(serialize_with = "json::path")]
        pub path: PathBuf,
        pub format: &'static str,
        pub frame: String,
        pub realisation: Option<String>,
    }
}

/// Writes a trajectory to `path`, whose extension picks the format.
pub fn run(
    source: ObservationSource,
    path: &Path,
    options: &Options,
    diagnostics: &mut dyn Diagnostics,
) -> Result<Outcome, Failure> {
    let format = Format::from_extension(path).map_err(Failure::input)?;
    let inputs = input::files(slice::from_ref(&source), &options.input.eop);
    refuse_overwrite(&inputs, [&path.into()])?;
    let mut file = load(source, options, diagnostics)?;
    let ephemeris = &mut file.ephemeris;
    if file.format.has(Feature::HermiteSamples) != format.has(Feature::HermiteSamples) {
        // Programs read Hermite's degree in an OEM and its samples in STK's file differently.
        for segment in &mut ephemeris.segments {
            let stated = &mut segment.interpolation;
            stated.take_if(|it| matches!(it, Interpolation::Hermite(_)));
        }
    }
    write(ephemeris, format, path, options, diagnostics)?;
    let (first, count) = (&ephemeris.segments[0], ephemeris.records().count());
    Ok(Outcome {
        input_format: file.format.name(),
        output: Output {
            path: path.into(),
            format: format.name(),
            frame: first.frame.label(first.center),
            realisation: first.realisation.map(|it| it.to_string()),
        },
        states: if format.is_single_state() { 1 } else { count },
        segments: ephemeris.segments.len(),
        start_epoch: Timestamp::new(first.records[0].epoch, first.scale),
        center: first.center.name(),
        frame_label: first.frame_label(),
    })
}

/// What [`run`] would write to a table.
#[doc(hidden)]
pub fn read(
    source: ObservationSource,
    options: &Options,
    diagnostics: &mut dyn Diagnostics,
) -> Result<Ephemeris, Failure> {
    let mut ephemeris = load(source, options, diagnostics)?.ephemeris;
    adapt(&mut ephemeris, Format::Csv, options, diagnostics)?;
    diagnostics.warn_all(ephemeris.support_warning(Format::Csv).as_slice());
    Ok(ephemeris)
}

/// The half of [`run`] that follows the reading.
#[doc(hidden)]
pub fn write(
    ephemeris: &mut Ephemeris,
    format: Format,
    path: &Path,
    options: &Options,
    diagnostics: &mut dyn Diagnostics,
) -> Result<(), Failure> {
    adapt(ephemeris, format, options, diagnostics)?;
    let warnings = ephemeris.write(format, path);
    diagnostics.warn_all(&warnings.map_err(|error| creation_failure(path, error))?);
    Ok(())
}

/// Makes a trajectory what the options and the format ask for.
fn adapt(
    ephemeris: &mut Ephemeris,
    format: Format,
    options: &Options,
    diagnostics: &mut dyn Diagnostics,
) -> Result<(), Failure> {
    ephemeris.name = options.name.clone().or(ephemeris.name.take());
    ephemeris.id = options.id.clone().or(ephemeris.id.take());
    if !format.has(Feature::PositionsAlone) {
        interpolate::add_velocities(ephemeris, diagnostics)?;
    }
    interpolate::select_epochs(ephemeris, options, diagnostics)?;
    frame::change_frame(ephemeris, format, options, diagnostics)?;
    for segment in &mut ephemeris.segments {
        segment.scale = options.scale.unwrap_or(segment.scale);
    }
    Ok(())
}

/// Reads a trajectory, gives it what it leaves open, and says what had to be assumed.
fn load(
    source: ObservationSource,
    options: &Options,
    diagnostics: &mut dyn Diagnostics,
) -> Result<TrajectoryFile, Failure> {
    let (path, mut file) = input::read(source, options.object.as_deref(), diagnostics)?;
    let (input, ephemeris) = (&options.input, &mut file.ephemeris);
    ephemeris.conventions = input.conventions.or(ephemeris.conventions);
    if options.object.is_some() && ephemeris.name.is_none() && ephemeris.id.is_none() {
        let problem = "--object is not used, since the input names no object";
        diagnostics.warn(format!("{problem}; --name gives the output one"));
    }
    let inertial = Frame::inertial(ephemeris.conventions.unwrap_or_default());
    if file.unstated.epoch && input.epoch.is_none() {
        return Err(Failure::input(format!(
            "{path:?} has only elapsed times; give their zero, as in --epoch \"2024-03-01T00:00:00 UTC\""
        )));
    }
    let defaults = ["", "Earth", inertial.name()];
    for (flag, default) in input.flags(file.unstated).into_iter().zip(defaults) {
        let Flag { name, subject, .. } = flag;
        if flag.is_needed && !flag.is_given {
            diagnostics.warn(format!(
                "the input leaves its {subject} open, so it is taken as {default}; {name} gives another"
            ));
        } else if flag.is_given && !flag.is_needed {
            diagnostics.warn(format!(
                "{name} is not used, since the input states its {subject}"
            ));
        }
    }
    if let Some((epoch, scale)) = input.epoch {
        file.assume_epoch(epoch, scale);
    }
    file.assume_center(input.center.unwrap_or(Body::Earth));
    file.assume_frame(input.frame.unwrap_or(inertial));
    if file.unstated.frame {
        let problem = "SPICE's J2000 is GCRF or EME2000; give one of those as --input-frame";
        return Err(Failure::input(problem));
    }
    let scale = options.scale.unwrap_or(Scale::Tdb);
    file.assume_scale(scale).map_err(Failure::input)?;
    Ok(file)
}
