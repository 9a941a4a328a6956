//! The `[covariance]` table: how well the start is known.

use std::collections::BTreeMap;

use nalgebra::{DMatrix, Matrix3, Matrix6, Vector3};
use orbitrace_dynamics::{Orbit, Propagator, Spacecraft};
use orbitrace_environment::FrameAxes;
use schemars::JsonSchema;
use serde::Deserialize;
use toml::{Spanned, Value};

use crate::error::Fault;
use crate::keys::{Choice, Either, Key, Optional, choices, chosen};
use crate::reader::{Places, required};
use crate::tracking;

/// Printed numbers differ across the diagonal by less than this share of the sigmas' product.
const MAX_ASYMMETRY: f64 = 1e-9;

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Keys {
    /// One number, or one for each axis.
    position_sigma_m: Optional<Value, Either<f64, [f64; 3]>>,
    /// One number, or one for each axis.
    velocity_sigma_m_s: Optional<Value, Either<f64, [f64; 3]>>,
    /// In place of those: six rows or the lower triangle, in km and km/s.
    #[schemars(length(equal = 6), inner(length(min = 1, max = 6)))]
    matrix: Optional<Vec<Vec<f64>>>,
    /// The default is inertial.
    axes: Option<Choice<Axes>>,
    /// The sigma of each parameter, by its name.
    #[serde(default)]
    pub parameter_sigmas: BTreeMap<String, Key<f64>>,
}

choices!(enum Axes, "axes", [Inertial = "inertial", Ric = "ric"]);

impl Keys {
    /// The word that asks for radial, in-track and cross-track axes, if one does.
    pub fn turning_axes(&self) -> Result<Option<&Spanned<String>>, Fault> {
        let is_ric = chosen(&self.axes)? == Some(Axes::Ric);
        Ok(self.axes.as_deref().filter(|_| is_ric))
    }
}

/// The uncertainty of a scenario's initial state and of its parameters.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct InitialCovariance {
    /// In the inertial axes, in km and km/s.
    pub state: Option<Matrix6<f64>>,
    /// Each is independent of the state and of the others. A station's bias may be among them.
    pub parameter_sigmas: Vec<(String, f64)>,
    /// The names among those that are biases of stations, which do not move the state.
    biases: Vec<String>,
}

impl InitialCovariance {
    pub(crate) fn read(
        table: &Spanned<Keys>,
        (propagator, orbit, spacecraft): (&Propagator, &Orbit, &Spacecraft),
    ) -> Result<Self, Fault> {
        let (keys, mut parameter_sigmas, mut biases) = (table.get_ref(), Vec::new(), Vec::new());
        for (name, sigma) in &keys.parameter_sigmas {
            let (places, sigma) = (Places::within(sigma.span()), *sigma.get_ref());
            places.positive("the sigma", sigma, "a number above zero")?;
            // A parameter of the model comes first, as in a fit, whatever its name.
            if let Err(error) = propagator.parameter(spacecraft, name) {
                if !tracking::is_bias(name) {
                    return Err(places.fault(error));
                }
                biases.push(name.clone());
            }
            parameter_sigmas.push((name.clone(), sigma));
        }
        let mut state = read_state(table)?;
        if let Some(word) = keys.turning_axes()? {
            let refusal = || {
                Fault::new(
                    word.span(),
                    "motion along the radius has no in-track axis",
                    "write \"inertial\"",
                )
            };
            let axes = FrameAxes::radial_in_cross(orbit.position_km, orbit.velocity_km_s)
                .ok_or_else(refusal)?;
            state = state.map(|covariance| turned(&covariance, &axes.matrix));
        }
        if state.is_none() && parameter_sigmas.is_empty() {
            let remedy =
                "add position_sigma_m and velocity_sigma_m_s, a matrix, or parameter_sigmas";
            return Err(Fault::new(table.span(), "[covariance] is empty", remedy));
        }
        Ok(Self {
            state,
            parameter_sigmas,
            biases,
        })
    }

    pub(crate) fn is_bias(&self, name: &str) -> bool {
        self.biases.iter().any(|bias| bias == name)
    }

    /// The parameters that move the state.
    pub(crate) fn dynamic(&self) -> impl Iterator<Item = &(String, f64)> {
        self.parameter_sigmas
            .iter()
            .filter(|(name, _)| !self.is_bias(name))
    }

    /// Of the state and then these parameters, of which those that have no sigma are exact.
    #[doc(hidden)]
    pub fn matrix(&self, names: &[&str]) -> DMatrix<f64> {
        let mut matrix = DMatrix::zeros(6 + names.len(), 6 + names.len());
        matrix
            .view_mut((0, 0), (6, 6))
            .copy_from(&self.state.unwrap_or_default());
        for (name, sigma) in self.dynamic() {
            if let Some(index) = names.iter().position(|it| it == name) {
                matrix[(6 + index, 6 + index)] = sigma * sigma;
            }
        }
        matrix
    }
}

/// The covariance of vectors that are each multiplied by `rotation`.
fn turned(covariance: &Matrix6<f64>, rotation: &Matrix3<f64>) -> Matrix6<f64> {
    let mut both = Matrix6::zeros();
    for first in [0, 3] {
        both.fixed_view_mut::<3, 3>(first, first)
            .copy_from(rotation);
    }
    both * covariance * both.transpose()
}

/// In the axes that the table names.
pub(crate) fn read_state(table: &Spanned<Keys>) -> Result<Option<Matrix6<f64>>, Fault> {
    let keys = table.get_ref();
    let sigma = keys
        .position_sigma_m
        .as_ref()
        .or(keys.velocity_sigma_m_s.as_ref());
    match (&keys.matrix, sigma) {
        (None, None) => Ok(None),
        (Some(matrix), None) => read_matrix(matrix).map(Some),
        (Some(_), Some(sigma)) => Err(Fault::new(
            sigma.span(),
            "the matrix already gives this sigma",
            "remove one of them",
        )),
        (None, Some(_)) => {
            let mut matrix = Matrix6::zeros();
            let both = [
                ("position_sigma_m", &keys.position_sigma_m),
                ("velocity_sigma_m_s", &keys.velocity_sigma_m_s),
            ];
            for (first, (key, value)) in [0, 3].into_iter().zip(both) {
                let sigmas = read_sigmas(
                    key,
                    required(value, table.span(), key, "it: the state needs both sigmas")?,
                )?;
                matrix
                    .fixed_view_mut::<3, 3>(first, first)
                    .set_diagonal(&sigmas.map(|it| 1e-6 * it * it));
            }
            Ok(Some(matrix))
        }
    }
}

fn read_sigmas(key: &str, value: &Spanned<Value>) -> Result<Vector3<f64>, Fault> {
    let written = value.get_ref().clone();
    let sigmas = written
        .clone()
        .try_into()
        .map(|one: f64| [one; 3])
        .or_else(|_| {
            written
                .try_into::<Vec<f64>>()
                .map(|list| list.try_into().unwrap_or([f64::NAN; 3]))
        });
    let sigmas = sigmas
        .ok()
        .filter(|all| all.iter().all(|it| (0.0..1e12).contains(it)));
    let remedy = "give a number of zero or more, or a list of three, one for each axis";
    sigmas.map(Vector3::from).ok_or_else(|| {
        Fault::new(
            value.span(),
            format!("{key} is no standard deviation"),
            remedy,
        )
    })
}

/// Whole rows, or the lower triangle as an OPM has it.
fn read_matrix(value: &Spanned<Vec<Vec<f64>>>) -> Result<Matrix6<f64>, Fault> {
    let (rows, refuse) = (value.get_ref(), |problem: &str, remedy: &str| {
        Err(Fault::new(value.span(), problem, remedy))
    });
    let is_whole = rows.iter().all(|row| row.len() == 6);
    let is_triangle = rows
        .iter()
        .enumerate()
        .all(|(index, row)| row.len() == index + 1);
    if rows.len() != 6
        || !(is_whole || is_triangle)
        || rows.iter().flatten().any(|it| !it.is_finite())
    {
        return refuse(
            "this is no 6x6 matrix",
            "give six rows of six finite numbers, or the lower triangle",
        );
    }
    let matrix = Matrix6::from_fn(|row, column| rows[row.max(column)][row.min(column)]);
    let sigmas = matrix.diagonal().map(|it| it.abs().sqrt().max(1e-100));
    let scaled = |row: usize, column: usize, entry: f64| entry / sigmas[row] / sigmas[column];
    let differs = |index: usize| {
        let (row, column) = (index / 6, index % 6);
        scaled(row, column, rows[row][column] - rows[column][row]).abs() > MAX_ASYMMETRY
    };
    if is_whole && (0..36).any(differs) {
        return refuse(
            "the matrix is not symmetric",
            "check its numbers, or give the lower triangle",
        );
    }
    let correlations = Matrix6::from_fn(|row, column| scaled(row, column, matrix[(row, column)]));
    if (correlations + Matrix6::identity() * MAX_ASYMMETRY)
        .cholesky()
        .is_none()
    {
        return refuse(
            "the matrix gives some direction a negative variance",
            "check its numbers, and give them with more digits",
        );
    }
    Ok(matrix)
}
