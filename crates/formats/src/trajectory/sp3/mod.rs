//! SP3-a to SP3-d, with the liberties that laser-ranging and DORIS centres take.

mod accuracy;
mod frame;
mod states;
pub(super) mod write;

use hifitime::TimeUnits;
use orbitrace_environment::time::{Scale, parse_epoch};

use self::accuracy::Accuracy;
use self::states::{Content, Entry};
use crate::clock::scale_named;
use crate::numbered_line::{MEND, NumberedLine};
use crate::read::itrf_names;
use crate::read::names::read_note;
use crate::{Format, FormatError, Result, TrajectoryFile};

const MANOEUVRE_COLUMN: usize = 78;
const PREDICTION_COLUMN: usize = 79;

pub(super) fn is_first_line(line: &str) -> bool {
    matches!(
        line.as_bytes(),
        [
            b'#',
            b'a'..=b'd' | b'A'..=b'D' | b' ',
            b'P' | b'V' | b'p' | b'v' | b' ',
            b'1' | b'2',
            b'0'..=b'9',
            ..,
        ]
    )
}

/// The comments keep their case, since one may hold the name.
fn in_capitals(text: &str) -> String {
    let mut capitals = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let start = capitals.len();
        capitals.push_str(line);
        if !line.trim_start().starts_with("/*") {
            capitals[start..].make_ascii_uppercase();
        }
    }
    capitals
}

pub(super) fn read(text: &str, object: Option<&str>) -> Result<TrajectoryFile> {
    let mut file = TrajectoryFile::new(Format::Sp3);
    let text = &in_capitals(text);
    let mut lines = NumberedLine::all(text).map(|it| NumberedLine {
        text: it.text.trim(),
        ..it
    });
    let first = lines.next().unwrap_or(NumberedLine::at(1));
    let fields: Vec<_> = first
        .text
        .get(3..)
        .unwrap_or("")
        .split_whitespace()
        .collect();
    let stated = first.whole(fields.get(6).copied(), "the number of epochs")?;
    let (mut content, mut last, mut is_closed) = (Content::default(), first, false);
    let (mut accuracy, mut commented_frame) = (Accuracy::default(), None);
    for line in lines {
        if is_closed {
            file.warn_at(line.number, "what follows EOF is not read");
            break;
        }
        last = line;
        if content.epochs.is_empty() {
            commented_frame = commented_frame.or(frame::label_in_comment(line.text));
        }
        match line.text.as_bytes() {
            b"EOF" => is_closed = true,
            [b'*', ..] => content.add_epoch(line, &mut file)?,
            [b'P' | b'V', ..] => content.add_vector(line)?,
            [b'%', b'C', ..] if content.clock.is_none() => {
                content.clock = Some(read_clock(line, &mut file)?)
            }
            [b'/', b'*', ..] => read_note(&line.text[2..], &mut file),
            [b'%', b'/', b'*', ..] | [b'E', b'P' | b'V', ..] => {}
            [b'#' | b'+' | b'%', ..] if content.epochs.is_empty() => accuracy.read(line.text),
            _ => return Err(line.error("this is no line of an SP3 file", MEND)),
        }
    }
    let found = content.epochs.len();
    if !is_closed {
        if found < stated || content.line_counts[1] < content.line_counts[0].max(1) {
            let problem = format!("the file ends without EOF, at epoch {found} of {stated}");
            return Err(last.error(problem, "fetch it again"));
        }
        file.warn_at(last.number, "there is no EOF line");
    }
    if found != stated {
        file.warn(format!(
            "line {}: the header counts {stated} epochs, and there are {found}",
            first.number
        ));
    }
    let label = frame::label(first.text);
    let axes = frame::axes(label, first, &content, &mut file)?;
    let realisation =
        itrf_names::realisation(commented_frame.as_deref().unwrap_or(label), &mut file);
    let ids: Vec<_> = content
        .satellites
        .iter()
        .map(|(id, _)| vec![id.clone()])
        .collect();
    if let Some((id, entries)) = content.satellites.get(file.choose(&ids, object)?) {
        file.ephemeris.id = Some(id.clone());
        file.ephemeris.segments = content.segments(entries, axes, &mut file)?;
        for segment in &mut file.ephemeris.segments {
            segment.realisation = realisation.filter(|_| segment.frame.spins());
        }
        accuracy.warn(id, entries, &mut file);
    }
    Ok(file)
}

/// Version a has only GPS satellites, and gives their bare numbers.
pub(super) fn satellite_id(field: &str) -> String {
    field
        .strip_prefix(' ')
        .map_or(field.into(), |number| format!("G{number}"))
        .replace(' ', "0")
}

fn read_clock(line: NumberedLine<'_>, file: &mut TrajectoryFile) -> Result<(Scale, i64)> {
    let name = line.text.split_whitespace().nth(3).unwrap_or_default();
    Ok(match name {
        // Versions a and b have no such field. These systems keep within 100 ns of GPS time.
        "CCC" | "GAL" | "QZS" | "IRN" => (Scale::Gps, 0),
        "BDT" => (Scale::Gps, 14),
        "GLO" => {
            file.warn("GLO time is taken as UTC, as in RINEX, without Moscow's three hours".into());
            (Scale::Utc, 0)
        }
        _ => (
            line.value(
                Some(name),
                "the time system",
                "GPS, UTC or TAI",
                scale_named,
            )?,
            0,
        ),
    })
}

/// Three numbers in their columns, or else between spaces with the same count of decimals.
fn read_vector(line: NumberedLine<'_>) -> Result<[f64; 3]> {
    let rest = line.text.get(4..).unwrap_or("");
    let field = |index: usize| {
        let ends_there = !rest.as_bytes().get(42).is_some_and(u8::is_ascii_digit);
        rest.get(14 * index..14 * index + 14)
            .filter(|it| it.as_bytes()[7] == b'.' && ends_there)
    };
    let mut words = [0, 1, 2].map(field);
    if words.contains(&None) {
        let mut spaced = rest.split_whitespace();
        words = words.map(|_| spaced.next());
        let decimals = words.map(|word| word.and_then(|it| Some(it.split_once('.')?.1.len())));
        if decimals
            .iter()
            .any(|count| count.is_none() || *count != decimals[0])
        {
            return Err(line.error("it does not have three whole numbers in SP3's form", MEND));
        }
    }
    let [x, y, z] = [("x", words[0]), ("y", words[1]), ("z", words[2])]
        .map(|(what, word)| line.real(word, what));
    Ok([x?, y?, z?])
}

impl Content {
    fn add_epoch(&mut self, line: NumberedLine<'_>, file: &mut TrajectoryFile) -> Result<()> {
        let mut words = line.text[1..].split_whitespace();
        let [year, month, day, hour, minute] =
            ["the year", "the month", "the day", "the hour", "the minute"]
                .map(|what| line.whole(words.next(), what));
        let (date, hour, minute) = (
            format!("{:04}-{:02}-{:02}", year?, month?, day?),
            hour?,
            minute?,
        );
        let second = line.real(words.next(), "the second")?;
        let (scale, behind_s) = *self.clock.get_or_insert((Scale::Gps, 0));
        let parse = |hour: usize, minute: usize, second: f64| {
            parse_epoch(&format!(
                "{date}T{hour:02}:{minute:02}:{second:012.9} {scale}"
            ))
        };
        let (epoch, _) = parse(hour, minute, second).or_else(|error| {
            // Some producers round a field up, and do not carry.
            let (carried_s, parsed) = match (hour, minute) {
                (24, 0) => (3600, parse(23, 0, second)),
                (_, 60) => (60, parse(hour, 59, second)),
                _ if second == 60.0 => (1, parse(hour, minute, 59.0)),
                _ => (0, Err(error)),
            };
            let (epoch, scale) = parsed.map_err(|error| line.time_error(&error, MEND))?;
            file.warn("hour 24, minute 60 or second 60 is read as the start of the next".into());
            Ok::<_, FormatError>((epoch + carried_s.seconds(), scale))
        })?;
        let epoch = epoch + behind_s.seconds();
        if self.epochs.last().is_some_and(|last| *last >= epoch) {
            return Err(line.error("this epoch is not after the one before it", MEND));
        }
        self.epochs.push(epoch);
        self.line_counts = [self.line_counts[1], 0];
        Ok(())
    }

    fn add_vector(&mut self, line: NumberedLine<'_>) -> Result<()> {
        let vector = read_vector(line)?;
        let (Some(epoch), Some(id)) = (self.epochs.len().checked_sub(1), line.text.get(1..4))
        else {
            return Err(line.error("a state comes before the first epoch", MEND));
        };
        let id = satellite_id(id);
        let index = self
            .satellites
            .iter()
            .position(|(known, _)| *known == id)
            .unwrap_or_else(|| {
                self.satellites.push((id, Vec::new()));
                self.satellites.len() - 1
            });
        let entries = &mut self.satellites[index].1;
        self.line_counts[1] += 1;
        match (
            line.text.starts_with('P'),
            entries.last_mut().filter(|it| it.epoch == epoch),
        ) {
            (true, None) => entries.push(Entry {
                line: line.number,
                epoch,
                position_km: vector,
                velocity: None,
                manoeuvred: line.text.as_bytes().get(MANOEUVRE_COLUMN) == Some(&b'M'),
                is_predicted: line.text.as_bytes().get(PREDICTION_COLUMN) == Some(&b'P'),
                sigma_exponent: accuracy::sigma_exponent(line.text),
            }),
            (
                false,
                Some(Entry {
                    velocity: velocity @ None,
                    ..
                }),
            ) => *velocity = Some(vector),
            _ => {
                return Err(line.error(
                    "the line of an epoch or of a position is missing above",
                    MEND,
                ));
            }
        }
        Ok(())
    }
}
