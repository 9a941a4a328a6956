use std::sync::Arc;

use nalgebra::Vector3;

use super::{Evaluator, Regime, System, Workspace};
use crate::force::Points;
use crate::integrator::{Attempt, DenseOutput, Node, Shape, forecast};
use crate::numeric::Wide;
use crate::{Error, State};

const MAX_HALVINGS: u32 = 4;

/// A step that was taken, with all that is needed to take it again.
#[derive(Clone)]
pub(crate) struct Segment {
    pub start: Node,
    pub end_s: f64,
    pub shape: Shape,
    pub regime: Arc<Regime>,
}

/// A step that was taken, with its dense output.
#[derive(Clone, Copy)]
pub(crate) struct DenseStep<'a> {
    pub segment: &'a Segment,
    pub curve: &'a DenseOutput,
}

impl DenseStep<'_> {
    /// Puts the state at an offset from the start of the step in every lane.
    pub fn place(self, system: &System, offset_s: f64, points: &mut Points) {
        fearless_simd::dispatch!(system.level(), simd =>
            self.curve.place(&self.segment.start, Wide::splat(simd, offset_s), points));
    }
}

impl Segment {
    #[inline]
    pub fn with_curve<'a>(&'a self, curve: &'a DenseOutput) -> DenseStep<'a> {
        let segment = self;
        DenseStep { segment, curve }
    }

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
        self.node_by_halves(system, workspace, elapsed_s, MAX_HALVINGS)
    }

    /// In thick air the forecast can be too poor a guess for the iteration, though the step's was not.
    fn node_by_halves(
        &self,
        system: &System,
        workspace: &mut Workspace,
        end_s: f64,
        halvings: u32,
    ) -> Result<Node, Error> {
        match self.retake(system, workspace, end_s) {
            Err(Error::Integration { .. }) if halvings > 0 => {
                let middle_s = 0.5 * (self.start.elapsed_s + end_s);
                let rest = Self {
                    start: self.node_by_halves(system, workspace, middle_s, halvings - 1)?,
                    ..self.clone()
                };
                rest.node_by_halves(system, workspace, end_s, halvings - 1)
            }
            outcome => Ok(outcome?.end),
        }
    }

    pub fn accelerations_km_s2(
        &self,
        system: &System,
        workspace: &mut Workspace,
        state: &State,
    ) -> Result<Vec<Vector3<f64>>, Error> {
        system.place(state, &mut workspace.points)?;
        let evaluator = Evaluator::new(system, &self.regime, workspace);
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
        let mut evaluator = Evaluator::new(system, regime, workspace);
        let (mut attempt, method) = (Attempt::broken(start), system.method());
        let shape = self.shape;
        method.attempt(&mut evaluator, start, &guess, end_s, shape, &mut attempt)?;
        if attempt.error.is_finite() {
            return Ok(attempt);
        }
        Err(Error::integration(
            end_s,
            "a step that was taken cannot be taken again",
            "make each force depend on its context alone",
        ))
    }
}
