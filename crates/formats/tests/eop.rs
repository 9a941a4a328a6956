//! Every kind of Earth orientation file. `fixtures/make_eop.py` cut the samples from real ones.

use orbitrace_environment::time::parse_epoch;
use orbitrace_environment::{Body, EarthOrientation, Environment, Timeline};
use orbitrace_formats::EopFile;

const C04: &str = include_str!("fixtures/c04.txt");
const OLD_C04: &str = include_str!("fixtures/c04-old-layout.txt");
const FINALS: &str = include_str!("fixtures/finals2000A.txt");
const CSV: &str = include_str!("fixtures/celestrak.csv");

/// How far the ITRF of a file is from that of the built-in table, at 7000 km.
fn distance_mm(file: &EopFile) -> f64 {
    let axes = |parameters| {
        let environment = Environment::embedded().with_earth_orientation(parameters);
        let epoch = parse_epoch("2016-12-31T18:00:00 UTC").unwrap().0;
        let timeline = Timeline::new(environment, Body::Earth, epoch, [0.0; 2]);
        let axes = timeline.body_to_inertial(Body::Earth, 0.0).unwrap();
        assert_eq!(timeline.warning(), None);
        axes
    };
    let difference = axes(file.parameters.clone()) - axes(EarthOrientation::embedded());
    7e9 * difference.norm() / 2.0_f64.sqrt()
}

/// CelesTrak's text has the columns of its CSV, in two sections.
fn celestrak_text() -> String {
    let as_text = |row: &str| row[..row.len() - 2].replacen('-', " ", 2).replace(',', " ") + "\n";
    let rows: Vec<String> = CSV.lines().skip(1).map(as_text).collect();
    format!(
        "VERSION 1.1\nUPDATED 2017 Jan 01 12:00:00 UTC\n\
         #   Date    MJD      x         y       UT1-UTC      LOD       dPsi    dEpsilon     dX        dY    DAT\n\
         NUM_OBSERVED_POINTS 4\nBEGIN OBSERVED\n{}END OBSERVED\n\n\
         NUM_PREDICTED_POINTS 4\nBEGIN PREDICTED\n{}END PREDICTED\n",
        rows[..4].concat(),
        rows[4..].concat()
    )
}

/// The sample of `finals2000A`, with the text from column 96 on replaced.
fn finals_with(offsets: &str) -> String {
    FINALS
        .lines()
        .map(|row| format!("{}{offsets}\n", &row[..95]))
        .collect()
}

#[test]
fn the_files_with_dx_and_dy_give_the_built_in_rotation() {
    // The rapid service's values differ from C04 by some 0.1 mas and 0.02 ms.
    for (text, tolerance_mm) in [
        (C04, 0.001),
        (CSV, 0.001),
        (&celestrak_text(), 0.001),
        (FINALS, 20.0),
    ] {
        let file = EopFile::from_text(text, "sample").unwrap();
        assert!(
            file.has_pole_offsets && distance_mm(&file) < tolerance_mm,
            "{} mm: {text}",
            distance_mm(&file)
        );
    }
}

#[test]
fn dpsi_and_deps_are_not_taken_for_dx_and_dy() {
    // Read as dX, their 100 mas would be 3 m.
    for text in [
        OLD_C04.to_owned(),
        OLD_C04
            .lines()
            .skip(14)
            .map(|row| format!("{row}\n"))
            .collect(),
        C04.replace("dX", "dPsi").replace("dY", "dEps"),
        finals_with("I   -98.021    0.300   -10.210    0.300"),
        finals_with("") + "17 1 5 57758.00          \n",
    ] {
        let file = EopFile::from_text(&text, "sample").unwrap();
        assert!(
            !file.has_pole_offsets && distance_mm(&file) < 20.0,
            "{text}"
        );
    }
}

#[test]
fn the_old_layout_with_dx_and_dy_is_read() {
    let in_old_layout = |row: &str| {
        let words: Vec<&str> = row.split_whitespace().collect();
        let places = [0, 1, 2, 4, 5, 6, 7, 12, 8, 9, 13, 14, 15, 20, 16, 17];
        places
            .map(|place| words[place])
            .join(" ")
            .replacen(".00 ", " ", 1)
            + "\n"
    };
    let text: String = C04.lines().skip(6).map(in_old_layout).collect();
    assert!(distance_mm(&EopFile::from_text(&text, "sample").unwrap()) < 0.001);
}

#[test]
fn a_damaged_file_gets_its_line_and_the_cause() {
    let without = |day| {
        C04.lines()
            .filter(|row| !row.contains(day))
            .collect::<Vec<_>>()
            .join("\n")
    };
    for (text, words) in [
        (without("57753"), "line 10: MJD 57754 follows 57752"),
        (
            C04[..C04.len() - 100].to_owned(),
            "line 14: it has 13 columns instead of 21",
        ),
        (
            FINALS[..FINALS.len() - 125].to_owned(),
            "line 8: it is cut short",
        ),
        (
            C04.replace("57752.00", "57752.50"),
            "line 9: MJD 57752.5 is no day's start",
        ),
        (CSV.replace("57752,0.", "57752,x."), "line 4: X is \"X."),
        (
            CSV.replace("57752,0.", "57752,80."),
            "line 4: the pole cannot be",
        ),
        (CSV.replace(",0.591", ",-0.408"), "line 6: UT1 jumps by"),
        (
            "<html>Not found</html>".to_owned(),
            "no Earth orientation parameters",
        ),
        (
            CSV.replace(",-0.40", ",-36.40"),
            "line 2: UT1−UTC cannot be",
        ),
        (
            CSV.replace("0.082941,0.263562,-0.4069114", "0,0,0"),
            "line 4: the pole and UT1−UTC are all zero",
        ),
        (String::new(), "no Earth orientation parameters"),
    ] {
        let message = EopFile::from_text(&text, "sample").unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn a_file_cut_anywhere_is_refused_or_gives_the_right_rotation() {
    for text in [C04, OLD_C04, FINALS, CSV] {
        let last_row = text.trim_end().rfind('\n').unwrap();
        for length in 0..text.len() {
            if let (Ok(file), true) = (
                EopFile::from_text(&text[..length], "sample"),
                length > last_row,
            ) {
                assert!(distance_mm(&file) < 20.0);
            }
        }
    }
}

#[test]
fn each_kind_of_file_tells_its_last_observed_day() {
    let from_2017 = |text: &str, mark: &dyn Fn(&str) -> String| -> String {
        let line = |line: &str| match line.starts_with("2017") || line.starts_with("17") {
            true => mark(line) + "\n",
            false => format!("{line}\n"),
        };
        text.lines().map(line).collect()
    };
    let predicted = [
        celestrak_text(),
        from_2017(CSV, &|row| row.replace(",O", ",P")),
        from_2017(FINALS, &|row| row.replace(" I ", " P ")),
        // GMAT's file gives its predictions an error of 0.999″.
        from_2017(OLD_C04, &|row| {
            format!("{}0.999000{}", &row[..90], &row[98..])
        }),
    ];
    let last_day = |text: &str| {
        let file = EopFile::from_text(text, "sample").unwrap();
        file.parameters.last_observed_day().unwrap()
    };
    for text in predicted {
        assert_eq!(last_day(&text), "2016-12-31", "{text}");
    }
    for text in [C04, OLD_C04, FINALS, CSV] {
        assert_eq!(last_day(text), "2017-01-04", "{text}");
    }
}
