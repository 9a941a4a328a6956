//! Writes a TDM of version 2.0 in keyword–value notation.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::Path;

use orbitrace_environment::Frame;
use orbitrace_environment::time::{Scale, format_epoch};

use super::kind::{RADEC, TDM_RECORDS, TdmRecord};
use super::{Kind, Observation, TDM_VERSION_KEY, TdmSegment, TimeTag, quoted};
use crate::keywords::MAX_VALUE_CHARS;
use crate::{OutputFile, Result};

/// Writes segments as a TDM, under a comment of one line.
///
/// Its `CREATION_DATE` is the last epoch of the data, so that the same data give the same file.
pub fn write_tdm(path: &Path, segments: &[TdmSegment], comment: &str) -> Result<()> {
    let observations = segments.iter().flat_map(|it| &it.observations);
    let Some(last) = observations.map(|it| it.epoch).max() else {
        refuse!("a TDM cannot be empty; give at least one observation");
    };
    let mut output = OutputFile::create(path)?;
    writeln!(
        output,
        "{TDM_VERSION_KEY} = 2.0\nCOMMENT {}",
        plain(comment)?
    )?;
    let created = format_epoch(last, Scale::Utc)?;
    writeln!(
        output,
        "CREATION_DATE = {created:.19}\nORIGINATOR = ORBITRACE"
    )?;
    for segment in segments {
        // The metadata have room for one pair of angles and one interval.
        let mut parts: BTreeMap<(bool, u64), Vec<&Observation>> = BTreeMap::new();
        for it in &segment.observations {
            let is_celestial = angle_type(it) == Some(RADEC);
            let part = parts.entry((is_celestial, it.interval_s.to_bits()));
            part.or_default().push(it);
        }
        for mut part in parts.into_values() {
            part.sort_by_key(|it| it.epoch);
            write_metadata(&mut output, segment, &part)?;
            write_data(&mut output, segment.scale, &part)?;
        }
    }
    Ok(output.finish()?)
}

/// A kind that has a record for a mean lists it after that for an instant.
fn record(observation: &Observation) -> Option<&'static TdmRecord> {
    let mut own = TDM_RECORDS.iter().filter(|it| it.kind == observation.kind);
    own.rfind(|it| !it.is_mean || observation.interval_s > 0.0)
}

fn angle_type(observation: &Observation) -> Option<&'static str> {
    record(observation)?.angle_type
}

fn plain(text: &str) -> Result<&str> {
    let is_printable = text.chars().all(|it| it == ' ' || it.is_ascii_graphic());
    if is_printable && (1..=MAX_VALUE_CHARS).contains(&text.trim().len()) {
        return Ok(text.trim());
    }
    refuse!(
        "a TDM cannot hold the text {}; use 1 to {MAX_VALUE_CHARS} printable ASCII characters",
        quoted(text)
    )
}

/// With 15 digits, a decimal that was rounded to fewer shows no trace of the binary form.
fn number(value: f64) -> Result<String> {
    if !value.is_finite() {
        refuse!("a TDM cannot hold {value}; give finite values");
    }
    Ok(format!("{:.14e}", value + 0.0))
}

fn write_metadata(
    output: &mut impl Write,
    segment: &TdmSegment,
    part: &[&Observation],
) -> Result<()> {
    let tag = match segment.tag {
        TimeTag::Transmit => "TRANSMIT",
        TimeTag::Receive => "RECEIVE",
        TimeTag::Bounce => refuse!("a TDM has no time of a bounce; give that of an end"),
    };
    let path = if segment.is_two_way { "1,2,1" } else { "1,2" };
    writeln!(output, "\nMETA_START\nTIME_SYSTEM = {}", segment.scale)?;
    for (number, name) in (1..).zip(&segment.participants) {
        writeln!(output, "PARTICIPANT_{number} = {}", plain(name)?)?;
    }
    writeln!(
        output,
        "MODE = SEQUENTIAL\nPATH = {path}\nTIMETAG_REF = {tag}"
    )?;
    if let Some(first) = part.first().filter(|it| it.interval_s > 0.0) {
        let interval = number(first.interval_s)?;
        writeln!(
            output,
            "INTEGRATION_INTERVAL = {interval}\nINTEGRATION_REF = MIDDLE"
        )?;
    }
    if part.iter().any(|it| it.kind == Kind::Range) {
        let modulus = number(segment.range_modulus_m / 1e3)?;
        writeln!(
            output,
            "RANGE_MODE = CONSTANT\nRANGE_MODULUS = {modulus}\nRANGE_UNITS = km"
        )?;
    }
    let angle_type = part.iter().find_map(|it| angle_type(it));
    if let Some(name) = angle_type {
        writeln!(output, "ANGLE_TYPE = {name}")?;
    }
    if angle_type == Some(RADEC) {
        let frame = match segment.frame {
            Frame::Gcrf | Frame::Eme2000 | Frame::Teme | Frame::Itrf => segment.frame,
            other => refuse!("a TDM has no name for {other} axes; use GCRF"),
        };
        writeln!(output, "REFERENCE_FRAME = {frame}")?;
    }
    if segment.delay_s > 0.0 {
        // The epochs are already at the antenna, so the delay goes to the end that they do not mark.
        let key = match (segment.tag, segment.is_two_way) {
            (TimeTag::Transmit, true) => "RECEIVE_DELAY_1",
            (TimeTag::Transmit, false) => "RECEIVE_DELAY_2",
            _ => "TRANSMIT_DELAY_1",
        };
        writeln!(output, "{key} = {}", number(segment.delay_s)?)?;
    }
    if segment.is_degraded {
        writeln!(output, "DATA_QUALITY = DEGRADED")?;
    }
    Ok(writeln!(output, "META_STOP")?)
}

fn write_data(output: &mut impl Write, scale: Scale, part: &[&Observation]) -> Result<()> {
    writeln!(output, "\nDATA_START")?;
    for it in part {
        let Some(record) = record(it) else {
            let name = it.kind.name().replace('_', " ");
            refuse!("a TDM has no {name}s; give them as ranges");
        };
        let (key, (_, per_unit)) = (record.keyword, record.unit);
        let (epoch, value) = (format_epoch(it.epoch, scale)?, number(it.value / per_unit)?);
        writeln!(output, "{key} = {epoch} {value}")?;
    }
    Ok(writeln!(output, "DATA_STOP")?)
}
