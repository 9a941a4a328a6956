//! Gravity beyond the central body's point mass.

mod field;
mod field_checks;
mod harmonics;
mod model_file;
mod relativity;
mod series;
mod third_body;
mod tides;
mod variations;

pub use field::GravityField;
pub use harmonics::Harmonics;
pub use orbitrace_formats::TideSystem;
pub use relativity::Relativity;
pub use third_body::ThirdBody;
pub use tides::{MeanPole, OceanTides, SolidTides};

const M_PER_KM: f64 = 1e3;
const DAYS_PER_YEAR: f64 = 365.25;
