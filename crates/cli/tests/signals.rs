//! Signals that end a command while it writes. Each run would take hours, so none ends by itself.
#![cfg(target_os = "linux")]

mod common;

use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};

use common::{Folder, LEO};
use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

const SLOW: &str = "[integrator]\nmax_step = '1 s'\nmax_steps = 1000000000000\n";
const ENDLESS_SCRIPT: &str =
    "Create Variable count\nCreate ReportFile Log\nLog.Filename = 'old.csv'
BeginMissionSequence\nReport Log count\nWhile count >= 0\ncount = count + 1\nEndWhile\n";

struct Running<'a> {
    folder: &'a Folder,
    child: Child,
}

impl<'a> Running<'a> {
    /// `handling` is an option of GNU `env`, since a test in the background inherits ignored signals.
    fn start(folder: &'a Folder, handling: &str, line: &str) -> Self {
        let mut command = Command::new("env");
        command
            .args([
                "--default-signal",
                handling,
                env!("CARGO_BIN_EXE_orbitrace"),
            ])
            .args(line.split(' '))
            .current_dir(folder.path(""))
            .stdout(Stdio::null())
            .stderr(Stdio::null());
        Self {
            folder,
            child: command.spawn().unwrap(),
        }
    }

    fn wait_until(&mut self, condition: impl Fn() -> bool) {
        while !condition() {
            assert_eq!(self.child.try_wait().unwrap(), None);
            std::thread::sleep(std::time::Duration::from_millis(2));
        }
    }

    fn send(&self, signal: i32) {
        let line = format!("kill -{signal} {}", self.child.id());
        assert_eq!(self.folder.shell(&line).code, 0);
    }

    fn assert_dies_of(mut self, signal: i32) {
        self.send(signal);
        assert_eq!(self.child.wait().unwrap().signal(), Some(signal));
        assert_eq!(drafts(self.folder), 0);
        assert_eq!(self.folder.read("old.csv"), "old");
    }
}

impl Drop for Running<'_> {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

fn drafts(folder: &Folder) -> usize {
    let names = folder.path("").read_dir().unwrap();
    names
        .filter(|it| {
            it.as_ref()
                .unwrap()
                .file_name()
                .to_string_lossy()
                .starts_with(".orbitrace-")
        })
        .count()
}

fn folder() -> Folder {
    let folder = Folder::new();
    let slow = LEO
        .replace("100 min", "30 years")
        .replace("30 min", "1 year")
        + SLOW;
    folder.write("slow.toml", slow);
    folder.write("endless.script", ENDLESS_SCRIPT);
    folder.write("old.csv", "old");
    folder
}

#[test]
fn each_signal_removes_every_draft() {
    let folder = folder();
    let far_apart = "epoch,x_km,y_km,z_km\n2024-03-01 UTC,7000,0,0\n2034-03-01 UTC,7000,0,0\n2044-03-01 UTC,7000,0,0\n";
    folder.write("far.csv", far_apart);
    for (line, count) in [
        ("propagate slow.toml -o old.csv --report a.html", 2),
        (
            "fit slow.toml far.csv --residuals old.csv --table a.csv --report a.html",
            3,
        ),
        (
            "gmat endless.script --out-dir . --max-steps 1000000000000000",
            1,
        ),
    ] {
        for signal in [SIGINT, SIGTERM, SIGHUP] {
            let (before, mut running) = (folder.file_count(), Running::start(&folder, "--", line));
            running.wait_until(|| drafts(&folder) >= count);
            running.assert_dies_of(signal);
            assert_eq!(folder.file_count(), before, "{line}");
        }
    }
}

#[test]
fn a_signal_that_the_command_was_started_to_ignore_stays_ignored() {
    let folder = folder();
    let line = "propagate slow.toml -o old.csv";
    let mut running = Running::start(&folder, "--ignore-signal=HUP,INT", line);
    running.wait_until(|| drafts(&folder) == 1);
    running.send(SIGHUP);
    running.send(SIGINT);
    running.assert_dies_of(SIGTERM);
}

#[test]
fn an_ensemble_keeps_its_checkpoint() {
    let folder = folder();
    let draws = "[ensemble]\nmembers = 10000000\nrandom.cr = { sigma = 0.1 }\n";
    folder.write("many.toml", LEO.replace("100 min", "10 days") + draws);
    let size = || {
        folder
            .path("old.csv.checkpoint")
            .metadata()
            .map_or(0, |it| it.len())
    };
    let mut kept = Vec::new();
    for signal in [SIGINT, SIGTERM] {
        let mut running =
            Running::start(&folder, "--", "ensemble many.toml -o old.csv --threads 2");
        running.wait_until(|| size() > kept.len() as u64 + 5000);
        running.assert_dies_of(signal);
        let now = std::fs::read(folder.path("old.csv.checkpoint")).unwrap();
        // The last record may have been torn, and then is written again.
        assert!(now.starts_with(&kept[..kept.len() / 2]));
        kept = now;
    }
}
