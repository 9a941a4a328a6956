//! A quantity over time, in bounded memory.

/// Enough for 24 days of a low orbit, sample by sample.
pub(super) const MAX_SAMPLES: usize = 40_960;
/// Several to a pixel, so that a thinned plot can still be zoomed.
const MAX_GROUPS: usize = 8_192;

/// A time and a value. A value that is not a number marks a gap.
pub(super) type Point = [f64; 2];

/// The points with the least and the greatest value among some neighbours.
#[derive(Clone, Copy, Debug)]
pub(super) struct Extremes {
    pub min: Point,
    pub max: Point,
}

impl Extremes {
    fn of(point: Point) -> Self {
        Self {
            min: point,
            max: point,
        }
    }

    fn join(mut self, other: Self) -> Self {
        if other.min[1] < self.min[1] || self.min[1].is_nan() {
            self.min = other.min;
        }
        if other.max[1] > self.max[1] || self.max[1].is_nan() {
            self.max = other.max;
        }
        self
    }
}

/// Takes any number of points, in order of time or in the reverse order.
///
/// When they are too many, it keeps the extremes of each group of neighbours. Keeping every n-th
/// point instead would lose peaks, and would show a fast oscillation as a slow one.
#[derive(Clone, Debug, Default)]
pub(super) struct Series {
    groups: Vec<Extremes>,
    /// Each group but the last holds two to this power of points.
    halvings: u32,
    count: u64,
    ends: Option<[Point; 2]>,
}

impl Series {
    /// Adds a point, or a gap if the value is not finite.
    pub fn push(&mut self, time_s: f64, value: f64) {
        let point = [time_s, if value.is_finite() { value } else { f64::NAN }];
        self.ends = Some([self.ends.map_or(point, |[first, _]| first), point]);
        if self.count == MAX_SAMPLES as u64 || self.is_thinned() {
            while self.groups.len() > MAX_GROUPS {
                self.halve();
            }
        }
        let is_full = self.count.is_multiple_of(self.group_size());
        match self.groups.last_mut() {
            Some(last) if !is_full => *last = last.join(Extremes::of(point)),
            _ => self.groups.push(Extremes::of(point)),
        }
        self.count += 1;
    }

    fn halve(&mut self) {
        let pairs = self.groups.chunks(2);
        self.groups = pairs.map(|it| it[0].join(it[it.len() - 1])).collect();
        self.halvings += 1;
    }

    pub fn is_thinned(&self) -> bool {
        self.halvings > 0
    }

    /// How many points each pair of extremes stands for.
    pub fn group_size(&self) -> u64 {
        1 << self.halvings
    }

    /// How many points it was given.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// The first and the last point that it was given.
    pub fn ends(&self) -> Option<[Point; 2]> {
        self.ends
    }

    /// Over all the points, if any has a value.
    pub fn extremes(&self) -> Option<Extremes> {
        let all = self.groups.iter().copied().reduce(Extremes::join);
        all.filter(|it| !it.min[1].is_nan())
    }

    /// The groups, earliest first. They reach to both ends, however much they are thinned.
    pub fn groups(&self) -> Vec<Extremes> {
        let Some([first, last]) = self.ends else {
            return Vec::new();
        };
        let mut groups = self.groups.clone();
        if self.is_thinned() {
            groups.insert(0, Extremes::of(first));
            groups.push(Extremes::of(last));
        }
        if last[0] < first[0] {
            groups.reverse();
        }
        shorten_gaps(groups)
    }
}

/// Keeps only the ends of each gap, if the gaps are most of a series, as they are of a burn.
///
/// Other series are smaller whole, since they then share their times.
fn shorten_gaps(groups: Vec<Extremes>) -> Vec<Extremes> {
    let is_gap = |index: usize| groups.get(index).is_some_and(|it| it.min[1].is_nan());
    let is_within_gap = |index: usize| index > 0 && (index - 1..=index + 1).all(is_gap);
    let kept: Vec<_> = (0..groups.len())
        .filter(|&it| !is_within_gap(it))
        .map(|it| groups[it])
        .collect();
    if 2 * kept.len() < groups.len() {
        kept
    } else {
        groups
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn series(count: usize, point: impl Fn(f64) -> Point) -> Series {
        let mut series = Series::default();
        for [time_s, value] in (0..count).map(|index| point(index as f64)) {
            series.push(time_s, value);
        }
        series
    }

    #[test]
    fn a_short_series_is_kept_whole_and_earliest_first() {
        let backward = series(MAX_SAMPLES, |index| [-index, index]);
        assert!(!backward.is_thinned());
        let groups = backward.groups();
        assert_eq!(groups.len(), MAX_SAMPLES);
        assert!(groups.is_sorted_by(|a, b| a.min[0] < b.min[0]));
    }

    #[test]
    fn thinning_keeps_a_spike_and_both_ends() {
        let spike = |index| [index, if index == 654_321.0 { 9.0 } else { 1.0 }];
        let groups = series(1_000_003, spike).groups();
        assert!((MAX_GROUPS / 2..MAX_GROUPS + 4).contains(&groups.len()));
        assert!(groups.iter().any(|it| it.max == [654_321.0, 9.0]));
        assert_eq!(groups[0].min[0], 0.0);
        assert_eq!(groups[groups.len() - 1].min[0], 1_000_002.0);
    }

    #[test]
    fn a_fast_oscillation_keeps_its_whole_height_everywhere() {
        // Every 128th point would give a slow wave.
        let wave = |index: f64| [index, (std::f64::consts::TAU * index / 64.01).sin()];
        let groups = series(128 * 8000, wave).groups();
        let inner = &groups[1..groups.len() - 1];
        assert_eq!(inner.len(), 8000);
        let is_whole = |it: &Extremes| it.min[1] < -0.99 && it.max[1] > 0.99;
        assert!(inner.iter().all(is_whole));
    }

    #[test]
    fn long_gaps_keep_only_their_ends() {
        let burn = series(100, |it| [it, if it == 40.0 { 5.0 } else { f64::NAN }]);
        let times_s: Vec<_> = burn.groups().iter().map(|it| it.min[0]).collect();
        assert_eq!(times_s, [0.0, 39.0, 40.0, 41.0, 99.0]);
    }

    #[test]
    fn a_gap_hides_no_value() {
        assert!(series(3, |it| [it, f64::INFINITY]).extremes().is_none());
        let lone = series(3, |it| [it, if it == 1.0 { 5.0 } else { f64::NAN }]);
        assert_eq!(lone.extremes().unwrap().min, [1.0, 5.0]);
    }
}
