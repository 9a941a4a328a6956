//! The fields of a record of a CRD file.

use hifitime::Epoch;
use orbitrace_environment::time::Scale;

use crate::clock::parse_reading;
use crate::numbered_line::NumberedLine;
use crate::{FormatError, Result};

/// A line, and its words after the record's type.
pub(super) struct Fields<'a> {
    pub line: NumberedLine<'a>,
    pub words: Vec<&'a str>,
}

impl Fields<'_> {
    pub fn real(&self, index: usize, what: &str) -> Result<f64> {
        self.line.real(self.words.get(index).copied(), what)
    }

    pub fn whole(&self, index: usize, what: &str) -> Result<usize> {
        self.line.whole(self.words.get(index).copied(), what)
    }

    pub fn within(&self, index: usize, what: &str, [least, most]: [f64; 2]) -> Result<f64> {
        let value = self.real(index, what)?;
        if !(least..=most).contains(&value) {
            let remedy = format!("give a value from {least} to {most}");
            return Err(self.line.error(format!("{what} is {value:?}"), &remedy));
        }
        Ok(value)
    }

    /// From six numbers, the year first.
    pub fn date(&self, first: usize) -> Result<Epoch> {
        let mut text = String::new();
        for (index, mark) in (first..).zip(["-", "-", "T", ":", ":", ""]) {
            text += &format!("{:02}{mark}", self.whole(index, "a part of the date")?);
        }
        let form = "write year, month, day, hour, minute and second";
        parse_reading(&text, Scale::Utc).map_err(|error| self.line.time_error(&error, form))
    }

    pub fn out_of_place(&self, problem: &str) -> FormatError {
        self.line.error(problem, "mend the file, or fetch it again")
    }
}
