//! NAIF's Double precision Array File, in either byte order, as an SPK uses it.

use std::fmt::Display;

use crate::{FormatError, Result};

const RECORD_BYTES: usize = 1024;
const SUMMARY_BYTES: usize = 40;

pub(super) fn damaged(problem: impl Display) -> FormatError {
    FormatError::Content(format!(
        "the SPK file is cut or damaged: {problem}; fetch it again, as a binary file"
    ))
}

pub(super) struct Daf<'a> {
    bytes: &'a [u8],
    is_big_endian: bool,
}

/// The description of a segment.
pub(super) struct Summary {
    pub name: String,
    /// In ephemeris time.
    pub span_s: [f64; 2],
    pub target: i32,
    pub center: i32,
    pub frame: i32,
    pub kind: i32,
    /// Its first and last word, counted from 1.
    addresses: [i32; 2],
}

impl<'a> Daf<'a> {
    pub fn new(bytes: &'a [u8]) -> Result<Self> {
        let mut daf = Self {
            bytes,
            is_big_endian: false,
        };
        let kind = daf.slice(0, RECORD_BYTES, "the file record")?;
        if !kind.starts_with(b"DAF/SPK") && !kind.starts_with(b"NAIF/DAF") {
            refuse!("this SPICE kernel holds no trajectory; give an SPK file");
        }
        daf.is_big_endian = daf.integer(8) != 2;
        if [daf.integer(8), daf.integer(12)] != [2, 6] {
            return Err(damaged("at byte 8, its summaries are not those of an SPK"));
        }
        Ok(daf)
    }

    fn slice(&self, start: usize, length: usize, what: &str) -> Result<&'a [u8]> {
        let end = start.saturating_add(length);
        let size = self.bytes.len();
        self.bytes
            .get(start..end)
            .ok_or_else(|| damaged(format!("it ends at byte {size}, and {what} at byte {end}")))
    }

    fn ordered<const N: usize>(&self, start: usize) -> [u8; N] {
        let place = |index| {
            start
                + if self.is_big_endian {
                    N - 1 - index
                } else {
                    index
                }
        };
        std::array::from_fn(|index| self.bytes.get(place(index)).copied().unwrap_or(0))
    }

    fn integer(&self, start: usize) -> i32 {
        i32::from_le_bytes(self.ordered(start))
    }

    fn real(&self, start: usize) -> f64 {
        f64::from_le_bytes(self.ordered(start))
    }

    /// The lines of the comment area.
    pub fn comments(&self) -> Vec<String> {
        let records = self
            .bytes
            .chunks(RECORD_BYTES)
            .take((self.integer(76) as usize).saturating_sub(1));
        // Only the first 1000 bytes of a record hold text.
        let text = records.skip(1).flat_map(|record| record.iter().take(1000));
        let text: String = text
            .take_while(|byte| **byte != 4)
            .map(|byte| char::from(*byte))
            .collect();
        text.split('\0').map(str::to_owned).collect()
    }

    pub fn summaries(&self) -> Result<Vec<Summary>> {
        let (mut summaries, mut record) = (Vec::new(), self.integer(76) as usize);
        for _ in 0..=self.bytes.len() / RECORD_BYTES {
            let Some(before) = record.checked_sub(1) else {
                return Ok(summaries);
            };
            let start = before.saturating_mul(RECORD_BYTES);
            let names = &self.slice(start, 2 * RECORD_BYTES, "a list of segments")?[RECORD_BYTES..];
            let count = self.real(start + 16);
            if !(0.0..=25.0).contains(&count) {
                return Err(damaged(format!(
                    "at byte {start}, a record has {count:e} summaries"
                )));
            }
            for (index, name) in names.chunks(SUMMARY_BYTES).take(count as usize).enumerate() {
                let at = start + 24 + SUMMARY_BYTES * index;
                let integer = |index: usize| self.integer(at + 16 + 4 * index);
                summaries.push(Summary {
                    name: String::from_utf8_lossy(name)
                        .trim_end_matches([' ', '\0'])
                        .to_owned(),
                    span_s: [self.real(at), self.real(at + 8)],
                    target: integer(0),
                    center: integer(1),
                    frame: integer(2),
                    kind: integer(3),
                    addresses: [integer(4), integer(5)],
                });
            }
            record = self.real(start) as usize;
        }
        Err(damaged("its lists of segments run in a circle"))
    }

    pub fn words(&self, summary: &Summary) -> Result<Vec<f64>> {
        let [first, last] = summary.addresses.map(|address| address.max(1) as usize);
        let (start, count) = (8 * (first - 1), (last + 1).saturating_sub(first));
        self.slice(start, 8 * count, "a segment")?;
        Ok((0..count)
            .map(|index| self.real(start + 8 * index))
            .collect())
    }
}
