//! Editing that throws away more than outliers.

use super::{Episode, NormalisedResidual, ResidualSeries, Source, times};

/// Outliers are few. If more than this share of the observations is far off, the fit may be at fault.
const MAX_EDITED_SHARE: f64 = 0.25;
/// A source with fewer observations may have lost them by chance.
const MIN_REJECTED: usize = 3;
/// So many good observations of a kind show that an orbit is right.
const MIN_WITNESSES: usize = 10;

/// A source that was mostly edited, while other stations agree with the orbit.
pub(crate) struct Rejection {
    /// Those that were edited, by their places and in order.
    pub observations: Vec<usize>,
    pub finding: String,
}

impl Rejection {
    pub fn warning(&self, series: &ResidualSeries) -> String {
        format!(
            "{}; check that station's place and bias, or exclude it; a manoeuvre that the other stations do not see can also cause this, so only they confirm the orbit from {}",
            self.finding,
            series.date(self.observations[0])
        )
    }
}

/// The observations that are edited and far off, and all of them.
fn counts(rows: &[NormalisedResidual]) -> [usize; 2] {
    let observations = rows.chunk_by(|one, other| one.observation == other.observation);
    let is_thrown =
        |rows: &&[NormalisedResidual]| rows.iter().any(|row| !row.is_used && row.is_far());
    [
        observations.clone().filter(is_thrown).count(),
        observations.count(),
    ]
}

impl<'a> ResidualSeries<'a> {
    /// The episodes in which more than one observation was edited.
    pub fn edited_episodes(&self) -> Vec<Episode> {
        let thrown = self.only(|row| !row.is_used && row.is_far()).rows;
        let mut episodes = self.episodes();
        episodes.retain(|episode| {
            let start = thrown.partition_point(|row| row.observation < episode.first);
            let end = thrown.partition_point(|row| row.observation <= episode.last);
            counts(&thrown[start..end])[0] > 1
        });
        episodes
    }

    pub fn describe_edited(&self, episode: &Episode) -> String {
        let [edited, all] = counts(&self.only(|row| episode.holds(row)).rows);
        format!(
            "{edited} of the {all} observations {} were edited, with residuals of up to {} their sigma",
            self.when(episode),
            times(episode.peak_sigmas)
        )
    }

    /// What to say if too many observations were edited to be outliers.
    pub fn heavy_editing(&self) -> Option<String> {
        let [edited, all] = counts(&self.rows);
        (edited >= MIN_REJECTED && edited as f64 > MAX_EDITED_SHARE * all as f64).then(|| {
            format!(
                "{edited} of the {all} observations were edited for residuals far above their sigma"
            )
        })
    }

    /// Sets aside each source that was mostly edited while other stations bore the orbit out.
    ///
    /// It gives the rest, and those sources. `max_used_share` of such a source may have been used.
    pub fn without_rejected_sources(&self, max_used_share: f64) -> (Self, Vec<Rejection>) {
        let (mut rejected, mut rejections) = (Vec::<Source>::new(), Vec::new());
        for (source, rows) in self.grouped(|row| self.source(row)) {
            let [edited, all] = counts(&rows);
            if edited < MIN_REJECTED || (all - edited) as f64 > max_used_share * all as f64 {
                continue;
            }
            let witnesses = self.rows.iter().filter(|row| {
                let other = self.source(row);
                (row.is_used && !row.is_far() && row.observation > rows[0].observation)
                    && (other.kind == source.kind && other != source)
            });
            if witnesses.count() >= MIN_WITNESSES {
                rejected.push(source);
                let thrown = rows.iter().filter(|row| !row.is_used);
                rejections.push(Rejection {
                    observations: thrown.map(|row| row.observation).collect(),
                    finding: format!(
                        "{edited} of the {all} observations of {source} were edited for residuals far above their sigma"
                    ),
                });
            }
        }
        let rest = self.only(|row| !rejected.contains(&self.source(row)));
        (rest, rejections)
    }
}
