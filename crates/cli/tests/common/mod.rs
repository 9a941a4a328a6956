//! Runs the real command in a scratch folder, with an empty environment.
#![allow(dead_code)]

use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

pub const LEO: &str = r#"epoch = "2024-03-01T00:00:00 UTC"
duration = "100 min"

[orbit]
sma_km = 7000.0
ecc = 0.0
inc_deg = 51.6
raan_deg = 0.0
aop_deg = 0.0
ta_deg = 0.0

[spacecraft]
mass_kg = 300.0
srp_area_m2 = 16.0
cr = 1.8

[forces.srp]
flux_w_m2 = 1367.0

[output]
step = "30 min"
"#;

pub struct Outcome {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// Checks for the exit code of bad input, and a message with a place, some words and a remedy.
    pub fn assert_refuses(&self, place: &str, words: &str) {
        let complete = [place, words, " = "]
            .iter()
            .all(|it| self.stderr.contains(it));
        assert!(
            self.code == 2 && complete,
            "no {place} {words:?} in\n{}",
            self.stderr
        );
    }

    pub fn json(&self) -> serde_json::Value {
        assert_eq!(self.code, 0, "{}", self.stderr);
        serde_json::from_str(&self.stdout).unwrap()
    }
}

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::with_prefix("with spaces ").unwrap())
    }

    /// Holds `leo.toml`, with each of these texts replaced.
    pub fn with_leo(changes: &[(&str, &str)]) -> Self {
        let change = |text: String, (old, new): &(&str, &str)| {
            assert!(text.contains(old), "{old}");
            text.replacen(old, new, 1)
        };
        let folder = Self::new();
        folder.write("leo.toml", changes.iter().fold(LEO.to_owned(), change));
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn file_count(&self) -> usize {
        std::fs::read_dir(self.0.path()).unwrap().count()
    }

    pub fn run(&self, arguments: &[&str]) -> Outcome {
        let mut command = Command::new(env!("CARGO_BIN_EXE_orbitrace"));
        self.outcome(command.args(arguments).env_clear())
    }

    /// Runs a line of `sh`, in which `orbitrace` is the command under test.
    pub fn shell(&self, line: &str) -> Outcome {
        let folder = std::path::Path::new(env!("CARGO_BIN_EXE_orbitrace"))
            .parent()
            .unwrap();
        let path = format!("{}:/usr/bin:/bin", folder.display());
        self.outcome(
            Command::new("sh")
                .args(["-c", line])
                .env_clear()
                .env("PATH", path),
        )
    }

    fn outcome(&self, command: &mut Command) -> Outcome {
        let output = command.current_dir(self.0.path()).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome {
            code: output.status.code().unwrap(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    /// Propagates `leo.toml` into a file, and gives that file's lines.
    pub fn lines_of(&self, name: &str) -> Vec<String> {
        let outcome = self.run(&["propagate", "leo.toml", "-o", name]);
        assert_eq!(outcome.code, 0, "{}", outcome.stderr);
        self.read(name).lines().map(str::to_owned).collect()
    }
}
