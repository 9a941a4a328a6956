//! Element sets, tracking files and model files that once gave a wrong answer without a word.

#[path = "../common/mod.rs"]
mod common;
mod fields;
mod tides;
mod tle;
mod tracking;

use common::Folder;

/// What a run of the low orbit with these forces leaves.
struct Flight {
    position_km: Vec<f64>,
    warnings: String,
}

/// The scenario may name the file `model`.
fn fly(forces: &str, model: &str) -> Flight {
    let folder = Folder::with_leo(&[("[forces.srp]\nflux_w_m2 = 1367.0", forces)]);
    folder.write("model", model);
    let outcome = folder.run(&["propagate", "leo.toml", "-o", "leo.csv"]);
    assert_eq!(outcome.code, 0, "{}", outcome.stderr);
    let text = folder.read("leo.csv");
    let cells = text.lines().last().unwrap().split(',').skip(2).take(3);
    Flight {
        position_km: cells.map(|it| it.parse().unwrap()).collect(),
        warnings: outcome.stderr,
    }
}

fn distance_m(one: &[f64], other: &[f64]) -> f64 {
    let parts = one.iter().zip(other).map(|(one, other)| one - other);
    1e3 * parts.fold(0.0, f64::hypot)
}
