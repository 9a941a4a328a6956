//! The spacecraft's mass, its impulses and its burns.

use std::collections::{BTreeMap, BTreeSet};

use orbitrace_dynamics::Error;
use orbitrace_scenario::Scenario;
use orbitrace_thrust::{STANDARD_GRAVITY_M_S2, ThrustAxes};

use super::setting::System;
use super::survey::Survey;
use super::{Draft, text};

/// The manoeuvres that the run reaches. Each keeps its place in the scenario's list.
#[derive(Default)]
pub(super) struct Engines {
    /// By the time at which they are due.
    pub commands: BTreeMap<i128, Vec<String>>,
    impulses: BTreeSet<usize>,
    /// The sets of burns that are on together, since GMAT lights one `FiniteBurn` at a time.
    groups: BTreeSet<Vec<usize>>,
}

impl Engines {
    pub fn of(scenario: &Scenario, survey: &Survey, draft: &mut Draft) -> Self {
        let (manoeuvres, mut engines) = (scenario.manoeuvres(), Self::default());
        engines.add_impulses(scenario, survey);
        engines.add_burns(scenario, survey);

        let impulses = manoeuvres.impulses.iter().map(|it| it.epoch - survey.epoch);
        let burns = manoeuvres.burns.iter();
        let burns = burns.flat_map(|it| [it.start - survey.epoch, it.duration]);
        let mut times = impulses
            .chain(burns)
            .chain([scenario.duration, scenario.table().step()]);
        if times.any(|time| time.total_nanoseconds() % 1000 != 0) {
            draft.depart("times", "GMAT rounds each to a microsecond from the epoch");
        }
        engines
    }

    fn add_impulses(&mut self, scenario: &Scenario, survey: &Survey) {
        let mut impulses: Vec<_> = scenario.manoeuvres().impulses.iter().enumerate().collect();
        impulses.sort_by_key(|(_, impulse)| impulse.epoch);
        // A run passes an impulse at its earliest instant, and not one at its latest.
        let (mut reached, mut verb) = (0..survey.end_us(), "Maneuver");
        if survey.is_backward {
            impulses.reverse();
            (reached, verb) = (1..survey.end_us() + 1, "Maneuver BackProp");
        }
        for (index, impulse) in impulses {
            let time_us = survey.time_us(impulse.epoch);
            if reached.contains(&time_us) {
                self.impulses.insert(index);
                let command = format!("{verb} Impulse{}(Sat)", index + 1);
                self.commands.entry(time_us).or_default().push(command);
            }
        }
    }

    fn add_burns(&mut self, scenario: &Scenario, survey: &Survey) {
        let mut spans_us = Vec::new();
        for (index, burn) in scenario.manoeuvres().burns.iter().enumerate() {
            let [one, other] =
                [burn.start, burn.start + burn.duration].map(|it| survey.time_us(it));
            // GMAT refuses a thruster that has no direction.
            if burn.thrust_n.norm() > 0.0 {
                spans_us.push((index, one.min(other)..one.max(other)));
            }
        }
        let ends_us = spans_us.iter().flat_map(|(_, span)| [span.start, span.end]);
        let changes_us: BTreeSet<i128> = ends_us.map(|time_us| time_us.max(0)).collect();
        let mut lit = Vec::new();
        for time_us in changes_us.range(..survey.end_us()) {
            let now = spans_us.iter().filter(|(_, span)| span.contains(time_us));
            let now: Vec<usize> = now.map(|(index, _)| *index).collect();
            for (verb, group) in [("EndFiniteBurn", &lit), ("BeginFiniteBurn", &now)] {
                if !group.is_empty() {
                    self.groups.insert(group.clone());
                    let command = format!("{verb} {}(Sat)", group_name(group));
                    self.commands.entry(*time_us).or_default().push(command);
                }
            }
            lit = now;
        }
    }

    pub fn write(
        &self,
        scenario: &Scenario,
        survey: &Survey,
        draft: &mut Draft,
    ) -> Result<(), Error> {
        let (manoeuvres, mass_kg) = (scenario.manoeuvres(), scenario.spacecraft.mass_kg);
        if self.commands.is_empty() {
            draft.set_number("Sat", "DryMass", mass_kg);
            return Ok(());
        }
        let [least_kg, greatest_kg] = survey.masses_kg;
        // A power of two, so that the two parts add up to the whole exactly.
        let dry_kg = (0.5 * least_kg).log2().floor().exp2();
        draft.line("% A scenario has no dry mass: only the sum of this and the fuel counts.");
        draft.set_number("Sat", "DryMass", dry_kg);
        draft.set("Sat", "Tanks", "{Tank}");
        let burns: BTreeSet<usize> = self.groups.iter().flatten().copied().collect();
        if !burns.is_empty() {
            draft.set("Sat", "Thrusters", thruster_list(&burns));
        }
        draft.create("ChemicalTank", "Tank");
        draft.set_number("Tank", "FuelMass", mass_kg - dry_kg);
        // A cubic metre a kilogram, so that a backward run never fills it.
        draft.set_number("Tank", "Volume", greatest_kg.ceil());

        for index in &self.impulses {
            let (impulse, name) = (
                &manoeuvres.impulses[*index],
                format!("Impulse{}", index + 1),
            );
            draft.create("ImpulsiveBurn", &name);
            write_axes(scenario, &name, impulse.axes, draft)?;
            for (axis, change_m_s) in (1..).zip(&impulse.delta_v_m_s) {
                draft.set_number(&name, &format!("Element{axis}"), change_m_s / 1e3);
            }
            write_consumption(&name, "Isp", impulse.isp_s, draft);
        }
        for index in burns {
            let (burn, name) = (&manoeuvres.burns[index], thruster_name(index));
            draft.create("ChemicalThruster", &name);
            write_axes(scenario, &name, burn.axes, draft)?;
            for (axis, share) in (1..).zip(&burn.thrust_n.normalize()) {
                draft.set_number(&name, &format!("ThrustDirection{axis}"), *share);
            }
            draft.set_number(&name, "C1", burn.thrust_n.norm());
            write_consumption(&name, "K1", burn.isp_s, draft);
        }
        for group in &self.groups {
            draft.create("FiniteBurn", &group_name(group));
            draft.set(&group_name(group), "Thrusters", thruster_list(group));
        }
        Ok(())
    }
}

fn thruster_name(index: usize) -> String {
    format!("Thruster{}", index + 1)
}

fn thruster_list<'a>(indices: impl IntoIterator<Item = &'a usize>) -> String {
    let names: Vec<_> = indices.into_iter().map(|it| thruster_name(*it)).collect();
    format!("{{{}}}", names.join(", "))
}

fn group_name(group: &[usize]) -> String {
    let numbers: Vec<_> = group.iter().map(|index| (index + 1).to_string()).collect();
    format!("Burn{}", numbers.join("and"))
}

fn write_axes(
    scenario: &Scenario,
    name: &str,
    axes: ThrustAxes,
    draft: &mut Draft,
) -> Result<(), Error> {
    let local = match axes {
        ThrustAxes::Vnb => "VNB",
        // GMAT's LVLH has x along the radius and z along the normal.
        ThrustAxes::Ric => "LVLH",
        ThrustAxes::Inertial => {
            draft.set(name, "CoordinateSystem", System::inertial(scenario).name());
            return Ok(());
        }
        _ => {
            let problem = format!("GMAT has no {} axes", axes.name());
            return Err(Error::input("axes", problem, "use VNB, RIC or inertial"));
        }
    };
    draft.set(name, "CoordinateSystem", "Local");
    draft.set(name, "Origin", text::body_name(scenario.orbit.center));
    draft.set(name, "Axes", local);
    Ok(())
}

fn write_consumption(name: &str, isp_field: &str, isp_s: Option<f64>, draft: &mut Draft) {
    draft.set(name, "Tank", "{Tank}");
    draft.set(name, "DecrementMass", isp_s.is_some());
    if let Some(isp_s) = isp_s {
        draft.set_number(name, isp_field, isp_s);
        draft.set_number(name, "GravitationalAccel", STANDARD_GRAVITY_M_S2);
    }
}
