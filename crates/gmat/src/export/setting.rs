//! The bodies' constants, the coordinate systems, the epoch and the spacecraft.

use std::collections::BTreeSet;

use hifitime::Epoch;
use orbitrace_dynamics::Error;
use orbitrace_environment::time::Scale;
use orbitrace_environment::{Body, Constants, Conventions, EarthOrientation, Frame};
use orbitrace_scenario::Scenario;

use super::{Draft, text};
use crate::epoch::DateFormat;

pub(super) const COMPONENTS: [&str; 6] = ["X", "Y", "Z", "VX", "VY", "VZ"];
const NS_PER_MS: i128 = 1_000_000;

/// A coordinate system of the script.
#[derive(PartialEq)]
pub(super) struct System {
    origin: &'static str,
    /// The end of its name, from which `compare` tells the frame of a report.
    label: &'static str,
    axes: &'static str,
}

impl System {
    pub fn of(scenario: &Scenario, frame: Frame) -> Option<Self> {
        let inertial = Self::inertial(scenario);
        if frame == Frame::inertial(scenario.propagator.environment().conventions()) {
            return Some(inertial);
        }
        let (label, axes) = match frame {
            Frame::Gcrf => ("ICRF", "ICRF"),
            Frame::Eme2000 => ("MJ2000Eq", "MJ2000Eq"),
            Frame::Ecliptic => ("MJ2000Ec", "MJ2000Ec"),
            Frame::Teme => ("TEME", "TEME"),
            Frame::Itrf | Frame::BodyFixed => ("Fixed", "BodyFixed"),
            _ => return None,
        };
        Some(Self {
            label,
            axes,
            ..inertial
        })
    }

    pub fn inertial(scenario: &Scenario) -> Self {
        let center = scenario.orbit.center;
        let (label, axes) = match (scenario.propagator.environment().conventions(), center) {
            (Conventions::Gmat, _) => ("MJ2000Eq", "MJ2000Eq"),
            (_, Body::Earth) => ("ICRF", "ICRF"),
            _ => ("ICRF", "MJ2000Eq"),
        };
        let origin = text::body_name(center);
        Self {
            origin,
            label,
            axes,
        }
    }

    pub fn name(&self) -> String {
        format!("{}{}", self.origin, self.label)
    }

    /// GMAT reads the ephemeris unrotated. So away from the Earth, its own axes are those of the ICRF.
    pub fn is_renamed(&self) -> bool {
        (self.label, self.axes) == ("ICRF", "MJ2000Eq")
    }

    /// Creates it, unless every script has it.
    pub fn write(&self, draft: &mut Draft) {
        if self.origin != "Earth" || self.axes == "TEME" {
            draft.create("CoordinateSystem", &self.name());
            draft.set(&self.name(), "Origin", self.origin);
            if self.is_renamed() {
                draft.line("% GMAT takes the ephemeris, which is in ICRF axes, to be in these.");
            }
            draft.set(&self.name(), "Axes", self.axes);
        }
    }
}

pub(super) fn is_whole_millisecond(epoch: Epoch) -> bool {
    let since_1900 = epoch.to_tai_duration();
    since_1900.total_nanoseconds() % NS_PER_MS == 0
}

/// The bodies other than the centre whose places the forces need.
fn other_bodies(scenario: &Scenario) -> BTreeSet<Body> {
    let (center, gravity) = (scenario.orbit.center, scenario.gravity());
    let mut bodies: BTreeSet<Body> = scenario.third_bodies().iter().copied().collect();
    if scenario.solar_pressure().is_some() {
        bodies.insert(Body::Sun);
        bodies.extend(scenario.shadow().bodies(center));
    }
    if gravity.solid_tides.is_some() {
        bodies.extend([Body::Sun, Body::Moon]);
    }
    if gravity.relativity.is_some() {
        bodies.insert(Body::Sun);
    }
    bodies.remove(&center);
    bodies
}

pub(super) fn write_bodies(scenario: &Scenario, draft: &mut Draft) {
    let (environment, center) = (scenario.propagator.environment(), scenario.orbit.center);
    let (ours, defaults) = (environment.constants(), Constants::of(Conventions::Gmat));
    let others = other_bodies(scenario);
    draft.line("\nSolarSystem.EphemerisSource = 'DE405'");
    for body in others.iter().copied().chain([center]) {
        let values = |of: &Constants| [of.gm_km3_s2(body), of.radius_km(body), of.flattening(body)];
        let changes = values(ours).into_iter().zip(values(&defaults));
        for (field, (value, default)) in
            ["Mu", "EquatorialRadius", "Flattening"].iter().zip(changes)
        {
            if value != default {
                draft.set_number(text::body_name(body), field, value);
            }
        }
    }

    let ephemeris = environment.ephemeris_name();
    let needs_ephemeris = !others.is_empty() || center == Body::Moon;
    if needs_ephemeris && !ephemeris.to_ascii_lowercase().contains("de405") {
        let detail = format!(
            "GMAT uses DE405, and the scenario {ephemeris}; to match it, name GMAT's \
             DE405AllPlanets.bsp in [data] spk"
        );
        draft.depart("ephemeris", detail);
    }
    if environment.conventions() != Conventions::Gmat && center == Body::Earth {
        let detail = "the script sets the constants, but GMAT integrates in FK5 axes, reads the \
                      ephemeris as if it were in them, and turns the Earth by IAU 1976/1980; \
                      conventions = \"gmat\" does the same";
        draft.depart("conventions", detail);
    }
    if let Some(table) = scenario.earth_orientation()
        && table.name() != EarthOrientation::embedded().name()
    {
        let detail = format!("GMAT reads its own table, not {:?}", table.name());
        draft.depart("eop", detail);
    }
    name_other_axes(scenario, draft);
}

fn name_other_axes(scenario: &Scenario, draft: &mut Draft) {
    let (center, frame) = (scenario.orbit.center, scenario.table().frame());
    let is_gmat = scenario.propagator.environment().conventions() == Conventions::Gmat;
    let is_askew = match frame {
        Frame::Gcrf => is_gmat,
        Frame::Eme2000 | Frame::Teme => !is_gmat,
        Frame::Ecliptic => !is_gmat && center == Body::Earth,
        _ => false,
    };
    if is_askew {
        let detail = format!("GMAT's {frame} axes are tens of milliarcseconds from the scenario's");
        draft.depart("frame", detail);
    }
    if center != Body::Earth && (frame.spins() || scenario.gravity().harmonics.is_some()) {
        let detail = match center {
            Body::Moon => "GMAT's Moon has the principal axes of DE405, not of DE440".to_owned(),
            _ => format!("GMAT turns {center} by its own elements, not by those of IAU 2015"),
        };
        draft.depart("center", detail);
    }
}

pub(super) fn write_spacecraft(scenario: &Scenario, draft: &mut Draft) -> Result<(), Error> {
    let (orbit, system) = (&scenario.orbit, System::inertial(scenario));
    let days =
        [orbit.epoch, orbit.epoch + scenario.duration].map(|it| DateFormat::TAI_DAYS.days(it));
    if days
        .iter()
        .any(|day| DateFormat::TAI_DAYS.epoch_of_days(*day).is_err())
    {
        let problem = "GMAT takes dates from 1957-10-04 to 2100-02-28 only";
        return Err(Error::input("epoch", problem, "move or shorten the run"));
    }
    system.write(draft);
    draft.create("Spacecraft", "Sat");
    let label = scenario.id.as_deref().or(scenario.name.as_deref());
    if let Some(label) = label.filter(|it| text::is_quotable(it)) {
        draft.set("Sat", "Id", format_args!("'{label}'"));
    }
    let date = gregorian(orbit.epoch, scenario.scale).or(gregorian(orbit.epoch, Scale::Tai));
    let (format, date) = date.unwrap_or(("TAIModJulian".into(), days[0].to_string()));
    draft.set("Sat", "DateFormat", format);
    draft.set("Sat", "Epoch", format_args!("'{date}'"));
    draft.set("Sat", "CoordinateSystem", system.name());
    let state = orbit.position_km.iter().chain(&orbit.velocity_km_s);
    for (field, value) in COMPONENTS.iter().zip(state) {
        draft.set_number("Sat", field, *value);
    }
    Ok(())
}

/// The format and the date, if GMAT's three decimals hold the epoch exactly.
fn gregorian(epoch: Epoch, scale: Scale) -> Option<(String, String)> {
    // GMAT has no GPS time, and its TDB is a shorter series than ours.
    if !matches!(scale, Scale::Utc | Scale::Tai | Scale::Tt) || !is_whole_millisecond(epoch) {
        return None;
    }
    let format = format!("{}Gregorian", scale.name());
    let date = DateFormat::named(&format)?.gregorian(epoch).ok()?;
    (!date.contains(":60.")).then_some((format, date))
}
