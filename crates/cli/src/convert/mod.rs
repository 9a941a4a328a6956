mod frame;
mod interpolate;

use std::io::Write;
use std::path::{Path, PathBuf};

use orbitrace::formats::{Ephemeris, Format, Interpolation, TrajectoryFile};
use orbitrace::hifitime::{Duration, Epoch};
use orbitrace::time::{Scale, parse_duration};
use orbitrace::{Body, Frame};
use serde_json::{Value, json};

use crate::input::{self, Orientation, read_trajectory};
use crate::{Failure, Report};

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("target").required(true)))]
pub(crate) struct Arguments {
    /// A trajectory: OEM, OPM, SP3, STK, SPK, CSV, Parquet or a GMAT report
    input: PathBuf,
    /// The file to write: .csv, .parquet, .oem, .xml, .opm, .opm.xml, .e, .sp3 or .bsp
    #[arg(group = "target")]
    output: Option<PathBuf>,
    /// The same, as an option
    #[arg(short = 'o', long = "output", value_name = "FILE", group = "target")]
    output_option: Option<PathBuf>,
    /// The object to read from a file of several
    #[arg(long, value_name = "NAME", allow_negative_numbers = true)]
    object: Option<String>,
    /// The time zero of an input that has only elapsed times
    #[arg(long, value_parser = input::epoch)]
    epoch: Option<(Epoch, Scale)>,
    /// The centre of an input that names none [default: Earth]
    #[arg(long, value_name = "BODY", value_parser = input::body)]
    input_center: Option<Body>,
    /// The frame of an input that names none [default: the inertial one of the conventions]
    #[arg(long, value_name = "FRAME", value_parser = input::frame)]
    input_frame: Option<Frame>,
    /// Write the states about this body
    #[arg(long, value_name = "BODY", value_parser = input::body)]
    center: Option<Body>,
    /// Write the states in this frame
    #[arg(long, value_parser = input::frame)]
    frame: Option<Frame>,
    /// Write the epochs in this time scale
    #[arg(long, value_parser = input::scale)]
    scale: Option<Scale>,
    /// Interpolate to this step, such as "60 s"
    #[arg(long, value_parser = parse_duration, conflicts_with = "at")]
    step: Option<Duration>,
    /// Write only the state at this epoch
    #[arg(long, value_name = "EPOCH", value_parser = input::epoch)]
    at: Option<(Epoch, Scale)>,
    /// Give the object this name
    #[arg(long)]
    name: Option<String>,
    /// Give the object this id: a designator, an SP3 code such as L52, or a NAIF code
    #[arg(long, allow_negative_numbers = true)]
    id: Option<String>,
    #[command(flatten)]
    orientation: Orientation,
}

pub(crate) struct Outcome {
    formats: [Format; 2],
    path: PathBuf,
    ephemeris: Ephemeris,
}

fn warn(warning: impl std::fmt::Display) {
    crate::tell(format_args!("warning: {warning}"));
}

pub(crate) fn run(arguments: &Arguments) -> Result<Outcome, Failure> {
    let path = arguments
        .output
        .iter()
        .chain(&arguments.output_option)
        .next()
        .cloned()
        .unwrap_or_default();
    let format = Format::from_extension(&path).map_err(Failure::input)?;
    crate::output::spare(&arguments.orientation.inputs(&[&arguments.input]), [&path])?;
    let mut file = load(arguments)?;
    if (file.format == Format::Stk) != (format == Format::Stk) {
        // Programs read Hermite's degree in an OEM and its samples in STK's file differently.
        for segment in &mut file.ephemeris.segments {
            segment
                .interpolation
                .take_if(|it| matches!(it, Interpolation::Hermite(_)));
        }
    }
    adapt(&mut file.ephemeris, format, arguments)?;
    write(&file.ephemeris, format, &path)?;
    Ok(Outcome {
        formats: [file.format, format],
        path,
        ephemeris: file.ephemeris,
    })
}

pub(crate) fn load(arguments: &Arguments) -> Result<TrajectoryFile, Failure> {
    let mut file = read_trajectory(&arguments.input, arguments.object.as_deref())?;
    file.ephemeris.conventions = arguments
        .orientation
        .conventions
        .or(file.ephemeris.conventions);
    if arguments.object.is_some() && file.ephemeris.name.is_none() && file.ephemeris.id.is_none() {
        warn("--object is not used, since the input names no object; --name gives the output one");
    }
    fill_in(&mut file, arguments)?;
    Ok(file)
}

/// Makes a trajectory what the options and the format ask for.
pub(crate) fn adapt(
    ephemeris: &mut Ephemeris,
    format: Format,
    arguments: &Arguments,
) -> Result<(), Failure> {
    ephemeris.name = arguments.name.clone().or(ephemeris.name.take());
    ephemeris.id = arguments.id.clone().or(ephemeris.id.take());
    if !format.is_table() && format != Format::Sp3 {
        interpolate::add_velocities(ephemeris)?;
    }
    interpolate::select_epochs(ephemeris, arguments)?;
    frame::change_frame(ephemeris, format, arguments)?;
    for segment in &mut ephemeris.segments {
        segment.scale = arguments.scale.unwrap_or(segment.scale);
    }
    Ok(())
}

pub(crate) fn write(ephemeris: &Ephemeris, format: Format, path: &Path) -> Result<(), Failure> {
    let warnings = ephemeris.write(format, path);
    warnings
        .map_err(|error| crate::output::creation_failure(path, error))?
        .iter()
        .for_each(warn);
    Ok(())
}

/// Gives the file what it leaves open, and says what had to be assumed.
fn fill_in(file: &mut TrajectoryFile, arguments: &Arguments) -> Result<(), Failure> {
    let open = file.unstated;
    let inertial = Frame::inertial(file.ephemeris.conventions.unwrap_or_default());
    if open.epoch && arguments.epoch.is_none() {
        return Err(Failure::input(format!(
            "{:?} has only elapsed times; give their zero, as in --epoch \"2024-03-01T00:00:00 UTC\"",
            arguments.input
        )));
    }
    for (option, what, is_open, is_given, default) in [
        (
            "--epoch",
            "epochs",
            open.epoch,
            arguments.epoch.is_some(),
            "",
        ),
        (
            "--input-center",
            "centre",
            open.center,
            arguments.input_center.is_some(),
            "Earth",
        ),
        (
            "--input-frame",
            "frame",
            open.frame,
            arguments.input_frame.is_some(),
            inertial.name(),
        ),
    ] {
        if is_open && !is_given {
            warn(format_args!(
                "the input leaves its {what} open, so it is taken as {default}; {option} gives another"
            ));
        } else if is_given && !is_open {
            warn(format_args!(
                "{option} is not used, since the input states its {what}"
            ));
        }
    }
    arguments
        .epoch
        .inspect(|(epoch, scale)| file.assume_epoch(*epoch, *scale));
    file.assume_center(arguments.input_center.unwrap_or(Body::Earth));
    file.assume_frame(arguments.input_frame.unwrap_or(inertial));
    if file.unstated.frame {
        return Err(Failure::input(
            "SPICE's J2000 is GCRF or EME2000; give one of those as --input-frame",
        ));
    }
    file.assume_scale(arguments.scale.unwrap_or(Scale::Tdb))
        .map_err(Failure::input)
}

impl Outcome {
    fn states(&self) -> usize {
        if self.formats[1].is_single_state() {
            1
        } else {
            self.ephemeris.records().count()
        }
    }
}

impl Report for Outcome {
    fn write_text(&self, output: &mut dyn Write) -> Result<(), Failure> {
        let (first, [from, to]) = (&self.ephemeris.segments[0], self.formats);
        Ok(writeln!(
            output,
            "wrote {} state{} from {from} to {} as {to}, in {} about {}",
            self.states(),
            if self.states() == 1 { "" } else { "s" },
            self.path.display(),
            first.frame_label(),
            first.center
        )?)
    }

    fn to_json(&self) -> Result<Value, Failure> {
        let first = &self.ephemeris.segments[0];
        Ok(json!({
            "input_format": self.formats[0].name(),
            "output": {
                "path": self.path.to_string_lossy(),
                "format": self.formats[1].name(),
                "frame": first.frame.label(first.center),
                "realisation": first.realisation.map(|it| it.to_string()),
            },
            "states": self.states(),
            "segments": self.ephemeris.segments.len(),
            "start_epoch": crate::summary::epoch_with_scale(first.records[0].epoch, first.scale)?,
            "center": first.center.name(),
        }))
    }
}
