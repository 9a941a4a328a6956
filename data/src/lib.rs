//! The files built into orbitrace, so that nothing is ever downloaded.
//!
//! The crate's README gives their sources, terms and layouts, and `rebuild.py` remakes them.

/// The Chebyshev coefficients of JPL's DE440, from 1972 to 2060.
pub static DE440: &[u8] = include_bytes!("../files/de440.bin");

/// The IERS table of leap seconds.
pub static LEAP_SECONDS: &str = include_str!("../files/leap-seconds.dat");

/// Daily Earth orientation parameters from the IERS, with a year of predictions.
pub static EARTH_ORIENTATION: &[u8] = include_bytes!("../files/earth-orientation.bin");

/// The IAU rotation elements of the Sun and planets.
pub static ROTATION: &str = include_str!("../files/rotation.txt");

/// The Earth's gravity fields, by name.
pub static GRAVITY_FIELDS: [(&str, &[u8]); 4] = [
    ("JGM2", include_bytes!("../files/jgm2.bin")),
    ("JGM3", include_bytes!("../files/jgm3.bin")),
    ("EGM96", include_bytes!("../files/egm96.bin")),
    ("EGM2008", include_bytes!("../files/egm2008.bin")),
];

/// Daily solar flux and geomagnetic indices from CelesTrak, with its predictions.
pub static SPACE_WEATHER: &[u8] = include_bytes!("../files/space-weather.bin");

/// TDB − TT at the ends of DE440's four-day records, since its series takes longer than a short run.
pub static TDB_MINUS_TT: &[u8] = include_bytes!("../files/tdb-minus-tt.bin");
