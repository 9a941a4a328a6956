use std::sync::Arc;

use nalgebra::Vector3;

use super::{Evaluator, Regime, System, Workspace};
use crate::integrator::{Attempt, Node, Shape, forecast};
use crate::{Error, State};

/// A step that was taken, with all that is needed to take it again.
#[derive(Clone)]
pub(crate) struct Segment {
    pub start: Node,
    pub end_s: f64,
    pub shape: Shape,
    pub regime: Arc<Regime>,
}

impl Segment {
    /// The node at a time within the step, by a shorter step from its start.
    ///
    /// Interpolation would be of lower order than the method; this has its full accuracy.
    pub fn node_at(
        &self,
        system: &System,
        workspace: &mut Workspace,
        elapsed_s: f64,
    ) -> Result<Node, Error> {
        if elapsed_s == self.start.elapsed_s {
            return Ok(self.start);
        }
        Ok(self.retake(system, workspace, elapsed_s)?.end)
    }

    pub fn accelerations_km_s2(
        &self,
        system: &System,
        workspace: &mut Workspace,
        state: &State,
    ) -> Result<Vec<Vector3<f64>>, Error> {
        system.place(state, &mut workspace.points)?;
        let evaluator = Evaluator {
            system,
            regime: &self.regime,
            workspace,
            between_cusps: false,
        };
        let of_force = |force| Ok(evaluator.one_force(force, 0)?.0.into());
        (0..system.model.forces.len()).map(of_force).collect()
    }

    pub fn retake(
        &self,
        system: &System,
        workspace: &mut Workspace,
        end_s: f64,
    ) -> Result<Attempt, Error> {
        let (start, regime) = (&self.start, self.regime.as_ref());
        let guess = forecast(
            system.level(),
            start,
            end_s - start.elapsed_s,
            system.gm_km3_s2,
        );
        let mut evaluator = Evaluator {
            system,
            regime,
            workspace,
            between_cusps: false,
        };
        let attempt = system
            .method()
            .attempt(&mut evaluator, start, &guess, end_s, self.shape)?;
        if attempt.error.is_finite() {
            return Ok(attempt);
        }
        Err(Error::Integration {
            elapsed_s: end_s,
            problem: "a step that was taken cannot be taken again".into(),
            remedy: "make each force depend on its context alone",
        })
    }
}
