//! The keys and columns of planetary light, surfaces, temperature and brightness.

mod common;

use std::collections::HashMap;

use common::Folder;

const THERMAL: &str = "[thermal]\ndiameter_m = 1.0\nabsorptivity = 1.0\nemissivity = 1.0\nspecific_heat_j_kg_k = 1000.0\n";
const PANEL: &str = "attitude = \"nadir\"\n[[spacecraft.panels]]\narea_m2 = 2\nnormal = [0, 0, 1]\nabsorbed = 0.5\nspecular = 0.3\ndiffuse = 0.2\n";
const SPHERE: &str = "srp_area_m2 = 16.0\ncr = 1.8\n";
const SITE: &str = "[magnitude]\nlatitude_deg = 30\nlongitude_deg = 0\ntransmissivity = 0.8\n";

type Row = HashMap<String, String>;

fn rows(folder: &Folder) -> Vec<Row> {
    let lines = folder.lines_of("out.csv");
    let row = |line: &String| {
        lines[0]
            .split(',')
            .map(Into::into)
            .zip(line.split(',').map(Into::into))
            .collect()
    };
    lines[1..].iter().map(row).collect()
}

fn number(row: &Row, column: &str) -> f64 {
    row[column].parse().unwrap()
}

#[test]
fn the_radiation_columns_explain_the_accelerations_and_need_no_force() {
    let columns = "[output]\ncolumns = [\"radiation\", \"accelerations\"]";
    let pushed = rows(&Folder::with_leo(&[(
        "[output]",
        &format!("[forces.earth_radiation]\n{columns}"),
    )]));
    let free = rows(&Folder::with_leo(&[("[output]", columns)]));
    let per_flux = 1.8 * 16.0 / 300.0 / 299_792_458.0;
    for (row, free) in pushed.iter().zip(&free) {
        let size = |name: &str| {
            ["x", "y", "z"]
                .map(|axis| number(row, &format!("{name}_{axis}_m_s2")).powi(2))
                .iter()
                .sum::<f64>()
                .sqrt()
        };
        assert!((size("srp") - per_flux * number(row, "solar_w_m2")).abs() < 1e-20);
        assert!((size("central") - 8.1347).abs() < 1e-3);
        let net_w_m2 = number(row, "albedo_x_w_m2") + number(row, "infrared_x_w_m2");
        assert!((number(row, "earth_radiation_x_m_s2") - per_flux * net_w_m2).abs() < 1e-20);
        assert!((number(row, "infrared_w_m2") - number(free, "infrared_w_m2")).abs() < 1e-3);
    }
}

#[test]
fn the_temperature_does_not_depend_on_the_output_step_and_starts_periodic_by_default() {
    let last_k = |step| {
        let tables = format!("{THERMAL}[output]\ncolumns = [\"temperature\"]");
        let rows = rows(&Folder::with_leo(&[
            ("[output]", &tables),
            ("100 min", "5828.517 s"),
            ("30 min", step),
        ]));
        let [first_k, last_k] =
            [&rows[0], &rows[rows.len() - 1]].map(|row| number(row, "temperature_k"));
        assert!((first_k - last_k).abs() < 1e-3, "{first_k} and {last_k}");
        last_k
    };
    assert!((last_k("7 s") - last_k("1 day")).abs() < 1e-4);
    let folder = Folder::with_leo(&[("[output]", &format!("{THERMAL}initial_k = 400\n[output]"))]);
    let summary = folder.run(&["propagate", "leo.toml", "--json"]).json();
    assert_eq!(summary["temperature"]["max_k"], 400.0);
    assert!(
        summary["temperature"]["periodic"]["max_k"]
            .as_f64()
            .unwrap()
            < 300.0
    );
}

#[test]
fn a_spacecraft_out_of_sight_has_an_empty_magnitude_and_a_reason() {
    let parts = "[[magnitude.parts]]\nshape = \"sphere\"\ndiameter_m = 1\nreflectance = 0.3\n";
    let tables = format!("{SITE}{parts}[output]\ncolumns = [\"magnitude\", \"shadow\"]");
    let folder = Folder::with_leo(&[
        ("[output]", &tables),
        ("100 min", "1 day"),
        ("30 min", "1 min"),
    ]);
    let mut counts = HashMap::new();
    for row in rows(&folder) {
        let expected = match (
            number(&row, "elevation_deg") < 0.0,
            number(&row, "shadow_factor") == 0.0,
        ) {
            (true, _) => "below-horizon",
            (_, true) => "umbra",
            _ => "visible",
        };
        assert_eq!(
            (&*row["visibility"], row["magnitude"].is_empty()),
            (expected, expected != "visible")
        );
        *counts.entry(expected).or_insert(0) += 1;
    }
    let text = folder.read("out.csv").to_lowercase();
    assert!(
        counts.len() == 3 && !text.contains("nan") && !text.contains("inf"),
        "{counts:?}"
    );
}

#[test]
fn the_earths_values_on_another_body_get_a_warning() {
    let run = |keys: &str| {
        let table = format!("[forces.earth_radiation]\nmodel = \"uniform\"\n{keys}\n[output]");
        Folder::with_leo(&[
            ("[orbit]", "[orbit]\ncenter = \"Moon\""),
            ("[output]", &table),
        ])
        .run(&["propagate", "leo.toml"])
    };
    assert!(run("").stderr.contains("the defaults are the Earth's"));
    let given = run("albedo = 0.12\ninfrared_w_m2 = 300");
    assert_eq!((given.code, given.stderr.as_str()), (0, ""));
}

#[test]
fn each_fault_names_its_line_and_its_cause() {
    let planet = |keys: &str| {
        (
            "[output]",
            format!("[forces.earth_radiation]\n{keys}\n[output]"),
        )
    };
    let table = |text: String| ("[output]", text + "[output]");
    for ((old, new), line, words) in [
        ((SPHERE, PANEL.replace("0.2", "0.3")), 18, "sum to 1.1"),
        (
            (SPHERE, PANEL.replace("0.3", "-0.3")),
            19,
            "specular is -0.3",
        ),
        (
            (SPHERE, PANEL.replace("0, 0, 1", "0, 0, 0")),
            17,
            "no direction",
        ),
        (
            (SPHERE, PANEL.replace("attitude = \"nadir\"", "")),
            15,
            "needs an attitude",
        ),
        (("cr = 1.8\n", PANEL.to_owned()), 14, "area of a sphere"),
        (
            planet("model = \"uniform\"\nalbedo = 1.3"),
            22,
            "albedo is 1.3",
        ),
        (planet("albedo = 0.3"), 21, "has its own albedo"),
        (planet("albedo_scale = nan"), 21, "albedo_scale is NaN"),
        (planet("body = \"Moon\""), 20, "is for the Earth"),
        (planet("resolution = 99"), 21, "1 to 8"),
        (
            planet("grid = \"map.csv\""),
            21,
            "map.csv\": line 2: albedo is 31",
        ),
        (
            table(THERMAL.replace("emissivity = 1.0", "emissivity = 0")),
            23,
            "emissivity is 0",
        ),
        (
            table(format!("{THERMAL}initial_k = -20\n")),
            25,
            "in kelvin",
        ),
        (table(SITE.to_owned()), 20, "no shape to be seen"),
        (table(SITE.replace("30", "95")), 21, "-90 to 90"),
        (
            (
                "step = \"30 min\"",
                "columns = [\"temperature\"]".to_owned(),
            ),
            21,
            "need a [thermal] table",
        ),
    ] {
        let folder = Folder::with_leo(&[(old, &new)]);
        folder.write(
            "map.csv",
            "latitude_deg,longitude_deg,albedo,emissivity\n0,0,31,0.7\n",
        );
        let outcome = folder.run(&["propagate", "leo.toml"]);
        let named =
            outcome.stderr.contains(&format!("leo.toml:{line}:")) && outcome.stderr.contains(words);
        assert!(outcome.code == 2 && named, "{new}: {}", outcome.stderr);
    }
}
