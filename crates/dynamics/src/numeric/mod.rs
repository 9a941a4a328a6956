//! Numbers that physics can be generic over, and the choice of SIMD level.

mod axes;
mod double_double;
mod matrix;
mod real;
mod simd;
mod triple;
mod wide;

pub use axes::Axes;
pub(crate) use double_double::DoubleDouble;
pub(crate) use matrix::Matrix;
pub use real::{LANES, Lanes, Real};
pub use simd::Simd;
pub use triple::Triple;
pub(crate) use wide::Wide;
