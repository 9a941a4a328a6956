//! Time scales, ephemerides, rotations and constants: everything about the sky that no spacecraft changes.

mod body;
mod conventions;
mod environment;
mod ephemeris;
mod fit;
mod frame;
mod geodetic;
mod orientation;
pub mod time;
mod timeline;
mod weather;

pub use body::{Body, UnknownBody};
pub use conventions::{Constants, Conventions, EARTH_SPIN_RAD_S, SPEED_OF_LIGHT_M_S};
pub use environment::Environment;
pub use ephemeris::EphemerisError;
pub use fit::Fit;
pub use frame::{Frame, FrameAxes, UnknownFrame};
pub use geodetic::Geodetic;
pub use orientation::{EarthOrientation, OrientationDay, RotationElements, body_to_inertial};
pub use timeline::{Quantity, Timeline};
pub use weather::{Geomagnetic, SpaceWeather, WeatherDay, WeatherRow};

/// The candidate that `word` most likely misspells, if any is close.
#[doc(hidden)]
pub fn nearest_word<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let word = word.to_lowercase();
    candidates
        .into_iter()
        .map(|name| (strsim::jaro_winkler(&word, &name.to_lowercase()), name))
        .filter(|(likeness, _)| *likeness > 0.75)
        .max_by(|first, second| first.0.total_cmp(&second.0))
        .map(|(_, name)| name)
}

/// A size rounded to one significant digit, such as 0.03 or 2000, for a warning.
#[doc(hidden)]
pub fn one_digit(size: f64) -> f64 {
    format!("{size:.0e}").parse().unwrap_or(size)
}
