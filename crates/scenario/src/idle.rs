//! Values that a scenario states and that nothing in its run uses.

use orbitrace_drag::Weather;

use crate::{Scenario, keys};

impl Scenario {
    /// Whether this is one of the spacecraft's own parameters, and no built-in force uses it.
    pub(crate) fn is_idle(&self, root: &keys::Root, name: &str) -> bool {
        let has_light = root.forces.srp.is_some() || root.forces.earth_radiation.is_some();
        match name {
            "cr" => !has_light,
            "srp_area_m2" => !has_light || self.surface().has_own_area(),
            "cd" => self.drag().is_none(),
            "drag_area_m2" => self.drag().is_none_or(|it| it.surface().has_own_area()),
            _ => false,
        }
    }

    /// Warnings of what is varied or loaded in vain. A program's own force may use anything.
    pub(crate) fn idle_warnings(&self, root: &keys::Root) -> Vec<String> {
        if !root.additions.forces.is_empty() {
            return Vec::new();
        }
        let sigmas = self.covariance().map_or(&[][..], |it| &it.parameter_sigmas);
        let idle = sigmas.iter().filter(|(name, _)| self.is_idle(root, name));
        let mut warnings = Vec::from_iter(idle.map(|(name, _)| idle_warning(name)));
        let weather = self.drag().map(|it| it.atmosphere().weather());
        if root.data.space_weather.is_some()
            && weather.is_some_and(|it| it != Some(Weather::Observed))
        {
            warnings.push(
                "the file of space_weather is not used, since [forces.drag] has constant weather \
                 or the exponential model; remove one of the two"
                    .into(),
            );
        }
        warnings
    }

    /// Notes of coefficients whose force is off. They are no mistake, since an OPM holds them.
    pub(crate) fn idle_notes(&self, root: &keys::Root) -> Vec<String> {
        let mut notes = Vec::new();
        if !root.additions.forces.is_empty() {
            return notes;
        }
        // By the area, since panels have a cr of 1 that nobody gave.
        if self.spacecraft.srp_area_m2 > 0.0 && self.is_idle(root, "cr") {
            notes.push(
                "cr is given, but sunlight does not push without a [forces.srp] table".into(),
            );
        }
        if self.spacecraft.cd > 0.0 && self.is_idle(root, "cd") {
            notes.push("cd is given, but there is no drag without a [forces.drag] table".into());
        }
        notes
    }
}

pub(crate) fn idle_warning(name: &str) -> String {
    format!("no force that is on uses {name}, so it changes nothing")
}
