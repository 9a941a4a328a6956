//! A fuzz target for each parser. Any bytes must give a result or an error, and never a panic.

mod seeds;

use std::io::Write;
use std::path::{Path, PathBuf};

use orbitrace::ensemble::{Destination, Ensemble, Member, Overrides, Sink};
use orbitrace::formats::tracking::{Sinex, TrackingFile};
use orbitrace::formats::{EopFile, Format, OceanTideFile, Tle, TrajectoryFile, read_space_weather};
use orbitrace::gmat::{RunOptions, run_script};
use orbitrace::hifitime::TimeUnits;
use orbitrace::time::{format_epoch, parse_duration, parse_epoch};
use orbitrace::{
    AlbedoGrid, Body, Environment, GravityField, Harmonics, OceanTides, OrbitDetermination,
    Scenario,
};
use orbitrace_formats::read_object_list;

/// A parser, and valid inputs to start from.
pub struct Target {
    /// The name that `fuzz/run` takes.
    pub name: &'static str,
    /// Reads the bytes, uses what it has read, and says whether they were accepted.
    pub read: fn(&[u8]) -> bool,
    /// Files that it accepts.
    pub seeds: fn() -> Vec<Vec<u8>>,
}

/// Every target.
pub const TARGETS: &[Target] = &[
    Target {
        name: "scenario",
        read: scenario,
        seeds: seeds::scenarios,
    },
    Target {
        name: "gmat",
        read: gmat,
        seeds: seeds::scripts,
    },
    Target {
        name: "trajectory",
        read: trajectory,
        seeds: seeds::trajectories,
    },
    Target {
        name: "tracking",
        read: tracking,
        seeds: seeds::tracking,
    },
    Target {
        name: "models",
        read: models,
        seeds: seeds::models,
    },
    Target {
        name: "ephemeris",
        read: ephemeris,
        seeds: seeds::ephemerides,
    },
    Target {
        name: "lines",
        read: lines,
        seeds: seeds::lines,
    },
    Target {
        name: "checkpoint",
        read: checkpoint,
        seeds: seeds::checkpoints,
    },
];

fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

/// Gives the path of a file with these bytes, in a folder of its own.
fn in_file<T>(bytes: &[u8], read: impl FnOnce(&Path) -> T) -> T {
    let folder = tempfile::tempdir().expect("a scratch folder");
    let path = folder.path().join("input");
    let written = std::fs::File::create(&path).and_then(|mut file| file.write_all(bytes));
    written.expect("a scratch file");
    read(&path)
}

fn first_steps(scenario: &Scenario) -> Result<(), orbitrace::Error> {
    let (mut run, mut table) = (scenario.start()?, scenario.table());
    for _ in 0..3 {
        table.next_row(&mut run)?;
        run.step()?;
    }
    Ok(())
}

fn scenario(bytes: &[u8]) -> bool {
    let (text, path) = (String::from_utf8_lossy(bytes), "scenario.toml");
    let is_ensemble = text.contains("ensemble")
        && Ensemble::from_text(&text, path, &Overrides::default()).is_ok();
    let observations = [repository("crates/formats/tests/fixtures/gmat.oem")];
    let is_study = text.contains("fit")
        && OrbitDetermination::from_text(&text, path, &observations, None).is_ok();
    let runs = Scenario::from_text(&text, path).is_ok_and(|it| first_steps(&it).is_ok());
    runs || is_ensemble || is_study
}

fn gmat(bytes: &[u8]) -> bool {
    in_file(bytes, |path| {
        let mut options = RunOptions::default();
        (options.out_dir, options.max_steps) = (Some(path.with_file_name("out")), 200);
        !matches!(
            run_script(path, &options),
            Err(orbitrace::gmat::ScriptError::Refused(_))
        )
    })
}

fn trajectory(bytes: &[u8]) -> bool {
    let Ok(file) = TrajectoryFile::from_bytes(bytes.to_vec(), Some("-1"))
        .or_else(|_| TrajectoryFile::from_bytes(bytes.to_vec(), None))
    else {
        return false;
    };
    for record in file.ephemeris.records().take(4) {
        file.ephemeris.state_at(record.epoch + 1.seconds());
    }
    let format = Format::ALL[bytes.len() % Format::ALL.len()];
    in_file(&[], |path| drop(file.ephemeris.write(format, path)));
    true
}

fn tracking(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes);
    TrackingFile::from_text(&text).is_ok() | Sinex::from_text(&text).is_ok()
}

fn models(bytes: &[u8]) -> bool {
    in_file(bytes, |path| {
        let use_field = |field: GravityField| {
            let (degree, order) = (field.degree().min(8), field.order().min(8));
            Harmonics::new(field, degree, order).is_ok()
        };
        GravityField::from_file(path).is_ok_and(use_field)
            | OceanTideFile::read(path)
                .is_ok_and(|file| OceanTides::new("tides", &file, 2, 2).is_ok())
            | EopFile::read(path).is_ok()
            | read_space_weather(path).is_ok()
            | AlbedoGrid::from_file(path).is_ok()
    })
}

fn ephemeris(bytes: &[u8]) -> bool {
    in_file(bytes, |path| {
        let (epoch, _) = parse_epoch("2100-01-05 TT").expect("a valid epoch");
        let environment = Environment::embedded().with_spk_files(&[path]);
        environment.is_ok_and(|it| it.position_km(Body::Sun, Body::Earth, epoch).is_ok())
    })
}

fn lines(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes);
    parse_epoch(&text).is_ok_and(|(epoch, scale)| format_epoch(epoch, scale).is_ok())
        | parse_duration(&text).is_ok()
        | Tle::from_text(&text).is_ok_and(|tle| tle.teme_at(tle.epoch() + 1.days()).is_ok())
        | read_object_list(&text).is_ok()
}

fn checkpoint(bytes: &[u8]) -> bool {
    thread_local! {
        static ENSEMBLE: Ensemble = seeds::ensemble();
    }
    let resume = |path: &Path| {
        let mut destination = Destination::default();
        destination.checkpoint = Some(path.into());
        ENSEMBLE.with(|ensemble| Sink::open(ensemble, &destination).is_ok())
    };
    // A digest guards each member of a file, so they are also read without one.
    in_file(bytes, resume) | Member::from_bytes(bytes).is_ok()
}
