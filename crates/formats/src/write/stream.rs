//! A trajectory file that is written as a run goes.

use std::path::Path;

use super::state_table::StateTable;
use super::{InterpolationNotice, Source, Spool};
use crate::{
    Cell, Covariance, Ephemeris, Feature, Format, OutputFile, Record, Result, SpacecraftParameters,
};

/// Writes states as they come, in any format, without holding them in memory.
///
/// The file takes its name in [`finish`](Self::finish). An OPM takes the last state.
#[derive(Debug)]
pub struct TrajectoryWriter {
    format: Format,
    heading: Ephemeris,
    target: Target,
}

#[derive(Debug)]
enum Target {
    Table(Box<StateTable<OutputFile>>),
    Last(OutputFile, Option<Record>),
    Spool(OutputFile, Spool),
}

impl TrajectoryWriter {
    /// `heading` names the object, and has one segment without states that describes them all.
    ///
    /// Only a [table](Format::is_table) has `extra_columns`.
    pub fn create(
        path: &Path,
        format: Format,
        heading: Ephemeris,
        extra_columns: &[String],
    ) -> Result<Self> {
        heading.check_for(format)?;
        let file = OutputFile::create(path)?;
        let target = if format.is_table() {
            Target::Table(StateTable::new(file, format, &heading, extra_columns)?.into())
        } else if format.is_single_state() {
            Target::Last(file, None)
        } else {
            let spool = Spool::new(file.folder())?;
            Target::Spool(file, spool)
        };
        Ok(Self {
            format,
            heading,
            target,
        })
    }

    /// Adds a state. The states must all ascend in time, or all descend.
    pub fn write(&mut self, record: &Record, extras: &[Cell]) -> Result<()> {
        match &mut self.target {
            Target::Table(writer) => writer.write(record, extras)?,
            Target::Last(_, last) => *last = Some(*record),
            Target::Spool(_, spool) => spool.write(record)?,
        }
        Ok(())
    }

    /// Adds the covariance of a state. An OEM holds all and an OPM the last; these stay in memory.
    pub fn write_covariance(&mut self, covariance: Covariance) {
        let held = &mut self.heading.segments[0].covariances;
        if self.format.is_single_state() {
            held.clear();
        }
        held.extend(self.format.has(Feature::Covariances).then_some(covariance));
    }

    /// Ends a segment and begins another, so that no reader interpolates across a jump.
    ///
    /// Tell of it before the first state that lies at or beyond it. A CSV file cannot mark it.
    pub fn jump(&mut self, arrival_and_departure: [Record; 2]) {
        match &mut self.target {
            Target::Spool(_, spool) => spool.jump(arrival_and_departure),
            Target::Table(writer) => writer.mark_break(arrival_and_departure[0].epoch),
            Target::Last(..) => {}
        }
    }

    /// Adds states within segments that are too short for interpolation, in any order and at any time.
    #[doc(hidden)]
    pub fn fill(&mut self, records: Vec<Record>) {
        if let Target::Spool(_, spool) = &mut self.target {
            spool.fill(records);
        }
    }

    /// What an OPM says of the spacecraft. A burn changes the mass as the run goes.
    pub fn spacecraft_mut(&mut self) -> &mut SpacecraftParameters {
        &mut self.heading.spacecraft
    }

    /// Completes the file. The result is the warnings.
    pub fn finish(mut self) -> Result<Vec<String>> {
        let (mut file, ends, spool) = match self.target {
            Target::Table(writer) => return Ok(writer.finish()?.finish().map(|()| Vec::new())?),
            Target::Last(file, last) => (file, Vec::from_iter(last.map(|it| [it; 2])), None),
            Target::Spool(file, mut spool) => (file, spool.close()?, Some(spool)),
        };
        if ends.is_empty() {
            refuse!("{} needs a state; write one", self.format);
        }
        let mut pattern = self.heading.segments.swap_remove(0);
        let segments = ends.iter().map(|ends| pattern.with_records(ends.to_vec()));
        self.heading.segments = segments.collect();
        pattern
            .covariances
            .sort_by_key(|covariance| covariance.epoch);
        for (index, segment) in self.heading.segments.iter_mut().enumerate().rev() {
            let is_earlier = |it: &Covariance| index > 0 && it.epoch < segment.records[0].epoch;
            let first = pattern.covariances.partition_point(is_earlier);
            segment.covariances = pattern.covariances.split_off(first);
        }
        let source = Source {
            ephemeris: &self.heading,
            spool: spool.as_ref(),
            format: self.format,
            notice: InterpolationNotice::Warning,
        };
        let warnings = source.write(&mut file)?;
        file.finish()?;
        Ok(warnings)
    }
}
