//! The segment types of an SPK file, as NAIF's "SPK Required Reading" lays them out.
//!
//! A type that stores polynomials is sampled so densely that interpolation gives them back.

use std::f64::consts::PI;

/// An ephemeris time, and the position and velocity then.
pub(super) type Sample = (f64, [f64; 6]);

pub(super) const KNOWN_TYPES: [i32; 11] = [1, 2, 3, 5, 8, 9, 12, 13, 18, 19, 21];
const SAMPLES_PER_STEP: usize = 8;

/// The samples of each smooth piece of a segment, or `None` if its words do not add up.
pub(super) fn samples(kind: i32, words: &[f64], span_s: [f64; 2]) -> Option<Vec<Vec<Sample>>> {
    let from_end = |place: usize| words.get(words.len().checked_sub(place)?).copied();
    let size = |place: usize| whole(from_end(place)?, words.len());
    let count = size(1)?;
    Some(vec![match kind {
        1 => difference_lines(words, count, 15, span_s)?,
        21 => difference_lines(words, count, size(2)?, span_s)?,
        2 | 3 => return chebyshev(words, count, size(2)?, kind == 3, span_s),
        5 | 9 | 13 if words.len() == 7 * count + count.checked_sub(1)? / 100 + 2 => {
            packets(words, count, 6)?
        }
        8 | 12 if words.len() == 6 * count + 4 => {
            let (start_s, step_s) = (from_end(4)?, from_end(3)?);
            let states = words.as_chunks().0.iter().take(count).enumerate();
            states
                .map(|(index, state)| (start_s + index as f64 * step_s, *state))
                .collect()
        }
        // A packet of subtype 0 has the position, its rate, the velocity and its rate.
        18 => packets(words, count, if from_end(3)? == 0.0 { 12 } else { 6 })?,
        19 => return mini_segments(words, count),
        _ => return None,
    }])
}

fn whole(value: f64, most: usize) -> Option<usize> {
    (value.fract() == 0.0 && (0.0..=most as f64).contains(&value)).then_some(value as usize)
}

/// States, followed by their times.
fn packets(words: &[f64], count: usize, size: usize) -> Option<Vec<Sample>> {
    let times_s = words.get(size * count..(size + 1) * count)?;
    let state = |packet: &[f64]| std::array::from_fn(|axis| packet[axis % 3 + axis / 3 * size / 2]);
    Some(
        times_s
            .iter()
            .copied()
            .zip(words.chunks_exact(size).map(state))
            .collect(),
    )
}

/// Type 19: several segments of type 18, with the boundaries between them and pointers to them.
fn mini_segments(words: &[f64], count: usize) -> Option<Vec<Vec<Sample>>> {
    let pointers_at = words.len().checked_sub(count + 3)?;
    let boundaries_at = pointers_at.checked_sub(count / 100 + count + 1)?;
    let piece = |index: usize| {
        let pointer = |index: usize| whole(words[pointers_at + index], words.len())?.checked_sub(1);
        let part = words.get(pointer(index)?..pointer(index + 1)?)?;
        let [.., subtype, _, states] = *part else {
            return None;
        };
        let mut samples = packets(
            part,
            whole(states, part.len())?,
            if subtype == 0.0 { 12 } else { 6 },
        )?;
        let span_s = words[boundaries_at + index]..=words[boundaries_at + index + 1];
        samples.retain(|(time_s, _)| span_s.contains(time_s));
        Some(samples)
    };
    (0..count).map(piece).collect()
}

/// Types 2 and 3. Each record is a piece, since two need not meet smoothly.
fn chebyshev(
    words: &[f64],
    count: usize,
    size: usize,
    has_velocity: bool,
    span_s: [f64; 2],
) -> Option<Vec<Vec<Sample>>> {
    let terms = size.checked_sub(2)? / if has_velocity { 6 } else { 3 };
    if !(1..=100).contains(&terms) || words.len() != count.checked_mul(size)? + 4 {
        return None;
    }
    let piece = |record: &[f64]| {
        let (middle_s, half_s, series) = (record[0], record[1], &record[2..]);
        let (start_s, stop_s) = (
            (middle_s - half_s).max(span_s[0]),
            (middle_s + half_s).min(span_s[1]),
        );
        // The nodes crowd toward the ends, where an interpolation has them on one side only.
        let steps = 2 * terms;
        let sample = |step: usize| {
            let time_s = start_s
                + (stop_s - start_s) * 0.5 * (1.0 - (PI * step as f64 / steps as f64).cos());
            let sum = |index: usize| {
                chebyshev_sum(
                    &series[index * terms..][..terms],
                    (time_s - middle_s) / half_s,
                )
            };
            let value = |index| {
                if index < 3 || has_velocity {
                    sum(index).0
                } else {
                    sum(index - 3).1 / half_s
                }
            };
            (time_s, std::array::from_fn(value))
        };
        (start_s < stop_s).then(|| (0..=steps).map(sample).collect())
    };
    Some(
        words
            .chunks_exact(size)
            .take(count)
            .filter_map(piece)
            .collect(),
    )
}

/// A series and its derivative, by Clenshaw's recurrence.
fn chebyshev_sum(coefficients: &[f64], x: f64) -> (f64, f64) {
    let (mut values, mut slopes) = ([0.0; 2], [0.0; 2]);
    for coefficient in coefficients[1..].iter().rev() {
        slopes = [2.0 * (values[0] + x * slopes[0]) - slopes[1], slopes[0]];
        values = [coefficient + 2.0 * x * values[0] - values[1], values[0]];
    }
    (
        coefficients[0] + x * values[0] - values[1],
        values[0] + x * slopes[0] - slopes[1],
    )
}

/// Types 1 and 21: the steps of JPL's integrator, each with a table of `depth` differences.
fn difference_lines(
    words: &[f64],
    count: usize,
    depth: usize,
    span_s: [f64; 2],
) -> Option<Vec<Sample>> {
    let size = 4 * depth + 11;
    let ends_s = words
        .get(count.checked_mul(size)?..)?
        .get(..count)
        .filter(|_| depth <= 100)?;
    let mut samples: Vec<Sample> = Vec::new();
    for (line, end_s) in words.chunks_exact(size).zip(ends_s) {
        let (start_s, stop_s) = (
            samples.last().map_or(span_s[0], |it| it.0),
            end_s.min(span_s[1]),
        );
        for step in
            (usize::from(!samples.is_empty())..=SAMPLES_PER_STEP).filter(|_| start_s < stop_s)
        {
            let time_s = start_s + (stop_s - start_s) * step as f64 / SAMPLES_PER_STEP as f64;
            samples.push((time_s, state_on_line(line, depth, time_s)?));
        }
    }
    Some(samples)
}

/// The acceleration is a polynomial in Newton's form. It is integrated twice from the line's state.
fn state_on_line(line: &[f64], depth: usize, time_s: f64) -> Option<[f64; 6]> {
    let (later_s, steps_s, reference) = (time_s - line[0], &line[1..=depth], &line[depth + 1..]);
    let mut state = [0.0; 6];
    for axis in 0..3 {
        let differences = line[depth + 7 + axis * depth..]
            .iter()
            .take(whole(line[4 * depth + 8 + axis], depth)?);
        // The coefficients of a basis polynomial, in powers of the share of `later_s`.
        let (mut basis, mut once, mut twice) = (vec![1.0], 0.0, 0.0);
        for (order, difference) in differences.enumerate() {
            if order > 0 {
                let shift_s = order.checked_sub(2).map_or(0.0, |index| steps_s[index]);
                basis.push(0.0);
                for power in (0..=order).rev() {
                    let lower = power.checked_sub(1).map_or(0.0, |index| basis[index]);
                    basis[power] = (shift_s * basis[power] + later_s * lower) / steps_s[order - 1];
                }
            }
            for (power, coefficient) in (1..).map(f64::from).zip(&basis) {
                once += difference * coefficient / power;
                twice += difference * coefficient / (power * (power + 1.0));
            }
        }
        let (position_km, velocity_km_s) = (reference[2 * axis], reference[2 * axis + 1]);
        state[axis] = position_km + later_s * (velocity_km_s + later_s * twice);
        state[axis + 3] = velocity_km_s + later_s * once;
    }
    Some(state)
}
