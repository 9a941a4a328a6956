//! `convert`, `compare`, and an orbit from a file.

mod common;

use common::Folder;

const ENDINGS: [&str; 9] = [
    "csv", "parquet", "oem", "xml", "e", "bsp", "sp3", "opm", "opm.xml",
];
const IMPULSE: &str =
    "[[impulses]]\nelapsed = \"TIME\"\naxes = \"inertial\"\ndelta_v_m_s = [0, 0, 10]\n";

fn from_repository(path: &str) -> String {
    format!("{}/../../{path}", env!("CARGO_MANIFEST_DIR"))
}

impl Folder {
    fn succeed(&self, line: &str) -> common::Outcome {
        let outcome = self.run(&line.split(' ').collect::<Vec<_>>());
        assert_eq!(
            outcome.code, 0,
            "{line}: {}{}",
            outcome.stderr, outcome.stdout
        );
        outcome
    }

    fn apart_m(&self, files: &str) -> f64 {
        self.succeed(&format!("compare {files} --json")).json()["max_position_m"]
            .as_f64()
            .unwrap()
    }
}

#[test]
fn a_run_equals_itself_in_every_pair_of_formats() {
    for (heading, frame, impulses) in [
        ("duration = \"100 min\"", "GCRF", ["30 min", "45 min"]),
        (
            "duration = \"-100 min\"\nconventions = \"gmat\"",
            "EME2000",
            ["-30 min", "-45 min"],
        ),
        (
            "duration = \"100 min\"\nconventions = \"gmat\"",
            "ITRF",
            ["0 s", "45 min"],
        ),
        ("duration = \"100 min\"", "TEME", ["1 s", "100 min"]),
    ] {
        let tables = impulses.map(|time| IMPULSE.replace("TIME", time)).concat();
        let output = format!("{tables}[output]\nframe = \"{frame}\"\nstep = \"10 min\"");
        let folder = Folder::with_leo(&[
            ("duration = \"100 min\"", heading),
            ("[output]\nstep = \"30 min\"", &output),
        ]);
        for ending in ENDINGS {
            folder.succeed(&format!("propagate leo.toml -o run.{ending}"));
        }
        for (index, a) in ENDINGS.iter().enumerate() {
            for b in &ENDINGS[..index] {
                let limit = if [a, b].contains(&&"sp3") {
                    "0.87mm"
                } else {
                    "1um"
                };
                let [a, b] = if index % 2 == 0 { [a, b] } else { [b, a] };
                folder.succeed(&format!("compare run.{a} run.{b} --max-position {limit}"));
            }
        }
    }
}

#[test]
fn a_reference_without_epochs_takes_them_from_the_other_file() {
    let folder = Folder::new();
    for case in ["srp-leo", "srp-backward", "srp-lunar"] {
        let [scenario, exact, gmat] = ["toml", "exact.csv", "gmat.csv"]
            .map(|it| from_repository(&format!("validation/cases/{case}.{it}")));
        for output in ["x.oem", "x.csv", "x.bsp"] {
            assert_eq!(folder.run(&["propagate", &scenario, "-o", output]).code, 0);
            for [a, b] in [[output, &exact], [&exact, output]] {
                let found = folder
                    .run(&["compare", a, b, "--max-position", "1 mm", "--json"])
                    .json();
                assert_eq!(
                    (&found["samples"], &found["interpolation_error_m"]),
                    (&97.into(), &0.0.into())
                );
            }
        }
        let outcome = folder.run(&["compare", &exact, &gmat, "--max-position", "1 um"]);
        assert!(
            outcome.code == 1 && outcome.stdout.contains("FAILED"),
            "{}",
            outcome.stdout
        );
        assert_eq!(
            folder
                .run(&[
                    "compare",
                    &exact,
                    &gmat,
                    "--max-position",
                    "2 cm",
                    "--max-velocity",
                    "1 nm/s"
                ])
                .code,
            1
        );
        assert_eq!(
            folder
                .run(&[
                    "compare",
                    &exact,
                    &gmat,
                    "--max-position",
                    "2 cm",
                    "--max-velocity",
                    "1 mm/s"
                ])
                .code,
            0
        );
    }
}

#[test]
fn a_run_equals_what_gmat_wrote_for_it() {
    let folder = Folder::new();
    folder.write(
        "run.toml",
        "epoch = \"2024-03-01T00:00:00 UTC\"\nduration = \"900 s\"\nconventions = \"gmat\"\n\
         [orbit]\nposition_km = [7100, 0, 1300]\nvelocity_km_s = [0, 7.35, 1]\n[output]\nstep = \"30 s\"\n",
    );
    let compare = |ours: &str, name: &str, options: &[&str]| {
        let theirs = from_repository(&format!("crates/formats/tests/fixtures/{name}"));
        folder
            .run(&[&["compare", ours, &theirs, "--json"], options].concat())
            .json()
    };
    for ours in ["run.oem", "run.csv", "run.sp3", "run.bsp"] {
        folder.succeed(&format!("propagate run.toml -o {ours}"));
        for name in [
            "gmat-gregorian.txt",
            "gmat-a1.txt",
            "gmat-tdb.txt",
            "gmat-elapsed.txt",
            "gmat.e",
            "gmat.bsp",
        ] {
            compare(ours, name, &["--max-position", "2 cm"]);
        }
    }
    for name in ["gmat.oem", "gmat-rounded.txt"] {
        assert_eq!(
            compare("run.oem", name, &[])["diagnosis"]["cause"],
            "rounded-epochs"
        );
    }
    // SPK rounds GMAT's ragged epochs once more.
    let theirs = from_repository("crates/formats/tests/fixtures/gmat.e");
    assert_eq!(folder.run(&["convert", &theirs, "copy.bsp"]).code, 0);
    compare("copy.bsp", "gmat.e", &["--max-position", "10 um"]);
    let under_iers = compare("run.oem", "gmat-a1.txt", &["--conventions", "iers"]);
    assert!(under_iers["max_position_m"].as_f64().unwrap() > 0.5);
    assert_eq!(under_iers["diagnosis"]["cause"], "rotation");
}

#[test]
fn convert_changes_frame_scale_step_and_centre() {
    let folder = Folder::with_leo(&[("30 min", "1 min")]);
    folder.succeed("propagate leo.toml -o run.csv");
    assert!(
        folder
            .succeed("convert run.csv run.oem")
            .stderr
            .contains("taken as GCRF")
    );
    folder.succeed("convert run.oem -o other.oem --frame ITRF --scale TDB --step 47s --name Probe");
    let text = folder.read("other.oem");
    assert!(
        ["= Probe", "= ITRF", "= TDB"]
            .iter()
            .all(|it| text.contains(it))
    );
    assert!(folder.apart_m("other.oem run.oem") < 1e-3);
    folder.succeed("convert run.oem moon.bsp --center Moon --frame ecliptic --id -77");
    assert!(folder.apart_m("run.oem moon.bsp --object -77") < 1e-6);
    folder.succeed("convert run.oem one.opm --at 2024-03-01T00:10:30Z");
    assert!(
        folder
            .read("one.opm")
            .contains("EPOCH = 2024-03-01T00:10:30.0")
    );
    assert!(folder.apart_m("one.opm other.oem") < 1e-3);

    let positions = |line: &str| {
        line.split(',')
            .skip(1)
            .take(4)
            .collect::<Vec<_>>()
            .join(",")
            + "\n"
    };
    folder.write(
        "bare.csv",
        folder
            .read("run.csv")
            .lines()
            .map(positions)
            .collect::<String>(),
    );
    let outcome = folder.succeed("convert bare.csv bare.e --epoch 2024-03-01T00:00:00Z");
    assert!(
        outcome
            .stderr
            .contains("the velocities come from interpolation")
    );
    folder.succeed("compare bare.e run.oem --max-position 1um --max-velocity 0.1mm/s");
}

#[test]
fn bad_files_and_options_are_refused() {
    let folder = Folder::with_leo(&[("100 min", "1 day"), ("30 min", "1 h")]);
    let lines = folder.lines_of("run.oem");
    folder.write(
        "later.oem",
        lines.join("\n").replace("2024-", "2025-") + "\n",
    );
    folder.write(
        "cut.oem",
        lines[..20].join("\n").trim_end_matches(|it| it != ' '),
    );
    folder.write("bare.csv", "elapsed_s,x_km,y_km,z_km\n0,7000,0,0\n");
    for (line, words) in [
        ("compare run.oem later.oem", "do not overlap"),
        (
            "compare run.oem cut.oem",
            "\"cut.oem\": line 20: a state needs",
        ),
        ("compare run.oem absent.oem", "absent.oem"),
        (
            "compare run.oem leo.toml",
            "line 1: this is not the start of a trajectory file",
        ),
        (
            "compare run.oem run.oem --max-position 1",
            "such as \"1 cm\"",
        ),
        (
            "compare run.oem bare.csv --max-velocity 1m/s",
            "no velocities",
        ),
        ("convert bare.csv out.oem", "--epoch"),
        ("convert run.oem out.txt", "no known format"),
        ("convert run.oem out.sp3 --frame GCRF", "cannot name GCRF"),
        ("convert run.oem out.sp3 --center Moon", "about the Earth"),
        (
            "convert run.oem out.opm --at 2025-01-01Z",
            "no state at that epoch",
        ),
        ("convert run.oem out.oem --step 0s", "not positive"),
        ("convert run.oem", "OUTPUT"),
    ] {
        let outcome = folder.run(&line.split(' ').collect::<Vec<_>>());
        assert!(
            outcome.code == 2 && outcome.stderr.contains(words),
            "{line}: {}",
            outcome.stderr
        );
    }
    assert_eq!(folder.file_count(), 5);
}

#[test]
fn a_run_goes_on_from_a_file() {
    let lunar = ("[orbit]", "[orbit]\ncenter = \"Moon\"");
    for (changes, ending) in [
        (&[][..], "sp3"),
        (&[lunar], "oem"),
        (&[], "csv"),
        (&[lunar], "bsp"),
    ] {
        let folder = Folder::with_leo(&[changes, &[("30 min", "1 min")]].concat());
        folder.succeed("propagate leo.toml -o whole.oem");
        folder.succeed(&format!("propagate leo.toml -o start.{ending}"));
        let (_, rest) = common::LEO.split_once("[spacecraft]").unwrap();
        let scenario = |top: &str, keys: &str| {
            let text = format!(
                "{top}\nduration = \"30 min\"\n[orbit]\nfile = \"start.{ending}\"\n{keys}\n[spacecraft]{rest}"
            );
            folder.write("next.toml", text);
            folder.run(&["propagate", "next.toml", "-o", "next.oem"])
        };
        for top in ["", "epoch = \"2024-03-01T00:50:20 TT\""] {
            assert_eq!(scenario(top, "").code, 0);
            assert!(
                folder.apart_m("whole.oem next.oem") < if ending == "sp3" { 0.01 } else { 1e-4 }
            );
        }
        scenario("epoch = \"2024-03-02T00:00:00 TT\"", "")
            .assert_refuses("next.toml:4", "no state at the epoch");
        scenario("", "ecc = 0.1").assert_refuses("next.toml:5", "already gives the orbit");
        if ending != "csv" {
            scenario("", "center = \"Mars\"").assert_refuses("next.toml:5", "the file says");
        }
    }
}
