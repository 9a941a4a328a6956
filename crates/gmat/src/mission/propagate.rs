//! Carries out a Propagate command.

use hifitime::Epoch;
use orbitrace_environment::time::{duration_from_seconds, seconds_of};

use super::flight::Flight;
use super::propagation::Propagation;
use super::stopping::AT_THE_START_S;
use super::stride::Stride;
use super::{Command, Flow, Mission};
use crate::epoch::describe;
use crate::error::{Checked, refuse};
use crate::resource::Id;

/// A last step that is shorter than this joins the one before it.
pub(super) const SLIVER_S: f64 = 1e-6;

/// A command in progress. Its times count from its start, and are positive also going backward.
pub(super) struct Phase<'a> {
    pub propagation: &'a Propagation,
    pub sense: f64,
    starts: Vec<Epoch>,
    pub limit_s: f64,
}

impl Phase<'_> {
    /// Puts each spacecraft ahead of the command's time. The result is the largest lead.
    fn shift(&mut self, leads_s: &[f64]) -> f64 {
        for (start, lead_s) in self.starts.iter_mut().zip(leads_s) {
            *start += duration_from_seconds(self.sense * lead_s);
        }
        leads_s.iter().copied().fold(0.0, f64::max)
    }

    fn epochs(&self, time_s: f64) -> impl Iterator<Item = (Id, Epoch)> {
        let since = duration_from_seconds(self.sense * time_s);
        self.propagation
            .flown
            .iter()
            .zip(&self.starts)
            .map(move |((craft, _), start)| (*craft, *start + since))
    }
}

impl Mission {
    pub(super) fn propagate(
        &mut self,
        propagation: &Propagation,
        command: &Command,
    ) -> Checked<Flow> {
        let sense = if propagation.is_backward { -1.0 } else { 1.0 };
        let starts: Vec<_> = propagation
            .flown
            .iter()
            .map(|(craft, _)| self.sandbox.crafts[craft].epoch)
            .collect();
        let mut phase = Phase {
            propagation,
            sense,
            starts: starts.clone(),
            limit_s: self.time_limit_s(propagation, sense)?,
        };
        // GMAT begins with InitialStepSize only on a command's first pass.
        let mut is_first = self.seen.insert(command.number);
        let is_one_step = propagation.deadlines.is_empty() && propagation.crossings.is_empty();
        if is_one_step {
            phase.limit_s = self.stride(&phase, is_first, command)?.step_s;
        }
        self.sandbox.latest = Some(propagation.flown[0].0);
        self.take_off(&phase, 0.0, phase.limit_s)?;
        self.outputs
            .begin(&self.sandbox, &propagation.flown, sense, &mut self.budget)?;
        let (mut time_s, mut flow) = (0.0, Flow::Next);
        let mut met = self.met_at_the_start(&phase, command)?;
        while time_s < phase.limit_s && met.is_none() && flow == Flow::Next {
            let shares_drift = phase
                .epochs(0.0)
                .any(|(craft, _)| self.flights[&craft].thrust.shares_drift());
            let needs_steps = is_one_step || shares_drift || propagation.goes_apart();
            let Stride { step_s, leads_s } = match () {
                () if needs_steps || self.outputs.follows_steps(&self.sandbox) => {
                    self.stride(&phase, is_first, command)?
                }
                () if self.outputs.is_sampling() || !propagation.crossings.is_empty() => {
                    Stride::together(self.scan_s(&phase)?)
                }
                () => Stride::together(phase.limit_s),
            };
            let mut end_s = if time_s + step_s > phase.limit_s - SLIVER_S {
                phase.limit_s
            } else {
                time_s + step_s
            };
            // With several, one may end before the time that the others were sent to.
            let is_last_only = starts.len() == 1
                && propagation.crossings.is_empty()
                && !self.outputs.is_sampling();
            let early = self.reach(&phase, if is_last_only { end_s } else { time_s }, end_s)?;
            end_s = early.as_ref().map_or(end_s, |(early_s, _)| *early_s);
            match self.search(&phase, [time_s.max(AT_THE_START_S), end_s])? {
                Some((met_s, crossing)) => (end_s, met) = (met_s, Some(crossing)),
                None => flow = early.map_or(Flow::Next, |(_, reason)| Flow::Ended(reason)),
            }
            // The part of a step that leads to a stop is the same for all.
            let is_whole =
                met.is_none() && flow == Flow::Next && (is_one_step || end_s < phase.limit_s);
            if is_whole && !leads_s.is_empty() {
                let keep_s = time_s - phase.shift(&leads_s);
                if let Some((early_s, reason)) = self.reach(&phase, keep_s, end_s)? {
                    (end_s, flow) = (early_s, Flow::Ended(reason));
                }
            }
            self.sample_ephemerides(&phase, end_s)?;
            self.place(&phase, end_s)?;
            // GMAT shows the end of a single step only at the start of the next.
            self.outputs.step(
                &self.sandbox,
                &propagation.flown,
                !is_one_step,
                &mut self.budget,
            )?;
            (time_s, is_first) = (end_s, false);
            if shares_drift {
                propagation
                    .flown
                    .iter()
                    .for_each(|(craft, _)| self.land(*craft));
                self.take_off(&phase, time_s, step_s)?;
            }
        }
        for (&(craft, propagator), start) in propagation.flown.iter().zip(starts) {
            match is_one_step || self.has_known_steps(craft, propagator, time_s)? {
                true => self.sandbox.craft_mut(craft).round_flight(start),
                false => self.unsure_roundings += 1,
            }
            self.last_stops
                .insert(craft, met.and_then(|crossing| crossing.quantity));
        }
        Ok(flow)
    }

    /// Gives each spacecraft a flight, unless its last one can go on.
    fn take_off(&mut self, phase: &Phase<'_>, time_s: f64, expected_s: f64) -> Checked<()> {
        let expected_s = if phase.propagation.crossings.is_empty() {
            expected_s.min(phase.limit_s - time_s)
        } else {
            f64::INFINITY
        };
        for &(craft, propagator) in &phase.propagation.flown {
            let key = (propagator, phase.sense);
            if self
                .flights
                .get(&craft)
                .is_none_or(|flight| flight.key != key)
            {
                self.land(craft);
                let forces = self.forces(propagator)?;
                let (sandbox, budget) = (&self.sandbox, &mut self.budget);
                let edges = self.outputs.edges(sandbox, craft);
                let flight = Flight::new(sandbox, craft, key, &forces, edges, expected_s, budget)?;
                self.flights.insert(craft, flight);
            }
        }
        Ok(())
    }

    /// Integrates every spacecraft. If one cannot get there, the result is its last time and why.
    pub(super) fn reach(
        &mut self,
        phase: &Phase<'_>,
        keep_s: f64,
        end_s: f64,
    ) -> Checked<Option<(f64, String)>> {
        let mut early: Option<(f64, String)> = None;
        for (index, ((craft, goal), (_, keep))) in
            phase.epochs(end_s).zip(phase.epochs(keep_s)).enumerate()
        {
            let weather_ends = self.forces(phase.propagation.flown[index].1)?.weather_ends;
            if let Some(end) = weather_ends.filter(|end| goal > *end) {
                refuse!(
                    "the observed weather ends on {:.11}; set PredictedWeatherSource to CSSISpaceWeatherFile",
                    describe(end)
                );
            }
            let Some(flight) = self.flights.get_mut(&craft) else {
                continue;
            };
            if let Some((epoch, reason)) =
                flight.reach(goal, keep, &mut self.budget, &mut self.sandbox.remarks)?
            {
                let time_s = phase.sense * seconds_of(epoch - phase.starts[index]);
                let reason = format!(
                    "{} {reason} at {}",
                    self.sandbox.resources[craft].name,
                    describe(epoch)
                );
                early = early
                    .filter(|(earlier_s, _)| *earlier_s <= time_s)
                    .or(Some((time_s, reason)));
            }
        }
        Ok(early)
    }

    pub(super) fn place(&mut self, phase: &Phase<'_>, time_s: f64) -> Checked<()> {
        phase.epochs(time_s).try_for_each(|(craft, epoch)| {
            self.flights[&craft].place(&mut self.sandbox, craft, epoch)
        })
    }

    /// Adds the states of the files that have a step of their own.
    fn sample_ephemerides(&mut self, phase: &Phase<'_>, end_s: f64) -> Checked<()> {
        for (index, (craft, end)) in phase.epochs(end_s).enumerate() {
            while let Some((file, epoch)) = self.outputs.next_sample(craft, end) {
                self.budget.spend(1)?;
                self.place(phase, phase.sense * seconds_of(epoch - phase.starts[index]))?;
                self.outputs.sample(&self.sandbox, file)?;
            }
        }
        Ok(())
    }
}
