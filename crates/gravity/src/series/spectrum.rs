//! How the strength of a series is spread over its degrees, which tells how rough it is in flight.

use orbitrace_dynamics::{Context, ForceError};
use orbitrace_environment::Quantity;

pub(crate) struct Spectrum {
    /// By degree, the mean square on the reference sphere of the acceleration's 16th derivative by
    /// the angle flown, in units of GM/R².
    weights: Vec<f64>,
}

impl Spectrum {
    /// `powers` are the sums of C² + S² over the orders, by degree from 0.
    pub fn new(powers: impl IntoIterator<Item = f64>) -> Self {
        let weight = |(degree, power): (usize, f64)| {
            let n = degree as f64;
            let gradient = if degree < 2 {
                0.0
            } else {
                (n + 1.0) * (2.0 * n + 1.0)
            };
            // Along a great circle, degree n holds every wavenumber up to n. This is about the mean
            // of their 32nd powers.
            power * gradient * 0.14 * (n + 1.0).powi(32)
        };
        Self {
            weights: powers.into_iter().enumerate().map(weight).collect(),
        }
    }

    /// See [`ForceModel::roughness_km_s18`](orbitrace_dynamics::ForceModel::roughness_km_s18).
    pub fn roughness_km_s18(
        &self,
        context: &Context<'_>,
        radius_km: f64,
    ) -> Result<f64, ForceError> {
        let (timeline, center, elapsed_s) =
            (context.timeline(), context.center(), context.elapsed_s());
        let spin_rad_s = timeline.value(Quantity::Axis(center), elapsed_s)?
            * timeline.rate(Quantity::Spin(center), elapsed_s)?.x;
        let position_km = context.position_km();
        let over_ground_km_s = context.velocity_km_s() - spin_rad_s.cross(&position_km);
        let square_km2 = position_km.norm_squared();
        // A forecast may dip below the surface, where the run ends and the series diverges.
        let surface_km = context.constants().radius_km(center);
        let fade = radius_km.powi(2) / square_km2.max(surface_km * surface_km);
        let mean_square = self
            .weights
            .iter()
            .rfold(0.0, |sum, weight| sum * fade + weight);
        let pull_km_s2 = context.constants().gm_km3_s2(center) / square_km2;
        Ok(
            pull_km_s2
                * mean_square.sqrt()
                * (over_ground_km_s.norm_squared() / square_km2).powi(8),
        )
    }
}
