//! Where a point lies over the Earth's ellipsoid.

use orbitrace_dynamics::ForceError;
use orbitrace_dynamics::generic::{Axes, Point, Real, Triple};
use orbitrace_environment::Body;

pub(crate) struct Place<T> {
    pub axes: Axes<T>,
    /// The ellipsoid's upward normal, in the Earth's axes.
    pub up: Triple<T>,
    pub height_km: T,
}

impl<T: Real> Place<T> {
    /// The same as [`Geodetic::of`](orbitrace_environment::Geodetic::of), for any number.
    #[inline(always)]
    pub fn of<P: Point<Real = T>>(point: &P) -> Result<Self, ForceError> {
        let constants = point.constants();
        let radius_km = constants.radius_km(Body::Earth);
        let flattening = constants.earth_flattening();
        let squared_eccentricity = flattening * (2.0 - flattening);
        let axes = point.body_axes(Body::Earth)?;
        let fixed_km = axes.from_inertial(point.position_km());
        let mut up = fixed_km.unit();
        // Each round gains a factor of 150, and the height's error is of the second order.
        for _ in 0..3 {
            let root = (up.z * up.z * -squared_eccentricity + 1.0).sqrt();
            let raised_km = fixed_km.z + up.z * (radius_km * squared_eccentricity) / root;
            up = Triple::new(fixed_km.x, fixed_km.y, raised_km).unit();
        }
        let root = (up.z * up.z * -squared_eccentricity + 1.0).sqrt();
        Ok(Self {
            axes,
            up,
            height_km: fixed_km.dot(up) - root * radius_km,
        })
    }
}

/// The angle of a vector from the plane of x and y.
#[inline(always)]
pub(crate) fn elevation_rad<T: Real>(vector: Triple<T>) -> T {
    let across = (vector.x * vector.x + vector.y * vector.y).sqrt();
    vector.z.atan2(across)
}

/// The angle eastward about z from the Sun to a position: zero at noon.
#[inline(always)]
pub(crate) fn hour_angle_rad<T: Real>(sun: Triple<T>, position: Triple<T>) -> T {
    (sun.x * position.y - sun.y * position.x).atan2(sun.x * position.x + sun.y * position.y)
}
