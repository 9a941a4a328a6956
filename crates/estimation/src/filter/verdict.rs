//! What a filter's innovations say against it.

use crate::misfit::{Episode, MAX_SIGMA_FACTOR, Rejection, ResidualSeries, Verdict, times};

/// Sigmas that are too small by less than this factor get no warning.
const MIN_SIGMA_FACTOR: f64 = 1.2;
/// A filter with process noise has recovered once so many points in a row agree with it.
const MIN_RECOVERED_POINTS: usize = 20;
const GUESS_REMEDY: &str =
    "if the orbit was poorly known, give a better first guess or use the batch";
const YARDSTICK: &str = "the noise that the filter predicts";

#[derive(Clone)]
pub(super) struct FilterVerdict {
    pub verdict: Verdict,
    /// Whether the filter's sigmas are false.
    pub is_lost: bool,
}

/// What a pass can tell beyond its innovations.
pub(super) trait Evidence {
    fn has_process_noise(&self) -> bool;
    /// Whether the observations from this one on have pulled the estimates beyond their sigmas.
    fn is_dragged(&self, observation: usize) -> bool;
    /// Whether another orbit would fit these edited observations, and also those used since the first.
    fn fits_another_orbit(&self, edited: &[usize]) -> bool;
}

impl FilterVerdict {
    /// The passes have not settled. A manoeuvre can cause that too, so an earlier finding stands alone.
    pub fn unsettled(mut self) -> Self {
        if !self.is_lost {
            self.verdict.warnings.push(format!(
                "the filter does not settle when it is run again about its own result, so its sigmas are false; check for a manoeuvre; {GUESS_REMEDY}"
            ));
        }
        self.is_lost = true;
        self
    }
}

fn unconfirmed(series: &ResidualSeries, rejection: &Rejection) -> FilterVerdict {
    let since = rejection.observations[0];
    let warning = format!(
        "{}, and another orbit would fit them and the other stations too: the orbit is unconfirmed since {}; check for a manoeuvre before then, or else that station's place and bias",
        rejection.finding,
        series.date(since)
    );
    FilterVerdict {
        verdict: Verdict {
            warnings: vec![warning],
            since: Some(series.epoch(since)),
        },
        is_lost: true,
    }
}

pub(super) fn judge(series: &ResidualSeries, evidence: &impl Evidence) -> FilterVerdict {
    // A station that was used even once has left its mark on the estimates.
    let (all, rejections) = series.without_rejected_sources(0.0);
    if let Some(rejection) =
        (rejections.iter()).find(|it| evidence.fits_another_orbit(&it.observations))
    {
        return unconfirmed(series, rejection);
    }
    let mut warnings = Vec::from_iter(rejections.iter().map(|it| it.warning(series)));
    let has_process_noise = evidence.has_process_noise();
    let episodes = all.episodes();
    let is_open = |episode: &Episode| {
        episode.reaches_end() && !(has_process_noise && episode.after >= MIN_RECOVERED_POINTS)
    };
    // Only process noise lets a filter forget an episode.
    let kept = all.only(|row| !has_process_noise || !Episode::is_in_any(&episodes, row));
    let (used, sigma_factor) = (all.used(), kept.used().sigma_factor());
    let absorbed = used.episodes();
    let has_left_a_mark = match has_process_noise {
        true => {
            (absorbed.first()).is_some_and(|it| it.reaches_start() || evidence.is_dragged(it.first))
        }
        false => absorbed.iter().any(Episode::is_lasting),
    };
    let is_lost = episodes.iter().any(is_open)
        || has_left_a_mark
        || sigma_factor > MAX_SIGMA_FACTOR
        || 2 * kept.rows.len() < all.rows.len()
        || kept.used().worst_source().is_some()
        || kept.heavy_editing().is_some();

    let since = all.onset().or(absorbed.first().map(|it| it.first));
    let mut since = since.or(is_lost.then_some(0));
    match since.filter(|_| is_lost) {
        Some(since) => warnings.push(describe_loss(&all, since)),
        None => warnings.extend(doubts(&all, &kept.used())),
    }
    if !is_lost {
        let cluster = || warnings.is_empty().then(|| all.edited_cluster())?;
        if let Some((first, warning)) = all.edited_end().or_else(cluster) {
            since = since.or(Some(first));
            warnings.push(warning);
        }
    }
    let since = since.filter(|_| !warnings.is_empty());
    let since = since.map(|it| all.epoch(it));
    FilterVerdict {
        verdict: Verdict { warnings, since },
        is_lost,
    }
}

fn describe_loss(all: &ResidualSeries, since: usize) -> String {
    let (used, edited) = (all.used(), all.edited_episodes());
    let ending = edited.iter().find(|it| it.reaches_end());
    let finding = (ending.map(|it| all.describe_edited(it)))
        .or_else(|| all.heavy_editing())
        .unwrap_or_else(|| {
            let is_slight = used.normalised_rms(None) <= Some(MAX_SIGMA_FACTOR);
            used.size(YARDSTICK, used.episodes().first().filter(|_| is_slight))
        });
    let remedy = match 10 * since > all.layout.observations.len() {
        true => {
            "if there was a manoeuvre, fit each side alone or add it to [[impulses]]; if a force is missing, add it or process noise"
        }
        false => "check the stated noise, the biases and the forces, and for a manoeuvre",
    };
    let outliers = used.describe_outliers().filter(|_| edited.is_empty());
    format!(
        "{finding}: the filter's sigmas are false since {}; {}",
        all.date(since),
        outliers.unwrap_or_else(|| format!("{remedy}; {GUESS_REMEDY}"))
    )
}

/// The warnings of a filter that is not lost. `kept` are the innovations that it has not forgotten.
fn doubts(all: &ResidualSeries, kept: &ResidualSeries) -> Vec<String> {
    let (absorbed, edited, mut warnings) =
        (all.used().episodes(), all.edited_episodes(), Vec::new());
    let sigma_factor = kept.sigma_factor();
    if let Some(episode) = absorbed.first() {
        let others = match absorbed.len() {
            1 => String::new(),
            count => format!(", which is the first of {count} such times"),
        };
        warnings.push(format!(
            "the residuals reach {} {YARDSTICK} {}{others}, so the estimates near then may be off by more than their sigmas; check for a manoeuvre, or set outlier_sigmas to edit outliers",
            times(episode.peak_sigmas),
            all.when(episode)
        ));
    }
    if let Some(episode) = edited.iter().find(|it| it.is_lasting()) {
        warnings.push(format!(
            "{}, so the estimates may not hold there; check those data, and for a manoeuvre",
            all.describe_edited(episode)
        ));
    }
    if sigma_factor > MIN_SIGMA_FACTOR {
        warnings.push(format!(
            "{}, so its sigmas are about {} too small; check the stated noise and the forces, or add process noise",
            kept.size(YARDSTICK, None),
            times(sigma_factor)
        ));
    }
    warnings
}
