use orbitrace_formats::tracking::TimeTag;

use super::*;

/// A pass of version 1 over a leap second, and one of version 2 at full rate.
pub const FILE: &str = "H1 CRD  1 2017  1  1  1
H2 OLD SITE   7090  5 13  3
H3 lageos1     7603901 1155     8820 0 1
H4  1 2016 12 31 23 50  0   -1 -1 -1 -1 -1 -1  0 0 1 0 1 0 2 0
C0 0 532.000 std
20 86000.000 1000.00 280.00 40. 0
11 86201.000000000000 0.045000000001 std 2 120.0 100 20.0 -1 -1 -1 -1 0
11 202.000000000000 0.046 std 0 120.0 100 20.0 -1 -1 -1 -1 0
20 1.000 1002.00 282.00 60. 0
H8
H9h1 crd 2 2017 1 1 1
h2 NEW 7840 35 1 4 ILRS
h3 etalon1 8900103 525 19751 0 1 1
c0 0 1064 ir
h4 0 2017 1 1 0 0 5 2017 1 1 0 1 0 0 1 0 0 1 0 2 0
00 A comment
20 86390 na na na 0
10 10.5 0.13 ir 1 2 0 0 na na
10 11.5 0.14 ir 1 1 0 0 na na
h8
h9
";

#[test]
fn passes_of_both_versions_are_read_across_midnight() {
    let file = TrackingFile::from_text(FILE).unwrap();
    let [first, second] = &file.passes[..] else {
        panic!("{file:?}");
    };
    assert_eq!(
        [&first.station, &first.occupancy, &second.satellite[0]],
        ["7090", "70900513", "etalon1"]
    );
    let flags = [first, second].map(|it| (it.troposphere_applied, it.center_of_mass_applied));
    assert_eq!(flags, [(false, true), (true, false)]);
    let points = first.points.iter().chain(&second.points);
    let found = points.map(|it| {
        let weather = it
            .weather
            .map(|it| [it.pressure_hpa, it.temperature_k, it.humidity_percent]);
        (
            it.epoch,
            it.tag,
            it.time_of_flight_s,
            it.wavelength_nm,
            weather,
        )
    });
    let expected = [
        (
            utc("2016-12-31T23:56:41"),
            TimeTag::Transmit,
            0.045_000_000_001,
            532.0,
            Some([1001.0, 281.0, 50.0]),
        ),
        (
            utc("2017-01-01T00:03:22"),
            TimeTag::Receive,
            0.046,
            532.0,
            Some([1002.0, 282.0, 60.0]),
        ),
        (
            utc("2017-01-01T00:00:10.5"),
            TimeTag::Bounce,
            0.13,
            1064.0,
            None,
        ),
    ];
    assert_eq!(found.collect::<Vec<_>>(), expected);
    assert!(file.warnings.len() == 2 && file.warnings[0].contains("marked as noise"));
}

#[test]
fn ranges_without_a_model_are_counted() {
    for (new, words) in [("1 0 1 0\n", "not of two-way"), ("0 0 2 0\n", "own delay")] {
        let file = TrackingFile::from_text(&changed(FILE, "1 0 2 0\n", new)).unwrap();
        let is_counted = |it: &String| it.starts_with("left out 2 ") && it.contains(words);
        assert!(
            file.passes.len() == 1 && file.warnings.iter().any(is_counted),
            "{file:?}"
        );
    }
}

#[test]
fn a_transponder_needs_its_delay_taken_off() {
    let text = changed(FILE, "8820 0 1", "8820 1 3");
    let file = TrackingFile::from_text(&text).unwrap();
    let is_counted = |it: &String| it.starts_with("left out 2 ") && it.contains("transponder");
    assert!(file.passes.len() == 1 && file.warnings.iter().any(is_counted));
    let file = TrackingFile::from_text(&changed(&text, "1 0 2 0\n", "1 1 2 0\n")).unwrap();
    assert_eq!(file.passes.len(), 2);
}

#[test]
fn damage_is_refused_at_its_line() {
    for (old, new, line, words) in [
        ("CRD  1", "CRD  3", 1, "version"),
        ("2016 12 31", "2016 13 31", 4, "13"),
        ("0.046", "46e9", 8, "the time of flight"),
        ("0.046 std", "0.046 new", 8, "no C0"),
        ("1002.00", "1002,00", 9, "the pressure"),
        ("H8\n", "", 10, "has no H8"),
        ("2017 1 1 0 1 0", "2017 1 3 0 1 0", 15, "more than a day"),
        ("00 A", "A", 16, "no record of CRD"),
        ("h8\nh9\n", "", 19, "before its H8"),
    ] {
        assert_refused(
            TrackingFile::from_text(&changed(FILE, old, new)),
            line,
            words,
        );
    }
}

#[test]
#[ignore = "needs ../shared/data"]
fn every_published_normal_point_is_read() {
    for entry in published("crd").read_dir().unwrap() {
        let path = entry.unwrap().path();
        let (mut text, file) = (String::new(), std::fs::File::open(&path).unwrap());
        let mut reader: Box<dyn std::io::Read> = match path.extension() {
            Some(it) if it == "gz" => Box::new(flate2::read::MultiGzDecoder::new(file)),
            _ => Box::new(file),
        };
        reader.read_to_string(&mut text).unwrap();
        let passes = TrackingFile::read(&path).unwrap().passes;
        assert!(passes.iter().all(|it| it.doubts.is_empty()), "{path:?}");
        let points = passes
            .iter()
            .flat_map(|it| &it.points)
            .filter(|it| it.weather.is_some());
        assert_eq!(points.count(), text.matches("\n11 ").count(), "{path:?}");
    }
}
