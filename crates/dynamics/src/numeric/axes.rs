use super::{Real, Triple};

/// The unit vectors of a frame, in the inertial axes.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Axes<T> {
    pub x: Triple<T>,
    pub y: Triple<T>,
    pub z: Triple<T>,
}

impl<T: Real> Axes<T> {
    /// The frame with this unit vector as z, and its y as near to `toward_y` as can be.
    #[inline(always)]
    #[doc(hidden)]
    pub fn from_z_and_y(z: Triple<T>, toward_y: Triple<T>) -> Self {
        let x = toward_y.unit_across(z);
        Self {
            x,
            y: z.cross(x),
            z,
        }
    }

    /// The same as [`body_to_inertial`](orbitrace_environment::body_to_inertial), for any number.
    #[inline(always)]
    pub(crate) fn of_body(axis: Triple<T>, spin: Triple<T>) -> Self {
        let lean = Triple::new(axis.x, axis.y, axis.z + 1.0) * (axis.z + 1.0).recip();
        let first = lean.times_plus(-axis.x, axis.constant([1.0, 0.0, 0.0]));
        let second = lean.times_plus(-axis.y, axis.constant([0.0, 1.0, 0.0]));
        let (sin, cos) = spin.x.sin_cos();
        let x = first.times_plus(cos, second * sin);
        let y = second.times_plus(cos, first * -sin);
        // Polar motion is under 1e-5 rad, so its cube is lost in rounding.
        let (cos_x, cos_y) = (spin.y * spin.y * -0.5 + 1.0, spin.z * spin.z * -0.5 + 1.0);
        let z = axis.times_plus(cos_x, x * -spin.y);
        Self {
            x: x.times_plus(cos_x, axis * spin.y),
            y: y.times_plus(cos_y, z * -spin.z),
            z: z.times_plus(cos_y, y * spin.z),
        }
    }

    /// The components of an inertial vector along these axes.
    #[inline(always)]
    pub fn from_inertial(&self, vector: Triple<T>) -> Triple<T> {
        Triple::new(self.x.dot(vector), self.y.dot(vector), self.z.dot(vector))
    }

    /// The inertial vector with these components along the axes.
    #[inline(always)]
    pub fn to_inertial(&self, vector: Triple<T>) -> Triple<T> {
        self.x
            .times_plus(vector.x, self.y.times_plus(vector.y, self.z * vector.z))
    }
}
