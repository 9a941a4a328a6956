//! The `[forces.drag]` table, and the file of space weather.

use std::ops::Range;
use std::path::Path;

use orbitrace_drag::{ApMode, Atmosphere, Drag, Weather};
use orbitrace_environment::Environment;
use orbitrace_formats::read_space_weather;
use orbitrace_spacecraft::Surface;
use serde::Deserialize;
use toml::Spanned;

use crate::error::Fault;
use crate::keys::{Optional, Root};
use crate::reader::{self, Places, required};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Keys {
    model: Optional<String>,
    f107: Optional<f64>,
    f107a: Optional<f64>,
    kp: Optional<f64>,
    ap_mode: Optional<String>,
    altitude_km: Optional<f64>,
    density_kg_m3: Optional<f64>,
    scale_height_km: Optional<f64>,
    reentry_altitude_km: Optional<f64>,
}

#[derive(Clone, Copy, PartialEq)]
enum Model {
    Nrlmsise00,
    JacchiaRoberts,
    Exponential,
}

/// Keys that are given together or not at all.
type Group<'a> = [(&'static str, &'a Optional<f64>); 3];

pub(crate) fn read_drag(
    root: &Root,
    surface: &Surface,
    places: &mut Places,
) -> Result<Option<Drag>, Fault> {
    let Some(table) = &root.forces.drag else {
        return Ok(None);
    };
    let surface = read_shape(root, surface, table.span())?;
    let drag = Drag::new(read_atmosphere(table, places)?).with_surface(surface);
    let reentry_km = places.take("reentry_altitude_km", &table.get_ref().reentry_altitude_km);
    // Where these keys are left out, a fault with their defaults points at the table.
    places.note("reentry_altitude_km", table);
    places.note("model", table);
    Ok(Some(match reentry_km {
        Some(altitude_km) => drag.with_reentry_altitude_km(altitude_km),
        None => drag,
    }))
}

/// Gives the environment the file that `[data]` names, if it names one.
pub(crate) fn read_weather_file(
    environment: Environment,
    root: &Root,
    folder: &Path,
) -> Result<Environment, Fault> {
    let Some(name) = &root.data.space_weather else {
        return Ok(environment);
    };
    let table = read_space_weather(&folder.join(name.get_ref())).map_err(|error| {
        let message = format!("cannot read {:?}: {error}", name.get_ref());
        Fault::from_message(
            name.span(),
            &message,
            "give its path from the scenario's folder",
        )
    })?;
    Ok(environment.with_space_weather(table))
}

/// The sphere if `drag_area_m2` is given, and otherwise the spacecraft's panels.
fn read_shape(root: &Root, surface: &Surface, user: Range<usize>) -> Result<Surface, Fault> {
    let whole = "a [spacecraft] table with mass_kg, cd and drag_area_m2";
    let table = required(&root.spacecraft, user, "[spacecraft]", whole)?;
    let keys = table.get_ref();
    let example = "it to [spacecraft]: drag needs mass_kg, cd, and drag_area_m2 or panels";
    required(&keys.mass_kg, table.span(), "mass_kg", example)?;
    required(&keys.cd, table.span(), "cd", example)?;
    if keys.drag_area_m2.is_none() && surface.has_own_area() {
        return Ok(surface.clone());
    }
    required(&keys.drag_area_m2, table.span(), "drag_area_m2", example)?;
    Ok(Surface::default())
}

fn read_atmosphere(table: &Spanned<Keys>, places: &mut Places) -> Result<Atmosphere, Fault> {
    let keys = table.get_ref();
    let models = [
        ("nrlmsise00", Model::Nrlmsise00),
        ("jacchia-roberts", Model::JacchiaRoberts),
        ("exponential", Model::Exponential),
    ];
    let model = match &keys.model {
        Some(word) => reader::choice(word, "atmosphere", &models)?,
        None => Model::Nrlmsise00,
    };
    let weather_keys = [
        ("f107", &keys.f107),
        ("f107a", &keys.f107a),
        ("kp", &keys.kp),
    ];
    let layer_keys = [
        ("altitude_km", &keys.altitude_km),
        ("density_kg_m3", &keys.density_kg_m3),
        ("scale_height_km", &keys.scale_height_km),
    ];
    if model != Model::Nrlmsise00 {
        refuse("ap_mode", &keys.ap_mode, "nrlmsise00")?;
    }
    if model == Model::Exponential {
        for (key, value) in weather_keys {
            refuse(key, value, "nrlmsise00 and jacchia-roberts")?;
        }
        return Ok(
            match read_group(layer_keys, "the standard layers", places)? {
                Some([altitude_km, density_kg_m3, scale_height_km]) => {
                    Atmosphere::single_exponential(altitude_km, density_kg_m3, scale_height_km)
                }
                None => Atmosphere::exponential(),
            },
        );
    }

    for (key, value) in layer_keys {
        refuse(key, value, "exponential")?;
    }
    let weather = match read_group(weather_keys, "observed weather", places)? {
        Some([f107, f107a, kp]) => Weather::constant(f107, f107a, kp),
        None => Weather::Observed,
    };
    if model == Model::JacchiaRoberts {
        return Ok(Atmosphere::jacchia_roberts(weather));
    }
    let modes = [ApMode::Daily, ApMode::ThreeHourly].map(|mode| (mode.name(), mode));
    let ap_mode = match &keys.ap_mode {
        Some(word) => reader::choice(word, "ap_mode", &modes)?,
        None => ApMode::default(),
    };
    Ok(Atmosphere::nrlmsise00(weather, ap_mode))
}

fn refuse<T>(key: &str, value: &Optional<T>, models: &str) -> Result<(), Fault> {
    let Some(value) = value else {
        return Ok(());
    };
    let problem = format!("{key} has no effect on this atmosphere");
    let remedy = format!("remove it, or change the model: it belongs to {models}");
    Err(Fault::new(value.span(), problem, remedy))
}

fn read_group(
    group: Group<'_>,
    default: &str,
    places: &mut Places,
) -> Result<Option<[f64; 3]>, Fault> {
    let Some(given) = group.iter().find_map(|(_, value)| value.as_ref()) else {
        return Ok(None);
    };
    let [first, second, third] = group.map(|(key, _)| key);
    let example = format!("all of {first}, {second} and {third}, or none of them for {default}");
    let mut values = [0.0; 3];
    for (slot, (key, value)) in values.iter_mut().zip(group) {
        let value = required(value, given.span(), key, &example)?;
        places.note(key, value);
        *slot = *value.get_ref();
    }
    Ok(Some(values))
}
