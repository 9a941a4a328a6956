//! STK's ephemeris file.

use std::collections::HashMap;

use hifitime::Epoch;
use orbitrace_environment::time::Scale;
use orbitrace_environment::{Body, Conventions, Frame};

use super::names::{KNOWN_CENTERS, KNOWN_FRAMES, NamedAxes, center_of, noted, read_note};
use super::rows::{Reversal, Row, into_segments, later};
use crate::clock::{parse_reading, scale_named};
use crate::numbered_line::NumberedLine;
use crate::write::{GAP_NOTE, SCALE_NOTE};
use crate::{Format, FormatError, Interpolation, Segment, TrajectoryFile};

const KEYS: [&str; 10] = [
    "numberofephemerispoints",
    "scenarioepoch",
    "centralbody",
    "coordinatesystem",
    "coordinatesystemepoch",
    "distanceunit",
    "interpolationmethod",
    "interpolationsamplesm1",
    "interpolationorder",
    "timeformat",
];

/// The file's lines, sorted by their part.
#[derive(Default)]
struct Parts<'a> {
    /// Each with only its value as text.
    keys: HashMap<String, NumberedLine<'a>>,
    boundaries_s: Vec<f64>,
    /// The times at which the states resume. The format has no gaps, so a comment gives them.
    gaps_s: Vec<f64>,
    /// The numbers of a row, after its time.
    columns: usize,
    rows: Vec<NumberedLine<'a>>,
    scale: Option<Scale>,
}

#[derive(PartialEq)]
enum Section {
    Header,
    Boundaries,
    States,
    /// A block of something else, to be passed over.
    Other,
}

pub(super) fn read(text: &str, first: usize) -> Result<TrajectoryFile, FormatError> {
    let mut file = TrajectoryFile::new(Format::Stk);
    let parts = sort_lines(text, first, &mut file)?;
    let Some(last) = parts.rows.last() else {
        return Ok(file);
    };
    let missing = || parts.rows[0].error("no ScenarioEpoch comes before the states", "add it");
    let origin = read_epoch(parts.keys.get("scenarioepoch").ok_or_else(missing)?)?;
    let (pattern, axes) = parts.pattern(&mut file)?;
    let date = parts.keys.get("coordinatesystemepoch");
    let date = date.filter(|_| parts.word("coordinatesystem").ends_with("ofepoch"));
    let (date, per_km) = (date.map(read_epoch).transpose()?, parts.units_per_km()?);

    let mut rows: Vec<Row> = Vec::new();
    let mut last_s = f64::NAN;
    for line in &parts.rows {
        let mut words = line.text.split_whitespace();
        let time_s = line.real(words.next(), "the time")?;
        let mut numbers = [0.0; 9];
        for (index, number) in numbers[..parts.columns].iter_mut().enumerate() {
            let what = ["a position", "a velocity", "an acceleration"][index / 3];
            *number = line.real(words.next(), what)? / per_km;
        }
        if words.next().is_some() {
            let problem = format!("the row has more than a time and {} numbers", parts.columns);
            return Err(line.error(problem, "mend it, or the keyword above the rows"));
        }
        let state = std::array::from_fn(|index| numbers[index]);
        let mut row = Row::new(*line, later(*line, origin, time_s)?, state)?;
        axes.turn(&mut row.record, date);
        let is_boundary = parts
            .boundaries_s
            .binary_search_by(|it| it.total_cmp(&last_s))
            .is_ok();
        if is_boundary
            && time_s != last_s
            && let [.., _, before] = &rows[..]
            && !before.starts_segment
        {
            // A boundary that has only one state shares it.
            rows.push(Row {
                starts_segment: true,
                ..*before
            });
        }
        row.starts_segment = (is_boundary && time_s == last_s) || parts.gaps_s.contains(&time_s);
        rows.push(row);
        last_s = time_s;
    }
    if let Some(line) = parts.keys.get("numberofephemerispoints") {
        let (stated, found) = (
            line.whole(Some(line.text), "the number of points")?,
            parts.rows.len(),
        );
        if stated != found {
            file.warn(format!(
                "line {}: the header counts {stated} states, and there are {found}",
                last.number
            ));
        }
    }
    file.ephemeris.segments = into_segments(rows, &pattern, Reversal::Damage)?;
    Ok(file)
}

fn sort_lines<'a>(
    text: &'a str,
    first: usize,
    file: &mut TrajectoryFile,
) -> Result<Parts<'a>, FormatError> {
    let (mut parts, mut section, mut last) =
        (Parts::default(), Section::Header, NumberedLine::at(first));
    for line in NumberedLine::all(text).filter(|line| line.number > first) {
        last = line;
        let text = line.text.trim();
        if let Some(comment) = text.strip_prefix('#') {
            parts.read_comment(comment, file);
            continue;
        } else if !text.starts_with(|it: char| it.is_ascii_alphabetic()) {
            match section {
                Section::States => parts.rows.push(line),
                Section::Boundaries => parts
                    .boundaries_s
                    .push(line.real(Some(text), "a boundary")?),
                Section::Header => {
                    return Err(line.error(
                        "numbers come before the keyword that names them",
                        "add EphemerisTimePosVel above them",
                    ));
                }
                Section::Other => {}
            }
            continue;
        }
        let (word, value) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        let (key, value) = (word.to_ascii_lowercase(), value.trim());
        let shown = format!("{:?}", format!("{text:.40}"));
        match (key.as_str(), value.to_ascii_lowercase().as_str()) {
            ("end", "ephemeris") => {
                parts.boundaries_s.sort_by(f64::total_cmp);
                return Ok(parts);
            }
            ("begin", "ephemeris") => {}
            ("end", _) => section = Section::Header,
            ("begin", "segmentboundarytimes") => section = Section::Boundaries,
            ("begin", "attitude") => {
                return Err(line.error("it holds attitudes, not a trajectory", "give an .e file"));
            }
            ("ephemeristimepos" | "ephemeristimeposvel" | "ephemeristimeposvelacc", _) => {
                (section, parts.columns) = (Section::States, key.len() - "ephemeristime".len());
            }
            _ if key.starts_with("ephemeris") => {
                let remedy = "export it as EphemerisTimePosVel";
                return Err(line.error(format!("{shown} is not supported"), remedy));
            }
            _ if KEYS.contains(&key.as_str()) => {
                parts.keys.insert(
                    key,
                    NumberedLine {
                        text: value,
                        ..line
                    },
                );
            }
            _ if key == "begin"
                || key.starts_with("covariancetime")
                || key.starts_with("stateerror") =>
            {
                file.warn(format!(
                    "line {}: the block {shown} is not read",
                    line.number
                ));
                section = Section::Other;
            }
            _ if section == Section::States => {
                return Err(line.error(
                    format!("{shown} is no state"),
                    "mend the line, or fetch the file again",
                ));
            }
            _ => file.warn(format!("line {}: {shown} is ignored", line.number)),
        }
    }
    Err(last.error("the file ends before END Ephemeris", "fetch it again"))
}

fn read_epoch(line: &NumberedLine<'_>) -> Result<Epoch, FormatError> {
    parse_reading(line.text, Scale::Utc)
        .map_err(|error| line.time_error(&error, "write it as 1 Mar 2024 00:00:00.000"))
}

impl Parts<'_> {
    fn read_comment(&mut self, comment: &str, file: &mut TrajectoryFile) {
        read_note(comment, file);
        self.gaps_s
            .extend(noted(comment, GAP_NOTE).and_then(|it| it.parse::<f64>().ok()));
        self.scale = self
            .scale
            .or(noted(comment, SCALE_NOTE).and_then(scale_named));
        if noted(comment, "WrittenBy").is_some_and(|it| it.starts_with("GMAT")) {
            file.ephemeris.conventions = Some(Conventions::Gmat);
            file.epoch_rounding_s = super::gmat_time::CLOCK_ROUNDING_S;
        }
    }

    /// A key's value in small letters, which is empty if the key is absent.
    fn word(&self, key: &str) -> String {
        self.keys
            .get(key)
            .map(|line| line.text.to_ascii_lowercase())
            .unwrap_or_default()
    }

    fn unsupported(&self, key: &str, what: &str, remedy: &str) -> FormatError {
        let line = self.keys.get(key).unwrap_or(&self.rows[0]);
        line.error(
            format!(
                "the {what} {:?} is not supported",
                format!("{:.40}", self.word(key))
            ),
            remedy,
        )
    }

    fn units_per_km(&self) -> Result<f64, FormatError> {
        match self.word("distanceunit").as_str() {
            "" | "meters" | "m" => Ok(1e3),
            "kilometers" | "km" => Ok(1.0),
            "feet" | "ft" => Ok(1e3 / 0.3048),
            "nauticalmiles" => Ok(1.0 / 1.852),
            _ => Err(self.unsupported("distanceunit", "unit", "export it in Meters or Kilometers")),
        }
    }

    fn pattern(&self, file: &mut TrajectoryFile) -> Result<(Segment, NamedAxes), FormatError> {
        if !matches!(self.word("timeformat").as_str(), "" | "epsec") {
            return Err(self.unsupported("timeformat", "time format", "export it in EpSec"));
        }
        let center = match self.word("centralbody").as_str() {
            "" => Some(Body::Earth),
            name => center_of(name, file),
        };
        let center =
            center.ok_or_else(|| self.unsupported("centralbody", "centre", KNOWN_CENTERS))?;
        let system = self.word("coordinatesystem");
        if system.is_empty() {
            file.warn(
                "it names no CoordinateSystem, so it is taken as Fixed, as STK takes it".into(),
            );
        }
        let is_frozen = self.keys.contains_key("coordinatesystemepoch");
        let axes = match system.as_str() {
            // The Moon's are its mean-Earth axes.
            "" | "fixed" => Some(NamedAxes::fixed(center)).filter(|_| center != Body::Moon),
            "inertial" if matches!(center, Body::Earth | Body::Sun) => {
                Some(NamedAxes::Known(Frame::Gcrf))
            }
            "trueofepoch" | "meanofepoch" if is_frozen => {
                NamedAxes::of(&system.replace("epoch", "date"), center)
            }
            name => NamedAxes::of(name, center),
        };
        let what = format!("coordinate system of {center}");
        let axes = axes.ok_or_else(|| self.unsupported("coordinatesystem", &what, KNOWN_FRAMES))?;
        let mut pattern = Segment::new(
            center,
            axes.frame(file),
            self.scale.unwrap_or(Scale::Utc),
            Vec::new(),
        );
        pattern.has_velocity = self.columns > 3;
        let order = self.word("interpolationsamplesm1").parse::<u8>();
        let order = order
            .or(self.word("interpolationorder").parse())
            .ok()
            .map(usize::from);
        pattern.interpolation = match self.word("interpolationmethod").as_str() {
            "lagrange" => order.map(Interpolation::Lagrange),
            "hermite" => order.map(|order| Interpolation::Hermite(2 * order + 1)),
            _ => None,
        };
        Ok((pattern, axes))
    }
}
