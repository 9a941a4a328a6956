//! Starts and output in other frames, TLEs and the user's Earth orientation files.

mod common;

use common::{Folder, Outcome};

const REFERENCES: &str = include_str!("../../environment/tests/fixtures/frames.csv");
const FINALS: &str = include_str!("../../formats/tests/fixtures/finals2000A.txt");
const OLD_C04: &str = include_str!("../../formats/tests/fixtures/c04-old-layout.txt");
const TLE: &str = r#"tle = """
    1 00005U 58002B   00179.78495062  .00000023  00000-0  28098-4 0  4753
    2 00005  34.2682 348.7242 1859667 331.7664  19.3264 10.82419157413667
    """"#;
const PLACE: &str =
    "latitude_deg = 30\nlongitude_deg = -120\nheight_km = 400\nvelocity_enu_km_s = [7.0, 2.0, 0.5]";
const STATE: &str = "position_km = [7000, 0, 0]\nvelocity_km_s = [0, 5, 5]";
const EPOCH: &str = "epoch = \"2016-12-31T18:00:00 UTC\"";

/// Runs for a minute. The orbit begins on line 4.
fn run(folder: &Folder, top: &str, orbit: &str, rest: &str, arguments: &[&str]) -> Outcome {
    folder.write(
        "run.toml",
        format!("{top}\nduration = \"1 min\"\n[orbit]\n{orbit}\n{rest}"),
    );
    folder.run(&[&["propagate", "run.toml"], arguments].concat())
}

fn numbers<'a>(cells: impl IntoIterator<Item = &'a str>) -> Vec<f64> {
    cells
        .into_iter()
        .map(|cell| cell.parse().unwrap())
        .collect()
}

/// The first row of the CSV, from x on.
fn first_row(top: &str, orbit: &str, output: &str) -> Vec<f64> {
    let folder = Folder::new();
    let outcome = run(
        &folder,
        top,
        orbit,
        &format!("[output]\n{output}"),
        &["-o", "out.csv"],
    );
    assert_eq!((outcome.code, outcome.stderr.as_str()), (0, ""));
    numbers(
        folder
            .read("out.csv")
            .lines()
            .nth(1)
            .unwrap()
            .split(',')
            .skip(2),
    )
}

fn assert_near(found: &[f64], expected: &[f64], tolerance: f64) {
    assert_eq!(found.len(), expected.len());
    let near = found
        .iter()
        .zip(expected)
        .all(|(one, other)| (one - other).abs() <= tolerance);
    assert!(near, "{found:?} is not {expected:?}");
}

#[test]
fn states_go_in_and_out_in_every_frame() {
    for prefix in [
        "orekit,Earth,ITRF",
        "erfa,Earth,TEME",
        "erfa,Earth,EME2000",
        "spice,Earth,ecliptic",
        "spice,Mars,body-fixed",
        "gmat,Earth,ITRF",
        "gmat,Earth,TEME",
        "gmat,Moon,body-fixed",
    ] {
        let row = REFERENCES
            .lines()
            .find(|row| row.starts_with(prefix))
            .unwrap();
        let cells: Vec<&str> = row.split(',').collect();
        let conventions = if cells[0] == "gmat" { "gmat" } else { "iers" };
        let top = format!("epoch = {:?}\nconventions = {conventions:?}", cells[3]);
        let frame = format!("frame = {:?}", cells[2]);
        let (inertial, in_frame) = (
            numbers(cells[4..10].to_vec()),
            numbers(cells[10..].to_vec()),
        );
        let orbit = |state: &[f64]| {
            let (position, velocity) = state.split_at(3);
            format!(
                "center = {:?}\nposition_km = {position:?}\nvelocity_km_s = {velocity:?}\n",
                cells[1]
            )
        };
        for (found, expected) in [
            (first_row(&top, &(orbit(&in_frame) + &frame), ""), &inertial),
            (first_row(&top, &orbit(&inertial), &frame), &in_frame),
        ] {
            assert_near(&found[..3], &expected[..3], 2e-6);
            assert_near(&found[3..], &expected[3..], 2e-9);
        }
    }
}

#[test]
fn an_orbit_in_the_ecliptic_is_inclined_by_the_obliquity() {
    let orbit = "frame = \"ecliptic\"\nsma_km = 7000\necc = 0.01\ninc_deg = 0\nraan_deg = 0\naop_deg = 0\nta_deg = 9";
    let inclination = |frame| {
        first_row(
            EPOCH,
            orbit,
            &format!("columns = [\"elements\"]\nframe = {frame:?}"),
        )[8]
    };
    let obliquity_deg = 84_381.448 / 3600.0;
    assert_near(
        &["GCRF", "ecliptic"].map(inclination),
        &[obliquity_deg, 0.0],
        1e-12,
    );
}

#[test]
fn a_tle_starts_from_the_published_state_at_its_own_epoch_or_another() {
    // Vallado and others (2006), at 0 and 360 minutes.
    let at_epoch = [
        7_022.465_292_66,
        -1_400.082_967_55,
        0.039_951_55,
        1.893_841_015,
        6.405_893_759,
        4.534_807_25,
    ];
    let later = [
        -7_154.031_202_02,
        -3_783.176_825_04,
        -3_536.194_122_94,
        4.741_887_409,
        -4.151_817_765,
        -2.093_935_425,
    ];
    for (top, expected) in [
        ("", at_epoch),
        ("epoch = \"2000-06-28T00:50:19.733568 UTC\"", later),
    ] {
        assert_near(&first_row(top, TLE, "frame = \"TEME\""), &expected, 1e-7);
    }
    let outcome = run(&Folder::new(), "epoch = \"2000-07-28 UTC\"", TLE, "", &[]);
    assert!(
        outcome.stderr.contains("30 days from that of the TLE"),
        "{}",
        outcome.stderr
    );
}

#[test]
fn a_geodetic_start_is_where_erfa_puts_it_and_comes_back_in_the_columns() {
    let row = first_row(EPOCH, PLACE, "frame = \"ITRF\"\ncolumns = [\"geodetic\"]");
    assert_near(
        &row[..3],
        &[-2937.3334004033, -5087.6106882676, 3370.3737353836],
        1e-9,
    );
    let root = 3.0_f64.sqrt();
    let outward = 0.5 * root / 2.0 - 2.0 / 2.0;
    let velocity = [
        7.0 * root / 2.0 - outward / 2.0,
        -3.5 - outward * root / 2.0,
        root + 0.25,
    ];
    assert_near(&row[3..6], &velocity, 1e-12);
    assert_near(&row[6..], &[30.0, -120.0, 400.0], 1e-9);
    assert_near(
        &first_row(EPOCH, PLACE, "columns = [\"geodetic\"]")[6..],
        &row[6..],
        1e-9,
    );
}

#[test]
fn an_oem_and_the_summary_name_the_frame() {
    for (center, frame, label) in [
        ("Earth", "body-fixed", "ITRF"),
        ("Earth", "TEME", "TEME"),
        ("Moon", "body-fixed", "MOON_PA"),
        ("Mars", "GCRF", "ICRF"),
    ] {
        let (folder, orbit) = (Folder::new(), format!("center = {center:?}\n{STATE}"));
        let output = format!("[output]\nframe = {frame:?}");
        let summary = run(
            &folder,
            EPOCH,
            &orbit,
            &output,
            &["-o", "out.oem", "--json"],
        )
        .json();
        assert_eq!(summary["output"]["frame"], label);
        assert!(
            folder
                .read("out.oem")
                .contains(&format!("REF_FRAME = {label}\n"))
        );
    }
}

#[test]
fn the_users_table_is_used_and_reported() {
    let folder = Folder::new();
    // UT1 is 0.1 s later in this copy, so the Earth has turned 7.292e-6 rad further.
    let later = FINALS.replace("I-0.4", "I-0.3").replace("I 0.5", "I 0.6");
    let longitudes_rad = [FINALS, &later].map(|text| {
        folder.write("my eop.txt", text);
        let summary = run(
            &folder,
            EPOCH,
            PLACE,
            "[data]\neop = \"my eop.txt\"",
            &["--json"],
        )
        .json();
        assert_eq!(summary["model"]["earth_orientation"], "my eop.txt");
        let [x, y] = [0, 1].map(|axis| summary["start"]["position_km"][axis].as_f64().unwrap());
        y.atan2(x)
    });
    assert_near(&[longitudes_rad[1] - longitudes_rad[0]], &[7.292e-6], 1e-8);
    assert!(
        run(&folder, EPOCH, PLACE, "", &[])
            .stdout
            .contains("EOP          IERS C04")
    );
    assert!(!run(&folder, EPOCH, STATE, "", &[]).stdout.contains("EOP"));

    folder.write("old.txt", OLD_C04);
    let warnings = |top: &str| run(&folder, top, PLACE, "[data]\neop = \"old.txt\"", &[]).stderr;
    assert!(warnings(EPOCH).contains("has no dX and dY"));
    assert_eq!(warnings(&format!("{EPOCH}\nconventions = \"gmat\"")), "");
}

#[test]
fn a_table_that_runs_out_warns_once_whatever_uses_it() {
    let folder = Folder::new();
    folder.write("eop.txt", FINALS);
    for (orbit, output, count) in [
        (STATE, "", 0),
        (PLACE, "", 1),
        (STATE, "frame = \"ITRF\"", 1),
        (STATE, "frame = \"TEME\"", 1),
        (STATE, "columns = [\"geodetic\"]", 1),
        (PLACE, "frame = \"ITRF\"", 1),
    ] {
        let rest = format!("[data]\neop = \"eop.txt\"\n[output]\n{output}");
        let outcome = run(
            &folder,
            "epoch = \"2017-02-01 UTC\"",
            orbit,
            &rest,
            &["-o", "out.csv"],
        );
        let warning = "to 2017-01-04; beyond that its nearest values are held";
        assert_eq!(
            (outcome.code, outcome.stderr.matches(warning).count()),
            (0, count),
            "{output}"
        );
    }
}

#[test]
fn bad_input_gets_its_line_and_a_remedy() {
    let folder = Folder::new();
    folder.write("cut.txt", &FINALS[..250]);
    let with = |first: &str, rest: &str| format!("{first}\n{rest}");
    for (orbit, line, words) in [
        (
            with("frame = \"J2000\"", STATE),
            4,
            "write one of GCRF, EME2000",
        ),
        (with("frame = \"MOON_PA\"", STATE), 4, "called body-fixed"),
        (
            with("frame = \"ITRF\"\ncenter = \"Moon\"", STATE),
            4,
            "a frame of the Earth",
        ),
        (
            with(
                "frame = \"ITRF\"",
                "sma_km = 7e3\necc = 0\ninc_deg = 0\nraan_deg = 0\naop_deg = 0\nta_deg = 0",
            ),
            4,
            "elements have no meaning",
        ),
        (
            with(STATE, "[output]\nframe = \"ECEF\""),
            7,
            "not a known frame",
        ),
        (
            with(STATE, "[data]\neop = \"absent.txt\""),
            7,
            "from the scenario's folder",
        ),
        (
            with(STATE, "[data]\neop = \"cut.txt\""),
            7,
            "line 2: it is cut short",
        ),
        (
            with(STATE, "[data]\neop = \"run.toml\""),
            7,
            "give an IERS C04",
        ),
        (
            TLE.replace("4753", "4750"),
            4,
            "checksum 0, but its digits give 3",
        ),
        ("tle = [1, 2]".into(), 4, "tle is not text"),
        (with("frame = \"GCRF\"", TLE), 4, "remove this key"),
        (with("ecc = 0.1", TLE), 4, "remove this key"),
        (with("height_km = 1", TLE), 4, "remove this key"),
        (with("center = \"Mars\"", TLE), 4, "about the Earth"),
        (PLACE.replace("= 30", "= 91"), 4, "from -90 to 90"),
        (PLACE.replace("-120", "nan"), 5, "longitude_deg is NaN"),
        (PLACE.replace("400", "-1"), 6, "below the surface"),
        (
            PLACE.replace("height_km = 400", ""),
            4,
            "height_km is missing",
        ),
        (PLACE.replace(", 0.5", ""), 7, "has 2 numbers"),
        (with(PLACE, STATE), 8, "remove this key"),
    ] {
        run(&folder, EPOCH, &orbit, "", &[]).assert_refuses(&format!("run.toml:{line}:"), words);
    }
}

#[test]
fn without_the_subdaily_terms_the_itrf_is_erfas_to_a_millimetre() {
    let row = REFERENCES
        .lines()
        .find(|row| row.starts_with("erfa,Earth,ITRF,"))
        .unwrap();
    let cells: Vec<&str> = row.split(',').collect();
    let values = numbers(cells[4..].iter().copied());
    let orbit = format!(
        "position_km = {:?}\nvelocity_km_s = {:?}",
        &values[..3],
        &values[3..6]
    );
    let distance_km = |data: &str| {
        let found = first_row(
            &format!("epoch = {:?}", cells[3]),
            &orbit,
            &format!("frame = \"ITRF\"\n{data}"),
        );
        (0..3)
            .map(|axis| (found[axis] - values[6 + axis]).powi(2))
            .sum::<f64>()
            .sqrt()
    };
    assert!(distance_km("[data]\nsubdaily_eop = false") < 1e-6);
    assert!(distance_km("") > 1e-6);
}

#[test]
fn a_run_across_the_end_of_the_table_warns_and_its_last_day_is_held() {
    let (folder, data) = (Folder::new(), "[data]\neop = \"eop.txt\"");
    // UT1 is 1 ms later on the last day alone, which turns the Earth by 7.292e-8 rad.
    let later = FINALS.replace("0.5875626", "0.5885626");
    let longitudes_rad = [FINALS, &later].map(|text| {
        folder.write("eop.txt", text);
        let top = "epoch = \"2017-02-01 UTC\"";
        let summary = run(&folder, top, PLACE, data, &["--json"]).json();
        let [x, y] = [0, 1].map(|axis| summary["start"]["position_km"][axis].as_f64().unwrap());
        y.atan2(x)
    });
    assert_near(&[longitudes_rad[1] - longitudes_rad[0]], &[7.292e-8], 1e-9);

    let top = "epoch = \"2017-01-03T23:59:30 UTC\"";
    let rest = format!("{data}\n[output]\nframe = \"ITRF\"");
    let outcome = run(&folder, top, STATE, &rest, &["-o", "out.csv"]);
    let count = outcome.stderr.matches("to 2017-01-04; beyond").count();
    assert_eq!((outcome.code, count), (0, 1), "{}", outcome.stderr);
}
