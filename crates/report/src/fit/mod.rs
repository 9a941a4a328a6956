//! The page of a fit, of one arc or of several.

mod charts;
mod one_arc;

use charts::{Charts, grid};
use hifitime::Epoch;
pub use one_arc::estimate_remark;
use one_arc::{add_estimates, headlines};
use orbitrace_analysis::compare::describe_length;
use orbitrace_analysis::{FitArc, OrbitDetermination};
use orbitrace_dynamics::Error;
use orbitrace_environment::time::{TimeError, describe_duration, seconds_of};
use orbitrace_estimation::{Estimate, Fit};

use super::block::{Block, Tone};
use super::clock::Clock;
use super::page::Page;
use super::plot::Mark;
use super::text::{PARTS, fixed};

/// An arc whose fit ended without an error.
struct FittedArc<'a> {
    number: usize,
    arc: &'a FitArc,
    fit: &'a Fit,
}

struct Results<'a> {
    origin: Epoch,
    clock: Clock,
    arcs: Vec<FittedArc<'a>>,
}

impl Results<'_> {
    fn time_s(&self, epoch: Epoch) -> f64 {
        seconds_of(epoch - self.origin)
    }

    fn residual_charts(&self) -> Charts {
        let mut charts = Charts::new();
        for FittedArc { fit, .. } in &self.arcs {
            for residual in &fit.residuals {
                let unit = fit
                    .kinds
                    .iter()
                    .find(|it| it.kind == residual.kind)
                    .map(|it| it.unit.clone());
                let title = format!(
                    "{}{}",
                    residual.kind.replace('_', " "),
                    if residual.is_used { "" } else { " outliers" }
                );
                let lines = charts.entry((title, unit.unwrap_or_default())).or_default();
                for (part, value) in PARTS.iter().zip(&residual.values) {
                    let is_vector = residual.values.len() == 3;
                    let unnamed = if is_vector { part } else { "residual" };
                    let name = residual.station.as_deref().unwrap_or(unnamed);
                    lines.push(name, Mark::Dots, [self.time_s(residual.epoch), *value]);
                }
            }
        }
        charts
    }

    /// Each parameter that has a value for each arc, each piece or each step of a filter.
    fn parameter_charts(&self) -> Charts {
        let mut charts = Charts::new();
        for FittedArc { arc, fit, .. } in self.arcs.iter().filter(|it| it.fit.converged) {
            let first = fit.estimates.len() - fit.parameters().len();
            let parameters = (first..).zip(fit.parameters());
            for (index, estimate) in parameters.filter(|(_, it)| it.is_observable) {
                let is_alone = self.arcs.len() == 1;
                if is_alone && estimate.span.is_none() && fit.history.is_empty() {
                    continue;
                }
                let name = estimate
                    .span
                    .and(estimate.name.rsplit_once('['))
                    .map_or(estimate.name.as_str(), |(name, _)| name);
                let lines = charts
                    .entry((name.into(), estimate.unit.into()))
                    .or_default();
                if is_alone && !fit.history.is_empty() {
                    let stated = estimate.total - estimate.value;
                    for step in &fit.history {
                        let time_s = self.time_s(step.epoch);
                        for (name, it) in
                            [("filtered", &step.filtered), ("smoothed", &step.smoothed)]
                        {
                            lines.push(name, Mark::Line, [time_s, stated + it.values[index]]);
                        }
                    }
                    continue;
                }
                let [start, end] = estimate.span.unwrap_or(arc.span);
                let object = arc.object.as_deref().unwrap_or("estimate");
                let time_s = 0.5 * (self.time_s(start) + self.time_s(end));
                let sigma = estimate.sigma.unwrap_or_default();
                for value in
                    [-1.0, 0.0, 1.0, f64::NAN].map(|sigmas| estimate.total + sigmas * sigma)
                {
                    lines.push(&format!("{object} ± sigma"), Mark::Line, [time_s, value]);
                }
            }
        }
        charts
    }

    fn arc_table(&self) -> Block {
        let row = |FittedArc { number, arc, fit }: &FittedArc| {
            let [start, end] = arc.span.map(|epoch| self.time_s(epoch));
            let described = |it: &Estimate| format!("{} = {}", it.name, it.rounded().join(" ± "));
            let estimates: Vec<_> = fit.parameters().iter().take(3).map(described).collect();
            vec![
                number.to_string(),
                arc.object.clone().unwrap_or_default(),
                self.clock.date(start),
                describe_duration(end - start),
                fit.rms_m().map(describe_length).unwrap_or_default(),
                fit.normalised_rms
                    .map(|it| fixed(it, 2))
                    .unwrap_or_default(),
                if fit.converged {
                    estimates.join(", ")
                } else {
                    "not converged".into()
                },
            ]
        };
        Block::table(
            &[
                "arc",
                "object",
                "start",
                "span",
                "RMS",
                "normalised RMS",
                "estimates",
            ],
            self.arcs.iter().map(row),
        )
    }
}

/// The HTML page of a fit, with the results of [`OrbitDetermination::fit`].
pub fn fit_page(
    determination: &OrbitDetermination,
    fits: &[Result<Fit, Error>],
    title: &str,
) -> Result<String, TimeError> {
    let origin = determination.scenario.orbit.epoch;
    let times_s = determination
        .arcs
        .iter()
        .flat_map(|arc| arc.span)
        .map(|epoch| seconds_of(epoch - origin));
    let span_s = [
        times_s.clone().fold(f64::MAX, f64::min),
        times_s.fold(f64::MIN, f64::max),
    ];
    let (mut arcs, mut warnings) = (Vec::new(), determination.warnings.clone());
    for (number, (arc, fit)) in (1..).zip(determination.arcs.iter().zip(fits)) {
        let remarks = fit
            .as_ref()
            .map_or_else(|error| vec![error.to_string()], |fit| fit.warnings.clone());
        let prefix = if fits.len() > 1 {
            format!("arc {number}: ")
        } else {
            String::new()
        };
        warnings.extend(
            remarks
                .iter()
                .filter(|it| !determination.warnings.contains(it))
                .map(|it| format!("{prefix}{it}")),
        );
        arcs.extend(fit.iter().map(|fit| FittedArc { number, arc, fit }));
    }
    let (outcome, tone) = match arcs.iter().filter(|it| it.fit.converged).count() {
        count if count == fits.len() => ("converged".into(), Tone::Good),
        _ if fits.len() == 1 => ("not converged".into(), Tone::Bad),
        count => (
            format!("{count} of {} arcs converged", fits.len()),
            Tone::Bad,
        ),
    };
    let results = Results {
        origin,
        clock: Clock::new(Some((origin, determination.scenario.scale)), span_s),
        arcs,
    };
    let method = if determination.is_filter {
        "Kalman filter and smoother"
    } else {
        "Batch least squares"
    };
    let subtitle = format!(
        "{method}, over {}",
        describe_duration(span_s[1] - span_s[0])
    );
    let mut page = Page::new(title, &subtitle, &outcome, tone, results.clock);
    let only = results
        .arcs
        .first()
        .map(|it| it.fit)
        .filter(|_| fits.len() == 1);
    let summary = only.map_or_else(|| results.arc_table(), headlines);
    page.section(
        "Summary",
        [summary, Block::notice("Warnings", Tone::Notable, &warnings)],
    );
    if span_s[0] < span_s[1] {
        for (heading, charts) in [
            ("Parameters against time", results.parameter_charts()),
            ("Residuals", results.residual_charts()),
        ] {
            if !charts.is_empty() {
                let block = grid(&mut page, charts);
                page.section(heading, [block]);
            }
        }
    }
    only.into_iter()
        .for_each(|fit| add_estimates(&mut page, fit));
    page.section(
        "Model",
        [Block::facts(determination.scenario.description()?)],
    );
    Ok(page.into_html())
}
