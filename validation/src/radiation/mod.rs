//! Single values of the radiation models, against worked tables and independent engines.

mod albedo;
mod forces;
mod magnitude;
mod temperature;

use orbitrace::prelude::*;
use rayon::prelude::*;

pub use forces::{FluxReference, flux_references};

use crate::ValidationError;

/// One value beside what it should be.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Check {
    /// What the value is.
    pub name: String,
    /// What orbitrace gives.
    pub found: f64,
    /// The reference, as it is printed at its source.
    pub expected: &'static str,
    /// The largest difference that passes.
    pub tolerance: f64,
}

impl Check {
    /// Within half a unit of the last printed digit.
    fn printed(name: impl Into<String>, found: f64, expected: &'static str) -> Self {
        let decimals = expected
            .split_once('.')
            .map_or(0, |(_, decimals)| decimals.len());
        let tolerance = 0.5 * 0.1_f64.powi(decimals as i32);
        Self {
            name: name.into(),
            found,
            expected,
            tolerance,
        }
    }

    /// A relative error that should be zero.
    fn error(name: &str, errors: impl IntoIterator<Item = f64>, tolerance: f64) -> Self {
        let found = errors
            .into_iter()
            .map(f64::abs)
            .max_by(f64::total_cmp)
            .unwrap_or(f64::NAN);
        Self {
            name: name.into(),
            found,
            expected: "0",
            tolerance,
        }
    }

    /// The reference as a number.
    pub fn expected_value(&self) -> f64 {
        self.expected.parse().unwrap_or(f64::NAN)
    }

    /// Whether the value is within the tolerance.
    pub fn passed(&self) -> bool {
        (self.found - self.expected_value()).abs() <= self.tolerance
    }
}

/// A titled list of checks.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct CheckTable {
    pub title: &'static str,
    pub checks: Vec<Check>,
}

type Checks = Result<Vec<Check>, ValidationError>;

/// Computes every table.
pub fn run_checks() -> Result<Vec<CheckTable>, ValidationError> {
    let tables = [
        (
            "Largest relative error against independent engines",
            forces::checks as fn() -> Checks,
        ),
        ("Albedo at noon, W/m²", albedo::checks),
        (
            "A black sphere with the Sun in its orbit's plane",
            temperature::checks,
        ),
        ("Visual magnitude of Chang'e-1", magnitude::checks),
    ];
    tables
        .par_iter()
        .map(|(title, checks)| {
            Ok(CheckTable {
                title,
                checks: checks()?,
            })
        })
        .collect()
}

/// Evaluates a model at one state, for a spacecraft of 1 kg with a Cr of 1 and no area of its own.
fn evaluate_at<T>(
    environment: Environment,
    orbit: &Orbit,
    model: impl FnOnce(&Context<'_>) -> Result<T, ForceError>,
) -> Result<T, orbitrace::Error> {
    let spacecraft = Spacecraft::new(1.0).with_srp(0.0, 1.0);
    let propagator = Propagator::builder(environment).build()?;
    let mut run = propagator.start(orbit, &spacecraft, Duration::ZERO)?;
    run.evaluate(&run.state(), model)
}

/// Parallel sunlight along −x that is the same everywhere, as the worked tables take it.
fn with_distant_sun(constants: orbitrace::Constants) -> Environment {
    const DISTANCE_KM: f64 = 1e14;
    Environment::embedded()
        .with_constants(constants.with_au_km(DISTANCE_KM))
        .with_fixed_sun([DISTANCE_KM, 0.0, 0.0])
}

fn any_epoch() -> Epoch {
    Epoch::from_gregorian_tai_at_midnight(2000, 1, 1)
}
