//! The fitted trajectory, as a file can hold it.

use std::path::Path;

use orbitrace_analysis::FitArc;
use orbitrace_environment::time::{describe_duration, seconds_of};
use orbitrace_estimation::{Fit, Unknown};
use orbitrace_formats::{Ephemeris, Format, SpacecraftParameters};
use orbitrace_scenario::Scenario;

use crate::output::{failure, stated_spacecraft};
use crate::{Diagnostics, Failure};

/// An end that falls short by more than this share of the arc is no ordinary gap between passes.
const MAX_SHORTFALL_SHARE: f64 = 0.1;
const OPM_PARAMETERS: [&str; 5] = ["mass_kg", "srp_area_m2", "cr", "drag_area_m2", "cd"];

pub(super) fn trajectory(
    scenario: &Scenario,
    arc: &FitArc,
    fit: &Fit,
    format: Format,
    path: &Path,
    diagnostics: &mut dyn Diagnostics,
) -> Result<Ephemeris, Failure> {
    let table = scenario.table();
    let (environment, center) = (scenario.propagator.environment(), fit.orbit.center);
    let mut ephemeris = fit.ephemeris(table.step(), scenario.scale)?;
    ephemeris.name = scenario.name.clone().or(arc.object.clone());
    ephemeris.id = scenario.id.clone();
    let open = fit.estimates.iter().find(|it| it.sigma.is_none());
    if !format.holds_covariance() || open.is_some() {
        let segments = ephemeris.segments.iter_mut();
        segments.for_each(|segment| segment.covariances.clear());
    }
    let frame = format.frame_for(table.frame(), center, environment.conventions());
    let mut warnings = ephemeris
        .refer_to(center, frame, environment)
        .map_err(|error| failure(path, error))?;
    if !table.extra_columns().is_empty() {
        warnings.push("a fitted trajectory has only the state's columns".into());
    }
    if let Some(estimate) = open.filter(|_| format.holds_covariance()) {
        warnings.push(format!(
            "the fitted trajectory gets no covariance, since {} has no sigma",
            estimate.name
        ));
    }
    if format.is_single_state() {
        ephemeris.spacecraft = spacecraft(scenario, fit);
        warnings.extend(lost_estimates(fit));
    } else {
        warnings.extend(cut_short(scenario, arc));
    }
    diagnostics.warn_all(&warnings);
    Ok(ephemeris)
}

/// What an OPM says of the spacecraft, with the estimates that hold at its epoch.
pub(super) fn spacecraft(scenario: &Scenario, fit: &Fit) -> SpacecraftParameters {
    let craft = fit.first_spacecraft().unwrap_or(&scenario.spacecraft);
    let has_mass =
        scenario.stated_mass_kg().is_some() || craft.mass_kg != scenario.spacecraft.mass_kg;
    let mut stated = stated_spacecraft(scenario, craft);
    stated.mass_kg = has_mass.then_some(craft.mass_kg);
    stated
}

/// A warning for the estimates that move the orbit, and for which an OPM has no field.
fn lost_estimates(fit: &Fit) -> Option<String> {
    let moving = (fit.parameters().iter())
        .filter(|it| !it.is_considered && Unknown::bias_kind(&it.name).is_none());
    let lost: Vec<_> = moving
        .map(|it| it.name.as_str())
        .filter(|name| !OPM_PARAMETERS.contains(&name.trim_end_matches("[1]")))
        .collect();
    let first = lost.first()?;
    let names = match lost.len() {
        1..=9 => lost.join(", "),
        count => format!("{first} and {} more", count - 1),
    };
    Some(format!(
        "the OPM does not hold the estimates of {names}; a scenario that starts from it must state them"
    ))
}

/// A warning if the trajectory ends well before the scenario's duration does.
fn cut_short(scenario: &Scenario, arc: &FitArc) -> Option<String> {
    let [first, last] = arc.span;
    let shortfall = arc.unobserved?;
    let gaps = arc.measurements.windows(2);
    let longest_gap = gaps.map(|pair| pair[1].epoch() - pair[0].epoch()).max()?;
    let ordinary = longest_gap.min((last - first) * MAX_SHORTFALL_SHARE);
    (shortfall > ordinary.max(scenario.table().step())).then(|| {
        format!(
            "the fitted trajectory stops where the observations do, {} before the end of the duration; to predict, write an .opm and propagate from it",
            describe_duration(seconds_of(shortfall))
        )
    })
}
