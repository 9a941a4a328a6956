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

use crate::delimited::MAX_LINES_BEFORE_HEADER;
use crate::numbered_line::NumberedLine;
use crate::read::{ccsds, xml};
use crate::text::{check_size, decode, listed, quoted};
use crate::{InputFile, Result};

const MAX_FILE_BYTES: u64 = 1 << 30;
const TDM_VERSION_KEY: &str = "CCSDS_TDM_VERS";

/// Takes the text, and the number of the format's first line.
type Reader = fn(&str, usize) -> Result<TrackingFile>;

/// A row of the table of tracking formats.
pub(crate) struct Description {
    name: &'static str,
    /// How a message asks for such a file.
    remedy: &'static str,
    /// How its text usually begins, in small letters, to tell it from a scenario.
    pub opening: &'static str,
    /// Whether it begins at a line, of which this is the start in capitals.
    is_start: fn(&str) -> bool,
    read: Reader,
}

pub(crate) const FORMATS: &[Description] = &[
    Description {
        name: "TDM",
        remedy: "a TDM, which begins with CCSDS_TDM_VERS",
        opening: "ccsds_",
        is_start: |start| start.starts_with(TDM_VERSION_KEY),
        read: |text, first_line| tdm::read(ccsds::items(text, first_line), false),
    },
    Description {
        name: "CRD",
        remedy: "a CRD file, which begins with H1 CRD",
        opening: "h1 ",
        is_start: |start| start.split_whitespace().take(2).eq(["H1", "CRD"]),
        read: crd::read,
    },
];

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
    pub fn read(path: &Path) -> Result<Self> {
        Self::from_input(InputFile::open_within(path, MAX_FILE_BYTES)?)
    }

    /// The same, from a file that is already in memory.
    #[doc(hidden)]
    pub fn from_input(input: InputFile) -> Result<Self> {
        check_size(input.size_bytes, MAX_FILE_BYTES)?;
        let text = decode(&input.bytes)?;
        drop(input);
        Self::from_text(&text)
    }

    /// The same, from a file's text.
    pub fn from_text(text: &str) -> Result<Self> {
        let Some((read, first_line)) = recognise(text) else {
            let remedies = Vec::from_iter(FORMATS.iter().map(|it| it.remedy)).join(", or ");
            refuse!("line 1: this is not the start of a tracking file; give {remedies}");
        };
        read(text, first_line)
    }
}

impl InputFile {
    /// Whether it begins as a file of tracking data does.
    pub fn is_tracking(&self) -> bool {
        decode(&self.bytes).is_ok_and(|text| recognise(&text).is_some())
    }
}

/// For help and messages: the formats as a list in words, with `conjunction` before the last.
#[doc(hidden)]
pub fn format_names(conjunction: &str) -> String {
    listed(
        &Vec::from_iter(FORMATS.iter().map(|it| it.name)),
        conjunction,
    )
}

fn recognise(text: &str) -> Option<(Reader, usize)> {
    if text.trim_start().starts_with('<') {
        let first = xml::items(text).next()?.ok()?;
        let read: Reader = |text, _| tdm::read(xml::items(text), true);
        return (first.key == TDM_VERSION_KEY).then_some((read, 1));
    }
    let mut head = NumberedLine::all(text).take(MAX_LINES_BEFORE_HEADER);
    head.find_map(|line| {
        let start = format!("{:.40}", line.text.trim_start()).to_ascii_uppercase();
        let format = FORMATS.iter().find(|it| (it.is_start)(&start))?;
        Some((format.read, line.number))
    })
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
