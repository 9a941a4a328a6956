//! Fits to real orbits, beside Orekit's of the same orbits with the same forces.

use std::path::{Path, PathBuf};

use orbitrace::OrbitDetermination;
use orbitrace::estimation::Fit;
use orbitrace::formats::{Format, TrajectoryFile};
use orbitrace::hifitime::TimeUnits;
use orbitrace::time::Scale;

const ORBITS: [&str; 3] = [
    "nsgf.orb.lageos1.260110.v80.sp3",
    "nsgf.orb.lageos2.260110.v80.sp3",
    "ilrsa.orb.lageos2.160319.v35.sp3",
];
/// The RMS in metres and Cr, from Orekit 13.1.9: without ocean tides, and with FES2004 to degree 20.
const OREKIT: [[[f64; 2]; 2]; 3] = [
    [[0.138, 1.121], [0.099, 1.116]],
    [[0.223, 1.074], [0.120, 1.062]],
    [[0.196, 1.088], [0.117, 1.086]],
];

fn data() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/data")
}

/// Its files are found among the real ones.
fn example(name: &str) -> String {
    let text = std::fs::read_to_string(
        Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("../examples")
            .join(name),
    )
    .unwrap();
    text.replace("\"eigen", "\"gravity/eigen")
        .replace("fes2004_Cnm-Snm.dat", "tides/fes2004_Cnm-Snm_n30.dat")
}

fn fits(scenario: &str, files: &[PathBuf], object: Option<&str>) -> Vec<Fit> {
    let study =
        OrbitDetermination::from_text(scenario, data().join("fit.toml"), files, object).unwrap();
    let fits: Vec<_> = study.fit(|| {}).into_iter().map(Result::unwrap).collect();
    assert!(fits.iter().all(|fit| fit.converged));
    fits
}

fn orbits() -> [PathBuf; 3] {
    ORBITS.map(|name| data().join("sp3").join(name))
}

#[test]
#[ignore = "reads ../shared/data"]
fn lageos_has_the_cr_that_orekit_finds() {
    let ocean = "[forces.ocean_tides]\nfile = \"tides/fes2004_Cnm-Snm_n30.dat\"\ndegree = 20";
    for (model, table) in ["", ocean].into_iter().enumerate() {
        let scenario = example("lageos/cr.toml").replace("[forces.earth_radiation]", table);
        for (fit, of_orekit) in fits(&scenario, &orbits(), None).iter().zip(OREKIT) {
            let (rms_m, cr) = (fit.rms_m().unwrap(), fit.estimate("cr").unwrap().value);
            println!("{rms_m:.4} m, Cr {cr:.4}; Orekit {:?}", of_orekit[model]);
            assert!(rms_m <= 1.1 * of_orekit[model][0] && (cr - of_orekit[model][1]).abs() <= 0.01);
        }
    }
}

#[test]
#[ignore = "reads ../shared/data"]
fn the_best_model_fits_lageos_to_five_centimetres() {
    for fit in fits(&example("lageos/best.toml"), &orbits(), None) {
        assert!(fit.rms_m().unwrap() <= 0.05, "{:?}", fit.kinds);
    }
}

#[test]
#[ignore = "reads ../shared/data"]
fn ecom_fits_every_gps_satellite_to_ten_centimetres() {
    for number in 1..=32 {
        let object = format!("G{number:02}");
        let fit = &fits(
            &example("gps/ecom.toml"),
            &[data().join("sp3/igs15904.sp3")],
            Some(&object),
        )[0];
        assert!(fit.rms_m().unwrap() <= 0.1, "{object}: {:?}", fit.kinds);
    }
}

#[test]
#[ignore = "reads ../shared/data"]
fn normal_points_give_the_published_orbit() {
    let scenario = example("lageos/laser.toml")
        .replace("\"nsgf", "\"sp3/nsgf")
        .replace("\"SLRF", "\"stations/SLRF")
        .replace("\"ecc_", "\"stations/ecc_");
    let files: Vec<_> = (5..=9)
        .map(|day| data().join(format!("crd/lageos1_2026010{day}.np2")))
        .collect();
    let fit = &fits(&scenario, &files, None)[0];
    assert!(
        fit.rms_m().unwrap() <= 0.1 && fit.kinds[0].used > 600,
        "{:?}",
        fit.kinds
    );
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("laser.oem");
    fit.ephemeris(2.minutes(), Scale::Utc)
        .unwrap()
        .write(Format::Oem, &path)
        .unwrap();
    let [ours, published] =
        [&path, &orbits()[0]].map(|path| TrajectoryFile::read(path, None).unwrap());
    let comparison = orbitrace::compare(ours, published, &Default::default()).unwrap();
    assert!(comparison.position_m.total.rms <= 0.5);
}
