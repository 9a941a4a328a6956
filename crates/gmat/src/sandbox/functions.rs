//! GMAT's operators and built-in functions.

use nalgebra::{DMatrix, DVector, Vector3};

use crate::error::{Checked, problem, refuse, suggestion};
use crate::output::sprintf;
use crate::value::Value;

const MAX_STRING_BYTES: usize = 1 << 20;

type OfOneNumber = (&'static str, fn(f64) -> f64);

const OF_ONE_NUMBER: [OfOneNumber; 18] = [
    ("sin", f64::sin),
    ("cos", f64::cos),
    ("tan", f64::tan),
    ("asin", f64::asin),
    ("acos", f64::acos),
    ("atan", f64::atan),
    ("log", f64::ln),
    ("log10", f64::log10),
    ("exp", f64::exp),
    ("sqrt", f64::sqrt),
    ("abs", f64::abs),
    ("ceil", f64::ceil),
    ("floor", f64::floor),
    ("fix", f64::trunc),
    ("degtorad", f64::to_radians),
    ("deg2rad", f64::to_radians),
    ("radtodeg", f64::to_degrees),
    ("rad2deg", f64::to_degrees),
];

/// With the least and the greatest number of arguments.
const OTHERS: [(&str, usize, usize); 18] = [
    ("atan2", 2, 2),
    ("mod", 2, 2),
    ("min", 1, usize::MAX),
    ("transpose", 1, 1),
    ("det", 1, 1),
    ("inv", 1, 1),
    ("norm", 1, 1),
    ("diag", 1, 1),
    ("cross", 2, 2),
    ("sprintf", 1, usize::MAX),
    ("strcat", 1, usize::MAX),
    ("strcmp", 2, 2),
    ("strfind", 2, 2),
    ("strrep", 3, 3),
    ("strlen", 1, 1),
    ("substr", 2, 3),
    ("str2num", 1, 1),
    ("num2str", 1, 1),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Function(&'static str);

impl Function {
    pub fn named(name: &str, arguments: usize) -> Checked<Self> {
        let all = || {
            OF_ONE_NUMBER
                .iter()
                .map(|(name, _)| (*name, 1, 1))
                .chain(OTHERS)
        };
        let Some((found, least, most)) = all().find(|(it, ..)| it.eq_ignore_ascii_case(name))
        else {
            let remedy = suggestion(
                name,
                all().map(|(it, ..)| it),
                "use GMAT's built-in mathematics",
            );
            refuse!("{name} is neither an array nor a supported function; {remedy}");
        };
        if !(least..=most).contains(&arguments) {
            refuse!("{name} cannot take {arguments} arguments; give it {least}");
        }
        Ok(Self(found))
    }

    pub fn apply(self, arguments: &[Value]) -> Checked<Value> {
        let name = self.0;
        let (number, text) = (
            |it: usize| arguments[it].number(),
            |it: usize| arguments[it].text(),
        );
        let value = match name {
            "atan2" => Value::Number(number(0)?.atan2(number(1)?)),
            "mod" => Value::Number(number(0)? - number(1)? * (number(0)? / number(1)?).floor()),
            "min" => {
                let least = |least: f64, value: &Value| value.number().map(|it| least.min(it));
                Value::Number(arguments.iter().try_fold(f64::INFINITY, least)?)
            }
            "transpose" => Value::Matrix(arguments[0].matrix()?.transpose()),
            "det" => Value::Number(square(&arguments[0])?.determinant()),
            "inv" => inverse(&arguments[0])?,
            "norm" => Value::Number(vector(&arguments[0])?.norm()),
            "diag" => {
                let diagonal = DVector::from_column_slice(vector(&arguments[0])?.as_slice());
                Value::Matrix(DMatrix::from_diagonal(&diagonal))
            }
            "cross" => cross(&vector(&arguments[0])?, &vector(&arguments[1])?)?,
            "sprintf" => Value::Text(sprintf(text(0)?, &arguments[1..])?),
            "strcat" => Value::Text(arguments.iter().map(Value::text).collect::<Checked<_>>()?),
            "strcmp" => Value::Number(f64::from(text(0)? == text(1)?)),
            "strfind" => Value::Number(text(0)?.find(text(1)?).map_or(-1.0, |it| it as f64 + 1.0)),
            "strrep" if text(1)?.is_empty() => arguments[0].clone(),
            "strrep" => {
                require_short(
                    text(0)?
                        .matches(text(1)?)
                        .count()
                        .saturating_mul(text(2)?.len()),
                )?;
                Value::Text(text(0)?.replace(text(1)?, text(2)?))
            }
            "strlen" => Value::Number(text(0)?.len() as f64),
            "substr" => {
                let end = arguments.get(2).map_or(Ok(f64::INFINITY), Value::number)?;
                Value::Text(part_of(text(0)?, number(1)?, end)?)
            }
            "str2num" => Value::Number(text(0)?.trim().parse().unwrap_or(f64::NAN)),
            "num2str" => Value::Text(sprintf("%.16g", arguments)?),
            _ => {
                let found = OF_ONE_NUMBER.iter().find(|(it, _)| *it == name);
                Value::Number(found.map_or(f64::NAN, |(_, function)| {
                    function(number(0).unwrap_or(f64::NAN))
                }))
            }
        };
        require_short(value.text().map_or(0, str::len))?;
        finite(value, name)
    }
}

/// GMAT counts from 0 here, and leaves out the end.
fn part_of(text: &str, start: f64, end: f64) -> Checked<String> {
    let length = text.chars().count();
    if !(0.0..=end.min(length as f64)).contains(&start) {
        refuse!("substr cannot start at {start}; give 0 to {length}, and an end after it");
    }
    let letters = text.chars().take(end as usize).skip(start as usize);
    Ok(letters.collect())
}

fn require_short(bytes: usize) -> Checked<()> {
    if bytes > MAX_STRING_BYTES {
        refuse!("a string has grown past the limit of {MAX_STRING_BYTES} bytes; keep it shorter");
    }
    Ok(())
}

fn finite(value: Value, operation: &str) -> Checked<Value> {
    let is_finite = match &value {
        Value::Number(number) => number.is_finite(),
        Value::Matrix(matrix) => matrix.iter().all(|it| it.is_finite()),
        _ => true,
    };
    if !is_finite {
        refuse!("{operation} gives no finite number here; check its arguments");
    }
    Ok(value)
}

fn square(value: &Value) -> Checked<DMatrix<f64>> {
    let matrix = Some(value.matrix()?).filter(DMatrix::is_square);
    matrix.ok_or_else(|| problem!("{} is not square; give a square one", value.describe()))
}

fn vector(value: &Value) -> Checked<DMatrix<f64>> {
    let matrix = Some(value.matrix()?).filter(|it| it.nrows() == 1 || it.ncols() == 1);
    matrix.ok_or_else(|| {
        problem!(
            "{} is no vector; give one row or one column",
            value.describe()
        )
    })
}

fn inverse(value: &Value) -> Checked<Value> {
    let inverse = square(value)?.try_inverse().map(Value::Matrix);
    inverse.ok_or_else(|| problem!("the array is singular; give one that has an inverse"))
}

fn cross(first: &DMatrix<f64>, second: &DMatrix<f64>) -> Checked<Value> {
    if first.len() != 3 || second.len() != 3 {
        refuse!("cross cannot take these arrays; give two of three elements");
    }
    let [left, right] = [first, second].map(|it| Vector3::from_column_slice(it.as_slice()));
    Ok(Value::Matrix(DMatrix::from_column_slice(
        first.nrows(),
        first.ncols(),
        left.cross(&right).as_slice(),
    )))
}

pub(super) fn operate(operator: char, left: &Value, right: &Value) -> Checked<Value> {
    let on_numbers = |left: f64, right: f64| match operator {
        '+' => left + right,
        '-' => left - right,
        '*' => left * right,
        '/' => left / right,
        _ => left.powf(right),
    };
    let value = match (left.number(), right.number()) {
        (Ok(left), Ok(right)) => Value::Number(on_numbers(left, right)),
        (Err(_), Ok(-1.0)) if operator == '^' => inverse(left)?,
        (Err(_), Ok(right)) if operator != '^' => {
            Value::Matrix(left.matrix()?.map(|it| on_numbers(it, right)))
        }
        (Ok(left), Err(_)) if "+-*".contains(operator) => {
            Value::Matrix(right.matrix()?.map(|it| on_numbers(left, it)))
        }
        _ => match (operator, left.matrix()?, right.matrix()?) {
            ('+' | '-', left, right) if left.shape() == right.shape() => {
                Value::Matrix(left.zip_map(&right, on_numbers))
            }
            ('*', left, right) if left.ncols() == right.nrows() => Value::Matrix(left * right),
            _ => {
                let [left, right] = [left, right].map(Value::describe);
                refuse!("{operator} cannot join {left} and {right}; check their sizes");
            }
        },
    };
    finite(value, operator.encode_utf8(&mut [0; 4]))
}
