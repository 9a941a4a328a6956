//! The worked tables of the radiation models, and their single values from other engines.

use orbitrace_validation::run_checks;

#[test]
fn every_value_is_within_its_tolerance() {
    let checks: Vec<_> = run_checks()
        .unwrap()
        .into_iter()
        .flat_map(|table| table.checks)
        .collect();
    assert_eq!(checks.len(), 56);
    let failed: Vec<_> = checks.iter().filter(|check| !check.passed()).collect();
    assert!(failed.is_empty(), "{failed:#?}");
}
