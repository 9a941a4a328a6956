//! The linear collocation equations of one step.
//!
//! The lanes hold columns here, not stages. Each stage can then use the earlier ones as soon as they
//! are improved (Gauss–Seidel), which nearly solves the equations, since little acts back in time.

use fearless_simd::{Simd, dispatch};

use super::columns::{Block, Columns};
use super::jacobian::{Jacobian, Rates};
use super::variable::Variable;
use super::{MASS, ROWS};
use crate::Error;
use crate::integrator::{COLLOCATIONS, Collocation, Shape};
use crate::numeric::{LANES, Lanes, Real, Triple, Wide};
use crate::run::{DenseStep, System};

const MAX_SWEEPS: usize = 200;
/// The relative change of the rates at which the sweeps end. The error is then far smaller.
const SETTLED: f64 = 1e-10;

/// The rates of a block's columns, at each stage.
type Stages = [Rates; LANES];
type Sums<S> = (Triple<Wide<S>>, Wide<S>);

pub(super) struct Solution {
    pub start: Columns,
    rates: Vec<Stages>,
    shape: Shape,
    /// Its start, from that of the run's step.
    pub offset_s: f64,
    length_s: f64,
}

impl Default for Solution {
    fn default() -> Self {
        Self {
            start: Columns::default(),
            rates: Vec::new(),
            shape: Shape::Plain,
            offset_s: 0.0,
            length_s: 0.0,
        }
    }
}

#[inline(always)]
fn triple<S: Simd>(simd: S, block: &Block, first: usize) -> Triple<Wide<S>> {
    Triple::new(block[first], block[first + 1], block[first + 2]).load(simd)
}

/// The sum over the stages, each times its weight.
#[inline(always)]
fn weighted<S: Simd>(simd: S, stages: &Stages, weight: impl Fn(usize) -> f64) -> Sums<S> {
    let mut sums = (Triple::default().splat(simd), Wide::splat(simd, 0.0));
    for (stage, rates) in stages.iter().enumerate() {
        let (weight, (acceleration, mass)) = (Wide::splat(simd, weight(stage)), rates.load(simd));
        sums = (
            acceleration.times_plus(weight, sums.0),
            mass.times_plus(weight, sums.1),
        );
    }
    sums
}

/// One stage's equations.
#[derive(Clone, Copy)]
struct Stage<'a> {
    jacobian: &'a Jacobian,
    index: usize,
}

impl Stage<'_> {
    /// Adds the effect of a change in one row.
    #[inline(always)]
    fn plus<S: Simd>(self, sums: Sums<S>, row: usize, change: Wide<S>) -> Sums<S> {
        let slope = &self.jacobian.by_row[row];
        let acceleration = slope.acceleration.lane(self.index).splat(change.simd());
        let mass = change.constant(slope.mass.0[self.index]);
        (
            acceleration.times_plus(change, sums.0),
            mass.times_plus(change, sums.1),
        )
    }

    #[inline(always)]
    fn plus_vector<S: Simd>(self, sums: Sums<S>, first: usize, change: Triple<Wide<S>>) -> Sums<S> {
        let sums = self.plus(self.plus(sums, first, change.x), first + 1, change.y);
        self.plus(sums, first + 2, change.z)
    }
}

/// The rates if each column went straight on. `first_column` is that of lane 0.
#[inline(always)]
fn forcing<S: Simd>(
    offsets_s: Wide<S>,
    jacobian: &Jacobian,
    block: &Block,
    first_column: usize,
) -> Stages {
    let (simd, mut stages) = (offsets_s.simd(), Stages::default());
    let (position, velocity) = (triple(simd, block, 0), triple(simd, block, 3));
    for (index, offset_s) in offsets_s.store().0.into_iter().enumerate() {
        let (stage, zero) = (Stage { jacobian, index }, Rates::default().load(simd));
        let straight = velocity.times_plus(Wide::splat(simd, offset_s), position);
        let mut sums = stage.plus_vector(zero, 0, straight);
        if jacobian.depends_on_velocity {
            sums = stage.plus_vector(sums, 3, velocity);
        }
        for row in MASS..ROWS {
            if jacobian.uses_row[row] {
                sums = stage.plus(sums, row, Wide::load(simd, &block[row]));
            }
        }
        stages[index] = Rates::of(sums);
    }
    for (variable, own) in &jacobian.by_variable {
        if let Some(lane @ 0..LANES) = (MASS + variable).checked_sub(first_column) {
            for (stage, rates) in stages.iter_mut().enumerate() {
                let sum = rates.acceleration.lane(lane) + own.acceleration.lane(stage);
                rates.acceleration.set_lane(lane, sum);
                rates.mass.0[lane] += own.mass.0[stage];
            }
        }
    }
    stages
}

/// Improves each stage once, and says whether all have settled. Most runs need no more than `ALL = false`.
#[inline(always)]
fn sweep<S: Simd, const ALL: bool>(
    collocation: &Collocation,
    step_s: Wide<S>,
    jacobian: &Jacobian,
    forcing: &Stages,
    stages: &mut Stages,
) -> bool {
    let (simd, zero) = (step_s.simd(), step_s.constant(0.0));
    let (mut changes, mut sizes) = ([zero; 2], [zero; 2]);
    for index in 0..LANES {
        let (stage, old) = (Stage { jacobian, index }, stages[index].load(simd));
        let (bend, _) = weighted(simd, stages, |from| {
            collocation.to_positions.entry(index, from)
        });
        let mut new = stage.plus_vector(forcing[index].load(simd), 0, bend * (step_s * step_s));
        if ALL {
            let gain = weighted(simd, stages, |from| {
                collocation.to_velocities.entry(index, from)
            });
            new = stage.plus(
                stage.plus_vector(new, 3, gain.0 * step_s),
                MASS,
                gain.1 * step_s,
            );
            changes[1] = changes[1].max((new.1 - old.1) * (new.1 - old.1));
            sizes[1] = sizes[1].max(new.1 * new.1);
            stages[index].mass = new.1.store();
        }
        changes[0] = changes[0] + (new.0 - old.0).norm_squared();
        sizes[0] = sizes[0] + new.0.norm_squared();
        stages[index].acceleration = new.0.store();
    }
    let mut settled = true;
    for (change, size) in changes.into_iter().zip(sizes) {
        settled &= (size * (SETTLED * SETTLED) - change + f64::MIN_POSITIVE).all_positive();
    }
    settled
}

impl Solution {
    /// Between two offsets from the start of a step.
    pub fn solve(
        &mut self,
        system: &System,
        DenseStep { segment, curve }: DenseStep<'_>,
        [from_s, to_s]: [f64; 2],
        variables: &[Variable],
        jacobian: &mut Jacobian,
    ) -> Result<(), Error> {
        (self.shape, self.offset_s, self.length_s) = (segment.shape, from_s, to_s - from_s);
        let collocation = COLLOCATIONS.of(self.shape);
        let scales = segment.start.scales(system.gm_km3_s2).into();
        self.rates
            .resize_with(self.start.blocks.len(), Default::default);
        dispatch!(system.level(), simd => {
            let step_s = Wide::splat(simd, self.length_s);
            let offsets_s = Wide::load(simd, &collocation.times) * step_s;
            curve.place(&segment.start, offsets_s + from_s, &mut jacobian.points);
            jacobian.measure(simd, system, &segment.regime, scales, variables, &self.start)?;
            'blocks: for (index, stages) in self.rates.iter_mut().enumerate() {
                let forcing = forcing(offsets_s, jacobian, &self.start.blocks[index], index * LANES);
                *stages = forcing;
                for _ in 0..MAX_SWEEPS {
                    let settled = match jacobian.depends_on_velocity || jacobian.changes_mass {
                        true => sweep::<_, true>(collocation, step_s, jacobian, &forcing, stages),
                        false => sweep::<_, false>(collocation, step_s, jacobian, &forcing, stages),
                    };
                    if settled {
                        continue 'blocks;
                    }
                }
                let problem = "the partial derivatives do not settle";
                let remedy = "give a shorter max_step, and check that each force is smooth";
                return Err(Error::integration(segment.start.elapsed_s + to_s, problem, remedy));
            }
            Ok(())
        })
    }

    pub fn write_end(&self, system: &System, columns: &mut Columns) {
        let collocation = COLLOCATIONS.of(self.shape);
        let weights = [&collocation.position_weights, &collocation.velocity_weights];
        self.integrate(system, self.length_s, weights, columns);
    }

    /// The columns at a time after the start, from the stages' polynomial.
    pub fn after(&self, system: &System, offset_s: f64) -> Columns {
        let weights = Collocation::weights_at(self.shape, offset_s / self.length_s);
        let mut columns = Columns::default();
        self.integrate(system, offset_s, weights.each_ref(), &mut columns);
        columns
    }

    fn integrate(
        &self,
        system: &System,
        offset_s: f64,
        [twice, once]: [&Lanes; 2],
        columns: &mut Columns,
    ) {
        columns.copy_from(&self.start);
        dispatch!(system.level(), simd => {
            let step_s = Wide::splat(simd, self.length_s);
            for (block, stages) in columns.blocks.iter_mut().zip(&self.rates) {
                let (bend, _) = weighted(simd, stages, |stage| twice.0[stage]);
                let (gain, flow) = weighted(simd, stages, |stage| once.0[stage]);
                let velocity = triple(simd, block, 3);
                let shift = velocity.times_plus(Wide::splat(simd, offset_s), bend * (step_s * step_s));
                let position = (triple(simd, block, 0) + shift).store();
                let velocity = gain.times_plus(step_s, velocity).store();
                let mass = flow.times_plus(step_s, Wide::load(simd, &block[MASS])).store();
                let rows = [position.x, position.y, position.z, velocity.x, velocity.y, velocity.z, mass];
                block[..=MASS].copy_from_slice(&rows);
            }
        });
    }
}
