use orbitrace_dynamics::ForceError;
use orbitrace_dynamics::generic::{Axes, Point, Triple};
use orbitrace_environment::Body;

/// The north pole of the J2000 ecliptic, for an obliquity of 84381.406″.
const ECLIPTIC_POLE: [f64; 3] = [0.0, -0.397_776_969_112_606, 0.917_482_143_065_241_8];

/// The law that turns the spacecraft's body axes. It is followed exactly, at any rate of turn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Attitude {
    /// The body axes are the inertial axes.
    #[default]
    Inertial,
    /// +z points at the central body and +y against the angular momentum, so +x is forward.
    Nadir,
    /// +z points at the Sun, and +y as near to the ecliptic's north pole as it can.
    SunPointing,
    /// +z points at the central body, and the Sun is in the x–z plane on the side of +x.
    ///
    /// About the Sun every yaw does that, and the axes are those of `Nadir`.
    YawSteering,
}

impl Attitude {
    /// Every attitude.
    pub const ALL: &'static [Self] = &[
        Self::Inertial,
        Self::Nadir,
        Self::SunPointing,
        Self::YawSteering,
    ];

    /// The name that a scenario uses.
    pub fn name(self) -> &'static str {
        match self {
            Self::Inertial => "inertial",
            Self::Nadir => "nadir",
            Self::SunPointing => "sun-pointing",
            Self::YawSteering => "yaw-steering",
        }
    }

    /// The body axes at a point.
    #[inline(always)]
    #[doc(hidden)]
    pub fn pose<P: Point>(self, point: &P) -> Result<Pose<P::Real>, ForceError> {
        let to_sun = point.to_body_km(Body::Sun)?.unit();
        let down = -point.position_km().unit();
        let law = self.about(point.center());
        let axes = match law {
            Self::Inertial => Axes {
                x: down.constant([1.0, 0.0, 0.0]),
                y: down.constant([0.0, 1.0, 0.0]),
                z: down.constant([0.0, 0.0, 1.0]),
            },
            Self::Nadir => Axes::from_z_and_y(down, down.cross(point.velocity_km_s())),
            Self::SunPointing => Axes::from_z_and_y(to_sun, down.constant(ECLIPTIC_POLE)),
            Self::YawSteering => Axes::from_z_and_y(down, down.cross(to_sun)),
        };
        // Exact where the law holds the Sun on +z, or a wing about z would follow the rounding.
        let to_sun = match (law, point.center()) {
            (Self::SunPointing, _) | (Self::Nadir, Body::Sun) => down.constant([0.0, 0.0, 1.0]),
            _ => axes.from_inertial(to_sun),
        };
        Ok(Pose { axes, to_sun })
    }

    /// The law that is followed on an orbit about `center`.
    #[inline(always)]
    fn about(self, center: Body) -> Self {
        match (self, center) {
            (Self::YawSteering, Body::Sun) => Self::Nadir,
            _ => self,
        }
    }
}

/// The source of a surface's body axes. The forces ask only this, so they serve any source.
#[derive(Clone, Debug, PartialEq)]
#[doc(hidden)]
pub enum AttitudeProvider {
    Law(Attitude),
}

impl Default for AttitudeProvider {
    fn default() -> Self {
        Self::Law(Attitude::default())
    }
}

impl AttitudeProvider {
    /// Its name in a description of the spacecraft.
    pub fn name(&self) -> &str {
        let Self::Law(law) = self;
        law.name()
    }

    /// The body axes at a point.
    #[inline(always)]
    pub fn pose<P: Point>(&self, point: &P) -> Result<Pose<P::Real>, ForceError> {
        let Self::Law(law) = self;
        law.pose(point)
    }

    /// With the Sun near the orbit's plane, yaw steering turns about in an instant.
    pub fn turns_at_noon_and_midnight(&self, center: Body) -> bool {
        let Self::Law(law) = self;
        law.about(center) == Attitude::YawSteering
    }
}

/// How the spacecraft is turned at one instant.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Pose<T> {
    /// The body axes.
    pub axes: Axes<T>,
    /// The unit vector to the Sun, in the body axes.
    pub to_sun: Triple<T>,
}
