//! Each script in `gmat-scripts` against the files that GMAT wrote for it.

use std::fs;
use std::path::{Path, PathBuf};

use orbitrace::compare::CompareOptions;
use orbitrace::formats::TrajectoryFile;
use orbitrace::gmat::{RunOptions, ScriptError, run_script};
use orbitrace::nalgebra::Vector3;
use orbitrace::time::{parse_epoch, seconds_of};
use tempfile::TempDir;

const POSITION_KM: f64 = 5e-5;
const TIME_S: f64 = 1e-3;
const MONTHS: &str = "JanFebMarAprMayJunJulAugSepOctNovDec";

fn scripts_in(folder: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|it| it == "script"));
    paths.sort();
    paths
}

fn run(script: &Path) -> Result<TempDir, ScriptError> {
    let (folder, mut options) = (TempDir::new().unwrap(), RunOptions::default());
    options.out_dir = Some(folder.path().into());
    assert_eq!(run_script(script, &options)?.ended_early, None);
    Ok(folder)
}

fn tai_s(text: &str) -> f64 {
    let origin = parse_epoch("2000-01-01 TAI").unwrap().0;
    seconds_of(parse_epoch(&format!("{text} UTC")).unwrap().0 - origin)
}

/// The cells of a line, with each Gregorian date as its seconds.
fn cells(line: &str) -> Vec<String> {
    let mut cells: Vec<String> = Vec::new();
    for word in line
        .split([' ', ',', ';', '\t'])
        .filter(|word| !word.is_empty())
    {
        let month = |name: &String| MONTHS.find(name.as_str()).filter(|_| name.len() == 3);
        match &cells[..] {
            [.., day, name, year]
                if day.len() == 2
                    && word.len() == 12
                    && word.contains(':')
                    && month(name).is_some() =>
            {
                let date = format!("{year}-{:02}-{day}T{word}", month(name).unwrap() / 3 + 1);
                cells.truncate(cells.len() - 3);
                cells.push(format!("{:.3}", tai_s(&date)));
            }
            _ => cells.push(word.into()),
        }
    }
    cells
}

fn tolerance(column: &str) -> f64 {
    let name = column.rsplit('.').next().unwrap();
    match name {
        // GMAT's TDB has two terms, and in their error of 40 µs the Earth moves 1.2 m.
        "X" | "Y" | "Z" | "SMA"
            if ["Sun.", "SunEcliptic.", "Solar."]
                .iter()
                .any(|it| column.contains(it)) =>
        {
            1.2e-3
        }
        // GMAT's own conversion misses a planetodetic latitude by 7 cm.
        "Planetodetic" => 1e-4,
        "ElapsedSecs" => TIME_S,
        _ if name.ends_with("Gregorian") => 1.001 * TIME_S,
        _ if name.ends_with("ModJulian") || name == "ElapsedDays" => TIME_S / 86_400.0,
        "VX" | "VY" | "VZ" | "VMAG" => 1e-3 * POSITION_KM,
        "ECC" => POSITION_KM / 7000.0,
        "INC" | "RAAN" | "RA" | "DEC" | "Latitude" | "Longitude" => {
            (POSITION_KM / 1738.0).to_degrees()
        }
        _ => POSITION_KM,
    }
}

/// The largest difference of a position in km.
fn check_report(script: &str, theirs: &str, ours: &str) -> f64 {
    assert_eq!(theirs.lines().count(), ours.lines().count(), "{script}");
    let (mut headers, mut largest_km) = (Vec::<Vec<String>>::new(), 0.0_f64);
    for (row, (theirs, ours)) in theirs.lines().zip(ours.lines()).enumerate() {
        let (expected, found) = (cells(theirs), cells(ours));
        let context = format!("{script}:\n{theirs}|\n{ours}|");
        assert_eq!(expected.len(), found.len(), "{context}");
        let numbers = expected
            .iter()
            .filter(|cell| cell.parse::<f64>().is_ok())
            .count();
        if expected == found || numbers == 0 {
            assert_eq!(theirs, ours, "{script}");
        }
        if numbers == 0 {
            headers.push(expected);
            continue;
        }
        // A loop's rows come without their headers, so a row counts under the last of its length.
        let header = headers
            .iter()
            .rfind(|header| header.len() == expected.len());
        for (index, (expected, found)) in expected
            .iter()
            .zip(&found)
            .enumerate()
            .filter(|(_, (a, b))| a != b)
        {
            let is_planetodetic = script == "state-types" && row % 8 == 7 && index < 3;
            let column = header.map_or(
                if is_planetodetic { "Planetodetic" } else { "" },
                |header| &header[index],
            );
            let [expected, found] =
                [expected, found].map(|cell| cell.parse::<f64>().expect(&context));
            let (difference, tolerance) = ((expected - found).abs(), tolerance(column));
            assert!(
                difference <= tolerance,
                "{column} is {difference} off in {context}"
            );
            if [".X", ".Y", ".Z"].iter().any(|it| column.ends_with(it)) {
                largest_km = largest_km.max(difference);
            }
        }
    }
    largest_km
}

/// Each of GMAT's states must be in ours, at the same epoch.
fn check_ephemeris(theirs: TrajectoryFile, ours: TrajectoryFile) -> f64 {
    let [first, own_first] = [&theirs, &ours].map(|file| &file.ephemeris.segments[0]);
    assert_eq!(
        (theirs.format, first.frame, first.center),
        (ours.format, own_first.frame, own_first.center)
    );
    let distance_km = |record: &orbitrace::formats::Record| {
        let at_once = ours
            .ephemeris
            .records()
            .filter(|it| seconds_of(it.epoch - record.epoch).abs() <= TIME_S);
        let apart =
            |one: [f64; 3], other: [f64; 3]| (Vector3::from(one) - Vector3::from(other)).norm();
        let same_side = at_once
            .filter(|it| apart(it.velocity_km_s, record.velocity_km_s) <= 1e-3 * POSITION_KM);
        same_side
            .map(|it| apart(it.position_km, record.position_km))
            .fold(f64::INFINITY, f64::min)
    };
    theirs
        .ephemeris
        .records()
        .map(distance_km)
        .fold(0.0, f64::max)
}

#[test]
fn every_script_writes_what_gmat_wrote() {
    let scripts = scripts_in("gmat-scripts");
    assert!(scripts.len() >= 22);
    for script in scripts {
        let name = script.file_stem().unwrap().to_str().unwrap();
        if name == "drag-msise90" {
            assert!(
                run(&script)
                    .unwrap_err()
                    .to_string()
                    .contains("MSISE90 is not supported")
            );
            continue;
        }
        let folder = run(&script).unwrap_or_else(|error| panic!("{error}"));
        let stored: Vec<_> = fs::read_dir(script.with_extension(""))
            .unwrap()
            .map(|it| it.unwrap().path())
            .collect();
        assert_eq!(
            fs::read_dir(&folder).unwrap().count(),
            stored.len(),
            "{name}"
        );
        for theirs in stored {
            let ours = folder.path().join(theirs.file_name().unwrap());
            let files = || [&theirs, &ours].map(|path| TrajectoryFile::read(path, None).unwrap());
            let largest_km = match theirs.extension().unwrap().to_str().unwrap() {
                // Its rows are at the times that GMAT's error control chose.
                _ if name == "adaptive-steps" => {
                    let [theirs, ours] = files();
                    1e-3 * orbitrace::compare(theirs, ours, &CompareOptions::default())
                        .unwrap()
                        .position_m
                        .total
                        .max
                }
                "oem" | "e" => {
                    let [theirs, ours] = files();
                    check_ephemeris(theirs, ours)
                }
                _ => {
                    let [theirs, ours] =
                        [&theirs, &ours].map(|path| fs::read_to_string(path).unwrap());
                    println!("{name}: {:.1} mm", 1e6 * check_report(name, &theirs, &ours));
                    continue;
                }
            };
            println!("{name}: {:.1} mm", 1e6 * largest_km);
            assert!(largest_km <= POSITION_KM, "{theirs:?}: {largest_km} km");
        }
    }
}

#[test]
fn eclipses_are_those_that_spice_finds_on_gmats_trajectory() {
    for script in scripts_in("gmat-eclipses") {
        // Both are printed to the millisecond. Far from the Earth its shadow passes a hundred times more slowly.
        let tolerance_s = if script.ends_with("solar-eclipse.script") {
            1.5 * TIME_S
        } else {
            5.0 * TIME_S
        };
        let report = fs::read_to_string(run(&script).unwrap().path().join("Shadows.txt")).unwrap();
        let rows: Vec<_> = report
            .lines()
            .filter(|line| line.starts_with(char::is_numeric))
            .map(cells)
            .collect();
        let reference = fs::read_to_string(script.with_extension("spice.csv")).unwrap();
        assert_eq!(rows.len(), reference.lines().count() - 1, "{report}");
        for (row, expected) in rows.iter().zip(reference.lines().skip(1)) {
            let expected: Vec<_> = expected.split(',').collect();
            assert_eq!(row[3..5], expected[2..]);
            for (found, expected) in row.iter().zip(&expected[..2]) {
                let late_s = found.parse::<f64>().unwrap() - tai_s(expected);
                assert!(
                    late_s.abs() <= tolerance_s,
                    "{script:?} {expected}: {late_s} s"
                );
            }
        }
        assert!(report.contains(&format!("Number of individual events : {}\n", rows.len())));
    }
}
