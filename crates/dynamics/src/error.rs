use std::ops::RangeInclusive;

use nalgebra::Vector3;
use orbitrace_environment::EphemerisError;

/// Why a force or an event function cannot be evaluated. Any error converts to it with `?`.
pub type ForceError = Box<dyn std::error::Error + Send + Sync>;

/// Why a run could not start, or could not go on.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Error {
    /// A value that no run can use. `field` is its name in the struct that holds it.
    #[error("{problem}; {remedy}")]
    #[non_exhaustive]
    Input {
        field: &'static str,
        problem: String,
        remedy: String,
    },
    #[error(transparent)]
    Ephemeris(#[from] EphemerisError),
    /// A force or an event function returned an error, or a number that is not finite.
    #[error("{name} failed at {elapsed_s} s: {cause}")]
    #[non_exhaustive]
    Model {
        name: String,
        elapsed_s: f64,
        cause: ForceError,
    },
    /// The integrator could not go on.
    #[error("the run failed at {elapsed_s} s: {problem}; {remedy}")]
    #[non_exhaustive]
    Integration {
        elapsed_s: f64,
        problem: String,
        remedy: String,
    },
    /// An [`Interrupt`](crate::Interrupt) asked the work to stop.
    #[error("the run was interrupted")]
    Interrupted,
    /// A state was asked for where there is none. Nothing is ever extrapolated.
    #[error("there is no state at {asked_s} s from the epoch, only from {first_s} s to {last_s} s")]
    #[non_exhaustive]
    Outside {
        asked_s: f64,
        first_s: f64,
        last_s: f64,
    },
}

impl Error {
    /// Refuses the value of `field`, saying what is wrong and what to do.
    pub fn input(
        field: &'static str,
        problem: impl Into<String>,
        remedy: impl Into<String>,
    ) -> Self {
        Self::Input {
            field,
            problem: problem.into(),
            remedy: remedy.into(),
        }
    }

    /// Blames the force, the event or the measurement of this name.
    #[doc(hidden)]
    pub fn model(name: &str, elapsed_s: f64, cause: ForceError) -> Self {
        Self::Model {
            name: name.into(),
            elapsed_s,
            cause,
        }
    }

    /// Says why the work cannot go on, and what to do.
    #[doc(hidden)]
    pub fn integration(elapsed_s: f64, problem: impl Into<String>, remedy: &str) -> Self {
        Self::Integration {
            elapsed_s,
            problem: problem.into(),
            remedy: remedy.into(),
        }
    }

    /// Refuses `value` unless it is finite and `allowed`, which `wanted` puts into words.
    pub fn require(
        field: &'static str,
        value: f64,
        allowed: bool,
        wanted: &str,
    ) -> Result<(), Self> {
        if value.is_finite() && allowed {
            return Ok(());
        }
        Err(Self::input(
            field,
            format!("{field} is {value:?}"),
            format!("give {wanted}"),
        ))
    }

    /// Refuses `value` unless it is finite and above zero.
    #[doc(hidden)]
    pub fn require_positive(field: &'static str, value: f64, wanted: &str) -> Result<(), Self> {
        Self::require(field, value, value > 0.0, wanted)
    }

    /// Refuses `value` unless it is finite, and zero or more.
    #[doc(hidden)]
    pub fn require_non_negative(field: &'static str, value: f64, wanted: &str) -> Result<(), Self> {
        Self::require(field, value, value >= 0.0, wanted)
    }

    /// Refuses `value` unless it is within `range`.
    #[doc(hidden)]
    pub fn require_in(
        field: &'static str,
        value: f64,
        range: RangeInclusive<f64>,
        wanted: &str,
    ) -> Result<(), Self> {
        Self::require(field, value, range.contains(&value), wanted)
    }

    /// Refuses `value` unless it is from 0 to 1.
    #[doc(hidden)]
    pub fn require_share(field: &'static str, value: f64) -> Result<(), Self> {
        Self::require_in(field, value, 0.0..=1.0, "a share from 0 to 1")
    }

    /// The same, but it refuses 0 too.
    #[doc(hidden)]
    pub fn require_positive_share(field: &'static str, value: f64) -> Result<(), Self> {
        let allowed = value > 0.0 && value <= 1.0;
        Self::require(field, value, allowed, "a share above 0, up to 1")
    }

    /// The unit vector along `vector`, which must be finite and not zero.
    #[doc(hidden)]
    pub fn require_direction(
        field: &'static str,
        vector: Vector3<f64>,
    ) -> Result<Vector3<f64>, Self> {
        vector
            .try_normalize(0.0)
            .filter(|unit| unit.norm() > 0.5)
            .ok_or_else(|| {
                let problem = format!("{field} is {:?}, which has no direction", vector.as_slice());
                Self::input(field, problem, "give three finite numbers, not all zero")
            })
    }

    /// Refuses a time that is not between two ends, given in either order.
    pub(crate) fn require_within(asked_s: f64, [one_s, other_s]: [f64; 2]) -> Result<(), Self> {
        let (first_s, last_s) = (one_s.min(other_s), one_s.max(other_s));
        if (first_s..=last_s).contains(&asked_s) {
            return Ok(());
        }
        Err(Self::Outside {
            asked_s,
            first_s,
            last_s,
        })
    }

    /// Names the force or event behind `cause`, unless the fault lies with the input or the data.
    #[cold]
    pub(crate) fn from_model(name: &str, elapsed_s: f64, cause: ForceError) -> Self {
        let cause = match cause.downcast::<EphemerisError>() {
            Ok(error) => return Self::Ephemeris(*error),
            Err(cause) => cause,
        };
        match cause.downcast::<Self>() {
            Ok(error) => *error,
            Err(cause) => Self::model(name, elapsed_s, cause),
        }
    }
}
