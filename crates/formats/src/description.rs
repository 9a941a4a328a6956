//! The columns of the table of trajectory formats.

use orbitrace_environment::{Body, Frame};

use crate::numbered_line::NumberedLine;
use crate::read::ccsds::Items;
use crate::write::{Source, Written};
use crate::{Ephemeris, Format, OutputFile, Result, TrajectoryFile};

pub(crate) type Parsed = Result<TrajectoryFile>;

/// A row of the table.
pub(crate) struct Description {
    /// One of several words, such as "GMAT report", takes an article in a list.
    pub name: &'static str,
    /// Those of a file's name that ask for it as an output. Help shows the first.
    pub endings: &'static [&'static str],
    /// How its text usually begins, in small letters, to tell it from a scenario.
    pub openings: &'static [&'static str],
    pub features: &'static [Feature],
    /// The frame that it takes for a wanted one about a centre, or `None` for the inertial frame.
    pub frame: fn(Frame, Body) -> Option<Frame>,
    /// How far its digits may put a position from the truth.
    pub rounding_m: f64,
    pub reader: Reader,
    /// Refuses what it cannot say truly, beyond what its features show. There is a segment.
    pub check: fn(&Ephemeris, Format) -> Result<()>,
    pub writer: Option<fn(&Source<'_>, &mut OutputFile) -> Written>,
}

impl Description {
    /// A format that is only read, and has no feature.
    pub fn new(name: &'static str, reader: Reader) -> Self {
        Self {
            name,
            endings: &[],
            openings: &[],
            features: &[],
            frame: |wanted, _| Some(wanted),
            rounding_m: 0.0,
            reader,
            check: |_, _| Ok(()),
            writer: None,
        }
    }
}

/// How a format is recognised, and what reads it. A reader's last argument is the wanted object.
#[derive(Clone, Copy)]
pub(crate) enum Reader {
    /// By its first bytes, which are one of these.
    Binary(
        &'static [&'static [u8]],
        fn(Vec<u8>, Option<&str>) -> Parsed,
    ),
    /// By a test of the text from its first letter on.
    Start(fn(&str) -> bool, fn(&str, Option<&str>) -> Parsed),
    /// By a line that may follow a title. The reader gives `None` for any other line.
    Header(fn(&str, NumberedLine<'_>, Option<&str>) -> Option<Parsed>),
    /// By the key of a CCSDS message's version, in keyword–value notation.
    Keywords(&'static str, MessageReader),
    /// The same in XML.
    Xml(&'static str, MessageReader),
}

/// Takes the items after the version, and the text of a message that is not in XML.
type MessageReader =
    fn(&mut TrajectoryFile, Items<'_, '_>, Option<&str>, Option<&str>) -> Result<()>;

/// Something that a format can hold, or a way in which its files must be understood.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Feature {
    /// Columns beyond the state's.
    Columns,
    /// One state, and no more.
    SingleState,
    /// It can be written without velocities.
    PositionsAlone,
    Covariances,
    /// Planned manoeuvres.
    Manoeuvres,
    /// The spacecraft's mass, areas and coefficients.
    Spacecraft,
    /// Several objects, of which its reader chooses one.
    SeveralObjects,
    /// Segments that overlap, each with the span that it is meant for.
    Overlaps,
    /// A centre and a frame for each segment.
    FramePerSegment,
    /// The name of a past realisation of the ITRF.
    Realisations,
    /// It does not say in which frame its numbers are.
    UnnamedFrame,
    /// Its `J2000` may be GCRF or EME2000, and no other frame.
    SpiceJ2000,
    /// Its clock is TDB by SPICE's formula, whatever the scale of the run.
    EphemerisTime,
    /// Elapsed times that count from the start of the run, which need not be the first epoch.
    ElapsedTimes,
    /// Other programs interpolate it by the method that it names.
    Interpolated,
    /// It names Hermite's interpolation by the number of samples, and not by the degree.
    HermiteSamples,
}
