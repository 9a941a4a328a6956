//! Real files from other producers.

use std::io::Read;

use super::*;

fn folder(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../../../shared/data")
        .join(name)
}

#[test]
#[ignore = "needs the published files in ../shared/data"]
fn every_orbit_file_is_read_or_refused_for_its_reason() {
    let entries = ["ccsds", "sp3", "stk"]
        .into_iter()
        .flat_map(|name| folder(name).read_dir().unwrap());
    let mut read_count = 0;
    for path in entries.map(|entry| entry.unwrap().path()) {
        let name = path.file_name().unwrap().to_str().unwrap();
        let mut bytes = std::fs::read(&path).unwrap();
        if name.ends_with(".gz") {
            let packed = std::mem::take(&mut bytes);
            flate2::read::GzDecoder::new(&packed[..])
                .read_to_end(&mut bytes)
                .unwrap();
        }
        let reasons = [
            ("TDM", "tracking measurements"),
            ("OEMExample2", "\"MRT\""),
            ("OPMExample6", "\"GMST\""),
            ("gbm", "it is a .Z"),
            ("SW_OPER", "three whole numbers"),
        ];
        if let Some((_, reason)) = reasons.iter().find(|(start, _)| name.starts_with(start)) {
            assert_refused(bytes, reason);
            continue;
        }
        let text = String::from_utf8(bytes).unwrap();
        let file = TrajectoryFile::read(&path, text.contains("\nPG05").then_some("G05")).unwrap();
        if file.format == Format::Sp3 {
            let is_about_frame = |it: &String| it.contains("frame") || it.contains("realisation");
            assert_eq!(file.ephemeris.segments[0].frame, Frame::Itrf, "{name}");
            assert!(!file.warnings.iter().any(is_about_frame), "{name}");
        }
        // Counted without the reader. One example has a line twice.
        let mut lines: Vec<_> = text.lines().collect();
        lines.dedup();
        let is_state = |line: &&&str| match file.format {
            Format::Sp3 => line.starts_with("PG05") || line.starts_with("PL"),
            Format::Oem | Format::Stk => {
                line.split_whitespace()
                    .filter(|it| it.parse::<f64>().is_ok())
                    .count()
                    >= 6
                    && (line.contains(':') || file.format == Format::Stk)
                    && !line.contains("COMMENT")
            }
            _ => line.contains("<X>") || line.starts_with("X "),
        };
        assert_eq!(
            file.ephemeris.records().count(),
            lines.iter().filter(is_state).count(),
            "{name}"
        );
        read_count += 1;
    }
    assert!(read_count >= 45, "{read_count}");
}

#[test]
#[ignore = "needs the published files in ../shared/data"]
fn the_dialects_of_sp3_give_orbits_that_hold_together() {
    let read =
        |name: &str, object| TrajectoryFile::read(&folder("sp3").join(name), object).unwrap();
    let [a, b] =
        ["a", "b"].map(|it| read(&format!("ilrs{it}.orb.lageos2.160319.v35.sp3"), None).ephemeris);
    assert!(
        a.records()
            .zip(b.records())
            .all(|(a, b)| a.epoch == b.epoch && distance_m(a, b) < 0.2)
    );

    // One is labelled SLR08 and the other ITRF97, which lies 8 cm away.
    assert_eq!(a.segments[0].realisation, b.segments[0].realisation);

    for name in [
        "grgja203.b08243.e08247.D_S.sp3",
        "ssas3a20.b18358.e19003.DG_.sp3",
    ] {
        let stated = read(name, None).ephemeris;
        let mut derived = stated.clone();
        derived.segments[0].has_velocity = false;
        derived.derive_velocities();
        assert!(
            stated
                .records()
                .zip(derived.records())
                .all(|(a, b)| (a.velocity() - b.velocity()).norm() < 1e-5),
            "{name}"
        );
    }

    let name = "COD0MGXFIN_20230500000_01D_05M_ORB.SP3";
    let text = std::fs::read_to_string(folder("sp3").join(name)).unwrap();
    let zeros: Vec<_> = text
        .lines()
        .filter(|line| line.contains("  0.000000      0.000000"))
        .collect();
    let id = &zeros[0][1..4];
    assert_eq!(
        read(name, Some(id)).missing_states,
        zeros.iter().filter(|it| it.contains(id)).count()
    );
}
