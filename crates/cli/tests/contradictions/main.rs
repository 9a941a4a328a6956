//! Fits that the data contradict must say so, and sound ones must not.

#[path = "../common/mod.rs"]
mod common;

mod editing;
mod estimates;
mod first_values;
mod intake;
mod random_arcs;
mod real_data;
mod residuals;

use common::{Folder, Outcome};
use serde_json::Value;

const STATIONS: &str = r#"
[[stations]]
name = "A"
latitude_deg = 52.0
longitude_deg = 10.0
height_m = 100.0
[[stations]]
name = "B"
latitude_deg = 36.0
longitude_deg = -6.0
height_m = 0.0
[[stations]]
name = "C"
latitude_deg = -26.0
longitude_deg = 28.0
height_m = 1500.0
"#;

/// Four days of hourly ranges to a geostationary satellite, with these lines at the end.
fn geostationary(lines: &str) -> String {
    format!(
        r#"epoch = "2023-01-09T00:00:00 UTC"
duration = "4 days"
[orbit]
frame = "ITRF"
position_km = [42164.0, 0.0, 0.0]
velocity_km_s = [0.0, 0.0, 0.003]
[spacecraft]
mass_kg = 3000.0
srp_area_m2 = 80.0
cr = 1.3
[forces.third_body]
bodies = ["Sun", "Moon"]
[forces.srp]
{STATIONS}
[simulate]
kinds = ["range"]
step = "1 h"
{lines}
"#
    )
}

/// A day of a CubeSat in low orbit, with these lines at the end.
fn cubesat(lines: &str) -> String {
    format!(
        r#"epoch = "2024-03-01T00:00:00 UTC"
duration = "1 day"
[orbit]
sma_km = 6828.0
ecc = 0.001
inc_deg = 97.0
raan_deg = 0.0
aop_deg = 0.0
ta_deg = 0.0
[spacecraft]
mass_kg = 4.0
drag_area_m2 = 0.03
cd = 3.0
[forces.drag]
[output]
step = "5 min"
{lines}
"#
    )
}

/// A folder with the observations of a true scenario.
struct Observed {
    folder: Folder,
    file: &'static str,
}

impl Observed {
    fn new(command: &str, truth: &str, file: &'static str) -> Self {
        let folder = Folder::new();
        folder.write("truth.toml", truth);
        let outcome = folder.run(&[command, "truth.toml", "-o", file]);
        assert_eq!(outcome.code, 0, "{}", outcome.stderr);
        Self { folder, file }
    }

    fn tracking(truth: &str) -> Self {
        Self::new("simulate", truth, "seen.tdm")
    }

    fn positions(truth: &str) -> Self {
        Self::new("propagate", truth, "seen.oem")
    }

    fn run(&self, scenario: &str, options: &[&str]) -> Outcome {
        self.folder.write("fit.toml", scenario);
        (self.folder).run(&[&["fit", "fit.toml", self.file], options].concat())
    }

    /// The JSON, after a check of the exit code and of a warning's words. No words mean no warning.
    #[track_caller]
    fn fit(&self, scenario: &str, code: i32, words: &str) -> Value {
        let outcome = self.run(scenario, &["--json"]);
        let said = &outcome.stderr;
        assert!(
            outcome.code == code && said.contains(words) && said.is_empty() == words.is_empty(),
            "exit code {}, and no {words:?} in\n{said}\nfor\n{scenario}",
            outcome.code
        );
        serde_json::from_str(&outcome.stdout).unwrap()
    }
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

/// How many of its sigmas a parameter's total is from the truth.
fn sigmas_off(fit: &Value, name: &str, truth: f64) -> f64 {
    let parameter = &fit["parameters"][name];
    (number(&parameter["total"]) - truth).abs() / number(&parameter["sigma"])
}
