//! What a run of the scenario shows about the script that it needs.

use std::collections::BTreeSet;

use hifitime::{Duration, Epoch};
use nalgebra::Vector3;
use orbitrace_dynamics::{Error, Event, Run, Source, State, Stop};
use orbitrace_environment::{Body, Quantity};
use orbitrace_scenario::Scenario;

use super::setting::System;
use super::{Draft, text};

/// GMAT's longest step is at most this share of the time in which the orbit turns by a radian.
/// Its interpolation is then good to a millimetre in low orbit.
const STEP_SHARE: f64 = 1.0 / 45.0;
const STEPS_S: [i128; 11] = [1, 2, 5, 10, 15, 20, 30, 60, 300, 900, 3600];
/// About a planet, a longer step could pass over a short eclipse.
const MAX_STEP_NEAR_PLANET_S: f64 = 60.0;
/// GMAT's Jacchia–Roberts fails if any trial step goes below 100 km.
const JACCHIA_ROBERTS_FLOOR_KM: f64 = 110.0;
/// Zeros of one function that are closer than this are the same zero.
const SAME_ZERO_S: f64 = 1e-3;

/// Times count from the epoch in the direction of the run, in the microseconds to which GMAT
/// rounds a stop.
pub(super) struct Survey {
    pub epoch: Epoch,
    pub is_backward: bool,
    pub span_us: i128,
    pub max_step_s: i128,
    /// The least and the greatest.
    pub masses_kg: [f64; 2],
    pub early_end: Option<EarlyEnd>,
}

/// An event, a re-entry or an impact that ends the run.
pub(super) struct EarlyEnd {
    /// As `Propagate` takes it.
    pub condition: String,
    /// From here on, the first time that the condition holds is the one that ends the run.
    pub watch_from_us: i128,
    pub expected_us: i128,
}

impl Survey {
    pub fn of(scenario: &Scenario, draft: &mut Draft) -> Result<Self, Error> {
        let mut run = scenario.start()?;
        let mut turn_s = turn_time_s(scenario, &run)?;
        let mut events = BTreeSet::new();
        while run.step()? {
            turn_s = turn_s.min(turn_time_s(scenario, &run)?);
            let found = run.occurrences().iter();
            let found = found.filter(|it| matches!(it.source, Source::Event(_)));
            events.extend(found.map(|it| it.name.clone()));
        }
        if let Some(Stop::Event(name)) = run.stop() {
            events.remove(name);
        }
        if !events.is_empty() {
            let detail = "the script lists no events, and looks only for one that ends the run";
            draft.depart("events", detail);
        }
        let mut limit_s = STEP_SHARE * turn_s;
        if scenario.orbit.center != Body::Sun {
            limit_s = limit_s.min(MAX_STEP_NEAR_PLANET_S);
        }
        let step_s = STEPS_S.into_iter().rfind(|it| *it as f64 <= limit_s);
        let masses_kg = [scenario.spacecraft.mass_kg, run.state().mass_kg];
        Ok(Self {
            epoch: scenario.orbit.epoch,
            is_backward: scenario.duration.is_negative(),
            span_us: microseconds(scenario.duration).abs(),
            max_step_s: step_s.unwrap_or(STEPS_S[0]),
            masses_kg: [
                masses_kg[0].min(masses_kg[1]),
                masses_kg[0].max(masses_kg[1]),
            ],
            early_end: early_end(scenario, &run, draft)?,
        })
    }

    /// 1 or −1, for the way in which time goes.
    pub fn sense(&self) -> i128 {
        if self.is_backward { -1 } else { 1 }
    }

    /// Negative for an epoch that lies behind the start.
    pub fn time_us(&self, epoch: Epoch) -> i128 {
        self.sense() * microseconds(epoch - self.epoch)
    }

    pub fn end_us(&self) -> i128 {
        self.early_end
            .as_ref()
            .map_or(self.span_us, |end| end.expected_us)
    }
}

pub(super) fn microseconds(duration: Duration) -> i128 {
    (duration.total_nanoseconds() + 500).div_euclid(1000)
}

/// The time in which the direction to the centre or to a third body could turn by a radian.
fn turn_time_s(scenario: &Scenario, run: &Run) -> Result<f64, Error> {
    let (state, timeline) = (run.state(), run.timeline());
    let constants = timeline.environment().constants();
    let about = |body: Body, place_km: Vector3<f64>| {
        let distance_km = (state.position_km - place_km).norm();
        let circular_km_s = (constants.gm_km3_s2(body) / distance_km).sqrt();
        distance_km / state.velocity_km_s.norm().max(circular_km_s)
    };
    let mut least_s = about(state.center, Vector3::zeros());
    for body in scenario.third_bodies() {
        let place_km = timeline.value(Quantity::Position(*body), state.elapsed_s)?;
        least_s = least_s.min(about(*body, place_km));
    }
    Ok(least_s)
}

fn early_end(scenario: &Scenario, run: &Run, draft: &mut Draft) -> Result<Option<EarlyEnd>, Error> {
    let last = run.state();
    let (condition, watch_from_s) = match (run.stop(), scenario.drag()) {
        (None | Some(Stop::Completed), _) => return Ok(None),
        (Some(Stop::Impact(body)), _) => {
            let radius_km = run.timeline().environment().constants().radius_km(*body);
            let body = text::body_name(*body);
            (format!("Sat.{body}.RMAG = {radius_km:?}"), 0.0)
        }
        (Some(Stop::Event(name)), _) => event_condition(scenario, name, &last)?,
        (Some(Stop::Limit(_)), Some(drag)) => {
            let mut altitude_km = drag.reentry_altitude_km();
            if drag.atmosphere().name() == "jacchia-roberts"
                && altitude_km < JACCHIA_ROBERTS_FLOOR_KM
            {
                altitude_km = JACCHIA_ROBERTS_FLOOR_KM;
                let detail = format!(
                    "the script stops at {altitude_km} km, because GMAT's Jacchia-Roberts fails \
                     on a step that reaches below 100 km"
                );
                draft.depart("reentry_altitude_km", detail);
            }
            (format!("Sat.Earth.Altitude = {altitude_km:?}"), 0.0)
        }
        (Some(stop), _) => return Err(unknown_stop(stop)),
    };
    Ok(Some(EarlyEnd {
        condition,
        watch_from_us: watch_from_s.abs().floor() as i128 * 1_000_000,
        expected_us: microseconds(last.epoch - scenario.orbit.epoch).abs(),
    }))
}

/// GMAT cannot tell a rising crossing from a falling one, and whether it passes a stop on which it
/// starts depends on rounding. So it is not asked to count: it watches from halfway between the
/// last two crossings.
fn event_condition(scenario: &Scenario, name: &str, last: &State) -> Result<(String, f64), Error> {
    let center = text::body_name(last.center);
    let climb = Event::new("", |it| Ok(it.position_km().dot(&it.velocity_km_s())));
    let (condition, crossing) = match name {
        "periapsis" => (format!("Sat.{center}.Periapsis"), climb),
        "apoapsis" => (format!("Sat.{center}.Apoapsis"), climb),
        "ascending-node" | "descending-node" => (
            format!("Sat.{}.Z = 0", System::inertial(scenario).name()),
            Event::new("", |it| Ok(it.position_km().z)),
        ),
        "altitude" => {
            let radius_km = last.position_km.norm();
            (
                format!("Sat.{center}.RMAG = {radius_km:.6}"),
                Event::new("", move |it| Ok(it.position_km().norm() - radius_km)),
            )
        }
        _ => return Err(unknown_stop(&Stop::Event(name.into()))),
    };
    let watcher = scenario.propagator.to_builder().event(crossing).build()?;
    let mut run = watcher.start(&scenario.orbit, &scenario.spacecraft, scenario.duration)?;
    let mut before_s = 0.0;
    while run.step()? {
        for found in run.occurrences().iter().filter(|it| it.name.is_empty()) {
            if (found.state.elapsed_s - last.elapsed_s).abs() > SAME_ZERO_S {
                before_s = found.state.elapsed_s;
            }
        }
    }
    Ok((condition, 0.5 * (before_s + last.elapsed_s)))
}

fn unknown_stop(stop: &Stop) -> Error {
    let problem = format!("the run is {stop}, which is no stopping condition of GMAT");
    Error::input(
        "duration",
        problem,
        "shorten the run so that it ends before that",
    )
}
