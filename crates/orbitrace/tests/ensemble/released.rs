//! Checkpoints that release 0.1.0 left when its disk was full, beside the tables of its whole runs.
//!
//! Never write them anew.

use std::fs;
use std::path::{Path, PathBuf};

use orbitrace::ensemble::{Ensemble, Overrides, Sink};
use tempfile::TempDir;

use crate::checkpoint::{assert_refused, open};
use crate::{filled, numbers};

struct Stored {
    name: &'static str,
    keeps_states: bool,
    /// The whole members in the checkpoint, which are the first.
    finished: usize,
}

const fn stored(name: &'static str, keeps_states: bool, finished: usize) -> Stored {
    Stored {
        name,
        keeps_states,
        finished,
    }
}

const STORED: [Stored; 6] = [
    stored("monte-carlo", false, 2),
    stored("sweep", true, 2),
    stored("object-list", false, 4),
    stored("catalogue", false, 10),
    stored("tle-start", true, 2),
    stored("itrf-start", true, 2),
];

impl Stored {
    fn path(&self, extension: &str) -> PathBuf {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/0.1");
        folder.join(self.name).with_extension(extension)
    }

    fn ensemble(&self, change: impl Fn(String) -> String) -> Ensemble {
        let mut overrides = Overrides::default();
        overrides.states = self.keeps_states;
        let text = change(fs::read_to_string(self.path("toml")).unwrap());
        Ensemble::from_text(&text, self.path("toml"), &overrides).unwrap()
    }

    fn copy_to(&self, folder: &TempDir) -> PathBuf {
        let path = folder.path().join(self.name);
        fs::write(&path, fs::read(self.path("checkpoint")).unwrap()).unwrap();
        path
    }

    /// A column of the release's table, with NaN for a member that failed.
    fn column(&self, name: &str) -> Vec<f64> {
        let table = fs::read_to_string(self.path("csv")).unwrap();
        let mut rows = table.lines().map(|line| line.split(','));
        let place = rows.next().unwrap().position(|it| it == name).unwrap();
        rows.map(|mut row| row.nth(place).unwrap().parse().unwrap_or(f64::NAN))
            .collect()
    }
}

#[test]
fn they_resume_and_keep_every_bit_of_their_members() {
    let folder = TempDir::new().unwrap();
    for stored in STORED {
        let ensemble = stored.ensemble(|text| text);
        let sink = open(&ensemble, &stored.copy_to(&folder)).unwrap();
        assert_eq!(sink.finished(), stored.finished as u64, "{}", stored.name);
        let mut sink = filled(sink);
        let (found, released) = (numbers(&mut sink, "x_km"), stored.column("x_km"));
        assert!(found.len() == released.len() && found.len() > stored.finished);
        for (index, (found, released)) in found.into_iter().zip(released).enumerate() {
            // A metre tells the members apart, and leaves room for newer built-in tables.
            let allowed_km = if index < stored.finished { 0.0 } else { 1e-3 };
            let is_same = (found - released).abs() <= allowed_km;
            assert!(
                is_same || (found.is_nan() && released.is_nan()),
                "{} {index}",
                stored.name
            );
        }
        let rows = |sink: &mut Sink| format!("{:?}", sink.state_columns().unwrap()[0]);
        assert_eq!(
            rows(&mut sink),
            rows(&mut filled(Sink::in_memory(&ensemble)))
        );
        let warnings = sink.finish().unwrap().warnings;
        assert!(
            warnings
                .iter()
                .any(|it| it.starts_with("orbitrace 0.1.0 began"))
        );
    }
}

#[test]
fn they_are_refused_for_another_scenario() {
    let folder = TempDir::new().unwrap();
    for stored in STORED {
        let other = stored.ensemble(|text| text.replace("300.0", "300.00000000001"));
        assert_refused(&other, &stored.copy_to(&folder), "another scenario");
    }
}

#[test]
fn one_that_ends_within_its_header_starts_again() {
    let (folder, [stored, other, ..]) = (TempDir::new().unwrap(), STORED);
    let (ensemble, path) = (stored.ensemble(|text| text), stored.copy_to(&folder));
    fs::write(&path, &fs::read(&path).unwrap()[..60]).unwrap();
    assert_refused(&other.ensemble(|text| text), &path, "another scenario");
    assert_eq!(open(&ensemble, &path).unwrap().finished(), 0);
    drop(filled(open(&ensemble, &path).unwrap()));
    assert!(open(&ensemble, &path).unwrap().missing().is_empty());
}
