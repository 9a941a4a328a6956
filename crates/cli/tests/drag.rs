//! Drag through the command: its keys, its summary and re-entry.

mod common;

use common::Folder;

const ONE_DAY: &str = "\
DATE,KP1,KP2,KP3,KP4,KP5,KP6,KP7,KP8,AP1,AP2,AP3,AP4,AP5,AP6,AP7,AP8,AP_AVG,F10.7_OBS,F10.7_DATA_TYPE,F10.7_OBS_CENTER81
2020-01-01,10,10,10,10,10,10,10,10,4,4,4,4,4,4,4,4,4,99.0,OBS,222.0
";

/// The usual orbit with these keys in `[forces.drag]`, and further changes.
fn with_drag(keys: &str, changes: &[(&str, &str)]) -> Folder {
    let table = format!("[forces.drag]\n{keys}\n\n[output]");
    let drag = [
        ("cr = 1.8", "cr = 1.8\ndrag_area_m2 = 3.0\ncd = 2.2"),
        ("[output]", &table),
    ];
    Folder::with_leo(&[&drag, changes].concat())
}

#[test]
fn reentry_is_named_and_the_trajectory_is_kept() {
    for model in ["nrlmsise00", "jacchia-roberts", "exponential"] {
        let changes = [("7000.0", "6528.137"), ("100 min", "30 days")];
        let folder = with_drag(&format!("model = \"{model}\""), &changes);
        let summary = folder.run(&["propagate", "leo.toml", "--json"]).json();
        assert_eq!(summary["stop"], "re-entry");
        assert_eq!(summary["model"]["drag"]["model"], model);
        let outcome = folder.run(&["propagate", "leo.toml"]);
        assert!(outcome.stdout.contains("stopped at re-entry"));
        let warning = "warning: the run ended early, at re-entry\n";
        assert_eq!((outcome.code, outcome.stderr.as_str()), (0, warning));

        let (lines, end_s) = (
            folder.lines_of("out.csv"),
            summary["end"]["elapsed_s"].as_f64().unwrap(),
        );
        assert_eq!(lines.len(), 3 + (end_s / 1800.0) as usize);
        let last_s: f64 = lines[lines.len() - 1]
            .split(',')
            .nth(1)
            .unwrap()
            .parse()
            .unwrap();
        assert!((last_s - end_s).abs() < 1e-6);
    }
}

#[test]
fn beyond_a_users_table_the_stated_fallback_is_what_flies() {
    let folder = with_drag("[data]\nspace_weather = \"old.csv\"", &[]);
    folder.write("old.csv", ONE_DAY);
    let outcome = folder.run(&["propagate", "leo.toml", "--json"]);
    assert_eq!(outcome.stderr.lines().count(), 1, "{}", outcome.stderr);
    let warning =
        "\"old.csv\" ends on 2020-01-01, and after that F10.7 is held at 222 and Ap at 12";
    assert!(outcome.stderr.contains(warning), "{}", outcome.stderr);

    let constant = with_drag("f107 = 222\nf107a = 222\nkp = 2.6666666666666665", &[]);
    let summary = constant.run(&["propagate", "leo.toml", "--json"]).json();
    assert_eq!(summary["end"], outcome.json()["end"]);
}

#[test]
fn bad_keys_name_their_place_and_remedy() {
    let refused = |folder: Folder, words: &str| {
        folder.write("cut.csv", &ONE_DAY[..ONE_DAY.len() - 12]);
        let outcome = folder.run(&["propagate", "leo.toml"]);
        assert_eq!(outcome.code, 2, "{words}");
        let placed = outcome.stderr.contains("leo.toml:");
        assert!(
            placed && outcome.stderr.contains(words),
            "{}",
            outcome.stderr
        );
    };
    for (keys, words) in [
        ("model = \"nrlmsis00\"", "did you mean \"nrlmsise00\""),
        ("f107 = 150", "add all of f107, f107a and kp"),
        ("f107 = 150\nf107a = 150\nkp = 15", "a Kp from 0 to 9"),
        ("f107 = nan\nf107a = 150\nkp = 3", "a flux from 50 to 400"),
        ("model = \"exponential\"\nkp = 3", "kp has no effect"),
        ("scale_height_km = 50", "it belongs to exponential"),
        (
            "model = \"exponential\"\naltitude_km = 400\ndensity_kg_m3 = 1e-12\nscale_height_km = 0",
            "scale_height_km is 0",
        ),
        (
            "model = \"jacchia-roberts\"\nreentry_altitude_km = 80",
            "90 km or more",
        ),
        (
            "reentry_altitude_km = 700",
            "start higher, or lower reentry_altitude_km",
        ),
        ("[data]\nspace_weather = \"absent.csv\"", "give its path"),
        (
            "[data]\nspace_weather = \"cut.csv\"",
            "line 2: it has 19 of 21 columns",
        ),
    ] {
        refused(with_drag(keys, &[]), words);
    }
    refused(with_drag("", &[("cd = 2.2", "")]), "cd is missing");
    refused(
        with_drag("", &[("7000.0", "6450.0")]),
        "re-entry is at 100 km",
    );
    refused(
        with_drag("", &[("[orbit]", "[orbit]\ncenter = \"Mars\"")]),
        "the centre is Mars",
    );
}

/// A box that flies with one face forward shows little more than that face.
#[test]
fn panels_take_the_wind_unless_a_drag_area_is_given() {
    let loss_km = |area: &str| {
        let shape = format!(
            "{area}cd = 2.2\nattitude = \"nadir\"\n[spacecraft.box]\nsize_m = [1.0, 2.0, 3.0]\n\
             absorbed = 1.0\nspecular = 0.0\ndiffuse = 0.0"
        );
        let folder = Folder::with_leo(&[
            ("srp_area_m2 = 16.0\ncr = 1.8", &shape),
            ("[forces.srp]\nflux_w_m2 = 1367.0", "[forces.drag]"),
        ]);
        let summary = folder.run(&["propagate", "leo.toml", "--json"]).json();
        7000.0 - summary["end"]["sma_km"].as_f64().unwrap()
    };
    let ratio = loss_km("") / loss_km("drag_area_m2 = 6.0\n");
    assert!((1.005..1.03).contains(&ratio), "{ratio}");
}
