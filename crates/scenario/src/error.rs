use std::fmt;
use std::ops::Range;

use codespan_reporting::diagnostic::{Diagnostic, Label};
use codespan_reporting::files::SimpleFile;
use codespan_reporting::term;

/// A longer line is not quoted, since it would bury the message.
const MAX_QUOTED_BYTES: usize = 300;

/// A fault in a scenario. It displays as a message that quotes the line and gives the remedy.
#[derive(Clone, Debug)]
pub struct ScenarioError {
    problem: String,
    line: Option<usize>,
    rendered: String,
}

impl ScenarioError {
    /// What is wrong, without the place or the remedy.
    pub fn problem(&self) -> &str {
        &self.problem
    }

    /// The line at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

impl fmt::Display for ScenarioError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.rendered)
    }
}

impl std::error::Error for ScenarioError {}

/// A fault that has not yet been joined to the text of its file.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Fault {
    pub place: Option<Range<usize>>,
    pub problem: String,
    pub remedy: String,
}

impl Fault {
    pub fn new(
        place: impl Into<Option<Range<usize>>>,
        problem: impl Into<String>,
        remedy: impl Into<String>,
    ) -> Self {
        Self {
            place: place.into(),
            problem: problem.into(),
            remedy: remedy.into(),
        }
    }

    /// From a library's message, whose remedy follows its last semicolon, if it has one.
    pub fn from_message(
        place: impl Into<Option<Range<usize>>>,
        message: &str,
        otherwise: &str,
    ) -> Self {
        let (problem, remedy) = message.rsplit_once("; ").unwrap_or((message, otherwise));
        Self::new(place, problem, remedy)
    }

    pub fn in_file(self, name: &str, text: &str) -> ScenarioError {
        let Self {
            place,
            problem,
            remedy,
        } = self;
        let line = place.as_ref().map(|place| {
            1 + text
                .bytes()
                .take(place.start)
                .filter(|byte| *byte == b'\n')
                .count()
        });
        let quotable = |_: &Range<usize>| {
            let quoted = text.lines().nth(line.unwrap_or(1) - 1);
            quoted.is_none_or(|quoted| quoted.len() <= MAX_QUOTED_BYTES)
        };
        let quoted = place.filter(quotable).and_then(|place| {
            // A table's place runs over all its lines, and the first is enough.
            let first_line = text.get(place.clone())?.lines().next().unwrap_or_default();
            let diagnostic = Diagnostic::error()
                .with_message(&problem)
                .with_label(Label::primary(
                    (),
                    place.start..place.start + first_line.len(),
                ))
                .with_note(&remedy);
            let file = SimpleFile::new(name, text);
            let quoted =
                term::emit_into_string(&term::Config::default(), &file, &diagnostic).ok()?;
            Some(quoted.strip_prefix("error: ")?.trim_end().to_owned())
        });
        let rendered = quoted.unwrap_or_else(|| {
            let line = line.map(|line| format!(":{line}")).unwrap_or_default();
            format!("{problem}\n  ┌─ {name}{line}\n  = {remedy}")
        });
        // The file's text must not drive the user's terminal.
        let harmless = |letter: char| !letter.is_control() || letter == '\n';
        let rendered = rendered.replace(|letter| !harmless(letter), "\u{fffd}");
        ScenarioError {
            problem,
            line,
            rendered,
        }
    }
}
