//! What the writers of trajectory files share.

pub(crate) mod ccsds;
pub(crate) mod interpolation;
mod parquet_table;
mod spool;
pub(crate) mod state_table;
mod stream;
mod table;

use std::ops::Range;
use std::path::Path;

pub use interpolation::{InterpolationNotice, MIN_SEGMENT_STATES};
pub use stream::TrajectoryWriter;
pub use table::{ColumnKind, Entry, TableWriter, csv_text};

use self::spool::Spool;
use crate::{Ephemeris, Feature, Format, OutputFile, Record, Result, Segment};

/// These begin the comments by which a file that has no field for them keeps some facts.
pub(crate) const CONVENTIONS_NOTE: &str = "orbitrace conventions:";
pub(crate) const NAME_NOTE: &str = "orbitrace name:";
pub(crate) const FRAME_NOTE: &str = "orbitrace frame:";
pub(crate) const GAP_NOTE: &str = "orbitrace gap before:";
pub(crate) const SCALE_NOTE: &str = "orbitrace time scale:";
pub(crate) const UNSTATED_NOTE: &str = "orbitrace writes zero for what is not stated:";
pub(crate) const CONTINUATION_NOTE: &str = "orbitrace continues the segment above";

/// The warnings about a file that has been written.
pub(crate) type Written = Result<Vec<String>>;

impl Ephemeris {
    /// Writes a file, which takes its name only once it is complete. The result is the warnings.
    ///
    /// The states must be in a frame that [`Format::frame_for`] accepts. An OPM takes the first.
    pub fn write(&self, format: Format, path: &Path) -> Result<Vec<String>> {
        self.check_for(format)?;
        let mut file = OutputFile::create(path)?;
        let warnings = self.write_draft(format, &mut file, InterpolationNotice::Warning)?;
        file.finish()?;
        Ok(warnings)
    }

    /// The same into a draft, for a caller who gives several files their names together.
    #[doc(hidden)]
    pub fn write_draft(
        &self,
        format: Format,
        file: &mut OutputFile,
        notice: InterpolationNotice,
    ) -> Written {
        self.check_for(format)?;
        let ordered =
            (has_one_line(format) && !self.is_in_order()).then(|| self.without_overlaps());
        let source = Source {
            ephemeris: ordered.as_ref().unwrap_or(self),
            spool: None,
            format,
            notice,
        };
        let mut warnings = source.write(file)?;
        let lost = self.records().count() - source.ephemeris.records().count();
        if lost > 0 {
            warnings.push(format!(
                "{format} cannot hold segments that overlap; states left out for another segment's: {lost}"
            ));
        }
        warnings.extend(source.ephemeris.support_warning(format));
        let has_covariance = self.segments.iter().any(|it| !it.covariances.is_empty());
        let has_manoeuvres = !self.manoeuvres.is_empty();
        let has_spacecraft = self.spacecraft != Default::default();
        for (what, is_given, feature) in [
            ("covariances", has_covariance, Feature::Covariances),
            ("planned manoeuvres", has_manoeuvres, Feature::Manoeuvres),
            ("spacecraft parameters", has_spacecraft, Feature::Spacecraft),
        ] {
            if is_given && !format.has(feature) {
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
    fn check_for(&self, format: Format) -> Result<()> {
        let Some(first) = self.segments.first() else {
            refuse!("there is no state to write; give a trajectory");
        };
        for segment in &self.segments {
            let Segment { center, frame, .. } = *segment;
            let held = format.frame_for(frame, center, self.conventions.unwrap_or_default());
            if held != frame {
                refuse!("{format} cannot name {frame} axes; use {held}");
            }
            let is_alike = (center, frame, segment.past_itrf())
                == (first.center, first.frame, first.past_itrf());
            if !is_alike && !format.has(Feature::FramePerSegment) {
                refuse!(
                    "{format} has one centre and one frame, and the segments differ; name one of each"
                );
            }
            if !segment.has_velocity && !format.has(Feature::PositionsAlone) {
                refuse!("{format} needs velocities; write SP3 or CSV");
            }
            if !segment
                .records
                .is_sorted_by(|early, late| early.epoch < late.epoch)
            {
                refuse!("the states of a segment do not ascend in time; sort them");
            }
        }
        (format.description().check)(self, format)
    }
}

/// Whether a format has one line of time, with no segments that overlap and no useable span.
fn has_one_line(format: Format) -> bool {
    !format.has(Feature::Overlaps) && !format.is_single_state()
}

/// An ephemeris whose states may wait in a scratch file, with only each segment's ends in memory.
pub(crate) struct Source<'a> {
    pub ephemeris: &'a Ephemeris,
    spool: Option<&'a Spool>,
    format: Format,
    notice: InterpolationNotice,
}

type Visitor<'a> = dyn FnMut(&Record) -> Result<()> + 'a;

impl Source<'_> {
    fn write(&self, file: &mut OutputFile) -> Written {
        let segments = &self.ephemeris.segments;
        if segments.iter().any(|it| it.records.is_empty()) {
            refuse!("a segment has no state; leave it out");
        }
        match self.format.description().writer {
            Some(write) => write(self, file),
            None => refuse!("a {} is only read; write CSV", self.format),
        }
    }

    pub fn count(&self, segment: usize) -> usize {
        let in_memory = self.ephemeris.segments[segment].records.len();
        self.spool.map_or(in_memory, |spool| spool.count(segment))
    }

    /// Goes through some states of a segment, earliest first.
    pub fn visit(
        &self,
        segment: usize,
        states: Range<usize>,
        visitor: &mut Visitor<'_>,
    ) -> Result<()> {
        let mut checked = |record: &Record| {
            if record.state().all(f64::is_finite) {
                return visitor(record);
            }
            refuse!(
                "the state at {} s is not finite; leave it out",
                record.elapsed_s
            )
        };
        match self.spool {
            Some(spool) => spool.visit(segment, states, &mut checked),
            None => self.ephemeris.segments[segment].records[states]
                .iter()
                .try_for_each(checked),
        }
    }

    pub fn states(&self, segment: usize, states: Range<usize>) -> Result<Vec<Record>> {
        let mut records = Vec::with_capacity(states.len());
        self.visit(segment, states, &mut |record| {
            records.push(*record);
            Ok(())
        })?;
        Ok(records)
    }

    pub fn visit_all(&self, visitor: &mut Visitor<'_>) -> Result<()> {
        (0..self.ephemeris.segments.len())
            .try_for_each(|segment| self.visit(segment, 0..self.count(segment), visitor))
    }

    /// The comments that keep the name and the conventions.
    pub fn notes(&self) -> Vec<String> {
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
pub(crate) fn printable(text: &str) -> String {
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
