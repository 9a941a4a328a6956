//! `[forces.gravity]`: the central body's field of spherical harmonics.

use std::ops::Range;

use orbitrace_dynamics::{Error, Spacecraft};
use orbitrace_environment::{Body, Environment};
use orbitrace_gravity::{GravityField, Harmonics, TideSystem};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use toml::Spanned;

use super::force::{Force, Lines};
use crate::error::Fault;
use crate::keys::{Choice, Folder, Optional, RelativePath, choices, chosen, suggestions};
use crate::reader::{Places, required};

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Keys {
    /// A built-in field, or the path of a file.
    #[schemars(extend("anyOf" = suggestions(GravityField::embedded_names())))]
    field: Optional<RelativePath>,
    /// The highest degree.
    degree: Optional<usize>,
    /// The highest order. The default is the degree.
    order: Optional<usize>,
    /// That of the field, if its file does not say.
    tide_system: Option<Choice<TideSystem>>,
}

choices!(TideSystem, "tide system", Self::ALL);

/// Also gives the central body the field's GM, so it must come before the orbit is read.
pub(super) fn read(
    table: &Spanned<Keys>,
    folder: &Folder,
    center: Body,
    environment: &mut Environment,
) -> Result<Harmonics, Fault> {
    let (keys, mut places) = (table.get_ref(), Places::default());
    let example = "field = \"EGM96\", or a path";
    let key = required(&keys.field, table.span(), "field", example)?;
    places.note("field", key);
    let (degree, order) = read_size(&keys.degree, &keys.order, table.span(), &mut places)?;
    let fault = |error: Error| places.fault(error);

    let name = key.get_ref().as_written();
    let field = GravityField::embedded(name).or_else(|unknown| {
        let path = folder.resolve(key);
        match name.contains(['.', '/', '\\']) || path.is_file() {
            true => GravityField::from_file(path),
            false => Err(unknown),
        }
    });
    let mut field = field.map_err(fault)?;
    if let Some(system) = chosen(&keys.tide_system)? {
        field = field.with_tide_system(system);
    }
    let constants = field.constants_for(center, environment.constants());
    *environment = (environment.clone()).with_constants(constants.map_err(fault)?);
    Harmonics::new(field, degree, order).map_err(fault)
}

/// The ocean tides have these keys too, so each table keeps their places to itself.
pub(super) fn read_size(
    degree: &Optional<usize>,
    order: &Optional<usize>,
    table: Range<usize>,
    places: &mut Places,
) -> Result<(usize, usize), Fault> {
    let example = "the highest degree to use, as in degree = 20";
    let degree = required(degree, table, "degree", example)?;
    places.note("degree", degree);
    let order = order.as_deref().unwrap_or(degree);
    places.note("order", order);
    Ok((*degree.get_ref(), *order.get_ref()))
}

impl Force for Harmonics {
    fn describe(&self, _: &Environment, _: &Spacecraft) -> Lines {
        let field = summary(self);
        let (name, degree, order) = (field.name.escape_debug(), field.degree, field.order);
        let system = field.tide_system.unwrap_or("tide system unknown");
        let variable = field.time_variable.then_some(", time-variable");
        let text = format!(
            "{name} {degree}x{order}, {system}{}; GM {} km³/s², reference radius {} km",
            variable.unwrap_or_default(),
            field.gm_km3_s2,
            field.radius_km,
        );
        vec![("field", text)]
    }
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct Summary {
    name: String,
    degree: usize,
    order: usize,
    gm_km3_s2: f64,
    radius_km: f64,
    tide_system: Option<&'static str>,
    time_variable: bool,
}

pub(super) fn summary(harmonics: &Harmonics) -> Summary {
    Summary {
        name: harmonics.field().name().into(),
        degree: harmonics.degree(),
        order: harmonics.order(),
        gm_km3_s2: harmonics.field().gm_km3_s2(),
        radius_km: harmonics.field().radius_km(),
        tide_system: harmonics.field().tide_system().map(TideSystem::name),
        time_variable: harmonics.is_time_variable(),
    }
}
