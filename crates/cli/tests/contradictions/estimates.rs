//! Stated biases, a priori sigmas, impossible values, and what `-o` keeps of the estimates.

use orbitrace::formats::TrajectoryFile;

use crate::{Observed, cubesat, geostationary, number, sigmas_off};

const CD: &str = "[fit]\nestimate = [\"state\", \"cd\"]";

#[test]
fn an_estimated_bias_is_shown_with_the_stated_one() {
    let inclined = |lines: &str| geostationary(lines).replace("0.003]", "1.0]");
    let seen = Observed::tracking(&inclined("[tracking.bias.A]\nrange_m = 1000.0"));
    for method in ["batch", "filter"] {
        let scenario = inclined(&format!(
            "[tracking.bias.A]\nrange_m = 900.0\n[fit]\nestimate = [\"state\", \"cr\", \"range_bias.A\"]\nmethod = \"{method}\""
        ));
        let fit = seen.fit(&scenario, 0, "");
        let (bias, cr) = (&fit["parameters"]["range_bias.A"], &fit["parameters"]["cr"]);
        let total = number(&bias["total"]);
        assert!(sigmas_off(&fit, "range_bias.A", 1000.0) < 4.0 && number(&bias["sigma"]) < 10.0);
        assert!((total - 900.0 - number(&bias["value"])).abs() < 1e-9);
        assert_eq!(cr["total"], cr["value"]);

        let text = seen
            .run(&scenario, &["--table", "t.csv", "--report", "t.html"])
            .stdout;
        let line = text
            .lines()
            .find(|it| it.starts_with("range_bias.A"))
            .unwrap();
        let shown = line.split_whitespace().nth(1).unwrap();
        assert!(
            (shown.parse::<f64>().unwrap() - total).abs() < 0.01,
            "{line}"
        );
        assert!(
            line.ends_with("(with the stated 900)") && seen.folder.read("t.html").contains(shown)
        );
        let table = seen.folder.read("t.csv");
        assert!(table.contains("range_bias.A_sigma,range_bias.A_total,normalised_rms\n"));
        let cell: f64 = table.rsplit(',').nth(1).unwrap().parse().unwrap();
        assert!((cell - total).abs() < 1e-9);
    }
}

#[test]
fn a_sigma_that_only_the_filter_assumed_is_marked() {
    let seen = Observed::tracking(&geostationary(""));
    let keys = "[fit]\nmethod = \"filter\"\nestimate = [\"state\", \"range_bias.A\"]\n[tracking.sigma]\nrange_m = 1e4";
    seen.fit(&geostationary(keys), 0, "range_bias.A is not observable");
}

#[test]
fn widening_is_as_stating_the_true_noise() {
    let seen = Observed::tracking(&geostationary("[tracking.sigma]\nrange_m = 20.0"));
    let keys = "[fit]\nestimate = [\"state\", \"range_bias\"]\n[covariance.parameter_sigmas]\nrange_bias = 10.0\ncr = 0.001";
    let widened = seen.fit(&geostationary(keys), 0, "far above the stated noise");
    let factor = number(&widened["sigma_factor"]);
    assert!((factor - 20.0).abs() < 3.0, "{factor}");
    let stated = format!("{keys}\n[tracking.sigma]\nrange_m = {factor:?}");
    let stated = seen.fit(&geostationary(&stated), 0, "not observable");
    for station in ["A", "B", "C"] {
        let name = format!("range_bias.{station}");
        let value = number(&stated["parameters"][&name]["value"]);
        assert!(number(&widened["parameters"][&name]["sigma"]) <= 10.0);
        assert!(sigmas_off(&widened, &name, value) < 0.01);
    }
    for index in 0..10 {
        let [own, other] = [&widened, &stated].map(|it| number(&it["sigmas"][index]));
        assert!((own / other - 1.0).abs() < 1e-3, "{index}");
    }
}

#[test]
fn a_negative_cd_gets_a_warning_unless_its_sigma_explains_it() {
    let seen = Observed::positions(&cubesat("[forces.empirical]\nalong_track_m_s2 = 3e-6"));
    let words = "no real body has a value below 0";
    let fit = seen.fit(&cubesat(CD), 0, words);
    assert!(number(&fit["parameters"]["cd"]["value"]) < -3.0);
    for lines in [
        "piecewise = { cd = \"8 h\" }",
        "method = \"filter\"\nposition_sigma_m = 100.0",
    ] {
        seen.fit(&cubesat(&format!("{CD}\n{lines}")), 0, words);
    }
    let vague = cubesat(&format!("{CD}\nposition_sigma_m = 3e4"));
    assert!(!seen.run(&vague, &[]).stderr.contains(words));
    let said = seen.run(&cubesat(CD), &["-o", "fit.opm"]).stderr;
    assert!(said.contains("cannot hold a DRAG_COEFF of -3."), "{said}");
}

#[test]
fn a_cr_above_a_mirrors_gets_a_warning() {
    let seen = Observed::tracking(&geostationary(""));
    let scenario = geostationary("[fit]\nestimate = [\"state\", \"cr\"]");
    seen.fit(
        &scenario.replace("= 80.0", "= 20.0"),
        0,
        "no real body has a value above 2",
    );
    seen.fit(&scenario.replace("= 80.0", "= 52.0"), 0, "");
}

#[test]
fn the_opm_holds_the_estimates_and_a_short_trajectory_is_told_of() {
    let seen = Observed::positions(&cubesat(""));
    let day = cubesat(CD).replace("cd = 3.0", "cd = 2.2");
    let longer = day.replace("1 day", "3 days");
    assert_eq!(seen.run(&day, &["-o", "fit.oem"]).stderr, "");
    let said = seen.run(&longer, &["-o", "fit.oem"]).stderr;
    assert!(
        said.contains("2 days before the end of the duration"),
        "{said}"
    );

    assert_eq!(seen.run(&longer, &["-o", "fit.opm"]).code, 0);
    let opm = TrajectoryFile::read(&seen.folder.path("fit.opm"), None).unwrap();
    let craft = opm.ephemeris.spacecraft;
    assert_eq!(
        (craft.mass_kg, craft.drag_area_m2, craft.cr),
        (Some(4.0), Some(0.03), None)
    );
    assert!((craft.cd.unwrap() - 3.0).abs() < 1e-4);
    assert_eq!(opm.ephemeris.segments[0].covariances.len(), 1);

    let said = seen
        .run(
            &day.replace("\"cd\"]", "\"cd\", \"radial\"]"),
            &["-o", "fit.opm"],
        )
        .stderr;
    assert!(
        said.contains("does not hold the estimates of radial;"),
        "{said}"
    );
    let said = seen
        .run(
            &day.replace("\"cd\"]", "\"cd\", \"cr\"]"),
            &["-o", "fit.opm"],
        )
        .stderr;
    assert!(
        said.contains("no covariance, since cr has no sigma"),
        "{said}"
    );
}

#[test]
fn the_opm_holds_the_coefficients_of_panels() {
    let panels = "attitude = \"yaw-steering\"\n[spacecraft.box]\nsize_m = [0.1, 0.1, 0.3]\nabsorbed = 0.7\nspecular = 0.1\ndiffuse = 0.2\n[forces.drag]";
    let boxed = |lines: &str| {
        let text = cubesat(lines).replace("drag_area_m2 = 0.03\n", "");
        text.replace("[forces.drag]", panels)
            .replace("1 day", "6 h")
    };
    let seen = Observed::positions(&boxed(""));
    seen.run(
        &boxed(CD).replace("cd = 3.0", "cd = 2.2"),
        &["-o", "fit.opm"],
    );
    (seen.folder).run(&["propagate", "truth.toml", "-o", "true.opm"]);
    for name in ["fit.opm", "true.opm"] {
        let opm = TrajectoryFile::read(&seen.folder.path(name), None).unwrap();
        let craft = opm.ephemeris.spacecraft;
        assert_eq!((craft.drag_area_m2, craft.cr), (None, Some(1.0)));
        assert!((craft.cd.unwrap() - 3.0).abs() < 1e-3);
    }
}
