//! The one folder in which a script may write.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use orbitrace_formats::OutputFile;

use crate::error::{Checked, Place, problem, refuse};
use crate::model::file_name;

/// Each is open until the run ends.
const MAX_FILES: usize = 200;

pub(crate) struct Folder {
    root: PathBuf,
    replaces: bool,
    /// The script and the files that it includes.
    scripts: BTreeSet<PathBuf>,
    drafts: BTreeMap<PathBuf, OutputFile>,
    /// The names that would have led outside, and were cut to their last part.
    pub moved: BTreeMap<String, PathBuf>,
}

impl Folder {
    pub fn new(root: &Path, replaces: bool, statements: &[Place]) -> Self {
        let names = BTreeSet::from_iter(statements.iter().map(|it| &*it.file));
        Self {
            root: root.into(),
            replaces,
            scripts: names.into_iter().flat_map(fs::canonicalize).collect(),
            drafts: BTreeMap::new(),
            moved: BTreeMap::new(),
        }
    }

    /// Where a file goes that the script names so. Nothing is created.
    pub fn path(&mut self, written: &str) -> Checked<PathBuf> {
        let name = file_name(written);
        if matches!(name.trim(), "" | "." | "..")
            || name.contains(':')
            || written.contains(char::is_control)
        {
            refuse!("{written:?} names no file; give a plain name");
        }
        let parts: Vec<_> = written
            .split(['/', '\\'])
            .filter(|part| *part != ".")
            .collect();
        let mut path = self.root.join(name);
        if parts
            .iter()
            .any(|part| matches!(*part, "" | "..") || part.contains(':'))
        {
            self.moved.insert(written.into(), path.clone());
        } else {
            path = self.root.join(PathBuf::from_iter(parts));
        }
        let is_link = |path: &Path| path.symlink_metadata().is_ok_and(|it| it.is_symlink());
        if let Some(link) = path
            .ancestors()
            .take_while(|it| *it != self.root)
            .find(|it| is_link(it))
        {
            refuse!(
                "{link:?} is a link, which may lead out of the output folder; remove it, or give another folder"
            );
        }
        if fs::canonicalize(&path).is_ok_and(|real| self.scripts.contains(&real)) {
            refuse!("{written:?} is the script itself; give another name");
        }
        if !self.replaces && path.exists() {
            refuse!(
                "{path:?} exists, and may be GMAT's own; give --out-dir, in which files are replaced"
            );
        }
        let is_nested = |other: &PathBuf| {
            *other != path && (other.starts_with(&path) || path.starts_with(other))
        };
        if path.is_dir()
            || path.ancestors().skip(1).any(Path::is_file)
            || self.drafts.keys().any(is_nested)
        {
            refuse!("{path:?} would make one name both a file and a folder; give another name");
        }
        Ok(path)
    }

    /// A file's draft. A new one starts with what the file held, if it `appends`.
    pub fn draft(&mut self, path: &Path, appends: bool) -> Checked<&mut OutputFile> {
        let is_full = self.drafts.len() == MAX_FILES;
        let create = || -> io::Result<OutputFile> {
            path.parent().map_or(Ok(()), fs::create_dir_all)?;
            let mut draft = OutputFile::create(path)?;
            if appends && path.exists() {
                io::copy(&mut File::open(path)?, &mut draft)?;
            }
            Ok(draft)
        };
        Ok(match self.drafts.entry(path.into()) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(_) if is_full => {
                refuse!("the script writes over {MAX_FILES} files; write fewer")
            }
            Entry::Vacant(entry) => {
                entry.insert(create().map_err(|error| unwritable(path, &error))?)
            }
        })
    }

    pub fn write(&mut self, path: &Path, text: &str, appends: bool) -> Checked<()> {
        let outcome = self.draft(path, appends)?.write_all(text.as_bytes());
        outcome.map_err(|error| unwritable(path, &error))
    }

    /// Gives the drafts their names.
    pub fn finish(mut self) -> Checked<Vec<PathBuf>> {
        // A full disk must show before any file is replaced.
        for (path, draft) in &mut self.drafts {
            draft.flush().map_err(|error| unwritable(path, &error))?;
        }
        let finish = |(path, draft): (PathBuf, OutputFile)| {
            draft.finish().map_err(|error| unwritable(&path, &error))?;
            Ok(path)
        };
        self.drafts.into_iter().map(finish).collect()
    }
}

pub(super) fn unwritable(path: &Path, error: &dyn std::error::Error) -> crate::error::Problem {
    problem!("cannot write {path:?}: {error}")
}
