//! An ensemble's summary for programs.

use orbitrace::ensemble::{Dispersion, Ensemble, Quantity, Spread, Summary};
use orbitrace::nalgebra::Matrix6;
use serde_json::{Map, Value, json};

fn of_spread(spread: &Spread) -> Value {
    json!({
        "elapsed_s": spread.elapsed_s,
        "count": spread.count,
        "sigmas_m": spread.sigmas_m,
        "linear_sigmas_m": spread.linear_sigmas_m,
    })
}

fn of_dispersion(dispersion: &Dispersion) -> Value {
    let rows = |matrix: Matrix6<f64>| <[[f64; 6]; 6]>::from(matrix.transpose());
    json!({
        "mean": dispersion.mean.as_slice(),
        "covariance": rows(dispersion.covariance),
        "linear_covariance": dispersion.linear_covariance.map(rows),
        "spread": of_spread(&dispersion.spread),
    })
}

fn of_quantity(it: &Quantity) -> (String, Value) {
    let numbers = json!({"count": it.count, "mean": it.mean, "sigma": it.sigma, "min": it.min, "max": it.max});
    (it.name.clone(), numbers)
}

/// The summary of `ensemble`, without its time and the number of members that were resumed.
pub fn ensemble_json(ensemble: &Ensemble, summary: &Summary) -> Value {
    let failures = summary.failures.iter().map(
        |it| json!({"index": it.index(), "label": it.label(), "message": it.status().message()}),
    );
    json!({
        "members": ensemble.count(),
        "seed": ensemble.seed(),
        "completed": summary.completed,
        "stopped": summary.stopped,
        "failed": summary.failed,
        "failures": failures.collect::<Value>(),
        "quantities": summary.quantities.iter().map(of_quantity).collect::<Map<_, _>>(),
        "dispersion": summary.dispersion.as_ref().map(of_dispersion),
        "history": summary.history.iter().map(of_spread).collect::<Value>(),
        "warnings": ([ensemble.warnings(), &summary.warnings].concat()),
        "model": ensemble.scenario().model_summary(),
    })
}
