use std::io::Write;

use orbitrace::Integrator;
use orbitrace_validation::{CASES, Comparison, Outcome, run_all};
use serde_json::{Value, json};

use crate::{Failure, Report};

const LEGEND: &str = "\
Each row is the largest difference over the whole span. `exact` is an independent integrator in
80-bit floats; `gmat` is GMAT R2026a at converged settings, itself up to 16 mm from `exact`.";

const WHY_LARGER: &str = "\
These are larger because they are GMAT's own integration error: at its default accuracy of 1e-11 it
ends as far from `exact` as from orbitrace, and at converged settings it agrees with both.";

pub(crate) struct Validation(Vec<Outcome>);

pub(crate) fn run() -> Result<Validation, Failure> {
    run_all(&Integrator::default())
        .map(Validation)
        .map_err(Failure::run)
}

impl Validation {
    fn outcomes(&self) -> impl Iterator<Item = (&'static str, &Outcome)> {
        CASES.iter().map(|case| case.name).zip(&self.0)
    }

    fn comparisons(&self) -> impl Iterator<Item = &Comparison> {
        self.0.iter().flat_map(|outcome| &outcome.comparisons)
    }
}

impl Report for Validation {
    fn write_text(&self, output: &mut dyn Write) -> Result<(), Failure> {
        writeln!(
            output,
            "case              against  position_mm  velocity_mm_s  tolerance_mm  result"
        )?;
        for (name, outcome) in self.outcomes() {
            for comparison in &outcome.comparisons {
                writeln!(
                    output,
                    "{name:<18}{:<7}{:>13.4}{:>15.7}{:>14}  {}",
                    comparison.reference.engine,
                    1e3 * comparison.difference.max_position_m,
                    1e3 * comparison.difference.max_velocity_m_s,
                    1e3 * comparison.reference.tolerance_m,
                    if comparison.passed() { "pass" } else { "FAIL" },
                )?;
            }
        }
        writeln!(output, "\n{LEGEND}\n")?;
        writeln!(
            output,
            "Final distance from GMAT at its default tolerance, as Nyx's documentation gives it:"
        )?;
        for (name, outcome) in self.outcomes() {
            if let Some(distance_m) = outcome.gmat_default_m {
                writeln!(output, "  {name:<16}{distance_m:.3} m")?;
            }
        }
        let failed = self
            .comparisons()
            .filter(|comparison| !comparison.passed())
            .count();
        let passed = self.comparisons().count() - failed;
        Ok(writeln!(
            output,
            "{WHY_LARGER}\n\n{passed} passed, {failed} failed"
        )?)
    }

    fn to_json(&self) -> Result<Value, Failure> {
        let comparison = |comparison: &Comparison| {
            json!({
                "against": comparison.reference.engine,
                "max_position_m": comparison.difference.max_position_m,
                "max_velocity_m_s": comparison.difference.max_velocity_m_s,
                "tolerance_m": comparison.reference.tolerance_m,
                "passed": comparison.passed(),
            })
        };
        let case = |(name, outcome): (&str, &Outcome)| {
            json!({
                "name": name,
                "comparisons": outcome.comparisons.iter().map(comparison).collect::<Value>(),
                "gmat_default_m": outcome.gmat_default_m,
                "force_evaluations": outcome.force_evaluations,
                "propagation_s": outcome.propagation_s,
            })
        };
        Ok(json!({
            "passed": self.passed(),
            "cases": self.outcomes().map(case).collect::<Value>(),
        }))
    }

    fn passed(&self) -> bool {
        self.comparisons().all(Comparison::passed)
    }
}
