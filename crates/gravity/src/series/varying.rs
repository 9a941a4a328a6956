//! A series whose coefficients differ from point to point, because they change with time.

use orbitrace_dynamics::generic::{Real, Triple};

use super::{column_factors, complex_product, diagonal_factor};

/// The coefficients of a series at the time of each point.
pub(crate) trait Terms<T> {
    /// C and S of a term of degree 2 or more.
    fn at(&self, degree: usize, order: usize) -> [T; 2];
}

/// Coefficients that are weighted sums of some functions of time.
pub(crate) struct Mixture {
    functions: usize,
    /// Of C and S, by degree, order and function.
    weights: Vec<[f64; 2]>,
}

impl Mixture {
    pub fn new(degree: usize, functions: usize) -> Self {
        let weights = vec![[0.0; 2]; (degree + 1) * (degree + 2) / 2 * functions];
        Self { functions, weights }
    }

    #[inline(always)]
    fn first(&self, degree: usize, order: usize) -> usize {
        (degree * (degree + 1) / 2 + order) * self.functions
    }

    /// The mean over time of the sum of C² + S² in one degree, if the functions are sinusoids.
    pub fn power(&self, degree: usize) -> f64 {
        let weights = &self.weights[self.first(degree, 0)..self.first(degree + 1, 0)];
        weights.iter().map(|[c, s]| 0.5 * (c * c + s * s)).sum()
    }

    pub fn add(&mut self, degree: usize, order: usize, function: usize, [c, s]: [f64; 2]) {
        let index = self.first(degree, order) + function;
        self.weights[index][0] += c;
        self.weights[index][1] += s;
    }
}

/// A mixture, and the values of its functions. They come in pairs, such as a cosine and a sine.
impl<T: Real> Terms<T> for (&Mixture, &[[T; 2]]) {
    #[inline(always)]
    fn at(&self, degree: usize, order: usize) -> [T; 2] {
        let (mixture, values) = *self;
        let weights = &mixture.weights[mixture.first(degree, order)..][..mixture.functions];
        let mut sums = [[values[0][0].constant(0.0); 2]; 2];
        for (weights, values) in weights.as_chunks::<2>().0.iter().zip(values) {
            for half in 0..2 {
                let (value, [c, s]) = (values[half], weights[half]);
                sums[half] = [
                    value.times_plus(value.constant(c), sums[half][0]),
                    value.times_plus(value.constant(s), sums[half][1]),
                ];
            }
        }
        [sums[0][0] + sums[1][0], sums[0][1] + sums[1][1]]
    }
}

pub(crate) struct VaryingSeries {
    /// For each order, the diagonal factor and those of its column.
    columns: Vec<(f64, Vec<[f64; 2]>)>,
}

impl VaryingSeries {
    pub fn new(highest_degree: usize, highest_order: usize) -> Self {
        let column = |order| {
            let factors = (order..=highest_degree).map(|degree| column_factors(degree, order));
            (diagonal_factor(order), factors.collect())
        };
        Self {
            columns: (0..=highest_order).map(column).collect(),
        }
    }

    /// The acceleration in units of GM/R², at a body-fixed position in units of R.
    #[inline(always)]
    pub fn gradient<T: Real>(&self, position: Triple<T>, terms: &impl Terms<T>) -> Triple<T> {
        let square = position.norm_squared().recip();
        let ratio = square.sqrt();
        let (direction, zero) = (position * ratio, ratio.constant(0.0));
        let height = direction.z * ratio;
        // The derivatives by the direction's three components, and by the radius.
        let (mut across, mut inward) = (position.constant([0.0; 3]), zero);
        let (mut power, mut power_below) = ([zero + 1.0, zero], [zero; 2]);
        let mut diagonal = square;
        for (order, (diagonal_factor, factors)) in self.columns.iter().enumerate() {
            diagonal = diagonal * *diagonal_factor;
            // A(n, m) and its derivative, each times (R/r)^(n + 2).
            let (mut value, mut value_below, mut slope, mut slope_below) =
                (diagonal, zero, zero, zero);
            let (mut plain, mut sloped, mut radial) = ([zero; 2], [zero; 2], [zero; 2]);
            for (degree, [first, second]) in (order..).zip(factors) {
                if degree >= 2 {
                    let pair = terms.at(degree, order);
                    let weighted = value * (degree + 1) as f64;
                    for part in 0..2 {
                        plain[part] = pair[part].times_plus(value, plain[part]);
                        sloped[part] = pair[part].times_plus(slope, sloped[part]);
                        radial[part] = pair[part].times_plus(weighted, radial[part]);
                    }
                }
                let fall = square * -*second;
                let slope_above = height.times_plus(slope, ratio * value) * *first;
                (slope_below, slope) = (slope, fall.times_plus(slope_below, slope_above));
                let value_above = height * *first * value;
                (value_below, value) = (value, fall.times_plus(value_below, value_above));
            }
            let [x, minus_y] = complex_product([plain[0], -plain[1]], power_below);
            let z = sloped[0].times_plus(power[0], sloped[1] * power[1]);
            across = across + Triple::new(x * order as f64, minus_y * -(order as f64), z);
            inward = inward + radial[0].times_plus(power[0], radial[1] * power[1]);
            (power_below, power) = (power, complex_product(power, [direction.x, direction.y]));
            diagonal = diagonal * ratio;
        }
        direction.times_plus(-(inward + direction.dot(across)), across)
    }
}
