//! The realisations of the ITRF before ITRF2020, which is that of the built-in Earth orientation.

use std::fmt;

use nalgebra::Vector3;
use orbitrace_environment::time::seconds_of;

use crate::Record;
use crate::clock::j2000_tt;

const YEAR_S: f64 = 365.25 * 86_400.0;
/// The parameters hold at 2015.0.
const REFERENCE_YEARS: f64 = 15.0;
const MAS_RAD: f64 = std::f64::consts::PI / 648_000_000.0;

/// The translation in mm, and then the rotation in mas.
type Parameters = [f64; 6];

const RATES_BEFORE_2000: Parameters = [0.1, -0.6, -3.1, 0.0, 0.0, 0.02];

/// Each year with its parameters and their yearly rates, from the IERS's "Transformation
/// parameters from ITRF2020 to past ITRFs": the past position is X + T + R × X.
///
/// The table's scale is left out, as in Orekit. It tells how far the stations of a solution lay
/// from the centre, whereas an orbit takes its size from GM and its period.
#[rustfmt::skip]
const FROM_ITRF2020: [(u16, Parameters, Parameters); 13] = [
    (2014, [-1.4, -0.9, 1.4, 0.0, 0.0, 0.0], [0.0, -0.1, 0.2, 0.0, 0.0, 0.0]),
    (2008, [0.2, 1.0, 3.3, 0.0, 0.0, 0.0], [0.0, -0.1, 0.1, 0.0, 0.0, 0.0]),
    (2005, [2.7, 0.1, -1.4, 0.0, 0.0, 0.0], [0.3, -0.1, 0.1, 0.0, 0.0, 0.0]),
    (2000, [-0.2, 0.8, -34.2, 0.0, 0.0, 0.0], [0.1, 0.0, -1.7, 0.0, 0.0, 0.0]),
    (1997, [6.5, -3.9, -77.9, 0.0, 0.0, 0.36], RATES_BEFORE_2000),
    (1996, [6.5, -3.9, -77.9, 0.0, 0.0, 0.36], RATES_BEFORE_2000),
    (1994, [6.5, -3.9, -77.9, 0.0, 0.0, 0.36], RATES_BEFORE_2000),
    (1993, [-65.8, 1.9, -71.3, -3.36, -4.33, 0.75], [-2.8, -0.2, -2.3, -0.11, -0.19, 0.07]),
    (1992, [14.5, -1.9, -85.9, 0.0, 0.0, 0.36], RATES_BEFORE_2000),
    (1991, [26.5, 12.1, -91.9, 0.0, 0.0, 0.36], RATES_BEFORE_2000),
    (1990, [24.5, 8.1, -107.9, 0.0, 0.0, 0.36], RATES_BEFORE_2000),
    (1989, [29.5, 32.1, -145.9, 0.0, 0.0, 0.36], RATES_BEFORE_2000),
    (1988, [24.5, -3.9, -169.9, 0.1, 0.0, 0.36], RATES_BEFORE_2000),
];

/// A realisation of the ITRF from before ITRF2020. It prints as CCSDS spells it, such as `ITRF-93`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ItrfRealisation {
    row: usize,
}

impl ItrfRealisation {
    /// That of a year from 1988 to 2014, if the IERS made one.
    pub fn of_year(year: u16) -> Option<Self> {
        let row = FROM_ITRF2020.iter().position(|it| it.0 == year)?;
        Some(Self { row })
    }

    /// The year in its name, with the century.
    pub fn year(self) -> u16 {
        FROM_ITRF2020[self.row].0
    }

    /// A state in this realisation, as ITRF2020 has it.
    #[doc(hidden)]
    pub fn to_itrf2020(self, record: &Record) -> Record {
        let (_, values, rates) = FROM_ITRF2020[self.row];
        let years = seconds_of(record.epoch - j2000_tt()) / YEAR_S - REFERENCE_YEARS;
        let now: Parameters = std::array::from_fn(|index| values[index] + rates[index] * years);
        let shift_km = 1e-6 * Vector3::from_column_slice(&now[..3]);
        let turn_rad = MAS_RAD * Vector3::from_column_slice(&now[3..]);
        // Terms of the second order are under 10 nm, and the rates add under 1 nm/s.
        let (position, velocity) = (record.position(), record.velocity());
        Record {
            position_km: (position - shift_km - turn_rad.cross(&position)).into(),
            velocity_km_s: (velocity - turn_rad.cross(&velocity)).into(),
            ..*record
        }
    }
}

impl fmt::Display for ItrfRealisation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.year() {
            year @ ..2000 => write!(formatter, "ITRF-{}", year % 100),
            year => write!(formatter, "ITRF{year}"),
        }
    }
}

impl fmt::Debug for ItrfRealisation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
