//! A line of a table of coefficients, which knows its number for errors.

use std::fmt::Display;

use crate::FormatError;

#[derive(Clone, Copy)]
pub(crate) struct NumberedLine<'a> {
    pub number: usize,
    pub text: &'a str,
}

impl<'a> NumberedLine<'a> {
    /// The lines of a file that are not blank.
    pub fn all(text: &'a str) -> impl Iterator<Item = Self> {
        let lines = (1..).zip(text.lines());
        lines
            .map(|(number, text)| Self { number, text })
            .filter(|line| !line.text.trim().is_empty())
    }

    pub fn error(self, problem: impl Display, remedy: &str) -> FormatError {
        FormatError::Content(format!("line {}: {problem}; {remedy}", self.number))
    }

    /// A finite number, whose exponent may be written with Fortran's D.
    pub fn real(self, word: Option<&str>, what: &str) -> Result<f64, FormatError> {
        self.value(word, what, "a number", |word| {
            let value = word
                .parse()
                .or_else(|_| word.replace(['D', 'd'], "e").parse());
            value.ok().filter(|value: &f64| value.is_finite())
        })
    }

    pub fn whole(self, word: Option<&str>, what: &str) -> Result<usize, FormatError> {
        self.value(word, what, "a whole number", |word| word.parse().ok())
    }

    pub fn value<T>(
        self,
        word: Option<&str>,
        what: &str,
        wanted: &str,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Result<T, FormatError> {
        let Some(word) = word.map(str::trim) else {
            let remedy = "complete the line, or fetch the file again";
            return Err(self.error(format_args!("{what} is missing"), remedy));
        };
        parse(word).ok_or_else(|| {
            let quoted: String = word.chars().take(40).collect();
            self.error(
                format_args!("{what} is {quoted:?}"),
                &format!("write {wanted}"),
            )
        })
    }
}
