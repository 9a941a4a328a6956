//! Residuals set against the stated noise.
//!
//! A finding must be beyond chance, and also large enough to matter, since no real noise is
//! exactly as stated.

pub(crate) mod chance;
mod clusters;
mod editing;
mod episodes;

use std::collections::BTreeMap;
use std::fmt;

use chance::{correlation_length, is_beyond_chance};
pub(crate) use editing::Rejection;
pub(crate) use episodes::Episode;
use hifitime::Epoch;
use orbitrace_environment::time::format_epoch;

use crate::layout::Layout;

/// Formal sigmas that are too small by more than this factor cannot be believed.
pub(crate) const MAX_SIGMA_FACTOR: f64 = 2.0;
/// A part of the data is far off if its residuals are over this many sigmas.
const FAR_SIGMAS: f64 = 3.0;
/// A part is worse than the rest if its mean square is this many times theirs.
const MIN_CONTRAST: f64 = 2.0;

/// One residual over its standard deviation.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NormalisedResidual {
    /// Its place in [`Layout::observations`].
    pub observation: usize,
    /// The component of a vector.
    pub part: usize,
    pub sigmas: f64,
    pub is_used: bool,
}

impl NormalisedResidual {
    fn is_far(&self) -> bool {
        self.sigmas.abs() > FAR_SIGMAS
    }
}

/// One kind of measurement, from one station or from any.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Source<'a> {
    kind: &'a str,
    station: Option<&'a str>,
}

impl fmt::Display for Source<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}", self.kind)?;
        self.station
            .map_or(Ok(()), |station| write!(formatter, " from {station:?}"))
    }
}

/// What the residuals say against a fit.
#[derive(Clone, Debug, Default)]
pub(crate) struct Verdict {
    pub warnings: Vec<String>,
    /// The first observation that disagrees with those before it.
    pub since: Option<Epoch>,
}

/// A batch's residuals, or a filter's innovations.
#[derive(Clone)]
pub(crate) struct ResidualSeries<'a> {
    pub layout: &'a Layout,
    /// In the order of time.
    pub rows: Vec<NormalisedResidual>,
    /// The degrees of freedom that the estimates have taken from the rows that are used.
    pub fitted: f64,
}

fn chi_square<'a>(rows: impl IntoIterator<Item = &'a NormalisedResidual>) -> f64 {
    rows.into_iter().map(|row| row.sigmas.powi(2)).sum()
}

/// A ratio for people.
pub(crate) fn times(ratio: f64) -> String {
    format!("{ratio:.*} times", usize::from(ratio < 10.0))
}

impl<'a> ResidualSeries<'a> {
    pub fn only(&self, is_kept: impl Fn(&NormalisedResidual) -> bool) -> Self {
        Self {
            rows: self.rows.iter().copied().filter(is_kept).collect(),
            ..*self
        }
    }

    pub fn used(&self) -> Self {
        self.only(|row| row.is_used)
    }

    pub fn chi_square(&self) -> f64 {
        chi_square(&self.rows)
    }

    pub fn freedom(&self) -> f64 {
        self.rows.len() as f64 - self.fitted
    }

    /// The root of the reduced chi-square, of one kind or of all. The kinds share the freedom evenly.
    pub fn normalised_rms(&self, kind: Option<&str>) -> Option<f64> {
        let chosen = self.only(|row| kind.is_none_or(|kind| self.source(row).kind == kind));
        let share = chosen.rows.len() as f64 / self.rows.len() as f64;
        (share > 0.0 && self.freedom() > 0.5)
            .then(|| (chosen.chi_square() / (share * self.freedom())).sqrt())
    }

    pub fn exceeds_noise(&self) -> bool {
        is_beyond_chance(self.chi_square(), self.freedom().max(1.0), 1)
    }

    /// So many neighbours count as one independent residual.
    pub fn correlation_length(&self) -> f64 {
        let values = |rows: Vec<NormalisedResidual>| rows.iter().map(|row| row.sigmas).collect();
        correlation_length(&Vec::from_iter(self.components().into_iter().map(values)))
    }

    /// By how much the formal sigmas are too small, for the size and the correlation of the rows.
    pub fn sigma_factor(&self) -> f64 {
        if !self.exceeds_noise() {
            return 1.0;
        }
        (self.chi_square() / self.freedom().max(1.0) * self.correlation_length()).sqrt()
    }

    /// The source or the whole kind that is far off and worse than the rest, with its RMS in sigmas.
    pub fn worst_source(&self) -> Option<(Source<'a>, f64)> {
        let of_station = self.worst_group(|row| self.source(row));
        let of_kind = self.worst_group(|row| Source {
            station: None,
            ..self.source(row)
        });
        match (of_station, of_kind) {
            (Some((_, own)), Some((_, all))) if own * own < MIN_CONTRAST * all * all => of_kind,
            _ => of_station.or(of_kind),
        }
    }

    fn worst_group(
        &self,
        key: impl Fn(&NormalisedResidual) -> Source<'a>,
    ) -> Option<(Source<'a>, f64)> {
        let sources = self.grouped(key);
        let ratios = sources.iter().filter_map(|(source, rows)| {
            let (own, count) = (chi_square(rows), rows.len() as f64);
            let of_rest = (self.chi_square() - own) / (self.rows.len() as f64 - count);
            (own / count > FAR_SIGMAS.powi(2).max(MIN_CONTRAST * of_rest)
                && sources.len() > 1
                && is_beyond_chance(own, count, sources.len()))
            .then(|| (*source, (own / count).sqrt()))
        });
        ratios.max_by(|one, other| one.1.total_cmp(&other.1))
    }

    /// How large the rows are against `yardstick`: all of them, one source, or an episode.
    pub fn size(&self, yardstick: &str, episode: Option<&Episode>) -> String {
        let ratio = self.normalised_rms(None).unwrap_or(1.0);
        let mut text = match ratio > MAX_SIGMA_FACTOR {
            true => format!(
                "the residuals are far above {yardstick}, at {} its size",
                times(ratio)
            ),
            false => format!("the residuals are {ratio:.2} times {yardstick}"),
        };
        if let Some((source, ratio)) = self.worst_source() {
            text += &format!(", and those of {source} {}", times(ratio));
        }
        if let Some(episode) = episode {
            let (peak, when) = (times(episode.peak_sigmas), self.when(episode));
            text += &format!(", and reach {peak} {when}");
        }
        text
    }

    pub fn epoch(&self, observation: usize) -> Epoch {
        self.layout.observations[observation].epoch
    }

    /// An observation's epoch for people, to the second.
    pub fn date(&self, observation: usize) -> String {
        let (epoch, scale) = (self.epoch(observation), self.layout.scale);
        format_epoch(epoch, scale)
            .map_or_else(|_| epoch.to_string(), |date| format!("{date:.19} {scale}"))
    }

    fn source(&self, row: &NormalisedResidual) -> Source<'a> {
        let measurement = &self.layout.observations[row.observation].measurement;
        Source {
            kind: measurement.kind(),
            station: measurement.station(),
        }
    }

    fn grouped<Key: Ord>(
        &self,
        key: impl Fn(&NormalisedResidual) -> Key,
    ) -> BTreeMap<Key, Vec<NormalisedResidual>> {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for row in &self.rows {
            groups.entry(key(row)).or_default().push(*row);
        }
        groups
    }

    /// Each component of each source.
    fn components(&self) -> Vec<Vec<NormalisedResidual>> {
        let groups = self.grouped(|row| (self.source(row), row.part));
        groups.into_values().collect()
    }
}
