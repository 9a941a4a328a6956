//! STK's ephemeris file.

mod lines;
pub(super) mod write;

use hifitime::Epoch;
use orbitrace_environment::time::Scale;
use orbitrace_environment::{Body, Frame};

use self::lines::{Parts, sort_lines};
use crate::clock::parse_reading;
use crate::description::Parsed;
use crate::numbered_line::NumberedLine;
use crate::read::itrf_names;
use crate::read::names::{KNOWN_CENTERS, KNOWN_FRAMES, NamedAxes, center_of};
use crate::read::rows::{Reversal, Row, into_segments, later};
use crate::text::quoted;
use crate::{Format, FormatError, Interpolation, Result, Segment, TrajectoryFile};

/// A boundary and a row may be written with different numbers of digits.
const SAME_TIME_S: f64 = 1e-6;

pub(super) fn read_from(text: &str, line: NumberedLine<'_>, _: Option<&str>) -> Option<Parsed> {
    line.begins_with("STK.V.").then(|| read(text, line.number))
}

fn read(text: &str, first: usize) -> Result<TrajectoryFile> {
    let mut file = TrajectoryFile::new(Format::Stk);
    let parts = sort_lines(text, first, &mut file)?;
    let Some(last) = parts.rows.last() else {
        return Ok(file);
    };
    let missing = || parts.rows[0].error("no ScenarioEpoch comes before the states", "add it");
    let origin = read_epoch(parts.keys.get("scenarioepoch").ok_or_else(missing)?)?;
    let (pattern, axes) = parts.pattern(&mut file)?;
    let date = parts.keys.get("coordinatesystemepoch");
    let is_frozen = parts.word("coordinatesystem").ends_with("ofepoch");
    let is_of_date = !matches!(axes, NamedAxes::Known(frame) if frame != Frame::Teme);
    if let Some(line) = date.filter(|_| is_of_date && !is_frozen) {
        file.warn_at(
            line.number,
            "CoordinateSystemEpoch is not used, since the axes are those of each state's date; \
             they turn by 50″ a year",
        );
    }
    let date = date.filter(|_| is_frozen);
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
        let passed = parts
            .boundaries_s
            .partition_point(|it| *it < last_s - SAME_TIME_S);
        let boundary_s = parts.boundaries_s.get(passed).copied().unwrap_or(f64::NAN);
        let is_boundary = (boundary_s - last_s).abs() <= SAME_TIME_S;
        let is_between = !is_boundary && last_s < boundary_s && boundary_s < time_s - SAME_TIME_S;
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
        row.starts_segment =
            is_between || (is_boundary && time_s == last_s) || parts.gaps_s.contains(&time_s);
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
    file.ephemeris.segments = into_segments(rows, &pattern, Reversal::Damage, &mut file)?;
    Ok(file)
}

fn read_epoch(line: &NumberedLine<'_>) -> Result<Epoch> {
    parse_reading(line.text, Scale::Utc)
        .map_err(|error| line.time_error(&error, "write it as 1 Mar 2024 00:00:00.000"))
}

impl Parts<'_> {
    /// A key's value in small letters, which is empty if the key is absent.
    fn word(&self, key: &str) -> String {
        self.keys
            .get(key)
            .map(|line| line.text.to_ascii_lowercase())
            .unwrap_or_default()
    }

    fn unsupported(&self, key: &str, what: &str, remedy: &str) -> FormatError {
        let line = self.keys.get(key).unwrap_or(&self.rows[0]);
        let value = quoted(&self.word(key));
        line.error(format!("the {what} {value} is not supported"), remedy)
    }

    fn units_per_km(&self) -> Result<f64> {
        match self.word("distanceunit").as_str() {
            "" | "meters" | "m" => Ok(1e3),
            "kilometers" | "km" => Ok(1.0),
            "feet" | "ft" => Ok(1e3 / 0.3048),
            "nauticalmiles" => Ok(1.0 / 1.852),
            _ => Err(self.unsupported("distanceunit", "unit", "export it in Meters or Kilometers")),
        }
    }

    fn pattern(&self, file: &mut TrajectoryFile) -> Result<(Segment, NamedAxes)> {
        if !matches!(self.word("timeformat").as_str(), "" | "epsec") {
            return Err(self.unsupported("timeformat", "time format", "export it in EpSec"));
        }
        match self.word("timescale").as_str() {
            "" | "utc" => {}
            "tai" => file.warn(
                "TimeScale TAI is taken for the elapsed times, and ScenarioEpoch as UTC; \
                 if that is in TAI too, every epoch is read up to 37 s late"
                    .into(),
            ),
            _ => {
                return Err(self.unsupported(
                    "timescale",
                    "time scale",
                    "export it without TimeScale",
                ));
            }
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
        pattern.realisation = itrf_names::realisation(&system, file);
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
