//! What a trajectory file means reaches every command, and what we write means what it says.

mod common;

use common::{Folder, Outcome};
use orbitrace::formats::{Ephemeris, Format, Record, TrajectoryFile};
use orbitrace::nalgebra::Vector3;
use orbitrace::time::seconds_of;

/// Orekit's GCRF position of `leo-ITRF-93.opm`.
const ITRF93_IN_GCRF_M: [f64; 3] = [-4_798_385.492_2, -1_365_565.322_2, 4_911_285.947_2];

impl Folder {
    fn with_fixtures() -> Self {
        let folder = Self::new();
        let fixtures = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/files");
        for entry in std::fs::read_dir(fixtures).unwrap().map(Result::unwrap) {
            let name = entry.file_name().into_string().unwrap();
            folder.write(&name, std::fs::read(entry.path()).unwrap());
        }
        folder
    }

    fn succeed(&self, line: &str) -> Outcome {
        let outcome = self.run(&Vec::from_iter(line.split(' ')));
        assert_eq!(
            outcome.code, 0,
            "{line}: {}{}",
            outcome.stderr, outcome.stdout
        );
        outcome
    }

    fn ephemeris(&self, name: &str) -> Ephemeris {
        TrajectoryFile::read(&self.path(name), None)
            .unwrap()
            .ephemeris
    }

    fn first_m(&self, name: &str) -> Vector3<f64> {
        1e3 * self.ephemeris(name).segments[0].records[0].position()
    }
}

#[test]
fn an_sp3_file_in_teme_is_read_as_teme() {
    let folder = Folder::with_fixtures();
    folder.succeed("compare TEME.sp3 truth.oem --max-position 0.87mm");
    folder.succeed("convert TEME.sp3 fixed.sp3");
    folder.succeed("compare fixed.sp3 truth.oem --max-position 1.74mm");
    folder.write("vague.sp3", folder.read("TEME.sp3").replace("TEME", "ECI "));
    let outcome = folder.run(&["compare", "vague.sp3", "truth.oem"]);
    assert!(outcome.code == 2 && outcome.stderr.contains("\"ECI\""));
}

#[test]
fn itrf93_comes_to_orekits_gcrf_on_every_path() {
    let folder = Folder::with_fixtures();
    folder.succeed("convert leo-ITRF-93.opm direct.oem --frame GCRF");
    folder.write(
        "start.toml",
        "duration = '10 s'\n[orbit]\nfile = 'leo-ITRF-93.opm'\n",
    );
    folder.succeed("propagate start.toml -o run.oem");
    for ending in ["oem", "sp3", "e", "parquet"] {
        folder.succeed(&format!("convert leo-ITRF-93.opm kept.{ending}"));
        folder.succeed(&format!(
            "convert kept.{ending} by-{ending}.oem --frame GCRF"
        ));
    }
    for name in ["direct", "run", "by-oem", "by-sp3", "by-e", "by-parquet"] {
        let miss_m = folder.first_m(&format!("{name}.oem")) - Vector3::from(ITRF93_IN_GCRF_M);
        // Our ITRF is up to 1.5 mm from Orekit's.
        assert!(miss_m.norm() < 1.5e-3, "{name}: {miss_m}");
    }
    folder.write(
        "new.opm",
        folder.read("leo-ITRF-93.opm").replace("-93", "2020"),
    );
    let found = folder
        .succeed("compare leo-ITRF-93.opm new.opm --json")
        .json();
    assert!((found["max_position_m"].as_f64().unwrap() - 0.28993).abs() < 1e-5);

    // A table keeps the file's numbers unless the frame is asked for, and matches the file either way.
    let kept = folder.succeed("convert leo-ITRF-93.opm kept.csv --json");
    assert!(
        kept.stderr.contains("stay in ITRF-93, which lies 289.9 mm"),
        "{}",
        kept.stderr
    );
    assert_eq!(kept.json()["output"]["realisation"], "ITRF-93");
    assert_eq!(
        folder
            .succeed("convert leo-ITRF-93.opm new.csv --frame ITRF")
            .stderr,
        ""
    );
    for name in ["kept.csv", "new.csv"] {
        folder.succeed(&format!(
            "compare {name} leo-ITRF-93.opm --max-position 1um"
        ));
    }
}

#[test]
fn a_fit_applies_the_realisation() {
    let folder = Folder::with_leo(&[("step = \"30 min\"", "frame = 'ITRF'")]);
    let text = folder.lines_of("run.oem").join("\n") + "\n";
    folder.write("old.oem", text.replace("= ITRF", "= ITRF-97"));
    let rms_m = |name: &str| {
        let found = folder
            .succeed(&format!("fit leo.toml {name} --json"))
            .json();
        found["arcs"][0]["rms_m"].as_f64().unwrap()
    };
    // The origins lie 0.106 m apart, and an orbit takes up only part of that.
    let (usual_m, shifted_m) = (rms_m("run.oem"), rms_m("old.oem"));
    assert!(
        usual_m < 1e-5 && (0.02..0.106).contains(&shifted_m),
        "{usual_m} {shifted_m}"
    );
}

#[test]
fn a_receivers_zeros_are_a_gap_for_every_command() {
    let folder = Folder::with_fixtures();
    let outcome = folder.succeed("convert no-fix-first.csv out.oem --json");
    assert!(outcome.stderr.contains("leave gaps: 1"));
    let (found, start) = (outcome.json(), "2024-03-20T00:01:00.000000000 UTC");
    assert_eq!(
        (&found["states"], &found["start_epoch"]),
        (&10.into(), &start.into())
    );

    let mut lines = Vec::from_iter(folder.read("no-fix-first.csv").lines().map(str::to_owned));
    for index in [6, 11] {
        lines[index].replace_range(20.., ",0,0,0,0,0,0");
    }
    folder.write("holed.csv", lines.join("\n") + "\n");
    let found = folder
        .succeed("compare holed.csv out.oem --max-position 1um --json")
        .json();
    assert_eq!(found["samples"], 8);
    folder.write(
        "start.toml",
        "duration = '9 min'\n[orbit]\nfile = 'holed.csv'\n",
    );
    assert_eq!(
        folder.succeed("propagate start.toml --json").json()["start"]["epoch"],
        start
    );
    let fit = folder.succeed("fit start.toml holed.csv --json").json();
    assert!(fit["arcs"][0]["rms_m"].as_f64().unwrap() < 0.01, "{fit}");
}

/// Hermite's polynomial in Lagrange's form, through the states nearest to an epoch.
fn hermite_km(records: &[Record], nodes: usize, at: &Record) -> Vector3<f64> {
    let mut timed = Vec::from_iter(
        records
            .iter()
            .map(|it| (seconds_of(it.epoch - at.epoch), it)),
    );
    timed.sort_by(|near, far| near.0.abs().total_cmp(&far.0.abs()));
    let timed = &timed[..nodes];
    let term = |(time_s, record): &(f64, &Record)| {
        let others = || timed.iter().map(|it| it.0).filter(|it| it != time_s);
        let basis: f64 = others().map(|it| it / (it - time_s)).product();
        let slope: f64 = others().map(|it| 1.0 / (time_s - it)).sum();
        (record.position() * (1.0 + 2.0 * time_s * slope) - record.velocity() * *time_s)
            * basis
            * basis
    };
    timed.iter().map(term).sum()
}

#[test]
fn a_short_segment_is_interpolated_to_a_millimetre_by_what_the_file_names() {
    let folder = Folder::with_fixtures();
    let usual = folder.read("impulse.toml");
    let burn =
        "[[burns]]\nelapsed = '90 s'\nduration = '45 s'\naxes = 'VNB'\nthrust_n = [20, 0, 0]\n";
    for (impulse, duration, burn, count) in [
        ("90 s", "30 min", "", 2),
        ("50 s", "100 s", "", 2),
        ("-1775 s", "-30 min", "", 2),
        ("90 s", "30 min", burn, 3),
        ("135 s", "30 min", burn, 3),
        ("600 s", "30 min", burn, 4),
    ] {
        let text = usual.replace("90 s", impulse).replace("30 min", duration) + burn;
        folder.write("coarse.toml", &text);
        folder.write("fine.toml", text + "[output]\nstep = '7 s'\n");
        assert_eq!(
            folder.succeed("propagate coarse.toml -o run.oem").stderr,
            ""
        );
        folder.succeed("propagate fine.toml -o truth.csv");
        let named = "INTERPOLATION = HERMITE\nINTERPOLATION_DEGREE = 5\n";
        assert_eq!(folder.read("run.oem").matches(named).count(), count);
        let run = folder.ephemeris("run.oem");
        for truth in folder.ephemeris("truth.csv").records() {
            let (segment, _) = run.state_at(truth.epoch).unwrap();
            // Degree 5 means three states to most programs, and six to Orekit.
            for nodes in [3, 6] {
                let miss_km = hermite_km(&segment.records, nodes, truth) - truth.position();
                assert!(
                    miss_km.norm() < 1e-6,
                    "{impulse}: {miss_km} at {}",
                    truth.elapsed_s
                );
            }
        }
    }
}

#[test]
fn another_gm_is_named_on_a_short_arc() {
    let found = Folder::with_fixtures()
        .succeed("compare gm-a.csv gm-b.csv --json")
        .json();
    let message = found["diagnosis"]["message"].as_str().unwrap();
    assert!(
        found["diagnosis"]["cause"] == "gm" && message.contains("+2.6585 km³/s²"),
        "{message}"
    );
}

#[test]
fn a_scenario_is_told_what_it_leaves_of_its_orbits_file() {
    let folder = Folder::with_fixtures();
    let craft =
        "[spacecraft]\nmass_kg = 100\ndrag_area_m2 = 2\ncd = 3.0\nsrp_area_m2 = 4\ncr = 1.5\n";
    let (spacecraft, covariance) = (
        "[spacecraft]\nmass_kg = 100\n",
        "[covariance]\nposition_sigma_m = 1.0\nvelocity_sigma_m_s = 0.001\n",
    );
    let text = folder.read("impulse.toml").replace(spacecraft, craft);
    folder.write("first.toml", &text);
    folder.succeed("propagate first.toml -o first.oem");
    folder.succeed("convert first.oem bare.opm");
    folder.write("plain.toml", text.replace(covariance, ""));
    folder.succeed("propagate plain.toml -o craft.opm");
    let manoeuvre = "MAN_EPOCH_IGNITION = 2024-03-01T00:01:30\nMAN_DURATION = 0\nMAN_DELTA_MASS = -1\n\
                     MAN_REF_FRAME = TNW\nMAN_DV_1 = 0.01\nMAN_DV_2 = 0\nMAN_DV_3 = 0\n";
    folder.write("first.opm", folder.read("bare.opm") + manoeuvre);
    let warnings = |file: &str, tables: &str| {
        folder.write(
            "next.toml",
            format!("duration = '5 min'\n[orbit]\nfile = '{file}'\n{tables}"),
        );
        folder.succeed("propagate next.toml").stderr
    };

    let found = warnings("craft.opm", craft);
    assert!(
        found.contains("add [forces.drag] and [forces.srp] "),
        "{found}"
    );
    let found = warnings("craft.opm", &format!("{craft}[forces.srp]\n"));
    assert!(found.contains("add [forces.drag] to"), "{found}");
    assert_eq!(
        warnings(
            "craft.opm",
            &format!("{craft}[forces.srp]\n[forces.drag]\n")
        ),
        ""
    );
    for (old, new, words) in [
        ("3.0", "2.2", "cd is 3 there, and 2.2 here (-26.667%)"),
        ("1.5", "1.8", "cr is 1.5 there, and 1.8 here (+20.000%)"),
        ("100", "101", "mass_kg is 100 there"),
        ("= 2\n", "= 1\n", "drag_area_m2 is 2 there"),
        (
            "srp_area_m2 = 4\n",
            "",
            "srp_area_m2 is 4 there, and absent here",
        ),
    ] {
        let found = warnings("craft.opm", &craft.replace(old, new));
        assert!(
            found.contains(words) && found.matches(" there").count() == 1,
            "{found}"
        );
    }
    let impulse = &text[text.find("[[impulses]]").unwrap()..];
    for file in ["first.opm", "first.oem"] {
        let found = warnings(file, "");
        let manoeuvres = "not applied: 1, of 10.0000 m/s in all, the first at 2024-03-01T00:01:30";
        assert!(
            found.contains("position sigma of 1.732 m, is not used") && found.contains(manoeuvres),
            "{found}"
        );
        assert_eq!(warnings(file, &format!("{covariance}{impulse}")), "");
        // The in-track axis lies within a degree of the velocity.
        for (axes, change, is_flown) in [
            ("VNB", "[-10, 0, 0]", false),
            ("VNB", "[8, 6, 0]", false),
            ("RIC", "[0, 10, 0]", true),
            ("RIC", "[0, -10, 0]", false),
        ] {
            let own = format!(
                "[[impulses]]\nelapsed = '90 s'\naxes = '{axes}'\ndelta_v_m_s = {change}\n"
            );
            assert_eq!(
                warnings(file, &own).contains("not applied"),
                !is_flown,
                "{file} {own}"
            );
        }
        for (thrust, is_flown) in [(20, true), (-20, false)] {
            let own = format!(
                "{spacecraft}[[burns]]\nelapsed = '90 s'\nduration = '50 s'\naxes = 'VNB'\nthrust_n = [{thrust}, 0, 0]\n"
            );
            assert_eq!(warnings(file, &own).contains("not applied"), !is_flown);
        }
        for duration in ["1 min", "90 s", "-5 min"] {
            let text = format!("duration = '{duration}'\n[orbit]\nfile = '{file}'\n{covariance}");
            folder.write("short.toml", text);
            assert_eq!(folder.succeed("propagate short.toml").stderr, "");
        }
    }
}

#[test]
fn a_coefficient_without_an_area_reaches_a_scenario_with_panels() {
    let folder = Folder::with_fixtures();
    let mut ephemeris = folder.ephemeris("truth.oem");
    (ephemeris.spacecraft.cr, ephemeris.spacecraft.cd) = (Some(1.1), Some(2.5));
    ephemeris
        .write(Format::Opm, &folder.path("panels.opm"))
        .unwrap();
    folder.succeed("convert panels.opm panels.opm.xml");
    assert_eq!(
        folder.ephemeris("panels.opm.xml").spacecraft,
        ephemeris.spacecraft
    );
    let warnings = |coefficients: &str| {
        let text = format!(
            "duration = '1 min'\n[orbit]\nfile = 'panels.opm.xml'\n[forces.srp]\n[forces.drag]\n\
             [spacecraft]\nmass_kg = 4\nattitude = 'nadir'\n{coefficients}\n\
             [spacecraft.box]\nsize_m = [1, 1, 1]\nabsorbed = 1\nspecular = 0\ndiffuse = 0\n"
        );
        folder.write("panels.toml", text);
        folder.succeed("propagate panels.toml").stderr
    };
    assert_eq!(warnings("cr = 1.1\ncd = 2.5"), "");
    let found = warnings("cr = 1.0\ncd = 2.2");
    assert!(
        found.contains("cr is 1.1 there") && found.contains("cd is 2.5 there"),
        "{found}"
    );
}

#[test]
fn a_faulty_velocity_does_not_spoil_its_neighbours_in_silence() {
    let folder = Folder::with_fixtures();
    let mut ephemeris = folder.ephemeris("no-fix-first.csv");
    let at = "--at=2024-03-20T00:04:30Z";
    ephemeris
        .write(Format::Oem, &folder.path("sound.oem"))
        .unwrap();
    let found = folder
        .succeed(&format!("convert sound.oem at.opm {at}"))
        .stderr;
    assert!(
        found.contains("and the velocities by") && found.lines().count() == 1,
        "{found}"
    );
    ephemeris.segments[0].records[4].velocity_km_s[0] += 1.0;
    ephemeris
        .write(Format::Oem, &folder.path("faulty.oem"))
        .unwrap();
    for option in [at, "--step=45s"] {
        let outcome = folder.run(&["convert", "faulty.oem", "out.oem", option]);
        assert!(
            outcome.code == 2 && outcome.stderr.contains("the velocities would be off"),
            "{}",
            outcome.stderr
        );
    }
}

#[test]
fn an_object_that_the_file_does_not_hold_is_told_of() {
    let folder = Folder::with_fixtures();
    for ending in ["opm", "opm.xml", "e", "parquet", "csv"] {
        folder.succeed(&format!("convert truth.oem named.{ending} --name MINE"));
        let warnings = |object: &str| {
            folder
                .succeed(&format!("convert named.{ending} out.csv --object {object}"))
                .stderr
        };
        if ending == "csv" {
            assert!(warnings("HUBBLE").contains("--object is not used"));
        } else {
            assert!(
                warnings("HUBBLE").contains("its only object is MINE"),
                "{ending}"
            );
            assert!(!warnings("mine").contains("object"), "{ending}");
        }
    }
    // The option may be meant for the other file.
    let outcome = folder.succeed("compare named.csv named.e --object MINE");
    assert!(!outcome.stderr.contains("object"));
}

#[test]
fn axes_that_follow_the_orbit_do_not_move_to_another_centre() {
    let folder = Folder::with_fixtures();
    folder.succeed("propagate impulse.toml -o run.opm");
    let local = folder
        .read("run.opm")
        .replace("COV_REF_FRAME = GCRF", "COV_REF_FRAME = RTN");
    folder.write("local.opm", local);
    for (name, is_kept) in [("run.opm", true), ("local.opm", false)] {
        let outcome = folder.succeed(&format!("convert {name} moon.opm --center Moon"));
        assert_eq!(folder.read("moon.opm").contains("CX_X"), is_kept);
        assert_eq!(
            outcome.stderr.contains("depend on the old centre"),
            !is_kept
        );
    }
}
