use crate::Body;

/// The speed of light, exact by the definition of the metre.
pub const SPEED_OF_LIGHT_M_S: f64 = 299_792_458.0;
/// The nominal rate of WGS 84. It serves rough checks, and turns no frame.
pub const EARTH_SPIN_RAD_S: f64 = 7.292_115e-5;

/// A set of axes, Earth-orientation models and constants.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Conventions {
    /// GCRF, IAU 2006/2000A, and the masses of DE440.
    #[default]
    Iers,
    /// EarthMJ2000Eq, IAU 1976/1980, and GMAT's default constants.
    Gmat,
}

impl Conventions {
    /// The name that a scenario uses.
    pub fn name(self) -> &'static str {
        match self {
            Self::Iers => "iers",
            Self::Gmat => "gmat",
        }
    }

    /// The CCSDS name of the inertial axes about `center`.
    #[doc(hidden)]
    pub fn frame_name(self, center: Body) -> &'static str {
        match (self, center) {
            (Self::Iers, Body::Earth) => "GCRF",
            (Self::Iers, _) => "ICRF",
            (Self::Gmat, _) => "EME2000",
        }
    }
}

/// The masses and sizes of the bodies.
#[derive(Clone, Debug, PartialEq)]
pub struct Constants {
    /// GM in km³/s² and equatorial radius in km, in the order of [`Body::ALL`].
    bodies: [(f64, f64); Body::ALL.len()],
    earth_flattening: f64,
    au_km: f64,
}

/// GM from the DE440 header, radii from the IAU working group's 2015 report. The Earth has the
/// TT-compatible GM of the IERS Conventions (2010) and the WGS 84 ellipsoid.
const IERS: Constants = Constants {
    bodies: [
        (132_712_440_041.279_42, 695_700.0),
        (22_031.868_551_4, 2_440.53),
        (324_858.592, 6_051.8),
        (398_600.441_5, 6_378.137),
        (4_902.800_118_457_55, 1_737.4),
        (42_828.375_815_756_1, 3_396.19),
        (126_712_764.1, 71_492.0),
        (37_940_584.841_8, 60_268.0),
        (5_794_556.4, 25_559.0),
        (6_836_527.100_580_4, 24_764.0),
        (975.5, 1_188.3),
    ],
    earth_flattening: 1.0 / 298.257_223_563,
    au_km: 149_597_870.7,
};

/// The defaults that GMAT R2026a reports for its solar system.
const GMAT: Constants = Constants {
    bodies: [
        (132_712_440_017.99, 695_990.0),
        (22_032.080_486_418, 2_439.7),
        (324_858.598_826_46, 6_051.9),
        (398_600.441_5, 6_378.136_3),
        (4_902.800_582_147_8, 1_738.2),
        (42_828.314_258_067, 3_397.0),
        (126_712_767.857_8, 71_492.0),
        (37_940_626.061_137, 60_268.0),
        (5_794_549.007_071_9, 25_559.0),
        (6_836_534.063_879_3, 25_269.0),
        (981.600_887_707, 1_162.0),
    ],
    earth_flattening: 0.003_352_7,
    au_km: 149_597_870.691,
};

impl Constants {
    /// The constants of a set of conventions.
    pub fn of(conventions: Conventions) -> Self {
        match conventions {
            Conventions::Iers => IERS,
            Conventions::Gmat => GMAT,
        }
    }

    /// Changes a body's gravitational parameter.
    #[must_use]
    pub fn with_gm_km3_s2(mut self, body: Body, gm_km3_s2: f64) -> Self {
        self.bodies[body as usize].0 = gm_km3_s2;
        self
    }

    /// Changes a body's equatorial radius.
    #[must_use]
    pub fn with_radius_km(mut self, body: Body, radius_km: f64) -> Self {
        self.bodies[body as usize].1 = radius_km;
        self
    }

    /// Changes the flattening of the Earth's ellipsoid.
    #[must_use]
    pub fn with_earth_flattening(self, earth_flattening: f64) -> Self {
        Self {
            earth_flattening,
            ..self
        }
    }

    /// Changes the astronomical unit, at which a solar flux is given.
    #[must_use]
    pub fn with_au_km(self, au_km: f64) -> Self {
        Self { au_km, ..self }
    }

    /// The gravitational parameter.
    #[inline]
    pub fn gm_km3_s2(&self, body: Body) -> f64 {
        self.bodies[body as usize].0
    }

    /// The equatorial radius.
    #[inline]
    pub fn radius_km(&self, body: Body) -> f64 {
        self.bodies[body as usize].1
    }

    /// The flattening of the Earth's ellipsoid.
    #[inline]
    pub fn earth_flattening(&self) -> f64 {
        self.earth_flattening
    }

    /// The flattening for geodetic coordinates, in which only the Earth is not a sphere.
    pub fn flattening(&self, body: Body) -> f64 {
        if body == Body::Earth {
            self.earth_flattening
        } else {
            0.0
        }
    }

    /// The astronomical unit.
    #[inline]
    pub fn au_km(&self) -> f64 {
        self.au_km
    }
}
