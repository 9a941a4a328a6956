//! The many names of the ITRF and of its realisations.

use crate::text::quoted;
use crate::{ItrfRealisation, TrajectoryFile};

/// The IGS, the ILRS and the IDS align their frames to the ITRF of the same year, in origin and in
/// orientation. A longer name comes before a shorter one that begins it.
const FAMILIES: [&str; 10] = [
    "ITRF", "ITRS", "ITR", "IGS", "IGB", "IGC", "SLRF", "SLR", "DPOD", "DPD",
];

/// What follows the family in a name, such as `93`, if the name is one of the ITRF's.
pub(crate) fn edition(name: &str) -> Option<String> {
    let name = name.trim().to_ascii_uppercase();
    let rest = FAMILIES.iter().find_map(|it| name.strip_prefix(it))?;
    let rest = rest.trim_start_matches([' ', '-', '_']);
    let is_edition = rest.is_empty() || rest.starts_with(|it: char| it.is_ascii_digit());
    // The IGS's third reprocessing has the origin and the axes of ITRF2014.
    match name.as_str() {
        "IGSR3" => Some("14".into()),
        _ => (is_edition || name.starts_with("ITRF")).then(|| rest.into()),
    }
}

/// The past realisation that a frame's name gives. One that is not known gets a warning.
pub(crate) fn realisation(name: &str, file: &mut TrajectoryFile) -> Option<ItrfRealisation> {
    let edition = edition(name).filter(|it| !it.is_empty())?;
    // An update, such as ITRF2020-u2023, keeps the origin and the axes.
    let digits = edition.split(|it: char| !it.is_ascii_digit()).next()?;
    let year = match (digits.len(), digits.parse::<u16>()) {
        (2, Ok(year @ 80..)) => 1900 + year,
        (2, Ok(year)) => 2000 + year,
        (4, Ok(year)) => year,
        _ => 0,
    };
    let known = ItrfRealisation::of_year(year);
    if known.is_none() && year != 2020 {
        file.warn(format!(
            "the realisation {} is not known, and is taken as ITRF2020; in low orbit, those \
             since 2005 lie within 1 cm of ITRF2020, and the older ones within 0.4 m",
            quoted(name)
        ));
    }
    known
}
