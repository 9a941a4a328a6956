//! Several sudden changes in an arc of positions, which no single cut explains.
//!
//! One orbit passes through three nearby positions unless the velocity jumps between them. The places
//! where it misses most are tried as cuts, all at once.

use super::change::MIN_SHARPNESS;
use super::linearise::Linearisation;
use super::sequential_qr::SequentialQr;
use super::solve::Prior;
use crate::misfit::{NormalisedResidual, ResidualSeries};

/// A kink is this many times the median miss, which noise and smooth errors set.
const MIN_CONTRAST: f64 = 3.0;
/// A kink under this share of the largest explains next to nothing.
const MIN_SHARE: f64 = 0.02;
/// The cuts must make the RMS this many times smaller.
const MIN_IMPROVEMENT: f64 = 3.0;
/// A piece has at least so many strides on average.
const MIN_STRIDES: usize = 4;
/// The work grows with the square of the estimates, so any further ones keep their values.
const MAX_FREE: usize = 24;

pub(super) struct Kinks {
    /// The first observation after each.
    pub observations: Vec<usize>,
    /// By how much the RMS falls when the state may jump at each.
    pub improvement: f64,
}

/// The cuts that explain the most, if they are sharp. The state must be estimated.
pub(super) fn kinks(now: &Linearisation, prior: &Prior, used: &ResidualSeries) -> Option<Kinks> {
    let rows = &used.rows;
    let epochs = Vec::from_iter(
        rows.chunk_by(|one, other| used.epoch(one.observation) == used.epoch(other.observation)),
    );
    let mut of_state = SequentialQr::new(now, prior, 6);
    let start = SequentialQr::new(now, prior, now.values.len().min(MAX_FREE));
    let cost = |cuts: &[usize]| start.clone().cost_with_jumps(now, rows, cuts);
    // In noisy positions a kink shows only over a longer stride.
    let strides = std::iter::successors(Some(1), |it| Some(2 * it));
    let trials = strides
        .take_while(|stride| 2 * MIN_STRIDES * stride <= epochs.len())
        .map(|stride| peaks(&misses(now, &mut of_state, used, &epochs, stride), stride))
        .filter(|places| !places.is_empty());
    let first_row =
        |place: usize| rows.partition_point(|row| row.observation < epochs[place][0].observation);
    let (left, cuts) = trials
        .map(|places| Vec::from_iter(places.into_iter().map(first_row)))
        .map(|cuts| (cost(&cuts), cuts))
        .min_by(|one, other| one.0.total_cmp(&other.0))?;
    // Cuts anywhere would follow a smooth error as well.
    let ends = [&[0], &cuts[..], &[rows.len()]].concat();
    let midway = Vec::from_iter(ends.windows(2).map(|pair| pair[0].midpoint(pair[1])));
    let improvement = (used.chi_square() / left).sqrt();
    (improvement > MIN_IMPROVEMENT && cost(&midway) > MIN_SHARPNESS.powi(2) * left).then(|| Kinks {
        observations: cuts.iter().map(|cut| rows[*cut].observation).collect(),
        improvement,
    })
}

fn median(values: &[f64]) -> f64 {
    let mut values = values.to_vec();
    let middle = values.len() / 2;
    *values.select_nth_unstable_by(middle, f64::total_cmp).1
}

/// For each epoch from `stride` on, by how much one orbit misses it and those a stride to each side.
fn misses(
    now: &Linearisation,
    of_state: &mut SequentialQr,
    used: &ResidualSeries,
    epochs: &[&[NormalisedResidual]],
    stride: usize,
) -> Vec<f64> {
    let triples = epochs
        .windows(2 * stride + 1)
        .map(|it| [it[0], it[stride], it[2 * stride]]);
    let spans_s2 = Vec::from_iter(triples.clone().map(|triple| {
        let [first, _, last] = triple.map(|rows| used.epoch(rows[0].observation));
        (last - first).to_seconds().powi(2)
    }));
    let usual_s2 = median(&spans_s2);
    let miss = |(triple, span_s2): ([&[NormalisedResidual]; 3], &f64)| {
        // The jump before the first row clears a problem that has only the state.
        let cost = of_state.cost_with_jumps(now, triple.into_iter().flatten(), &[0]);
        // Across a gap, a smooth error grows with the square of the time.
        cost.sqrt() / (span_s2 / usual_s2).max(1.0)
    };
    triples.zip(&spans_s2).map(miss).collect()
}

/// The first epoch after each miss that stands out. There are none if they are too many to be sudden.
fn peaks(misses: &[f64], stride: usize) -> Vec<usize> {
    let largest = misses.iter().copied().fold(0.0, f64::max);
    let floor = (MIN_CONTRAST * median(misses)).max(MIN_SHARE * largest);
    let at = |index: usize| misses.get(index).copied().unwrap_or(0.0);
    let is_peak = |index: &usize| {
        let mut near = index.saturating_sub(stride)..=index + stride;
        at(*index) > floor && near.all(|other| at(other) <= at(*index))
    };
    let after = |index: usize| {
        let earlier = index.checked_sub(1).map_or(0.0, at);
        index + stride + usize::from(at(index + 1) > earlier)
    };
    let places = Vec::from_iter((0..misses.len()).filter(is_peak).map(after));
    match MIN_STRIDES * stride * places.len() <= misses.len() {
        true => places,
        false => Vec::new(),
    }
}
