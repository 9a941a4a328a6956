//! `[forces.relativity]`.

use orbitrace_dynamics::Spacecraft;
use orbitrace_environment::Environment;
use orbitrace_gravity::Relativity;
use schemars::JsonSchema;
use serde::Deserialize;

use super::force::{Force, Lines};
use crate::keys::Optional;
use crate::reader::Places;

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Keys {
    /// Whether to add the term of the central body's spin.
    lense_thirring: Optional<bool>,
    /// Whether to add the geodesic precession.
    de_sitter: Optional<bool>,
}

pub(super) fn read(keys: &Keys, places: &mut Places) -> Relativity {
    let mut relativity = Relativity::default();
    if places.take("lense_thirring", &keys.lense_thirring) == Some(true) {
        relativity = relativity.with_lense_thirring();
    }
    if places.take("de_sitter", &keys.de_sitter) == Some(true) {
        relativity = relativity.with_de_sitter();
    }
    relativity
}

impl Force for Relativity {
    fn describe(&self, _: &Environment, _: &Spacecraft) -> Lines {
        vec![("relativity", summary(self).join(", "))]
    }
}

pub(super) fn summary(relativity: &Relativity) -> Vec<&'static str> {
    relativity.terms().collect()
}
