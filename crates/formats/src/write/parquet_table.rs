//! Rows of any columns in Apache Parquet, a group at a time.

use std::fmt;
use std::io::Write;
use std::sync::Arc;

use parquet::basic::{Compression, LogicalType, Repetition, Type as Physical};
use parquet::data_type::{ByteArray, ByteArrayType, DoubleType, Int64Type};
use parquet::errors::ParquetError;
use parquet::file::metadata::KeyValue;
use parquet::file::properties::WriterProperties;
use parquet::file::writer::SerializedFileWriter;
use parquet::schema::types::Type;

use super::table::{ColumnKind, Entry};
use crate::{FormatError, Result};

pub(super) struct ParquetTable<W: Write + Send> {
    /// The schema waits for the first rows, which show the kinds that were not stated.
    output: Option<W>,
    writer: Option<SerializedFileWriter<W>>,
    title: &'static str,
    columns: Vec<Column>,
    rows_per_group: usize,
}

#[derive(Default)]
struct Column {
    name: String,
    kind: Option<ColumnKind>,
    numbers: Vec<f64>,
    wholes: Vec<i64>,
    words: Vec<ByteArray>,
    /// 1 for each row that has a value, and 0 for a null.
    levels: Vec<i16>,
}

/// No `From`, which would make the version of parquet a part of the interface.
fn failure(error: ParquetError) -> FormatError {
    FormatError::Io(std::io::Error::other(error))
}

impl<W: Write + Send> ParquetTable<W> {
    pub fn new(
        output: W,
        title: &'static str,
        columns: impl Iterator<Item = (String, Option<ColumnKind>)>,
        rows_per_group: usize,
    ) -> Self {
        let column = |(name, kind)| Column {
            name,
            kind,
            ..Column::default()
        };
        Self {
            output: Some(output),
            writer: None,
            title,
            columns: columns.map(column).collect(),
            rows_per_group,
        }
    }

    fn waiting_rows(&self) -> usize {
        self.columns.first().map_or(0, |it| it.levels.len())
    }

    pub fn write<'a>(&mut self, row: impl Iterator<Item = Entry<'a>>) -> Result<()> {
        for (column, entry) in self
            .columns
            .iter_mut()
            .zip(row.chain(std::iter::repeat(Entry::Empty)))
        {
            match entry {
                Entry::Number(value) if value.is_finite() => column.numbers.push(value + 0.0),
                Entry::Whole(value) => column.wholes.push(value),
                Entry::Text(text) => column.words.push(text.into()),
                Entry::Number(_) | Entry::Empty => {
                    column.levels.push(0);
                    continue;
                }
            }
            column.levels.push(1);
        }
        if self.waiting_rows() == self.rows_per_group {
            self.flush()?;
        }
        Ok(())
    }

    fn start(&mut self, output: W) -> Result<SerializedFileWriter<W>, ParquetError> {
        let mut fields = Vec::new();
        for column in &mut self.columns {
            let shown = if column.words.is_empty() {
                ColumnKind::Number
            } else {
                ColumnKind::Text
            };
            let of = |physical| Type::primitive_type_builder(&column.name, physical);
            let field = match column.kind.get_or_insert(shown) {
                ColumnKind::Text => {
                    of(Physical::BYTE_ARRAY).with_logical_type(Some(LogicalType::String))
                }
                ColumnKind::Whole => of(Physical::INT64),
                ColumnKind::Number => of(Physical::DOUBLE),
            };
            fields.push(Arc::new(
                field.with_repetition(Repetition::OPTIONAL).build()?,
            ));
        }
        let schema = Type::group_type_builder(self.title).with_fields(fields);
        let properties = WriterProperties::builder()
            .set_compression(Compression::SNAPPY)
            .set_dictionary_enabled(false);
        SerializedFileWriter::new(output, schema.build()?.into(), properties.build().into())
    }

    fn flush(&mut self) -> Result<()> {
        if let Some(output) = self.output.take() {
            self.writer = Some(self.start(output).map_err(failure)?);
        }
        let rows = self.waiting_rows();
        let Some(writer) = self.writer.as_mut().filter(|_| rows > 0) else {
            return Ok(());
        };
        let mut group = writer.next_row_group().map_err(failure)?;
        for Column {
            name,
            kind,
            numbers,
            wholes,
            words,
            levels,
        } in &mut self.columns
        {
            let own = match kind {
                Some(ColumnKind::Text) => words.len(),
                Some(ColumnKind::Whole) => wholes.len(),
                _ => numbers.len(),
            };
            let is_pure = own == words.len() + wholes.len() + numbers.len();
            let Some(mut values) = group.next_column().map_err(failure)?.filter(|_| is_pure) else {
                refuse!("the column {name} has both words and numbers; write CSV");
            };
            let present = Some(levels.as_slice());
            match kind {
                Some(ColumnKind::Text) => values
                    .typed::<ByteArrayType>()
                    .write_batch(words, present, None),
                Some(ColumnKind::Whole) => values
                    .typed::<Int64Type>()
                    .write_batch(wholes, present, None),
                _ => values
                    .typed::<DoubleType>()
                    .write_batch(numbers, present, None),
            }
            .map_err(failure)?;
            values.close().map_err(failure)?;
            numbers.clear();
            wholes.clear();
            words.clear();
            levels.clear();
        }
        group.close().map_err(failure)?;
        Ok(())
    }

    /// Each key of the metadata gets the prefix `orbitrace.`.
    pub fn finish(mut self, metadata: &[(&str, String)]) -> Result<W> {
        self.flush()?;
        let failed = || FormatError::Content("an earlier write failed; start again".into());
        let mut writer = self.writer.ok_or_else(failed)?;
        for (key, value) in metadata {
            writer.append_key_value_metadata(KeyValue::new(
                format!("orbitrace.{key}"),
                value.clone(),
            ));
        }
        writer.into_inner().map_err(failure)
    }
}

impl<W: Write + Send> fmt::Debug for ParquetTable<W> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("ParquetTable")
            .finish_non_exhaustive()
    }
}
