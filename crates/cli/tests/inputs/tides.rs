use super::*;

const OCEAN: &str = "[forces.ocean_tides]\nfile = \"model\"\ndegree = 2\n";

/// Invented waves in units of 1e-11, whose amplitudes are within a tenth of the real ones.
/// Each has its Doodson number, its name, and C⁺ of orders 0 to 2.
const WAVES: [(&str, [f64; 3]); 7] = [
    (" 75.555 Mf", [-11.0, 0.4, -0.7]),
    ("145.555 O1", [5.0, -24.0, 12.0]),
    ("165.555 K1", [4.0, 29.0, -18.0]),
    ("245.655 N2", [1.0, -2.5, -13.0]),
    ("255.555 M2", [-15.0, -12.0, -58.0]),
    ("273.555 S2", [6.0, -5.0, -24.0]),
    ("275.555 K2", [1.5, -1.5, -6.5]),
];

fn rows(waves: &[(&str, [f64; 3])], max_order: usize, factor: f64) -> String {
    let mut text = String::new();
    for (wave, terms) in waves {
        for (order, cosine) in terms.iter().enumerate().take(max_order + 1) {
            text += &format!("{wave} 2 {order} {:e} 0 0 0\n", factor * cosine);
        }
    }
    text
}

#[test]
fn known_waves_show_the_unit_of_a_whole_file_and_of_a_cut_one() {
    let without_km = fly("", "").position_km;
    for (waves, order) in [
        (&WAVES[..], 2),
        (&WAVES, 0),
        (&WAVES[4..5], 2),
        (&WAVES[..2], 1),
    ] {
        let forces = format!("{OCEAN}order = {order}\npole_tide = false");
        let file = |header, factor| format!("{header}\n{}", rows(waves, order, factor));
        let right = fly(&forces, &file("unit = 10^-11", 1.0));
        assert!(!right.warnings.contains("unit"), "{}", right.warnings);
        assert!(distance_m(&right.position_km, &without_km) > 0.005);
        for (header, factor, words) in [
            (
                "unit = 10^-12",
                1.0,
                "10^-12, but their known waves show 10^-11",
            ),
            ("unit = 10^-10", 1.0, "show 10^-11"),
            ("unit = 10^-11", 10.0, "show 10^-12"),
            ("unit = 10^-11", 1e-11, "show 10^0"),
            (
                "Stokes coefficients",
                1.0,
                "no unit, and are read in 10^-11",
            ),
            ("", 0.01, "no unit, and are read in 10^-9"),
        ] {
            let found = fly(&forces, &file(header, factor));
            assert!(found.warnings.contains(words), "{}", found.warnings);
            assert!(distance_m(&found.position_km, &right.position_km) < 1e-6);
        }
    }
}

#[test]
fn a_right_file_gets_no_warning_and_a_strange_one_does() {
    let right = format!("unit = 1e-12\n{}", rows(&WAVES, 2, 10.0));
    assert_eq!(fly(OCEAN, &right).warnings, "");
    let cut = &right[..right.trim_end().rfind('\n').unwrap() + 1];
    assert!(fly(OCEAN, cut).warnings.contains("only a part of K2"));
    let tripled = format!("unit = 10^-11\n{}", rows(&WAVES, 2, 3.0));
    assert!(fly(OCEAN, &tripled).warnings.contains("no other unit fits"));

    let folder = Folder::with_leo(&[("[output]", &format!("{OCEAN}[output]"))]);
    folder.write(
        "model",
        format!("Heights in cm\n{}", rows(&WAVES, 2, 0.082)),
    );
    let outcome = folder.run(&["propagate", "leo.toml"]);
    outcome.assert_refuses("leo.toml:", "before their unit is stated");
}

#[test]
fn the_mean_pole_of_either_table_serves_both_tides() {
    let run = |solid: &str, ocean: &str| {
        let tables = format!("[forces.solid_tides]\n{solid}\n{OCEAN}{ocean}\n[output]");
        let folder = Folder::with_leo(&[("[output]", &tables)]);
        folder.write("model", format!("unit = 10^-11\n{}", rows(&WAVES, 2, 1.0)));
        folder.run(&["propagate", "leo.toml", "--json"])
    };
    let secular = "mean_pole = \"secular\"";
    for (solid, ocean, name) in [
        ("", "", "iers-2010"),
        (secular, "", "secular"),
        ("", secular, "secular"),
    ] {
        let gravity = &run(solid, ocean).json()["model"]["gravity"];
        assert_eq!(gravity["solid_tides"]["mean_pole"], name);
        assert_eq!(gravity["ocean_tides"]["mean_pole"], name);
    }
    run(secular, "mean_pole = \"iers-2010\"").assert_refuses("leo.toml:", "another mean_pole");
}
