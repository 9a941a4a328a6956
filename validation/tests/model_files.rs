//! The cases whose gravity field or tides come from a file, and so are not built in.

use std::path::Path;

use orbitrace::Scenario;
use orbitrace::nalgebra::Vector3;

fn largest_distance_m(name: &str, engine: &str) -> f64 {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("model-files");
    let scenario = Scenario::from_file(folder.join(format!("{name}.toml"))).unwrap();
    let trajectory = scenario.propagate().unwrap();
    let reference = std::fs::read_to_string(folder.join(format!("{name}.{engine}.csv"))).unwrap();
    let distance_m = |row: &str| {
        let numbers: Vec<f64> = row.split(',').map(|cell| cell.parse().unwrap()).collect();
        let state = trajectory.at_elapsed(numbers[0]).unwrap();
        1e3 * (state.position_km - Vector3::from_column_slice(&numbers[1..4])).norm()
    };
    reference
        .lines()
        .skip(1)
        .map(distance_m)
        .reduce(f64::max)
        .unwrap()
}

#[test]
fn a_field_in_pieces_matches_orekit() {
    let distance_m = largest_distance_m("orekit-pieces", "orekit");
    println!("orekit-pieces: {:.2} mm", 1e3 * distance_m);
    assert!(distance_m <= 0.01, "{distance_m} m");
}

#[test]
#[ignore = "needs the published files in ../shared/data"]
fn every_case_is_within_its_tolerance() {
    for (name, engine, tolerance_m) in [
        ("gmat-lunar", "gmat", 0.05),
        ("orekit-ocean-tides", "orekit", 0.01),
        ("orekit-time-variable", "orekit", 0.01),
        ("orekit-zero-tide", "orekit", 0.05),
    ] {
        let distance_m = largest_distance_m(name, engine);
        println!("{name}: {:.2} mm", 1e3 * distance_m);
        assert!(distance_m <= tolerance_m, "{name}: {distance_m} m");
    }
}
