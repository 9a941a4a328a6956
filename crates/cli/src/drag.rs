//! The atmosphere that a run used, for its summary.

use std::io::{self, Write};

use orbitrace::{Scenario, Weather};
use serde_json::{Value, json};

fn table_name(scenario: &Scenario) -> &str {
    scenario.propagator.environment().space_weather().name()
}

pub(crate) fn write_text(scenario: &Scenario, output: &mut dyn Write) -> io::Result<()> {
    let Some(drag) = scenario.drag() else {
        return Ok(());
    };
    let craft = &scenario.spacecraft;
    let shape = match drag.surface().panels().len() {
        0 => format!("{} m²", craft.drag_area_m2),
        count => format!("{count} flat faces"),
    };
    writeln!(
        output,
        "drag         {}, on {shape} with Cd {}; re-entry at {} km",
        drag.atmosphere(),
        craft.cd,
        drag.reentry_altitude_km()
    )?;
    match drag.atmosphere().weather() {
        Some(Weather::Observed) => {
            let name = table_name(scenario).escape_debug();
            writeln!(output, "weather      {name}")
        }
        Some(Weather::Constant { f107, f107a, kp }) => writeln!(
            output,
            "weather      constant: F10.7 {f107}, its mean {f107a}, Kp {kp}"
        ),
        None => Ok(()),
    }
}

pub(crate) fn to_json(scenario: &Scenario) -> Option<Value> {
    let drag = scenario.drag()?;
    let weather = drag.atmosphere().weather().map(|weather| match weather {
        Weather::Observed => json!({ "table": table_name(scenario) }),
        Weather::Constant { f107, f107a, kp } => json!({ "f107": f107, "f107a": f107a, "kp": kp }),
    });
    Some(json!({
        "model": drag.atmosphere().name(),
        "description": drag.atmosphere().to_string(),
        "weather": weather,
        "reentry_altitude_km": drag.reentry_altitude_km(),
    }))
}
