use std::collections::HashSet;
use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::drafts;

/// A file that takes its name only once it is complete.
///
/// Until [`finish`](Self::finish), whatever has that name is untouched. Dropping it leaves nothing.
#[derive(Debug)]
#[doc(hidden)]
pub struct OutputFile {
    /// Apart from its path, since the library's errors would name that.
    draft: BufWriter<fs::File>,
    draft_path: DraftPath,
    path: PathBuf,
}

/// It comes and goes under the lock of the list of drafts, so that a signal misses none.
#[derive(Debug)]
struct DraftPath(Option<TempPath>);

impl DraftPath {
    fn create(folder: &Path) -> io::Result<(fs::File, Self)> {
        // The library's default would make the file private, and its errors name the draft.
        let open = |draft: &Path| {
            fs::OpenOptions::new()
                .write(true)
                .create_new(true)
                .open(draft)
        };
        let listed = drafts::listed();
        let (file, path) = tempfile::Builder::new()
            .prefix(".orbitrace-")
            .suffix(".tmp")
            .make_in(folder, open)?
            .into_parts();
        if let Some(mut listed) = listed {
            listed.insert(path.to_path_buf());
        }
        Ok((file, Self(Some(path))))
    }

    fn end(&mut self, action: impl FnOnce(TempPath) -> io::Result<()>) -> io::Result<()> {
        let Some(path) = self.0.take() else {
            return Ok(());
        };
        let mut listed = drafts::listed();
        if let Some(listed) = &mut listed {
            listed.remove(&*path);
        }
        action(path)
    }
}

impl Drop for DraftPath {
    fn drop(&mut self) {
        let _ = self.end(TempPath::close);
    }
}

impl OutputFile {
    /// The first of `outputs` that would replace one of `inputs`, or an output before it.
    pub fn first_clash<'a>(
        inputs: &[PathBuf],
        outputs: impl IntoIterator<Item = &'a PathBuf>,
    ) -> Option<&'a PathBuf> {
        let real = |path: &PathBuf| {
            let in_real_folder = || {
                Some(
                    fs::canonicalize(folder_of(path))
                        .ok()?
                        .join(path.file_name()?),
                )
            };
            let found = fs::canonicalize(path).ok().or_else(in_real_folder);
            found.unwrap_or_else(|| path.clone())
        };
        let mut taken: HashSet<_> = inputs.iter().map(real).collect();
        outputs.into_iter().find(|path| !taken.insert(real(path)))
    }

    /// Starts a draft beside `path`.
    pub fn create(path: &Path) -> io::Result<Self> {
        // Renaming onto a link would replace the link, and leave the file that it names stale.
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let existing = fs::metadata(&path).ok();
        if existing
            .as_ref()
            .is_some_and(|it| !it.is_file() || it.permissions().readonly())
        {
            return Err(io::Error::other(
                "it exists, and is not a file that can be written",
            ));
        }
        let (draft, draft_path) = DraftPath::create(folder_of(&path))?;
        if let Some(existing) = existing {
            draft.set_permissions(existing.permissions())?;
        }
        Ok(Self {
            draft: BufWriter::new(draft),
            draft_path,
            path,
        })
    }

    /// The folder of the file, which has room for scratch files of its size.
    pub fn folder(&self) -> &Path {
        folder_of(&self.path)
    }

    /// Gives the file its name.
    pub fn finish(mut self) -> io::Result<()> {
        drop(self.draft.into_inner()?);
        self.draft_path.end(|draft| Ok(draft.persist(self.path)?))
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

impl Write for OutputFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.draft.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.draft.flush()
    }
}
