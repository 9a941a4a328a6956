//! The records of a laser station's pass.

use hifitime::Epoch;

use super::TimeTag;

/// The ranges of one station to one satellite.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LaserPass {
    /// The number of the station's pad, such as `7090`, which is its code in a SINEX file.
    pub station: String,
    /// The pad, the system and the occupancy, such as `70900513`.
    pub occupancy: String,
    /// The satellite's name, then its ILRS, SIC and NORAD numbers.
    pub satellite: Vec<String>,
    /// Whether the ranges are already corrected for the troposphere.
    pub troposphere_applied: bool,
    /// Whether they already reach to the centre of mass.
    pub center_of_mass_applied: bool,
    /// What the station says against its ranges, or what is assumed of them.
    #[doc(hidden)]
    pub doubts: Vec<&'static str>,
    /// Normal points or single shots, in the file's order.
    pub points: Vec<LaserPoint>,
}

/// One two-way range.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LaserPoint {
    /// The moment that `tag` names.
    pub epoch: Epoch,
    /// The file's epoch event.
    pub tag: TimeTag,
    /// There and back.
    pub time_of_flight_s: f64,
    /// That of the transmitted light.
    pub wavelength_nm: f64,
    /// Interpolated between the pass's records, and held before the first and after the last.
    pub weather: Option<SurfaceWeather>,
}

/// The air at a station.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct SurfaceWeather {
    pub pressure_hpa: f64,
    pub temperature_k: f64,
    pub humidity_percent: f64,
}
