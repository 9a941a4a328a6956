use orbitrace_dynamics::generic::{Axes, Real, Triple};
use orbitrace_dynamics::{Error, Vector3};

/// Below this sine of the angle between position and velocity, rounding would choose the plane.
const MIN_SINE: f64 = 1e-12;

/// The axes in which a manoeuvre is given. The orbit is that about the central body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ThrustAxes {
    /// Those of the conventions.
    Inertial,
    /// Along the velocity, along the orbit's normal, and the binormal V × N, as in GMAT.
    Vnb,
    /// Radial, in-track (in the orbit's plane, across the radius) and cross-track.
    Ric,
}

impl ThrustAxes {
    /// The name that a scenario uses.
    pub fn name(self) -> &'static str {
        match self {
            Self::Inertial => "inertial",
            Self::Vnb => "VNB",
            Self::Ric => "RIC",
        }
    }

    #[inline(always)]
    pub(crate) fn at<T: Real>(self, position: Triple<T>, velocity: Triple<T>) -> Axes<T> {
        let (x, y, z) = match self {
            Self::Inertial => (
                position.constant([1.0, 0.0, 0.0]),
                position.constant([0.0, 1.0, 0.0]),
                position.constant([0.0, 0.0, 1.0]),
            ),
            Self::Vnb => {
                let (along, normal) = (velocity.unit(), position.cross(velocity).unit());
                (along, normal, along.cross(normal))
            }
            Self::Ric => {
                let (radial, normal) = (position.unit(), position.cross(velocity).unit());
                (radial, normal.cross(radial), normal)
            }
        };
        Axes { x, y, z }
    }

    /// Refuses a state that does not define these axes.
    pub(crate) fn check(self, position: Vector3<f64>, velocity: Vector3<f64>) -> Result<(), Error> {
        let least = MIN_SINE * position.norm() * velocity.norm();
        if self == Self::Inertial || position.cross(&velocity).norm() > least {
            return Ok(());
        }
        Err(Error::input(
            "axes",
            format!("motion along the radius has no {} axes", self.name()),
            "give the orbit some velocity across the radius, or use inertial axes",
        ))
    }

    /// The velocity that `change`, given in its own axes, turns into `after`.
    ///
    /// It is the one whose sense of motion the change keeps, if there is such a velocity.
    pub(crate) fn velocity_before(
        self,
        position: Vector3<f64>,
        after: Vector3<f64>,
        change: Vector3<f64>,
    ) -> Option<Vector3<f64>> {
        let radial = position.normalize();
        // Only the normal component turns the orbit's plane, and it turns it about the radius.
        let normal_before = |normal_change: f64| {
            let momentum = radial.cross(&after);
            let in_track = (momentum.norm_squared() - normal_change.powi(2)).sqrt();
            (momentum * in_track + momentum.cross(&radial) * normal_change).normalize()
        };
        let before = match self {
            Self::Inertial => return Some(after - change),
            Self::Ric => {
                let normal = normal_before(change.z);
                after - radial * change.x - normal.cross(&radial) * change.y - normal * change.z
            }
            Self::Vnb => {
                let normal = normal_before(change.y);
                let in_plane = after - normal * change.y;
                let speed = (in_plane.norm_squared() - change.z.powi(2)).sqrt();
                let along = in_plane * speed - in_plane.cross(&normal) * change.z;
                along.normalize() * (speed - change.x)
            }
        };
        let axes = self.at(position.into(), before.into());
        let miss = before + Vector3::from(axes.to_inertial(change.into())) - after;
        (miss.norm() <= 1e-9 * (after.norm() + change.norm())).then_some(before)
    }
}
