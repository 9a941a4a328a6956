//! The vector that is estimated, and the measurements in the order of time.

pub(crate) mod evaluator;
mod unknowns;

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use hifitime::Epoch;
use nalgebra::{DMatrix, DVector, Vector3};
use orbitrace_dynamics::{Error, Parameter};
use orbitrace_environment::time::{Scale, in_tai};

use crate::{Estimator, Measurement, Unknown};

const STATE: [(&str, &str); 6] = [
    ("x_km", "km"),
    ("y_km", "km"),
    ("z_km", "km"),
    ("vx_km_s", "km/s"),
    ("vy_km_s", "km/s"),
    ("vz_km_s", "km/s"),
];

/// Its number from 1, and the epochs between which it holds.
type Piece = (usize, [Epoch; 2]);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    State,
    /// Of the spacecraft or a force, by its place in [`Layout::names`].
    Dynamic(usize),
    /// A station's bias, with the stated one that it corrects.
    Bias(f64),
    /// Any other parameter of measurements.
    Measurement,
}

#[derive(Clone, Debug)]
pub(crate) struct Element {
    pub parameter: Parameter,
    pub role: Role,
    pub unknown: Unknown,
    pub piece: Option<Piece>,
}

impl Element {
    pub fn holds_at(&self, epoch: Epoch) -> bool {
        self.piece
            .is_none_or(|(_, [start, end])| start <= epoch && epoch < end)
    }
}

#[derive(Clone)]
pub(crate) struct Observation {
    pub measurement: Arc<dyn Measurement>,
    pub epoch: Epoch,
    /// Its own parameters in [`Layout::slots`], or none if none of them is estimated.
    slots: Range<usize>,
}

/// One own parameter of one observation. It keeps its first value unless it is an element.
#[derive(Clone)]
struct Slot {
    element: Option<usize>,
    first_value: f64,
}

#[derive(Clone)]
pub(crate) struct Layout {
    pub epoch: Epoch,
    /// That of the dates in warnings.
    pub scale: Scale,
    /// The state's come first, if it is estimated.
    pub elements: Vec<Element>,
    /// The parameters whose sensitivities a run follows.
    pub names: Vec<String>,
    pub observations: Vec<Observation>,
    slots: Vec<Slot>,
}

/// The position and the velocity in a vector that holds the state.
pub(crate) fn state_of(values: &DVector<f64>) -> [Vector3<f64>; 2] {
    [0, 3].map(|first| values.fixed_rows::<3>(first).into())
}

pub(crate) fn set_state(values: &mut DVector<f64>, state: [Vector3<f64>; 2]) {
    let pairs = values.iter_mut().zip(state.iter().flatten());
    pairs.for_each(|(value, new)| *value = *new);
}

impl Layout {
    pub fn new(
        estimator: &Estimator,
        measurements: &[Arc<dyn Measurement>],
    ) -> Result<Self, Error> {
        let observation = |it: &Arc<dyn Measurement>| Observation {
            measurement: it.clone(),
            epoch: in_tai(it.epoch()),
            slots: 0..0,
        };
        let mut observations: Vec<_> = measurements.iter().map(observation).collect();
        observations.sort_by_key(|observation| observation.epoch);
        if observations.is_empty() {
            let problem = "there is no observation to fit";
            let remedy = "give some within the span";
            return Err(Error::input("measurements", problem, remedy));
        }
        let orbit = &estimator.orbit;
        let element = |((name, unit), value): ((&str, _), &f64)| Element {
            parameter: Parameter::new(name, *value, if unit == "km" { 1.0 } else { 1e-3 })
                .with_unit(unit),
            role: Role::State,
            unknown: Unknown::new(name),
            piece: None,
        };
        let state = orbit.position_km.iter().chain(&orbit.velocity_km_s);
        let state = STATE.into_iter().zip(state).map(element);
        let mut layout = Self {
            epoch: in_tai(orbit.epoch),
            scale: estimator.scale,
            elements: state.filter(|_| estimator.estimates_state).collect(),
            names: Vec::new(),
            observations,
            slots: Vec::new(),
        };
        layout.add_unknowns(estimator)?;
        if layout.elements.iter().all(|it| it.unknown.is_considered) {
            let problem = "there is nothing to estimate";
            let remedy = "name the state or a parameter";
            return Err(Error::input("estimate", problem, remedy));
        }
        // The mass is carried from one piece to the next, and its derivatives with it.
        if layout.boundaries().len() > 1 && layout.mass_index().is_none() {
            layout.names.push("mass_kg".into());
        }
        Ok(layout)
    }

    /// The epochs of the orbit and the measurements lie within it.
    pub fn span(&self) -> [Epoch; 2] {
        let ends = [self.observations.first(), self.observations.last()]
            .map(|it| it.map_or(self.epoch, |it| it.epoch));
        [ends[0].min(self.epoch), ends[1].max(self.epoch)]
    }

    /// The orbit's epoch, and those at which a force takes another value.
    pub fn boundaries(&self) -> BTreeSet<Epoch> {
        let dynamic = (self.elements.iter()).filter(|it| matches!(it.role, Role::Dynamic(_)));
        let later = dynamic.filter_map(|element| element.piece.filter(|(number, _)| *number > 1));
        let starts = later.map(|(_, [start, _])| start);
        starts.chain([self.epoch]).collect()
    }

    /// A number for each element.
    pub fn vector(&self, number: impl Fn(&Element) -> f64) -> DVector<f64> {
        DVector::from_iterator(self.elements.len(), self.elements.iter().map(number))
    }

    pub fn first_values(&self) -> DVector<f64> {
        self.vector(|element| element.parameter.value)
    }

    /// The place of the mass in [`Self::names`].
    pub fn mass_index(&self) -> Option<usize> {
        self.names.iter().position(|name| name == "mass_kg")
    }

    /// The lower Cholesky factor of the state's a priori covariance, if it has one.
    pub fn state_root(estimator: &Estimator) -> Result<Option<DMatrix<f64>>, Error> {
        let (Some(covariance), true) = (estimator.state_covariance, estimator.estimates_state)
        else {
            return Ok(None);
        };
        let is_finite = covariance.iter().all(|it| it.is_finite());
        let root = covariance.cholesky().filter(|_| is_finite).ok_or_else(|| {
            let problem = "the state's covariance is not positive definite";
            Error::input("covariance", problem, "give every sigma above zero")
        })?;
        Ok(Some(DMatrix::from_column_slice(6, 6, root.l().as_slice())))
    }
}
