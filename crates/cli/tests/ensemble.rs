//! The `ensemble` command, as a user runs it.

mod common;
mod page;

use std::collections::BTreeMap;
use std::process::{Command, Stdio};

use common::{Folder, LEO};
use serde_json::Value;

const DRAWS: &str = "[covariance]\nposition_sigma_m = 10.0\nvelocity_sigma_m_s = 0.01\n\
                     [ensemble]\nmembers = 40\nseed = 3\nrandom.cr = { sigma = 0.2 }\n";
const VANGUARD: [&str; 2] = [
    "1 00005U 58002B   00179.78495062  .00000023  00000-0  28098-4 0  4753",
    "2 00005  34.2682 348.7242 1859667 331.7664  19.3264 10.82419157413667",
];
const FILES: [&str; 8] = [
    "ensemble",
    "leo.toml",
    "-o",
    "m.csv",
    "--states",
    "s.parquet",
    "--report",
    "m.html",
];

fn with(tables: &str) -> Folder {
    let folder = Folder::new();
    folder.write("leo.toml", format!("{LEO}{tables}"));
    folder
}

/// Only the last column may hold commas.
fn rows(folder: &Folder, name: &str) -> Vec<BTreeMap<String, String>> {
    let text = folder.read(name);
    let names: Vec<_> = text.lines().next().unwrap().split(',').collect();
    let row = |line: &str| {
        names
            .iter()
            .zip(line.splitn(names.len(), ','))
            .map(|(name, cell)| (name.to_string(), cell.into()))
            .collect()
    };
    text.lines().skip(1).map(row).collect()
}

/// The summary without its time, the files, and the number of members that were resumed.
fn results(folder: &Folder, more: &[&str]) -> ((Value, [Vec<u8>; 3]), u64) {
    let mut summary = folder.run(&[&FILES[..], &["--json"], more].concat()).json();
    summary["ensemble_s"].take();
    let resumed = summary["resumed"].take().as_u64().unwrap();
    let files =
        ["m.csv", "s.parquet", "m.html"].map(|name| std::fs::read(folder.path(name)).unwrap());
    assert!(!folder.path("m.csv.checkpoint").exists());
    ((summary, files), resumed)
}

#[test]
fn the_threads_change_no_bit_and_the_seed_does() {
    let folder = with(DRAWS);
    let one = results(&folder, &["--threads=1"]);
    let first = rows(&folder, "m.csv");
    assert!(one == results(&folder, &["--threads=5"]));
    results(&folder, &["--members=7"]);
    assert_eq!(rows(&folder, "m.csv"), first[..7]);
    results(&folder, &["--seed=4"]);
    assert!(
        rows(&folder, "m.csv")
            .iter()
            .all(|new| first.iter().all(|old| old["cr"] != new["cr"]))
    );
}

#[test]
fn a_killed_run_resumes_to_the_same_bits() {
    // Long enough that the kill comes first, however busy the machine is.
    let folder = Folder::new();
    let scenario = LEO.replace("100 min", "3 days").replace("30 min", "1 day");
    folder.write("leo.toml", scenario + &DRAWS.replace("= 40", "= 400"));
    let mut command = Command::new(env!("CARGO_BIN_EXE_orbitrace"));
    command
        .args(FILES)
        .arg("--threads=1")
        .current_dir(folder.path(""))
        .stderr(Stdio::null());
    let mut child = command.spawn().unwrap();
    let checkpoint = folder.path("m.csv.checkpoint");
    while checkpoint.metadata().map_or(0, |it| it.len()) < 10_000 {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::yield_now();
    }
    child.kill().unwrap();
    assert!(!child.wait().unwrap().success());
    assert_eq!(folder.file_count(), 2);

    let kept = std::fs::read(&checkpoint).unwrap();
    let refused = folder.run(&[&FILES[..], &["--seed=4"]].concat());
    assert!(
        refused.code == 2 && refused.stderr.contains("with seed 3; repeat that run"),
        "{}",
        refused.stderr
    );
    assert_eq!(std::fs::read(&checkpoint).unwrap(), kept);

    let (after_kill, resumed) = results(&folder, &[]);
    assert!((5..400).contains(&resumed), "{resumed}");
    assert!((after_kill, 0) == results(&folder, &[]));
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_loses_nothing() {
    let folder = with(DRAWS);
    // A limit on a file's size stands in for a full disk.
    let script = "trap '' XFSZ; ulimit -f 20; exec \"$0\" \"$@\"";
    let mut command = Command::new("sh");
    command
        .args(["-c", script, env!("CARGO_BIN_EXE_orbitrace")])
        .args(FILES);
    let output = command.current_dir(folder.path("")).output().unwrap();
    assert_eq!((output.status.code(), folder.file_count()), (Some(1), 2));
    let (after_failure, resumed) = results(&folder, &[]);
    let told = format!("keeps {resumed} finished members");
    assert!(resumed > 0 && String::from_utf8_lossy(&output.stderr).contains(&told));
    assert!((after_failure, 0) == results(&folder, &[]));
}

#[test]
fn a_member_of_a_sweep_is_the_run_of_its_own_scenario() {
    let sweep = "[ensemble.sweep]\nmass_kg = [300, 100]\ncr = { from = 1, to = 2, count = 3 }\n";
    for changes in [
        [("100 min", "100 min"); 2],
        [
            ("100 min", "-100 min"),
            ("[output]", "[output]\nframe = \"ITRF\""),
        ],
    ] {
        let folder = Folder::with_leo(&changes);
        let scenario = folder.read("leo.toml");
        folder.write("sweep.toml", format!("{scenario}{sweep}"));
        folder
            .run(&[
                "ensemble",
                "sweep.toml",
                "-o",
                "m.csv",
                "--states",
                "s.csv",
                "--json",
            ])
            .json();
        let members = rows(&folder, "m.csv");
        let grid: Vec<_> = members
            .iter()
            .map(|it| format!("{} {}", it["mass_kg"], it["cr"]))
            .collect();
        assert_eq!(
            grid,
            [
                "300.0 1.0",
                "300.0 1.5",
                "300.0 2.0",
                "100.0 1.0",
                "100.0 1.5",
                "100.0 2.0"
            ]
        );

        folder.write(
            "leo.toml",
            scenario.replace("300.0", "100.0").replace("1.8", "1.5"),
        );
        let own = folder.lines_of("own.csv");
        let states = folder.read("s.csv");
        assert_eq!(
            Vec::from_iter(states.lines().filter_map(|it| it.strip_prefix("4,,,"))),
            own[1..]
        );
        assert!(
            folder
                .read("m.csv")
                .lines()
                .nth(5)
                .unwrap()
                .contains(own.last().unwrap())
        );
    }
}

#[test]
fn a_failed_member_is_reported_and_the_rest_go_on() {
    let folder = with("[ensemble]\nobjects_file = \"list.csv\"\n");
    folder.write(
        "list.csv",
        "name,x_km,y_km,z_km,vx_km_s,vy_km_s,vz_km_s,mass_kg\nburied,100,0,0,0,7,0,\n\
         falling,6500,0,0,0,1,0,\nweightless,,,,,,,0\nsound,,,,,,,\n",
    );
    let outcome = folder.run(&FILES);
    assert_eq!(outcome.code, 1);
    assert!(
        outcome
            .stderr
            .contains("error: member 2 weightless: mass_kg is 0.0"),
        "{}",
        outcome.stderr
    );
    assert!(
        outcome
            .stdout
            .contains("1 completed, 1 stopped early, 2 failed")
    );
    let members = rows(&folder, "m.csv");
    assert_eq!(
        Vec::from_iter(members.iter().map(|it| &it["status"])),
        ["failed", "stopped", "failed", "completed"]
    );
    assert!(members[0]["message"].contains("below") && members[0]["x_km"].is_empty());
    assert_eq!(members[1]["message"], "impact on Earth");
    assert_eq!(
        [&members[3]["mass_kg"], &members[3]["elapsed_s"]],
        ["300.0", "6000.0"]
    );
}

#[test]
fn a_catalogue_starts_each_object_as_its_own_scenario_would() {
    let ([first, second], folder) = (VANGUARD, Folder::new());
    let top = "epoch = \"2000-06-28T00:00:00 UTC\"\nduration = \"1 h\"\n";
    folder.write("leo.toml", format!("{top}[orbit]\ntle = {VANGUARD:?}\n"));
    let own = folder.lines_of("own.csv").pop().unwrap();
    let spoilt = second.replace("34.2682", "34.2683");
    folder.write(
        "all.tle",
        format!("0 VANGUARD 1\r\n{first}\r\n{second}\r\n\r\n{first}\n{spoilt}\n{first}\n{second}"),
    );
    folder.write("leo.toml", format!("{top}[ensemble]\nobjects_file = \"all.tle\"\n[[ensemble.objects]]\ntle = {VANGUARD:?}\n"));
    assert_eq!(folder.run(&FILES).code, 1);
    let members = rows(&folder, "m.csv");
    assert_eq!(
        [&members[0]["name"], &members[0]["id"], &members[2]["name"]],
        ["VANGUARD 1", "00005", ""]
    );
    assert!(
        members[1]["message"].contains("line 5 of the list")
            && members[1]["message"].contains("checksum")
    );
    assert_eq!(folder.read("m.csv").matches(&own).count(), 3);
}

#[test]
fn a_name_stays_text() {
    let name = "=1+1,\"</script><img src=x>";
    let folder = with(&format!(
        "[[ensemble.objects]]\nname = '{name}'\nmass_kg = -1\n[[ensemble.objects]]\ncr = 1\n[[ensemble.objects]]\ncr = 2\n"
    ));
    let page = page::Page::of(&folder, &FILES[..4], 1);
    assert!(
        folder
            .read("m.csv")
            .contains("\n0,\"'=1+1,\"\"</script><img src=x>\",,failed,")
    );
    assert!(page.has("&lt;/script&gt;&lt;img src=x&gt;") && !page.has("<img src=x>"));
    assert!(page.has("along_track_m against cr"));
    assert_eq!(page.rows("members").len(), 3);
}

#[test]
fn the_page_shows_the_spread_beside_the_linear_one() {
    let folder = with(DRAWS);
    let page = page::Page::of(&folder, &FILES[..2], 0);
    let summary = folder.run(&["ensemble", "leo.toml", "--json"]).json();
    let radial_m = |key: &str| summary["dispersion"]["spread"][key][0].as_f64().unwrap();
    for (series, key) in [("members", "sigmas_m"), ("linear", "linear_sigmas_m")] {
        // The page keeps single precision.
        assert!((page.series(series).at(6000.0) / radial_m(key) - 1.0).abs() < 1e-6);
    }
}

#[test]
fn bad_input_names_its_line_and_a_remedy() {
    for (keys, line, words) in [
        ("member = 5", 23, "did you mean members"),
        ("members = 5", 23, "nothing to draw"),
        ("seed = 1", 22, "describes no ensemble"),
        ("random.cr = { sigma = 1 }", 22, "members is missing"),
        ("members = 0\nrandom.cr = { sigma = 1 }", 23, "members is 0"),
        (
            "members = 5\nrandom.cr = { sigma = -1 }",
            24,
            "no distribution",
        ),
        (
            "members = 5\nrandom.cr = { from = 2, to = 1 }",
            24,
            "no distribution",
        ),
        (
            "members = 5\nsweep.cr = [1]\nrandom.cr = { from = 1, to = 2 }",
            25,
            "two ways",
        ),
        ("sweep.mass = [1]", 23, "no parameter \"mass\""),
        ("sweep.cr = []", 23, "no values"),
        ("sweep.cr = [nan]", 23, "no values"),
        (
            "sweep.cr = { from = 1, to = 2, count = 1e30 }",
            22,
            "the limit is 10000000",
        ),
        (
            "objects = [{ position_km = [7000, 0, 0] }]",
            23,
            "exactly one orbit",
        ),
        ("objects_file = \"absent.tle\"", 23, "cannot read"),
        ("objects_file = \"cut.tle\"", 23, "line 3: no whole TLE"),
        ("objects_file = \"typo.csv\"", 23, "line 3: cr is \"1.x\""),
    ] {
        let folder = with(&format!("[ensemble]\n{keys}\n"));
        folder.write(
            "cut.tle",
            [VANGUARD[0], VANGUARD[1], VANGUARD[0]].join("\n"),
        );
        folder.write("typo.csv", "name,cr\na,1\nb,1.x\n");
        folder
            .run(&FILES)
            .assert_refuses(&format!("leo.toml:{line}:"), words);
        assert_eq!(folder.file_count(), 3);
    }
}

#[test]
fn a_bad_path_is_refused_before_the_work() {
    let folder = with("[ensemble]\nobjects_file = \"list.csv\"\n");
    folder.write("list.csv", "cr\n1\n");
    for (option, words) in [
        ("--output=m.oem", ".csv or .parquet"),
        ("--output=list.csv", "already an input"),
        ("--states=absent/s.csv", "a folder that exists"),
        ("--report=leo.toml", ".html"),
        ("--checkpoint=leo.toml", "is no checkpoint"),
    ] {
        let outcome = folder.run(&["ensemble", "leo.toml", option]);
        assert!(
            outcome.code == 2 && outcome.stderr.contains(words),
            "{}",
            outcome.stderr
        );
        assert_eq!(folder.file_count(), 2);
    }
}
