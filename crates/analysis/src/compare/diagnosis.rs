//! Tries each simple cause on the differences, and names one only if it leaves almost nothing over.

use nalgebra::Vector3;
use orbitrace_formats::Record;

use super::align::Pair;
use super::{Sample, motion, shapes};

/// Enough to tell the shapes apart.
const MAX_SAMPLES: usize = 400;
/// The share of the difference that a cause may leave unexplained.
pub(super) const MAX_RESIDUAL_SHARE: f64 = 0.03;

/// The likely cause of a difference.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Diagnosis {
    /// Its kind and its size.
    pub cause: Cause,
    /// The same for people, with what to check.
    pub message: String,
}

/// What would turn A into B.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Cause {
    /// B is now where A will be so much later.
    #[non_exhaustive]
    TimeOffset { seconds: f64 },
    /// A rotation by the bias between GCRF and EME2000.
    FrameBias,
    /// Any other rotation: along its axis, and as long as its angle.
    #[non_exhaustive]
    Rotation { vector_rad: [f64; 3] },
    /// B's central body has so much more GM.
    #[non_exhaustive]
    Gm { change_km3_s2: f64 },
    /// The two differ by this at the start, and the rest follows.
    #[non_exhaustive]
    InitialState { position_m: f64, velocity_m_s: f64 },
    /// A file's epochs have too few digits.
    RoundedEpochs,
}

impl Cause {
    /// A name for programs.
    pub fn name(&self) -> &'static str {
        match self {
            Self::TimeOffset { .. } => "time-offset",
            Self::FrameBias => "frame-bias",
            Self::Rotation { .. } => "rotation",
            Self::Gm { .. } => "gm",
            Self::InitialState { .. } => "initial-state",
            Self::RoundedEpochs => "rounded-epochs",
        }
    }
}

/// The samples that a cause has to explain.
pub(super) struct Evidence<'a> {
    pub pair: &'a Pair,
    pub samples: Vec<&'a Sample>,
    pub gm_km3_s2: f64,
    /// A smaller difference may be rounding.
    pub floor_km: f64,
    pub has_velocity: bool,
}

impl Evidence<'_> {
    /// The distance between two states. A velocity counts as the way it makes in a radian of orbit.
    pub fn distance_km(&self, first: &Record, second: &Record) -> f64 {
        let radian_s = first.position().norm() / first.velocity().norm();
        let speed_km_s = (first.velocity() - second.velocity()).norm();
        let carried_km = if self.has_velocity {
            speed_km_s * radian_s
        } else {
            0.0
        };
        (first.position() - second.position())
            .norm()
            .hypot(carried_km)
    }

    /// The share of the difference that is left, if B is what `model` makes of each state of A.
    pub fn residual_share(&self, model: impl Fn(&Sample) -> Option<Record>) -> Option<f64> {
        let mut squares = [0.0; 2];
        for sample in &self.samples {
            let [a, b] = &sample.states;
            squares[0] += self.distance_km(&model(sample)?, b).powi(2);
            squares[1] += self.distance_km(a, b).powi(2);
        }
        Some((squares[0] / squares[1]).sqrt())
    }

    pub fn explains(&self, model: impl Fn(&Sample) -> Option<Record>) -> bool {
        self.residual_share(model)
            .is_some_and(|share| share < MAX_RESIDUAL_SHARE)
    }

    /// A state so much later, in axes that have meanwhile turned about z at `spin_rad_s`.
    pub fn advanced(&self, state: &Record, seconds: f64, spin_rad_s: f64) -> Option<Record> {
        let later = state.coasted(self.gm_km3_s2, seconds)?;
        Some(shapes::turned(
            &later,
            Vector3::z() * (-spin_rad_s * seconds),
        ))
    }

    /// The time by which the second state is ahead of the first, if that is under a quarter of an orbit.
    pub fn lead_s(&self, [a, b]: &[Record; 2], spin_rad_s: f64) -> Option<f64> {
        let mut lead_s = 0.0;
        for _ in 0..8 {
            let moved = self.advanced(a, lead_s, spin_rad_s)?;
            let velocity = moved.velocity() - Vector3::z().cross(&moved.position()) * spin_rad_s;
            lead_s += (b.position() - moved.position()).dot(&velocity) / velocity.norm_squared();
        }
        (lead_s.abs() * a.velocity().norm() < 1.6 * a.position().norm()).then_some(lead_s)
    }
}

pub(super) fn diagnose(pair: &Pair, samples: &[Sample]) -> Option<Diagnosis> {
    let length_m = |sample: &Sample| Vector3::from(sample.position_m).norm();
    let rms_m =
        (samples.iter().map(|it| length_m(it).powi(2)).sum::<f64>() / samples.len() as f64).sqrt();
    let sharp: Vec<_> = samples
        .iter()
        .filter(|it| it.interpolation_error_m < MAX_RESIDUAL_SHARE * rms_m)
        .collect();
    let [a_m, b_m] = pair.files.each_ref().map(|file| file.format.rounding_m());
    let floor_km = (1e-12 * samples[0].states[0].position().norm()).max(2e-3 * a_m.max(b_m));
    if 2 * sharp.len() < samples.len() || rms_m < 1e3 * floor_km {
        return None;
    }
    let count = sharp.len().min(MAX_SAMPLES);
    let evidence = Evidence {
        pair,
        samples: (0..count)
            .map(|it| sharp[it * (sharp.len() - 1) / (count - 1).max(1)])
            .collect(),
        gm_km3_s2: pair.environment.constants().gm_km3_s2(pair.center),
        floor_km,
        has_velocity: samples[0].velocity_m_s.is_some(),
    };
    // The more particular a cause, the earlier it is tried. Any cause would fit one or two states.
    let causes = [
        shapes::rounded_epochs,
        motion::biased_start,
        shapes::time_offset,
        shapes::rotation,
        motion::other_gm,
        motion::initial_state,
    ];
    let general = || {
        causes
            .iter()
            .filter(|_| count > 2)
            .find_map(|cause| cause(&evidence))
    };
    shapes::frame_bias(&evidence).or_else(general)
}
