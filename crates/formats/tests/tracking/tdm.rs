use orbitrace_formats::tracking::{Kind, TimeTag, write_tdm};

use super::*;

pub const KEYWORDS: &str = "CCSDS_TDM_VERS = 2.0
META_START
TIME_SYSTEM = UTC
PARTICIPANT_1 = Probe
PARTICIPANT_2 = North & South
PATH = 2,1,2
INTEGRATION_INTERVAL = 10
INTEGRATION_REF = END
ANGLE_TYPE = AZEL
RECEIVE_DELAY_2 = 0.25
CORRECTION_RANGE = 0.5
CORRECTIONS_APPLIED = NO
META_STOP
DATA_START
RANGE = 2024-061T00:00:00.25 1234
DOPPLER_INTEGRATED = 2024-03-01T00:01:00.25 -1.5
ANGLE_2 = 2024-03-01T00:00:00.25Z 45
PR_N0 = 2024-03-01T00:00:00 28
DATA_STOP
";

pub const XML: &str = r#"<tdm id="CCSDS_TDM_VERS" version="2.0"><body><segment><metadata>
<TIME_SYSTEM>UTC</TIME_SYSTEM><PARTICIPANT_1>North &amp; South</PARTICIPANT_1>
<PARTICIPANT_2>Probe</PARTICIPANT_2><PATH>1,2,1</PATH><ANGLE_TYPE>AZEL</ANGLE_TYPE>
<INTEGRATION_INTERVAL>10</INTEGRATION_INTERVAL><INTEGRATION_REF>START</INTEGRATION_REF>
</metadata><data>
<observation><EPOCH>2024-03-01T00:00:00</EPOCH><RANGE>1234.5</RANGE></observation>
<observation><EPOCH>2024-03-01T00:00:50</EPOCH>
<DOPPLER_INTEGRATED>-1.5</DOPPLER_INTEGRATED></observation>
<observation><EPOCH>2024-03-01T00:00:00</EPOCH><ANGLE_2 units="deg">45</ANGLE_2></observation>
</data></segment></body></tdm>
"#;

#[test]
fn both_notations_give_values_at_the_antenna_in_metres() {
    let file = TrackingFile::from_text(KEYWORDS).unwrap();
    let segment = &file.segments[0];
    assert_eq!(segment.participants, ["North & South", "Probe"]);
    assert!(segment.is_two_way && segment.tag == TimeTag::Receive);
    let found = segment
        .observations
        .iter()
        .map(|it| (it.epoch, it.kind, it.value, it.interval_s));
    let expected = [
        (utc("2024-03-01T00:00:00"), Kind::Range, 1_234_500.0, 0.0),
        (utc("2024-03-01T00:00:55"), Kind::RangeRate, -1500.0, 10.0),
        (utc("2024-03-01T00:00:00"), Kind::Elevation, 45.0, 0.0),
    ];
    assert_eq!(found.collect::<Vec<_>>(), expected);
    assert!(file.warnings.len() == 1 && file.warnings[0].starts_with("left out 1 of PR_N0"));
    let mut of_xml = TrackingFile::from_text(XML).unwrap().segments;
    assert_eq!([segment.delay_s, of_xml[0].delay_s], [0.25, 0.0]);
    of_xml[0].delay_s = 0.25;
    assert_eq!(of_xml, file.segments);
}

#[test]
fn what_has_no_model_is_named() {
    for (old, new, words) in [
        (
            "UTC",
            "SCLK",
            "RANGE: TIME_SYSTEM \"SCLK\" is not supported",
        ),
        ("2,1,2", "3,1,2", "ANGLE_2: PATH \"3,1,2\" is not supported"),
        (
            "AZEL",
            "XSYE",
            "ANGLE_2: ANGLE_TYPE \"XSYE\" is not supported",
        ),
        (
            "PATH = 2,1,2",
            "MODE = SINGLE_DIFF",
            "RANGE: MODE \"SINGLE_DIFF\"",
        ),
        (
            "PATH",
            "RANGE_UNITS = RU\nPATH",
            "RANGE: RANGE_UNITS \"RU\"",
        ),
        (
            "PATH",
            "TIMETAG = TRANSMIT\nPATH",
            "\"TIMETAG\" is no keyword",
        ),
    ] {
        let warnings = TrackingFile::from_text(&changed(KEYWORDS, old, new))
            .unwrap()
            .warnings;
        assert!(warnings.iter().any(|it| it.contains(words)), "{warnings:?}");
    }
}

#[test]
fn what_is_not_applied_gets_its_size() {
    let with_key = |lines: &str| changed(KEYWORDS, "META_STOP", &format!("{lines}\nMETA_STOP"));
    let with_datum = |key: &str, value: &str| {
        let line = format!("{key} = 2024-03-01T00:00:00 {value}\nDATA_STOP");
        changed(KEYWORDS, "DATA_STOP", &line)
    };
    for (text, words) in [
        (
            with_key("TRANSMIT_DELAY = 1e-6"),
            "\"TRANSMIT_DELAY\" is no keyword",
        ),
        (with_key("RECEIVE_DELAY_12 = 1e-6"), "is no keyword"),
        (with_key("CORRECTION_ANGLE = 0.1"), "is no keyword"),
        (with_key("RANGE_UNITS_1 = s"), "is no keyword"),
        (with_key("DATA_QUALITY = BAD"), "DATA_QUALITY is \"BAD\""),
        (
            with_key("START_TIME = 2024-03-02T00:00:00"),
            "86400 s beyond START_TIME",
        ),
        (
            with_key("STOP_TIME = 2024-03-01T00:00:30"),
            "15 s beyond STOP_TIME",
        ),
        (with_key("RECEIVE_DELAY_1 = 1e-4"), "up to 0.38 m of range"),
        (
            changed(KEYWORDS, "_INTEGRATED", "_INSTANTANEOUS"),
            "by 5 s to its middle",
        ),
        (
            with_datum("CLOCK_BIAS", "-2e-6"),
            "599.6 m in a one-way range",
        ),
        (with_datum("CLOCK_DRIFT", "1e-11"), "3.00e-3 m/s"),
        (with_datum("TROPO_DRY", "2.3"), "2.30 m at the zenith"),
        (with_datum("STEC", "25"), "2.50 m of range at 2 GHz"),
    ] {
        let warnings = TrackingFile::from_text(&text).unwrap().warnings;
        let has_words = warnings.iter().any(|it| it.contains(words));
        assert!(has_words && warnings.len() == 2, "{warnings:?}");
    }
    let harmless = "START_TIME = 2024-03-01T00:00:00\nSTOP_TIME = 2024-03-01T00:01:00\n\
        DATA_QUALITY = validated\nEPHEMERIS_NAME_1 = A\nRECEIVE_DELAY_1 = 2e-6";
    let warnings = TrackingFile::from_text(&with_key(harmless))
        .unwrap()
        .warnings;
    assert_eq!(warnings.len(), 1, "{warnings:?}");
}

#[test]
fn a_second_angle_beyond_90_degrees_gives_the_same_direction() {
    for (written, expected) in [
        ("350", [-10.0, 30.0]),
        ("100", [80.0, 210.0]),
        ("-95", [-85.0, 210.0]),
    ] {
        let lines = format!("Z {written}\nANGLE_1 = 2024-03-01T00:00:00.25 30");
        let file = TrackingFile::from_text(&changed(KEYWORDS, "Z 45", &lines)).unwrap();
        let angles = &file.segments[0].observations[2..];
        assert_eq!([angles[0].value, angles[1].value], expected);
    }
}

#[test]
fn damage_is_refused_at_its_line() {
    for (old, new, line, words) in [
        ("1234", "12,34", 15, "RANGE is \"12,34\""),
        (" 1234", "", 15, "an epoch and a value"),
        ("1234", "1234 [m]", 15, "only km"),
        ("-061T", "-400T", 15, "2024-061T"),
        ("= END", "= LAST", 8, "START or MIDDLE or END"),
        ("PATH = 2,1,2\n", "", 11, "PATH is missing"),
        (
            "CORRECTIONS_APPLIED = NO\n",
            "",
            11,
            "CORRECTIONS_APPLIED is missing",
        ),
        ("PATH", "RANGE_MODULUS = -5\nPATH", 6, "negative"),
        ("PATH", "TRANSMIT_DELAY_1 = -1e-6\nPATH", 6, "from 0"),
        ("DATA_START\n", "", 14, "does not belong"),
        ("DATA_STOP\n", "", 18, "before its DATA_STOP"),
    ] {
        assert_refused(
            TrackingFile::from_text(&changed(KEYWORDS, old, new)),
            line,
            words,
        );
    }
}

#[test]
fn a_written_file_reads_back_and_names_cannot_add_lines() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.tdm");
    let mut segments = TrackingFile::from_text(KEYWORDS).unwrap().segments;
    write_tdm(&path, &segments, "A test").unwrap();
    let read = TrackingFile::read(&path).unwrap().segments;
    let [range, rate, angle] = segments[0].observations[..] else {
        panic!("{segments:?}");
    };
    assert_eq!(read[0].observations, [range, angle]);
    assert_eq!(read[1].observations, [rate]);
    assert_eq!(read[1].participants, segments[0].participants);
    assert_eq!(read[0].delay_s, 0.25);
    segments[0].participants[1] = "Probe\nRANGE_UNITS = s".into();
    let error = write_tdm(&path, &segments, "A test")
        .unwrap_err()
        .to_string();
    assert!(error.contains("printable ASCII"), "{error}");
    assert_eq!(TrackingFile::read(&path).unwrap().segments, read);
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_standards_examples_are_read_or_their_data_named() {
    for (number, used, words) in [
        (2, 0, "left out 6 of RECEIVE_FREQ_1"),
        (4, 0, "left out 5 of RANGE: RANGE_UNITS \"RU\""),
        (6, 0, "left out 4 of RANGE: PATH \"1,2,3,2,1\""),
        (8, 15, "left out 3 of ANGLE_1: ANGLE_TYPE \"XSYE\""),
        (15, 0, "of CLOCK_BIAS"),
    ] {
        for extension in ["txt", "xml"] {
            let path = published(&format!("ccsds/TDMExample{number}.{extension}"));
            let file = TrackingFile::read(&path).unwrap();
            let count: usize = file.segments.iter().map(|it| it.observations.len()).sum();
            assert_eq!(count, used, "{path:?}");
            assert!(
                file.warnings.iter().any(|it| it.contains(words)),
                "{:?}",
                file.warnings
            );
        }
    }
}
