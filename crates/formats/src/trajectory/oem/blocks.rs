//! The blocks of an OEM that one segment becomes.
//!
//! A run may end, or meet an impulse, just after one of its rows. Hermite's polynomial through two
//! such states magnifies their rounding to metres. So the short step gets a block of its own, which
//! leaves out the row and borrows the states beyond it (CCSDS 502.0-B-3, 5.2.4.4).

use std::ops::Range;

use hifitime::Epoch;

use crate::write::Source;
use crate::write::interpolation::{MIN_SEGMENT_STATES, crowded_ends};
use crate::{Record, Result};

pub(super) enum Block {
    /// Consecutive states of the segment.
    Main(Range<usize>),
    /// A state at an end of the segment and some that support it, with the short step.
    End {
        records: Vec<Record>,
        usable: [Epoch; 2],
    },
}

pub(super) fn blocks(source: &Source<'_>, index: usize) -> Result<Vec<Block>> {
    let (segment, count) = (&source.ephemeris.segments[index], source.count(index));
    let [at_start, at_end] = crowded_ends(source, index)?;
    let main = usize::from(at_start)..count - usize::from(at_end);
    // A producer's own blocks stay as they are.
    if segment.interpolation.is_some() || segment.usable.is_some() || main.len() < 3 {
        return Ok(vec![Block::Main(0..count)]);
    }
    let mut blocks = Vec::new();
    if at_start {
        let mut records = source.states(index, 0..main.end.min(MIN_SEGMENT_STATES + 1))?;
        let usable = [records[0].epoch, records.remove(1).epoch];
        blocks.push(Block::End { records, usable });
    }
    blocks.push(Block::Main(main.clone()));
    if at_end {
        let first = main.start.max(count.saturating_sub(MIN_SEGMENT_STATES + 1));
        let mut records = source.states(index, first..count)?;
        let row = records.remove(records.len() - 2);
        let usable = [row.epoch, records[records.len() - 1].epoch];
        blocks.push(Block::End { records, usable });
    }
    Ok(blocks)
}
