//! The polynomial in time by which SGP4 shrinks an orbit, which the sgp4 crate keeps to itself.
//!
//! The symbols are those of Spacetrack Report 3. Lengths are in Earth radii, and times in minutes.

use std::f64::consts::TAU;

use sgp4::{Elements, KozaiElementsError, Orbit, WGS72};

/// The density falls as (r − s)⁻⁴, so a − s goes as the fifth root of 1 − 10·a·ξ·C₁·t.
/// The polynomial is the start of that root's series, which converges up to this a·ξ·C₁·t.
const MAX_SERIES_ARGUMENT: f64 = 0.1;

#[derive(Clone, Debug)]
pub(super) struct DragPolynomial {
    semi_major_axis: f64,
    /// C₁, D₂, D₃ and D₄.
    coefficients: [f64; 4],
    /// a·ξ·C₁.
    argument_per_min: f64,
}

/// The elements with Brouwer's mean motion, which SGP4 works with.
pub(super) fn mean_orbit(elements: &Elements) -> Result<Orbit, KozaiElementsError> {
    Orbit::from_kozai_elements(
        &WGS72,
        elements.inclination.to_radians(),
        elements.right_ascension.to_radians(),
        elements.eccentricity,
        elements.argument_of_perigee.to_radians(),
        elements.mean_anomaly.to_radians(),
        elements.mean_motion * TAU / 1440.0,
    )
}

impl DragPolynomial {
    pub fn new(orbit: &Orbit, b_star: f64) -> Self {
        let (n, e) = (orbit.mean_motion, orbit.eccentricity);
        let a = (WGS72.ke / n).powf(2.0 / 3.0);
        let perigee_height_km = (a * (1.0 - e) - 1.0) * WGS72.ae;
        let s_km = (perigee_height_km - 78.0).clamp(20.0, 78.0);
        let s = 1.0 + s_km / WGS72.ae;
        let xi = (a - s).recip();
        let eta = a * e * xi;
        let (eta2, psi2) = (eta * eta, (1.0 - eta * eta).abs());
        let density = ((120.0 - s_km) / WGS72.ae * xi).powi(4) / psi2.powf(3.5);
        let round = a * (1.0 + 1.5 * eta2 + e * eta * (4.0 + eta2));
        let oblate = 0.375 * WGS72.j2 * xi / psi2
            * (3.0 * orbit.inclination.cos().powi(2) - 1.0)
            * (8.0 + 3.0 * eta2 * (8.0 + eta2));
        let c1 = b_star * n * density * (round + oblate);
        let d2 = 4.0 * a * xi * c1 * c1;
        let d3 = d2 * xi * c1 * (17.0 * a + s) / 3.0;
        let d4 = d2 * a * (xi * c1).powi(2) * (221.0 * a + 31.0 * s) / 6.0;
        let is_linear = perigee_height_km < 220.0 || TAU / n >= 225.0;
        Self {
            semi_major_axis: a,
            coefficients: if is_linear {
                [c1, 0.0, 0.0, 0.0]
            } else {
                [c1, d2, d3, d4]
            },
            argument_per_min: a * xi * c1,
        }
    }

    /// What the polynomial adds to the semi-major axis.
    pub fn rise_km(&self, minutes: f64) -> f64 {
        let terms = self.coefficients.iter().rev();
        let loss = terms.fold(0.0, |sum, coefficient| (sum + coefficient) * minutes);
        self.semi_major_axis * WGS72.ae * loss * (loss - 2.0)
    }

    /// Whether the polynomial still stands for the drag that it was made from.
    pub fn converges(&self, minutes: f64) -> bool {
        (self.argument_per_min * minutes).abs() <= MAX_SERIES_ARGUMENT
    }

    /// Backward, or with a negative B*, it may lift an orbit without bound, and SGP4 reports nothing.
    pub fn has_doubled_height(&self, minutes: f64) -> bool {
        self.rise_km(minutes) > (self.semi_major_axis - 1.0).abs() * WGS72.ae
    }
}
