//! Interpolating polynomials that grow node by node, so that their convergence shows their error.

use nalgebra::Vector3;

/// A value and its rate of change.
pub(crate) type Point = [Vector3<f64>; 2];

/// The value and slope at time zero of the polynomial through the first node, the first two, and
/// so on. A node is a time and a value, and for Hermite's polynomials a slope.
pub(crate) fn approximations(
    nodes: impl Iterator<Item = (f64, Vector3<f64>, Option<Vector3<f64>>)>,
) -> Vec<Point> {
    let (mut times, mut differences) = (Vec::<f64>::new(), Vec::<Vector3<f64>>::new());
    let (mut sum, mut basis, mut results) = ([Vector3::zeros(); 2], [1.0, 0.0], Vec::new());
    for (time, value, slope) in nodes {
        for repeated in [None].into_iter().chain(slope.map(Some)) {
            // `differences[k]` is the divided difference over the nodes from k to the newest.
            differences.push(value);
            for index in (0..times.len()).rev() {
                differences[index] = match repeated {
                    Some(slope) if index + 1 == times.len() => slope,
                    _ => (differences[index + 1] - differences[index]) / (time - times[index]),
                };
            }
            times.push(time);
            sum = [0, 1].map(|order| sum[order] + differences[0] * basis[order]);
            basis = [-time * basis[0], basis[0] - time * basis[1]];
        }
        results.push(sum);
    }
    results
}

/// The approximation that differs least from those before and after it, with that difference.
///
/// `order` is 0 to judge by the values, and 1 by the slopes.
pub(super) fn steadiest(approximations: &[Point], order: usize) -> Option<(usize, f64)> {
    let change = |index: usize| {
        let (before, after) = (approximations[index - 1], approximations.get(index)?);
        Some((after[order] - before[order]).norm())
    };
    // One change alone can vanish by symmetry.
    let errors = (1..approximations.len())
        .filter_map(|it| Some((it, change(it)?.max(change(it + 1).unwrap_or(0.0)))));
    errors.min_by(|first, second| first.1.total_cmp(&second.1))
}
