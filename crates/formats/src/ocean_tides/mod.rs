//! The IERS file of ocean tides as changes of the Stokes coefficients, such as FES2004's.

mod unit;

use std::collections::HashSet;
use std::path::Path;

use crate::numbered_line::NumberedLine;
use crate::{Result, read_text};
use unit::Header;

const MAX_FILE_BYTES: u64 = 128 << 20;
const MAX_DEGREE: usize = 360;

/// What one wave adds to one fully normalised term (IERS Conventions 2010, equation 6.15).
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
#[doc(hidden)]
pub struct OceanTideTerm {
    /// The wave's Doodson number without its point: 255555 for M2.
    pub doodson: u32,
    pub degree: usize,
    pub order: usize,
    /// C⁺ and S⁺.
    pub prograde: [f64; 2],
    /// C⁻ and S⁻.
    pub retrograde: [f64; 2],
}

/// The content of an ocean tide file.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OceanTideFile {
    /// The rows, with the file's unit applied.
    #[doc(hidden)]
    pub terms: Vec<OceanTideTerm>,
    /// What is amiss with the unit, as the end of a sentence that begins "the ocean tides".
    #[doc(hidden)]
    pub unit_warning: Option<String>,
}

impl OceanTideFile {
    /// Reads a file in the layout of the IERS's `fes2004_Cnm-Snm.dat`.
    ///
    /// Where the header states no unit or a wrong one, the size of the known waves gives it.
    pub fn read(path: &Path) -> Result<Self> {
        Self::from_text(&read_text(path, MAX_FILE_BYTES)?)
    }

    /// The same, from the file's text.
    pub fn from_text(text: &str) -> Result<Self> {
        let (mut header, mut first_row) = (Header::default(), 1);
        let (mut terms, mut seen) = (Vec::new(), HashSet::new());
        for line in NumberedLine::all(text) {
            if terms.is_empty() {
                if !is_row(line.text) {
                    header.read(line.text);
                    continue;
                }
                first_row = line.number;
            }
            let term = read_term(line)?;
            if !seen.insert((term.doodson, term.degree, term.order)) {
                return Err(line.error("the term is given twice", "remove one of the two lines"));
            }
            terms.push(term);
        }
        if terms.is_empty() {
            refuse!("it holds no ocean tides; give a file like the IERS's fes2004_Cnm-Snm.dat");
        }
        let unit = header.unit(&terms).ok_or_else(|| {
            let remedy = "give a file of Stokes coefficients (Cnm-Snm), \
                          whose header has words like \"unit = 10^-11\"";
            let problem =
                "the rows begin before their unit is stated, and their waves do not show it";
            NumberedLine::at(first_row).error(problem, remedy)
        })?;
        let factor = 10_f64.powi(unit.exponent);
        for term in &mut terms {
            term.prograde = term.prograde.map(|it| it * factor);
            term.retrograde = term.retrograde.map(|it| it * factor);
        }
        Ok(Self {
            terms,
            unit_warning: unit.warning,
        })
    }
}

/// A row whose Doodson number is damaged must not pass for a line of the header.
fn is_row(line: &str) -> bool {
    let words = Vec::from_iter(line.split_whitespace());
    let is_number = |word: &&str| word.parse::<f64>().is_ok();
    match words[..] {
        [first, ..] if doodson(first).is_some() => true,
        [first, _, ref numbers @ ..] => {
            first.starts_with(|it: char| it.is_ascii_digit())
                && numbers.len() == 6
                && numbers.iter().all(is_number)
        }
        _ => false,
    }
}

fn doodson(word: &str) -> Option<u32> {
    let (before, after) = word.split_once('.')?;
    let well_formed = (2..=3).contains(&before.len()) && after.len() == 3;
    well_formed.then(|| format!("{before}{after}").parse().ok())?
}

fn read_term(line: NumberedLine<'_>) -> Result<OceanTideTerm> {
    let mut words = line.text.split_whitespace();
    let doodson = line.value(
        words.next(),
        "the Doodson number",
        "one like 255.555",
        doodson,
    )?;
    let degree = line.whole(words.nth(1), "the degree")?;
    let order = line.whole(words.next(), "the order")?;
    if degree > MAX_DEGREE || order > degree {
        let remedy = format!("give a degree up to {MAX_DEGREE}, and no higher an order");
        return Err(line.error(format!("it has degree {degree} and order {order}"), &remedy));
    }
    let mut next = |what| line.real(words.next(), what);
    let (prograde, retrograde) = ([next("C+")?, next("S+")?], [next("C-")?, next("S-")?]);
    if words.next().is_some() {
        let remedy = "give the file of Stokes coefficients (Cnm-Snm), not that of heights";
        return Err(line.error("it has more than eight columns", remedy));
    }
    Ok(OceanTideTerm {
        doodson,
        degree,
        order,
        prograde,
        retrograde,
    })
}
