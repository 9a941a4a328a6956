use std::io::Write;

use orbitrace::Integrator;
use orbitrace_validation::{CASES, Check, CheckTable, Comparison, Outcome, run_all, run_checks};
use serde_json::{Value, json};

use crate::{Failure, Report};

const LEGEND: &str = "\
Each row is the largest difference over the whole span. `exact` is an independent integrator in
80-bit floats; `gmat` is GMAT R2026a at converged settings, itself up to 16 mm from `exact`;
`orekit` is Orekit 13.1.9, whose own error is under 10 mm.";

const WHY_LARGER: &str = "\
These are larger because they are GMAT's own integration error: at its default accuracy of 1e-11 it
ends as far from `exact` as from orbitrace, and at converged settings it agrees with both.";

pub(crate) struct Validation {
    outcomes: Vec<Outcome>,
    tables: Vec<CheckTable>,
}

pub(crate) fn run() -> Result<Validation, Failure> {
    Ok(Validation {
        outcomes: run_all(&Integrator::default()).map_err(Failure::run)?,
        tables: run_checks().map_err(Failure::run)?,
    })
}

fn verdict(passed: bool) -> &'static str {
    if passed { "pass" } else { "FAIL" }
}

fn write_checks(table: &CheckTable, output: &mut dyn Write) -> Result<(), Failure> {
    writeln!(
        output,
        "\n{:<52}{:>12}{:>12}{:>11}  result",
        table.title, "found", "expected", "tolerance"
    )?;
    for check in &table.checks {
        // One digit more than the reference has shows how it rounds.
        let found = match check.expected.split_once('.') {
            Some((_, decimals)) => format!("{:.*}", decimals.len() + 1, check.found),
            None => format!("{:.1e}", check.found),
        };
        let Check {
            name,
            expected,
            tolerance,
            ..
        } = check;
        writeln!(
            output,
            "  {name:<50}{found:>12}{expected:>12}{tolerance:>11.0e}  {}",
            verdict(check.passed())
        )?;
    }
    Ok(())
}

impl Validation {
    fn outcomes(&self) -> impl Iterator<Item = (&'static str, &Outcome)> {
        CASES.iter().map(|case| case.name).zip(&self.outcomes)
    }

    fn verdicts(&self) -> impl Iterator<Item = bool> {
        let comparisons = self
            .outcomes
            .iter()
            .flat_map(|outcome| &outcome.comparisons);
        let checks = self.tables.iter().flat_map(|table| &table.checks);
        comparisons
            .map(Comparison::passed)
            .chain(checks.map(Check::passed))
    }
}

impl Report for Validation {
    fn write_text(&self, output: &mut dyn Write) -> Result<(), Failure> {
        writeln!(
            output,
            "case                 against     position_mm  velocity_mm_s  tolerance_mm  result"
        )?;
        for (name, outcome) in self.outcomes() {
            for comparison in &outcome.comparisons {
                writeln!(
                    output,
                    "{name:<21}{:<10}{:>13.4}{:>15.7}{:>14}  {}",
                    comparison.reference.engine,
                    1e3 * comparison.difference.max_position_m,
                    1e3 * comparison.difference.max_velocity_m_s,
                    1e3 * comparison.reference.tolerance_m,
                    verdict(comparison.passed()),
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
        writeln!(output, "{WHY_LARGER}")?;
        self.tables
            .iter()
            .try_for_each(|table| write_checks(table, output))?;
        let failed = self.verdicts().filter(|passed| !passed).count();
        Ok(writeln!(
            output,
            "\n{} passed, {failed} failed",
            self.verdicts().count() - failed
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
        let check = |check: &Check| {
            json!({
                "name": check.name,
                "found": check.found,
                "expected": check.expected_value(),
                "tolerance": check.tolerance,
                "passed": check.passed(),
            })
        };
        let table = |table: &CheckTable| json!({"title": table.title, "checks": table.checks.iter().map(check).collect::<Value>()});
        Ok(json!({
            "passed": self.passed(),
            "cases": self.outcomes().map(case).collect::<Value>(),
            "tables": self.tables.iter().map(table).collect::<Value>(),
        }))
    }

    fn passed(&self) -> bool {
        self.verdicts().all(|passed| passed)
    }
}
