//! Everything that a script can read or change, at one point of its mission.

mod assignment;
mod condition;
mod craft;
mod evaluate;
mod expression;
mod functions;
mod load;
mod parameter;

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

use hifitime::Epoch;
use nalgebra::Vector3;
use orbitrace_environment::Body;

pub(crate) use assignment::{Assignment, Stage, call_of_function};
pub(crate) use condition::Condition;
pub(crate) use craft::Craft;
pub(crate) use expression::Expression;
pub(crate) use parameter::{BURN_TOTALS, Parameter, THRUSTER_OUTPUTS};

use crate::error::{Checked, Place, harmless};
use crate::geometry::{Globe, Motion, Sky, System, View, body_motion};
use crate::resource::{Id, Resources};

pub(crate) struct Sandbox {
    pub resources: Resources,
    pub crafts: BTreeMap<Id, Craft>,
    pub sky: Sky,
    /// The last change of velocity that each impulsive burn made, and the spacecraft that had it.
    pub fired: BTreeMap<Id, (Id, Vector3<f64>)>,
    /// The spacecraft whose epoch a body's own parameters take.
    pub latest: Option<Id>,
    pub remarks: Remarks,
    /// The steps that expressions have cost since the mission last counted them.
    pub work: Cell<u64>,
}

/// What the user must be told besides the results.
#[derive(Clone, Debug, Default)]
pub(crate) struct Remarks {
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
    /// The resources and commands that change no number.
    pub skipped: BTreeSet<String>,
    pub skipped_fields: BTreeSet<String>,
}

impl Remarks {
    pub fn note(&mut self, note: String) {
        add_once(&mut self.notes, &note);
    }

    /// Adds the one note on all that was skipped.
    pub fn note_skipped(&mut self) {
        let list =
            |names: &BTreeSet<String>| Vec::from_iter(names.iter().map(String::as_str)).join(", ");
        let fields = format!("the fields {}", list(&self.skipped_fields));
        let all = match (self.skipped.is_empty(), self.skipped_fields.is_empty()) {
            (true, true) => return,
            (true, false) => fields,
            (false, true) => list(&self.skipped),
            (false, false) => format!("{}, and {fields}", list(&self.skipped)),
        };
        self.note(format!(
            "Skipped, as they are for display or change no number here: {all}."
        ));
    }

    pub fn warn(&mut self, warning: &str) {
        add_once(&mut self.warnings, warning);
    }

    pub fn warn_at(&mut self, place: &Place, warning: &str) {
        self.warn(&format!("{}:{}: {warning}", place.file, place.line));
    }
}

fn add_once(list: &mut Vec<String>, text: &str) {
    let text = harmless(text);
    if !list.contains(&text) {
        list.push(text);
    }
}

impl Sandbox {
    /// A spacecraft's motion from the Earth, at its own epoch.
    pub fn geocentric(&self, craft: Id) -> Checked<Motion> {
        let craft = &self.crafts[&craft];
        Ok(craft.motion + self.body_at(craft.center, craft.epoch)?)
    }

    /// A body's motion from the Earth.
    pub fn body_at(&self, body: Body, epoch: Epoch) -> Checked<Motion> {
        let (timeline, elapsed_s) = self.sky.at(epoch);
        body_motion(&timeline, body, elapsed_s)
    }

    /// A spacecraft's motion from a body.
    pub fn motion_about(&self, craft: Id, body: Body) -> Checked<Motion> {
        let own = &self.crafts[&craft];
        if own.center == body {
            return Ok(own.motion);
        }
        Ok(self.geocentric(craft)? - self.body_at(body, own.epoch)?)
    }

    /// Looks from the Earth, at a spacecraft's epoch.
    pub fn view<T>(&self, craft: Id, look: impl FnOnce(&View<'_>) -> Checked<T>) -> Checked<T> {
        let (timeline, elapsed_s) = self.sky.at(self.crafts[&craft].epoch);
        look(&View {
            timeline: &timeline,
            elapsed_s,
            spacecraft: &|other| self.geocentric(other),
        })
    }

    pub fn motion_in(&self, craft: Id, system: &System) -> Checked<Motion> {
        self.view(craft, |view| system.express(self.geocentric(craft)?, view))
    }

    pub fn globe(&self, system: &System) -> Option<Globe<'_>> {
        system.origin.body().map(|body| Globe {
            body,
            environment: self.sky.environment(),
            flattening: self.resources.body(body).number("Flattening"),
        })
    }
}
