//! Sorts observations into arcs, each of which is fitted alone.

use hifitime::{Duration, Epoch};

use super::pool::Pool;

/// A last arc under this share of the length joins the one before it.
const MIN_SHARE: f64 = 0.1;

/// By how much the observations fall short of the far end of the scenario's duration.
pub(super) fn unobserved(
    pool: &Pool,
    epoch: Option<Epoch>,
    duration: Duration,
) -> Option<Duration> {
    let [first, last] = pool.span()?;
    Some(match duration.is_negative() {
        true => first - (epoch.unwrap_or(last) + duration),
        false => epoch.unwrap_or(first) + duration - last,
    })
}

/// Leaves out what is beyond the scenario's duration, and gives how much that was.
pub(super) fn keep_within(pool: &mut Pool, epoch: Option<Epoch>, duration: Duration) -> usize {
    let Some([first, last]) = pool.span() else {
        return 0;
    };
    let start = epoch.unwrap_or(if duration.is_negative() { last } else { first });
    let (span, count) = (
        start.min(start + duration)..=start.max(start + duration),
        pool.measurements.len(),
    );
    pool.measurements
        .retain(|measurement| span.contains(&measurement.epoch()));
    count - pool.measurements.len()
}

/// Joins the pools of each object.
pub(super) fn by_object(pools: Vec<Pool>) -> Vec<Pool> {
    let mut joined: Vec<Pool> = Vec::new();
    for pool in pools {
        match joined.iter_mut().find(|it| it.names == pool.names) {
            Some(same) => same.absorb(pool),
            None => joined.push(pool),
        }
    }
    joined
}

/// The ranges of a pool's measurements that make its arcs.
pub(super) fn cut(pool: &Pool, length: Option<Duration>) -> Vec<std::ops::Range<usize>> {
    let (Some(length), Some([first, last])) = (length, pool.span()) else {
        return std::iter::once(0..pool.measurements.len()).collect();
    };
    let count_to = |epoch: Epoch| {
        (epoch - first)
            .total_nanoseconds()
            .div_euclid(length.total_nanoseconds())
    };
    let latest = count_to(last - length * MIN_SHARE).max(0);
    let number = |epoch| count_to(epoch).min(latest);
    let mut start = 0;
    let arcs = pool
        .measurements
        .chunk_by(|one, other| number(one.epoch()) == number(other.epoch()));
    arcs.map(|arc| {
        start += arc.len();
        start - arc.len()..start
    })
    .collect()
}
