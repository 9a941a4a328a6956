//! Comments, continuation lines and included files.

use std::path::Path;
use std::sync::Arc;

use orbitrace_formats::read_text;

use super::{leading_name, split, unquoted, without_label, without_quotes};
use crate::error::{Fault, Place, problem};

const MAX_SCRIPT_BYTES: u64 = 16 << 20;
/// This also ends a file that includes itself.
const MAX_FILES: usize = 100;

/// The statements of a script and of the files that it includes, in order.
pub(crate) fn read_statements(path: &Path, whole_file: &Place) -> Result<Vec<Place>, Fault> {
    let mut statements = Vec::new();
    read_into(&mut statements, path, whole_file, &mut 0)?;
    if statements.is_empty() {
        return Err(problem!("the file holds no statement; give a GMAT script").at(whole_file));
    }
    Ok(statements)
}

fn read_into(
    statements: &mut Vec<Place>,
    path: &Path,
    asked_by: &Place,
    files: &mut usize,
) -> Result<(), Fault> {
    *files += 1;
    if *files > MAX_FILES {
        let problem =
            problem!("over {MAX_FILES} files are included; check that none includes itself");
        return Err(problem.at(asked_by));
    }
    let text = read_text(path, MAX_SCRIPT_BYTES).map_err(|error| {
        problem!("cannot read {path:?}: {error}; give the path of a GMAT script").at(asked_by)
    })?;
    let file: Arc<str> = path.to_string_lossy().into();
    for (line, joined) in logical_lines(&text) {
        for statement in split(&joined, ';') {
            let place = Place {
                file: file.clone(),
                line,
                text: without_keyword(statement).into(),
            };
            match statement.split_at_checked("#Include".len()) {
                Some((word, name)) if word.eq_ignore_ascii_case("#Include") => {
                    let name = without_quotes(name.trim()).replace('\\', "/");
                    read_into(statements, &path.with_file_name(name), &place, files)?;
                }
                _ => statements.push(place),
            }
        }
    }
    Ok(())
}

/// Each line without its comment and joined to those that continue it, with its number.
fn logical_lines(text: &str) -> Vec<(usize, String)> {
    let (mut lines, mut continued) = (Vec::<(usize, String)>::new(), false);
    for (line, number) in text.lines().zip(1..) {
        let comment = unquoted(line).find(|(_, letter, _)| *letter == '%');
        let code = comment.map_or(line, |(offset, ..)| &line[..offset]).trim();
        let unfinished = code.strip_suffix("...");
        match lines.last_mut() {
            Some((_, joined)) if continued => joined.extend([" ", unfinished.unwrap_or(code)]),
            _ => lines.push((number, unfinished.unwrap_or(code).into())),
        }
        continued = unfinished.is_some();
    }
    lines
}

fn without_keyword(statement: &str) -> &str {
    match leading_name(statement) {
        (word, rest) if word.eq_ignore_ascii_case("GMAT") && !rest.starts_with(['=', '(']) => {
            without_label(rest)
        }
        _ => without_label(statement),
    }
}
