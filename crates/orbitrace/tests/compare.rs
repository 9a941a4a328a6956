//! Each diagnosis, on cases built for it and on cases where it must stay silent.

use orbitrace::compare::{Cause, CompareOptions, Comparison};
use orbitrace::formats::{Ephemeris, Format, Record, Segment, TrajectoryFile, TrajectoryWriter};
use orbitrace::nalgebra::Rotation3;
use orbitrace::prelude::*;
use orbitrace::time::duration_from_seconds;
use orbitrace::{Frame, compare};

const ORBITS: [(f64, f64, f64); 4] = [
    (7000.0, 0.001, 51.6),
    (7078.0, 0.001, 98.2),
    (26_600.0, 0.7, 63.4),
    (42_164.0, 0.0002, 0.1),
];
const BULGE: &str = "[forces.gravity]\nfield = \"JGM3\"\ndegree = 4\n";
const GM_KM3_S2: f64 = 398_600.441_5;

/// Four orbits, with and without a gravity field, over a short and a long span.
fn scenarios() -> impl Iterator<Item = String> {
    let variants = [
        ("", "1 day", "5 min"),
        (BULGE, "1 day", "5 min"),
        (BULGE, "-12 days", "3 h"),
    ];
    ORBITS.into_iter().flat_map(move |(sma_km, ecc, inc_deg)| {
        variants.map(|(forces, duration, step)| {
            format!(
                "epoch = \"2024-03-01T00:00:00 UTC\"\nduration = \"{duration}\"\n\
                 [output]\nstep = \"{step}\"\n\
                 [orbit]\nsma_km = {sma_km:?}\necc = {ecc}\ninc_deg = {inc_deg}\n\
                 raan_deg = 30.0\naop_deg = 40.0\nta_deg = 50.0\n\
                 [spacecraft]\nmass_kg = 300.0\nsrp_area_m2 = 16.0\ncr = 1.8\ndrag_area_m2 = 3.0\ncd = 2.2\n{forces}"
            )
        })
    })
}

fn scenario(text: &str) -> Scenario {
    Scenario::from_text(text, "case.toml").unwrap()
}

/// The run as a CSV file, with each row changed.
fn table(scenario: &Scenario, change: impl Fn(&mut Record)) -> TrajectoryFile {
    let (mut run, mut table) = (scenario.start().unwrap(), scenario.table());
    let (center, path) = (
        scenario.orbit.center,
        tempfile::NamedTempFile::new().unwrap().into_temp_path(),
    );
    let heading = Ephemeris::new(vec![Segment::new(
        center,
        table.frame(),
        scenario.scale,
        Vec::new(),
    )]);
    let mut writer = TrajectoryWriter::create(&path, Format::Csv, heading, &[]).unwrap();
    loop {
        while let Some(row) = table.next_row(&mut run).unwrap() {
            let mut record = row.record();
            change(&mut record);
            writer.write(&record, &[]).unwrap();
        }
        if !run.step().unwrap() {
            writer.finish().unwrap();
            let mut file = TrajectoryFile::read(&path, None).unwrap();
            file.assume_center(center);
            file.assume_frame(table.frame());
            return file;
        }
    }
}

fn run(text: &str) -> TrajectoryFile {
    table(&scenario(text), |_| {})
}

fn between(a: TrajectoryFile, b: TrajectoryFile) -> Comparison {
    compare(a, b, &CompareOptions::default()).unwrap()
}

fn cause(comparison: &Comparison) -> Option<Cause> {
    comparison.diagnosis.as_ref().map(|it| it.cause)
}

#[test]
fn a_difference_is_split_along_the_orbit() {
    let case = scenario(&scenarios().next().unwrap());
    let moved = table(&case, |it| {
        let (up, normal) = (
            it.position().normalize(),
            it.position().cross(&it.velocity()).normalize(),
        );
        let growth = it.elapsed_s / 86_400.0;
        it.position_km = (it.position()
            + (3.0 * up - 4.0 * growth * normal.cross(&up) + 12.0 * normal) / 1e3)
            .into();
    });
    let found = between(table(&case, |_| {}), moved);
    let (total, [radial, in_track, cross_track]) = (found.position_m.total, found.position_m.parts);
    // The mean square of 289 even steps from 0 to 1 is 577 / 1728.
    let expected = [13.0, 3.0, -4.0, 4.0 * (577.0_f64 / 1728.0).sqrt(), 12.0];
    let figures = [
        total.max,
        radial.rms,
        in_track.last,
        in_track.rms,
        cross_track.max,
    ];
    assert!(
        figures
            .iter()
            .zip(expected)
            .all(|(found, expected)| (found - expected).abs() < 1e-8),
        "{figures:?}"
    );
    assert_eq!(
        (total.max_index, found.interpolation_error_m, cause(&found)),
        (288, 0.0, None)
    );
}

#[test]
fn a_wrong_clock_is_named() {
    let offsets = [
        (37.0, "TAI − UTC"),
        (-32.184, "TT − TAI"),
        (0.034_381_7, "A1 − TAI"),
        (18.0, "GPS − UTC"),
        (-1.0, "leap second"),
        (0.25, "check the epochs"),
    ];
    for (text, (offset_s, words)) in
        scenarios().flat_map(|text| offsets.map(|it| (text.clone(), it)))
    {
        let shifted = table(&scenario(&text), |it| {
            it.epoch -= duration_from_seconds(offset_s)
        });
        let found = between(run(&text), shifted).diagnosis;
        let is_right = found.as_ref().is_some_and(|it| {
            matches!(it.cause, Cause::TimeOffset { seconds, .. } if (seconds / offset_s - 1.0).abs() < 3e-4) && it.message.contains(words)
        });
        assert!(is_right, "{offset_s} s: {found:?}\n{text}");
    }
    let fixed = scenarios()
        .nth(1)
        .unwrap()
        .replace("[output]", "[output]\nframe = \"ITRF\"");
    let shifted = table(&scenario(&fixed), |it| it.epoch += 18.seconds());
    let found = between(run(&fixed), shifted).diagnosis.unwrap().message;
    assert!(found.contains("behind A; that is GPS − UTC"), "{found}");
}

#[test]
fn other_axes_are_named() {
    for text in scenarios() {
        let relabelled = |frame: &str| {
            let mut file =
                run(&text.replace("[output]", &format!("[output]\nframe = \"{frame}\"")));
            assert!(between(run(&text), file.clone()).position_m.total.max < 1e-7);
            file.ephemeris.segments[0].frame = Frame::Gcrf;
            between(run(&text), file).diagnosis.unwrap()
        };
        assert_eq!(relabelled("EME2000").cause, Cause::FrameBias, "{text}");
        assert!(
            relabelled("ecliptic").message.contains("obliquity"),
            "{text}"
        );
        assert!(relabelled("TEME").message.contains("precession"), "{text}");

        let turn = Vector3::new(2e-6, -1e-6, 0.0);
        let turned = table(&scenario(&text), |it| {
            it.position_km = (Rotation3::new(turn) * it.position()).into();
            it.velocity_km_s = (Rotation3::new(turn) * it.velocity()).into();
        });
        let found = cause(&between(run(&text), turned));
        assert!(
            matches!(found, Some(Cause::Rotation { vector_rad, .. }) if (Vector3::from(vector_rad) - turn).norm() < 1e-12)
        );

        // The same numbers start a run in each of the two frames.
        let other_start = text.replace("[orbit]", "[orbit]\nframe = \"EME2000\"");
        assert_eq!(
            cause(&between(run(&text), run(&other_start))),
            Some(Cause::FrameBias),
            "{text}"
        );
    }
}

/// The same orbits over a tenth, a fifth and two fifths of their periods.
fn short_arcs() -> impl Iterator<Item = String> {
    let forward = scenarios().filter(|text| text.contains("1 day"));
    let sizes_km = ORBITS.into_iter().flat_map(|orbit| [orbit.0; 2]);
    forward.zip(sizes_km).flat_map(|(text, sma_km)| {
        let period_s = std::f64::consts::TAU * (sma_km.powi(3) / GM_KM3_S2).sqrt();
        [0.1, 0.2, -0.4].map(|share| {
            let duration_s = (share * period_s).round();
            text.replace("1 day", &format!("{duration_s} s"))
                .replace("5 min", &format!("{} s", duration_s.abs() / 20.0))
        })
    })
}

#[test]
fn other_forces_are_not_taken_for_gm_on_a_short_arc() {
    let forces = [
        "[forces.srp]",
        "[forces.earth_radiation]",
        "[forces.relativity]",
        "[forces.third_body]\nbodies = [\"Sun\", \"Moon\"]",
        "[forces.drag]\nmodel = \"nrlmsise00\"",
    ];
    let mut wrong = Vec::new();
    for (text, ta_deg) in short_arcs().flat_map(|it| [50, 140, 230, 320].map(|ta| (it.clone(), ta)))
    {
        let text = text.replace("ta_deg = 50", &format!("ta_deg = {ta_deg}"));
        let field = match text.contains(BULGE) {
            true => text.replace("degree = 4", "degree = 8"),
            false => text.clone() + BULGE,
        };
        for other in forces
            .map(|it| text.clone() + it)
            .into_iter()
            .chain([field])
        {
            let found = between(run(&text), run(&other)).diagnosis;
            wrong.extend(found.map(|it| format!("{}\n{other}", it.message)));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[test]
fn another_gm_is_named() {
    let variants = [(3e-4, false), (-6e-3, true), (0.3585, false)];
    let long = scenarios().flat_map(|text| variants.map(|it| (text.clone(), it)));
    let short =
        short_arcs().flat_map(|text| [(-6e-3, true), (2.6585, false)].map(|it| (text.clone(), it)));
    for (text, (change_km3_s2, keeps_elements)) in long.chain(short) {
        let with_gm = |gm_km3_s2: f64| {
            let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("other-gm.gfc");
            let bulge = if text.contains(BULGE) { -4.84e-4 } else { 0.0 };
            let field = format!(
                "earth_gravity_constant {}\nradius 6378136.3\nmax_degree 2\nend_of_head\n\
                 gfc 2 0 {bulge} 0\ngfc 2 1 0 0\ngfc 2 2 {} 0\n",
                1e9 * gm_km3_s2,
                bulge / -200.0
            );
            std::fs::write(&path, field).unwrap();
            scenario(
                &(text.replace(BULGE, "")
                    + &format!("[forces.gravity]\nfield = {path:?}\ndegree = 2")),
            )
        };
        let (usual, mut other) = (with_gm(GM_KM3_S2), with_gm(GM_KM3_S2 + change_km3_s2));
        if !keeps_elements {
            other.orbit = usual.orbit;
        }
        let found = cause(&between(table(&usual, |_| {}), table(&other, |_| {})));
        let is_right = matches!(found, Some(Cause::Gm { change_km3_s2: it, .. }) if (it / change_km3_s2 - 1.0).abs() < 0.03);
        assert!(is_right, "{change_km3_s2}: {found:?}\n{text}");
    }
}

#[test]
fn another_initial_state_is_named() {
    let changes = [
        ([1e-3, 0.0, 0.0], [0.0; 3]),
        ([0.0; 3], [1e-6, 0.0, 0.0]),
        ([0.0, 0.1, 0.1], [0.0, 1e-4, 0.0]),
    ];
    for (text, (position_km, velocity_km_s)) in
        scenarios().flat_map(|text| changes.map(|it| (text.clone(), it)))
    {
        let mut case = scenario(&text);
        case.orbit.position_km += Vector3::from(position_km);
        case.orbit.velocity_km_s += Vector3::from(velocity_km_s);
        let found = cause(&between(run(&text), table(&case, |_| {})));
        let expected_m = 1e3 * Vector3::from(position_km).norm();
        let is_right = matches!(found, Some(Cause::InitialState { position_m, .. }) if (position_m - expected_m).abs() < 1e-6);
        assert!(
            is_right,
            "{position_km:?} {velocity_km_s:?}: {found:?}\n{text}"
        );
    }
}

#[test]
fn other_forces_get_no_diagnosis() {
    let forces = [
        "[forces.srp]",
        "[forces.third_body]\nbodies = [\"Sun\", \"Moon\"]",
        "[forces.drag]\nmodel = \"nrlmsise00\"",
        "[[impulses]]\nelapsed = \"+1 h\"\naxes = \"inertial\"\ndelta_v_m_s = [0.01, 0, 0]",
        "[integrator]\ntolerance = 1e-8",
        "",
    ];
    let mut wrong = Vec::new();
    for text in scenarios() {
        let sign = if text.contains("-12 days") { "-" } else { "" };
        let added = forces.map(|force| text.clone() + &force.replace('+', sign));
        let field = if text.contains(BULGE) {
            text.replace("degree = 4", "degree = 8")
        } else {
            text.clone() + BULGE
        };
        // Above the equator, the bulge is itself a steady radial force.
        let field = Some(field).filter(|_| !text.contains("inc_deg = 0.1"));
        for other in added.into_iter().chain(field) {
            wrong.extend(
                between(run(&text), run(&other))
                    .diagnosis
                    .map(|it| format!("{}\n{other}", it.message)),
            );
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[test]
fn interpolation_says_when_it_is_the_limit() {
    let text = scenarios().nth(1).unwrap();
    let with_step = |step: &str| run(&text.replace("5 min", step));
    let is_limited = |it: &Comparison| {
        it.notes
            .iter()
            .any(|note| note.contains("interpolation limits"))
    };
    let fine = between(with_step("61 s"), with_step("7 min"));
    assert!(
        fine.position_m.total.max < 1e-5 && !is_limited(&fine),
        "{:?}",
        fine.notes
    );
    for steps in [["10 min", "13 min"], ["25 min", "31 min"], ["5 h", "7 h"]] {
        let coarse = between(with_step(steps[0]), with_step(steps[1]));
        let (largest_m, error_m) = (coarse.position_m.total.max, coarse.interpolation_error_m);
        let is_told =
            is_limited(&coarse) || coarse.notes.iter().any(|it| it.contains("too sparse"));
        assert!(
            is_told && largest_m <= 3.0 * error_m && coarse.diagnosis.is_none(),
            "{steps:?}: {largest_m} {error_m}"
        );
    }
}

#[test]
fn a_lunar_orbit_is_the_same_from_the_earth() {
    let text = scenarios()
        .next()
        .unwrap()
        .replace("[orbit]", "[orbit]\ncenter = \"Moon\"");
    let case = scenario(&text);
    let mut from_earth = table(&case, |it| {
        let moon_km = Environment::embedded()
            .position_km(Body::Moon, Body::Earth, it.epoch)
            .unwrap();
        it.position_km = (it.position() + moon_km).into();
    });
    let segment = &mut from_earth.ephemeris.segments[0];
    (segment.center, segment.has_velocity) = (Body::Earth, false);
    assert!(between(run(&text), from_earth).position_m.total.max < 1e-4);
}
