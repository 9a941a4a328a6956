use std::io::Write;
use std::path::PathBuf;

use orbitrace::compare::{CompareOptions, Comparison, Extent, Sample, Spread, describe_length};
use orbitrace::formats::Format;
use orbitrace::hifitime::Epoch;
use orbitrace::report::ComparisonPage;
use orbitrace::time::{Scale, format_epoch};
use orbitrace::{Body, Frame};
use orbitrace_environment::time::describe_duration;
use serde_json::{Value, json};

use crate::input::{self, Orientation, read_trajectory};
use crate::page::PageFile;
use crate::{Failure, Report};

const PARTS: [&str; 3] = ["radial", "in-track", "cross-track"];

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// A trajectory: OEM, OPM, SP3, STK, SPK, CSV, Parquet or a GMAT report
    a: PathBuf,
    /// Another, in any of those formats. The differences are B less A
    b: PathBuf,
    /// Exit with 1 if the positions differ by more, such as "1 cm"
    #[arg(long, value_name = "LENGTH", value_parser = input::length)]
    max_position: Option<f64>,
    /// Exit with 1 if the velocities differ by more, such as "1 mm/s"
    #[arg(long, value_name = "SPEED", value_parser = input::speed)]
    max_velocity: Option<f64>,
    /// The object to read from a file of several. Give it twice for one from A and another from B
    #[arg(long, value_name = "NAME", allow_negative_numbers = true)]
    object: Vec<String>,
    /// The time zero of a file that has only elapsed times [default: the other file's start]
    #[arg(long, value_parser = input::epoch)]
    epoch: Option<(Epoch, Scale)>,
    /// The centre of a file that names none [default: the other file's]
    #[arg(long, value_name = "BODY", value_parser = input::body)]
    input_center: Option<Body>,
    /// The frame of a file that names none [default: the other file's]
    #[arg(long, value_name = "FRAME", value_parser = input::frame)]
    input_frame: Option<Frame>,
    /// Write a page with plots of the differences, which opens in a browser and works offline
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    #[command(flatten)]
    orientation: Orientation,
}

pub(crate) struct Outcome {
    /// Each with its format and its number of states.
    files: [(PathBuf, Format, usize); 2],
    pub comparison: Comparison,
    max_position_m: Option<f64>,
    max_velocity_m_s: Option<f64>,
    report: Option<PathBuf>,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Outcome, Failure> {
    if arguments.object.len() > 2 {
        return Err(Failure::input(
            "there are two files; give --object once or twice",
        ));
    }
    let inputs = arguments.orientation.inputs(&[&arguments.a, &arguments.b]);
    crate::output::spare(&inputs, &arguments.report)?;
    let report = arguments.report.as_deref().map(PageFile::create);
    let report = report.transpose()?;
    let a = read_trajectory(&arguments.a, arguments.object.first().map(String::as_str))?;
    let b = read_trajectory(&arguments.b, arguments.object.last().map(String::as_str))?;
    for (option, is_given, is_needed) in [
        (
            "--epoch",
            arguments.epoch.is_some(),
            a.unstated.epoch || b.unstated.epoch,
        ),
        (
            "--input-center",
            arguments.input_center.is_some(),
            a.unstated.center || b.unstated.center,
        ),
        (
            "--input-frame",
            arguments.input_frame.is_some(),
            a.unstated.frame || b.unstated.frame,
        ),
    ] {
        if is_given && !is_needed {
            crate::tell(format_args!(
                "warning: {option} is not used, since both files state their own"
            ));
        }
    }
    let files = [(&arguments.a, &a), (&arguments.b, &b)]
        .map(|(path, file)| (path.clone(), file.format, file.ephemeris.records().count()));
    let mut options = CompareOptions::default();
    (options.epoch, options.conventions) = (arguments.epoch, arguments.orientation.conventions);
    (options.center, options.frame) = (arguments.input_center, arguments.input_frame);
    options.environment = arguments.orientation.environment()?;
    let names = [&arguments.a, &arguments.b].map(|path| path.to_string_lossy());
    let mut page = ComparisonPage::new([(&names[0], &a), (&names[1], &b)], &options);
    (page.max_position_m, page.max_velocity_m_s) = (arguments.max_position, arguments.max_velocity);
    let mut comparison = orbitrace::compare(a, b, &options).map_err(Failure::input)?;
    if arguments.max_velocity.is_some() && comparison.velocity_m_s.is_none() {
        return Err(Failure::input(
            "a file has no velocities; leave out --max-velocity",
        ));
    }
    let error_m = comparison.interpolation_error_m;
    if arguments
        .max_position
        .is_some_and(|limit_m| limit_m < error_m)
    {
        let error = describe_length(error_m);
        comparison.notes.push(format!(
            "the tolerance is finer than the interpolation, which may be off by {error}"
        ));
    }
    if let Some(report) = report {
        report.write(&page.to_html(&comparison))?;
    }
    Ok(Outcome {
        files,
        comparison,
        max_position_m: arguments.max_position,
        max_velocity_m_s: arguments.max_velocity,
        report: arguments.report.clone(),
    })
}

impl Outcome {
    /// The name, the unit's ending, the statistics and the tolerance of each quantity compared.
    fn quantities(&self) -> impl Iterator<Item = (&str, &str, Spread, Option<f64>)> {
        let velocity = self
            .comparison
            .velocity_m_s
            .map(|it| ("velocity", "/s", it, self.max_velocity_m_s));
        [(
            "position",
            "",
            self.comparison.position_m,
            self.max_position_m,
        )]
        .into_iter()
        .chain(velocity)
    }

    fn epoch_of(&self, sample: &Sample) -> Option<String> {
        let scale = self.comparison.scale?;
        Some(format!(
            "{} {scale}",
            format_epoch(sample.epoch, scale).ok()?
        ))
    }

    fn last(&self) -> &Sample {
        &self.comparison.samples[self.comparison.samples.len() - 1]
    }
}

impl Report for Outcome {
    fn passed(&self) -> bool {
        self.quantities()
            .all(|(.., spread, limit)| limit.is_none_or(|it| spread.total.max <= it))
    }

    fn write_text(&self, output: &mut dyn Write) -> Result<(), Failure> {
        let Comparison {
            samples,
            notes,
            diagnosis,
            ..
        } = &self.comparison;
        for ((path, format, states), label) in self.files.iter().zip(["A", "B"]) {
            writeln!(
                output,
                "{label:<13}{}: {format}, {states} states",
                path.display()
            )?;
        }
        let start = self
            .epoch_of(&samples[0])
            .map(|it| format!(" from {it}"))
            .unwrap_or_default();
        let span = describe_duration(self.last().elapsed_s);
        writeln!(
            output,
            "compared     {} epochs over {span}{start}",
            samples.len()
        )?;
        writeln!(
            output,
            "\n{:<13}{:>14}{:>14}{:>14}   largest after",
            "B − A", "largest", "RMS", "final"
        )?;
        for (name, per, spread, _) in self.quantities() {
            let parts = PARTS.iter().map(|it| format!("  {it}")).zip(spread.parts);
            for (label, extent) in [(name.to_owned(), spread.total)].into_iter().chain(parts) {
                let [largest, rms, last] =
                    [extent.max, extent.rms, extent.last].map(|it| describe_length(it) + per);
                let when = describe_duration(samples[extent.max_index].elapsed_s);
                writeln!(
                    output,
                    "{label:<13}{largest:>14}{rms:>14}{last:>14}   {when}"
                )?;
            }
        }
        let mut remarks: Vec<_> = notes.iter().map(|note| ("note", note.clone())).collect();
        remarks.extend(
            diagnosis
                .iter()
                .map(|it| ("likely cause", it.message.clone())),
        );
        for (name, per, spread, limit) in self.quantities() {
            if let Some(limit) = limit {
                let (verdict, verb) = if spread.total.max <= limit {
                    ("passed", "is within")
                } else {
                    ("FAILED", "exceeds")
                };
                let [found, limit] = [spread.total.max, limit].map(|it| describe_length(it) + per);
                remarks.push((verdict, format!("{name}: {found} {verb} {limit}")));
            }
        }
        remarks.extend(
            self.report
                .iter()
                .map(|path| ("report", path.display().to_string())),
        );
        if !remarks.is_empty() {
            writeln!(output)?;
        }
        Ok(remarks
            .iter()
            .try_for_each(|(label, text)| writeln!(output, "{label:<13}{text}"))?)
    }

    fn to_json(&self) -> Result<Value, Failure> {
        let comparison = &self.comparison;
        let extent = |it: &Extent| {
            json!({
                "max": it.max, "rms": it.rms, "final": it.last,
                "max_elapsed_s": comparison.samples[it.max_index].elapsed_s,
            })
        };
        let spread = |it: &Spread| {
            json!({
                "total": extent(&it.total), "radial": extent(&it.parts[0]),
                "along_track": extent(&it.parts[1]), "cross_track": extent(&it.parts[2]),
            })
        };
        let (position, velocity) = (
            comparison.position_m.total,
            comparison.velocity_m_s.map(|it| it.total),
        );
        let files = self.files.each_ref().map(|(path, format, states)| {
            json!({ "path": path.to_string_lossy(), "format": format.name(), "states": states })
        });
        Ok(json!({
            "passed": self.passed(),
            "max_position_m": position.max,
            "rms_position_m": position.rms,
            "final_position_m": position.last,
            "max_velocity_m_s": velocity.map(|it| it.max),
            "rms_velocity_m_s": velocity.map(|it| it.rms),
            "final_velocity_m_s": velocity.map(|it| it.last),
            "position_m": spread(&comparison.position_m),
            "velocity_m_s": comparison.velocity_m_s.as_ref().map(spread),
            "tolerance": { "position_m": self.max_position_m, "velocity_m_s": self.max_velocity_m_s },
            "samples": comparison.samples.len(),
            "start_epoch": self.epoch_of(&comparison.samples[0]),
            "elapsed_s": self.last().elapsed_s,
            "interpolation_error_m": comparison.interpolation_error_m,
            "conventions": comparison.conventions.name(),
            "diagnosis": comparison.diagnosis.as_ref().map(|it| json!({ "cause": it.cause.name(), "message": it.message })),
            "notes": comparison.notes,
            "files": files,
            "report": self.report.as_ref().map(|path| path.to_string_lossy()),
        }))
    }
}
