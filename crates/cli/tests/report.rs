//! The pages of `--report`, read as their script reads them.

mod common;
mod page;

use common::Folder;
use page::{MARKUP, Page};

const ELEMENTS: &str =
    "sma_km = 7000.0\necc = 0.0\ninc_deg = 51.6\nraan_deg = 0.0\naop_deg = 0.0\nta_deg = 0.0";
const SRP: &str = "[forces.srp]\nflux_w_m2 = 1367.0";

fn report(folder: &Folder) -> Page {
    Page::of(folder, &["propagate", "leo.toml"], 0)
}

/// The times and one column of the scenario's CSV, with NaN for an empty cell.
fn column(lines: &[String], name: &str) -> Vec<(f64, f64)> {
    let index = lines[0].split(',').position(|it| it == name).unwrap();
    let number = |line: &str, index| line.split(',').nth(index).unwrap().parse();
    let row = |line: &String| {
        (
            number(line, 1).unwrap(),
            number(line, index).unwrap_or(f64::NAN),
        )
    };
    lines[1..].iter().map(row).collect()
}

#[test]
fn the_plots_follow_the_columns_whatever_the_output_asks() {
    let models = "[thermal]\ndiameter_m = 1.0\nabsorptivity = 1.0\nemissivity = 1.0\n\
        specific_heat_j_kg_k = 100.0\ninitial_k = 300.0\n\n\
        [magnitude]\nlatitude_deg = 30.0\nlongitude_deg = -135.0\ntransmissivity = 0.8\n\n\
        [[magnitude.parts]]\nshape = \"sphere\"\ndiameter_m = 1.0\nreflectance = 0.3\n\n[output]";
    let with_output = |keys| Folder::with_leo(&[("[output]", models), ("step = \"30 min\"", keys)]);
    let page = report(&with_output("step = \"6 h\""));
    let dense = "step = \"7 s\"\ncolumns = [\"shadow\", \"elements\", \"geodetic\", \"temperature\", \"magnitude\"]";
    let lines = with_output(dense).lines_of("dense.csv");
    for (series, name, tolerance) in [
        ("height", "height_km", 1e-3),
        ("semi-major axis", "sma_km", 1e-7),
        ("shadow factor", "shadow_factor", 0.05),
        ("temperature", "temperature_k", 0.01),
        ("visual magnitude", "magnitude", 0.02),
    ] {
        let curve = page.series(series);
        let errors = column(&lines, name).into_iter();
        let errors = errors.map(|(time_s, value)| (curve.at(time_s) - value).abs());
        let errors: Vec<f64> = errors.filter(|it| !it.is_nan()).collect();
        assert!(errors.len() > 50, "{name}");
        assert!(
            errors.iter().all(|it| *it < tolerance),
            "{name}: {errors:?}"
        );
    }
    let latitudes = page.track("map", 1);
    for (time_s, latitude_deg) in column(&lines, "latitude_deg") {
        assert!((latitudes.at(time_s) - latitude_deg).abs() < 1e-2);
    }
    // GM/r², and Cr·A·E/(m·c) at 0.991 AU.
    assert!((page.series("central").at(0.0) - 8.134_703).abs() < 1e-5);
    assert!((page.series("srp").at(0.0) / 4.459e-7 - 1.0).abs() < 1e-3);
    assert!(page.has("<td>Earth</td><td>398600.4415</td><td>6378.137</td>"));
}

#[test]
fn the_run_and_its_file_are_the_same_with_a_report() {
    let folder = Folder::with_leo(&[]);
    let run = |extra: &[&str]| {
        let arguments = [&["propagate", "leo.toml", "--json", "-o", "leo.csv"], extra].concat();
        let mut summary = folder.run(&arguments).json();
        summary["propagation_s"].take();
        (summary["report"].take(), summary, folder.read("leo.csv"))
    };
    let (without, with) = (run(&[]), run(&["--report", "leo.html"]));
    assert!(without.0.is_null() && with.0 == "leo.html");
    assert_eq!((without.1, without.2), (with.1, with.2));
}

#[test]
fn the_eclipses_are_those_of_the_eclipses_command() {
    let in_shadow = ("ta_deg = 0.0", "ta_deg = 170.0");
    let cylinder = ("flux_w_m2 = 1367.0", "shadow = \"cylindrical\"");
    // The umbra ends 1.4 million km behind the Earth.
    let far = "position_km = [-1897000.0, 580000.0, 251500.0]\nvelocity_km_s = [0.0, 0.0, 0.0]";
    for (changes, kind) in [
        (vec![("100 min", "5 h")], "total"),
        (vec![("100 min", "-290 min"), in_shadow], "total"),
        (vec![("100 min", "5 h"), in_shadow, (SRP, "")], "total"),
        (vec![("100 min", "5 h"), cylinder], "total"),
        (vec![("100 min", "2 days"), (ELEMENTS, far)], "annular"),
    ] {
        let folder = Folder::with_leo(&changes);
        let listed = folder.run(&["eclipses", "leo.toml", "--json"]).json();
        let (listed, rows) = (
            listed["eclipses"].as_array().unwrap(),
            report(&folder).rows("eclipses"),
        );
        assert_eq!(rows.len(), listed.len(), "{changes:?}");
        assert_eq!(listed[0]["kind"], kind);
        for (row, eclipse) in rows.iter().zip(listed) {
            let cut = if eclipse["complete"] == true {
                ""
            } else {
                ", cut short"
            };
            assert_eq!(row[1], format!("{kind}{cut}"));
            assert_eq!(row[2][..19], eclipse["entry"].as_str().unwrap()[..19]);
            for (cell, passage) in [(&row[4], eclipse), (&row[5], &eclipse["umbra"][0])] {
                let error_s =
                    cell.parse::<f64>().unwrap() - passage["duration_s"].as_f64().unwrap();
                assert!(error_s.abs() < 1e-3, "{row:?}");
            }
        }
    }
}

#[test]
fn a_name_stays_plain_text() {
    let names = format!("name = '''{MARKUP}'''\nid = '''{MARKUP}'''\nmass_kg");
    report(&Folder::with_leo(&[("mass_kg", &names)])).assert_shows_markup_as_text(4);
}

#[test]
fn the_page_asks_for_nothing() {
    let page = report(&Folder::with_leo(&[]));
    assert!(page.has("Content-Security-Policy\" content=\"default-src 'none';"));
    for words in ["://", "src=", "url(", "@import", "fetch(", "innerHTML"] {
        assert!(!page.has(words), "{words}");
    }
}

#[test]
fn a_long_run_is_thinned_and_keeps_its_envelope() {
    let changes = [
        ("100 min", "250 days"),
        ("ecc = 0.0", "ecc = 0.05"),
        ("51.6", "0.0"),
        (SRP, ""),
    ];
    let page = report(&Folder::with_leo(&changes));
    assert!(page.html.len() < 3_000_000);
    assert!(page.has("The plots are thinned") && page.has("The path is thinned"));
    assert_eq!(page.rows("eclipses").len(), 2000);
    let [lower, upper] = page.band("height");
    assert_eq!(
        lower.times_s.last().map(|it| it.round()),
        Some(250.0 * 86_400.0)
    );
    // Any two groups in a row hold a perigee and an apogee.
    let reaches = |values: &[f64], height_km: f64| {
        let near = |pair: &[f64]| pair.iter().any(|it| (it - height_km).abs() < 1e-2);
        values[10..values.len() - 2].windows(2).all(near)
    };
    assert!(reaches(&lower.values, 6650.0 - 6378.137) && reaches(&upper.values, 7350.0 - 6378.137));
}

#[test]
fn a_short_burn_and_an_impulse_are_not_missed() {
    let manoeuvres = "[[impulses]]\nelapsed = \"10 min\"\naxes = \"VNB\"\ndelta_v_m_s = [10.0, 0.0, 0.0]\n\n\
        [[burns]]\nelapsed = \"20 h\"\nduration = \"0.5 s\"\naxes = \"VNB\"\nthrust_n = [3.0, 0.0, 0.0]\n\n[output]";
    let page = report(&Folder::with_leo(&[
        ("100 min", "2 days"),
        ("[output]", manoeuvres),
    ]));
    assert!((page.series("burn_1").at(72_000.25) - 0.01).abs() < 1e-9);
    let sma_km = page.series("semi-major axis");
    assert!((sma_km.at(599.99) - 7000.0).abs() < 0.01 && sma_km.at(600.01) > 7018.0);
}

#[test]
fn unusual_runs_have_the_sections_that_suit_them() {
    let about = |center: &str, x_km: f64, speed_km_s: f64| {
        format!(
            "center = \"{center}\"\nposition_km = [{x_km:?}, 0.0, 0.0]\nvelocity_km_s = [0.0, 0.0, {speed_km_s:?}]"
        )
    };
    let page_about = |center, x_km, speed_km_s| {
        report(&Folder::with_leo(&[(
            ELEMENTS,
            &about(center, x_km, speed_km_s),
        )]))
    };
    let instant = report(&Folder::with_leo(&[("100 min", "0 s")]));
    assert_eq!(instant.kinds(), ["orbit", "map"]);
    assert_eq!(instant.rows("forces")[0][..2], ["central", "8.135"]);

    let backward = report(&Folder::with_leo(&[("100 min", "-100 min")]));
    for times_s in [
        backward.series("height").times_s,
        backward.track("orbit", 0).times_s,
    ] {
        assert!(times_s.is_sorted() && times_s[0] == -6000.0);
    }

    let heliocentric = page_about("Sun", 1.5e8, 30.0);
    assert!(!heliocentric.kinds().contains(&"map") && !heliocentric.has("id=\"eclipses\""));
    let lunar = page_about("Moon", 1900.0, 1.6);
    assert!(lunar.has("Ground track on Moon") && lunar.plot("map")["land"].is_null());
    assert!(
        page_about("Earth", 7000.0, 12.0)
            .series("eccentricity")
            .at(100.0)
            > 1.5
    );

    for speed_km_s in [0.0, 3.0] {
        let fall = page_about("Earth", 7000.0, speed_km_s);
        let heights_km = fall.series("height").values;
        assert!(fall.has("impact on Earth") && heights_km.len() > 200);
        assert!(heights_km[heights_km.len() - 1] < 2.0);
    }
}

#[test]
fn what_the_ephemeris_cannot_give_is_left_out_with_a_warning() {
    let changes = [
        ("2024-03-01T00:00:00 UTC", "2100-03-01T00:00:00 TAI"),
        (SRP, ""),
    ];
    let page = report(&Folder::with_leo(&changes));
    assert!(page.has("the page shows no eclipses") && !page.has("id=\"eclipses\""));
}

#[test]
fn a_bad_path_is_refused_before_the_run() {
    // This run would fail, with another exit code.
    let folder = Folder::with_leo(&[("[output]", "[integrator]\nmax_steps = 2\n\n[output]")]);
    let run = |path| folder.run(&["propagate", "leo.toml", "-o", "leo.csv", "--report", path]);
    for (path, words) in [
        ("no/leo.html", "cannot create"),
        ("leo.txt", "end the name with .html"),
        ("leo.toml", "already an input"),
    ] {
        let outcome = run(path);
        assert!(
            outcome.code == 2 && outcome.stderr.contains(words),
            "{}",
            outcome.stderr
        );
    }
    folder.write("leo.html", "an earlier page");
    assert_eq!(run("leo.html").code, 1);
    assert_eq!(
        (folder.read("leo.html").as_str(), folder.file_count()),
        ("an earlier page", 2)
    );
}
