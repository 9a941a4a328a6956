use std::f64::consts::{PI, TAU};

use nalgebra::{Matrix3, Vector3};
use sofars::{erst, pnp};

use super::{InterpolatedParameters, subdaily, tilt};
use crate::Conventions;
use crate::time::{J2000_JD, TT_MINUS_TAI_S};

/// The rate of the Earth rotation angle (IERS Conventions 2010, equation 5.15).
pub(crate) const EARTH_RATE_RAD_S: f64 = TAU * 1.002_737_811_911_354_6 / 86_400.0;
const RAD_PER_ARCSECOND: f64 = PI / 648_000.0;
/// GMAT adds the two terms of 1994 to the equation of the equinoxes only from 1997 on.
const COMPLEMENTARY_TERMS_JD: f64 = 2_450_449.5;

/// The pole of the precession–nutation model alone.
pub(crate) fn earth_pole(conventions: Conventions, tt_days: f64) -> Vector3<f64> {
    match conventions {
        Conventions::Iers => pnp::pnm06a(J2000_JD, tt_days)[2].into(),
        Conventions::Gmat => pnp::pnm80(J2000_JD, tt_days)[2].into(),
    }
}

/// The model's pole with the observed offsets, which GMAT does not apply.
pub(crate) fn earth_axis(
    conventions: Conventions,
    pole: Vector3<f64>,
    parameters: &InterpolatedParameters,
) -> Vector3<f64> {
    let share = if conventions == Conventions::Iers {
        RAD_PER_ARCSECOND
    } else {
        0.0
    };
    let [dx, dy] = parameters.pole_offsets_arcsec.map(|it| share * it);
    let (x, y) = (pole.x + dx, pole.y + dy);
    Vector3::new(x, y, (1.0 - x * x - y * y).sqrt())
}

/// The angle, within some turns, and the polar motion. `tt_s` is whole days in seconds, and a rest.
pub(crate) fn earth_spin(
    conventions: Conventions,
    tt_s: (f64, f64),
    axis: Vector3<f64>,
    parameters: &InterpolatedParameters,
    with_subdaily: bool,
) -> Vector3<f64> {
    let [date, tt, ut1] = julian_days(tt_s, parameters.ut1_minus_tai_s);
    let [mut x_arcsec, mut y_arcsec] = parameters.polar_motion_arcsec;
    let angle = match conventions {
        Conventions::Iers => {
            let centuries = (date - J2000_JD + tt) / 36_525.0;
            let [x, y, ut1_s] = if with_subdaily {
                subdaily::changes(centuries, erst::gmst06(date, ut1, date, tt))
            } else {
                [0.0; 3]
            };
            (x_arcsec, y_arcsec) = (x_arcsec + x, y_arcsec + y);
            rotation_angle_rad([date, tt, ut1], axis) + EARTH_RATE_RAD_S * ut1_s
        }
        Conventions::Gmat => {
            let equinoxes = if date + tt < COMPLEMENTARY_TERMS_JD {
                nutation_in_right_ascension_rad(date, tt)
            } else {
                erst::eqeq94(date, tt)
            };
            erst::gmst82(date, ut1) + equinoxes + true_equinox_rad(date, tt, axis)
        }
    };
    Vector3::new(
        angle,
        x_arcsec * RAD_PER_ARCSECOND,
        y_arcsec * RAD_PER_ARCSECOND,
    )
}

/// The angle about the axis at which TEME has its x.
///
/// Vallado and others (2006) put it one GMST 1982 to the west of the Earth's own x. GMAT takes
/// it from the true equinox, without the terms of 1994.
pub(crate) fn teme_angle_rad(
    conventions: Conventions,
    tt_s: (f64, f64),
    axis: Vector3<f64>,
    ut1_minus_tai_s: f64,
) -> f64 {
    let [date, tt, ut1] = julian_days(tt_s, ut1_minus_tai_s);
    match conventions {
        Conventions::Iers => rotation_angle_rad([date, tt, ut1], axis) - erst::gmst82(date, ut1),
        Conventions::Gmat => {
            true_equinox_rad(date, tt, axis) + nutation_in_right_ascension_rad(date, tt)
        }
    }
}

/// A Julian Date, and the days of TT and of UT1 since then.
fn julian_days(tt_s: (f64, f64), ut1_minus_tai_s: f64) -> [f64; 3] {
    let ut1_s = tt_s.1 - TT_MINUS_TAI_S + ut1_minus_tai_s;
    [
        J2000_JD + tt_s.0 / 86_400.0,
        tt_s.1 / 86_400.0,
        ut1_s / 86_400.0,
    ]
}

/// The Earth rotation angle, with the offsets s and s′ of its two origins.
fn rotation_angle_rad([date, tt, ut1]: [f64; 3], axis: Vector3<f64>) -> f64 {
    erst::era00(date, ut1) + (pnp::sp00(date, tt) - pnp::s06(date, tt, axis.x, axis.y))
}

/// The angle about the axis of the true equinox of IAU 1976/1980.
fn true_equinox_rad(date: f64, tt: f64, axis: Vector3<f64>) -> f64 {
    // The rows of SOFA's matrix are the true equinox, the axis across it and the pole.
    let equinox = tilt(axis).transpose() * Matrix3::from(pnp::pnm80(date, tt)).column(0);
    equinox.y.atan2(equinox.x)
}

/// The equation of the equinoxes as it was before 1994.
fn nutation_in_right_ascension_rad(date: f64, tt: f64) -> f64 {
    pnp::nut80(date, tt).0 * pnp::obl80(date, tt).cos()
}
