//! An ensemble's summary for people.

use std::io::Write;

use orbitrace::compare::describe_length;
use orbitrace::time::seconds_of;
use orbitrace_environment::time::describe_duration;

use super::Outcome;
use crate::Failure;

/// Six digits, with an exponent where they would not fit a column.
fn number(value: f64) -> String {
    match value.abs().log10().floor() {
        _ if value == 0.0 => "0".into(),
        _ if !value.is_finite() => "-".into(),
        exponent @ -3.0..9.0 => format!("{value:.*}", (5.0 - exponent).max(0.0) as usize),
        _ => format!("{value:.5e}"),
    }
}

pub(super) fn write(outcome: &Outcome, output: &mut dyn Write) -> Result<(), Failure> {
    let Outcome {
        ensemble, summary, ..
    } = outcome;
    let duration = describe_duration(seconds_of(ensemble.scenario().duration));
    writeln!(
        output,
        "ensemble     {}, for {duration}",
        ensemble.description()
    )?;
    writeln!(
        output,
        "members      {} completed, {} stopped early, {} failed",
        summary.completed, summary.stopped, summary.failed
    )?;
    if let Some(spread) = summary.dispersion.as_ref().map(|it| &it.spread) {
        for (label, sigmas_m) in [
            ("final sigma", Some(spread.sigmas_m)),
            ("  linear", spread.linear_sigmas_m),
        ] {
            if let Some([radial, along, cross]) = sigmas_m.map(|it| it.map(describe_length)) {
                writeln!(
                    output,
                    "{label:<13}radial {radial}, in-track {along}, cross-track {cross}"
                )?;
            }
        }
    }
    if let Some(width) = summary.quantities.iter().map(|it| it.name.len()).max() {
        let cells = |cells: [String; 4]| cells.map(|it| format!("{it:>14}")).concat();
        writeln!(
            output,
            "\n{:width$}{}",
            "",
            cells(["mean", "sigma", "least", "greatest"].map(String::from))
        )?;
        for it in &summary.quantities {
            writeln!(
                output,
                "{:width$}{}",
                it.name,
                cells([it.mean, it.sigma, it.min, it.max].map(number))
            )?;
        }
        writeln!(output)?;
    }
    output.write_all(ensemble.scenario().model_text()?.as_bytes())?;
    writeln!(output, "time         {:.3} s", outcome.ensemble_s)?;
    for path in &outcome.written {
        writeln!(output, "wrote        {path:?}")?;
    }
    Ok(())
}
