//! What happens to a run on a switch: a new regime, perhaps a jump, perhaps the end.

use std::sync::Arc;

use super::evaluator::{blame, max_step_s};
use super::event_detector::direction;
use super::start::values_at;
use super::{MAX_CHATTER, Regime, Run, Stop};
use crate::force::Edge;
use crate::integrator::Node;
use crate::variations::SwitchCrossing;
use crate::{Context, Direction, Error, Jump, Occurrence, Side, Source};

impl Run {
    /// Whether a kink has already flipped there and back without a step.
    ///
    /// Its function then only touches zero, or stays there within rounding. A panel's does when the
    /// Sun passes through the axis of a wing.
    pub(super) fn is_touched_kink(&self, index: usize) -> bool {
        let (switch, source) = &self.system.switches[index];
        let flips = self.occurrences.iter().filter(|it| it.source == *source);
        switch.edge == Edge::Kink && flips.count() >= 2
    }

    /// Passes a switch whose zero is `miss_s` beyond the current node.
    pub(super) fn switch(&mut self, index: usize, miss_s: f64) -> Result<(), Error> {
        let (system, node) = (&self.system, &self.node);
        let (switch, source) = &system.switches[index];
        let (edge, source) = (switch.edge, *source);
        self.chatter += 1;
        if self.chatter > MAX_CHATTER + 2 * system.switches.len() {
            let problem = format!("the switch {:?} flips without end", switch.name);
            return Err(self.failure(problem, "keep its force from pushing it back to zero"));
        }

        let left = self.regime.sides[index];
        let direction = direction(system, left);
        let state = match edge {
            Edge::Cusp(_) | Edge::Kink => system.state(&node.coasted(miss_s, system.gm_km3_s2)),
            _ => system.state(node),
        };
        let name = switch.name.clone();
        self.occurrences.push(Occurrence {
            name,
            source,
            direction,
            state,
            jumped_to_km_s: None,
        });

        let (radius_km, speed_km_s) = node.scales(system.gm_km3_s2);
        match edge {
            Edge::Surface(body) => self.stop = Some(Stop::Impact(body)),
            Edge::Limit => self.stop = Some(Stop::Limit(switch.name.clone())),
            Edge::Cusp(side) if side == left => self.controller.leave_arc(node.elapsed_s),
            Edge::Cusp(_) => {
                self.on_cusp = true;
                self.controller
                    .enter_arc(node.elapsed_s, radius_km / speed_km_s);
            }
            Edge::Break | Edge::Kink => {}
        }
        let mut regime = Regime::clone(&self.regime);
        let arrival = self.node;
        let broken = match (edge, source) {
            (Edge::Break, Source::Switch { force, switch }) => Some((force, switch)),
            _ => None,
        };
        if let Some((force, switch)) = broken {
            self.jump(force, switch, direction, &mut regime)?;
        }
        regime.sides[index] = left.opposite();
        if let (Some((force, switch)), Some(variations)) = (broken, &mut self.variations) {
            let crossing = SwitchCrossing {
                system: &self.system,
                force,
                switch,
                direction,
                before: (&arrival, &self.regime),
                after: (&self.node, &regime),
            };
            variations.cross(&crossing, &mut self.workspace)?;
        }
        let points = &mut self.workspace.points;
        self.max_step_s = max_step_s(&self.system, &regime, &self.node, points)?;
        self.regime = Arc::new(regime);
        Ok(())
    }

    fn jump(
        &mut self,
        force: usize,
        switch: usize,
        direction: Direction,
        regime: &mut Regime,
    ) -> Result<(), Error> {
        let (system, node, workspace) = (&self.system, self.node, &mut self.workspace);
        let model = system.model.forces[force].as_ref();
        regime.spacecraft.mass_kg = node.mass_kg;
        let mut jump = Jump {
            velocity_km_s: node.velocity_km_s.into(),
            spacecraft: regime.spacecraft.clone(),
        };
        let arrival = jump.clone();
        let points = &mut workspace.points;
        node.fill(points);
        let context = Context {
            scene: system.scene_of(force, regime, points),
            lane: 0,
        };
        let outcome = model.jump(switch, direction, &context, &mut jump);
        outcome.map_err(|cause| blame(model, points, cause))?;
        if jump == arrival {
            return Ok(());
        }
        let mut orbit = system.state(&node).orbit();
        orbit.velocity_km_s = jump.velocity_km_s;
        orbit
            .check()
            .and(jump.spacecraft.check())
            .map_err(|error| blame(model, points, format!("after its jump, {error}").into()))?;

        let before = values_at(system, regime, workspace, &node, 0.0)?;
        let (velocity_km_s, mass_kg) = (jump.velocity_km_s.into(), jump.spacecraft.mass_kg);
        self.node = Node {
            perturbation_km_s2: node.perturbation_km_s2,
            ..Node::new(
                node.elapsed_s,
                node.position_km,
                velocity_km_s,
                mass_kg,
                system.gm_km3_s2,
            )
        };
        regime.spacecraft = jump.spacecraft;
        // A switch on the velocity or the mass may have been carried across its zero.
        let after = values_at(system, regime, workspace, &self.node, 0.0)?;
        for (side, (before, after)) in regime.sides.iter_mut().zip(before.into_iter().zip(after)) {
            if before != after {
                *side = Side::of(after);
            }
        }
        regime.jumps += 1;
        if let Some(occurrence) = self.occurrences.last_mut() {
            occurrence.jumped_to_km_s =
                Some(jump.velocity_km_s).filter(|new| *new != arrival.velocity_km_s);
        }
        Ok(())
    }
}
