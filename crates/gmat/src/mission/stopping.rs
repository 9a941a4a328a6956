//! When a Propagate command ends.

use orbitrace_environment::time::seconds_of;

use super::propagate::{Phase, SLIVER_S};
use super::propagation::{Crossing, Deadline, Propagation};
use super::search::first_zero;
use super::{Command, Mission};
use crate::error::{Checked, refuse};
use crate::geometry::{Quantity, signed_deg};
use crate::value::Value;

/// A condition that is met this soon was already met at the start.
pub(super) const AT_THE_START_S: f64 = 1e-4;
/// An orbit that climbs and sinks by a smaller angle in radians has only rounding for apsides.
const LEVEL: f64 = 1e-10;

impl Mission {
    /// The time to the first of the conditions on the time.
    pub(super) fn time_limit_s(&self, propagation: &Propagation, sense: f64) -> Checked<f64> {
        let mut limit_s = f64::INFINITY;
        for (deadline, goal) in &propagation.deadlines {
            let ahead_s = sense
                * match (deadline, self.sandbox.evaluate(goal)?) {
                    (Deadline::Elapsed { unit_s }, goal) => unit_s * goal.number()?,
                    (Deadline::Date { craft, format }, goal) => {
                        let epoch = match goal {
                            Value::Text(text) => format.parse(&text)?,
                            days => format.epoch_of_days(days.number()?)?,
                        };
                        seconds_of(epoch - self.sandbox.crafts[craft].epoch)
                    }
                };
            if ahead_s > -SLIVER_S {
                limit_s = limit_s.min(ahead_s.clamp(0.0, f64::MAX));
            }
        }
        if limit_s.is_infinite()
            && propagation.crossings.is_empty()
            && !propagation.deadlines.is_empty()
        {
            refuse!(
                "the time to stop lies the other way, so GMAT would never end; going back needs both BackProp and an earlier time"
            );
        }
        Ok(limit_s)
    }

    /// A condition's distance from its goal, where the spacecraft now are.
    fn gap(&self, crossing: &Crossing) -> Checked<f64> {
        let gap = self.sandbox.value_of(&crossing.parameter)?.number()?
            - self.sandbox.number(&crossing.goal)?;
        Ok(if crossing.quantity.is_some_and(Quantity::is_cyclic) {
            signed_deg(gap)
        } else {
            gap
        })
    }

    fn gaps(&mut self, phase: &Phase<'_>, time_s: f64) -> Checked<Vec<f64>> {
        self.place(phase, time_s)?;
        phase
            .propagation
            .crossings
            .iter()
            .map(|crossing| self.gap(crossing))
            .collect()
    }

    /// GMAT leaves a periapsis, and the condition of the last stop. Otherwise it most often stays.
    pub(super) fn met_at_the_start<'a>(
        &mut self,
        phase: &Phase<'a>,
        command: &Command,
    ) -> Checked<Option<&'a Crossing>> {
        let crossings = &phase.propagation.crossings;
        if crossings.is_empty()
            || phase.limit_s < AT_THE_START_S
            || self.reach(phase, 0.0, AT_THE_START_S)?.is_some()
        {
            return Ok(None);
        }
        let (soon, now) = (self.gaps(phase, AT_THE_START_S)?, self.gaps(phase, 0.0)?);
        for ((crossing, now), soon) in crossings.iter().zip(now).zip(soon) {
            let slope = crossing.quantity.and_then(Quantity::apsis);
            // Opposite its goal an angle's gap jumps by a turn, which is no approach.
            let is_cyclic = crossing.quantity.is_some_and(Quantity::is_cyclic);
            let is_met = now.abs() < (soon - now).abs()
                && !(is_cyclic && now.abs() > 90.0)
                && slope.is_none_or(|it| it * phase.sense * (soon - now) > 0.0);
            let last_stop = crossing
                .parameter
                .craft()
                .and_then(|craft| *self.last_stops.get(&craft)?);
            if is_met
                && slope != Some(1.0)
                && (last_stop.is_none() || last_stop != crossing.quantity)
            {
                let warning = format!(
                    "{} holds at the start, so nothing moves; GMAT's rounding may take it on to the next time",
                    crossing.text
                );
                self.sandbox.remarks.warn_at(&command.place, &warning);
                return Ok(Some(crossing));
            }
        }
        Ok(None)
    }

    /// The first condition that is met between two times.
    pub(super) fn search<'a>(
        &mut self,
        phase: &Phase<'a>,
        [mut start_s, end_s]: [f64; 2],
    ) -> Checked<Option<(f64, &'a Crossing)>> {
        let crossings = &phase.propagation.crossings;
        if crossings.is_empty() || end_s <= start_s {
            return Ok(None);
        }
        let mut before = self.gaps(phase, start_s)?;
        while start_s < end_s {
            self.budget.spend(2)?;
            let scan_s = self.scan_s(phase)?;
            let stop_s = if start_s + 1.25 * scan_s >= end_s {
                end_s
            } else {
                start_s + scan_s
            };
            let middle_s = 0.5 * (start_s + stop_s);
            let (middle, after) = (self.gaps(phase, middle_s)?, self.gaps(phase, stop_s)?);
            let mut first: Option<(f64, &Crossing)> = None;
            for (index, crossing) in crossings.iter().enumerate() {
                let samples = [
                    (start_s, before[index]),
                    (middle_s, middle[index]),
                    (stop_s, after[index]),
                ];
                let slope = crossing
                    .quantity
                    .and_then(Quantity::apsis)
                    .map(|it| it * phase.sense);
                if slope.is_some() && samples.iter().all(|(_, gap)| gap.abs() < LEVEL) {
                    continue;
                }
                let mut gap = |time_s| self.place(phase, time_s).and_then(|()| self.gap(crossing));
                if let Some(zero_s) = first_zero(samples, slope, &mut gap)? {
                    first = first
                        .filter(|(earlier_s, _)| *earlier_s <= zero_s)
                        .or(Some((zero_s, crossing)));
                }
            }
            if first.is_some() {
                return Ok(first);
            }
            (start_s, before) = (stop_s, after);
        }
        Ok(None)
    }
}
