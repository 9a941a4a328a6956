//! The data files that a script names.

use std::path::{Path, PathBuf};

use crate::error::{Checked, Problem, problem};

/// The places in which to look.
#[derive(Clone, Debug)]
pub(crate) struct DataFiles {
    pub script_folder: PathBuf,
    /// An installation of GMAT, with its `bin` and `data`.
    pub gmat_folder: Option<PathBuf>,
}

/// The last part of a path that was written on any system.
pub(crate) fn file_name(written: &str) -> &str {
    written.rsplit(['/', '\\']).next().unwrap_or(written)
}

impl DataFiles {
    pub fn check(&self) -> Checked<()> {
        match &self.gmat_folder {
            Some(folder) if !folder.join("data").is_dir() => Err(problem!(
                "{folder:?} has no folder named data; give the top folder of GMAT"
            )),
            _ => Ok(()),
        }
    }

    /// `shelf` is the folder within GMAT's `data` that holds files of this kind.
    pub fn find(&self, written: &str, shelf: &str) -> Option<PathBuf> {
        let (path, name) = (written.replace('\\', "/"), file_name(written));
        // GMAT's own samples lie beside its `bin` and `data`.
        let above = self.script_folder.join("..");
        let installed = |root: &Path| {
            [
                root.join("bin").join(&path),
                root.join("data").join(shelf).join(name),
            ]
        };
        [
            self.script_folder.join(&path),
            self.script_folder.join(name),
        ]
        .into_iter()
        .chain(
            self.gmat_folder
                .iter()
                .chain([&above])
                .flat_map(|root| installed(root)),
        )
        .find(|path| path.is_file())
    }

    /// A table's file, or `None` if it is GMAT's `stock` one, for which the built-in table serves.
    pub fn find_table(&self, written: &str, stock: &str, shelf: &str) -> Checked<Option<PathBuf>> {
        let written = Some(written).filter(|it| !it.is_empty()).unwrap_or(stock);
        match self.find(written, shelf) {
            None if file_name(written) != stock => Err(Self::missing(written)),
            found => Ok(found),
        }
    }

    pub fn missing(written: &str) -> Problem {
        problem!(
            "cannot find {written:?}; put it beside the script, or give GMAT's folder with --gmat-dir"
        )
    }
}
