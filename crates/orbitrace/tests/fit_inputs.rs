//! How a fit takes its inputs: each once, from files or from memory.

use std::path::Path;

use orbitrace::formats::tracking::{TrackingFile, write_tdm};
use orbitrace::formats::{Ephemeris, Format, Record, Segment};
use orbitrace::prelude::*;
use orbitrace::time::Scale;
use orbitrace::{Additions, Frame, ObservationSource, OrbitDetermination};

const TRUE_CR: f64 = 1.4;
const START: &str = r#"
epoch = "2024-03-01T00:00:00 UTC"
duration = "6 h"
forces.srp = {}
stations = [
    { name = "North", latitude_deg = 52.0, longitude_deg = 9.0, height_m = 80.0 },
    { name = "South", latitude_deg = -28.0, longitude_deg = 122.0, height_m = 450.0 },
]
"#;
const ORBIT: &str = "orbit = { sma_km = 12000.0, ecc = 0.05, inc_deg = 55.0, raan_deg = 20.0, aop_deg = 40.0, ta_deg = 0.0 }";
const FIT: &str = r#"fit = { estimate = ["state", "cr"], position_sigma_m = 0.01 }"#;

fn scenario(cr: f64, rest: &[&str]) -> String {
    let spacecraft = format!("spacecraft = {{ mass_kg = 10.0, srp_area_m2 = 1.0, cr = {cr:?} }}");
    [&[START, &spacecraft], rest].concat().join("\n")
}

/// The true states, and what the stations measure of them.
fn observations() -> (Ephemeris, TrackingFile) {
    let truth = Scenario::from_text(&scenario(TRUE_CR, &[ORBIT]), "truth.toml").unwrap();
    let trajectory = truth.propagate().unwrap();
    let records = (0..=72).map(|index| {
        let state = trajectory.at(truth.orbit.epoch + (5 * index).minutes());
        let state = state.unwrap();
        Record::new(
            state.epoch,
            state.elapsed_s,
            state.position_km.into(),
            state.velocity_km_s.into(),
        )
    });
    let segment = Segment::new(Body::Earth, Frame::Gcrf, Scale::Utc, records.collect());
    let simulation = truth.tracking().simulate(&trajectory).unwrap();
    let mut tracking = TrackingFile::default();
    tracking.segments = simulation.segments(1, "TRACKED", Scale::Utc);
    (Ephemeris::new(vec![segment]), tracking)
}

fn write_observations(folder: &Path) {
    let (ephemeris, tracking) = observations();
    for (name, format) in [("a.parquet", Format::Parquet), ("start.oem", Format::Oem)] {
        ephemeris.write(format, &folder.join(name)).unwrap();
    }
    write_tdm(&folder.join("a.tdm"), &tracking.segments, "simulated").unwrap();
}

fn from_sources(sources: Vec<ObservationSource>) -> Result<OrbitDetermination, String> {
    let (text, additions) = (scenario(1.0, &[FIT]), Additions::default());
    OrbitDetermination::from_sources(&text, "fit.toml", &additions, sources, None)
        .map_err(|error| error.to_string())
}

#[test]
fn observations_in_memory_give_the_fit_that_their_files_give() {
    let (folder, (ephemeris, file)) = (tempfile::tempdir().unwrap(), observations());
    write_observations(folder.path());
    let files = ["a.parquet", "a.tdm"].map(|it| ObservationSource::File(folder.path().join(it)));
    let [states, radar] = ["states", "radar"].map(String::from);
    let memory = [
        ObservationSource::Trajectory {
            name: states,
            ephemeris,
        },
        ObservationSource::Tracking { name: radar, file },
    ];
    let [of_files, of_memory] = [files, memory].map(|it| from_sources(it.into()).unwrap());
    assert_eq!(of_memory.arcs[0].files, ["radar", "states"].map(Path::new));

    let [of_files, of_memory] = [of_files, of_memory].map(|it| it.fit(|| {}).remove(0).unwrap());
    assert!(of_memory.residuals.len() > 73);
    assert_eq!(of_memory.residuals.len(), of_files.residuals.len());
    let [cr_of_files, cr] = [&of_files, &of_memory].map(|it| &it.parameters()[0]);
    assert!((cr.value - TRUE_CR).abs() < 4.0 * cr.sigma.unwrap());
    // A TDM rounds its values.
    assert!((cr.value - cr_of_files.value).abs() < 1e-3 * cr.sigma.unwrap());
}

#[test]
fn a_trajectory_in_memory_is_checked_as_a_file_is() {
    type Damage = fn(&mut Vec<Record>);
    let damages: [(Damage, &str); 3] = [
        (|records| records.clear(), "holds no state"),
        (|records| records.swap(3, 4), "do not ascend"),
        (|records| records[5].position_km[1] = f64::NAN, "6"),
    ];
    for (damage, words) in damages {
        let (mut ephemeris, name) = (observations().0, "mine".to_owned());
        damage(&mut ephemeris.segments[0].records);
        let error = from_sources(vec![ObservationSource::Trajectory { name, ephemeris }]);
        let error = error.unwrap_err();
        assert!(
            error.contains("\"mine\"") && error.contains(words),
            "{error}"
        );
    }
}

#[cfg(unix)]
mod counted {
    use std::io::Write;
    use std::path::PathBuf;
    use std::process::Command;
    use std::sync::Arc;
    use std::sync::atomic::{AtomicUsize, Ordering};
    use std::{fs, thread};

    use orbitrace::commands::fit;
    use orbitrace_scenario::ParsedScenario;

    use super::*;

    /// Puts a named pipe in a file's place. It gives the file's content to each reader, and counts them.
    fn count_readers(path: PathBuf) -> Arc<AtomicUsize> {
        let (content, count) = (fs::read(&path).unwrap(), Arc::new(AtomicUsize::new(0)));
        let renew = |path: &Path| {
            fs::remove_file(path).unwrap();
            assert!(Command::new("mkfifo").arg(path).status().unwrap().success());
        };
        renew(&path);
        let readers = count.clone();
        thread::spawn(move || {
            while let Ok(mut pipe) = fs::File::options().write(true).open(&path) {
                readers.fetch_add(1, Ordering::SeqCst);
                // The next reader gets a pipe of its own, so that none reads the content twice.
                renew(&path);
                _ = pipe.write_all(&content);
            }
        });
        count
    }

    #[test]
    fn a_fit_parses_its_scenario_once_and_reads_each_input_once() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name: &str| folder.path().join(name);
        write_observations(folder.path());
        let repository = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
        for name in [
            "eop-2024.csv",
            "weather-2024.csv",
            "field.tab",
            "tides.dat",
            "grid.csv",
        ] {
            let stored = repository.join("compatibility/0.1/inputs").join(name);
            fs::copy(stored, path(name)).unwrap();
        }
        let sinex = repository.join("crates/estimation/tests/fixtures/station.snx");
        fs::copy(sinex, path("station.snx")).unwrap();
        let keys = [
            r#"orbit.file = "start.oem""#,
            r#"data = { eop = "eop-2024.csv", space_weather = "weather-2024.csv" }"#,
            r#"forces.gravity = { field = "field.tab", degree = 2, tide_system = "tide_free" }"#,
            r#"forces.ocean_tides = { file = "tides.dat", degree = 2 }"#,
            r#"forces.earth_radiation = { model = "grid", grid = "grid.csv" }"#,
            r#"tracking.sinex = ["station.snx"]"#,
            r#"fit = { position_sigma_m = 0.01, arc_length = "3 h", max_iterations = 1 }"#,
        ];
        fs::write(path("fit.toml"), scenario(TRUE_CR, &keys)).unwrap();
        let inputs = fs::read_dir(folder.path()).unwrap();
        let inputs = Vec::from_iter(inputs.map(|entry| entry.unwrap().path()));
        let counts = Vec::from_iter(inputs.iter().cloned().map(count_readers));

        let mut options = fit::Options::default();
        options.output = Some(path("fitted.oem"));
        options.report = Some(path("fitted.html"));
        let sources = ["a.parquet", "a.tdm"].map(|it| ObservationSource::File(path(it)));
        let earlier_parses = ParsedScenario::count_on_this_thread();
        fit::run(&path("fit.toml"), sources.into(), &options, &mut Vec::new()).unwrap();

        assert_eq!(ParsedScenario::count_on_this_thread() - earlier_parses, 1);
        assert_eq!(inputs.len(), 10);
        for (input, count) in inputs.iter().zip(counts) {
            assert_eq!(count.load(Ordering::SeqCst), 1, "{input:?}");
        }
    }
}
