//! The tables of the central body's gravity: its field, its tides and relativity.

use std::ops::Range;
use std::path::Path;

use orbitrace_dynamics::{Error, PropagatorBuilder};
use orbitrace_environment::{Body, Environment};
use orbitrace_gravity::{
    GravityField, Harmonics, MeanPole, OceanTides, Relativity, SolidTides, TideSystem,
};
use serde::Deserialize;
use toml::Spanned;

use crate::error::Fault;
use crate::keys::{self, Optional};
use crate::reader::{self, Places, required};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct FieldKeys {
    field: Optional<String>,
    degree: Optional<usize>,
    order: Optional<usize>,
    tide_system: Optional<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct SolidTideKeys {
    pole_tide: Option<bool>,
    mean_pole: Optional<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct OceanTideKeys {
    file: Optional<String>,
    degree: Optional<usize>,
    order: Optional<usize>,
    pole_tide: Option<bool>,
    mean_pole: Optional<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct RelativityKeys {
    lense_thirring: Optional<bool>,
    de_sitter: Optional<bool>,
}

/// What a scenario adds to the central body's point mass. A force that is off is `None`.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct CentralGravity {
    pub harmonics: Option<Harmonics>,
    pub solid_tides: Option<SolidTides>,
    pub ocean_tides: Option<OceanTides>,
    pub relativity: Option<Relativity>,
}

impl CentralGravity {
    /// Also gives the central body the field's GM, so it must come before the orbit is read.
    pub(crate) fn read(
        root: &keys::Root,
        (folder, center): (&Path, Body),
        environment: &mut Environment,
        places: &mut Places,
    ) -> Result<Self, Fault> {
        let forces = &root.forces;
        let harmonics = forces.gravity.as_ref();
        let harmonics = harmonics
            .map(|table| read_field(table, folder, center, environment))
            .transpose()?;
        let solid_tides = forces.solid_tides.as_ref();
        let ocean_tides = forces.ocean_tides.as_ref();
        let relativity = forces.relativity.as_ref();
        let mean_pole = read_mean_pole(solid_tides, ocean_tides)?;
        Ok(Self {
            solid_tides: solid_tides.map(|table| {
                read_solid_tides(table, harmonics.as_ref(), places).with_mean_pole(mean_pole)
            }),
            ocean_tides: ocean_tides
                .map(|table| read_ocean_tides(table, folder, places))
                .transpose()?
                .map(|tides| tides.with_mean_pole(mean_pole)),
            relativity: relativity.map(|table| read_relativity(table.get_ref(), places)),
            harmonics,
        })
    }

    pub(crate) fn add_to(&self, mut builder: PropagatorBuilder) -> PropagatorBuilder {
        if let Some(force) = &self.harmonics {
            builder = builder.force(force.clone());
        }
        if let Some(force) = &self.solid_tides {
            builder = builder.force(force.clone());
        }
        if let Some(force) = &self.ocean_tides {
            builder = builder.force(force.clone());
        }
        if let Some(force) = self.relativity {
            builder = builder.force(force);
        }
        builder
    }
}

/// The degree and the order. Two tables have these keys, so each keeps their places to itself.
fn read_size(
    [degree, order]: [&Optional<usize>; 2],
    table: Range<usize>,
    places: &mut Places,
) -> Result<(usize, usize), Fault> {
    let degree = required(
        degree,
        table,
        "degree",
        "the highest degree to use, as in degree = 20",
    )?;
    places.note("degree", degree);
    let order = order.as_ref().unwrap_or(degree);
    places.note("order", order);
    Ok((*degree.get_ref(), *order.get_ref()))
}

fn read_field(
    table: &Spanned<FieldKeys>,
    folder: &Path,
    center: Body,
    environment: &mut Environment,
) -> Result<Harmonics, Fault> {
    let (keys, mut places) = (table.get_ref(), Places::default());
    let name = required(
        &keys.field,
        table.span(),
        "field",
        "field = \"EGM96\", or a path",
    )?;
    places.note("field", name);
    let (degree, order) = read_size([&keys.degree, &keys.order], table.span(), &mut places)?;
    let fault = |error: Error| places.fault(error);

    let (name, path) = (name.get_ref(), folder.join(name.get_ref()));
    let field = match GravityField::embedded(name) {
        Err(_) if name.contains(['.', '/', '\\']) || path.is_file() => {
            GravityField::from_file(path)
        }
        embedded => embedded,
    };
    let mut field = field.map_err(fault)?;
    if let Some(word) = &keys.tide_system {
        let systems = Vec::from_iter(TideSystem::ALL.iter().map(|&it| (it.name(), it)));
        field = field.with_tide_system(reader::choice(word, "tide system", &systems)?);
    }
    let constants = field
        .constants_for(center, environment.constants())
        .map_err(fault)?;
    *environment = environment.clone().with_constants(constants);
    Harmonics::new(field, degree, order).map_err(fault)
}

/// The Earth has one wobble, so the key of either table serves both.
fn read_mean_pole(
    solid: Option<&Spanned<SolidTideKeys>>,
    ocean: Option<&Spanned<OceanTideKeys>>,
) -> Result<MeanPole, Fault> {
    let options = Vec::from_iter(MeanPole::ALL.iter().map(|&it| (it.name(), it)));
    let words = [
        solid.and_then(|table| table.get_ref().mean_pole.as_ref()),
        ocean.and_then(|table| table.get_ref().mean_pole.as_ref()),
    ];
    let mut chosen = None;
    for word in words.into_iter().flatten() {
        let pole = reader::choice(word, "mean pole", &options)?;
        if chosen.replace(pole).is_some_and(|other| other != pole) {
            let problem = "the solid tides have another mean_pole";
            return Err(Fault::new(
                word.span(),
                problem,
                "keep one key, which serves both tides",
            ));
        }
    }
    Ok(chosen.unwrap_or_default())
}

fn read_solid_tides(
    table: &Spanned<SolidTideKeys>,
    harmonics: Option<&Harmonics>,
    places: &mut Places,
) -> SolidTides {
    places.note("solid_tides", table);
    // A field cut below degree 2 holds none of the permanent tide.
    let field = harmonics
        .filter(|it| it.degree() >= 2)
        .map(Harmonics::field);
    let tides = field.map(SolidTides::for_field).unwrap_or_default();
    match table.get_ref().pole_tide {
        Some(false) => tides.without_pole_tide(),
        _ => tides,
    }
}

fn read_ocean_tides(
    table: &Spanned<OceanTideKeys>,
    folder: &Path,
    places: &mut Places,
) -> Result<OceanTides, Fault> {
    places.note("ocean_tides", table);
    let (keys, mut places) = (table.get_ref(), Places::default());
    let file = required(
        &keys.file,
        table.span(),
        "file",
        "file = \"fes2004_Cnm-Snm.dat\"",
    )?;
    places.note("file", file);
    let (degree, order) = read_size([&keys.degree, &keys.order], table.span(), &mut places)?;
    let tides = OceanTides::from_file(folder.join(file.get_ref()), degree, order)
        .map_err(|error| places.fault(error))?;
    Ok(match keys.pole_tide {
        Some(false) => tides.without_pole_tide(),
        _ => tides,
    })
}

fn read_relativity(keys: &RelativityKeys, places: &mut Places) -> Relativity {
    let mut relativity = Relativity::default();
    if places.take("lense_thirring", &keys.lense_thirring) == Some(true) {
        relativity = relativity.with_lense_thirring();
    }
    if places.take("de_sitter", &keys.de_sitter) == Some(true) {
        relativity = relativity.with_de_sitter();
    }
    relativity
}
