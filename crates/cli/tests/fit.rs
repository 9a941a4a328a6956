//! `fit`, and the derivatives and the covariance of `propagate`.

mod common;

use common::{Folder, LEO};
use orbitrace::formats::TrajectoryFile;
use serde_json::Value;

const MODEL: &str = "[spacecraft]\nmass_kg = 300.0\nsrp_area_m2 = 16.0\ncr = 1.0\n\n[forces.srp]\n\n[fit]\nestimate = [\"state\", \"cr\"]\nposition_sigma_m = 0.001\n";

/// Holds a day of the low orbit as `day.oem`, and `fit.toml` with these lines at its end.
fn folder(lines: &str) -> Folder {
    let folder = Folder::with_leo(&[("100 min", "1 day"), ("30 min", "5 min")]);
    folder.lines_of("day.oem");
    folder.write("fit.toml", format!("{MODEL}{lines}\n"));
    folder
}

fn cr(fit: &Value) -> f64 {
    fit["parameters"]["cr"]["value"].as_f64().unwrap()
}

fn column(lines: &[String], row: usize, name: &str) -> f64 {
    let index = lines[0].split(',').position(|it| it == name).unwrap();
    lines[row].split(',').nth(index).unwrap().parse().unwrap()
}

#[test]
fn the_exact_reference_gives_its_cr_back() {
    let (folder, cases) = (
        Folder::new(),
        concat!(env!("CARGO_MANIFEST_DIR"), "/../../validation/cases"),
    );
    let scenario = std::fs::read_to_string(format!("{cases}/srp-leo.toml")).unwrap();
    folder.write(
        "fit.toml",
        scenario.replace("cr = 1.8", "cr = 1.0") + "[fit]\nestimate = [\"state\", \"cr\"]\n",
    );
    let fit = folder
        .run(&[
            "fit",
            "fit.toml",
            &format!("{cases}/srp-leo.exact.csv"),
            "--json",
        ])
        .json();
    println!("Cr {}, RMS {} m", cr(&fit), fit["rms_m"]);
    assert!(
        (cr(&fit) - 1.8).abs() < 1e-5 && fit["parameters"]["cr"]["sigma"].as_f64().unwrap() > 0.0
    );
    assert!(fit["rms_m"].as_f64().unwrap() < 1e-3);
}

#[test]
fn the_file_gives_the_epoch_the_span_and_the_first_guess() {
    let folder = folder("");
    folder.lines_of("day.sp3");
    folder.lines_of("day.csv");
    for file in ["day.oem", "day.sp3", "day.csv"] {
        let fit = folder.run(&["fit", "fit.toml", file, "--json"]).json();
        assert!((cr(&fit) - 1.8).abs() < 1e-3, "{file}");
        assert_eq!(fit["residuals"]["position"]["used"], 289);
        assert_eq!(fit["state"]["epoch"], "2024-03-01T00:00:00.000000000 UTC");
    }
}

#[test]
fn without_a_stated_noise_the_residuals_give_the_sigma() {
    let folder = folder("");
    // Rounding to 0.1 m is a white noise of 0.1 m over the root of 12.
    let rounded = |line: &String| {
        let cells = line
            .split(',')
            .enumerate()
            .map(|(index, cell)| match cell.parse::<f64>() {
                Ok(value) if (2..5).contains(&index) => format!("{value:.4}"),
                _ => cell.into(),
            });
        cells.collect::<Vec<_>>().join(",") + "\n"
    };
    folder.write(
        "rough.csv",
        folder
            .lines_of("day.csv")
            .iter()
            .map(rounded)
            .collect::<String>(),
    );
    let sigma = |line: &str| {
        folder.write("fit.toml", MODEL.replace("position_sigma_m = 0.001", line));
        folder
            .run(&["fit", "fit.toml", "rough.csv", "--json"])
            .json()["parameters"]["cr"]["sigma"]
            .as_f64()
            .unwrap()
    };
    assert!((sigma("") / sigma("position_sigma_m = 0.0289") - 1.0).abs() < 0.1);
    folder.write(
        "fit.toml",
        MODEL.replace("position_sigma_m = 0.001", "method = \"filter\""),
    );
    folder
        .run(&["fit", "fit.toml", "rough.csv"])
        .assert_refuses("fit.toml", "the positions need a sigma");
}

#[test]
fn the_files_hold_the_trajectory_the_residuals_and_the_page() {
    let folder = folder("velocity_sigma_m_s = 1e-6\nstep = \"10 min\"");
    let outcome = folder.run(&[
        "fit",
        "fit.toml",
        "day.oem",
        "-o",
        "fitted.oem",
        "--residuals",
        "r.csv",
        "--report",
        "fit.html",
    ]);
    assert!(
        outcome.code == 0 && outcome.stdout.contains("The batch converged"),
        "{}",
        outcome.stderr
    );
    assert_eq!(
        folder
            .run(&[
                "compare",
                "fitted.oem",
                "day.oem",
                "--max-position",
                "0.01 mm"
            ])
            .code,
        0
    );
    let fitted = TrajectoryFile::read(&folder.path("fitted.oem"), None)
        .unwrap()
        .ephemeris;
    assert_eq!(fitted.segments[0].covariances.len(), 1441);
    assert_eq!(folder.read("r.csv").lines().count(), 1 + 2 * 145);
    assert!(folder.read("fit.html").contains("<h2>Correlations</h2>"));
    let before = folder.read("day.oem");
    assert_eq!(
        folder
            .run(&["fit", "fit.toml", "day.oem", "-o", "./day.oem"])
            .code,
        2
    );
    assert_eq!(folder.read("day.oem"), before);
}

#[test]
fn several_arcs_give_a_table_in_which_a_name_stays_text() {
    let folder = folder("arc_length = \"6 h\"\n[fit.objects]\n\"=A1<b>\" = { mass_kg = 150.0 }");
    folder.write(
        "other.oem",
        folder
            .read("day.oem")
            .replace("OBJECT_NAME", "OBJECT_NAME = =A1<b>\nCOMMENT"),
    );
    let arguments = [
        "fit",
        "fit.toml",
        "day.oem",
        "other.oem",
        "--json",
        "--table",
        "t.csv",
        "--report",
        "t.html",
        "-o",
        "arc.csv",
    ];
    let fit = folder.run(&arguments).json();
    for (index, arc) in fit["arcs"].as_array().unwrap().iter().enumerate() {
        assert!(
            (cr(arc) - if index < 4 { 1.8 } else { 0.9 }).abs() < 1e-4,
            "{arc}"
        );
    }
    assert!(
        folder
            .read("t.csv")
            .lines()
            .nth(8)
            .unwrap()
            .starts_with("8,'=A1<b>,2024-03-01T18:00")
    );
    let page = folder.read("t.html");
    assert!(
        page.contains("=A1&lt;b&gt;")
            && !page.contains("A1<b>")
            && page.contains("<figcaption>cr<")
    );
    assert!(folder.path("arc-8.csv").exists());
}

#[test]
fn the_filter_a_priori_values_and_pieces_are_keys() {
    let filter = folder(
        "method = \"filter\"\nprocess_noise_m2_s3 = [1e-18, 1e-18, 1e-18]\nwalk = { cr = 0.001 }",
    );
    assert!((cr(&filter.run(&["fit", "fit.toml", "day.oem", "--json"]).json()) - 1.8).abs() < 1e-3);
    let pieces = folder(
        "piecewise = { cr = \"12 h\" }\n[covariance.parameter_sigmas]\ncr = 0.5\nradial = 1e-9",
    );
    let fit = pieces.run(&["fit", "fit.toml", "day.oem", "--json"]).json();
    assert!((fit["parameters"]["cr[2]"]["value"].as_f64().unwrap() - 1.8).abs() < 1e-4);
    assert_eq!(fit["parameters"]["radial"]["considered"], true);
}

#[test]
fn a_fit_that_fails_or_sees_nothing_says_so() {
    let folder = folder("max_iterations = 1");
    folder.write("kept.oem", "old");
    let outcome = folder.run(&["fit", "fit.toml", "day.oem", "-o", "kept.oem"]);
    assert!(
        outcome.code == 1
            && outcome.stdout.contains("NOT CONVERGED")
            && outcome.stderr.contains("has not converged")
    );
    assert_eq!(folder.read("kept.oem"), "old");
    folder.write("fit.toml", MODEL.replace("[forces.srp]", ""));
    let outcome = folder.run(&["fit", "fit.toml", "day.oem"]);
    assert!(
        outcome.stdout.contains("NOT OBSERVABLE")
            && outcome.stderr.contains("cr is not observable"),
        "{}",
        outcome.stderr
    );
}

#[test]
fn bad_input_gets_its_place_and_a_remedy() {
    let folder = folder("");
    let refuses = |text: String, place: &str, words: &str| {
        folder.write("fit.toml", text);
        folder
            .run(&["fit", "fit.toml", "day.oem"])
            .assert_refuses(place, words);
    };
    refuses(
        MODEL.replace("\"cr\"]", "\"along_trak\"]"),
        "fit.toml:9",
        "no parameter \"along_trak\"",
    );
    refuses(
        MODEL.replace("\"cr\"]", "\"range_bias\"]"),
        "fit.toml:9",
        "no measurement has the bias",
    );
    refuses(
        MODEL.replace("\"cr\"]", "\"cr\", \"cr\"]"),
        "fit.toml:9",
        "named twice",
    );
    refuses(MODEL.replace("0.001", "0.0"), "fit.toml:10", "above zero");
    refuses(
        format!("epoch = \"2020-01-01 UTC\"\n{MODEL}"),
        "fit.toml:1",
        "no state at the epoch",
    );
    for (line, words) in [
        ("method = \"kalman\"", "batch, filter"),
        ("piecewise = { cd = \"1 h\" }", "not estimated"),
        ("piecewise = { cr = \"1 s\" }", "an interval over"),
        ("walk = { cr = 0.1 }", "use the filter"),
        ("arc_length = \"-1 h\"", "above zero"),
        ("outlier_sigmas = 1", "2 or more"),
        (
            "objects = { A = { mas_kg = 1 } }",
            "did you mean \"mass_kg\"",
        ),
    ] {
        refuses(format!("{MODEL}{line}"), "fit.toml:11", words);
    }
    let positions = |line: &String| line.split(',').take(5).collect::<Vec<_>>().join(",") + "\n";
    let lines = folder.lines_of("day.csv");
    folder.write(
        "sparse.csv",
        lines.iter().step_by(25).map(positions).collect::<String>(),
    );
    folder.write("fit.toml", MODEL);
    folder
        .run(&["fit", "fit.toml", "sparse.csv"])
        .assert_refuses("fit.toml", "too sparse");
    folder.write("fit.toml", format!("duration = \"5 min\"\n{MODEL}"));
    let outcome = folder.run(&["fit", "fit.toml", "day.oem"]);
    assert!(
        outcome.code == 2
            && outcome
                .stderr
                .contains("too few observations: they give 6 numbers, and 7"),
        "{}",
        outcome.stderr
    );
}

#[test]
fn the_stm_columns_predict_a_changed_run() {
    let end = |changes: &[(&str, &str)]| Folder::with_leo(changes).lines_of("leo.csv");
    let lines = end(&[("step =", "columns = [\"stm\"]\nstep =")]);
    assert!(
        lines[0].contains("vz_km_s,stm_1_1,stm_1_2,")
            && lines[0].ends_with("stm_6_6,dcr_1,dcr_2,dcr_3,dcr_4,dcr_5,dcr_6")
    );
    let [brighter, higher] = [
        end(&[("cr = 1.8", "cr = 1.9")]),
        end(&[("7000.0", "7000.0001")]),
    ];
    let change = |other: &[String], name: &str| column(other, 3, name) - column(&lines, 3, name);
    assert!((change(&brighter, "y_km") / (0.1 * column(&lines, 3, "dcr_2")) - 1.0).abs() < 1e-4);
    let start = |name: &str| column(&higher, 1, name) - column(&lines, 1, name);
    let terms = [
        ("stm_2_1", "x_km"),
        ("stm_2_5", "vy_km_s"),
        ("stm_2_6", "vz_km_s"),
    ];
    let predicted: f64 = terms
        .iter()
        .map(|(entry, name)| column(&lines, 3, entry) * start(name))
        .sum();
    assert!((change(&higher, "y_km") / predicted - 1.0).abs() < 1e-4);
}

#[test]
fn a_covariance_is_propagated_into_an_oem() {
    let table =
        "[covariance]\naxes = \"ric\"\nposition_sigma_m = [0, 0, 10]\nvelocity_sigma_m_s = 0\n";
    let folder = Folder::with_leo(&[(
        "[output]",
        &format!("{table}[output]\ncolumns = [\"covariance\"]"),
    )]);
    let lines = folder.lines_of("leo.csv");
    // Across the plane of a circular orbit the error swings with the orbit's own rate.
    let angle_rad = 1800.0 * (398_600.441_5 / 7000.0_f64.powi(3)).sqrt();
    assert!((column(&lines, 2, "cross_track_sigma_m") - 10.0 * angle_rad.cos().abs()).abs() < 1e-4);
    folder.lines_of("leo.oem");
    let covariances = &TrajectoryFile::read(&folder.path("leo.oem"), None)
        .unwrap()
        .ephemeris
        .segments[0]
        .covariances;
    assert_eq!(covariances.len(), 5);
    assert!((covariances[1].matrix[2][1] / column(&lines, 2, "cov_3_2") - 1.0).abs() < 1e-12);

    folder.write("leo.toml", LEO.replace("[output]", "[covariance.parameter_sigmas]\ncr = 0.1\n[output]\ncolumns = [\"covariance\", \"stm\"]"));
    let lines = folder.lines_of("leo.csv");
    assert!(
        (column(&lines, 4, "cov_1_1").sqrt() / column(&lines, 4, "dcr_1").abs() - 0.1).abs()
            < 1e-12
    );
    for (keys, words) in [
        ("position_sigma_m = 1", "velocity_sigma_m_s is missing"),
        (
            "position_sigma_m = [1, 2]\nvelocity_sigma_m_s = 1",
            "no standard deviation",
        ),
        (
            "matrix = [[1], [2, 1], [0, 0, 1], [0, 0, 0, 1], [0, 0, 0, 0, 1], [0, 0, 0, 0, 0, 1]]",
            "negative variance",
        ),
    ] {
        folder.write("leo.toml", format!("{LEO}[covariance]\n{keys}"));
        folder
            .run(&["propagate", "leo.toml"])
            .assert_refuses("leo.toml:2", words);
    }
}

#[test]
fn simulated_tracking_gives_its_cr_back() {
    let (folder, example) = (
        Folder::new(),
        include_str!("../../../examples/cr-study.toml"),
    );
    folder.write("truth.toml", example);
    assert_eq!(
        folder.run(&["simulate", "truth.toml", "-o", "t.tdm"]).code,
        0
    );
    let run = |text: String| {
        folder.write("fit.toml", text);
        folder.run(&["fit", "fit.toml", "t.tdm", "--json"])
    };
    let guess = example
        .replace("cr = 1.4", "cr = 1.0")
        .replace("12000.0", "12000.1");
    for method in ["batch", "filter"] {
        let fit = run(guess.replace("[fit]", &format!("[fit]\nmethod = \"{method}\""))).json();
        let sigma = fit["parameters"]["cr"]["sigma"].as_f64().unwrap();
        assert!(
            (cr(&fit) - 1.4).abs() < 4.0 * sigma && sigma < 0.002,
            "{method}: {fit}"
        );
        assert!((fit["rms_m"].as_f64().unwrap() - 2.0).abs() < 0.2);
    }
    run(guess.replace("\"Mesa\"", "\"Mesas\"")).assert_refuses("t.tdm", "station \"Mesa\"");
    run(guess.replace("\"range_bias\"", "\"range_bias.Moor\""))
        .assert_refuses("fit.toml:", "range_bias.Heath");
    run(guess[guess.find("[spacecraft]").unwrap()..].into())
        .assert_refuses("fit.toml", "no first guess");
}

#[test]
fn observations_take_the_centre_of_the_file_that_gives_the_first_guess() {
    let lunar = [
        ("sma_km = 7000.0", "center = \"Moon\"\nsma_km = 2500.0"),
        ("100 min", "1 day"),
    ];
    let folder = Folder::with_leo(&lunar);
    folder.lines_of("day.oem");
    folder.write("fit.toml", format!("[orbit]\nfile = \"day.oem\"\n{MODEL}"));
    let fit = folder.run(&["fit", "fit.toml", "day.oem", "--json"]).json();
    assert_eq!(fit["state"]["center"], "Moon");
    assert!((cr(&fit) - 1.8).abs() < 1e-5);
}

#[test]
fn a_zero_vector_in_an_sp3_file_is_left_out_and_counted() {
    let folder = folder("");
    let mut lines = folder.lines_of("day.sp3");
    // An epoch has three lines: its time, its position and its velocity.
    let position = 300 + lines.iter().position(|it| it.starts_with("PL01")).unwrap();
    for line in &mut lines[position..position + 2] {
        line.replace_range(4..46, &format!("{:14.6}", 0.0).repeat(3));
    }
    folder.write("gap.sp3", lines.join("\n") + "\n");
    let outcome = folder.run(&["fit", "fit.toml", "gap.sp3", "--json"]);
    let fit = outcome.json();
    assert_eq!(fit["residuals"]["position"]["used"], 288);
    assert_eq!(fit["residuals"]["position"]["edited"], 0);
    assert!((cr(&fit) - 1.8).abs() < 1e-3);
    assert!(
        outcome.stderr.contains("leave gaps: 1"),
        "{}",
        outcome.stderr
    );
}
