use std::ops::Range;
use std::sync::Arc;

use fearless_simd::Level;
use orbitrace_environment::Timeline;

use crate::force::{Points, Scene};
use crate::integrator::Node;
use crate::omission::OmissionTracker;
use crate::propagator::Model;
use crate::{
    Context, Dependence, Error, ForceError, Method, Orbit, Propagator, Side, Source, Spacecraft,
    State, Switch,
};

/// The equations of one run. They stay as they are from its first step on.
pub(crate) struct System {
    pub model: Arc<Model>,
    level: Level,
    pub timeline: Timeline,
    pub gm_km3_s2: f64,
    pub radius_km: f64,
    pub end_s: f64,
    /// The surface of the central body, and then each force's switches.
    pub switches: Vec<(Switch, Source)>,
    /// Where each force's switches are in that list.
    pub ranges: Vec<Range<usize>>,
    /// The indices of the forces that state their roughness.
    pub rough_forces: Vec<usize>,
    /// Whether any force has an outline.
    pub has_outlines: bool,
    /// The widest that any force has.
    pub dependence: Dependence,
    /// Of the forces.
    pub warnings: Vec<String>,
}

/// What holds still between two switches.
#[derive(Clone)]
pub(crate) struct Regime {
    pub sides: Vec<Side>,
    /// Its mass is out of date: that of the node counts.
    pub spacecraft: Spacecraft,
    /// How many jumps of the state came before.
    pub jumps: u64,
}

impl System {
    pub fn new(propagator: &Propagator, orbit: &Orbit, end_s: f64) -> Self {
        let Propagator { model, level } = propagator.clone();
        let (environment, center) = (model.environment.clone(), orbit.center);
        Self {
            gm_km3_s2: environment.constants().gm_km3_s2(center),
            radius_km: environment.constants().radius_km(center),
            timeline: Timeline::new(environment, center, orbit.epoch, [0.0, end_s]),
            end_s,
            switches: vec![(Switch::surface(center), Source::Surface)],
            ranges: Vec::new(),
            rough_forces: Vec::new(),
            has_outlines: model.forces.iter().any(|force| force.outline().is_some()),
            dependence: (model.forces.iter().map(|force| force.dependence()))
                .fold(Dependence::Position, Ord::max),
            warnings: Vec::new(),
            model,
            level,
        }
    }

    #[inline(always)]
    pub fn level(&self) -> Level {
        self.level
    }

    #[inline(always)]
    pub fn tolerance(&self) -> f64 {
        self.model.integrator.tolerance
    }

    #[inline(always)]
    pub fn method(&self) -> Method {
        self.model.integrator.method
    }

    /// 1 going forward, −1 going backward.
    #[inline(always)]
    pub fn sense(&self) -> f64 {
        if self.end_s < 0.0 { -1.0 } else { 1.0 }
    }

    #[inline(always)]
    pub fn scene<'a>(
        &'a self,
        spacecraft: &'a Spacecraft,
        sides: &'a [Side],
        points: &'a Points,
    ) -> Scene<'a> {
        Scene {
            timeline: &self.timeline,
            level: self.level(),
            backward: self.end_s < 0.0,
            spacecraft,
            sides,
            points,
        }
    }

    /// The context of a node, for a caller that has no switches of its own.
    pub fn context<'a>(
        &'a self,
        spacecraft: &'a Spacecraft,
        node: &Node,
        points: &'a mut Points,
    ) -> Context<'a> {
        node.fill(points);
        Context {
            scene: self.scene(spacecraft, &[], points),
            lane: 0,
        }
    }

    /// Puts a state of this run in every lane.
    pub fn place(&self, state: &State, points: &mut Points) -> Result<(), Error> {
        Error::require_within(state.elapsed_s, [0.0, self.end_s])?;
        let vectors = [state.position_km.into(), state.velocity_km_s.into()];
        points.set_all([state.elapsed_s, 0.0], vectors, state.mass_kg);
        Ok(())
    }

    pub fn evaluate<T>(
        &self,
        spacecraft: &Spacecraft,
        state: &State,
        points: &mut Points,
        function: impl FnOnce(&Context<'_>) -> Result<T, ForceError>,
    ) -> Result<T, Error> {
        self.place(state, points)?;
        let scene = self.scene(spacecraft, &[], points);
        function(&Context { scene, lane: 0 })
            .map_err(|cause| Error::from_model("the function", state.elapsed_s, cause))
    }

    pub fn warnings(&self, trackers: &[OmissionTracker]) -> Vec<String> {
        let omissions = self.model.omissions.iter().zip(trackers);
        self.warnings
            .iter()
            .cloned()
            .chain(self.timeline.warning())
            .chain(omissions.filter_map(|(omission, tracker)| omission.warning(&tracker.total)))
            .collect()
    }

    pub fn state(&self, node: &Node) -> State {
        State {
            epoch: self.timeline.epoch_at(node.elapsed_s),
            elapsed_s: node.elapsed_s,
            center: self.timeline.center(),
            position_km: node.position_km.into(),
            velocity_km_s: node.velocity_km_s.into(),
            mass_kg: node.mass_kg,
        }
    }
}
