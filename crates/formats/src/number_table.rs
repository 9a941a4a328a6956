use crate::FormatError;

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
/// Cells are parted by commas, semicolons, tabs or spaces, as in the header; where it is not
/// commas, a decimal comma is read too. Lines above the header, empty rows and `#` comments are skipped.
#[doc(hidden)]
pub fn read_number_table<const N: usize>(
    text: &str,
    columns: [&str; N],
) -> Result<Vec<NumberRow<N>>, FormatError> {
    let mut lines = text
        .lines()
        .zip(1..)
        .filter(|(text, _)| !text.trim_start().starts_with('#'));
    let header = lines.find_map(|(text, _)| {
        let separator = [';', '\t', ',']
            .into_iter()
            .find(|separator| text.contains(*separator));
        let names = cells(text, separator);
        let places = columns.map(|column| {
            names
                .iter()
                .position(|name| name.eq_ignore_ascii_case(column))
        });
        (!places.contains(&None)).then(|| {
            (
                separator,
                names.len(),
                places.map(Option::unwrap_or_default),
            )
        })
    });
    let (separator, width, places) = header.ok_or_else(|| {
        FormatError::Content(format!(
            "it has no header row; begin it with {}",
            columns.join(",")
        ))
    })?;

    let mut rows = Vec::new();
    for (text, line) in lines {
        let cells = cells(text, separator);
        if cells.iter().all(|cell| cell.is_empty()) {
            continue;
        }
        let fault = |text: String| FormatError::Content(format!("line {line}: {text}"));
        let used = places.iter().max().map_or(0, |last| last + 1);
        if cells.len() < used || cells.iter().skip(width).any(|cell| !cell.is_empty()) {
            let count = cells.len();
            return Err(fault(format!(
                "it has {count} cells and the header has {width}; make them agree"
            )));
        }
        let mut values = [0.0; N];
        for ((value, place), column) in values.iter_mut().zip(places).zip(columns) {
            let number = cells[place]
                .replace(',', ".")
                .replace('−', "-")
                .replace(['d', 'D'], "e")
                .parse::<f64>();
            *value = number
                .ok()
                .filter(|number| number.is_finite())
                .ok_or_else(|| {
                    fault(format!(
                        "{column} is {:?}; give a finite number",
                        cells[place].chars().take(40).collect::<String>()
                    ))
                })?;
        }
        rows.push(NumberRow { line, values });
    }
    Ok(rows)
}

fn cells(line: &str, separator: Option<char>) -> Vec<&str> {
    let cells: Vec<&str> = match separator {
        Some(separator) => line.split(separator).collect(),
        None => line.split_whitespace().collect(),
    };
    cells
        .into_iter()
        .map(|cell| cell.trim().trim_matches('"').trim())
        .collect()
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
            ("a,b\n1\n", "line 2: it has 1 cells"),
            ("a,b\n1,NaN\n", "line 2: b is \"NaN\""),
        ] {
            let message = read_number_table(text, ["a", "b"]).unwrap_err().to_string();
            assert!(message.contains(words), "{message}");
        }
    }
}
