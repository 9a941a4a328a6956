//! The CSV tables that `fit` writes.

use std::io::Write;

use orbitrace_dynamics::Error;
use orbitrace_estimation::{Fit, PostFitResidual, Unknown};
use orbitrace_formats::{FormatError, csv_text};

use super::outcome::FittedArc;
use crate::Timestamp;

/// A residual, or for a vector its length, and then its radial, in-track and cross-track parts.
#[doc(hidden)]
pub fn residual_parts(residual: &PostFitResidual) -> [Option<f64>; 4] {
    match residual.values[..] {
        [x, y, z] => [x.hypot(y).hypot(z), x, y, z].map(Some),
        _ => [residual.values.first().copied(), None, None, None],
    }
}

/// The names of the parameters of all arcs, in the order in which they first occur.
#[doc(hidden)]
pub fn parameter_names<'a>(fits: impl Iterator<Item = &'a Fit>) -> Vec<&'a str> {
    let mut names = Vec::new();
    for estimate in fits.flat_map(Fit::parameters) {
        if !names.contains(&estimate.name.as_str()) {
            names.push(&estimate.name);
        }
    }
    names
}

fn number(value: Option<f64>) -> String {
    value.map(|value| format!("{value:?}")).unwrap_or_default()
}

pub(super) fn residuals(
    arcs: &[FittedArc],
    fits: &[Result<Fit, Error>],
    output: &mut dyn Write,
) -> Result<(), FormatError> {
    let header = "arc,epoch,kind,station,used,unit,residual,radial,along_track,cross_track";
    writeln!(output, "{header}")?;
    for ((index, arc), fit) in (1..).zip(arcs).zip(fits) {
        let Ok(fit) = fit else { continue };
        for residual in &fit.residuals {
            let summary = fit.kinds.iter().find(|it| it.kind == residual.kind);
            let (unit, used) = (summary.map_or("", |it| &it.unit), residual.is_used);
            let values = residual_parts(residual).map(number).join(",");
            let epoch = Timestamp::new(residual.epoch, arc.span[0].scale).text()?;
            let kind = csv_text(&residual.kind);
            let station = csv_text(residual.station.as_deref().unwrap_or_default());
            writeln!(
                output,
                "{index},{epoch},{kind},{station},{used},{unit},{values}"
            )?;
        }
    }
    Ok(())
}

pub(super) fn estimates(
    arcs: &[FittedArc],
    fits: &[Result<Fit, Error>],
    output: &mut dyn Write,
) -> Result<(), FormatError> {
    let names = parameter_names(fits.iter().flatten());
    write!(output, "arc,object,start,end,converged,rms_m")?;
    for name in &names {
        let sigma = format!("{name}_sigma");
        write!(output, ",{},{}", csv_text(name), csv_text(&sigma))?;
    }
    // These come last, so that the columns before them keep their places.
    let biases = Vec::from_iter(names.iter().filter(|it| Unknown::bias_kind(it).is_some()));
    for name in &biases {
        write!(output, ",{}", csv_text(&format!("{name}_total")))?;
    }
    write!(output, ",normalised_rms")?;
    for ((index, arc), fit) in (1..).zip(arcs).zip(fits) {
        let fit = fit.as_ref().ok();
        let object = csv_text(arc.object.as_deref().unwrap_or_default());
        let (start, end) = (arc.span[0].text()?, arc.span[1].text()?);
        write!(output, "\n{index},{object},{start},{end},{}", arc.converged)?;
        let mut values = vec![fit.and_then(Fit::rms_m)];
        for estimate in names.iter().map(|name| fit?.estimate(name)) {
            values.push(estimate.map(|it| it.value));
            values.push(estimate.and_then(|it| it.sigma));
        }
        values.extend(biases.iter().map(|name| Some(fit?.estimate(name)?.total)));
        values.push(fit.and_then(|it| it.normalised_rms));
        for value in values {
            write!(output, ",{}", number(value))?;
        }
    }
    Ok(writeln!(output)?)
}
