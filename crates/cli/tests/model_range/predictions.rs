//! Earth orientation that is predicted and not observed.

use orbitrace::hifitime::Epoch;

use crate::common::{Folder, Outcome};
use crate::{number_before, run};

const ORBIT: &str = "[orbit]\nposition_km = [7000, 0, 0]\nvelocity_km_s = [0, 4.7, 5.9]\n";
const FIXED_OUTPUT: &str = "[output]\nframe = \"ITRF\"\n";
const FIELD: &str = "[forces.gravity]\nfield = \"JGM3\"\ndegree = 4\n";

/// Propagates with a table that is observed until 2024-01-31, and predicted for a year.
fn propagate(day: &str, duration: &str, tables: &str) -> Outcome {
    let row = |mjd: i32| {
        let (year, month, day, ..) = Epoch::from_mjd_tai(mjd.into()).to_gregorian_tai();
        let kind = if mjd <= 60_340 { 'O' } else { 'P' };
        format!("{year}-{month:02}-{day:02},{mjd},0.1,0.2,0.01,0.0001,0.0001,{kind}\n")
    };
    let rows: String = (60_310..60_700).map(row).collect();
    let folder = Folder::new();
    folder.write(
        "eop.csv",
        format!("DATE,MJD,X,Y,UT1-UTC,DX,DY,DATA_TYPE\n{rows}"),
    );
    let text = format!(
        "epoch = \"{day}T00:00:00 UTC\"\nduration = \"{duration}\"\n\
         [data]\neop = \"eop.csv\"\n{tables}"
    );
    run(&folder, "propagate", &text, &[])
}

/// The prediction of May 2026 was off by 6 m after 30 days and 64 m after 170, the worst of nine.
#[test]
fn the_warning_gives_the_likely_size_for_whatever_is_fixed_in_the_earth() {
    let fixed_start = format!("{ORBIT}frame = \"ITRF\"\n");
    let geodetic = format!("{ORBIT}[output]\ncolumns = [\"geodetic\"]\n");
    for tables in [format!("{ORBIT}{FIXED_OUTPUT}"), fixed_start, geodetic] {
        for (day, worst_m) in [("2024-03-01", 6.0), ("2024-07-19", 64.0)] {
            let warning = propagate(day, "10 min", &tables).stderr;
            assert_eq!(
                warning.matches("observed until 2024-01-31").count(),
                1,
                "{warning}"
            );
            let size_m = number_before(&warning, " m in low orbit");
            assert!((worst_m / 4.0..worst_m).contains(&size_m), "{warning}");
        }
    }
}

#[test]
fn the_summary_alone_tells_of_predictions_that_cost_little() {
    for (day, duration, tables) in [
        ("2024-01-10", "1 day", FIXED_OUTPUT),
        ("2024-02-01", "7 days", FIXED_OUTPUT),
        ("2024-07-19", "1 day", FIELD),
    ] {
        let outcome = propagate(day, duration, &format!("{ORBIT}{tables}"));
        assert_eq!(outcome.stderr, "");
        assert!(
            outcome
                .stdout
                .contains("eop.csv; observed until 2024-01-31")
        );
    }
}

#[test]
fn a_field_passes_the_error_on_to_a_long_run() {
    let warning = propagate("2024-07-19", "30 days", &format!("{ORBIT}{FIELD}")).stderr;
    assert!(
        number_before(&warning, " m in low orbit") < 5.0,
        "{warning}"
    );
}

#[test]
fn the_built_in_table_is_predicted_after_a_day_that_the_json_gives() {
    let folder = Folder::new();
    let at = |epoch: &str| {
        let text = format!("epoch = \"{epoch}\"\nduration = \"10 min\"\n{ORBIT}{FIXED_OUTPUT}");
        run(&folder, "propagate", &text, &["--json"])
    };
    let summary = at("2024-03-01 UTC").json();
    let day = summary["model"]["earth_orientation_observed_until"]
        .as_str()
        .unwrap();
    let (last, scale) = orbitrace::time::parse_epoch(&format!("{day} UTC")).unwrap();
    let later = last + orbitrace::time::parse_duration("180 days").unwrap();
    let warning = at(&format!(
        "{} UTC",
        orbitrace::time::format_epoch(later, scale).unwrap()
    ))
    .stderr;
    assert!(
        warning.contains(&format!("observed until {day}")),
        "{warning}"
    );
}

#[test]
fn the_summary_names_the_table_that_only_a_file_or_a_station_needs() {
    let text = format!(
        "epoch = \"2024-03-01 UTC\"\nduration = \"1 day\"\n{ORBIT}\
         [[stations]]\nname = \"A\"\nlatitude_deg = 50\nlongitude_deg = 0\nheight_m = 0\n"
    );
    for (command, file, is_named) in [
        ("propagate", "a.oem", false),
        ("propagate", "a.sp3", true),
        ("simulate", "a.tdm", true),
    ] {
        let folder = Folder::new();
        let summary = run(&folder, command, &text, &["-o", file]).stdout;
        let of_fit = folder.run(&["fit", "s.toml", file]).stdout;
        for summary in [summary, of_fit] {
            assert_eq!(summary.contains("observed until"), is_named, "{summary}");
        }
    }
}
