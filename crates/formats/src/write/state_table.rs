//! States as CSV or Parquet. Parquet's metadata hold what a CSV file cannot say.

use std::io::Write;

use hifitime::Epoch;
use orbitrace_environment::time::{Scale, format_epoch};

use super::{Entry, Source, TableWriter, Written};
use crate::{Cell, Ephemeris, Format, OutputFile, Record, Result};

const STATE_COLUMNS: &str = "epoch,elapsed_s,x_km,y_km,z_km,vx_km_s,vy_km_s,vz_km_s";
const ROWS_PER_GROUP: usize = 32_768;

pub(crate) fn write(source: &Source<'_>, output: &mut OutputFile) -> Written {
    let segments = &source.ephemeris.segments;
    let mut table = StateTable::new(output, source.format, source.ephemeris, &[])?;
    source.visit_all(&mut |record| {
        let mut record = *record;
        if !segments[0].has_velocity {
            // The cell of a NaN stays empty.
            record.velocity_km_s = [f64::NAN; 3];
        }
        table.write(&record, &[])
    })?;
    let earlier = segments.iter().rev().skip(1).rev();
    let arrivals = earlier.filter_map(|segment| segment.records.last());
    arrivals.for_each(|arrival| table.mark_break(arrival.epoch));
    table.finish().map(|_| Vec::new())
}

#[derive(Debug)]
pub(super) struct StateTable<W: Write + Send> {
    table: TableWriter<W>,
    metadata: Vec<(&'static str, String)>,
    breaks: Vec<Epoch>,
    scale: Scale,
}

impl<W: Write + Send> StateTable<W> {
    pub fn new(
        output: W,
        format: Format,
        ephemeris: &Ephemeris,
        extra_columns: &[String],
    ) -> Result<Self> {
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
        Ok(Self {
            table: TableWriter::start(output, format, "trajectory", columns, ROWS_PER_GROUP)?,
            metadata: facts.into_iter().filter_map(entry).collect(),
            breaks: Vec::new(),
            scale: segment.scale,
        })
    }

    pub fn mark_break(&mut self, epoch: Epoch) {
        self.breaks.push(epoch);
    }

    /// Parquet's timestamps have no leap seconds and no time scales, so an epoch is text.
    fn text_of(&self, epoch: Epoch) -> Result<String> {
        Ok(format_epoch(epoch, self.scale)? + " " + self.scale.name())
    }

    pub fn write(&mut self, record: &Record, extras: &[Cell]) -> Result<()> {
        let epoch = self.text_of(record.epoch)?;
        let numbers = [record.elapsed_s].into_iter().chain(record.state());
        let own = [Entry::Text(&epoch)]
            .into_iter()
            .chain(numbers.map(Entry::Number));
        self.table
            .add_row(own.chain(extras.iter().copied().map(Entry::from)))
    }

    pub fn finish(mut self) -> Result<W> {
        let breaks: Result<Vec<_>, _> = self.breaks.iter().map(|it| self.text_of(*it)).collect();
        self.metadata.push(("breaks", breaks?.join(",")));
        self.table.into_output(&self.metadata)
    }
}
