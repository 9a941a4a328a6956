//! From the rows of a file to ordered segments.

use hifitime::Epoch;
use orbitrace_environment::time::duration_from_seconds;

use super::no_fix;
use crate::numbered_line::{MEND, NumberedLine};
use crate::{Covariance, Record, Result, Segment, TrajectoryFile};

/// A hundred light years, in km. Squares and products of smaller numbers stay finite.
const MAX_NUMBER: f64 = 1e15;
/// A thousand years.
const MAX_ELAPSED_S: f64 = 3.2e10;
/// Two states at one epoch may differ by the way made in the rounding of that epoch.
const EPOCH_ROUNDING_S: f64 = 1e-3;
/// The same for the rounding of their positions.
const POSITION_ROUNDING_KM: f64 = 1e-3;

pub(crate) struct Row {
    pub line: usize,
    pub record: Record,
    pub starts_segment: bool,
}

impl Row {
    /// Its elapsed time is NaN, until the file's earliest epoch is known.
    pub fn new(line: NumberedLine<'_>, epoch: Epoch, state: [f64; 6]) -> Result<Self> {
        if let Some(number) = state.iter().find(|it| it.is_nan() || it.abs() > MAX_NUMBER) {
            let problem = format!("{number:e} is no position or velocity");
            return Err(line.error(problem, MEND));
        }
        let [x, y, z, vx, vy, vz] = state;
        Ok(Self {
            line: line.number,
            record: Record::new(epoch, f64::NAN, [x, y, z], [vx, vy, vz]),
            starts_segment: false,
        })
    }
}

/// A receiver without a fix writes zeros, and so do many programs for a state that they lack.
pub(crate) fn is_no_fix(record: &Record) -> bool {
    record.position_km == [0.0; 3]
}

pub(crate) fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<_> = values.collect();
    let middle = values.len().checked_sub(1)? / 2;
    Some(*values.select_nth_unstable_by(middle, f64::total_cmp).1)
}

/// The epoch that lies a number of seconds after another.
pub(crate) fn later(line: NumberedLine<'_>, origin: Epoch, seconds: f64) -> Result<Epoch> {
    if seconds.abs() <= MAX_ELAPSED_S {
        return Ok(origin + duration_from_seconds(seconds));
    }
    Err(line.error(
        format!("{seconds:e} s is more than 1000 years"),
        "check the time's unit",
    ))
}

/// What a change in the direction of time means.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reversal {
    Damage,
    NewSegment,
}

/// Segments like `pattern`. Two states at one epoch are the two sides of a manoeuvre, and a
/// row without a fix is a gap.
pub(crate) fn into_segments(
    mut rows: Vec<Row>,
    pattern: &Segment,
    reversal: Reversal,
    file: &mut TrajectoryFile,
) -> Result<Vec<Segment>> {
    no_fix::screen(&mut rows, pattern, file);
    let mut pieces: Vec<Vec<Record>> = Vec::new();
    let (mut ascends, mut follows_gap) = (None, false);
    for Row {
        line,
        record,
        mut starts_segment,
    } in rows
    {
        if is_no_fix(&record) {
            (file.missing_states, follows_gap) = (file.missing_states + 1, true);
            continue;
        }
        starts_segment |= std::mem::take(&mut follows_gap);
        if let Some(last) = pieces.last().and_then(|piece| piece.last()) {
            let state = |it: &Record| (it.position_km, it.velocity_km_s);
            if last.epoch == record.epoch {
                if state(last) == state(&record) && !starts_segment {
                    continue;
                }
                let apart_km = (record.position() - last.position()).norm();
                if apart_km > POSITION_ROUNDING_KM + EPOCH_ROUNDING_S * last.velocity().norm() {
                    file.warn(format!(
                        "line {line}: two states at one epoch lie {apart_km:.3} km apart; \
                         check that the rows are those of one object"
                    ));
                }
                starts_segment = true;
            } else if *ascends.get_or_insert(last.epoch < record.epoch)
                != (last.epoch < record.epoch)
            {
                if reversal == Reversal::Damage {
                    return Err(NumberedLine::at(line).error(
                        "the time turns back here",
                        "mend this epoch or the one before it, or sort the rows",
                    ));
                }
                (starts_segment, ascends) = (true, None);
            }
        }
        match pieces.last_mut().filter(|_| !starts_segment) {
            Some(piece) => piece.push(record),
            None => pieces.push(vec![record]),
        }
    }
    for piece in &mut pieces {
        if piece[0].epoch > piece[piece.len() - 1].epoch {
            piece.reverse();
        }
    }
    pieces.sort_by_key(|piece| (piece[0].epoch, piece[piece.len() - 1].epoch));
    Ok(pieces
        .into_iter()
        .map(|it| pattern.with_records(it))
        .collect())
}

/// Gives each covariance to the last segment that has begun by its epoch, or else to the first.
pub(crate) fn add_covariances(segments: &mut [Segment], covariances: Vec<Covariance>) {
    for covariance in covariances {
        let later = segments.partition_point(|it| it.records[0].epoch <= covariance.epoch);
        if let Some(segment) = segments.get_mut(later.saturating_sub(1)) {
            segment.covariances.push(covariance);
        }
    }
}
