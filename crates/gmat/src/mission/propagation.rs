//! The text of a Propagate command.

use std::collections::BTreeSet;

use crate::epoch::DateFormat;
use crate::error::{Checked, problem, refuse};
use crate::geometry::Quantity;
use crate::resource::{Id, Kind, Resources};
use crate::sandbox::{Expression, Parameter, Remarks};
use crate::syntax::{leading_group, leading_name, sides, split, without_quotes};
use crate::value::Value;

#[derive(Clone, Debug, Default)]
pub(crate) struct Propagation {
    /// Each spacecraft, with its propagator.
    pub flown: Vec<(Id, Id)>,
    /// For each of those, which of the command's brackets names it. Each has steps of its own.
    pub groups: Vec<usize>,
    /// Whether every group takes the steps of the first.
    pub is_synchronized: bool,
    /// The groups that have a stopping condition.
    pub stopping: BTreeSet<usize>,
    pub is_backward: bool,
    /// Each with its goal.
    pub deadlines: Vec<(Deadline, Expression)>,
    pub crossings: Vec<Crossing>,
}

/// A stopping condition on the time.
#[derive(Clone, Debug)]
pub(crate) enum Deadline {
    Elapsed { unit_s: f64 },
    Date { craft: Id, format: DateFormat },
}

/// A stopping condition on anything else.
#[derive(Clone, Debug)]
pub(crate) struct Crossing {
    pub text: String,
    pub parameter: Parameter,
    pub goal: Expression,
    pub quantity: Option<Quantity>,
}

impl Propagation {
    pub fn read(resources: &Resources, mut text: &str, remarks: &mut Remarks) -> Checked<Self> {
        let (mut propagation, mut conditions) = (Self::default(), Vec::new());
        let malformed = || {
            problem!(
                "this is not a Propagate; write as in Propagate Prop(Sat) {{Sat.ElapsedDays = 1}}"
            )
        };
        while !text.is_empty() {
            let (word, rest) = leading_name(text);
            let (inside, after) = match word {
                "BackProp" | "Synchronized" => {
                    propagation.is_backward |= word == "BackProp";
                    propagation.is_synchronized |= word == "Synchronized";
                    ("", rest)
                }
                "" => {
                    let (_, after) = leading_group(rest, ['{', '}']).ok_or_else(malformed)?;
                    (&rest[..rest.len() - after.len()], after)
                }
                _ => leading_group(rest, ['(', ')']).ok_or_else(malformed)?,
            };
            for part in crate::syntax::items(inside) {
                match leading_group(part, ['{', '}']) {
                    Some((list, "")) => conditions.extend(split(list, ',')),
                    // These only add to what may be reported, and reporting them is refused.
                    _ if matches!(without_quotes(part), "STM" | "AMatrix" | "Covariance") => {
                        remarks.skipped.insert(without_quotes(part).into());
                    }
                    _ => propagation.add_flown(resources, word, part)?,
                }
            }
            let group = propagation.groups.last().map_or(0, |last| last + 1);
            propagation.groups.resize(propagation.flown.len(), group);
            text = after.trim_start_matches([',', ' ', '\t']);
        }
        if propagation.flown.is_empty() {
            return Err(malformed());
        }
        for condition in conditions {
            propagation.add_condition(resources, condition, remarks)?;
        }
        Ok(propagation)
    }

    fn add_flown(&mut self, resources: &Resources, propagator: &str, name: &str) -> Checked<()> {
        let propagator = resources.expect(propagator, &[Kind::Propagator])?;
        let id = resources.expect(name, &[Kind::Spacecraft, Kind::Formation])?;
        let members = resources[id]
            .list("Add")
            .iter()
            .filter_map(|name| resources.find(name));
        for craft in members.chain((resources[id].kind == Kind::Spacecraft).then_some(id)) {
            if self.flown.iter().any(|(other, _)| *other == craft) {
                refuse!(
                    "{} is propagated twice; name it once",
                    resources[craft].name
                );
            }
            self.flown.push((craft, propagator));
        }
        Ok(())
    }

    /// Whether GMAT would step its spacecraft separately.
    pub fn goes_apart(&self) -> bool {
        !self.is_synchronized && self.groups.last() > Some(&0)
    }

    fn group_of(&self, parameter: &Parameter) -> Option<usize> {
        let is_owner = |(craft, _): &(Id, Id)| Some(*craft) == parameter.craft();
        Some(self.groups[self.flown.iter().position(is_owner)?])
    }

    fn add_condition(
        &mut self,
        resources: &Resources,
        text: &str,
        remarks: &mut Remarks,
    ) -> Checked<()> {
        let (left, right) = sides(text).map_or((text, None), |(left, right)| (left, Some(right)));
        // Every stop is found to a nanosecond, which is within any tolerance.
        if matches!(left, "StopTolerance" | "OrbitColor") {
            remarks.skipped_fields.insert(left.into());
            return Ok(());
        }
        let (left, right) = match right {
            Some(right) if !left.contains('.') && Parameter::named(resources, right).is_ok() => {
                (right, Some(left))
            }
            _ => (left, right),
        };
        let parameter = Parameter::named(resources, left)?;
        let Some(group) = self.group_of(&parameter) else {
            refuse!("{left} does not change in this Propagate; stop on a spacecraft that it moves");
        };
        self.stopping.insert(group);
        let quantity = match parameter {
            Parameter::Orbit { quantity, .. } => Some(quantity),
            _ => None,
        };
        let goal = match (right, quantity.and_then(Quantity::apsis)) {
            (None, Some(_)) => Expression::Constant(Value::Number(0.0)),
            (Some(right), None) => Expression::read(resources, right)?,
            (None, None) => refuse!("{left} has no goal; write {left} = a value"),
            (Some(_), Some(_)) => refuse!("{left} takes no goal; remove it"),
        };
        if matches!(&goal, Expression::Parameter(it) if self.group_of(it).is_some()) {
            remarks.warn(&format!(
                "the goal of {text} moves in the flight, so GMAT's stop depends on its steps; put the goal in a variable first"
            ));
        }
        match parameter {
            Parameter::Elapsed { unit_s, .. } => {
                self.deadlines.push((Deadline::Elapsed { unit_s }, goal))
            }
            Parameter::Date {
                craft,
                format: Some(format),
            } => self
                .deadlines
                .push((Deadline::Date { craft, format }, goal)),
            _ => self.crossings.push(Crossing {
                text: text.into(),
                parameter,
                goal,
                quantity,
            }),
        }
        Ok(())
    }
}
