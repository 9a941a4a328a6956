use orbitrace_formats::{Axes, Interpolation};

use super::*;

pub const OEM: &str = "CCSDS_OEM_VERS = 3.0
CREATION_DATE = 2024-061T00:00:00Z
ORIGINATOR = TEST
META_START
COMMENT a = b
OBJECT_NAME = ONE
OBJECT_ID = 2024-001A
CENTER_NAME = Earth
REF_FRAME = ITRF2014
TIME_SYSTEM = GPS
START_TIME = 2024-061T00:00:00
USEABLE_START_TIME = 2024-061T00:01:00
USEABLE_STOP_TIME = 2024-061T00:02:00
STOP_TIME = 2024-061T00:02:00
INTERPOLATION = Hermite
INTERPOLATION_DEGREE = 5
META_STOP
2024-061T00:00:00 7000.0 0.0 0.0 0.0 7.5 0.0
2024-03-01T00:01:00Z\t6985.0 450.0 0.0 -0.5 7.4 0.0 1e-3 0 0
2024-061T00:02:00.0000000000000 6.94D3 +900.0 0.0 -1.0 7.3 0.0
COVARIANCE_START
EPOCH = 2024-061T00:01:00
COV_REF_FRAME = RSW
1
2 3
4 5 6
7 8 9 10
11 12 13 14 15
16 17 18 19 20 21
COVARIANCE_STOP
";
pub const OPM: &str = "CCSDS_OPM_VERS = 2.0
OBJECT_NAME = ONE
CENTER_NAME = EARTH
REF_FRAME = EME2000
TIME_SYSTEM = TT
EPOCH = 2024-03-01T00:00:00
X = 7000.000 [km]
Y = 0.000
Z = 0.000
X_DOT = 0.0000 [km/s]
Y_DOT = 4.7125
Z_DOT = 5.9125
MASS = 250.5 [kg]
DRAG_COEFF = 2.25
MAN_EPOCH_IGNITION = 2024-03-01T01:00:00
MAN_DURATION = 12.5 [s]
MAN_DELTA_MASS = -1.5
MAN_REF_FRAME = TNW
MAN_DV_1 = 0.0125
MAN_DV_2 = 0.0000
MAN_DV_3 = 0.0025
";

#[test]
fn an_oem_is_read_with_its_metadata_and_survives_both_notations() {
    let file = read(OEM);
    let first = &file.ephemeris.segments[0];
    assert_eq!((first.frame, first.scale), (Frame::Itrf, Scale::Gps));
    assert_eq!(first.interpolation, Some(Interpolation::Hermite(5)));
    assert_eq!(first.records[2].position_km, [6940.0, 900.0, 0.0]);
    // GPS time was then 18 s ahead of UTC.
    assert_eq!(
        first.span(),
        Some(["2024-03-01T00:00:42 UTC", "2024-03-01T00:01:42 UTC"].map(epoch))
    );
    assert_eq!(first.state_at(first.records[0].epoch), None);
    let covariance = first.covariances[0];
    assert_eq!(
        (covariance.axes, covariance.matrix[1]),
        (Axes::Rtn, [2.0, 3.0, 5.0, 8.0, 12.0, 17.0])
    );
    // Three states cannot bear degree 5.
    let mut expected = file.ephemeris.clone();
    expected.segments[0].interpolation = Some(Interpolation::Lagrange(2));
    for format in [Format::Oem, Format::OemXml] {
        assert_eq!(read(written(&file.ephemeris, format)).ephemeris, expected);
    }
}

#[test]
fn an_opm_keeps_its_spacecraft_covariance_and_manoeuvres() {
    let mut ephemeris = read(OPM).ephemeris;
    assert_eq!(
        (ephemeris.spacecraft.mass_kg, ephemeris.spacecraft.cr),
        (Some(250.5), None)
    );
    let burn = ephemeris.manoeuvres[0];
    assert_eq!(
        (burn.duration_s, burn.axes, burn.delta_v_km_s),
        (12.5, Axes::Tnw, [0.0125, 0.0, 0.0025])
    );
    let mut covariance = read(OEM).ephemeris.segments[0].covariances[0];
    covariance.epoch = epoch("2024-03-01T00:00:00 TT");
    ephemeris.segments[0].covariances.push(covariance);
    for format in [Format::Opm, Format::OpmXml] {
        let found = read(written(&ephemeris, format));
        assert_eq!(
            (found.ephemeris, found.warnings),
            (ephemeris.clone(), Vec::new())
        );
    }
    let elements = "SEMI_MAJOR_AXIS = 8000\nECCENTRICITY = 0\nGM = 398600\nMASS";
    assert_warns(
        &read(OPM.replacen("MASS", elements, 1)),
        "line 13: the elements disagree",
    );
}

#[test]
fn an_opm_gives_the_elements_of_its_state() {
    let text =
        String::from_utf8(written(&Ephemeris::new(vec![segment([0.0])]), Format::Opm)).unwrap();
    for (key, expected) in [
        ("SEMI_MAJOR_AXIS", 7000.0),
        ("INCLINATION", 51.6),
        ("TRUE_ANOMALY", 0.3_f64.to_degrees()),
    ] {
        let value = text
            .lines()
            .find_map(|line| line.strip_prefix(key))
            .unwrap();
        assert!(
            (value[3..].parse::<f64>().unwrap() - expected).abs() < 1e-9,
            "{text}"
        );
    }
}

#[test]
fn one_of_several_objects_is_picked() {
    let two = OEM.to_owned()
        + &OEM
            .replace("ONE", "TWO")
            .replace("001A", "001B")
            .replace("7000.0", "7001.0");
    assert_refused(two.clone(), "one of ONE, TWO");
    let found = TrajectoryFile::from_bytes(two.into(), Some("2024-001b"))
        .unwrap()
        .ephemeris;
    assert_eq!(
        (lengths(&found), found.segments[0].records[0].position_km[0]),
        (vec![3], 7001.0)
    );
}

#[test]
fn a_fault_gets_its_line_and_its_cause() {
    for (text, old, new, words) in [
        (
            OEM,
            "= GPS",
            "= MET",
            "line 10: the time system \"MET\" counts from an event",
        ),
        (OEM, "ITRF2014", "MCI", "line 9: the frame \"MCI\""),
        (OEM, "= Earth", "= EARTH BARYCENTER", "line 8: the centre"),
        (
            OEM,
            "REF_FRAME = ITRF2014\n",
            "",
            "line 15: REF_FRAME is missing",
        ),
        (OEM, "META_STOP\n", "", "line 17: \"2024-061"),
        (OEM, "450.0", "45O.0", "line 19: Y is \"45O.0\""),
        (OEM, "450.0", "NaN", "line 19: Y is \"NaN\""),
        (OEM, "450.0", "1e300", "line 19: 1e300 is no position"),
        (
            OEM,
            " 1e-3 0 0",
            " 1e-3",
            "line 19: a state needs an epoch and 6 or 9 numbers",
        ),
        (
            OEM,
            "03-01T00:01",
            "03-01T00:03",
            "line 20: the time turns back",
        ),
        (
            OEM,
            "2024-061T00:00:00 7",
            "2024-367T00:00:00 7",
            "line 18: the calendar has no 2024-367",
        ),
        (
            OEM,
            "7 8 9 10",
            "7 8 9",
            "line 27: row 4 of a covariance has 3 numbers",
        ),
        (
            OEM,
            "CCSDS_OEM",
            "CCSDS_TDM",
            "line 1: a TDM holds tracking measurements",
        ),
        (OPM, "[km]", "[m]", "line 7: X is in \"m\""),
        (
            OPM,
            "Y = 0.000",
            "X = 0.000",
            "line 8: X was already given on line 7",
        ),
    ] {
        assert_refused(text.replacen(old, new, 1), words);
    }
    let xml = String::from_utf8(written(&read(OEM).ephemeris, Format::OemXml)).unwrap();
    let line = 1 + xml.lines().position(|line| line.contains("<Y>")).unwrap();
    assert_refused(
        xml.replacen("</Y>", "</Z>", 1),
        &format!("line {line}: the XML is cut or damaged"),
    );
    assert_refused(
        xml.replacen("<Y>", "<Y>&big;", 1),
        &format!("line {line}: the XML"),
    );
    assert_refused("<a>".repeat(100_000), "line 1: the XML is cut");
}
