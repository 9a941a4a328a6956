//! Turns the values of keys into the library's types, and the library's errors into places.

use std::fmt::Debug;
use std::ops::Range;

use hifitime::{Duration, Epoch};
use orbitrace_dynamics::Error;
use orbitrace_environment::Body;
use orbitrace_environment::time::{self, Scale, TimeError};
use toml::Spanned;

use crate::error::Fault;
use crate::keys::{Choice, Key, List, Measure, Optional, Orbit, Vector};

/// The value of a key that must be there. `table` is the place of the table that lacks it.
pub(crate) fn required<'a, T, S>(
    value: &'a Optional<T, S>,
    table: impl Into<Option<Range<usize>>>,
    key: &str,
    example: &str,
) -> Result<&'a Key<T, S>, Fault> {
    let missing = || Fault::new(table, format!("{key} is missing"), format!("add {example}"));
    value.as_ref().ok_or_else(missing)
}

pub(crate) fn body(name: &Choice<Body>) -> Result<Body, Fault> {
    let parsed = name.get_ref().parse::<Body>();
    parsed.map_err(|error| Fault::new(name.span(), error.to_string(), error.remedy()))
}

/// The central body, which is the Earth unless `[orbit]` names another.
pub(crate) fn center(orbit: Option<&Orbit>) -> Result<Body, Fault> {
    let name = orbit.and_then(|keys| keys.center.as_ref());
    name.map_or(Ok(Body::Earth), body)
}

pub(crate) fn vector(key: &str, value: &Spanned<Vec<f64>>) -> Result<[f64; 3], Fault> {
    value.get_ref().as_slice().try_into().map_err(|_| {
        let problem = format!("{key} has {} numbers", value.get_ref().len());
        Fault::new(value.span(), problem, "give three: [x, y, z]")
    })
}

/// A list in which nothing may stand twice.
pub(crate) fn distinct<T: PartialEq, Word: Debug, S>(
    words: &List<Key<Word, S>>,
    read: impl Fn(&Key<Word, S>) -> Result<T, Fault>,
) -> Result<Vec<T>, Fault> {
    let mut items = Vec::new();
    for word in words.iter().flat_map(|it| it.get_ref()) {
        let item = read(word)?;
        if items.contains(&item) {
            let problem = format!("{:?} is listed twice", word.get_ref());
            return Err(Fault::new(word.span(), problem, "remove one of them"));
        }
        items.push(item);
    }
    Ok(items)
}

fn measure<T>(value: &Measure, read: fn(&str) -> Result<T, TimeError>) -> Result<T, Fault> {
    let text = match value.get_ref() {
        toml::Value::String(text) => text.clone(),
        toml::Value::Datetime(datetime) => datetime.to_string(),
        other => other.to_string(),
    };
    read(&text).map_err(|error| Fault::new(value.span(), error.problem, error.remedy))
}

pub(crate) fn epoch(value: &Measure) -> Result<(Epoch, Scale), Fault> {
    measure(value, time::parse_epoch)
}

pub(crate) fn duration(value: &Measure) -> Result<Duration, Fault> {
    measure(value, time::parse_duration)
}

/// A time above zero.
pub(crate) fn interval(what: &'static str, value: &Measure) -> Result<Duration, Fault> {
    let interval = duration(value)?;
    let length_s = time::seconds_of(interval);
    Places::within(value.span()).positive(what, length_s, "a time above zero")?;
    Ok(interval)
}

/// The name of a field of the library, as its errors give it.
type Field = &'static str;

/// Where each key stands, by the name of the library's field that it fills.
#[derive(Default)]
#[doc(hidden)]
pub struct Places {
    keys: Vec<(Field, Range<usize>)>,
    table: Option<Range<usize>>,
}

impl Places {
    /// For the keys of one table, which is blamed where no key is.
    pub fn within(table: impl Into<Option<Range<usize>>>) -> Self {
        Self {
            keys: Vec::new(),
            table: table.into(),
        }
    }

    pub(crate) fn note<T>(&mut self, field: Field, value: &Spanned<T>) {
        self.keys.push((field, value.span()));
    }

    /// Notes the place of a key that may be absent, and gives its value.
    pub(crate) fn take<T: Copy>(&mut self, field: Field, value: &Optional<T>) -> Option<T> {
        let value = value.as_ref()?;
        self.note(field, value);
        Some(*value.get_ref())
    }

    /// Notes the place of a key that must be there, and gives it.
    pub(crate) fn required<'a, T, S>(
        &mut self,
        key: Field,
        value: &'a Optional<T, S>,
        example: &str,
    ) -> Result<&'a Key<T, S>, Fault> {
        required(value, self.table.clone(), key, example).inspect(|it| self.note(key, it))
    }

    /// The same for a number.
    pub(crate) fn number(&mut self, key: Field, value: &Optional<f64>) -> Result<f64, Fault> {
        Ok(*self.required(key, value, "it to this table")?.get_ref())
    }

    /// The same for a list of three.
    pub(crate) fn vector(&mut self, key: Field, value: &Vector) -> Result<[f64; 3], Fault> {
        let example = format!("{key} = [x, y, z]");
        vector(key, self.required(key, value, &example)?)
    }

    /// Gives the value, if it is above zero.
    pub fn positive(&self, key: Field, value: f64, wanted: &str) -> Result<f64, Fault> {
        Error::require_positive(key, value, wanted).map_err(|error| self.fault(error))?;
        Ok(value)
    }

    /// [`Error::require`], at the key's place.
    pub fn require(
        &self,
        key: Field,
        value: f64,
        allowed: bool,
        wanted: &str,
    ) -> Result<(), Fault> {
        Error::require(key, value, allowed, wanted).map_err(|error| self.fault(error))
    }

    pub fn of(&self, field: &str) -> Option<Range<usize>> {
        let found = self.keys.iter().find(|(name, _)| *name == field);
        found.map(|(_, place)| place.clone()).or(self.table.clone())
    }

    pub fn fault(&self, error: Error) -> Fault {
        let field = match error {
            Error::Input {
                field,
                problem,
                remedy,
                ..
            } => {
                return Fault::new(self.of(field), problem, remedy);
            }
            Error::Ephemeris(_) if self.of("spk").is_some() => "spk",
            Error::Ephemeris(_) => "epoch",
            _ => "",
        };
        Fault::from_message(
            self.of(field),
            &error.to_string(),
            "check the values that it depends on",
        )
    }
}
