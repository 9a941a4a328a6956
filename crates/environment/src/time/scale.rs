use std::fmt;

use hifitime::{Duration, Epoch, TimeScale};

use super::{NANOSECONDS_PER_DAY, NANOSECONDS_PER_SECOND};

const TT_MINUS_TAI_NS: i128 = 32_184_000_000;
pub(crate) const TT_MINUS_TAI_S: f64 = TT_MINUS_TAI_NS as f64 / 1e9;
const GPS_MINUS_TAI_NS: i128 = -19 * NANOSECONDS_PER_SECOND;
/// 2000-01-01T12:00:00, counted from 1900-01-01T00:00:00 on the same clock.
const J2000_NS: i128 = 36_524 * NANOSECONDS_PER_DAY + NANOSECONDS_PER_DAY / 2;
pub(crate) const J2000_JD: f64 = 2_451_545.0;

/// A time scale in which epochs are read and written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scale {
    /// Coordinated Universal Time, from 1972.
    Utc,
    /// International Atomic Time.
    Tai,
    /// Terrestrial Time.
    Tt,
    /// Barycentric Dynamical Time, at the geocentre.
    Tdb,
    /// GPS time.
    Gps,
}

impl Scale {
    pub(super) const ALL: [Self; 5] = [Self::Utc, Self::Tai, Self::Tt, Self::Tdb, Self::Gps];

    /// The usual abbreviation.
    pub fn name(self) -> &'static str {
        match self {
            Self::Utc => "UTC",
            Self::Tai => "TAI",
            Self::Tt => "TT",
            Self::Tdb => "TDB",
            Self::Gps => "GPS",
        }
    }

    /// How far the scale's clock is ahead of TAI, or `None` for UTC, whose days vary in length.
    pub(super) fn ahead_of_tai_ns(self, tai_ns: i128) -> Option<i128> {
        match self {
            Self::Utc => None,
            Self::Tai => Some(0),
            Self::Tt => Some(TT_MINUS_TAI_NS),
            Self::Gps => Some(GPS_MINUS_TAI_NS),
            Self::Tdb => Some(tdb_minus_tai_ns(tai_ns)),
        }
    }

    /// The inverse: TAI when the scale's clock reads `clock_ns`.
    pub(super) fn tai_at_ns(self, clock_ns: i128) -> Option<i128> {
        // TDB − TT moves by 11 ns in the 32 s between the clocks, so one guess is not enough.
        let guess_ns = clock_ns - self.ahead_of_tai_ns(clock_ns)?;
        Some(clock_ns - self.ahead_of_tai_ns(guess_ns)?)
    }
}

impl fmt::Display for Scale {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

fn tdb_minus_tai_ns(tai_ns: i128) -> i128 {
    let tt_s = (tai_ns + TT_MINUS_TAI_NS - J2000_NS) as f64 * 1e-9;
    TT_MINUS_TAI_NS + (tdb_minus_tt_s(tt_s) * 1e9).round() as i128
}

/// TDB − TT at the geocentre, by the Fairhead and Bretagnon series. It costs about 10 µs.
pub(crate) fn tdb_minus_tt_s(since_j2000_s: f64) -> f64 {
    sofars::ts::dtdb(J2000_JD, since_j2000_s / 86_400.0, 0.0, 0.0, 0.0, 0.0)
}

pub(super) fn from_tai_ns(tai_ns: i128) -> Epoch {
    Epoch::from_tai_duration(Duration::from_total_nanoseconds(tai_ns))
}

pub(super) fn tai_ns(epoch: Epoch) -> i128 {
    // hifitime's own TDB is up to 36 µs from the series.
    (epoch.time_scale == TimeScale::TDB)
        .then(|| Scale::Tdb.tai_at_ns(epoch.duration.total_nanoseconds() + J2000_NS))
        .flatten()
        .unwrap_or_else(|| epoch.to_tai_duration().total_nanoseconds())
}

/// The same instant in TAI, where adding and subtracting durations counts every second.
pub fn in_tai(epoch: Epoch) -> Epoch {
    from_tai_ns(tai_ns(epoch))
}

/// TT since J2000 as whole seconds and a fraction, since one `f64` resolves only 0.1 µs.
#[doc(hidden)]
pub fn tt_since_j2000_s(epoch: Epoch) -> (f64, f64) {
    let nanoseconds = tai_ns(epoch) + TT_MINUS_TAI_NS - J2000_NS;
    (
        nanoseconds.div_euclid(NANOSECONDS_PER_SECOND) as f64,
        nanoseconds.rem_euclid(NANOSECONDS_PER_SECOND) as f64 * 1e-9,
    )
}
