//! The Jacobian of the forces at the stages of a step.
//!
//! A force that does not state them is differenced alone, eight points at a time and on the frozen
//! side of its switches. The central term, which is a thousand times larger than any, has its exact gradient.

use fearless_simd::Simd;

use super::variable::{CENTRAL_STEP, Variable};
use super::{Columns, MASS, ROWS, properties, set_property};
use crate::force::{Batch, Points};
use crate::numeric::{LANES, Lanes, Real, Triple, Wide};
use crate::run::{Regime, System, blame};
use crate::{Context, Dependence, Error, ForceModel, Spacecraft};

/// The relative step of a forward difference: 10 cm in low orbit, where a penumbra is 30 km wide.
const FORWARD_STEP: f64 = 1.0 / 67_108_864.0;

/// An acceleration in km/s² and a mass rate in kg/s, or their derivatives.
#[derive(Clone, Copy, Default)]
pub(super) struct Rates {
    pub acceleration: Triple<Lanes>,
    pub mass: Lanes,
}

impl Rates {
    #[inline(always)]
    pub fn of<S: Simd>((acceleration, mass): (Triple<Wide<S>>, Wide<S>)) -> Self {
        Self {
            acceleration: acceleration.store(),
            mass: mass.store(),
        }
    }

    #[inline(always)]
    pub fn load<S: Simd>(&self, simd: S) -> (Triple<Wide<S>>, Wide<S>) {
        (self.acceleration.load(simd), Wide::load(simd, &self.mass))
    }

    /// Adds the quotient of a difference.
    #[inline(always)]
    fn add<S: Simd>(&mut self, simd: S, [after, before]: [&Self; 2], step: Wide<S>) {
        let (inverse, wide) = (step.recip(), |lanes| Wide::load(simd, lanes));
        let change = after.acceleration.load(simd) - before.acceleration.load(simd);
        self.acceleration = change
            .times_plus(inverse, self.acceleration.load(simd))
            .store();
        self.mass = (wide(&after.mass) - wide(&before.mass))
            .times_plus(inverse, Wide::load(simd, &self.mass))
            .store();
    }
}

#[derive(Default)]
pub(super) struct Jacobian {
    pub points: Points,
    /// By each row of a column.
    pub by_row: [Rates; ROWS],
    /// Whether any column has a value there. The other rows are left at zero.
    pub uses_row: [bool; ROWS],
    /// By each variable that forces have as their own, with its index.
    pub by_variable: Vec<(usize, Rates)>,
    pub depends_on_velocity: bool,
    pub changes_mass: bool,
    pub force_evaluations: u64,
}

/// The forces of one step.
#[derive(Clone, Copy)]
struct Probe<'a, S> {
    simd: S,
    system: &'a System,
    regime: &'a Regime,
}

impl<S: Simd> Probe<'_, S> {
    #[inline(always)]
    fn rates(
        self,
        (index, force): (usize, &dyn ForceModel),
        spacecraft: &Spacecraft,
        points: &Points,
    ) -> Result<Rates, Error> {
        let sides = &self.regime.sides[self.system.ranges[index].clone()];
        let scene = self.system.scene(spacecraft, sides, points);
        let (batch, mut rates) = (Batch { scene }, Rates::default());
        if let Err(cause) = force.force_batch(&batch, &mut rates.acceleration, &mut rates.mass) {
            return Err(blame(force, points, cause));
        }
        let per_newton = Wide::splat(self.simd, 1e-3) / Wide::load(self.simd, &points.mass_kg);
        rates.acceleration = (rates.acceleration.load(self.simd) * per_newton).store();
        Ok(rates)
    }
}

fn lanes_of(points: &mut Points, row: usize) -> &mut Lanes {
    let vector = match row {
        0..3 => &mut points.position_km,
        3..MASS => &mut points.velocity_km_s,
        _ => return &mut points.mass_kg,
    };
    [&mut vector.x, &mut vector.y, &mut vector.z]
        .into_iter()
        .nth(row % 3)
        .unwrap_or(&mut points.mass_kg)
}

impl Jacobian {
    /// At the points, which must have been placed.
    #[inline(always)]
    pub fn measure<S: Simd>(
        &mut self,
        simd: S,
        system: &System,
        regime: &Regime,
        [radius_km, speed_km_s]: [f64; 2],
        variables: &[Variable],
        columns: &Columns,
    ) -> Result<(), Error> {
        let probe = Probe {
            simd,
            system,
            regime,
        };
        let spacecraft = &regime.spacecraft;
        self.by_row = Default::default();
        self.by_variable.clear();
        self.add_central(simd, system.gm_km3_s2);
        for row in MASS..ROWS {
            self.uses_row[row] = columns.uses(row);
        }
        let mut batches = 0;
        for (index, force) in system.model.forces.iter().enumerate() {
            let (force, dependence) = ((index, force.as_ref()), force.dependence());
            let differenced = match dependence {
                _ if self.add_stated(probe, force)? => 0,
                Dependence::Everything => MASS,
                _ => 3,
            };
            if differenced == 0 && dependence == Dependence::Position {
                batches = batches.max(1);
                continue;
            }
            let (base, mut count) = (probe.rates(force, spacecraft, &self.points)?, 1);
            for row in 0..differenced {
                let step = FORWARD_STEP * if row < 3 { radius_km } else { speed_km_s };
                let (after, step) = self.moved(probe, force, row, step)?;
                self.by_row[row].add(simd, [&after, &base], step);
            }
            for (index, value) in properties(spacecraft).into_iter().enumerate().skip(1) {
                if dependence > Dependence::Position && self.uses_row[MASS + index] {
                    let mut other = spacecraft.clone();
                    let raised = value + FORWARD_STEP * value.abs().max(1.0);
                    set_property(&mut other, index, raised);
                    let after = probe.rates(force, &other, &self.points)?;
                    self.by_row[MASS + index].add(
                        simd,
                        [&after, &base],
                        Wide::splat(simd, raised - value),
                    );
                    count += 1;
                }
            }
            batches = batches.max(count + differenced);
        }
        let own = variables.iter().enumerate();
        for (index, variable) in own.filter(|(_, it)| !it.variants.is_empty()) {
            let mut slope = Rates::default();
            for variant in &variable.variants {
                let rates = |side: usize| (variant.force, variant.models[side].as_ref());
                let after = probe.rates(rates(0), spacecraft, &self.points)?;
                let before = probe.rates(rates(1), spacecraft, &self.points)?;
                slope.add(
                    simd,
                    [&after, &before],
                    Wide::splat(simd, variant.changes[0] - variant.changes[1]),
                );
            }
            self.by_variable.push((index, slope));
        }
        let flows = self
            .by_row
            .iter()
            .chain(self.by_variable.iter().map(|(_, slope)| slope))
            .any(|slope| slope.mass != Lanes::default());
        self.depends_on_velocity = system.dependence == Dependence::Everything;
        self.changes_mass = flows || self.uses_row[MASS];
        for (index, force) in system.model.forces.iter().enumerate() {
            if self.changes_mass && force.dependence() > Dependence::Position {
                let force = (index, force.as_ref());
                let step_kg = CENTRAL_STEP * self.points.mass_kg.0[0];
                let (after, up) = self.moved(probe, force, MASS, step_kg)?;
                let (before, down) = self.moved(probe, force, MASS, -step_kg)?;
                self.by_row[MASS].add(simd, [&after, &before], up - down);
            }
        }
        self.force_evaluations += (batches * LANES) as u64;
        Ok(())
    }

    /// The rates with one component of the state moved, and that move as it was rounded.
    #[inline(always)]
    fn moved<S: Simd>(
        &mut self,
        probe: Probe<'_, S>,
        force: (usize, &dyn ForceModel),
        row: usize,
        step: f64,
    ) -> Result<(Rates, Wide<S>), Error> {
        let kept = Wide::load(probe.simd, lanes_of(&mut self.points, row));
        *lanes_of(&mut self.points, row) = (kept + step).store();
        let rates = probe.rates(force, &probe.regime.spacecraft, &self.points);
        *lanes_of(&mut self.points, row) = kept.store();
        Ok((rates?, (kept + step) - kept))
    }

    #[inline(always)]
    fn add_central<S: Simd>(&mut self, simd: S, gm_km3_s2: f64) {
        let position = self.points.position_km.load(simd);
        let gradient = position.pull_gradient(Wide::splat(simd, gm_km3_s2));
        for axis in 0..3 {
            self.by_row[axis].acceleration = gradient[axis].store();
        }
    }

    /// Adds the gradients that a force states itself, and says whether it does.
    #[inline(always)]
    fn add_stated<S: Simd>(
        &mut self,
        probe: Probe<'_, S>,
        (index, force): (usize, &dyn ForceModel),
    ) -> Result<bool, Error> {
        let scene = probe.system.scene_of(index, probe.regime, &self.points);
        let stated = force.gradient_batch(&Batch { scene });
        if let Some(gradient) = stated.map_err(|cause| blame(force, scene.points, cause))? {
            let simd = probe.simd;
            let per_newton = Wide::splat(simd, 1e-3) / Wide::load(simd, &scene.points.mass_kg);
            for axis in 0..3 {
                let sum = &mut self.by_row[axis].acceleration;
                *sum = (gradient[axis].load(simd))
                    .times_plus(per_newton, sum.load(simd))
                    .store();
            }
            return Ok(true);
        }
        for lane in 0..LANES {
            let (context, blame) = (Context { scene, lane }, |cause| {
                blame(force, scene.points, cause)
            });
            let gradients = match force.gradients(&context).map_err(blame)? {
                Some(gradients) => gradients,
                None if lane == 0 => return Ok(false),
                None => return Err(blame("it states its gradients at some points only".into())),
            };
            let columns = gradients
                .position
                .column_iter()
                .chain(gradients.velocity.column_iter());
            for (slope, column) in self.by_row.iter_mut().zip(columns) {
                let own = Triple::from(column * (1e-3 / context.mass_kg()));
                slope
                    .acceleration
                    .set_lane(lane, slope.acceleration.lane(lane) + own);
            }
        }
        Ok(true)
    }
}
