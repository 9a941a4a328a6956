//! The gradient of a series of fully normalised spherical harmonics.
//!
//! As in Pines (AIAA Journal 11, 1508, 1973), each harmonic is a polynomial A(n, m) in z/r, times
//! the m-th power of (x + iy)/r. Nothing is divided by the cosine of the latitude, so the poles
//! are ordinary points.

mod fixed;
mod spectrum;
mod varying;

pub(crate) use fixed::FixedSeries;
use orbitrace_dynamics::Error;
use orbitrace_dynamics::generic::Real;
pub(crate) use spectrum::Spectrum;
pub(crate) use varying::{Mixture, Terms, VaryingSeries};

/// At the poles A reaches 10^(0.21 n), which overflows not far above this degree.
const MAX_DEGREE: usize = 1200;

/// Refuses a degree or an order above that of the model `name`.
pub(crate) fn check_size(
    name: &str,
    [degree, order]: [usize; 2],
    [max_degree, max_order]: [usize; 2],
) -> Result<(), Error> {
    let (key, problem, most) = if degree > max_degree {
        let problem = format!("{name} has degree {max_degree}, and {degree} is asked for");
        ("degree", problem, max_degree.min(MAX_DEGREE))
    } else if degree > MAX_DEGREE {
        let problem = format!("degree {degree} is more than can be summed without overflow");
        ("degree", problem, MAX_DEGREE)
    } else if order > degree {
        let problem = format!("order {order} is above degree {degree}");
        ("order", problem, degree.min(max_order))
    } else if order > max_order {
        let problem = format!("{name} has order {max_order}, and {order} is asked for");
        ("order", problem, max_order)
    } else {
        return Ok(());
    };
    Err(Error::input(
        key,
        problem,
        format!("set {key} to {most} or less"),
    ))
}

/// A(m, m) / A(m − 1, m − 1), with A(0, 0) = 1.
fn diagonal_factor(order: usize) -> f64 {
    match order {
        0 => 1.0,
        1 => 3_f64.sqrt(),
        _ => (1.0 + 0.5 / order as f64).sqrt(),
    }
}

/// The factors of A(n + 1, m) = first · (z/r) · A(n, m) − second · A(n − 1, m).
fn column_factors(degree: usize, order: usize) -> [f64; 2] {
    let (n, m) = (degree as f64, order as f64);
    let shared = (2.0 * n + 3.0) / ((n + 1.0 + m) * (n + 1.0 - m));
    let second = shared * (n + m) * (n - m) / (2.0 * n - 1.0).abs();
    [(shared * (2.0 * n + 1.0)).sqrt(), second.sqrt()]
}

/// The product of two complex numbers.
#[inline(always)]
pub(crate) fn complex_product<T: Real>([a, b]: [T; 2], [c, d]: [T; 2]) -> [T; 2] {
    [a.times_plus(c, -(b * d)), a.times_plus(d, b * c)]
}
