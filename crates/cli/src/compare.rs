use std::io::Write;
use std::path::PathBuf;

use orbitrace::ObservationSource;
use orbitrace::commands::Failure;
use orbitrace::commands::compare::{self, Options, Outcome};
use orbitrace::compare::describe_length;
use orbitrace::formats::Format;
use orbitrace_environment::time::describe_duration;

use crate::input::{self, Orientation, Unstated};
use crate::terminal::{Terminal, Written};

#[derive(clap::Args)]
#[command(mut_args = help_for_two_files)]
pub(crate) struct Arguments {
    #[arg(help = format!("A trajectory: {}", Format::readable()))]
    a: PathBuf,
    /// Another, in any of those formats. The differences are B less A
    b: PathBuf,
    /// Exit with 1 if the positions differ by more, such as "1 cm"
    #[arg(long, value_name = "LENGTH", value_parser = length)]
    max_position: Option<f64>,
    /// Exit with 1 if the velocities differ by more, such as "1 mm/s"
    #[arg(long, value_name = "SPEED", value_parser = speed)]
    max_velocity: Option<f64>,
    /// The object to read from a file of several. Give it twice for one from A and another from B
    #[arg(long, value_name = "NAME", allow_negative_numbers = true)]
    object: Vec<String>,
    #[command(flatten)]
    unstated: Unstated,
    /// Write a page with plots of the differences, which opens in a browser and works offline
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    #[command(flatten)]
    orientation: Orientation,
}

fn help_for_two_files(argument: clap::Arg) -> clap::Arg {
    let help = match argument.get_id().as_str() {
        "epoch" => {
            "The time zero of a file that has only elapsed times [default: the other file's start]"
        }
        "input_center" => "The centre of a file that names none [default: the other file's]",
        "input_frame" => "The frame of a file that names none [default: the other file's]",
        _ => return argument,
    };
    argument.help(help)
}

/// In metres.
fn length(text: &str) -> Result<f64, String> {
    let text = text.trim();
    let number = text.trim_end_matches(char::is_alphabetic);
    let unit_m = match &text[number.len()..] {
        "km" => Some(1e3),
        "m" => Some(1.0),
        "cm" => Some(1e-2),
        "mm" => Some(1e-3),
        "um" | "µm" | "μm" => Some(1e-6),
        "nm" => Some(1e-9),
        _ => None,
    };
    let is_length = |it: &f64| it.is_finite() && *it >= 0.0;
    let value = number.trim().parse().ok().filter(is_length);
    let remedy = "write a number that is not negative and a unit (km, m, cm, mm, um or nm), such as \"1 cm\"";
    Ok(value.ok_or(remedy)? * unit_m.ok_or(remedy)?)
}

/// In m/s.
fn speed(text: &str) -> Result<f64, String> {
    let value = text.trim().strip_suffix("/s").map(length);
    let remedy = "write a number that is not negative and a unit, such as \"1 mm/s\"";
    Ok(value.and_then(Result::ok).ok_or(remedy)?)
}

pub(crate) fn run(arguments: Arguments, terminal: &mut Terminal) -> Result<bool, Failure> {
    let mut options = Options::default();
    options.max_position_m = arguments.max_position;
    options.max_velocity_m_s = arguments.max_velocity;
    options.input = input::options(arguments.unstated, arguments.orientation);
    (options.objects, options.report) = (arguments.object, arguments.report);
    let sources = [arguments.a, arguments.b].map(ObservationSource::File);
    let outcome = compare::run(sources, &options, terminal)?;
    terminal.print(&outcome, |text| describe(&outcome, text))?;
    Ok(outcome.passed)
}

fn describe(outcome: &Outcome, text: &mut dyn Write) -> Written {
    for (file, label) in outcome.files.iter().zip(["A", "B"]) {
        let (path, format, states) = (file.path.display(), file.format, file.states);
        writeln!(text, "{label:<13}{path}: {format}, {states} states")?;
    }
    let span = describe_duration(outcome.elapsed_s);
    write!(text, "compared     {} epochs over {span}", outcome.samples)?;
    if let Some(start) = outcome.start_epoch {
        write!(text, " from {}", start.text()?)?;
    }
    let headings = format!("{:>14}{:>14}{:>14}", "largest", "RMS", "final");
    writeln!(text, "\n\nB − A        {headings}   largest after")?;

    let mut remarks = Vec::from_iter(outcome.notes.iter().map(|it| ("note", it.clone())));
    let cause = outcome.diagnosis.iter();
    remarks.extend(cause.map(|it| ("likely cause", it.message.clone())));
    let (position_m, velocity_m_s) = (Some(&outcome.position_m), outcome.velocity_m_s.as_ref());
    let tolerance = &outcome.tolerance;
    for (name, per, spread, limit) in [
        ("position", "", position_m, tolerance.position_m),
        ("velocity", "/s", velocity_m_s, tolerance.velocity_m_s),
    ] {
        let Some(spread) = spread else { continue };
        let describe = |value| describe_length(value) + per;
        for (label, extent) in [
            (name, &spread.total),
            ("  radial", &spread.radial),
            ("  in-track", &spread.along_track),
            ("  cross-track", &spread.cross_track),
        ] {
            let [max, rms, last] = [extent.max, extent.rms, extent.r#final].map(describe);
            let when = describe_duration(extent.max_elapsed_s);
            writeln!(text, "{label:<13}{max:>14}{rms:>14}{last:>14}   {when}")?;
        }
        if let Some(limit) = limit {
            let (verdict, verb) = match spread.total.max <= limit {
                true => ("passed", "is within"),
                false => ("FAILED", "exceeds"),
            };
            let [found, limit] = [spread.total.max, limit].map(describe);
            remarks.push((verdict, format!("{name}: {found} {verb} {limit}")));
        }
    }
    let report = outcome.report.iter();
    remarks.extend(report.map(|path| ("report", path.display().to_string())));
    if !remarks.is_empty() {
        writeln!(text)?;
    }
    for (label, remark) in remarks {
        writeln!(text, "{label:<13}{remark}")?;
    }
    Ok(())
}
