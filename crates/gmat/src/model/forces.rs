//! A ForceModel as a propagator.

use hifitime::Epoch;
use orbitrace_dynamics::Propagator;
use orbitrace_environment::{Body, Constants, Environment, SPEED_OF_LIGHT_M_S};
use orbitrace_gravity::{GravityField, Harmonics, Relativity, SolidTides, ThirdBody};
use orbitrace_srp::{Shadow, SolarPressure};

use super::{DataFiles, file_name};
use crate::error::{Checked, Fault, problem, refuse};
use crate::resource::{Resource, Resources, body_name};
use crate::sandbox::Remarks;

/// The dynamics needs a central GM above zero. This one moves nothing.
const NO_GRAVITY_KM3_S2: f64 = 1e-30;

#[derive(Clone, Debug)]
pub(crate) struct Forces {
    pub propagator: Propagator,
    pub center: Body,
    /// The centre, and the other bodies that pull.
    pub bodies: Vec<Body>,
    /// Whether GMAT would control its steps.
    pub controls_error: bool,
    /// The epoch after which GMAT would turn to weather that is not supported.
    pub weather_ends: Option<Epoch>,
}

pub(super) struct Reader<'a> {
    resources: &'a Resources,
    pub model: &'a Resource,
    pub center: Body,
    pub environment: Environment,
    /// They replace those of the environment.
    constants: Constants,
    pub weather_ends: Option<Epoch>,
    pub files: &'a DataFiles,
    pub remarks: &'a mut Remarks,
}

impl Forces {
    pub fn read(
        resources: &Resources,
        model: &Resource,
        environment: &Environment,
        files: &DataFiles,
        remarks: &mut Remarks,
    ) -> Result<Self, Vec<Fault>> {
        let center = resources
            .body_named(model.text("CentralBody"))
            .unwrap_or(Body::Earth);
        let constants = environment
            .constants()
            .clone()
            .with_au_km(model.number("SRP.Nominal_Sun"));
        let mut reader = Reader {
            resources,
            model,
            center,
            environment: environment.clone(),
            constants,
            weather_ends: None,
            files,
            remarks,
        };
        let (field, drag) = match (reader.field(), reader.drag()) {
            (Ok(field), Ok(drag)) => (field, drag),
            (field, drag) => return Err(field.err().into_iter().chain(drag.err()).collect()),
        };
        let others: Vec<_> = reader
            .bodies("PointMasses")
            .filter(|it| *it != center)
            .collect();
        let has_tides = field.is_some() && model.text("GravityField.TideModel") != "None";
        if !(model.is_on("SRP") || drag.is_some() || has_tides) {
            reader.lower_surface();
        }

        let environment = reader
            .environment
            .clone()
            .with_constants(reader.constants.clone());
        let mut builder = Propagator::builder(environment);
        if let Some(harmonics) = field.as_ref().filter(|it| it.degree() >= 2) {
            builder = builder.force(harmonics.clone());
        }
        if let Some(field) = field.filter(|_| has_tides) {
            let tides = SolidTides::as_in_gmat(&field);
            builder = builder.force(match model.text("GravityField.TideModel") {
                "Solid" => tides.without_pole_tide(),
                _ => tides,
            });
        }
        for body in &others {
            builder = builder.force(ThirdBody::new(*body));
        }
        if model.is_on("SRP") {
            builder = builder.force(reader.sunlight());
        }
        if model.is_on("RelativisticCorrection") {
            builder = builder.force(match center {
                Body::Sun => Relativity::default(),
                Body::Earth => Relativity::default().with_de_sitter().with_lense_thirring(),
                _ => Relativity::default().with_de_sitter(),
            });
        }
        if let Some(drag) = drag {
            builder = builder.force(drag);
        }
        Ok(Self {
            propagator: builder
                .build()
                .map_err(|error| vec![model.blame("", error)])?,
            center,
            bodies: [center].into_iter().chain(others).collect(),
            controls_error: model.text("ErrorControl") != "None",
            weather_ends: reader.weather_ends,
        })
    }
}

impl Reader<'_> {
    fn bodies(&self, field: &str) -> impl Iterator<Item = Body> {
        self.model
            .list(field)
            .iter()
            .filter_map(|name| self.resources.body_named(name))
    }

    /// A run ends at the equatorial radius, which would hide an altitude of 0 elsewhere.
    fn lower_surface(&mut self) {
        let flattening = self.resources.body(self.center).number("Flattening");
        let radius_km = (0.99 - flattening.min(0.1)) * self.constants.radius_km(self.center);
        self.constants = self
            .constants
            .clone()
            .with_radius_km(self.center, radius_km);
    }

    /// Also gives the centre the GM with which it pulls.
    fn field(&mut self) -> Result<Option<Harmonics>, Fault> {
        let (model, center) = (self.model, body_name(self.center));
        let is_point = model.list("PointMasses").iter().any(|it| it == center);
        // GMAT starts with the Earth's field, and drops it once it is given any other gravity.
        let (primaries, blamed) = match model.list("PrimaryBodies") {
            [] if model.list("PointMasses").is_empty() => (vec!["Earth"], "CentralBody"),
            list => (list.iter().map(String::as_str).collect(), "PrimaryBodies"),
        };
        if let Some(other) = primaries.iter().find(|it| **it != center) {
            let problem = problem!(
                "a field of {other} is not supported about {center}; put {other} in PointMasses"
            );
            return Err(model.blame(blamed, problem));
        }
        let described = model.text("GravityField.Body");
        if !described.is_empty() && !primaries.contains(&described) {
            let problem =
                problem!("{described} has no gravity field here; first put it in PrimaryBodies");
            return Err(model.blame("GravityField.Body", problem));
        }
        let constants = self.constants.clone();
        if primaries.is_empty() {
            if !is_point {
                let warning = format!(
                    "{} has no gravity of {center}, as in GMAT: it is in neither list of bodies",
                    model.name
                );
                self.remarks.warn_at(&model.place, &warning);
                self.constants = constants.with_gm_km3_s2(self.center, NO_GRAVITY_KM3_S2);
            }
            return Ok(None);
        }
        if is_point {
            return Err(model.blame(
                "PointMasses",
                problem!("{center} also has a gravity field; name it in one list only"),
            ));
        }
        if self.center != Body::Earth && model.text("GravityField.TideModel") != "None" {
            return Err(model.blame(
                "GravityField.TideModel",
                problem!("only the Earth has tides; give None"),
            ));
        }
        let blamed = if model.is_set("GravityField.PotentialFile") {
            "GravityField.PotentialFile"
        } else {
            blamed
        };
        let field = self
            .potential()
            .map_err(|problem| model.blame(blamed, problem))?;
        self.constants = field
            .constants_for(self.center, &constants)
            .map_err(|error| model.blame(blamed, error))?;
        let [degree, order] =
            ["GravityField.Degree", "GravityField.Order"].map(|it| model.number(it) as usize);
        let harmonics = Harmonics::new(field, degree, order.min(degree));
        harmonics
            .map(Some)
            .map_err(|error| model.blame("GravityField.Degree", error))
    }

    fn potential(&self) -> Checked<GravityField> {
        let written = match (self.model.text("GravityField.PotentialFile"), self.center) {
            ("", Body::Earth) => "JGM2.cof",
            ("", Body::Moon) => "LP165P.cof",
            ("", Body::Mars) => "Mars50c.cof",
            ("", Body::Venus) => "MGNP180U.cof",
            ("", body) => refuse!(
                "{body} has no default field; give a PotentialFile, or put it in PointMasses"
            ),
            (written, _) => written,
        };
        let shelf = format!("gravity/{}", body_name(self.center).to_lowercase());
        match self.files.find(written, &shelf) {
            Some(path) => Ok(GravityField::from_file(path)?),
            None => {
                let name = file_name(written);
                GravityField::embedded(name.strip_suffix(".cof").unwrap_or(name))
                    .map_err(|_| DataFiles::missing(written))
            }
        }
    }

    fn sunlight(&self) -> SolarPressure {
        let flux_w_m2 = match self.model.is_set("SRP.Flux_Pressure") {
            true => self.model.number("SRP.Flux_Pressure") * SPEED_OF_LIGHT_M_S,
            false => self.model.number("SRP.Flux"),
        };
        let bodies = self.bodies("SRP.ExtraShadowBodies").chain([self.center]);
        let shadow = Shadow::default().with_bodies(bodies.filter(|body| *body != Body::Sun));
        SolarPressure::default()
            .with_flux_w_m2(flux_w_m2)
            .with_shadow(shadow)
    }
}
