use std::io::Write;

use orbitrace::Integrator;
use orbitrace::commands::Failure;
use orbitrace_validation::{CASES, Check, CheckTable, Comparison, Outcome, run_all, run_checks};
use serde_json::{Value, json};

use crate::terminal::{Terminal, Written};

const LEGEND: &str = "\
Each row is the largest difference over the whole span. `exact` is an independent integrator in
80-bit floats; `gmat` is GMAT R2026a at converged settings, itself up to 16 mm from `exact`;
`orekit` is Orekit 13.1.9, whose own error is under 10 mm.";

const WHY_LARGER: &str = "\
These are larger because they are GMAT's own integration error: at its default accuracy of 1e-11 it
ends as far from `exact` as from orbitrace, and at converged settings it agrees with both.";

pub(crate) fn run(terminal: &Terminal) -> Result<bool, Failure> {
    let outcomes = run_all(&Integrator::default()).map_err(Failure::run)?;
    let tables = run_checks().map_err(Failure::run)?;
    let comparisons = outcomes.iter().flat_map(|it| &it.comparisons);
    let mut verdicts = Vec::from_iter(comparisons.map(Comparison::passed));
    verdicts.extend(tables.iter().flat_map(|it| &it.checks).map(Check::passed));
    let failed = verdicts.iter().filter(|passed| !**passed).count();
    let cases = Vec::from_iter(CASES.iter().map(|case| case.name).zip(outcomes));
    terminal.print(&to_json(failed == 0, &cases, &tables), |text| {
        write_cases(&cases, text)?;
        tables.iter().try_for_each(|it| write_checks(it, text))?;
        let passed = verdicts.len() - failed;
        Ok(writeln!(text, "\n{passed} passed, {failed} failed")?)
    })?;
    Ok(failed == 0)
}

fn verdict(passed: bool) -> &'static str {
    if passed { "pass" } else { "FAIL" }
}

fn write_checks(table: &CheckTable, text: &mut dyn Write) -> Written {
    writeln!(
        text,
        "\n{:<52}{:>12}{:>12}{:>11}  result",
        table.title, "found", "expected", "tolerance"
    )?;
    for check in &table.checks {
        // One digit more than the reference has shows how it rounds.
        let found = match check.expected.split_once('.') {
            Some((_, decimals)) => format!("{:.*}", decimals.len() + 1, check.found),
            None => format!("{:.1e}", check.found),
        };
        let (name, expected, tolerance) = (&check.name, check.expected, check.tolerance);
        writeln!(
            text,
            "  {name:<50}{found:>12}{expected:>12}{tolerance:>11.0e}  {}",
            verdict(check.passed())
        )?;
    }
    Ok(())
}

fn write_cases(cases: &[(&str, Outcome)], text: &mut dyn Write) -> Written {
    writeln!(
        text,
        "case                 against     position_mm  velocity_mm_s  tolerance_mm  result"
    )?;
    for (name, outcome) in cases {
        for comparison in &outcome.comparisons {
            writeln!(
                text,
                "{name:<21}{:<10}{:>13.4}{:>15.7}{:>14}  {}",
                comparison.reference.engine,
                1e3 * comparison.difference.max_position_m,
                1e3 * comparison.difference.max_velocity_m_s,
                1e3 * comparison.reference.tolerance_m,
                verdict(comparison.passed()),
            )?;
        }
    }
    writeln!(text, "\n{LEGEND}\n")?;
    writeln!(
        text,
        "Final distance from GMAT at its default tolerance, as Nyx's documentation gives it:"
    )?;
    for (name, outcome) in cases {
        if let Some(distance_m) = outcome.gmat_default_m {
            writeln!(text, "  {name:<16}{distance_m:.3} m")?;
        }
    }
    Ok(writeln!(text, "{WHY_LARGER}")?)
}

fn to_json(passed: bool, cases: &[(&str, Outcome)], tables: &[CheckTable]) -> Value {
    let comparison = |comparison: &Comparison| {
        json!({
            "against": comparison.reference.engine,
            "max_position_m": comparison.difference.max_position_m,
            "max_velocity_m_s": comparison.difference.max_velocity_m_s,
            "tolerance_m": comparison.reference.tolerance_m,
            "passed": comparison.passed(),
        })
    };
    let case = |(name, outcome): &(&str, Outcome)| {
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
    json!({
        "passed": passed,
        "cases": cases.iter().map(case).collect::<Value>(),
        "tables": tables.iter().map(table).collect::<Value>(),
    })
}
