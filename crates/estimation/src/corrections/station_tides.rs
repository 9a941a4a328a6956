//! How the tides move a station: IERS Conventions (2010), sections 7.1.1 and 7.1.4.
//!
//! The permanent tide is included, as it must be for positions in the ITRF.

use std::f64::consts::PI;

use nalgebra::Vector3;
use orbitrace_environment::{Body, EphemerisError, Quantity, Timeline};
use sofars::fundargs::{fad03, faf03, fal03, falp03, faom03};

use crate::station::{YEAR_S, east_north_up};

const RAD_PER_ARCSECOND: f64 = PI / 648_000.0;
/// The radius to which the Love numbers refer.
const RADIUS_KM: f64 = 6378.1366;
/// What mean sidereal time gains on the Earth rotation angle in a century.
const PRECESSION_ARCSEC: f64 = 4612.1565;

/// The waves of tables 7.3a and 7.3b that reach 0.05 mm: the multiples of Doodson's τ, s, h, p, N′
/// and pₛ; then in mm the radial amplitude in and out of phase, and the transverse one.
const WAVES: [([i8; 6], [f64; 4]); 16] = [
    ([1, -2, 0, 1, 0, 0], [-0.08, 0.0, -0.01, 0.01]),
    ([1, -1, 0, 0, -1, 0], [-0.10, 0.0, 0.0, 0.0]),
    ([1, -1, 0, 0, 0, 0], [-0.51, 0.0, -0.02, 0.03]),
    ([1, 0, 0, 1, 0, 0], [0.06, 0.0, 0.0, 0.0]),
    ([1, 1, -3, 0, 0, 1], [-0.06, 0.0, 0.0, 0.0]),
    ([1, 1, -2, 0, 0, 0], [-1.23, 0.07, 0.06, 0.01]),
    ([1, 1, 0, 0, -1, 0], [-0.22, 0.01, 0.01, 0.0]),
    ([1, 1, 0, 0, 0, 0], [12.0, -0.80, -0.67, -0.03]),
    ([1, 1, 0, 0, 1, 0], [1.73, -0.12, -0.10, 0.0]),
    ([1, 1, 1, 0, 0, -1], [-0.50, -0.01, 0.03, 0.0]),
    ([1, 1, 2, 0, 0, 0], [-0.11, 0.01, 0.01, 0.0]),
    ([0, 0, 0, 0, 1, 0], [0.47, 0.16, 0.23, 0.07]),
    ([0, 0, 2, 0, 0, 0], [-0.20, -0.11, -0.12, -0.05]),
    ([0, 1, 0, -1, 0, 0], [-0.11, -0.09, -0.08, -0.04]),
    ([0, 2, 0, 0, 0, 0], [-0.13, -0.15, -0.11, -0.07]),
    ([0, 2, 0, 0, 1, 0], [-0.05, -0.06, -0.05, -0.03]),
];

/// The displacement in the ITRF of a station at a position in it. The timeline is geocentric.
pub(crate) fn tides_km(
    position_km: Vector3<f64>,
    timeline: &Timeline,
    elapsed_s: f64,
) -> Result<Vector3<f64>, EphemerisError> {
    let place = Direction::of(position_km);
    let constants = timeline.environment().constants();
    let to_inertial = timeline.body_to_inertial(Body::Earth, elapsed_s)?;
    let years = (timeline.epoch_tt_s() + elapsed_s) / YEAR_S;
    let rotation_rad = timeline.value(Quantity::Spin(Body::Earth), elapsed_s)?.x;
    let pole_arcsec = timeline.value(Quantity::DailyPolarMotion, elapsed_s)? / RAD_PER_ARCSECOND;
    let axes = east_north_up(place.unit);
    let local_mm =
        waves_mm(&place, years / 100.0, rotation_rad) + pole_mm(&place, years, pole_arcsec);
    let mut sum_km = axes * local_mm * 1e-6;
    for body in [Body::Sun, Body::Moon] {
        let body_km = to_inertial.tr_mul(&timeline.value(Quantity::Position(body), elapsed_s)?);
        let (toward, parallax) = (Direction::of(body_km), RADIUS_KM / body_km.norm());
        let masses = constants.gm_km3_s2(body) / constants.gm_km3_s2(Body::Earth);
        sum_km += (elastic(&place, &toward, parallax) + axes * by_band(&place, &toward))
            * (masses * RADIUS_KM * parallax.powi(3));
    }
    Ok(sum_km)
}

/// From the centre, with the sine and the cosine of its latitude.
struct Direction {
    unit: Vector3<f64>,
    sin: f64,
    cos: f64,
    longitude_rad: f64,
}

impl Direction {
    fn of(position_km: Vector3<f64>) -> Self {
        let unit = position_km.normalize();
        Self {
            unit,
            sin: unit.z,
            cos: unit.xy().norm(),
            longitude_rad: unit.y.atan2(unit.x),
        }
    }

    /// The sine and the cosine of twice the latitude.
    fn doubled(&self) -> (f64, f64) {
        (2.0 * self.sin * self.cos, 1.0 - 2.0 * self.sin * self.sin)
    }

    fn legendre(&self) -> f64 {
        1.5 * self.sin * self.sin - 0.5
    }
}

/// Degrees 2 and 3 with the nominal Love and Shida numbers, in the ITRF.
fn elastic(place: &Direction, body: &Direction, parallax: f64) -> Vector3<f64> {
    let cos = place.unit.dot(&body.unit);
    let love = 0.6078 - 0.0006 * place.legendre();
    let shida = 0.0847 + 0.0002 * place.legendre();
    let radial = love * (1.5 * cos * cos - 0.5) + parallax * 0.292 * cos * (2.5 * cos * cos - 1.5);
    let transverse = 3.0 * shida * cos + parallax * 0.015 * (7.5 * cos * cos - 1.5);
    place.unit * radial + (body.unit - place.unit * cos) * transverse
}

/// The mantle's lag and the Shida number l⁽¹⁾, which differ between the bands: east, north and up.
fn by_band(place: &Direction, body: &Direction) -> Vector3<f64> {
    let (hour_rad, (sin_twice, cos_twice)) =
        (place.longitude_rad - body.longitude_rad, place.doubled());
    let shida_lag = -0.0007;

    let ((sin, cos), love_lag, shida) = (hour_rad.sin_cos(), -0.0025, 0.0012);
    let diurnal = Vector3::new(
        place.sin * (shida * cos_twice * sin - shida_lag * cos),
        -shida * place.sin * place.sin * cos - shida_lag * cos_twice * sin,
        -0.5 * love_lag * sin_twice * sin,
    );
    let ((sin, cos), love_lag, shida) = ((2.0 * hour_rad).sin_cos(), -0.0022, 0.0024);
    let semidiurnal = Vector3::new(
        -shida * sin_twice * place.sin * sin - 2.0 * shida_lag * place.cos * cos,
        sin_twice * (shida_lag * sin - shida * cos),
        -love_lag * place.cos * place.cos * sin,
    );
    diurnal * (1.5 * body.doubled().0) + semidiurnal * (0.75 * body.cos * body.cos)
}

/// What the Love numbers' dependence on frequency adds: east, north and up.
fn waves_mm(place: &Direction, centuries: f64, rotation_rad: f64) -> Vector3<f64> {
    let node = faom03(centuries);
    let moon = faf03(centuries) + node;
    let sun = moon - fad03(centuries);
    let sidereal = rotation_rad + PRECESSION_ARCSEC * RAD_PER_ARCSECOND * centuries;
    let local_moon = sidereal + place.longitude_rad + PI - moon;
    let arguments = [
        local_moon,
        moon,
        sun,
        moon - fal03(centuries),
        -node,
        sun - falp03(centuries),
    ];
    let (sin_twice, cos_twice) = place.doubled();
    let wave = |(multiples, [radial, radial_lag, across, across_lag]): ([i8; 6], [f64; 4])| {
        let terms = multiples.iter().zip(arguments);
        let phase: f64 = terms
            .map(|(multiple, angle)| f64::from(*multiple) * angle)
            .sum();
        let (sin, cos) = phase.sin_cos();
        if multiples[0] == 0 {
            let up = place.legendre() * (radial * cos + radial_lag * sin);
            return Vector3::new(0.0, sin_twice * (across * cos + across_lag * sin), up);
        }
        Vector3::new(
            place.sin * (across * cos - across_lag * sin),
            cos_twice * (across * sin + across_lag * cos),
            sin_twice * (radial * sin + radial_lag * cos),
        )
    };
    WAVES.into_iter().map(wave).sum()
}

/// The pole tide about the secular pole of the updated chapter 7: east, north and up.
fn pole_mm(place: &Direction, years: f64, pole_arcsec: Vector3<f64>) -> Vector3<f64> {
    let toward_greenwich = pole_arcsec.x - (0.055 + 0.001_677 * years);
    let toward_east = (0.3205 + 0.003_46 * years) - pole_arcsec.y;
    let ((sin, cos), (sin_twice, cos_twice)) = (place.longitude_rad.sin_cos(), place.doubled());
    let toward_station = toward_greenwich * cos + toward_east * sin;
    Vector3::new(
        9.0 * place.sin * (toward_greenwich * sin - toward_east * cos),
        -9.0 * cos_twice * toward_station,
        -33.0 * sin_twice * toward_station,
    )
}

#[cfg(test)]
mod tests {
    use orbitrace_environment::Environment;
    use orbitrace_environment::time::parse_epoch;

    use super::*;

    #[test]
    fn the_solid_tide_matches_orekit() {
        let rows = include_str!("../../tests/fixtures/station-tides.csv")
            .lines()
            .skip(1);
        let mut errors_mm = Vec::new();
        for row in rows {
            let (epoch, numbers) = row.split_once(',').unwrap();
            let numbers: Vec<f64> = numbers.split(',').map(|it| it.parse().unwrap()).collect();
            let [position_m, expected_m] =
                [0, 3].map(|it| Vector3::from_row_slice(&numbers[it..it + 3]));
            let epoch = parse_epoch(epoch).unwrap().0;
            let timeline = Timeline::new(Environment::embedded(), Body::Earth, epoch, [0.0; 2]);
            // Orekit has no pole tide.
            let place = Direction::of(position_m);
            let pole_rad = timeline.value(Quantity::DailyPolarMotion, 0.0).unwrap();
            let pole_mm = pole_mm(
                &place,
                timeline.epoch_tt_s() / YEAR_S,
                pole_rad / RAD_PER_ARCSECOND,
            );
            let found_mm = 1e6 * tides_km(position_m / 1e3, &timeline, 0.0).unwrap();
            errors_mm
                .push((found_mm - east_north_up(place.unit) * pole_mm - 1e3 * expected_m).norm());
        }
        println!("{errors_mm:.3?}");
        // The waves that are left out add up to 0.3 mm.
        assert!(errors_mm.len() > 10 && errors_mm.iter().all(|it| *it < 0.3));
    }

    /// The ground follows the change of the centrifugal potential, by the Love and Shida numbers.
    #[test]
    fn the_pole_tide_follows_from_the_tilted_axis() {
        let (spin_rad_s, radius_m, gravity_m_s2) = (7.292_115e-5_f64, 6.378e6_f64, 9.78);
        let axis = Vector3::new(0.3 * RAD_PER_ARCSECOND, -0.2 * RAD_PER_ARCSECOND, 1.0).normalize();
        let height_mm = |at: Vector3<f64>| {
            let change =
                at.normalize().cross(&axis).norm_squared() - at.normalize().xy().norm_squared();
            1e3 * 0.5 * (spin_rad_s * radius_m).powi(2) * change / gravity_m_s2
        };
        for position in [[1.0, 2.0, 1.5], [-2.0, 1.0, -0.4], [0.3, -1.0, -2.0]] {
            let place = Direction::of(position.into());
            let axes = east_north_up(place.unit);
            let slope = |index: usize| {
                let step = axes.column(index) * 1e-3;
                (height_mm(place.unit + step) - height_mm(place.unit - step)) / 2e-3
            };
            let expected = Vector3::new(
                0.0836 * slope(0),
                0.0836 * slope(1),
                0.6207 * height_mm(place.unit),
            );
            let found = pole_mm(&place, 0.0, Vector3::new(0.055 + 0.3, 0.3205 + 0.2, 0.0));
            assert!(
                (found - expected).norm() < 0.02 * expected.norm(),
                "{found} {expected}"
            );
        }
    }
}
