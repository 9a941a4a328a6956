//! Times Knocke's model at the reference rows that are named by number, for `compare knocke`.

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

use orbitrace::SPEED_OF_LIGHT_M_S;
use orbitrace::prelude::*;
use orbitrace_validation::flux_references;

const REPEATS: u32 = 200;
const ROUNDS: usize = 5;

fn main() -> Result<(), Box<dyn Error>> {
    let (references, force) = (flux_references()?, EarthRadiation::knocke());
    let propagator = Propagator::builder(Environment::embedded())
        .force(force.clone())
        .build()?;
    let spacecraft = Spacecraft::new(1.0).with_srp(1.0, 1.0);
    let (mut single_s, mut worst_error) = (Vec::new(), 0.0_f64);
    for row in std::env::args().skip(1) {
        let reference = references.get(row.parse::<usize>()?).ok_or("no such row")?;
        let mut run = propagator.start(&reference.orbit, &spacecraft, Duration::ZERO)?;
        let (state, mut least_s) = (run.state(), f64::INFINITY);
        for _ in 0..ROUNDS {
            let clock = Instant::now();
            // Each call looks up the Sun and the pole anew.
            for _ in 0..REPEATS {
                black_box(run.evaluate(black_box(&state), |context| force.force_n(context))?);
            }
            least_s = least_s.min(clock.elapsed().as_secs_f64() / f64::from(REPEATS));
        }
        single_s.push(least_s);
        let force_n = run.evaluate(&state, |context| force.force_n(context))?;
        worst_error = worst_error.max(reference.net_error(force_n * SPEED_OF_LIGHT_M_S));
    }

    // Eight at once happens only within a run, so the integrator's own work is counted too.
    let case = orbitrace_validation::CASES
        .iter()
        .find(|case| case.name == "earth-radiation-leo");
    let (scenario, mut batched_s) = (case.ok_or("no such case")?.scenario()?, f64::INFINITY);
    for _ in 0..ROUNDS {
        let clock = Instant::now();
        let evaluations = scenario.propagate()?.statistics().force_evaluations;
        batched_s = batched_s.min(clock.elapsed().as_secs_f64() / evaluations as f64);
    }
    let single_s = single_s.iter().sum::<f64>() / single_s.len() as f64;
    println!(
        r#"{{"single_s": {single_s:e}, "batched_s": {batched_s:e}, "worst_error": {worst_error:e}}}"#
    );
    Ok(())
}
