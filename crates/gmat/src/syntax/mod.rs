//! From a script's text to its statements, and the pieces that every statement is made of.

mod lines;

pub(crate) use lines::read_statements;

/// Each character outside strings, with its offset and the depth of the brackets around it.
///
/// A quote that follows a name or a closing bracket is a transposition, and opens no string.
pub(crate) fn unquoted(text: &str) -> impl Iterator<Item = (usize, char, usize)> {
    let (mut depth, mut resume, mut after_operand) = (0_usize, 0, false);
    text.char_indices().filter_map(move |(offset, letter)| {
        if offset < resume {
            return None;
        }
        let opens = letter == '\'' && !after_operand;
        if let Some(length) = opens.then(|| text[offset + 1..].find('\'')).flatten() {
            resume = offset + length + 2;
            return None;
        }
        after_operand = letter.is_alphanumeric() || "_)]'".contains(letter);
        depth = depth.saturating_sub(usize::from(")]}".contains(letter)));
        let outside = depth;
        depth += usize::from("([{".contains(letter));
        Some((offset, letter, outside))
    })
}

/// The parts between the separators that are outside all brackets and strings, without empty ones.
fn split_where(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for (offset, letter, depth) in unquoted(text) {
        if depth == 0 && is_separator(letter) {
            parts.push(text[start..offset].trim());
            start = offset + letter.len_utf8();
        }
    }
    parts.push(text[start..].trim());
    parts.retain(|part| !part.is_empty());
    parts
}

pub(crate) fn split(text: &str, separator: char) -> Vec<&str> {
    split_where(text, |letter| letter == separator)
}

/// The items of a list that has commas or spaces between them.
pub(crate) fn items(text: &str) -> Vec<&str> {
    split_where(text, |letter| letter == ',' || letter.is_whitespace())
}

/// The two sides of an assignment.
pub(crate) fn sides(text: &str) -> Option<(&str, &str)> {
    let (offset, ..) = unquoted(text).find(|(_, letter, depth)| *letter == '=' && *depth == 0)?;
    Some((text[..offset].trim(), text[offset + 1..].trim()))
}

/// The name at the start, which may be empty, and the rest.
pub(crate) fn leading_name(text: &str) -> (&str, &str) {
    let rest = text.trim_start_matches(|it: char| it.is_ascii_alphanumeric() || "_.".contains(it));
    (&text[..text.len() - rest.len()], rest.trim_start())
}

/// What the bracket at the start holds, and the rest.
pub(crate) fn leading_group(text: &str, [open, close]: [char; 2]) -> Option<(&str, &str)> {
    text.strip_prefix(open)?;
    let (end, letter, _) = unquoted(text).skip(1).find(|(.., depth)| *depth == 0)?;
    (letter == close).then(|| (text[1..end].trim(), text[end + 1..].trim_start()))
}

pub(crate) fn quoted(text: &str) -> Option<&str> {
    text.strip_prefix('\'')?.strip_suffix('\'')
}

pub(crate) fn without_quotes(text: &str) -> &str {
    quoted(text).unwrap_or(text)
}

/// A command's text without the label that names it in GMAT's editor.
pub(crate) fn without_label(text: &str) -> &str {
    let label = text
        .strip_prefix('\'')
        .and_then(|rest| rest.split_once('\''));
    label.map_or(text, |(_, rest)| rest.trim_start())
}

/// Unlike `str::parse`, it takes neither `inf` nor `nan`, which are names.
pub(crate) fn number(text: &str) -> Option<f64> {
    let number = text
        .parse()
        .or_else(|_| text.replace(['D', 'd'], "e").parse());
    number.ok().filter(|number: &f64| number.is_finite())
}
