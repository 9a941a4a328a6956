use fearless_simd::Simd;

use super::{LANES, Lanes, Real, Triple, Wide};

/// A linear map from lanes to lanes.
#[derive(Clone, Debug)]
pub(crate) struct Matrix {
    columns: [Lanes; LANES],
}

impl Matrix {
    pub fn from_fn(entry: impl Fn(usize, usize) -> f64) -> Self {
        let columns = std::array::from_fn(|column| Lanes::from_fn(|row| entry(row, column)));
        Self { columns }
    }

    /// The map from values at `nodes` to the coefficients of the polynomial through them.
    ///
    /// `factor` writes "variable − node" in the two linear polynomials whose products are the
    /// basis: 1 and x for powers, or 1 − u and u for Bernstein's form without its binomials.
    pub fn interpolation(nodes: &[f64; LANES], factor: impl Fn(f64) -> [f64; 2]) -> Self {
        let columns = std::array::from_fn(|column| {
            let mut product = Lanes::from_fn(|power| f64::from(power == 0));
            for other in (0..LANES).filter(|other| *other != column) {
                let [low, high] = factor(nodes[other]);
                product = Lanes::from_fn(|power| {
                    let raised = power.checked_sub(1).map_or(0.0, |below| product.0[below]);
                    (low * product.0[power] + high * raised) / (nodes[column] - nodes[other])
                });
            }
            product
        });
        Self { columns }
    }

    /// The map from values at `nodes` in 0 to 1 to the coefficients of the powers of 2u − 1.
    pub fn to_powers(nodes: &[f64; LANES]) -> Self {
        Self::interpolation(nodes, |node| [0.5 - node, 0.5])
    }

    pub fn entry(&self, row: usize, column: usize) -> f64 {
        self.columns[column].0[row]
    }

    #[inline(always)]
    pub fn apply<S: Simd>(&self, vector: Wide<S>) -> Wide<S> {
        let (simd, elements) = (vector.simd(), vector.store().0);
        // Two sums, so that each waits on four products rather than eight.
        let mut even = Wide::load(simd, &self.columns[0]) * elements[0];
        let mut odd = Wide::load(simd, &self.columns[1]) * elements[1];
        for pair in 1..LANES / 2 {
            even = Wide::load(simd, &self.columns[2 * pair])
                .times_plus(Wide::splat(simd, elements[2 * pair]), even);
            odd = Wide::load(simd, &self.columns[2 * pair + 1])
                .times_plus(Wide::splat(simd, elements[2 * pair + 1]), odd);
        }
        even + odd
    }

    #[inline(always)]
    pub fn apply_to_each<S: Simd>(&self, vector: Triple<Wide<S>>) -> Triple<Wide<S>> {
        Triple::new(
            self.apply(vector.x),
            self.apply(vector.y),
            self.apply(vector.z),
        )
    }
}
