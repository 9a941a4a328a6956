use std::f64::consts::PI;

use nalgebra::Vector3;

/// As many terms as DE440 has for the Moon, so that the fit loses nothing.
pub(crate) const MAX_TERMS: usize = 13;

/// A polynomial that stands for a slowly varying vector over a few days.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Fit {
    middle_s: f64,
    inverse_half_s: f64,
    coefficients: [[f64; 3]; MAX_TERMS],
}

impl Fit {
    /// Interpolates `function` at `terms` Chebyshev nodes between two elapsed times.
    pub(crate) fn new<E>(
        [first_s, last_s]: [f64; 2],
        terms: usize,
        mut function: impl FnMut(f64) -> Result<Vector3<f64>, E>,
    ) -> Result<Self, E> {
        let (middle_s, half_s) = (0.5 * (first_s + last_s), 0.5 * (last_s - first_s));
        let mut chebyshev = [Vector3::zeros(); MAX_TERMS];
        // Sums are taken about the first value, which keeps their rounding below the data's.
        let mut first = None;
        for node in 0..terms {
            let x = (PI * (node as f64 + 0.5) / terms as f64).cos();
            let value = function(middle_s + half_s * x)?;
            let value = (value - *first.get_or_insert(value)) * (2.0 / terms as f64);
            let (mut current, mut next) = (1.0, x);
            for coefficient in &mut chebyshev[..terms] {
                *coefficient += value * current;
                (current, next) = (next, 2.0 * x * next - current);
            }
        }
        chebyshev[0] = 0.5 * chebyshev[0] + first.unwrap_or_default();
        Ok(Self {
            middle_s,
            inverse_half_s: 1.0 / half_s,
            coefficients: to_powers(&chebyshev).map(Into::into),
        })
    }

    /// The polynomial's variable, from −1 to 1, is (elapsed time − `middle_s`) · `inverse_half_s`.
    #[inline]
    pub fn middle_s(&self) -> f64 {
        self.middle_s
    }

    /// See [`Fit::middle_s`].
    #[inline]
    pub fn inverse_half_s(&self) -> f64 {
        self.inverse_half_s
    }

    /// The coefficients of the powers of that variable, lowest first.
    #[inline]
    pub fn coefficients(&self) -> &[[f64; 3]] {
        &self.coefficients
    }

    pub(crate) fn rate(&self, elapsed_s: f64) -> Vector3<f64> {
        let x = (elapsed_s - self.middle_s) * self.inverse_half_s;
        let terms = self.coefficients.iter().enumerate().skip(1).rev();
        let horner = |sum: Vector3<f64>, (power, term): (usize, &[f64; 3])| {
            sum * x + Vector3::from(*term) * power as f64
        };
        terms.fold(Vector3::zeros(), horner) * self.inverse_half_s
    }

    pub(crate) fn value(&self, elapsed_s: f64) -> Vector3<f64> {
        let x = (elapsed_s - self.middle_s) * self.inverse_half_s;
        let horner = |sum: Vector3<f64>, term: &[f64; 3]| sum * x + Vector3::from(*term);
        self.coefficients.iter().rfold(Vector3::zeros(), horner)
    }
}

/// Powers are well conditioned here, because the coefficients fall much faster than 2⁻ⁿ.
fn to_powers(chebyshev: &[Vector3<f64>; MAX_TERMS]) -> [Vector3<f64>; MAX_TERMS] {
    let mut powers = [Vector3::zeros(); MAX_TERMS];
    let (mut current, mut next) = ([0.0; MAX_TERMS], [0.0; MAX_TERMS]);
    (current[0], next[1]) = (1.0, 1.0);
    for coefficient in chebyshev {
        for (power, weight) in powers.iter_mut().zip(current) {
            *power += coefficient * weight;
        }
        let after = std::array::from_fn(|power| match power {
            0 => -current[0],
            _ => 2.0 * next[power - 1] - current[power],
        });
        (current, next) = (next, after);
    }
    powers
}

/// The weights of the values at −1, 0, 1 and 2 in the cubic through them, at `x`.
pub(crate) fn cubic_weights(x: f64) -> [f64; 4] {
    let (inner, outer) = (x * (x - 1.0) / 6.0, (x + 1.0) * (x - 2.0) / 2.0);
    [
        inner * (2.0 - x),
        outer * (x - 1.0),
        -outer * x,
        inner * (x + 1.0),
    ]
}
