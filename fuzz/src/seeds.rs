//! Valid inputs for each target: the repository's own files, and short ones of the other formats.

use std::fs;

use orbitrace::ensemble::{Ensemble, Overrides};
use orbitrace::formats::{Format, TrajectoryFile};
use orbitrace::hifitime::TimeUnits;

use crate::{in_file, repository};

const TLE: &str = "1 00005U 58002B   00179.78495062  .00000023  00000-0  28098-4 0  4753
2 00005  34.2682 348.7242 1859667 331.7664  19.3264 10.82419157413667\n";

/// The files of a folder that have one of these endings.
fn files(folder: &str, endings: &[&str]) -> Vec<Vec<u8>> {
    let entries = fs::read_dir(repository(folder)).expect("a folder of the repository");
    let mut paths = Vec::from_iter(entries.flatten().map(|entry| entry.path()));
    paths.retain(|path| {
        endings
            .iter()
            .any(|it| path.to_string_lossy().ends_with(it))
    });
    paths.sort();
    paths.iter().flat_map(fs::read).collect()
}

fn texts(texts: &[&str]) -> Vec<Vec<u8>> {
    texts.iter().map(|text| text.as_bytes().to_vec()).collect()
}

pub fn scenarios() -> Vec<Vec<u8>> {
    ["examples", "validation/cases"]
        .map(|folder| files(folder, &[".toml"]))
        .concat()
}

pub fn scripts() -> Vec<Vec<u8>> {
    ["validation/gmat-scripts", "validation/gmat-eclipses"]
        .map(|it| files(it, &[".script"]))
        .concat()
}

pub fn trajectories() -> Vec<Vec<u8>> {
    let endings = [
        ".bsp",
        ".e",
        ".oem",
        "a1.txt",
        "elapsed.txt",
        "geodetic.txt",
        "gregorian.txt",
    ];
    let mut seeds = files("crates/formats/tests/fixtures", &endings);
    let path = repository("crates/formats/tests/fixtures/gmat.oem");
    let mut ephemeris = TrajectoryFile::read(&path, None)
        .expect("a valid OEM")
        .ephemeris;
    ephemeris.resample(60.seconds()).expect("a step that suits");
    ephemeris.segments[0].records.truncate(5);
    for &format in Format::ALL.iter().filter(|it| it.ending().is_some()) {
        let segment = &mut ephemeris.segments[0];
        segment.frame = format.frame_for(segment.frame, segment.center, Default::default());
        seeds.push(in_file(&[], |path| {
            ephemeris
                .write(format, path)
                .expect("a file that can be written");
            fs::read(path).expect("the same file")
        }));
    }
    seeds
}

pub fn tracking() -> Vec<Vec<u8>> {
    let xml = "<tdm id=\"CCSDS_TDM_VERS\" version=\"2.0\"><header/><body><segment><metadata>
<TIME_SYSTEM>UTC</TIME_SYSTEM><PARTICIPANT_1>A</PARTICIPANT_1><PARTICIPANT_2>B</PARTICIPANT_2>
<MODE>SEQUENTIAL</MODE><PATH>1,2,1</PATH></metadata><data><observation>
<EPOCH>2024-061T00:00:00</EPOCH><RANGE>900.5</RANGE></observation></data></segment></body></tdm>";
    [
        files(
            "crates/estimation/tests/fixtures",
            &[".crd", ".tdm", ".snx"],
        ),
        texts(&[xml]),
    ]
    .concat()
}

pub fn models() -> Vec<Vec<u8>> {
    let others = texts(&[
        "POTFIELD  2  2  1 3.98600441500000e+14 6.37813630000000e+06 1.00000000000000e+00
RECOEF    2  0   -4.84165371736000e-04
RECOEF    2  1   -1.86987635955000e-10 1.19528012031000e-09
RECOEF    2  2    2.43914352398000e-06-1.40016683654000e-06\nEND\n",
        "3396.0, 42828.37, 0.0, 2, 2, 1, 0.0, 0.0\n2, 0, -8.75e-4, 0.0, 0.0, 0.0
2, 1, 0.0, 0.0, 0.0, 0.0\n2, 2, -8.46e-5, 4.89e-5, 0.0, 0.0\n",
        "Doodson Darw l m DelC+ DelS+ DelC- DelS-\n255.555 M2 2 0 -3.9 4.6 0.0 0.0
255.555 M2 2 1 1.0 2.0 3.0 4.0\n255.555 M2 2 2 -39.3 46.7 9.5 5.2\n",
        "DATE,KP1,KP2,KP3,KP4,KP5,KP6,KP7,KP8,AP1,AP2,AP3,AP4,AP5,AP6,AP7,AP8,AP_AVG,F10.7_OBS,\
F10.7_DATA_TYPE,F10.7_OBS_CENTER81\n2024-03-01,7,7,7,7,7,7,7,7,3,3,3,3,3,3,3,3,3,150.0,OBS,150.0
2024-03-02,7,7,7,7,7,7,7,7,3,3,3,3,3,3,3,3,3,150.0,OBS,150.0\n",
        "latitude_deg,longitude_deg,albedo,emissivity\n-45,90,0.3,0.7\n-45,270,0.2,0.6
45,90,0.3,0.7\n45,270,0.4,0.6\n",
    ]);
    let eop = files(
        "crates/formats/tests/fixtures",
        &["c04.txt", "layout.txt", "2000A.txt", "celestrak.csv"],
    );
    [files("validation/model-files", &[".gfc"]), eop, others].concat()
}

pub fn ephemerides() -> Vec<Vec<u8>> {
    files("crates/environment/tests/fixtures", &[".bsp"])
}

pub fn lines() -> Vec<Vec<u8>> {
    texts(&[
        "2016-12-31T23:59:60.5 UTC",
        "01 Jan 2000 11:59:28.000 TAI",
        "2024-061 12:00+01:00",
        "JD 2451545.25 TDB",
        "-1.5e3 days",
        TLE,
        "A title\nname;x_km;y_km;z_km;vx_km_s;vy_km_s;vz_km_s;cr\n\"A;\"\"b\"\"\";7000;0;0;0;7,5;0;1,3\n",
    ])
}

pub fn ensemble() -> Ensemble {
    let mut overrides = Overrides::default();
    overrides.states = true;
    let path = repository("crates/orbitrace/tests/fixtures/version-1.toml");
    Ensemble::from_file(path, &overrides).expect("a valid ensemble")
}

pub fn checkpoints() -> Vec<Vec<u8>> {
    let ensemble = ensemble();
    let members = ensemble.members(0..3).expect("members");
    let members = members.flatten().map(|member| member.to_bytes());
    members
        .chain(files("crates/orbitrace/tests/fixtures", &[".checkpoint"]))
        .collect()
}
