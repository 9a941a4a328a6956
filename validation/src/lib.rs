//! Runs the reference cases, and measures their distance from independent engines.
//!
//! The cases are built in. `tools/regenerate` remakes their references.

mod cases;
mod radiation;

use std::time::Instant;

use orbitrace::nalgebra::Vector3;
use orbitrace::{Difference, Integrator, Scenario, ScenarioError, Trajectory};
use rayon::prelude::*;

pub use cases::{CASES, Case, Reference};
pub use radiation::{Check, CheckTable, FluxReference, flux_references, run_checks};

/// Why a case could not be run. Each means a fault in this program.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum ValidationError {
    #[error(transparent)]
    Scenario(#[from] ScenarioError),
    #[error(transparent)]
    Run(#[from] orbitrace::Error),
    #[error("the reference row {0:?} cannot be read")]
    Reference(&'static str),
}

/// How a case compares with one reference, over its whole span.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Comparison {
    pub reference: &'static Reference,
    pub difference: Difference,
}

impl Comparison {
    /// Whether the position stays within the reference's tolerance.
    pub fn passed(&self) -> bool {
        self.difference.max_position_m <= self.reference.tolerance_m
    }
}

/// The result of running a case.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// One for each of the case's references.
    pub comparisons: Vec<Comparison>,
    /// The final distance from GMAT at its default accuracy, where that is published.
    pub gmat_default_m: Option<f64>,
    /// The wall time of the propagation.
    pub propagation_s: f64,
    /// The force evaluations of the propagation.
    pub force_evaluations: u64,
}

impl Case {
    /// The case's scenario.
    pub fn scenario(&self) -> Result<Scenario, ScenarioError> {
        Scenario::from_text(self.text, self.name)
    }

    /// Runs the case with an integrator, and compares it with each of its references.
    pub fn run(&self, integrator: &Integrator) -> Result<Outcome, ValidationError> {
        let mut scenario = self.scenario()?;
        scenario.propagator = scenario
            .propagator
            .to_builder()
            .integrator(integrator.clone())
            .build()?;
        let clock = Instant::now();
        let trajectory = scenario.propagate()?;
        let propagation_s = clock.elapsed().as_secs_f64();
        let compare = |reference| compare(&trajectory, reference);
        let distance_m =
            |position_km| 1e3 * (trajectory.last().position_km - Vector3::from(position_km)).norm();
        Ok(Outcome {
            comparisons: self
                .references
                .iter()
                .map(compare)
                .collect::<Result<_, _>>()?,
            gmat_default_m: self.gmat_default_km.map(distance_m),
            propagation_s,
            force_evaluations: trajectory.statistics().force_evaluations,
        })
    }
}

/// Runs every case in parallel, and gives the outcomes in the order of [`CASES`].
pub fn run_all(integrator: &Integrator) -> Result<Vec<Outcome>, ValidationError> {
    CASES.par_iter().map(|case| case.run(integrator)).collect()
}

/// The lines of a reference file below its headings.
fn rows(csv: &'static str) -> impl Iterator<Item = &'static str> {
    csv.lines().skip(1)
}

fn numbers(row: &str) -> Option<Vec<f64>> {
    row.split(',').map(|cell| cell.parse().ok()).collect()
}

fn compare(
    trajectory: &Trajectory,
    reference: &'static Reference,
) -> Result<Comparison, ValidationError> {
    let mut difference = Difference::default();
    for row in rows(reference.csv) {
        let Some(&[elapsed_s, x, y, z, vx, vy, vz]) = numbers(row).as_deref() else {
            return Err(ValidationError::Reference(row));
        };
        let state = trajectory.at_elapsed(elapsed_s)?;
        difference.include(&state, Vector3::new(x, y, z), Vector3::new(vx, vy, vz));
    }
    Ok(Comparison {
        reference,
        difference,
    })
}
