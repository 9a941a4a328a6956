//! Jacchia's atmosphere of 1971 in Roberts's closed form, with the choices that GMAT makes.

mod profile;

use std::f64::consts::{FRAC_PI_4, PI, TAU};

use orbitrace_dynamics::ForceError;
use orbitrace_dynamics::generic::{Point, Triple};
use orbitrace_environment::{Body, Conventions, SpaceWeather};
pub(crate) use profile::BASE_KM;
use profile::Profile;

use crate::Weather;
use crate::clock::{Clock, DAY_S, HOUR_S, Utc};
use crate::place::Place;

/// The profile changes at 100 and 125 km, and the effect of storms at 200 km. Hydrogen begins at
/// 500 km, and the model ends at 2500 km.
pub(crate) const BOUNDARIES_KM: [f64; 5] = [100.0, 125.0, 200.0, 500.0, 2500.0];
const MIXED: usize = 0;
const LOWER: usize = 1;
const BELOW_200_KM: usize = 2;
const WITH_HYDROGEN: usize = 4;
const VACUUM: usize = 5;

const KP_LAG_S: f64 = 6.7 * HOUR_S;
/// A day's flux counts from 12 h after it was measured: at 20 h UTC, or at 17 h before this day.
const PENTICTON_MJD: i64 = 48_407;
pub(crate) const FLUX_LAG_S: f64 = 32.0 * HOUR_S;
const OTTAWA_FLUX_LAG_S: f64 = 29.0 * HOUR_S;
/// When the observed Kp changes, and when the flux may.
pub(crate) const CLOCKS: [Clock; 2] = [
    Clock {
        interval_s: 3.0 * HOUR_S,
        offset_s: KP_LAG_S,
    },
    Clock {
        interval_s: 3.0 * HOUR_S,
        offset_s: FLUX_LAG_S,
    },
];

/// The hour angle at which [`diurnal_factor`] is half a turn from its peak.
const COLDEST_DEG: f64 = 222.985_277;

const YEAR_1958_MJD: i64 = 36_204;
const YEAR_S: f64 = 365.2422 * DAY_S;

/// A place and a time.
pub(crate) struct Site {
    pub height_km: f64,
    pub latitude_rad: f64,
    pub hour_angle_rad: f64,
    pub sun_declination_rad: f64,
    pub polar_radius_km: f64,
    pub time: Utc,
}

/// What the weather does to the whole atmosphere.
pub(crate) struct Activity {
    night_minimum_k: f64,
    kp: f64,
}

impl Activity {
    /// The times are the middles of the intervals of [`CLOCKS`].
    pub fn at(weather: Weather, table: &SpaceWeather, [kp_time, flux_time]: [Utc; 2]) -> Self {
        let flux_lag_s = if flux_time.mjd() < PENTICTON_MJD {
            OTTAWA_FLUX_LAG_S
        } else {
            FLUX_LAG_S
        };
        let sun = weather.day(table, flux_time.before(flux_lag_s).mjd());
        let storm = kp_time.before(KP_LAG_S);
        Self {
            night_minimum_k: 379.0 + 3.24 * sun.f107a + 1.3 * (sun.f107 - sun.f107a),
            kp: weather.day(table, storm.mjd()).geomagnetic.kp[storm.slot()],
        }
    }
}

/// The directions of the two, in the axes that give the Sun's declination and hour angle.
#[inline(always)]
pub(crate) fn sun_and_spacecraft<P: Point>(
    point: &P,
    place: &Place<P::Real>,
) -> Result<[Triple<P::Real>; 2], ForceError> {
    let sun = point.body_position_km(Body::Sun)?.unit();
    // GMAT uses the equator of J2000, though its latitude is from the equator of date.
    Ok(if point.environment().conventions() == Conventions::Gmat {
        [sun, point.position_km().unit()]
    } else {
        [place.axes.from_inertial(sun), place.up]
    })
}

/// Smooth functions that are zero on the parallel and the meridian through the coldest point.
///
/// [`diurnal_factor`] goes as the 2.2nd and 3rd powers of the distance from them. The error
/// estimate sees little of that, and without these switches it costs centimetres in a few days.
#[inline(always)]
pub(crate) fn bulge_seams<P: Point>(
    point: &P,
    place: &Place<P::Real>,
) -> Result<[P::Real; 2], ForceError> {
    let [sun, toward] = sun_and_spacecraft(point, place)?;
    let (sine, cosine) = COLDEST_DEG.to_radians().sin_cos();
    let east = sun.x * toward.y - sun.y * toward.x;
    let sunward = sun.x * toward.x + sun.y * toward.y;
    Ok([place.up.z + sun.z, east * cosine - sunward * sine])
}

pub(crate) fn density_kg_m3(activity: &Activity, layer: usize, site: &Site) -> f64 {
    if layer == VACUUM {
        return 0.0;
    }
    let (kp, height_km) = (activity.kp, site.height_km);
    let (storm_k, storm_log) = if layer <= BELOW_200_KM {
        (14.0 * kp + 0.02 * kp.exp(), 0.012 * kp + 1.2e-5 * kp.exp())
    } else {
        (28.0 * kp + 0.03 * kp.exp(), 0.0)
    };
    let exospheric_k = activity.night_minimum_k * diurnal_factor(site) + storm_k;
    let profile = Profile::new(exospheric_k, site.polar_radius_km);
    let standard_kg_m3 = match layer {
        MIXED => profile.mixed_kg_m3(height_km),
        LOWER => profile.lower_kg_m3(height_km),
        _ => profile.upper_kg_m3(height_km, helium_log(site), layer == WITH_HYDROGEN),
    };
    let years = site.time.seconds_since(YEAR_1958_MJD) / YEAR_S;
    standard_kg_m3 * 10_f64.powf(storm_log + semiannual_log(site, years) + winter_log(site, years))
}

/// The local exospheric temperature over its night-time minimum. It peaks near 14 h.
fn diurnal_factor(site: &Site) -> f64 {
    let (latitude, declination) = (site.latitude_rad, site.sun_declination_rad);
    let night = (0.5 * (latitude + declination)).abs().sin().powf(2.2);
    let day = (0.5 * (latitude - declination)).cos().powf(2.2);
    let skew = 6_f64.to_radians() * (site.hour_angle_rad + 43_f64.to_radians()).sin();
    let from_peak = site.hour_angle_rad - 37_f64.to_radians() + skew;
    1.0 + 0.3 * (night + (day - night) * (0.5 * from_peak).cos().abs().powi(3))
}

/// log₁₀ of the bulge of helium over the winter pole.
fn helium_log(site: &Site) -> f64 {
    // Jacchia's 0.65 over the obliquity, to GMAT's digits.
    const PER_RAD: f64 = 4.9914 / PI;
    let summer_latitude = site.latitude_rad * site.sun_declination_rad.signum();
    let shape = (FRAC_PI_4 - 0.5 * summer_latitude).sin().powi(3) - 0.353_55;
    PER_RAD * site.sun_declination_rad.abs() * shape
}

/// log₁₀ of the semiannual variation.
fn semiannual_log(site: &Site, years: f64) -> f64 {
    let height_km = site.height_km;
    let size = (5.876e-7 * height_km.powf(2.331) + 0.063_28) * (-0.002_868 * height_km).exp();
    let warp = (0.5 + 0.5 * (TAU * years + 6.035).sin()).powf(1.65) - 0.5;
    let angle = TAU * (years + 0.095_44 * warp);
    let swing = 0.3817 + 0.178_29 * (angle + 4.137).sin();
    size * (0.028_35 + swing * (2.0 * angle + 4.259).sin())
}

/// log₁₀ of the seasonal and latitudinal variation of the lower thermosphere.
fn winter_log(site: &Site, years: f64) -> f64 {
    let (above_km, sine) = (site.height_km - BASE_KM, site.latitude_rad.sin());
    let size = 0.014 * above_km * (-0.0013 * above_km * above_km).exp();
    size * (TAU * years + 1.72).sin() * sine * sine.abs()
}
