use orbitrace_dynamics::generic::{Real, Triple};
use orbitrace_dynamics::{Error, Vector3};

/// Shares given to six decimals, such as three thirds, still pass.
const SUM_TOLERANCE: f64 = 2e-6;

/// What a surface does with the light that falls on it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Optics {
    pub(crate) specular: f64,
    pub(crate) diffuse: f64,
}

impl Optics {
    /// A surface that absorbs everything.
    pub const BLACK: Self = Self {
        specular: 0.0,
        diffuse: 0.0,
    };

    /// The shares that are absorbed, mirrored and scattered. They must sum to 1.
    pub fn new(absorbed: f64, specular: f64, diffuse: f64) -> Result<Self, Error> {
        Error::require_share("absorbed", absorbed)?;
        Error::require_share("specular", specular)?;
        Error::require_share("diffuse", diffuse)?;
        let sum = absorbed + specular + diffuse;
        if (sum - 1.0).abs() > SUM_TOLERANCE {
            let problem = format!(
                "absorbed, specular and diffuse sum to {}",
                (sum * 1e9).round() / 1e9
            );
            return Err(Error::input(
                "absorbed",
                problem,
                "make the three shares sum to 1",
            ));
        }
        Ok(Self { specular, diffuse })
    }

    /// The share that is scattered by Lambert's law.
    pub fn diffuse(&self) -> f64 {
        self.diffuse
    }

    /// The force for each unit of momentum that arrives along `ray`, at `cosine` to the normal.
    #[inline(always)]
    #[doc(hidden)]
    pub fn recoil<T: Real>(&self, ray: Triple<T>, normal: Triple<T>, cosine: T) -> Triple<T> {
        let outward = cosine * (-2.0 * self.specular) - 2.0 / 3.0 * self.diffuse;
        normal.times_plus(outward, ray * cosine.constant(1.0 - self.specular))
    }
}

/// The way a flat face looks, in the body axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Facing {
    /// The normal, or the axis of a wing.
    pub(crate) vector: Vector3<f64>,
    /// For a wing: 1 on its front and −1 on its back.
    pub(crate) sunward: Option<f64>,
}

impl Facing {
    /// A face with this outward normal, of any length.
    pub fn fixed(normal: impl Into<Vector3<f64>>) -> Result<Self, Error> {
        Ok(Self {
            vector: Error::require_direction("normal", normal.into())?,
            sunward: None,
        })
    }

    /// A wing that turns about this axis to face the Sun as squarely as it can.
    pub fn sun_tracking(axis: impl Into<Vector3<f64>>) -> Result<Self, Error> {
        Ok(Self {
            vector: Error::require_direction("tracking_axis", axis.into())?,
            sunward: Some(1.0),
        })
    }

    /// The other side.
    #[must_use]
    pub fn back(self) -> Self {
        Self {
            vector: -self.vector,
            sunward: self.sunward.map(|sign| -sign),
        }
    }

    /// The outward unit normal in the body axes, given the Sun's direction in them.
    #[inline(always)]
    #[doc(hidden)]
    pub fn normal<T: Real>(&self, to_sun: Triple<T>) -> Triple<T> {
        let vector = to_sun.constant(self.vector.into());
        match self.sunward {
            None => vector,
            Some(sign) => vector.cross(to_sun).unit_across(vector) * to_sun.x.constant(sign),
        }
    }
}

/// One side of a flat plate. Panels do not shade each other.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Panel {
    /// The area.
    pub area_m2: f64,
    /// The way it looks.
    pub facing: Facing,
    /// For sunlight, direct or reflected by a planet.
    pub optics: Optics,
    /// For a planet's infrared.
    pub infrared_optics: Optics,
}

impl Panel {
    /// A panel that treats infrared as it does sunlight.
    pub fn new(area_m2: f64, facing: Facing, optics: Optics) -> Self {
        Self {
            area_m2,
            facing,
            optics,
            infrared_optics: optics,
        }
    }

    /// The six faces of a box with these lengths along x, y and z.
    pub fn of_box([x, y, z]: [f64; 3], optics: Optics) -> [Self; 6] {
        std::array::from_fn(|face| {
            let vector = Vector3::ith(face / 2, if face % 2 == 0 { 1.0 } else { -1.0 });
            Self::new(
                [y * z, x * z, x * y][face / 2],
                Facing {
                    vector,
                    sunward: None,
                },
                optics,
            )
        })
    }

    /// Gives the panel other optics in the infrared.
    #[must_use]
    pub fn with_infrared(self, infrared_optics: Optics) -> Self {
        Self {
            infrared_optics,
            ..self
        }
    }

    /// The other side of the same plate.
    #[must_use]
    pub fn back(self) -> Self {
        Self {
            facing: self.facing.back(),
            ..self
        }
    }
}
