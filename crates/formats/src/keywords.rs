//! Names that the CCSDS readers and writers share.

/// The standard limits a line to 254 characters.
pub(crate) const MAX_VALUE_CHARS: usize = 200;
pub(crate) const STATE_KEYS: [&str; 6] = ["X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT"];
pub(crate) const ELEMENT_KEYS: [&str; 6] = [
    "SEMI_MAJOR_AXIS",
    "ECCENTRICITY",
    "INCLINATION",
    "RA_OF_ASC_NODE",
    "ARG_OF_PERICENTER",
    "TRUE_ANOMALY",
];
pub(crate) const SPACECRAFT_KEYS: [&str; 5] = [
    "MASS",
    "SOLAR_RAD_AREA",
    "SOLAR_RAD_COEFF",
    "DRAG_AREA",
    "DRAG_COEFF",
];

/// The keys of a covariance's lower triangle, each with its row and column.
pub(crate) fn covariance_keys() -> impl Iterator<Item = (String, usize, usize)> {
    let key = |row: usize, column: usize| format!("C{}_{}", STATE_KEYS[row], STATE_KEYS[column]);
    (0..6).flat_map(move |row| (0..=row).map(move |column| (key(row, column), row, column)))
}
