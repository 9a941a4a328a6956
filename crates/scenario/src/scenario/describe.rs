//! The models and data of a scenario, in words.

use std::collections::BTreeSet;

use hifitime::Epoch;
use orbitrace_albedo_pressure::LightModel;
use orbitrace_drag::Weather;
use orbitrace_environment::Body;
use orbitrace_environment::time::{TimeError, describe_duration, format_epoch, seconds_of};
use orbitrace_gravity::{MeanPole, TideSystem};
use orbitrace_spacecraft::Shape;

use super::Scenario;

type Lines = Vec<(&'static str, String)>;

impl Scenario {
    /// The bodies whose mass or size the run depends on.
    #[doc(hidden)]
    pub fn bodies(&self) -> BTreeSet<Body> {
        let center = self.orbit.center;
        let sun = self.uses_sunlight().then_some(Body::Sun);
        let planet = self.planet_light().and_then(|light| light.body);
        let others = self.third_bodies.iter().chain(self.shadow().bodies(center));
        others
            .copied()
            .chain(sun)
            .chain(planet)
            .chain([center])
            .collect()
    }

    /// The manoeuvres, models and data of the run, each as a label and a line for people to read.
    ///
    /// The wording may change from release to release.
    #[doc(hidden)]
    pub fn description(&self) -> Result<Vec<(&'static str, String)>, TimeError> {
        let (environment, center) = (self.propagator.environment(), self.orbit.center);
        let mut lines = Lines::from_iter(self.notes.iter().map(|note| ("note", note.clone())));
        lines.extend(self.describe_manoeuvres()?);
        let forces = self.propagator.forces();
        let forces: String = forces.map(|force| format!(", {}", force.name())).collect();
        lines.push(("forces", format!("point mass of {center}{forces}")));
        self.describe_gravity(&mut lines);
        self.describe_light(&mut lines);
        lines.push(("spacecraft", self.describe_spacecraft()));
        self.describe_drag(&mut lines);
        lines.push(("shadow", self.describe_shadow()));
        let conventions = environment.conventions().name();
        let ephemeris = environment.ephemeris_name().escape_debug();
        lines.push((
            "conventions",
            format!("{conventions}; ephemeris {ephemeris}"),
        ));
        if let Some(parameters) = self.earth_orientation() {
            let name = parameters.name().escape_debug();
            lines.push((
                "EOP",
                match parameters.last_observed_day() {
                    Some(day) => format!("{name}; observed until {day}"),
                    None => format!("{name}; predictions only"),
                },
            ));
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
        self.solar_pressure.is_some() || self.planet_light().is_some()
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

    fn describe_gravity(&self, lines: &mut Lines) {
        let pole = |is_on, mean_pole| match (is_on, mean_pole) {
            (false, _) => "without the pole tide",
            (true, MeanPole::Secular) => "with the pole tide about the secular pole",
            (true, _) => "with the pole tide",
        };
        if let Some(harmonics) = &self.gravity.harmonics {
            let field = harmonics.field();
            let text = format!(
                "{} {}x{}, {}{}; GM {} km³/s², reference radius {} km",
                field.name().escape_debug(),
                harmonics.degree(),
                harmonics.order(),
                field
                    .tide_system()
                    .map_or("tide system unknown", TideSystem::name),
                if harmonics.is_time_variable() {
                    ", time-variable"
                } else {
                    ""
                },
                field.gm_km3_s2(),
                field.radius_km(),
            );
            lines.push(("field", text));
        }
        if let Some(tides) = &self.gravity.solid_tides {
            let pole = pole(tides.has_pole_tide(), tides.mean_pole());
            lines.push(("solid tides", format!("IERS 2010, {pole}")));
        }
        if let Some(tides) = &self.gravity.ocean_tides {
            let name = tides.model_name().escape_debug();
            let (degree, order) = (tides.degree(), tides.order());
            let pole = pole(tides.has_pole_tide(), tides.mean_pole());
            let text = format!("{name} {degree}x{order}, {pole}");
            lines.push(("ocean tides", text));
        }
        if let Some(relativity) = &self.gravity.relativity {
            let terms: Vec<_> = relativity.terms().collect();
            lines.push(("relativity", terms.join(", ")));
        }
    }

    fn describe_light(&self, lines: &mut Lines) {
        if self.uses_sunlight() {
            let flux_w_m2 = self.radiation.sunlight.flux_w_m2;
            let au_km = self.propagator.environment().constants().au_km();
            lines.push(("sunlight", format!("{flux_w_m2} W/m² at {au_km} km")));
        }
        if let Some(light) = self.planet_light() {
            let values = match &light.model {
                LightModel::Grid(grid) => format!("; {}", grid.name().escape_debug()),
                model if model.is_uniform() => format!(
                    "; albedo {}, infrared {} W/m²",
                    light.albedo, light.infrared_w_m2
                ),
                _ => String::new(),
            };
            let text = format!(
                "{}, of {}{values}; scales {} and {}",
                light.model.name(),
                light.body.unwrap_or(self.orbit.center),
                light.albedo_scale,
                light.infrared_scale
            );
            lines.push(("planet light", text));
        }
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

    fn describe_drag(&self, lines: &mut Lines) {
        let Some(drag) = &self.drag else {
            return;
        };
        let shape = match drag.surface().shape() {
            Shape::Sphere => format!("{} m²", self.spacecraft.drag_area_m2),
            Shape::Panels(panels) => format!("{} flat faces", panels.len()),
        };
        let text = format!(
            "{}, on {shape} with Cd {}; re-entry at {} km",
            drag.atmosphere(),
            self.spacecraft.cd,
            drag.reentry_altitude_km()
        );
        lines.push(("drag", text));
        let weather = drag.atmosphere().weather().map(|weather| match weather {
            Weather::Constant {
                f107, f107a, kp, ..
            } => {
                format!("constant: F10.7 {f107}, its mean {f107a}, Kp {kp}")
            }
            _ => {
                let table = self.propagator.environment().space_weather();
                table.name().escape_debug().to_string()
            }
        });
        lines.extend(weather.map(|text| ("weather", text)));
    }

    fn describe_shadow(&self) -> String {
        let shadow = self.shadow();
        let bodies = shadow.bodies(self.orbit.center);
        if bodies.is_empty() {
            return "none".into();
        }
        let names: Vec<_> = bodies.iter().map(|body| body.name()).collect();
        let text = format!("{}, of {}", shadow.model().name(), names.join(", "));
        if !shadow.is_oblate() {
            return text;
        }
        let flattening = self.propagator.environment().constants().earth_flattening();
        format!("{text}; Earth flattening 1/{:.6}", flattening.recip())
    }
}
