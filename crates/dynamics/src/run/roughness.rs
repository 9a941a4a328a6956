//! The bound on a step that the fine structure of a force sets.
//!
//! Eight samples cannot show a small short wave under a large long one, such as degree 70 of a
//! gravity field under degree 2. So such a force says how rough it is, and is believed.

use super::Evaluator;
use super::evaluator::blame;
use crate::integrator::{ENERGY_WEIGHT, Node};
use crate::{Context, Error};

/// The error in the mean of f by 8-point Gauss quadrature is this times h¹⁶ times the 16th derivative.
const QUADRATURE_ERROR: f64 = 1.7e-23;
/// The errors of short waves change sign from step to step, so each may be this much larger.
const CANCELLATION: f64 = 10.0;
/// Within this many time scales, the long waves of a gravity field err by less than rounding, even
/// on a straight path. Their samples then need not be judged, which would only see the short waves.
const SMOOTH_WITHIN: f64 = 0.4;

impl Evaluator<'_> {
    /// The longest step from `start` that resolves every force. Notes which forces it vouches for.
    pub(super) fn resolving_step_s(&mut self, start: &Node) -> Result<f64, Error> {
        let system = self.system;
        let mut max_step_s = f64::INFINITY;
        for &force in &system.rough_forces {
            let (radius_km, speed_km_s) = start.scales(system.gm_km3_s2);
            let smooth_s = SMOOTH_WITHIN * radius_km / speed_km_s;
            let allowed_km_s = CANCELLATION * system.tolerance() * speed_km_s / ENERGY_WEIGHT;
            let here_s = self.step_at_s(force, start, allowed_km_s)?;

            // On the way down the force grows rougher during the step.
            let remaining_s = (system.end_s - start.elapsed_s).abs();
            let ahead_s = system.sense() * 0.6 * here_s.min(2.0 * smooth_s).min(remaining_s);
            let mut ahead = start.coasted(ahead_s, system.gm_km3_s2);
            ahead.position_km =
                ahead.position_km + (ahead.velocity_km_s - start.velocity_km_s) * (0.5 * ahead_s);
            let step_s = here_s.min(self.step_at_s(force, &ahead, allowed_km_s)?);

            // A somewhat shorter step costs less than the rejections that the samples would cause.
            let vouched_for = step_s < 2.0 * smooth_s;
            self.workspace
                .vouched_for
                .resize(system.model.forces.len(), false);
            self.workspace.vouched_for[force] = vouched_for;
            max_step_s = max_step_s.min(if vouched_for {
                step_s.min(smooth_s)
            } else {
                step_s
            });
        }
        // Time runs up to half as fast again through a step with a flat end.
        Ok(max_step_s / if self.between_cusps { 1.5 } else { 1.0 })
    }

    /// The step over which a force as rough as at `node` errs by `allowed_km_s` in the velocity.
    fn step_at_s(&mut self, index: usize, node: &Node, allowed_km_s: f64) -> Result<f64, Error> {
        let force = self.system.model.forces[index].as_ref();
        let points = &mut self.workspace.points;
        node.fill(points);
        let scene = self.system.scene_of(index, self.regime, points);
        let roughness = force.roughness_km_s18(&Context { scene, lane: 0 });
        match roughness.map_err(|cause| blame(force, points, cause))? {
            None => Ok(f64::INFINITY),
            Some(roughness) if (0.0..f64::INFINITY).contains(&roughness) => {
                Ok((allowed_km_s / (QUADRATURE_ERROR * roughness.abs())).powf(1.0 / 17.0))
            }
            Some(_) => Err(blame(
                force,
                points,
                "its roughness is negative or not finite".into(),
            )),
        }
    }
}
