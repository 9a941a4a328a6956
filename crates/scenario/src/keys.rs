//! The keys of the file, as they are written. Each value remembers its place, for errors.

use serde::Deserialize;
use toml::Spanned;

pub(crate) type Optional<T> = Option<Spanned<T>>;
pub(crate) type Words = Optional<Vec<Spanned<String>>>;
/// Text with a unit or a time scale. Any type is let in, so that a bare number gets a helpful error.
pub(crate) type Measure = Spanned<toml::Value>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Root {
    pub epoch: Option<Measure>,
    pub duration: Option<Measure>,
    pub conventions: Optional<String>,
    pub orbit: Optional<Orbit>,
    pub spacecraft: Optional<Spacecraft>,
    #[serde(default)]
    pub forces: Forces,
    pub thermal: Optional<crate::thermal::Keys>,
    pub magnitude: Optional<crate::magnitude::Keys>,
    #[serde(default)]
    pub impulses: Vec<Spanned<crate::manoeuvres::ImpulseKeys>>,
    #[serde(default)]
    pub burns: Vec<Spanned<crate::manoeuvres::BurnKeys>>,
    #[serde(default)]
    pub events: Vec<Spanned<Event>>,
    #[serde(default)]
    pub stations: Vec<Spanned<crate::tracking::StationKeys>>,
    #[serde(default)]
    pub tracking: crate::tracking::Keys,
    pub simulate: Optional<crate::tracking::SimulateKeys>,
    #[serde(default)]
    pub integrator: Integrator,
    #[serde(default)]
    pub data: Data,
    #[serde(default)]
    pub output: Output,
    pub ensemble: Optional<crate::ensemble::Keys>,
    pub covariance: Optional<crate::covariance::Keys>,
    #[serde(default)]
    pub fit: crate::fit::Keys,
    #[serde(skip)]
    pub additions: crate::Additions,
    /// The scenario's own, and those that it names.
    #[serde(skip)]
    pub files: Vec<std::path::PathBuf>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Orbit {
    pub center: Optional<String>,
    pub sma_km: Optional<f64>,
    pub ecc: Optional<f64>,
    pub inc_deg: Optional<f64>,
    pub raan_deg: Optional<f64>,
    pub aop_deg: Optional<f64>,
    pub ta_deg: Optional<f64>,
    pub position_km: Optional<Vec<f64>>,
    pub velocity_km_s: Optional<Vec<f64>>,
    pub frame: Optional<String>,
    pub file: Optional<String>,
    pub object: Optional<String>,
    pub tle: Optional<toml::Value>,
    pub latitude_deg: Optional<f64>,
    pub longitude_deg: Optional<f64>,
    pub height_km: Optional<f64>,
    pub velocity_enu_km_s: Optional<Vec<f64>>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Spacecraft {
    pub name: Option<String>,
    pub id: Option<String>,
    pub mass_kg: Optional<f64>,
    pub srp_area_m2: Optional<f64>,
    pub cr: Optional<f64>,
    pub drag_area_m2: Optional<f64>,
    pub cd: Optional<f64>,
    pub attitude: Optional<String>,
    pub r#box: Optional<crate::surface::BoxKeys>,
    #[serde(default)]
    pub panels: Vec<Spanned<crate::surface::PanelKeys>>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Forces {
    pub drag: Optional<crate::drag::Keys>,
    pub srp: Optional<Srp>,
    pub earth_radiation: Optional<crate::radiation::Keys>,
    pub third_body: Optional<ThirdBody>,
    pub gravity: Optional<crate::gravity::FieldKeys>,
    pub solid_tides: Optional<crate::gravity::SolidTideKeys>,
    pub ocean_tides: Optional<crate::gravity::OceanTideKeys>,
    pub relativity: Optional<crate::gravity::RelativityKeys>,
    pub empirical: Optional<crate::empirical::EmpiricalKeys>,
    pub ecom: Optional<crate::empirical::EcomKeys>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Srp {
    pub flux_w_m2: Optional<f64>,
    pub shadow: Optional<String>,
    pub shadow_bodies: Words,
    pub oblate: Optional<bool>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct ThirdBody {
    pub bodies: Words,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Event {
    pub kind: Optional<String>,
    pub altitude_km: Optional<f64>,
    pub direction: Optional<String>,
    pub stop_after: Optional<usize>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Integrator {
    pub method: Optional<String>,
    pub tolerance: Optional<f64>,
    pub max_step: Option<Measure>,
    pub max_steps: Optional<u64>,
    pub simd: Optional<String>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Data {
    pub eop: Optional<String>,
    pub subdaily_eop: Optional<bool>,
    pub spk: Words,
    pub space_weather: Optional<String>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Output {
    pub step: Option<Measure>,
    pub frame: Optional<String>,
    pub columns: Words,
}
