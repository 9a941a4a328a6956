//! `init`, `schema` and `completions`, and files as people save them.

mod common;

use common::{Folder, LEO};
use orbitrace::Scenario;
use serde_json::Value;

#[test]
fn init_writes_a_scenario_that_runs_with_every_force_that_it_offers() {
    let folder = Folder::new();
    assert_eq!(
        folder.run(&["init", "--json"]).json()["scenario"],
        "scenario.toml"
    );
    let text = folder.read("scenario.toml");
    assert!(text.starts_with("#:schema ./orbitrace.schema.json\n"));
    let schema = folder.run(&["schema"]);
    assert_eq!(folder.read("orbitrace.schema.json"), schema.stdout);
    assert_eq!(
        schema.json()["properties"]["orbit"]["properties"]["ecc"]["type"],
        "number"
    );

    let all = text.replace("\n#[", "\n[").replace("\n#model", "\nmodel");
    folder.write("all.toml", all.replace("7 days", "1 h"));
    let forces = |name| {
        let outcome = folder.run(&["propagate", name, "--json"]);
        assert_eq!(outcome.stderr, "");
        outcome.json()["model"].to_string()
    };
    assert!(
        forces("all.toml").contains("nrlmsise00")
            && !forces("scenario.toml").contains("nrlmsise00")
    );
}

/// A value of the right type for each key at its first level.
fn sample(schema: &Value) -> String {
    match schema["type"].as_str() {
        Some("number") => "0.5".into(),
        Some("integer") => "1".into(),
        Some("boolean") => "true".into(),
        Some("array") => format!("[{}]", sample(&schema["items"])),
        Some("object") => "{}".into(),
        _ => "'a'".into(),
    }
}

/// Checks that a table has the keys which the refusal of an unknown key lists.
fn assert_same_keys(table: &Value, refusal: &str) {
    let (_, read) = refusal.split_once("the keys here are ").expect(refusal);
    let mut read = Vec::from_iter(read.split(", "));
    let mut listed = Vec::from_iter(table["properties"].as_object().unwrap().keys());
    read.sort();
    listed.sort();
    assert_eq!(listed, read);
}

/// `around` is a scenario with `@` in the place of this value.
fn check_keys(schema: &Value, around: &str, tables: &mut usize) {
    let parse = |value: &str| Scenario::check_keys(&around.replace('@', value), "a.toml");
    parse(&sample(schema)).unwrap();
    if schema["type"] == "array" {
        check_keys(&schema["items"], &around.replace('@', "[@]"), tables);
    } else if schema["additionalProperties"] == false {
        // The members of an ensemble take any value, and are checked later.
        let Err(error) = parse("{ zzzzzzzz = 1 }") else {
            return assert!(around.starts_with("ensemble"), "{around}");
        };
        *tables += 1;
        assert_same_keys(schema, &error.to_string());
        for (key, value) in schema["properties"].as_object().unwrap() {
            let around = around.replace('@', &format!("{{ {key} = @ }}"));
            check_keys(value, &around, tables);
        }
    } else if schema["type"] == "object" {
        let values = &schema["additionalProperties"];
        check_keys(values, &around.replace('@', "{ name = @ }"), tables);
    }
}

#[test]
fn the_schema_has_the_keys_that_are_read_and_no_others() {
    let (schema, mut tables) = (Folder::new().run(&["schema"]).json(), 0);
    let error = Scenario::check_keys("zzzzzzzz = 1", "a.toml").unwrap_err();
    assert_same_keys(&schema, &error.to_string());
    for (key, value) in schema["properties"].as_object().unwrap() {
        check_keys(value, &format!("{key} = @"), &mut tables);
    }
    assert!(tables > 30, "{tables}");
}

#[test]
fn every_key_has_a_description_of_one_line() {
    let schema = Folder::new().run(&["schema"]).json();
    let mut open = vec![&schema];
    while let Some(part) = open.pop() {
        for (key, value) in part["properties"].as_object().into_iter().flatten() {
            let text = value["description"].as_str().expect(key);
            assert!(text.ends_with('.') && !text.contains('\n'), "{key}");
        }
        open.extend(part.as_object().into_iter().flat_map(|it| it.values()));
        open.extend(part.as_array().into_iter().flatten());
    }
}

#[test]
fn init_replaces_no_file_of_the_user() {
    for name in ["scenario.toml", "orbitrace.schema.json"] {
        let folder = Folder::new();
        folder.write(name, "mine");
        let outcome = folder.run(&["init"]);
        assert!(
            outcome.code == 2 && outcome.stderr.contains(name),
            "{}",
            outcome.stderr
        );
        assert_eq!((folder.read(name), folder.file_count()), ("mine".into(), 1));
    }
    let folder = Folder::new();
    assert_eq!(
        [["init", "a.toml"], ["init", "b.toml"]].map(|it| folder.run(&it).code),
        [0, 0]
    );
}

#[test]
fn completions_know_the_commands_and_their_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = Folder::new().run(&["completions", shell]).stdout;
        assert!(
            script.contains("propagate") && script.contains("max-position"),
            "{shell}"
        );
    }
}

/// The same text in the encodings and with the white space that editors give it.
fn resaved(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    vec![
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.chars().map(|letter| letter as u8).collect(),
        text.replace(" = ", "\t=\t").replace('\n', "\n\n").into(),
        text.to_uppercase().into(),
        text.to_lowercase().into(),
    ]
}

#[test]
fn a_scenario_gives_the_same_file_however_it_is_saved() {
    let folder = Folder::with_leo(&[]);
    let expected = folder.lines_of("a.csv");
    let mut variants =
        resaved(&format!("# 51.6°\n{LEO}").replace("[forces.srp]", "[forces.srp]\noblate = false"));
    variants.push(
        LEO.replace("7000.0", "7.0D3")
            .replace("1.8", "18d-1")
            .into(),
    );
    for date in [
        "2024-03-01T00:00:00Z",
        "2024-03-01T01:00:00+01:00",
        "\"2024-061T00:00:00 UTC\"",
        "\"01 Mar 2024 00:00:00.000 UTC\"",
        "\"JD 2460370.5 UTC\"",
        "\"MJD 60370 UTC\"",
    ] {
        variants.push(LEO.replace("\"2024-03-01T00:00:00 UTC\"", date).into());
    }
    for bytes in variants {
        folder.write("leo.toml", &bytes);
        assert_eq!(
            folder.lines_of("a.csv"),
            expected,
            "{}",
            String::from_utf8_lossy(&bytes)
        );
    }
}

#[test]
fn a_key_given_in_two_cases_and_a_date_without_its_scale_are_refused() {
    for (old, new, place, words) in [
        ("cr = 1.8", "cr = 1.8\nCR = 1.2", "leo.toml:16", "duplicate"),
        (
            "\"2024-03-01T00:00:00 UTC\"",
            "2024-03-01",
            "leo.toml:1",
            "no time scale",
        ),
        (
            "2024-03-01T00:00:00",
            "03/01/2024",
            "leo.toml:1",
            "countries differ",
        ),
        ("2024-03-01T00:00:00", "30370.5", "leo.toml:1", "ModJulian"),
    ] {
        let outcome = Folder::with_leo(&[(old, new)]).run(&["propagate", "leo.toml"]);
        outcome.assert_refuses(place, words);
    }
}

#[test]
fn a_gmat_script_gives_the_same_numbers_however_it_is_saved() {
    let script = "% 51.6°\nCreate Spacecraft Sat\nGMAT Sat.DryMass = 1.5D2;\nSat.Cr = 1.2
Create ForceModel Forces\nForces.SRP = On\nForces.PointMasses = {Luna}\nCreate Propagator Prop
Prop.FM = Forces\nCreate ReportFile Report\nReport.Filename = '1'\nReport.WriteHeaders = false
Create Variable x\nBeginMissionSequence\nFor x = 1:2
Propagate Prop(Sat) {Sat.ElapsedSecs = 600}\nEndFor
Report Report x Sat.EarthFixed.X Sat.Earth.SMA Sat.TotalMass\n";
    let report = |bytes: &[u8]| {
        let folder = Folder::new();
        folder.write("a.script", bytes);
        let outcome = folder.run(&["gmat", "a.script"]);
        assert_eq!(outcome.code, 0, "{}", outcome.stderr);
        (folder.read("1"), outcome.stderr.contains("letter case"))
    };
    let (expected, warns) = report(script.as_bytes());
    assert!(expected.split_whitespace().last() == Some("150") && !warns);
    for (index, bytes) in resaved(script).iter().enumerate() {
        assert_eq!(report(bytes), (expected.clone(), index > 4), "{index}");
    }
}

#[test]
fn a_trajectory_file_gives_the_same_states_however_it_is_saved() {
    let folder = Folder::with_leo(&[("30 min", "5 min")]);
    for name in ["a.csv", "a.oem", "a.xml", "a.e", "a.opm", "a.sp3"] {
        let text = folder.lines_of(name).join("\n") + "\n";
        let mut variants = resaved(&text);
        if name == "a.csv" {
            let german = text.replace(',', ";").replace('.', ",");
            variants.push(format!("My run;;;\n;;;\n{german}").into());
            variants.push((text.replace(',', ",\t") + "# burn 1, \"test\n").into());
            variants.push(german.replace(';', "\t").into());
            variants.push(text.replace("2024-03-01T", "01 Mar 2024 ").into());
        }
        for (index, bytes) in variants.iter().enumerate() {
            folder.write("other", bytes);
            let found = folder.run(&["compare", name, "other", "--json"]).json();
            assert_eq!(found["max_position_m"], 0.0, "{name} {index}");
        }
    }
}

/// The standard library opens a connection, or starts a program that might, only by these calls.
#[test]
#[cfg(target_os = "linux")]
fn the_first_example_runs_in_an_empty_home_and_the_program_has_no_sockets() {
    let (home, program) = (Folder::new(), env!("CARGO_BIN_EXE_orbitrace"));
    let example = concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/leo.toml");
    let outcome = home.shell(&format!("HOME=$PWD orbitrace propagate '{example}'"));
    assert_eq!(
        (outcome.code, home.file_count()),
        (0, 0),
        "{}",
        outcome.stderr
    );

    let imports = home
        .shell(&format!("nm --dynamic --undefined-only '{program}'"))
        .stdout;
    let imports = Vec::from_iter(imports.split([' ', '@', '\n']));
    assert!(imports.contains(&"write"));
    for call in ["socket", "connect", "getaddrinfo", "execvp"] {
        assert!(!imports.contains(&call), "{call}");
    }
}

#[test]
fn the_files_of_models_and_of_tracking_are_read_in_any_letter_case() {
    let fixture = |path: &str| {
        std::fs::read_to_string(format!("{}/../../{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
    };
    let eop = fixture("crates/formats/tests/fixtures/celestrak.csv");
    let old = fixture("crates/formats/tests/fixtures/c04-old-layout.txt");
    let german = format!("My table\n{}", eop.replace(',', ";").replace('.', ","));
    let field = "gravity_constant 3.986004415E14\nradius 6378137\nmax_degree 2\nend_of_head\ngfc 2 0 -4.8D-4 0\n";
    let turning = "frame = 'ITRF'\n[data]\neop = 'file'";
    for (keys, text, others) in [
        (
            turning,
            fixture("crates/formats/tests/fixtures/finals2000A.txt"),
            vec![],
        ),
        (turning, eop, vec![german]),
        (turning, old.clone(), vec![old.replace("  ", "\t")]),
        (
            "[forces.gravity]\ndegree = 2\nfield = 'file'",
            field.into(),
            vec![],
        ),
    ] {
        let folder = Folder::new();
        folder.write("leo.toml", LEO.replace("2024-03-01", "2017-01-01") + keys);
        folder.write("file", &text);
        let expected = folder.lines_of("a.csv");
        for text in others
            .into_iter()
            .chain([text.to_lowercase(), text.to_uppercase()])
        {
            folder.write("file", &text);
            assert_eq!(folder.lines_of("a.csv"), expected, "{text}");
        }
    }

    let folder = Folder::new();
    let report = fixture("crates/formats/tests/fixtures/gmat-gregorian.txt");
    folder.write("a", &report);
    folder.write("study.toml", fixture("examples/cr-study.toml"));
    folder
        .run(&["simulate", "study.toml", "-o", "a.tdm", "--json"])
        .json();
    let cr = |name| {
        folder.run(&["fit", "study.toml", name, "--json"]).json()["parameters"]["cr"].clone()
    };
    for recase in [str::to_lowercase, str::to_uppercase] {
        folder.write("b", recase(&report));
        assert_eq!(
            folder.run(&["compare", "a", "b", "--json"]).json()["max_position_m"],
            0.0
        );
        folder.write("b.tdm", recase(&folder.read("a.tdm")));
        assert_eq!(cr("b.tdm"), cr("a.tdm"));
    }
}
