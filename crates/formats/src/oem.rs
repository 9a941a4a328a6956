//! The Orbit Ephemeris Message in keyword–value notation (CCSDS 502.0-B).

use std::fs::File;
use std::io::{BufWriter, Read, Seek, SeekFrom, Write};
use std::path::Path;

use hifitime::Epoch;
use orbitrace_environment::time::{Scale, format_epoch};
use orbitrace_environment::{Body, Frame};

use crate::{FormatError, Record};

/// An epoch of 29 characters, six numbers of 24 with their spaces, and the line's end.
const LINE_BYTES: usize = 29 + 6 * 24 + 1;
const LINES_PER_BLOCK: u64 = 1024;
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

/// Writes a trajectory as an OEM of one segment, in constant memory.
///
/// The header names the last epoch and the states must ascend, so they wait in a scratch file.
#[derive(Debug)]
pub struct OemWriter<W> {
    output: W,
    metadata: OemMetadata,
    scratch: BufWriter<File>,
    lines: u64,
    ends: Option<[Epoch; 2]>,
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
            ends: None,
        })
    }

    /// Adds a state. The states must all ascend in time, or all descend.
    pub fn write(&mut self, record: &Record) -> Result<(), FormatError> {
        write!(
            self.scratch,
            "{}",
            format_epoch(record.epoch, self.metadata.scale)?
        )?;
        for value in record.position_km.iter().chain(&record.velocity_km_s) {
            // The standard allows 16 digits.
            write!(self.scratch, " {:>23.15e}", value + 0.0)?;
        }
        writeln!(self.scratch)?;
        self.lines += 1;
        self.ends = Some([
            self.ends.map_or(record.epoch, |[first, _]| first),
            record.epoch,
        ]);
        Ok(())
    }

    /// Writes the message, and gives the output back.
    pub fn finish(mut self) -> Result<W, FormatError> {
        let [first, last] = self
            .ends
            .ok_or_else(|| FormatError::Content("an OEM needs at least one state".into()))?;
        self.write_header(first.min(last), first.max(last))?;
        let mut scratch = self
            .scratch
            .into_inner()
            .map_err(|error| error.into_error())?;
        let (blocks, descending) = (self.lines.div_ceil(LINES_PER_BLOCK), last < first);
        for block in 0..blocks {
            let skipped = LINES_PER_BLOCK
                * if descending {
                    blocks - 1 - block
                } else {
                    block
                };
            let mut bytes =
                vec![0; (self.lines - skipped).min(LINES_PER_BLOCK) as usize * LINE_BYTES];
            scratch.seek(SeekFrom::Start(skipped * LINE_BYTES as u64))?;
            scratch.read_exact(&mut bytes)?;
            if descending {
                bytes.as_chunks_mut::<LINE_BYTES>().0.reverse();
            }
            self.output.write_all(&bytes)?;
        }
        Ok(self.output)
    }

    fn write_header(&mut self, start: Epoch, stop: Epoch) -> Result<(), FormatError> {
        let OemMetadata {
            object_name,
            object_id,
            center,
            frame,
            scale,
        } = &self.metadata;
        let now = Epoch::now().map_err(|error| {
            FormatError::Content(format!("an OEM needs today's date: {error}; set the clock"))
        })?;
        let barycenter = if *center >= Body::Mars {
            " BARYCENTER"
        } else {
            ""
        };
        Ok(write!(
            self.output,
            "CCSDS_OEM_VERS = 2.0\n\
             CREATION_DATE = {:.19}\n\
             ORIGINATOR = ORBITRACE\n\n\
             META_START\n\
             OBJECT_NAME = {}\n\
             OBJECT_ID = {}\n\
             CENTER_NAME = {}{barycenter}\n\
             REF_FRAME = {}\n\
             TIME_SYSTEM = {scale}\n\
             START_TIME = {}\n\
             STOP_TIME = {}\n\
             META_STOP\n\n",
            format_epoch(now, Scale::Utc)?,
            object_name.as_deref().unwrap_or("UNKNOWN"),
            object_id.as_deref().unwrap_or("UNKNOWN"),
            center.name().to_uppercase(),
            frame.label(*center),
            format_epoch(start, *scale)?,
            format_epoch(stop, *scale)?,
        )?)
    }
}
