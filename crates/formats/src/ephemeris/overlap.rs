//! Segments that overlap in time, for the formats that have one line of time.

use crate::{Ephemeris, Record, Segment};

fn ends(segment: &Segment) -> Option<[hifitime::Epoch; 2]> {
    Some([
        segment.records.first()?.epoch,
        segment.records.last()?.epoch,
    ])
}

impl Ephemeris {
    /// Whether each segment begins where the one before it ends, or later.
    pub(crate) fn is_in_order(&self) -> bool {
        let spans = self.segments.iter().filter_map(ends);
        spans.is_sorted_by(|early, late| early[1] <= late[0])
    }

    /// In order of time, and without the states that another segment overrides.
    ///
    /// A usable state counts before one that only supports interpolation, and else the later segment's.
    pub(crate) fn without_overlaps(&self) -> Self {
        let mut kept: Vec<Segment> = Vec::new();
        let usable = |segment: &Segment| {
            let mut records = segment.records.iter().filter(|it| segment.is_usable(it));
            let first = records.next()?;
            Some([first.epoch, records.next_back().unwrap_or(first).epoch])
        };
        let spans = Vec::from_iter(self.segments.iter().filter_map(usable));
        for segment in self.segments.iter().rev() {
            let mut later: Vec<_> = kept.iter().filter_map(ends).collect();
            later.sort();
            let begun = |it: &Record| later.partition_point(|[start, _]| *start <= it.epoch);
            let is_free = |it: &Record| {
                let latest = later[..begun(it)].last();
                let is_covered = || {
                    spans
                        .iter()
                        .any(|[start, stop]| (*start..=*stop).contains(&it.epoch))
                };
                (segment.is_usable(it) || !is_covered())
                    && latest.is_none_or(|[_, stop]| *stop < it.epoch)
            };
            let free: Vec<_> = segment.records.iter().copied().filter(is_free).collect();
            let pieces = free.chunk_by(|early, late| begun(early) == begun(late));
            kept.extend(pieces.map(|records| segment.with_records(records.to_vec())));
        }
        kept.sort_by_key(ends);
        Self {
            name: self.name.clone(),
            id: self.id.clone(),
            conventions: self.conventions,
            ..Self::new(kept)
        }
    }
}
