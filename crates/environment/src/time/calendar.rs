use std::fmt::{self, Write};

use hifitime::Epoch;

use super::scale::{from_tai_ns, tai_ns};
use super::stamp::{MONTHS, Stamp};
use super::{
    NANOSECONDS_PER_DAY, NANOSECONDS_PER_SECOND, ORIGIN_MJD, Scale, TimeError, leap_seconds,
};

const NANOSECONDS_PER_MINUTE: i128 = 60 * NANOSECONDS_PER_SECOND;
const LAST_MINUTE_OF_DAY: i128 = 24 * 60 - 1;

/// Reads a date and time followed by its scale, such as `2024-03-01T00:00:00 UTC`.
///
/// The date may also be `2024-061`, `01 Mar 2024`, `JD 2460370.5` or `MJD 60370`. The time or its
/// seconds may be left out, and `Z` or an offset such as `+01:00` means UTC. The result is in TAI,
/// rounded to the nanosecond.
pub fn parse_epoch(text: &str) -> Result<(Epoch, Scale), TimeError> {
    let stamp = Stamp::parse(text.trim())?;
    let Stamp {
        scale,
        day,
        minute,
        second,
        fraction_ns,
        ..
    } = stamp;
    let date = || format_day((day + ORIGIN_MJD) as f64);
    let (midnight_ns, leap_ns) = match scale {
        Scale::Utc => {
            let midnight = |day| leap_seconds::midnight_tai_ns(day).ok_or_else(before_utc);
            let midnight_ns = midnight(day)?;
            let length_ns = midnight(day + 1)? - midnight_ns;
            (midnight_ns, length_ns - NANOSECONDS_PER_DAY)
        }
        _ => (day * NANOSECONDS_PER_DAY, 0),
    };
    let time_ns = minute * NANOSECONDS_PER_MINUTE + second * NANOSECONDS_PER_SECOND + fraction_ns;
    if stamp.is_julian && leap_ns != 0 && time_ns != 0 {
        return Err(TimeError::new(
            format!(
                "{} has a leap second, so programs differ on its Julian dates in UTC",
                date()
            ),
            "give the time of day, or a Julian date in TAI or TT",
        ));
    }
    let leap_ns = if minute == LAST_MINUTE_OF_DAY {
        leap_ns
    } else {
        0
    };
    if second * NANOSECONDS_PER_SECOND >= NANOSECONDS_PER_MINUTE + leap_ns {
        return Err(TimeError::new(
            format!(
                "{} has no {:02}:{:02}:{second} in {scale}",
                date(),
                minute / 60,
                minute % 60
            ),
            "second 60 exists only in UTC, at the end of a day with a leap second",
        ));
    }
    let clock_ns = midnight_ns + time_ns;
    Ok((
        from_tai_ns(scale.tai_at_ns(clock_ns).unwrap_or(clock_ns)),
        scale,
    ))
}

/// Writes an epoch as ISO 8601 with nine decimals, on the clock of `scale` and without its name.
pub fn format_epoch(epoch: Epoch, scale: Scale) -> Result<String, TimeError> {
    let it = Calendar::of(epoch, scale)?;
    Ok(it.with_time(format_args!(
        "{:04}-{:02}-{:02}T",
        it.year, it.month, it.day
    )))
}

/// The reading of a clock, taken apart.
#[doc(hidden)]
pub struct Calendar {
    pub year: i32,
    pub month: i32,
    pub day: i32,
    /// The Modified Julian Date of the day.
    pub mjd: i64,
    pub hour: u32,
    pub minute: u32,
    /// Since the minute began.
    pub nanoseconds: u64,
}

impl Calendar {
    pub fn of(epoch: Epoch, scale: Scale) -> Result<Self, TimeError> {
        let tai_ns = tai_ns(epoch);
        let (day, time_ns) = match scale.ahead_of_tai_ns(tai_ns) {
            Some(ahead_ns) => (
                (tai_ns + ahead_ns).div_euclid(NANOSECONDS_PER_DAY),
                (tai_ns + ahead_ns).rem_euclid(NANOSECONDS_PER_DAY),
            ),
            None => leap_seconds::day_and_time_ns(tai_ns).ok_or_else(before_utc)?,
        };
        let mjd = (day + ORIGIN_MJD) as i64;
        let (year, month, day, _) = sofars::cal::jd2cal(2_400_000.5, mjd as f64)
            .ok()
            .filter(|(year, ..)| (1..=9999).contains(year))
            .ok_or_else(|| {
                TimeError::new(
                    "the date is outside the years 1 to 9999",
                    "shorten the span",
                )
            })?;
        let minute = (time_ns / NANOSECONDS_PER_MINUTE).min(LAST_MINUTE_OF_DAY);
        Ok(Self {
            year,
            month,
            day,
            mjd,
            hour: minute as u32 / 60,
            minute: minute as u32 % 60,
            nanoseconds: (time_ns - minute * NANOSECONDS_PER_MINUTE) as u64,
        })
    }

    /// As GMAT and STK write it, such as `01 Mar 2024 00:00:00.000000000`.
    pub fn gregorian(&self) -> String {
        let month = MONTHS
            .split(' ')
            .nth(self.month as usize - 1)
            .unwrap_or_default();
        self.with_time(format_args!("{:02} {month:.3} {:04} ", self.day, self.year))
    }

    fn with_time(&self, date: fmt::Arguments<'_>) -> String {
        let (hour, minute) = (self.hour, self.minute);
        let second = self.nanoseconds / 1_000_000_000;
        let rest_ns = self.nanoseconds % 1_000_000_000;
        // Every row of a file comes here, so there is room from the start for a scale's name too.
        let mut text = String::with_capacity(40);
        let _ = write!(text, "{date}{hour:02}:{minute:02}:{second:02}.{rest_ns:09}");
        text
    }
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
