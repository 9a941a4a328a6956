//! Input beyond the limits, under a cap on memory; a full disk, a closed pipe and Ctrl-C.
#![cfg(target_os = "linux")]

mod common;

use std::io::{Read, Write};
use std::process::{Command, Stdio};

use common::{Folder, LEO};

/// 400 MB of address space, of which the program itself takes some 100.
const MEMORY_CAP: &str = "ulimit -v 400000";
/// Writing beyond 512 bytes of a file then fails, as on a full disk.
const FULL_DISK: &str = "trap '' XFSZ; ulimit -f 1";
const SCRIPT: &str = "Create Spacecraft Sat\nCreate ForceModel Forces\nCreate Propagator Prop
Prop.FM = Forces\nCreate ReportFile Log\nLog.Filename = 'out.txt'\nLog.Add = {Sat.X}
Create Variable n\nBeginMissionSequence\n";

#[track_caller]
fn assert_refused(folder: &Folder, line: &str, words: &str) {
    let outcome = folder.shell(&format!("{MEMORY_CAP}; orbitrace {line}"));
    assert!(
        outcome.code == 2 && outcome.stderr.contains(words),
        "{line}: {}",
        outcome.stderr
    );
}

#[test]
fn a_huge_or_endless_file_is_refused_by_every_reader() {
    let folder = Folder::with_leo(&[]);
    let file = std::fs::File::create(folder.path("huge.txt")).unwrap();
    file.set_len(3 << 30).unwrap();
    for name in ["huge.txt", "/dev/zero"] {
        for line in ["propagate @", "gmat @", "convert @ a.oem", "fit leo.toml @"] {
            assert_refused(&folder, &line.replace('@', name), "larger than");
        }
        for table in [
            "[forces.gravity]\ndegree = 2\nfield",
            "[forces.ocean_tides]\ndegree = 2\nfile",
            "[forces.earth_radiation]\ngrid",
            "[data]\neop",
            "[data]\nspace_weather",
            "[ensemble]\nobjects_file",
        ] {
            folder.write("a.toml", format!("{LEO}{table} = '{name}'"));
            let command = if table.contains("ensemble") {
                "ensemble"
            } else {
                "propagate"
            };
            assert_refused(&folder, &format!("{command} a.toml"), "larger than");
        }
        folder.write("a.toml", format!("{LEO}[data]\nspk = ['{name}']"));
        assert_refused(&folder, "propagate a.toml", "it is not a");
    }
}

#[test]
fn a_small_archive_of_a_huge_file_is_refused() {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    packer.write_all(&vec![b' '; 1 << 22]).unwrap();
    let folder = Folder::new();
    folder.write("a.gz", packer.finish().unwrap().repeat(520));
    assert_refused(&folder, "convert a.gz a.oem", "more than 2 GB");
}

#[test]
fn too_much_of_anything_is_refused() {
    let folder = Folder::new();
    let deep = |open: &str, close: &str| open.repeat(100_000) + "1" + &close.repeat(100_000);
    for (command, text, words) in [
        ("propagate", format!("a = {}", deep("[", "]")), "recurs"),
        ("propagate", format!("a = {}", deep("{a=", "}")), "recurs"),
        (
            "propagate",
            format!("{}a = 1", "a.".repeat(100_000)),
            "recurs",
        ),
        ("propagate", LEO.replace("30 min", "1 ns"), "the limit is"),
        (
            "propagate",
            LEO.replace("100 min", "1e6 years"),
            "1000 years",
        ),
        (
            "propagate",
            format!("{LEO}[forces.gravity]\nfield = 'EGM96'\ndegree = 4000000000"),
            "has degree 150",
        ),
        (
            "ensemble",
            format!("{LEO}[ensemble]\nmembers = 4000000000000\nrandom.cr.sigma = 0.1"),
            "10000000",
        ),
        (
            "ensemble",
            format!("{LEO}[ensemble]\nsweep.cr = {{ from = 1, to = 2, count = 4000000000000 }}"),
            "10000000",
        ),
        (
            "gmat",
            format!("{SCRIPT}n = {}", deep("(", ")")),
            "a.txt:10",
        ),
        (
            "gmat",
            format!("{SCRIPT}{}", "If n < 1\n".repeat(100_000)),
            "deep",
        ),
        (
            "gmat",
            format!("Create Array A[100000,100000]\n{SCRIPT}"),
            "1 to 1000",
        ),
        ("gmat", "#Include 'a.txt'".into(), "includes itself"),
        ("compare a.txt", deep("<a>", "</a>"), "XML"),
    ] {
        folder.write("a.txt", text);
        assert_refused(&folder, &format!("{command} a.txt"), words);
    }
}

#[test]
fn a_run_without_end_fails_at_its_limit_of_steps() {
    let folder = Folder::with_leo(&[("[output]", "[integrator]\nmax_steps = 3\n[output]")]);
    folder.write("a.script", format!("{SCRIPT}While n < 1\nEndWhile"));
    let stuck = LEO.replace("cr = 1.8", "cr = 1.8\ndrag_area_m2 = 1\ncd = 2e19");
    folder.write("huge.toml", stuck + "[forces.drag]\nmodel = 'exponential'");
    for line in ["propagate leo.toml", "propagate huge.toml", "gmat a.script"] {
        let outcome = folder.shell(&format!("{MEMORY_CAP}; orbitrace {line}"));
        assert!(
            outcome.code == 1 && outcome.stderr.contains("steps"),
            "{}",
            outcome.stderr
        );
    }
}

#[test]
fn a_full_disk_leaves_the_old_file() {
    let folder = Folder::with_leo(&[("30 min", "1 min")]);
    let station = "[[stations]]\nname = 'A'\nlatitude_deg = 0\nlongitude_deg = -150\nheight_m = 0";
    let tables = format!("{station}\n[ensemble]\nmembers = 9\nrandom.cr.sigma = 0.1");
    folder.write(
        "more.toml",
        format!("{}{tables}", LEO.replace("100 min", "1 day")),
    );
    folder.write(
        "a.script",
        format!("{SCRIPT}Propagate Prop(Sat) {{Sat.ElapsedDays = 1}}"),
    );
    folder.lines_of("in.oem");
    let formats = ["csv", "parquet", "oem", "xml", "e", "sp3", "bsp"];
    let runs = formats.map(|it| {
        (
            format!("propagate leo.toml -o out.{it}"),
            format!("out.{it}"),
        )
    });
    let others = [
        ("propagate leo.toml --report out.html", "out.html"),
        ("convert in.oem out.e", "out.e"),
        ("compare in.oem in.oem --report out.html", "out.html"),
        ("fit leo.toml in.oem --residuals out.csv", "out.csv"),
        ("fit leo.toml in.oem -o out.oem", "out.oem"),
        ("export leo.toml -o out.script", "out.script"),
        ("simulate more.toml -o out.tdm", "out.tdm"),
        ("ensemble more.toml -o out.csv", "out.csv"),
        ("gmat a.script --out-dir .", "out.txt"),
    ];
    for (line, name) in runs
        .iter()
        .map(|(line, name)| (&**line, &**name))
        .chain(others)
    {
        folder.write(name, "old");
        let outcome = folder.shell(&format!("{FULL_DISK}; orbitrace {line}"));
        assert!(
            outcome.code == 1 && outcome.stderr.contains(name),
            "{line}: {}",
            outcome.stderr
        );
        assert_eq!(folder.read(name), "old", "{line}");
        assert_eq!(
            folder.shell("ls -A | grep -c '[.]tmp$'").stdout,
            "0\n",
            "{line}"
        );
    }
}

fn start(folder: &Folder) -> std::process::Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_orbitrace"));
    command
        .args(["propagate", "leo.toml", "-o", "out.csv"])
        .current_dir(folder.path(""));
    command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

#[test]
fn closed_pipes_do_not_spoil_the_file() {
    // A date beyond the tables, for a warning.
    let folder = Folder::with_leo(&[("2024", "2050"), ("[output]", "[output]\nframe = 'ITRF'")]);
    let mut child = start(&folder);
    drop((child.stdout.take(), child.stderr.take()));
    assert_eq!(child.wait().unwrap().code(), Some(0));
    assert_eq!(folder.read("out.csv").lines().count(), 6);
}

#[test]
fn ctrl_c_leaves_the_old_file() {
    let folder = Folder::with_leo(&[("100 min", "1000 days"), ("30 min", "1 s")]);
    folder.write("out.csv", "old");
    let mut child = start(&folder);
    // The first word of progress shows that rows are being written.
    child.stderr.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    // A shell's background job would ignore the signal, so it is followed by one that none can.
    folder.shell(&format!("kill -INT {0}; kill -KILL {0}", child.id()));
    assert!(!child.wait().unwrap().success());
    assert_eq!(folder.read("out.csv"), "old");
}
