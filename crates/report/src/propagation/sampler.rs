//! When to sample a run so that its plots are smooth.
//!
//! Times here are distances from the epoch, so they grow on a backward run too.

use std::collections::VecDeque;

use orbitrace_dynamics::{Error, Occurrence, State};
use orbitrace_environment::{Body, Quantity, Timeline};

/// Nothing that is plotted turns by more than this from one sample to the next.
const TURN_RAD: f64 = 5.0_f64.to_radians();
/// The first step into a penumbra, which is some half a degree across.
const PENUMBRA_SHARE: f64 = 0.02;
/// Samples lie this far to each side of a switch, so that a jump is drawn as one.
const BESIDE_S: f64 = 1e-3;
/// A run gets this many samples, however little happens in it.
const MIN_SAMPLES: f64 = 1000.0;
/// Near the start, steps grow by this share, since an impact may end the run long before its time.
const GROWTH: f64 = 0.01;
/// Its multiples fall evenly between whole numbers, and never repeat.
const GOLDEN_RATIO: f64 = 1.618_033_988_749_895;

pub(super) struct Sampler {
    duration_s: f64,
    last_s: f64,
    next_s: f64,
    phase: f64,
    /// The times ahead that must have a sample, in order.
    marks_s: VecDeque<f64>,
}

impl Sampler {
    pub fn new(duration_s: f64) -> Self {
        Self {
            duration_s: duration_s.abs(),
            last_s: 0.0,
            next_s: 0.0,
            phase: 0.0,
            marks_s: VecDeque::new(),
        }
    }

    /// Asks for samples at what a step has passed.
    pub fn mark(&mut self, occurrences: &[Occurrence]) {
        for occurrence in occurrences {
            let time_s = occurrence.state.elapsed_s.abs();
            match &*occurrence.name {
                "periapsis" | "apoapsis" => self.marks_s.push_back(time_s),
                _ => self.marks_s.extend([time_s - BESIDE_S, time_s + BESIDE_S]),
            }
        }
        self.marks_s.make_contiguous().sort_by(f64::total_cmp);
    }

    /// The time of the next sample, if that is within a step.
    pub fn next_within(&mut self, [start_s, end_s]: [f64; 2]) -> Option<f64> {
        // A force's switch and the page's own event may mark the same edge.
        let passed = |mark_s: &mut f64| *mark_s < start_s.max(self.last_s + 0.5 * BESIDE_S);
        while self.marks_s.pop_front_if(passed).is_some() {}
        let mark_s = self.marks_s.front().copied().unwrap_or(f64::INFINITY);
        Some(self.next_s.min(mark_s)).filter(|time_s| *time_s < end_s)
    }

    /// A factor from 2 to 4 on the time between samples, for when only their envelope is kept.
    ///
    /// It varies, or the samples would keep missing a peak in the same way for many orbits.
    pub fn stretch(&mut self) -> f64 {
        self.phase = (self.phase + GOLDEN_RATIO).fract();
        2.0 + 2.0 * self.phase
    }

    /// Notes a sample, the time in which things turn by a radian there, and when a penumbra began.
    pub fn sampled(&mut self, time_s: f64, radian_s: f64, penumbra_since_s: Option<f64>) {
        let mut step_s = TURN_RAD * radian_s;
        if let Some(since_s) = penumbra_since_s {
            // A grazing pass takes far longer than one straight through.
            step_s = step_s.min((PENUMBRA_SHARE * step_s).max(0.25 * (time_s - since_s)));
        }
        let step_s = step_s
            .min(self.duration_s / MIN_SAMPLES)
            .min((GROWTH * time_s).max(GROWTH * step_s));
        self.last_s = time_s;
        self.next_s = (time_s + step_s.max(BESIDE_S)).max(time_s.next_up());
    }
}

/// The shortest time in which the orbit, or the direction to one of some bodies, turns by a radian.
pub(super) fn radian_s(state: &State, bodies: &[Body], timeline: &Timeline) -> Result<f64, Error> {
    let gm_km3_s2 = timeline.environment().constants().gm_km3_s2(state.center);
    let radius_km = state.position_km.norm();
    let circular_km_s = (gm_km3_s2 / radius_km).sqrt();
    let mut radian_s = radius_km / state.velocity_km_s.norm().max(circular_km_s);
    for quantity in bodies.iter().copied().map(Quantity::Position) {
        let distance_km = (state.position_km - timeline.value(quantity, state.elapsed_s)?).norm();
        let speed_km_s = (state.velocity_km_s - timeline.rate(quantity, state.elapsed_s)?).norm();
        radian_s = radian_s.min(distance_km / speed_km_s);
    }
    Ok(radian_s)
}

/// The time in which a body turns by a radian.
pub(super) fn spin_radian_s(body: Body, timeline: &Timeline) -> Result<f64, Error> {
    Ok(timeline.rate(Quantity::Spin(body), 0.0)?.x.abs().recip())
}
