//! Files of spherical harmonic coefficients.

mod collector;
mod gmat;
mod icgem;
mod pds;

use std::path::Path;

use crate::numbered_line::NumberedLine;
use crate::text::blame_tabs;
use crate::{Result, read_text};

/// EGM2008 to degree 2190 takes half of this.
const MAX_FILE_BYTES: u64 = 512 << 20;

/// How much of the permanent tide a field's C20 holds (IERS Conventions 2010, section 1.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TideSystem {
    /// None of it.
    TideFree,
    /// The body's permanent deformation.
    ZeroTide,
    /// The deformation, and the permanent part of the potential that raises it.
    MeanTide,
}

impl TideSystem {
    /// Every system.
    pub const ALL: &'static [Self] = &[Self::TideFree, Self::ZeroTide, Self::MeanTide];

    /// The name that ICGEM and a scenario use.
    pub fn name(self) -> &'static str {
        match self {
            Self::TideFree => "tide_free",
            Self::ZeroTide => "zero_tide",
            Self::MeanTide => "mean_tide",
        }
    }
}

/// The function of the time since its epoch that a [`Variation`] follows. Years are Julian.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
#[doc(hidden)]
pub enum VariationKind {
    Constant,
    /// The time in years.
    Trend,
    Cosine {
        period_years: f64,
    },
    Sine {
        period_years: f64,
    },
}

/// A change of one term with time.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
#[doc(hidden)]
pub struct Variation {
    pub degree: usize,
    pub order: usize,
    pub kind: VariationKind,
    /// TT in days since J2000.
    pub epoch_tt_days: f64,
    /// If there is an end, the change holds only from its epoch until then.
    pub end_tt_days: Option<f64>,
    /// Of C and of S.
    pub amplitudes: [f64; 2],
}

/// The content of a gravity file, fully normalised.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct GravityFile {
    /// The gravitational parameter.
    pub gm_km3_s2: f64,
    /// The reference radius.
    pub radius_km: f64,
    /// The highest order.
    pub order: usize,
    /// The tide system, if the file states it.
    pub tide_system: Option<TideSystem>,
    /// C and S by degree and then by order, both from 0. A term that the file leaves out is zero.
    pub coefficients: Vec<Vec<[f64; 2]>>,
    /// What is added to them as time passes.
    #[doc(hidden)]
    pub variations: Vec<Variation>,
    /// If it is given in pieces, the TT in days since J2000 between which every term has one.
    #[doc(hidden)]
    pub span_tt_days: Option<[f64; 2]>,
    /// For each order, the degree and the order of the first row that a file of many rows lacks.
    #[doc(hidden)]
    pub first_absent_terms: Vec<[usize; 2]>,
}

impl GravityFile {
    /// A constant field that has every order of its degrees, and states no tide system.
    pub fn new(gm_km3_s2: f64, radius_km: f64, coefficients: Vec<Vec<[f64; 2]>>) -> Self {
        Self {
            gm_km3_s2,
            radius_km,
            order: coefficients.len().saturating_sub(1),
            tide_system: None,
            coefficients,
            variations: Vec::new(),
            span_tt_days: None,
            first_absent_terms: Vec::new(),
        }
    }

    /// Reads an ICGEM `.gfc`, GMAT `.cof` or PDS SHA file. The content tells which it is.
    pub fn read(path: &Path) -> Result<Self> {
        Self::from_text(&read_text(path, MAX_FILE_BYTES)?)
    }

    /// The same, from the file's text.
    pub fn from_text(text: &str) -> Result<Self> {
        let field = Self::parse_by_content(text)?;
        NumberedLine::require_whole_end(text)?;
        Ok(field)
    }

    fn parse_by_content(text: &str) -> Result<Self> {
        if pds::recognises(text) {
            return pds::parse(text);
        }
        for line in NumberedLine::all(text) {
            if line.begins_with(icgem::END_OF_HEADER) {
                return icgem::parse(&text.to_ascii_lowercase());
            }
            if line.begins_with(gmat::HEADER) {
                return gmat::parse(&text.to_ascii_uppercase())
                    .map_err(|error| blame_tabs(text, error));
            }
        }
        refuse!(
            "it is not a gravity field; give an ICGEM .gfc file, a GMAT .cof file, \
             or a PDS SHA table (not its label)"
        )
    }
}
