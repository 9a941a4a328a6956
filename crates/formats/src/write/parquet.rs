//! Apache Parquet: the columns of the CSV, with what a CSV cannot say in the file's metadata.

use std::io::Write;

use hifitime::Epoch;
use orbitrace_environment::time::{Scale, format_epoch};

use super::csv::STATE_COLUMNS;
use super::parquet_table::ParquetTable;
use super::table::Entry;
use crate::{Cell, Ephemeris, FormatError, Record};

const ROWS_PER_GROUP: usize = 32_768;

#[derive(Debug)]
pub(super) struct ParquetWriter<W: Write + Send> {
    table: ParquetTable<W>,
    metadata: Vec<(&'static str, String)>,
    breaks: Vec<Epoch>,
    scale: Scale,
}

impl<W: Write + Send> ParquetWriter<W> {
    pub fn new(output: W, ephemeris: &Ephemeris, extra_columns: &[String]) -> Self {
        let segment = &ephemeris.segments[0];
        let frame = segment.frame_label();
        let facts = [
            ("name", ephemeris.name.as_deref()),
            ("id", ephemeris.id.as_deref()),
            ("center", Some(segment.center.name())),
            ("frame", Some(frame.as_str())),
            ("conventions", ephemeris.conventions.map(|it| it.name())),
        ];
        let entry = |(key, value): (_, Option<&str>)| Some((key, value?.to_owned()));
        let names = STATE_COLUMNS
            .split(',')
            .chain(extra_columns.iter().map(String::as_str));
        let columns = names.map(|name| (name.to_owned(), None));
        Self {
            table: ParquetTable::new(output, "trajectory", columns, ROWS_PER_GROUP),
            metadata: facts.into_iter().filter_map(entry).collect(),
            breaks: Vec::new(),
            scale: segment.scale,
        }
    }

    pub fn mark_break(&mut self, epoch: Epoch) {
        self.breaks.push(epoch);
    }

    /// Parquet's timestamps have no leap seconds and no time scales, so an epoch is text.
    fn text_of(&self, epoch: Epoch) -> Result<String, FormatError> {
        Ok(format!(
            "{} {}",
            format_epoch(epoch, self.scale)?,
            self.scale
        ))
    }

    pub fn write(&mut self, record: &Record, extras: &[Cell]) -> Result<(), FormatError> {
        let epoch = self.text_of(record.epoch)?;
        let cells = record
            .cells()
            .chain(extras.iter().copied())
            .map(Entry::from);
        self.table
            .write([Entry::Text(&epoch)].into_iter().chain(cells))
    }

    pub fn finish(mut self) -> Result<W, FormatError> {
        let breaks: Result<Vec<_>, _> = self.breaks.iter().map(|it| self.text_of(*it)).collect();
        self.metadata.push(("breaks", breaks?.join(",")));
        self.table.finish(&self.metadata)
    }
}
