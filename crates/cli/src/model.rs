//! The constants and data that a run used, for its summary.

use std::collections::BTreeSet;
use std::io::{self, Write};

use orbitrace::{Body, LightModel, Scenario};
use serde_json::{Map, Value, json};

/// The bodies whose mass or size the run depends on.
fn bodies(scenario: &Scenario) -> BTreeSet<Body> {
    let center = scenario.orbit.center;
    let sun = uses_sun(scenario).then_some(Body::Sun);
    let planet = scenario.planet_light().and_then(|light| light.body);
    let others = scenario
        .third_bodies()
        .iter()
        .chain(scenario.shadow().bodies(center));
    others
        .copied()
        .chain(sun)
        .chain(planet)
        .chain([center])
        .collect()
}

fn uses_sun(scenario: &Scenario) -> bool {
    scenario.solar_pressure().is_some() || scenario.planet_light().is_some()
}

fn names(bodies: &[Body]) -> Vec<&'static str> {
    bodies.iter().map(|body| body.name()).collect()
}

pub(crate) fn write_text(scenario: &Scenario, output: &mut dyn Write) -> io::Result<()> {
    let (environment, center) = (scenario.propagator.environment(), scenario.orbit.center);
    let (constants, shadow) = (environment.constants(), scenario.shadow());
    let forces = scenario
        .propagator
        .forces()
        .map(|force| format!(", {}", force.name()));
    writeln!(
        output,
        "forces       point mass of {center}{}",
        forces.collect::<String>()
    )?;
    crate::gravity::write_text(scenario.gravity(), output)?;
    let (craft, surface) = (&scenario.spacecraft, scenario.surface());
    if uses_sun(scenario) {
        let flux_w_m2 = scenario.radiation().sunlight.flux_w_m2;
        writeln!(
            output,
            "sunlight     {flux_w_m2} W/m² at {} km",
            constants.au_km()
        )?;
    }
    if let Some(light) = scenario.planet_light() {
        write!(
            output,
            "planet light {}, of {}",
            light.model.name(),
            light.body.unwrap_or(center)
        )?;
        match &light.model {
            LightModel::Grid(grid) => write!(output, "; {}", grid.name().escape_debug())?,
            model if model.is_uniform() => write!(
                output,
                "; albedo {}, infrared {} W/m²",
                light.albedo, light.infrared_w_m2
            )?,
            _ => {}
        }
        writeln!(
            output,
            "; scales {} and {}",
            light.albedo_scale, light.infrared_scale
        )?;
    }
    write!(output, "spacecraft   {} kg", craft.mass_kg)?;
    match surface.panels().len() {
        0 if craft.srp_area_m2 == 0.0 => writeln!(output)?,
        0 => writeln!(
            output,
            "; a sphere of {} m² with Cr {}",
            craft.srp_area_m2, craft.cr
        )?,
        count => writeln!(
            output,
            "; {count} flat faces, {}, with Cr {}",
            surface.attitude().name(),
            craft.cr
        )?,
    }
    crate::drag::write_text(scenario, output)?;
    match names(shadow.bodies(center)).join(", ") {
        none if none.is_empty() => write!(output, "shadow       none")?,
        bodies => write!(
            output,
            "shadow       {}, of {bodies}",
            shadow.model().name()
        )?,
    }
    if shadow.is_oblate() {
        write!(
            output,
            "; Earth flattening 1/{:.6}",
            constants.earth_flattening().recip()
        )?;
    }
    let conventions = environment.conventions().name();
    writeln!(
        output,
        "\nconventions  {conventions}; ephemeris {}",
        environment.ephemeris_name().escape_debug()
    )?;
    if let Some(parameters) = scenario.earth_orientation() {
        writeln!(output, "EOP          {}", parameters.name().escape_debug())?;
    }
    for body in bodies(scenario) {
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
        "forces": scenario.propagator.forces().map(|force| force.name()).collect::<Vec<_>>(),
        "gravity": crate::gravity::to_json(scenario.gravity()),
        "flux_w_m2": uses_sun(scenario).then_some(scenario.radiation().sunlight.flux_w_m2),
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
        "au_km": constants.au_km(),
        "bodies": bodies(scenario).into_iter().map(of_body).collect::<Map<_, _>>(),
    })
}
