//! The Tracking Data Message (CCSDS 503.0), in keyword–value notation and in XML.

use hifitime::Epoch;
use orbitrace_environment::Frame;
use orbitrace_environment::time::Scale;

use super::tdm_doubts::{Corrections, SegmentDoubts};
use super::tdm_metadata::Metadata;
use super::{Kind, LeftOut, TDM_VERSION_KEY, TimeTag, TrackingFile};
use crate::Result;
use crate::numbered_line::NumberedLine;
use crate::read::ccsds::{Block, Item};

/// The measurements of one signal path between two participants.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TdmSegment {
    /// The one that transmits, then the other.
    pub participants: [String; 2],
    /// Whether the signal returns to the first.
    pub is_two_way: bool,
    /// What the epochs mark.
    pub tag: TimeTag,
    /// The time scale of the file.
    pub scale: Scale,
    /// The axes of right ascension and declination.
    pub frame: Frame,
    /// The length by whose multiples a range is ambiguous, or zero.
    pub range_modulus_m: f64,
    /// The time that the signal spends within the participants on its path. The ranges still hold it.
    pub delay_s: f64,
    /// Whether the producer has checked the data, and found faults in them.
    pub is_degraded: bool,
    /// With the corrections that the metadata say are still to be applied.
    pub observations: Vec<Observation>,
}

impl TdmSegment {
    /// An empty segment for signals that return to the station, and are timed as they arrive.
    pub fn two_way(station: &str, spacecraft: &str, scale: Scale) -> Self {
        Self {
            participants: [station.to_owned(), spacecraft.to_owned()],
            is_two_way: true,
            tag: TimeTag::Receive,
            scale,
            frame: Frame::Gcrf,
            range_modulus_m: 0.0,
            delay_s: 0.0,
            is_degraded: false,
            observations: Vec::new(),
        }
    }
}

/// One value of a TDM.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Observation {
    /// At the antenna, and in the middle of the interval if there is one.
    pub epoch: Epoch,
    /// What was measured.
    pub kind: Kind,
    /// In the unit of its kind.
    pub value: f64,
    /// The time over which a range rate is the mean, or zero.
    pub interval_s: f64,
}

impl Observation {
    /// The value of one instant.
    pub fn new(epoch: Epoch, kind: Kind, value: f64) -> Self {
        Self {
            epoch,
            kind,
            value,
            interval_s: 0.0,
        }
    }
}

enum Section<'a> {
    /// The header, or what follows a segment.
    Outside,
    Metadata(Block<'a>),
    BeforeData(Box<Metadata<'a>>),
    Data(Box<Metadata<'a>>),
}

pub(super) fn read<'a>(
    items: impl Iterator<Item = Result<Item<'a>>>,
    is_xml: bool,
) -> Result<TrackingFile> {
    let (mut file, mut left_out) = (TrackingFile::default(), LeftOut::default());
    let (mut section, mut last_line) = (Section::Outside, 1);
    let (mut corrections, mut doubts) = (Corrections::default(), SegmentDoubts::default());
    // XML gives a value's epoch as an item of its own.
    let mut epoch: Option<Item<'a>> = None;
    for item in items {
        let item = item?;
        last_line = item.number;
        section = match (section, item.key.as_str()) {
            (section, "COMMENT") => section,
            // XML has no item for the end of the data.
            (Section::Data(metadata), "META_START") if is_xml => {
                file.segments.extend(metadata.finish(&mut doubts));
                Section::Metadata(Block::default())
            }
            (Section::Outside, "META_START") => Section::Metadata(Block::default()),
            (Section::Outside, TDM_VERSION_KEY) => {
                if !(1.0..3.0).contains(&item.real("")?) {
                    let warning = format!("line {last_line}: only versions 1 and 2 are known");
                    file.warnings.push(warning);
                }
                Section::Outside
            }
            (
                Section::Outside,
                "CREATION_DATE" | "ORIGINATOR" | "MESSAGE_ID" | "CLASSIFICATION",
            ) => Section::Outside,
            (Section::Metadata(block), "META_STOP") => {
                let metadata = Box::new(Metadata::read(block, &mut file.warnings)?);
                if is_xml {
                    Section::Data(metadata)
                } else {
                    Section::BeforeData(metadata)
                }
            }
            (Section::BeforeData(metadata), "DATA_START") => Section::Data(metadata),
            (Section::Data(metadata), "DATA_STOP") => {
                file.segments.extend(metadata.finish(&mut doubts));
                Section::Outside
            }
            (_, "" | "META_START" | "META_STOP" | "DATA_START" | "DATA_STOP") => {
                return Err(item.unexpected());
            }
            (Section::Metadata(mut block), _) => {
                block.add(item)?;
                Section::Metadata(block)
            }
            (section @ Section::Data(_), "EPOCH") if is_xml && epoch.is_none() => {
                epoch = Some(item);
                section
            }
            (Section::Data(mut metadata), _) => {
                let (epoch, value) = match epoch.take() {
                    Some(epoch) => (epoch, item),
                    None => split(&item)?,
                };
                if let Some(cause) = metadata.add(&epoch, &value)? {
                    let key = format!("{:.40}", value.key.escape_debug().to_string());
                    if !corrections.note(&value) {
                        left_out.count(format!("{key}: {cause}"));
                    }
                }
                Section::Data(metadata)
            }
            _ => return Err(item.unexpected()),
        };
    }
    match section {
        Section::Outside => {}
        Section::Data(metadata) if is_xml => file.segments.extend(metadata.finish(&mut doubts)),
        _ => {
            let problem = "the file ends within a segment, before its DATA_STOP";
            return Err(NumberedLine::at(last_line).error(problem, "fetch it again"));
        }
    }
    file.warnings.extend(left_out.warnings());
    file.warnings.extend(corrections.warnings());
    file.warnings.extend(doubts.warnings());
    Ok(file)
}

/// The epoch and the value of a line of data.
fn split<'a>(item: &Item<'a>) -> Result<(Item<'a>, Item<'a>)> {
    let (epoch, value) = item.value.split_once(char::is_whitespace).ok_or_else(|| {
        item.error(
            "a line of data needs a keyword, an epoch and a value",
            "write it as RANGE = 2024-03-01T00:00:00 1234.5",
        )
    })?;
    let part = |text: &str| Item {
        number: item.number,
        key: item.key.clone(),
        value: text.trim().to_owned().into(),
    };
    Ok((part(epoch), part(value)))
}
