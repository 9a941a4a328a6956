//! A spacecraft's shape, optics and attitude, which light and air both act on.

mod attitude;
mod panel;
mod surface;

pub use attitude::{Attitude, AttitudeProvider, Pose};
pub use panel::{Facing, Optics, Panel};
pub use surface::{Shape, Surface};
