//! What a measurement has beyond the geometry of its light path, with a file for each effect.

pub(crate) mod center_of_mass;
pub(crate) mod optical_troposphere;
pub(crate) mod relativity;
pub(crate) mod station_tides;

use center_of_mass::CenterOfMass;
use optical_troposphere::OpticalTroposphere;
use relativity::Relativity;

use crate::signal::{LightPath, Site};

/// A term of a light path's length. The station's tides are not one: they move the [`Site`] itself.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Correction {
    Relativity(Relativity),
    OpticalTroposphere(OpticalTroposphere),
    CenterOfMass(CenterOfMass),
}

/// The corrections of one measurement. An array spares each measurement an allocation.
pub(crate) type Corrections = [Option<Correction>; 3];

/// What the corrections add to the length of one light path, summed in their order.
pub(crate) fn delay_km(corrections: &Corrections, site: &Site, path: &LightPath) -> f64 {
    let (mut sum_km, mut sum_m) = (0.0, 0.0);
    for correction in corrections.iter().flatten() {
        match correction {
            Correction::Relativity(it) => sum_km += it.delay_km(path),
            Correction::OpticalTroposphere(it) => sum_m += it.delay_m(site.elevation_sine(path)),
            Correction::CenterOfMass(it) => sum_m -= it.offset_m,
        }
    }
    sum_km + sum_m / 1e3
}
