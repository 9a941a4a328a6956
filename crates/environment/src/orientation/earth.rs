use std::f64::consts::{PI, TAU};

use nalgebra::{Matrix3, Vector3};
use sofars::{erst, pnp};

use super::{OrientationDay, subdaily, tilt};
use crate::Conventions;

/// The rate of the Earth rotation angle (IERS Conventions 2010, equation 5.15).
pub(crate) const EARTH_RATE_RAD_S: f64 = TAU * 1.002_737_811_911_354_6 / 86_400.0;
const RAD_PER_ARCSECOND: f64 = PI / 648_000.0;
const J2000_JD: f64 = 2_451_545.0;
const TT_MINUS_TAI_S: f64 = 32.184;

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
    day: &OrientationDay,
) -> Vector3<f64> {
    let share = if conventions == Conventions::Iers {
        RAD_PER_ARCSECOND
    } else {
        0.0
    };
    let (x, y) = (
        pole.x + share * day.dx_arcsec,
        pole.y + share * day.dy_arcsec,
    );
    Vector3::new(x, y, (1.0 - x * x - y * y).sqrt())
}

/// The angle, within some turns, and the polar motion. `tt_s` is whole days in seconds, and a rest.
pub(crate) fn earth_spin(
    conventions: Conventions,
    tt_s: (f64, f64),
    axis: Vector3<f64>,
    (day, ut1_minus_tai_s): (&OrientationDay, f64),
) -> Vector3<f64> {
    let (date, tt) = (J2000_JD + tt_s.0 / 86_400.0, tt_s.1 / 86_400.0);
    let ut1 = (tt_s.1 - TT_MINUS_TAI_S + ut1_minus_tai_s) / 86_400.0;
    let (angle, x_arcsec, y_arcsec) = match conventions {
        Conventions::Iers => {
            let centuries = (date - J2000_JD + tt) / 36_525.0;
            let [x, y, ut1_s] = subdaily::changes(centuries, erst::gmst06(date, ut1, date, tt));
            let origins = pnp::sp00(date, tt) - pnp::s06(date, tt, axis.x, axis.y);
            let angle = erst::era00(date, ut1) + EARTH_RATE_RAD_S * ut1_s + origins;
            (angle, day.x_arcsec + x, day.y_arcsec + y)
        }
        Conventions::Gmat => {
            // The rows of SOFA's matrix are the true equinox, the axis across it and the pole.
            let equinox = tilt(axis).transpose() * Matrix3::from(pnp::pnm80(date, tt)).column(0);
            let sidereal = erst::gmst82(date, ut1) + erst::eqeq94(date, tt);
            (
                sidereal + equinox.y.atan2(equinox.x),
                day.x_arcsec,
                day.y_arcsec,
            )
        }
    };
    Vector3::new(
        angle,
        x_arcsec * RAD_PER_ARCSECOND,
        y_arcsec * RAD_PER_ARCSECOND,
    )
}
