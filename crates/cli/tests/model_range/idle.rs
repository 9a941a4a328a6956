//! Values that nothing in the run uses.

use crate::common::{Folder, LEO};
use crate::run;

const BOX: &str = "attitude = \"nadir\"\ncd = 2.2\n\
                   box = { size_m = [1, 1, 1], absorbed = 1, specular = 0, diffuse = 0 }\n";

#[test]
fn an_area_that_panels_replace_is_varied_in_vain() {
    let panels = LEO.replace("srp_area_m2 = 16.0\n", BOX) + "[forces.drag]\n";
    for name in ["srp_area_m2", "drag_area_m2"] {
        let sweep = format!("{panels}[ensemble.sweep]\n{name} = [1.0, 10.0]\n");
        let sigma = format!("{panels}[covariance.parameter_sigmas]\n{name} = 1.0\n");
        for (command, text) in [("ensemble", sweep), ("propagate", sigma)] {
            let warnings = run(&Folder::new(), command, &text, &[]).stderr;
            assert!(
                warnings.contains(&format!("uses {name}, so it changes nothing")),
                "{warnings}"
            );
        }
    }
}

#[test]
fn a_coefficient_whose_force_is_off_gets_a_note() {
    let notes = |text: &str| {
        run(&Folder::new(), "propagate", text, &["--json"]).json()["model"]["notes"].to_string()
    };
    let with_cd = LEO.replace("cr = 1.8\n", "cr = 1.8\ncd = 2.2\ndrag_area_m2 = 1\n");
    assert_eq!(notes(LEO), "[]");
    assert_eq!(notes(&format!("{with_cd}[forces.drag]\n")), "[]");
    assert!(notes(&with_cd).contains("no drag without a [forces.drag]"));
    assert!(notes(&LEO.replace("[forces.srp]\nflux_w_m2 = 1367.0\n", "")).contains("[forces.srp]"));
}

#[test]
fn a_weather_file_beside_constant_weather_gets_a_warning() {
    let folder = Folder::new();
    folder.write(
        "weather.csv",
        include_str!("../../../../compatibility/0.1/inputs/weather-2024.csv"),
    );
    let text = LEO.replace("cr = 1.8\n", "cr = 1.8\ncd = 2.2\ndrag_area_m2 = 1\n")
        + "[data]\nspace_weather = \"weather.csv\"\n[forces.drag]\n";
    assert_eq!(run(&folder, "propagate", &text, &[]).stderr, "");
    let warning = run(
        &folder,
        "propagate",
        &(text + "f107 = 150\nf107a = 150\nkp = 3\n"),
        &[],
    )
    .stderr;
    assert!(warning.contains("space_weather is not used"), "{warning}");
}
