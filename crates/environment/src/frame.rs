use std::fmt;
use std::str::FromStr;

use nalgebra::{Matrix3, Vector3};

use crate::{Body, Conventions};

/// A set of axes. The origin is always the central body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Frame {
    /// The axes of the ICRF.
    Gcrf,
    /// The mean equator and equinox of J2000, which GMAT calls MJ2000Eq.
    Eme2000,
    /// The inertial axes turned about x by the obliquity of J2000, 84 381.448″.
    Ecliptic,
    /// The Earth's true equator and mean equinox of date, in which SGP4 works.
    Teme,
    /// Fixed in the Earth.
    Itrf,
    /// Fixed in the central body: the ITRF, the Moon's principal axes, or a planet's IAU axes.
    BodyFixed,
}

const OTHER_NAMES: [(&str, Frame); 6] = [
    ("ICRF", Frame::Gcrf),
    ("MJ2000Eq", Frame::Eme2000),
    ("EarthMJ2000Eq", Frame::Eme2000),
    ("MJ2000Ec", Frame::Ecliptic),
    ("ECLIPJ2000", Frame::Ecliptic),
    ("EarthFixed", Frame::Itrf),
];

impl Frame {
    /// Every frame.
    pub const ALL: &'static [Self] = &[
        Self::Gcrf,
        Self::Eme2000,
        Self::Ecliptic,
        Self::Teme,
        Self::Itrf,
        Self::BodyFixed,
    ];

    /// The axes in which a run under these conventions is integrated.
    pub fn inertial(conventions: Conventions) -> Self {
        match conventions {
            Conventions::Iers => Self::Gcrf,
            Conventions::Gmat => Self::Eme2000,
        }
    }

    /// The name that a scenario uses.
    pub fn name(self) -> &'static str {
        match self {
            Self::Gcrf => "GCRF",
            Self::Eme2000 => "EME2000",
            Self::Ecliptic => "ecliptic",
            Self::Teme => "TEME",
            Self::Itrf => "ITRF",
            Self::BodyFixed => "body-fixed",
        }
    }

    /// The name for a trajectory file: that of CCSDS where it has one, and otherwise SPICE's.
    pub fn label(self, center: Body) -> String {
        match (self, center) {
            (Self::BodyFixed, Body::Earth) => "ITRF".into(),
            (Self::BodyFixed, Body::Moon) => "MOON_PA".into(),
            (Self::BodyFixed, _) => format!("IAU_{}", center.name().to_uppercase()),
            (Self::Gcrf, _) if center != Body::Earth => "ICRF".into(),
            (Self::Ecliptic, _) => "ECLIPJ2000".into(),
            _ => self.name().into(),
        }
    }

    /// Whether the axes turn with a body, so that orbital elements mean nothing in them.
    pub fn spins(self) -> bool {
        matches!(self, Self::Itrf | Self::BodyFixed)
    }
}

impl fmt::Display for Frame {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// A name that is no [`Frame`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{name:?} is not a known frame")]
pub struct UnknownFrame {
    name: String,
}

impl UnknownFrame {
    /// What to write instead. It guesses nothing, since frames of like name lie metres apart.
    pub fn remedy(&self) -> String {
        let names: Vec<_> = Frame::ALL.iter().map(|frame| frame.name()).collect();
        let cause = match self.name.trim().to_ascii_uppercase().as_str() {
            "J2000" => "that name is used for both GCRF and EME2000, so ",
            name if name == "MOON_PA" || name.starts_with("IAU_") => {
                "the central body's own axes are called body-fixed, so "
            }
            _ => "",
        };
        format!("{cause}write one of {}", names.join(", "))
    }
}

impl FromStr for Frame {
    type Err = UnknownFrame;

    /// Reads a name in any letter case, and GMAT's names too.
    fn from_str(text: &str) -> Result<Self, UnknownFrame> {
        let names = Self::ALL.iter().map(|frame| (frame.name(), *frame));
        names
            .chain(OTHER_NAMES)
            .find(|(name, _)| text.trim().eq_ignore_ascii_case(name))
            .map(|(_, frame)| frame)
            .ok_or_else(|| UnknownFrame {
                name: text.to_owned(),
            })
    }
}

/// Where a frame's axes point at one instant, and how they turn.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct FrameAxes {
    /// Its columns are the frame's unit vectors, in the inertial axes.
    pub matrix: Matrix3<f64>,
    /// In the inertial axes.
    pub angular_velocity_rad_s: Vector3<f64>,
}

impl FrameAxes {
    /// Axes along the columns of a rotation matrix, which turn at this rate.
    pub fn new(matrix: Matrix3<f64>, angular_velocity_rad_s: Vector3<f64>) -> Self {
        Self {
            matrix,
            angular_velocity_rad_s,
        }
    }

    pub(crate) fn still(matrix: Matrix3<f64>) -> Self {
        Self::new(matrix, Vector3::zeros())
    }

    /// The radial, in-track and cross-track axes of an orbit, or `None` if it has no plane.
    ///
    /// They turn as on a Keplerian orbit. Apply them to the difference between two states.
    pub fn radial_in_cross(position_km: Vector3<f64>, velocity_km_s: Vector3<f64>) -> Option<Self> {
        let momentum = position_km.cross(&velocity_km_s);
        let (cross, radial) = (momentum.try_normalize(0.0)?, position_km.normalize());
        Some(Self {
            matrix: Matrix3::from_columns(&[radial, cross.cross(&radial), cross]),
            angular_velocity_rad_s: momentum / position_km.norm_squared(),
        })
    }

    /// The inertial position and velocity, from those in the frame.
    pub fn to_inertial(
        &self,
        position_km: Vector3<f64>,
        velocity_km_s: Vector3<f64>,
    ) -> (Vector3<f64>, Vector3<f64>) {
        let position_km = self.matrix * position_km;
        let carried_km_s = self.angular_velocity_rad_s.cross(&position_km);
        (position_km, self.matrix * velocity_km_s + carried_km_s)
    }

    /// The position and velocity in the frame, from the inertial ones.
    pub fn from_inertial(
        &self,
        position_km: Vector3<f64>,
        velocity_km_s: Vector3<f64>,
    ) -> (Vector3<f64>, Vector3<f64>) {
        let carried_km_s = self.angular_velocity_rad_s.cross(&position_km);
        (
            self.matrix.tr_mul(&position_km),
            self.matrix.tr_mul(&(velocity_km_s - carried_km_s)),
        )
    }
}
