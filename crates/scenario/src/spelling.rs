//! Keys in another letter case and Fortran's exponents, which TOML itself does not allow.

use std::borrow::Cow;

use toml_parser::Source;
use toml_parser::lexer::TokenKind;

/// The tables whose keys are the user's own names.
const NAMED: [[&str; 2]; 2] = [["tracking", "bias"], ["fit", "objects"]];

/// The tables whose keys are parameters.
const OF_PARAMETERS: [[&str; 2]; 5] = [
    ["covariance", "parameter_sigmas"],
    ["ensemble", "random"],
    ["ensemble", "sweep"],
    ["fit", "piecewise"],
    ["fit", "walk"],
];
/// Any other key of an ensemble's object is a parameter.
const OBJECT_KEYS: [&str; 5] = ["name", "id", "tle", "position_km", "velocity_km_s"];

/// Where a token stands in the document.
#[derive(Default)]
struct Cursor {
    /// The keys that lead there.
    path: Vec<String>,
    /// How many of them are the table's header.
    header: usize,
    /// Each open bracket of a value: whether it is a table's, and the length of the path there.
    open: Vec<(bool, usize)>,
    is_in_value: bool,
}

impl Cursor {
    fn has_parameter(&self, key: &str) -> bool {
        let path = Vec::from_iter(self.path.iter().map(String::as_str));
        match path[..] {
            ["ensemble", "objects"] => !OBJECT_KEYS.contains(&key),
            ["fit", "objects", _] => true,
            _ => OF_PARAMETERS.iter().any(|table| path == table),
        }
    }

    fn pass(&mut self, kind: TokenKind) {
        match kind {
            TokenKind::Equals => self.is_in_value = true,
            TokenKind::LeftSquareBracket if !self.is_in_value => self.path.clear(),
            TokenKind::RightSquareBracket if !self.is_in_value => self.header = self.path.len(),
            TokenKind::LeftSquareBracket => self.open.push((false, self.path.len())),
            TokenKind::LeftCurlyBracket => {
                self.open.push((true, self.path.len()));
                self.is_in_value = false;
            }
            TokenKind::RightSquareBracket | TokenKind::RightCurlyBracket => {
                self.open.pop();
                self.is_in_value = true;
            }
            TokenKind::Comma => {
                let (is_table, length) = self.open.last().copied().unwrap_or_default();
                self.path.truncate(length);
                self.is_in_value = !is_table;
            }
            TokenKind::Newline if self.open.is_empty() => {
                self.path.truncate(self.header);
                self.is_in_value = false;
            }
            _ => {}
        }
    }
}

/// The text with those mended, and every other byte in its place.
///
/// Parameters are lowered too if `are_built_in`. A user's own force may name its own in any case.
pub(crate) fn standard(text: &str, are_built_in: bool) -> Cow<'_, str> {
    let (mut cursor, mut mended) = (Cursor::default(), Cow::from(text));
    for token in Source::new(text).lex() {
        cursor.pass(token.kind());
        let place = token.span().start()..token.span().end();
        let word = match (token.kind(), text.get(place.clone())) {
            (TokenKind::Atom | TokenKind::BasicString | TokenKind::LiteralString, Some(word)) => {
                word
            }
            _ => continue,
        };
        // What follows the point in "range_bias.NAME" is a station.
        let (start, rest) = word.split_at(word.find('.').unwrap_or(word.len()));
        let lower = start.to_ascii_lowercase() + rest;
        let bare = lower.trim_matches(['"', '\'']);
        let new = if !cursor.is_in_value {
            let is_name = NAMED.iter().any(|table| cursor.path == table);
            let is_kept = is_name || (!are_built_in && cursor.has_parameter(bare));
            cursor.path.push(bare.into());
            (!is_kept).then_some(lower)
        } else if has_fortran_exponent(word) {
            Some(lower.replace('d', "e"))
        } else {
            let is_parameter = are_built_in && cursor.path == ["fit", "estimate"];
            (is_parameter || ["true", "false"].contains(&lower.as_str())).then_some(lower)
        };
        if let Some(new) = new.filter(|new| new != word) {
            mended.to_mut().replace_range(place, &new);
        }
    }
    mended
}

/// The lexer cuts a number at its point, so this sees `5D-3` of `1.5D-3`.
fn has_fortran_exponent(word: &str) -> bool {
    let is_whole = |part: &str| part.parse::<i128>().is_ok();
    (word.split_once(['D', 'd'])).is_some_and(|(digits, power)| is_whole(digits) && is_whole(power))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_are_lowered_and_names_are_not() {
        let text = "[Tracking.Bias.Box] # Box\nRange_m = 1D3\n[FIT]\nEstimate = [\n'STATE', \"RANGE_BIAS.Box\"]
OBJECTS = { Step = { CR = 1.5d0, ALONG_TRACK = 0 }, 1D1 = {} }\nObject = 'Box'\n[[Burns]]\nA = TRUE";
        let expected = "[tracking.bias.Box] # Box\nrange_m = 1e3\n[fit]\nestimate = [\n'state', \"range_bias.Box\"]
objects = { Step = { cr = 1.5e0, along_track = 0 }, 1D1 = {} }\nobject = 'Box'\n[[burns]]\na = true";
        assert_eq!(standard(text, true), expected);
        let own = "[Ensemble]\nSweep.Step = { From = 1 }\nObjects = [{ Name = 'A', Cd = 2 }]";
        assert_eq!(
            standard(own, false),
            "[ensemble]\nsweep.Step = { from = 1 }\nobjects = [{ name = 'A', Cd = 2 }]"
        );
        let kept = standard(text, false);
        assert!(
            kept.contains("{ CR = 1.5e0, ALONG_TRACK") && kept.contains("estimate = [\n'STATE'")
        );
    }
}
