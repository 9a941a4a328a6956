//! A spacecraft in flight, and the ways in which a script sets its state.

use std::collections::BTreeMap;

use hifitime::Epoch;
use nalgebra::Vector3;
use orbitrace_environment::Body;
use orbitrace_environment::time::{duration_from_seconds, seconds_of};

use super::Sandbox;
use crate::epoch::{DAY_S, DateFormat, J2000_DAYS};
use crate::error::{Checked, Fault, Place, problem};
use crate::geometry::{Motion, StateType, System};
use crate::resource::{Id, Resource};

#[derive(Clone, Debug)]
pub(crate) struct Craft {
    pub epoch: Epoch,
    /// Where its elapsed time counts from.
    pub start: Epoch,
    /// How far GMAT's rounding has taken its count of days from `epoch`.
    rounding_s: f64,
    pub center: Body,
    pub motion: Motion,
    /// Its own copies of its tanks and thrusters.
    pub hardware: BTreeMap<Id, Resource>,
    /// The finite burns that are on.
    pub burning: Vec<Id>,
    /// The elements that were given before the mission. Their system may be named after them.
    pub given: Vec<(&'static str, f64, Place)>,
}

impl Craft {
    /// With GMAT's default epoch and state.
    pub fn new() -> Self {
        let epoch = DateFormat::TAI_DAYS
            .epoch_of_days(J2000_DAYS)
            .unwrap_or_default();
        Self {
            epoch,
            start: epoch,
            rounding_s: 0.0,
            center: Body::Earth,
            motion: Motion::new(
                Vector3::new(7100.0, 0.0, 1300.0),
                Vector3::new(0.0, 7.35, 1.0),
            ),
            hardware: BTreeMap::new(),
            burning: Vec::new(),
            given: Vec::new(),
        }
    }

    /// The epoch as GMAT counts it for the elapsed time.
    pub fn clock(&self) -> Epoch {
        self.epoch + duration_from_seconds(self.rounding_s)
    }

    /// GMAT adds each Propagate to a double of days, which rounds by up to 0.3 µs.
    ///
    /// That decides whether `While Sat.ElapsedDays < 1` has one more pass after 1440 minutes.
    pub fn round_flight(&mut self, start: Epoch) {
        let start_days = DateFormat::A1_DAYS.days(start);
        let flown_days = seconds_of(self.epoch - start) / DAY_S;
        self.rounding_s += ((start_days + flown_days) - start_days - flown_days) * DAY_S;
    }
}

impl Sandbox {
    pub fn craft_mut(&mut self, craft: Id) -> &mut Craft {
        self.crafts.entry(craft).or_insert_with(Craft::new)
    }

    pub fn total_mass_kg(&self, craft: Id) -> f64 {
        let tanks = self.resources[craft].list("Tanks").iter();
        let tanks = tanks.filter_map(|name| {
            self.crafts[&craft]
                .hardware
                .get(&self.resources.find(name)?)
        });
        self.resources[craft].number("DryMass") + tanks.map(|it| it.number("FuelMass")).sum::<f64>()
    }

    pub fn own_system(&self, craft: Id) -> Checked<System> {
        System::named(
            &self.resources,
            self.resources[craft].text("CoordinateSystem"),
        )
    }

    /// Gives each spacecraft its hardware and the state that was written for it.
    pub fn launch(&mut self) -> Vec<Fault> {
        let (mut waiting, mut faults) = (Vec::new(), Vec::new());
        for (&id, craft) in &mut self.crafts {
            let names = ["Tanks", "Thrusters"].map(|field| self.resources[id].list(field));
            let items = names
                .into_iter()
                .flatten()
                .filter_map(|name| self.resources.find(name));
            craft.hardware = items
                .map(|item| (item, self.resources[item].clone()))
                .collect();
            craft.start = craft.epoch;
            waiting.extend((!craft.given.is_empty()).then_some(id));
        }
        // A state may be given from another spacecraft, which must then have its own first.
        while let Some(&first) = waiting.first() {
            let is_ready = |id: &Id| {
                let mut others = self.own_system(*id).into_iter();
                others.all(|system| system.spacecraft().all(|other| !waiting.contains(&other)))
            };
            let Some(index) = waiting.iter().position(is_ready) else {
                let problem =
                    problem!("the state is given in a system that depends on it; use another");
                faults.push(self.resources[first].blame("CoordinateSystem", problem));
                break;
            };
            faults.extend(self.take_given(waiting.remove(index)).err());
        }
        faults
    }

    fn take_given(&mut self, craft: Id) -> Result<(), Fault> {
        let given = std::mem::take(&mut self.craft_mut(craft).given);
        let system = self.own_system(craft);
        let system =
            system.map_err(|problem| self.resources[craft].blame("CoordinateSystem", problem))?;
        let Some((.., last_place)) = given.last() else {
            return Ok(());
        };
        self.set_elements(craft, &system, &given, last_place)
            .map_err(|problem| {
                // The library's message starts with its own name for the element at fault.
                let is_named = |name: &str| problem.0.starts_with(&name.to_lowercase());
                let named = given.iter().rfind(|(name, ..)| is_named(name));
                problem.at(named.map_or(last_place, |(.., place)| place))
            })
    }

    /// Changes some elements of one state type, and keeps its others.
    pub fn set_elements(
        &mut self,
        craft: Id,
        system: &System,
        given: &[(&str, f64, Place)],
        place: &Place,
    ) -> Checked<()> {
        let displayed = StateType::named(self.resources[craft].text("DisplayStateType"));
        let has_all =
            |kind: &StateType| given.iter().all(|(name, ..)| kind.position(name).is_some());
        let kind = displayed
            .into_iter()
            .chain(StateType::all())
            .find(has_all)
            .ok_or_else(|| {
                let names: Vec<_> = given.iter().map(|(name, ..)| *name).collect();
                problem!(
                    "no state type has all of {}; give the elements of one",
                    names.join(", ")
                )
            })?;
        let is_given = |name: &str| given.iter().any(|(other, ..)| *other == name);
        let mut elements = match kind.names().all(is_given) {
            true => [0.0; 6],
            false => kind.elements(self.motion_in(craft, system)?, self.globe(system))?,
        };
        for (index, name) in kind.names().enumerate() {
            if let Some((_, value, _)) = given.iter().rfind(|(other, ..)| *other == name) {
                elements[index] = *value;
            }
        }
        let is_at_odds = kind == StateType::Keplerian && (elements[0] < 0.0) != (elements[1] > 1.0);
        if is_at_odds && !(is_given("SMA") && is_given("ECC")) {
            elements[0] = -elements[0];
            self.remarks
                .warn_at(place, "as in GMAT, SMA changes its sign to suit ECC");
        }
        let motion = kind.motion(elements, self.globe(system))?;
        let (center, motion) = self.view(craft, |view| {
            let motion = system.to_inertial(motion, view)?;
            Ok(match system.origin.body() {
                Some(body) => (body, motion),
                None => (Body::Earth, motion + system.origin.motion(view)?),
            })
        })?;
        let craft = self.craft_mut(craft);
        (craft.center, craft.motion) = (center, motion);
        Ok(())
    }

    /// As in GMAT, the spacecraft keeps its place from the Earth, and not from its own centre.
    pub fn set_epoch(&mut self, craft: Id, epoch: Epoch) -> Checked<()> {
        let motion = self.geocentric(craft)?;
        let craft = self.craft_mut(craft);
        (craft.epoch, craft.center, craft.motion) = (epoch, Body::Earth, motion);
        craft.rounding_s = 0.0;
        Ok(())
    }
}
