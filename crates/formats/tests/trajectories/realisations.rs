//! The frame of an SP3 file, and the realisations of the ITRF in every format that names one.

use orbitrace_environment::Environment;

use super::*;

/// What Orekit 13.1.9 adds to (4000, 3000, 4900) km on 2024-03-01, to come to ITRF2020. In mm.
#[allow(clippy::approx_constant)]
const OREKIT_MM: [(u16, [f64; 3]); 13] = [
    (2014, [1.40, 1.82, -3.23]),
    (2008, [-0.20, -0.08, -4.22]),
    (2005, [-5.45, 0.82, 0.48]),
    (2000, [-0.72, -0.80, 49.78]),
    (1997, [0.48, -1.14, 106.30]),
    (1996, [0.48, -1.14, 106.30]),
    (1994, [0.48, -1.14, 106.30]),
    (1993, [255.91, -130.81, 38.17]),
    (1992, [-7.52, -3.14, 114.30]),
    (1991, [-19.52, -17.14, 120.30]),
    (1990, [-17.52, -13.14, 136.30]),
    (1989, [-22.52, -37.14, 174.30]),
    (1988, [-17.52, 1.24, 196.85]),
];
const POSITION_KM: [f64; 3] = [4000.0, 3000.0, 4900.0];

fn opm(frame: &str) -> String {
    format!(
        "CCSDS_OPM_VERS = 2.0\nCENTER_NAME = EARTH\nREF_FRAME = {frame}\nTIME_SYSTEM = UTC\n\
         EPOCH = 2024-03-01T00:00:00\nX = 4000\nY = 3000\nZ = 4900\nX_DOT = 5\nY_DOT = 1\nZ_DOT = -5\n"
    )
}

fn year(file: &TrajectoryFile) -> Option<u16> {
    file.ephemeris.segments[0].realisation.map(|it| it.year())
}

#[track_caller]
fn assert_shift(mut ephemeris: Ephemeris, expected_mm: [f64; 3]) {
    // A second turn must change nothing.
    for _ in 0..2 {
        ephemeris
            .refer_to(Body::Earth, Frame::Itrf, &Environment::embedded())
            .unwrap();
    }
    let shift_mm = 1e6 * (ephemeris.segments[0].records[0].position() - Vector3::from(POSITION_KM));
    assert!(
        (shift_mm - Vector3::from(expected_mm)).amax() < 0.01,
        "{shift_mm}"
    );
}

/// An SP3 file of the circle, with a label in columns 47 to 51.
fn sp3(label: &str, is_earth_fixed: bool) -> String {
    let mut ephemeris = Ephemeris::new(vec![segment(minutes(0..=9))]);
    if is_earth_fixed {
        ephemeris
            .refer_to(Body::Earth, Frame::Itrf, &Environment::embedded())
            .unwrap();
    }
    let text = String::from_utf8(written(&ephemeris, Format::Sp3)).unwrap();
    text.replacen("ITRF ", &format!("{label:5}"), 1)
}

#[test]
fn each_realisation_moves_a_state_as_in_orekit_however_it_is_spelt() {
    for (year, expected_mm) in OREKIT_MM {
        for start in ["ITRF", "ITRF-", "itrf_", "ITRF ", "IGS", "SLRF"] {
            for digits in [year.to_string(), format!("{:02}", year % 100)] {
                let file = read(opm(&format!("{start}{digits}")));
                assert_eq!(file.warnings, [""; 0]);
                assert_shift(file.ephemeris, expected_mm);
            }
        }
    }
    for name in ["ITRF", "ITRF2020", "ITRF2020-u2023", "IGc20"] {
        let file = read(opm(name));
        assert_eq!((year(&file), file.warnings), (None, Vec::new()));
    }
    assert_warns(&read(opm("ITRF95")), "\"ITRF95\" is not known");
}

#[test]
fn a_written_file_names_the_realisation_or_has_itrf2020() {
    let (ephemeris, (_, expected_mm)) = (read(opm("ITRF93")).ephemeris, OREKIT_MM[7]);
    for (format, label) in [
        (Format::Opm, "= ITRF-93"),
        (Format::OemXml, ">ITRF-93<"),
        (Format::Parquet, "ITRF-93"),
        (Format::Sp3, " ITR93 "),
        (Format::Stk, "Fixed"),
    ] {
        let bytes = written(&ephemeris, format);
        assert!(String::from_utf8_lossy(&bytes).contains(label), "{format}");
        assert_shift(read(bytes).ephemeris, expected_mm);
    }
}

#[test]
fn a_kernel_in_itrf93_is_in_that_realisation() {
    let mut bytes = written(&Ephemeris::new(vec![segment(minutes(0..=5))]), Format::Spk);
    // The third integer of the one summary.
    bytes[2096..2100].copy_from_slice(&13_000_i32.to_le_bytes());
    assert_eq!(year(&read(bytes)), Some(1993));
}

#[test]
fn an_sp3_file_is_in_the_frame_of_its_label() {
    for (label, frame, realisation) in [
        ("TEME", Frame::Teme, None),
        (" teme", Frame::Teme, None),
        ("GCRF", Frame::Gcrf, None),
        ("J2000", Frame::Eme2000, None),
        ("EME00", Frame::Eme2000, None),
        ("  ECF", Frame::Itrf, None),
        ("WGS84", Frame::Itrf, None),
        ("IGS20", Frame::Itrf, None),
        ("IGb08", Frame::Itrf, Some(2008)),
        ("SLR14", Frame::Itrf, Some(2014)),
        ("ITR00", Frame::Itrf, Some(2000)),
        ("ITRF97", Frame::Itrf, Some(1997)),
    ] {
        let aligned = sp3(label, frame.spins());
        for text in [
            aligned.replacen("ORBIT", "     ", 1),
            aligned.replacen("      10 ", " 10 ", 1),
            aligned,
        ] {
            let file = read(text);
            let found = (file.ephemeris.segments[0].frame, year(&file), file.warnings);
            assert_eq!(found, (frame, realisation, Vec::new()), "{label}");
        }
    }
    // The equinox has moved by 17 years of 50.3″, and the state lies near the ecliptic.
    let of_date = read(sp3("MOD", false)).ephemeris.segments[0].records[0];
    assert!((distance_m(&of_date, &on_circle(0.0)) / 29e3 - 1.0).abs() < 0.03);
    let combination = sp3("ITRF97", true).replacen("/* ", "%/* Reference TRF: SLRF2008", 1);
    assert_eq!(year(&read(combination)), Some(2008));
}

#[test]
fn a_vague_label_is_refused() {
    for label in ["ECI", "INERT", "NAD83", "EFG", "XYZ"] {
        // The agency's name is no label.
        assert_refused(sp3(label, true).replacen("ORBT", " IGS", 1), label);
    }
    for label in ["", "UNDEF"] {
        assert_refused(sp3(label, false), "line 1: the header names no frame");
        assert_warns(&read(sp3(label, true)), "its orbits turn with the Earth");
    }
}
