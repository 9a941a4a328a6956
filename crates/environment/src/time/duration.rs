use hifitime::Duration;

use super::{NANOSECONDS_PER_SECOND, TimeError};

const MAX_DURATION_S: f64 = 1000.0 * 365.25 * 86_400.0;
const UNITS: [(&[&str], i128); 8] = [
    (&["ns"], 1),
    (&["us", "µs"], 1_000),
    (&["ms"], 1_000_000),
    (&["s", "sec", "second", "seconds"], NANOSECONDS_PER_SECOND),
    (&["min", "minute", "minutes"], 60 * NANOSECONDS_PER_SECOND),
    (
        &["h", "hr", "hour", "hours"],
        3_600 * NANOSECONDS_PER_SECOND,
    ),
    (&["d", "day", "days"], 86_400 * NANOSECONDS_PER_SECOND),
    (
        &["yr", "year", "years"],
        31_557_600 * NANOSECONDS_PER_SECOND,
    ),
];
const EXAMPLE: &str = "write a number and a unit (s, min, h, days or years), such as \"90 min\"";

/// Reads a number and a unit, such as `24 days` or `-6 h`, to the nanosecond.
///
/// A day is 86 400 s and a year 365.25 days.
pub fn parse_duration(text: &str) -> Result<Duration, TimeError> {
    let text = text.trim();
    let number = text.trim_end_matches(char::is_alphabetic);
    let unit = text[number.len()..].to_lowercase();
    let value = number
        .trim()
        .parse::<f64>()
        .ok()
        .filter(|value| value.is_finite())
        .ok_or_else(|| TimeError::new(format!("{text:?} is not a duration"), EXAMPLE))?;
    let Some((_, unit_ns)) = UNITS
        .iter()
        .find(|(names, _)| names.contains(&unit.as_str()))
    else {
        let problem = match unit.as_str() {
            "" => format!("the duration {text:?} has no unit"),
            _ => format!("{unit:?} is not a known unit of time"),
        };
        return Err(TimeError::new(problem, EXAMPLE));
    };
    if value.abs() * *unit_ns as f64 * 1e-9 > MAX_DURATION_S {
        return Err(TimeError::new(
            format!("{text:?} is longer than 1000 years"),
            "shorten it",
        ));
    }
    Ok(scaled(value, *unit_ns))
}

/// The whole part is multiplied as an integer, because an `f64` of nanoseconds is exact for 104 days only.
fn scaled(value: f64, unit_ns: i128) -> Duration {
    let whole_ns = (value.trunc() as i128).saturating_mul(unit_ns);
    let fraction_ns = (value.fract() * unit_ns as f64).round() as i128;
    Duration::from_total_nanoseconds(whole_ns.saturating_add(fraction_ns))
}

/// A number of seconds, rounded to the nanosecond.
pub fn duration_from_seconds(seconds: f64) -> Duration {
    scaled(seconds, NANOSECONDS_PER_SECOND)
}

/// A duration in seconds. hifitime's own conversion loses digits on short negative durations.
pub fn seconds_of(duration: Duration) -> f64 {
    let nanoseconds = duration.total_nanoseconds();
    (nanoseconds / NANOSECONDS_PER_SECOND) as f64
        + (nanoseconds % NANOSECONDS_PER_SECOND) as f64 / 1e9
}

/// A span for people to read, in the largest unit that suits it.
#[doc(hidden)]
pub fn describe_duration(seconds: f64) -> String {
    let (unit, unit_s) = [("days", 86_400.0), ("h", 3_600.0), ("min", 60.0)]
        .into_iter()
        .find(|(_, unit_s)| seconds.abs() >= 2.0 * unit_s)
        .unwrap_or(("s", 1.0));
    let value = seconds / unit_s;
    let shown = if value.abs() < 1.0 {
        value
    } else {
        (value * 1e3).round() / 1e3
    };
    format!("{} {unit}", shown + 0.0)
}
