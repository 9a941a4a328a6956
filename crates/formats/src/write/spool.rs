//! States that wait in a scratch file, because a header names the last and they must ascend.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, BufWriter, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::path::Path;

use hifitime::{Duration, Epoch};
use orbitrace_environment::time::in_tai;

use super::Visitor;
use crate::{Record, Result};

/// Two words for the epoch, and seven numbers.
const RECORD_BYTES: usize = 9 * 8;
const RECORDS_PER_BLOCK: usize = 1024;
/// A jump is located to a few nanoseconds. A second state so near would upset interpolation.
const SAME_TIME_S: f64 = 1e-8;

#[derive(Debug)]
pub(super) struct Spool {
    scratch: BufWriter<File>,
    written: usize,
    pieces: Vec<Piece>,
    /// Those that the states have not yet reached.
    jumps: VecDeque<[Record; 2]>,
    descending: bool,
    /// States that fill the short pieces, in any order.
    added: Vec<Record>,
}

#[derive(Debug)]
struct Piece {
    /// Its place in the scratch file.
    records: Range<usize>,
    /// In the order of writing.
    ends: [Record; 2],
    /// All its states, ascending, if some were added to it.
    filled: Option<Vec<Record>>,
}

impl Piece {
    fn lasts(&self) -> bool {
        self.ends[0].epoch != self.ends[1].epoch
    }
}

impl Spool {
    pub fn new(folder: &Path) -> io::Result<Self> {
        Ok(Self {
            scratch: BufWriter::new(tempfile::tempfile_in(folder)?),
            written: 0,
            pieces: Vec::new(),
            jumps: VecDeque::new(),
            descending: false,
            added: Vec::new(),
        })
    }

    /// A state at the time of a jump is left out, since the jump has its own two.
    pub fn write(&mut self, record: &Record) -> io::Result<()> {
        while let Some([arrival, departure]) = self
            .jumps
            .pop_front_if(|[jump, _]| jump.elapsed_s.abs() <= record.elapsed_s.abs() + SAME_TIME_S)
        {
            if !self.is_at(&arrival) {
                self.add(&arrival, false)?;
            }
            self.add(&departure, true)?;
        }
        let just_jumped = matches!(&self.pieces[..], [_, .., last] if !last.lasts());
        if just_jumped && self.is_at(record) {
            return Ok(());
        }
        self.add(record, false)
    }

    fn is_at(&self, record: &Record) -> bool {
        self.pieces
            .last()
            .is_some_and(|last| (last.ends[1].elapsed_s - record.elapsed_s).abs() <= SAME_TIME_S)
    }

    pub fn jump(&mut self, arrival_and_departure: [Record; 2]) {
        let time_s = arrival_and_departure[0].elapsed_s.abs();
        let place = self
            .jumps
            .partition_point(|it| it[0].elapsed_s.abs() <= time_s + SAME_TIME_S);
        self.jumps.insert(place, arrival_and_departure);
    }

    pub fn fill(&mut self, records: Vec<Record>) {
        self.added.extend(records);
    }

    fn add(&mut self, record: &Record, starts_piece: bool) -> io::Result<()> {
        self.written += 1;
        match self.pieces.last_mut().filter(|_| !starts_piece) {
            Some(last) => (last.records.end, last.ends[1]) = (self.written, *record),
            None => self.pieces.push(Piece {
                records: self.written - 1..self.written,
                ends: [*record; 2],
                filled: None,
            }),
        }
        let nanoseconds = in_tai(record.epoch).duration.total_nanoseconds();
        self.scratch.write_all(&nanoseconds.to_le_bytes())?;
        let numbers = [
            &[record.elapsed_s][..],
            &record.position_km,
            &record.velocity_km_s,
        ];
        for number in numbers.into_iter().flatten() {
            self.scratch.write_all(&number.to_le_bytes())?;
        }
        Ok(())
    }

    /// Ends the writing, and gives the first and last state of each segment, all ascending.
    pub fn close(&mut self) -> Result<Vec<[Record; 2]>> {
        self.scratch.flush()?;
        // A jump at an end of the run, or on another jump, leaves a segment of one state.
        if self.pieces.iter().any(Piece::lasts) {
            self.pieces.retain(Piece::lasts);
        }
        let first = self.pieces.first();
        self.descending = first.is_some_and(|it| it.ends[1].epoch < it.ends[0].epoch);
        if self.descending {
            self.pieces.reverse();
            self.pieces.iter_mut().for_each(|it| it.ends.reverse());
        }
        self.added.sort_by_key(|record| record.epoch);
        for index in 0..self.pieces.len() {
            self.pieces[index].filled = self.with_added(index)?;
        }
        Ok(self.pieces.iter().map(|piece| piece.ends).collect())
    }

    fn with_added(&self, segment: usize) -> Result<Option<Vec<Record>>> {
        let [first, last] = self.pieces[segment]
            .ends
            .map(|end| self.added.partition_point(|it| it.epoch < end.epoch));
        if first >= last {
            return Ok(None);
        }
        let mut records = self.added[first..last].to_vec();
        self.visit(segment, 0..self.count(segment), &mut |record| {
            records.push(*record);
            Ok(())
        })?;
        records.sort_by_key(|record| record.epoch);
        records.dedup_by_key(|record| record.epoch);
        Ok(Some(records))
    }

    pub fn count(&self, segment: usize) -> usize {
        let piece = &self.pieces[segment];
        piece.filled.as_ref().map_or(piece.records.len(), Vec::len)
    }

    pub fn visit(
        &self,
        segment: usize,
        states: Range<usize>,
        visitor: &mut Visitor<'_>,
    ) -> Result<()> {
        if let Some(records) = &self.pieces[segment].filled {
            return records[states].iter().try_for_each(visitor);
        }
        let (place, mut file) = (&self.pieces[segment].records, self.scratch.get_ref());
        for start in states.clone().step_by(RECORDS_PER_BLOCK) {
            let count = RECORDS_PER_BLOCK.min(states.end - start);
            let first = if self.descending {
                place.end - start - count
            } else {
                place.start + start
            };
            let mut block = vec![[0; RECORD_BYTES]; count];
            file.seek(SeekFrom::Start(first as u64 * RECORD_BYTES as u64))?;
            file.read_exact(block.as_flattened_mut())?;
            if self.descending {
                block.reverse();
            }
            block.iter().try_for_each(|bytes| visitor(&decode(bytes)))?;
        }
        Ok(())
    }
}

fn decode(bytes: &[u8; RECORD_BYTES]) -> Record {
    let number = |index: usize| f64::from_le_bytes(bytes.as_chunks().0[2 + index]);
    let nanoseconds = i128::from_le_bytes(bytes.as_chunks().0[0]);
    Record {
        epoch: Epoch::from_tai_duration(Duration::from_total_nanoseconds(nanoseconds)),
        elapsed_s: number(0),
        position_km: [1, 2, 3].map(number),
        velocity_km_s: [4, 5, 6].map(number),
    }
}
