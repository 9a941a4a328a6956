//! What the readers of trajectory files share.

pub(crate) mod ccsds;
pub(crate) mod ending;
pub(crate) mod itrf_names;
mod memory;
pub(crate) mod metadata;
pub(crate) mod names;
mod no_fix;
mod recognise;
pub(crate) mod rows;
mod velocities;
pub(crate) mod xml;

use std::path::Path;

use hifitime::Epoch;
use orbitrace_environment::time::{Scale, duration_from_seconds, seconds_of};
use orbitrace_environment::{Body, Frame};

pub use self::recognise::begins_as_data;
use crate::input::unpack;
use crate::trajectory::spk;
use crate::{Ephemeris, Feature, Format, FormatError, InputFile, Result};

const MAX_WARNINGS: usize = 20;

/// A trajectory file that has been read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TrajectoryFile {
    /// As its content shows.
    pub format: Format,
    /// It has at least one segment, and no segment is empty.
    pub ephemeris: Ephemeris,
    /// What the file leaves open. The ephemeris has a stand-in for each such thing.
    pub unstated: Unstated,
    /// The states that a receiver wrote without a fix, and those that an SP3 file marks as unknown or skips.
    pub missing_states: usize,
    /// How far an epoch may lie from the time of its state, because the producer rounded it.
    pub epoch_rounding_s: f64,
    /// What was tolerated.
    pub warnings: Vec<String>,
}

/// What a trajectory file does not say.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unstated {
    /// It has only elapsed times. They count from J2000 until an epoch is assumed.
    pub epoch: bool,
    /// The Earth stands in.
    pub center: bool,
    /// GCRF stands in. An SPK file's `J2000` counts as unstated, since it may be EME2000.
    pub frame: bool,
    /// It has SPICE's ephemeris time, and does not say from which scale. TDB stands in.
    pub scale: bool,
}

impl TrajectoryFile {
    /// Reads a file of any [`Format`], compressed with gzip or not, and recognises it by content.
    ///
    /// `object` picks one from a file of several, by name or by id.
    pub fn read(path: &Path, object: Option<&str>) -> Result<Self> {
        Self::from_input(InputFile::open(path)?, object)
    }

    /// The same, from a file that is already in memory.
    #[doc(hidden)]
    pub fn from_input(input: InputFile, object: Option<&str>) -> Result<Self> {
        Self::parse(input.bytes, object)
    }

    /// The same, from a file's content.
    pub fn from_bytes(bytes: Vec<u8>, object: Option<&str>) -> Result<Self> {
        Self::parse(unpack(bytes)?, object)
    }

    fn parse(bytes: Vec<u8>, object: Option<&str>) -> Result<Self> {
        let mut file = recognise::read(bytes, object)?;
        if !file.format.has(Feature::SeveralObjects) {
            // Its reader has had nothing to choose.
            let names = [&file.ephemeris.name, &file.ephemeris.id];
            let names = names.into_iter().flatten().cloned().collect();
            file.choose(&[names], object)?;
        }
        file.finish()
    }

    /// The checks that every format gets, once its states are in segments.
    fn finish(mut self) -> Result<Self> {
        let segments = &mut self.ephemeris.segments;
        segments.retain(|segment| !segment.records.is_empty());
        let Some(origin) = segments.iter().map(|it| it.records[0].epoch).min() else {
            let detail = match self.missing_states {
                0 => "; fetch it again",
                _ => ", since every position is zero; give one with a known position",
            };
            refuse!("this {} file holds no state{detail}", self.format);
        };
        let records = segments.iter_mut().flat_map(|it| &mut it.records);
        for record in records.filter(|record| record.elapsed_s.is_nan()) {
            record.elapsed_s = seconds_of(record.epoch - origin);
        }
        if self.missing_states > 0 {
            self.warn(format!(
                "states that are zero or absent, and leave gaps: {}",
                self.missing_states
            ));
        }
        velocities::check(&mut self);
        Ok(self)
    }

    pub(crate) fn new(format: Format) -> Self {
        Self {
            format,
            ephemeris: Ephemeris::default(),
            unstated: Unstated::default(),
            missing_states: 0,
            epoch_rounding_s: 0.0,
            warnings: Vec::new(),
        }
    }

    pub(crate) fn warn(&mut self, warning: String) {
        match self.warnings.len() {
            ..MAX_WARNINGS if !self.warnings.contains(&warning) => self.warnings.push(warning),
            MAX_WARNINGS => self.warnings.push("further warnings are left out".into()),
            _ => {}
        }
    }

    pub(crate) fn warn_at(&mut self, line: usize, warning: &str) {
        self.warn(format!("line {line}: {warning}"));
    }

    /// Gives the epoch of elapsed time zero, if the file has none.
    pub fn assume_epoch(&mut self, epoch: Epoch, scale: Scale) {
        if std::mem::take(&mut self.unstated.epoch) {
            for segment in &mut self.ephemeris.segments {
                segment.scale = scale;
                for record in &mut segment.records {
                    record.epoch = epoch + duration_from_seconds(record.elapsed_s);
                }
            }
        }
    }

    /// Gives the centre, if the file has none.
    pub fn assume_center(&mut self, center: Body) {
        if std::mem::take(&mut self.unstated.center) {
            let segments = self.ephemeris.segments.iter_mut();
            segments.for_each(|segment| segment.center = center);
        }
    }

    /// Gives the frame, if the file has none. An SPK file takes only GCRF or EME2000.
    pub fn assume_frame(&mut self, frame: Frame) {
        let suits =
            !self.format.has(Feature::SpiceJ2000) || matches!(frame, Frame::Gcrf | Frame::Eme2000);
        if suits && std::mem::take(&mut self.unstated.frame) {
            let segments = self.ephemeris.segments.iter_mut();
            let open = segments.filter(|segment| segment.frame == Frame::Gcrf);
            open.for_each(|segment| segment.frame = frame);
        }
    }

    /// Turns an SPK file's ephemeris time into `scale` as SPICE would, if the file names no scale.
    pub fn assume_scale(&mut self, scale: Scale) -> Result<()> {
        if std::mem::take(&mut self.unstated.scale) && scale != Scale::Tdb {
            for segment in &mut self.ephemeris.segments {
                spk::change_scale(segment, scale)?;
            }
        }
        Ok(())
    }

    /// The place of the wanted object among those of the file, each with its names.
    pub(crate) fn choose(
        &mut self,
        objects: &[Vec<String>],
        wanted: Option<&str>,
    ) -> Result<usize> {
        let is_wanted = |name: &String| wanted.is_some_and(|it| it.eq_ignore_ascii_case(name));
        if let Some(index) = objects.iter().position(|names| names.iter().any(is_wanted)) {
            return Ok(index);
        }
        let shown = objects.iter().take(200).filter_map(|names| names.first());
        let list: Vec<_> = shown
            .map(|name| format!("{:.40}", name.escape_debug().to_string()))
            .collect();
        let (list, count) = (list.join(", "), objects.len());
        match (count, wanted) {
            (0 | 1, Some(wanted)) if !list.is_empty() => {
                self.warn(format!(
                    "its only object is {list}, which is read in place of {wanted:?}"
                ));
                Ok(0)
            }
            (0 | 1, _) => Ok(0),
            (_, Some(wanted)) => refuse!("it has no object {wanted:?}; name one of {list}"),
            (_, None) => Err(FormatError::SeveralObjects(list)),
        }
    }
}
