use std::fmt;
use std::path::Path;

use orbitrace_environment::{Body, Conventions, Frame};

use crate::description::Reader;
use crate::text::listed;
use crate::{Feature, Result};

/// A kind of trajectory file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Comma-separated values, with one header row.
    Csv,
    /// Apache Parquet, with the columns of the CSV.
    Parquet,
    /// A CCSDS Orbit Ephemeris Message in keyword–value notation.
    Oem,
    /// The same in XML.
    OemXml,
    /// A CCSDS Orbit Parameter Message in keyword–value notation. It holds one state.
    Opm,
    /// The same in XML.
    OpmXml,
    /// An STK ephemeris.
    Stk,
    /// The IGS's Standard Product 3.
    Sp3,
    /// A SPICE ephemeris kernel.
    Spk,
    /// The output of a GMAT `ReportFile`. It is only read.
    GmatReport,
}

impl Format {
    /// The format that the end of a file's name asks for, in any letter case.
    pub fn from_extension(path: &Path) -> Result<Self> {
        let name = path.to_string_lossy().to_ascii_lowercase();
        let found = Self::endings().filter(|(ending, _)| name.ends_with(ending));
        if let Some((_, format)) = found.max_by_key(|(ending, _)| ending.len()) {
            return Ok(format);
        }
        let endings = Self::endings().map(|(ending, _)| ending);
        let others = Vec::from_iter(endings.filter(|it| !matches!(*it, ".csv" | ".oem")));
        let others = others.join(", ");
        refuse!("{path:?} has no known format; end the name with .csv or .oem, or with {others}")
    }

    /// The name that people know it by.
    pub fn name(self) -> &'static str {
        self.description().name
    }

    /// `wanted` if the format can name that frame, and otherwise the frame to write in its place.
    pub fn frame_for(self, wanted: Frame, center: Body, conventions: Conventions) -> Frame {
        (self.description().frame)(wanted, center).unwrap_or(Frame::inertial(conventions))
    }

    #[doc(hidden)]
    pub fn has(self, feature: Feature) -> bool {
        self.description().features.contains(&feature)
    }

    /// Whether it takes columns beyond the state's.
    #[doc(hidden)]
    pub fn is_table(self) -> bool {
        self.has(Feature::Columns)
    }

    #[doc(hidden)]
    pub fn holds_covariance(self) -> bool {
        self.has(Feature::Covariances)
    }

    #[doc(hidden)]
    pub fn is_single_state(self) -> bool {
        self.has(Feature::SingleState)
    }

    /// How far its digits may put a position from the truth.
    #[doc(hidden)]
    pub fn rounding_m(self) -> f64 {
        self.description().rounding_m
    }

    /// The usual end of a file's name, unless it is only read.
    #[doc(hidden)]
    pub fn ending(self) -> Option<&'static str> {
        self.description().endings.first().copied()
    }

    /// For help: the formats that are read, as a list in words.
    #[doc(hidden)]
    pub fn readable() -> String {
        let [files, others] = Self::names();
        listed(&[files, others].concat(), "or")
    }

    /// For help: the usual ending of each format that is written, as a list in words.
    #[doc(hidden)]
    pub fn writable() -> String {
        let usual = Self::endings().filter(|(ending, format)| format.ending() == Some(ending));
        listed(&Vec::from_iter(usual.map(|(ending, _)| ending)), "or")
    }

    /// The names that "file" can follow, and the others with their article.
    pub(crate) fn names() -> [Vec<String>; 2] {
        let names = Self::ALL
            .iter()
            .filter(|it| !it.is_xml())
            .map(Self::to_string);
        let (others, files): (Vec<_>, _) = names.partition(|name| name.contains(' '));
        [files, others.iter().map(|it| format!("a {it}")).collect()]
    }

    /// Whether it is a message in XML, which another row has in keyword–value notation.
    pub(crate) fn is_xml(self) -> bool {
        matches!(self.description().reader, Reader::Xml(..))
    }

    /// In the order of the variants, which has the plainest first.
    fn endings() -> impl Iterator<Item = (&'static str, Self)> {
        let mut formats = Self::ALL.to_vec();
        formats.sort_by_key(|format| *format as usize);
        let own = |format: Self| {
            format
                .description()
                .endings
                .iter()
                .map(move |it| (*it, format))
        };
        formats.into_iter().flat_map(own)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}
