//! A table of any columns, as CSV or Parquet.

use std::fmt;
use std::io::Write;
use std::path::Path;

use super::parquet_table::ParquetTable;
use crate::{Cell, Format, FormatError, OutputFile, csv_text};

/// A group waits in memory, and so does a note on each group before it, of the size of some 40 rows.
///
/// This makes their sum the least, but for groups so small that they would be slow to read.
fn rows_per_group(rows: u64) -> usize {
    rows.saturating_mul(40).isqrt().clamp(1_000, 100_000) as usize
}

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
#[doc(hidden)]
pub enum ColumnKind {
    Number,
    Whole,
    Text,
}

/// A value in a row. It displays as a CSV cell.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
#[doc(hidden)]
pub enum Entry<'a> {
    /// One that is not finite counts as empty.
    Number(f64),
    Whole(i64),
    Text(&'a str),
    Empty,
}

impl From<Cell> for Entry<'_> {
    fn from(cell: Cell) -> Self {
        match cell {
            Cell::Number(value) => Self::Number(value),
            Cell::Word(word) => Self::Text(word),
            Cell::Empty => Self::Empty,
        }
    }
}

impl fmt::Display for Entry<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            // Adding zero turns −0 into 0.
            Self::Number(value) if value.is_finite() => write!(formatter, "{:?}", value + 0.0),
            Self::Whole(value) => write!(formatter, "{value}"),
            Self::Text(text) => formatter.write_str(&csv_text(text)),
            Self::Number(_) | Self::Empty => Ok(()),
        }
    }
}

/// Writes rows to a file that takes its name only once it is complete.
#[derive(Debug)]
#[doc(hidden)]
pub struct TableWriter(Target);

#[derive(Debug)]
enum Target {
    Csv(OutputFile),
    Parquet(Box<ParquetTable<OutputFile>>),
}

impl TableWriter {
    /// Starts a `.csv` or a `.parquet` file. `expected_rows` only sets the size of Parquet's groups.
    pub fn create(
        path: &Path,
        columns: &[(String, ColumnKind)],
        expected_rows: u64,
    ) -> Result<Self, FormatError> {
        match Format::from_extension(path) {
            Ok(Format::Csv) => {
                let mut writer = Self(Target::Csv(OutputFile::create(path)?));
                writer.write(&Vec::from_iter(
                    columns.iter().map(|(name, _)| Entry::Text(name)),
                ))?;
                Ok(writer)
            }
            Ok(Format::Parquet) => {
                let columns = columns
                    .iter()
                    .map(|(name, kind)| (name.clone(), Some(*kind)));
                let table = ParquetTable::new(
                    OutputFile::create(path)?,
                    "table",
                    columns,
                    rows_per_group(expected_rows),
                );
                Ok(Self(Target::Parquet(Box::new(table))))
            }
            _ => Err(FormatError::Content(
                "it is not the name of a table; end it with .csv or .parquet".into(),
            )),
        }
    }

    /// Writes a row, which has an entry for each column.
    pub fn write(&mut self, row: &[Entry]) -> Result<(), FormatError> {
        match &mut self.0 {
            Target::Parquet(table) => table.write(row.iter().copied()),
            Target::Csv(file) => {
                for (index, entry) in row.iter().enumerate() {
                    write!(file, "{}{entry}", if index == 0 { "" } else { "," })?;
                }
                Ok(writeln!(file)?)
            }
        }
    }

    /// Gives the file its name. Parquet keeps the facts as metadata, each under `orbitrace.` and its key.
    pub fn finish(self, facts: &[(&str, String)]) -> Result<(), FormatError> {
        let file = match self.0 {
            Target::Csv(file) => file,
            Target::Parquet(table) => table.finish(facts)?,
        };
        Ok(file.finish()?)
    }
}
