//! Hands libFuzzer's inputs to the target that `fuzz/run` names.
#![no_main]

use std::path::PathBuf;
use std::sync::LazyLock;

use orbitrace_fuzz::{TARGETS, Target};

/// The corpus is a folder with the target's name.
static TARGET: LazyLock<&Target> = LazyLock::new(|| {
    let corpus = PathBuf::from(std::env::var_os("CORPUS").expect("start this with fuzz/run"));
    let Some(target) = TARGETS.iter().find(|target| corpus.ends_with(target.name)) else {
        let names = Vec::from_iter(TARGETS.iter().map(|target| target.name));
        eprintln!("error: no such target; name one of {}", names.join(", "));
        std::process::exit(2);
    };
    for (index, seed) in (target.seeds)().iter().enumerate() {
        std::fs::write(corpus.join(format!("seed-{index}")), seed).expect("a writable corpus");
    }
    target
});

libfuzzer_sys::fuzz_target!(
    init: {
        LazyLock::force(&TARGET);
        // libFuzzer's own hook would abort on the panics of the Parquet library, which are caught.
        let abort = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            let is_ours = panic.location().is_some_and(|it| it.file().starts_with("crates"));
            if is_ours || !orbitrace_formats::is_reading_parquet() {
                abort(panic);
            }
        }));
    },
    |bytes: &[u8]| {
        (TARGET.read)(bytes);
    }
);
