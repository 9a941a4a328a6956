//! The axes of each frame, from the timeline's polynomials.

use nalgebra::{Matrix3, Rotation3, Vector3};
use sofars::pnp;

use super::{DAY_S, Quantity, Timeline};
use crate::orientation::{self, EARTH_RATE_RAD_S};
use crate::time::J2000_JD;
use crate::{Body, Conventions, EphemerisError, Frame, FrameAxes, body_to_inertial};

/// The IAU 1976 value, which GMAT, SPICE and Horizons all use for their ecliptic.
const OBLIQUITY_ARCSEC: f64 = 84_381.448;
/// Half the interval over which a slow motion of the axes is differenced.
const HALF_INTERVAL_S: f64 = 100.0;

/// The angular velocity of axes that turn by far less than a radian in the interval.
fn slow_turn_rad_s(matrix_after: impl Fn(f64) -> Matrix3<f64>) -> Vector3<f64> {
    let turn = matrix_after(HALF_INTERVAL_S) * matrix_after(-HALF_INTERVAL_S).transpose();
    let skew = turn - turn.transpose();
    Vector3::new(skew.m32, skew.m13, skew.m21) / (4.0 * HALF_INTERVAL_S)
}

/// From GCRF to EME2000 (IERS Conventions 2010, section 5.5.4).
fn frame_bias() -> Matrix3<f64> {
    Matrix3::from(pnp::pmat06(J2000_JD, 0.0)).transpose()
}

impl Timeline {
    /// A frame's axes at an elapsed time within the span.
    ///
    /// Under the `gmat` conventions the velocity leaves out precession, nutation and the drift of
    /// the pole, as GMAT's does.
    pub fn frame_axes(&self, frame: Frame, elapsed_s: f64) -> Result<FrameAxes, EphemerisError> {
        Ok(match frame {
            _ if frame == Frame::inertial(self.environment.conventions()) => {
                FrameAxes::still(Matrix3::identity())
            }
            Frame::Gcrf => FrameAxes::still(frame_bias()),
            Frame::Eme2000 => FrameAxes::still(frame_bias().transpose()),
            Frame::Ecliptic => {
                let obliquity_rad = (OBLIQUITY_ARCSEC / 3600.0).to_radians();
                FrameAxes::still(Rotation3::new(Vector3::x() * obliquity_rad).into())
            }
            Frame::Teme => self.teme_axes(elapsed_s)?,
            Frame::Itrf => self.body_axes(Body::Earth, elapsed_s)?,
            Frame::BodyFixed => self.body_axes(self.center, elapsed_s)?,
        })
    }

    /// Axes that hold still on the central body's equator as it is at the epoch.
    ///
    /// The x axis is the IAU's node Q, where that equator rises through the inertial x–y plane.
    /// The Earth's hardly leaves that plane, so it has the axes of TEME, with x at the equinox.
    #[doc(hidden)]
    pub fn equator_axes(&self) -> Result<FrameAxes, EphemerisError> {
        if self.center == Body::Earth {
            return Ok(FrameAxes::still(self.teme_axes(0.0)?.matrix));
        }
        let pole = self
            .body_to_inertial(self.center, 0.0)?
            .column(2)
            .into_owned();
        let node = Vector3::z()
            .cross(&pole)
            .try_normalize(0.0)
            .unwrap_or(Vector3::x());
        Ok(FrameAxes::still(Matrix3::from_columns(&[
            node,
            pole.cross(&node),
            pole,
        ])))
    }

    /// The fixed axes of any body, which need not be the centre.
    pub fn body_axes(&self, body: Body, elapsed_s: f64) -> Result<FrameAxes, EphemerisError> {
        self.note_fixed_axes(body);
        let axis = self.value(Quantity::Axis(body), elapsed_s)?;
        let spin = self.value(Quantity::Spin(body), elapsed_s)?;
        let angular_velocity_rad_s =
            if body == Body::Earth && self.environment.conventions() == Conventions::Gmat {
                // GMAT holds the length of day at its value of the last midnight.
                let mjd = self.utc_mjd(elapsed_s).floor() as i64;
                let parameters = self.environment.earth_orientation();
                axis * (EARTH_RATE_RAD_S * (1.0 - parameters.excess_of_day_s(mjd) / DAY_S))
            } else {
                let axis_rate = self.rate(Quantity::Axis(body), elapsed_s)?;
                let spin_rate = self.rate(Quantity::Spin(body), elapsed_s)?;
                let wobble_rate = Vector3::new(0.0, spin_rate.y, spin_rate.z);
                axis * spin_rate.x
                    + slow_turn_rad_s(|later_s| {
                        body_to_inertial(axis + axis_rate * later_s, spin + wobble_rate * later_s)
                    })
            };
        Ok(FrameAxes {
            matrix: body_to_inertial(axis, spin),
            angular_velocity_rad_s,
        })
    }

    fn teme_axes(&self, elapsed_s: f64) -> Result<FrameAxes, EphemerisError> {
        let conventions = self.environment.conventions();
        let pole = match conventions {
            Conventions::Iers => Quantity::Axis(Body::Earth),
            Conventions::Gmat => Quantity::EarthPole,
        };
        let (axis, axis_rate) = (self.value(pole, elapsed_s)?, self.rate(pole, elapsed_s)?);
        let mjd = self.utc_mjd(elapsed_s);
        let table = self.environment.earth_orientation();
        let parameters = table.at(conventions, mjd.floor() as i64, mjd.fract());
        let ut1_minus_tai_s = parameters.ut1_minus_tai_s;
        let (whole_days_s, rest_s) = self.split_tt_s(elapsed_s, elapsed_s);
        let matrix_after = |later_s: f64| {
            let (tt_s, axis) = ((whole_days_s, rest_s + later_s), axis + axis_rate * later_s);
            let angle = orientation::teme_angle_rad(conventions, tt_s, axis, ut1_minus_tai_s);
            body_to_inertial(axis, Vector3::x() * angle)
        };
        Ok(FrameAxes {
            matrix: matrix_after(0.0),
            angular_velocity_rad_s: match conventions {
                Conventions::Iers => slow_turn_rad_s(matrix_after),
                Conventions::Gmat => Vector3::zeros(),
            },
        })
    }
}
