//! The tables of the gravity field, the tides and relativity, through the command.

mod common;

use common::Folder;

const FIELD: &str =
    "earth_gravity_constant 3.9e14\nradius 6.4e6\nmax_degree 2\nend_of_head\ngfc 2 0 0 0\n";
const TIDES: &str = "unit = 10^-11\n255.555 M2 2 2 1 2 3 4\n";

/// The tables start on line 17.
fn folder_with(tables: &str, more: &[(&str, &str)]) -> Folder {
    let mut changes = vec![("[forces.srp]\nflux_w_m2 = 1367.0", tables)];
    changes.extend(more);
    let folder = Folder::with_leo(&changes);
    folder.write("light.gfc", FIELD);
    folder.write("cut.gfc", FIELD.replace("0 0 0", "0"));
    folder.write("tides.dat", TIDES);
    folder
}

#[test]
fn the_gm_and_radius_of_a_file_are_used_and_reported() {
    let folder = folder_with("[forces.gravity]\nfield = \"light.gfc\"\ndegree = 2", &[]);
    // The orbit stays circular only if the elements and the dynamics both have the file's GM.
    let lines = folder.lines_of("leo.csv");
    let x_km: f64 = lines
        .last()
        .unwrap()
        .split(',')
        .nth(2)
        .unwrap()
        .parse()
        .unwrap();
    let angle = 6000.0 * (3.9e5 / 7000_f64.powi(3)).sqrt();
    assert!((x_km - 7000.0 * angle.cos()).abs() < 1e-8, "{x_km}");

    let text = folder.run(&["propagate", "leo.toml"]).stdout;
    assert!(
        text.contains("GM 390000 km³/s², reference radius 6400 km"),
        "{text}"
    );
    let model = &folder.run(&["propagate", "leo.toml", "--json"]).json()["model"];
    assert_eq!(model["gravity"]["field"]["radius_km"], 6400.0);
    assert_eq!(model["bodies"]["Earth"]["gm_km3_s2"], 3.9e5);
}

#[test]
fn solid_tides_on_a_field_of_unknown_tide_system_warn_until_it_is_stated() {
    for (key, warns) in [("", true), ("tide_system = \"zero_tide\"", false)] {
        let tables = format!(
            "[forces.solid_tides]\n[forces.gravity]\nfield = \"light.gfc\"\ndegree = 2\n{key}"
        );
        let outcome = folder_with(&tables, &[]).run(&["propagate", "leo.toml"]);
        assert_eq!(
            (outcome.code, outcome.stderr.contains("tide system")),
            (0, warns)
        );
    }
}

#[test]
fn a_fault_names_its_line_and_the_remedy() {
    let moon = [
        ("[orbit]", "[orbit]\ncenter = \"Moon\""),
        ("cr = 1.8\n", ""),
    ];
    for (table, keys, about_moon, line, words) in [
        (
            "gravity",
            "field = \"JGM3\"\ndegree = 200",
            false,
            19,
            "degree 70, and 200",
        ),
        (
            "gravity",
            "field = \"JGM3\"\ndegree = 4\norder = 5",
            false,
            20,
            "set order to 4",
        ),
        (
            "gravity",
            "field = \"JGM3\"\ndegree = -1",
            false,
            19,
            "a whole number",
        ),
        (
            "gravity",
            "field = \"JGM3\"",
            false,
            17,
            "degree is missing",
        ),
        (
            "gravity",
            "field = \"EGM98\"\ndegree = 2",
            false,
            18,
            "JGM2, JGM3, EGM96, EGM2008",
        ),
        (
            "gravity",
            "field = \"lost.gfc\"\ndegree = 2",
            false,
            18,
            "cannot read lost.gfc",
        ),
        (
            "gravity",
            "field = \"cut.gfc\"\ndegree = 2",
            false,
            18,
            "line 5: C is missing",
        ),
        (
            "gravity",
            "field = \"EGM96\"\ndegree = 2",
            true,
            18,
            "give a field of Moon",
        ),
        (
            "ocean_tides",
            "file = \"tides.dat\"\ndegree = 3",
            false,
            19,
            "degree 2, and 3",
        ),
        (
            "ocean_tides",
            "file = \"tides.dat\"\ndegree = 1",
            false,
            19,
            "2 or more",
        ),
        (
            "ocean_tides",
            "file = \"light.gfc\"\ndegree = 2",
            false,
            18,
            "no ocean tides",
        ),
        (
            "ocean_tides",
            "file = \"tides.dat\"\ndegree = 2",
            true,
            17,
            "remove ocean_tides",
        ),
        ("solid_tides", "", true, 17, "remove solid_tides"),
        (
            "relativity",
            "lense_thirring = true",
            true,
            18,
            "remove lense_thirring",
        ),
        (
            "relativity",
            "desitter = true",
            false,
            18,
            "did you mean de_sitter",
        ),
    ] {
        let more = if about_moon { &moon[..] } else { &[] };
        let folder = folder_with(&format!("[forces.{table}]\n{keys}"), more);
        let outcome = folder.run(&["propagate", "leo.toml"]);
        let is_placed = outcome.stderr.contains(&format!("leo.toml:{line}:"));
        assert!(
            outcome.code == 2 && is_placed && outcome.stderr.contains(words),
            "{keys}: {}",
            outcome.stderr
        );
    }
}
