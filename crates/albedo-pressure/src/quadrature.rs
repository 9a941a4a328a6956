use std::f64::consts::{PI, TAU};

/// The nodes and weights of Gauss–Legendre quadrature from 0 to 1, ascending.
pub(crate) fn gauss_legendre(count: usize) -> Vec<(f64, f64)> {
    let node = |index: usize| {
        let mut x = -(PI * (index as f64 + 0.75) / (count as f64 + 0.5)).cos();
        let mut slope = 0.0;
        for _ in 0..6 {
            let (mut value, mut below) = (x, 1.0);
            for degree in (2..=count).map(|degree| degree as f64) {
                (value, below) = (
                    ((2.0 * degree - 1.0) * x * value - (degree - 1.0) * below) / degree,
                    value,
                );
            }
            slope = count as f64 * (x * value - below) / (x * x - 1.0);
            x -= value / slope;
        }
        (0.5 + 0.5 * x, 1.0 / ((1.0 - x * x) * slope * slope))
    };
    (0..count).map(node).collect()
}

/// The rings and azimuths at which the visible cap is sampled.
#[derive(Clone, Debug)]
pub(crate) struct Quadrature {
    pub rings: Vec<(f64, f64)>,
    /// The sine, cosine and weight of even azimuths on one half of a whole ring.
    pub around: Vec<[f64; 3]>,
    /// The nodes and weights on one half of a ring's lit arc, as shares of that half.
    pub across: Vec<(f64, f64)>,
}

impl Quadrature {
    /// Every azimuth stands for two rays, one on each side of the Sun's plane.
    pub fn new(rings: usize, around: usize, across: usize) -> Self {
        let azimuth = |index: usize| {
            let (sin, cos) = (PI * (index as f64 + 0.5) / around as f64).sin_cos();
            [sin, cos, 0.5 * TAU / around as f64]
        };
        let upper_half = gauss_legendre(2 * across).split_off(across);
        Self {
            rings: gauss_legendre(rings),
            around: (0..around).map(azimuth).collect(),
            across: upper_half
                .into_iter()
                .map(|(node, weight)| (2.0 * node - 1.0, 2.0 * weight))
                .collect(),
        }
    }
}
