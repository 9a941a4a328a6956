//! The keys of the file, as they are written. A field's doc comment is its description in the schema.

mod choice;
mod path;
mod value;

pub(crate) use choice::{Choice, Choices, choices, chosen, suggestions};
use orbitrace_dynamics::{Method, Simd};
use orbitrace_environment::{Body, Conventions, Frame};
use orbitrace_spacecraft::Attitude;
pub(crate) use path::{Folder, RelativePath};
use schemars::JsonSchema;
use serde::Deserialize;
pub(crate) use value::{Either, Key, List, Measure, Optional, TleLines, Vector, span};

use crate::frames::BODY_EQUATOR;

#[derive(Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Root {
    /// The start and its time scale, such as "2024-03-01T00:00:00 UTC".
    pub epoch: Option<Measure>,
    /// A number and a unit, such as "24 days". Negative runs backward.
    pub duration: Option<Measure>,
    /// The axes and the constants. The default is iers.
    pub conventions: Option<Choice<Conventions>>,
    /// The initial orbit: elements, a state, a place, a TLE or a file.
    pub orbit: Optional<Orbit>,
    /// The mass, areas, coefficients and shape.
    pub spacecraft: Optional<Spacecraft>,
    /// A table that is present switches its force on.
    pub forces: crate::forces::Keys,
    /// The temperature of a sphere of the spacecraft's mass.
    pub thermal: Optional<crate::thermal::Keys>,
    /// How bright the spacecraft looks from a site.
    pub magnitude: Optional<crate::magnitude::Keys>,
    /// Sudden changes of the velocity.
    pub impulses: Vec<Key<crate::manoeuvres::ImpulseKeys>>,
    /// Spans of constant thrust.
    pub burns: Vec<Key<crate::manoeuvres::BurnKeys>>,
    /// What to find along the run, or to stop at.
    pub events: Vec<Key<crate::events::Keys>>,
    /// Ground stations.
    pub stations: Vec<Key<crate::tracking::StationKeys>>,
    /// What holds for the measurements of all stations.
    pub tracking: crate::tracking::Keys,
    /// What the simulate command measures.
    pub simulate: Optional<crate::tracking::SimulateKeys>,
    /// The defaults suit nearly every run.
    pub integrator: Integrator,
    /// Files in place of the built-in data.
    pub data: Data,
    /// The rows and columns of the trajectory file.
    pub output: Output,
    /// Monte Carlo draws, sweeps and lists of objects.
    pub ensemble: Optional<crate::ensemble::Keys>,
    /// How well the start is known.
    pub covariance: Optional<crate::covariance::Keys>,
    /// What the fit command estimates, and how.
    pub fit: crate::fit::Keys,
    #[serde(skip)]
    pub additions: crate::Additions,
    #[serde(skip)]
    pub folder: Folder,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Orbit {
    /// The central body. The default is the Earth.
    pub center: Option<Choice<Body>>,
    /// The semi-major axis, from the centre. A hyperbola's is negative.
    pub sma_km: Optional<f64>,
    /// The eccentricity.
    pub ecc: Optional<f64>,
    /// The inclination.
    pub inc_deg: Optional<f64>,
    /// The right ascension of the ascending node.
    pub raan_deg: Optional<f64>,
    /// The argument of periapsis.
    pub aop_deg: Optional<f64>,
    /// The true anomaly.
    pub ta_deg: Optional<f64>,
    /// In place of the elements, with velocity_km_s.
    pub position_km: Vector,
    /// In place of the elements, with position_km.
    pub velocity_km_s: Vector,
    /// The axes of the state or the elements. The default is the inertial ones.
    #[schemars(extend("anyOf" = suggestions(frame_names().chain([BODY_EQUATOR]))))]
    pub frame: Optional<String>,
    /// A trajectory file that gives the state.
    pub file: Optional<RelativePath>,
    /// Which of the file's objects, if it has several.
    pub object: Optional<String>,
    /// A two-line element set, with or without a name above it.
    pub tle: TleLines,
    /// The geodetic latitude of a start at a place.
    pub latitude_deg: Optional<f64>,
    /// Its longitude, east positive.
    pub longitude_deg: Optional<f64>,
    /// Its height above the ellipsoid.
    pub height_km: Optional<f64>,
    /// East, north and up, relative to the ground.
    pub velocity_enu_km_s: Vector,
}

#[derive(Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Spacecraft {
    /// The name in the files that are written.
    pub name: Option<String>,
    /// The international designator, or a NAIF code.
    pub id: Option<String>,
    /// The initial mass.
    pub mass_kg: Optional<f64>,
    /// The cross-section for light.
    pub srp_area_m2: Optional<f64>,
    /// The reflectivity coefficient.
    pub cr: Optional<f64>,
    /// The cross-section for drag.
    pub drag_area_m2: Optional<f64>,
    /// The drag coefficient.
    pub cd: Optional<f64>,
    /// How the body axes point.
    pub attitude: Option<Choice<Attitude>>,
    /// Six panels along the body axes.
    pub r#box: Optional<crate::surface::BoxKeys>,
    /// Flat panels, fixed or turning to the Sun.
    #[serde(default)]
    pub panels: Vec<Key<crate::surface::PanelKeys>>,
}

#[derive(Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Integrator {
    /// The default is gauss-legendre.
    pub method: Option<Choice<Method>>,
    /// The bound on each step's relative error. The default is 1e-15.
    pub tolerance: Optional<f64>,
    /// The longest step, such as "60 s".
    pub max_step: Option<Measure>,
    /// The number of steps after which the run fails.
    pub max_steps: Optional<u64>,
    /// The default is the widest that the processor has.
    pub simd: Option<Choice<Simd>>,
}

#[derive(Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Data {
    /// A file of Earth orientation parameters.
    pub eop: Optional<RelativePath>,
    /// Whether to add their sub-daily terms. The default is true.
    pub subdaily_eop: Optional<bool>,
    /// SPK files in place of the built-in DE440.
    pub spk: List<Key<RelativePath>>,
    /// CelesTrak's SW-All.txt or SW-All.csv.
    pub space_weather: Optional<RelativePath>,
}

#[derive(Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Output {
    /// The time between rows. The default is "60 s".
    pub step: Option<Measure>,
    /// The axes of the states. The default is the inertial ones.
    #[schemars(extend("anyOf" = suggestions(frame_names())))]
    pub frame: Optional<String>,
    /// The groups that are added to the state.
    pub columns: List<Choice<crate::columns::Group>>,
}

choices!(Conventions, "conventions", [Iers, Gmat]);
choices!(Attitude, "attitude", Self::ALL);
choices!(
    Method,
    "method",
    [GaussLegendre, DormandPrince853, DormandPrince54]
);
choices!(Simd, "SIMD level", [Portable, Avx2, Avx512]);

pub(crate) fn frame_names() -> impl Iterator<Item = &'static str> {
    Frame::ALL.iter().map(|frame| frame.name())
}
