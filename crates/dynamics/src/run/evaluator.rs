use fearless_simd::{Simd, dispatch};
use orbitrace_environment::time::seconds_of;

use super::{Regime, System};
use crate::force::{Batch, Points, Scene};
use crate::integrator::Node;
use crate::numeric::{LANES, Lanes, Real, Triple, Wide};
use crate::{Context, Error, ForceError, ForceModel};

const KM_PER_M: f64 = 1e-3;

/// Scratch space that lasts for a run, so that steps do not allocate.
#[derive(Default)]
pub(crate) struct Workspace {
    pub points: Points,
    /// Of each force, at the points of the last batch.
    pub accelerations_km_s2: Vec<Triple<Lanes>>,
    /// Of each function that the last search for zeros sampled.
    pub values: Vec<Lanes>,
    /// Of each force, whether its stated roughness stands in for the estimate of this step's error.
    pub vouched_for: Vec<bool>,
    pub force_evaluations: u64,
}

/// Evaluates the forces and their switches at the workspace's points.
pub(crate) struct Evaluator<'a> {
    pub system: &'a System,
    pub regime: &'a Regime,
    pub workspace: &'a mut Workspace,
    /// Whether the step is near a cusp, where errors are estimated more warily.
    pub between_cusps: bool,
}

impl System {
    #[inline(always)]
    pub(crate) fn scene_of<'a>(
        &'a self,
        force: usize,
        regime: &'a Regime,
        points: &'a Points,
    ) -> Scene<'a> {
        self.scene(
            &regime.spacecraft,
            &regime.sides[self.ranges[force].clone()],
            points,
        )
    }
}

#[cold]
pub(crate) fn blame(force: &dyn ForceModel, points: &Points, cause: ForceError) -> Error {
    Error::from_model(force.name(), points.elapsed_s(0), cause)
}

impl<'a> Evaluator<'a> {
    /// For any work but a new step, which alone needs to know of cusps.
    #[inline]
    pub fn new(system: &'a System, regime: &'a Regime, workspace: &'a mut Workspace) -> Self {
        Self {
            system,
            regime,
            workspace,
            between_cusps: false,
        }
    }

    /// The sum of the forces' accelerations, and of their mass rates, at all the points.
    #[inline(always)]
    pub fn perturbations<S: Simd>(&mut self, simd: S) -> Result<(Triple<Wide<S>>, Wide<S>), Error> {
        let Workspace {
            points,
            accelerations_km_s2,
            force_evaluations,
            ..
        } = self.workspace;
        let forces = &self.system.model.forces;
        accelerations_km_s2.resize(forces.len(), Triple::default());
        *force_evaluations += LANES as u64;
        let per_newton = Wide::splat(simd, KM_PER_M) / Wide::load(simd, &points.mass_kg);
        let mut sum_km_s2 = Triple::default().splat(simd);
        let mut sum_kg_s = Wide::splat(simd, 0.0);
        for (index, (force, slot)) in forces.iter().zip(accelerations_km_s2).enumerate() {
            let scene = self.system.scene_of(index, self.regime, points);
            let mut mass_rate_kg_s = Lanes::default();
            *slot = Triple::default();
            if let Err(cause) = force.force_batch(&Batch { scene }, slot, &mut mass_rate_kg_s) {
                return Err(blame(force.as_ref(), points, cause));
            }
            let acceleration_km_s2 = slot.load(simd) * per_newton;
            *slot = acceleration_km_s2.store();
            sum_km_s2 = sum_km_s2 + acceleration_km_s2;
            sum_kg_s = sum_kg_s + Wide::load(simd, &mass_rate_kg_s);
        }
        Ok((sum_km_s2, sum_kg_s))
    }

    /// The sum of the accelerations of the forces' outlines. It counts as no evaluation.
    #[inline(always)]
    pub fn outlines_km_s2<S: Simd>(&self, simd: S) -> Result<Triple<Wide<S>>, Error> {
        let points = &self.workspace.points;
        let mut sum_n = Triple::default().splat(simd);
        for (index, force) in self.system.model.forces.iter().enumerate() {
            let Some(outline) = force.outline() else {
                continue;
            };
            let scene = self.system.scene_of(index, self.regime, points);
            let (mut force_n, mut mass_rate_kg_s) = Default::default();
            if let Err(cause) =
                outline.force_batch(&Batch { scene }, &mut force_n, &mut mass_rate_kg_s)
            {
                return Err(blame(force.as_ref(), points, cause));
            }
            sum_n = sum_n + force_n.load(simd);
        }
        Ok(sum_n * (Wide::splat(simd, KM_PER_M) / Wide::load(simd, &points.mass_kg)))
    }

    /// The forces' sums at the first point alone.
    pub fn perturbation(&mut self) -> Result<(Triple<f64>, f64), Error> {
        self.workspace.force_evaluations += 1;
        let mut sum = (Triple::default(), 0.0);
        for force in 0..self.system.model.forces.len() {
            let (acceleration_km_s2, mass_rate_kg_s) = self.one_force(force, 0)?;
            sum = (sum.0 + acceleration_km_s2, sum.1 + mass_rate_kg_s);
        }
        Ok(sum)
    }

    /// Refuses a force that is not finite at one of the first `lanes` points, though the point is.
    pub fn check_forces(&self, lanes: usize) -> Result<(), Error> {
        let points = &self.workspace.points;
        for lane in (0..lanes).filter(|lane| points.position_km.lane(*lane).is_finite()) {
            for (index, force) in self.system.model.forces.iter().enumerate() {
                let (acceleration_km_s2, mass_rate_kg_s) = self.one_force(index, lane)?;
                if !(acceleration_km_s2.is_finite() && mass_rate_kg_s.is_finite()) {
                    let cause = "its force or mass rate is not finite";
                    return Err(blame(force.as_ref(), points, cause.into()));
                }
            }
        }
        Ok(())
    }

    pub fn one_force(&self, index: usize, lane: usize) -> Result<(Triple<f64>, f64), Error> {
        let force = self.system.model.forces[index].as_ref();
        let points = &self.workspace.points;
        let scene = self.system.scene_of(index, self.regime, points);
        let context = Context { scene, lane };
        let blame = |cause| blame(force, points, cause);
        let force_n = Triple::from(force.force_n(&context).map_err(blame)?);
        let mass_rate_kg_s = force.mass_rate_kg_s(&context).map_err(blame)?;
        Ok((force_n * (KM_PER_M / context.mass_kg()), mass_rate_kg_s))
    }
}

/// The longest step that the integrator's settings and every force allow, from a node on.
pub(super) fn max_step_s(
    system: &System,
    regime: &Regime,
    node: &Node,
    points: &mut Points,
) -> Result<f64, Error> {
    node.fill(points);
    let mut max_step_s = system
        .model
        .integrator
        .max_step
        .map_or(f64::INFINITY, seconds_of);
    for (index, force) in system.model.forces.iter().enumerate() {
        let scene = system.scene_of(index, regime, points);
        let blame = |cause| blame(force.as_ref(), points, cause);
        match force
            .max_step_s(&Context { scene, lane: 0 })
            .map_err(blame)?
        {
            step_s if step_s > 0.0 => max_step_s = max_step_s.min(step_s),
            _ => return Err(blame("its longest step is not above zero".into())),
        }
    }
    Ok(max_step_s)
}

/// Writes every switching function at the points, the central body's surface first.
pub(super) fn switch_values(
    system: &System,
    regime: &Regime,
    points: &Points,
    values: &mut [Lanes],
) -> Result<(), Error> {
    let radius_km2 = system.radius_km * system.radius_km;
    dispatch!(system.level(), simd =>
        values[0] = (points.position_km.load(simd).norm_squared() - radius_km2).store());
    for (index, (force, range)) in system.model.forces.iter().zip(&system.ranges).enumerate() {
        if !range.is_empty() {
            let scene = system.scene_of(index, regime, points);
            force
                .switch_batch(&Batch { scene }, &mut values[range.clone()])
                .map_err(|cause| blame(force.as_ref(), points, cause))?;
        }
    }
    Ok(())
}
