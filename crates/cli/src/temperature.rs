//! The temperatures in the summary of `propagate`.

use std::io::{self, Write};

use orbitrace::Thermal;
use orbitrace::radiometry::TemperatureRange;
use serde_json::{Value, json};

fn range_text(range: TemperatureRange) -> String {
    format!(
        "least {:.2} K, mean {:.2} K, most {:.2} K",
        range.min_k, range.mean_k, range.max_k
    )
}

fn range_json(initial_k: f64, range: TemperatureRange) -> Value {
    json!({
        "initial_k": initial_k,
        "min_k": range.min_k,
        "mean_k": range.mean_k,
        "max_k": range.max_k,
    })
}

pub(crate) fn write_text(
    thermal: &Thermal,
    range: TemperatureRange,
    output: &mut dyn Write,
) -> io::Result<()> {
    writeln!(
        output,
        "temperature  {}, from {:.2} K",
        range_text(range),
        thermal.initial_k
    )?;
    if let Some((periodic, linear)) = thermal.first_orbit {
        writeln!(
            output,
            "  periodic   {}, on the first orbit",
            range_text(periodic.range)
        )?;
        writeln!(
            output,
            "  linearised {:.1} + {:.2}·cos(ψ − {:.3}) K; ψ is from noon, and it suits low orbits only",
            linear.mean_k, linear.amplitude_k, linear.lag_rad
        )?;
    }
    writeln!(output)
}

pub(crate) fn to_json(thermal: &Thermal, range: TemperatureRange) -> Value {
    let (periodic, linear) = thermal.first_orbit.unzip();
    let mut value = range_json(thermal.initial_k, range);
    value["periodic"] = periodic.map(|it| range_json(it.initial_k, it.range)).into();
    value["linear"] = linear
        .map(
            |it| json!({"mean_k": it.mean_k, "amplitude_k": it.amplitude_k, "lag_rad": it.lag_rad}),
        )
        .into();
    value
}
