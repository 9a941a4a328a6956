//! The values of parameters and expressions.

use nalgebra::DMatrix;
use orbitrace_environment::time::seconds_of;

use super::functions::operate;
use super::{Expression, Parameter, Sandbox};
use crate::epoch::DateFormat;
use crate::error::{Checked, problem, refuse};
use crate::geometry::Point;
use crate::model::Engine;
use crate::resource::Id;
use crate::value::Value;

impl Sandbox {
    pub fn evaluate(&self, expression: &Expression) -> Checked<Value> {
        let value = self.compute(expression)?;
        // A product or an inverse takes the cube of an array's side.
        let steps = match &value {
            Value::Matrix(matrix) => matrix.len() * matrix.len().isqrt().max(10) / 10_000,
            Value::Text(text) => text.len() / 1000,
            _ => 0,
        };
        self.work.set(self.work.get() + steps as u64);
        Ok(value)
    }

    fn compute(&self, expression: &Expression) -> Checked<Value> {
        match expression {
            Expression::Constant(value) => Ok(value.clone()),
            Expression::Parameter(parameter) => self.value_of(parameter),
            Expression::Element(array, indices) => {
                let (matrix, position) = self.element(*array, indices)?;
                Ok(Value::Number(matrix[position]))
            }
            Expression::Call(function, arguments) => {
                let arguments = arguments.iter().map(|argument| self.evaluate(argument));
                function.apply(&arguments.collect::<Checked<Vec<_>>>()?)
            }
            Expression::Binary(operator, sides) => operate(
                *operator,
                &self.evaluate(&sides[0])?,
                &self.evaluate(&sides[1])?,
            ),
        }
    }

    pub fn number(&self, expression: &Expression) -> Checked<f64> {
        self.evaluate(expression)?.number()
    }

    /// An array, and the row and column from 0 that a script's indices mean.
    pub(super) fn element(
        &self,
        array: Id,
        indices: &[Expression],
    ) -> Checked<(&DMatrix<f64>, (usize, usize))> {
        let (name, value) = (&self.resources[array].name, &self.resources[array].value);
        let Value::Matrix(matrix) = value else {
            refuse!("{name} is no array; create it as one");
        };
        let first = self.number(&indices[0])?;
        let [row, column] = match indices.get(1) {
            Some(second) => [first, self.number(second)?],
            None if matrix.ncols() == 1 => [first, 1.0],
            None => [1.0, first],
        };
        let within = |index: f64, count: usize| {
            index.fract() == 0.0 && (1.0..=count as f64).contains(&index)
        };
        if !within(row, matrix.nrows()) || !within(column, matrix.ncols()) {
            refuse!(
                "{name} is {}, and has no element ({row}, {column}); count from 1",
                value.describe()
            );
        }
        Ok((matrix, (row as usize - 1, column as usize - 1)))
    }

    pub fn date_format(&self, craft: Id, format: Option<DateFormat>) -> DateFormat {
        let own = || DateFormat::named(self.resources[craft].text("DateFormat"));
        format.or_else(own).unwrap_or(DateFormat::A1_DAYS)
    }

    pub fn value_of(&self, parameter: &Parameter) -> Checked<Value> {
        Ok(Value::Number(match *parameter {
            Parameter::Variable(id) => return Ok(self.resources[id].value.clone()),
            Parameter::Field(id, field) => return Ok(self.resources[id].get(field).clone()),
            Parameter::Hardware { craft, item, field } => {
                return Ok(self.hardware(craft, item)?.get(field).clone());
            }
            Parameter::Thruster {
                craft,
                item,
                output,
            } => {
                let engines = self.engines(craft)?;
                let engine = engines.iter().find(|engine| engine.thruster == item);
                let now = engine.map(Engine::output);
                now.map_or(0.0, |it| {
                    [it.force_n.norm(), it.isp_s, -it.flow_kg_s][output]
                })
            }
            Parameter::BurnTotal { burn, total } => self.burn_total(burn, total)?,
            Parameter::Fired {
                burn,
                ref system,
                component,
            } => match self.fired.get(&burn) {
                Some((craft, change_km_s)) => self
                    .view(*craft, |view| system.axes.at(view))?
                    .0
                    .tr_mul(change_km_s)[component],
                None => 0.0,
            },
            Parameter::Elapsed { craft, unit_s } => {
                seconds_of(self.crafts[&craft].clock() - self.crafts[&craft].start) / unit_s
            }
            Parameter::Date {
                craft,
                format: named,
            } => {
                let (format, epoch) = (self.date_format(craft, named), self.crafts[&craft].epoch);
                match named {
                    _ if format.is_gregorian => return format.gregorian(epoch).map(Value::Text),
                    Some(_) => format.days(epoch),
                    None => return Ok(Value::Text(format.days(epoch).to_string())),
                }
            }
            Parameter::TotalMass(craft) => self.total_mass_kg(craft),
            Parameter::Orbit {
                ref point,
                ref system,
                quantity,
            } => {
                let craft = match point {
                    Point::Spacecraft(craft) => Some(*craft),
                    _ => self.latest.or(self.crafts.keys().next().copied()),
                };
                let craft =
                    craft.ok_or_else(|| problem!("there is no epoch; create a spacecraft"))?;
                let system = system
                    .as_deref()
                    .cloned()
                    .unwrap_or_else(|| Parameter::default_system(quantity));
                self.view(craft, |view| {
                    quantity.of(point.motion(view)?, &system, self.globe(&system), view)
                })?
            }
        }))
    }

    /// The thrust in newtons and the acceleration in km/s² are in MJ2000Eq axes.
    fn burn_total(&self, burn: Id, total: usize) -> Checked<f64> {
        let Some((&craft, _)) = self
            .crafts
            .iter()
            .find(|(_, it)| it.burning.contains(&burn))
        else {
            return Ok(0.0);
        };
        let share = |engine: &Engine| -> Checked<f64> {
            let force_n =
                self.view(craft, |view| engine.axes.at(view))?.0 * engine.output().force_n;
            Ok(match total {
                0..3 => force_n[total],
                3..6 => 1e-3 * force_n[total - 3] / self.total_mass_kg(craft),
                _ => -engine.output().flow_kg_s,
            })
        };
        self.engines_of(craft, burn)?.iter().map(share).sum()
    }
}
