//! What a TDM says that is not applied, and that may change its numbers.

use std::collections::BTreeMap;

use orbitrace_environment::SPEED_OF_LIGHT_M_S;
use orbitrace_environment::time::{Scale, seconds_of};

use super::{Kind, TdmSegment, quoted};
use crate::read::ccsds::{Block, Item};

/// The keywords of table 3-3 of CCSDS 503.0-B-2.
const KEYS: &str = "TRACK_ID DATA_TYPES TIME_SYSTEM START_TIME STOP_TIME MODE PATH PATH_1 PATH_2 \
    TRANSMIT_BAND RECEIVE_BAND TURNAROUND_NUMERATOR TURNAROUND_DENOMINATOR \
    TIMETAG_REF INTEGRATION_INTERVAL INTEGRATION_REF FREQ_OFFSET RANGE_MODE RANGE_MODULUS \
    RANGE_UNITS ANGLE_TYPE REFERENCE_FRAME INTERPOLATION INTERPOLATION_DEGREE DOPPLER_COUNT_BIAS \
    DOPPLER_COUNT_SCALE DOPPLER_COUNT_ROLLOVER DATA_QUALITY CORRECTION_ANGLE_1 CORRECTION_ANGLE_2 \
    CORRECTION_DOPPLER CORRECTION_MAG CORRECTION_RANGE CORRECTION_RCS \
    CORRECTION_RECEIVE CORRECTION_TRANSMIT CORRECTION_ABERRATION_YEARLY \
    CORRECTION_ABERRATION_DIURNAL CORRECTIONS_APPLIED";
/// Those that end in the number of a participant.
const NUMBERED_KEYS: [&str; 4] = [
    "PARTICIPANT_",
    "EPHEMERIS_NAME_",
    "TRANSMIT_DELAY_",
    "RECEIVE_DELAY_",
];
/// It turns an error of time into one of position.
const LOW_ORBIT_SPEED_M_S: f64 = 7500.0;
/// A spacecraft moves 8 cm in this time.
const MAX_TRANSPONDER_DELAY_S: f64 = 1e-5;
/// `START_TIME` and `STOP_TIME` are often cut to the second.
const SPAN_SLACK_S: f64 = 1.0;
/// 40.3·TEC/f², for 1e16 electrons/m² at 2 GHz.
const IONOSPHERE_M_PER_TECU: f64 = 0.1;

pub(super) fn unknown_keywords(block: &Block<'_>) -> impl Iterator<Item = String> {
    let is_known = |key: &str| match key.strip_suffix(['1', '2', '3', '4', '5']) {
        Some(stem) if NUMBERED_KEYS.contains(&stem) => true,
        _ => KEYS.split(' ').any(|it| it == key),
    };
    let unknown = block.items.iter().filter(move |it| !is_known(&it.key));
    unknown.map(|it| format!("{} is no keyword of a TDM, and is ignored", quoted(&it.key)))
}

/// For each check, the warning of the first segment that fails it, and the number that do.
#[derive(Default)]
pub(super) struct SegmentDoubts([Option<(String, usize)>; 4]);

impl SegmentDoubts {
    pub fn note(&mut self, block: &Block<'_>, segment: &TdmSegment) {
        let checks = [
            unknown_quality,
            outside_span,
            off_centre_means,
            long_transponder_delay,
        ];
        for (check, first) in checks.into_iter().zip(&mut self.0) {
            if let Some(warning) = check(block, segment) {
                first.get_or_insert((warning, 0)).1 += 1;
            }
        }
    }

    pub fn warnings(self) -> impl Iterator<Item = String> {
        self.0
            .into_iter()
            .flatten()
            .map(|(warning, count)| match count {
                1 => warning,
                _ => format!("{warning} (the first of {count} such segments)"),
            })
    }
}

fn unknown_quality(block: &Block<'_>, _segment: &TdmSegment) -> Option<String> {
    let value = &block.get("DATA_QUALITY")?.value;
    let mut known = ["RAW", "VALIDATED", "DEGRADED"].iter();
    (!known.any(|it| it.eq_ignore_ascii_case(value))).then(|| {
        format!(
            "DATA_QUALITY is {}, not RAW, VALIDATED or DEGRADED, and the data are used in full",
            quoted(value)
        )
    })
}

fn outside_span(block: &Block<'_>, segment: &TdmSegment) -> Option<String> {
    let beyond_s = |key: &str, sign: f64| {
        // The standard has the span in UTC, and producers write it in the scale of the data.
        let readings = [segment.scale, Scale::Utc].map(|scale| block.get(key)?.epoch(scale).ok());
        let excesses_s = readings.into_iter().flatten().filter_map(|end| {
            let values = segment.observations.iter();
            let excess_s = values.map(|it| sign * seconds_of(it.epoch - end) - it.interval_s);
            excess_s.reduce(f64::max)
        });
        let excess_s = excesses_s.reduce(f64::min)?;
        let line = block.get(key)?.number;
        (excess_s > SPAN_SLACK_S + segment.delay_s).then(|| {
            format!(
                "line {line}: data lie up to {excess_s:.0} s beyond {key}, and are used at their own epochs; \
                 check their dates"
            )
        })
    };
    beyond_s("START_TIME", -1.0).or_else(|| beyond_s("STOP_TIME", 1.0))
}

/// The interval is that of Doppler counts, or else that of normal points, which the file does not tell apart.
fn off_centre_means(block: &Block<'_>, segment: &TdmSegment) -> Option<String> {
    let interval_s = block.get("INTEGRATION_INTERVAL")?.real("s").ok()?;
    let reference = block.get("INTEGRATION_REF")?.value.to_ascii_uppercase();
    let has_counts = segment.observations.iter().any(|it| it.interval_s > 0.0);
    let is_off_centre = matches!(&*reference, "START" | "END") && interval_s > 0.0;
    (is_off_centre && !has_counts).then(|| {
        format!(
            "a segment without DOPPLER_INTEGRATED has INTEGRATION_REF = {reference}, and its values are taken as those of their epochs; \
             if they are means over the interval, move the epochs by {} s to its middle, or a low orbit is {:.0} m off",
            interval_s / 2.0,
            LOW_ORBIT_SPEED_M_S * interval_s / 2.0
        )
    })
}

fn long_transponder_delay(block: &Block<'_>, segment: &TdmSegment) -> Option<String> {
    let number = block.get("PATH")?.value.split(',').nth(1)?.trim();
    let part_s = |side| block.get(&format!("{side}_DELAY_{number}"))?.real("s").ok();
    let delay_s: f64 = ["RECEIVE", "TRANSMIT"].into_iter().filter_map(part_s).sum();
    let is_timed = segment.observations.iter().any(|it| it.kind == Kind::Range);
    (segment.is_two_way && is_timed && delay_s > MAX_TRANSPONDER_DELAY_S).then(|| {
        format!(
            "the spacecraft's motion during its transponder's delay of {:.1} µs is not modelled, \
             which in low orbit is up to {:.2} m of range; moving the epochs by half the delay toward the bounce removes it",
            1e6 * delay_s,
            LOW_ORBIT_SPEED_M_S * delay_s / 2.0
        )
    })
}

/// The records by which the recipient is meant to correct the measurements.
#[derive(Default)]
pub(super) struct Corrections(BTreeMap<String, Tally>);

#[derive(Default)]
struct Tally {
    count: usize,
    max_size: f64,
}

impl Corrections {
    /// Counts a value, and gives false if it is of another kind.
    pub fn note(&mut self, value: &Item<'_>) -> bool {
        let size = value.real("").ok().map(f64::abs);
        let Some(size) = size.filter(|size| effect(&value.key, *size).is_some()) else {
            return false;
        };
        let tally = self.0.entry(value.key.clone()).or_default();
        (tally.count, tally.max_size) = (tally.count + 1, tally.max_size.max(size));
        true
    }

    pub fn warnings(self) -> impl Iterator<Item = String> {
        self.0.into_iter().filter_map(|(key, tally)| {
            Some(format!(
                "left out {} of {key}: the measurements are not corrected for {}; correct them first if that matters",
                tally.count,
                effect(&key, tally.max_size)?
            ))
        })
    }
}

fn effect(key: &str, size: f64) -> Option<String> {
    Some(match key {
        "CLOCK_BIAS" => format!(
            "a clock that is up to {size:.2e} s off, which is {:.3} m along a low orbit and {:.1} m in a one-way range",
            LOW_ORBIT_SPEED_M_S * size,
            SPEED_OF_LIGHT_M_S * size
        ),
        "CLOCK_DRIFT" => format!(
            "a clock's drift of up to {size:.2e}, which is {:.2e} m/s in a one-way range rate",
            SPEED_OF_LIGHT_M_S * size
        ),
        "TROPO_DRY" | "TROPO_WET" => format!(
            "a delay of up to {size:.2} m at the zenith, and about {:.2} m at 10° of elevation",
            size / 10_f64.to_radians().sin()
        ),
        "STEC" => format!(
            "up to {size:.1} TECU, which is {:.2} m of range at 2 GHz",
            IONOSPHERE_M_PER_TECU * size
        ),
        _ => return None,
    })
}
