//! Bad input gets exit code 2, its place and a remedy, and costs the user nothing.

mod common;

use common::Folder;

/// The text to replace, its replacement, the line at fault, and words that the message must have.
const FAULTS: &[(&str, &str, usize, &str)] = &[
    ("mass_kg", "mas_kg", 13, "did you mean mass_kg"),
    ("[forces.srp]", "[forces.spr]", 17, "srp"),
    ("[forces.srp]", "[forces.magic]", 17, "the keys here are"),
    (
        "sma_km",
        "sma",
        5,
        "did you mean sma_km? A key carries its unit",
    ),
    ("sma_km", "sma_m", 5, "A key carries its unit"),
    ("\"100 min\"", "\"100\"", 2, "has no unit"),
    ("\"100 min\"", "100", 2, "has no unit"),
    ("\"100 min\"", "100 min", 2, "text goes in quotes"),
    ("100 min", "NaN min", 2, "not a duration"),
    ("100 min", "1e300 days", 2, "longer than 1000 years"),
    ("100 min", "-60 years", 2, "before 1972"),
    (" UTC", "", 1, "no time scale"),
    ("00:00:00", "23:59:60", 1, "leap second"),
    ("2024", "2200", 1, "name an SPK file"),
    ("100 min", "50 years", 1, "covers 1971-12"),
    ("300.0", "0", 13, "give a mass above zero"),
    ("300.0", "nan", 13, "mass_kg is NaN"),
    ("300.0", "\"300\"", 13, "expected a number"),
    ("cr = ", "cr\u{a0}= ", 15, "U+00A0"),
    ("epoch", "```toml\nepoch", 1, "remove the ``` lines"),
    ("1.8", "inf", 15, "cr is inf"),
    ("16.0", "-16.0", 14, "zero or more"),
    ("cr = 1.8", "", 12, "cr is missing"),
    ("1367.0", "nan", 18, "flux_w_m2 is NaN"),
    (
        "7000.0",
        "505",
        5,
        "for an altitude of 505 km write 6883.137",
    ),
    ("7000.0", "nan", 5, "sma_km is NaN"),
    ("7000.0", "1e200", 5, "light year"),
    ("ecc = 0.0", "ecc = 0.5", 5, "periapsis is 3500.000 km"),
    ("ecc = 0.0", "ecc = 1.5", 5, "negative semi-major axis"),
    ("ecc = 0.0", "ecc = 1.0", 6, "parabola"),
    ("ecc = 0.0", "", 4, "ecc is missing"),
    ("51.6", "181", 7, "0 to 180"),
    (
        "[orbit]",
        "[orbit]\nposition_km = [7000, 0, 0]",
        6,
        "both as elements and as a state",
    ),
    (
        "[orbit]",
        "[orbit]\ncenter = \"Vulcan\"",
        5,
        "one of Sun, Mercury",
    ),
    (
        "flux_w_m2 = 1367.0",
        "shadow_bodies = [\"Mooon\"]",
        18,
        "did you mean \"Moon\"",
    ),
    (
        "flux_w_m2 = 1367.0",
        "shadow_bodies = [\"Sun\"]",
        18,
        "casts no shadow",
    ),
    (
        "flux_w_m2 = 1367.0",
        "shadow = \"cylindrical\"\noblate = true",
        19,
        "conical shadow",
    ),
    (
        "flux_w_m2 = 1367.0",
        "shadow = \"cone\"",
        18,
        "conical, cylindrical, none",
    ),
    (
        "[output]",
        "[forces.third_body]\nbodies = [\"Earth\"]\n[output]",
        21,
        "central body",
    ),
    (
        "[output]",
        "[forces.third_body]\nbodies = [\"Sun\", \"sun\"]\n[output]",
        21,
        "twice",
    ),
    (
        "[output]",
        "[integrator]\ntolerance = 0\n[output]",
        21,
        "1e-20 to 1e-3",
    ),
    (
        "[output]",
        "[data]\nspk = [\"absent.bsp\"]\n[output]",
        21,
        "check the path",
    ),
    (
        "[output]",
        "[[events]]\nkind = \"altitude\"\n[output]",
        20,
        "altitude_km is missing",
    ),
    ("30 min", "6 us", 21, "1000000001 rows"),
    ("30 min", "0 s", 21, "above zero"),
    (
        "step = \"30 min\"",
        "columns = [\"shadows\"]",
        21,
        "did you mean \"shadow\"",
    ),
];

#[test]
fn each_fault_names_its_line_and_a_remedy_and_spares_the_old_output() {
    for (old, new, line, words) in FAULTS {
        let folder = Folder::with_leo(&[(old, new)]);
        folder.write("out.csv", "earlier results");
        let outcome = folder.run(&["propagate", "leo.toml", "-o", "out.csv"]);
        let message = &outcome.stderr;
        assert_eq!(
            (outcome.code, outcome.stdout.as_str()),
            (2, ""),
            "{new}: {message}"
        );
        for expected in ["error: ", &format!("leo.toml:{line}:"), words, " = "] {
            assert!(
                message.contains(expected),
                "{new}: no {expected:?} in\n{message}"
            );
        }
        assert_eq!(
            (folder.read("out.csv").as_str(), folder.file_count()),
            ("earlier results", 2)
        );
    }
}

#[test]
fn a_run_that_fails_part_way_spares_the_old_output() {
    let folder = Folder::with_leo(&[
        ("30 min", "1 s"),
        ("[output]", "[integrator]\nmax_steps = 3\n[output]"),
    ]);
    for name in ["out.csv", "out.oem"] {
        folder.write(name, "earlier results");
        let outcome = folder.run(&["propagate", "leo.toml", "-o", name]);
        assert_eq!(outcome.code, 1);
        assert!(
            outcome.stderr.contains("raise max_steps"),
            "{}",
            outcome.stderr
        );
        assert_eq!(folder.read(name), "earlier results");
    }
    assert_eq!(folder.file_count(), 3);
}

#[test]
fn bad_files_and_arguments_are_refused() {
    let folder = Folder::with_leo(&[("[spacecraft]", "[spacecraft]\nname = \"two\\nlines\"")]);
    folder.write("empty.toml", "");
    folder.write("binary.toml", [0, 0, 1, 255]);
    folder.write("huge.toml", vec![b'#'; 2 << 20]);
    folder.write("deep.toml", format!("epoch = {}", "[".repeat(100_000)));
    folder.write("escape.toml", "\u{1b}[2J = 1");
    for (arguments, words) in [
        ("propagate absent.toml", "absent.toml"),
        ("propagate empty.toml", "epoch is missing"),
        ("eclipses binary.toml", "not a text file"),
        ("propagate huge.toml", "larger than"),
        ("propagate deep.toml", "deep.toml:1"),
        ("propagate escape.toml", "escape.toml:1"),
        ("propagate leo.toml -o out.xyz", ".csv or .oem"),
        (
            "propagate leo.toml -o absent/out.csv",
            "a folder that exists",
        ),
        ("propagate leo.toml -o out.oem", "printable ASCII"),
        ("propagate", "SCENARIO"),
    ] {
        let outcome = folder.run(&arguments.split(' ').collect::<Vec<_>>());
        assert_eq!(outcome.code, 2, "{arguments}");
        assert!(
            outcome.stderr.contains(words),
            "{arguments}: {}",
            outcome.stderr
        );
        assert!(outcome.stderr.len() < 1000 && !outcome.stderr.contains('\u{1b}'));
    }
    assert_eq!(folder.file_count(), 6);
}
