//! A Parquet file with the columns of our CSV files.

use std::cell::Cell;
use std::panic::catch_unwind;

use bytes::Bytes;
use orbitrace_environment::Body;
use orbitrace_environment::time::parse_epoch;
use parquet::file::reader::{FileReader, SerializedFileReader};
use parquet::record::Field;

use super::csv::Table;
use crate::numbered_line::NumberedLine;
use crate::read::itrf_names;
use crate::read::names::{NamedAxes, conventions_named};
use crate::{Format, FormatError, Result, TrajectoryFile};

/// About as many as the largest CSV file holds.
const MAX_ROWS: u64 = 20_000_000;

thread_local! {
    static IS_READING: Cell<bool> = const { Cell::new(false) };
}

/// Tells a panic hook that a panic on this thread will be caught, and turned into an error.
#[doc(hidden)]
pub fn is_reading_parquet() -> bool {
    IS_READING.get()
}

fn damaged(cause: impl ToString) -> FormatError {
    let cause = cause.to_string().replace(char::is_control, " ");
    FormatError::Content(format!(
        "the Parquet file is cut, damaged, or not compressed with Snappy ({cause:.150}); \
         fetch it again, or have it written as CSV"
    ))
}

pub(super) fn read(bytes: Vec<u8>, _: Option<&str>) -> Result<TrajectoryFile> {
    // The library asserts some things that only an intact file guarantees.
    IS_READING.set(true);
    let outcome = catch_unwind(|| read_intact(bytes.into()));
    IS_READING.set(false);
    outcome.unwrap_or_else(|_| Err(damaged("its pages do not fit its footer")))
}

/// In a message, a row's number stands for the line.
fn read_intact(bytes: Bytes) -> Result<TrajectoryFile> {
    let size = bytes.len() as i64;
    let reader = SerializedFileReader::new(bytes).map_err(damaged)?;
    for column in reader
        .metadata()
        .row_groups()
        .iter()
        .flat_map(|group| group.columns())
    {
        let start = column
            .dictionary_page_offset()
            .unwrap_or(column.data_page_offset());
        if !(0..size).contains(&start) || !(0..=size - start).contains(&column.compressed_size()) {
            return Err(damaged("a column lies outside it"));
        }
    }
    // A few bytes can stand for any number of equal rows.
    let groups = reader.metadata().row_groups().iter();
    let rows = groups.fold(0_u64, |sum, group| {
        sum.saturating_add(group.num_rows() as u64)
    });
    if rows > MAX_ROWS {
        refuse!("it has {rows} rows, and {MAX_ROWS} can be read; write it at a longer step");
    }
    let metadata = reader.metadata().file_metadata();
    let fields = metadata.schema().get_fields().iter();
    let names: Vec<_> = fields
        .map(|field| field.name().to_ascii_lowercase())
        .collect();
    let mut table = Table::new(Format::Parquet, NumberedLine::at(1), &names)?;
    for (number, row) in (1..).zip(reader.get_row_iter(None).map_err(damaged)?) {
        let (line, cells) = (
            NumberedLine::at(number),
            row.map_err(damaged)?.into_columns(),
        );
        let text = |place: usize| match cells.get(place) {
            Some((_, Field::Str(text))) => text.as_str(),
            _ => "",
        };
        table.add(line, text, |place| {
            match cells.get(place).map(|(_, field)| field) {
                Some(Field::Double(value)) => Ok(Some(*value)),
                Some(Field::Long(value)) => Ok(Some(*value as f64)),
                Some(Field::Null) => Ok(None),
                _ => Err(line.error(
                    format!("{} is no 64-bit number", names[place]),
                    "cast the column",
                )),
            }
        })?;
    }
    let fact = |key: &str| {
        let mut entries = metadata.key_value_metadata()?.iter();
        entries
            .find(|it| it.key.strip_prefix("orbitrace.") == Some(key))?
            .value
            .as_deref()
    };
    let mut breaks = Vec::new();
    for text in fact("breaks").unwrap_or("").split_terminator(',') {
        breaks.push(parse_epoch(text).map_err(damaged)?.0);
    }
    breaks.sort_unstable();
    for index in 1..table.rows.len() {
        // A row at the time of a jump has the state on arrival, unless it repeats that time.
        let [from, to] = [index - 1, index].map(|it| table.rows[it].record.epoch);
        let passed =
            |epoch| breaks.partition_point(|it| if from < to { *it < epoch } else { *it <= epoch });
        let is_marked = index > 1 && table.rows[index - 2].record.epoch == from;
        table.rows[index].starts_segment = from == to || (passed(from) != passed(to) && !is_marked);
    }
    let mut file = table.finish()?;
    let center = fact("center").map(str::parse).transpose();
    let center = center.map_err(damaged)?;
    if let Some(center) = center {
        file.assume_center(center);
    }
    if let Some(name) = fact("frame") {
        file.assume_frame(match NamedAxes::of(name, center.unwrap_or(Body::Earth)) {
            Some(NamedAxes::Known(frame)) => frame,
            _ => name.parse().map_err(damaged)?,
        });
        let realisation = itrf_names::realisation(name, &mut file);
        let segments = file.ephemeris.segments.iter_mut();
        segments.for_each(|segment| segment.realisation = realisation);
    }
    file.ephemeris.conventions = fact("conventions").and_then(conventions_named);
    (file.ephemeris.name, file.ephemeris.id) =
        (fact("name").map(Into::into), fact("id").map(Into::into));
    Ok(file)
}
