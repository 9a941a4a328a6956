//! How the variations jump where a force or the state does.
//!
//! A varied run reaches the switch δt later. It goes on for that long at the old rates, makes its own
//! jump, and has missed that much of the new rates.

use nalgebra::{SVector, Vector3};

use super::variable::CENTRAL_STEP;
use super::{MASS, ROWS, VariationalEquations, properties, set_property};
use crate::force::Points;
use crate::integrator::Node;
use crate::run::{Evaluator, Regime, System, Workspace, blame};
use crate::{Context, Direction, Error, ForceModel, Jump, Spacecraft};

const TIME: usize = ROWS;

/// The rows of a column, and then the time.
type ExtendedState = SVector<f64, { TIME + 1 }>;

/// A switch that a run has just passed.
pub(crate) struct SwitchCrossing<'a> {
    pub system: &'a System,
    pub force: usize,
    pub switch: usize,
    pub direction: Direction,
    pub before: (&'a Node, &'a Regime),
    pub after: (&'a Node, &'a Regime),
}

fn extended_state(
    position: Vector3<f64>,
    velocity: Vector3<f64>,
    properties: [f64; 5],
    elapsed_s: f64,
) -> ExtendedState {
    ExtendedState::from_iterator(
        position
            .iter()
            .chain(&velocity)
            .copied()
            .chain(properties)
            .chain([elapsed_s]),
    )
}

impl SwitchCrossing<'_> {
    fn arrival(&self) -> ExtendedState {
        let (node, regime) = self.before;
        let spacecraft = Spacecraft {
            mass_kg: node.mass_kg,
            ..regime.spacecraft.clone()
        };
        extended_state(
            node.position_km.into(),
            node.velocity_km_s.into(),
            properties(&spacecraft),
            node.elapsed_s,
        )
    }

    /// The switching function at a point, and the change that the force's jump would make there.
    fn effects(
        &self,
        force: &dyn ForceModel,
        at: &ExtendedState,
        points: &mut Points,
    ) -> Result<(f64, ExtendedState), Error> {
        let ((_, regime), range) = (self.before, self.system.ranges[self.force].clone());
        let [position_km, velocity_km_s] =
            [0, 3].map(|first| Vector3::from(at.fixed_rows::<3>(first)));
        let mut spacecraft = regime.spacecraft.clone();
        (0..5).for_each(|index| set_property(&mut spacecraft, index, at[MASS + index]));
        points.set_all(
            [at[TIME], 0.0],
            [position_km.into(), velocity_km_s.into()],
            at[MASS],
        );
        let (mut values, sides) = (vec![0.0; range.len()], &regime.sides[range]);
        let context = Context {
            scene: self.system.scene(&spacecraft, sides, points),
            lane: 0,
        };
        let mut jump = Jump {
            velocity_km_s,
            spacecraft: spacecraft.clone(),
        };
        let outcome = force.switch_values(&context, &mut values).and(force.jump(
            self.switch,
            self.direction,
            &context,
            &mut jump,
        ));
        outcome.map_err(|cause| blame(force, points, cause))?;
        Ok((
            values[self.switch],
            extended_state(
                position_km,
                jump.velocity_km_s,
                properties(&jump.spacecraft),
                at[TIME],
            ) - at,
        ))
    }

    /// The derivatives of those two along a direction.
    fn along(
        &self,
        direction: &ExtendedState,
        points: &mut Points,
    ) -> Result<(f64, ExtendedState), Error> {
        let ((radius_km, speed_km_s), arrival) =
            (self.before.0.scales(self.system.gm_km3_s2), self.arrival());
        let scales = ExtendedState::from_fn(|row, _| match row {
            0..3 => radius_km,
            3..MASS => speed_km_s,
            MASS => arrival[MASS],
            TIME => radius_km / speed_km_s,
            _ => arrival[row].abs().max(1.0),
        });
        let step = CENTRAL_STEP / direction.component_div(&scales).amax();
        if !step.is_finite() {
            return Ok((0.0, ExtendedState::zeros()));
        }
        let force = self.system.model.forces[self.force].as_ref();
        let after = self.effects(force, &(arrival + direction * step), points)?;
        let before = self.effects(force, &(arrival - direction * step), points)?;
        Ok((
            (after.0 - before.0) / (2.0 * step),
            (after.1 - before.1) / (2.0 * step),
        ))
    }

    fn rates(
        &self,
        (node, regime): (&Node, &Regime),
        workspace: &mut Workspace,
    ) -> Result<ExtendedState, Error> {
        node.fill(&mut workspace.points);
        let mut evaluator = Evaluator::new(self.system, regime, workspace);
        let (perturbation_km_s2, mass_rate_kg_s) = evaluator.perturbation()?;
        let acceleration_km_s2 = Node {
            perturbation_km_s2,
            ..*node
        }
        .acceleration_km_s2(self.system.gm_km3_s2);
        Ok(extended_state(
            node.velocity_km_s.into(),
            acceleration_km_s2.into(),
            [mass_rate_kg_s, 0.0, 0.0, 0.0, 0.0],
            1.0,
        ))
    }
}

impl VariationalEquations {
    pub fn cross(
        &mut self,
        crossing: &SwitchCrossing<'_>,
        workspace: &mut Workspace,
    ) -> Result<(), Error> {
        let old = crossing.rates(crossing.before, workspace)?;
        let new = crossing.rates(crossing.after, workspace)?;
        let (points, arrival) = (&mut workspace.points, crossing.arrival());
        let force = crossing.system.model.forces[crossing.force].as_ref();
        let ((value, _), (climb, drift)) = (
            crossing.effects(force, &arrival, points)?,
            crossing.along(&old, points)?,
        );
        for index in 0..self.now.count {
            let variation = ExtendedState::from_iterator(
                (0..TIME).map(|row| self.now.entry(row, index)).chain([0.0]),
            );
            let (mut miss, mut change) = crossing.along(&variation, points)?;
            let variants = index
                .checked_sub(MASS)
                .map_or(&[][..], |it| &self.variables[it].variants);
            for variant in variants
                .iter()
                .filter(|variant| variant.force == crossing.force)
            {
                let after = crossing.effects(variant.models[0].as_ref(), &arrival, points)?;
                let before = crossing.effects(variant.models[1].as_ref(), &arrival, points)?;
                // One-sided, since an impulse at the very start cannot come any earlier.
                miss += (after.0 - value) / variant.changes[0];
                change += (after.1 - before.1) / (variant.changes[0] - variant.changes[1]);
            }
            let delay_s = if miss == 0.0 { 0.0 } else { -miss / climb };
            let varied = variation + change + (drift + old - new) * delay_s;
            if !varied.iter().all(|it| it.is_finite()) {
                let cause =
                    "the run only touches its switch, where the partial derivatives are infinite";
                return Err(blame(force, points, cause.into()));
            }
            self.now.set(index, std::array::from_fn(|row| varied[row]));
        }
        Ok(())
    }
}
