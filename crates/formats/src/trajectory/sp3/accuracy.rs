//! What an SP3 file says of how good a satellite's states are.

use super::satellite_id;
use super::states::Entry;
use crate::TrajectoryFile;

/// The IGS's final products state up to 2¹⁰ mm, for their geostationary satellites.
const MAX_ORDINARY_MM: f64 = 1024.0;
/// The base of the exponents in a record, which every producer uses.
const USUAL_BASE: f64 = 1.25;

/// The lists of the header, in which a satellite and its exponent have the same place.
#[derive(Default)]
pub(super) struct Accuracy {
    ids: Vec<String>,
    /// Of two, in mm. Zero means unknown.
    exponents: Vec<u8>,
    base: Option<f64>,
}

/// The fields of three letters from column 10 on.
fn fields(line: &str) -> impl Iterator<Item = &str> {
    (9..60)
        .step_by(3)
        .map(|at| line.get(at..at + 3).unwrap_or(""))
}

/// The largest of a position record's exponents, in columns 62 to 69.
pub(super) fn sigma_exponent(line: &str) -> u8 {
    let exponent = |at: usize| line.get(at..at + 2)?.trim().parse().ok();
    [61, 64, 67]
        .into_iter()
        .filter_map(exponent)
        .max()
        .unwrap_or(0)
}

impl Accuracy {
    pub fn read(&mut self, line: &str) {
        if line.starts_with("++") {
            let exponents = fields(line).map(|it| it.trim().parse().unwrap_or(0));
            self.exponents.extend(exponents);
        } else if line.starts_with('+') {
            self.ids.extend(fields(line).map(satellite_id));
        } else if let Some(rest) = line.strip_prefix("%F") {
            let base = rest
                .split_whitespace()
                .next()
                .and_then(|it| it.parse().ok());
            self.base = self.base.or(base.filter(|it| *it > 1.0));
        }
    }

    /// Warns of predicted states, and of an accuracy that no precise orbit has.
    pub fn warn(&self, id: &str, entries: &[Entry], file: &mut TrajectoryFile) {
        let place = self.ids.iter().position(|it| it == id);
        let exponent = place.and_then(|it| self.exponents.get(it)).unwrap_or(&0);
        let stated_mm = 2_f64.powi(i32::from(*exponent));
        if stated_mm > MAX_ORDINARY_MM {
            file.warn(format!(
                "its header gives {id} an accuracy of only {:.1e} m",
                1e-3 * stated_mm
            ));
        }
        let known = || entries.iter().filter(|it| it.has_position());
        let base = self.base.unwrap_or(USUAL_BASE);
        let sigma_mm = |it: &Entry| base.powi(it.sigma_exponent.into());
        let poor: Vec<_> = known()
            .filter(|it| sigma_mm(it) > MAX_ORDINARY_MM)
            .collect();
        if let Some(first) = poor.first() {
            file.warn(format!(
                "line {}: states with a sigma of over 1 m, and of up to {:.1e} m, are read like the others: {}",
                first.line,
                1e-3 * poor.iter().map(|it| sigma_mm(it)).fold(0.0, f64::max),
                poor.len()
            ));
        }
        let mut predicted = known().filter(|it| it.is_predicted);
        if let Some(first) = predicted.next() {
            file.warn(format!(
                "line {}: predicted states, which may be off by decimetres or more, are read like the others: {}",
                first.line,
                1 + predicted.count()
            ));
        }
    }
}
