//! The Orbit Ephemeris Message in keyword–value notation (CCSDS 502.0-B).

use std::collections::VecDeque;
use std::fs::File;
use std::io::{BufWriter, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::path::Path;

use hifitime::Epoch;
use orbitrace_environment::time::{Scale, format_epoch};
use orbitrace_environment::{Body, Frame};

use crate::{FormatError, Record};

/// An epoch of 29 characters, six numbers of 24 with their spaces, and the line's end.
const LINE_BYTES: usize = 29 + 6 * 24 + 1;
const LINES_PER_BLOCK: u64 = 1024;
/// A jump is located to a few nanoseconds. A second state so near would upset interpolation.
const SAME_TIME_S: f64 = 1e-8;
/// The standard limits a line to 254 characters.
const LONGEST_VALUE: usize = 200;

/// What an OEM says about its states.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct OemMetadata {
    pub object_name: Option<String>,
    pub object_id: Option<String>,
    pub center: Body,
    pub frame: Frame,
    pub scale: Scale,
}

impl OemMetadata {
    /// For an unnamed spacecraft.
    pub fn new(center: Body, frame: Frame, scale: Scale) -> Self {
        Self {
            object_name: None,
            object_id: None,
            center,
            frame,
            scale,
        }
    }
}

/// Writes a trajectory as an OEM, in constant memory.
///
/// The header names the last epoch and the states must ascend, so they wait in a scratch file.
#[derive(Debug)]
pub struct OemWriter<W> {
    output: W,
    metadata: OemMetadata,
    scratch: BufWriter<File>,
    lines: u64,
    segments: Vec<Segment>,
    /// Those that the states have not yet reached.
    jumps: VecDeque<[Record; 2]>,
}

#[derive(Debug)]
struct Segment {
    /// Its place in the scratch file.
    lines: Range<u64>,
    /// In the order of writing.
    ends: [Epoch; 2],
    last_s: f64,
}

impl Segment {
    fn starting(line: u64, record: &Record) -> Self {
        Self {
            lines: line..line,
            ends: [record.epoch; 2],
            last_s: record.elapsed_s,
        }
    }
}

impl<W: Write> OemWriter<W> {
    /// Checks the metadata, and opens the scratch file in `scratch_folder`.
    pub fn new(
        output: W,
        metadata: OemMetadata,
        scratch_folder: &Path,
    ) -> Result<Self, FormatError> {
        for value in [&metadata.object_name, &metadata.object_id]
            .into_iter()
            .flatten()
        {
            let printable = value.bytes().all(|byte| (b' '..=b'~').contains(&byte));
            if !printable || value.trim().is_empty() || value.len() > LONGEST_VALUE {
                return Err(FormatError::Content(format!(
                    "an OEM cannot hold the spacecraft's name or id {value:?}; \
                     use 1 to {LONGEST_VALUE} printable ASCII characters"
                )));
            }
        }
        let scratch = BufWriter::new(tempfile::tempfile_in(scratch_folder)?);
        Ok(Self {
            output,
            metadata,
            scratch,
            lines: 0,
            segments: Vec::new(),
            jumps: VecDeque::new(),
        })
    }

    /// Adds a state. The states must all ascend in time, or all descend.
    ///
    /// One at the time of a jump is left out, since the jump has its own two.
    pub fn write(&mut self, record: &Record) -> Result<(), FormatError> {
        while let Some([arrival, departure]) = self
            .jumps
            .pop_front_if(|[jump, _]| jump.elapsed_s.abs() <= record.elapsed_s.abs() + SAME_TIME_S)
        {
            if !self.is_at(&arrival) {
                self.add(&arrival)?;
            }
            self.segments
                .push(Segment::starting(self.lines, &departure));
            self.add(&departure)?;
        }
        let just_jumped =
            matches!(&self.segments[..], [_, .., last] if last.ends[0] == last.ends[1]);
        if just_jumped && self.is_at(record) {
            return Ok(());
        }
        self.add(record)
    }

    fn is_at(&self, record: &Record) -> bool {
        self.segments
            .last()
            .is_some_and(|last| (last.last_s - record.elapsed_s).abs() <= SAME_TIME_S)
    }

    /// Ends a segment and begins another, so that no reader interpolates across a jump.
    ///
    /// Tell of it before the first state that lies at or beyond it, or at any time earlier.
    pub fn jump(&mut self, arrival_and_departure: [Record; 2]) {
        self.jumps.push_back(arrival_and_departure);
    }

    fn add(&mut self, record: &Record) -> Result<(), FormatError> {
        if self.segments.is_empty() {
            self.segments.push(Segment::starting(0, record));
        }
        self.lines += 1;
        if let Some(last) = self.segments.last_mut() {
            (last.lines.end, last.ends[1], last.last_s) =
                (self.lines, record.epoch, record.elapsed_s);
        }
        write!(
            self.scratch,
            "{}",
            format_epoch(record.epoch, self.metadata.scale)?
        )?;
        for value in record.position_km.iter().chain(&record.velocity_km_s) {
            // The standard allows 16 digits.
            write!(self.scratch, " {:>23.15e}", value + 0.0)?;
        }
        Ok(writeln!(self.scratch)?)
    }

    /// Writes the message, and gives the output back.
    pub fn finish(mut self) -> Result<W, FormatError> {
        let mut segments = std::mem::take(&mut self.segments);
        // A jump at an end of the run, or on another jump, leaves a segment of one state.
        if segments
            .iter()
            .any(|segment| segment.ends[0] != segment.ends[1])
        {
            segments.retain(|segment| segment.ends[0] != segment.ends[1]);
        }
        let first = segments
            .first()
            .ok_or_else(|| FormatError::Content("an OEM needs at least one state".into()))?;
        let descending = first.ends[1] < first.ends[0];
        if descending {
            segments.reverse();
        }
        let now = Epoch::now().map_err(|error| {
            FormatError::Content(format!("an OEM needs today's date: {error}; set the clock"))
        })?;
        let now = format_epoch(now, Scale::Utc)?;
        writeln!(
            self.output,
            "CCSDS_OEM_VERS = 2.0\nCREATION_DATE = {now:.19}\nORIGINATOR = ORBITRACE"
        )?;
        self.scratch.flush()?;
        for Segment {
            lines,
            ends: [first, last],
            ..
        } in segments
        {
            self.write_metadata(first.min(last), first.max(last))?;
            self.copy(lines, descending)?;
        }
        Ok(self.output)
    }

    fn copy(&mut self, mut lines: Range<u64>, descending: bool) -> Result<(), FormatError> {
        while !lines.is_empty() {
            let count = (lines.end - lines.start).min(LINES_PER_BLOCK);
            let first = if descending {
                lines.end - count
            } else {
                lines.start
            };
            lines = if descending {
                lines.start..first
            } else {
                first + count..lines.end
            };
            let (mut bytes, scratch) =
                (vec![0; count as usize * LINE_BYTES], self.scratch.get_mut());
            scratch.seek(SeekFrom::Start(first * LINE_BYTES as u64))?;
            scratch.read_exact(&mut bytes)?;
            if descending {
                bytes.as_chunks_mut::<LINE_BYTES>().0.reverse();
            }
            self.output.write_all(&bytes)?;
        }
        Ok(())
    }

    fn write_metadata(&mut self, start: Epoch, stop: Epoch) -> Result<(), FormatError> {
        let OemMetadata {
            object_name,
            object_id,
            center,
            frame,
            scale,
        } = &self.metadata;
        let barycenter = if *center >= Body::Mars {
            " BARYCENTER"
        } else {
            ""
        };
        Ok(write!(
            self.output,
            "\nMETA_START\n\
             OBJECT_NAME = {}\n\
             OBJECT_ID = {}\n\
             CENTER_NAME = {}{barycenter}\n\
             REF_FRAME = {}\n\
             TIME_SYSTEM = {scale}\n\
             START_TIME = {}\n\
             STOP_TIME = {}\n\
             META_STOP\n\n",
            object_name.as_deref().unwrap_or("UNKNOWN"),
            object_id.as_deref().unwrap_or("UNKNOWN"),
            center.name().to_uppercase(),
            frame.label(*center),
            format_epoch(start, *scale)?,
            format_epoch(stop, *scale)?,
        )?)
    }
}
