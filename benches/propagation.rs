//! The time of a propagation, from the initial orbit to a trajectory that can be queried.
//!
//! Each iteration fits its own ephemeris polynomials. `compare` times the peers.

use divan::Bencher;
use orbitrace::{Integrator, Method, Simd};
use orbitrace_validation::CASES;

fn main() {
    divan::main();
}

fn time(bencher: Bencher<'_, '_>, name: &str, change: impl FnOnce(&mut Integrator)) {
    let case = CASES
        .iter()
        .find(|case| case.name == name)
        .expect("a built-in case");
    let mut scenario = case.scenario().expect("a valid scenario");
    let mut integrator = Integrator::default();
    change(&mut integrator);
    let builder = scenario.propagator.to_builder().integrator(integrator);
    scenario.propagator = builder.build().expect("valid settings");
    bencher.bench(|| scenario.propagate().expect("a run that completes"));
}

#[divan::bench(args = Simd::available())]
fn srp_leo_by_simd_level(bencher: Bencher<'_, '_>, simd: Simd) {
    time(bencher, "srp-leo", |integrator| integrator.simd = simd);
}

#[divan::bench(args = [Method::DormandPrince853, Method::DormandPrince54], sample_count = 3)]
fn srp_leo_by_explicit_pair(bencher: Bencher<'_, '_>, method: Method) {
    time(bencher, "srp-leo", |integrator| integrator.method = method);
}

#[divan::bench(args = CASES.iter().map(|case| case.name), sample_count = 30)]
fn each_case(bencher: Bencher<'_, '_>, name: &str) {
    time(bencher, name, |_| {});
}
