//! The built-in measurements, with a file for each kind or pair of angles.

mod azimuth_elevation;
mod direction;
pub(crate) mod laser_range;
pub(crate) mod model;
pub(crate) mod position_velocity;
mod range;
pub(crate) mod range_rate;
mod right_ascension_declination;

use model::Model;
use orbitrace_formats::tracking::Kind;

/// Every kind has a model here, in the order of its declaration, or else this does not compile.
const MODELS: [&Model; Kind::ALL.len()] = [
    &range::RANGE,
    &range_rate::RANGE_RATE,
    &azimuth_elevation::AZIMUTH,
    &azimuth_elevation::ELEVATION,
    &right_ascension_declination::RIGHT_ASCENSION,
    &right_ascension_declination::DECLINATION,
    &laser_range::LASER_RANGE,
];

const _: () = {
    let mut index = 0;
    while index < Kind::ALL.len() {
        let is_in_place = MODELS[index].kind as usize == index;
        assert!(is_in_place, "MODELS must be in the order of Kind");
        index += 1;
    }
};

pub(crate) fn model_of(kind: Kind) -> &'static Model {
    MODELS[kind as usize]
}
