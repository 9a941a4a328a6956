//! First guesses and first sigmas, which must not bias a result in silence.

use crate::{Observed, STATIONS, geostationary, number, sigmas_off};

const FILTER: &str = "[fit]\nmethod = \"filter\"";

/// Half a day of ranges to a low orbit, with these lines at the end.
fn low(sma_km: f64, anomaly_deg: f64, lines: &str) -> String {
    format!(
        r#"epoch = "2023-01-09T00:00:00 UTC"
duration = "12 h"
[orbit]
sma_km = {sma_km:?}
ecc = 0.007
inc_deg = 51.5
raan_deg = 125.0
aop_deg = 110.0
ta_deg = {anomaly_deg:?}
{STATIONS}
[simulate]
kinds = ["range"]
step = "60 s"
{lines}
"#
    )
}

#[test]
fn a_filter_that_passes_has_the_true_state_within_its_sigmas() {
    let mut passed = 0;
    for anomaly_deg in (0..12).map(|it| 30.0 * f64::from(it)) {
        let seen = Observed::tracking(&low(7200.0, anomaly_deg, ""));
        let truth = (seen.folder)
            .run(&["propagate", "truth.toml", "--json"])
            .json();
        for sma_km in [7200.3, 7201.0, 7203.0] {
            let outcome = seen.run(&low(sma_km, anomaly_deg, FILTER), &["--json"]);
            if outcome.code != 0 {
                assert!(outcome.code == 1 && outcome.stderr.contains("first guess"));
                continue;
            }
            let fit = outcome.json();
            for axis in 0..3 {
                let error_km = number(&fit["state"]["position_km"][axis])
                    - number(&truth["start"]["position_km"][axis]);
                let sigmas = error_km.abs() / number(&fit["sigmas"][axis]);
                assert!(sigmas < 4.5, "{sigmas} at {anomaly_deg}, {sma_km}");
            }
            passed += 1;
        }
    }
    assert!(passed >= 30, "{passed}");
}

#[test]
fn a_filter_that_diverges_asks_for_a_better_first_guess() {
    let seen = Observed::tracking(&low(7200.0, 0.0, ""));
    for sma_km in [7000.0, 7400.0, 7600.0, 8000.0] {
        let outcome = seen.run(&low(sma_km, 0.0, FILTER), &[]);
        let said = &outcome.stderr;
        assert!(outcome.code == 1 && said.contains("first guess"), "{said}");
    }
}

#[test]
fn an_assumed_sigma_does_not_hold_an_estimate_back() {
    let keys = format!("{FILTER}\nestimate = [\"state\", \"range_bias.A\"]");
    for sigma_m in [1.0, 3.0, 10.0] {
        let noise = format!("[tracking.sigma]\nrange_m = {sigma_m:?}");
        let truth = geostationary(&format!("{noise}\n[tracking.bias.A]\nrange_m = 1000.0"));
        let seen = Observed::tracking(&truth.replace("0.003]", "0.03]"));
        let scenario = geostationary(&format!("{noise}\n{keys}")).replace("0.003]", "0.03]");
        let fit = seen.fit(&scenario, 0, "");
        assert!(sigmas_off(&fit, "range_bias.A", 1000.0) < 3.0);
    }
}

#[test]
fn observability_is_judged_by_the_widened_sigma() {
    let noise = "[tracking.sigma]\nrange_m = 2000.0";
    let seen = Observed::tracking(&low(
        7200.0,
        0.0,
        &format!("{noise}\n[tracking.bias.A]\nrange_m = 2e4"),
    ));
    let keys = format!("{noise}\n{FILTER}\nestimate = [\"state\", \"range_bias.A\"]");
    let fit = seen.fit(&low(7200.0, 0.0, &keys), 0, "");
    // The filter first assumed 100 m.
    assert!(number(&fit["parameters"]["range_bias.A"]["sigma"]) > 100.0);
    assert!(sigmas_off(&fit, "range_bias.A", 2e4) < 3.0);
}

#[test]
fn a_stated_sigma_is_kept_and_named_as_a_cause() {
    let seen = Observed::tracking(&low(7200.0, 0.0, "[tracking.bias.A]\nrange_m = 1000.0"));
    for (method, code) in [("batch", 0), ("filter", 1)] {
        let keys = format!(
            "[fit]\nmethod = \"{method}\"\nestimate = [\"state\", \"range_bias.A\"]\n[covariance.parameter_sigmas]\n\"range_bias.A\" = 0.1"
        );
        let words = "a wrong a priori value of range_bias.A";
        let fit = seen.fit(&low(7200.0, 0.0, &keys), code, words);
        assert!(number(&fit["parameters"]["range_bias.A"]["sigma"]) <= 0.1);
    }
}
