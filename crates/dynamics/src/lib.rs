//! Orbits, the [`ForceModel`] trait, integrators, events and trajectories.
//!
//! This crate knows no force but the central body's point mass. Every built-in force uses the
//! same trait that a user's force does.

mod elements;
mod error;
mod event;
mod force;
mod integrator;
mod interpolator;
mod interrupt;
mod numeric;
mod omission;
mod propagator;
mod run;
mod state;
mod trajectory;
mod variations;

pub use elements::Elements;
pub use error::{Error, ForceError};
pub use event::{Direction, Event, Occurrence, Source};
pub use force::{Context, Dependence, ForceModel, Gradients, Jump, Parameter, Side, Switch};
pub use integrator::{Integrator, Method};
pub use interpolator::Interpolator;
pub use interrupt::Interrupt;
pub use nalgebra::Vector3;
pub use numeric::Simd;
#[doc(hidden)]
pub use omission::{Omission, OmissionSample, OmissionTotal};
pub use propagator::{Propagator, PropagatorBuilder};
pub use run::{Run, Statistics, Stop};
pub use state::{Orbit, Spacecraft, State};
pub use trajectory::Trajectory;
pub use variations::Partials;

/// For a force that states its physics once, and runs it on one point or on eight at a time.
///
/// A force implements [`Formula`](generic::Formula), and writes [`evaluate_by_formula!`] in its
/// `impl ForceModel`. Mark every function that touches a
/// [`Real`](generic::Real) `#[inline(always)]`: only inlined code is compiled for the SIMD level
/// that is chosen at run time.
pub mod generic {
    pub use crate::force::{Batch, Formula, Point};
    pub use crate::numeric::{Axes, LANES, Lanes, Real, Triple};
}
