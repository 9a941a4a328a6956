//! The items of a CCSDS message, which are the same in keyword–value notation and in XML.

use std::borrow::Cow;
use std::fmt::Display;

use hifitime::Epoch;
use orbitrace_environment::time::Scale;

use crate::clock::parse_reading;
use crate::keywords::STATE_KEYS;
use crate::numbered_line::NumberedLine;
use crate::text::quoted;
use crate::{FormatError, Result, TrajectoryFile};

/// The key of a line of bare numbers.
pub(crate) const ROW: &str = "";
/// The key that ends a state, a covariance or a manoeuvre in XML.
pub(crate) const BLOCK_END: &str = "/";

#[derive(Clone)]
pub(crate) struct Item<'a> {
    /// That of its line.
    pub number: usize,
    /// In capitals.
    pub key: String,
    /// A unit may follow in brackets.
    pub value: Cow<'a, str>,
}

/// The items of a message in either notation.
pub(crate) type Items<'a, 'b> = &'b mut dyn Iterator<Item = Result<Item<'a>>>;

/// The items of keyword–value notation, from a line onward.
pub(crate) fn items(text: &str, first: usize) -> impl Iterator<Item = Result<Item<'_>>> {
    let lines = NumberedLine::all(text).skip_while(move |line| line.number < first);
    lines.map(|NumberedLine { number, text }| {
        let text = text.trim();
        let is_comment = text
            .get(..7)
            .is_some_and(|it| it.eq_ignore_ascii_case("COMMENT"));
        let (key, value) = match text.split_once('=') {
            _ if is_comment => text.split_at(7),
            Some(pair) => pair,
            None if text.starts_with(char::is_alphabetic) => (text, ""),
            None => (ROW, text),
        };
        Ok(Item {
            number,
            key: key.trim().to_ascii_uppercase(),
            value: value.trim().into(),
        })
    })
}

impl Item<'_> {
    pub fn line(&self) -> NumberedLine<'static> {
        NumberedLine::at(self.number)
    }

    pub fn error(&self, problem: impl Display, remedy: &str) -> FormatError {
        self.line().error(problem, remedy)
    }

    pub fn unexpected(&self) -> FormatError {
        let text = if self.key == ROW {
            &*self.value
        } else {
            &self.key
        };
        self.error(
            format!("{} does not belong here", quoted(text)),
            "mend this line or those before it, or fetch the file again",
        )
    }

    pub fn warn_unknown(&self, file: &mut TrajectoryFile) {
        let (line, key) = (self.number, quoted(&self.key));
        file.warn(format!("line {line}: the unknown key {key} is ignored"));
    }

    /// A number, which may name no unit but the standard's.
    pub fn real(&self, unit: &str) -> Result<f64> {
        let (number, found) = self.value.split_once('[').unwrap_or((&self.value, ""));
        let found = found.trim_end_matches(']').trim();
        if !found.is_empty() && !unit.is_empty() && !found.eq_ignore_ascii_case(unit) {
            let problem = format!("{} is in {:?}", self.key, format!("{found:.20}"));
            return Err(self.error(problem, &format!("the standard allows only {unit}")));
        }
        self.line().real(Some(number), &self.key)
    }

    pub fn epoch(&self, scale: Scale) -> Result<Epoch> {
        epoch(self.line(), &self.value, scale)
    }
}

pub(crate) fn epoch(line: NumberedLine<'_>, text: &str, scale: Scale) -> Result<Epoch> {
    let remedy = "write it as 2024-03-01T00:00:00.000 or 2024-061T00:00:00.000";
    parse_reading(text, scale).map_err(|error| line.time_error(&error, remedy))
}

pub(crate) fn is_covariance_key(key: &str) -> bool {
    let is_axis = |it: &str| STATE_KEYS.contains(&it);
    let is_pair = |pair: &str| {
        let mut splits = pair.match_indices('_');
        splits.any(|(at, _)| is_axis(&pair[..at]) && is_axis(&pair[at + 1..]))
    };
    key == "COV_REF_FRAME" || key.strip_prefix('C').is_some_and(is_pair)
}

/// Items that belong together, such as the metadata or a state.
#[derive(Default)]
pub(crate) struct Block<'a> {
    pub items: Vec<Item<'a>>,
}

impl<'a> Block<'a> {
    /// No block of the standard has nearly so many.
    const MAX_ITEMS: usize = 200;

    pub fn add(&mut self, item: Item<'a>) -> Result<()> {
        if self.items.len() == Self::MAX_ITEMS {
            return Err(item.unexpected());
        }
        if let Some(first) = self.get(&item.key) {
            let problem = format!(
                "{:.40} was already given on line {}",
                item.key.escape_debug().to_string(),
                first.number
            );
            return Err(item.error(problem, "remove one of them"));
        }
        self.items.push(item);
        Ok(())
    }

    pub fn get(&self, key: &str) -> Option<&Item<'a>> {
        self.items.iter().find(|item| item.key == key)
    }

    /// Warns of each key that `is_known` does not accept.
    pub fn warn_unknown(&self, file: &mut TrajectoryFile, is_known: impl Fn(&str) -> bool) {
        let unknown = self.items.iter().filter(|item| !is_known(&item.key));
        unknown.for_each(|item| item.warn_unknown(file));
    }

    /// The line on which the block ends.
    pub fn line(&self) -> NumberedLine<'static> {
        NumberedLine::at(self.items.last().map_or(1, |item| item.number))
    }

    pub fn require(&self, key: &str) -> Result<&Item<'a>> {
        self.get(key).ok_or_else(|| {
            let problem = format!("{key} is missing from the block that ends here");
            self.line()
                .error(problem, "add it, or fetch the file again")
        })
    }

    pub fn state(&self) -> Result<[f64; 6]> {
        let mut state = [0.0; 6];
        for (index, key) in STATE_KEYS.into_iter().enumerate() {
            state[index] = self.require(key)?.real(["km", "km/s"][index / 3])?;
        }
        Ok(state)
    }

    pub fn matrix(&self) -> Result<[[f64; 6]; 6]> {
        let mut matrix = [[0.0; 6]; 6];
        for (key, row, column) in crate::keywords::covariance_keys() {
            let unit = ["km**2", "km**2/s", "km**2/s**2"][row / 3 + column / 3];
            matrix[row][column] = self.require(&key)?.real(unit)?;
            matrix[column][row] = matrix[row][column];
        }
        Ok(matrix)
    }
}
