//! The constants and data that a run used, for its summary.

use std::io::Write;

use orbitrace::{Body, Scenario};
use serde_json::{Map, Value, json};

use crate::Failure;

fn names(bodies: &[Body]) -> Vec<&'static str> {
    bodies.iter().map(|body| body.name()).collect()
}

pub(crate) fn write_text(scenario: &Scenario, output: &mut dyn Write) -> Result<(), Failure> {
    for (label, text) in scenario.description()? {
        writeln!(output, "{label:<13}{text}")?;
    }
    let constants = scenario.propagator.environment().constants();
    for body in scenario.bodies() {
        let (gm_km3_s2, radius_km) = (constants.gm_km3_s2(body), constants.radius_km(body));
        writeln!(
            output,
            "  {body:<11}GM {gm_km3_s2} km³/s², radius {radius_km} km"
        )?;
    }
    Ok(())
}

pub(crate) fn to_json(scenario: &Scenario) -> Value {
    let (environment, center) = (scenario.propagator.environment(), scenario.orbit.center);
    let (constants, shadow) = (environment.constants(), scenario.shadow());
    let uses_sun = scenario.solar_pressure().is_some() || scenario.planet_light().is_some();
    let of_body = |body: Body| {
        let values = json!({
            "gm_km3_s2": constants.gm_km3_s2(body),
            "radius_km": constants.radius_km(body),
        });
        (body.name().to_owned(), values)
    };
    json!({
        "conventions": environment.conventions().name(),
        "center": center.name(),
        "frame": environment.conventions().frame_name(center),
        "ephemeris": environment.ephemeris_name(),
        "earth_orientation": scenario.earth_orientation().map(|it| it.name()),
        "earth_orientation_observed_until":
            scenario.earth_orientation().and_then(|it| it.last_observed_day()),
        "forces": scenario.propagator.forces().map(|force| force.name()).collect::<Vec<_>>(),
        "gravity": crate::gravity::to_json(scenario.gravity()),
        "flux_w_m2": uses_sun.then_some(scenario.radiation().sunlight.flux_w_m2),
        "planet_light": scenario.planet_light().map(|light| json!({
            "model": light.model.name(),
            "body": light.body.unwrap_or(center).name(),
            "albedo": light.model.is_uniform().then_some(light.albedo),
            "infrared_w_m2": light.model.is_uniform().then_some(light.infrared_w_m2),
            "albedo_scale": light.albedo_scale,
            "infrared_scale": light.infrared_scale,
            "resolution": light.resolution(),
        })),
        "drag": crate::drag::to_json(scenario),
        "shadow": shadow.model().name(),
        "shadow_bodies": names(shadow.bodies(center)),
        "oblate": shadow.is_oblate(),
        "earth_flattening": constants.earth_flattening(),
        "notes": scenario.notes(),
        "au_km": constants.au_km(),
        "bodies": scenario.bodies().into_iter().map(of_body).collect::<Map<_, _>>(),
    })
}
