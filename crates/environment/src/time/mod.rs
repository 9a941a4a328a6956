//! Epochs and durations as text, and the time scales between them.
//!
//! Epochs are [`hifitime::Epoch`] values, held in TAI. UTC is converted here and only for text,
//! because hifitime cannot hold 23:59:60, and TDB follows the SOFA series.

mod calendar;
mod duration;
mod leap_seconds;
mod scale;
mod stamp;

pub(crate) use calendar::format_day;
pub use calendar::{Calendar, format_epoch, parse_epoch};
pub use duration::{describe_duration, duration_from_seconds, parse_duration, seconds_of};
pub use leap_seconds::{leap_seconds_expiry, tai_minus_utc_s};
pub(crate) use scale::{J2000_JD, TT_MINUS_TAI_S, tdb_minus_tt_s};
pub use scale::{Scale, in_tai, tt_since_j2000_s};
pub use stamp::month_named;

const NANOSECONDS_PER_SECOND: i128 = 1_000_000_000;
const NANOSECONDS_PER_DAY: i128 = 86_400 * NANOSECONDS_PER_SECOND;
/// The Modified Julian Date of 1900-01-01, from which hifitime counts.
const ORIGIN_MJD: i128 = 15_020;

/// An epoch or a duration that cannot be read or written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{problem}; {remedy}")]
#[non_exhaustive]
pub struct TimeError {
    /// What is wrong.
    pub problem: String,
    /// What to do about it.
    pub remedy: String,
}

impl TimeError {
    fn new(problem: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self {
            problem: problem.into(),
            remedy: remedy.into(),
        }
    }
}
