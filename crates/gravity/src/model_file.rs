//! How the file of a model appears in reports and errors.

use std::path::Path;

use orbitrace_dynamics::Error;
use orbitrace_formats::FormatError;

pub(crate) fn name(path: &Path) -> String {
    let name = path.file_name().unwrap_or(path.as_os_str());
    name.to_string_lossy().into_owned()
}

pub(crate) fn unreadable(key: &'static str, path: &Path, error: &FormatError) -> Error {
    let message = error.to_string();
    let (problem, remedy) = message
        .rsplit_once("; ")
        .unwrap_or((&message, "check the path"));
    Error::input(
        key,
        format!("cannot read {}: {problem}", path.display()),
        remedy,
    )
}
