use std::fmt;
use std::sync::Arc;

use nalgebra::Vector3;

use crate::{Context, Error, ForceError, State};

/// Below this eccentricity the apsides are lost in the noise of the interpolation.
const CIRCULAR: f64 = 1e-7;
/// A circular orbit within this share of its radius from an altitude stays on that altitude.
const ON_ALTITUDE: f64 = 1e-9;

/// The way a function passes through zero as time increases, whichever way the run goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// From negative to positive.
    Rising,
    /// From positive to negative.
    Falling,
}

type Function = dyn Fn(&Context<'_>) -> Result<f64, ForceError> + Send + Sync;

/// Something to watch for along a trajectory: a zero of a continuous function.
///
/// Watching does not change the trajectory. An event at the very start of a run does not count.
#[derive(Clone)]
pub struct Event {
    pub(crate) name: Arc<str>,
    function: Arc<Function>,
    pub(crate) direction: Option<Direction>,
    pub(crate) stop_after: Option<usize>,
}

impl Event {
    /// The zeros of your own function, in both directions.
    pub fn new(
        name: &str,
        function: impl Fn(&Context<'_>) -> Result<f64, ForceError> + Send + Sync + 'static,
    ) -> Self {
        Self {
            name: name.into(),
            function: Arc::new(function),
            direction: None,
            stop_after: None,
        }
    }

    /// The least distances from the centre. An orbit with an eccentricity under 1e-7 has none.
    pub fn periapsis() -> Self {
        Self::new("periapsis", climb).only(Direction::Rising)
    }

    /// The greatest distances from the centre. An orbit with an eccentricity under 1e-7 has none.
    pub fn apoapsis() -> Self {
        Self::new("apoapsis", climb).only(Direction::Falling)
    }

    /// Northward crossings of the inertial x–y plane.
    pub fn ascending_node() -> Self {
        Self::new("ascending-node", |context| Ok(context.position_km().z)).only(Direction::Rising)
    }

    /// Southward crossings of the inertial x–y plane.
    pub fn descending_node() -> Self {
        Self::new("descending-node", |context| Ok(context.position_km().z)).only(Direction::Falling)
    }

    /// Crossings of a height above the sphere of the central body's equatorial radius.
    ///
    /// A circular orbit at that very height has none.
    pub fn altitude(altitude_km: f64) -> Self {
        Self::new("altitude", move |context| {
            let radius_km = context.constants().radius_km(context.center());
            let distance_km = context.position_km().norm();
            let above_km = distance_km - radius_km - altitude_km;
            let stays = above_km.abs() < ON_ALTITUDE * distance_km && is_circular(context);
            Ok(if stays { 0.0 } else { above_km })
        })
    }

    /// Counts the zeros in one direction only.
    #[must_use]
    pub fn only(self, direction: Direction) -> Self {
        Self {
            direction: Some(direction),
            ..self
        }
    }

    /// Ends the run at the first occurrence.
    #[must_use]
    pub fn stop(self) -> Self {
        self.stop_after(1)
    }

    /// Ends the run at the occurrence with this number, counted from 1.
    #[must_use]
    pub fn stop_after(self, count: usize) -> Self {
        Self {
            stop_after: Some(count),
            ..self
        }
    }

    pub(crate) fn value(&self, context: &Context<'_>) -> Result<f64, Error> {
        let blame = |cause| Error::from_model(&self.name, context.elapsed_s(), cause);
        match (self.function)(context).map_err(blame)? {
            value if value.is_finite() => Ok(value),
            _ => Err(blame("its function is not finite".into())),
        }
    }
}

impl fmt::Debug for Event {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Event").field(&self.name).finish()
    }
}

fn is_circular(context: &Context<'_>) -> bool {
    let (position, velocity) = (context.position_km(), context.velocity_km_s());
    let gm_km3_s2 = context.constants().gm_km3_s2(context.center());
    let eccentricity =
        velocity.cross(&position.cross(&velocity)) / gm_km3_s2 - position.normalize();
    eccentricity.norm() < CIRCULAR
}

/// The rate of climb, as a share of the circular speed.
fn climb(context: &Context<'_>) -> Result<f64, ForceError> {
    if is_circular(context) {
        return Ok(0.0);
    }
    let (position, velocity) = (context.position_km(), context.velocity_km_s());
    let gm_km3_s2 = context.constants().gm_km3_s2(context.center());
    Ok(position.dot(&velocity) / (gm_km3_s2 * position.norm()).sqrt())
}

/// What an [`Occurrence`] is a zero of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Source {
    /// The [`Event`] at this place in the list that was given.
    Event(usize),
    /// One of a force's switching functions, by their places in their lists.
    #[allow(missing_docs)]
    #[non_exhaustive]
    Switch { force: usize, switch: usize },
    /// The surface of the central body.
    Surface,
}

/// A zero of an event's function or of a force's switching function.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Occurrence {
    /// The name of the event or switch.
    pub name: Arc<str>,
    /// The event or switch.
    pub source: Source,
    /// The way its function passed through zero.
    pub direction: Direction,
    /// The state there, before any jump.
    pub state: State,
    /// The velocity with which the run went on, if a force made it jump.
    pub jumped_to_km_s: Option<Vector3<f64>>,
}
