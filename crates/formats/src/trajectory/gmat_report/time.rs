//! The times of a GMAT report, and how well they are known.

use hifitime::{Epoch, TimeUnits};
use orbitrace_environment::time::{Scale, duration_from_seconds, seconds_of};

use super::columns::DateColumn;
use crate::Result;
use crate::clock::{GMAT_ROUNDING_S, GmatClock, j2000_tt, parse_reading, reading_of_mjd};
use crate::numbered_line::NumberedLine;
use crate::read::rows::Row;

pub(super) fn read_date(
    column: DateColumn,
    line: NumberedLine<'_>,
    words: &[&str],
) -> Result<Epoch> {
    let scale = match column.clock {
        GmatClock::A1 => Scale::Tai,
        GmatClock::Known(Scale::Tdb) => Scale::Tt,
        GmatClock::Known(scale) => scale,
    };
    let reading = if column.is_gregorian {
        parse_reading(&words[column.place..column.place + 4].join(" "), scale)
    } else {
        let days = line.real(Some(words[column.place]), "the date")?;
        let origin = GmatClock::ORIGIN_MJD;
        let later_days = days - days.floor() + origin.fract();
        reading_of_mjd(days.floor() + origin.floor(), later_days, scale)
    };
    let epoch = reading
        .map_err(|error| line.time_error(&error, "mend the date, or fetch the file again"))?;
    Ok(match column.clock {
        GmatClock::A1 => epoch - duration_from_seconds(GmatClock::A1_MINUS_TAI_S),
        GmatClock::Known(Scale::Tdb) => {
            let centuries = seconds_of(epoch - j2000_tt()) / (36_525.0 * 86_400.0);
            let [first_s, second_s] = GmatClock::tdb_terms_s(centuries);
            epoch - duration_from_seconds(first_s + second_s)
        }
        GmatClock::Known(_) => epoch,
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
