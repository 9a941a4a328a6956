//! Checks the inputs of a run, and finds the side of each switch at its start.

use super::evaluator::{blame, switch_values};
use super::{Evaluator, Regime, System, Workspace};
use crate::force::Edge;
use crate::integrator::Node;
use crate::numeric::Lanes;
use crate::{Error, Orbit, Propagator, Side, Source, Spacecraft};

const MAX_DURATION_S: f64 = 1000.0 * 365.25 * 86_400.0;
/// A switch that is exactly zero at the start takes the side that it had this long before.
const LOOK_BACK_S: f64 = 1e-6;

pub(super) fn start(
    propagator: &Propagator,
    orbit: &Orbit,
    spacecraft: &Spacecraft,
    end_s: f64,
    workspace: &mut Workspace,
) -> Result<(System, Regime, Node), Error> {
    orbit.check()?;
    spacecraft.check()?;
    Error::require(
        "duration",
        end_s,
        end_s.abs() <= MAX_DURATION_S,
        "at most 1000 years",
    )?;
    let mut system = System::new(propagator, orbit, end_s);
    Error::require_positive("gm_km3_s2", system.gm_km3_s2, "a GM above zero")?;
    Error::require_positive("radius_km", system.radius_km, "a radius above zero")?;
    let depth_km = system.radius_km - orbit.position_km.norm();
    if depth_km > 0.0 {
        return Err(Error::input(
            "position_km",
            format!(
                "the orbit starts {depth_km:.3} km below the surface of {}",
                orbit.center
            ),
            format!(
                "measure it from the centre, in km; the radius is {} km",
                system.radius_km
            ),
        ));
    }
    let (position_km, velocity_km_s) = (orbit.position_km.into(), orbit.velocity_km_s.into());
    let mut node = Node::new(
        0.0,
        position_km,
        velocity_km_s,
        spacecraft.mass_kg,
        system.gm_km3_s2,
    );

    for (force, model) in system.model.clone().forces.iter().enumerate() {
        let context = system.context(spacecraft, &node, &mut workspace.points);
        model
            .check(&context)
            .map_err(|cause| blame(model.as_ref(), context.scene.points, cause))?;
        let switches = model.switches(&context).into_iter().zip(0..);
        let warnings = model.warnings(&context);
        let roughness = model.roughness_km_s18(&context);
        let roughness =
            roughness.map_err(|cause| blame(model.as_ref(), context.scene.points, cause))?;
        system.rough_forces.extend(roughness.map(|_| force));
        let first = system.switches.len();
        system.warnings.extend(warnings);
        system
            .switches
            .extend(switches.map(|(it, switch)| (it, Source::Switch { force, switch })));
        system.ranges.push(first..system.switches.len());
    }
    let mut regime = Regime {
        sides: vec![Side::Positive; system.switches.len()],
        spacecraft: spacecraft.clone(),
        jumps: 0,
    };
    let now = values_at(&system, &regime, workspace, &node, 0.0)?;
    let before = values_at(
        &system,
        &regime,
        workspace,
        &node,
        -system.sense() * LOOK_BACK_S,
    )?;
    for (index, (switch, _)) in system.switches.iter().enumerate().skip(1) {
        regime.sides[index] = Side::of(if now[index] == 0.0 {
            before[index]
        } else {
            now[index]
        });
        if let (Edge::Surface(body), Side::Negative) = (switch.edge, regime.sides[index]) {
            let problem = format!("the orbit starts inside {body}");
            return Err(Error::input(
                "position_km",
                problem,
                "start above its surface",
            ));
        }
        if let (Edge::Limit, Side::Negative) = (switch.edge, regime.sides[index]) {
            let problem = format!("the orbit starts beyond the limit {:?}", switch.name);
            return Err(Error::input("position_km", problem, "start within it"));
        }
    }

    // Evaluating everything once finds a missing ephemeris before the first step.
    let context = system.context(spacecraft, &node, &mut workspace.points);
    for event in &system.model.events {
        event.value(&context)?;
    }
    let mut evaluator = Evaluator::new(&system, &regime, workspace);
    evaluator.check_forces(1)?;
    node.perturbation_km_s2 = evaluator.perturbation()?.0;
    Ok((system, regime, node))
}

/// Each switching function, a moment's coasting away from a node.
pub(super) fn values_at(
    system: &System,
    regime: &Regime,
    workspace: &mut Workspace,
    node: &Node,
    offset_s: f64,
) -> Result<Vec<f64>, Error> {
    let state = [
        node.position_km + node.velocity_km_s * offset_s,
        node.velocity_km_s,
    ];
    workspace
        .points
        .set_all([node.elapsed_s, offset_s], state, node.mass_kg);
    let mut values = vec![Lanes::default(); system.switches.len()];
    switch_values(system, regime, &workspace.points, &mut values)?;
    Ok(values.iter().map(|lanes| lanes.0[0]).collect())
}
