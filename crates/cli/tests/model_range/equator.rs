//! Elements about another body than the Earth.

use crate::common::Folder;
use crate::{number_before, run};

fn scenario(center: &str, sma_km: f64, inc_deg: f64, frame: &str) -> String {
    format!(
        "epoch = \"2024-03-20T00:00:00 UTC\"\nduration = \"2 h\"\n\
         [output]\nstep = \"2 s\"\ncolumns = [\"geodetic\"]\n\
         [orbit]\ncenter = \"{center}\"\nsma_km = {sma_km}\necc = 0.001\ninc_deg = {inc_deg}\n\
         raan_deg = 0\naop_deg = 0\nta_deg = 0\n{frame}"
    )
}

const EQUATOR: &str = "frame = \"body-equator\"\n";

/// The greatest latitude of a run, and the notes in its summary.
fn greatest_latitude_deg(text: &str) -> (f64, String) {
    let folder = Folder::new();
    let summary = run(&folder, "propagate", text, &["-o", "run.csv"]).stdout;
    let notes = summary
        .lines()
        .filter(|it| it.starts_with("note"))
        .collect();
    let table = folder.read("run.csv");
    let mut rows = table.lines().map(|line| Vec::from_iter(line.split(',')));
    let header = rows.next().unwrap();
    let column = header.iter().position(|it| *it == "latitude_deg").unwrap();
    let latitudes_deg = rows.map(|row| row[column].parse::<f64>().unwrap().abs());
    (latitudes_deg.fold(0.0, f64::max), notes)
}

#[test]
fn an_inclination_to_the_bodys_equator_is_the_greatest_latitude() {
    for (center, sma_km) in [("Moon", 1837.4), ("Mars", 3800.0), ("Venus", 6500.0)] {
        for inc_deg in [0.0, 30.0, 90.0] {
            let (latitude_deg, notes) =
                greatest_latitude_deg(&scenario(center, sma_km, inc_deg, EQUATOR));
            // Rows are 0.13° apart at most.
            assert!(
                (latitude_deg - inc_deg).abs() < 0.07,
                "{center} {latitude_deg}"
            );
            assert_eq!(notes, "");
        }
    }
    // The Earth's equator of 2024 is 0.13° from that of J2000.
    assert!(greatest_latitude_deg(&scenario("Earth", 7000.0, 0.0, EQUATOR)).0 < 1e-3);
}

/// The IAU's pole of Mars is at a right ascension of 317.68° − 0.106° a century.
#[test]
fn the_x_axis_is_the_node_of_that_equator() {
    let text = scenario("Mars", 3800.0, 45.0, EQUATOR);
    let summary = run(&Folder::new(), "propagate", &text, &["--json"]).json();
    let [x, y, z] = [0, 1, 2].map(|axis| summary["start"]["position_km"][axis].as_f64().unwrap());
    assert!((y.atan2(x).to_degrees() - 47.655).abs() < 0.01, "{x} {y}");
    assert!(z.abs() < 1e-9);
}

#[test]
fn elements_without_a_frame_keep_their_meaning_and_get_a_note() {
    let (latitude_deg, note) = greatest_latitude_deg(&scenario("Moon", 1837.4, 90.0, ""));
    assert!((latitude_deg - 68.0).abs() < 0.5, "{latitude_deg}");
    let tilt_deg = number_before(&note, "° to the equator of Moon");
    assert!(
        (tilt_deg.min(180.0 - tilt_deg) - latitude_deg).abs() < 0.1,
        "{note}"
    );
    assert!(note.contains("frame = \"body-equator\""), "{note}");

    let named = scenario("Moon", 1837.4, 90.0, "frame = \"ICRF\"");
    assert_eq!(greatest_latitude_deg(&named), (latitude_deg, String::new()));
    let (_, note) = greatest_latitude_deg(&scenario("Sun", 1.5e8, 0.0, ""));
    assert!(note.contains("23.4° to the ecliptic"), "{note}");
    let text = scenario("Sun", 1.5e8, 0.0, "");
    let summary = run(&Folder::new(), "propagate", &text, &["--json"]).json();
    assert!(note.ends_with(summary["model"]["notes"][0].as_str().unwrap()));
}

#[test]
fn no_file_is_written_in_those_axes() {
    let folder = Folder::new();
    let text = scenario("Moon", 1837.4, 90.0, EQUATOR);
    folder.write(
        "s.toml",
        text.replace("[output]\n", &format!("[output]\n{EQUATOR}")),
    );
    (folder.run(&["propagate", "s.toml"])).assert_refuses("s.toml:4", "only for the elements");
}

#[test]
fn nodes_are_on_the_equator_from_which_the_elements_are_measured() {
    let event = "[[events]]\nkind = \"descending-node\"\nstop_after = 1\n";
    for (inc_deg, stop) in [(30.0, "event"), (0.0, "completed")] {
        let (folder, text) = (
            Folder::new(),
            scenario("Moon", 1837.4, inc_deg, EQUATOR) + event,
        );
        let summary = run(&folder, "propagate", &text, &["--json", "-o", "run.csv"]).json();
        assert_eq!(summary["stop"], stop);
        let table = folder.read("run.csv");
        let latitude_deg = table.lines().last().unwrap().rsplit(',').nth(2).unwrap();
        assert!(
            latitude_deg.parse::<f64>().unwrap().abs() < 1e-3,
            "{latitude_deg}"
        );
    }
}
