//! What limits a comparison, in words.

use super::align::Pair;
use super::{Comparison, LABELS};

/// A length for people to read: four digits, in the unit that suits it.
#[doc(hidden)]
pub fn describe_length(metres: f64) -> String {
    if metres == 0.0 {
        return "0 m".into();
    }
    let (unit, unit_m) = [("km", 1e3), ("m", 1.0), ("mm", 1e-3)]
        .into_iter()
        .find(|(_, unit_m)| metres.abs() >= 0.99995 * unit_m)
        .unwrap_or(("µm", 1e-6));
    let value = metres / unit_m;
    let decimals = [10.0, 100.0, 1000.0]
        .iter()
        .filter(|limit| value.abs() < **limit)
        .count();
    format!("{value:.decimals$} {unit}")
}

pub(super) fn limits(pair: &Pair, comparison: &Comparison) -> Vec<String> {
    let (largest_m, mut notes) = (comparison.position_m.total.max, Vec::new());
    let error_m = comparison.interpolation_error_m;
    if error_m > 0.1 * largest_m && error_m > 1e-6 {
        notes.push(format!(
            "interpolation limits what can be resolved to about {}; write the files with the same epochs, or with a shorter step",
            describe_length(error_m)
        ));
    }
    let speeds = comparison
        .samples
        .iter()
        .map(|it| it.states[0].velocity().norm());
    let speed_m_s = 1e3 * speeds.fold(0.0, f64::max);
    for (file, label) in pair.files.iter().zip(LABELS) {
        let blur_m = file.epoch_rounding_s * speed_m_s;
        if (0.01 * blur_m..3.0 * blur_m).contains(&largest_m) {
            notes.push(format!(
                "GMAT rounded the epochs of {label}, which can move a state by {} along its track",
                describe_length(blur_m)
            ));
        }
        let (format, rounding_m) = (file.format, file.format.rounding_m());
        if rounding_m > 0.0 && (0.1..10.0).contains(&(largest_m / rounding_m)) {
            notes.push(format!(
                "{format} rounds the positions of {label} by up to {}",
                describe_length(rounding_m)
            ));
        }
    }
    if pair
        .files
        .iter()
        .all(|file| !file.ephemeris.segments[0].has_velocity)
    {
        notes.push(
            "neither file has velocities, so the track's direction comes from the positions".into(),
        );
    }
    notes
}
