//! The trait that every force implements, and what it is given.

mod batch;
mod context;
mod formula;
mod parameter;
mod points;
mod switch;

use nalgebra::Vector3;

pub use batch::Batch;
pub use context::Context;
pub use formula::{Formula, Point};
pub use parameter::{Dependence, Gradients, Parameter};
pub(crate) use points::{Points, Scene};
pub(crate) use switch::Edge;
pub use switch::{Jump, Side, Switch};

use crate::numeric::{Lanes, Triple};
use crate::{Direction, ForceError};

/// A force on the spacecraft, besides the central body's point mass.
///
/// Only [`force_n`](Self::force_n) is required. A force that is not smooth must also declare
/// where, with [`switches`](Self::switches). The integrator evaluates a force out of time order
/// and on trial states, so it must depend on its context alone.
pub trait ForceModel: Send + Sync {
    /// The force in newtons, in the inertial axes. The dynamics divides it by the current mass.
    fn force_n(&self, context: &Context<'_>) -> Result<Vector3<f64>, ForceError>;

    /// The name used in reports and errors.
    fn name(&self) -> &str {
        let path = std::any::type_name::<Self>();
        let without_arguments = path.split('<').next().unwrap_or(path);
        without_arguments.rsplit("::").next().unwrap_or(path)
    }

    /// Refuses a run that the force cannot serve. It is called once, on the initial state.
    fn check(&self, _start: &Context<'_>) -> Result<(), ForceError> {
        Ok(())
    }

    /// What the force has to assume on this run, such as values beyond the end of a table.
    fn warnings(&self, _start: &Context<'_>) -> Vec<String> {
        Vec::new()
    }

    /// The numbers of the force that can be varied and estimated.
    ///
    /// Cr, Cd, the areas and the mass are the spacecraft's, and need not be listed.
    fn parameters(&self) -> Vec<Parameter> {
        Vec::new()
    }

    /// A copy of the force in which one of its parameters has another value.
    fn with_parameter(&self, _name: &str, _value: f64) -> Option<Box<dyn ForceModel>> {
        None
    }

    /// What the acceleration depends on. A narrower answer saves the work of its derivatives.
    fn dependence(&self) -> Dependence {
        Dependence::Everything
    }

    /// The force's own derivatives. Without them it is differenced, which is good to about 1e-7.
    ///
    /// A force that states them must have a mass rate that depends on neither vector.
    fn gradients(&self, _context: &Context<'_>) -> Result<Option<Gradients>, ForceError> {
        Ok(None)
    }

    /// The functions at whose zeros the force is not smooth. It is called once, on the initial state.
    ///
    /// Steps end on every zero. During a step, [`Context::side`] holds still, and the force
    /// should choose its branch by that and carry on smoothly a little past the zero.
    fn switches(&self, _start: &Context<'_>) -> Vec<Switch> {
        Vec::new()
    }

    /// Writes the value of each switching function. They must be continuous, and best smooth.
    fn switch_values(&self, _context: &Context<'_>, _values: &mut [f64]) -> Result<(), ForceError> {
        Ok(())
    }

    /// The longest step that is safe until the next switch. It is asked at the start, and after each.
    ///
    /// The error estimate sees only the stages, so it can miss a brief feature that has no switch.
    fn max_step_s(&self, _context: &Context<'_>) -> Result<f64, ForceError> {
        Ok(f64::INFINITY)
    }

    /// How many times the integrator's tolerance a step's error may be, relative to this force.
    ///
    /// A model that is good to a few digits, and rough in the later ones, should not set the step.
    /// Only the default method judges each force alone, so the explicit pairs ignore this.
    fn tolerance_factor(&self) -> f64 {
        1.0
    }

    /// A bound on what `tolerance_factor` allows, as a multiple of the error allowed to a smooth force.
    #[doc(hidden)]
    fn max_error_factor(&self) -> f64 {
        f64::INFINITY
    }

    /// Whether a force with a `tolerance_factor` has small unmarked kinks under a smooth trend.
    #[doc(hidden)]
    fn has_hidden_roughness(&self) -> bool {
        false
    }

    /// For a force with short waves in it, the typical size of its acceleration's 16th derivative
    /// by time: for one wave, the amplitude in km/s² times the 16th power of the rate in rad/s.
    ///
    /// The error estimate cannot see a small short wave under a large long one, so steps are also
    /// kept short enough for this. A force that gives `None` on the initial state is not asked again.
    fn roughness_km_s18(&self, _context: &Context<'_>) -> Result<Option<f64>, ForceError> {
        Ok(None)
    }

    /// For a costly force, a cheap one that changes with the position in nearly the same way.
    ///
    /// It only speeds the integrator's iteration, and has no effect on where that ends.
    fn outline(&self) -> Option<&dyn ForceModel> {
        None
    }

    /// The rate at which the force changes the mass, negative for a thruster.
    fn mass_rate_kg_s(&self, _context: &Context<'_>) -> Result<f64, ForceError> {
        Ok(0.0)
    }

    /// Changes the velocity or the spacecraft at a zero of one of the force's switches.
    ///
    /// `jump` holds the values on arrival. In a backward run the force must undo its jump.
    fn jump(
        &self,
        _switch: usize,
        _direction: Direction,
        _context: &Context<'_>,
        _jump: &mut Jump,
    ) -> Result<(), ForceError> {
        Ok(())
    }

    /// [`force_n`](Self::force_n) and [`mass_rate_kg_s`](Self::mass_rate_kg_s) at eight points.
    ///
    /// Both outputs start at zero. See [`generic`](crate::generic) for the fast way to fill them.
    fn force_batch(
        &self,
        batch: &Batch<'_>,
        force_n: &mut Triple<Lanes>,
        mass_rate_kg_s: &mut Lanes,
    ) -> Result<(), ForceError> {
        for (lane, context) in batch.contexts().enumerate() {
            force_n.set_lane(lane, self.force_n(&context)?.into());
            mass_rate_kg_s.0[lane] = self.mass_rate_kg_s(&context)?;
        }
        Ok(())
    }

    /// For a force that does not depend on the velocity, its derivatives by x, y and z in N/km,
    /// at eight points. `None` leaves them to [`gradients`](Self::gradients), or to differences.
    fn gradient_batch(&self, _batch: &Batch<'_>) -> Result<Option<[Triple<Lanes>; 3]>, ForceError> {
        Ok(None)
    }

    /// [`switch_values`](Self::switch_values) at eight points.
    fn switch_batch(&self, batch: &Batch<'_>, values: &mut [Lanes]) -> Result<(), ForceError> {
        let mut at_point = vec![0.0; values.len()];
        for (lane, context) in batch.contexts().enumerate() {
            self.switch_values(&context, &mut at_point)?;
            for (lanes, value) in values.iter_mut().zip(&at_point) {
                lanes.0[lane] = *value;
            }
        }
        Ok(())
    }
}
