//! The metadata of a TDM's segment, which say what its values mean.

use std::collections::BTreeSet;

use orbitrace_environment::time::duration_from_seconds;
use orbitrace_environment::{Frame, SPEED_OF_LIGHT_M_S};

use super::kind::{RADEC, TDM_RECORDS, TdmRecord};
use super::tdm_doubts::{SegmentDoubts, unknown_keywords};
use super::{Kind, Observation, TdmSegment, TimeTag, quoted};
use crate::clock::scale_named;
use crate::read::ccsds::{Block, Item};
use crate::{FormatError, Result};

const MAX_TIME_S: f64 = 1e6;

/// Why a value is not taken in.
enum Refusal {
    /// The file is valid, and there is no model for this.
    Unsupported(String),
    Damaged(FormatError),
}

impl From<FormatError> for Refusal {
    fn from(error: FormatError) -> Self {
        Self::Damaged(error)
    }
}

fn unsupported<T>(item: &Item<'_>, instead: &str) -> Result<T, Refusal> {
    let (key, value) = (&item.key, quoted(&item.value));
    Err(Refusal::Unsupported(format!(
        "{key} {value} is not supported, only {instead}"
    )))
}

/// The option that an item names, in any letter case.
fn choice<T: Copy>(item: &Item<'_>, options: &[(&str, T)]) -> Result<T> {
    let mut named = options.iter();
    let found = named.find(|(name, _)| name.eq_ignore_ascii_case(&item.value));
    found.map(|(_, option)| *option).ok_or_else(|| {
        let names: Vec<_> = options.iter().map(|(name, _)| *name).collect();
        let problem = format!("{} is {}", item.key, quoted(&item.value));
        item.error(problem, &format!("write {}", names.join(" or ")))
    })
}

fn time_s(item: &Item<'_>) -> Result<f64> {
    let seconds = item.real("s")?;
    if !(0.0..MAX_TIME_S).contains(&seconds) {
        let problem = format!("{} is {seconds:?}", item.key);
        return Err(item.error(problem, "give a time from 0 to a million seconds"));
    }
    Ok(seconds)
}

/// A key is looked at only when a value needs it, so data that are left out cannot fail the file.
pub(super) struct Metadata<'a> {
    block: Block<'a>,
    /// From the first value on, with the time from an epoch in the file to that at the antenna.
    segment: Option<(TdmSegment, f64)>,
}

impl<'a> Metadata<'a> {
    pub fn read(block: Block<'a>, warnings: &mut Vec<String>) -> Result<Self> {
        block.require("TIME_SYSTEM")?;
        block.require("PARTICIPANT_1")?;
        for warning in unknown_keywords(&block) {
            if !warnings.contains(&warning) {
                warnings.push(warning);
            }
        }
        Ok(Self {
            block,
            segment: None,
        })
    }

    /// The segment, if it has values.
    pub fn finish(self, doubts: &mut SegmentDoubts) -> Option<TdmSegment> {
        let (mut segment, _) = self.segment?;
        turn_over_zenith(&mut segment.observations);
        doubts.note(&self.block, &segment);
        Some(segment)
    }

    /// Takes in a value, or gives the cause for which it is left out.
    pub fn add(&mut self, epoch: &Item<'_>, value: &Item<'_>) -> Result<Option<String>> {
        match self.try_add(epoch, value) {
            Ok(()) => Ok(None),
            Err(Refusal::Unsupported(cause)) => Ok(Some(cause)),
            Err(Refusal::Damaged(error)) => Err(error),
        }
    }

    fn try_add(&mut self, epoch: &Item<'_>, item: &Item<'_>) -> Result<(), Refusal> {
        let record = self.record(&item.key)?;
        let kind = record.kind;
        let stated_unit = self.block.get("RANGE_UNITS");
        let stated_unit = stated_unit.filter(|_| kind == Kind::Range);
        let (unit, factor) = stated_unit.map_or(Ok(record.unit), range_unit)?;
        if !kind.is_angle() && self.block.get("MODE").is_none_or(is_sequential) {
            self.block.require("PATH")?;
        }
        let is_celestial = record.angle_type == Some(RADEC);
        let frame = is_celestial.then(|| self.frame()).transpose()?;
        let value = factor * (item.real(unit)? + self.pending(record.correction, unit)?);
        if !value.is_finite() || (kind.is_angle() && value.abs() > 360.0) {
            let problem = format!("the {} is {value:?} {}", kind.name(), kind.unit());
            return Err(item.error(problem, "mend the value").into());
        }
        let (interval_s, to_middle_s) = match record.is_mean {
            true => self.integration()?,
            false => (0.0, 0.0),
        };
        let modulus = self
            .block
            .get("RANGE_MODULUS")
            .filter(|_| kind == Kind::Range);
        let modulus_m = modulus.map(|it| it.real(unit)).transpose()?;
        if let Some(item) = modulus.filter(|_| modulus_m < Some(0.0)) {
            let remedy = "give 0 for ranges that are not ambiguous";
            return Err(item.error("RANGE_MODULUS is negative", remedy).into());
        }
        let begun = match self.segment.take() {
            Some(begun) => begun,
            None => self.begin()?,
        };
        let (segment, to_antenna_s) = self.segment.insert(begun);
        segment.frame = frame.unwrap_or(segment.frame);
        segment.range_modulus_m = modulus_m.map_or(segment.range_modulus_m, |it| factor * it);
        segment.observations.push(Observation {
            epoch: epoch.epoch(segment.scale)? + duration_from_seconds(*to_antenna_s + to_middle_s),
            kind,
            value,
            interval_s,
        });
        Ok(())
    }

    fn begin(&self) -> Result<(TdmSegment, f64), Refusal> {
        let block = &self.block;
        let system = block.require("TIME_SYSTEM")?;
        let Some(scale) = scale_named(&system.value) else {
            return unsupported(system, "UTC, TAI, TT, TDB and GPS");
        };
        if let Some(mode) = block.get("MODE").filter(|mode| !is_sequential(mode)) {
            return unsupported(mode, "SEQUENTIAL");
        }
        let ([first, second], is_two_way) = self.path()?;
        let name = |number| block.require(&format!("PARTICIPANT_{number}"));
        let mut segment = TdmSegment::two_way(&name(first)?.value, &name(second)?.value, scale);
        segment.is_two_way = is_two_way;
        if let Some(item) = block.get("TIMETAG_REF") {
            let tags = [
                ("RECEIVE", TimeTag::Receive),
                ("TRANSMIT", TimeTag::Transmit),
            ];
            segment.tag = choice(item, &tags)?;
        }
        let quality = block.get("DATA_QUALITY");
        segment.is_degraded = quality.is_some_and(|it| it.value.eq_ignore_ascii_case("DEGRADED"));

        let delay_s = |side: &str, number: usize| {
            let item = block.get(&format!("{side}_DELAY_{number}"));
            item.map_or(Ok(0.0), time_s)
        };
        let last = if is_two_way { first } else { second };
        let (transmit_s, receive_s) = (delay_s("TRANSMIT", first)?, delay_s("RECEIVE", last)?);
        segment.delay_s = transmit_s + receive_s;
        if is_two_way {
            segment.delay_s += delay_s("RECEIVE", second)? + delay_s("TRANSMIT", second)?;
        }
        let to_antenna_s = match segment.tag {
            TimeTag::Transmit => transmit_s,
            _ => -receive_s,
        };
        Ok((segment, to_antenna_s))
    }

    /// The numbers of the two participants, and whether the signal returns.
    fn path(&self) -> Result<([usize; 2], bool), Refusal> {
        // Only angles come this far without a path, and they are measured by the receiver.
        let Some(item) = self.block.get("PATH") else {
            return Ok(([2, 1], false));
        };
        let number = |word| item.line().whole(Some(word), "a participant of PATH");
        let numbers: Result<Vec<_>, _> = item.value.split(',').map(number).collect();
        match numbers?[..] {
            [first, second] if first != second => Ok(([first, second], false)),
            [first, second, last] if first == last && first != second => {
                Ok(([first, second], true))
            }
            _ => unsupported(item, "one-way and two-way paths"),
        }
    }

    /// What a keyword of the data means in this segment.
    fn record(&self, keyword: &str) -> Result<&'static TdmRecord, Refusal> {
        let mut named = TDM_RECORDS.iter().filter(|it| it.keyword == keyword);
        let Some(first) = named.clone().next() else {
            let others = TDM_RECORDS.iter().filter(|it| it.angle_type.is_none());
            let others = Vec::from_iter(others.map(|it| it.keyword)).join(", ");
            let cause = format!("only {others} and the angles are used");
            return Err(Refusal::Unsupported(cause));
        };
        if first.angle_type.is_none() {
            return Ok(first);
        }
        let item = self.block.require("ANGLE_TYPE")?;
        for key in [
            "CORRECTION_ABERRATION_YEARLY",
            "CORRECTION_ABERRATION_DIURNAL",
        ] {
            if self.pending(key, "deg")? != 0.0 {
                return Err(Refusal::Unsupported(format!("{key} has not been applied")));
            }
        }
        let is_stated = |name: &str| name.eq_ignore_ascii_case(&item.value);
        let record = named.find(|it| it.angle_type.is_some_and(is_stated));
        record.map_or_else(|| unsupported(item, "AZEL and RADEC"), Ok)
    }

    fn frame(&self) -> Result<Frame, Refusal> {
        let item = self.block.require("REFERENCE_FRAME")?;
        match item.value.to_ascii_uppercase().as_str() {
            "GCRF" | "ICRF" => Ok(Frame::Gcrf),
            "EME2000" => Ok(Frame::Eme2000),
            "TEME" => Ok(Frame::Teme),
            name if name.starts_with("ITRF") => Ok(Frame::Itrf),
            _ => unsupported(item, "GCRF, ICRF, EME2000, TEME and ITRF"),
        }
    }

    /// The interval, and the time from an epoch to its middle.
    fn integration(&self) -> Result<(f64, f64)> {
        let interval_s = time_s(self.block.require("INTEGRATION_INTERVAL")?)?;
        let shares = [("START", 0.5), ("MIDDLE", 0.0), ("END", -0.5)];
        let share = choice(self.block.require("INTEGRATION_REF")?, &shares)?;
        Ok((interval_s, share * interval_s))
    }

    /// A correction that is still to be added, or zero.
    fn pending(&self, key: &str, unit: &str) -> Result<f64> {
        let Some(correction) = self.block.get(key) else {
            return Ok(0.0);
        };
        let applied = self.block.require("CORRECTIONS_APPLIED")?;
        Ok(choice(applied, &[("YES", 0.0), ("NO", 1.0)])? * correction.real(unit)?)
    }
}

/// The unit's name and its length in metres.
fn range_unit(item: &Item<'_>) -> Result<(&'static str, f64), Refusal> {
    match item.value.to_ascii_lowercase().as_str() {
        "km" => Ok(("km", 1e3)),
        "s" => Ok(("s", SPEED_OF_LIGHT_M_S)),
        _ => unsupported(item, "km and s"),
    }
}

fn is_sequential(mode: &Item<'_>) -> bool {
    mode.value.eq_ignore_ascii_case("SEQUENTIAL")
}

/// The standard lets the second angle run from −180° to 360°: 350° is −10°, and 100° is 80° on the
/// other side of the zenith or the pole.
fn turn_over_zenith(observations: &mut [Observation]) {
    let mut turned = BTreeSet::new();
    for it in observations.iter_mut() {
        if matches!(it.kind, Kind::Elevation | Kind::Declination) && it.value.abs() > 90.0 {
            it.value = (it.value + 180.0).rem_euclid(360.0) - 180.0;
            if it.value.abs() > 90.0 {
                it.value = 180_f64.copysign(it.value) - it.value;
                turned.insert(it.epoch);
            }
        }
    }
    for it in observations {
        if matches!(it.kind, Kind::Azimuth | Kind::RightAscension) && turned.contains(&it.epoch) {
            it.value = (it.value + 180.0).rem_euclid(360.0);
        }
    }
}
