use nalgebra::Matrix3;

/// A number of a force or of the spacecraft, to which a run's sensitivity can be followed.
///
/// Forces that give the same name share one parameter.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Parameter {
    /// The name by which it is asked for.
    pub name: String,
    /// Its present value.
    pub value: f64,
    /// A typical size, above zero. It sets the step of a finite difference where the value is small.
    pub scale: f64,
    /// For reports. It is empty for a pure number.
    pub unit: &'static str,
}

impl Parameter {
    /// A pure number.
    pub fn new(name: impl Into<String>, value: f64, scale: f64) -> Self {
        Self {
            name: name.into(),
            value,
            scale,
            unit: "",
        }
    }

    /// Sets the unit.
    #[must_use]
    pub fn with_unit(self, unit: &'static str) -> Self {
        Self { unit, ..self }
    }
}

/// What a force's acceleration depends on, besides the time and its own parameters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Dependence {
    /// The position alone, as for gravity.
    Position,
    /// Also the spacecraft's mass, areas and coefficients.
    PositionAndSpacecraft,
    /// Also the velocity.
    #[default]
    Everything,
}

/// The derivatives of a force in newtons. A row is a component of the force.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Gradients {
    /// By the position, in N/km.
    pub position: Matrix3<f64>,
    /// By the velocity, in N/(km/s).
    pub velocity: Matrix3<f64>,
}

impl Gradients {
    /// The derivatives by the position and by the velocity.
    pub fn new(position: Matrix3<f64>, velocity: Matrix3<f64>) -> Self {
        Self { position, velocity }
    }
}
