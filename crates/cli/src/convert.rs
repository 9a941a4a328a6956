use std::path::PathBuf;

use orbitrace::ObservationSource;
use orbitrace::commands::{Failure, convert, parse};
use orbitrace::formats::Format;
use orbitrace::hifitime::{Duration, Epoch};
use orbitrace::time::{Scale, parse_duration};
use orbitrace::{Body, Frame};

use crate::input::{self, Orientation, Unstated};
use crate::terminal::{Terminal, plural};

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("target").required(true)))]
pub(crate) struct Arguments {
    #[arg(help = format!("A trajectory: {}", Format::readable()))]
    input: PathBuf,
    #[arg(group = "target", help = format!("The file to write: {}", Format::writable()))]
    output: Option<PathBuf>,
    /// The same, as an option
    #[arg(short = 'o', long = "output", value_name = "FILE", group = "target")]
    output_option: Option<PathBuf>,
    /// The object to read from a file of several
    #[arg(long, value_name = "NAME", allow_negative_numbers = true)]
    object: Option<String>,
    #[command(flatten)]
    unstated: Unstated,
    /// Write the states about this body
    #[arg(long, value_name = "BODY", value_parser = parse::body)]
    center: Option<Body>,
    /// Write the states in this frame
    #[arg(long, value_parser = parse::frame)]
    frame: Option<Frame>,
    /// Write the epochs in this time scale
    #[arg(long, value_parser = parse::scale)]
    scale: Option<Scale>,
    /// Interpolate to this step, such as "60 s"
    #[arg(long, value_parser = parse_duration, conflicts_with = "at")]
    step: Option<Duration>,
    /// Write only the state at this epoch
    #[arg(long, value_name = "EPOCH", value_parser = parse::epoch)]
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

pub(crate) fn run(arguments: Arguments, terminal: &mut Terminal) -> Result<(), Failure> {
    let mut options = convert::Options::default();
    options.input = input::options(arguments.unstated, arguments.orientation);
    (options.object, options.scale) = (arguments.object, arguments.scale);
    (options.center, options.frame) = (arguments.center, arguments.frame);
    (options.step, options.at) = (arguments.step, arguments.at.map(|(epoch, _)| epoch));
    (options.name, options.id) = (arguments.name, arguments.id);
    let path = arguments.output.or(arguments.output_option);
    let (source, path) = (
        ObservationSource::File(arguments.input),
        path.unwrap_or_default(),
    );
    let outcome = convert::run(source, &path, &options, terminal)?;
    terminal.print(&outcome, |text| {
        let (count, from, to) = (outcome.states, outcome.input_format, outcome.output.format);
        let (path, frame, center) = (path.display(), &outcome.frame_label, outcome.center);
        write!(text, "wrote {count} state{} from {from} ", plural(count))?;
        writeln!(text, "to {path} as {to}, in {frame} about {center}")?;
        Ok(())
    })
}
