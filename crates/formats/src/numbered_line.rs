//! A line of a file, which knows its number for errors.

use std::fmt::Display;

use orbitrace_environment::time::TimeError;

use crate::text::quoted;
use crate::{FormatError, Result};

pub(crate) const MEND: &str = "mend the line, or fetch the file again";

#[derive(Clone, Copy)]
pub(crate) struct NumberedLine<'a> {
    pub number: usize,
    pub text: &'a str,
}

impl<'a> NumberedLine<'a> {
    /// A line of which only the number is known.
    pub fn at(number: usize) -> Self {
        Self { number, text: "" }
    }

    /// The lines of a file that are not blank.
    pub fn all(text: &'a str) -> impl Iterator<Item = Self> {
        let lines = (1..).zip(text.lines());
        lines
            .map(|(number, text)| Self { number, text })
            .filter(|line| !line.text.trim().is_empty())
    }

    /// Whether its first letters are `mark`, in any letter case.
    pub fn begins_with(self, mark: &str) -> bool {
        let start = self.text.trim_start().get(..mark.len());
        start.is_some_and(|it| it.eq_ignore_ascii_case(mark))
    }

    /// Refuses a table that stops within its last row, where what is left of a number may still read.
    pub fn require_whole_end(text: &'a str) -> Result<()> {
        let rows = Self::all(text).fold([None; 2], |[_, last], line| [last, Some(line)]);
        let [Some(before), Some(last)] = rows else {
            return Ok(());
        };
        // Rows of one kind end in an exponent of the same length.
        let shape = |line: Self| {
            let word = line
                .text
                .split([' ', '\t', ','])
                .rfind(|word| !word.is_empty())
                .unwrap_or_default();
            let exponent = word.rfind(['e', 'E', 'd', 'D']).map(|at| word.len() - at);
            (
                line.text
                    .split_whitespace()
                    .next()
                    .map(|first| first.starts_with(char::is_alphabetic).then_some(first)),
                exponent,
            )
        };
        let ((kind, expected), (last_kind, found)) = (shape(before), shape(last));
        if !text.ends_with('\n') && kind == last_kind && found < expected {
            return Err(last.error(
                "the file ends within this row",
                "fetch it again, or end the row with a line break",
            ));
        }
        Ok(())
    }

    pub fn error(self, problem: impl Display, remedy: &str) -> FormatError {
        FormatError::Content(format!("line {}: {problem}; {remedy}", self.number))
    }

    /// The time's own remedy holds, unless it only shows the form of a scenario's epoch.
    pub fn time_error(self, error: &TimeError, form: &str) -> FormatError {
        let is_about_form = error.remedy.contains("write it as");
        let problem = error.problem.replace(char::is_control, " ");
        self.error(
            format_args!("{problem:.150}"),
            if is_about_form { form } else { &error.remedy },
        )
    }

    /// A finite number, whose exponent may be written with Fortran's D.
    pub fn real(self, word: Option<&str>, what: &str) -> Result<f64> {
        self.value(word, what, "a number", |word| {
            let value = word
                .parse()
                .or_else(|_| word.replace(['D', 'd'], "e").parse());
            value.ok().filter(|value: &f64| value.is_finite())
        })
    }

    pub fn whole(self, word: Option<&str>, what: &str) -> Result<usize> {
        self.value(word, what, "a whole number", |word| word.parse().ok())
    }

    pub fn value<T>(
        self,
        word: Option<&str>,
        what: &str,
        wanted: &str,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Result<T> {
        let Some(word) = word.map(str::trim) else {
            let remedy = "complete the line, or fetch the file again";
            return Err(self.error(format_args!("{what} is missing"), remedy));
        };
        parse(word).ok_or_else(|| {
            let problem = format!("{what} is {}", quoted(word));
            self.error(problem, &format!("write {wanted}"))
        })
    }
}
