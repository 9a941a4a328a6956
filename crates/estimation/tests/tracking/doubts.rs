//! Data that are used in spite of what their files say or leave unsaid.

use super::files::changed;
use super::*;

fn only_warning(network: &Network, text: &str) -> String {
    let (_, warnings) = load(network, text).unwrap();
    assert_eq!(warnings.len(), 1, "{warnings:?}");
    warnings.concat()
}

#[test]
fn what_a_producer_says_against_its_data_is_passed_on() {
    let of_pass = |old, new| changed("orekit.crd", old, new);
    let second_release = of_pass("0.01422228500607", "0.01422228510607");
    for (text, words) in [
        (
            changed(
                "orekit.tdm",
                "META_STOP",
                "DATA_QUALITY = DEGRADED\nMETA_STOP",
            ),
            "used 39 of the measurements of station \"Atoll\", whose DATA_QUALITY is DEGRADED",
        ),
        (
            of_pass("1 0 2 0", "1 0 2 1"),
            "used 6 of the measurements of station \"9001\", whose pass the station marks as suspect",
        ),
        (of_pass("1 0 2 0", "1 0 2 2"), "poor or unknown quality"),
        (of_pass("H8", "50 green 70.0 na na na 5\nH8"), "from noise"),
        (of_pass("9001 1 1 4", "9001 1 1 1"), "is taken as UTC"),
    ] {
        let warning = only_warning(&network(), &text);
        assert!(warning.contains(words), "{warning}");
    }
    let (_, warnings) = load(&network(), &(fixture_text("orekit.crd") + &second_release)).unwrap();
    assert!(
        warnings[1]
            .starts_with("1 of the measurements have the station, kind and epoch of another")
    );
}

#[test]
fn an_excluded_station_gets_no_warning() {
    let mut network = network();
    network.excluded.push("9002".into());
    let suspect = changed("orekit.crd", "1 0 2 0", "1 0 2 1").replace("9001", "9002");
    let (_, warnings) = load(&network, &(fixture_text("orekit.crd") + &suspect)).unwrap();
    assert!(warnings.is_empty(), "{warnings:?}");
}

#[test]
fn a_doubtful_position_gets_its_size() {
    let text = fixture_text("station.snx");
    let estimates = text
        .lines()
        .filter(|line| line.contains(" 9001  A    1 10:"));
    let moved = |line: &str| {
        line.replace("A    1", "A    2")
            .replace("5.98011070", "5.98011095")
            + "\n"
    };
    let before_end = |lines: &str| text.replace("-SOLUTION/E", &format!("{lines}-SOLUTION/E"));
    let quake = |date| {
        before_end(&format!(
            " 7 ALOG_E 9001 A ---- {date}:00000 m 2 -0.163 0.01\n"
        ))
    };
    let with_sinex = |text: &str| {
        let mut network = network();
        network.sinex = vec![Sinex::from_text(text).unwrap()];
        network
    };
    let ranges = fixture_text("orekit.crd");
    for (text, words) in [
        (
            text.replace(" VEL", " XXX"),
            "no velocity, and its position is 9 years",
        ),
        (
            before_end(&estimates.map(moved).collect::<String>()),
            "0.25 m apart",
        ),
        (quake("11:070"), "amplitudes up to 0.163 m"),
        (
            text.replace("0.7000", "0.7000  90010202"),
            "occupancy 90010101, so that of 90010202",
        ),
    ] {
        let warning = only_warning(&with_sinex(&text), &ranges);
        assert!(warning.contains(words), "{warning}");
    }
    let (_, warnings) = load(&with_sinex(&quake("21:070")), &ranges).unwrap();
    assert!(warnings.is_empty(), "{warnings:?}");
}
