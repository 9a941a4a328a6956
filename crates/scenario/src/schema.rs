//! The JSON Schema of the scenario file, made from the list in `schema.txt`.

use std::sync::LazyLock;

use serde_json::{Map, Value, json};

const LIST: &str = include_str!("schema.txt");

/// A line of the list: a key, its type and what it means.
type Entry = [&'static str; 3];

/// The tables by name. The first is the file itself.
static TABLES: LazyLock<Vec<(&str, Vec<Entry>)>> = LazyLock::new(|| {
    let entry = |line: &'static str| Vec::from_iter(line.split(" | ")).try_into().ok();
    let table = |block: &'static str| {
        let (name, lines) = block.split_once(']')?;
        Some((name, lines.lines().filter_map(entry).collect()))
    };
    LIST.split("\n[").skip(1).filter_map(table).collect()
});

fn list(items: Value, [least, most]: [usize; 2]) -> Value {
    json!({ "type": "array", "items": items, "minItems": least, "maxItems": most })
}

fn of_type(name: &str) -> Value {
    if name.contains(" or ") {
        return json!({ "anyOf": Vec::from_iter(name.split(" or ").map(of_type)) });
    }
    match name.split_once(' ').unwrap_or((name, "")) {
        ("number" | "string" | "boolean", _) => json!({ "type": name }),
        ("whole", _) => json!({ "type": "integer", "minimum": 0 }),
        ("vector", _) => list(of_type("number"), [3, 3]),
        ("matrix", _) => list(list(of_type("number"), [1, 6]), [6, 6]),
        ("choice", words) => json!({ "enum": Vec::from_iter(words.split(' ')) }),
        ("open", words) => {
            json!({ "anyOf": [of_type(&format!("choice {words}")), of_type("string")] })
        }
        ("body", _) => {
            json!({ "enum": Vec::from_iter(orbitrace_environment::Body::ALL.iter().map(|it| it.name())) })
        }
        ("frame", others) => {
            let names =
                Vec::from_iter(orbitrace_environment::Frame::ALL.iter().map(|it| it.name()));
            of_type(format!("open {} {others}", names.join(" ")).trim_end())
        }
        ("values", _) => of_type("sweep or list number"),
        ("list", items) => json!({ "type": "array", "items": of_type(items) }),
        ("named", values) => json!({ "type": "object", "additionalProperties": of_type(values) }),
        (table, others) => of_table(table, others),
    }
}

/// `others` is the type of the keys that are not listed, if any are allowed.
fn of_table(name: &str, others: &str) -> Value {
    let tables = TABLES.iter().filter(|(known, _)| *known == name);
    let property = |[key, kind, meaning]: &Entry| {
        let mut schema = of_type(kind);
        schema["description"] = (*meaning).into();
        (key.to_string(), schema)
    };
    let properties: Map<_, _> = tables
        .flat_map(|(_, entries)| entries)
        .map(property)
        .collect();
    let others = if others.is_empty() {
        false.into()
    } else {
        of_type(others)
    };
    json!({ "type": "object", "properties": properties, "additionalProperties": others })
}

impl crate::Scenario {
    /// The JSON Schema of a scenario file, with which editors complete and check its keys.
    pub fn json_schema() -> String {
        let mut schema = of_table("scenario", "");
        schema["$schema"] = "http://json-schema.org/draft-07/schema#".into();
        schema["title"] = "orbitrace scenario".into();
        format!("{schema:#}\n")
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::keys::Root;

    /// A value of the right type for each key at its first level.
    fn sample(schema: &Value) -> String {
        match schema["type"].as_str() {
            Some("number") => "0.5".into(),
            Some("integer") => "1".into(),
            Some("boolean") => "true".into(),
            Some("array") => format!("[{}]", sample(&schema["items"])),
            Some("object") => "{}".into(),
            _ => "'a'".into(),
        }
    }

    /// `around` is a scenario with `@` in the place of this value.
    fn check(schema: &Value, around: &str, tables: &mut usize) {
        let parse = |value: &str| toml::from_str::<Root>(&around.replace('@', value)).map(|_| ());
        parse(&sample(schema)).unwrap();
        if schema["type"] == "array" {
            check(&schema["items"], &around.replace('@', "[@]"), tables);
        } else if schema["additionalProperties"] == false {
            // The members of an ensemble take any value, and are checked later.
            let Err(error) = parse("{ nonsense = 1 }") else {
                return assert!(around.starts_with("ensemble"), "{around}");
            };
            *tables += 1;
            let read: HashSet<_> = error.message().split('`').skip(3).step_by(2).collect();
            let listed = schema["properties"].as_object().unwrap();
            assert_eq!(
                read,
                listed.keys().map(String::as_str).collect(),
                "{around}"
            );
            for (key, value) in listed {
                check(
                    value,
                    &around.replace('@', &format!("{{ {key} = @ }}")),
                    tables,
                );
            }
        } else if schema["type"] == "object" {
            let values = &schema["additionalProperties"];
            check(values, &around.replace('@', "{ name = @ }"), tables);
        }
    }

    #[test]
    fn the_schema_has_the_keys_that_are_read_and_no_others() {
        let schema = of_table("scenario", "");
        let (listed, mut tables) = (schema["properties"].as_object().unwrap(), 0);
        let error = toml::from_str::<Root>("nonsense = 1")
            .map(|_| ())
            .unwrap_err();
        assert_eq!(error.message().matches('`').count(), 2 + 2 * listed.len());
        for (key, value) in listed {
            check(value, &format!("{key} = @"), &mut tables);
        }
        assert!(tables > 30, "{tables}");
    }
}
