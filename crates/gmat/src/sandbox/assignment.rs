//! Assignments, before the mission and in it.

use std::collections::HashSet;

use super::{Expression, Parameter, Remarks, Sandbox};
use crate::error::{Checked, Place, Problem, problem, refuse};
use crate::geometry::Point;
use crate::resource::{Form, Id, Kind, Resource, Resources, is_skipped};
use crate::syntax::without_quotes;
use crate::value::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    Resources,
    Mission,
}

#[derive(Clone, Debug)]
pub(crate) enum Assignment {
    Parameter(Parameter, Expression),
    Element(Id, Vec<Expression>, Expression),
    /// To the first resource from the second.
    Copy(Id, Id),
}

/// Whether a field may change in the mission. The others shape what is checked before it.
fn may_change(kind: Kind, field: &str, form: Form) -> bool {
    match kind {
        Kind::Spacecraft | Kind::ImpulsiveBurn | Kind::Thruster | Kind::ReportFile => {
            !matches!(form, Form::Names(_))
        }
        Kind::Tank | Kind::Body | Kind::ForceModel | Kind::Propagator => form.is_number(),
        Kind::EphemerisFile => field == "WriteEphemeris",
        Kind::EclipseLocator => {
            matches!(form, Form::Text) || field == "WriteReport" || field == "UseEntireInterval"
        }
        _ => false,
    }
}

pub(crate) fn call_of_function() -> Problem {
    problem!("a call of a function is not supported; write its statements in the script")
}

impl Assignment {
    /// It is `None` for what changes no number.
    pub fn read(
        resources: &Resources,
        (left, right): (&str, &str),
        stage: Stage,
        remarks: &mut Remarks,
    ) -> Checked<Option<Self>> {
        if left.starts_with('[') {
            return Err(call_of_function());
        }
        let (owner, field) = left
            .split_once('.')
            .filter(|(it, _)| !it.contains('('))
            .unwrap_or((left, ""));
        let id = resources.named(owner.split('(').next().unwrap_or(owner).trim())?;
        let kind = resources[id].kind;
        let last = field.rsplit('.').next().unwrap_or(field);
        if kind.is_opaque() {
            return Ok(None);
        }
        if !field.is_empty()
            && resources[id].field(field).is_err()
            && [field, last].iter().any(|it| is_skipped(kind, it))
        {
            remarks.skipped_fields.insert(last.into());
            return Ok(None);
        }
        if field.is_empty() && !kind.is_variable() {
            if stage == Stage::Mission && !matches!(kind, Kind::Spacecraft | Kind::ImpulsiveBurn) {
                refuse!(
                    "a {} cannot be copied in the mission; do it before",
                    kind.name()
                );
            }
            return Ok(Some(Self::Copy(id, resources.expect(right, &[kind])?)));
        }
        let parameter = match Expression::read(resources, left)? {
            Expression::Element(array, indices) => {
                return Ok(Some(Self::Element(
                    array,
                    indices,
                    Expression::read(resources, right)?,
                )));
            }
            Expression::Parameter(parameter) => parameter,
            _ => refuse!("{left} cannot be set; put a variable or a field before the ="),
        };
        let value = Self::read_value(resources, &parameter, (left, right), stage)?;
        Ok(Some(Self::Parameter(parameter, value)))
    }

    fn read_value(
        resources: &Resources,
        parameter: &Parameter,
        (left, right): (&str, &str),
        stage: Stage,
    ) -> Checked<Expression> {
        // Text needs no quotes, unless it is also the name of something that has a value.
        let text = || match Expression::read(resources, right) {
            Ok(Expression::Constant(_)) => Ok(Expression::Constant(Value::Text(
                without_quotes(right).into(),
            ))),
            Err(_) if !right.contains('(') => Ok(Expression::Constant(Value::Text(right.into()))),
            other => other,
        };
        match *parameter {
            Parameter::Variable(id) if resources[id].kind == Kind::String => text(),
            Parameter::Date { craft: _, format } if format.is_none_or(|it| it.is_gregorian) => {
                text()
            }
            Parameter::Field(id, field)
            | Parameter::Hardware {
                item: id, field, ..
            } => {
                let (kind, (_, form)) = (resources[id].kind, resources[id].field(field)?);
                let is_own = matches!(parameter, Parameter::Hardware { .. });
                if matches!(kind, Kind::Tank | Kind::Thruster)
                    && is_own != (stage == Stage::Mission)
                {
                    let name = &resources[id].name;
                    refuse!(
                        "{left} cannot be set here; write {name}.{field} before the mission, and Spacecraft.{name}.{field} in it"
                    );
                }
                if stage == Stage::Mission && !may_change(kind, field, form) {
                    refuse!(
                        "{left} cannot be set in the mission; set it before BeginMissionSequence"
                    );
                }
                match (resources.read(kind, field, form, right), form) {
                    (Ok(_), Form::Text) if stage == Stage::Mission => text(),
                    (Ok(value), _) => Ok(Expression::Constant(value)),
                    (Err(problem), _) => match Expression::read(resources, right) {
                        Ok(Expression::Constant(_)) => Err(problem),
                        expression if form.is_number() => expression,
                        _ => Err(problem),
                    },
                }
            }
            Parameter::Orbit {
                point: Point::Spacecraft(_),
                quantity,
                ..
            } if quantity.element.is_some() => Expression::read(resources, without_quotes(right)),
            Parameter::Variable(_) | Parameter::Date { .. } => Expression::read(resources, right),
            _ => {
                refuse!("{left} cannot be set; set a field, an epoch or an element of a state type")
            }
        }
    }

    pub fn is_constant(&self) -> bool {
        match self {
            Self::Parameter(_, value) | Self::Element(_, _, value) => value.is_constant(),
            Self::Copy(..) => true,
        }
    }
}

fn set_field(
    resource: &mut Resource,
    field: &'static str,
    value: Value,
    place: &Place,
) -> Checked<()> {
    let value = match (resource.field(field)?.1, value) {
        (form, value) if form.is_number() => form.admit(field, value.number()?)?,
        (Form::Text, value) => Value::Text(value.text()?.into()),
        // Alone among the lists, this one grows with each line.
        (_, Value::List(added)) if resource.kind == Kind::ReportFile && field == "Add" => {
            let mut names = [resource.list(field), &added].concat();
            let mut seen = HashSet::new();
            names.retain(|name| seen.insert(name.clone()));
            Value::List(names)
        }
        (_, value) => value,
    };
    // The two say the same thing, so the later one holds.
    if field == "SRP.Flux" {
        resource.reset("SRP.Flux_Pressure");
    }
    resource.set(field, value, Some(place));
    Ok(())
}

impl Sandbox {
    pub fn assign(&mut self, assignment: &Assignment, stage: Stage, place: &Place) -> Checked<()> {
        match assignment {
            Assignment::Parameter(parameter, value) => {
                self.set(parameter, self.evaluate(value)?, stage, place)?
            }
            // Its size was refused, and the line that created it has the blame.
            Assignment::Element(array, ..)
                if !matches!(self.resources[*array].value, Value::Matrix(_)) => {}
            Assignment::Element(array, indices, value) => {
                let (number, (_, position)) = (self.number(value)?, self.element(*array, indices)?);
                if let Value::Matrix(matrix) = &mut self.resources[*array].value {
                    matrix[position] = number;
                }
            }
            &Assignment::Copy(to, from) => {
                let source = self.resources[from].clone();
                self.resources[to].copy(&source);
                if let Some(mut craft) = self.crafts.get(&from).cloned() {
                    craft.start = self.crafts[&to].start;
                    self.crafts.insert(to, craft);
                }
            }
        }
        Ok(())
    }

    fn set(
        &mut self,
        parameter: &Parameter,
        value: Value,
        stage: Stage,
        place: &Place,
    ) -> Checked<()> {
        match *parameter {
            Parameter::Variable(id) => self.set_variable(id, value),
            Parameter::Field(id, field) => set_field(&mut self.resources[id], field, value, place),
            Parameter::Hardware { craft, item, field } => {
                set_field(self.hardware_mut(craft, item)?, field, value, place)
            }
            Parameter::Date { craft, format } => {
                let format = self.date_format(craft, format);
                let epoch = match &value {
                    Value::Text(text) => format.parse(text)?,
                    _ => format.parse(&value.number()?.to_string())?,
                };
                self.set_epoch(craft, epoch)
            }
            Parameter::Orbit {
                point: Point::Spacecraft(craft),
                ref system,
                quantity,
            } => {
                let element = (quantity.name, value.number()?, place.clone());
                match (system, stage) {
                    (None, Stage::Mission) => {
                        self.set_elements(craft, &self.own_system(craft)?, &[element], place)
                    }
                    (Some(system), Stage::Mission) => {
                        self.set_elements(craft, system, &[element], place)
                    }
                    (None, Stage::Resources) => {
                        self.craft_mut(craft).given.push(element);
                        Ok(())
                    }
                    _ => refuse!(
                        "an element cannot name its system before the mission; set CoordinateSystem"
                    ),
                }
            }
            _ => Err(problem!("this cannot be set; set a field or a variable")),
        }
    }

    fn set_variable(&mut self, id: Id, value: Value) -> Checked<()> {
        let Resource {
            name, value: held, ..
        } = &mut self.resources[id];
        *held = match (&*held, value.matrix()) {
            (Value::Text(_), _) => Value::Text(value.text()?.into()),
            (Value::Matrix(old), Ok(new)) if old.shape() == new.shape() => Value::Matrix(new),
            (Value::Matrix(_), _) => {
                refuse!(
                    "{name} is {}, and cannot take {}; check the sizes",
                    held.describe(),
                    value.describe()
                )
            }
            _ => Value::Number(value.number()?),
        };
        Ok(())
    }
}
