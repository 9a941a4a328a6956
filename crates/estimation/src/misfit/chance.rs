//! What noise alone can give.

/// The probability that an arc with Gaussian noise of the stated size fails any test.
const FALSE_ALARM: f64 = 1e-3;
/// They are of the whole arc, of its sources, of its episodes, of a change, and of its a priori values.
const TESTS: f64 = 5.0;
/// A correlation counts when it is this many of its standard errors from zero.
const SIGNIFICANT: f64 = 3.0;

/// Minus the logarithm of the probability that each of so many trials of one test may fail with.
pub(crate) fn threshold(trials: usize) -> f64 {
    (TESTS * trials.max(1) as f64 / FALSE_ALARM).ln()
}

/// Minus the logarithm of Chernoff's bound on the probability of so large a chi-square.
pub(crate) fn surprise(chi_square: f64, freedom: f64) -> f64 {
    let ratio = chi_square / freedom;
    if freedom > 0.0 && ratio > 1.0 {
        0.5 * freedom * (ratio - 1.0 - ratio.ln())
    } else {
        0.0
    }
}

/// Whether noise would not give this chi-square, even as the largest of so many.
pub(crate) fn is_beyond_chance(chi_square: f64, freedom: f64, trials: usize) -> bool {
    surprise(chi_square, freedom) > threshold(trials)
}

/// So many neighbours count as one independent residual: the integrated autocorrelation.
///
/// The sum ends where the correlation is lost in its own noise (after Geyer 1992).
pub(super) fn correlation_length(series: &[Vec<f64>]) -> f64 {
    let products = |lag: usize| -> f64 {
        series
            .iter()
            .flat_map(|values| values.iter().zip(values.iter().skip(lag)))
            .map(|(one, other)| one * other)
            .sum()
    };
    let count: usize = series.iter().map(Vec::len).sum();
    let least = SIGNIFICANT / (count as f64).sqrt();
    let (squares, mut length, mut lag) = (products(0), 1.0, 1);
    while let Some(correlation) = Some(products(lag) / squares).filter(|it| *it > least) {
        // Far lags are sampled, so that the work does not grow with the square of the count.
        let stride = lag.div_ceil(8);
        length += 2.0 * correlation * stride as f64;
        lag += stride;
    }
    length
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wave_counts_by_its_period_and_not_by_its_sampling() {
        for period in [20.0, 500.0] {
            let wave =
                (0..100_000).map(|index| (std::f64::consts::TAU * f64::from(index) / period).sin());
            let expected = period / std::f64::consts::PI;
            assert!((correlation_length(&[wave.collect()]) / expected - 1.0).abs() < 0.1);
        }
        assert_eq!(correlation_length(&[[1.0, -1.0].repeat(500)]), 1.0);
    }

    #[test]
    fn the_bound_lies_above_the_exact_tail_and_near_it() {
        // For an even number of degrees, the tail is a finite Poisson sum.
        for (chi_square, freedom) in [(25.0_f64, 2), (45.0, 10), (180.0, 100)] {
            let terms = (0..freedom / 2).scan(1.0, |term, index| {
                let next = *term * chi_square / 2.0 / f64::from(index + 1);
                Some(std::mem::replace(term, next))
            });
            let exact = (-chi_square / 2.0).exp() * terms.sum::<f64>();
            let bound = (-surprise(chi_square, f64::from(freedom))).exp();
            assert!(exact < bound && bound < 40.0 * exact, "{exact} {bound}");
        }
    }
}
