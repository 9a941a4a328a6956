//! Shadows, eclipses and solar radiation pressure.

mod discs;
mod eclipse;
mod ecom;
mod pressure;
mod shadow;
mod sunlight;
mod union;

pub use eclipse::{Eclipse, EclipseKind, Passage};
pub use ecom::{Ecom, EcomAngle};
pub use pressure::SolarPressure;
pub use shadow::{Shadow, ShadowModel};
pub use sunlight::Sunlight;
