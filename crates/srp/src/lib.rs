//! Shadows, eclipses and solar radiation pressure.

mod discs;
mod eclipse;
mod pressure;
mod shadow;
mod union;

pub use eclipse::{Eclipse, EclipseKind, Passage};
pub use pressure::SolarPressure;
pub use shadow::{Shadow, ShadowModel};
