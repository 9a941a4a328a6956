//! Mean elements by Brouwer (1959), in the variables of Lyddane (1963), with GMAT's constants.

use nalgebra::{Complex, Vector6};
use orbitrace_environment::Body;

use super::anomaly::{anomalies_deg, true_anomaly_deg};
use super::{Globe, Motion, positive_deg, signed_deg};
use crate::error::{Checked, refuse};

const RADIUS_KM: f64 = 6378.1363;
const J2: f64 = 1.082_626_925_638_815e-3;
const J3: f64 = -2.532_307_818_191_774e-6;
const J4: f64 = -1.620_429_99e-6;
const J5: f64 = -2.270_711_043_920_343e-7;
/// Above this inclination GMAT works on the orbit's mirror image, which is far from the singularity.
const MIRRORED_DEG: f64 = 175.0;
/// The share of the position that GMAT leaves when it solves for mean elements.
const TOLERANCE: f64 = 1e-8;
const MAX_ITERATIONS: usize = 75;

/// The semi-major axis in km, the eccentricity, and INC, RAAN, AOP and the mean anomaly in degrees.
type MeanSet = [f64; 6];

/// The periodic terms that the mean elements are free of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Terms {
    Short,
    ShortAndLong,
}

/// What the terms share. `gamma` is Brouwer's γ₂′.
#[derive(Clone, Copy)]
struct Shape {
    ecc: f64,
    eta: f64,
    sin_inc: f64,
    cos_inc: f64,
    radius_over_latus: f64,
    gamma: f64,
    aop_rad: f64,
}

impl Shape {
    /// δa/a, δe, e δM, δi, sin i δΩ and δ(M + ω + Ω), which are regular in a round or flat orbit.
    fn short_period(self, true_rad: f64, centre_rad: f64) -> Vector6<f64> {
        let (ecc, eta, gamma, cos) = (self.ecc, self.eta, self.gamma, self.cos_inc);
        let (tilt, zonal) = (self.sin_inc.powi(2), 3.0 * cos * cos - 1.0);
        let [once, twice, thrice] =
            [1.0, 2.0, 3.0].map(|it| Complex::cis(2.0 * self.aop_rad + it * true_rad));
        let (sin_true, cos_true) = true_rad.sin_cos();
        let nearness = 1.0 + ecc * cos_true;
        let cubic = cos_true * (3.0 + ecc * cos_true * (2.0 + nearness));
        let radial = zonal * (cubic + ecc * (eta + 1.0 / (1.0 + eta)));
        let wave = 3.0 * twice + ecc * (3.0 * once + thrice);
        let centre = 6.0 * (centre_rad + ecc * sin_true);
        let reach = nearness * (nearness + 1.0) / (eta * eta);
        let swing = 2.0 * zonal * (1.0 + reach) * sin_true
            + 3.0 * tilt * ((1.0 - reach) * once.im + (reach + 1.0 / 3.0) * thrice.im);
        let node = -0.5 * cos * (centre - wave.im);
        let latitude = (5.0 * cos * cos - 1.0) * centre + (3.0 - 5.0 * cos * cos) * wave.im;
        gamma
            * Vector6::new(
                (ecc * radial + 3.0 * tilt * nearness.powi(3) * twice.re) / (eta * eta),
                0.5 * (radial + 3.0 * tilt * (cubic + ecc) * twice.re)
                    - 0.5 * eta * eta * tilt * (3.0 * once.re + thrice.re),
                -0.25 * eta.powi(3) * swing,
                0.5 * cos * self.sin_inc * wave.re,
                self.sin_inc * node,
                node + 0.25 * (latitude + eta * eta * ecc * swing / (1.0 + eta)),
            )
    }

    /// The same changes, from the terms that go round once, twice and three times with the perigee.
    fn long_period(self) -> Checked<Vector6<f64>> {
        let (ecc, eta, gamma) = (self.ecc, self.eta, self.gamma);
        let (sin, cos, ecc2, eta2) = (self.sin_inc, self.cos_inc, ecc * ecc, eta * eta);
        let (cos2, half_tan) = (cos * cos, sin / (1.0 + cos));
        let resonance = cos2 / (1.0 - 5.0 * cos2);
        // GMAT's own test, beyond which its elements mean nothing.
        if 25.0 * resonance.powi(2) * cos * gamma * ecc2 >= 1e-3 {
            refuse!(
                "long-period mean elements do not exist at the critical inclination; use the BrouwerShort ones"
            );
        }
        let over_gamma = |zonal: f64, degree| zonal * self.radius_over_latus.powi(degree) / gamma;
        let (third, fifth) = (-0.25 * over_gamma(J3, 3), -over_gamma(J5, 5));
        let (second, fourth) = (gamma / 8.0, -5.0 / 32.0 * over_gamma(J4, 4));
        // Each harmonic has a function of the inclination, and the node has its slope.
        let lean = |plain: f64, resonant: f64| 1.0 - cos2 * (plain + resonant * resonance);
        let slope =
            |plain: f64, resonant: f64| plain + resonant * resonance * (2.0 + 5.0 * resonance);
        let harmonic = |order: f64, [shape, anomaly, node, longitude]: [f64; 4]| {
            let turn = Complex::cis(order * self.aop_rad);
            let (even, odd) = match order == 2.0 {
                true => (turn.re, turn.im),
                false => (turn.im, turn.re),
            };
            // The polar momentum is kept, which ties the inclination to the eccentricity.
            let [ecc_rad, inc_rad] = [eta2 * sin, -ecc * cos].map(|it| it * shape * even);
            Vector6::new(
                0.0,
                ecc_rad,
                anomaly * odd,
                inc_rad,
                node * odd,
                longitude * odd,
            )
        };

        let odd = 5.0 / 64.0 * fifth * lean(9.0, 24.0);
        let size = third + odd * (4.0 + 3.0 * ecc2);
        let drift = 15.0 / 32.0 * fifth * (4.0 + 3.0 * ecc2) * slope(3.0, 8.0);
        let along = (third * (2.0 + eta - ecc2) + (size - third) * eta2) / (1.0 + eta)
            + odd * (26.0 + 9.0 * ecc2 - 6.0 * eta * eta2)
            + drift * cos * (1.0 - cos);
        let once = [
            size,
            -eta * eta2 * sin * (third + odd * (4.0 + 9.0 * ecc2)),
            ecc * cos * (size + drift * sin * sin),
            ecc * (sin * along + size * cos * half_tan),
        ];

        let even = second * lean(11.0, 40.0) - fourth * lean(3.0, 8.0);
        let drift = ecc2 * (fourth * slope(3.0, 8.0) - second * slope(11.0, 40.0));
        let size =
            (second * (1.0 - 15.0 * cos2) - fourth * (1.0 - 7.0 * cos2)) / (1.0 - 5.0 * cos2);
        let twice = [
            ecc * sin * size,
            ecc * eta * eta2 * even,
            sin * cos * drift,
            even * (eta * eta2 - 1.0 - 0.5 * ecc2) + drift * cos * (1.0 - cos),
        ];

        let size = 35.0 / 1152.0 * fifth * ecc * lean(5.0, 16.0);
        let drift = 35.0 / 576.0 * fifth * ecc * ecc2 * cos * slope(5.0, 16.0);
        let along = 2.0 * ecc2 + 3.0 * (1.0 - eta * eta2);
        let thrice = [
            -3.0 * ecc * size,
            3.0 * ecc * size * eta * eta2 * sin,
            -drift * sin * sin - size * ecc2 * cos,
            drift * sin * (cos - 1.0) - size * (ecc2 * cos * half_tan + along * sin),
        ];
        Ok(harmonic(1.0, once) + harmonic(2.0, twice) + harmonic(3.0, thrice))
    }
}

fn mirror([sma_km, ecc, inc_deg, raan_deg, aop_deg, mean_deg]: MeanSet) -> MeanSet {
    [sma_km, ecc, 180.0 - inc_deg, -raan_deg, aop_deg, mean_deg]
}

/// Applies a conversion, through the mirror if the orbit needs it.
fn upright(set: MeanSet, convert: impl Fn(MeanSet) -> Checked<MeanSet>) -> Checked<MeanSet> {
    match set[2] > MIRRORED_DEG {
        true => convert(mirror(set)).map(mirror),
        false => convert(set),
    }
}

/// Elements that can be subtracted in a round or flat orbit.
fn regular([sma_km, ecc, inc_deg, raan_deg, aop_deg, mean_deg]: MeanSet) -> Vector6<f64> {
    let apse = Complex::from_polar(ecc, (raan_deg + aop_deg).to_radians());
    let node = Complex::from_polar((0.5 * inc_deg).to_radians().sin(), raan_deg.to_radians());
    let longitude_deg = raan_deg + aop_deg + mean_deg;
    Vector6::new(sma_km, apse.re, apse.im, node.re, node.im, longitude_deg)
}

fn classical(regular: Vector6<f64>) -> MeanSet {
    let [(ecc, apse_rad), (tilt, raan_rad)] =
        [1, 3].map(|it| Complex::new(regular[it], regular[it + 1]).to_polar());
    let [apse_deg, raan_deg] = [apse_rad, raan_rad].map(f64::to_degrees);
    let (inc_deg, mean_deg) = (2.0 * tilt.asin().to_degrees(), regular[5] - apse_deg);
    [
        regular[0],
        ecc,
        inc_deg,
        raan_deg,
        apse_deg - raan_deg,
        mean_deg,
    ]
}

fn motion_of(mut set: MeanSet, globe: Globe<'_>) -> Checked<Motion> {
    set[5] = true_anomaly_deg(set[1], set[5])?;
    globe.motion(set)
}

fn require_earth(globe: Globe<'_>) -> Checked<()> {
    if globe.body != Body::Earth {
        refuse!("only the Earth has Brouwer elements; use osculating ones");
    }
    Ok(())
}

impl Terms {
    fn osculating(self, mean: MeanSet) -> Checked<MeanSet> {
        let [sma_km, ecc, inc_deg, raan_deg, aop_deg, mean_deg] = mean;
        if !(0.0..=0.99).contains(&ecc) || sma_km * (1.0 - ecc) < 3000.0 || inc_deg < 0.0 {
            refuse!(
                "this orbit has no Brouwer elements; give an ECC of 0 to 0.99, an INC of 0 to 180 and a perigee above 3000 km"
            );
        }
        let radius_over_latus = RADIUS_KM / (sma_km * (1.0 - ecc * ecc));
        let shape = Shape {
            ecc,
            eta: (1.0 - ecc * ecc).sqrt(),
            sin_inc: inc_deg.to_radians().sin(),
            cos_inc: inc_deg.to_radians().cos(),
            radius_over_latus,
            gamma: 0.5 * J2 * radius_over_latus.powi(2),
            aop_rad: aop_deg.to_radians(),
        };
        let true_deg = true_anomaly_deg(ecc, mean_deg)?;
        let centre_rad = signed_deg(true_deg - mean_deg).to_radians();
        let mut change = shape.short_period(true_deg.to_radians(), centre_rad);
        if self == Self::ShortAndLong {
            change += shape.long_period()?;
        }
        let (sin_half, cos_half) = (0.5 * inc_deg).to_radians().sin_cos();
        let longitude_deg = raan_deg + aop_deg + mean_deg + change[5].to_degrees();
        let apse = Complex::new(ecc + change[1], -change[2])
            * Complex::cis((longitude_deg - mean_deg).to_radians());
        let node = Complex::new(
            sin_half + 0.5 * cos_half * change[3],
            0.5 * change[4] / cos_half,
        ) * Complex::cis(raan_deg.to_radians());
        let sma_km = sma_km * (1.0 + change[0]);
        Ok(classical(
            [sma_km, apse.re, apse.im, node.re, node.im, longitude_deg].into(),
        ))
    }

    fn mean(self, osculating: MeanSet, globe: Globe<'_>) -> Checked<MeanSet> {
        let (goal, mut mean) = (regular(osculating), osculating);
        let goal_km = motion_of(osculating, globe)?.value;
        for _ in 0..MAX_ITERATIONS {
            let reached = self.osculating(mean)?;
            let is_near =
                (motion_of(reached, globe)?.value - goal_km).norm() <= TOLERANCE * goal_km.norm();
            // GMAT makes one more correction only to the short-period set.
            if is_near && self == Self::ShortAndLong {
                return Ok(mean);
            }
            let mut miss = goal - regular(reached);
            miss[5] = signed_deg(miss[5]);
            mean = classical(regular(mean) + miss);
            if is_near {
                return Ok(mean);
            }
        }
        refuse!("no Brouwer elements were found for this orbit; use osculating ones")
    }

    pub fn motion(self, mean: MeanSet, globe: Globe<'_>) -> Checked<Motion> {
        require_earth(globe)?;
        motion_of(upright(mean, |it| self.osculating(it))?, globe)
    }

    /// `keplerian` ends in the true anomaly.
    pub fn elements(self, mut keplerian: [f64; 6], globe: Globe<'_>) -> Checked<MeanSet> {
        require_earth(globe)?;
        keplerian[5] = anomalies_deg(keplerian[1], keplerian[5])[1];
        let mut mean = upright(keplerian, |it| self.mean(it, globe))?;
        mean[3..].iter_mut().for_each(|it| *it = positive_deg(*it));
        Ok(mean)
    }
}
