//! The first stage: from a scenario's text to its keys.

use std::cell::Cell;
use std::path::{Path, PathBuf};

use orbitrace_environment::nearest_word;
use orbitrace_formats::read_text;

use crate::Additions;
use crate::error::{Fault, ScenarioError};
use crate::keys::{Folder, Root};
use crate::spelling::standard;

const MAX_FILE_BYTES: u64 = 1 << 20;

pub(super) fn read_file(path: &Path) -> Result<String, ScenarioError> {
    read_text(path, MAX_FILE_BYTES).map_err(|error| {
        let problem = format!("cannot read the scenario: {error}");
        Fault::new(None, problem, "give the path of a TOML file")
            .in_file(&path.to_string_lossy(), "")
    })
}

thread_local! {
    static PARSE_COUNT: Cell<usize> = const { Cell::new(0) };
}

/// A scenario's keys, of which only the names and the types are checked.
#[doc(hidden)]
pub struct ParsedScenario {
    pub(crate) root: Root,
    /// As the user wrote it, for errors to quote.
    pub(crate) text: String,
    path: PathBuf,
}

impl ParsedScenario {
    /// Parses a text as if it were the file `path`, to which the paths in it are relative.
    pub fn new(text: &str, path: &Path, additions: &Additions) -> Result<Self, ScenarioError> {
        PARSE_COUNT.set(PARSE_COUNT.get() + 1);
        let strict = standard(text, additions.forces.is_empty());
        let mut root = parse(&strict).map_err(|it| it.in_file(&path.to_string_lossy(), text))?;
        (root.additions, root.folder) = (additions.clone(), Folder::of(path));
        // Only an ensemble reads this file, and no other command may replace it either.
        if let Some(key) =
            (root.ensemble.as_ref()).and_then(|it| it.get_ref().objects_file.as_ref())
        {
            root.folder.resolve(key);
        }
        Ok(Self {
            root,
            text: text.to_owned(),
            path: path.to_owned(),
        })
    }

    /// How many this thread has parsed. Only tests ask, to show that a command parses once.
    pub fn count_on_this_thread() -> usize {
        PARSE_COUNT.get()
    }

    /// Joins a fault of a later stage to the line that it is about.
    pub fn locate(&self, fault: Fault) -> ScenarioError {
        fault.in_file(&self.path.to_string_lossy(), &self.text)
    }
}

/// For a text that is not TOML, what its first line shows it to be instead.
fn other_kind(text: &str) -> Option<Fault> {
    let start = text.trim_start().to_lowercase();
    let (kind, remedy) = if start.starts_with('%') || start.starts_with("create ") {
        ("a GMAT script", "run it with: orbitrace gmat")
    } else if orbitrace_formats::begins_as_data(text) {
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
