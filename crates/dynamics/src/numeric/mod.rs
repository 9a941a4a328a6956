//! Numbers that physics can be generic over, and the choice of SIMD level.

mod axes;
mod matrix;
mod real;
mod simd;
mod sum;
mod triple;
mod wide;

pub use axes::Axes;
pub(crate) use matrix::Matrix;
pub use real::{LANES, Lanes, Real};
pub use simd::Simd;
pub(crate) use sum::Precise;
pub use triple::Triple;
pub(crate) use wide::Wide;
