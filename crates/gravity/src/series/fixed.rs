//! A series with constant coefficients, arranged for speed.
//!
//! Each component of the gradient of a solid harmonic is a sum of solid harmonics one degree higher
//! (Cunningham, Celestial Mechanics 2, 207, 1970). Their coefficients are worked out beforehand,
//! so a term costs three operations for the recursion and six independent multiply-adds.

use std::sync::OnceLock;

use orbitrace_dynamics::generic::{Real, Triple};

use super::{column_factors, complex_product, diagonal_factor};

/// A degree is left out where it is this much weaker than degree 2, and so far below its rounding.
const LOST: f64 = 1e-18;

#[derive(Clone, Copy)]
struct Term<const SUMS: usize> {
    /// What the real and the imaginary part of the harmonic add to each sum.
    real: [f64; SUMS],
    imaginary: [f64; SUMS],
    /// The polynomials are scaled so that this is the only factor of the recursion.
    recursion: f64,
}

/// The terms of each order, by rising degree.
type Columns<const SUMS: usize> = Vec<Vec<Term<SUMS>>>;

pub(crate) struct FixedSeries {
    /// For x, y and z.
    first: Columns<3>,
    /// For xx, xy, xz, yy and yz. Only derivatives need them.
    second: OnceLock<Columns<5>>,
    /// By degree, the R²/r² below which it and all higher ones are lost.
    reaches: Vec<f64>,
    /// C and S by order and then by degree.
    coefficients: Vec<Vec<[f64; 2]>>,
}

impl FixedSeries {
    /// The terms from degree 2 on. `rows` are C and S by degree and then by order.
    pub fn new(rows: &[Vec<[f64; 2]>], highest_order: usize) -> Self {
        let pair = |degree: usize, order| rows[degree].get(order).filter(|_| degree >= 2);
        let column = |order| {
            let pairs = (order..rows.len()).map(|degree| pair(degree, order));
            pairs.map(|it| it.copied().unwrap_or_default()).collect()
        };
        let coefficients: Vec<_> = (0..=highest_order).map(column).collect();
        Self {
            first: scaled(differentiated(&coefficients)),
            second: OnceLock::new(),
            reaches: reaches(&coefficients),
            coefficients,
        }
    }

    /// The acceleration in units of GM/R², at a body-fixed position in units of R.
    #[inline(always)]
    pub fn gradient<T: Real>(&self, position: Triple<T>) -> Triple<T> {
        let [x, y, z] = self.sums(&self.first, 1, position);
        Triple::new(x, y, z)
    }

    /// Its derivatives by x, y and z.
    #[inline(always)]
    pub fn curvature<T: Real>(&self, position: Triple<T>) -> [Triple<T>; 3] {
        let columns = self
            .second
            .get_or_init(|| scaled(self.second_derivatives()));
        let [xx, xy, xz, yy, yz] = self.sums(columns, 2, position);
        // Laplace's equation gives the last.
        let zz = -(xx + yy);
        [
            Triple::new(xx, xy, xz),
            Triple::new(xy, yy, yz),
            Triple::new(xz, yz, zz),
        ]
    }

    /// `columns` belong to a derivative that raises each degree by `raised`.
    #[inline(always)]
    fn sums<T: Real, const SUMS: usize>(
        &self,
        columns: &Columns<SUMS>,
        raised: usize,
        position: Triple<T>,
    ) -> [T; SUMS] {
        let inverse_square = position.norm_squared().recip();
        let mut degrees = self.reaches.len();
        while degrees > 0 && (-inverse_square + self.reaches[degrees - 1]).all_positive() {
            degrees -= 1;
        }
        let image = position * inverse_square;
        let (twice_z, nought) = (image.z * 2.0, image.z.constant(0.0));
        let mut sectoral = [inverse_square.sqrt(), nought];
        let (mut sums, mut values) = ([nought; SUMS], [nought; 32]);
        for (column, count) in columns.iter().zip((1..=degrees + raised).rev()) {
            let (mut real, mut imaginary) = ([nought; SUMS], [nought; SUMS]);
            let (mut current, mut below) = (nought.constant(1.0), nought);
            // Two loops, since the sums of both parts at once overflow the registers of AVX2 and NEON.
            for terms in column[..count].chunks(values.len()) {
                for (term, value) in terms.iter().zip(&mut values) {
                    *value = current;
                    add_multiples(&mut real, &term.real, current);
                    let above =
                        twice_z.times_plus(current, inverse_square * term.recursion * below);
                    (below, current) = (current, above);
                }
                for (term, value) in terms.iter().zip(&values) {
                    add_multiples(&mut imaginary, &term.imaginary, *value);
                }
            }
            for sum in 0..SUMS {
                sums[sum] =
                    sums[sum] + real[sum].times_plus(sectoral[0], imaginary[sum] * sectoral[1]);
            }
            sectoral = complex_product(sectoral, [image.x, image.y]);
        }
        sums
    }

    fn second_derivatives(&self) -> Columns<5> {
        let first = differentiated(&self.coefficients);
        let [of_x, of_y] = [0, 1].map(|axis| {
            let pair = |term: &Term<3>| [term.real[axis], term.imaginary[axis]];
            let column = |terms: &Vec<_>| terms.iter().map(pair).collect();
            differentiated(&first.iter().map(column).collect::<Vec<_>>())
        });
        let join = |[xx, xy, xz]: [f64; 3], [_, yy, yz]: [f64; 3]| [xx, xy, xz, yy, yz];
        let term = |(x, y): (&Term<3>, &Term<3>)| Term {
            real: join(x.real, y.real),
            imaginary: join(x.imaginary, y.imaginary),
            recursion: 0.0,
        };
        let column = |(x, y): (&Vec<_>, &Vec<_>)| x.iter().zip(y).map(term).collect();
        of_x.iter().zip(&of_y).map(column).collect()
    }
}

#[inline(always)]
fn add_multiples<T: Real, const SUMS: usize>(
    sums: &mut [T; SUMS],
    factors: &[f64; SUMS],
    value: T,
) {
    for index in 0..SUMS {
        sums[index] = value
            .constant(factors[index])
            .times_plus(value, sums[index]);
    }
}

fn reaches(coefficients: &[Vec<[f64; 2]>]) -> Vec<f64> {
    // A bound on a degree's second derivatives on the reference sphere, but for a common factor.
    let size = |degree: usize| {
        let orders = coefficients.iter().take(degree + 1).enumerate();
        let pairs = orders.map(|(order, column)| column[degree - order]);
        pairs.map(|[c, s]| c * c + s * s).sum::<f64>().sqrt() * (degree as f64).powi(3)
    };
    let mut reaches = vec![0.0; coefficients[0].len()];
    let mut least = f64::INFINITY;
    for degree in (3..reaches.len()).rev() {
        least = least.min((LOST * size(2) / size(degree)).powf(2.0 / (degree - 2) as f64));
        reaches[degree] = least;
    }
    reaches
}

fn differentiated(coefficients: &[Vec<[f64; 2]>]) -> Columns<3> {
    let empty = Term {
        real: [0.0; 3],
        imaginary: [0.0; 3],
        recursion: 0.0,
    };
    let column = |order| vec![empty; coefficients[0].len() + 1 - order];
    let mut columns: Vec<_> = (0..=coefficients.len()).map(column).collect();
    for (order, column) in coefficients.iter().enumerate() {
        for (degree, pair) in (order..).zip(column) {
            add_gradient(&mut columns, degree, order, *pair);
        }
    }
    columns
}

/// Moves the factors of the normalised recursion into the coefficients.
fn scaled<const SUMS: usize>(mut columns: Columns<SUMS>) -> Columns<SUMS> {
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
    columns
}

/// Spreads one term over the next degree's orders m − 1, m and m + 1.
fn add_gradient(columns: &mut [Vec<Term<3>>], degree: usize, order: usize, [c, s]: [f64; 2]) {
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
