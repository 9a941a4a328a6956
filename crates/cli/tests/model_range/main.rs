//! Models at the ends of their range: each case gives the right value, or says that it cannot.

#[path = "../common/mod.rs"]
mod common;
mod equator;
mod idle;
mod predictions;
mod shadows;

use common::{Folder, Outcome};

/// Runs a command on a scenario with this text, followed by `options`.
fn run(folder: &Folder, command: &str, text: &str, options: &[&str]) -> Outcome {
    folder.write("s.toml", text);
    let outcome = folder.run(&[&[command, "s.toml"], options].concat());
    assert_eq!(outcome.code, 0, "{}", outcome.stderr);
    outcome
}

/// The number that stands before `words` in a message.
fn number_before(message: &str, words: &str) -> f64 {
    let (start, _) = message.split_once(words).expect(message);
    start.split_whitespace().last().unwrap().parse().unwrap()
}
