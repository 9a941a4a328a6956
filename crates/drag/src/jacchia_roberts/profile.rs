//! The density at a height for a given exospheric temperature, after Roberts (1971).
//!
//! The coefficients are those of the GTDS mathematical theory, as GMAT has them. Below 125 km
//! Roberts integrates by partial fractions; a quadrature of the same integrand needs no roots.

use std::f64::consts::LN_10;

const GRAVITY_M_S2: f64 = 9.806_65;
const GAS_CONSTANT_J_MOL_K: f64 = 8.314_32;
const AVOGADRO: f64 = 6.022_045e23;
const KG_M3_PER_G_CM3: f64 = 1e3;

pub(crate) const BASE_KM: f64 = 90.0;
const BASE_K: f64 = 183.0;
const BASE_G_CM3: f64 = 3.46e-9;
const MIXED_TOP_KM: f64 = 100.0;
const INFLECTION_KM: f64 = 125.0;
const RISE_KM: f64 = INFLECTION_KM - BASE_KM;
const HYDROGEN_BASE_KM: f64 = 500.0;
const HYDROGEN_G_MOL: f64 = 1.007_97;

/// In powers of the height: 35⁴ times the temperature's shape, from −1 at 90 km to 0 at 125 km.
const LOWER_SHAPE: [f64; 5] = [-89_284_375.0, 3_542_400.0, -52_687.5, 340.5, -0.8];
/// In powers of the height: the mean molar mass from 90 to 100 km.
const MIXED_G_MOL: [f64; 7] = [
    -435_093.363_387,
    28_275.564_639_1,
    -765.334_661_08,
    11.043_387_545,
    -0.089_587_909_95,
    0.000_387_375_86,
    -0.000_000_697_444,
];
/// In powers of the exospheric temperature: the density at 100 km over the sea-level molar mass.
const MIXED_TOP_MOL_CM3: [f64; 7] = [
    1.985_549e-11,
    -1.833_49e-15,
    1.711_735e-18,
    -1.021_474e-21,
    3.727_894e-25,
    -7.734_11e-29,
    7.026_942e-33,
];
/// In powers of the exospheric temperature: the length that shapes the profile above 125 km.
const UPPER_LENGTH_KM: [f64; 5] = [
    10_314.45,
    2.341_23,
    1.579_202e-3,
    -1.252_487e-6,
    2.462_708e-10,
];

struct Gas {
    molar_mass_g: f64,
    thermal_diffusion: f64,
    /// Its share of [`MIXED_TOP_MOL_CM3`].
    share: f64,
    /// In powers of the exospheric temperature: log₁₀ of its number in a cm³ at 125 km.
    log_count: [f64; 7],
}

const HELIUM: usize = 4;
/// N₂, O₂, O, Ar and He.
#[rustfmt::skip]
const GASES: [Gas; 5] = [
    Gas { molar_mass_g: 28.0134, thermal_diffusion: 0.0, share: 0.7811, log_count:
        [10.93155, 1.186783e-3, -1.677341e-6, 1.420228e-9, -7.139785e-13, 1.969715e-16, -2.296182e-20] },
    Gas { molar_mass_g: 31.9988, thermal_diffusion: 0.0, share: 0.161778, log_count:
        [9.924237, 1.600311e-3, -2.274761e-6, 1.938454e-9, -9.782183e-13, 2.69845e-16, -3.131808e-20] },
    Gas { molar_mass_g: 15.9994, thermal_diffusion: 0.0, share: 0.095544, log_count:
        [10.97083, 6.118742e-5, -1.165003e-7, 9.239354e-11, -3.490739e-14, 5.116298e-18, 0.0] },
    Gas { molar_mass_g: 39.948, thermal_diffusion: 0.0, share: 9.3432e-3, log_count:
        [8.049405, 2.382822e-3, -3.391366e-6, 2.909714e-9, -1.481702e-12, 4.1276e-16, -4.837461e-20] },
    Gas { molar_mass_g: 4.0026, thermal_diffusion: -0.38, share: 6.1471e-6, log_count:
        [7.646886, -4.383486e-4, 4.694319e-7, -2.894886e-10, 9.451989e-14, -1.270838e-17, 0.0] },
];

fn polynomial(coefficients: &[f64], x: f64) -> f64 {
    coefficients.iter().rfold(0.0, |sum, term| sum * x + term)
}

/// By five-point Gauss–Legendre quadrature.
fn integral(from: f64, to: f64, function: impl Fn(f64) -> f64) -> f64 {
    const NODES_AND_WEIGHTS: [[f64; 2]; 2] = [
        [0.538_469_310_105_683_1, 0.478_628_670_499_366_47],
        [0.906_179_845_938_664, 0.236_926_885_056_189_08],
    ];
    let (middle, half) = (0.5 * (from + to), 0.5 * (to - from));
    let pairs = NODES_AND_WEIGHTS.map(|[node, weight]| {
        weight * (function(middle - half * node) + function(middle + half * node))
    });
    half * (128.0 / 225.0 * function(middle) + pairs[0] + pairs[1])
}

/// The column of air under one exospheric temperature.
pub(super) struct Profile {
    exospheric_k: f64,
    inflection_k: f64,
    polar_radius_km: f64,
}

impl Profile {
    pub fn new(exospheric_k: f64, polar_radius_km: f64) -> Self {
        let inflection_k =
            371.6678 + 0.051_880_6 * exospheric_k - 294.3505 * (-0.002_162_22 * exospheric_k).exp();
        Self {
            exospheric_k,
            inflection_k,
            polar_radius_km,
        }
    }

    fn lower_k(&self, height_km: f64) -> f64 {
        let shape = polynomial(&LOWER_SHAPE, height_km) / RISE_KM.powi(4);
        self.inflection_k + (self.inflection_k - BASE_K) * shape
    }

    /// Gravity over the gas constant, in K/km for a molar mass of 1 g.
    fn weight(&self, height_km: f64) -> f64 {
        let ratio = self.polar_radius_km / (self.polar_radius_km + height_km);
        GRAVITY_M_S2 / GAS_CONSTANT_J_MOL_K * ratio * ratio
    }

    /// From 90 to 100 km, by the barometric equation.
    pub fn mixed_kg_m3(&self, height_km: f64) -> f64 {
        let mass_over_k = |km| polynomial(&MIXED_G_MOL, km) / self.lower_k(km);
        let scale_heights = integral(BASE_KM, height_km, |km| mass_over_k(km) * self.weight(km));
        let ratio = mass_over_k(height_km) / mass_over_k(BASE_KM) * (-scale_heights).exp();
        KG_M3_PER_G_CM3 * BASE_G_CM3 * ratio
    }

    /// From 100 to 125 km, where each gas settles on its own.
    pub fn lower_kg_m3(&self, height_km: f64) -> f64 {
        let cooling = self.lower_k(MIXED_TOP_KM) / self.lower_k(height_km);
        let scale_heights_per_g = integral(MIXED_TOP_KM, height_km, |km| {
            self.weight(km) / self.lower_k(km)
        });
        let sum_g_mol = GASES.iter().map(|gas| {
            gas.molar_mass_g
                * gas.share
                * cooling.powf(1.0 + gas.thermal_diffusion)
                * (-gas.molar_mass_g * scale_heights_per_g).exp()
        });
        KG_M3_PER_G_CM3 * polynomial(&MIXED_TOP_MOL_CM3, self.exospheric_k) * sum_g_mol.sum::<f64>()
    }

    /// Above 125 km. `helium_log` is log₁₀ of the seasonal factor on helium.
    pub fn upper_kg_m3(&self, height_km: f64, helium_log: f64, with_hydrogen: bool) -> f64 {
        let excess_k = self.exospheric_k - self.inflection_k;
        let length_km = polynomial(&UPPER_LENGTH_KM, self.exospheric_k);
        let steepness = (self.inflection_k - BASE_K) / excess_k * length_km / RISE_KM;
        // The temperature nears the exospheric one as exp(−approach). Keeping the exponent saves
        // the digits that their difference would lose at great heights.
        let state = |km: f64| {
            let approach = steepness * (km - INFLECTION_KM) / (self.polar_radius_km + km);
            let temperature_k = self.exospheric_k - excess_k * (-approach).exp();
            (approach, temperature_k.ln())
        };
        let gamma_per_g = self.weight(INFLECTION_KM) * (self.polar_radius_km + INFLECTION_KM)
            / (steepness * self.exospheric_k);
        let here = state(height_km);
        let gas_g_cm3 = |base: (f64, f64), log_count: f64, molar_mass_g: f64, diffusion: f64| {
            let gamma = gamma_per_g * molar_mass_g;
            let fall = (1.0 + diffusion + gamma) * (here.1 - base.1) + gamma * (here.0 - base.0);
            molar_mass_g / AVOGADRO * (LN_10 * log_count - fall).exp()
        };

        let inflection = (0.0, self.inflection_k.ln());
        let mut sum_g_cm3 = 0.0;
        for (index, gas) in GASES.iter().enumerate() {
            let season = if index == HELIUM { helium_log } else { 0.0 };
            let log_count = polynomial(&gas.log_count, self.exospheric_k) + season;
            sum_g_cm3 += gas_g_cm3(
                inflection,
                log_count,
                gas.molar_mass_g,
                gas.thermal_diffusion,
            );
        }
        if with_hydrogen {
            let base = state(HYDROGEN_BASE_KM);
            let log_count = polynomial(&[73.13, -39.4, 5.5], base.1 / LN_10);
            sum_g_cm3 += gas_g_cm3(base, log_count, HYDROGEN_G_MOL, 0.0);
        }
        KG_M3_PER_G_CM3 * sum_g_cm3
    }
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;

    /// GMAT stops at 100 km. Roberts's fit there checks the barometric equation below it.
    #[test]
    fn the_mixed_layer_arrives_at_the_published_density_at_100_km() {
        for exospheric_k in [600.0, 1000.0, 1800.0] {
            let profile = Profile::new(exospheric_k, 6356.766);
            assert_relative_eq!(
                profile.mixed_kg_m3(100.0),
                profile.lower_kg_m3(100.0),
                max_relative = 1e-4
            );
        }
    }
}
