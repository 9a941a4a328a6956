//! Random ordinary scenarios: every centre, attitude and force, forward and backward.
//!
//! `SEEDS=1000..5000` runs others.

use std::ops::Range;
use std::path::Path;

use orbitrace::{Attitude, Body, Scenario, numerical_error};
use rayon::prelude::*;

use crate::draw;

type Failure = Box<dyn std::error::Error>;

const SEEDS: Range<u64> = 0..240;

fn seeds() -> Range<u64> {
    std::env::var("SEEDS").map_or(SEEDS, |text| {
        let (first, end) = text.split_once("..").expect("SEEDS like 0..100");
        first.parse().unwrap()..end.parse().unwrap()
    })
}

/// The largest distance from the run that lacks the table of a force.
fn effect_m(text: &str, table: &str, path: &Path) -> Result<f64, Failure> {
    let mut tables = Vec::from_iter(text.split("\n["));
    tables.retain(|it| !it.starts_with(table));
    let with = Scenario::from_text(text, path)?.propagate()?;
    let without = Scenario::from_text(&tables.join("\n["), path)?.propagate()?;
    let mut effect_m = 0.0_f64;
    for part in 1..=50 {
        let elapsed_s = with.last().elapsed_s * (f64::from(part) / 50.0);
        let [with, without] = [&with, &without].map(|run| run.at_elapsed(elapsed_s));
        effect_m = effect_m.max(1e3 * (with?.position_km - without?.position_km).norm());
    }
    Ok(effect_m)
}

/// What docs/numerics.md allows beyond the millimetre.
fn stated_excess_m(text: &str, scenario: &Scenario, path: &Path) -> Result<f64, Failure> {
    let surface = scenario.surface();
    let has_weather = (scenario.drag()).is_some_and(|it| it.atmosphere().weather().is_some());
    let mut excess_m = match scenario.orbit.center {
        Body::Sun => 1e-13 * 1e3 * scenario.orbit.position_km.norm(),
        _ => 0.0,
    };
    for (table, is_rough, share) in [
        ("forces.drag", has_weather, 1e-6),
        ("forces.earth_radiation", !surface.panels().is_empty(), 1e-4),
        (
            "forces.srp",
            surface.attitude() == Attitude::YawSteering,
            1e-4,
        ),
        ("forces.ecom", true, 1e-4),
    ] {
        if is_rough && text.contains(table) {
            excess_m += share * effect_m(text, table, path)?;
        }
    }
    Ok(excess_m)
}

/// The numerical error, if it is within the stated bounds.
fn checked_error_m(text: &str, path: &Path) -> Result<f64, Failure> {
    let it = Scenario::from_text(text, path)?;
    let error = numerical_error(
        &it.propagator,
        &it.orbit,
        &it.spacecraft,
        it.duration,
        |_| {},
    )?;
    let error_m = error.max_position_m;
    if error_m < 1e-3 || error_m < 1e-3 + stated_excess_m(text, &it, path)? {
        return Ok(error_m);
    }
    Err(format!("the numerical error is {:.2} mm", 1e3 * error_m).into())
}

#[test]
fn each_runs_and_is_within_a_millimetre_or_a_stated_bound() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("tides.dat"), draw::OCEAN_TIDES).unwrap();
    let path = folder.path().join("random.toml");
    let check = |seed| {
        let text = draw::scenario(seed);
        checked_error_m(&text, &path).map_err(|error| format!("seed {seed}: {error}\n{text}"))
    };
    let outcomes: Vec<_> = seeds().into_par_iter().map(check).collect();
    let failures = Vec::from_iter(outcomes.iter().filter_map(|it| it.clone().err()));
    let mut errors_m = Vec::from_iter(outcomes.into_iter().flatten());
    errors_m.sort_by(f64::total_cmp);
    let over = errors_m.iter().filter(|error_m| **error_m >= 1e-3).count();
    println!(
        "{over} of {} are over 1 mm; the median is {:.4} mm and the largest {:.1} mm",
        errors_m.len(),
        1e3 * errors_m[errors_m.len() / 2],
        1e3 * errors_m[errors_m.len() - 1]
    );
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    // The stated bounds are for the exceptions.
    assert!(over * 50 <= errors_m.len(), "{over}");
}

#[test]
fn rough_forces_are_within_the_same_bounds() {
    for text in [
        include_str!("jacchia-roberts.toml"),
        include_str!("panels-at-mars.toml"),
        include_str!("transfer-orbit.toml"),
    ] {
        println!(
            "{:.2} mm",
            1e3 * checked_error_m(text, Path::new("rough.toml")).unwrap()
        );
    }
}
