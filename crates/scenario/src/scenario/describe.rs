//! The models and data of a scenario, in words.

use std::collections::BTreeSet;
use std::sync::Arc;

use hifitime::Epoch;
use orbitrace_environment::Body;
use orbitrace_environment::time::{TimeError, describe_duration, format_epoch, seconds_of};
use orbitrace_spacecraft::Shape;

use super::Scenario;
use crate::forces::{Force, Lines, earth_radiation, srp};

impl Scenario {
    /// The bodies whose mass or size the run depends on.
    #[doc(hidden)]
    pub fn bodies(&self) -> BTreeSet<Body> {
        let center = self.orbit.center;
        let sun = self.uses_sunlight().then_some(Body::Sun);
        let planet = self.planet_light().and_then(|light| light.body);
        let (pulling, shading) = (self.third_bodies(), self.shadow().bodies(center));
        let others = pulling.iter().chain(shading).copied();
        others.chain(sun).chain(planet).chain([center]).collect()
    }

    /// The manoeuvres, models and data of the run, each as a label and a line for people to read.
    ///
    /// The wording may change from release to release.
    #[doc(hidden)]
    pub fn description(&self) -> Result<Vec<(&'static str, String)>, TimeError> {
        let (environment, center) = (self.propagator.environment(), self.orbit.center);
        let constants = environment.constants();
        let mut lines = Lines::from_iter(self.notes.iter().map(|note| ("note", note.clone())));
        lines.extend(self.describe_manoeuvres()?);
        let forces = self.propagator.forces();
        let forces: String = forces.map(|force| format!(", {}", force.name())).collect();
        lines.push(("forces", format!("point mass of {center}{forces}")));
        let (central, others) = self.forces.all.split_at(self.forces.central_count);
        let describe = |force: &Arc<dyn Force>| force.describe(environment, &self.spacecraft);
        lines.extend(central.iter().flat_map(describe));
        if self.uses_sunlight() {
            let (flux_w_m2, au_km) = (self.radiation.sunlight.flux_w_m2, constants.au_km());
            lines.push(("sunlight", format!("{flux_w_m2} W/m² at {au_km} km")));
        }
        if let Some(light) = self.planet_light() {
            lines.push(("planet light", earth_radiation::describe(light, center)));
        }
        lines.push(("spacecraft", self.describe_spacecraft()));
        lines.extend(others.iter().flat_map(describe));
        let shadow = srp::describe_shadow(self.shadow(), center, constants);
        lines.push(("shadow", shadow));
        let (conventions, ephemeris) = (environment.conventions(), environment.ephemeris_name());
        let text = format!(
            "{}; ephemeris {}",
            conventions.name(),
            ephemeris.escape_debug()
        );
        lines.push(("conventions", text));
        if let Some(parameters) = self.earth_orientation() {
            let name = parameters.name().escape_debug();
            lines.push(match parameters.last_observed_day() {
                Some(day) => ("EOP", format!("{name}; observed until {day}")),
                None => ("EOP", format!("{name}; predictions only")),
            });
        }
        Ok(lines)
    }

    /// The description and the constants of each body, as the lines of a text summary.
    #[doc(hidden)]
    pub fn model_text(&self) -> Result<String, TimeError> {
        let (constants, mut text) = (self.propagator.environment().constants(), String::new());
        for (label, line) in self.description()? {
            text += &format!("{label:<13}{line}\n");
        }
        for body in self.bodies() {
            let (gm_km3_s2, radius_km) = (constants.gm_km3_s2(body), constants.radius_km(body));
            text += &format!("  {body:<11}GM {gm_km3_s2} km³/s², radius {radius_km} km\n");
        }
        Ok(text)
    }

    pub(super) fn uses_sunlight(&self) -> bool {
        self.solar_pressure().is_some() || self.planet_light().is_some()
    }

    fn describe_manoeuvres(&self) -> Result<Lines, TimeError> {
        let scale = self.scale;
        let stamp = |epoch: Epoch| format_epoch(epoch, scale).map(|it| format!("{it} {scale}"));
        let isp = |isp_s: Option<f64>| isp_s.map(|it| format!(", Isp {it} s")).unwrap_or_default();
        let mut lines = Lines::new();
        for impulse in &self.manoeuvres.impulses {
            let text = format!(
                "{}: {:?} m/s, {}{}",
                stamp(impulse.epoch)?,
                impulse.delta_v_m_s.as_slice(),
                impulse.axes.name(),
                isp(impulse.isp_s)
            );
            lines.push(("impulse", text));
        }
        for burn in &self.manoeuvres.burns {
            let text = format!(
                "{}: {:?} N for {}, {}{}",
                stamp(burn.start)?,
                burn.thrust_n.as_slice(),
                describe_duration(seconds_of(burn.duration)),
                burn.axes.name(),
                isp(burn.isp_s)
            );
            lines.push(("burn", text));
        }
        Ok(lines)
    }

    fn describe_spacecraft(&self) -> String {
        let craft = &self.spacecraft;
        let shape = match self.surface.shape() {
            Shape::Sphere if craft.srp_area_m2 == 0.0 => String::new(),
            Shape::Sphere => format!(
                "; a sphere of {} m² with Cr {}",
                craft.srp_area_m2, craft.cr
            ),
            Shape::Panels(panels) => format!(
                "; {} flat faces, {}, with Cr {}",
                panels.len(),
                self.surface.attitude_provider().name(),
                craft.cr
            ),
        };
        format!("{} kg{shape}", craft.mass_kg)
    }
}
