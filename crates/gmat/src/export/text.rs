//! Names and numbers in the forms that a script can hold.
//!
//! GMAT refuses a script that is not ASCII, has no escape for a quote, and takes `...` to join lines.
//! So text from the user goes only into comments, or is checked or respelled first.

use std::path::Path;

use orbitrace_environment::Body;

pub(super) use crate::resource::body_name;

const COMMENT_WIDTH: usize = 100;
/// Leaves room for an ending within the 255 bytes that file systems allow.
const MAX_STEM_BYTES: usize = 200;

pub(super) fn body_list(bodies: &[Body]) -> String {
    let names: Vec<_> = bodies.iter().map(|body| body_name(*body)).collect();
    format!("{{{}}}", names.join(", "))
}

/// Whole lines of comment, whatever `text` holds.
pub(super) fn comment(text: &str) -> String {
    let escape = |letter: char| match letter {
        ' '..='~' => letter.to_string(),
        _ => letter.escape_default().to_string(),
    };
    let plain: String = text.chars().map(escape).collect();
    let mut comment = String::from("%");
    let mut line_start = 0;
    for (index, word) in plain.replace("..", ".\\u{2e}").split(' ').enumerate() {
        if index > 0 && comment.len() - line_start + word.len() >= COMMENT_WIDTH {
            line_start = comment.len() + 1;
            comment += "\n%  ";
        }
        comment += " ";
        comment += word;
    }
    comment + "\n"
}

/// Whether `text` can stand between quotes as it is.
pub(super) fn is_quotable(text: &str) -> bool {
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "-_ ".contains(letter);
    !text.trim().is_empty() && text.chars().all(is_plain)
}

/// Other letters become their code points, so that different stems stay different.
pub(super) fn file_stem(stem: &str) -> String {
    let spell = |letter: char| match letter {
        'a'..='z' | 'A'..='Z' | '0'..='9' | '-' | '_' => letter.to_string(),
        _ => format!("_{:x}_", u32::from(letter)),
    };
    let mut plain: String = stem.chars().map(spell).collect();
    plain.truncate(MAX_STEM_BYTES);
    if plain.is_empty() { "_".into() } else { plain }
}

/// GMAT takes `./` from the script's folder, and would send a bare name to its own output folder.
pub(super) fn beside_script(name: &str) -> String {
    format!("'./{name}'")
}

pub(super) fn quoted_path(path: &Path) -> Option<String> {
    let is_plain = |letter: char| (' '..='~').contains(&letter) && letter != '\'';
    let text = path
        .to_str()
        .filter(|it| it.chars().all(is_plain) && !it.contains("..."))?;
    Some(format!("'{text}'"))
}

/// A time that is not negative, in seconds, exactly.
pub(super) fn seconds(microseconds: i128) -> String {
    let text = format!(
        "{}.{:06}",
        microseconds / 1_000_000,
        microseconds % 1_000_000
    );
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}
