//! What a batch's residuals say against it.

use orbitrace_dynamics::Error;

use super::change::{Change, RecursiveResiduals};
use super::kinks::{Kinks, kinks};
use super::linearise::{Linearisation, linearise};
use super::solve::Prior;
use super::{Iterate, iterate, needs_widening};
use crate::layout::Layout;
use crate::misfit::{Episode, MAX_SIGMA_FACTOR, ResidualSeries, Verdict, times};
use crate::{Estimator, a_priori};

/// Published orbits are good to a few centimetres, and have small kinks of their own.
const MIN_CHANGED_RMS_M: f64 = 0.05;
const MAX_LISTED_KINKS: usize = 4;
const DOUBT: &str = "so the estimates may be off by more than their sigmas";
const MANOEUVRE_REMEDY: &str =
    "fit each side alone, or add the manoeuvre to [[impulses]] and estimate it";

pub(super) fn judge(
    estimator: &Estimator,
    layout: &Layout,
    end: &Iterate,
) -> Result<Verdict, Error> {
    let (prior, now) = (Prior::new(estimator, layout)?, &end.now);
    let mut series = (end.solution).series(layout, now, &end.solution.residuals(now));
    let mut verdict = if estimator.is_noise_stated {
        against_stated_noise(estimator, &series.used(), now, &prior)
    } else {
        against_themselves(estimator, &mut series, now, &prior)
    };
    if end.solution.used.contains(&false) {
        add_editing(&mut verdict, &series, estimator.is_noise_stated);
    }
    // What a considered parameter explains within its sigma is expected, and is in the sigmas.
    if !verdict.warnings.is_empty() && layout.elements.iter().any(|it| it.unknown.is_considered) {
        let mut freed = layout.clone();
        (freed.elements.iter_mut()).for_each(|element| element.unknown.is_considered = false);
        let start = linearise(estimator, &freed, now.values.clone())?;
        let (prior, used) = (Prior::new(estimator, &freed)?, end.solution.used.clone());
        let other = iterate(estimator, &freed, &prior, start, used)?;
        if other.converged
            && judge(estimator, &freed, &other)?.warnings.is_empty()
            && a_priori::conflicts(estimator, &freed, &other.now.values)?.is_empty()
        {
            return Ok(Verdict::default());
        }
    }
    Ok(verdict)
}

fn describe(change: &Change, series: &ResidualSeries) -> String {
    let [first, last] = change.between.map(|it| series.date(it));
    format!(
        "change between {first} and {last}, as at a manoeuvre, and are {} smaller if the arc is cut there",
        times(change.improvement)
    )
}

fn describe_kinks(kinks: &Kinks, series: &ResidualSeries) -> String {
    let listed = kinks.observations.iter().take(MAX_LISTED_KINKS);
    let mut dates = Vec::from_iter(listed.map(|it| series.date(*it))).join(", ");
    if kinks.observations.len() > MAX_LISTED_KINKS {
        dates += &format!(" and {} more", kinks.observations.len() - MAX_LISTED_KINKS);
    }
    format!(
        "change suddenly near {dates}, as at manoeuvres, and are {} smaller if the arc is cut there, {DOUBT}; fit each part alone, or add the manoeuvres to [[impulses]] and estimate them",
        times(kinks.improvement)
    )
}

fn against_stated_noise(
    estimator: &Estimator,
    used: &ResidualSeries,
    now: &Linearisation,
    prior: &Prior,
) -> Verdict {
    let episode = Episode::largest(used.episodes());
    let has_worst = used.worst_source().is_some();
    let is_far = used.sigma_factor() > MAX_SIGMA_FACTOR || has_worst || episode.is_some();
    if !is_far && !needs_widening(used) {
        return Verdict::default();
    }
    // A slight excess is mended by widening, unless the two sides of a cut disagree.
    let sweeps = RecursiveResiduals::new(now, prior, used);
    let change = sweeps.change(estimator);
    if !is_far && change.is_none() {
        return Verdict::default();
    }
    // Where all residuals are far off, an episode singles out nothing.
    let episode = episode.filter(|_| used.normalised_rms(None) <= Some(MAX_SIGMA_FACTOR));
    let size = used.size("the stated noise", episode.as_ref());
    // The first rows only fix the estimates, so they agree with any noise.
    let agreeing = |onset: &usize| used.rows.partition_point(|row| row.observation < *onset);
    let min_agreeing = (used.rows.len() / 10).max(4 * now.values.len());
    let onset = (sweeps.forward.onset()).filter(|onset| agreeing(onset) >= min_agreeing);
    let is_correlated = used.correlation_length() > 1.0;
    let (since, finding) = if let Some(outliers) = used.describe_outliers() {
        (None, format!("{DOUBT}; {outliers}"))
    } else if let Some(change) = change.as_ref().filter(|it| it.is_sudden) {
        let place = describe(change, used);
        let finding = format!("{DOUBT}; they {place}; {MANOEUVRE_REMEDY}");
        (Some(change.best), finding)
    } else if let Some(onset) = onset {
        let date = used.date(onset);
        let earlier = match episode.is_some_and(|it| it.first < onset) {
            true => "",
            false => ", before which the observations can be fitted to their noise",
        };
        let finding = format!(
            "{DOUBT}; they change near {date}{earlier}; check for a manoeuvre or a missing force, or fit a shorter arc"
        );
        (Some(onset), finding)
    } else if has_worst || episode.is_some() || change.is_some() || is_correlated {
        let remedy = "check the stated noise, the biases and the forces, and for a manoeuvre";
        (None, format!("{DOUBT}; {remedy}"))
    } else {
        let finding = "and show no pattern, so the sigmas are widened to suit";
        (None, format!("{finding}; check the stated noise"))
    };
    // An a priori value gives neither outliers, nor a sudden change, nor residuals without a pattern.
    let is_smooth = is_correlated && !change.is_some_and(|it| it.is_sudden);
    let suspicion = match is_smooth {
        true => a_priori::suspicion(estimator, used.layout),
        false => String::new(),
    };
    Verdict {
        warnings: vec![format!("{size}, {finding}{suspicion}")],
        since: since.map(|it| used.epoch(it)),
    }
}

/// Positions without a stated noise can only show a change within the arc. It rescales `misses` to their own size.
fn against_themselves(
    estimator: &Estimator,
    series: &mut ResidualSeries,
    now: &Linearisation,
    prior: &Prior,
) -> Verdict {
    let used = series.used();
    if !used.exceeds_noise() {
        return Verdict::default();
    }
    let rms_m = now.sigmas[0] * (3.0 * used.chi_square() / used.rows.len() as f64).sqrt();
    let may_change = rms_m > MIN_CHANGED_RMS_M && estimator.estimates_state;
    let change = may_change.then(|| RecursiveResiduals::new(now, prior, &used).change(estimator));
    // A model's error is smooth, and may lie wholly in one of the three components.
    let spread = used.correlation_length().min(3.0).sqrt();
    let scale = used.normalised_rms(None).unwrap_or(f64::INFINITY) * spread;
    series.rows.iter_mut().for_each(|row| row.sigmas /= scale);
    let (since, finding) = if let Some(change) = change.flatten().filter(|it| it.is_sudden) {
        let place = describe(&change, series);
        (change.best, format!("{place}, {DOUBT}; {MANOEUVRE_REMEDY}"))
    } else if let Some(episode) = Episode::largest(series.used().episodes()) {
        let (peak, when) = (times(episode.peak_sigmas * spread), series.when(&episode));
        let remedy = "check for a manoeuvre, or set outlier_sigmas to edit outliers";
        let finding = format!("reach {peak} their RMS {when}, {DOUBT}; {remedy}");
        (episode.first, finding)
    } else if let Some(kinks) = may_change.then(|| kinks(now, prior, &used)).flatten() {
        (kinks.observations[0], describe_kinks(&kinks, series))
    } else {
        return Verdict::default();
    };
    Verdict {
        warnings: vec![format!("the residuals {finding}")],
        since: Some(series.epoch(since)),
    }
}

/// Bad points between good ones are rightly edited. At an end of the arc, the orbit itself may differ.
fn add_editing(verdict: &mut Verdict, series: &ResidualSeries, is_noise_stated: bool) {
    let (rest, rejections) = series.without_rejected_sources(0.5);
    let mut warnings = Vec::from_iter(rejections.iter().map(|it| it.warning(series)));
    for episode in rest.edited_episodes() {
        let since = match (episode.reaches_start(), episode.reaches_end()) {
            (false, false) => continue,
            (true, false) => (episode.last + 1).min(series.layout.observations.len() - 1),
            (_, true) => episode.first,
        };
        verdict.since = verdict.since.or(Some(series.epoch(since)));
        warnings.push(format!(
            "{}, so the fitted orbit may not hold there; check those data, and for a manoeuvre",
            rest.describe_edited(&episode)
        ));
    }
    if warnings.is_empty() {
        let remedy = "check the data and the forces, and for a manoeuvre";
        warnings.extend(rest.heavy_editing().map(|it| format!("{it}; {remedy}")));
    }
    if warnings.is_empty() {
        // Smooth residuals are edited in clusters anyway, and so are those far above their noise.
        let is_noise = is_noise_stated && verdict.warnings.is_empty();
        let doubt = (rest.edited_end()).or_else(|| is_noise.then(|| rest.edited_cluster())?);
        if let Some((since, warning)) = doubt {
            verdict.since = verdict.since.or(Some(series.epoch(since)));
            warnings.push(warning);
        }
    }
    verdict.warnings.extend(warnings);
}
