//! Gathers and checks the rows of a gravity file, whatever its format.

use super::{GravityFile, TideSystem, Variation};
use crate::Result;
use crate::numbered_line::NumberedLine;

/// That of the largest published fields, which bounds the memory that a header can claim.
const MAX_DEGREE: usize = 5540;
/// A file of no more rows is taken to list only the terms that it needs.
const FEW_ROWS: usize = 100;

pub(super) struct Header {
    pub gm_km3_s2: f64,
    pub radius_km: f64,
    pub degree: usize,
    pub order: usize,
    pub normalised: bool,
    pub tide_system: Option<TideSystem>,
}

pub(super) struct Collector {
    header: Header,
    terms: Vec<Vec<Option<[f64; 2]>>>,
    variations: Vec<Variation>,
    rows: usize,
    highest_order: usize,
}

impl Collector {
    pub fn new(header: Header, line: NumberedLine<'_>) -> Result<Self> {
        let Header { degree, order, .. } = header;
        if header.gm_km3_s2 <= 0.0 || header.radius_km <= 0.0 {
            return Err(line.error("the header's GM or radius is not positive", "correct it"));
        }
        if degree > MAX_DEGREE || order > degree {
            let problem = format!("the header gives degree {degree} and order {order}");
            let remedy = format!("give a degree up to {MAX_DEGREE}, and no higher an order");
            return Err(line.error(problem, &remedy));
        }
        Ok(Self {
            header,
            terms: vec![Vec::new(); degree + 1],
            variations: Vec::new(),
            rows: 0,
            highest_order: 0,
        })
    }

    /// Reads the degree, the order, C and S from the next four words, and normalises them.
    pub fn read_term<'a>(
        &self,
        line: NumberedLine<'_>,
        words: &mut impl Iterator<Item = &'a str>,
    ) -> Result<(usize, usize, [f64; 2])> {
        let degree = line.whole(words.next(), "the degree")?;
        let order = line.whole(words.next(), "the order")?;
        if degree > self.header.degree || order > degree.min(self.header.order) {
            let problem = format!(
                "a field of degree {} and order {} has no term of degree {degree} and order {order}",
                self.header.degree, self.header.order
            );
            return Err(line.error(problem, "correct the line or the header"));
        }
        let cosine = line.real(words.next(), "C")?;
        let sine = match words.next() {
            None if order == 0 => 0.0,
            word => line.real(word, "S")?,
        };
        let mut pair = [cosine, sine];
        if !self.header.normalised {
            let norm = ((2 * degree + 1) * if order == 0 { 1 } else { 2 }) as f64;
            let factors = degree - order + 1..=degree + order;
            pair = pair.map(|value| {
                let raise = |value: f64, factor: usize| value * (factor as f64).sqrt();
                factors.clone().fold(value / norm.sqrt(), raise)
            });
        }
        if degree > 0 && pair.iter().any(|value| value.abs() >= 1.0) {
            let remedy = "correct the line, or the normalisation that the header states";
            return Err(line.error("a normalised coefficient is 1 or more", remedy));
        }
        Ok((degree, order, pair))
    }

    /// Reads a term as [`Self::read_term`] does, and keeps it.
    pub fn add_term<'a>(
        &mut self,
        line: NumberedLine<'_>,
        words: &mut impl Iterator<Item = &'a str>,
    ) -> Result<()> {
        let (degree, order, pair) = self.read_term(line, words)?;
        if degree == 0 && pair[0] != 1.0 {
            let remedy = "scale GM and the coefficients so that it is 1";
            return Err(line.error(format!("C00 is {}", pair[0]), remedy));
        }
        self.terms[degree].resize(degree + 1, None);
        if self.terms[degree][order].replace(pair).is_some() {
            let problem = format!("degree {degree} and order {order} is given twice");
            return Err(line.error(problem, "remove one of the two lines"));
        }
        self.rows += 1;
        self.highest_order = self.highest_order.max(order);
        Ok(())
    }

    pub fn term(&self, degree: usize, order: usize) -> Option<[f64; 2]> {
        *self.terms[degree].get(order)?
    }

    pub fn add_variation(&mut self, variation: Variation) {
        self.variations.push(variation);
    }

    pub fn finish(self) -> Result<GravityFile> {
        let (degree, order) = (self.header.degree, self.highest_order);
        // This term comes last, whether the rows are sorted by degree or by order.
        let has_last = self.terms[degree].get(order).is_some_and(Option::is_some);
        if self.terms[degree].is_empty() || (self.rows > FEW_ROWS && !has_last) {
            refuse!(
                "it ends before the term of degree {degree} and order {order}; \
                 fetch the whole file, or correct the degree in its header"
            );
        }
        // C21 and S21 are zero in a body's principal axes, and some files leave them out.
        let first_absent = |order: usize| {
            let mut terms = (order.max(2)..=degree).map(|degree| [degree, order]);
            terms.find(|it| *it != [2, 1] && self.term(it[0], order).is_none())
        };
        let orders = (0..=order).filter(|_| self.rows > FEW_ROWS);
        let first_absent_terms = orders.filter_map(first_absent).collect();
        let fill = |(degree, mut terms): (usize, Vec<Option<[f64; 2]>>)| {
            terms.resize(degree + 1, None);
            let absent = [f64::from(degree == 0), 0.0];
            terms
                .into_iter()
                .map(|term| term.unwrap_or(absent))
                .collect()
        };
        let coefficients = self.terms.into_iter().enumerate().map(fill).collect();
        Ok(GravityFile {
            order: if self.rows > FEW_ROWS {
                order
            } else {
                self.header.order
            },
            tide_system: self.header.tide_system,
            variations: self.variations,
            first_absent_terms,
            ..GravityFile::new(self.header.gm_km3_s2, self.header.radius_km, coefficients)
        })
    }
}
