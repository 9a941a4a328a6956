//! What a release wrote must open in every later one. This checks formats, and not accuracy.

mod common;

use std::fs;
use std::path::Path;

use common::{Folder, LEO};

#[test]
fn each_stored_result_is_that_of_its_scenario() {
    let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored");
    let paths_in = |folder: &Path| fs::read_dir(folder).unwrap().map(|it| it.unwrap().path());
    let mut count = 0;
    for release in paths_in(&stored) {
        let (folder, scenario) = (Folder::new(), release.join("scenario.toml"));
        let name = scenario.to_str().unwrap();
        folder
            .run(&["propagate", name, "-o", "new.oem", "--json"])
            .json();
        for path in paths_in(&release).filter(|path| *path != scenario) {
            let name = path.to_str().unwrap();
            let found = folder.run(&["compare", name, "new.oem", "--json"]).json();
            // SP3 rounds each coordinate to 1 mm.
            assert!(
                found["max_position_m"].as_f64().unwrap() < 2e-3,
                "{name}: {found}"
            );
            assert!(found["samples"].as_u64().unwrap() >= 21, "{name}: {found}");
            count += 1;
        }
    }
    assert!(count >= 7);
}

#[test]
fn a_parquet_file_has_the_name_that_other_formats_give_its_frame() {
    for (frame, label) in [("GCRF", "ICRF"), ("body-fixed", "MOON_PA")] {
        let folder = Folder::new();
        let lunar = LEO.replace("[orbit]", "[orbit]\ncenter = 'Moon'");
        folder.write("moon.toml", format!("{lunar}frame = '{frame}'"));
        folder
            .run(&["propagate", "moon.toml", "-o", "a.parquet", "--json"])
            .json();
        let bytes = fs::read(folder.path("a.parquet")).unwrap();
        assert!(String::from_utf8_lossy(&bytes).contains(label));
        let converted = folder
            .run(&["convert", "a.parquet", "a.oem", "--json"])
            .json();
        assert_eq!(converted["output"]["frame"], label);
        assert_eq!(
            converted["start_epoch"],
            "2024-03-01T00:00:00.000000000 UTC"
        );
    }
}
