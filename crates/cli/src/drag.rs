//! The atmosphere that a run used, for its summary.

use orbitrace::{Scenario, Weather};
use serde_json::{Value, json};

pub(crate) fn to_json(scenario: &Scenario) -> Option<Value> {
    let drag = scenario.drag()?;
    let table = scenario.propagator.environment().space_weather();
    let weather = drag.atmosphere().weather().map(|weather| match weather {
        Weather::Constant {
            f107, f107a, kp, ..
        } => json!({ "f107": f107, "f107a": f107a, "kp": kp }),
        _ => json!({ "table": table.name() }),
    });
    Some(json!({
        "model": drag.atmosphere().name(),
        "description": drag.atmosphere().to_string(),
        "weather": weather,
        "reentry_altitude_km": drag.reentry_altitude_km(),
    }))
}
