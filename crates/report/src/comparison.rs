//! The page of a comparison.

use std::iter::zip;
use std::path::Path;

use orbitrace_analysis::compare::{CompareOptions, Comparison, Sample, Spread, describe_length};
use orbitrace_environment::Environment;
use orbitrace_environment::time::describe_duration;
use orbitrace_formats::TrajectoryFile;

use super::block::{Block, Tone};
use super::clock::Clock;
use super::page::Page;
use super::plot::{Chart, Mark};
use super::series::Series;
use super::text::PARTS;

const FILE_HEADINGS: [&str; 8] = [
    "", "file", "format", "object", "states", "centre", "frame", "scale",
];

/// The HTML page of a [`Comparison`].
///
/// Make it before [`compare`](orbitrace_analysis::compare::compare) uses up the files, since it describes them as they were read.
#[derive(Clone, Debug)]
pub struct ComparisonPage {
    /// The tolerance on the position, if the page is to give a verdict.
    pub max_position_m: Option<f64>,
    /// The same on the velocity. It counts only if both files have velocities.
    pub max_velocity_m_s: Option<f64>,
    title: String,
    files: Vec<Vec<String>>,
    warnings: Vec<String>,
    /// Whether a file or an option names the centre, and the frame.
    is_named: [bool; 2],
    environment: Environment,
}

/// The position or the velocity.
struct Quantity {
    name: &'static str,
    /// What turns a unit of length into its unit.
    per: &'static str,
    spread: Spread,
    tolerance: Option<f64>,
    difference: fn(&Sample) -> Option<[f64; 3]>,
}

impl Quantity {
    fn describe(&self, value: f64) -> String {
        describe_length(value) + self.per
    }

    /// Whether it is within its tolerance, and the same in words.
    fn verdict(&self) -> Option<(bool, String)> {
        let (largest, tolerance) = (self.spread.total.max, self.tolerance?);
        let verb = if largest <= tolerance {
            "is within"
        } else {
            "exceeds"
        };
        let [found, allowed] = [largest, tolerance].map(|it| self.describe(it));
        let text = format!("{}: {found} {verb} the tolerance of {allowed}", self.name);
        Some((largest <= tolerance, text))
    }

    fn table(&self, samples: &[Sample], clock: &Clock) -> Block {
        let extents = zip(PARTS, self.spread.parts);
        let rows = [("total", self.spread.total)].into_iter().chain(extents);
        let rows = rows.map(|(name, it)| {
            let [largest, rms, last] = [it.max, it.rms, it.last].map(|it| self.describe(it));
            let when = samples.get(it.max_index).map(|it| clock.date(it.elapsed_s));
            vec![name.into(), largest, rms, last, when.unwrap_or_default()]
        });
        Block::table(&["B − A", "largest", "RMS", "final", "largest at"], rows)
    }

    fn add_section(&self, page: &mut Page, samples: &[Sample], clock: &Clock) {
        let (unit, unit_m) = [("km", 1e3), ("m", 1.0), ("mm", 1e-3)]
            .into_iter()
            .find(|(_, unit_m)| self.spread.total.max >= *unit_m)
            .unwrap_or(("µm", 1e-6));
        let unit = &format!("{unit}{}", self.per);
        let (mut total, mut error, mut parts) = <(Series, Series, [Series; 3])>::default();
        for sample in samples {
            let [x, y, z] = (self.difference)(sample).unwrap_or([f64::NAN; 3]);
            total.push(sample.elapsed_s, x.hypot(y).hypot(z) / unit_m);
            error.push(sample.elapsed_s, sample.interpolation_error_m / unit_m);
            for (series, part) in zip(&mut parts, [x, y, z]) {
                series.push(sample.elapsed_s, part / unit_m);
            }
        }
        let mut distance = Chart::new("Total difference", unit)
            .series("total", Mark::Line, &total)
            .level("tolerance", self.tolerance.map(|it| it / unit_m));
        if self.per.is_empty() && error.extremes().is_some_and(|it| it.max[1] > 0.0) {
            distance = distance.series("likely error of the interpolation", Mark::Line, &error);
        }
        let components = zip(PARTS, &parts).fold(
            Chart::new("Parts, B − A", unit),
            |chart, (name, series)| chart.series(name, Mark::Line, series),
        );
        let mut blocks = vec![
            page.charts([distance, components]),
            self.table(samples, clock),
        ];
        blocks.extend(page.thinning(&total));
        page.section(self.name, blocks);
    }
}

fn file_row(label: &str, name: &str, file: &TrajectoryFile) -> Vec<String> {
    let ephemeris = &file.ephemeris;
    let names: Vec<_> = ephemeris
        .name
        .iter()
        .chain(&ephemeris.id)
        .cloned()
        .collect();
    let mut row = vec![
        label.to_owned(),
        name.to_owned(),
        file.format.to_string(),
        names.join(", "),
        ephemeris.records().count().to_string(),
    ];
    if let Some(first) = ephemeris.segments.first() {
        let cells = [
            (file.unstated.center, first.center.to_string()),
            (file.unstated.frame, first.frame.label(first.center)),
            (
                file.unstated.epoch || file.unstated.scale,
                first.scale.to_string(),
            ),
        ];
        row.extend(cells.map(|(is_open, text)| if is_open { "not stated".into() } else { text }));
    }
    row
}

impl ComparisonPage {
    /// For the files A and B, each with the name to show, and with no tolerances.
    pub fn new(files: [(&str, &TrajectoryFile); 2], options: &CompareOptions) -> Self {
        let (mut rows, mut warnings) = (Vec::new(), Vec::new());
        for (label, (name, file)) in zip(["A", "B"], files) {
            rows.push(file_row(label, name, file));
            warnings.extend(file.warnings.iter().map(|it| format!("{label}: {it}")));
        }
        let [a, b] = files.map(|(name, _)| {
            let last = Path::new(name).file_name().and_then(|it| it.to_str());
            last.unwrap_or(name)
        });
        let [first, second] = files.map(|(_, file)| file.unstated);
        Self {
            max_position_m: None,
            max_velocity_m_s: None,
            title: format!("{a} and {b}"),
            files: rows,
            warnings,
            is_named: [
                options.center.is_some() || !(first.center && second.center),
                options.frame.is_some() || !(first.frame && second.frame),
            ],
            environment: options.environment.clone(),
        }
    }

    /// The page, with the outcome of comparing the files.
    pub fn to_html(&self, comparison: &Comparison) -> String {
        let samples = &comparison.samples;
        let elapsed_s = samples.last().map_or(0.0, |last| last.elapsed_s);
        let origin = samples.first().map(|it| it.epoch).zip(comparison.scale);
        let clock = Clock::new(origin, [0.0, elapsed_s]);
        let plural = if samples.len() == 1 { "" } else { "s" };
        let mut subtitle = format!(
            "Compared at {} epoch{plural} over {}",
            samples.len(),
            describe_duration(elapsed_s)
        );
        subtitle.extend(origin.map(|(_, scale)| format!(", from {} {scale}", clock.date(0.0))));

        let quantities = self.quantities(comparison);
        let (within, verdicts): (Vec<_>, Vec<_>) =
            quantities.iter().filter_map(Quantity::verdict).unzip();
        let (outcome, tone) = match within.iter().min() {
            None => ("no tolerance given", Tone::Neutral),
            Some(true) => ("passed", Tone::Good),
            Some(false) => ("failed", Tone::Bad),
        };
        let mut page = Page::new(&self.title, &subtitle, outcome, tone, clock);
        let headlines = quantities.iter().flat_map(|it| {
            let total = it.spread.total;
            [
                ("largest", total.max),
                ("RMS", total.rms),
                ("final", total.last),
            ]
            .map(|(label, value)| (format!("{}, {label}", it.name), it.describe(value)))
        });
        let cause = comparison.diagnosis.as_ref().map(|it| &it.message);
        let summary = [
            Block::headlines(headlines),
            Block::notice("Verdict", tone, &verdicts),
            Block::notice("Likely cause", Tone::Notable, cause.as_slice()),
            Block::notice("Notes", Tone::Neutral, &comparison.notes),
            Block::notice("Warnings", Tone::Notable, &self.warnings),
        ];
        page.section("Summary", summary);
        for quantity in &quantities {
            quantity.add_section(&mut page, samples, &clock);
        }
        let files = Block::table(&FILE_HEADINGS, self.files.clone());
        page.section("Files", [files]);
        page.section("Model", [self.model(comparison)]);
        page.into_html()
    }

    fn quantities(&self, comparison: &Comparison) -> Vec<Quantity> {
        let position = Quantity {
            name: "Position",
            per: "",
            spread: comparison.position_m,
            tolerance: self.max_position_m,
            difference: |sample| Some(sample.position_m),
        };
        let velocity = comparison.velocity_m_s.map(|spread| Quantity {
            name: "Velocity",
            per: "/s",
            spread,
            tolerance: self.max_velocity_m_s,
            difference: |sample| sample.velocity_m_s,
        });
        [position].into_iter().chain(velocity).collect()
    }

    fn model(&self, comparison: &Comparison) -> Block {
        let environment = self
            .environment
            .clone()
            .with_conventions(comparison.conventions);
        let (center, constants) = (comparison.center, environment.constants());
        let (gm_km3_s2, radius_km) = (constants.gm_km3_s2(center), constants.radius_km(center));
        let [center_remark, frame_remark] = self.is_named.map(|is_named| {
            if is_named {
                ""
            } else {
                ", as a stand-in, since neither file names one"
            }
        });
        let frame = comparison.frame.label(center);
        let axes = "radial, in-track and cross-track on the orbit of A; velocities are inertial";
        let error = describe_length(comparison.interpolation_error_m);
        Block::facts([
            ("centre", format!("{center}{center_remark}")),
            ("frame", frame + frame_remark),
            ("differences", format!("B less A, {axes}")),
            (
                "interpolation",
                format!("the largest likely error is {error}"),
            ),
            ("conventions", comparison.conventions.name().to_owned()),
            ("ephemeris", environment.ephemeris_name().to_owned()),
            ("EOP", environment.earth_orientation().name().to_owned()),
            (
                center.name(),
                format!("GM {gm_km3_s2} km³/s², radius {radius_km} km"),
            ),
        ])
    }
}
