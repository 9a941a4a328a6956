//! The constants and data that a run used, for its summary.

use std::collections::BTreeSet;
use std::io::{self, Write};

use orbitrace::{Body, Scenario};
use serde_json::{Map, Value, json};

/// The bodies whose mass or size the run depends on.
fn bodies(scenario: &Scenario) -> BTreeSet<Body> {
    let center = scenario.orbit.center;
    let sun = scenario.solar_pressure().map(|_| Body::Sun);
    let others = scenario
        .third_bodies()
        .iter()
        .chain(scenario.shadow().bodies(center));
    others.copied().chain(sun).chain([center]).collect()
}

fn names(bodies: &[Body]) -> Vec<&'static str> {
    bodies.iter().map(|body| body.name()).collect()
}

pub(crate) fn write_text(scenario: &Scenario, output: &mut dyn Write) -> io::Result<()> {
    let (environment, center) = (scenario.propagator.environment(), scenario.orbit.center);
    let (constants, shadow) = (environment.constants(), scenario.shadow());
    write!(output, "gravity      point mass of {center}")?;
    if !scenario.third_bodies().is_empty() {
        write!(
            output,
            "; third bodies {}",
            names(scenario.third_bodies()).join(", ")
        )?;
    }
    writeln!(output)?;
    if let Some(pressure) = scenario.solar_pressure() {
        let craft = &scenario.spacecraft;
        writeln!(
            output,
            "sunlight     {} W/m² at {} km, on {} m² with Cr {} and {} kg",
            pressure.sunlight().flux_w_m2,
            constants.au_km(),
            craft.srp_area_m2,
            craft.cr,
            craft.mass_kg
        )?;
    }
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
        "forces": scenario.propagator.forces().map(|force| force.name()).collect::<Vec<_>>(),
        "flux_w_m2": scenario.solar_pressure().map(|pressure| pressure.sunlight().flux_w_m2),
        "shadow": shadow.model().name(),
        "shadow_bodies": names(shadow.bodies(center)),
        "oblate": shadow.is_oblate(),
        "earth_flattening": constants.earth_flattening(),
        "au_km": constants.au_km(),
        "bodies": bodies(scenario).into_iter().map(of_body).collect::<Map<_, _>>(),
    })
}
