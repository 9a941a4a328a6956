//! A short seeded run of every target, which needs no fuzzer.

use orbitrace_fuzz::TARGETS;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{RngAlgorithm, TestRng, TestRunner};

const PIECES: &[&str] = &[
    "",
    "0",
    "-",
    "9e99",
    "999999999999",
    "NaN",
    "\n",
    " ",
    "\"",
    "é",
    "=",
    "\0",
];

#[test]
fn the_seeds_are_accepted() {
    for target in TARGETS {
        let seeds = (target.seeds)();
        let refused = Vec::from_iter((0..seeds.len()).filter(|it| !(target.read)(&seeds[*it])));
        // A few name files that lie beside them, or hold several objects.
        assert!(
            5 * refused.len() < seeds.len(),
            "{}: {refused:?}",
            target.name
        );
    }
}

#[test]
fn no_damaged_seed_makes_a_parser_panic() {
    for target in TARGETS {
        let seeds = (target.seeds)();
        let config = ProptestConfig {
            failure_persistence: None,
            ..ProptestConfig::with_cases(200)
        };
        let random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
        let damage = (any::<Index>(), any::<Index>(), 0..12_usize, select(PIECES));
        let outcome = TestRunner::new_with_rng(config, random).run(
            &damage,
            |(seed, start, length, piece)| {
                let mut bytes = seed.get(&seeds).clone();
                let start = start.index(bytes.len());
                bytes.splice(start..(start + length).min(bytes.len()), piece.bytes());
                (target.read)(&bytes);
                Ok(())
            },
        );
        assert!(outcome.is_ok(), "{}: {outcome:?}", target.name);
    }
}
