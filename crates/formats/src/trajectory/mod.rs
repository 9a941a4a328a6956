//! The table of trajectory formats. A format's module is its reader, and holds its writer.

mod csv;
mod gmat_report;
mod oem;
mod opm;
pub(crate) mod parquet;
mod sp3;
pub(crate) mod spk;
mod stk;

use orbitrace_environment::{Body, Frame};

use crate::Format;
use crate::description::Feature::*;
use crate::description::{Description, Reader};
use crate::write::{ccsds, state_table};

impl Format {
    /// Every format, in the order in which they are tried on a file, and listed.
    #[doc(hidden)]
    pub const ALL: &'static [Self] = &[
        Self::Oem,
        Self::OemXml,
        Self::Opm,
        Self::OpmXml,
        Self::Sp3,
        Self::Stk,
        Self::Spk,
        Self::Csv,
        Self::Parquet,
        Self::GmatReport,
    ];

    pub(crate) fn description(self) -> Description {
        match self {
            Self::Oem => Description {
                endings: &[".oem"],
                openings: &["ccsds_", "<"],
                features: &[
                    Covariances,
                    SeveralObjects,
                    Overlaps,
                    FramePerSegment,
                    Realisations,
                    Interpolated,
                ],
                check: ccsds::check_names,
                writer: Some(oem::write::write),
                ..Description::new("OEM", Reader::Keywords("CCSDS_OEM_VERS", oem::read))
            },
            Self::OemXml => Description {
                name: "OEM (XML)",
                endings: &[".xml"],
                reader: Reader::Xml("CCSDS_OEM_VERS", oem::read),
                ..Self::Oem.description()
            },
            Self::Opm => Description {
                endings: &[".opm"],
                features: &[
                    SingleState,
                    Covariances,
                    Manoeuvres,
                    Spacecraft,
                    Realisations,
                ],
                check: ccsds::check_names,
                writer: Some(opm::write::write),
                ..Description::new("OPM", Reader::Keywords("CCSDS_OPM_VERS", opm::read))
            },
            Self::OpmXml => Description {
                name: "OPM (XML)",
                endings: &[".opm.xml"],
                reader: Reader::Xml("CCSDS_OPM_VERS", opm::read),
                ..Self::Opm.description()
            },
            Self::Sp3 => Description {
                endings: &[".sp3"],
                openings: &["#cp2", "#cv2", "#dp2", "#dv2"],
                features: &[PositionsAlone, SeveralObjects, Realisations],
                frame: |wanted, center| match center {
                    Body::Earth if !wanted.spins() => Some(Frame::Itrf),
                    _ => Some(wanted),
                },
                // Each of three coordinates is rounded to the millimetre.
                rounding_m: 8.7e-4,
                check: sp3::write::check,
                writer: Some(sp3::write::write),
                ..Description::new("SP3", Reader::Start(sp3::is_first_line, sp3::read))
            },
            Self::Stk => Description {
                endings: &[".e"],
                openings: &["stk.v."],
                features: &[Interpolated, HermiteSamples],
                frame: |wanted, center| match (wanted, center) {
                    // STK's fixed axes of the Moon are the mean-Earth ones.
                    (Frame::BodyFixed, Body::Moon) | (Frame::Ecliptic, _) => None,
                    _ => Some(wanted),
                },
                writer: Some(stk::write::write),
                ..Description::new("STK", Reader::Header(stk::read_from))
            },
            Self::Spk => Description {
                endings: &[".bsp", ".spk"],
                features: &[
                    SeveralObjects,
                    Overlaps,
                    FramePerSegment,
                    SpiceJ2000,
                    EphemerisTime,
                    Interpolated,
                ],
                frame: |wanted, _| match wanted {
                    Frame::Gcrf | Frame::Eme2000 | Frame::Ecliptic => Some(wanted),
                    _ => None,
                },
                writer: Some(spk::write::write),
                ..Description::new("SPK", Reader::Binary(&[b"DAF/", b"NAIF/DAF"], spk::read))
            },
            Self::Csv => Description {
                endings: &[".csv"],
                openings: &["epoch,", "elapsed_s,"],
                features: &[Columns, PositionsAlone, ElapsedTimes, UnnamedFrame],
                writer: Some(state_table::write),
                ..Description::new("CSV", Reader::Header(csv::read_from))
            },
            Self::Parquet => Description {
                endings: &[".parquet"],
                features: &[Columns, PositionsAlone, ElapsedTimes, Realisations],
                writer: Some(state_table::write),
                ..Description::new("Parquet", Reader::Binary(&[b"PAR1"], parquet::read))
            },
            Self::GmatReport => Description {
                features: &[SeveralObjects, ElapsedTimes],
                ..Description::new("GMAT report", Reader::Header(gmat_report::read_from))
            },
        }
    }
}
