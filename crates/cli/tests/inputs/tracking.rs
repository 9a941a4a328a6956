use super::*;

const SCENARIO: &str = r#"epoch = "2024-03-01T00:00:00 UTC"
duration = "1 day"
orbit = { sma_km = 12000.0, ecc = 0.05, inc_deg = 55.0, raan_deg = 20.0, aop_deg = 40.0, ta_deg = 0.0 }
stations = [
    { name = "Heath", latitude_deg = 52.0, longitude_deg = 9.0, height_m = 80.0 },
    { name = "Mesa", latitude_deg = 34.0, longitude_deg = -108.0, height_m = 2100.0 },
]
simulate = { kinds = ["range"], step = "10 min" }
[tracking]
sigma.range_m = 0.01
"#;

/// The first position of the orbit that is fitted to a TDM, and the warnings.
fn fitted(folder: &Folder, keys: &str, tdm: &str) -> Flight {
    folder.write("fit.toml", format!("{SCENARIO}{keys}"));
    folder.write("fit.tdm", tdm);
    let outcome = folder.run(&["fit", "fit.toml", "fit.tdm", "-o", "fit.csv"]);
    assert_eq!(outcome.code, 0, "{}", outcome.stderr);
    let text = folder.read("fit.csv");
    let cells = text.lines().nth(1).unwrap().split(',').skip(2).take(3);
    Flight {
        position_km: cells.map(|it| it.parse().unwrap()).collect(),
        warnings: outcome.stderr,
    }
}

#[test]
fn a_transponders_delay_comes_off_unless_its_producer_has_removed_it() {
    let folder = Folder::new();
    folder.write("s.toml", SCENARIO);
    assert_eq!(
        folder.run(&["simulate", "s.toml", "-o", "clean.tdm"]).code,
        0
    );
    let clean = folder.read("clean.tdm");
    let keys =
        "TRANSMIT_DELAY_2 = 1e-6\nRECEIVE_DELAY_2 = 1e-6\nDATA_QUALITY = DEGRADED\nMETA_STOP";
    let stated = clean.replace("META_STOP", keys);
    // Light goes 599.584916 m in 2 µs, and a range is of half the path.
    let lengthen = |line: &str| match line.rsplit_once(' ') {
        Some((start, km)) if line.starts_with("RANGE = ") => {
            format!("{start} {}\n", km.parse::<f64>().unwrap() + 0.299_792_458)
        }
        _ => format!("{line}\n"),
    };
    let delayed: String = stated.lines().map(lengthen).collect();

    let expected = fitted(&folder, "", &clean);
    assert!(!expected.warnings.contains("DEGRADED"));
    for (keys, tdm) in [("", &delayed), ("delays_removed = true", &stated)] {
        let found = fitted(&folder, keys, tdm);
        assert!(distance_m(&found.position_km, &expected.position_km) < 1e-5);
        assert!(found.warnings.contains("DEGRADED"), "{}", found.warnings);
    }
}
