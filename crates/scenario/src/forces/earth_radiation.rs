//! `[forces.earth_radiation]`, and the light that the forces and the columns share.

use orbitrace_albedo_pressure::{AlbedoGrid, EarthRadiation, LightModel, PlanetLight};
use orbitrace_environment::Body;
use orbitrace_radiometry::Radiation;
use orbitrace_spacecraft::Surface;
use orbitrace_srp::Sunlight;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use toml::Spanned;

use super::force::Force;
use crate::error::Fault;
use crate::keys::{Choice, Folder, Optional, RelativePath, Root, choices, chosen};
use crate::reader::{self, Places, required};

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Keys {
    /// The default is knocke.
    model: Option<Choice<Model>>,
    /// The body that shines. The default is the central one.
    body: Option<Choice<Body>>,
    /// The CSV file of the grid model.
    grid: Optional<RelativePath>,
    /// For uniform, isotropic and crescent. The default is 0.3.
    albedo: Optional<f64>,
    /// For uniform, isotropic and crescent. The default is 230.
    infrared_w_m2: Optional<f64>,
    /// A factor on the reflected light.
    albedo_scale: Optional<f64>,
    /// A factor on the emitted light.
    infrared_scale: Optional<f64>,
    /// The solar flux at 1 AU, if [forces.srp] does not set it.
    flux_w_m2: Optional<f64>,
    /// From 1 to 8: multiplies the number of rays in each direction.
    resolution: Optional<u32>,
}

choices!(enum Model, "model", [
    Knocke = "knocke",
    Uniform = "uniform",
    Isotropic = "isotropic",
    Crescent = "crescent",
    Grid = "grid",
]);

/// The light of the forces that are on, and the default light in place of those that are off.
pub(super) fn read_radiation(
    table: Option<&Spanned<Keys>>,
    srp: Option<&Sunlight>,
    center: Body,
    folder: &Folder,
) -> Result<Radiation, Fault> {
    let mut sunlight = srp.cloned().unwrap_or_default();
    let mut planet = match (table, center) {
        (Some(table), _) => Some(read_planet(table, center, folder)?),
        (None, Body::Sun) => None,
        (None, Body::Earth) => Some(PlanetLight::new(LightModel::Knocke)),
        (None, _) => Some(PlanetLight::new(LightModel::Uniform)),
    };
    if let Some(flux) = table.and_then(|table| table.get_ref().flux_w_m2.as_ref()) {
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
    root: &Root,
    radiation: &Radiation,
    center: Body,
) -> Option<String> {
    let planet = (radiation.planet.as_ref()).filter(|planet| planet.model.is_uniform())?;
    let body = Some(planet.body.unwrap_or(center)).filter(|body| *body != Body::Earth)?;
    let keys = root.forces.earth_radiation.as_deref().map(Spanned::get_ref);
    let given = keys.is_some_and(|keys| keys.albedo.is_some() && keys.infrared_w_m2.is_some());
    (!given).then(|| {
        format!(
            "{body} has albedo {} and {} W/m² of infrared here, and the defaults are the Earth's; \
             set albedo and infrared_w_m2 in [forces.earth_radiation]",
            planet.albedo, planet.infrared_w_m2
        )
    })
}

fn read_planet(table: &Spanned<Keys>, center: Body, folder: &Folder) -> Result<PlanetLight, Fault> {
    let (keys, mut places) = (table.get_ref(), Places::within(table.span()));
    let mut light = PlanetLight::new(read_model(table, folder)?);
    if let Some(value) = keys.albedo.as_ref().or(keys.infrared_w_m2.as_ref())
        && !light.model.is_uniform()
    {
        let model = light.model.name();
        let problem = format!("the {model} model has its own albedo and infrared");
        let remedy = "set model = \"uniform\", or use albedo_scale and infrared_scale";
        return Err(Fault::new(value.span(), problem, remedy));
    }
    keys.model.iter().for_each(|it| places.note("model", it));
    keys.body.iter().for_each(|it| places.note("body", it));
    light.body = keys.body.as_ref().map(reader::body).transpose()?;
    let mut number = |field, key, default| places.take(field, key).unwrap_or(default);
    light.albedo = number("albedo", &keys.albedo, light.albedo);
    light.infrared_w_m2 = number("infrared_w_m2", &keys.infrared_w_m2, light.infrared_w_m2);
    light.albedo_scale = number("albedo_scale", &keys.albedo_scale, light.albedo_scale);
    light.infrared_scale = number("infrared_scale", &keys.infrared_scale, light.infrared_scale);
    light.flux_w_m2 = number("flux_w_m2", &keys.flux_w_m2, light.flux_w_m2);
    let resolution = places.take("resolution", &keys.resolution).unwrap_or(1);
    let checked = light.check(center).and(light.with_resolution(resolution));
    checked.map_err(|error| places.fault(error))
}

fn read_model(table: &Spanned<Keys>, folder: &Folder) -> Result<LightModel, Fault> {
    let keys = table.get_ref();
    let model = match (chosen(&keys.model)?, &keys.grid) {
        (Some(Model::Knocke), _) | (None, None) => LightModel::Knocke,
        (Some(Model::Uniform), _) => LightModel::Uniform,
        (Some(Model::Isotropic), _) => LightModel::Isotropic,
        (Some(Model::Crescent), _) => LightModel::Crescent,
        (Some(Model::Grid) | None, grid) => {
            let path = required(grid, table.span(), "grid", "grid = \"file.csv\"")?;
            let grid = AlbedoGrid::from_file(folder.resolve(path));
            return grid.map(LightModel::Grid).map_err(|error| {
                Fault::from_message(path.span(), &error.to_string(), "check the file")
            });
        }
    };
    if let Some(grid) = &keys.grid {
        let problem = format!("the {} model uses no grid", model.name());
        let remedy = "set model = \"grid\", or remove this key";
        return Err(Fault::new(grid.span(), problem, remedy));
    }
    Ok(model)
}

pub(super) fn force(light: Option<&PlanetLight>, surface: &Surface) -> Option<EarthRadiation> {
    Some(EarthRadiation::new(light?.clone()).with_surface(surface.clone()))
}

impl Force for EarthRadiation {
    fn uses(&self, parameter: &str) -> bool {
        matches!(parameter, "cr" | "srp_area_m2")
    }
}

/// The temperature and the columns may use this light without its force.
pub(crate) fn describe(light: &PlanetLight, center: Body) -> String {
    let (albedo, infrared_w_m2) = (light.albedo, light.infrared_w_m2);
    let values = match &light.model {
        LightModel::Grid(grid) => format!("; {}", grid.name().escape_debug()),
        model if model.is_uniform() => format!("; albedo {albedo}, infrared {infrared_w_m2} W/m²"),
        _ => String::new(),
    };
    let (model, body) = (light.model.name(), light.body.unwrap_or(center));
    let scales = format!("{} and {}", light.albedo_scale, light.infrared_scale);
    format!("{model}, of {body}{values}; scales {scales}")
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct Summary {
    model: &'static str,
    body: &'static str,
    albedo: Option<f64>,
    infrared_w_m2: Option<f64>,
    albedo_scale: f64,
    infrared_scale: f64,
    resolution: u32,
}

pub(super) fn summary(light: &PlanetLight, center: Body) -> Summary {
    Summary {
        model: light.model.name(),
        body: light.body.unwrap_or(center).name(),
        albedo: light.model.is_uniform().then_some(light.albedo),
        infrared_w_m2: light.model.is_uniform().then_some(light.infrared_w_m2),
        albedo_scale: light.albedo_scale,
        infrared_scale: light.infrared_scale,
        resolution: light.resolution(),
    }
}
