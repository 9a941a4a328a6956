//! What tells one ensemble from another. Checkpoints store these numbers, so their recipe must not change.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use toml::Value;

use crate::error::Fault;

/// The 64-bit FNV-1a hash. It guards against mistakes, and not against forgery.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub struct Digest(pub u64);

impl Default for Digest {
    fn default() -> Self {
        Self(0xcbf2_9ce4_8422_2325)
    }
}

impl Digest {
    /// The digest of what it has seen, and then of these bytes.
    #[must_use]
    pub fn then(self, bytes: &[u8]) -> Self {
        let step = |hash: u64, byte: &u8| (hash ^ u64::from(*byte)).wrapping_mul(0x0100_0000_01b3);
        Self(bytes.iter().fold(self.0, step))
    }
}

impl Write for Digest {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        *self = self.then(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Digests that ignore comments, layout, the seed, `members`, and where the files lie.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Fingerprint {
    /// Of the keys and their values.
    pub scenario: Digest,
    /// Of the contents of the files.
    pub data: Digest,
    /// The files that the scenario names.
    pub files: Vec<PathBuf>,
}

impl Fingerprint {
    pub(super) fn of(text: &str, folder: &Path) -> Result<Self, Fault> {
        let parsed = crate::spelling::standard(text, false).parse::<toml::Table>();
        let mut root =
            parsed.map_err(|error| Fault::new(error.span(), error.message(), "write TOML"))?;
        if let Some(Value::Table(table)) = root.get_mut("ensemble") {
            table.retain(|key, _| key != "seed" && key != "members");
        }
        let mut fingerprint = Self::default();
        fingerprint.take("", &Value::Table(root), folder)?;
        Ok(fingerprint)
    }

    pub(super) fn note(&mut self, bytes: &[u8]) {
        self.scenario = self
            .scenario
            .then(&(bytes.len() as u64).to_le_bytes())
            .then(bytes);
    }

    fn take(&mut self, key: &str, value: &Value, folder: &Path) -> Result<(), Fault> {
        self.note(key.as_bytes());
        match value {
            Value::Table(table) => {
                let mut entries = Vec::from_iter(table);
                entries.sort_by_key(|(key, _)| *key);
                entries
                    .into_iter()
                    .try_for_each(|(key, value)| self.take(key, value, folder))?;
                self.note(b"}");
            }
            Value::Array(items) => {
                items
                    .iter()
                    .try_for_each(|item| self.take(key, item, folder))?;
                self.note(b"]");
            }
            Value::String(text) if let Some(path) = named_file(key, text, folder) => {
                let mut content = Digest::default();
                let copied = File::open(&path).and_then(|mut it| io::copy(&mut it, &mut content));
                let problem = |error| format!("cannot read {path:?}: {error}");
                copied.map_err(|error| Fault::new(None, problem(error), "make it readable"))?;
                self.data = self.data.then(&content.0.to_le_bytes());
                self.files.push(path);
            }
            Value::String(text) => self.note(text.as_bytes()),
            Value::Integer(number) => self.note(&(*number as f64).to_le_bytes()),
            Value::Float(number) => self.note(&number.to_le_bytes()),
            Value::Boolean(is_on) => self.note(&[u8::from(*is_on)]),
            Value::Datetime(date) => self.note(date.to_string().as_bytes()),
        }
        Ok(())
    }
}

/// The recipe of release 0.1 takes any text that names a file as that file, whatever the key's type.
fn named_file(key: &str, text: &str, folder: &Path) -> Option<PathBuf> {
    let path = folder.join(text);
    (!["name", "id"].contains(&key) && path.is_file()).then_some(path)
}
