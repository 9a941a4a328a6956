//! Tells whether a file stops within its last number, in formats that have no mark at their end.

use crate::numbered_line::NumberedLine;
use crate::{Result, TrajectoryFile};

const ROWS_COMPARED: usize = 20;

/// The length of a number's decimals, and that of its exponent.
fn shape(word: &str) -> (usize, usize) {
    let exponent = word.find(['e', 'E', 'd', 'D']).unwrap_or(word.len());
    let point = word[..exponent].find('.').unwrap_or(exponent);
    (exponent - point, word.len() - exponent)
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split([' ', '\t', ',', ';', '|'])
        .filter(|word| !word.is_empty())
}

/// Compares the last number of a table with those above it.
pub(crate) fn check_table(file: &mut TrajectoryFile, text: &str) -> Result<()> {
    let mut lines = text.lines().rev();
    let Some((column, last)) = lines.next().and_then(|line| words(line).enumerate().last()) else {
        return Ok(());
    };
    let above = lines
        .take(ROWS_COMPARED)
        .filter_map(|line| words(line).nth(column));
    check_number(file, text, last, above)
}

/// `last` ends the text, and `others` are numbers that its producer wrote in the same way.
pub(crate) fn check_number<'a>(
    file: &mut TrajectoryFile,
    text: &str,
    last: &str,
    others: impl Iterator<Item = &'a str>,
) -> Result<()> {
    let is_number = |word: &&str| word.replace(['d', 'D'], "e").parse::<f64>().is_ok();
    if text.ends_with(char::is_whitespace) || !is_number(&last) {
        return Ok(());
    }
    let line = NumberedLine::at(text.lines().count());
    let (mut shapes, found): (Vec<_>, _) =
        (others.filter(is_number).map(shape).collect(), shape(last));
    shapes.sort_unstable();
    let is_fixed = shapes.len() > 1 && shapes.first() == shapes.last();
    let is_cut = shapes.get(shapes.len() / 2).is_some_and(|usual| {
        if is_fixed {
            return found < *usual;
        }
        // The shortest form of a number varies by a few digits.
        found.0 + 3 < usual.0 || (found.1 == 0 && shapes.iter().all(|it| it.1 > 0))
    });
    if is_cut {
        return Err(line.error(
            format!("the file ends within the number {last:.40}"),
            "fetch it again, or end the line with a line break if the number is whole",
        ));
    }
    // Where every number has 16 digits, the shortest form looks fixed by chance.
    if !is_fixed || (found.1 == 0 && found.0 > 14) {
        file.warn_at(
            line.number,
            "the file ends without a line break, so its last number may be cut",
        );
    }
    Ok(())
}
