//! The ephemeris against SPICE and the pole against ERFA. `fixtures/make.py` made the references.

use approx::assert_abs_diff_eq;
use hifitime::Epoch;
use nalgebra::Vector3;
use orbitrace_environment::time::{duration_from_seconds, parse_epoch};
use orbitrace_environment::{Body, Conventions, Environment, Quantity, Timeline};

const EXCERPT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/de440-2100.bsp");

fn epoch(text: &str) -> Epoch {
    parse_epoch(text).unwrap().0
}

#[test]
fn positions_and_poles_match_the_references() {
    let rows: Vec<_> = include_str!("fixtures/spice.csv").lines().skip(1).collect();
    assert_eq!(rows.len(), 39);
    for row in rows {
        let (name, numbers) = row.split_once(',').unwrap();
        let numbers: Vec<f64> = numbers.split(',').map(|it| it.parse().unwrap()).collect();
        // SPICE takes its time as one f64, which is 0.1 µs, or 1 cm of Mercury's motion.
        let (quantity, conventions, tolerance) = match name {
            "iers" => (Quantity::EarthPole, Conventions::Iers, 1e-10),
            "gmat" => (Quantity::EarthPole, Conventions::Gmat, 1e-10),
            "Moon" => (Quantity::Position(Body::Moon), Conventions::Iers, 3e-7),
            _ => (
                Quantity::Position(name.parse().unwrap()),
                Conventions::Iers,
                1e-5,
            ),
        };
        let elapsed_s = -1_000_000.25;
        let start = epoch("2000-01-01T12:00:00 TT") + duration_from_seconds(numbers[0] - elapsed_s);
        let environment = Environment::embedded().with_conventions(conventions);
        let timeline = Timeline::new(environment, Body::Earth, start, [0.0, 1.5 * elapsed_s]);
        assert_abs_diff_eq!(
            timeline.value(quantity, elapsed_s).unwrap(),
            Vector3::from_row_slice(&numbers[1..]),
            epsilon = tolerance
        );
    }
}

#[test]
fn a_date_outside_the_ephemeris_names_the_coverage() {
    let moon = |text| Environment::embedded().position_km(Body::Moon, Body::Earth, epoch(text));
    assert!(moon("1972-01-01 UTC").is_ok() && moon("2060-01-01 UTC").is_ok());
    let message = moon("2100-01-05 TT").unwrap_err().to_string();
    assert!(
        message.contains("2100-01-05") && message.contains("to 2060-01"),
        "{message}"
    );
}

#[test]
fn a_users_file_replaces_the_built_in_one() {
    let environment = Environment::embedded().with_spk_files(&[EXCERPT]).unwrap();
    let position = |body, text| environment.position_km(body, Body::Earth, epoch(text));
    assert_abs_diff_eq!(
        position(Body::Moon, "2100-01-20T12:00:00 TT").unwrap(),
        Vector3::new(251_125.994_517_31, 269_631.253_910_475, 151_705.440_404_356),
        epsilon = 1e-6
    );
    let outside = position(Body::Moon, "2024-01-01 TT")
        .unwrap_err()
        .to_string();
    assert!(
        outside.contains("de440-2100.bsp covers 2100-01-01 to 2100-01-21"),
        "{outside}"
    );
    let missing = position(Body::Mars, "2100-01-05 TT")
        .unwrap_err()
        .to_string();
    assert!(missing.contains("Mars (NAIF 4)"), "{missing}");
}

#[test]
fn a_damaged_file_is_refused_when_it_is_loaded() {
    let whole = std::fs::read(EXCERPT).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("damaged.bsp");
    // The first record of summaries names itself, or a record far away, as the next.
    let first = usize::from(whole[76]);
    let [looped, astray] = [first as f64, 1e18].map(|next| {
        let mut bytes = whole.clone();
        bytes[1024 * (first - 1)..][..8].copy_from_slice(&next.to_le_bytes());
        bytes
    });
    // The first segment's fifth integer points to its first record, whose second number is a time.
    let summary = 1024 * (first - 1) + 24;
    let address = i32::from_le_bytes(*whole[summary + 32..].first_chunk().unwrap()) as usize;
    let mut no_time = whole.clone();
    no_time[8 * address..][..8].copy_from_slice(&f64::NAN.to_le_bytes());
    let mut no_center = whole.clone();
    no_center[summary + 20..][..4].copy_from_slice(&i32::MIN.to_le_bytes());
    for (bytes, cause) in [
        (&no_center[..], "segment of NAIF"),
        (&no_time[..], "segment of NAIF"),
        (&looped[..], "in a loop"),
        (&astray[..], "list of segments is cut"),
        (&whole[..6000], "cut short"),
        (&whole[..500], "fetch the file again"),
        (b"text".as_slice(), "not a binary SPK"),
    ] {
        std::fs::write(&path, bytes).unwrap();
        let error = Environment::embedded()
            .with_spk_files(&[&path])
            .unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}
