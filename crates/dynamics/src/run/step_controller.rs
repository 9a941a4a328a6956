/// Over this many time scales the fixed-point iteration converges too slowly to pay.
const MAX_TIME_SCALES: f64 = 2.5;
const SAFETY_FACTOR: f64 = 0.9;
/// A step may exceed its planned length by this much to reach a switch, using its safety margin.
pub(super) const STRETCH: f64 = 1.1;
const MAX_GROWTH_FACTOR: f64 = 3.0;

/// Step-size control.
///
/// Lengths are kept in units of the time scale r / √(v² + GM/r), which foresees most of their
/// change around an eccentric orbit.
pub(super) struct StepController {
    limit: f64,
    /// Set between a cusp and the next, where the steps are much shorter than elsewhere.
    arc: Option<CuspArc>,
    last_arc_s: f64,
}

struct CuspArc {
    start_s: f64,
    limit_outside: f64,
    /// The bound on a step with a flat end, once one has been rejected.
    flat_s: f64,
}

impl StepController {
    pub fn new() -> Self {
        Self {
            limit: 1.0,
            arc: None,
            last_arc_s: f64::INFINITY,
        }
    }

    pub fn between_cusps(&self) -> bool {
        self.arc.is_some()
    }

    /// The length to try, and how far to look ahead for switches.
    pub fn length_and_horizon_s(&self, scale_s: f64) -> (f64, f64) {
        // A step must not end just short of a cusp that it has not seen.
        let ahead = if self.arc.is_some() { 2.0 } else { STRETCH };
        (
            self.limit * scale_s,
            (ahead * self.limit).min(MAX_TIME_SCALES) * scale_s,
        )
    }

    /// The length to try after a rejection. `factor` would have brought the error to its bound.
    pub fn shorten_s(&mut self, length_s: f64, factor: f64, scale_s: f64) -> f64 {
        let factor = if factor > 0.0 {
            (SAFETY_FACTOR * factor).max(0.2)
        } else {
            0.5
        };
        self.limit = length_s * factor / scale_s;
        length_s * factor
    }

    pub fn max_flat_step_s(&self) -> f64 {
        self.arc.as_ref().map_or(f64::INFINITY, |arc| arc.flat_s)
    }

    /// The two ends of an arc are much alike, so what one has shown also holds for the other.
    pub fn bound_flat_steps(&mut self, length_s: f64) {
        if let Some(arc) = &mut self.arc {
            arc.flat_s = length_s;
        }
    }

    pub fn accept(&mut self, length_s: f64, factor: f64, scale_s: f64) {
        let suggested = SAFETY_FACTOR * factor * length_s / scale_s;
        // A step that a switch cut short says little about one many times as long.
        let informative = MAX_GROWTH_FACTOR * length_s >= self.limit * scale_s;
        if informative {
            self.limit = suggested
                .min(MAX_GROWTH_FACTOR * length_s / scale_s)
                .min(MAX_TIME_SCALES);
        }
    }

    pub fn enter_arc(&mut self, elapsed_s: f64, scale_s: f64) {
        self.arc.get_or_insert(CuspArc {
            start_s: elapsed_s,
            limit_outside: self.limit,
            flat_s: f64::INFINITY,
        });
        self.limit = self.limit.min((2.0 * self.last_arc_s).max(1.0) / scale_s);
    }

    pub fn leave_arc(&mut self, elapsed_s: f64) {
        if let Some(arc) = self.arc.take() {
            self.last_arc_s = (elapsed_s - arc.start_s).abs();
            self.limit = arc.limit_outside;
        }
    }
}

/// Watches for steps far shorter than any orbit needs, which would go on for hours.
#[derive(Default)]
pub(super) struct StallDetector {
    steps: u32,
    span_s: f64,
}

impl StallDetector {
    pub const STEPS: u32 = 2000;
    pub const STEP_S: f64 = 0.02;

    /// A step `is_forced` if a switch or a bound on the step cut it short.
    #[inline]
    pub fn is_stalled(&mut self, length_s: f64, is_forced: bool) -> bool {
        (self.steps, self.span_s) = (self.steps + 1, self.span_s + length_s.abs());
        if is_forced || self.span_s > f64::from(Self::STEPS) * Self::STEP_S {
            *self = Self::default();
        }
        self.steps > Self::STEPS
    }
}
