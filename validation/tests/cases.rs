//! Every reference case, with every method and at every SIMD level.

use orbitrace::{Integrator, Method, Simd};
use orbitrace_validation::{CASES, Case};
use rayon::prelude::*;

fn assert_within_tolerance(integrator: &Integrator, is_wanted: impl Fn(&Case) -> bool + Sync) {
    CASES
        .par_iter()
        .filter(|case| is_wanted(case))
        .for_each(|case| {
            let outcome = case.run(integrator).unwrap();
            assert!(!outcome.comparisons.is_empty());
            for comparison in &outcome.comparisons {
                let (engine, difference) = (comparison.reference.engine, comparison.difference);
                assert!(
                    comparison.passed(),
                    "{} against {engine}: {difference:?}, {integrator:?}",
                    case.name
                );
            }
        });
}

#[test]
fn the_default_method_passes_at_every_simd_level() {
    for simd in Simd::available() {
        let mut integrator = Integrator::default();
        integrator.simd = simd;
        assert_within_tolerance(&integrator, |_| true);
    }
}

#[test]
fn the_explicit_pairs_pass() {
    for method in [Method::DormandPrince853, Method::DormandPrince54] {
        let mut integrator = Integrator::default();
        integrator.method = method;
        // With any larger a field, or the tides, the pairs take many seconds.
        assert_within_tolerance(&integrator, |case| {
            let field = case.scenario().unwrap().gravity().harmonics.clone();
            field.is_none_or(|field| field.degree() <= 12)
        });
    }
}

#[test]
fn gmat_at_its_default_tolerance_is_as_far_away_as_from_exact() {
    // Between the published states and the last rows of the `exact` references.
    for (case, expected_m) in CASES.iter().zip([0.528, 1.507, 6.295]) {
        let found_m = case
            .run(&Integrator::default())
            .unwrap()
            .gmat_default_m
            .unwrap();
        assert!(
            (found_m - expected_m).abs() < 1e-3,
            "{}: {found_m}",
            case.name
        );
    }
}

/// A slowdown fails here without a clock. The bounds are 5% above the counts.
#[test]
fn the_cases_take_no_more_force_evaluations_than_they_did() {
    for (name, most) in [
        ("srp-leo", 35_900),
        ("srp-meo", 44_400),
        ("srp-geo", 7_700),
        ("srp-debris", 22_100),
        ("orekit-leo", 70_500),
        ("gmat-leo", 277_700),
    ] {
        let case = CASES.iter().find(|case| case.name == name).unwrap();
        let count = case.run(&Integrator::default()).unwrap().force_evaluations;
        assert!(count <= most, "{name}: {count}");
    }
}

#[test]
fn every_scenario_in_the_folder_is_a_case() {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/cases")).unwrap();
    let is_scenario = |name: &std::ffi::OsString| name.to_string_lossy().ends_with(".toml");
    assert_eq!(
        files
            .map(|file| file.unwrap().file_name())
            .filter(is_scenario)
            .count(),
        CASES.len()
    );
}
