//! Two-line element sets, and the states that SGP4 gives for them.

use hifitime::{Duration, Epoch};
use orbitrace_environment::time::{in_tai, parse_epoch, seconds_of};

use crate::text::blame_tabs;
use crate::{FormatError, Record};

const LINE_LENGTH: usize = 69;
const COPY_AGAIN: &str = "copy the line again from its source, with all its spaces";

/// A two-line element set, ready for SGP4 in its standard (AFSPC) mode.
#[derive(Clone, Debug)]
pub struct Tle {
    epoch: Epoch,
    model: sgp4::Constants,
}

impl Tle {
    /// Reads two lines, or three of which the first is a name.
    pub fn from_text(text: &str) -> Result<Self, FormatError> {
        Self::parse(&text.to_ascii_uppercase()).map_err(|error| blame_tabs(text, error))
    }

    fn parse(text: &str) -> Result<Self, FormatError> {
        let lines: Vec<&str> = text
            .lines()
            .map(str::trim)
            .filter(|it| !it.is_empty())
            .collect();
        let ([first, second] | [_, first, second]) = lines[..] else {
            return Err(FormatError::Content(format!(
                "a TLE has two lines, and this has {}; give one set, with or without its name",
                lines.len()
            )));
        };
        check_line(1, first)?;
        check_line(2, second)?;
        let elements = sgp4::Elements::from_tle(None, first.as_bytes(), second.as_bytes())
            .map_err(|error| FormatError::Content(format!("{error}; {COPY_AGAIN}")))?;
        if elements.ephemeris_type == 4 {
            let problem = "the TLE is of type 4, for SGP4-XP; use a set of type 0";
            return Err(FormatError::Content(problem.into()));
        }
        let model = sgp4::Constants::from_elements_afspc_compatibility_mode(&elements).map_err(
            |error| FormatError::Content(format!("SGP4 refuses the TLE: {error}; {COPY_AGAIN}")),
        )?;
        let stamp = elements.datetime.to_string().replace(' ', "T");
        let (epoch, _) = parse_epoch(&format!("{stamp} UTC"))?;
        // The eight decimals of its day are whole microseconds, which the crate can miss by a nanosecond.
        let epoch = epoch.round(Duration::from_microseconds(1.0));
        Ok(Self { epoch, model })
    }

    /// The epoch of the elements, in TAI.
    pub fn epoch(&self) -> Epoch {
        self.epoch
    }

    /// The state in TEME. Its elapsed time counts from the epoch of the elements.
    pub fn teme_at(&self, epoch: Epoch) -> Result<Record, FormatError> {
        let elapsed_s = seconds_of(in_tai(epoch) - self.epoch);
        let failure = |cause: &dyn std::fmt::Display| {
            FormatError::Content(format!(
                "SGP4 fails {:.1} days from the TLE's epoch ({cause}); use a TLE nearer to the date",
                elapsed_s / 86_400.0
            ))
        };
        let state = self
            .model
            .propagate_afspc_compatibility_mode(sgp4::MinutesSinceEpoch(elapsed_s / 60.0))
            .map_err(|error| failure(&error))?;
        if !state
            .position
            .iter()
            .chain(&state.velocity)
            .all(|it| it.is_finite())
        {
            return Err(failure(&"the state is not finite"));
        }
        Ok(Record {
            epoch,
            elapsed_s,
            position_km: state.position,
            velocity_km_s: state.velocity,
        })
    }
}

/// The faults that copying causes, which the sgp4 crate names less plainly.
fn check_line(number: u8, line: &str) -> Result<(), FormatError> {
    // Digits count as themselves, and a minus sign as one.
    let worth = |letter: char| letter.to_digit(10).unwrap_or(u32::from(letter == '-'));
    let checksum = line.chars().take(LINE_LENGTH - 1).map(worth).sum::<u32>() % 10;
    let problem = if let Some(letter) = line.chars().find(|letter| !letter.is_ascii()) {
        format!("has the character U+{:04X}", u32::from(letter))
    } else if !line.starts_with(&format!("{number} ")) {
        format!("does not begin with \"{number} \"")
    } else if line.len() != LINE_LENGTH {
        format!("has {} characters instead of {LINE_LENGTH}", line.len())
    } else if !line.ends_with(&checksum.to_string()) {
        let written = &line[LINE_LENGTH - 1..];
        format!("ends in the checksum {written}, but its digits give {checksum}")
    } else {
        return Ok(());
    };
    Err(FormatError::Content(format!(
        "line {number} of the TLE {problem}; {COPY_AGAIN}"
    )))
}
