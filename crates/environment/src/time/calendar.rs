use hifitime::Epoch;

use super::scale::{from_tai_ns, tai_ns};
use super::{
    NANOSECONDS_PER_DAY, NANOSECONDS_PER_SECOND, ORIGIN_MJD, Scale, TimeError, leap_seconds,
};

const NANOSECONDS_PER_MINUTE: i128 = 60 * NANOSECONDS_PER_SECOND;
const LAST_MINUTE_OF_DAY: i128 = 24 * 60 - 1;
const EXAMPLE: &str = "write it as \"2024-03-01T00:00:00 UTC\"";

/// Reads an ISO 8601 date and time followed by its scale, such as `2024-03-01T00:00:00 UTC`.
///
/// The time or its seconds may be left out, and `Z` means UTC. The result is in TAI, rounded to
/// the nanosecond.
pub fn parse_epoch(text: &str) -> Result<(Epoch, Scale), TimeError> {
    let (stamp, scale) = split_scale(text.trim())?;
    let (date, time) = stamp
        .split_once(|letter: char| letter.eq_ignore_ascii_case(&'T') || letter.is_whitespace())
        .unwrap_or((stamp, "00:00"));
    let day = parse_date(date)?;
    let (minute, second_ns) = parse_time(time.trim())?;

    let (midnight_ns, leap_ns) = match scale {
        Scale::Utc => {
            let midnight = |day| leap_seconds::midnight_tai_ns(day).ok_or_else(before_utc);
            let midnight_ns = midnight(day)?;
            let length_ns = midnight(day + 1)? - midnight_ns;
            (midnight_ns, length_ns - NANOSECONDS_PER_DAY)
        }
        _ => (day * NANOSECONDS_PER_DAY, 0),
    };
    let leap_ns = if minute == LAST_MINUTE_OF_DAY {
        leap_ns
    } else {
        0
    };
    if second_ns.whole >= NANOSECONDS_PER_MINUTE + leap_ns {
        return Err(TimeError::new(
            format!("{date} has no {} in {scale}", time.trim()),
            "second 60 exists only in UTC, at the end of a day with a leap second",
        ));
    }
    let clock_ns =
        midnight_ns + minute * NANOSECONDS_PER_MINUTE + second_ns.whole + second_ns.fraction;
    Ok((
        from_tai_ns(scale.tai_at_ns(clock_ns).unwrap_or(clock_ns)),
        scale,
    ))
}

/// Writes an epoch as ISO 8601 with nine decimals, on the clock of `scale` and without its name.
pub fn format_epoch(epoch: Epoch, scale: Scale) -> Result<String, TimeError> {
    let tai_ns = tai_ns(epoch);
    let (day, time_ns) = match scale.ahead_of_tai_ns(tai_ns) {
        Some(ahead_ns) => (
            (tai_ns + ahead_ns).div_euclid(NANOSECONDS_PER_DAY),
            (tai_ns + ahead_ns).rem_euclid(NANOSECONDS_PER_DAY),
        ),
        None => leap_seconds::day_and_time_ns(tai_ns).ok_or_else(before_utc)?,
    };
    let (year, month, day, _) = sofars::cal::jd2cal(2_400_000.5, (day + ORIGIN_MJD) as f64)
        .ok()
        .filter(|(year, ..)| (1..=9999).contains(year))
        .ok_or_else(|| {
            TimeError::new(
                "the date is outside the years 1 to 9999",
                "shorten the span",
            )
        })?;
    let minute = (time_ns / NANOSECONDS_PER_MINUTE).min(LAST_MINUTE_OF_DAY);
    let second_ns = (time_ns - minute * NANOSECONDS_PER_MINUTE) as u64;
    Ok(format!(
        "{year:04}-{month:02}-{day:02}T{:02}:{:02}:{:02}.{:09}",
        minute as u32 / 60,
        minute as u32 % 60,
        second_ns / 1_000_000_000,
        second_ns % 1_000_000_000,
    ))
}

/// The date with this Modified Julian Date, for messages.
pub(crate) fn format_day(mjd: f64) -> String {
    sofars::cal::jd2cal(2_400_000.5, mjd).map_or(format!("MJD {mjd}"), |(year, month, day, _)| {
        format!("{year:04}-{month:02}-{day:02}")
    })
}

fn before_utc() -> TimeError {
    TimeError::new(
        "UTC before 1972 had no leap seconds and is not supported",
        "give the epoch in TT, TAI or TDB",
    )
}

fn split_scale(text: &str) -> Result<(&str, Scale), TimeError> {
    let stamp = text.trim_end_matches(|letter: char| letter.is_ascii_alphabetic());
    let name = text[stamp.len()..].to_ascii_uppercase();
    let scale = match name.as_str() {
        "Z" => Some(Scale::Utc),
        "GPST" => Some(Scale::Gps),
        _ => Scale::ALL.into_iter().find(|scale| scale.name() == name),
    };
    scale.map(|scale| (stamp.trim_end(), scale)).ok_or_else(|| {
        let problem = match name.as_str() {
            "" => format!("the epoch {text:?} has no time scale"),
            _ => format!("{name:?} is not a known time scale"),
        };
        TimeError::new(
            problem,
            format!("end it with UTC, TAI, TT, TDB or GPS: {EXAMPLE}"),
        )
    })
}

fn digits(text: &str, count: usize) -> Option<i32> {
    (text.len() == count && text.bytes().all(|byte| byte.is_ascii_digit()))
        .then(|| text.parse().ok())
        .flatten()
}

/// The day counted from 1900-01-01.
fn parse_date(text: &str) -> Result<i128, TimeError> {
    let fields = match text.split('-').collect::<Vec<_>>()[..] {
        [year, month, day] => digits(year, 4).zip(digits(month, 2)).zip(digits(day, 2)),
        _ => None,
    };
    let ((year, month), day) = fields.ok_or_else(|| {
        TimeError::new(format!("{text:?} is not a date as year-month-day"), EXAMPLE)
    })?;
    let (_, mjd) = sofars::cal::cal2jd(year, month, day)
        .ok()
        .filter(|_| year > 0)
        .ok_or_else(|| {
            TimeError::new(
                format!("the calendar has no {text}"),
                "the order is year, month, day",
            )
        })?;
    Ok(mjd as i128 - ORIGIN_MJD)
}

/// Kept apart so that a fraction which rounds up to 1 does not look like a leap second.
struct SecondNs {
    whole: i128,
    fraction: i128,
}

/// The minute of the day, and the time within it.
fn parse_time(text: &str) -> Result<(i128, SecondNs), TimeError> {
    let read = || {
        let (hour, minute, second) = match text.split(':').collect::<Vec<_>>()[..] {
            [hour, minute] => (hour, minute, "00"),
            [hour, minute, second] => (hour, minute, second),
            _ => return None,
        };
        let (whole, decimals) = second.split_once('.').unwrap_or((second, "0"));
        let hour = digits(hour, 2).filter(|hour| *hour < 24)?;
        let minute = digits(minute, 2).filter(|minute| *minute < 60)?;
        if !decimals.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let fraction: f64 = format!("0.{decimals}").parse().ok()?;
        let second = SecondNs {
            whole: i128::from(digits(whole, 2)?) * NANOSECONDS_PER_SECOND,
            fraction: (fraction * 1e9).round() as i128,
        };
        Some((i128::from(hour * 60 + minute), second))
    };
    read().ok_or_else(|| TimeError::new(format!("{text:?} is not a time of day"), EXAMPLE))
}
