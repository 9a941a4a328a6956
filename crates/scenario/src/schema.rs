//! The JSON Schema of the scenario file, derived from the key types and their fields' doc comments.

use schemars::generate::SchemaSettings;
use serde_json::{Value, json};

use crate::keys::Root;

/// All that the file uses, in the order in which it is written.
const KEYWORDS: &str =
    "type enum anyOf items minItems maxItems minimum properties additionalProperties";
/// The schema has had these first since release 0.1, while messages list the keys as declared.
const FIRST_FORCES: &str =
    "srp earth_radiation gravity third_body solid_tides ocean_tides relativity";

/// A derived schema without the null of an `Option`, which TOML lacks, or the comments of types.
fn simplify(derived: &Value) -> Value {
    if derived["anyOf"][1]["type"] == "null" {
        return simplify(&derived["anyOf"][0]);
    } else if !derived.is_object() {
        return derived.clone();
    }
    let described = |derived: &Value| {
        let mut schema = simplify(derived);
        schema["description"] = derived["description"].clone();
        schema
    };
    let has_words = derived["enum"].is_array() || derived["anyOf"].is_array();
    let entry = |keyword| {
        let value = match (keyword, derived.get(keyword)?) {
            ("type", _) if has_words => return None,
            ("type", Value::Array(types)) => types[0].clone(),
            (_, Value::Array(all)) => all
                .iter()
                .filter(|it| !it.is_null())
                .map(simplify)
                .collect(),
            ("properties", Value::Object(keys)) => {
                keys.iter().map(|(key, it)| (key, described(it))).collect()
            }
            (_, value) => simplify(value),
        };
        Some((keyword, value))
    };
    KEYWORDS.split(' ').filter_map(entry).collect()
}

fn of_scenario() -> Value {
    let settings = SchemaSettings::draft07().with(|it| it.inline_subschemas = true);
    let mut schema = simplify(settings.into_generator().subschema_for::<Root>().as_value());
    let forces = &mut schema["properties"]["forces"]["properties"];
    let first = FIRST_FORCES.split(' ').map(|key| (key.into(), Value::Null));
    let declared = forces.as_object().cloned().unwrap_or_default();
    *forces = first.chain(declared).collect();
    schema
}

impl crate::Scenario {
    /// The JSON Schema of a scenario file, with which editors complete and check its keys.
    pub fn json_schema() -> String {
        let mut schema = of_scenario();
        schema["$schema"] = json!("http://json-schema.org/draft-07/schema#");
        schema["title"] = json!("orbitrace scenario");
        format!("{schema:#}\n")
    }
}
