//! Text on its way into a page: escaped names, and numbers for people.

use std::fmt::{self, Display, Write};

/// The names of a vector's components on an orbit.
pub(super) const PARTS: [&str; 3] = ["radial", "in-track", "cross-track"];

/// Text that stays text in an element or a quoted attribute, whatever it holds.
pub(super) struct Escaped<'a>(pub &'a str);

/// These would be invisible, or would turn the text around them from right to left.
fn is_hidden(character: char) -> bool {
    character.is_control() || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

impl Display for Escaped<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '&' => formatter.write_str("&amp;"),
            '<' => formatter.write_str("&lt;"),
            '>' => formatter.write_str("&gt;"),
            '"' => formatter.write_str("&quot;"),
            '\'' => formatter.write_str("&#39;"),
            _ if is_hidden(character) => write!(formatter, "{}", character.escape_default()),
            _ => formatter.write_char(character),
        })
    }
}

/// JSON for a script element, which `</script` would end and `<!--` would keep from ending.
pub(super) fn script_json(value: &serde_json::Value) -> String {
    value.to_string().replace('<', "\\u003c")
}

/// A number with so many significant digits, and an exponent if it is far from 1.
pub(super) fn significant(value: f64, digits: usize) -> String {
    let exponent = value.abs().log10().floor();
    if value == 0.0 {
        "0".into()
    } else if (-3.0..10.0).contains(&exponent) {
        let decimals = (digits as f64 - 1.0 - exponent).max(0.0) as usize;
        format!("{value:.decimals$}")
    } else {
        format!("{value:.decimals$e}", decimals = digits.saturating_sub(1))
    }
}

/// A number with so many decimals, and no sign if they are all zero.
pub(super) fn fixed(value: f64, decimals: usize) -> String {
    let is_zero = value.abs() < 0.5 * 0.1_f64.powi(decimals as i32);
    format!("{:.decimals$}", if is_zero { 0.0 } else { value })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_and_hidden_characters_become_text() {
        assert_eq!(
            Escaped("<b a='1' c=\"2\">&é\0\u{202e}").to_string(),
            "&lt;b a=&#39;1&#39; c=&quot;2&quot;&gt;&amp;é\\u{0}\\u{202e}"
        );
    }

    #[test]
    fn json_holds_no_tag_and_reads_back() {
        let value = serde_json::json!({"</script>": "<!--<script>\\</SCRIPT >"});
        let text = script_json(&value);
        assert!(!text.contains('<'));
        assert_eq!(text.parse::<serde_json::Value>().unwrap(), value);
    }

    #[test]
    fn numbers_are_rounded_for_people() {
        assert_eq!(significant(7078.137, 5), "7078.1");
        assert_eq!(significant(-0.012345, 3), "-0.0123");
        assert_eq!(significant(1.2345e-8, 3), "1.23e-8");
        assert_eq!(significant(-0.0, 3), "0");
        assert_eq!(fixed(-1e-9, 3), "0.000");
    }
}
