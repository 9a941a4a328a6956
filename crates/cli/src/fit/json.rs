//! The result of `fit`, for programs.

use orbitrace::estimation::{Estimate, Fit, KindSummary};
use orbitrace::hifitime::Epoch;
use orbitrace::time::{Scale, TimeError};
use orbitrace::{Error, FitArc, Study};
use serde_json::{Map, Value, json};

use super::Outcome;
use crate::summary::epoch_with_scale;

fn span_json([start, end]: [Epoch; 2], scale: Scale) -> Result<Value, TimeError> {
    Ok(json!([
        epoch_with_scale(start, scale)?,
        epoch_with_scale(end, scale)?
    ]))
}

fn estimate_json(estimate: &Estimate, scale: Scale) -> Result<(String, Value), TimeError> {
    let fields = json!({
        "value": estimate.value,
        "total": estimate.total,
        "sigma": estimate.sigma,
        "unit": estimate.unit,
        "first_value": estimate.first_value,
        "observable": estimate.is_observable,
        "considered": estimate.is_considered,
        "span": estimate.span.map(|span| span_json(span, scale)).transpose()?,
    });
    Ok((estimate.name.clone(), fields))
}

fn kind_json(kind: &KindSummary) -> (String, Value) {
    (
        kind.kind.clone(),
        json!({
            "rms": kind.rms,
            "unit": kind.unit,
            "used": kind.used,
            "edited": kind.edited,
            "normalised_rms": kind.normalised_rms,
        }),
    )
}

fn fit_json(study: &Study, fit: &Fit) -> Result<Value, TimeError> {
    let (scale, size) = (study.scenario.scale, fit.estimates.len());
    let conventions = study.scenario.propagator.environment().conventions();
    let matrix = |entry: &dyn Fn(usize, usize) -> Option<f64>| -> Vec<Vec<_>> {
        (0..size)
            .map(|row| (0..size).map(|column| entry(row, column)).collect())
            .collect()
    };
    let parameters = fit
        .parameters()
        .iter()
        .map(|estimate| estimate_json(estimate, scale));
    Ok(json!({
        "converged": fit.converged,
        "iterations": fit.iterations,
        "rms_m": fit.rms_m(),
        "normalised_rms": fit.normalised_rms,
        "misfit_since": fit.misfit_since.map(|epoch| epoch_with_scale(epoch, scale)).transpose()?,
        "state": {
            "epoch": epoch_with_scale(fit.orbit.epoch, scale)?,
            "center": fit.orbit.center.name(),
            "frame": conventions.frame_name(fit.orbit.center),
            "position_km": fit.orbit.position_km.as_slice(),
            "velocity_km_s": fit.orbit.velocity_km_s.as_slice(),
        },
        "parameters": parameters.collect::<Result<Map<_, _>, _>>()?,
        "names": fit.estimates.iter().map(|estimate| estimate.name.as_str()).collect::<Vec<_>>(),
        "sigmas": fit.estimates.iter().map(|estimate| estimate.sigma).collect::<Vec<_>>(),
        "sigma_factor": fit.sigma_factor,
        "correlations": matrix(&|row, column| fit.correlation(row, column)),
        "covariance": matrix(&|row, column| fit.correlation(row, column).map(|_| fit.covariance[(row, column)])),
        "residuals": fit.kinds.iter().map(kind_json).collect::<Map<_, _>>(),
        "warnings": fit.warnings,
    }))
}

pub(crate) fn arc_json(
    study: &Study,
    arc: &FitArc,
    fit: &Result<Fit, Error>,
) -> Result<Value, TimeError> {
    let mut fields = match fit {
        Ok(fit) => fit_json(study, fit)?,
        Err(error) => json!({"converged": false, "error": error.to_string()}),
    };
    fields["object"] = json!(arc.object);
    fields["files"] = arc
        .files
        .iter()
        .map(|path| path.to_string_lossy())
        .collect();
    fields["span"] = span_json(arc.span, study.scenario.scale)?;
    Ok(fields)
}

/// The fields of a single arc also stand at the top.
pub(super) fn of_outcome(outcome: &Outcome) -> Result<Value, TimeError> {
    let arcs = outcome
        .arcs()
        .map(|(_, arc, fit)| arc_json(&outcome.study, arc, fit));
    let arcs = arcs.collect::<Result<Vec<_>, _>>()?;
    let mut fields = if let [only] = &arcs[..] {
        only.clone()
    } else {
        let rms_of = |field: fn(&Fit) -> Option<f64>| {
            let values = outcome.fits.iter().flatten().filter_map(field);
            let squares: Vec<_> = values.map(|rms| rms * rms).collect();
            (squares.iter().sum::<f64>() / squares.len() as f64).sqrt()
        };
        json!({
            "converged": crate::Report::passed(outcome),
            "rms_m": rms_of(Fit::rms_m),
            "normalised_rms": rms_of(|fit| fit.normalised_rms),
        })
    };
    fields["arcs"] = arcs.into();
    fields["method"] = if outcome.study.is_filter {
        "filter"
    } else {
        "batch"
    }
    .into();
    fields["model"] = json!(outcome.study.scenario.model_summary());
    fields["fit_s"] = outcome.fit_s.into();
    fields["written"] = outcome
        .written
        .iter()
        .map(|path| path.to_string_lossy())
        .collect();
    Ok(fields)
}
