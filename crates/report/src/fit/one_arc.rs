//! The parts of the page that only a single arc gets.

use orbitrace_analysis::compare::describe_length;
use orbitrace_estimation::{Estimate, Fit};

use crate::block::Block;
use crate::page::Page;
use crate::text::{fixed, significant};

/// The table of correlations has the square of this in cells.
const MAX_CORRELATED: usize = 40;

/// What people should know beside an estimate's value. `unobservable` is the wording for that case.
#[doc(hidden)]
pub fn estimate_remark(estimate: &Estimate, unobservable: &str) -> String {
    let remark = match (estimate.is_considered, estimate.is_observable) {
        (true, _) => "considered",
        (false, true) => "",
        (false, false) => unobservable,
    };
    let stated = estimate.describe_stated_bias().unwrap_or_default();
    format!("{stated} {remark}").trim().into()
}

pub(super) fn add_estimates(page: &mut Page, fit: &Fit) {
    let row = |estimate: &Estimate| {
        let [value, sigma] = estimate.rounded();
        let change = significant(estimate.value - estimate.first_value, 3);
        vec![
            estimate.name.clone(),
            value,
            sigma,
            change,
            estimate.unit.into(),
            estimate_remark(estimate, "not observable"),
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
    let mut pairs = Vec::new();
    if let Some(cr) = fit.estimate("cr") {
        pairs.push(("Cr".into(), cr.rounded().join(" ± ")));
    }
    for kind in &fit.kinds {
        let rms = match kind.unit.as_str() {
            "m" => describe_length(kind.rms),
            unit => format!("{} {unit}", significant(kind.rms, 3)),
        };
        let (name, used, edited) = (kind.kind.replace('_', " "), kind.used, kind.edited);
        pairs.push((format!("{name} RMS, of {used} ({edited} edited)"), rms));
    }
    if let Some(rms) = fit.normalised_rms {
        let label = "normalised RMS; the stated noise gives 1";
        pairs.push((label.into(), fixed(rms, 2)));
    }
    Block::headlines(pairs)
}
