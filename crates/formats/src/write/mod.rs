//! The writers of trajectory files.

mod ccsds;
mod csv;
mod interpolation;
mod oem;
mod oem_blocks;
mod opm;
mod parquet;
mod parquet_table;
mod sp3;
mod spk;
mod spool;
mod stk;
mod stream;
mod table;

use std::ops::Range;
use std::path::Path;

pub use csv::{CsvWriter, csv_text};
pub use interpolation::MIN_SEGMENT_STATES;
pub use stream::TrajectoryWriter;
pub use table::{ColumnKind, Entry, TableWriter};

use self::parquet::ParquetWriter;
use self::spool::Spool;
use crate::{Ephemeris, Format, FormatError, OutputFile, Record, Segment};

/// These begin the comments by which a file that has no field for them keeps some facts.
pub(crate) const CONVENTIONS_NOTE: &str = "orbitrace conventions:";
pub(crate) const NAME_NOTE: &str = "orbitrace name:";
pub(crate) const FRAME_NOTE: &str = "orbitrace frame:";
pub(crate) const GAP_NOTE: &str = "orbitrace gap before:";
pub(crate) const SCALE_NOTE: &str = "orbitrace time scale:";
pub(crate) const UNSTATED_NOTE: &str = "orbitrace writes zero for what is not stated:";
pub(crate) const CONTINUATION_NOTE: &str = "orbitrace continues the segment above";

impl Ephemeris {
    /// Writes a file, which takes its name only once it is complete. The result is the warnings.
    ///
    /// The states must be in a frame that [`Format::frame_for`] accepts. An OPM takes the first.
    pub fn write(&self, format: Format, path: &Path) -> Result<Vec<String>, FormatError> {
        self.check_for(format)?;
        let mut file = OutputFile::create(path)?;
        let warnings = self.write_draft(format, &mut file)?;
        file.finish()?;
        Ok(warnings)
    }

    /// The same into a draft, for a caller who gives several files their names together.
    #[doc(hidden)]
    pub fn write_draft(
        &self,
        format: Format,
        file: &mut OutputFile,
    ) -> Result<Vec<String>, FormatError> {
        self.check_for(format)?;
        let ordered =
            (has_one_line(format) && !self.is_in_order()).then(|| self.without_overlaps());
        let source = Source {
            ephemeris: ordered.as_ref().unwrap_or(self),
            spool: None,
        };
        let mut warnings = source.write(format, file)?;
        let lost = self.records().count() - source.ephemeris.records().count();
        if lost > 0 {
            warnings.push(format!(
                "{format} cannot hold segments that overlap; states left out for another segment's: {lost}"
            ));
        }
        warnings.extend(source.ephemeris.support_warning(format));
        let has_covariance = self.segments.iter().any(|it| !it.covariances.is_empty());
        for (what, lost) in [
            ("covariances", has_covariance && !format.holds_covariance()),
            ("planned manoeuvres", !self.manoeuvres.is_empty()),
            (
                "spacecraft parameters",
                self.spacecraft != Default::default(),
            ),
        ] {
            if lost && !format.is_single_state() {
                warnings.push(format!(
                    "the {what} are left out: {format} has no place for them"
                ));
            }
        }
        Ok(warnings)
    }

    /// A warning if the format would pass off as true states those that only support interpolation.
    #[doc(hidden)]
    pub fn support_warning(&self, format: Format) -> Option<String> {
        let outside = |it: &Segment| it.records.iter().filter(|row| !it.is_usable(row)).count();
        let count: usize = self.segments.iter().map(outside).sum();
        (count > 0 && has_one_line(format)).then(|| {
            format!(
                "states outside the useable span, which the producer may have made up to support \
                 interpolation, are kept like the others: {count}; a step keeps to that span"
            )
        })
    }

    /// Refuses what the format cannot say truly.
    fn check_for(&self, format: Format) -> Result<(), FormatError> {
        let refuse = |text: String| Err(FormatError::Content(text));
        let Some(first) = self.segments.first() else {
            return refuse("there is no state to write; give a trajectory".into());
        };
        for segment in &self.segments {
            let Segment { center, frame, .. } = *segment;
            let held = format.frame_for(frame, center, self.conventions.unwrap_or_default());
            if held != frame {
                return refuse(format!("{format} cannot name {frame} axes; use {held}"));
            }
            let per_segment = matches!(format, Format::Oem | Format::OemXml | Format::Spk);
            let is_alike = (center, frame, segment.past_itrf())
                == (first.center, first.frame, first.past_itrf());
            if !per_segment && !is_alike {
                return refuse(format!(
                    "{format} has one centre and one frame, and the segments differ; name one of each"
                ));
            }
            if !segment.has_velocity && !format.is_table() && format != Format::Sp3 {
                return refuse(format!("{format} needs velocities; write SP3 or CSV"));
            }
            if !segment
                .records
                .is_sorted_by(|early, late| early.epoch < late.epoch)
            {
                return refuse("the states of a segment do not ascend in time; sort them".into());
            }
        }
        match format {
            Format::Sp3 => sp3::check(first),
            Format::Oem | Format::OemXml | Format::Opm | Format::OpmXml => {
                ccsds::check_names(self, format)
            }
            _ => Ok(()),
        }
    }
}

/// Whether a format has one line of time, with no segments that overlap and no useable span.
fn has_one_line(format: Format) -> bool {
    format.is_table() || matches!(format, Format::Stk | Format::Sp3)
}

/// An ephemeris whose states may wait in a scratch file, with only each segment's ends in memory.
struct Source<'a> {
    ephemeris: &'a Ephemeris,
    spool: Option<&'a Spool>,
}

type Visitor<'a> = dyn FnMut(&Record) -> Result<(), FormatError> + 'a;

impl Source<'_> {
    fn write(&self, format: Format, file: &mut OutputFile) -> Result<Vec<String>, FormatError> {
        if self
            .ephemeris
            .segments
            .iter()
            .any(|it| it.records.is_empty())
        {
            let problem = "a segment has no state; leave it out";
            return Err(FormatError::Content(problem.into()));
        }
        let first = &self.ephemeris.segments[0];
        match format {
            Format::Sp3 => return sp3::write(self, file),
            Format::Spk => return spk::write(self, file),
            Format::Opm | Format::OpmXml => return opm::write(self.ephemeris, format, file),
            Format::Oem | Format::OemXml => return oem::write(self, format, file),
            Format::Stk => return stk::write(self, file),
            Format::Csv => {
                let mut writer = CsvWriter::new(file, first.scale, &[])?;
                self.visit_all(&mut |record| writer.write(&self.blanked(record), &[]))?;
            }
            Format::Parquet => {
                let mut writer = ParquetWriter::new(file, self.ephemeris, &[]);
                self.visit_all(&mut |record| writer.write(&self.blanked(record), &[]))?;
                let earlier = self.ephemeris.segments.iter().rev().skip(1).rev();
                let arrivals = earlier.filter_map(|segment| segment.records.last());
                arrivals.for_each(|arrival| writer.mark_break(arrival.epoch));
                writer.finish()?;
            }
            Format::GmatReport => {
                let problem = "a GMAT report is only read; write CSV";
                return Err(FormatError::Content(problem.into()));
            }
        }
        Ok(Vec::new())
    }

    fn has_velocity(&self) -> bool {
        self.ephemeris.segments.iter().all(|it| it.has_velocity)
    }

    /// A table leaves the cell of a NaN empty.
    fn blanked(&self, record: &Record) -> Record {
        let mut record = *record;
        if !self.ephemeris.segments[0].has_velocity {
            record.velocity_km_s = [f64::NAN; 3];
        }
        record
    }

    fn count(&self, segment: usize) -> usize {
        let in_memory = self.ephemeris.segments[segment].records.len();
        self.spool.map_or(in_memory, |spool| spool.count(segment))
    }

    /// Goes through some states of a segment, earliest first.
    fn visit(
        &self,
        segment: usize,
        states: Range<usize>,
        visitor: &mut Visitor<'_>,
    ) -> Result<(), FormatError> {
        let mut checked = |record: &Record| {
            let mut numbers = record.position_km.iter().chain(&record.velocity_km_s);
            if numbers.all(|number| number.is_finite()) {
                return visitor(record);
            }
            Err(FormatError::Content(format!(
                "the state at {} s is not finite; leave it out",
                record.elapsed_s
            )))
        };
        match self.spool {
            Some(spool) => spool.visit(segment, states, &mut checked),
            None => self.ephemeris.segments[segment].records[states]
                .iter()
                .try_for_each(checked),
        }
    }

    fn states(&self, segment: usize, states: Range<usize>) -> Result<Vec<Record>, FormatError> {
        let mut records = Vec::with_capacity(states.len());
        self.visit(segment, states, &mut |record| {
            records.push(*record);
            Ok(())
        })?;
        Ok(records)
    }

    fn visit_all(&self, visitor: &mut Visitor<'_>) -> Result<(), FormatError> {
        (0..self.ephemeris.segments.len())
            .try_for_each(|segment| self.visit(segment, 0..self.count(segment), visitor))
    }

    /// The comments that keep the name and the conventions.
    fn notes(&self) -> Vec<String> {
        let Ephemeris {
            name, conventions, ..
        } = self.ephemeris;
        let name = name
            .as_ref()
            .map(|it| format!("{NAME_NOTE} {}", printable(it)));
        let conventions = conventions.map(|it| format!("{CONVENTIONS_NOTE} {}", it.name()));
        name.into_iter().chain(conventions).collect()
    }
}

/// Text that stays on its line of an ASCII file.
fn printable(text: &str) -> String {
    let plain = |letter: char| {
        if letter.is_ascii_graphic() {
            letter
        } else if letter.is_whitespace() {
            ' '
        } else {
            '?'
        }
    };
    text.chars().take(200).map(plain).collect()
}
