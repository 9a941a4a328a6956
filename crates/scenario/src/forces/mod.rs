//! The `[forces]` tables. Each force has a module, with its keys, its reader and its description.

pub(crate) mod drag;
pub(crate) mod earth_radiation;
mod ecom;
mod empirical;
mod force;
mod gravity;
mod ocean_tides;
mod relativity;
mod solid_tides;
pub(crate) mod srp;
mod third_body;

use std::any::Any;
use std::sync::Arc;

pub(crate) use force::{Force, Lines};
use orbitrace_albedo_pressure::PlanetLight;
use orbitrace_environment::{Body, Environment};
use orbitrace_gravity::{Harmonics, OceanTides, Relativity, SolidTides, ThirdBody};
use orbitrace_radiometry::Radiation;
use orbitrace_spacecraft::Surface;
use orbitrace_srp::SolarPressure;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::error::Fault;
use crate::keys::{Optional, Root};
use crate::reader::Places;

#[derive(Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Keys {
    /// The drag of the Earth's air.
    pub drag: Optional<drag::Keys>,
    /// The pressure of sunlight.
    pub srp: Optional<srp::Keys>,
    /// The pressure of a planet's albedo and infrared.
    pub earth_radiation: Optional<earth_radiation::Keys>,
    /// Other bodies as point masses.
    third_body: Optional<third_body::Keys>,
    /// The central body's field of spherical harmonics.
    gravity: Optional<gravity::Keys>,
    /// The tides of the solid Earth.
    solid_tides: Optional<solid_tides::Keys>,
    /// The tides of the oceans.
    ocean_tides: Optional<ocean_tides::Keys>,
    /// The Schwarzschild term, and others by option.
    relativity: Optional<relativity::Keys>,
    /// Accelerations that are zero unless set or estimated.
    empirical: Optional<empirical::Keys>,
    /// The empirical model of sunlight on navigation satellites.
    pub ecom: Optional<ecom::Keys>,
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
        root: &Root,
        center: Body,
        environment: &mut Environment,
        places: &mut Places,
    ) -> Result<Self, Fault> {
        let (keys, folder) = (&root.forces, &root.folder);
        let harmonics = keys.gravity.as_ref();
        let harmonics = harmonics.map(|it| gravity::read(it, folder, center, environment));
        let harmonics = harmonics.transpose()?;
        let (solid, ocean) = (keys.solid_tides.as_deref(), keys.ocean_tides.as_deref());
        solid.inspect(|it| places.note("solid_tides", it));
        ocean.inspect(|it| places.note("ocean_tides", it));
        let pole = solid_tides::read_mean_pole(
            solid.and_then(|it| it.get_ref().mean_pole.as_ref()),
            ocean.and_then(|it| it.get_ref().mean_pole.as_ref()),
        )?;
        let ocean_tides = ocean.map(|it| ocean_tides::read(it, folder, pole));
        Ok(Self {
            solid_tides: solid.map(|it| solid_tides::read(it.get_ref(), harmonics.as_ref(), pole)),
            ocean_tides: ocean_tides.transpose()?,
            relativity: (keys.relativity.as_ref()).map(|it| relativity::read(it.get_ref(), places)),
            harmonics,
        })
    }
}

/// The forces that are on.
#[derive(Clone, Debug)]
pub(crate) struct Forces {
    pub all: Vec<Arc<dyn Force>>,
    /// So many of the first belong to `gravity`.
    pub central_count: usize,
    pub gravity: CentralGravity,
    pub third_bodies: Vec<Body>,
}

impl Forces {
    /// The order here is that of the sum, and so sets the last bit of a result. Add at the end.
    pub fn read(
        root: &Root,
        gravity: CentralGravity,
        center: Body,
        surface: &Surface,
        listed_parameters: &[&str],
        places: &mut Places,
    ) -> Result<(Self, Radiation), Fault> {
        let (keys, named) = (&root.forces, &named_parameters(root, listed_parameters));
        let pressure = srp::read(&keys.srp, surface, places)?;
        let sunlight = pressure.as_ref().map(SolarPressure::sunlight);
        let planet = keys.earth_radiation.as_deref();
        let radiation = earth_radiation::read_radiation(planet, sunlight, center, &root.folder)?;
        let (light, shadow) = (radiation.planet.as_ref(), &radiation.sunlight.shadow);
        let third_bodies = third_body::read(&keys.third_body, places)?;

        let mut forces = Self {
            all: Vec::new(),
            central_count: 0,
            gravity: gravity.clone(),
            third_bodies: third_bodies.clone(),
        };
        forces.add(gravity.harmonics);
        forces.add(gravity.solid_tides);
        forces.add(gravity.ocean_tides);
        forces.add(gravity.relativity);
        forces.central_count = forces.all.len();
        forces.add(third_bodies.into_iter().map(ThirdBody::new));
        forces.add(pressure);
        forces.add(earth_radiation::force(planet.and(light), surface));
        forces.add(drag::read(root, surface, places)?);
        forces.add(empirical::read(&keys.empirical, named, places)?);
        forces.add(ecom::read(&keys.ecom, named, shadow, places)?);
        Ok((forces, radiation))
    }

    fn add(&mut self, forces: impl IntoIterator<Item: Force>) {
        let shared = |force| Arc::new(force) as Arc<dyn Force>;
        self.all.extend(forces.into_iter().map(shared));
    }

    /// The force of this type, if it is on.
    pub fn get<F: Force>(&self) -> Option<&F> {
        self.all
            .iter()
            .find_map(|it| (&**it as &dyn Any).downcast_ref())
    }

    /// The flux and the planet's light are given, since more than the forces may use them.
    pub fn summary(
        &self,
        environment: &Environment,
        center: Body,
        flux_w_m2: Option<f64>,
        planet_light: Option<&PlanetLight>,
    ) -> Summary {
        Summary {
            gravity: GravitySummary {
                field: self.get().map(gravity::summary),
                solid_tides: self.get().map(solid_tides::summary),
                ocean_tides: self.get().map(ocean_tides::summary),
                relativity: self.get().map(relativity::summary),
            },
            flux_w_m2,
            planet_light: planet_light.map(|it| earth_radiation::summary(it, center)),
            drag: self.get().map(|it| drag::summary(it, environment)),
        }
    }
}

/// The forces' fields in a command's JSON. That of a force that is off is null.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Summary {
    gravity: GravitySummary,
    flux_w_m2: Option<f64>,
    planet_light: Option<earth_radiation::Summary>,
    drag: Option<drag::Summary>,
}

#[derive(Clone, Debug, Serialize)]
struct GravitySummary {
    field: Option<gravity::Summary>,
    solid_tides: Option<solid_tides::Summary>,
    ocean_tides: Option<ocean_tides::Summary>,
    relativity: Option<Vec<&'static str>>,
}

/// Every word with which a fit, a covariance or an ensemble may name a parameter.
fn named_parameters<'a>(root: &'a Root, listed: &[&'a str]) -> Vec<&'a str> {
    let mut names = listed.to_vec();
    names.extend(root.fit.estimated().map(|(name, _)| name));
    if let Some(table) = &root.covariance {
        names.extend(table.get_ref().parameter_sigmas.keys().map(String::as_str));
    }
    names.extend(root.ensemble.iter().flat_map(|it| it.get_ref().names()));
    names
}
