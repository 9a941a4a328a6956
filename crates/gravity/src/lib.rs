//! Gravity beyond the central body's point mass.

mod third_body;

pub use third_body::ThirdBody;
