//! Manoeuvres, outliers, bad stations and understated noise.

use orbitrace::time::{parse_epoch, seconds_of};
use serde_json::Value;

use crate::{Observed, cubesat, geostationary, number, sigmas_off};

pub(crate) const BATCH: &str = "[fit]\nestimate = [\"state\", \"cr\"]";
pub(crate) const FILTER: &str = "[fit]\nestimate = [\"state\", \"cr\"]\nmethod = \"filter\"";

pub(crate) fn burn(hours: f64, delta_v_m_s: [f64; 3]) -> String {
    format!("[[impulses]]\nelapsed = \"{hours} h\"\naxes = \"RIC\"\ndelta_v_m_s = {delta_v_m_s:?}")
}

pub(crate) fn gated(keys: &str) -> String {
    geostationary(&format!("{keys}\noutlier_sigmas = 5"))
}

/// From the fit's epoch to where it says that the residuals change.
pub(crate) fn misfit_h(fit: &Value) -> f64 {
    let epoch = |text: &Value| parse_epoch(text.as_str().unwrap()).unwrap().0;
    seconds_of(epoch(&fit["misfit_since"]) - epoch(&fit["state"]["epoch"])) / 3600.0
}

/// The clean ranges, each with what `error_km` gives for its place in the file. A has the first 97.
pub(crate) fn spoilt(error_km: impl Fn(usize) -> f64) -> Observed {
    let seen = Observed::tracking(&geostationary(""));
    let mut places = 0..;
    let text = seen.folder.read(seen.file);
    let lines = text.lines().map(|line| match line.rsplit_once(' ') {
        Some((start, value)) if line.starts_with("RANGE ") => {
            let error_km = error_km(places.next().unwrap());
            format!("{start} {}\n", value.parse::<f64>().unwrap() + error_km)
        }
        _ => format!("{line}\n"),
    });
    seen.folder.write(seen.file, lines.collect::<String>());
    assert_eq!(places.next(), Some(3 * 97));
    seen
}

#[test]
fn a_sound_fit_has_a_normalised_rms_near_one_everywhere() {
    let seen = Observed::tracking(&geostationary(""));
    for keys in [BATCH, FILTER] {
        let fit = seen.fit(&geostationary(keys), 0, "");
        let rms = number(&fit["normalised_rms"]);
        assert!((rms - 1.0).abs() < 4.0 / (2.0 * 291.0_f64).sqrt(), "{rms}");
        assert_eq!(fit["residuals"]["range"]["normalised_rms"], rms);
        assert!(fit["misfit_since"].is_null());
        let text = seen.run(&geostationary(keys), &["--report", "fit.html"]);
        assert!(text.stdout.contains(&format!("normalised RMS {rms:.2}")));
        assert!(seen.folder.read("fit.html").contains("normalised RMS"));
    }
}

#[test]
fn a_burn_fails_the_filters_and_is_placed_by_the_batch() {
    for hours in [6.4, 40.4, 74.4, 93.4] {
        let seen = Observed::tracking(&geostationary(&burn(hours, [0.0, 0.05, 1.0])));
        let cases = [
            (geostationary(FILTER), 1, "contradict it since 2023"),
            (gated(FILTER), 1, "contradict it since 2023"),
            (geostationary(BATCH), 0, "far above the stated noise"),
            (gated(BATCH), 0, "manoeuvre"),
        ];
        for (scenario, code, words) in cases {
            let found_h = misfit_h(&seen.fit(&scenario, code, words));
            assert!(
                (found_h - hours).abs() < 2.0,
                "{found_h} for {hours}: {scenario}"
            );
        }
    }
}

#[test]
fn a_batch_that_edits_the_whole_tail_says_so() {
    let seen = Observed::tracking(&geostationary(&burn(94.4, [0.1, 0.0, 0.0])));
    let fit = seen.fit(
        &gated(BATCH),
        0,
        "6 of the 6 observations from 2023-01-12T23:00",
    );
    assert!(sigmas_off(&fit, "cr", 1.3) < 4.0);
}

#[test]
fn a_filter_with_process_noise_recovers_and_tells_of_the_burn() {
    let seen = Observed::tracking(&geostationary(&burn(40.4, [0.0, 0.5, 0.0])));
    let keys = "[fit]\nmethod = \"filter\"\nprocess_noise_m2_s3 = [1e-9, 1e-9, 1e-9]";
    let fit = seen.fit(&geostationary(keys), 0, "so the estimates near then");
    assert!((misfit_h(&fit) - 41.0).abs() < 1e-6);
    seen.fit(&geostationary(&keys.replace("1e-9", "1e-5")), 0, "");
}

#[test]
fn isolated_outliers_need_a_word_only_if_they_are_not_edited() {
    let seen = spoilt(|place| match place {
        20 | 96 | 140 | 260 => 0.2,
        _ => 0.0,
    });
    for keys in [BATCH, FILTER] {
        let fit = seen.fit(&gated(keys), 0, "");
        assert_eq!(fit["residuals"]["range"]["edited"], 4);
        assert!(sigmas_off(&fit, "cr", 1.3) < 4.0);
    }
    seen.fit(&geostationary(BATCH), 0, "outlier_sigmas");
    seen.fit(&geostationary(FILTER), 1, "sigmas are false");
}

#[test]
fn one_noisy_station_is_named() {
    let seen = spoilt(|place| match place {
        97..194 => 0.008 * (-1.0_f64).powi(place as i32),
        _ => 0.0,
    });
    seen.fit(&geostationary(BATCH), 0, "range from \"B\"");
    seen.fit(&geostationary(FILTER), 1, "range from \"B\"");
}

#[test]
fn a_station_that_is_wholly_edited_is_named() {
    // A fourth station that joins in for ten hours, with a wrong bias.
    let station =
        "[[stations]]\nname = \"D\"\nlatitude_deg = 5.0\nlongitude_deg = -40.0\nheight_m = 0.0";
    let seen = Observed::tracking(&geostationary(&format!(
        "{station}\n[tracking.bias.D]\nrange_m = 500.0"
    )));
    let text = seen.folder.read(seen.file);
    let (good, bad) = text.split_at(text.rfind("DATA_START").unwrap());
    let kept = bad
        .lines()
        .filter(|line| !line.starts_with("RANGE ") || line.contains("-11T0"));
    seen.folder.write(
        seen.file,
        format!("{good}{}\n", Vec::from_iter(kept).join("\n")),
    );
    for keys in [BATCH, FILTER] {
        let scenario = geostationary(&format!("{station}\n{keys}\noutlier_sigmas = 4"));
        let fit = seen.fit(
            &scenario,
            0,
            "10 of the 10 observations of range from \"D\"",
        );
        assert!(sigmas_off(&fit, "cr", 1.3) < 4.0);
    }
}

#[test]
fn understated_noise_is_measured() {
    let noisy = |sigma_m: f64| {
        Observed::tracking(&geostationary(&format!(
            "[tracking.sigma]\nrange_m = {sigma_m:?}"
        )))
    };
    let seen = noisy(5.0);
    let fit = seen.fit(&geostationary(BATCH), 0, "check the stated noise");
    assert!((number(&fit["normalised_rms"]) - 5.0).abs() < 0.8);
    assert!(fit["misfit_since"].is_null() && sigmas_off(&fit, "cr", 1.3) < 4.0);
    for scenario in [geostationary(FILTER), gated(FILTER)] {
        assert!(misfit_h(&seen.fit(&scenario, 1, "check the stated noise")) < 9.6);
    }
    // The batch widens its sigmas for a slight excess, and the filter cannot.
    let seen = noisy(1.5);
    assert!(number(&seen.fit(&geostationary(BATCH), 0, "")["sigma_factor"]) > 1.3);
    seen.fit(&geostationary(FILTER), 0, "times too small");
}

#[test]
fn a_filter_settles_from_a_poor_first_guess() {
    let seen = Observed::tracking(&geostationary(""));
    let poor =
        |keys: &str| geostationary(keys).replace("[42164.0, 0.0, 0.0]", "[42184.0, 60.0, -30.0]");
    let batch = seen.fit(&geostationary(BATCH), 0, "");
    let filter = seen.fit(&poor(FILTER), 0, "");
    for axis in 0..3 {
        let [own, other] = [&filter, &batch].map(|it| number(&it["state"]["position_km"][axis]));
        assert!((own - other).abs() < 0.5 * number(&batch["sigmas"][axis]));
    }
    let sure = "[covariance]\nposition_sigma_m = 1000.0\nvelocity_sigma_m_s = 1.0";
    let sure = |keys: &str| poor(&format!("{keys}\n{sure}"));
    seen.fit(
        &sure(BATCH),
        0,
        "contradict the a priori value of the state",
    );
    seen.fit(&sure(FILTER), 1, "a priori value of the state");
}

#[test]
fn positions_without_a_stated_noise_show_several_burns() {
    for count in [2, 4, 8] {
        let interval_h = 96.0 / f64::from(count + 1);
        let burns = (1..=count).map(|it| burn(interval_h * f64::from(it), [0.0, 0.05, 0.3]));
        let lines = Vec::from_iter(burns).join("\n") + "\n[output]\nstep = \"30 min\"";
        let seen = Observed::positions(&geostationary(&lines));
        for keys in ["", BATCH] {
            let found_h = misfit_h(&seen.fit(&geostationary(keys), 0, "manoeuvre"));
            assert!((found_h - interval_h).abs() <= 1.0, "{found_h} for {count}");
        }
    }
    // A missing force is no manoeuvre, though it too leaves kilometres.
    let seen = Observed::positions(&geostationary("[output]\nstep = \"30 min\""));
    seen.fit(&geostationary("").replace(", \"Moon\"", ""), 0, "");
}

#[test]
fn positions_show_a_burn_with_and_without_a_stated_noise() {
    let keys = |lines: &str| cubesat(&format!("[fit]\nestimate = [\"state\", \"cd\"]\n{lines}"));
    let fit = Observed::positions(&cubesat("")).fit(&keys(""), 0, "");
    assert!(fit["normalised_rms"].is_null());
    for hours in [1.05, 13.05, 23.7] {
        let seen = Observed::positions(&cubesat(&burn(hours, [0.0, 0.01, 0.0])));
        for (lines, code, words) in [
            ("", 0, "the residuals change between"),
            ("position_sigma_m = 0.1", 0, "they change between"),
            ("position_sigma_m = 0.1\nmethod = \"filter\"", 1, "since"),
        ] {
            let found_h = misfit_h(&seen.fit(&keys(lines), code, words));
            assert!(
                (found_h - hours).abs() < 0.1,
                "{found_h} for {hours}: {lines}"
            );
        }
    }
}

#[test]
fn what_a_considered_bias_explains_is_no_fault() {
    let truth = geostationary("[tracking.bias.A]\nrange_m = 3000.0");
    let keys = format!("{BATCH}\n[covariance.parameter_sigmas]\nrange_bias = 3000.0");
    let seen = Observed::tracking(&truth);
    seen.fit(&geostationary(BATCH), 0, "the stated noise");
    let fit = seen.fit(&geostationary(&keys), 0, "cr is not observable");
    assert!(fit["warnings"].as_array().unwrap().len() == 1 && sigmas_off(&fit, "cr", 1.3) < 4.0);
}

#[test]
fn one_noisy_kind_is_named() {
    let both =
        |lines: &str| geostationary(lines).replace("[\"range\"]", "[\"range\", \"range_rate\"]");
    let seen = Observed::tracking(&both("[tracking.sigma]\nrange_rate_m_s = 0.01"));
    seen.fit(&both(BATCH), 0, "those of range_rate ");
    assert!(
        !seen
            .run(&both(BATCH), &[])
            .stderr
            .contains("range_rate from")
    );
    seen.fit(&both(FILTER), 1, "those of range_rate ");
}
