//! A step of Gauss–Legendre collocation on the second-order equations.
//!
//! An inner iteration repeats the cheap central term with the perturbations held still. An outer
//! one evaluates the perturbations again until they no longer matter, which usually takes two passes.
//! A costly force may have a cheap outline, which moves the stages between those passes.

use fearless_simd::{Level, Simd, dispatch};

use super::collocation::{COLLOCATIONS, Collocation};
use super::node::{Change, central_km_s2};
use super::{Attempt, DenseOutput, ENERGY_WEIGHT, Node, Shape};
use crate::numeric::{LANES, Real, Triple, Wide};
use crate::run::Evaluator;
use crate::{Dependence, Error};

const MAX_ITERATIONS: usize = 30;
const MAX_PASSES: usize = 12;
/// The relative movement of the stages at which a forecast stops. It places an edge to 0.1 ms.
const FORECAST_SETTLED: f64 = 1e-7;
/// Stages that move less than this share of their radius are only being rounded.
const ROUNDING: f64 = 4.0 * f64::EPSILON;
/// The share of the allowed error that an unfinished iteration may take.
const ITERATION_SHARE: f64 = 0.1;

/// A force is taken to change by no more than its own size over this share of the radius, or of
/// the speed. That is 700 m in low orbit, where a penumbra is 30 km wide and the air thins over 7 km.
const MIN_FEATURE_SHARE: f64 = 1e-4;
/// Stages this near their guess, as shares of the radius and of the speed, pass the same switches.
const SAME_PATH: [f64; 2] = [1e-12, 1e-9];

/// Near a cusp a weak singularity can hide under the first coefficients, which then decay faster
/// than the later ones. There each is taken to be at least 0.3 of the last, and 0.3⁴ is this.
const CUSP_DECAY: f64 = 0.008;
/// The same, 0.42⁴, for a force whose roughness can hide there in any step.
const ROUGH_DECAY: f64 = 0.03;

type Vectors<S> = Triple<Wide<S>>;

/// The stages of one step.
struct Stages<'a, S: Simd> {
    collocation: &'a Collocation,
    length_s: f64,
    gm_km3_s2: f64,
    /// Where the stages would be with no acceleration.
    straight_km: Vectors<S>,
    position_km: Vectors<S>,
    central_km_s2: Vectors<S>,
}

impl<'a, S: Simd> Stages<'a, S> {
    #[inline(always)]
    fn new(
        simd: S,
        collocation: &'a Collocation,
        start: &Node,
        length_s: f64,
        gm_km3_s2: f64,
    ) -> (Self, Wide<S>) {
        let offsets_s = Wide::load(simd, &collocation.times) * length_s;
        let velocity_km_s = start.velocity_km_s.splat(simd);
        let straight_km = velocity_km_s.times_plus(offsets_s, start.position_km.splat(simd));
        let stages = Self {
            collocation,
            length_s,
            gm_km3_s2,
            straight_km,
            position_km: straight_km,
            central_km_s2: Triple::default().splat(simd),
        };
        (stages, offsets_s)
    }

    /// Iterates the central term until no stage moves by `settled_km`, and says whether it did.
    #[inline(always)]
    fn settle(&mut self, perturbation_km_s2: Vectors<S>, settled_km: f64) -> bool {
        let to_positions = &self.collocation.to_positions;
        let square_s2 = self.straight_km.x.constant(self.length_s * self.length_s);
        for _ in 0..MAX_ITERATIONS {
            self.central_km_s2 = central_km_s2(self.position_km, self.gm_km3_s2);
            let next_km = to_positions
                .apply_to_each(self.central_km_s2 + perturbation_km_s2)
                .times_plus(square_s2, self.straight_km);
            let moved_km2 = (next_km - self.position_km).norm_squared();
            self.position_km = next_km;
            if (-moved_km2 + settled_km * settled_km).all_positive() {
                return true;
            }
        }
        false
    }

    #[inline(always)]
    fn curve(&self, acceleration_km_s2: Vectors<S>, mass_rate_kg_s: f64) -> DenseOutput {
        DenseOutput {
            length_s: self.length_s,
            bend_km_s2: COLLOCATIONS
                .to_curve
                .apply_to_each(acceleration_km_s2)
                .store(),
            mass_rate_kg_s,
        }
    }
}

/// The path ahead if the perturbations stayed as they are, at no cost in force evaluations.
///
/// The curve is shorter than asked for where the iteration would not converge.
pub(crate) fn forecast(level: Level, start: &Node, length_s: f64, gm_km3_s2: f64) -> DenseOutput {
    dispatch!(level, simd => forecast_with(simd, start, length_s, gm_km3_s2))
}

#[inline(always)]
fn forecast_with<S: Simd>(simd: S, start: &Node, mut length_s: f64, gm_km3_s2: f64) -> DenseOutput {
    let collocation = COLLOCATIONS.of(Shape::Plain);
    let perturbation_km_s2 = start.perturbation_km_s2.splat(simd);
    let (position, velocity) = (start.position_km, start.velocity_km_s);
    let square = position.norm_squared();
    let radius_km = square.sqrt();
    // Lagrange's invariants, for his f and g series to the fifth power of time.
    let pull = gm_km3_s2 / (square * radius_km);
    let climb = position.dot(velocity) / square;
    let excess = velocity.norm_squared() / square - pull;
    let shared = pull * (pull + 3.0 * excess - 15.0 * climb * climb);
    let f_series = [
        -0.5 * pull,
        0.5 * pull * climb,
        shared / 24.0,
        pull * climb * (7.0 * climb * climb - 3.0 * excess - pull) / 8.0,
    ];
    let g_series = [
        0.0,
        -pull / 6.0,
        0.25 * pull * climb,
        (3.0 * shared - 2.0 * pull * pull) / 120.0,
    ];
    loop {
        let (mut stages, time_s) = Stages::new(simd, collocation, start, length_s, gm_km3_s2);
        let (mut f, mut g) = (time_s.constant(0.0), time_s.constant(0.0));
        for power in (0..4).rev() {
            f = f.times_plus(time_s, time_s.constant(f_series[power]));
            g = g.times_plus(time_s, time_s.constant(g_series[power]));
        }
        // The later terms are those of a circular orbit, which most orbits nearly are.
        let square_s2 = time_s * time_s;
        let (turn, one) = (square_s2 * -pull, time_s.constant(1.0));
        let (mut cosine, mut sine) = (one, one);
        for power in [14.0, 12.0, 10.0, 8.0] {
            cosine = cosine.times_plus(turn * (1.0 / (power * (power - 1.0))), one);
            sine = sine.times_plus(turn * (1.0 / (power * (power + 1.0))), one);
        }
        let lead = turn * turn * (-pull / 720.0);
        f = cosine.times_plus(lead, f);
        g = sine.times_plus(lead * time_s * (1.0 / 7.0), g);
        let pushed = velocity
            .splat(simd)
            .times_plus(g, perturbation_km_s2 * one.constant(0.5));
        let bend = position.splat(simd).times_plus(f, pushed);
        stages.position_km = bend.times_plus(square_s2, stages.straight_km);
        let settled = stages.settle(perturbation_km_s2, FORECAST_SETTLED * radius_km);
        if settled || length_s.abs() < 1e-9 {
            return stages.curve(stages.central_km_s2 + perturbation_km_s2, 0.0);
        }
        length_s *= 0.5;
    }
}

pub(super) fn attempt(
    evaluator: &mut Evaluator<'_>,
    start: &Node,
    guess: &DenseOutput,
    end_s: f64,
    shape: Shape,
    attempt: &mut Attempt,
) -> Result<(), Error> {
    dispatch!(evaluator.system.level(), simd =>
        attempt_with(simd, evaluator, start, guess, end_s, shape, attempt))
}

#[inline(always)]
fn attempt_with<S: Simd>(
    simd: S,
    evaluator: &mut Evaluator<'_>,
    start: &Node,
    guess: &DenseOutput,
    end_s: f64,
    shape: Shape,
    attempt: &mut Attempt,
) -> Result<(), Error> {
    let (gm_km3_s2, tolerance) = (evaluator.system.gm_km3_s2, evaluator.system.tolerance());
    let length_s = end_s - start.elapsed_s;
    let (radius_km, speed_km_s) = start.scales(gm_km3_s2);
    let settled_km = radius_km * tolerance.max(ROUNDING);
    // As errors of the mean acceleration over the step.
    let central_allowed_km_s2 = tolerance * speed_km_s / length_s.abs();
    let allowed_km_s2 = central_allowed_km_s2 / ENERGY_WEIGHT;

    let collocation = COLLOCATIONS.of(shape);
    let (mut stages, offsets_s) = Stages::new(simd, collocation, start, length_s, gm_km3_s2);
    guess.place(start, offsets_s, &mut evaluator.workspace.points);
    stages.position_km = evaluator.workspace.points.position_km.load(simd);
    let step_s = offsets_s.constant(length_s);

    let outlined = evaluator.system.has_outlines;
    if outlined
        && stages.settle(
            evaluator.outlines_km_s2(simd)?,
            FORECAST_SETTLED * radius_km,
        )
    {
        evaluator.workspace.points.position_km = stages.position_km.store();
    }

    let mut previous = (Triple::default().splat(simd), 0.0);
    let mut follows_guess = false;
    for pass in 0..MAX_PASSES {
        let (evaluated_km_s2, mass_rate_kg_s) = evaluator.perturbations(simd)?;
        let evaluated_at_km = evaluator.workspace.points.position_km.load(simd);
        let mut perturbation_km_s2 = evaluated_km_s2;
        if outlined && stages.settle(perturbation_km_s2, settled_km) {
            let before_km_s2 = evaluator.outlines_km_s2(simd)?;
            evaluator.workspace.points.position_km = stages.position_km.store();
            perturbation_km_s2 = evaluated_km_s2 + (evaluator.outlines_km_s2(simd)? - before_km_s2);
        }
        let points = &mut evaluator.workspace.points;
        if !stages.settle(perturbation_km_s2, settled_km) {
            break;
        }
        let acceleration_km_s2 = stages.central_km_s2 + perturbation_km_s2;
        let velocity_km_s = collocation
            .to_velocities
            .apply_to_each(acceleration_km_s2)
            .times_plus(step_s, start.velocity_km_s.splat(simd));
        let mass_kg = collocation.to_velocities.apply(mass_rate_kg_s) * length_s + start.mass_kg;
        let shift = (stages.position_km - evaluated_at_km).norm_squared() * radius_km.powi(-2);
        let swerve =
            (velocity_km_s - points.velocity_km_s.load(simd)).norm_squared() * speed_km_s.powi(-2);
        let felt = match evaluator.system.dependence {
            Dependence::Everything => shift + swerve,
            _ => shift,
        };
        let moved = felt.greatest().sqrt();
        let mass_moved_kg = (mass_kg - Wide::load(simd, &points.mass_kg))
            .abs()
            .greatest();

        let changed_km_s2 = (evaluated_km_s2 - previous.0)
            .norm_squared()
            .greatest()
            .sqrt();
        let left_km_s2 = if pass == 0 {
            let astray = (shift * SAME_PATH[0].powi(-2)).max(swerve * SAME_PATH[1].powi(-2));
            follows_guess = !outlined && mass_moved_kg == 0.0 && astray.above(1.0) == 0;
            changed_km_s2 * moved * MIN_FEATURE_SHARE.recip()
        } else {
            // The next pass would change the perturbations as much less as the stages now moved less.
            changed_km_s2 * (moved / previous.1).min(1.0)
        };
        let finished = mass_moved_kg <= start.mass_kg * tolerance.max(ROUNDING)
            && (left_km_s2 <= ITERATION_SHARE * allowed_km_s2 || (moved <= ROUNDING && pass > 1));
        if !finished {
            points.position_km = stages.position_km.store();
            points.velocity_km_s = velocity_km_s.store();
            points.mass_kg = mass_kg.store();
            previous = (perturbation_km_s2, moved);
            continue;
        }

        let weights_s = Wide::load(simd, &collocation.velocity_weights) * length_s;
        let weights_s2 = Wide::load(simd, &collocation.position_weights) * (length_s * length_s);
        let change = Change {
            bend_km: acceleration_km_s2.weighted_sum(weights_s2),
            velocity_km_s: acceleration_km_s2.weighted_sum(weights_s),
            mass_kg: (mass_rate_kg_s * weights_s).sum(),
            energy_km2_s2: (velocity_km_s.dot(perturbation_km_s2) * weights_s).sum(),
        };
        let last_km_s2 = perturbation_km_s2.store().lane(LANES - 1);
        let end = start.after(end_s, &change, last_km_s2, gm_km3_s2);
        // Stages that crowd at a flat end do not fix a polynomial in time.
        attempt.curve = if shape == Shape::Plain {
            stages.curve(acceleration_km_s2, change.mass_kg / length_s)
        } else {
            let ends_km_s2 = [
                start.acceleration_km_s2(gm_km3_s2),
                end.acceleration_km_s2(gm_km3_s2),
            ];
            DenseOutput::between(length_s, &change, ends_km_s2)
        };

        // Each force is judged alone, or a large smooth one would hide a small rough one.
        let mut error = collocation
            .error_and_size_km_s2(stages.central_km_s2, 0.0)
            .0
            / central_allowed_km_s2;
        let least_decay = if evaluator.between_cusps {
            CUSP_DECAY
        } else {
            0.0
        };
        let forces = &evaluator.system.model.forces;
        let each = forces.iter().zip(&evaluator.workspace.accelerations_km_s2);
        for (index, (force, each_km_s2)) in each.enumerate() {
            if evaluator.workspace.vouched_for.get(index) == Some(&true) {
                continue;
            }
            let factor = force.tolerance_factor();
            let (mut least_decay, mut max_own_km_s2) = (least_decay, f64::INFINITY);
            if factor > 1.0 {
                max_own_km_s2 = force.max_error_factor() * allowed_km_s2;
                if force.has_hidden_roughness() {
                    least_decay = ROUGH_DECAY;
                }
            }
            let (error_km_s2, size_km_s2) =
                collocation.error_and_size_km_s2(each_km_s2.load(simd), least_decay);
            let own_km_s2 = (tolerance * factor * size_km_s2).min(max_own_km_s2);
            error = error.max(error_km_s2 / (allowed_km_s2 + own_km_s2));
        }
        (attempt.end, attempt.error, attempt.follows_guess) = (end, error, follows_guess);
        return Ok(());
    }
    *attempt = Attempt::broken(start);
    Ok(())
}
