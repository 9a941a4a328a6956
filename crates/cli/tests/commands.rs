//! What the commands print and write.

mod common;

use common::Folder;

fn column(lines: &[String], index: usize) -> Vec<&str> {
    lines[1..]
        .iter()
        .map(|line| line.split(',').nth(index).unwrap())
        .collect()
}

#[test]
fn csv_has_the_contracts_columns_and_both_ends() {
    let lines =
        Folder::with_leo(&[("[output]", "[output]\ncolumns = [\"shadow\"]")]).lines_of("out.csv");
    assert_eq!(
        lines[0],
        "epoch,elapsed_s,x_km,y_km,z_km,vx_km_s,vy_km_s,vz_km_s,shadow_factor"
    );
    assert!(lines[1].starts_with("2024-03-01T00:00:00.000000000 UTC,0.0,7000.0,0.0,0.0,0.0,"));
    assert_eq!(
        column(&lines, 1),
        ["0.0", "1800.0", "3600.0", "5400.0", "6000.0"]
    );
    // The second row is 52° from the shadow's axis, and the umbra reaches 65°.
    assert_eq!(column(&lines, 8), ["1.0", "0.0", "0.0", "1.0", "1.0"]);
}

#[test]
fn the_shadow_column_does_not_need_its_force() {
    let changes = [
        ("[forces.srp]\nflux_w_m2 = 1367.0", ""),
        ("[output]", "[output]\ncolumns = [\"shadow\"]"),
    ];
    assert_eq!(
        column(&Folder::with_leo(&changes).lines_of("out.csv"), 8)[2],
        "0.0"
    );
}

#[test]
fn a_duration_of_zero_gives_one_row_and_a_tiny_one_two() {
    for (duration, expected) in [("0 s", vec!["0.0"]), ("-1e-6 s", vec!["0.0", "-1e-6"])] {
        assert_eq!(
            column(
                &Folder::with_leo(&[("100 min", duration)]).lines_of("out.csv"),
                1
            ),
            expected
        );
    }
}

#[test]
fn the_output_step_and_the_order_of_forces_change_no_digit() {
    let last_row = |step, bodies| {
        let forces = format!("[forces.third_body]\nbodies = {bodies}\n[output]");
        Folder::with_leo(&[("30 min", step), ("[output]", &forces)])
            .lines_of("out.csv")
            .pop()
    };
    assert_eq!(
        last_row("7 s", r#"["Sun", "Moon"]"#),
        last_row("1 day", r#"["moon", "sun"]"#)
    );
}

#[test]
fn rows_run_backward_through_a_leap_second() {
    let changes = [
        ("2024-03-01T00:00:00", "2017-01-01T00:00:00"),
        ("100 min", "-2 s"),
        ("30 min", "1 s"),
    ];
    let lines = Folder::with_leo(&changes).lines_of("out.csv");
    assert_eq!(column(&lines, 1), ["0.0", "-1.0", "-2.0"]);
    assert_eq!(
        column(&lines, 0)[1..],
        [
            "2016-12-31T23:59:60.000000000 UTC",
            "2016-12-31T23:59:59.000000000 UTC"
        ]
    );
}

#[test]
fn an_oem_for_an_unnamed_spacecraft_has_every_mandatory_key_and_ascends() {
    let folder = Folder::with_leo(&[("100 min", "-100 min"), ("30 min", "2 s")]);
    let (lines, csv) = (folder.lines_of("out.OEM"), folder.lines_of("out.csv"));
    let (header, states) = lines.split_at(16);
    let mut header: Vec<&str> = header
        .iter()
        .map(String::as_str)
        .filter(|line| !line.is_empty())
        .collect();
    assert!(header.remove(1).starts_with("CREATION_DATE = 20"));
    assert_eq!(
        header.join("\n"),
        "CCSDS_OEM_VERS = 2.0\nORIGINATOR = ORBITRACE\nMETA_START\nOBJECT_NAME = UNKNOWN\n\
         OBJECT_ID = UNKNOWN\nCENTER_NAME = EARTH\nREF_FRAME = GCRF\nTIME_SYSTEM = UTC\n\
         START_TIME = 2024-02-29T22:20:00.000000000\nSTOP_TIME = 2024-03-01T00:00:00.000000000\n\
         INTERPOLATION = HERMITE\nINTERPOLATION_DEGREE = 5\nMETA_STOP"
    );
    assert_eq!(states.len(), 3001);
    for (state, row) in states.iter().zip(csv.iter().rev()) {
        let (words, cells): (Vec<_>, Vec<_>) =
            (state.split_whitespace().collect(), row.split(',').collect());
        assert_eq!(format!("{} UTC", words[0]), cells[0]);
        for (word, cell) in words[1..].iter().zip(&cells[2..]) {
            assert!((word.parse::<f64>().unwrap() - cell.parse::<f64>().unwrap()).abs() < 1e-12);
        }
    }
    assert!(!folder.read("out.OEM").contains('\t'));
}

#[test]
fn an_impact_ends_the_run_and_keeps_the_trajectory_so_far() {
    let folder = Folder::with_leo(&[
        ("ecc = 0.0", "ecc = 0.2"),
        ("ta_deg = 0.0", "ta_deg = 180.0"),
    ]);
    let outcome = folder.run(&["propagate", "leo.toml", "-o", "out.csv", "--json"]);
    let summary = outcome.json();
    assert_eq!(
        (&summary["stop"], &summary["stopped_by"]),
        (&"impact".into(), &"Earth".into())
    );
    assert!(outcome.stderr.contains("impact on Earth"));
    let last = folder.read("out.csv").lines().last().unwrap().to_owned();
    let square: f64 = last
        .split(',')
        .skip(2)
        .take(3)
        .map(|cell| cell.parse::<f64>().unwrap().powi(2))
        .sum();
    assert!((square.sqrt() - 6378.137).abs() < 1e-8);
}

#[test]
fn an_event_of_the_scenario_stops_the_run() {
    let events = "[[events]]\nkind = \"descending-node\"\nstop_after = 1\n[output]";
    let summary = Folder::with_leo(&[("[output]", events)])
        .run(&["propagate", "leo.toml", "--json"])
        .json();
    assert_eq!(summary["stopped_by"], "descending-node");
    assert_eq!(summary["events"][0]["state"], summary["end"]);
    // Half of the two-body period, which sunlight changes by under a millisecond.
    assert!((summary["end"]["elapsed_s"].as_f64().unwrap() - 2914.258).abs() < 2e-3);
}

#[test]
fn the_check_gives_the_true_error_of_a_loose_run() {
    let (cases, folder) = (
        concat!(env!("CARGO_MANIFEST_DIR"), "/../../validation/cases"),
        Folder::new(),
    );
    let read = |name| std::fs::read_to_string(format!("{cases}/{name}")).unwrap();
    folder.write(
        "leo.toml",
        read("srp-leo.toml") + "[integrator]\nmethod = \"dormand-prince-853\"\ntolerance = 1e-9\n",
    );
    let summary = folder
        .run(&["propagate", "leo.toml", "--check", "--json"])
        .json();
    assert!(summary["propagation_s"].is_f64() && summary["force_evaluations"].is_u64());

    let exact = read("srp-leo.exact.csv");
    let last = exact
        .lines()
        .last()
        .unwrap()
        .split(',')
        .skip(1)
        .map(|cell| cell.parse::<f64>().unwrap());
    let found = summary["end"]["position_km"].as_array().unwrap().iter();
    let error_m = 1e3
        * found
            .zip(last)
            .map(|(found, exact)| (found.as_f64().unwrap() - exact).powi(2))
            .sum::<f64>()
            .sqrt();
    let estimate_m = summary["numerical_error"]["max_position_m"]
        .as_f64()
        .unwrap();
    assert!(
        error_m > 0.01 && (0.99..2.0).contains(&(estimate_m / error_m)),
        "{estimate_m} for {error_m}"
    );
}

#[test]
fn the_geostationary_eclipse_season_has_its_known_dates_and_length() {
    let example = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../examples/geo-eclipse-season.toml"
    );
    let summary = Folder::new().run(&["eclipses", example, "--json"]).json();
    let eclipses: Vec<_> = summary["eclipses"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|it| it["body"] == "Earth")
        .collect();
    let (first, last) = (eclipses[0], eclipses[eclipses.len() - 1]);
    assert!(
        ("2024-02-25".."2024-02-28").contains(&first["entry"].as_str().unwrap()),
        "{first}"
    );
    assert!(
        ("2024-04-10".."2024-04-14").contains(&last["exit"].as_str().unwrap()),
        "{last}"
    );
    let longest_s = eclipses
        .iter()
        .map(|it| it["duration_s"].as_f64().unwrap())
        .fold(0.0, f64::max);
    assert_eq!((longest_s / 60.0).round(), 72.0);
}

#[test]
fn every_example_runs() {
    let examples =
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples")).unwrap();
    let paths = examples.map(|entry| entry.unwrap().path().display().to_string());
    let scenarios: Vec<String> = paths.filter(|path| path.ends_with(".toml")).collect();
    assert!(!scenarios.is_empty());
    for path in scenarios {
        for (command, word) in [("propagate", "Propagated"), ("eclipses", "eclipse")] {
            let outcome = Folder::new().run(&[command, &path]);
            assert!(
                outcome.code == 0 && outcome.stdout.contains(word),
                "{path}: {}",
                outcome.stderr
            );
            let mut warnings = outcome
                .stderr
                .lines()
                .filter(|it| it.starts_with("warning"));
            assert!(
                warnings.all(|it| it.ends_with("at re-entry")),
                "{path}: {}",
                outcome.stderr
            );
        }
    }
}

#[test]
fn paths_are_relative_to_the_scenario() {
    let home = Folder::with_leo(&[
        ("2024-03-01T00:00:00 UTC", "2100-01-05 TT"),
        ("[output]", "[data]\nspk = [\"my de.bsp\"]\n[output]"),
    ]);
    let excerpt = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../environment/tests/fixtures/de440-2100.bsp"
    );
    home.write("my de.bsp", std::fs::read(excerpt).unwrap());
    let here = home.run(&["propagate", "leo.toml", "--json"]).json();
    let elsewhere = Folder::new()
        .run(&[
            "propagate",
            home.path("leo.toml").to_str().unwrap(),
            "--json",
        ])
        .json();
    assert_eq!(
        (&here["end"], &here["model"]["ephemeris"]),
        (&elsewhere["end"], &"my de.bsp".into())
    );
}

#[test]
fn utc_beyond_the_leap_second_table_gets_one_warning() {
    let outcome = Folder::with_leo(&[("2024", "2055")]).run(&["propagate", "leo.toml"]);
    assert_eq!((outcome.code, outcome.stderr.lines().count()), (0, 1));
    assert!(outcome.stderr.contains("leap seconds are known until"));
}

#[test]
fn validate_lists_every_case_and_gmats_default_states() {
    let outcome = Folder::new().run(&["validate"]);
    assert_eq!(outcome.code, 0, "{}", outcome.stdout);
    for text in orbitrace_validation::CASES
        .iter()
        .map(|case| case.name)
        .chain(["6.295 m", " 0 failed"])
    {
        assert!(outcome.stdout.contains(text), "{text}");
    }
}

#[test]
fn an_oem_begins_a_segment_at_each_impulse() {
    let impulse = |time: &str| {
        format!(
            "[[impulses]]\nelapsed = \"{time}\"\naxes = \"inertial\"\ndelta_v_m_s = [0, 0, 10]\n"
        )
    };
    for (sign, times) in [
        ("", ["0 s", "30 min", "30 min", "45 min"]),
        ("-", ["-100 min", "-70 min", "-70 min", "-60 min"]),
    ] {
        let tables = times.map(impulse).concat() + "[output]";
        let folder = Folder::with_leo(&[
            ("100 min", &format!("{sign}100 min")),
            ("[output]", &tables),
        ]);
        let text = folder.lines_of("out.oem").join("\n");
        let states = |segment: &str| -> Vec<Vec<String>> {
            let lines = segment.lines().filter(|line| line.starts_with("2024"));
            lines
                .map(|line| line.split_whitespace().map(str::to_owned).collect())
                .collect()
        };
        let segments: Vec<_> = text.split("META_START").skip(1).map(states).collect();
        assert_eq!(segments.len(), 3, "{text}");
        for (pair, kick_km_s) in segments.windows(2).zip([0.02, 0.01]) {
            let (before, after) = (pair[0].last().unwrap(), &pair[1][0]);
            assert_eq!(before[..6], after[..6]);
            let change_km_s = after[6].parse::<f64>().unwrap() - before[6].parse::<f64>().unwrap();
            assert!((change_km_s - kick_km_s).abs() < 1e-12, "{text}");
        }
        assert!(
            segments
                .iter()
                .all(|states| states.is_sorted_by(|first, second| first[0] < second[0]))
        );
    }
}

#[test]
fn model_files_that_were_cut_short_do_not_pass_unnoticed() {
    let field = "earth_gravity_constant 3.986004415e14\nradius 6378136.3\nmax_degree 2\nend_of_head\n\
                 gfc 2 0 -4.84e-04 0.0e+00\ngfc 2 1 0.0e+00 0.0e+00\ngfc 2 2 2.43e-06 -0.14e-05";
    let folder = Folder::with_leo(&[(
        "[output]",
        "[forces.gravity]\nfield = \"cut.gfc\"\ndegree = 2\n[output]",
    )]);
    for (missing, code) in [(0, 0), (1, 2), (4, 2)] {
        folder.write("cut.gfc", &field[..field.len() - missing]);
        let outcome = folder.run(&["propagate", "leo.toml"]);
        assert_eq!(outcome.code, code, "{}", outcome.stderr);
        assert_eq!(
            outcome
                .stderr
                .contains("line 7: the file ends within this row"),
            code == 2
        );
    }

    let folder = Folder::with_leo(&[(
        "[output]",
        "[forces.ocean_tides]\nfile = \"cut.dat\"\ndegree = 2\n[output]",
    )]);
    folder.write(
        "cut.dat",
        "Coefficients (unit = 10^-11)\n145.555 O1 2 2 1.0 2.0 0.0 0.0\n",
    );
    let outcome = folder.run(&["propagate", "leo.toml"]);
    assert!(
        outcome.stderr.contains("have no K1, N2, M2, S2, K2"),
        "{}",
        outcome.stderr
    );
}

/// The same commands as functions of the library.
mod library {
    use orbitrace::ObservationSource;
    use orbitrace::Scenario;
    use orbitrace::commands::{Failure, compare, convert, gmat, propagate};
    use orbitrace::formats::{Ephemeris, TrajectoryFile};
    use orbitrace::hifitime::TimeUnits;

    use super::Folder;

    /// That of `leo.toml` at a step of a minute, which is also left in `leo.parquet`.
    fn trajectory() -> (Folder, Ephemeris) {
        let folder = Folder::with_leo(&[("30 min", "1 min")]);
        folder
            .run(&["propagate", "leo.toml", "-o", "leo.parquet", "--json"])
            .json();
        let file = TrajectoryFile::read(&folder.path("leo.parquet"), None).unwrap();
        (folder, file.ephemeris)
    }

    fn in_memory(ephemeris: Ephemeris) -> ObservationSource {
        let name = "mine".into();
        ObservationSource::Trajectory { name, ephemeris }
    }

    #[test]
    fn an_outcome_serialises_as_the_json_of_the_command() {
        let folder = Folder::with_leo(&[]);
        let scenario = Scenario::from_file(folder.path("leo.toml")).unwrap();
        let mut outcome = propagate::run(&scenario, &Default::default(), &mut Vec::new()).unwrap();
        let mut printed = folder.run(&["propagate", "leo.toml", "--json"]).json();
        (outcome.propagation_s, printed["propagation_s"]) = (0.0, 0.0.into());
        let reread: serde_json::Value =
            serde_json::from_str(&serde_json::to_string(&outcome).unwrap()).unwrap();
        assert_eq!(reread.to_string(), printed.to_string());
        assert_eq!(outcome.end.elapsed_s, 6000.0);
    }

    #[test]
    fn values_that_the_flags_refuse_are_refused() {
        let (_folder, ephemeris) = trajectory();
        for tolerance in [f64::NAN, f64::INFINITY, -1.0] {
            let mut options = compare::Options::default();
            options.max_velocity_m_s = Some(tolerance);
            let sources = [ephemeris.clone(), ephemeris.clone()].map(in_memory);
            let failure = compare::run(sources, &options, &mut Vec::new());
            assert!(matches!(failure, Err(Failure::Input(it)) if it.contains("tolerance")));
        }
        let mut options = gmat::Options::default();
        options.out_dir = Some("".into());
        let failure = gmat::run("a.script".as_ref(), &options, &mut Vec::new());
        assert!(matches!(failure, Err(Failure::Input(it)) if it.contains("out_dir is empty")));
    }

    #[test]
    fn a_failure_keeps_the_warnings_before_it() {
        let (folder, ephemeris) = trajectory();
        let (mut options, mut warnings) = (convert::Options::default(), Vec::new());
        options.input.center = Some(orbitrace::Body::Moon);
        (options.at, options.step) = (ephemeris.span().map(|it| it[0]), Some(60.seconds()));
        let path = folder.path("out.oem");
        let failure = convert::run(in_memory(ephemeris), &path, &options, &mut warnings);
        assert!(matches!(failure, Err(Failure::Input(it)) if it.contains("--at or --step")));
        assert!(matches!(&warnings[..], [it] if it.contains("--input-center is not used")));
        assert!(!path.exists());
    }

    #[test]
    fn a_trajectory_in_memory_is_compared_and_checked_as_a_file_is() {
        let (folder, mut ephemeris) = trajectory();
        let records = &mut ephemeris.segments[0].records;
        records[70].position_km[0] += 0.003;
        records[40].position_km = [0.0; 3];
        let run = |ephemeris, warnings: &mut Vec<_>| {
            let file = ObservationSource::File(folder.path("leo.parquet"));
            compare::run([file, in_memory(ephemeris)], &Default::default(), warnings)
        };
        let mut warnings = Vec::new();
        let outcome = run(ephemeris.clone(), &mut warnings).unwrap();
        assert!((outcome.max_position_m - 3.0).abs() < 1e-6);
        assert_eq!(outcome.files.map(|it| it.states), [101, 100]);
        let gap = "\"mine\": states that are zero or absent, and leave gaps: 1";
        assert_eq!(warnings, [gap]);

        let mut refusal = |change: fn(&mut Ephemeris)| {
            let mut changed = ephemeris.clone();
            change(&mut changed);
            run(changed, &mut warnings).unwrap_err().to_string()
        };
        assert!(refusal(|it| it.segments[0].records.swap(3, 4)).contains("do not ascend"));
        assert!(refusal(|it| it.segments[0].records[3].position_km[1] = f64::NAN).contains("NaN"));
        assert!(refusal(|it| it.segments[0].records.clear()).contains("no state"));
        assert!(refusal(|it| it.segments.clear()).contains("no state"));
    }
}
