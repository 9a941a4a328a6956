use std::sync::Arc;

use nalgebra::Vector3;
use orbitrace_environment::Body;

use crate::Spacecraft;

/// The sign of a switching function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// Below zero.
    Negative,
    /// Above zero.
    Positive,
}

impl Side {
    pub(crate) fn of(value: f64) -> Self {
        if value > 0.0 {
            Self::Positive
        } else {
            Self::Negative
        }
    }

    #[inline]
    pub(crate) fn sign(self) -> f64 {
        match self {
            Self::Negative => -1.0,
            Self::Positive => 1.0,
        }
    }

    pub(crate) fn opposite(self) -> Self {
        Self::of(-self.sign())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Edge {
    Break,
    Kink,
    Cusp(Side),
    Surface(Body),
    Limit,
}

/// A switching function of a force, and how the force behaves at its zeros.
#[derive(Clone, Debug)]
pub struct Switch {
    pub(crate) name: Arc<str>,
    pub(crate) edge: Edge,
}

impl Switch {
    /// The force or the state jumps. Steps end within a nanosecond of it.
    pub fn new(name: &str) -> Self {
        Self {
            name: name.into(),
            edge: Edge::Break,
        }
    }

    /// The force is continuous, but its slope is not. Steps end within 0.1 ms of it.
    pub fn kink(name: &str) -> Self {
        Self {
            name: name.into(),
            edge: Edge::Kink,
        }
    }

    /// The force is continuous, but on `side` it goes as t^1.5, as light does in a penumbra.
    ///
    /// Steps on that side use a time variable in which the force is smooth.
    pub fn cusp(name: &str, side: Side) -> Self {
        Self {
            name: name.into(),
            edge: Edge::Cusp(side),
        }
    }

    /// The function is positive above a body's surface, and the run ends at its zero.
    pub fn surface(body: Body) -> Self {
        Self {
            name: format!("impact on {body}").into(),
            edge: Edge::Surface(body),
        }
    }

    /// The function is positive where the force applies, and the run ends at its zero.
    pub fn limit(name: &str) -> Self {
        Self {
            name: name.into(),
            edge: Edge::Limit,
        }
    }
}

/// What a force may change in an instant. See [`ForceModel::jump`](crate::ForceModel::jump).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Jump {
    /// The velocity.
    pub velocity_km_s: Vector3<f64>,
    /// The spacecraft, with its current mass.
    pub spacecraft: Spacecraft,
}
