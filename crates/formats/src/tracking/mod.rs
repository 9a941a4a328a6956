//! Files of ground tracking: CCSDS TDM, ILRS CRD, and SINEX for the stations.

mod crd;
mod crd_fields;
mod kind;
mod laser_pass;
mod sinex;
mod tdm;
mod tdm_doubts;
mod tdm_metadata;
mod tdm_writer;

use std::collections::BTreeMap;
use std::path::Path;

pub use kind::Kind;
pub use laser_pass::{LaserPass, LaserPoint, SurfaceWeather};
pub use sinex::{Eccentricity, EccentricityAxes, PostSeismicTerm, Sinex, SiteSolution, Validity};
pub use tdm::{Observation, TdmSegment};
pub use tdm_writer::write_tdm;

use crate::numbered_line::NumberedLine;
use crate::read::{ccsds, xml};
use crate::text::{check_size, decode};
use crate::{FormatError, InputFile};

const MAX_FILE_BYTES: u64 = 1 << 30;
/// A title or the head of an e-mail may come before the data.
const MAX_LINES_BEFORE_START: usize = 100;
const TDM_VERSION_KEY: &str = "CCSDS_TDM_VERS";

/// The moment on a signal's path that an epoch gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TimeTag {
    /// It sets out.
    Transmit,
    /// It is at the spacecraft.
    Bounce,
    /// It arrives.
    Receive,
}

/// A TDM or a CRD file that has been read.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TrackingFile {
    /// The segments of a TDM that hold ranges, range rates or angles.
    pub segments: Vec<TdmSegment>,
    /// The passes of a CRD file that hold two-way ranges.
    pub passes: Vec<LaserPass>,
    /// What was left out, with its count and the cause, and what was tolerated.
    pub warnings: Vec<String>,
}

impl TrackingFile {
    /// Reads a file, compressed with gzip or not, and recognises it by content.
    pub fn read(path: &Path) -> Result<Self, FormatError> {
        Self::from_input(InputFile::open_within(path, MAX_FILE_BYTES)?)
    }

    /// The same, from a file that is already in memory.
    #[doc(hidden)]
    pub fn from_input(input: InputFile) -> Result<Self, FormatError> {
        check_size(input.size_bytes, MAX_FILE_BYTES)?;
        let text = decode(&input.bytes)?;
        drop(input);
        Self::from_text(&text)
    }

    /// The same, from a file's text.
    pub fn from_text(text: &str) -> Result<Self, FormatError> {
        match Layout::of(text) {
            Some(Layout::TdmXml) => tdm::read(xml::items(text), true),
            Some(Layout::Tdm { first_line }) => tdm::read(ccsds::items(text, first_line), false),
            Some(Layout::Crd { first_line }) => crd::read(text, first_line),
            None => Err(NumberedLine::at(1).error(
                "this is not the start of a tracking file",
                "give a TDM, which begins with CCSDS_TDM_VERS, or a CRD file, which begins with H1 CRD",
            )),
        }
    }
}

/// Whether a file can be opened, and begins as a TDM or a CRD file does.
#[doc(hidden)]
pub fn is_tracking_file(path: &Path) -> bool {
    InputFile::open_within(path, MAX_FILE_BYTES).is_ok_and(|input| input.is_tracking())
}

impl InputFile {
    /// Whether it begins as a file of tracking data does.
    pub fn is_tracking(&self) -> bool {
        decode(&self.bytes).is_ok_and(|text| Layout::of(&text).is_some())
    }
}

enum Layout {
    Tdm { first_line: usize },
    TdmXml,
    Crd { first_line: usize },
}

impl Layout {
    fn of(text: &str) -> Option<Self> {
        if text.trim_start().starts_with('<') {
            let first = xml::items(text).next()?.ok()?;
            return (first.key == TDM_VERSION_KEY).then_some(Self::TdmXml);
        }
        let mut head = NumberedLine::all(text).take(MAX_LINES_BEFORE_START);
        head.find_map(|line| {
            let start = format!("{:.40}", line.text.trim_start()).to_ascii_uppercase();
            let first_line = line.number;
            if start.starts_with(TDM_VERSION_KEY) {
                return Some(Self::Tdm { first_line });
            }
            let is_crd = start.split_whitespace().take(2).eq(["H1", "CRD"]);
            is_crd.then_some(Self::Crd { first_line })
        })
    }
}

/// The number of values that were left out, by what they are and why.
#[derive(Default)]
struct LeftOut(BTreeMap<String, usize>);

impl LeftOut {
    fn count(&mut self, cause: String) {
        *self.0.entry(cause).or_default() += 1;
    }

    fn warnings(self) -> impl Iterator<Item = String> {
        let counts = self.0.into_iter();
        counts.map(|(cause, count)| format!("left out {count} of {cause}"))
    }
}

/// A file's own words, made short and harmless for a message.
fn quoted(text: &str) -> String {
    format!("{:?}", format!("{text:.40}"))
}
