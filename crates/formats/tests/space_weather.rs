//! CelesTrak's two formats, whole and broken.

use std::path::Path;

use orbitrace_environment::SpaceWeather;
use orbitrace_formats::{FormatError, read_space_weather};

const TEXT: &str = "\
DATATYPE CssiSpaceWeather
BEGIN OBSERVED
2023 02 25 2585  1 10 20 30 40 50 60 70 80 360   4   7  15  27  48  80 132 207  65 1.0 5 100 101.0 0 102.0 103.0 104.0 105.0 106.0
2023 02 26 2585  2 10 10 10 10 10 10 10 10  80   4   4   4   4   4   4   4   4   4 0.1 0 100 111.0 0 112.0 113.0 114.0 115.0 116.0
END OBSERVED
BEGIN MONTHLY_PREDICTED
2023 04 01 2586  9                                                                       100 121.0   122.0 123.0 124.0 125.0 126.0
END MONTHLY_PREDICTED
";
const CSV: &str = "\
DATE,KP1,KP2,KP3,KP4,KP5,KP6,KP7,KP8,AP1,AP2,AP3,AP4,AP5,AP6,AP7,AP8,AP_AVG,F10.7_OBS,F10.7_ADJ,F10.7_DATA_TYPE,F10.7_OBS_CENTER81
2023-02-25,10,20,30,40,50,60,70,80,4,7,15,27,48,80,132,207,65,104.0,101.0,OBS,105.0
2023-02-26,10,10,10,10,10,10,10,10,4,4,4,4,4,4,4,4,4,114.0,111.0,INT,115.0
2023-04-01,,,,,,,,,,,,,,,,,,124.0,121.0,PRM,125.0
";

fn read(text: &str) -> Result<SpaceWeather, FormatError> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(file.path(), text).unwrap();
    read_space_weather(file.path())
}

#[test]
fn both_formats_give_the_observed_flux_and_the_indices() {
    for text in [TEXT, CSV, &TEXT.replace('\n', "\r\n")] {
        let table = read(text).unwrap();
        let day = table.day(60_000);
        assert_eq!(
            (day.f107, day.f107a, day.geomagnetic.daily_ap),
            (104.0, 105.0, 65.0)
        );
        assert_eq!((day.geomagnetic.kp[7], day.geomagnetic.ap[7]), (8.0, 207.0));
        assert_eq!(table.day(60_035).f107a, 125.0);
        let warning = table.warning([60_000, 60_002]).unwrap();
        assert!(warning.contains("observed until 2023-02-26"), "{warning}");
    }
}

#[test]
fn a_fault_names_its_line_and_the_remedy() {
    for (text, old, new, message) in [
        (
            TEXT,
            "02 26",
            "02 30",
            "line 4: \"2023-02-30\" is not a date",
        ),
        (TEXT, "02 26", "02 25", "line 4: its date is not after"),
        (TEXT, "02 26", "02 28", "line 4: it comes 3 days after"),
        (
            TEXT,
            "114.0",
            "  NaN",
            "line 4: the observed F10.7 is \"NAN\"",
        ),
        (
            TEXT,
            "114.0",
            "  0.0",
            "line 4: the observed F10.7 is \"0.0\"",
        ),
        (TEXT, "114.0", "11°0", "line 4: a row must be 130"),
        (TEXT, "70 80", "70 95", "line 3: ten times Kp is \"95\""),
        (
            TEXT,
            "END MONTHLY_PREDICTED\n",
            "",
            "line 7: the file stops",
        ),
        (CSV, "AP_AVG", "AP", "line 1: the column AP_AVG is missing"),
        (CSV, ",INT,", ",", "line 3: it has 21 of 22 columns"),
        (CSV, "207,65", "207,", "line 2: the daily Ap is \"\""),
        (CSV, "OBS,105", "PRD,105", "line 3: an observed day follows"),
        (CSV, ",INT,", ",EST,", "line 3: F10.7_DATA_TYPE is \"EST\""),
        (CSV, "115.0", "999.9", "line 3: the centred mean of F10.7"),
        (CSV, "10,20,30,40", "1,2,3,4", "line 2: its Kp is too small"),
        ("epoch = 1", "1", "2", "it has no days"),
    ] {
        let error = read(&text.replacen(old, new, 1)).unwrap_err().to_string();
        assert!(
            error.starts_with(message) && error.contains("SW-All.csv"),
            "{error}"
        );
    }
}

#[test]
fn a_file_cut_anywhere_is_refused_or_starts_with_its_first_day() {
    for text in [TEXT, CSV] {
        for length in 0..text.len() {
            if let Ok(table) = read(&text[..length]) {
                assert_eq!(table.day(60_000).f107, 104.0);
            }
        }
    }
}

#[test]
#[ignore = "needs ../shared/data"]
fn whole_files_agree_with_the_built_in_table() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/data/space-weather");
    // The publisher of the first file has edited the flux of some days.
    for (name, edited_fluxes, ending) in [
        ("SpaceWeather-All-v1.2.txt", 48, "ends on 2096-10-01"),
        ("sw19571001.txt", 0, "ends on 2041-10-01"),
    ] {
        let (table, built_in) = (
            read_space_weather(&folder.join(name)).unwrap(),
            SpaceWeather::embedded(),
        );
        let mut other_fluxes = 0;
        // From 1972 to 2024.
        for mjd in 41_317..60_310 {
            let (day, expected) = (table.day(mjd), built_in.day(mjd));
            assert_eq!(day.geomagnetic.kp, expected.geomagnetic.kp, "MJD {mjd}");
            assert_eq!(day.geomagnetic.ap, expected.geomagnetic.ap, "MJD {mjd}");
            other_fluxes += usize::from(day.f107 != expected.f107);
        }
        assert_eq!(other_fluxes, edited_fluxes, "{name}");
        assert!(table.warning([90_000, 90_001]).unwrap().contains(ending));
    }
}
