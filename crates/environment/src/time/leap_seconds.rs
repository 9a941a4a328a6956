use std::sync::LazyLock;

use hifitime::Epoch;

use super::{NANOSECONDS_PER_DAY, NANOSECONDS_PER_SECOND, ORIGIN_MJD};

/// The day, counted from 1900, from which each value of TAI − UTC holds, and that value in ns.
static TABLE: LazyLock<Vec<(i128, i128)>> = LazyLock::new(|| {
    let entry = |line: &str| {
        let mut words = line.split_whitespace();
        let mjd: f64 = words.next()?.parse().ok()?;
        let seconds: i128 = words.last()?.parse().ok()?;
        Some((mjd as i128 - ORIGIN_MJD, seconds * NANOSECONDS_PER_SECOND))
    };
    orbitrace_data::LEAP_SECONDS
        .lines()
        .filter_map(entry)
        .collect()
});

/// TAI − UTC on a day, or `None` before 1972.
fn offset_ns(day: i128) -> Option<i128> {
    let (_, offset_ns) = TABLE.iter().rfind(|(first_day, _)| *first_day <= day)?;
    Some(*offset_ns)
}

/// TAI at the start of a UTC day, or `None` before 1972.
pub(super) fn midnight_tai_ns(day: i128) -> Option<i128> {
    Some(day * NANOSECONDS_PER_DAY + offset_ns(day)?)
}

/// TAI − UTC on the day with this Modified Julian Date, or its first value before 1972.
#[doc(hidden)]
pub fn tai_minus_utc_s(mjd: i64) -> f64 {
    let first_ns = TABLE.first().map_or(0, |(_, offset_ns)| *offset_ns);
    let offset_ns = offset_ns(i128::from(mjd) - ORIGIN_MJD).unwrap_or(first_ns);
    (offset_ns / NANOSECONDS_PER_SECOND) as f64
}

/// The UTC day of an instant and the time since its midnight, which passes 86 400 s in a leap second.
pub(super) fn day_and_time_ns(tai_ns: i128) -> Option<(i128, i128)> {
    let tai_day = tai_ns.div_euclid(NANOSECONDS_PER_DAY);
    [tai_day, tai_day - 1].into_iter().find_map(|day| {
        let time_ns = tai_ns - midnight_tai_ns(day)?;
        (time_ns >= 0).then_some((day, time_ns))
    })
}

/// The day until which the built-in table is known to be complete.
///
/// Later UTC epochs assume that no further leap second is added.
pub fn leap_seconds_expiry() -> Option<Epoch> {
    let (_, rest) = orbitrace_data::LEAP_SECONDS.split_once("expires on")?;
    let mut words = rest.split_whitespace();
    let (day, month, year) = (words.next()?, words.next()?, words.next()?);
    let (epoch, _) = super::parse_epoch(&format!("{day} {month} {year} UTC")).ok()?;
    Some(epoch)
}
