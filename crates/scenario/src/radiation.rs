//! `[forces.earth_radiation]`, and the light that the forces and the columns share.

use std::path::Path;

use orbitrace_albedo_pressure::{AlbedoGrid, LightModel, PlanetLight};
use orbitrace_environment::Body;
use orbitrace_radiometry::Radiation;
use orbitrace_srp::Sunlight;
use serde::Deserialize;
use toml::Spanned;

use crate::error::Fault;
use crate::keys::{self, Optional};
use crate::reader::{self, Places, required};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Keys {
    model: Optional<String>,
    body: Optional<String>,
    grid: Optional<String>,
    albedo: Optional<f64>,
    infrared_w_m2: Optional<f64>,
    albedo_scale: Optional<f64>,
    infrared_scale: Optional<f64>,
    flux_w_m2: Optional<f64>,
    resolution: Optional<u32>,
}

/// The light of the forces that are on, and the default light in place of those that are off.
pub(crate) fn read_radiation(
    root: &keys::Root,
    srp: Option<&Sunlight>,
    center: Body,
    folder: &Path,
) -> Result<Radiation, Fault> {
    let mut sunlight = srp.cloned().unwrap_or_default();
    let mut planet = match (&root.forces.earth_radiation, center) {
        (Some(table), _) => Some(read_planet(table, center, folder)?),
        (None, Body::Sun) => None,
        (None, Body::Earth) => Some(PlanetLight::new(LightModel::Knocke)),
        (None, _) => Some(PlanetLight::new(LightModel::Uniform)),
    };
    if let Some(flux) = root
        .forces
        .earth_radiation
        .as_ref()
        .and_then(|table| table.get_ref().flux_w_m2.as_ref())
    {
        if srp.is_some() {
            let problem = "there is one Sun, and [forces.srp] sets its flux";
            return Err(Fault::new(flux.span(), problem, "move flux_w_m2 there"));
        }
        sunlight.flux_w_m2 = *flux.get_ref();
    }
    if let Some(planet) = &mut planet {
        planet.flux_w_m2 = sunlight.flux_w_m2;
    }
    Ok(Radiation::new(sunlight, planet))
}

/// The warning for a body other than the Earth that is given the Earth's values.
pub(crate) fn borrowed_values_warning(
    root: &keys::Root,
    radiation: &Radiation,
    center: Body,
) -> Option<String> {
    let planet = radiation
        .planet
        .as_ref()
        .filter(|planet| planet.model.is_uniform())?;
    let body = Some(planet.body.unwrap_or(center)).filter(|body| *body != Body::Earth)?;
    let keys = root.forces.earth_radiation.as_ref().map(Spanned::get_ref);
    let given = keys.is_some_and(|keys| keys.albedo.is_some() && keys.infrared_w_m2.is_some());
    (!given).then(|| {
        format!(
            "{body} has albedo {} and {} W/m² of infrared here, and the defaults are the Earth's; \
             set albedo and infrared_w_m2 in [forces.earth_radiation]",
            planet.albedo, planet.infrared_w_m2
        )
    })
}

fn read_planet(table: &Spanned<Keys>, center: Body, folder: &Path) -> Result<PlanetLight, Fault> {
    let (keys, mut places) = (table.get_ref(), Places::within(table.span()));
    let mut light = PlanetLight::new(read_model(table, folder)?);
    if let Some(value) = keys.albedo.as_ref().or(keys.infrared_w_m2.as_ref())
        && !light.model.is_uniform()
    {
        let problem = format!(
            "the {} model has its own albedo and infrared",
            light.model.name()
        );
        let remedy = "set model = \"uniform\", or use albedo_scale and infrared_scale";
        return Err(Fault::new(value.span(), problem, remedy));
    }
    for (field, word) in [("model", &keys.model), ("body", &keys.body)] {
        word.iter().for_each(|word| places.note(field, word));
    }
    light.body = keys.body.as_ref().map(reader::body).transpose()?;
    for (field, key, value) in [
        ("albedo", &keys.albedo, &mut light.albedo),
        (
            "infrared_w_m2",
            &keys.infrared_w_m2,
            &mut light.infrared_w_m2,
        ),
        ("albedo_scale", &keys.albedo_scale, &mut light.albedo_scale),
        (
            "infrared_scale",
            &keys.infrared_scale,
            &mut light.infrared_scale,
        ),
        ("flux_w_m2", &keys.flux_w_m2, &mut light.flux_w_m2),
    ] {
        *value = places.take(field, key).unwrap_or(*value);
    }
    let resolution = places.take("resolution", &keys.resolution).unwrap_or(1);
    light
        .check(center)
        .and(light.with_resolution(resolution))
        .map_err(|error| places.fault(error))
}

fn read_model(table: &Spanned<Keys>, folder: &Path) -> Result<LightModel, Fault> {
    let keys = table.get_ref();
    let plain = [
        LightModel::Knocke,
        LightModel::Uniform,
        LightModel::Isotropic,
        LightModel::Crescent,
    ];
    let options: Vec<_> = plain
        .iter()
        .map(|model| (model.name(), Some(model)))
        .chain([("grid", None)])
        .collect();
    let model = match &keys.model {
        Some(word) => reader::choice(word, "model", &options)?,
        None => keys.grid.is_none().then_some(&plain[0]),
    };
    match (model, &keys.grid) {
        (Some(model), None) => Ok(model.clone()),
        (Some(model), Some(grid)) => {
            let problem = format!("the {} model uses no grid", model.name());
            Err(Fault::new(
                grid.span(),
                problem,
                "set model = \"grid\", or remove this key",
            ))
        }
        (None, grid) => {
            let path = required(grid, table.span(), "grid", "grid = \"file.csv\"")?;
            let grid = AlbedoGrid::from_file(folder.join(path.get_ref()));
            grid.map(LightModel::Grid).map_err(|error| {
                Fault::from_message(path.span(), &error.to_string(), "check the file")
            })
        }
    }
}
