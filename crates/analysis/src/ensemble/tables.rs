//! The columns of the two tables, and the rows that a member gives them.

use orbitrace_environment::time::{duration_from_seconds, format_epoch};
use orbitrace_formats::ColumnKind::{Number, Text, Whole};
use orbitrace_formats::{ColumnKind, Entry, FormatError};

use super::nominal::{NominalPoint, NominalRun};
use super::{Ensemble, Member, Status};

const STATE: [&str; 6] = ["x_km", "y_km", "z_km", "vx_km_s", "vy_km_s", "vz_km_s"];
const AFTER_STATE: [&str; 7] = [
    "final_mass_kg",
    "sma_km",
    "ecc",
    "inc_deg",
    "raan_deg",
    "aop_deg",
    "ta_deg",
];
pub(super) const OFFSETS: [&str; 3] = ["radial_m", "along_track_m", "cross_track_m"];

/// A column of a table in memory.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Column {
    /// As in the files.
    pub name: String,
    /// One for each row.
    pub values: Values,
}

/// The values of a [`Column`]. Where a file has an empty cell, they have NaN or an empty text.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
#[non_exhaustive]
pub enum Values {
    Numbers(Vec<f64>),
    Wholes(Vec<i64>),
    Texts(Vec<String>),
}

impl Column {
    pub(super) fn push(&mut self, entry: Entry) {
        match (&mut self.values, entry) {
            (Values::Numbers(all), Entry::Number(value)) => all.push(value),
            (Values::Wholes(all), Entry::Whole(value)) => all.push(value),
            (Values::Texts(all), Entry::Text(text)) => all.push(text.into()),
            (Values::Numbers(all), _) => all.push(f64::NAN),
            (Values::Wholes(all), _) => all.push(0),
            (Values::Texts(all), _) => all.push(String::new()),
        }
    }
}

pub(super) struct Layout {
    pub columns: Vec<(String, ColumnKind)>,
    ensemble: Ensemble,
    /// For the table of members, how many values each has. `None` is the table of states.
    value_count: Option<usize>,
    nominal_end: Option<NominalPoint>,
}

/// From groups of names, each group of one kind.
fn columns(groups: &[(ColumnKind, &[&str])]) -> Vec<(String, ColumnKind)> {
    let mut columns = Vec::new();
    for (kind, names) in groups {
        columns.extend(names.iter().map(|name| (name.to_string(), *kind)));
    }
    columns
}

fn text(text: &str) -> Entry<'_> {
    if text.is_empty() {
        Entry::Empty
    } else {
        Entry::Text(text)
    }
}

impl Layout {
    pub fn states(ensemble: &Ensemble) -> Self {
        Self {
            columns: columns(&[
                (Whole, &["index"]),
                (Text, &["name", "id", "epoch"]),
                (Number, &["elapsed_s"]),
                (Number, &STATE),
            ]),
            ensemble: ensemble.clone(),
            value_count: None,
            nominal_end: None,
        }
    }

    pub fn members(ensemble: &Ensemble, nominal: &NominalRun) -> Self {
        let plan = &ensemble.plan;
        let initial = STATE.map(|name| format!("initial_{name}"));
        let mut values = plan.parameter_names();
        if plan.varies_state() {
            values.extend(initial.iter().map(String::as_str));
        }
        Self {
            columns: columns(&[
                (Whole, &["index"]),
                (Text, &["name", "id", "status"]),
                (Number, &values),
                (Text, &["epoch"]),
                (Number, &["elapsed_s"]),
                (Number, &STATE),
                (Number, &AFTER_STATE),
                (Number, if plan.has_one_orbit() { &OFFSETS } else { &[] }),
                (Text, &["message"]),
            ]),
            ensemble: ensemble.clone(),
            value_count: Some(values.len()),
            nominal_end: nominal.end().cloned(),
        }
    }

    pub fn empty_columns(&self) -> Vec<Column> {
        let column = |(name, kind): &(String, ColumnKind)| Column {
            name: name.clone(),
            values: match kind {
                Number => Values::Numbers(Vec::new()),
                Whole => Values::Wholes(Vec::new()),
                Text => Values::Texts(Vec::new()),
            },
        };
        self.columns.iter().map(column).collect()
    }

    pub fn expected_rows(&self) -> u64 {
        let scenario = self.ensemble.scenario();
        let steps = scenario.duration.total_nanoseconds().abs()
            / scenario.table().step().total_nanoseconds();
        self.ensemble.count() * self.value_count.map_or(steps as u64 + 1, |_| 1)
    }

    /// What the columns cannot say.
    pub fn facts(&self) -> Vec<(&'static str, String)> {
        let scenario = self.ensemble.scenario();
        vec![
            ("center", scenario.orbit.center.name().into()),
            ("frame", scenario.table().frame().name().into()),
            (
                "conventions",
                scenario
                    .propagator
                    .environment()
                    .conventions()
                    .name()
                    .into(),
            ),
            ("ensemble", self.ensemble.description()),
        ]
    }

    fn date(&self, elapsed_s: f64) -> Result<String, FormatError> {
        let scenario = self.ensemble.scenario();
        let epoch = format_epoch(
            scenario.orbit.epoch + duration_from_seconds(elapsed_s),
            scenario.scale,
        )?;
        Ok(format!("{epoch} {}", scenario.scale))
    }

    pub fn rows(
        &self,
        member: &Member,
        mut take: impl FnMut(&[Entry]) -> Result<(), FormatError>,
    ) -> Result<(), FormatError> {
        let head = [
            Entry::Whole(member.index as i64),
            text(&member.name),
            text(&member.id),
        ];
        let numbers = |numbers: &[f64]| Vec::from_iter(numbers.iter().map(|it| Entry::Number(*it)));
        let Some(value_count) = self.value_count else {
            return member.states.chunks_exact(7).try_for_each(|state| {
                take(&[&head[..], &[text(&self.date(state[0])?)], &numbers(state)].concat())
            });
        };
        let date = member
            .final_values
            .first()
            .map(|it| self.date(*it))
            .transpose()?
            .unwrap_or_default();
        let mut row = [
            &head[..],
            &[text(member.status.name())],
            &numbers(&member.values),
        ]
        .concat();
        row.resize(head.len() + 1 + value_count, Entry::Empty);
        row.push(text(&date));
        row.extend(numbers(&member.final_values));
        if let (Some(end), Status::Completed) = (&self.nominal_end, &member.status) {
            row.extend(numbers(end.offset_m(&member.inertial).as_slice()));
        }
        row.resize(self.columns.len() - 1, Entry::Empty);
        row.push(text(member.status.message()));
        take(&row)
    }
}
