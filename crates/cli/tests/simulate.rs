//! `orbitrace simulate`, and the keys of tracking.

mod common;

use common::Folder;
use orbitrace::Scenario;

const STUDY: &str = include_str!("../../../examples/cr-study.toml");

fn study(old: &str, new: &str) -> Folder {
    assert!(STUDY.contains(old), "{old}");
    let folder = Folder::new();
    folder.write("study.toml", STUDY.replacen(old, new, 1));
    folder
}

fn simulate(folder: &Folder, options: &[&str]) -> common::Outcome {
    folder.run(
        &[
            &["simulate", "study.toml", "-o", "out.tdm", "--json"],
            options,
        ]
        .concat(),
    )
}

#[test]
fn the_file_scatters_about_the_scenarios_trajectory_by_its_sigmas() {
    let folder = study(
        "[simulate]",
        "[tracking.bias.Mesa]\nrange_m = 30\n[simulate]",
    );
    let count = simulate(&folder, &[]).json()["measurements"]
        .as_u64()
        .unwrap();
    let scenario = Scenario::from_file(folder.path("study.toml")).unwrap();
    let (trajectory, environment) = (
        scenario.propagate().unwrap(),
        scenario.propagator.environment(),
    );
    let scatter = |tracking: &orbitrace::Tracking| {
        let loaded = tracking.network.measurements(
            &[folder.path("out.tdm")],
            environment,
            scenario.orbit.center,
        );
        let (measurements, warnings) = loaded.unwrap();
        assert!(warnings.is_empty() && measurements.len() as u64 == count && count > 500);
        let squares = measurements.iter().map(|it| {
            let residual = it.residuals(&trajectory.at(it.epoch()).unwrap()).unwrap()[0];
            assert_eq!(
                residual.sigma,
                if it.kind() == "range" { 2.0 } else { 0.002 }
            );
            (residual.value / residual.sigma).powi(2)
        });
        squares.sum::<f64>() / count as f64
    };
    let mut tracking = scenario.tracking().clone();
    assert!((scatter(&tracking) - 1.0).abs() < 4.0 * (2.0 / count as f64).sqrt());
    tracking.network.biases.clear();
    assert!(scatter(&tracking) > 10.0);
}

#[test]
fn the_seed_alone_decides_the_file() {
    let text = |folder: &Folder, options: &[&str]| {
        simulate(folder, options).json();
        folder.read("out.tdm")
    };
    let plain = study("", "");
    let portable = study("[output]", "[integrator]\nsimd = \"portable\"\n[output]");
    let first = text(&plain, &[]);
    assert!(first == text(&portable, &["--seed", "1"]));
    assert!(first.lines().nth_back(1) != text(&plain, &["--seed", "2"]).lines().nth_back(1));
}

#[test]
fn bad_keys_are_refused_at_their_place() {
    for (old, new, words) in [
        (
            "latitude_deg = 52.0",
            "latitude_deg = 152.0",
            "from -90 to 90",
        ),
        ("height_m = 80.0", "height_m = 80000.0", "check the unit"),
        (
            "height_m = 80.0",
            "height_km = 0.08",
            "did you mean height_m?",
        ),
        ("height_m = 80.0", "position_m = [1, 2, 3]", "given twice"),
        ("\"Mesa\"", "\"Heath\"", "already a station"),
        ("\"Mesa\"", "\"Me\\nsa\"", "printable ASCII"),
        ("elevation_deg = 10.0", "elevation_deg = 95", "below 90"),
        ("range_m = 2.0", "range_m = 0", "above zero"),
        (
            "\"range_rate\"",
            "\"rangerate\"",
            "did you mean \"range_rate\"?",
        ),
        ("\"5 min\"", "\"0 s\"", "above zero"),
        (
            "[tracking]",
            "[tracking]\nsinex = [\"study.toml\"]",
            "not the start of a SINEX",
        ),
        (
            "[tracking]",
            "[tracking]\ncenter_of_mass_offset_m = 251",
            "0.251",
        ),
    ] {
        simulate(&study(old, new), &[]).assert_refuses("study.toml:", words);
    }
}

#[test]
fn a_simulation_with_nothing_to_write_leaves_no_file() {
    let leo = Folder::with_leo(&[]);
    let outcome = leo.run(&["simulate", "leo.toml", "-o", "out.tdm"]);
    assert!(outcome.code == 2 && outcome.stderr.contains("add [[stations]]"));
    let blind = study("elevation_deg = 10.0", "elevation_deg = 89.99");
    let outcome = simulate(&blind, &[]);
    assert!(outcome.code == 2 && outcome.stderr.contains("no station sees"));
    assert_eq!([leo.file_count(), blind.file_count()], [1, 1]);
}
