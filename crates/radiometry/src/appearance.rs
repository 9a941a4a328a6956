use std::f64::consts::PI;

use nalgebra::Vector3;
use orbitrace_dynamics::Error;
use orbitrace_spacecraft::{Attitude, Facing};

use crate::photometry::{SUN_MAGNITUDE, air_mass};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Shape {
    Sphere {
        diameter_m: f64,
    },
    Cylinder {
        diameter_m: f64,
        height_m: f64,
        axis: Vector3<f64>,
    },
    Panel {
        area_m2: f64,
        facing: Facing,
    },
}

/// A part of a spacecraft that scatters sunlight by Lambert's law. Parts do not hide each other.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reflector {
    shape: Shape,
    reflectance: f64,
}

fn size(field: &'static str, value: f64) -> Result<f64, Error> {
    Error::require_positive(field, value, "a size above zero").map(|()| value)
}

impl Reflector {
    /// A sphere.
    pub fn sphere(diameter_m: f64, reflectance: f64) -> Result<Self, Error> {
        Self::new(
            Shape::Sphere {
                diameter_m: size("diameter_m", diameter_m)?,
            },
            reflectance,
        )
    }

    /// A cylinder with both its end caps. Its axis is given in the body axes.
    pub fn cylinder(
        diameter_m: f64,
        height_m: f64,
        axis: impl Into<Vector3<f64>>,
        reflectance: f64,
    ) -> Result<Self, Error> {
        let (diameter_m, height_m) = (size("diameter_m", diameter_m)?, size("height_m", height_m)?);
        let axis = Error::require_direction("axis", axis.into())?;
        Self::new(
            Shape::Cylinder {
                diameter_m,
                height_m,
                axis,
            },
            reflectance,
        )
    }

    /// One side of a flat plate.
    pub fn panel(area_m2: f64, facing: Facing, reflectance: f64) -> Result<Self, Error> {
        Self::new(
            Shape::Panel {
                area_m2: size("area_m2", area_m2)?,
                facing,
            },
            reflectance,
        )
    }

    fn new(shape: Shape, reflectance: f64) -> Result<Self, Error> {
        Error::require_share("reflectance", reflectance).map(|()| Self { shape, reflectance })
    }

    /// The intensity toward the observer, for each unit of the Sun's irradiance.
    fn intensity_m2_sr(&self, to_sun: Vector3<f64>, to_observer: Vector3<f64>) -> f64 {
        // The face counts only if both see it.
        let flat = |normal: Vector3<f64>| {
            normal.dot(&to_sun).max(0.0) * normal.dot(&to_observer).max(0.0) / PI
        };
        // |a||b|·(sin ν + (π − ν)·cos ν), where ν is the angle between a and b.
        let round = |a: Vector3<f64>, b: Vector3<f64>| {
            let (sine, cosine) = (a.cross(&b).norm(), a.dot(&b));
            (sine + sine.atan2(-cosine) * cosine).max(0.0)
        };
        self.reflectance
            * match self.shape {
                Shape::Sphere { diameter_m } => {
                    diameter_m.powi(2) * round(to_sun, to_observer) / (6.0 * PI)
                }
                Shape::Cylinder {
                    diameter_m,
                    height_m,
                    axis,
                } => {
                    let side = round(axis.cross(&to_sun), axis.cross(&to_observer)) / (4.0 * PI);
                    diameter_m * height_m * side
                        + 0.25 * PI * diameter_m.powi(2) * (flat(axis) + flat(-axis))
                }
                Shape::Panel { area_m2, facing } => {
                    area_m2 * flat(facing.normal(to_sun.into()).into())
                }
            }
    }
}

/// The parts of a spacecraft that are seen, and the law that turns them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Appearance {
    pub attitude: Attitude,
    pub parts: Vec<Reflector>,
}

/// The geometry and the light in which a spacecraft is seen.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct View {
    /// The unit vector to the Sun, in the body axes.
    pub to_sun: Vector3<f64>,
    /// From the spacecraft to the observer, in the body axes.
    pub to_observer_km: Vector3<f64>,
    /// The sunlight at the spacecraft, as a share of that at 1 AU in full Sun.
    pub sunlight: f64,
    /// The spacecraft's angle from the observer's zenith.
    pub zenith_deg: f64,
    /// The share of light that the atmosphere passes straight down.
    pub transmissivity: f64,
}

impl View {
    /// In full Sun at 1 AU, overhead, with no atmosphere.
    pub fn new(to_sun: Vector3<f64>, to_observer_km: Vector3<f64>) -> Self {
        Self {
            to_sun,
            to_observer_km,
            sunlight: 1.0,
            zenith_deg: 0.0,
            transmissivity: 1.0,
        }
    }
}

impl Appearance {
    /// These parts, turned by this attitude.
    pub fn new(attitude: Attitude, parts: impl IntoIterator<Item = Reflector>) -> Self {
        Self {
            attitude,
            parts: parts.into_iter().collect(),
        }
    }

    /// The light that reaches the observer, as a share of the Sun's at 1 AU above the atmosphere.
    pub(crate) fn share_of_sun(&self, view: &View) -> f64 {
        let range_m = 1e3 * view.to_observer_km.norm();
        let to_observer = view.to_observer_km.normalize();
        let intensity: f64 = self
            .parts
            .iter()
            .map(|part| part.intensity_m2_sr(view.to_sun, to_observer))
            .sum();
        view.sunlight * intensity * view.transmissivity.powf(air_mass(view.zenith_deg))
            / range_m.powi(2)
    }

    /// The visual magnitude, or `None` if no light reaches the observer.
    pub fn magnitude(&self, view: &View) -> Option<f64> {
        let magnitude = SUN_MAGNITUDE - 2.5 * self.share_of_sun(view).log10();
        (view.zenith_deg <= 90.0 && magnitude.is_finite()).then_some(magnitude)
    }
}
