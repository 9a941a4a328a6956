use nalgebra::Vector3;

use crate::Body;

/// A body's pole and prime meridian in the IAU's form, each as its value at J2000 and its rate.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct RotationElements {
    /// The pole's right ascension, and its change in a century.
    pub right_ascension_deg: [f64; 2],
    /// The pole's declination, and its change in a century.
    pub declination_deg: [f64; 2],
    /// The prime meridian's angle from the equator's ascending node, and its change in a day.
    pub meridian_deg: [f64; 2],
}

impl RotationElements {
    /// Elements that change at a steady rate.
    pub fn new(
        right_ascension_deg: [f64; 2],
        declination_deg: [f64; 2],
        meridian_deg: [f64; 2],
    ) -> Self {
        Self {
            right_ascension_deg,
            declination_deg,
            meridian_deg,
        }
    }
}

/// The rotation elements of the Sun or a planet, from the IAU working group's 2015 report.
pub(crate) struct RotationModel {
    /// For the pole's right ascension and declination and for the prime meridian, in degrees.
    polynomials: [Vec<f64>; 3],
    amplitudes_deg: [Vec<f64>; 3],
    /// The polynomials of the periodic terms' angles, one after another.
    angles_deg: Vec<f64>,
    terms_per_angle: usize,
}

fn variable(naif_id: i32, name: &str) -> Vec<f64> {
    let key = format!("{naif_id}_{name} ");
    let values = orbitrace_data::ROTATION
        .lines()
        .filter_map(|line| line.strip_prefix(&key));
    values
        .flat_map(str::split_whitespace)
        .filter_map(|word| word.parse().ok())
        .collect()
}

fn polynomial(coefficients: &[f64], x: f64) -> f64 {
    coefficients.iter().rfold(0.0, |sum, term| sum * x + term)
}

impl RotationModel {
    pub fn linear(elements: &RotationElements) -> Self {
        let terms = [
            elements.right_ascension_deg,
            elements.declination_deg,
            elements.meridian_deg,
        ];
        Self {
            polynomials: terms.map(Vec::from),
            amplitudes_deg: Default::default(),
            angles_deg: Vec::new(),
            terms_per_angle: 1,
        }
    }

    pub fn of(body: Body) -> Self {
        let system = body.naif_id();
        let own = if body == Body::Sun {
            system
        } else {
            100 * system + 99
        };
        let degree = variable(system, "MAX_PHASE_DEGREE")
            .first()
            .copied()
            .unwrap_or(1.0);
        Self {
            polynomials: ["POLE_RA", "POLE_DEC", "PM"].map(|name| variable(own, name)),
            amplitudes_deg: ["NUT_PREC_RA", "NUT_PREC_DEC", "NUT_PREC_PM"]
                .map(|name| variable(own, name)),
            angles_deg: variable(system, "NUT_PREC_ANGLES"),
            terms_per_angle: degree as usize + 1,
        }
    }

    /// The Euler angles φ, θ and ψ of the body-fixed axes.
    pub fn angles_rad(&self, tdb_days: f64) -> Vector3<f64> {
        let centuries = tdb_days / 36_525.0;
        let element = |index: usize, time: f64, wave: fn(f64) -> f64| {
            let angles = self.angles_deg.chunks(self.terms_per_angle);
            let waves = angles.map(|terms| wave(polynomial(terms, centuries).to_radians()));
            let periodic: f64 = waves
                .zip(&self.amplitudes_deg[index])
                .map(|(wave, size)| wave * size)
                .sum();
            polynomial(&self.polynomials[index], time) + periodic
        };
        Vector3::new(
            90.0 + element(0, centuries, f64::sin),
            90.0 - element(1, centuries, f64::cos),
            element(2, tdb_days, f64::sin),
        )
        .map(f64::to_radians)
    }
}
