//! Keys in another letter case and Fortran's exponents, which TOML itself does not allow.

use std::borrow::Cow;

use toml_parser::Source;
use toml_parser::lexer::TokenKind;

use crate::keys::Root;
use crate::schema;

/// The text with those mended, and every other byte in its place. A valid text is left as it is.
pub(crate) fn standard(text: &str) -> Cow<'_, str> {
    let tokens = Source::new(text).lex();
    let mut tokens = tokens
        .filter(|it| it.kind() != TokenKind::Whitespace)
        .peekable();
    let mut mended = Cow::from(text);
    while let Some(token) = tokens.next() {
        let place = token.span().start()..token.span().end();
        let Some(word) = text
            .get(place.clone())
            .filter(|_| token.kind() == TokenKind::Atom)
        else {
            continue;
        };
        let is_key = tokens
            .peek()
            .is_some_and(|it| it.kind() == TokenKind::Equals);
        if !is_key && has_fortran_exponent(word) {
            mended
                .to_mut()
                .replace_range(place, &word.replace(['D', 'd'], "e"));
        } else if word.contains(char::is_uppercase) {
            let lower = word.to_ascii_lowercase();
            if ["true", "false"].contains(&lower.as_str()) || schema::is_key(&lower) {
                mended.to_mut().replace_range(place, &lower);
            }
        }
    }
    // A station or an object may be named like a key.
    if mended != text && toml::from_str::<Root>(text).is_ok() {
        return text.into();
    }
    mended
}

/// The lexer cuts a number at its point, so this sees `5D-3` of `1.5D-3`.
fn has_fortran_exponent(word: &str) -> bool {
    let is_whole = |part: &str| part.parse::<i128>().is_ok();
    (word.split_once(['D', 'd'])).is_some_and(|(digits, power)| is_whole(digits) && is_whole(power))
}
