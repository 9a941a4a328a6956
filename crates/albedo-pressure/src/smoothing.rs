//! Turns cells of constant value into a smooth map, by way of spherical harmonics.
//!
//! Rays cannot resolve finer detail. Left in, it would not make the flux more accurate, only rough.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use crate::quadrature::gauss_legendre;

/// Degrees up to half of this are kept whole, and the rest fade out.
const DEGREE: usize = 36;
const ROWS: usize = 128;
const COLUMNS: usize = 2 * ROWS;
const SPACING_RAD: f64 = PI / ROWS as f64;

/// Cosine and sine coefficients, by order.
type Orders = [[f64; 2]; DEGREE + 1];

/// Samples at the centres of equal cells, from the south pole and from longitude 0.
pub(crate) struct SmoothMap(Vec<[f64; COLUMNS]>);

impl SmoothMap {
    /// `value` takes a row and a column, which lie between neighbouring edges in radians.
    pub fn new(latitudes: &[f64], longitudes: &[f64], value: impl Fn(usize, usize) -> f64) -> Self {
        let widths: Vec<Orders> = longitudes
            .windows(2)
            .map(|edges| wave_integrals(edges[0], edges[1]))
            .collect();
        let mut harmonics = [[[0.0; 2]; DEGREE + 1]; DEGREE + 1];
        for (row, edges) in latitudes.windows(2).enumerate() {
            let mut waves = Orders::zero();
            for (column, integrals) in widths.iter().enumerate() {
                waves.add(integrals, |_| value(row, column));
            }
            let height = edges[1] - edges[0];
            for (node, weight) in gauss_legendre(3 + (height * DEGREE as f64) as usize) {
                let latitude = edges[0] + node * height;
                let share = weight * height * latitude.cos() / (2.0 * TAU);
                for (of_degree, functions) in harmonics.iter_mut().zip(legendre(latitude)) {
                    of_degree.add(&waves, |order| share * functions[order]);
                }
            }
        }

        let turns: Vec<Orders> = (0..COLUMNS)
            .map(|column| waves_at((column as f64 + 0.5) * SPACING_RAD))
            .collect();
        let row = |row: usize| {
            let functions = legendre((row as f64 + 0.5) * SPACING_RAD - FRAC_PI_2);
            let mut waves = Orders::zero();
            for (degree, of_degree) in harmonics.iter().enumerate() {
                let fading = (2.0 * degree as f64 / DEGREE as f64 - 1.0).max(0.0);
                let kept = (FRAC_PI_2 * fading).cos().powi(2);
                waves.add(of_degree, |order| kept * functions[degree][order]);
            }
            std::array::from_fn(|column| {
                let pairs = waves
                    .as_flattened()
                    .iter()
                    .zip(turns[column].as_flattened());
                pairs.map(|(wave, turn)| wave * turn).sum()
            })
        };
        Self((0..ROWS).map(row).collect())
    }

    /// By Catmull and Rom's cubic, whose slope is continuous.
    pub fn at(&self, latitude_rad: f64, longitude_rad: f64) -> f64 {
        let (row, row_weights) =
            cubic((latitude_rad + FRAC_PI_2) / SPACING_RAD + 2.0 * ROWS as f64);
        let (column, column_weights) = cubic(longitude_rad / SPACING_RAD + COLUMNS as f64);
        let mut sum = 0.0;
        for (row, row_weight) in (row..).zip(row_weights) {
            // Beyond a pole the rows come back, on the opposite meridian.
            let row = row % (2 * ROWS);
            let (row, turn) = if row < ROWS {
                (row, 0)
            } else {
                (2 * ROWS - 1 - row, ROWS)
            };
            for (column, weight) in (column + turn..).zip(column_weights) {
                sum += row_weight * weight * self.0[row][column % COLUMNS];
            }
        }
        sum
    }
}

/// The first of the four samples about a place that is counted in cells, and their weights.
fn cubic(place: f64) -> (usize, [f64; 4]) {
    let first = (place - 1.5) as usize;
    let x = place - 1.5 - first as f64;
    let y = 1.0 - x;
    (
        first,
        [
            -0.5 * x * y * y,
            y + x * y * (1.0 - 1.5 * x),
            x + x * y * (1.0 - 1.5 * y),
            -0.5 * x * x * y,
        ],
    )
}

trait Sum {
    fn zero() -> Self;
    fn add(&mut self, terms: &Self, factor_of_order: impl Fn(usize) -> f64);
}

impl Sum for Orders {
    fn zero() -> Self {
        [[0.0; 2]; DEGREE + 1]
    }

    fn add(&mut self, terms: &Self, factor_of_order: impl Fn(usize) -> f64) {
        for (order, (sum, term)) in self.iter_mut().zip(terms).enumerate() {
            let factor = factor_of_order(order);
            *sum = [sum[0] + factor * term[0], sum[1] + factor * term[1]];
        }
    }
}

fn waves_at(longitude: f64) -> Orders {
    std::array::from_fn(|order| {
        let (sin, cos) = (order as f64 * longitude).sin_cos();
        [cos, sin]
    })
}

fn wave_integrals(west: f64, east: f64) -> Orders {
    let (middle, half) = (waves_at(0.5 * (west + east)), 0.5 * (east - west));
    std::array::from_fn(|order| {
        let width = if order == 0 {
            2.0 * half
        } else {
            2.0 * (order as f64 * half).sin() / order as f64
        };
        middle[order].map(|wave| wave * width)
    })
}

/// The associated Legendre functions by degree and order, normalised to a mean square of 1.
fn legendre(latitude: f64) -> [[f64; DEGREE + 1]; DEGREE + 1] {
    let (sin, cos) = latitude.sin_cos();
    let mut functions = [[0.0; DEGREE + 1]; DEGREE + 1];
    let mut sectoral = 1.0;
    for order in 0..=DEGREE {
        let m = order as f64;
        let (mut current, mut below) = (sectoral, 0.0);
        for degree in order..=DEGREE {
            functions[degree][order] = current;
            let step = |n: f64| ((n * n - m * m) / (4.0 * n * n - 1.0)).sqrt();
            let n = degree as f64;
            (current, below) = ((sin * current - step(n) * below) / step(n + 1.0), current);
        }
        sectoral *= cos * ((2.0 * m + 3.0) / if order == 0 { 1.0 } else { 2.0 * m + 2.0 }).sqrt();
    }
    functions
}
