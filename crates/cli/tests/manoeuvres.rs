//! Manoeuvres and empirical accelerations, from their keys to the summary.

mod common;

use common::Folder;
use orbitrace::{Ecom, EcomAngle, Empirical, ForceModel, Scenario};

const IMPULSE: &str =
    "[[impulses]]\nelapsed = \"10 min\"\naxes = \"VNB\"\ndelta_v_m_s = [10, 0, 0]\nisp_s = 300\n";
const BURN: &str = "[[burns]]\nelapsed = \"20 min\"\naxes = \"RIC\"\nthrust_n = [0, 30, 40]\nisp_s = 200\nduration = \"1 min\"\n";

/// The tables begin on line 20.
fn with(tables: &str) -> Folder {
    Folder::with_leo(&[("[output]", &format!("{tables}\n[output]"))])
}

#[test]
fn the_summary_and_the_mass_column_show_the_propellant() {
    let folder = Folder::with_leo(&[(
        "[output]",
        &format!("{IMPULSE}{BURN}[output]\ncolumns = [\"mass\"]"),
    )]);
    let summary = folder.run(&["propagate", "leo.toml", "--json"]).json();
    let expected_kg =
        300.0 * (-10.0 / (300.0 * 9.806_65_f64)).exp() - 50.0 * 60.0 / (200.0 * 9.806_65);
    let mass_kg = summary["end"]["mass_kg"].as_f64().unwrap();
    assert!((mass_kg - expected_kg).abs() < 1e-9, "{mass_kg}");
    assert_eq!(
        summary["manoeuvres"][1]["epoch"],
        "2024-03-01T00:20:00.000000000 UTC"
    );
    let lines = folder.lines_of("out.csv");
    let last_kg: f64 = lines[lines.len() - 1]
        .rsplit(',')
        .next()
        .unwrap()
        .parse()
        .unwrap();
    assert!(lines[0].ends_with(",mass_kg") && (last_kg - expected_kg).abs() < 1e-9);
}

#[test]
fn a_manoeuvre_that_the_run_does_not_pass_is_pointed_out() {
    for (tables, words) in [
        (
            IMPULSE.replace("10 min", "100 min"),
            "impulse 1 is at the latest instant",
        ),
        (
            IMPULSE.replace("10 min", "-1 s"),
            "impulse 1 is outside the run",
        ),
        (BURN.replace("20 min", "2 h"), "burn 1 is outside the run"),
    ] {
        let outcome = with(&tables).run(&["propagate", "leo.toml", "--json"]);
        assert!(outcome.stderr.contains(words), "{}", outcome.stderr);
        assert_eq!(outcome.json()["end"]["mass_kg"], 300.0);
    }
}

/// Checks that a table with these keys, numbered from 1, gives the same force as `expected`.
fn assert_same_force(table: &str, keys: &str, expected: &dyn ForceModel) {
    let lines = keys
        .split(' ')
        .zip(1..)
        .map(|(key, value)| format!("{key}_m_s2 = {value}\n"));
    let text =
        common::LEO.replace("ta_deg = 0.0", "ta_deg = 25.0") + table + &lines.collect::<String>();
    let scenario = Scenario::from_text(&text, "leo.toml").unwrap();
    let found = scenario
        .propagator
        .forces()
        .find(|force| force.name() == expected.name());
    let mut run = scenario.start().unwrap();
    let [found, expected] = [found.unwrap(), expected].map(|force| {
        run.evaluate(&run.state(), |context| force.force_n(context))
            .unwrap()
    });
    assert!(found == expected && found.norm() > 0.0);
}

#[test]
fn every_key_sets_its_own_term() {
    let (constant_m_s2, cosine_m_s2, sine_m_s2) =
        ([1.0, 2.0, 3.0], [4.0, 5.0, 6.0], [7.0, 8.0, 9.0]);
    assert_same_force(
        "[forces.empirical]\n",
        "radial along_track cross_track radial_cos along_track_cos cross_track_cos \
         radial_sin along_track_sin cross_track_sin",
        &Empirical::new(constant_m_s2, cosine_m_s2, sine_m_s2),
    );
    let mut ecom = Ecom::new(constant_m_s2, cosine_m_s2, sine_m_s2);
    ecom.twice_m_s2 = [10.0, 11.0];
    ecom.four_times_m_s2 = [12.0, 13.0];
    ecom.angle = EcomAngle::Sun;
    assert_same_force(
        "[forces.ecom]\nangle = \"sun\"\n",
        "d0 y0 b0 d_cos y_cos b_cos d_sin y_sin b_sin d_cos2 d_sin2 d_cos4 d_sin4",
        &ecom,
    );
}

#[test]
fn a_table_with_no_keys_adds_nothing() {
    let end = |tables| {
        with(tables)
            .run(&["propagate", "leo.toml", "--json"])
            .json()["end"]
            .clone()
    };
    let plain = end("");
    assert_eq!(end("[forces.empirical]"), plain);
    let x_km = |end: &serde_json::Value| end["position_km"][0].as_f64().unwrap();
    assert!((x_km(&end("[forces.ecom]")) - x_km(&plain)).abs() < 1e-9);
}

#[test]
fn bad_input_gets_its_line_and_a_remedy() {
    for (tables, line, words) in [
        (
            IMPULSE.replace("v_m_s", "v_km_s"),
            23,
            "did you mean delta_v_m_s",
        ),
        (IMPULSE.replace("VNB", "LVLH"), 22, "VNB, RIC, inertial"),
        (IMPULSE.replace("axes = \"VNB\"", ""), 20, "axes is missing"),
        (
            IMPULSE.replace("elapsed = \"10 min\"", ""),
            20,
            "has no time",
        ),
        (IMPULSE.replace("\"10 min\"", "600"), 21, "has no unit"),
        (
            format!("{IMPULSE}epoch = \"2024-03-01 UTC\""),
            21,
            "given twice",
        ),
        (IMPULSE.replace("10, 0, 0", "10"), 23, "has 1 numbers"),
        (
            IMPULSE.replace("10, 0, 0", "nan, 0, 0"),
            23,
            "delta_v_m_s is NaN",
        ),
        (
            format!("{IMPULSE}{}", IMPULSE.replace("300", "0")),
            29,
            "isp_s is 0",
        ),
        (BURN.replace("\"1 min", "\"-1 min"), 25, "a time above zero"),
        (BURN.replace("30,", "inf,"), 23, "thrust_n is inf"),
        (BURN.replace("200", "1"), 13, "305.915 kg of propellant"),
        (
            "[forces.empirical]\nradial_m_s2 = nan".into(),
            21,
            "a finite number",
        ),
        (
            "[forces.empirical]\nalong_track = 1".into(),
            21,
            "along_track_m_s2",
        ),
        ("[forces.ecom]\nangle = \"moon\"".into(), 21, "node, sun"),
    ] {
        with(&tables)
            .run(&["propagate", "leo.toml"])
            .assert_refuses(&format!("leo.toml:{line}:"), words);
    }
    let massless = [
        ("mass_kg = 300.0", ""),
        ("[forces.srp]\nflux_w_m2 = 1367.0", BURN),
    ];
    let equatorial = |tables| [("51.6", "0"), ("[forces.srp]\nflux_w_m2 = 1367.0", tables)];
    for (changes, words) in [
        (massless, "this manoeuvre needs the mass"),
        (
            equatorial("[forces.empirical]\nradial_sin_m_s2 = 1e-9"),
            "an equatorial orbit has none",
        ),
        (
            equatorial("[forces.ecom]\nb_sin_m_s2 = 1e-9"),
            "count it from the Sun",
        ),
    ] {
        Folder::with_leo(&changes)
            .run(&["propagate", "leo.toml"])
            .assert_refuses("leo.toml:17:", words);
    }
}
