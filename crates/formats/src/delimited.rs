//! The cells and numbers of a table, as spreadsheets save it.

use std::borrow::Cow;
use std::cell::Cell;

use crate::Result;
use crate::numbered_line::NumberedLine;

/// A title, comments or the head of an e-mail may come before the data.
pub(crate) const MAX_LINES_BEFORE_HEADER: usize = 100;
/// A comma comes last of these, since it may also be the decimal mark.
pub(crate) const DELIMITERS: [char; 4] = [';', '\t', '|', ','];
/// Far more than any table has, and few enough that a line of delimiters takes little memory.
const MAX_CELLS: usize = 100_000;
const MARKS: [char; 2] = ['.', ','];

/// The cells of a line, trimmed. A delimiter between quotes is text, and so is a doubled quote.
///
/// A space as the delimiter stands for any white space.
pub(crate) fn cells<'a>(line: NumberedLine<'a>, delimiter: char) -> Result<Vec<Cow<'a, str>>> {
    let is_delimiter =
        |letter: char| letter == delimiter || (delimiter == ' ' && letter.is_whitespace());
    let is_padding =
        |letter: char| letter.is_whitespace() && (delimiter == ' ' || letter != delimiter);
    let (mut cells, mut rest) = (Vec::new(), line.text.trim_end_matches(is_padding));
    while cells.len() < MAX_CELLS {
        rest = rest.trim_start_matches(is_padding);
        let quoted = match rest.starts_with('"') {
            true => quoted_length(rest)
                .ok_or_else(|| line.error("a quote is not closed", "keep each row on one line"))?,
            false => 0,
        };
        let end = rest[quoted..]
            .find(is_delimiter)
            .map(|place| quoted + place);
        let cell = rest[..end.unwrap_or(rest.len())].trim_end();
        cells.push(match cell.len() == quoted && quoted > 0 {
            true => cell[1..quoted - 1].trim().replace("\"\"", "\"").into(),
            false => cell.into(),
        });
        let Some(end) = end else {
            return Ok(cells);
        };
        rest = rest[end..].strip_prefix(is_delimiter).unwrap_or_default();
    }
    Err(line.error(
        format_args!("it has over {MAX_CELLS} cells"),
        "check that it is the right file",
    ))
}

/// The delimiter that cuts a header into the most known names, if any has one. A comma wins a tie.
pub(crate) fn best_delimiter(
    line: NumberedLine<'_>,
    is_known: impl Fn(&str) -> bool,
) -> Option<char> {
    let count = |delimiter| {
        let names = cells(line, delimiter).unwrap_or_default();
        (
            names.iter().filter(|name| is_known(name)).count(),
            delimiter,
        )
    };
    let counts = DELIMITERS.into_iter().map(count);
    counts
        .filter(|(count, _)| *count > 0)
        .max_by_key(|(count, _)| *count)
        .map(|(_, it)| it)
}

/// Up to and with the quote that closes the first.
fn quoted_length(text: &str) -> Option<usize> {
    let mut length = 1;
    loop {
        length += text[length..].find('"')? + 1;
        if !text[length..].starts_with('"') {
            return Some(length);
        }
        length += 1;
    }
}

/// Whether a row is empty, or is the header again, as where two files were joined.
pub(crate) fn is_filler(cells: &[Cow<'_, str>], names: &[String]) -> bool {
    let mut pairs = cells.iter().zip(names);
    pairs.all(|(cell, name)| cell.eq_ignore_ascii_case(name))
        || cells.iter().all(|cell| cell.is_empty())
}

/// Refuses a row that lacks some of its first `needed` cells, or has a value beyond the header.
pub(crate) fn check_width(
    line: NumberedLine<'_>,
    cells: &[Cow<'_, str>],
    [needed, width]: [usize; 2],
) -> Result<()> {
    if cells.len() >= needed && cells.iter().skip(width).all(|cell| cell.is_empty()) {
        return Ok(());
    }
    let problem = format!("it has {} cells and the header has {width}", cells.len());
    Err(line.error(problem, "make them agree, or fetch the file again"))
}

/// Reads the numbers of one table, and watches their decimal marks.
pub(crate) struct Numbers {
    delimiter: char,
    /// For the point and for the comma, a line that has it.
    used: [Cell<Option<usize>>; 2],
    /// The same, in a number where it might part the thousands.
    doubtful: [Cell<Option<usize>>; 2],
    /// Whether any number has a mark that cannot.
    is_sure: Cell<bool>,
}

impl Numbers {
    pub fn new(delimiter: char) -> Self {
        Self {
            delimiter,
            used: Default::default(),
            doubtful: Default::default(),
            is_sure: false.into(),
        }
    }

    pub fn read(&self, line: NumberedLine<'_>, cell: &str, column: &str) -> Result<f64> {
        let mut word = Cow::from(cell);
        if let Some(mark) = MARKS.iter().position(|mark| cell.contains(*mark)) {
            self.note(line, cell, mark)?;
            // Between commas, a quoted "7,000" is as likely to be seven thousand.
            if mark == 1 && !(self.delimiter == ',' && may_part_thousands(cell, ',')) {
                word = cell.replace(',', ".").into();
            }
        }
        if !cell.is_ascii() {
            word = word.replace('−', "-").into();
        }
        line.real(Some(&word), column)
            .or_else(|_| line.real(Some(cell), column))
    }

    /// Refuses a table whose only marks may part thousands where its delimiter is usual.
    pub fn finish(&self) -> Result<()> {
        let mark = usize::from(self.delimiter != ';');
        match self.doubtful[mark].get().filter(|_| !self.is_sure.get()) {
            Some(line) => Err(NumberedLine::at(line).error(
                format_args!(
                    "{:?} may part thousands here, and no other number shows that it does not",
                    MARKS[mark]
                ),
                "remove it, or add a digit if it is the decimal mark",
            )),
            None => Ok(()),
        }
    }

    fn note(&self, line: NumberedLine<'_>, cell: &str, mark: usize) -> Result<()> {
        self.used[mark].set(Some(line.number));
        if may_part_thousands(cell, MARKS[mark]) {
            self.doubtful[mark].set(Some(line.number));
        } else {
            self.is_sure.set(true);
        }
        for mark in 0..2 {
            if let (Some(doubtful), Some(other)) =
                (self.doubtful[mark].get(), self.used[1 - mark].get())
            {
                let [this, that] = [MARKS[mark], MARKS[1 - mark]];
                return Err(NumberedLine::at(doubtful).error(
                    format_args!("{this:?} may part thousands here, since line {other} has {that:?} in a number"),
                    "save the table with one decimal mark, and no mark for thousands",
                ));
            }
        }
        Ok(())
    }
}

fn may_part_thousands(cell: &str, mark: char) -> bool {
    let (before, after) = cell
        .trim_start_matches(['+', '-', '−'])
        .split_once(mark)
        .unwrap_or_default();
    after.len() == 3
        && (1..=3).contains(&before.len())
        && !before.starts_with('0')
        && after.bytes().all(|byte| byte.is_ascii_digit())
}

/// For a table of plain numbers and words: its text in capitals, with commas and decimal points.
///
/// `columns` are in its header, which is the first line with the first of them. Any other text only
/// has its letter case changed.
pub(crate) fn as_plain_table(text: &str, columns: &[&str]) -> String {
    let text = text.to_ascii_uppercase();
    let head = text.lines().take(MAX_LINES_BEFORE_HEADER);
    let delimiter = head.filter(|it| !it.starts_with('#')).find_map(|line| {
        // A spreadsheet that took each row for one cell has put quotes around the whole of it.
        let text = &line.replace('"', "");
        let line = NumberedLine { number: 1, text };
        let delimiter = best_delimiter(line, |name| columns.contains(&name))?;
        let names = cells(line, delimiter).ok()?;
        (names.len() > 1 && names.contains(&columns[0].into())).then_some(delimiter)
    });
    match delimiter {
        None => text,
        Some(',') => text.replace('"', ""),
        Some(other) => text.replace('"', "").replace(',', ".").replace(other, ","),
    }
}
