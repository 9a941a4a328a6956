//! The kinds of measurement, and how a TDM holds each.

/// Declares the enum together with its list, which therefore cannot miss a kind.
macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident = ($name:literal, $unit:literal),)*) => {
        /// What a station measures.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Kind {
            $($(#[$doc])* $kind,)*
        }

        impl Kind {
            /// In the order of declaration. Other crates cannot match a kind exhaustively, so they
            /// give their tables this length, and a kind that one of them lacks does not compile.
            #[doc(hidden)]
            pub const ALL: &[Self] = &[$(Self::$kind),*];

            /// The name in a scenario and in a table of residuals.
            pub fn name(self) -> &'static str {
                [$($name),*][self as usize]
            }

            /// The unit of its values: `m`, `m/s` or `deg`.
            pub fn unit(self) -> &'static str {
                [$($unit),*][self as usize]
            }
        }
    };
}

kinds! {
    /// The light time of a radio signal, as a distance.
    Range = ("range", "m"),
    /// The rate of the range, positive while it grows.
    RangeRate = ("range_rate", "m/s"),
    /// From north through east.
    Azimuth = ("azimuth", "deg"),
    /// Above the plane that touches the ellipsoid.
    Elevation = ("elevation", "deg"),
    /// As seen from the station.
    RightAscension = ("right_ascension", "deg"),
    /// As seen from the station.
    Declination = ("declination", "deg"),
    /// Half the time of flight of a laser pulse, as a distance.
    LaserRange = ("laser_range", "m"),
}

impl Kind {
    /// Whether it is one of the angles of a direction.
    pub fn is_angle(self) -> bool {
        self.unit() == "deg"
    }

    /// Whether a TDM can hold it.
    #[doc(hidden)]
    pub fn has_tdm_record(self) -> bool {
        TDM_RECORDS.iter().any(|record| record.kind == self)
    }
}

/// A line of data in a TDM.
pub(super) struct TdmRecord {
    pub kind: Kind,
    pub keyword: &'static str,
    /// The keyword of the metadata's correction to it.
    pub correction: &'static str,
    /// The file's unit, and its size in that of the kind.
    pub unit: (&'static str, f64),
    /// The `ANGLE_TYPE` under which the keyword has this meaning.
    pub angle_type: Option<&'static str>,
    /// Whether it is the mean over the `INTEGRATION_INTERVAL`.
    pub is_mean: bool,
}

/// The `ANGLE_TYPE` of angles that need a `REFERENCE_FRAME`.
pub(super) const RADEC: &str = "RADEC";

pub(super) const TDM_RECORDS: &[TdmRecord] = &[
    record(Kind::Range, "RANGE", "CORRECTION_RANGE", ("km", 1e3)),
    doppler("DOPPLER_INSTANTANEOUS", false),
    doppler("DOPPLER_INTEGRATED", true),
    angle(Kind::Azimuth, "ANGLE_1", "CORRECTION_ANGLE_1", "AZEL"),
    angle(Kind::Elevation, "ANGLE_2", "CORRECTION_ANGLE_2", "AZEL"),
    angle(Kind::RightAscension, "ANGLE_1", "CORRECTION_ANGLE_1", RADEC),
    angle(Kind::Declination, "ANGLE_2", "CORRECTION_ANGLE_2", RADEC),
];

type Word = &'static str;

const fn record(kind: Kind, keyword: Word, correction: Word, unit: (Word, f64)) -> TdmRecord {
    TdmRecord {
        kind,
        keyword,
        correction,
        unit,
        angle_type: None,
        is_mean: false,
    }
}

const fn doppler(keyword: Word, is_mean: bool) -> TdmRecord {
    let unit = ("km/s", 1e3);
    TdmRecord {
        is_mean,
        ..record(Kind::RangeRate, keyword, "CORRECTION_DOPPLER", unit)
    }
}

const fn angle(kind: Kind, keyword: Word, correction: Word, angle_type: Word) -> TdmRecord {
    TdmRecord {
        angle_type: Some(angle_type),
        ..record(kind, keyword, correction, ("deg", 1.0))
    }
}
