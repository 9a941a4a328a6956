//! The output of GMAT's `ReportFile`.

mod columns;
mod time;

use orbitrace_environment::time::Scale;
use orbitrace_environment::{Body, Constants, Conventions, Frame, Geodetic};

use self::columns::{DateColumn, Header, StateColumns, system_named, words, words_and_phrases};
use self::time::{read_date, settle_epochs};
use crate::clock::{GmatClock, j2000_tt};
use crate::description::Parsed;
use crate::ephemeris::two_body::state_of;
use crate::numbered_line::{MEND, NumberedLine};
use crate::read::ending;
use crate::read::itrf_names;
use crate::read::names::NamedAxes;
use crate::read::rows::{Reversal, Row, into_segments, later};
use crate::{Format, FormatError, Result, Segment, TrajectoryFile};

pub(super) fn read_from(
    text: &str,
    line: NumberedLine<'_>,
    object: Option<&str>,
) -> Option<Parsed> {
    is_header(line.text).then(|| read(text, object))
}

fn is_header(line: &str) -> bool {
    Header::of(line).is_some_and(|header| {
        let has_time = header.date("").is_some() || header.elapsed("").is_some();
        has_time
            || header
                .columns
                .iter()
                .any(|it| !it.object.is_empty() && it.quantity == "X")
    })
}

/// How to read the rows under a header.
struct Layout<'a> {
    date: Option<DateColumn>,
    elapsed: Option<(usize, f64)>,
    system: &'a str,
    state: StateColumns,
    center: Option<Body>,
}

impl<'a> Layout<'a> {
    fn of(header: &Header<'a>, object: &str) -> Option<Self> {
        let (date, elapsed) = (header.date(object), header.elapsed(object));
        let (system, state) = header
            .state(object)
            .filter(|_| date.is_some() || elapsed.is_some())?;
        let center = match state {
            StateColumns::Cartesian(_) | StateColumns::Geodetic(_) => None,
            StateColumns::Keplerian { .. } => Some(header.center_of_elements(object)?),
        };
        let center = system_named(system).map(|(center, _)| center).or(center);
        Some(Self {
            date,
            elapsed,
            system,
            state,
            center,
        })
    }

    fn has_velocity(&self) -> bool {
        self.state.places().len() == 6
    }

    /// Rows of layouts that agree in this make one trajectory.
    fn kind(&self) -> (bool, bool, &'a str) {
        (self.date.is_some(), self.has_velocity(), self.system)
    }

    fn row(&self, line: NumberedLine<'_>, words: &[&str]) -> Result<Row> {
        let number = |place: usize| line.real(Some(words[place]), &format!("word {}", place + 1));
        let elapsed = self
            .elapsed
            .map(|(place, unit_s)| Ok::<_, FormatError>(number(place)? * unit_s));
        let elapsed_s = elapsed.transpose()?.unwrap_or(f64::NAN);
        let epoch = match self.date {
            Some(date) => read_date(date, line, words)?,
            None => later(line, j2000_tt(), elapsed_s)?,
        };
        let mut state = [0.0; 6];
        for (value, place) in state.iter_mut().zip(self.state.places()) {
            *value = number(*place)?;
        }
        let constants = Constants::of(Conventions::Gmat);
        if let StateColumns::Geodetic(_) = self.state {
            let [latitude_deg, longitude_deg, height_km, ..] = state;
            let place = Geodetic {
                latitude_deg,
                longitude_deg,
                height_km,
            };
            let position_km = place.position_km(
                constants.radius_km(Body::Earth),
                constants.flattening(Body::Earth),
            );
            state[..3].copy_from_slice(position_km.as_slice());
        } else if let StateColumns::Keplerian { is_mean, .. } = self.state {
            let gm_km3_s2 = constants.gm_km3_s2(self.center.unwrap_or(Body::Earth));
            state = state_of(state, is_mean, gm_km3_s2)
                .ok_or_else(|| line.error("these elements give no orbit", MEND))?;
        }
        let mut row = Row::new(line, epoch, state)?;
        row.record.elapsed_s = elapsed_s;
        Ok(row)
    }
}

fn read(text: &str, object: Option<&str>) -> Result<TrajectoryFile> {
    let mut file = TrajectoryFile::new(Format::GmatReport);
    let mut headers: Vec<(NumberedLine<'_>, Header<'_>)> = Vec::new();
    for line in NumberedLine::all(text).filter(|line| is_header(line.text)) {
        if !headers.iter().any(|(known, _)| known.text == line.text) {
            headers.extend(Header::of(line.text).map(|header| (line, header)));
        }
    }
    let mut objects = Vec::new();
    for (_, header) in &headers {
        for column in header
            .columns
            .iter()
            .filter(|it| matches!(it.quantity, "X" | "INC" | "Latitude"))
        {
            let names = vec![column.object.to_owned()];
            if !objects.contains(&names) && Layout::of(header, column.object).is_some() {
                objects.push(names);
            }
        }
    }
    let name = objects
        .get(file.choose(&objects, object)?)
        .map_or("", |names| &names[0]);
    let layouts = headers
        .iter()
        .filter_map(|(_, header)| Layout::of(header, name));
    let Some(best) = layouts.min_by_key(|it| (it.date.is_none(), !it.has_velocity())) else {
        return Err(headers
            .first()
            .map_or(NumberedLine::at(1), |(line, _)| *line)
            .error(
                "this GMAT report has no trajectory",
                "report a time with X, Y and Z, with SMA, ECC, INC, RAAN, AOP and TA in inertial axes, or with Latitude, Longitude and Altitude",
            ));
    };
    let (mut rows, digits) = read_rows(text, name, &best, &mut file)?;
    ending::check_table(&mut file, text)?;
    file.epoch_rounding_s = settle_epochs(&mut rows, best.date, digits);

    let axes = system_named(best.system).map(|(_, axes)| axes);
    (file.unstated.center, file.unstated.frame) = (best.center.is_none(), axes.is_none());
    file.unstated.epoch = best.date.is_none();
    let axes = axes.unwrap_or(NamedAxes::Known(Frame::Gcrf));
    if file.unstated.epoch && !matches!(axes, NamedAxes::Known(_)) {
        return Err(headers[0].0.error(
            "axes of date need a column of dates",
            "report A1ModJulian too",
        ));
    }
    rows.iter_mut()
        .for_each(|row| axes.turn(&mut row.record, None));
    let scale = match best.date.map(|date| date.clock) {
        Some(GmatClock::Known(scale)) => scale,
        _ => Scale::Tai,
    };
    let mut pattern = Segment::new(
        best.center.unwrap_or(Body::Earth),
        axes.frame(&mut file),
        scale,
        Vec::new(),
    );
    if let Some(axes) = best
        .system
        .get("Earth".len()..)
        .filter(|_| pattern.frame == Frame::Itrf)
    {
        pattern.realisation = itrf_names::realisation(axes.trim_start_matches('_'), &mut file);
    }
    pattern.has_velocity = best.has_velocity();
    file.ephemeris.segments = into_segments(rows, &pattern, Reversal::NewSegment, &mut file)?;
    file.ephemeris.name = Some(name.to_owned());
    file.ephemeris.conventions = Some(Conventions::Gmat);
    Ok(file)
}

/// The rows that are of the same kind as `best`, and the most digits that any number has.
fn read_rows(
    text: &str,
    name: &str,
    best: &Layout<'_>,
    file: &mut TrajectoryFile,
) -> Result<(Vec<Row>, usize)> {
    // Each Report command writes its header once, so in a loop the rows of several alternate.
    let mut seen: Vec<(&str, usize, Option<Layout<'_>>)> = Vec::new();
    let (mut rows, mut digits, mut passed_over) = (Vec::new(), 0, Vec::new());
    let (mut last, mut follows_header) = (NumberedLine::at(1), false);
    for line in NumberedLine::all(text) {
        last = line;
        if let Some(header) = Header::of(line.text) {
            let layout = Layout::of(&header, name).filter(|it| it.kind() == best.kind());
            seen.retain(|(known, ..)| *known != line.text);
            seen.push((line.text, header.width, layout));
            follows_header = true;
            continue;
        }
        let fits = |words: &Vec<&str>| seen.iter().any(|(_, width, _)| *width == words.len());
        let words = Some(words_and_phrases(line.text))
            .filter(fits)
            .unwrap_or_else(|| words(line.text));
        let mut fitting = seen
            .iter()
            .rev()
            .filter(|(_, width, _)| *width == words.len());
        match fitting.next() {
            Some((.., Some(layout))) => {
                rows.push(layout.row(line, &words)?);
                let counted = |word: &&str| {
                    let mantissa = word.split(['e', 'E']).next().unwrap_or("");
                    mantissa
                        .trim_start_matches(['-', '0', '.'])
                        .bytes()
                        .filter(u8::is_ascii_digit)
                        .count()
                };
                digits = words.iter().map(counted).fold(digits, usize::max);
            }
            Some(_) => passed_over.push(line.number),
            None if seen.is_empty()
                || words.first().is_none_or(|it| {
                    !it.starts_with(|it: char| it.is_ascii_digit() || it == '-')
                }) =>
            {
                passed_over.push(line.number);
            }
            None => {
                let problem = format!(
                    "the row has {} words, which fits no header above it",
                    words.len()
                );
                return Err(line.error(problem, MEND));
            }
        }
        if !std::mem::take(&mut follows_header) && fitting.next().is_some() {
            file.warn("two of its headers have as many columns, so a row is read by the nearer one above it".into());
        }
    }
    if rows.is_empty() {
        return Err(last.error("the report ends before its first state", "fetch it again"));
    }
    if let Some(first) = passed_over.first() {
        let count = passed_over.len();
        file.warn(format!(
            "line {first}: rows of other reports, from here on, are passed over: {count}"
        ));
    }
    Ok((rows, digits))
}
