//! Half the time of flight of a laser pulse, as a distance.

use orbitrace_environment::Environment;
use orbitrace_formats::tracking::Kind;

use super::model::Model;
use super::range::RANGE;
use crate::corrections::center_of_mass::CenterOfMass;
use crate::corrections::optical_troposphere::OpticalTroposphere;
use crate::corrections::relativity::Relativity;
use crate::corrections::{Correction, Corrections};

pub(super) const LASER_RANGE: Model = Model {
    kind: Kind::LaserRange,
    default_sigma: 0.02,
    ..RANGE
};

/// A term that the station has already applied is `None`.
pub(crate) fn corrections(
    environment: &Environment,
    troposphere: Option<OpticalTroposphere>,
    offset_m: Option<f64>,
) -> Corrections {
    [
        Some(Correction::Relativity(Relativity::new(environment))),
        troposphere.map(Correction::OpticalTroposphere),
        offset_m.map(|offset_m| Correction::CenterOfMass(CenterOfMass { offset_m })),
    ]
}
