//! Lists of objects: a catalogue of TLEs, or a table of states and parameters.

use crate::numbered_line::NumberedLine;
use crate::{FormatError, Tle};

const STATE_COLUMNS: [&str; 6] = ["x_km", "y_km", "z_km", "vx_km_s", "vy_km_s", "vz_km_s"];
/// A name has at most 24 characters by the standard, and a line of elements has 69.
const LONGEST_NAME: usize = 40;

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
pub fn read_object_list(text: &str) -> Result<Vec<ListedObject>, FormatError> {
    let lines = NumberedLine::all(text).filter(|line| !line.text.trim_start().starts_with('#'));
    let lines: Vec<_> = lines.collect();
    let is_catalogue = lines
        .iter()
        .take(3)
        .any(|line| place_in_set(line).is_some());
    let objects = if is_catalogue {
        read_catalogue(&lines)?
    } else {
        read_table(&lines)?
    };
    if objects.is_empty() {
        let problem = "it lists no object; give TLEs, or a header and a row for each object";
        return Err(FormatError::Content(problem.into()));
    }
    Ok(objects)
}

fn place_in_set(line: &NumberedLine) -> Option<char> {
    let text = line.text.trim();
    let mut letters = text.chars();
    let first = letters.next().filter(|it| matches!(it, '1' | '2'));
    let is_spaced = letters
        .next()
        .is_some_and(|it| it.is_whitespace() && it != '\t');
    first.filter(|_| is_spaced && text.len() > LONGEST_NAME && !text.contains([',', ';']))
}

fn read_catalogue(mut lines: &[NumberedLine]) -> Result<Vec<ListedObject>, FormatError> {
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

/// A separator between quotes is text, and so is a doubled quote.
fn cells(line: NumberedLine, separator: char) -> Result<Vec<String>, FormatError> {
    let (mut cells, mut cell, mut is_quoted) = (Vec::new(), String::new(), false);
    let mut letters = line.text.chars().peekable();
    while let Some(letter) = letters.next() {
        match letter {
            '"' if is_quoted && letters.next_if_eq(&'"').is_some() => cell.push('"'),
            '"' if is_quoted || cell.trim().is_empty() => is_quoted = !is_quoted,
            _ if letter == separator && !is_quoted => cells.push(std::mem::take(&mut cell)),
            _ => cell.push(letter),
        }
    }
    if is_quoted {
        return Err(line.error("a quote is not closed", "keep each object on one line"));
    }
    Ok(cells
        .iter()
        .chain([&cell])
        .map(|it| it.trim().to_owned())
        .collect())
}

fn read_table(lines: &[NumberedLine]) -> Result<Vec<ListedObject>, FormatError> {
    let Some((&header, rows)) = lines.split_first() else {
        return Ok(Vec::new());
    };
    let separator = [';', '\t']
        .into_iter()
        .find(|it| header.text.contains(*it))
        .unwrap_or(',');
    let mut names = cells(header, separator)?;
    while names.pop_if(|name| name.is_empty()).is_some() {}
    for name in &mut names {
        let mut known = STATE_COLUMNS.iter().chain(&["name", "id"]);
        if known.any(|it| name.eq_ignore_ascii_case(it)) {
            name.make_ascii_lowercase();
        }
    }
    for (index, name) in names.iter().enumerate() {
        if !name.starts_with(char::is_alphabetic) || names[..index].contains(name) {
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
        let cells = cells(line, separator)?;
        if cells.iter().all(String::is_empty) {
            continue;
        }
        if cells.len() < names.len() || cells[names.len()..].iter().any(|it| !it.is_empty()) {
            let problem = format!(
                "it has {} cells and the header has {}",
                cells.len(),
                names.len()
            );
            return Err(line.error(
                problem,
                "make them agree, and put # before any line above the header",
            ));
        }
        objects.push(read_row(line, names.iter().zip(cells), separator)?);
    }
    Ok(objects)
}

fn read_row<'a>(
    line: NumberedLine,
    cells: impl Iterator<Item = (&'a String, String)>,
    separator: char,
) -> Result<ListedObject, FormatError> {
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
                // Between commas, a quoted "7,000" may as well be seven thousand.
                let cell = if separator == ',' {
                    cell
                } else {
                    cell.replace(',', ".")
                };
                let wanted = "a number, or remove the column if it is no parameter";
                let value = line.value(Some(&cell.replace('−', "-")), column, wanted, |word| {
                    word.parse().ok().filter(|it: &f64| it.is_finite())
                })?;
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
