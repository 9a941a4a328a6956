//! Estimates that no real body has.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use crate::{Estimate, FilterStep};

/// An estimate of a value that lies on its limit strays this far beyond it once in 740 fits.
const MIN_SIGMAS: f64 = 3.0;
/// As a share of the first value. With exact data, rounding alone can be many sigmas.
const SLACK: f64 = 0.01;

fn limits(name: &str) -> Option<RangeInclusive<f64>> {
    let numbered = |prefix: &str| Some(name.strip_prefix(prefix)?.split_once('_')?.1);
    match (name, numbered("panel_"), numbered("burn_")) {
        // A mirror that faces the Sun has 2.
        ("cr", ..) => Some(0.0..=2.0),
        // A plate that throws the air straight back has 4, and Cd also takes up the density's error.
        ("cd", ..) => Some(0.0..=10.0),
        // At 3 the Earth would send out about all the sunlight that it gets, in either band alone.
        ("albedo_scale" | "infrared_scale", ..) => Some(0.0..=3.0),
        (_, Some("specular" | "diffuse"), _) => Some(0.0..=1.0),
        ("mass_kg" | "srp_area_m2" | "drag_area_m2", ..)
        | (_, Some("area_m2"), _)
        | (.., Some("duration" | "isp")) => Some(0.0..=f64::INFINITY),
        _ => None,
    }
}

/// By how many sigmas an estimate lies beyond its limits, and the limit, if its sigma does not explain that.
fn excess(estimate: &Estimate, limits: &RangeInclusive<f64>) -> Option<(f64, f64)> {
    // A first value beyond the limit shows that the user scales the force by it.
    let highest = limits.end().max(estimate.first_value);
    let (beyond, limit) = match estimate.value < *limits.start() {
        true => (limits.start() - estimate.value, *limits.start()),
        false => (estimate.value - highest, *limits.end()),
    };
    let sigmas = beyond / estimate.sigma?;
    (sigmas > MIN_SIGMAS && beyond > SLACK * estimate.first_value.abs()).then_some((sigmas, limit))
}

/// One for each such parameter, with the worst of its pieces or of a filter's smoothed steps.
pub(crate) fn warnings(estimates: &[Estimate], history: &[FilterStep]) -> Vec<String> {
    let mut worst = BTreeMap::<&str, (f64, f64, Estimate)>::new();
    for (index, estimate) in estimates.iter().enumerate() {
        let name = estimate.name.split('[').next().unwrap_or_default();
        let Some(limits) = limits(name) else {
            continue;
        };
        let steps = history.iter().map(|step| Estimate {
            value: step.smoothed.values[index],
            total: step.smoothed.values[index],
            sigma: Some(step.smoothed.covariance[(index, index)].sqrt()),
            ..estimate.clone()
        });
        for candidate in [estimate.clone()].into_iter().chain(steps) {
            if let Some((sigmas, limit)) = excess(&candidate, &limits)
                && worst.get(name).is_none_or(|known| sigmas > known.0)
            {
                worst.insert(name, (sigmas, limit, candidate));
            }
        }
    }
    let describe = |(_, limit, estimate): (f64, f64, Estimate)| {
        let is_below = estimate.value < limit;
        format!(
            "{} comes out as {}, and no real body has a value {} {limit}; it stands in for something else, so check the mass and the areas, and for a missing force or a manoeuvre",
            estimate.name,
            estimate.rounded().join(" ± "),
            if is_below { "below" } else { "above" },
        )
    };
    worst.into_values().map(describe).collect()
}
