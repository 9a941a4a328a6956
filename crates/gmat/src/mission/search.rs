//! Where a stopping condition is first met.

use crate::error::Checked;

/// The resolution of an epoch.
const RESOLUTION_S: f64 = 1e-9;
const MAX_ITERATIONS: usize = 100;
/// What is left at a zero, as a share of the values around it. A jump leaves more.
const MAX_REST: f64 = 1e-3;

/// A time, and a condition's distance from its goal then.
pub(crate) type Sample = (f64, f64);

/// The first zero between two samples that is passed with the sign `slope`, or with either.
///
/// A third sample shows where the function turns, so that a brief dip is not missed.
pub(crate) fn first_zero(
    [start, middle, end]: [Sample; 3],
    slope: Option<f64>,
    function: &mut dyn FnMut(f64) -> Checked<f64>,
) -> Checked<Option<f64>> {
    let mut samples = vec![start, middle, end];
    let bend = start.1 - 2.0 * middle.1 + end.1;
    let share = 0.5 * (start.1 - end.1) / bend;
    if share.abs() < 1.0 && bend * middle.1 > 0.0 {
        let turn_s = middle.0 + share * (end.0 - middle.0);
        samples.insert(if share < 0.0 { 1 } else { 2 }, (turn_s, function(turn_s)?));
    }
    for pair in samples.windows(2) {
        let (before, after) = (pair[0].1, pair[1].1);
        let passes = before != 0.0 && before * after <= 0.0;
        if passes && slope.is_none_or(|slope| slope * (after - before) > 0.0) {
            let (zero_s, rest) = refine(pair[0], pair[1], function)?;
            if rest.abs() <= MAX_REST * (after - before).abs() {
                return Ok(Some(zero_s));
            }
        }
    }
    Ok(None)
}

/// The Illinois form of the method of false position.
fn refine(
    mut kept: Sample,
    mut last: Sample,
    function: &mut dyn FnMut(f64) -> Checked<f64>,
) -> Checked<Sample> {
    for _ in 0..MAX_ITERATIONS {
        let change_s = last.1 * (kept.0 - last.0) / (last.1 - kept.1);
        if last.1 == 0.0 || change_s.abs() < 0.5 * RESOLUTION_S {
            break;
        }
        let next = (last.0 + change_s, function(last.0 + change_s)?);
        kept = if next.1 * last.1 < 0.0 {
            last
        } else {
            (kept.0, 0.5 * kept.1)
        };
        last = next;
    }
    Ok(last)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn search(function: impl Fn(f64) -> f64, slope: Option<f64>) -> Option<f64> {
        let samples = [0.0, 1.0, 2.0].map(|time_s| (time_s, function(time_s)));
        first_zero(samples, slope, &mut |time_s| Ok(function(time_s))).unwrap()
    }

    #[test]
    fn a_dip_between_samples_is_found_from_the_side_that_is_asked_for() {
        let dip = |time_s: f64| (time_s - 0.6).powi(2) - 1e-4;
        assert!((search(dip, None).unwrap() - 0.59).abs() < 1e-8);
        assert!((search(dip, Some(1.0)).unwrap() - 0.61).abs() < 1e-8);
    }

    #[test]
    fn a_jump_is_no_zero() {
        assert_eq!(
            search(|time_s| if time_s < 0.7 { 179.0 } else { -179.0 }, None),
            None
        );
    }
}
