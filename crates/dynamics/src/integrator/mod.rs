//! Single steps of each method. The run decides where steps end.

mod collocation;
mod dense_output;
mod explicit;
mod gauss;
mod node;
mod pairs;
mod shape;

use hifitime::Duration;
use orbitrace_environment::time::seconds_of;

pub(crate) use collocation::{COLLOCATIONS, Collocation};
pub(crate) use dense_output::DenseOutput;
pub(crate) use gauss::forecast;
pub(crate) use node::Node;
pub(crate) use shape::Shape;

use crate::run::Evaluator;
use crate::{Error, Simd};

/// An error in the energy grows along track by about three times the angle flown, so the
/// perturbations, which alone change the energy, are held this much tighter than the central term.
pub(crate) const ENERGY_WEIGHT: f64 = 100.0;

/// A Runge–Kutta method. All of them adapt their steps, and end them on every switch.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Gauss–Legendre collocation of order 16, its eight stages in the lanes of a SIMD register.
    #[default]
    GaussLegendre,
    /// The explicit pair of order 8 by Dormand and Prince, with estimators of orders 5 and 3.
    DormandPrince853,
    /// The explicit pair of orders 5 and 4 by Dormand and Prince.
    DormandPrince54,
}

impl Method {
    /// The name that a scenario uses.
    pub fn name(self) -> &'static str {
        match self {
            Self::GaussLegendre => "gauss-legendre",
            Self::DormandPrince853 => "dormand-prince-853",
            Self::DormandPrince54 => "dormand-prince-54",
        }
    }

    /// The factor on a step's length that would bring its `error` to 1.
    #[inline]
    pub(crate) fn step_factor(self, error: f64) -> f64 {
        match self {
            Self::GaussLegendre => error.sqrt().sqrt().sqrt().sqrt().recip(),
            Self::DormandPrince853 => error.sqrt().sqrt().sqrt().recip(),
            Self::DormandPrince54 => error.powf(-0.2),
        }
    }

    /// The same for a step with a flat end, where the force itself shrinks as the 1.5th power.
    #[inline]
    pub(crate) fn flat_step_factor(self, error: f64) -> f64 {
        match self {
            Self::GaussLegendre => error.powf(-0.4),
            _ => self.step_factor(error),
        }
    }

    /// Tries one step. `guess` is a curve from the same start that reaches at least about as far.
    #[inline]
    pub(crate) fn attempt(
        self,
        evaluator: &mut Evaluator<'_>,
        start: &Node,
        guess: &DenseOutput,
        end_s: f64,
        shape: Shape,
        attempt: &mut Attempt,
    ) -> Result<(), Error> {
        let pair = match self {
            Self::GaussLegendre => {
                return gauss::attempt(evaluator, start, guess, end_s, shape, attempt);
            }
            Self::DormandPrince853 => &pairs::DORMAND_PRINCE_853,
            Self::DormandPrince54 => &pairs::DORMAND_PRINCE_54,
        };
        *attempt = explicit::attempt(pair, evaluator, start, end_s, shape)?;
        Ok(())
    }
}

/// How the equations of motion are integrated. The default is good to 1 mm over 24 days.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Integrator {
    /// The method.
    pub method: Method,
    /// The bound on each step's estimated error, relative to the size of the state.
    pub tolerance: f64,
    /// The longest step, for a force with features too brief to show in the error estimate.
    pub max_step: Option<Duration>,
    /// The number of steps after which a run fails, rather than going on for hours.
    pub max_steps: u64,
    /// The vector instructions, by default the widest that the processor has.
    pub simd: Simd,
}

impl Default for Integrator {
    fn default() -> Self {
        Self {
            method: Method::default(),
            tolerance: 1e-15,
            max_step: None,
            max_steps: 20_000_000,
            simd: Simd::widest(),
        }
    }
}

impl Integrator {
    const MIN_TOLERANCE: f64 = 1e-20;

    /// Settings much more accurate than these, whose steps fall elsewhere.
    ///
    /// The distance between the two runs estimates the numerical error of the first.
    #[must_use]
    #[doc(hidden)]
    pub fn tightened(&self) -> Self {
        let tolerance = self.tolerance.min(Self::default().tolerance);
        Self {
            method: Method::GaussLegendre,
            tolerance: (1e-3 * tolerance).max(Self::MIN_TOLERANCE),
            max_step: self.max_step.map(|step| step * 0.7),
            max_steps: self.max_steps.saturating_mul(4),
            simd: self.simd,
        }
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        let wanted = "a tolerance from 1e-20 to 1e-3";
        Error::require_in(
            "tolerance",
            self.tolerance,
            Self::MIN_TOLERANCE..=1e-3,
            wanted,
        )?;
        let step_s = self.max_step.map_or(1.0, seconds_of);
        Error::require("max_step", step_s, step_s >= 1e-3, "a step of 1 ms or more")?;
        Error::require(
            "max_steps",
            self.max_steps as f64,
            self.max_steps > 0,
            "1 or more",
        )
    }
}

/// The result of trying a step. It is written in place, since copies took a twentieth of a run.
pub(crate) struct Attempt {
    pub end: Node,
    /// The estimated error as a share of what is allowed: infinite or NaN if the step broke down.
    pub error: f64,
    pub curve: DenseOutput,
    /// Whether the path is so near the guess that a search of one stands for the other.
    pub follows_guess: bool,
}

impl Attempt {
    pub fn broken(start: &Node) -> Self {
        Self {
            end: *start,
            error: f64::INFINITY,
            curve: DenseOutput::default(),
            follows_guess: false,
        }
    }
}
