//! The models and data of a scenario, as the `model` field of a command's JSON.

use orbitrace_environment::Body;
use serde::{Serialize, Serializer};

use super::Scenario;

/// The constants, models and data that a run uses. The names and their order are released.
#[derive(Clone, Debug, Serialize)]
#[doc(hidden)]
pub struct ModelSummary {
    conventions: &'static str,
    center: &'static str,
    frame: &'static str,
    ephemeris: String,
    earth_orientation: Option<String>,
    earth_orientation_observed_until: Option<String>,
    forces: Vec<String>,
    #[serde(flatten)]
    of_forces: crate::forces::Summary,
    shadow: &'static str,
    shadow_bodies: Vec<&'static str>,
    oblate: bool,
    earth_flattening: f64,
    notes: Vec<String>,
    au_km: f64,
    #[serde(serialize_with = "by_name")]
    bodies: Vec<(Body, BodyConstants)>,
}

#[derive(Clone, Debug, Serialize)]
struct BodyConstants {
    gm_km3_s2: f64,
    radius_km: f64,
}

fn by_name<S: Serializer>(bodies: &[(Body, BodyConstants)], output: S) -> Result<S::Ok, S::Error> {
    output.collect_map(bodies.iter().map(|(body, values)| (body.name(), values)))
}

impl Scenario {
    /// The constants, models and data of the run, for JSON.
    #[doc(hidden)]
    pub fn model_summary(&self) -> ModelSummary {
        let (environment, center) = (self.propagator.environment(), self.orbit.center);
        let (constants, shadow) = (environment.constants(), self.shadow());
        let (orientation, light) = (self.earth_orientation(), self.planet_light());
        let flux_w_m2 = (self.uses_sunlight()).then_some(self.radiation.sunlight.flux_w_m2);
        let of_body = |body| BodyConstants {
            gm_km3_s2: constants.gm_km3_s2(body),
            radius_km: constants.radius_km(body),
        };
        ModelSummary {
            conventions: environment.conventions().name(),
            center: center.name(),
            frame: environment.conventions().frame_name(center),
            ephemeris: environment.ephemeris_name().into(),
            earth_orientation: orientation.map(|it| it.name().into()),
            earth_orientation_observed_until: orientation.and_then(|it| it.last_observed_day()),
            forces: Vec::from_iter(self.propagator.forces().map(|it| it.name().into())),
            of_forces: self.forces.summary(environment, center, flux_w_m2, light),
            shadow: shadow.model().name(),
            shadow_bodies: shadow.bodies(center).iter().map(|it| it.name()).collect(),
            oblate: shadow.is_oblate(),
            earth_flattening: constants.earth_flattening(),
            notes: self.notes.clone(),
            au_km: constants.au_km(),
            bodies: Vec::from_iter(self.bodies().into_iter().map(|it| (it, of_body(it)))),
        }
    }
}
