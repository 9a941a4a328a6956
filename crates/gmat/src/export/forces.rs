//! The force model and the propagator.

use orbitrace_dynamics::{Error, ForceModel};
use orbitrace_environment::Body;
use orbitrace_gravity::ThirdBody;
use orbitrace_scenario::Scenario;
use orbitrace_spacecraft::{Shape, Surface};
use orbitrace_srp::{ShadowModel, SolarPressure};

use super::survey::Survey;
use super::{Draft, atmosphere, field, text};

/// The forces that the script has in some form, besides third bodies and burns.
const EXPORTED: [&str; 6] = [
    "gravity",
    "solid_tides",
    "relativity",
    "srp",
    "drag",
    "impulses",
];
/// GMAT refuses a flux on or outside these.
const FLUX_BOUNDS_W_M2: [f64; 2] = [1200.0, 1450.0];
const USUAL_FLUX_W_M2: f64 = 1367.0;
/// Up to this degree, no term turns by half a radian in GMAT's longest step.
const SMOOTH_DEGREE: usize = 20;

pub(super) fn write(scenario: &Scenario, draft: &mut Draft) -> Result<(), Error> {
    let (center, gravity) = (scenario.orbit.center, scenario.gravity());
    draft.create("ForceModel", "Forces");
    draft.set("Forces", "CentralBody", text::body_name(center));
    // GMAT's drag needs a primary body, if only of degree 0.
    let is_primary = gravity.harmonics.is_some() || scenario.drag().is_some();
    let mut point_masses = scenario.third_bodies().to_vec();
    if is_primary {
        draft.set("Forces", "PrimaryBodies", text::body_list(&[center]));
    } else {
        point_masses.insert(0, center);
    }
    if !point_masses.is_empty() {
        draft.set("Forces", "PointMasses", text::body_list(&point_masses));
    }
    if is_primary {
        field::write(scenario, draft)?;
    }
    write_solid_tides(scenario, draft);
    write_relativity(scenario, draft);
    if let Some(pressure) = scenario.solar_pressure() {
        write_sunlight(scenario, pressure, draft);
    }
    if let Some(drag) = scenario.drag() {
        atmosphere::write(scenario, drag, draft)?;
    }
    name_the_rest(scenario, draft);
    Ok(())
}

pub(super) fn write_propagator(
    scenario: &Scenario,
    survey: &Survey,
    stops_often: bool,
    draft: &mut Draft,
) {
    let harmonics = scenario.gravity().harmonics.as_ref();
    let is_smooth = scenario.solar_pressure().is_none()
        && scenario.drag().is_none()
        && harmonics.is_none_or(|it| it.degree() <= SMOOTH_DEGREE);
    // At 1e-14 rounding alone shortens some steps. Then a stop falls between whole microseconds,
    // and costs up to 4 mm. Smooth forces have converged at the longest step without that.
    let is_quiet_with_stops = stops_often && is_smooth;
    // MSISE-90 works in single precision, whose noise would shrink the steps for nothing.
    let is_noisy = scenario
        .drag()
        .is_some_and(|it| it.atmosphere().name() == "nrlmsise00");
    let accuracy = if is_quiet_with_stops || is_noisy {
        "1e-12"
    } else {
        "1e-14"
    };
    draft.create("Propagator", "Prop");
    draft.set("Prop", "FM", "Forces");
    draft.set("Prop", "Type", "PrinceDormand78");
    draft.set("Prop", "Accuracy", accuracy);
    draft.set("Prop", "InitialStepSize", survey.max_step_s);
    draft.set("Prop", "MinStep", "0.001");
    draft.set("Prop", "MaxStep", survey.max_step_s);
    // No step across a jump of a force can meet that accuracy.
    draft.set("Prop", "StopIfAccuracyIsViolated", "false");
}

fn write_solid_tides(scenario: &Scenario, draft: &mut Draft) {
    let gravity = scenario.gravity();
    let Some(tides) = &gravity.solid_tides else {
        return;
    };
    let Some(harmonics) = gravity.harmonics.as_ref().filter(|it| it.degree() >= 2) else {
        let detail = "left out, because GMAT has them only as part of a field of degree 2 or more";
        return draft.depart("solid_tides", detail);
    };
    let model = if tides.has_pole_tide() {
        "'SolidAndPole'"
    } else {
        "'Solid'"
    };
    draft.set("Forces.GravityField.Earth", "TideModel", model);
    let mut detail = String::from("GMAT's model is not that of IERS 2010");
    if harmonics.degree() < 4 || harmonics.order() < 3 {
        detail += ", and ends at the field's degree and order";
    }
    draft.depart("solid_tides", detail);
}

fn write_relativity(scenario: &Scenario, draft: &mut Draft) {
    let Some(relativity) = scenario.gravity().relativity else {
        return;
    };
    draft.set("Forces", "RelativisticCorrection", "On");
    let detail = if relativity.terms().count() < 3 {
        "GMAT always has all of the Schwarzschild, Lense-Thirring and de Sitter terms"
    } else {
        "GMAT's Lense-Thirring term is that of a uniform Earth, which is 21% larger"
    };
    draft.depart("relativity", detail);
}

fn write_sunlight(scenario: &Scenario, pressure: &SolarPressure, draft: &mut Draft) {
    let (center, craft) = (scenario.orbit.center, &scenario.spacecraft);
    let mut area_m2 = sphere_area_m2("srp", craft.srp_area_m2, scenario.surface(), draft);
    let mut flux_w_m2 = pressure.sunlight().flux_w_m2;
    draft.set("Forces", "SRP", "On");
    if flux_w_m2 <= FLUX_BOUNDS_W_M2[0] || flux_w_m2 >= FLUX_BOUNDS_W_M2[1] {
        draft.line(format_args!(
            "% GMAT refuses a flux of {flux_w_m2:?}, so the area is scaled to give the same force."
        ));
        area_m2 *= flux_w_m2 / USUAL_FLUX_W_M2;
        flux_w_m2 = USUAL_FLUX_W_M2;
    }
    let au_km = scenario.propagator.environment().constants().au_km();
    draft.set_number("Forces.SRP", "Flux", flux_w_m2);
    draft.set_number("Forces.SRP", "Nominal_Sun", au_km);
    let shadow = scenario.shadow();
    let casters = shadow.bodies(center);
    let others: Vec<Body> = casters.iter().copied().filter(|it| *it != center).collect();
    if !others.is_empty() {
        draft.set("Forces.SRP", "ExtraShadowBodies", text::body_list(&others));
    }
    draft.set_number("Sat", "SRPArea", area_m2);
    draft.set_number("Sat", "Cr", craft.cr);

    if center != Body::Sun && !casters.contains(&center) {
        draft.depart("shadow", "in GMAT the central body always casts a shadow");
    }
    if shadow.model() == ShadowModel::Cylindrical {
        draft.depart("shadow", "GMAT's shadow is conical, not cylindrical");
    }
    if shadow.is_oblate() {
        draft.depart("oblate", "GMAT's shadow is that of a sphere");
    }
}

/// The sphere's own area, or that of one that stands in for panels.
pub(super) fn sphere_area_m2(
    force: &str,
    own_m2: f64,
    surface: &Surface,
    draft: &mut Draft,
) -> f64 {
    let panels = match surface.shape() {
        Shape::Sphere => return own_m2,
        Shape::Panels(panels) => panels,
    };
    // Averaged over all directions, one side of a plate shows a quarter of its area.
    let area_m2 = 0.25 * panels.iter().map(|it| it.area_m2).sum::<f64>();
    let detail =
        format!("left out; {force} acts on a sphere of their mean cross-section, {area_m2:.4} m^2");
    draft.depart("panels", detail);
    area_m2
}

/// Goes by the propagator's own list, so that a force that is new to this module is named too.
fn name_the_rest(scenario: &Scenario, draft: &mut Draft) {
    let burns = &scenario.manoeuvres().burns;
    let bodies = scenario.third_bodies();
    for name in scenario.propagator.forces().map(|force| force.name()) {
        let is_exported = EXPORTED.contains(&name)
            || burns.iter().any(|burn| burn.name == name)
            || bodies.iter().any(|it| ThirdBody::new(*it).name() == name);
        if !is_exported {
            draft.depart(name, "left out, because GMAT has no such force");
        }
    }
}
