//! An ephemeris with other epochs, or with the velocities that it lacked.

use hifitime::{Duration, Epoch, TimeUnits};

use crate::{Ephemeris, Result};

/// About 4 GB in memory.
const MAX_STATES: i128 = 50_000_000;

impl Ephemeris {
    /// Replaces the states with evenly spaced ones, and the ends of each segment.
    ///
    /// The result is the largest likely error of a position, in km.
    pub fn resample(&mut self, step: Duration) -> Result<f64> {
        Ok(self.resample_with_errors(step)?[0])
    }

    /// The same, with the largest likely errors of a position in km and of a velocity in km/s.
    #[doc(hidden)]
    pub fn resample_with_errors(&mut self, step: Duration) -> Result<[f64; 2]> {
        let Some([origin, end]) = self.span() else {
            return Ok([0.0; 2]);
        };
        let step_ns = step.total_nanoseconds();
        if step_ns <= 0 || (end - origin).total_nanoseconds() / step_ns > MAX_STATES {
            refuse!(
                "the step is not positive, or gives over {MAX_STATES} states; give a longer one"
            );
        }
        let (mut worst_km, mut worst_km_s) = (0.0, 0.0);
        self.segments.retain_mut(|segment| {
            let Some([start, stop]) = segment.span() else {
                return false;
            };
            let index = |epoch: Epoch| (epoch - origin).total_nanoseconds() / step_ns;
            let grid = (index(start - 2.microseconds())..=index(stop) + 1)
                .map(|it| origin + Duration::from_total_nanoseconds(it * step_ns));
            let mut estimates: Vec<_> = grid.filter_map(|epoch| segment.state_at(epoch)).collect();
            // An end that only rounding keeps off the grid is already there.
            let is_new = |end: Epoch, near: Option<&crate::Estimate>| {
                near.is_none_or(|it| (it.record.epoch - end).abs() > 2.microseconds())
            };
            if is_new(start, estimates.first()) {
                estimates.splice(..0, segment.state_at(start));
            }
            if is_new(stop, estimates.last()) {
                estimates.extend(segment.state_at(stop));
            }
            worst_km = estimates
                .iter()
                .map(|it| it.error_km)
                .fold(worst_km, f64::max);
            segment.records = estimates.iter().map(|it| it.record).collect();
            if segment.has_velocity {
                let errors_km_s = estimates.iter().map(|it| it.velocity_error_km_s);
                worst_km_s = errors_km_s.fold(worst_km_s, f64::max);
            } else {
                segment
                    .records
                    .iter_mut()
                    .for_each(|it| it.velocity_km_s = [0.0; 3]);
            }
            (segment.usable, segment.interpolation) = (None, None);
            !segment.records.is_empty()
        });
        Ok([worst_km, worst_km_s])
    }

    /// Gives the segments that have only positions their slopes as velocities.
    ///
    /// A segment of one position is left out. The result is the largest likely error, in km/s.
    pub fn derive_velocities(&mut self) -> f64 {
        let mut worst_km_s: f64 = 0.0;
        self.segments
            .retain(|it| it.has_velocity || it.records.len() > 1);
        for segment in self.segments.iter_mut().filter(|it| !it.has_velocity) {
            let estimates = segment
                .records
                .iter()
                .filter_map(|it| segment.state_at(it.epoch));
            let estimates: Vec<_> = estimates.collect();
            worst_km_s = estimates
                .iter()
                .map(|it| it.velocity_error_km_s)
                .fold(worst_km_s, f64::max);
            segment.records = estimates.iter().map(|it| it.record).collect();
            segment.has_velocity = true;
        }
        worst_km_s
    }
}
