//! Lists of objects: a catalogue of TLEs, or a table of states and parameters.

use std::borrow::Cow;
use std::collections::HashSet;

use crate::delimited::{
    DELIMITERS, MAX_LINES_BEFORE_HEADER, Numbers, best_delimiter, cells, check_width, is_filler,
};
use crate::numbered_line::NumberedLine;
use crate::{Result, Tle};

const STATE_COLUMNS: [&str; 6] = ["x_km", "y_km", "z_km", "vx_km_s", "vy_km_s", "vz_km_s"];
const OTHER_COLUMNS: [&str; 7] = [
    "name",
    "id",
    "mass_kg",
    "srp_area_m2",
    "cr",
    "drag_area_m2",
    "cd",
];
const TOTALS: [&str; 4] = ["total", "totals", "grand total", "sum"];
/// A name has at most 24 characters by the standard, and a line of elements has 69.
const MAX_NAME_CHARS: usize = 40;

/// Where a listed object starts.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub enum ListedStart {
    /// The list does not say.
    Unstated,
    /// A position in km and a velocity in km/s.
    State([f64; 6]),
    /// An element set.
    Tle(Box<Tle>),
    /// An element set that cannot be used, and why. It does not spoil the rest of a catalogue.
    Faulty(String),
}

/// One object of a list.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[doc(hidden)]
pub struct ListedObject {
    /// It may be empty.
    pub name: String,
    /// A TLE's catalogue number, or a table's `id`. It may be empty.
    pub id: String,
    /// Its orbit.
    pub start: ListedStart,
    /// The other columns of its row, but for empty cells.
    pub parameters: Vec<(String, f64)>,
}

/// Reads TLEs of two or three lines, or else a table with a header row. There is at least one object.
#[doc(hidden)]
pub fn read_object_list(text: &str) -> Result<Vec<ListedObject>> {
    let lines = NumberedLine::all(text).filter(|line| !line.text.trim_start().starts_with('#'));
    let lines: Vec<_> = lines.collect();
    let top = &lines[..lines.len().min(3)];
    // A table's row may begin with a number and a tab too.
    let has_header = top
        .iter()
        .any(|line| best_delimiter(*line, is_known).is_some());
    let is_catalogue = top
        .iter()
        .any(|line| place_in_set(line).is_some() && !(has_header && line.text.contains('\t')));
    let objects = if is_catalogue {
        read_catalogue(&lines)?
    } else {
        read_table(&lines)?
    };
    if objects.is_empty() {
        refuse!("it lists no object; give TLEs, or a header and a row for each object");
    }
    Ok(objects)
}

fn place_in_set(line: &NumberedLine) -> Option<char> {
    let text = line.text.trim();
    let mut letters = text.chars();
    let first = letters.next().filter(|it| matches!(it, '1' | '2'));
    let is_spaced = letters.next().is_some_and(char::is_whitespace);
    first.filter(|_| is_spaced && text.len() > MAX_NAME_CHARS && !text.contains([',', ';']))
}

fn read_catalogue(mut lines: &[NumberedLine]) -> Result<Vec<ListedObject>> {
    let mut objects = Vec::new();
    while let Some(head) = lines.first() {
        let is_named = place_in_set(head).is_none();
        let (first, second) = match &lines[usize::from(is_named)..] {
            [first, second, rest @ ..]
                if [first, second].map(place_in_set) == [Some('1'), Some('2')] =>
            {
                lines = rest;
                (first.text.trim(), second.text.trim())
            }
            _ => {
                let remedy =
                    "give each object its lines 1 and 2, with or without a name above them";
                return Err(head.error("no whole TLE starts here", remedy));
            }
        };
        let name = if is_named { head.text.trim() } else { "" };
        objects.push(ListedObject {
            name: name.strip_prefix("0 ").unwrap_or(name).into(),
            id: first.get(2..7).unwrap_or_default().trim().into(),
            start: match Tle::from_text(&format!("{first}\n{second}")) {
                Ok(tle) => ListedStart::Tle(Box::new(tle)),
                Err(error) => {
                    ListedStart::Faulty(format!("line {} of the list: {error}", head.number))
                }
            },
            parameters: Vec::new(),
        });
    }
    Ok(objects)
}

fn is_known(name: &str) -> bool {
    let mut known = STATE_COLUMNS.iter().chain(&OTHER_COLUMNS);
    known.any(|it| name.eq_ignore_ascii_case(it))
}

/// The first line that names a known column, since a title may come before it; or else the first.
fn find_header(lines: &[NumberedLine]) -> Option<(usize, char)> {
    let best = |line: &NumberedLine| best_delimiter(*line, is_known);
    let mut found = lines
        .iter()
        .take(MAX_LINES_BEFORE_HEADER)
        .map(best)
        .enumerate();
    found
        .find_map(|(index, delimiter)| Some((index, delimiter?)))
        .or_else(|| {
            let first = lines.first()?.text.trim();
            Some((
                0,
                DELIMITERS
                    .into_iter()
                    .find(|it| first.contains(*it))
                    .unwrap_or(','),
            ))
        })
}

fn read_table(lines: &[NumberedLine]) -> Result<Vec<ListedObject>> {
    let Some((index, delimiter)) = find_header(lines) else {
        return Ok(Vec::new());
    };
    let (header, rows, numbers) = (lines[index], &lines[index + 1..], Numbers::new(delimiter));
    let mut names = Vec::from_iter(cells(header, delimiter)?.into_iter().map(Cow::into_owned));
    while names.pop_if(|name| name.is_empty()).is_some() {}
    for name in names.iter_mut() {
        // A parameter keeps its case, which a user's own force may need.
        let mut fixed = STATE_COLUMNS.iter().chain(&["name", "id", "epoch"]);
        if fixed.any(|it| name.eq_ignore_ascii_case(it)) {
            name.make_ascii_lowercase();
        }
    }
    let mut seen = HashSet::new();
    for (index, name) in names.iter().enumerate() {
        if !name.starts_with(char::is_alphabetic) || !seen.insert(name.to_ascii_lowercase()) {
            let problem = format!("column {} has no name of its own", index + 1);
            let remedy = format!(
                "begin with a header such as name,{},cr",
                STATE_COLUMNS.join(",")
            );
            return Err(header.error(problem, &remedy));
        }
    }
    let mut objects = Vec::new();
    for &line in rows {
        let cells = cells(line, delimiter)?;
        if is_filler(&cells, &names) {
            continue;
        }
        check_width(line, &cells, [names.len(); 2])?;
        let is_total = |cell: &str| {
            TOTALS
                .iter()
                .any(|it| cell.trim_end_matches(':').eq_ignore_ascii_case(it))
        };
        if cells.iter().any(|cell| is_total(cell)) {
            let remedy = "remove the row, or give the object another name";
            return Err(line.error("this looks like a spreadsheet's total", remedy));
        }
        let cells = cells.into_iter().map(Cow::into_owned);
        objects.push(read_row(line, names.iter().zip(cells), &numbers)?);
    }
    numbers.finish().map(|()| objects)
}

fn read_row<'a>(
    line: NumberedLine,
    cells: impl Iterator<Item = (&'a String, String)>,
    numbers: &Numbers,
) -> Result<ListedObject> {
    let (mut name, mut id, mut state, mut parameters) =
        (String::new(), String::new(), [None; 6], Vec::new());
    for (column, cell) in cells.filter(|(_, cell)| !cell.is_empty()) {
        match column.as_str() {
            "name" => name = cell,
            "id" => id = cell,
            "epoch" => {
                return Err(line.error(
                    "every object starts at the scenario's epoch",
                    "remove the epoch column",
                ));
            }
            _ => {
                let value = numbers.read(line, &cell, column)?;
                match STATE_COLUMNS.iter().position(|it| it == column) {
                    Some(index) => state[index] = Some(value),
                    None => parameters.push((column.clone(), value)),
                }
            }
        }
    }
    let start = match state.iter().position(Option::is_none) {
        None => ListedStart::State(state.map(Option::unwrap_or_default)),
        Some(_) if state == [None; 6] => ListedStart::Unstated,
        Some(index) => {
            let problem = format!("{} is missing", STATE_COLUMNS[index]);
            return Err(line.error(
                problem,
                &format!("give all of {}", STATE_COLUMNS.join(", ")),
            ));
        }
    };
    Ok(ListedObject {
        name,
        id,
        start,
        parameters,
    })
}
