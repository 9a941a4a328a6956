//! The times of a GMAT report, and how well they are known.

use hifitime::{Epoch, TimeUnits};
use orbitrace_environment::time::{Scale, duration_from_seconds, seconds_of};

use super::columns::{Clock, DateColumn};
use crate::FormatError;
use crate::clock::{GMAT_ROUNDING_S, j2000_tt, parse_reading, reading_of_mjd};
use crate::numbered_line::NumberedLine;
use crate::read::rows::Row;

const A1_MINUS_TAI_NS: i64 = 34_381_700;
/// GMAT counts from Julian Date 2 430 000.0, and the usual count from 2 400 000.5.
const MJD_OFFSET_DAYS: f64 = 29_999.5;

pub(super) fn read_date(
    column: DateColumn,
    line: NumberedLine<'_>,
    words: &[&str],
) -> Result<Epoch, FormatError> {
    let scale = match column.clock {
        Clock::A1 => Scale::Tai,
        Clock::Known(Scale::Tdb) => Scale::Tt,
        Clock::Known(scale) => scale,
    };
    let reading = if column.is_gregorian {
        parse_reading(&words[column.place..column.place + 4].join(" "), scale)
    } else {
        let days = line.real(Some(words[column.place]), "the date")?;
        reading_of_mjd(
            days.floor() + MJD_OFFSET_DAYS.floor(),
            days - days.floor() + MJD_OFFSET_DAYS.fract(),
            scale,
        )
    };
    let epoch = reading
        .map_err(|error| line.time_error(&error, "mend the date, or fetch the file again"))?;
    Ok(match column.clock {
        Clock::A1 => epoch - A1_MINUS_TAI_NS.nanoseconds(),
        Clock::Known(Scale::Tdb) => {
            // GMAT's TDB has two terms of the series, and is up to 40 µs from the whole.
            let centuries = seconds_of(epoch - j2000_tt()) / (36_525.0 * 86_400.0);
            let anomaly = (357.527_723_3 + 35_999.050_34 * centuries).to_radians();
            epoch
                - duration_from_seconds(1.658e-3 * anomaly.sin() + 1.385e-5 * (2.0 * anomaly).sin())
        }
        Clock::Known(_) => epoch,
    })
}

/// Refines dates to the millisecond by the elapsed times beside them. Gives the rounding that is left.
pub(super) fn settle_epochs(rows: &mut [Row], date: Option<DateColumn>, digits: usize) -> f64 {
    // A short report of round numbers does not show its precision.
    let relative = 5.0 * 0.1_f64.powi(digits.clamp(10, 17) as i32);
    let longest_s = rows
        .iter()
        .map(|row| row.record.elapsed_s.abs())
        .fold(0.0, f64::max);
    let elapsed_rounding_s = GMAT_ROUNDING_S + relative * longest_s;
    let date_rounding_s = match date {
        None => return elapsed_rounding_s,
        Some(date) if date.is_gregorian => 5e-4,
        Some(_) => return GMAT_ROUNDING_S + relative * 1e4 * 86_400.0,
    };
    let guess = rows[0].record.epoch - duration_from_seconds(rows[0].record.elapsed_s);
    let slack_s = date_rounding_s + elapsed_rounding_s;
    let (mut least_s, mut most_s) = (f64::MIN, f64::MAX);
    for Row { record, .. } in rows.iter() {
        let origin_s = seconds_of(record.epoch - guess) - record.elapsed_s;
        (least_s, most_s) = (
            least_s.max(origin_s - slack_s),
            most_s.min(origin_s + slack_s),
        );
        if origin_s.is_nan() || least_s > most_s {
            return date_rounding_s;
        }
    }
    let middle = guess + duration_from_seconds(0.5 * (least_s + most_s));
    // A script gives its epoch to the millisecond.
    let whole = middle.round(1.milliseconds());
    let is_whole = (least_s..=most_s).contains(&seconds_of(whole - guess));
    let origin = if is_whole { whole } else { middle };
    for Row { record, .. } in rows {
        record.epoch = origin + duration_from_seconds(record.elapsed_s);
    }
    elapsed_rounding_s
        + if is_whole {
            0.0
        } else {
            0.5 * (most_s - least_s)
        }
}
