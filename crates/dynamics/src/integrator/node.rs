use crate::force::Points;
use crate::numeric::{DoubleDouble, Real, Triple};

/// The state at the end of a step.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub elapsed_s: f64,
    pub position_km: Triple<f64>,
    pub velocity_km_s: Triple<f64>,
    pub mass_kg: f64,
    /// The two-body energy, integrated beside the state from the work of the perturbations.
    pub energy_km2_s2: DoubleDouble,
    /// The perturbations a moment ago, as a first guess for the next step.
    pub perturbation_km_s2: Triple<f64>,
}

/// What a step adds to a node.
#[derive(Clone, Copy, Default)]
pub(super) struct Change {
    /// Beyond a straight line at the first velocity.
    pub bend_km: Triple<f64>,
    pub velocity_km_s: Triple<f64>,
    pub mass_kg: f64,
    pub energy_km2_s2: f64,
}

#[inline(always)]
pub(super) fn central_km_s2<T: Real>(position_km: Triple<T>, gm_km3_s2: f64) -> Triple<T> {
    let square = position_km.norm_squared();
    // The division and the root do not wait for each other.
    position_km * (square.constant(-gm_km3_s2) / (square * square) * square.sqrt())
}

impl Node {
    pub fn new(
        elapsed_s: f64,
        position_km: Triple<f64>,
        velocity_km_s: Triple<f64>,
        mass_kg: f64,
        gm_km3_s2: f64,
    ) -> Self {
        Self {
            elapsed_s,
            position_km,
            velocity_km_s,
            mass_kg,
            energy_km2_s2: DoubleDouble::orbital_energy(position_km, velocity_km_s, gm_km3_s2),
            perturbation_km_s2: Triple::default(),
        }
    }

    /// Puts this state in every lane.
    pub fn fill(&self, points: &mut Points) {
        let state = [self.position_km, self.velocity_km_s];
        points.set_all([self.elapsed_s, 0.0], state, self.mass_kg);
    }

    /// A distance and a speed that errors are measured against. The speed is never zero.
    #[inline(always)]
    pub fn scales(&self, gm_km3_s2: f64) -> (f64, f64) {
        let radius_km = self.position_km.norm();
        let speed_km_s = (self.velocity_km_s.norm_squared() + gm_km3_s2 / radius_km).sqrt();
        (radius_km, speed_km_s)
    }

    #[inline(always)]
    pub fn acceleration_km_s2(&self, gm_km3_s2: f64) -> Triple<f64> {
        central_km_s2(self.position_km, gm_km3_s2) + self.perturbation_km_s2
    }

    /// The node a moment later, to first order.
    pub fn coasted(&self, offset_s: f64, gm_km3_s2: f64) -> Self {
        Self {
            elapsed_s: self.elapsed_s + offset_s,
            position_km: self.position_km + self.velocity_km_s * offset_s,
            velocity_km_s: self.velocity_km_s + self.acceleration_km_s2(gm_km3_s2) * offset_s,
            ..*self
        }
    }

    /// The node after a step, scaled to have the integrated energy (Fukushima 2003).
    ///
    /// Rounding and truncation of the central term then cannot change the period, so they grow
    /// in proportion to the time and not to its square.
    #[inline(always)]
    pub(super) fn after(
        &self,
        end_s: f64,
        change: &Change,
        perturbation_km_s2: Triple<f64>,
        gm_km3_s2: f64,
    ) -> Self {
        let length_s = end_s - self.elapsed_s;
        let position_km = self.position_km + (self.velocity_km_s * length_s + change.bend_km);
        let velocity_km_s = self.velocity_km_s + change.velocity_km_s;
        let energy_km2_s2 = self.energy_km2_s2.plus(change.energy_km2_s2);
        let (square, depth) = (velocity_km_s.norm_squared(), gm_km3_s2 / position_km.norm());
        let stretch = energy_km2_s2.minus(0.5 * square - depth) / (square + depth);
        Self {
            elapsed_s: end_s,
            position_km: position_km.times_plus(stretch, position_km),
            velocity_km_s: velocity_km_s.times_plus(stretch, velocity_km_s),
            mass_kg: self.mass_kg + change.mass_kg,
            energy_km2_s2,
            perturbation_km_s2,
        }
    }
}
