use std::fmt;
use std::path::Path;

use orbitrace_environment::{Body, Conventions, Frame};

use crate::FormatError;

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

const ENDINGS: [(&str, Format); 10] = [
    (".csv", Format::Csv),
    (".parquet", Format::Parquet),
    (".oem", Format::Oem),
    (".opm", Format::Opm),
    (".opm.xml", Format::OpmXml),
    (".xml", Format::OemXml),
    (".e", Format::Stk),
    (".sp3", Format::Sp3),
    (".bsp", Format::Spk),
    (".spk", Format::Spk),
];

impl Format {
    /// The format that the end of a file's name asks for, in any letter case.
    pub fn from_extension(path: &Path) -> Result<Self, FormatError> {
        let name = path.to_string_lossy().to_ascii_lowercase();
        let found = ENDINGS.iter().find(|(ending, _)| name.ends_with(ending));
        found.map(|(_, format)| *format).ok_or_else(|| {
            let others: Vec<_> = ENDINGS[3..].iter().map(|(ending, _)| *ending).collect();
            FormatError::Content(format!(
                "{path:?} has no known format; end the name with .csv or .oem, or with .parquet, {}",
                others.join(", ")
            ))
        })
    }

    /// The name that people know it by.
    pub fn name(self) -> &'static str {
        match self {
            Self::Csv => "CSV",
            Self::Parquet => "Parquet",
            Self::Oem => "OEM",
            Self::OemXml => "OEM (XML)",
            Self::Opm => "OPM",
            Self::OpmXml => "OPM (XML)",
            Self::Stk => "STK",
            Self::Sp3 => "SP3",
            Self::Spk => "SPK",
            Self::GmatReport => "GMAT report",
        }
    }

    /// Whether it takes columns beyond the state's.
    #[doc(hidden)]
    pub fn is_table(self) -> bool {
        matches!(self, Self::Csv | Self::Parquet)
    }

    /// Whether it has a place for a covariance.
    #[doc(hidden)]
    pub fn holds_covariance(self) -> bool {
        matches!(self, Self::Oem | Self::OemXml) || self.is_single_state()
    }

    /// Whether it holds a single state.
    #[doc(hidden)]
    pub fn is_single_state(self) -> bool {
        matches!(self, Self::Opm | Self::OpmXml)
    }

    /// `wanted` if the format can name that frame, and otherwise the frame to write in its place.
    pub fn frame_for(self, wanted: Frame, center: Body, conventions: Conventions) -> Frame {
        let named = match (self, wanted) {
            (Self::Sp3, _) if !wanted.spins() && center == Body::Earth => return Frame::Itrf,
            // STK's fixed axes of the Moon are the mean-Earth ones.
            (Self::Stk, Frame::BodyFixed) => center != Body::Moon,
            (Self::Stk, Frame::Ecliptic) => false,
            (Self::Spk, _) => matches!(wanted, Frame::Gcrf | Frame::Eme2000 | Frame::Ecliptic),
            _ => true,
        };
        if named {
            wanted
        } else {
            Frame::inertial(conventions)
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}
