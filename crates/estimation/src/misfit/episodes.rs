//! The times at which residuals are far off.

use std::collections::BTreeSet;

use super::chance::{surprise, threshold};
use super::{FAR_SIGMAS, NormalisedResidual, ResidualSeries};

/// In finding where an episode begins and ends, one wild point counts as no more than this.
const MAX_SQUARE: f64 = 4.0 * FAR_SIGMAS * FAR_SIGMAS;
/// The median size of a standard normal number.
const NORMAL_MEDIAN: f64 = 0.6745;
/// Fewer points in a row may be outliers that met by chance.
const MIN_LASTING_POINTS: usize = 3;

/// A stretch of time in which some residuals are far off, beyond chance.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Episode {
    /// The places of its first and its last observation.
    pub first: usize,
    pub last: usize,
    /// Those that are far off. What one station measures at one epoch is one point.
    pub points: usize,
    pub peak_sigmas: f64,
    /// The points of the arc on either side of it.
    pub before: usize,
    pub after: usize,
}

impl Episode {
    pub fn largest(episodes: Vec<Self>) -> Option<Self> {
        let episodes = episodes.into_iter();
        episodes.max_by(|one, other| one.peak_sigmas.total_cmp(&other.peak_sigmas))
    }

    pub fn is_lasting(&self) -> bool {
        self.points >= MIN_LASTING_POINTS
    }

    /// Whether too little follows to show that it is over.
    pub fn reaches_end(&self) -> bool {
        self.points > 1 && self.after < self.points
    }

    pub fn reaches_start(&self) -> bool {
        self.points > 1 && self.before < self.points
    }

    /// The episodes must be in the order of time.
    pub fn is_in_any(episodes: &[Self], row: &NormalisedResidual) -> bool {
        let later = episodes.partition_point(|it| it.last < row.observation);
        episodes.get(later).is_some_and(|it| it.holds(row))
    }

    pub fn holds(&self, row: &NormalisedResidual) -> bool {
        (self.first..=self.last).contains(&row.observation)
    }
}

/// Page's cumulative sum: each stretch from where the sum leaves zero to its peak.
fn excursions(series: &[NormalisedResidual]) -> Vec<&[NormalisedResidual]> {
    let (mut found, mut start) = (Vec::new(), 0);
    while start < series.len() {
        let (mut sum, mut peak, mut end) = (0.0, 0.0, start);
        for (index, row) in series.iter().enumerate().skip(start) {
            sum += row.sigmas.powi(2).min(MAX_SQUARE) - FAR_SIGMAS.powi(2);
            if sum <= 0.0 {
                break;
            } else if sum > peak {
                (peak, end) = (sum, index + 1);
            }
        }
        found.extend((end > start).then(|| &series[start..end]));
        start = end.max(start + 1);
    }
    found
}

impl ResidualSeries<'_> {
    /// In the order of time.
    pub fn episodes(&self) -> Vec<Episode> {
        // For a standard normal z, exp(0.499 (z² − 9)) has a mean under 1. So by Ville's inequality
        // a sum of z² − 9 from any one start ever exceeds h with a probability under exp(−0.499 h).
        let min_excess = threshold(self.rows.len()) / 0.499;
        let excess = |row: &NormalisedResidual| row.sigmas.powi(2) - FAR_SIGMAS.powi(2);
        let mut spans = Vec::new();
        for series in self.components() {
            let found = excursions(&series).into_iter();
            spans.extend(
                found
                    .filter(|rows| rows.iter().map(excess).sum::<f64>() > min_excess)
                    .map(|rows| [rows[0].observation, rows[rows.len() - 1].observation]),
            );
        }
        spans.sort_unstable();
        // Two are one if the pause between them is no longer than either.
        spans.dedup_by(|later, earlier| {
            let shorter = (later[1] - later[0]).min(earlier[1] - earlier[0]);
            let is_joined = later[0] <= earlier[1] + shorter + 1
                || self.epoch(later[0]) == self.epoch(earlier[1]);
            if is_joined {
                earlier[1] = earlier[1].max(later[1]);
            }
            is_joined
        });
        let points = Vec::from_iter(self.points(&self.rows));
        let describe = |[first, last]: [usize; 2]| {
            let [start, end] =
                [first, last + 1].map(|it| self.rows.partition_point(|row| row.observation < it));
            let rows = &self.rows[start..end];
            Episode {
                first,
                last,
                points: self.points(rows.iter().filter(|row| row.is_far())).len(),
                peak_sigmas: rows.iter().map(|it| it.sigmas.abs()).fold(0.0, f64::max),
                before: points.partition_point(|(epoch, _)| *epoch < self.epoch(first)),
                after: points.len() - points.partition_point(|it| it.0 <= self.epoch(last)),
            }
        };
        spans.into_iter().map(describe).collect()
    }

    /// The observation from which innovations stop being noise, unless only isolated ones are off.
    pub fn onset(&self) -> Option<usize> {
        let episodes = self.episodes();
        let lasting = episodes
            .iter()
            .find(|it| it.is_lasting() || it.reaches_end());
        // A slight excess makes no episode. It starts where the rest of the arc is least like noise.
        let isolated = Vec::from_iter(episodes.iter().copied().filter(|it| !it.is_lasting()));
        let steady = self.only(|row| row.is_used && !Episode::is_in_any(&isolated, row));
        let (mut sum, mut best) = (0.0, (threshold(steady.rows.len()), None));
        for (count, row) in (1..).zip(steady.rows.iter().rev()) {
            sum += row.sigmas.powi(2).min(MAX_SQUARE);
            let surprise = surprise(sum, f64::from(count));
            if surprise > best.0 {
                best = (surprise, Some(row.observation));
            }
        }
        lasting.map(|it| it.first).into_iter().chain(best.1).min()
    }

    /// What to say if isolated points, which stand out from all the others, make most of the excess.
    pub fn describe_outliers(&self) -> Option<String> {
        let mut sizes = Vec::from_iter(self.rows.iter().map(|row| row.sigmas.abs()));
        sizes.sort_by(f64::total_cmp);
        let scale = (sizes.get(sizes.len() / 2)? / NORMAL_MEDIAN).max(1.0);
        let mut scaled = self.clone();
        scaled.rows.iter_mut().for_each(|row| row.sigmas /= scale);
        let mut episodes = scaled.episodes();
        episodes.retain(|it| !it.is_lasting() && !it.reaches_end() && !it.reaches_start());
        let own = self.only(|row| Episode::is_in_any(&episodes, row));
        let worst = Episode::largest(episodes)?;
        (2.0 * own.chi_square() > self.chi_square() - self.freedom()).then(|| {
            format!(
                "isolated points cause this, the worst of them {}; set outlier_sigmas to edit them",
                self.when(&worst)
            )
        })
    }

    pub fn when(&self, episode: &Episode) -> String {
        let [first, last] = [episode.first, episode.last].map(|it| self.date(it));
        if first == last {
            format!("at {first}")
        } else {
            format!("from {first} to {last}")
        }
    }

    pub(super) fn points<'b>(
        &self,
        rows: impl IntoIterator<Item = &'b NormalisedResidual>,
    ) -> BTreeSet<(hifitime::Epoch, Option<&str>)> {
        let point =
            |row: &NormalisedResidual| (self.epoch(row.observation), self.source(row).station);
        rows.into_iter().map(point).collect()
    }
}
