//! Checkpoints that are torn, damaged, foreign or old.

use std::fs;
use std::path::Path;

use orbitrace::ensemble::{Destination, Ensemble, EnsembleError, Overrides, Sink};
use orbitrace::prelude::*;
use tempfile::TempDir;

use crate::{DRAWS, LEO, ensemble, ensemble_with, filled, numbers, with_force};

pub fn open(ensemble: &Ensemble, path: &Path) -> Result<Sink, EnsembleError> {
    let mut destination = Destination::default();
    destination.checkpoint = Some(path.into());
    Sink::open(ensemble, &destination)
}

/// The bytes of a checkpoint with the first members.
fn begin(ensemble: &Ensemble, path: &Path, count: u64) -> Vec<u8> {
    let mut sink = open(ensemble, path).unwrap();
    ensemble
        .members(0..count)
        .unwrap()
        .for_each(|it| sink.push(&it.unwrap()).unwrap());
    fs::read(path).unwrap()
}

pub fn assert_refused(ensemble: &Ensemble, path: &Path, words: &str) {
    let before = fs::read(path).unwrap();
    let message = open(ensemble, path).unwrap_err().to_string();
    assert!(message.contains(words), "{message}");
    assert_eq!(fs::read(path).unwrap(), before);
}

#[test]
fn a_torn_end_costs_one_member_and_damage_is_refused() {
    let (folder, ensemble) = (TempDir::new().unwrap(), ensemble(DRAWS));
    let path = folder.path().join("kept");
    let bytes = begin(&ensemble, &path, 3);
    let expected = filled(Sink::in_memory(&ensemble)).columns().unwrap();
    let record = (bytes.len() - 72) / 3;
    for (length, finished) in [
        (0, 0),
        (30, 0),
        (75, 0),
        (72 + record, 1),
        (92 + record, 1),
        (bytes.len() - 1, 2),
    ] {
        fs::write(&path, &bytes[..length]).unwrap();
        let sink = open(&ensemble, &path).unwrap();
        assert_eq!(sink.finished(), finished);
        drop(filled(sink));
        assert_eq!(open(&ensemble, &path).unwrap().columns().unwrap(), expected);
    }
    fs::write(&path, [&bytes[..], &[0; 4096]].concat()).unwrap();
    assert_eq!(open(&ensemble, &path).unwrap().finished(), 3);
    for (place, words) in [
        (20, "version 65"),
        (74 + record, "damaged after 1"),
        (200 + record, "damaged after 1"),
    ] {
        let mut damaged = bytes.clone();
        damaged[place] ^= 0x40;
        fs::write(&path, damaged).unwrap();
        assert_refused(&ensemble, &path, words);
    }
}

#[test]
fn only_the_same_ensemble_may_resume() {
    let folder = TempDir::new().unwrap();
    let (path, list) = (folder.path().join("kept"), folder.path().join("list.csv"));
    let text = format!("{LEO}{DRAWS}objects_file = \"list.csv\"\n");
    let read = |text: &str| {
        Ensemble::from_text(text, folder.path().join("leo.toml"), &Overrides::default()).unwrap()
    };
    fs::write(&list, "mass_kg\n100\n").unwrap();
    begin(&read(&text), &path, 2);
    assert_refused(
        &read(&text.replace("16.0", "17.0")),
        &path,
        "another scenario",
    );
    assert_refused(&read(&text.replace("= 6", "= 7")), &path, "with 6 members");

    let reworded = read(&format!("# A comment\n{}", text.replace("16.0", "16")));
    let sink = open(&reworded, &path).unwrap();
    assert_eq!(sink.finished(), 2);
    assert!(
        open(&reworded, &path)
            .unwrap_err()
            .to_string()
            .contains("in use")
    );
    drop(sink);
    fs::write(&list, "mass_kg\n101\n").unwrap();
    assert_refused(&read(&text), &path, "other contents");
}

/// It has no parameter that would show its size.
#[derive(Debug)]
struct Opaque(f64);

impl ForceModel for Opaque {
    fn force_n(&self, _: &Context) -> Result<Vector3<f64>, ForceError> {
        Ok(Vector3::x() * self.0)
    }
}

#[test]
fn a_change_that_no_digest_covers_is_refused() {
    let with = |force_n| ensemble_with(DRAWS, &with_force(Opaque(force_n)));
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("kept");
    begin(&with(1e-3), &path, 2);
    assert_refused(&with(2e-3), &path, "another result for member 0");
    assert_eq!(open(&with(1e-3), &path).unwrap().finished(), 2);
}

#[test]
fn an_unfinished_checkpoint_of_another_release_goes_on_with_a_warning() {
    let with = |force_n| ensemble_with(DRAWS, &with_force(Opaque(force_n)));
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("kept");
    begin(&with(1e-3), &path, 2);
    let mut bytes = fs::read(&path).unwrap();
    bytes[24..40].copy_from_slice(format!("{:16}", "0.0.7").as_bytes());
    fs::write(&path, bytes).unwrap();
    let sink = open(&with(1.000_001e-3), &path).unwrap();
    assert_eq!(sink.finished(), 2);
    let warnings = filled(sink).finish().unwrap().warnings;
    assert!(
        warnings
            .iter()
            .any(|it| it.starts_with("orbitrace 0.0.7 began"))
    );
}

/// Release 0.1.0 wrote the fixture. Never write it anew: add another for a new version.
#[test]
fn a_checkpoint_of_version_1_opens() {
    let mut overrides = Overrides::default();
    overrides.states = true;
    let ensemble = Ensemble::from_text(
        include_str!("../fixtures/version-1.toml"),
        "old.toml",
        &overrides,
    )
    .unwrap();
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("kept");
    fs::write(&path, include_bytes!("../fixtures/version-1.checkpoint")).unwrap();
    let mut sink = open(&ensemble, &path).unwrap();
    assert!(sink.missing().is_empty());
    assert_eq!(numbers(&mut sink, "mass_kg"), [100.0, 300.0, -1.0]);
    let mut anew = filled(Sink::in_memory(&ensemble));
    assert!((numbers(&mut sink, "x_km")[0] - numbers(&mut anew, "x_km")[0]).abs() < 1e-6);
    assert!((numbers(&mut sink, "cr")[1] - numbers(&mut anew, "cr")[1]).abs() < 1e-14);
    let summary = sink.finish().unwrap();
    assert_eq!([summary.completed, summary.stopped, summary.failed], [1; 3]);
}
