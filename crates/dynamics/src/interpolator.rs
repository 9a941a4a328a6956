use std::fmt;

use crate::integrator::DenseOutput;
use crate::run::Workspace;
use crate::{Context, Error, ForceError, Trajectory};

/// Evaluates functions along a trajectory on each step's own polynomial: its dense output.
///
/// That is good to a metre or better in low orbit, and costs no force evaluations within a step. It suits
/// what needs very many states but not their last digits, such as a temperature.
pub struct Interpolator<'a> {
    trajectory: &'a Trajectory,
    workspace: Workspace,
    /// The curve that was used last, and the time at which its step starts.
    curve: Option<(f64, DenseOutput)>,
}

impl Trajectory {
    /// A cheap way to many approximate states.
    pub fn interpolator(&self) -> Interpolator<'_> {
        Interpolator {
            trajectory: self,
            workspace: Workspace::default(),
            curve: None,
        }
    }
}

impl Interpolator<'_> {
    /// A function of the context at a number of seconds from the epoch.
    pub fn evaluate<T>(
        &mut self,
        elapsed_s: f64,
        function: impl FnOnce(&Context<'_>) -> Result<T, ForceError>,
    ) -> Result<T, Error> {
        let system = &self.trajectory.system;
        let segment = self.trajectory.segment_at(elapsed_s)?;
        let start = &segment.start;
        if elapsed_s == start.elapsed_s {
            start.fill(&mut self.workspace.points);
        } else {
            let curve = match self
                .curve
                .filter(|(start_s, _)| *start_s == start.elapsed_s)
            {
                Some((_, curve)) => curve,
                None => self.trajectory.curve_of(segment, &mut self.workspace)?,
            };
            self.curve = Some((start.elapsed_s, curve));
            let (offset_s, points) = (elapsed_s - start.elapsed_s, &mut self.workspace.points);
            segment.with_curve(&curve).place(system, offset_s, points);
        }
        let scene = system.scene(&segment.regime.spacecraft, &[], &self.workspace.points);
        function(&Context { scene, lane: 0 })
            .map_err(|cause| Error::from_model("the function", elapsed_s, cause))
    }
}

impl fmt::Debug for Interpolator<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Interpolator")
            .field("trajectory", &self.trajectory)
            .finish_non_exhaustive()
    }
}
