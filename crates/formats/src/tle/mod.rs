//! Two-line element sets, and the states that SGP4 gives for them.

mod decay;
mod drag;

use std::f64::consts::TAU;

use hifitime::{Duration, Epoch};
use orbitrace_environment::time::{in_tai, parse_epoch, seconds_of};

use crate::text::blame_tabs;
use crate::{FormatError, Record, Result};
use drag::DragPolynomial;

const LINE_LENGTH: usize = 69;
const COPY_AGAIN: &str = "copy the line again from its source, with all its spaces";
/// By then a TLE of a low orbit is usually tens of kilometres off.
const STALE_DAYS: f64 = 14.0;
const MIN_PER_DAY: f64 = 1440.0;

/// A two-line element set, ready for SGP4 in its standard (AFSPC) mode.
#[derive(Clone, Debug)]
pub struct Tle {
    epoch: Epoch,
    model: sgp4::Constants,
    drag: DragPolynomial,
    period_min: f64,
    /// In a set of type 2 the US Space Force means Brouwer's mean motion, and others Kozai's.
    /// This is how fast the two readings part along the track.
    ambiguity_km_day: Option<f64>,
}

impl Tle {
    /// Reads two lines, or three of which the first is a name.
    pub fn from_text(text: &str) -> Result<Self> {
        Self::parse(&text.to_ascii_uppercase()).map_err(|error| blame_tabs(text, error))
    }

    fn parse(text: &str) -> Result<Self> {
        let lines: Vec<&str> = text
            .lines()
            .map(str::trim)
            .filter(|it| !it.is_empty())
            .collect();
        let ([first, second] | [_, first, second]) = lines[..] else {
            refuse!(
                "a TLE has two lines, and this has {}; give one set, with or without its name",
                lines.len()
            );
        };
        if lines.len() == 3 && [1, 2].iter().any(|it| check_line(*it, lines[0]).is_ok()) {
            refuse!("the TLE has three lines of elements; give one set, with or without its name");
        }
        check_line(1, first)?;
        check_line(2, second)?;
        let elements = sgp4::Elements::from_tle(None, first.as_bytes(), second.as_bytes())
            .map_err(|error| FormatError::Content(format!("{error}; {COPY_AGAIN}")))?;
        check_elements(&elements)?;
        let refusal = |error: &dyn std::fmt::Display| {
            FormatError::Content(format!("SGP4 refuses the TLE: {error}; {COPY_AGAIN}"))
        };
        let model = sgp4::Constants::from_elements_afspc_compatibility_mode(&elements)
            .map_err(|error| refusal(&error))?;
        let orbit = drag::mean_orbit(&elements).map_err(|error| refusal(&error))?;
        let stamp = elements.datetime.to_string().replace(' ', "T");
        let (epoch, _) = parse_epoch(&format!("{stamp} UTC"))?;
        // The eight decimals of its day are whole microseconds, which the crate can miss by a nanosecond.
        let epoch = epoch.round(Duration::from_microseconds(1.0));
        let radius_km = sgp4::WGS72.ae * (sgp4::WGS72.ke / orbit.mean_motion).powf(2.0 / 3.0);
        let parting_rad_day = elements.mean_motion * TAU - orbit.mean_motion * MIN_PER_DAY;
        Ok(Self {
            epoch,
            model,
            drag: DragPolynomial::new(&orbit, elements.drag_term),
            period_min: TAU / orbit.mean_motion,
            ambiguity_km_day: (elements.ephemeris_type == 2)
                .then_some(radius_km * parting_rad_day.abs()),
        })
    }

    /// The epoch of the elements, in TAI.
    pub fn epoch(&self) -> Epoch {
        self.epoch
    }

    /// The state in TEME. Its elapsed time counts from the epoch of the elements.
    ///
    /// The TLE is refused as decayed if SGP4 fails, goes under the surface or runs away at any time
    /// between the two epochs.
    pub fn teme_at(&self, epoch: Epoch) -> Result<Record> {
        let elapsed_s = seconds_of(in_tai(epoch) - self.epoch);
        let state = self.follow(elapsed_s / 60.0).map_err(|decay| {
            FormatError::Content(format!(
                "the TLE has decayed: SGP4 {} {:+.2} days from the TLE's epoch, and the state is wanted at {:+.2} days; \
                 use a TLE nearer to the date, or an epoch nearer to the TLE's",
                decay.cause,
                decay.minutes / MIN_PER_DAY,
                elapsed_s / 86_400.0
            ))
        })?;
        Ok(Record::new(
            epoch,
            elapsed_s,
            state.position,
            state.velocity,
        ))
    }

    /// Why the state at an epoch may be far off, if there is a reason.
    #[doc(hidden)]
    pub fn warning(&self, epoch: Epoch) -> Option<String> {
        let minutes = seconds_of(in_tai(epoch) - self.epoch) / 60.0;
        let age_days = minutes.abs() / MIN_PER_DAY;
        if age_days > STALE_DAYS {
            return Some(format!(
                "the epoch is {age_days:.0} days from that of the TLE, so the initial orbit may be far off"
            ));
        }
        if !self.drag.converges(minutes) {
            return Some(format!(
                "the TLE is near its decay, and SGP4's drag series does not hold {age_days:.2} days from its epoch, \
                 so the height may be off by tens of kilometres; use a TLE nearer to the date"
            ));
        }
        self.ambiguity_km_day.map(|parting_km_day| {
            format!(
                "the TLE is of type 2, and its mean motion is read as Kozai's, as in type 0; \
                 if its producer means Brouwer's, the orbit drifts by {parting_km_day:.0} km a day, so ask for type 0"
            )
        })
    }
}

/// What the sgp4 crate reads without a check.
fn check_elements(elements: &sgp4::Elements) -> Result<()> {
    let theory = match elements.ephemeris_type {
        // Types 2 and 3 name SGP4 and its deep-space part.
        0 | 2 | 3 => None,
        4 => Some("SGP4-XP"),
        _ => Some("another theory than SGP4"),
    };
    if let Some(theory) = theory {
        refuse!(
            "the TLE is of type {}, for {theory}; use a set of type 0",
            elements.ephemeris_type
        );
    }
    for (name, angle_deg, max_deg) in [
        ("inclination", elements.inclination, 180.0),
        ("node", elements.right_ascension, 360.0),
        ("argument of perigee", elements.argument_of_perigee, 360.0),
        ("mean anomaly", elements.mean_anomaly, 360.0),
    ] {
        if !(-max_deg..=max_deg).contains(&angle_deg) {
            refuse!("the TLE's {name} is {angle_deg}°, beyond {max_deg}°; {COPY_AGAIN}");
        }
    }
    Ok(())
}

/// The faults that copying causes, which the sgp4 crate names less plainly.
fn check_line(number: u8, line: &str) -> Result<()> {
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
    refuse!("line {number} of the TLE {problem}; {COPY_AGAIN}")
}
