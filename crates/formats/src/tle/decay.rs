//! Follows SGP4 from a TLE's epoch, since past a decay it gives plausible states again.

use nalgebra::Vector3;
use sgp4::{MinutesSinceEpoch, Prediction, ResonanceState, WGS72};

use super::Tle;

/// Several times what the osculating perigee varies by within a revolution.
const LOW_PERIGEE_KM: f64 = 100.0;
/// The Moon moves a perigee with a period of two weeks.
const MAX_STRIDE_MIN: f64 = 2880.0;
/// The drag polynomial keeps an orbit underground from some time until over twice that time.
const MAX_STRIDE_SHARE: f64 = 0.125;
/// Steps as shares of radius over speed. The finer finds the least height to 200 m.
const STEP_RAD: f64 = 0.2;
const LOW_STEP_RAD: f64 = 0.02;
const MIN_STEP_MIN: f64 = 0.1;

/// The first time at which SGP4 has no orbit.
pub(super) struct Decay {
    pub minutes: f64,
    /// What SGP4 does there, as the end of a sentence about it.
    pub cause: String,
}

#[derive(Clone)]
struct Sample {
    minutes: f64,
    state: Prediction,
    /// It spares integrating from the epoch each time.
    resonance: Option<ResonanceState>,
}

impl Sample {
    fn has_low_perigee(&self) -> bool {
        let gm_km3_s2 = WGS72.ae.powi(3) * (WGS72.ke / 60.0).powi(2);
        let [position, velocity] = [self.state.position, self.state.velocity].map(Vector3::from);
        let momentum = position.cross(&velocity);
        let eccentricity = (velocity.cross(&momentum) / gm_km3_s2 - position.normalize()).norm();
        momentum.norm_squared() / gm_km3_s2 / (1.0 + eccentricity) < WGS72.ae + LOW_PERIGEE_KM
    }

    fn step_min(&self, angle_rad: f64) -> f64 {
        let [position, velocity] = [self.state.position, self.state.velocity].map(Vector3::from);
        (angle_rad * position.norm() / velocity.norm() / 60.0).max(MIN_STEP_MIN)
    }
}

impl Tle {
    /// The state at a time from the epoch, if SGP4 has an orbit all the way there.
    pub(super) fn follow(&self, end_min: f64) -> Result<Prediction, Decay> {
        let (span_min, sign) = (end_min.abs(), end_min.signum());
        // SGP4's limit on the eccentricity can be met on just a part of the last revolution.
        let last_revolution_min = span_min - self.period_min;
        let mut sample = self.sample(0.0, self.model.initial_state())?;
        while sample.minutes.abs() < span_min {
            let done_min = sample.minutes.abs();
            let after = |step_min: f64| {
                self.sample(sign * (done_min + step_min).min(span_min), sample.resonance)
            };
            if sample.has_low_perigee() {
                sample = after(sample.step_min(LOW_STEP_RAD))?;
                continue;
            }
            let step_min = sample.step_min(STEP_RAD);
            let stride_min = (MAX_STRIDE_SHARE * done_min)
                .max(self.period_min)
                .min(MAX_STRIDE_MIN)
                .min(last_revolution_min - done_min);
            let strides_min = std::iter::successors(Some(stride_min), |it| Some(it / 2.0));
            let clear = strides_min
                .take_while(|it| *it > step_min)
                .find_map(|it| after(it).ok().filter(|next| !next.has_low_perigee()));
            sample = clear.map_or_else(|| after(step_min), Ok)?;
        }
        Ok(sample.state)
    }

    fn sample(&self, minutes: f64, mut resonance: Option<ResonanceState>) -> Result<Sample, Decay> {
        let decay = |cause: String| Decay { minutes, cause };
        let state = self
            .model
            .propagate_from_state(MinutesSinceEpoch(minutes), resonance.as_mut(), true)
            .map_err(|error| match error {
                sgp4::Error::NegativeSemiLatusRectum { .. } => "has no ellipse".into(),
                _ => "takes the eccentricity out of its range".into(),
            })
            .map_err(decay)?;
        let mut numbers = state.position.iter().chain(&state.velocity);
        let cause = if !numbers.all(|it| it.is_finite()) {
            "gives no finite state"
        } else if Vector3::from(state.position).norm() < WGS72.ae {
            "goes under the surface"
        } else if self.drag.has_doubled_height(minutes) {
            "has doubled the orbit's height by a drag term that runs away"
        } else {
            return Ok(Sample {
                minutes,
                state,
                resonance,
            });
        };
        Err(decay(cause.into()))
    }
}
