//! Values that a scenario states and that nothing in its run uses.

use crate::forces::drag;
use crate::{Scenario, keys};

impl Scenario {
    /// Whether this is one of the spacecraft's own parameters, and no force uses it.
    ///
    /// A program's own force may use anything.
    pub(crate) fn is_idle(&self, root: &keys::Root, name: &str) -> bool {
        match name {
            _ if !root.additions.forces.is_empty() => false,
            "srp_area_m2" if self.surface().has_own_area() => true,
            "cr" | "srp_area_m2" | "cd" | "drag_area_m2" => {
                !self.forces.all.iter().any(|it| it.uses(name))
            }
            _ => false,
        }
    }

    /// Warnings of what is varied or loaded in vain.
    pub(crate) fn idle_warnings(&self, root: &keys::Root) -> Vec<String> {
        let sigmas = self.covariance().map_or(&[][..], |it| &it.parameter_sigmas);
        let idle = sigmas.iter().filter(|(name, _)| self.is_idle(root, name));
        let mut warnings = Vec::from_iter(idle.map(|(name, _)| idle_warning(name)));
        if root.data.space_weather.is_some() && root.additions.forces.is_empty() {
            warnings.extend(self.drag().and_then(drag::idle_weather_warning));
        }
        warnings
    }

    /// Notes of coefficients whose force is off. They are no mistake, since an OPM holds them.
    pub(crate) fn idle_notes(&self, root: &keys::Root) -> Vec<String> {
        let mut notes = Vec::new();
        // By the area, since panels have a cr of 1 that nobody gave.
        if self.spacecraft.srp_area_m2 > 0.0 && self.is_idle(root, "cr") {
            notes.push("cr is given, but sunlight does not push without a [forces.srp] table");
        }
        if self.spacecraft.cd > 0.0 && self.is_idle(root, "cd") {
            notes.push("cd is given, but there is no drag without a [forces.drag] table");
        }
        notes.into_iter().map(String::from).collect()
    }
}

pub(crate) fn idle_warning(name: &str) -> String {
    format!("no force that is on uses {name}, so it changes nothing")
}
