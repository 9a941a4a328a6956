//! Measures what a run's models leave out, so that the run can warn of it.

use hifitime::Epoch;

use crate::run::{DenseStep, System, Workspace};
use crate::{Context, Error, ForceError};

/// Something that the models leave out and that acts only at times, such as a third body's shadow.
///
/// It is sampled on the steps that were taken, so it costs no force evaluation and moves no step.
pub trait Omission: Send + Sync {
    /// What is missing at a point.
    fn sample(&self, context: &Context<'_>) -> Result<OmissionSample, ForceError>;

    /// The warning for a run that met it, unless that was too little to matter.
    fn warning(&self, total: &OmissionTotal) -> Option<String>;
}

/// What is missing at a point.
#[derive(Clone, Copy, Debug)]
pub struct OmissionSample {
    /// From 0 where nothing is missing to 1 where the effect is at its full.
    pub share: f64,
    /// The size of the acceleration that is missing.
    pub acceleration_m_s2: f64,
    /// The time for which these values hold, above zero.
    pub valid_s: f64,
}

/// The integrals of the samples over a run.
#[derive(Clone, Copy, Debug, Default)]
pub struct OmissionTotal {
    /// When the run first met it.
    pub first: Option<Epoch>,
    /// The integral of the share.
    pub full_effect_s: f64,
    /// The integral of the acceleration.
    pub delta_v_m_s: f64,
}

/// The progress of one omission along a run.
#[derive(Clone, Copy, Default)]
pub(crate) struct OmissionTracker {
    /// The size of the elapsed time at which the next sample is due.
    due_s: f64,
    /// How many jumps of the state came before the last sample, and whether anything was missing.
    jumps: u64,
    is_missing: bool,
    pub total: OmissionTotal,
}

impl OmissionTracker {
    /// Takes the samples that are due within a step.
    pub fn follow(
        &mut self,
        omission: &dyn Omission,
        system: &System,
        workspace: &mut Workspace,
        step: DenseStep<'_>,
    ) -> Result<(), Error> {
        let segment = step.segment;
        // A forecast that nothing will be missing does not outlast an impulse.
        if std::mem::replace(&mut self.jumps, segment.regime.jumps) != self.jumps
            && !self.is_missing
        {
            self.due_s = segment.start.elapsed_s.abs();
        }
        while self.due_s < segment.end_s.abs() {
            let elapsed_s = system.sense() * self.due_s;
            let (points, offset_s) = (&mut workspace.points, elapsed_s - segment.start.elapsed_s);
            step.place(system, offset_s, points);
            let scene = system.scene(&segment.regime.spacecraft, &[], points);
            let sample = (omission.sample(&Context { scene, lane: 0 }))
                .map_err(|cause| Error::from_model("a check of the models", elapsed_s, cause))?;
            self.is_missing = sample.share > 0.0;
            if self.is_missing {
                let span_s = sample.valid_s.min(system.end_s.abs() - self.due_s);
                let total = &mut self.total;
                total.first = total.first.or(Some(system.timeline.epoch_at(elapsed_s)));
                total.full_effect_s += sample.share * span_s;
                total.delta_v_m_s += sample.acceleration_m_s2 * span_s;
            }
            self.due_s += sample.valid_s;
        }
        Ok(())
    }
}
