//! The commands and scenarios of the README and the manual, run as they are written.
#![cfg(unix)]

mod common;

use std::path::{Path, PathBuf};

use common::{Folder, LEO};
use toml::Table;

/// What a command's line has if it needs a published file.
const REAL_FILES: [&str; 2] = [".sp3", ".np2"];
/// Stands for the user's script. Its first run stands for GMAT's.
const MISSION: &str = "Create Spacecraft Sat\nCreate ForceModel Forces\nCreate Propagator Prop
Prop.FM = Forces\nCreate ReportFile Log\nLog.Filename = 'mission.txt'
Log.Add = {Sat.TAIModJulian, Sat.X, Sat.Y, Sat.Z, Sat.VX, Sat.VY, Sat.VZ}
Create EphemerisFile Oem\nOem.Spacecraft = Sat\nOem.Filename = 'mission.oem'
BeginMissionSequence\nPropagate Prop(Sat) {Sat.ElapsedSecs = 3600}\n";

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn blocks(language: &str) -> Vec<String> {
    let docs = std::fs::read_dir(repository().join("docs")).unwrap();
    let mut pages = Vec::from_iter(docs.map(|entry| entry.unwrap().path()));
    pages.retain(|path| path.extension().is_some_and(|it| it == "md"));
    pages.sort();
    let texts = [repository().join("README.md")].into_iter().chain(pages);
    let text: String = texts
        .map(|path| std::fs::read_to_string(path).unwrap())
        .collect();
    let fenced = text.split("```").skip(1).step_by(2);
    fenced
        .filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n'))
        .map(String::from)
        .collect()
}

/// Those with a word in capitals for a file are synopses.
fn commands(with_real_files: bool) -> Vec<String> {
    let text = blocks("sh").concat();
    let lines = text
        .lines()
        .filter(|line| line.starts_with("orbitrace ") && !line.contains("SCENARIO"));
    let lines =
        lines.filter(|line| REAL_FILES.iter().any(|it| line.contains(it)) == with_real_files);
    lines.map(String::from).collect()
}

fn run_all(folder: &Folder, setup: &str, lines: &[String]) {
    let setup = format!(
        "set -e; R='{}'; cp -R \"$R/examples\" .\n{setup}",
        repository().display()
    );
    for line in [&setup].into_iter().chain(lines) {
        let outcome = folder.shell(line);
        assert_eq!(
            outcome.code, 0,
            "{line}\n{}{}",
            outcome.stdout, outcome.stderr
        );
    }
}

#[test]
fn the_commands_run() {
    let (folder, lines) = (Folder::with_leo(&[]), commands(false));
    assert!(lines.len() > 20);
    folder.write("mission.script", MISSION);
    let setup = r#"F="$R/crates/formats/tests/fixtures"
        cp "$F/gmat.oem" ours.oem; cp "$F/gmat.oem" .; cp "$F/gmat-tdb.txt" gmat-report.txt
        orbitrace gmat mission.script
        orbitrace propagate leo.toml -o leo.gmat.oem
        orbitrace propagate examples/leo.toml -o run.oem"#;
    run_all(&folder, setup, &lines);
}

#[test]
#[ignore = "needs the published files in ../shared/data"]
fn the_commands_on_published_files_run() {
    let lines = commands(true);
    assert!(lines.len() > 4);
    let setup = r#"D="$R/../shared/data"
        for to in . examples/lageos; do
            ln -s "$D"/sp3/* "$D"/crd/* "$D"/gravity/* "$D"/stations/* $to
            ln -s "$D/tides/fes2004_Cnm-Snm_n30.dat" $to/fes2004_Cnm-Snm.dat
        done
        cp nsgf.orb.lageos1.260110.v80.sp3 lageos1.sp3; gzip -c lageos1.sp3 >lageos.sp3.gz"#;
    run_all(&Folder::new(), setup, &lines);
}

#[test]
fn the_scenarios_run() {
    let blocks = blocks("toml");
    assert!(blocks.len() > 10);
    for block in blocks {
        let (mut scenario, own): (Table, Table) = (LEO.parse().unwrap(), block.parse().unwrap());
        if own.contains_key("orbit") {
            scenario.clear();
        }
        for (key, value) in own {
            match (
                scenario.get_mut(&key).and_then(|it| it.as_table_mut()),
                value,
            ) {
                (Some(table), toml::Value::Table(added)) => table.extend(added),
                (_, value) => drop(scenario.insert(key, value)),
            }
        }
        let folder = Folder::new();
        folder.write("a.toml", scenario.to_string());
        let outcome = match block.contains("[ensemble]") {
            true => folder.run(&["ensemble", "a.toml", "--members=1"]),
            false => folder.run(&["propagate", "a.toml"]),
        };
        // Some name a file that the user has to fetch.
        assert!(
            outcome.code == 0 || outcome.stderr.contains("No such file"),
            "{block}{}",
            outcome.stderr
        );
    }
}

fn add_keys(schema: &serde_json::Value, keys: &mut Vec<String>) {
    if let Some(table) = schema.get("properties").and_then(|it| it.as_object()) {
        keys.extend(table.keys().cloned());
    }
    let parts = schema.as_object().into_iter().flat_map(|it| it.values());
    parts
        .chain(schema.as_array().into_iter().flatten())
        .for_each(|part| add_keys(part, keys));
}

#[test]
fn every_key_is_in_the_manual() {
    let mut keys = Vec::new();
    add_keys(&Folder::new().run(&["schema"]).json(), &mut keys);
    assert!(keys.len() > 150);
    let text = Folder::new()
        .shell(&format!("cat '{}'/docs/*.md", repository().display()))
        .stdout;
    let words =
        Vec::from_iter(text.split(|letter: char| !letter.is_alphanumeric() && letter != '_'));
    keys.retain(|key| !words.contains(&key.as_str()));
    assert_eq!(keys, [""; 0]);
}
