//! The parts of the page that only a single arc gets.

use orbitrace_analysis::compare::describe_length;
use orbitrace_estimation::{Estimate, Fit};

use crate::block::Block;
use crate::page::Page;
use crate::text::{fixed, significant};

/// The table of correlations has the square of this in cells.
const MAX_CORRELATED: usize = 40;

pub(super) fn add_estimates(page: &mut Page, fit: &Fit) {
    let row = |estimate: &Estimate| {
        let [value, sigma] = estimate.rounded();
        let remark = if estimate.is_considered {
            "considered"
        } else if estimate.is_observable {
            ""
        } else {
            "not observable"
        };
        let stated = estimate.describe_stated_bias().unwrap_or_default();
        let change = significant(estimate.value - estimate.first_value, 3);
        vec![
            estimate.name.clone(),
            value,
            sigma,
            change,
            estimate.unit.into(),
            format!("{stated} {remark}").trim().into(),
        ]
    };
    let headings = ["", "value", "sigma", "less the first guess", "unit", ""];
    page.section(
        "Estimates",
        [Block::table(&headings, fit.estimates.iter().map(row))],
    );
    let names: Vec<_> = fit
        .estimates
        .iter()
        .take(MAX_CORRELATED)
        .map(|it| it.name.as_str())
        .collect();
    let row = |(row, name): (usize, &&str)| {
        let cells = (0..names.len()).map(|column| {
            fit.correlation(row, column)
                .filter(|_| column <= row)
                .map(|it| fixed(it, 3))
                .unwrap_or_default()
        });
        [(*name).to_owned()].into_iter().chain(cells).collect()
    };
    let table = Block::table(
        &[&[""], &names[..]].concat(),
        names.iter().enumerate().map(row),
    );
    let note = (names.len() < fit.estimates.len())
        .then(|| Block::paragraph("These are the first estimates. The JSON summary has all."));
    page.section("Correlations", [table].into_iter().chain(note));
}

pub(super) fn headlines(fit: &Fit) -> Block {
    let kinds = fit.kinds.iter().map(|kind| {
        let rms = if kind.unit == "m" {
            describe_length(kind.rms)
        } else {
            format!("{} {}", significant(kind.rms, 3), kind.unit)
        };
        (
            format!(
                "{} RMS, of {} ({} edited)",
                kind.kind.replace('_', " "),
                kind.used,
                kind.edited
            ),
            rms,
        )
    });
    Block::headlines(
        fit.estimate("cr")
            .map(|cr| ("Cr".into(), cr.rounded().join(" ± ")))
            .into_iter()
            .chain(kinds)
            .chain(fit.normalised_rms.map(|it| {
                (
                    "normalised RMS; the stated noise gives 1".into(),
                    fixed(it, 2),
                )
            })),
    )
}
