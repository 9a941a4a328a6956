//! A series with constant coefficients, arranged for speed.
//!
//! Each component of the gradient of a solid harmonic is a sum of solid harmonics one degree higher
//! (Cunningham, Celestial Mechanics 2, 207, 1970). Their coefficients are worked out beforehand,
//! so a term costs three operations for the recursion and six independent multiply-adds.

use orbitrace_dynamics::generic::{Real, Triple};

use super::{column_factors, complex_product, diagonal_factor};

#[derive(Clone, Copy, Default)]
struct Term {
    /// What the real and the imaginary part of the harmonic add to x, y and z.
    real: [f64; 3],
    imaginary: [f64; 3],
    /// The polynomials are scaled so that this is the only factor of the recursion.
    recursion: f64,
}

pub(crate) struct FixedSeries {
    /// The terms of each order, by rising degree.
    columns: Vec<Vec<Term>>,
}

impl FixedSeries {
    /// The terms from degree 2 on. `coefficients` are C and S by degree and then by order.
    pub fn new(coefficients: &[Vec<[f64; 2]>], highest_order: usize) -> Self {
        let column = |order| vec![Term::default(); coefficients.len() + 1 - order];
        let mut columns: Vec<_> = (0..=highest_order + 1).map(column).collect();
        for (degree, row) in coefficients.iter().enumerate().skip(2) {
            for (order, pair) in row.iter().enumerate().take(highest_order + 1) {
                add_gradient(&mut columns, degree, order, *pair);
            }
        }
        let mut diagonal = 1.0;
        for (order, column) in columns.iter_mut().enumerate() {
            diagonal *= diagonal_factor(order);
            let (mut scale, mut scale_below) = (diagonal, 0.0);
            for (degree, term) in (order..).zip(column) {
                let [first, second] = column_factors(degree, order);
                // Leaving a 2 in the recursion keeps the scaled polynomials from underflowing.
                let scale_above = 0.5 * first * scale;
                term.real = term.real.map(|value| value * scale);
                term.imaginary = term.imaginary.map(|value| value * scale);
                term.recursion = -second * scale_below / scale_above;
                (scale_below, scale) = (scale, scale_above);
            }
        }
        Self { columns }
    }

    /// The acceleration in units of GM/R², at a body-fixed position in units of R.
    #[inline(always)]
    pub fn gradient<T: Real>(&self, position: Triple<T>) -> Triple<T> {
        let inverse_square = position.norm_squared().recip();
        let image = position * inverse_square;
        let (twice_z, nought) = (image.z * 2.0, position.constant([0.0; 3]));
        let mut sectoral = [inverse_square.sqrt(), nought.x];
        let mut sum = nought;
        for column in &self.columns {
            let (mut real, mut imaginary) = (nought, nought);
            let (mut current, mut below) = (twice_z.constant(1.0), nought.x);
            for term in column {
                real = nought.constant(term.real).times_plus(current, real);
                imaginary = nought
                    .constant(term.imaginary)
                    .times_plus(current, imaginary);
                let above = twice_z.times_plus(current, inverse_square * term.recursion * below);
                (below, current) = (current, above);
            }
            sum = sum + real.times_plus(sectoral[0], imaginary * sectoral[1]);
            sectoral = complex_product(sectoral, [image.x, image.y]);
        }
        sum
    }
}

/// Spreads one term over the next degree's orders m − 1, m and m + 1.
fn add_gradient(columns: &mut [Vec<Term>], degree: usize, order: usize, [c, s]: [f64; 2]) {
    let (n, m) = (degree as f64, order as f64);
    let s = if order == 0 { 0.0 } else { s };
    let mut add = |to: usize, square: f64, real: [f64; 3], imaginary: [f64; 3]| {
        let factor = (square * (2.0 * n + 1.0) / (2.0 * n + 3.0)).sqrt();
        let term = &mut columns[to][degree + 1 - to];
        for axis in 0..3 {
            term.real[axis] += factor * real[axis];
            term.imaginary[axis] += factor * imaginary[axis];
        }
    };
    // The norm of order 0 lacks the factor 2 of the others.
    let share = |lower_order: usize| if lower_order == 0 { 0.5 } else { 0.25 };
    add(
        order,
        (n + m + 1.0) * (n - m + 1.0),
        [0.0, 0.0, -c],
        [0.0, 0.0, -s],
    );
    let raised = share(order) * (n + m + 1.0) * (n + m + 2.0);
    add(order + 1, raised, [-c, s, 0.0], [-s, -c, 0.0]);
    if let Some(lower) = order.checked_sub(1) {
        let lowered = share(lower) * (n - m + 1.0) * (n - m + 2.0);
        add(lower, lowered, [c, s, 0.0], [s, -c, 0.0]);
    }
}
