use nalgebra::DMatrix;

use crate::error::{Checked, Problem, problem};

/// The value of a variable, a field or an expression.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    Number(f64),
    Text(String),
    Matrix(DMatrix<f64>),
    Switch(bool),
    List(Vec<String>),
}

impl Value {
    /// A matrix of one element counts as a number.
    pub fn number(&self) -> Checked<f64> {
        match self {
            Self::Number(number) => Ok(*number),
            Self::Matrix(matrix) if matrix.len() == 1 => Ok(matrix[0]),
            _ => Err(self.misplaced("a number")),
        }
    }

    pub fn text(&self) -> Checked<&str> {
        match self {
            Self::Text(text) => Ok(text),
            _ => Err(self.misplaced("a string")),
        }
    }

    fn misplaced(&self, wanted: &str) -> Problem {
        let found = self.describe();
        problem!("{found} stands where {wanted} must; give {wanted}")
    }

    pub fn matrix(&self) -> Checked<DMatrix<f64>> {
        match self {
            Self::Matrix(matrix) => Ok(matrix.clone()),
            _ => Ok(DMatrix::from_element(1, 1, self.number()?)),
        }
    }

    pub fn describe(&self) -> String {
        match self {
            Self::Number(_) => "a number".into(),
            Self::Text(_) => "a string".into(),
            Self::Matrix(matrix) => format!("a {}x{} array", matrix.nrows(), matrix.ncols()),
            Self::Switch(_) => "a switch".into(),
            Self::List(_) => "a list".into(),
        }
    }
}
