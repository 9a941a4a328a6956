//! The rotation of each body, as an axis and a spin that polynomials can follow.
//!
//! Body-fixed to inertial is Q(axis) · Rz(angle) · W(x, y). Q is the shortest rotation that takes z
//! to the axis, and W is the Earth's polar motion, as in the IERS Conventions (2010), chapter 5.

mod earth;
mod parameters;
mod planets;
mod subdaily;

use nalgebra::{Matrix3, Rotation3, Vector3};

pub(crate) use earth::{EARTH_RATE_RAD_S, earth_axis, earth_pole, earth_spin, teme_angle_rad};
pub(crate) use parameters::InterpolatedParameters;
pub use parameters::{EarthOrientation, OrientationDay};
pub use planets::RotationElements;
pub(crate) use planets::RotationModel;

/// The matrix whose columns are the body-fixed axes, from a timeline's axis and spin.
#[doc(hidden)]
pub fn body_to_inertial(axis: Vector3<f64>, spin: Vector3<f64>) -> Matrix3<f64> {
    let [angle, x, y] = spin.into();
    let turn = |about, angle| Rotation3::from_axis_angle(&about, angle);
    let rest =
        turn(Vector3::z_axis(), angle) * turn(Vector3::y_axis(), -x) * turn(Vector3::x_axis(), -y);
    tilt(axis) * rest
}

fn tilt(axis: Vector3<f64>) -> Matrix3<f64> {
    let lean = (axis + Vector3::z()) / (1.0 + axis.z);
    Matrix3::from_columns(&[
        Vector3::x() - lean * axis.x,
        Vector3::y() - lean * axis.y,
        axis,
    ])
}

/// The axis and the spin of the rotation Rz(φ) · Rx(θ) · Rz(ψ).
pub(crate) fn from_euler_angles(angles_rad: Vector3<f64>) -> [Vector3<f64>; 2] {
    let ((sin_node, cos_node), (sin_tilt, cos_tilt)) =
        (angles_rad.x.sin_cos(), angles_rad.y.sin_cos());
    [
        Vector3::new(sin_node * sin_tilt, -cos_node * sin_tilt, cos_tilt),
        Vector3::x() * (angles_rad.x + angles_rad.z),
    ]
}
