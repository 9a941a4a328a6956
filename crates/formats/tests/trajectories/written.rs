//! What other programs need of the files that we write.

use orbitrace_formats::{Axes, Interpolation, PlannedManoeuvre};

use super::*;

fn values<'a>(text: &'a str, key: &str) -> Vec<&'a str> {
    let pairs = text.lines().filter_map(|line| line.split_once(" = "));
    pairs.filter(|it| it.0 == key).map(|it| it.1).collect()
}

/// The file's text, and the writer's warnings.
fn write(ephemeris: &Ephemeris, format: Format) -> (String, Vec<String>) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("file");
    let warnings = ephemeris.write(format, &path).unwrap();
    let text = String::from_utf8_lossy(&std::fs::read(path).unwrap()).into();
    (text, warnings)
}

#[test]
fn each_segment_names_a_degree_that_it_can_bear() {
    let counts = [1, 2, 3, 4, 5, 6, 8, 30];
    let segments = (0..)
        .zip(counts)
        .map(|(index, count)| segment(minutes(40 * index..=40 * index + count - 1)));
    let mut ephemeris = Ephemeris::new(segments.collect());
    let degrees = |ephemeris: &Ephemeris| {
        values(&write(ephemeris, Format::Oem).0, "INTERPOLATION_DEGREE").concat()
    };
    assert_eq!(degrees(&ephemeris), "1233555");
    // Hermite's degree cannot be even.
    assert_eq!(
        values(&write(&ephemeris, Format::Oem).0, "INTERPOLATION")[..3],
        ["HERMITE", "LAGRANGE", "HERMITE"]
    );
    assert!(write(&ephemeris, Format::Stk).0.contains("SamplesM1 2\n"));
    for segment in &mut ephemeris.segments {
        segment.interpolation = Some(Interpolation::Lagrange(7));
    }
    assert_eq!(degrees(&ephemeris), "1233577");
    ephemeris.conventions = Some(Conventions::Gmat);
    assert_eq!(degrees(&ephemeris), "1234577");
    assert_eq!(
        values(&write(&ephemeris, Format::Oem).0, "INTERPOLATION"),
        ["LAGRANGE"; 7]
    );
}

#[test]
fn states_that_are_too_far_apart_get_a_warning() {
    for format in [Format::Oem, Format::OemXml, Format::Stk, Format::Spk] {
        let at = |step_s: f64, count: i32| {
            let times_s = (0..count).map(|it| step_s * f64::from(it));
            write(&Ephemeris::new(vec![segment(times_s)]), format)
        };
        let is_oem = matches!(format, Format::Oem | Format::OemXml);
        for (text, warnings) in [at(60.0, 30), at(60.0, if is_oem { 6 } else { 3 })] {
            assert!(
                warnings.is_empty() && !text.contains("may be off"),
                "{format}"
            );
        }
        // A cubic misses the middle of an arc by r (n h)⁴ / 384, which is 0.32 m.
        let (text, warnings) = at(60.0, if is_oem { 4 } else { 2 });
        assert!(text.contains("off by 0.3 m") && warnings[0].contains("off by 0.3 m"));
        assert!(at(1800.0, 30).1[0].contains("far apart"), "{format}");
    }
}

#[test]
fn the_error_is_that_of_the_method_that_the_file_names() {
    // With θ = n h, a chord misses by r θ² / 8, a parabola by r θ³ / 16, and a cubic by 5 r θ⁴ / 128.
    for (degree, count, size) in [
        (1, 30, "4 km"),
        (2, 3, "100 m"),
        (3, 4, "5 m"),
        (3, 30, "5 m"),
    ] {
        let mut named = segment(minutes(1..=count));
        named.interpolation = Some(Interpolation::Lagrange(degree));
        for format in [Format::Oem, Format::Stk] {
            let (text, warnings) = write(&Ephemeris::new(vec![named.clone()]), format);
            let words = format!("off by {size}");
            assert!(
                text.contains(&words) && warnings[0].contains(&words),
                "{warnings:?}"
            );
        }
    }
}

#[test]
fn an_oem_names_a_higher_degree_where_the_step_needs_it() {
    for (step_s, degree) in [(60.0, "5"), (120.0, "7"), (300.0, "9")] {
        let times_s = (0..30).map(|it| step_s * f64::from(it));
        let (text, warnings) = write(&Ephemeris::new(vec![segment(times_s)]), Format::Oem);
        assert_eq!(values(&text, "INTERPOLATION_DEGREE"), [degree]);
        assert!(
            warnings.is_empty() && !text.contains("may be off"),
            "{step_s}"
        );
    }
}

#[test]
fn a_state_that_crowds_a_row_gets_a_block_of_its_own() {
    let times_s = [-0.001]
        .into_iter()
        .chain(minutes(0..=20))
        .chain([1200.001]);
    let ephemeris = Ephemeris::new(vec![segment(times_s)]);
    let (text, warnings) = write(&ephemeris, Format::Oem);
    let is_state = |line: &&str| line.starts_with("2016");
    let blocks = text.split("META_START").skip(1);
    let counts: Vec<_> = blocks
        .map(|it| it.lines().filter(is_state).count())
        .collect();
    assert_eq!((counts, warnings), (vec![8, 21, 8], Vec::new()));
    assert_eq!(
        values(&text, "USEABLE_START_TIME")[1],
        "2016-12-31T23:50:00.000000000"
    );
    let found = read(text);
    assert_eq!(
        (lengths(&found.ephemeris), found.warnings),
        (vec![23], Vec::new())
    );
}

#[test]
fn an_oem_has_one_time_system() {
    let mut ephemeris = Ephemeris::new(vec![segment(minutes(0..=5)), segment(minutes(6..=11))]);
    ephemeris.segments[1].scale = Scale::Tt;
    let (text, _) = write(&ephemeris, Format::Oem);
    assert_eq!(values(&text, "TIME_SYSTEM"), ["UTC"; 2]);
    assert_eq!(read(text).ephemeris.span(), ephemeris.span());
}

#[test]
fn an_opm_has_all_five_spacecraft_parameters_or_none() {
    let keys = [
        "MASS",
        "SOLAR_RAD_AREA",
        "SOLAR_RAD_COEFF",
        "DRAG_AREA",
        "DRAG_COEFF",
    ];
    let mut ephemeris = Ephemeris::new(vec![segment([0.0])]);
    for subset in 0..32 {
        let craft = &mut ephemeris.spacecraft;
        [
            craft.mass_kg,
            craft.srp_area_m2,
            craft.cr,
            craft.drag_area_m2,
            craft.cd,
        ] = std::array::from_fn(|index| (subset >> index & 1 == 1).then_some(index as f64));
        let (text, _) = write(&ephemeris, Format::OpmXml);
        assert!(
            keys.iter()
                .all(|key| text.contains(&format!("<{key}>")) == (subset > 0))
        );
        assert_eq!(read(text).ephemeris.spacecraft, ephemeris.spacecraft);
    }
    ephemeris.spacecraft.cd = Some(-3.75);
    let start = ephemeris.segments[0].records[0].epoch;
    ephemeris
        .manoeuvres
        .push(PlannedManoeuvre::new(start, Axes::Rtn, [0.0, 0.01, 0.0]));
    let (text, warnings) = write(&ephemeris, Format::Opm);
    let number = |key| values(&text, key)[0].parse::<f64>().unwrap();
    assert!(number("DRAG_COEFF") == 0.0 && warnings[0].contains("-3.75"));
    assert!((-1e-20..0.0).contains(&number("MAN_DELTA_MASS")));
}
