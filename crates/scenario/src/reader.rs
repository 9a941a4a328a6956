//! Turns the values of keys into the library's types, and the library's errors into places.

use std::ops::Range;
use std::path::{Path, PathBuf};

use hifitime::{Duration, Epoch};
use orbitrace_dynamics::Error;
use orbitrace_environment::time::{self, Scale, TimeError};
use orbitrace_environment::{Body, nearest_word};
use orbitrace_formats::read_text;
use toml::Spanned;

use crate::Additions;
use crate::error::{Fault, ScenarioError};
use crate::keys::{Measure, Optional, Orbit, Root, Words};
use crate::spelling::standard;

const MAX_FILE_BYTES: u64 = 1 << 20;

pub(crate) fn read_file(path: &Path) -> Result<String, ScenarioError> {
    read_text(path, MAX_FILE_BYTES).map_err(|error| {
        let problem = format!("cannot read the scenario: {error}");
        Fault::new(None, problem, "give the path of a TOML file")
            .in_file(&path.to_string_lossy(), "")
    })
}

/// Gives `read` the keys and the folder of a scenario, and joins its fault to the text.
pub(crate) fn read_as<T>(
    text: &str,
    path: &Path,
    read: impl FnOnce(&Root, &Path) -> Result<T, Fault>,
) -> Result<T, ScenarioError> {
    read_with(text, path, &Additions::default(), read)
}

pub(crate) fn read_with<T>(
    text: &str,
    path: &Path,
    additions: &Additions,
    read: impl FnOnce(&Root, &Path) -> Result<T, Fault>,
) -> Result<T, ScenarioError> {
    let (strict, folder) = (
        standard(text, additions.forces.is_empty()),
        path.parent().unwrap_or(Path::new("")),
    );
    parse(&strict)
        .and_then(|mut root| {
            (root.additions, root.files) = (additions.clone(), vec![path.to_owned()]);
            if let Ok(table) = strict.parse() {
                add_files("", &toml::Value::Table(table), folder, &mut root.files);
            }
            read(&root, folder)
        })
        .map_err(|fault| fault.in_file(&path.to_string_lossy(), text))
}

/// The file that a key's text names. Any key may come to take a path, so every text is tried as one.
pub(crate) fn named_file(key: &str, text: &str, folder: &Path) -> Option<PathBuf> {
    let path = folder.join(text);
    (!["name", "id"].contains(&key) && path.is_file()).then_some(path)
}

fn add_files(key: &str, value: &toml::Value, folder: &Path, files: &mut Vec<PathBuf>) {
    match value {
        toml::Value::String(text) => files.extend(named_file(key, text, folder)),
        toml::Value::Array(items) => {
            for item in items {
                add_files(key, item, folder, files);
            }
        }
        toml::Value::Table(table) => {
            for (key, value) in table {
                add_files(key, value, folder, files);
            }
        }
        _ => {}
    }
}

/// For a text that is not TOML, what its first line shows it to be instead.
fn other_kind(text: &str) -> Option<Fault> {
    let text = text.trim_start().to_lowercase();
    let starts = |marks: &[&str]| marks.iter().any(|mark| text.starts_with(mark));
    let (kind, remedy) = if starts(&["%", "create "]) {
        ("a GMAT script", "run it with: orbitrace gmat")
    } else if starts(&[
        "ccsds_",
        "<",
        "stk.v.",
        "epoch,",
        "elapsed_s,",
        "#cp2",
        "#cv2",
        "#dp2",
        "#dv2",
        "h1 ",
    ]) {
        (
            "a trajectory or tracking data",
            "give the scenario first; to start from a trajectory, name it as file in [orbit]",
        )
    } else {
        return None;
    };
    Some(Fault::new(
        0..0,
        format!("this is {kind}, not a scenario"),
        remedy,
    ))
}

fn parse(text: &str) -> Result<Root, Fault> {
    toml::from_str(text).map_err(|error: toml::de::Error| {
        // serde gives an unknown key and the known ones only as text, each between backquotes.
        let unknown = error.message().strip_prefix("unknown field `");
        match unknown.and_then(|rest| rest.rsplit_once("`, expected")) {
            Some((key, known)) => {
                let known: Vec<&str> = known.split('`').skip(1).step_by(2).collect();
                Fault::new(
                    error.span(),
                    format!("unknown key {key:?}"),
                    key_remedy(key, &known),
                )
            }
            None => other_kind(text).unwrap_or_else(|| syntax_fault(text, &error)),
        }
    })
}

fn key_remedy(key: &str, known: &[&str]) -> String {
    let Some(nearest) = nearest_word(key, known.iter().copied()) else {
        return format!("the keys here are {}", known.join(", "));
    };
    let has_unit = ["_km", "_km_s", "_deg", "_kg", "_m2"]
        .iter()
        .any(|unit| nearest.ends_with(unit));
    if has_unit && nearest.split('_').next() == key.split('_').next() {
        return format!(
            "did you mean {nearest}? A key carries its unit, and the value must be in it"
        );
    }
    format!("did you mean {nearest}?")
}

fn syntax_fault(text: &str, error: &toml::de::Error) -> Fault {
    let plain_words = [
        ("f64", "a number"),
        ("a sequence", "a list in [ ]"),
        ("usize", "a whole number"),
        ("u32", "a whole number"),
        ("u64", "a whole number"),
    ];
    let problem = plain_words
        .iter()
        .fold(error.message().to_owned(), |problem, (jargon, plain)| {
            problem.replace(jargon, plain)
        });
    let before = error
        .span()
        .and_then(|place| text.get(..place.start))
        .unwrap_or_default();
    let line = text[before.rfind('\n').map_or(0, |end| end + 1)..]
        .split(['\n', '#'])
        .next();
    let remedy = match line.and_then(|line| line.chars().find(|letter| !letter.is_ascii() || "`\\".contains(*letter))) {
        Some('`') => "remove the ``` lines that came with a copied example".to_owned(),
        Some('\\') => "write / in a path, or put text with a \\ in 'single quotes'".to_owned(),
        Some(letter) => format!(
            "the line has the character U+{:04X}; retype it with plain spaces, signs and straight quotes",
            u32::from(letter)
        ),
        None if problem.starts_with("invalid value") => "give a value in the range of this key".to_owned(),
        None => "in TOML, text goes in quotes and numbers do not: write duration = \"90 min\" and mass_kg = 500.0".to_owned(),
    };
    Fault::new(error.span(), problem, remedy)
}

/// The value of a key that must be there. `table` is the place of the table that lacks it.
pub(crate) fn required<'a, T>(
    value: &'a Optional<T>,
    table: impl Into<Option<Range<usize>>>,
    key: &str,
    example: &str,
) -> Result<&'a Spanned<T>, Fault> {
    let missing = || Fault::new(table, format!("{key} is missing"), format!("add {example}"));
    value.as_ref().ok_or_else(missing)
}

/// The option that a word names, in any letter case.
pub(crate) fn choice<T: Copy>(
    word: &Spanned<String>,
    what: &str,
    options: &[(&str, T)],
) -> Result<T, Fault> {
    let text = word.get_ref().trim();
    let found = options
        .iter()
        .find(|(name, _)| name.eq_ignore_ascii_case(text));
    found.map(|(_, option)| *option).ok_or_else(|| {
        let names: Vec<&str> = options.iter().map(|(name, _)| *name).collect();
        let guess = nearest_word(text, names.iter().copied());
        let guess = guess.map_or("the".into(), |name| format!("did you mean \"{name}\"? The"));
        let remedy = format!("{guess} choices are {}", names.join(", "));
        Fault::new(word.span(), format!("unknown {what} {text:?}"), remedy)
    })
}

pub(crate) fn body(name: &Spanned<String>) -> Result<Body, Fault> {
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
pub(crate) fn distinct<T: PartialEq>(
    words: &Words,
    read: impl Fn(&Spanned<String>) -> Result<T, Fault>,
) -> Result<Vec<T>, Fault> {
    let mut items = Vec::new();
    for word in words.iter().flat_map(Spanned::get_ref) {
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
    Places::within(value.span()).require(what, length_s, length_s > 0.0, "a time above zero")?;
    Ok(interval)
}

/// Where each key stands, by the name of the library's field that it fills.
#[derive(Default)]
pub(crate) struct Places {
    keys: Vec<(&'static str, Range<usize>)>,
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

    pub fn note<T>(&mut self, field: &'static str, value: &Spanned<T>) {
        self.keys.push((field, value.span()));
    }

    /// Notes the place of a key that may be absent, and gives its value.
    pub fn take<T: Copy>(&mut self, field: &'static str, value: &Optional<T>) -> Option<T> {
        let value = value.as_ref()?;
        self.note(field, value);
        Some(*value.get_ref())
    }

    /// Notes the place of a number that must be there, and gives it.
    pub fn number(&mut self, key: &'static str, value: &Optional<f64>) -> Result<f64, Fault> {
        let value = required(value, self.table.clone(), key, "it to this table")?;
        self.note(key, value);
        Ok(*value.get_ref())
    }

    /// The same for a list of three.
    pub fn vector(
        &mut self,
        key: &'static str,
        value: &Optional<Vec<f64>>,
    ) -> Result<[f64; 3], Fault> {
        let value = required(
            value,
            self.table.clone(),
            key,
            &format!("{key} = [x, y, z]"),
        )?;
        self.note(key, value);
        vector(key, value)
    }

    /// [`Error::require`], at the key's place.
    pub fn require(
        &self,
        key: &'static str,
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
