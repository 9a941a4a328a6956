//! A step of an explicit embedded pair, one point at a time.

use super::node::{Change, central_km_s2};
use super::pairs::{EmbeddedPair, MAX_STAGES};
use super::{Attempt, DenseOutput, ENERGY_WEIGHT, Node, Shape};
use crate::Error;
use crate::run::Evaluator;

pub(super) fn attempt(
    pair: &EmbeddedPair,
    evaluator: &mut Evaluator<'_>,
    start: &Node,
    end_s: f64,
    shape: Shape,
) -> Result<Attempt, Error> {
    let gm_km3_s2 = evaluator.system.gm_km3_s2;
    let length_s = end_s - start.elapsed_s;
    let mut slopes = [Change::default(); MAX_STAGES];
    let (mut first_km_s2, mut last_perturbation_km_s2) = Default::default();
    for (stage, (node, row)) in pair.nodes.iter().zip(pair.stages).enumerate() {
        let (time, rate) = shape.time_and_rate(*node);
        let (offset_s, step_s) = (time * length_s, rate * length_s);
        let change = combine(&slopes, row);
        let position_km = start.position_km + (start.velocity_km_s * offset_s + change.bend_km);
        let velocity_km_s = start.velocity_km_s + change.velocity_km_s;
        evaluator.workspace.points.set_all(
            [start.elapsed_s, offset_s],
            [position_km, velocity_km_s],
            start.mass_kg + change.mass_kg,
        );
        let (perturbation_km_s2, mass_rate_kg_s) = evaluator.perturbation()?;
        // The workspace keeps this point, so that the force at fault can be named.
        if !(perturbation_km_s2.is_finite() && mass_rate_kg_s.is_finite()) {
            return Ok(Attempt::broken(start));
        }
        let acceleration_km_s2 = central_km_s2(position_km, gm_km3_s2) + perturbation_km_s2;
        slopes[stage] = Change {
            bend_km: change.velocity_km_s * step_s,
            velocity_km_s: acceleration_km_s2 * step_s,
            mass_kg: mass_rate_kg_s * step_s,
            energy_km2_s2: velocity_km_s.dot(perturbation_km_s2) * step_s,
        };
        if stage == 0 {
            first_km_s2 = acceleration_km_s2;
        }
        last_perturbation_km_s2 = perturbation_km_s2;
    }

    let (radius_km, speed_km_s) = start.scales(gm_km3_s2);
    let square = |weights| {
        let error = combine(&slopes, weights);
        (error.bend_km.norm() / radius_km).powi(2)
            + (error.velocity_km_s.norm() / speed_km_s).powi(2)
            + (error.mass_kg / start.mass_kg).powi(2)
            + (ENERGY_WEIGHT * error.energy_km2_s2 / (speed_km_s * speed_km_s)).powi(2)
    };
    let (fine, coarse) = (square(pair.error), pair.coarse_error.map_or(0.0, square));
    let error = fine / (fine + 0.01 * coarse + f64::MIN_POSITIVE).sqrt();

    let change = combine(&slopes, pair.weights);
    let end = start.after(end_s, &change, last_perturbation_km_s2, gm_km3_s2);
    Ok(Attempt {
        error: error / evaluator.system.tolerance(),
        curve: DenseOutput::between(
            length_s,
            &change,
            [first_km_s2, end.acceleration_km_s2(gm_km3_s2)],
        ),
        end,
        follows_guess: false,
    })
}

fn combine(slopes: &[Change], weights: &[f64]) -> Change {
    let add = |sum: Change, (slope, &weight): (&Change, &f64)| Change {
        bend_km: sum.bend_km + slope.bend_km * weight,
        velocity_km_s: sum.velocity_km_s + slope.velocity_km_s * weight,
        mass_kg: sum.mass_kg + slope.mass_kg * weight,
        energy_km2_s2: sum.energy_km2_s2 + slope.energy_km2_s2 * weight,
    };
    slopes.iter().zip(weights).fold(Change::default(), add)
}
