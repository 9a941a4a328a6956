//! The result of `fit`, for people.

use std::io::Write;

use orbitrace::compare::describe_length;
use orbitrace::estimation::{Estimate, Fit};
use orbitrace::time::{format_epoch, seconds_of};
use orbitrace_environment::time::describe_duration;

use super::Outcome;
use crate::Failure;

/// The table of several arcs has a column for so many parameters.
const MAX_COLUMNS: usize = 3;
const MAX_CORRELATIONS: usize = 5;
const NOTABLE_CORRELATION: f64 = 0.9;

/// The first column is set left, and the others right.
fn write_table(output: &mut dyn Write, rows: &[Vec<String>]) -> Result<(), Failure> {
    let rows: Vec<Vec<_>> = rows
        .iter()
        .map(|row| {
            row.iter()
                .map(|cell| cell.replace(char::is_control, "\u{fffd}"))
                .collect()
        })
        .collect();
    let width = |column: usize| {
        rows.iter()
            .filter_map(|row| Some(row.get(column)?.chars().count()))
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<_> = (0..rows[0].len()).map(width).collect();
    for row in &rows {
        let cells = row
            .iter()
            .zip(&widths)
            .skip(1)
            .map(|(cell, width)| format!("  {cell:>width$}"));
        let line = format!("{:<1$}", row[0], widths[0]) + &cells.collect::<String>();
        writeln!(output, "{}", line.trim_end())?;
    }
    Ok(writeln!(output)?)
}

fn words(text: &str) -> Vec<String> {
    text.split(',').map(String::from).collect()
}

fn remark(estimate: &Estimate) -> String {
    let remark = match (estimate.is_considered, estimate.is_observable) {
        (true, _) => "considered",
        (false, true) => "",
        (false, false) => "NOT OBSERVABLE",
    };
    let stated = estimate.describe_stated_bias().unwrap_or_default();
    format!("{stated} {remark}").trim().into()
}

fn ratio(normalised_rms: Option<f64>) -> String {
    normalised_rms
        .map(|it| format!("{it:.2}"))
        .unwrap_or_default()
}

fn write_one(outcome: &Outcome, fit: &Fit, output: &mut dyn Write) -> Result<(), Failure> {
    let (scenario, [start, end]) = (&outcome.study.scenario, outcome.study.arcs[0].span);
    let span = describe_duration(seconds_of(end - start));
    let verdict = match (outcome.study.is_filter, fit.converged) {
        (false, true) => format!("The batch converged in {} iterations", fit.iterations),
        (false, false) => format!(
            "The batch has NOT CONVERGED in {} iterations",
            fit.iterations
        ),
        (true, true) => "The filter and its smoother ran".into(),
        (true, false) => "The filter has NOT CONVERGED".into(),
    };
    writeln!(output, "{verdict}, over {span} of observations\n")?;
    let headings = match fit.normalised_rms {
        Some(_) => "residuals,RMS,used,edited,normalised",
        None => "residuals,RMS,used,edited,",
    };
    let kinds = fit.kinds.iter().map(|kind| {
        let rms = if kind.unit == "m" {
            describe_length(kind.rms)
        } else {
            format!("{:.3e} {}", kind.rms, kind.unit)
        };
        vec![
            kind.kind.clone(),
            rms,
            kind.used.to_string(),
            kind.edited.to_string(),
            ratio(kind.normalised_rms),
        ]
    });
    write_table(
        output,
        &Vec::from_iter([words(headings)].into_iter().chain(kinds)),
    )?;

    let frame = scenario
        .propagator
        .environment()
        .conventions()
        .frame_name(fit.orbit.center);
    writeln!(
        output,
        "At {} {}, in {frame}",
        format_epoch(fit.orbit.epoch, scenario.scale)?,
        scenario.scale
    )?;
    let estimates = fit.estimates.iter().map(|estimate| {
        let [value, sigma] = estimate.rounded();
        vec![
            estimate.name.clone(),
            value,
            sigma,
            estimate.unit.into(),
            remark(estimate),
        ]
    });
    write_table(
        output,
        &Vec::from_iter(
            [words("estimate,value,sigma,,")]
                .into_iter()
                .chain(estimates),
        ),
    )?;
    let measure = match (fit.normalised_rms, outcome.study.is_filter) {
        (Some(rms), false) => format!("normalised RMS {rms:.2}, where the stated noise gives 1"),
        (Some(rms), true) => {
            format!("normalised RMS {rms:.2} of the innovations, where the stated noise gives 1")
        }
        (None, _) => {
            "no normalised RMS: it needs a stated noise, and more data than estimates".into()
        }
    };
    writeln!(output, "fit          {measure}")?;
    if fit.sigma_factor > 1.0 {
        writeln!(
            output,
            "sigmas       the data's are widened {:.1} times, to suit the size and the correlation of the residuals",
            fit.sigma_factor
        )?;
    }
    write_correlations(fit, output)
}

/// Those within the state are usual, so only those of a parameter are shown.
fn write_correlations(fit: &Fit, output: &mut dyn Write) -> Result<(), Failure> {
    let (size, count) = (fit.estimates.len(), fit.parameters().len());
    let pairs = (size - count..size).flat_map(|row| (0..row).map(move |column| (row, column)));
    let mut pairs: Vec<_> = pairs
        .filter_map(|(row, column)| Some((fit.correlation(row, column)?, row, column)))
        .collect();
    pairs.sort_by(|one, other| other.0.abs().total_cmp(&one.0.abs()));
    let notable = pairs
        .iter()
        .filter(|pair| pair.0.abs() > NOTABLE_CORRELATION)
        .count();
    for (index, (correlation, row, column)) in pairs
        .into_iter()
        .take(notable.clamp(1, MAX_CORRELATIONS))
        .enumerate()
    {
        let (label, names) = (
            if index == 0 { "correlation" } else { "" },
            [row, column].map(|it| fit.estimates[it].name.escape_debug()),
        );
        writeln!(
            output,
            "{label:<13}{correlation:+.4} of {} and {}",
            names[0], names[1]
        )?;
    }
    Ok(())
}

fn write_several(outcome: &Outcome, output: &mut dyn Write) -> Result<(), Failure> {
    let (scale, all_names) = (outcome.study.scenario.scale, outcome.parameter_names());
    let names = &all_names[..all_names.len().min(MAX_COLUMNS)];
    let converged = outcome
        .fits
        .iter()
        .flatten()
        .filter(|fit| fit.converged)
        .count();
    writeln!(
        output,
        "{converged} of {} arcs converged\n",
        outcome.fits.len()
    )?;
    let headings = names
        .iter()
        .flat_map(|name| [(*name).into(), "sigma".into()]);
    let has_noise = outcome
        .fits
        .iter()
        .flatten()
        .any(|it| it.normalised_rms.is_some());
    let normalised = if has_noise { "normalised" } else { "" };
    let mut rows = vec![
        [
            words(&format!("arc,object,start {scale},days,RMS,{normalised}")),
            headings.collect(),
            words(""),
        ]
        .concat(),
    ];
    for (number, arc, fit) in outcome.arcs() {
        let (start, days) = (
            format_epoch(arc.span[0], scale)?,
            seconds_of(arc.span[1] - arc.span[0]) / 86_400.0,
        );
        let mut row = vec![
            number.to_string(),
            arc.object.clone().unwrap_or_default(),
            format!("{start:.16}"),
            format!("{days:.2}"),
        ];
        let result = fit.as_ref().ok();
        row.push(
            result
                .and_then(Fit::rms_m)
                .map(describe_length)
                .unwrap_or_default(),
        );
        row.push(ratio(result.and_then(|fit| fit.normalised_rms)));
        row.extend(names.iter().flat_map(|name| {
            result
                .and_then(|fit| fit.estimate(name))
                .map(Estimate::rounded)
                .unwrap_or_default()
        }));
        row.push(match result {
            None => "FAILED".into(),
            Some(fit) if !fit.converged => "NOT CONVERGED".into(),
            Some(fit) => {
                let hidden = fit
                    .estimates
                    .iter()
                    .find(|it| !it.is_observable && !it.is_considered);
                hidden
                    .map(|it| format!("{} NOT OBSERVABLE", it.name))
                    .unwrap_or_default()
            }
        });
        rows.push(row);
    }
    write_table(output, &rows)?;
    if names.len() < all_names.len() {
        writeln!(
            output,
            "--table and --json have all {} parameters",
            all_names.len()
        )?;
    }
    Ok(())
}

pub(super) fn write(outcome: &Outcome, output: &mut dyn Write) -> Result<(), Failure> {
    match outcome.only_fit() {
        Some(fit) => write_one(outcome, fit, output)?,
        None => write_several(outcome, output)?,
    }
    writeln!(output, "\nThe model, with its first guesses")?;
    output.write_all(outcome.study.scenario.model_text()?.as_bytes())?;
    writeln!(output, "work         {:.2} s", outcome.fit_s)?;
    for path in &outcome.written {
        writeln!(output, "wrote        {}", path.display())?;
    }
    Ok(())
}
