//! The vector that is estimated, and the measurements in the order of time.

mod unknowns;

use std::collections::BTreeSet;
use std::sync::Arc;

use hifitime::Epoch;
use nalgebra::{DMatrix, DVector};
use orbitrace_dynamics::{Error, Orbit, Parameter, State};
use orbitrace_environment::time::{Scale, in_tai};

use crate::{Estimator, Measurement, Residual, Unknown};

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
    Bias,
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
    /// The element that is its bias.
    pub bias: Option<usize>,
}

impl Observation {
    pub fn residuals(&self, state: &State, values: &DVector<f64>) -> Result<Vec<Residual>, Error> {
        let blame = |cause| Error::model(self.measurement.kind(), state.elapsed_s, cause);
        let mut residuals = self.measurement.residuals(state).map_err(blame)?;
        for residual in &mut residuals {
            residual.value -= self.bias.map_or(0.0, |element| values[element]);
            let is_finite = residual
                .partials
                .iter()
                .chain([&residual.value, &residual.sigma])
                .all(|it| it.is_finite());
            if !is_finite || residual.sigma <= 0.0 {
                return Err(blame(
                    "its residual is not finite, or its sigma is not above zero".into(),
                ));
            }
        }
        Ok(residuals)
    }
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
}

fn bias_name(measurement: &dyn Measurement) -> Option<String> {
    Some(format!(
        "{}_bias.{}",
        measurement.kind(),
        measurement.station()?
    ))
}

impl Layout {
    pub fn new(
        estimator: &Estimator,
        measurements: &[Arc<dyn Measurement>],
    ) -> Result<Self, Error> {
        let observation = |it: &Arc<dyn Measurement>| Observation {
            measurement: it.clone(),
            epoch: in_tai(it.epoch()),
            bias: None,
        };
        let mut observations: Vec<_> = measurements.iter().map(observation).collect();
        observations.sort_by_key(|observation| observation.epoch);
        if observations.is_empty() {
            return Err(Error::input(
                "measurements",
                "there is no observation to fit",
                "give some within the span",
            ));
        }
        let Orbit {
            epoch,
            position_km,
            velocity_km_s,
            ..
        } = estimator.orbit;
        let state = STATE
            .iter()
            .zip(position_km.iter().chain(&velocity_km_s))
            .map(|((name, unit), value)| Element {
                parameter: Parameter::new(*name, *value, if *unit == "km" { 1.0 } else { 1e-3 })
                    .with_unit(unit),
                role: Role::State,
                unknown: Unknown::new(name),
                piece: None,
            });
        let elements = state.filter(|_| estimator.estimates_state).collect();
        let mut layout = Self {
            epoch: in_tai(epoch),
            scale: estimator.scale,
            elements,
            names: Vec::new(),
            observations,
        };
        for unknown in &estimator.unknowns {
            layout.add(estimator, unknown)?;
        }
        if layout
            .elements
            .iter()
            .all(|element| element.unknown.is_considered)
        {
            return Err(Error::input(
                "estimate",
                "there is nothing to estimate",
                "name the state or a parameter",
            ));
        }
        for observation in &mut layout.observations {
            let name = bias_name(observation.measurement.as_ref());
            let is_its = |it: &Element| {
                Some(&it.parameter.name) == name.as_ref() && it.holds_at(observation.epoch)
            };
            observation.bias = layout.elements.iter().position(is_its);
        }
        // The mass is carried from one piece to the next, and its derivatives with it.
        if layout.boundaries().len() > 1 && !layout.names.iter().any(|name| name == "mass_kg") {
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
        let dynamic = self
            .elements
            .iter()
            .filter(|element| element.role != Role::Bias);
        let later = dynamic.filter_map(|element| element.piece.filter(|(number, _)| *number > 1));
        later
            .map(|(_, [start, _])| start)
            .chain([self.epoch])
            .collect()
    }

    pub fn first_values(&self) -> DVector<f64> {
        DVector::from_iterator(
            self.elements.len(),
            self.elements.iter().map(|element| element.parameter.value),
        )
    }

    /// What the scenario states of an element, and its estimate only corrects.
    pub fn stated_bias(&self, element: usize) -> f64 {
        let name = Some(&self.elements[element].parameter.name);
        let is_its =
            |it: &&Observation| it.bias.map(|it| &self.elements[it].parameter.name) == name;
        let observation = self.observations.iter().find(is_its);
        observation.map_or(0.0, |it| it.measurement.stated_bias())
    }

    pub fn names(&self) -> Vec<&str> {
        self.names.iter().map(String::as_str).collect()
    }

    /// The lower Cholesky factor of the state's a priori covariance, if it has one.
    pub fn state_root(estimator: &Estimator) -> Result<Option<DMatrix<f64>>, Error> {
        let covariance = estimator
            .state_covariance
            .filter(|_| estimator.estimates_state);
        let root = covariance.map(|covariance| {
            let root = covariance
                .cholesky()
                .filter(|_| covariance.iter().all(|it| it.is_finite()));
            let refusal = || {
                Error::input(
                    "covariance",
                    "the state's covariance is not positive definite",
                    "give every sigma above zero",
                )
            };
            Ok(DMatrix::from_column_slice(
                6,
                6,
                root.ok_or_else(refusal)?.l().as_slice(),
            ))
        });
        root.transpose()
    }
}
