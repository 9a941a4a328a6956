//! Shadows, eclipses, spacecraft surfaces and solar radiation pressure.

mod attitude;
mod discs;
mod eclipse;
mod ecom;
mod panel;
mod pressure;
mod shadow;
mod sunlight;
mod surface;
mod union;

pub use attitude::{Attitude, Pose};
pub use eclipse::{Eclipse, EclipseKind, Passage};
pub use ecom::{Ecom, EcomAngle};
pub use panel::{Facing, Optics, Panel};
pub use pressure::SolarPressure;
pub use shadow::{Shadow, ShadowModel};
pub use sunlight::Sunlight;
pub use surface::Surface;
