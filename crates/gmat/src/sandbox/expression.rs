//! Arithmetic, read from text with its names resolved.

use nalgebra::DMatrix;

use super::Parameter;
use super::functions::Function;
use super::load::MAX_ARRAY_SIDE;
use crate::error::{Checked, problem, refuse};
use crate::geometry::Quantity;
use crate::resource::{Id, Kind, Resources};
use crate::syntax::{self, items, leading_group, leading_name, split};
use crate::value::Value;

/// These bound the depth of the recursion, in reading and in evaluating.
const MAX_OPERANDS: usize = 500;
const MAX_DEPTH: usize = 40;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expression {
    Constant(Value),
    Parameter(Parameter),
    /// An element of an array, by one index or two.
    Element(Id, Vec<Self>),
    Call(Function, Vec<Self>),
    /// One of `+ - * / ^`.
    Binary(char, Box<[Self; 2]>),
}

impl Expression {
    pub fn read(resources: &Resources, text: &str) -> Checked<Self> {
        // GMAT takes all between the outer quotes, even another quote.
        if let Some(inside) = syntax::quoted(text) {
            return Ok(Self::Constant(Value::Text(inside.into())));
        }
        Reader {
            resources,
            rest: "",
            operands: 0,
            depth: 0,
        }
        .whole(text)
    }

    /// Whether it needs only variables, which have their values before the mission.
    pub fn is_constant(&self) -> bool {
        match self {
            Self::Constant(_) | Self::Parameter(Parameter::Variable(_)) => true,
            Self::Parameter(_) => false,
            Self::Element(_, parts) | Self::Call(_, parts) => parts.iter().all(Self::is_constant),
            Self::Binary(_, parts) => parts.iter().all(Self::is_constant),
        }
    }
}

struct Reader<'a> {
    resources: &'a Resources,
    rest: &'a str,
    operands: usize,
    depth: usize,
}

impl<'a> Reader<'a> {
    fn whole(&mut self, text: &'a str) -> Checked<Expression> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            refuse!("the brackets are over {MAX_DEPTH} deep; split the expression");
        }
        let after = std::mem::replace(&mut self.rest, text.trim());
        let expression = self.chain("+-", Self::product)?;
        if !self.rest.is_empty() {
            refuse!(
                "{:?} cannot follow a value; put an operator before it",
                self.rest
            );
        }
        (self.rest, self.depth) = (after, self.depth - 1);
        Ok(expression)
    }

    fn take(&mut self, letters: &str) -> Option<char> {
        let letter = self
            .rest
            .chars()
            .next()
            .filter(|it| letters.contains(*it))?;
        self.rest = self.rest[1..].trim_start();
        Some(letter)
    }

    fn chain(
        &mut self,
        operators: &str,
        part: fn(&mut Self) -> Checked<Expression>,
    ) -> Checked<Expression> {
        let mut left = part(self)?;
        while let Some(operator) = self.take(operators) {
            left = Expression::Binary(operator, Box::new([left, part(self)?]));
        }
        Ok(left)
    }

    fn product(&mut self) -> Checked<Expression> {
        self.chain("*/", |reader| reader.signed(Self::power))
    }

    fn signed(&mut self, part: fn(&mut Self) -> Checked<Expression>) -> Checked<Expression> {
        let minuses = std::iter::from_fn(|| self.take("+-"))
            .filter(|sign| *sign == '-')
            .count();
        Ok(match (part(self)?, minuses % 2) {
            (expression, 0) => expression,
            (Expression::Constant(Value::Number(number)), _) => {
                Expression::Constant(Value::Number(-number))
            }
            (expression, _) => Expression::Binary(
                '*',
                Box::new([Expression::Constant(Value::Number(-1.0)), expression]),
            ),
        })
    }

    /// As in MATLAB, powers group from the left and bind more tightly than a sign before them.
    fn power(&mut self) -> Checked<Expression> {
        let mut base = self.operand()?;
        while let Some(operator) = self.take("^'") {
            base = match operator {
                '^' => Expression::Binary('^', Box::new([base, self.signed(Self::operand)?])),
                _ => {
                    self.count()?;
                    Expression::Call(Function::named("transpose", 1)?, vec![base])
                }
            };
        }
        Ok(base)
    }

    fn count(&mut self) -> Checked<()> {
        self.operands += 1;
        if self.operands > MAX_OPERANDS {
            refuse!("the expression has over {MAX_OPERANDS} terms; split it");
        }
        Ok(())
    }

    fn group(&mut self, brackets: [char; 2]) -> Checked<Option<&'a str>> {
        if !self.rest.starts_with(brackets[0]) {
            return Ok(None);
        }
        let unclosed = || problem!("a {} is not closed; add its {}", brackets[0], brackets[1]);
        let (inside, rest) = leading_group(self.rest, brackets).ok_or_else(unclosed)?;
        self.rest = rest;
        Ok(Some(inside))
    }

    fn operand(&mut self) -> Checked<Expression> {
        self.count()?;
        if let Some(inside) = self.group(['(', ')'])? {
            return self.whole(inside);
        }
        if let Some(inside) = self.group(['[', ']'])? {
            return matrix(inside).map(Expression::Constant);
        }
        if let Some((text, rest)) = self
            .rest
            .strip_prefix('\'')
            .and_then(|it| it.split_once('\''))
        {
            self.rest = rest.trim_start();
            return Ok(Expression::Constant(Value::Text(text.into())));
        }
        if self
            .rest
            .starts_with(|it: char| it.is_ascii_digit() || it == '.')
        {
            return self.number();
        }
        let (name, rest) = leading_name(self.rest);
        if name.is_empty() {
            refuse!("a value is missing before {rest:?}; give a number or a name");
        }
        self.rest = rest;
        match self.group(['(', ')'])? {
            Some(inside) => self.application(name, inside),
            None if name == "pi" && self.resources.find(name).is_none() => {
                Ok(Expression::Constant(Value::Number(std::f64::consts::PI)))
            }
            None => match Parameter::named(self.resources, name)? {
                Parameter::Orbit { quantity, .. } if Quantity::apsis(quantity).is_some() => {
                    refuse!("{name} has no value; use it only to stop a Propagate")
                }
                parameter => Ok(Expression::Parameter(parameter)),
            },
        }
    }

    fn number(&mut self) -> Checked<Expression> {
        let mut length = leading_name(self.rest).0.len();
        if self.rest[..length].ends_with(['e', 'E', 'd', 'D'])
            && self.rest[length..].starts_with(['+', '-'])
        {
            length += 1 + leading_name(&self.rest[length + 1..]).0.len();
        }
        let (word, rest) = self.rest.split_at(length);
        self.rest = rest.trim_start();
        Ok(Expression::Constant(Value::Number(number(word)?)))
    }

    fn application(&mut self, name: &str, inside: &'a str) -> Checked<Expression> {
        let parts = split(inside, ',');
        let array = self
            .resources
            .find(name)
            .filter(|id| self.resources[*id].kind == Kind::Array);
        let mut read = || {
            parts
                .iter()
                .map(|part| self.whole(part))
                .collect::<Checked<_>>()
        };
        Ok(match array {
            Some(array) if (1..=2).contains(&parts.len()) => Expression::Element(array, read()?),
            Some(_) => refuse!("{name} has rows and columns; write {name}(row, column)"),
            None => Expression::Call(Function::named(name, parts.len())?, read()?),
        })
    }
}

fn number(word: &str) -> Checked<f64> {
    syntax::number(word)
        .ok_or_else(|| problem!("{word:?} is not a number; write it as 1.5 or 2e-3"))
}

fn matrix(inside: &str) -> Checked<Value> {
    let rows: Vec<_> = split(inside, ';').into_iter().map(items).collect();
    let columns = rows.first().map_or(0, Vec::len);
    if columns == 0 || rows.iter().any(|row| row.len() != columns) {
        refuse!("the rows between [ and ] are empty or unequal; give each the same length");
    }
    if columns.max(rows.len()) > MAX_ARRAY_SIDE {
        refuse!("there are over {MAX_ARRAY_SIDE} rows or columns between [ and ]; give fewer");
    }
    let numbers = rows
        .concat()
        .into_iter()
        .map(number)
        .collect::<Checked<Vec<_>>>()?;
    Ok(Value::Matrix(DMatrix::from_row_slice(
        rows.len(),
        columns,
        &numbers,
    )))
}
