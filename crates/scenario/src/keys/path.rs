//! Keys that name a file.

use std::cell::RefCell;
use std::fmt;
use std::path::{Path, PathBuf};

use schemars::JsonSchema;
use serde::Deserialize;
use toml::Spanned;

use crate::error::Fault;

/// A path from the scenario's folder. [`Folder::resolve`] gives the one to open.
#[derive(Deserialize, JsonSchema)]
#[serde(transparent)]
pub struct RelativePath(String);

impl RelativePath {
    /// For a key that may hold a built-in name instead.
    pub fn as_written(&self) -> &str {
        &self.0
    }
}

impl fmt::Debug for RelativePath {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// A scenario's folder. It lists each file that a key has led to, so that no output replaces one.
#[derive(Default)]
pub struct Folder {
    pub path: PathBuf,
    pub files: RefCell<Vec<PathBuf>>,
}

impl Folder {
    pub fn of(scenario: &Path) -> Self {
        Self {
            path: scenario.parent().unwrap_or(Path::new("")).to_owned(),
            files: RefCell::new(vec![scenario.to_owned()]),
        }
    }

    pub fn resolve(&self, key: &Spanned<RelativePath>) -> PathBuf {
        let path = self.path.join(&key.get_ref().0);
        self.files.borrow_mut().push(path.clone());
        path
    }

    /// Reads the file of a key. `remedy` serves for an error that has none of its own.
    pub fn read<T, E: fmt::Display>(
        &self,
        key: &Spanned<RelativePath>,
        remedy: &str,
        read: impl FnOnce(&Path) -> Result<T, E>,
    ) -> Result<T, Fault> {
        let path = self.resolve(key);
        read(&path).map_err(|error| {
            let message = format!("cannot read {path:?}: {error}");
            Fault::from_message(key.span(), &message, remedy)
        })
    }
}
