//! A table of any columns, as CSV or Parquet.

use std::borrow::Cow;
use std::fmt;
use std::io::Write;
use std::path::Path;

use super::parquet_table::ParquetTable;
use crate::{Cell, Format, OutputFile, Result};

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

/// A value in a row. It displays as a CSV cell, in which a number reads back as the same `f64`.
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

/// A CSV cell that holds this text as text.
#[doc(hidden)]
pub fn csv_text(text: &str) -> Cow<'_, str> {
    // A spreadsheet would run it as a formula.
    if text.trim_start().starts_with(['=', '+', '-', '@']) {
        csv_text(&format!("'{text}")).into_owned().into()
    } else if text
        .bytes()
        .any(|it| matches!(it, b',' | b'"' | b'\n' | b'\r'))
    {
        format!("\"{}\"", text.replace('"', "\"\"")).into()
    } else {
        text.into()
    }
}

/// Writes rows to a file that takes its name only once it is complete.
#[derive(Debug)]
#[doc(hidden)]
pub struct TableWriter<W: Write + Send = OutputFile>(Encoder<W>);

#[derive(Debug)]
enum Encoder<W: Write + Send> {
    Csv(W),
    Parquet(Box<ParquetTable<W>>),
}

impl TableWriter {
    /// Starts a `.csv` or a `.parquet` file. `expected_rows` only sets the size of Parquet's groups.
    pub fn create(
        path: &Path,
        columns: &[(String, ColumnKind)],
        expected_rows: u64,
    ) -> Result<Self> {
        let Some(format) = Format::from_extension(path).ok().filter(|it| it.is_table()) else {
            refuse!("it is not the name of a table; end it with .csv or .parquet");
        };
        let columns = columns.iter().map(|it| (it.0.clone(), Some(it.1)));
        let file = OutputFile::create(path)?;
        Self::start(
            file,
            format,
            "table",
            columns,
            rows_per_group(expected_rows),
        )
    }

    /// Writes a row, which has an entry for each column.
    pub fn write(&mut self, row: &[Entry]) -> Result<()> {
        self.add_row(row.iter().copied())
    }

    /// Gives the file its name. Parquet keeps the facts as metadata, each under `orbitrace.` and its key.
    pub fn finish(self, facts: &[(&str, String)]) -> Result<()> {
        Ok(self.into_output(facts)?.finish()?)
    }
}

impl<W: Write + Send> TableWriter<W> {
    pub(super) fn start(
        output: W,
        format: Format,
        title: &'static str,
        columns: impl Iterator<Item = (String, Option<ColumnKind>)>,
        rows_per_group: usize,
    ) -> Result<Self> {
        if format == Format::Parquet {
            let table = ParquetTable::new(output, title, columns, rows_per_group);
            return Ok(Self(Encoder::Parquet(table.into())));
        }
        let (mut writer, columns) = (Self(Encoder::Csv(output)), Vec::from_iter(columns));
        writer.add_row(columns.iter().map(|(name, _)| Entry::Text(name)))?;
        Ok(writer)
    }

    pub(super) fn add_row<'a>(&mut self, mut row: impl Iterator<Item = Entry<'a>>) -> Result<()> {
        match &mut self.0 {
            Encoder::Parquet(table) => table.write(row),
            Encoder::Csv(output) => {
                write!(output, "{}", row.next().unwrap_or(Entry::Empty))?;
                row.try_for_each(|entry| write!(output, ",{entry}"))?;
                Ok(writeln!(output)?)
            }
        }
    }

    pub(super) fn into_output(self, facts: &[(&str, String)]) -> Result<W> {
        match self.0 {
            Encoder::Csv(output) => Ok(output),
            Encoder::Parquet(table) => table.finish(facts),
        }
    }
}
