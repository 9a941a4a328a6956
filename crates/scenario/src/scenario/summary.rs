//! The models and data of a scenario, as the `model` field of a command's JSON.

use orbitrace_drag::Weather;
use orbitrace_environment::Body;
use orbitrace_gravity::TideSystem;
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
    gravity: Gravity,
    flux_w_m2: Option<f64>,
    planet_light: Option<PlanetLight>,
    drag: Option<Drag>,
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

#[derive(Clone, Debug, Serialize)]
struct Gravity {
    field: Option<Field>,
    solid_tides: Option<SolidTides>,
    ocean_tides: Option<OceanTides>,
    relativity: Option<Vec<&'static str>>,
}

#[derive(Clone, Debug, Serialize)]
struct Field {
    name: String,
    degree: usize,
    order: usize,
    gm_km3_s2: f64,
    radius_km: f64,
    tide_system: Option<&'static str>,
    time_variable: bool,
}

#[derive(Clone, Debug, Serialize)]
struct SolidTides {
    pole_tide: bool,
    mean_pole: &'static str,
}

#[derive(Clone, Debug, Serialize)]
struct OceanTides {
    name: String,
    degree: usize,
    order: usize,
    pole_tide: bool,
    mean_pole: &'static str,
}

#[derive(Clone, Debug, Serialize)]
struct PlanetLight {
    model: &'static str,
    body: &'static str,
    albedo: Option<f64>,
    infrared_w_m2: Option<f64>,
    albedo_scale: f64,
    infrared_scale: f64,
    resolution: u32,
}

#[derive(Clone, Debug, Serialize)]
struct Drag {
    model: &'static str,
    description: String,
    weather: Option<WeatherSource>,
    reentry_altitude_km: f64,
}

#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
enum WeatherSource {
    Constant { f107: f64, f107a: f64, kp: f64 },
    Observed { table: String },
}

impl Scenario {
    /// The constants, models and data of the run, for JSON.
    #[doc(hidden)]
    pub fn model_summary(&self) -> ModelSummary {
        let (environment, center) = (self.propagator.environment(), self.orbit.center);
        let (constants, shadow) = (environment.constants(), self.shadow());
        let (orientation, gravity) = (self.earth_orientation(), self.gravity());
        let of_body = |body| BodyConstants {
            gm_km3_s2: constants.gm_km3_s2(body),
            radius_km: constants.radius_km(body),
        };
        let weather = |weather| match weather {
            Weather::Constant {
                f107, f107a, kp, ..
            } => WeatherSource::Constant { f107, f107a, kp },
            _ => WeatherSource::Observed {
                table: environment.space_weather().name().into(),
            },
        };
        ModelSummary {
            conventions: environment.conventions().name(),
            center: center.name(),
            frame: environment.conventions().frame_name(center),
            ephemeris: environment.ephemeris_name().into(),
            earth_orientation: orientation.map(|it| it.name().into()),
            earth_orientation_observed_until: orientation.and_then(|it| it.last_observed_day()),
            forces: Vec::from_iter(self.propagator.forces().map(|it| it.name().into())),
            gravity: Gravity {
                field: gravity.harmonics.as_ref().map(|harmonics| Field {
                    name: harmonics.field().name().into(),
                    degree: harmonics.degree(),
                    order: harmonics.order(),
                    gm_km3_s2: harmonics.field().gm_km3_s2(),
                    radius_km: harmonics.field().radius_km(),
                    tide_system: harmonics.field().tide_system().map(TideSystem::name),
                    time_variable: harmonics.is_time_variable(),
                }),
                solid_tides: gravity.solid_tides.as_ref().map(|tides| SolidTides {
                    pole_tide: tides.has_pole_tide(),
                    mean_pole: tides.mean_pole().name(),
                }),
                ocean_tides: gravity.ocean_tides.as_ref().map(|tides| OceanTides {
                    name: tides.model_name().into(),
                    degree: tides.degree(),
                    order: tides.order(),
                    pole_tide: tides.has_pole_tide(),
                    mean_pole: tides.mean_pole().name(),
                }),
                relativity: gravity.relativity.map(|it| it.terms().collect()),
            },
            flux_w_m2: (self.uses_sunlight()).then_some(self.radiation.sunlight.flux_w_m2),
            planet_light: self.planet_light().map(|light| PlanetLight {
                model: light.model.name(),
                body: light.body.unwrap_or(center).name(),
                albedo: light.model.is_uniform().then_some(light.albedo),
                infrared_w_m2: light.model.is_uniform().then_some(light.infrared_w_m2),
                albedo_scale: light.albedo_scale,
                infrared_scale: light.infrared_scale,
                resolution: light.resolution(),
            }),
            drag: self.drag().map(|drag| Drag {
                model: drag.atmosphere().name(),
                description: drag.atmosphere().to_string(),
                weather: drag.atmosphere().weather().map(weather),
                reentry_altitude_km: drag.reentry_altitude_km(),
            }),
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
