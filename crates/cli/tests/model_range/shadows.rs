//! The shadow of a third body.

use crate::common::{Folder, LEO};
use crate::{number_before, run};

/// Behind the Moon, much as Artemis II flew.
const FLYBY: &str = r#"epoch = "2026-04-07T01:00:00 TDB"
duration = "3 h"
[orbit]
position_km = [-132744.456, -335595.699, -187156.232]
velocity_km_s = [1.271536, -1.5288, -0.113177]
[forces.third_body]
bodies = ["Sun", "Moon"]
"#;
const SUNLIGHT: &str = "[spacecraft]\nmass_kg = 1000\nsrp_area_m2 = 10\ncr = 1.3\n[forces.srp]\n";
const BOTH: &str = "shadow_bodies = [\"Earth\", \"Moon\"]\n";

#[test]
fn eclipses_looks_at_every_body_of_the_run() {
    let unshaded = format!("{SUNLIGHT}shadow = \"none\"\n");
    for more in ["", SUNLIGHT, &format!("{SUNLIGHT}{BOTH}"), &unshaded] {
        let text = format!("{FLYBY}{more}");
        let summary = run(&Folder::new(), "eclipses", &text, &["--json"]).json();
        let [eclipse] = summary["eclipses"].as_array().unwrap().as_slice() else {
            panic!("{summary}");
        };
        assert_eq!(eclipse["body"], "Moon");
        let umbra_s = eclipse["umbra"][0]["duration_s"].as_f64().unwrap();
        assert!((umbra_s - 2517.0).abs() < 1.0, "{umbra_s}");
    }
}

#[test]
fn the_page_lists_that_eclipse_too() {
    let folder = Folder::new();
    run(&folder, "propagate", FLYBY, &["--report", "run.html"]);
    assert!(folder.read("run.html").contains("Longest eclipse"));
}

#[test]
fn the_warning_gives_what_the_missing_shadow_does_to_the_velocity() {
    let [without, with] = ["", BOTH].map(|bodies| {
        let text = format!("{FLYBY}{SUNLIGHT}{bodies}");
        run(&Folder::new(), "propagate", &text, &["--json"])
    });
    assert_eq!(with.stderr, "");
    let warning = &without.stderr;
    assert!(
        warning.contains("shadow of Moon on 2026-04-07"),
        "{warning}"
    );
    assert_eq!(number_before(warning, " s of full sunlight"), 3000.0);
    // 1367 W/m² / c · 1.3 · 0.01 m²/kg for 2600 s is 0.15 mm/s.
    let stated_mm_s = number_before(warning, " mm/s");
    assert!((0.1..=0.2).contains(&stated_mm_s), "{warning}");
}

#[test]
fn the_earths_shadow_is_missed_in_lunar_orbit_in_either_direction() {
    // The total lunar eclipse of 2025-03-14 was deepest at 06:59 UTC.
    for (hour, duration) in [("01", "12 h"), ("13", "-12 h")] {
        let text = format!(
            "epoch = \"2025-03-14T{hour}:00:00 UTC\"\nduration = \"{duration}\"\n\
             [orbit]\ncenter = \"Moon\"\nposition_km = [0, 0, 1900]\nvelocity_km_s = [0, 1.6, 0]\n\
             [forces.third_body]\nbodies = [\"Earth\"]\n{SUNLIGHT}"
        );
        let warning = run(&Folder::new(), "propagate", &text, &[]).stderr;
        assert!(
            warning.contains("shadow of Earth on 2025-03-14"),
            "{warning}"
        );
    }
}

#[test]
fn a_column_and_an_ensemble_miss_the_shadow_too() {
    let text = format!("{FLYBY}[output]\ncolumns = [\"shadow\"]\n");
    let warning = run(&Folder::new(), "propagate", &text, &["-o", "run.csv"]).stderr;
    assert!(warning.contains("shadow of Moon"), "{warning}");

    let text = format!(
        "{FLYBY}{SUNLIGHT}[covariance]\nposition_sigma_m = 10\nvelocity_sigma_m_s = 0.01\n\
         [ensemble]\nmembers = 20\nrandom.cr = {{ from = 0.1, to = 2.0 }}\n"
    );
    let warnings = run(&Folder::new(), "ensemble", &text, &[]).stderr;
    assert_eq!(warnings.matches("shadow of Moon").count(), 1, "{warnings}");
}

#[test]
fn a_run_that_meets_no_such_shadow_or_wants_none_is_not_warned() {
    let ordinary = LEO.replace("100 min", "10 days") + "[forces.third_body]\nbodies = [\"Moon\"]\n";
    let unshaded = format!("{FLYBY}{SUNLIGHT}shadow = \"none\"\n");
    for text in [&ordinary, &unshaded, FLYBY] {
        assert_eq!(run(&Folder::new(), "propagate", text, &[]).stderr, "");
    }
}

#[test]
fn the_advice_holds_for_a_run_that_wants_no_force_of_sunlight() {
    let column = "[output]\ncolumns = [\"shadow\"]\n";
    let [plain, advised] = [
        format!("{FLYBY}{column}"),
        format!(
            "{FLYBY}{column}{}{BOTH}",
            SUNLIGHT.replace("= 10\n", "= 0\n")
        ),
    ]
    .map(|text| run(&Folder::new(), "propagate", &text, &["--json"]));
    assert!(
        plain.stderr.contains("srp_area_m2 is 0"),
        "{}",
        plain.stderr
    );
    assert_eq!(advised.stderr, "");
    let x_km = |summary: serde_json::Value| summary["end"]["position_km"][0].as_f64().unwrap();
    assert!((x_km(plain.json()) - x_km(advised.json())).abs() < 1e-7);
}

#[test]
fn a_transit_of_venus_is_listed_only_if_it_is_asked_for() {
    let text = "epoch = \"2012-06-05T20:00:00 UTC\"\nduration = \"12 h\"\n\
                [orbit]\nposition_km = [42164, 0, 0]\nvelocity_km_s = [0, 3.0747, 0]\n\
                [forces.third_body]\nbodies = [\"Venus\"]\n";
    let named = format!("{text}{SUNLIGHT}shadow_bodies = [\"Venus\"]\n");
    for (text, count) in [(text, 0), (&named, 1)] {
        let folder = Folder::new();
        let summary = run(&folder, "eclipses", text, &["--json"]).json();
        assert_eq!(summary["eclipses"].as_array().unwrap().len(), count);
        run(&folder, "propagate", text, &["--report", "run.html"]);
        assert_eq!(
            folder.read("run.html").matches("Longest eclipse").count(),
            count
        );
    }
}

#[test]
fn an_impulse_may_send_the_run_into_the_shadow() {
    // At rest 10 000 km off the flyby's path, until an impulse that takes it across the shadow.
    let text = FLYBY
        .replace("-132744.456, -335595.699", "-139102.136, -327951.699")
        .replace("1.271536, -1.5288, -0.113177", "0, 0, 0");
    let impulse = "[[impulses]]\nelapsed = \"1 s\"\naxes = \"inertial\"\n\
                   delta_v_m_s = [12715.36, -15288.0, -1131.77]\n";
    let text = format!("{text}{SUNLIGHT}{impulse}");
    let found = run(&Folder::new(), "eclipses", &text, &["--json"]).json();
    assert_eq!(found["eclipses"][0]["body"], "Moon");
    let warning = run(&Folder::new(), "propagate", &text, &[]).stderr;
    assert!(warning.contains("shadow of Moon"), "{warning}");
}
