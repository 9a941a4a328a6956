use crate::delimited::{DELIMITERS, Numbers, cells, check_width};
use crate::numbered_line::NumberedLine;
use crate::{FormatError, Result};

/// The numbers of one row, in the order of the columns that were asked for.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(hidden)]
pub struct NumberRow<const N: usize> {
    /// The row's line in the file, counted from 1.
    pub line: usize,
    /// The numbers, all finite.
    pub values: [f64; N],
}

/// Reads the named columns of a table with a header row, in any order and letter case.
///
/// Cells are parted by commas, semicolons, tabs or spaces, as in the header, and a decimal
/// comma is read too. Lines above the header, empty rows and `#` comments are skipped.
#[doc(hidden)]
pub fn read_number_table<const N: usize>(
    text: &str,
    columns: [&str; N],
) -> Result<Vec<NumberRow<N>>> {
    let mut lines = NumberedLine::all(text).filter(|line| !line.text.trim_start().starts_with('#'));
    let header = lines.find_map(|line| {
        DELIMITERS.into_iter().chain([' ']).find_map(|delimiter| {
            let names = cells(line, delimiter).ok()?;
            let place = |column| {
                names
                    .iter()
                    .position(|name| name.eq_ignore_ascii_case(column))
            };
            let places = columns.map(place);
            let found = (
                delimiter,
                names.len(),
                places.map(Option::unwrap_or_default),
            );
            let count = |column| {
                names
                    .iter()
                    .filter(|it| it.eq_ignore_ascii_case(column))
                    .count()
            };
            let repeated = columns.into_iter().find(|column| count(column) > 1);
            (!places.contains(&None)).then(|| match repeated {
                Some(column) => {
                    Err(line.error(format!("two columns are named {column}"), "keep one"))
                }
                None => Ok(found),
            })
        })
    });
    let (delimiter, width, places) = header.ok_or_else(|| {
        FormatError::Content(format!(
            "it has no header row; begin it with {}",
            columns.join(",")
        ))
    })??;

    let (mut rows, numbers) = (Vec::new(), Numbers::new(delimiter));
    let needed = places.iter().max().map_or(0, |last| last + 1);
    for line in lines {
        let cells = cells(line, delimiter)?;
        if cells.iter().all(|cell| cell.is_empty()) {
            continue;
        }
        check_width(line, &cells, [needed, width])?;
        let mut values = [0.0; N];
        for ((value, place), column) in values.iter_mut().zip(places).zip(columns) {
            *value = numbers.read(line, &cells[place], column)?;
        }
        rows.push(NumberRow {
            line: line.number,
            values,
        });
    }
    numbers.finish().map(|()| rows)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_forms_that_spreadsheets_save_agree() {
        for text in [
            "a,b\n1.5,-2\n",
            "My table\n\n\"B\";\"A\";note\n−2;1,5;first\n;;\n",
            "# made by hand\na\tb\t\n15D-1\t-2\t\n",
            "  a   b\n 1.5  -2",
        ] {
            let rows = read_number_table(text, ["a", "b"]).unwrap();
            assert_eq!(
                rows.iter().map(|row| row.values).collect::<Vec<_>>(),
                [[1.5, -2.0]],
                "{text}"
            );
        }
    }

    #[test]
    fn a_fault_names_its_line() {
        for (text, words) in [
            ("1,2\n", "no header row"),
            ("a,b\n1,2\n1,5,2,5\n", "line 3: it has 4 cells"),
            ("a,b,A\n1,2,3\n", "line 1: two columns are named a"),
            ("a,b\n1\n", "line 2: it has 1 cells"),
            ("a,b\n1,NaN\n", "line 2: b is \"NaN\""),
        ] {
            let message = read_number_table(text, ["a", "b"]).unwrap_err().to_string();
            assert!(message.contains(words), "{message}");
        }
    }
}
