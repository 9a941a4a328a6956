use fearless_simd::Simd;

use super::Node;
use super::node::Change;
use crate::force::Points;
use crate::numeric::{LANES, Lanes, Real, Triple, Wide};

/// The dense output of a step, which is the curve r = r₀ + v₀t + t²Q(x), where x runs from −1 to 1.
///
/// It is exact at both ends, but of lower order than the step between them. It serves to find
/// zeros and as a first guess, never for the states that a run gives.
#[derive(Clone, Copy, Default)]
pub(crate) struct DenseOutput {
    pub length_s: f64,
    /// The coefficients of Q, one power in each lane.
    pub(super) bend_km_s2: Triple<Lanes>,
    pub(super) mass_rate_kg_s: f64,
}

impl DenseOutput {
    /// The quintic that has the position, velocity and acceleration of both ends.
    #[inline(always)]
    pub(super) fn between(
        length_s: f64,
        change: &Change,
        [first_km_s2, last_km_s2]: [Triple<f64>; 2],
    ) -> Self {
        // Q and its derivatives at x = 1; the third makes Q(−1) half the first acceleration.
        let value = change.bend_km * (length_s * length_s).recip();
        let slope = change.velocity_km_s * (0.5 / length_s) - value;
        let square = (last_km_s2 - value * 2.0 - slope * 8.0) * 0.125;
        let cube = (value - slope * 2.0 + square * 4.0 - first_km_s2 * 0.5) * 0.125;
        let mut bend_km_s2 = Triple::default();
        bend_km_s2.set_lane(0, value - slope + square - cube);
        bend_km_s2.set_lane(1, slope - square * 2.0 + cube * 3.0);
        bend_km_s2.set_lane(2, square - cube * 3.0);
        bend_km_s2.set_lane(3, cube);
        Self {
            length_s,
            bend_km_s2,
            mass_rate_kg_s: change.mass_kg / length_s,
        }
    }

    /// Fills `points` with the states at eight offsets from `start`.
    #[inline(always)]
    pub fn place<S: Simd>(&self, start: &Node, offsets_s: Wide<S>, points: &mut Points) {
        let simd = offsets_s.simd();
        let scaled = offsets_s * (2.0 / self.length_s);
        let x = scaled - 1.0;
        let mut value = self.bend_km_s2.lane(LANES - 1).splat(simd);
        let mut slope = Triple::default().splat(simd);
        for power in (0..LANES - 1).rev() {
            slope = slope.times_plus(x, value);
            value = value.times_plus(x, self.bend_km_s2.lane(power).splat(simd));
        }
        let position = start.position_km.splat(simd);
        let velocity = start.velocity_km_s.splat(simd);
        points.set_times(start.elapsed_s, offsets_s.store());
        points.position_km = value
            .times_plus(offsets_s, velocity)
            .times_plus(offsets_s, position)
            .store();
        points.velocity_km_s = slope
            .times_plus(scaled, value + value)
            .times_plus(offsets_s, velocity)
            .store();
        points.mass_kg = (offsets_s * self.mass_rate_kg_s + start.mass_kg).store();
    }
}
