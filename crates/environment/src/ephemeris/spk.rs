use std::io::Read;
use std::path::Path;

use anise::naif::SPK;
use anise::naif::spk::summary::SPKSummaryRecord;
use anise::prelude::{Almanac, Frame};
use hifitime::Epoch;
use nalgebra::Vector3;

use super::{EphemerisError, Tdb};
use crate::Body;
use crate::time::duration_from_seconds;

/// NAIF's code for J2000, which in JPL's planetary files means the ICRF.
const J2000_FRAME: i32 = 1;
/// No real chain of centres is this long, but a damaged file can hold a loop.
const MAX_CHAIN_LENGTH: usize = 8;

/// A user's SPK files. Where they overlap, the later one counts.
pub(crate) struct SpkFiles {
    almanac: Almanac,
    segments: Vec<SPKSummaryRecord>,
    name: String,
}

impl SpkFiles {
    pub fn load(paths: &[impl AsRef<Path>]) -> Result<Self, EphemerisError> {
        let mut almanac = Almanac::default();
        let (mut segments, mut names) = (Vec::new(), Vec::new());
        for (index, path) in paths.iter().map(AsRef::as_ref).enumerate() {
            let (kernel, found) = read(path).map_err(|cause| EphemerisError::File {
                path: path.to_owned(),
                cause,
            })?;
            almanac = almanac.with_spk_as(kernel, Some(index.to_string()));
            segments.extend(found);
            names.push(path.file_name().unwrap_or_default().to_string_lossy());
        }
        Ok(Self {
            almanac,
            segments,
            name: names.join(", "),
        })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    fn segments_of(&self, naif_id: i32) -> impl Iterator<Item = &SPKSummaryRecord> {
        self.segments
            .iter()
            .filter(move |segment| segment.target_id == naif_id)
    }

    /// A body, its centre, that centre's centre, and so on.
    fn chain(&self, body: Body) -> Vec<i32> {
        let parent = |id: &i32| {
            self.segments_of(*id)
                .last()
                .map(|segment| segment.center_id)
        };
        std::iter::successors(Some(body.naif_id()), parent)
            .take(MAX_CHAIN_LENGTH)
            .collect()
    }

    pub fn coverage_s(&self, body: Body, center: Body) -> Result<(f64, f64), EphemerisError> {
        let chains = [self.chain(body), self.chain(center)];
        let Some(common) = chains[0].iter().find(|id| chains[1].contains(id)) else {
            return Err(EphemerisError::Missing { body, center });
        };
        let links = chains
            .iter()
            .flat_map(|chain| chain.iter().take_while(|id| *id != common));
        let (mut first_s, mut last_s) = (f64::MIN, f64::MAX);
        for &link in links {
            // anise translates without rotating, so other axes would be silently wrong.
            if let Some(segment) = self.segments_of(link).find(|it| it.frame_id != J2000_FRAME) {
                let cause = format!(
                    "NAIF {link} is given in frame {}; use a file in J2000",
                    segment.frame_id
                );
                return Err(EphemerisError::Query { body, cause });
            }
            let starts_s = self
                .segments_of(link)
                .map(|segment| segment.start_epoch_et_s);
            let ends_s = self.segments_of(link).map(|segment| segment.end_epoch_et_s);
            first_s = first_s.max(starts_s.fold(f64::MAX, f64::min));
            last_s = last_s.min(ends_s.fold(f64::MIN, f64::max));
        }
        Ok((first_s, last_s))
    }

    pub fn position_km(
        &self,
        body: Body,
        center: Body,
        time: Tdb,
    ) -> Result<Vector3<f64>, EphemerisError> {
        // Labelled ET, the number reaches the file unchanged by hifitime's own TDB model.
        let epoch = Epoch::from_et_duration(
            duration_from_seconds(time.whole_s) + duration_from_seconds(time.rest_s),
        );
        let frame = |body: Body| Frame::from_ephem_j2000(body.naif_id());
        let failure = |cause: String| EphemerisError::Query { body, cause };
        let state = self
            .almanac
            .translate_geometric(frame(body), frame(center), epoch)
            .map_err(|error| failure(error.to_string()))?;
        if state.radius_km.iter().all(|value| value.is_finite()) {
            Ok(state.radius_km)
        } else {
            Err(failure(
                "its record is damaged; fetch the file again".into(),
            ))
        }
    }
}

/// Whether the records of summaries lead to an end within the file. anise would follow any pointer.
fn has_sound_chain(bytes: &[u8]) -> bool {
    let (records, _) = bytes.as_chunks::<1024>();
    let first = bytes.get(76..).and_then(<[u8]>::first_chunk);
    let mut number = first.map_or(f64::NAN, |word| i32::from_le_bytes(*word).into());
    for _ in records {
        let record = records.get((number as usize).wrapping_sub(1));
        match record
            .and_then(|it| it.first_chunk())
            .map(|word| f64::from_le_bytes(*word))
        {
            Some(0.0) => return true,
            Some(next) => number = next,
            None => break,
        }
    }
    false
}

fn read(path: &Path) -> Result<(SPK, Vec<SPKSummaryRecord>), String> {
    let describe = |error: std::io::Error| format!("{error}; check the path");
    if !std::fs::metadata(path).map_err(describe)?.is_file() {
        return Err("it is not a regular file; check the path".into());
    }
    let (mut file, mut bytes) = (std::fs::File::open(path).map_err(describe)?, Vec::new());
    (&mut file)
        .take(8)
        .read_to_end(&mut bytes)
        .map_err(describe)?;
    if !(bytes.starts_with(b"DAF/SPK") || bytes.starts_with(b"NAIF/DAF")) {
        return Err("it is not a binary SPK file; name a .bsp file".into());
    }
    file.read_to_end(&mut bytes).map_err(describe)?;
    if bytes.get(88..96) == Some(b"BIG-IEEE") {
        return Err("its numbers are big-endian; convert it with NAIF's bingo".into());
    }
    let damaged = |cause: String| format!("{cause}; fetch the file again");
    if !has_sound_chain(&bytes) {
        return Err(damaged(
            "its list of segments is cut, or goes round in a loop".into(),
        ));
    }
    let kernel = SPK::parse(bytes).map_err(|error| damaged(error.to_string()))?;
    let mut segments = Vec::new();
    for block in kernel.iter_summary_blocks() {
        let block = block.map_err(|error| damaged(error.to_string()))?;
        segments.extend(block.iter().filter(|segment| segment.end_idx > 0));
    }
    if segments.is_empty() {
        return Err(damaged("it has no segments".into()));
    }
    for segment in &segments {
        check(segment, &kernel.bytes).map_err(damaged)?;
    }
    Ok((kernel, segments))
}

/// anise loads a cut segment and fails only when asked for it, and it panics at a time that is NaN.
fn check(segment: &SPKSummaryRecord, bytes: &[u8]) -> Result<(), String> {
    let (first, last) = (segment.start_idx as usize, segment.end_idx as usize);
    if 8 * last > bytes.len() {
        let (length, needed) = (bytes.len(), 8 * last);
        return Err(format!("it is cut short at {length} of {needed} bytes"));
    }
    let words = bytes.as_chunks().0.get(first.wrapping_sub(1)..last);
    let is_finite = |word: &[u8; 8]| f64::from_le_bytes(*word).is_finite();
    let is_sound = words.is_some_and(|words| words.iter().all(is_finite));
    // anise takes the absolute value of a centre's code.
    if is_sound && segment.center_id != i32::MIN {
        Ok(())
    } else {
        let target = segment.target_id;
        Err(format!("its segment of NAIF {target} is damaged"))
    }
}
