//! The `[orbit]` and `[spacecraft]` tables.

use std::ops::Range;

use hifitime::Epoch;
use orbitrace_dynamics::{Elements, Orbit, Spacecraft};
use orbitrace_environment::Environment;
use toml::Spanned;

use crate::error::Fault;
use crate::keys::{self, span};
use crate::reader::{self, Places, required};

const EITHER: &str = "all six of sma_km, ecc, inc_deg, raan_deg, aop_deg and ta_deg, \
                      or position_km and velocity_km_s, or a tle";

pub(crate) fn read_orbit(
    table: &keys::Optional<keys::Orbit>,
    epoch: Epoch,
    environment: &Environment,
    places: &mut Places,
) -> Result<Orbit, Fault> {
    let table = required(
        table,
        None,
        "[orbit]",
        &format!("an [orbit] table with {EITHER}"),
    )?;
    let keys = table.get_ref();
    let center = reader::center(Some(keys))?;
    let elements = [
        ("sma_km", &keys.sma_km),
        ("ecc", &keys.ecc),
        ("inc_deg", &keys.inc_deg),
        ("raan_deg", &keys.raan_deg),
        ("aop_deg", &keys.aop_deg),
        ("ta_deg", &keys.ta_deg),
    ];

    if keys.position_km.is_some() || keys.velocity_km_s.is_some() {
        if let Some(element) = elements.iter().find_map(|(_, value)| value.as_ref()) {
            let problem = "the orbit is given both as elements and as a state";
            return Err(Fault::new(
                element.span(),
                problem,
                format!("keep {EITHER}"),
            ));
        }
        let mut vector = |key, value| {
            let value: &Spanned<Vec<f64>> =
                required(value, table.span(), key, &format!("{key} = [x, y, z]"))?;
            places.note(key, value);
            reader::vector(key, value)
        };
        let position_km = vector("position_km", &keys.position_km)?;
        return Ok(Orbit::new(
            epoch,
            center,
            position_km,
            vector("velocity_km_s", &keys.velocity_km_s)?,
        ));
    }

    let mut values = [0.0; 6];
    for ((key, value), slot) in elements.into_iter().zip(&mut values) {
        let value = required(
            value,
            table.span(),
            key,
            &format!("it: an orbit needs {EITHER}"),
        )?;
        places.note(key, value);
        // The state has no keys of its own here, and its size comes from the first.
        places.note("position_km", value);
        places.note("velocity_km_s", value);
        *slot = *value.get_ref();
    }
    let (elements, [sma_km, ecc, ..]) = (Elements::from(values), values);
    let orbit = elements
        .to_orbit(epoch, center, environment)
        .map_err(|error| places.fault(error))?;

    let radius_km = environment.constants().radius_km(center);
    let depth_km = radius_km - orbit.position_km.norm();
    if depth_km > 0.0 {
        let remedy = if (0.0..radius_km).contains(&sma_km) {
            let meant_km = ((sma_km + radius_km) * 1e6).round() / 1e6;
            format!(
                "sma_km is measured from the centre; for an altitude of {sma_km} km write {meant_km}"
            )
        } else {
            format!(
                "the periapsis is {:.3} km from the centre; change sma_km, ecc or ta_deg",
                sma_km * (1.0 - ecc)
            )
        };
        let problem = format!("the orbit starts {depth_km:.3} km below the surface of {center}");
        return Err(Fault::new(places.of("sma_km"), problem, remedy));
    }
    Ok(orbit)
}

pub(crate) fn read_spacecraft(root: &keys::Root, places: &mut Places) -> Result<Spacecraft, Fault> {
    let absent = keys::Spacecraft::default();
    let keys = root.spacecraft.as_deref().map_or(&absent, Spanned::get_ref);
    let has_panels = crate::surface::shape_span(keys).is_some();
    let place = |user: Range<usize>| root.spacecraft.as_deref().map_or(user, Spanned::span);
    let planet = span(&root.forces.earth_radiation);
    if let Some(user) = span(&root.forces.srp).or(planet) {
        let example = "it to [spacecraft]: radiation pressure needs mass_kg, and srp_area_m2 and cr or panels";
        required(&keys.mass_kg, place(user.clone()), "mass_kg", example)?;
        if !has_panels {
            required(
                &keys.srp_area_m2,
                place(user.clone()),
                "srp_area_m2",
                example,
            )?;
            required(&keys.cr, place(user), "cr", example)?;
        }
    }
    if let Some(user) = &root.thermal {
        required(
            &keys.mass_kg,
            place(user.span()),
            "mass_kg",
            "it to [spacecraft]: [thermal] needs it",
        )?;
    }
    // Where a key may be left out, no force depends on it; on panels, cr is a scale.
    let mut value = |key, value| places.take(key, value);
    Ok(
        Spacecraft::new(value("mass_kg", &keys.mass_kg).unwrap_or(1.0))
            .with_srp(
                value("srp_area_m2", &keys.srp_area_m2).unwrap_or(0.0),
                value("cr", &keys.cr).unwrap_or(f64::from(has_panels)),
            )
            .with_drag(
                value("drag_area_m2", &keys.drag_area_m2).unwrap_or(0.0),
                value("cd", &keys.cd).unwrap_or(0.0),
            ),
    )
}
