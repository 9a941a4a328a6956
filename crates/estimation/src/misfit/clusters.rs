//! A few edits that are no isolated outliers: those at an end of the arc, and those that come together.
//!
//! Each finding is the observation at which the residuals change, and a warning.

use super::chance::{is_beyond_chance, surprise};
use super::{NormalisedResidual, ResidualSeries, chi_square, times};

/// Points are neighbours if their epochs are at most so many places apart.
const MAX_GAP_EPOCHS: usize = 2;
/// Noise gives an outlier so surprising a neighbour about once in a thousand times.
const MIN_NEIGHBOUR_SURPRISE: f64 = 6.0;
/// A cluster is put down to chance if the arc's isolated outliers would give so many like it.
const MAX_EXPECTED_CLUSTERS: f64 = 0.05;

fn peak(rows: &[NormalisedResidual]) -> Option<&NormalisedResidual> {
    (rows.iter()).max_by(|one, other| one.sigmas.abs().total_cmp(&other.sigmas.abs()))
}

impl ResidualSeries<'_> {
    /// Nothing tells an outlier at an end of the arc from a change of the orbit.
    pub fn edited_end(&self) -> Option<(usize, String)> {
        let epoch = |row: &NormalisedResidual| self.epoch(row.observation);
        let ends = [epoch(self.rows.first()?), epoch(self.rows.last()?)];
        let scale = self.noise_scale();
        let kinds = self.grouped(|row| self.source(row).kind);
        let is_far = |rows: &[NormalisedResidual]| {
            is_beyond_chance(chi_square(rows) / scale.powi(2), rows.len() as f64, 1)
        };
        // Another kind may be too coarse to see the error.
        kinds.values().find_map(|rows| {
            let first = rows.iter().find(|row| row.is_used)?;
            let last = rows.iter().rfind(|row| row.is_used)?;
            let head = &rows[..rows.partition_point(|row| epoch(row) < epoch(first))];
            let tail = &rows[rows.partition_point(|row| epoch(row) <= epoch(last))..];
            let is_at = |row: Option<&NormalisedResidual>, end: usize| row.map(epoch) == Some(ends[end]);
            let (edited, since, [end, side], used) = if is_at(tail.last(), 1) && is_far(tail) {
                (tail, &tail[0], ["end", "after"], last)
            } else if is_at(head.first(), 0) && is_far(head) {
                (head, first, ["start", "before"], first)
            } else {
                return None;
            };
            let warning = format!(
                "the {} at the {end} of the arc was edited, with residuals of up to {} their sigma, so the orbit is unconfirmed {side} {}; check those data, and for a manoeuvre",
                self.source(used).kind,
                times(peak(edited)?.sigmas.abs()),
                self.date(used.observation)
            );
            Some((since.observation, warning))
        })
    }

    /// A small manoeuvre may show only where the measurements are most sensitive to it.
    pub fn edited_cluster(&self) -> Option<(usize, String)> {
        let scale = self.noise_scale();
        let epochs = (self.rows)
            .chunk_by(|one, other| self.epoch(one.observation) == self.epoch(other.observation));
        let scaled = |row: &NormalisedResidual| NormalisedResidual {
            sigmas: row.sigmas / scale,
            ..*row
        };
        let far = Vec::from_iter(epochs.clone().enumerate().flat_map(|(place, rows)| {
            (rows.iter().map(scaled).filter(NormalisedResidual::is_far))
                .map(move |row| (place, row))
        }));
        let groups = far
            .chunk_by(|one, other| other.0 - one.0 <= MAX_GAP_EPOCHS)
            .map(|group| Vec::from_iter(group.iter().map(|(_, row)| *row)))
            .filter(|rows| rows.iter().any(|row| !row.is_used))
            .filter(|rows| is_beyond_chance(chi_square(rows), rows.len() as f64, self.rows.len()));
        let (clusters, isolated): (Vec<_>, Vec<_>) = groups.partition(|rows| {
            let worst = self.points(peak(rows));
            let others = Vec::from_iter(rows.iter().filter(|row| self.points([*row]) != worst));
            surprise(chi_square(others.iter().copied()), others.len() as f64)
                > MIN_NEIGHBOUR_SURPRISE
        });
        let outliers = isolated.len() as f64;
        let of_a_neighbour = outliers * (MAX_GAP_EPOCHS + 1) as f64 / epochs.count() as f64;
        let rows = clusters.iter().find(|rows| {
            let neighbours = self.points(*rows).len() - 1;
            outliers * of_a_neighbour.powi(neighbours as i32) < MAX_EXPECTED_CLUSTERS
        })?;
        let warning = format!(
            "{} neighbouring points from {} on have residuals of up to {} their sigma, so those that were edited are no isolated outliers, and the estimates may be off by more than their sigmas; check those data, and for a manoeuvre",
            self.points(rows).len(),
            self.date(rows[0].observation),
            times(scale * peak(rows)?.sigmas.abs())
        );
        Some((rows[0].observation, warning))
    }

    /// By how much the noise of the rows that are used exceeds the stated one.
    fn noise_scale(&self) -> f64 {
        let used = self.used();
        let rms = used.normalised_rms(None).filter(|_| used.exceeds_noise());
        rms.unwrap_or(1.0)
    }
}
