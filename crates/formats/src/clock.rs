//! The ways in which files count time.

use hifitime::{Duration, Epoch};
use orbitrace_environment::time::{
    Scale, TimeError, duration_from_seconds, format_epoch, parse_epoch, seconds_of,
};

pub(crate) const J2000_JD: f64 = 2_451_545.0;
/// GMAT keeps time as days in one `f64`, which resolves 0.3 µs, and rounds it more than once.
pub(crate) const GMAT_ROUNDING_S: f64 = 1e-6;

/// The clock of one of GMAT's date formats, which scripts and reports share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum GmatClock {
    A1,
    Known(Scale),
}

impl GmatClock {
    pub const A1_MINUS_TAI_S: f64 = 0.034_381_7;
    /// GMAT counts its days from JD 2 430 000.0. This is that noon as a usual Modified Julian Date.
    pub const ORIGIN_MJD: f64 = 29_999.5;

    /// The clock of a format such as `UTCGregorian`, and whether its dates are Gregorian.
    pub fn of_format(name: &str) -> Option<(Self, bool)> {
        let gregorian = name.strip_suffix("Gregorian");
        let clock = match gregorian.or(name.strip_suffix("ModJulian"))? {
            "A1" => Self::A1,
            scale => Self::Known(scale_named(scale)?),
        };
        Some((clock, gregorian.is_some()))
    }

    /// GMAT's two terms of TDB − TT, which are up to 40 µs from the full series.
    pub fn tdb_terms_s(centuries: f64) -> [f64; 2] {
        let anomaly = (357.527_723_3 + 35_999.050_34 * centuries).to_radians();
        [1.658e-3 * anomaly.sin(), 1.385e-5 * (2.0 * anomaly).sin()]
    }
}

/// The instant at which TT reads 2000-01-01T12:00:00.
pub(crate) fn j2000_tt() -> Epoch {
    Epoch::from_tai_duration(Duration::from_total_nanoseconds(3_155_716_767_816_000_000))
}

/// TDB − TT as SPICE has it, with the constants of NAIF's leap-second kernels.
///
/// It is up to 40 µs, or 0.3 m in low orbit, from the full series.
fn spice_tdb_minus_tt(since_j2000: Duration) -> Duration {
    let mean_anomaly = 6.239_996 + 1.990_968_71e-7 * seconds_of(since_j2000);
    duration_from_seconds(1.657e-3 * (mean_anomaly + 1.671e-2 * mean_anomaly.sin()).sin())
}

/// The ephemeris time that SPICE gives to the reading of `scale` at an epoch.
pub(crate) fn ephemeris_time(epoch: Epoch, scale: Scale) -> Result<Duration, TimeError> {
    if scale == Scale::Tdb {
        return Ok(on_clock(&format_epoch(epoch, scale)?, Scale::Tt)? - j2000_tt());
    }
    let since_j2000 = epoch - j2000_tt();
    Ok(since_j2000 + spice_tdb_minus_tt(since_j2000))
}

/// The inverse of [`ephemeris_time`].
pub(crate) fn epoch_of_ephemeris_time(time: Duration, scale: Scale) -> Result<Epoch, TimeError> {
    if scale == Scale::Tdb {
        return on_clock(&format_epoch(j2000_tt() + time, Scale::Tt)?, scale);
    }
    Ok(j2000_tt() + time - spice_tdb_minus_tt(time))
}

fn on_clock(reading: &str, scale: Scale) -> Result<Epoch, TimeError> {
    Ok(parse_epoch(&format!("{reading} {scale}"))?.0)
}

pub(crate) fn scale_named(name: &str) -> Option<Scale> {
    let scales = [Scale::Utc, Scale::Tai, Scale::Tt, Scale::Tdb, Scale::Gps];
    scales
        .into_iter()
        .find(|scale| scale.name().eq_ignore_ascii_case(name))
}

/// The date of a day, or a text that is no date.
fn date_of_mjd(mjd: f64) -> String {
    let date = mjd
        .is_finite()
        .then(|| sofars::cal::jd2cal(2_400_000.5, mjd).ok());
    date.flatten()
        .map_or(format!("{mjd:e}"), |(year, month, day, _)| {
            format!("{year:04}-{month:02}-{day:02}")
        })
}

/// A date in any spelling but without its scale, and with or without CCSDS's closing `Z`.
pub(crate) fn parse_reading(text: &str, scale: Scale) -> Result<Epoch, TimeError> {
    on_clock(text.trim_end_matches(['Z', 'z']), scale)
}

/// From the Modified Julian Date of a day, and the days of 86 400 s since it began.
pub(crate) fn reading_of_mjd(day: f64, later_days: f64, scale: Scale) -> Result<Epoch, TimeError> {
    let midnight = on_clock(&date_of_mjd(day + later_days.floor()), scale)?;
    Ok(midnight + duration_from_seconds(86_400.0 * later_days.fract()))
}
