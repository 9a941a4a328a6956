//! The delays that a TDM states, put into Orekit's ranges as the equipment would put them in.

use hifitime::TimeUnits;
use orbitrace_environment::SPEED_OF_LIGHT_M_S;
use orbitrace_environment::time::format_epoch;

use super::*;

/// In microseconds. No two sets of them have the same sum.
const STATION_TRANSMIT: f64 = 80.0;
const STATION_RECEIVE: f64 = 40.0;
const SPACECRAFT_TRANSMIT: f64 = 2.0;
const SPACECRAFT_RECEIVE: f64 = 1.0;

#[derive(Clone, Copy, Debug)]
struct Producer {
    round_trip: bool,
    in_seconds: bool,
    removes_delays: bool,
}

/// The segments of the fixture that hold ranges, with nothing else in them.
fn range_segments() -> Vec<String> {
    let is_other = |line: &&str| line.starts_with("ANGLE_") || line.starts_with("DOPPLER_");
    let text = fixture_text("orekit.tdm");
    let segments = text
        .split("META_START")
        .filter(|it| it.contains("RANGE = "));
    let bare = |segment: &str| {
        let lines = Vec::from_iter(segment.lines().filter(|line| !is_other(line)));
        format!("CCSDS_TDM_VERS = 2.0\nMETA_START{}\n", lines.join("\n"))
    };
    segments.map(bare).collect()
}

fn value_of<'a>(segment: &'a str, key: &str) -> &'a str {
    let mut pairs = segment.lines().filter_map(|line| line.split_once(" = "));
    pairs.find(|(name, _)| *name == key).unwrap().1
}

fn delayed(segment: &str, producer: Producer) -> String {
    assert_eq!(value_of(segment, "PARTICIPANT_1"), "Atoll");
    let (first_us, between_us, last_us, legs) = match value_of(segment, "PATH") {
        "1,2" => (STATION_TRANSMIT, 0.0, SPACECRAFT_RECEIVE, 1.0),
        "2,1" => (SPACECRAFT_TRANSMIT, 0.0, STATION_RECEIVE, 1.0),
        _ => (
            STATION_TRANSMIT,
            SPACECRAFT_RECEIVE + SPACECRAFT_TRANSMIT,
            STATION_RECEIVE,
            2.0,
        ),
    };
    let shift_us = match value_of(segment, "TIMETAG_REF") {
        "TRANSMIT" => -first_us,
        _ => last_us,
    };
    let (unit, unit_m) = match producer.in_seconds {
        true => ("s", SPEED_OF_LIGHT_M_S),
        false => ("km", 1e3),
    };
    let scale = value_of(segment, "TIME_SYSTEM");
    let rewrite = |line: &str| {
        let Some((epoch, km)) = line
            .strip_prefix("RANGE = ")
            .and_then(|it| it.split_once(' '))
        else {
            return format!("{line}\n");
        };
        let mut path_m = legs * 1e3 * km.parse::<f64>().unwrap();
        if !producer.removes_delays {
            path_m += SPEED_OF_LIGHT_M_S * 1e-6 * (first_us + between_us + last_us);
        }
        let value = path_m / unit_m / if producer.round_trip { 1.0 } else { legs };
        let (epoch, scale) = parse_epoch(&format!("{epoch} {scale}")).unwrap();
        let epoch = format_epoch(epoch + shift_us.microseconds(), scale).unwrap();
        format!("RANGE = {epoch} {value:e}\n")
    };
    let keys = format!(
        "RANGE_UNITS = {unit}\nTRANSMIT_DELAY_1 = {STATION_TRANSMIT}e-6\nRECEIVE_DELAY_1 = {STATION_RECEIVE}e-6\n\
         TRANSMIT_DELAY_2 = {SPACECRAFT_TRANSMIT}e-6\nRECEIVE_DELAY_2 = {SPACECRAFT_RECEIVE}e-6\n\
         TRANSMIT_DELAY_3 = 0.5\nMETA_STOP"
    );
    let text: String = segment.lines().map(rewrite).collect();
    text.replace("META_STOP", &keys)
}

#[test]
fn the_delays_on_the_path_come_off_every_kind_of_range() {
    let segments = range_segments();
    // Up, down and two-way, each with either time tag.
    assert_eq!(segments.len(), 6);
    for segment in &segments {
        let expected_m = residual_values(&network(), segment);
        for choice in 0..8 {
            let producer = Producer {
                round_trip: choice & 1 > 0,
                in_seconds: choice & 2 > 0,
                removes_delays: choice & 4 > 0,
            };
            let mut network = network();
            network.round_trip = producer.round_trip;
            network.delays_removed = producer.removes_delays;
            let text = delayed(segment, producer);
            let found_m = residual_values(&network, &text);
            assert_eq!(found_m.len(), expected_m.len());
            for (found_m, expected_m) in found_m.iter().zip(&expected_m) {
                let is_right = (found_m - expected_m).abs() < 1e-5 && found_m.abs() < 1e-3;
                assert!(is_right, "{found_m} m from {producer:?}\n{text}");
            }
        }
    }
}
