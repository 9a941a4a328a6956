//! The `[ensemble]` table, and the grid and the distributions that it gives.

use std::collections::BTreeMap;
use std::ops::Range;

use schemars::JsonSchema;
use serde::Deserialize;
use toml::{Spanned, Value};

use crate::error::Fault;
use crate::keys::{Either, Key, Optional, RelativePath, TleLines, Vector};

#[derive(Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, expecting = "a table")]
pub(crate) struct Keys {
    /// The number of random draws, for each object and grid point.
    pub members: Optional<u64>,
    /// That of the draws.
    pub seed: Option<u64>,
    /// How each parameter is drawn, by its name.
    pub random: BTreeMap<String, Key<Value, DrawKeys>>,
    /// The values of each parameter, by its name.
    pub sweep: BTreeMap<String, Key<Value, Either<SweepKeys, Vec<f64>>>>,
    /// A TLE catalogue or a CSV file.
    pub objects_file: Optional<RelativePath>,
    /// Objects, each with its own orbit and parameters.
    pub objects: Vec<Key<BTreeMap<String, Spanned<Value>>, ObjectKeys>>,
}

// These three give only the schema. Their readers take any value, to explain a wrong one better.
#[derive(JsonSchema)]
#[serde(deny_unknown_fields)]
#[allow(dead_code)]
pub(crate) struct DrawKeys {
    /// Of a normal draw about the value that the member would have.
    sigma: Option<f64>,
    /// The start of a uniform draw.
    from: Option<f64>,
    /// Its end.
    to: Option<f64>,
}

#[derive(JsonSchema)]
#[serde(deny_unknown_fields)]
#[allow(dead_code)]
pub(crate) struct SweepKeys {
    /// The first value.
    from: Option<f64>,
    /// The last value.
    to: Option<f64>,
    /// The number of values.
    count: Option<u64>,
}

#[derive(JsonSchema)]
#[schemars(extend("additionalProperties" = { "type": "number" }))]
#[allow(dead_code)]
pub(crate) struct ObjectKeys {
    /// For the tables.
    name: Option<String>,
    /// For the tables.
    id: Option<String>,
    /// Its two-line element set.
    tle: TleLines,
    /// In place of a TLE, with velocity_km_s.
    position_km: Vector,
    /// In place of a TLE, with position_km.
    velocity_km_s: Vector,
}

impl Keys {
    /// Every word that may name a parameter.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let own = self.objects.iter().flat_map(|it| it.get_ref().keys());
        self.random
            .keys()
            .chain(self.sweep.keys())
            .chain(own)
            .map(String::as_str)
    }
}

pub(super) fn number(value: &Value) -> Option<f64> {
    let number = value.as_float().or(value.as_integer().map(|it| it as f64));
    number.filter(|it| it.is_finite())
}

/// The numbers of a table that has exactly these keys.
fn numbers<const N: usize>(value: &Value, keys: [&str; N]) -> Option<[f64; N]> {
    let table = value.as_table().filter(|table| table.len() == N)?;
    let found: Option<Vec<_>> = keys.iter().map(|key| number(table.get(*key)?)).collect();
    found?.try_into().ok()
}

/// The values of a swept parameter.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub enum Axis {
    List(Vec<f64>),
    Even { from: f64, to: f64, count: u64 },
}

impl Axis {
    pub(super) fn read(name: &str, value: &Spanned<Value>) -> Result<Self, Fault> {
        let axis = match value.get_ref() {
            Value::Array(items) if !items.is_empty() => items
                .iter()
                .map(number)
                .collect::<Option<_>>()
                .map(Self::List),
            other => numbers(other, ["from", "to", "count"])
                .filter(|[from, to, count]| {
                    (to - from).is_finite() && *count >= 2.0 && count.fract() == 0.0
                })
                .map(|[from, to, count]| Self::Even {
                    from,
                    to,
                    count: count as u64,
                }),
        };
        let remedy = "give a list of finite numbers, or { from = 1.0, to = 2.0, count = 11 } with a count of 2 or more";
        axis.ok_or_else(|| {
            Fault::new(
                value.span(),
                format!("{name} has no values to sweep"),
                remedy,
            )
        })
    }

    pub fn count(&self) -> u64 {
        match self {
            Self::List(values) => values.len() as u64,
            Self::Even { count, .. } => *count,
        }
    }

    pub fn value(&self, index: u64) -> f64 {
        match *self {
            Self::List(ref values) => values[index as usize],
            Self::Even { to, count, .. } if index + 1 == count => to,
            Self::Even { from, to, count } => {
                from + (to - from) * (index as f64 / (count - 1) as f64)
            }
        }
    }
}

/// How a parameter is drawn.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub enum Distribution {
    /// About the value that the member would otherwise have.
    Normal {
        sigma: f64,
    },
    Uniform {
        from: f64,
        to: f64,
    },
}

impl Distribution {
    pub(super) fn read(name: &str, value: &Spanned<Value>) -> Result<Self, Fault> {
        match (
            numbers(value.get_ref(), ["sigma"]),
            numbers(value.get_ref(), ["from", "to"]),
        ) {
            (Some([sigma]), _) if sigma > 0.0 => Ok(Self::Normal { sigma }),
            (_, Some([from, to])) if from < to && (to - from).is_finite() => {
                Ok(Self::Uniform { from, to })
            }
            _ => Err(Fault::new(
                value.span(),
                format!("{name} has no distribution to draw from"),
                "write { sigma = 0.1 }, above zero, for a normal one about the scenario's value, \
                 or { from = 1.0, to = 2.0 }, in rising order, for a uniform one",
            )),
        }
    }

    pub fn variance(self) -> f64 {
        match self {
            Self::Normal { sigma } => sigma * sigma,
            Self::Uniform { from, to } => (to - from).powi(2) / 12.0,
        }
    }
}

/// A parameter that differs among the members.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Varied {
    pub name: String,
    pub place: Range<usize>,
    /// The scenario's value.
    pub value: f64,
    pub is_listed: bool,
    pub axis: Option<Axis>,
    pub distribution: Option<Distribution>,
}

/// The parameter of this name, which is added if it is new.
pub(super) fn entry<'a>(
    all: &'a mut Vec<Varied>,
    name: &str,
    place: Range<usize>,
) -> &'a mut Varied {
    let index = all
        .iter()
        .position(|it| it.name == name)
        .unwrap_or(all.len());
    if index == all.len() {
        all.push(Varied {
            name: name.into(),
            place,
            value: f64::NAN,
            is_listed: false,
            axis: None,
            distribution: None,
        });
    }
    &mut all[index]
}
