//! The readers and writers of trajectory files, and interpolation between their states.

mod ccsds;
mod damage;
mod fields;
mod gaps;
mod interpolation;
mod peers;
mod published;
mod realisations;
mod round_trip;
mod sp3;
mod tables;
mod written;

use std::path::{Path, PathBuf};

use hifitime::Epoch;
use nalgebra::Vector3;
use orbitrace_environment::time::{Scale, duration_from_seconds, parse_epoch};
use orbitrace_environment::{Body, Conventions, Frame};
use orbitrace_formats::{Ephemeris, Format, Record, Segment, TrajectoryFile};

const WRITTEN: [Format; 7] = [
    Format::Csv,
    Format::Parquet,
    Format::Oem,
    Format::OemXml,
    Format::Stk,
    Format::Sp3,
    Format::Spk,
];

fn epoch(text: &str) -> Epoch {
    parse_epoch(text).unwrap().0
}

/// The closed form of a circle of 7000 km at 51.6°, from half an hour before a leap second.
fn on_circle(elapsed_s: f64) -> Record {
    let rate_rad_s = (398_600.441_5_f64 / 7000.0_f64.powi(3)).sqrt();
    let ((sin, cos), tilt) = (
        (0.3 + rate_rad_s * elapsed_s).sin_cos(),
        51.6_f64.to_radians(),
    );
    let across = Vector3::new(0.0, tilt.cos(), tilt.sin());
    Record::new(
        epoch("2016-12-31T23:30:00 UTC") + duration_from_seconds(elapsed_s),
        elapsed_s,
        (7000.0 * (Vector3::x() * cos + across * sin)).into(),
        (7000.0 * rate_rad_s * (across * cos - Vector3::x() * sin)).into(),
    )
}

fn segment(times_s: impl IntoIterator<Item = f64>) -> Segment {
    let records = times_s.into_iter().map(on_circle).collect();
    Segment::new(Body::Earth, Frame::Gcrf, Scale::Utc, records)
}

fn minutes(range: std::ops::RangeInclusive<i32>) -> impl Iterator<Item = f64> {
    range.map(|minute| 60.0 * f64::from(minute))
}

/// The content of a file. For SP3 the same numbers are called Earth-fixed.
fn written(ephemeris: &Ephemeris, format: Format) -> Vec<u8> {
    let mut ephemeris = ephemeris.clone();
    for segment in &mut ephemeris.segments {
        segment.frame = format.frame_for(segment.frame, segment.center, Conventions::Iers);
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("file");
    ephemeris.write(format, &path).unwrap();
    std::fs::read(path).unwrap()
}

fn read(content: impl Into<Vec<u8>>) -> TrajectoryFile {
    TrajectoryFile::from_bytes(content.into(), None).unwrap()
}

#[track_caller]
fn assert_refused(content: impl Into<Vec<u8>>, words: &str) {
    let message = TrajectoryFile::from_bytes(content.into(), None)
        .unwrap_err()
        .to_string();
    assert!(
        message.contains(words) && message.contains("; "),
        "{message}"
    );
}

#[track_caller]
fn assert_warns(file: &TrajectoryFile, words: &str) {
    assert!(
        file.warnings.iter().any(|it| it.contains(words)),
        "{:?}",
        file.warnings
    );
}

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/fixtures")
        .join(name)
}

fn distance_m(first: &Record, second: &Record) -> f64 {
    1e3 * (first.position() - second.position()).norm()
}

fn lengths(ephemeris: &Ephemeris) -> Vec<usize> {
    ephemeris
        .segments
        .iter()
        .map(|it| it.records.len())
        .collect()
}
