//! What goes wrong with a script, and where.

use std::fmt;
use std::sync::Arc;

/// A longer statement is cut, since it would bury the message.
const MAX_QUOTE_CHARS: usize = 100;

/// What is wrong and, after a semicolon, what to do about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Problem(pub String);

pub(crate) type Checked<T> = Result<T, Problem>;

impl<E: std::error::Error> From<E> for Problem {
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}

impl Problem {
    pub fn at(self, place: &Place) -> Fault {
        Fault {
            place: place.clone(),
            message: self.0,
        }
    }
}

macro_rules! problem {
    ($($words:tt)*) => { $crate::error::Problem(format!($($words)*)) };
}

macro_rules! refuse {
    ($($words:tt)*) => { return Err($crate::error::problem!($($words)*).into()) };
}

pub(crate) use {problem, refuse};

/// The remedy for a word that is none of `known`.
pub(crate) fn suggestion<'a>(
    word: &str,
    known: impl IntoIterator<Item = &'a str>,
    otherwise: &str,
) -> String {
    orbitrace_environment::nearest_word(word, known).map_or(otherwise.into(), |nearest| {
        format!("did you mean {nearest}?")
    })
}

/// A statement of a script. Line 0 stands for the whole file.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    pub file: Arc<str>,
    pub line: usize,
    pub text: Arc<str>,
}

/// A line of a script that cannot be run.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fault {
    place: Place,
    message: String,
}

impl Fault {
    /// The line, counted from 1, unless the fault is the whole file's.
    pub fn line(&self) -> Option<usize> {
        Some(self.place.line).filter(|line| *line > 0)
    }

    /// The cause and the remedy.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (file, message) = (harmless(&self.place.file), harmless(&self.message));
        let Some(line) = self.line() else {
            return write!(formatter, "{file}: {message}");
        };
        let text = harmless(&self.place.text);
        let cut = if text.chars().count() > MAX_QUOTE_CHARS {
            "…"
        } else {
            ""
        };
        write!(
            formatter,
            "{file}:{line}: {message}\n{line:>6} │ {text:.MAX_QUOTE_CHARS$}{cut}"
        )
    }
}

/// A script's text must not drive the user's terminal.
pub(crate) fn harmless(text: &str) -> String {
    text.replace('\t', " ")
        .replace(char::is_control, "\u{fffd}")
}

/// Why a script did not run to its end. No file has been written.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum ScriptError {
    /// It was refused before the run, for all of these lines.
    Refused(Vec<Fault>),
    /// This command failed.
    Failed(Fault),
}

impl ScriptError {
    /// Each line is named once, in the order of the file.
    pub(crate) fn refused(mut faults: Vec<Fault>) -> Self {
        faults.sort_by(|first, second| first.place.cmp(&second.place));
        faults.dedup_by(|later, earlier| later.place == earlier.place && later.line().is_some());
        Self::Refused(faults)
    }
}

impl fmt::Display for ScriptError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Failed(fault) => fault.fmt(formatter),
            Self::Refused(faults) if faults.len() == 1 => faults[0].fmt(formatter),
            Self::Refused(faults) => {
                write!(
                    formatter,
                    "the script was not run, because of {} lines",
                    faults.len()
                )?;
                faults
                    .iter()
                    .try_for_each(|fault| write!(formatter, "\n{fault}"))
            }
        }
    }
}

impl std::error::Error for ScriptError {}
