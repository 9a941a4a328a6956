//! The members that an `[ensemble]` table describes, each of which follows from its index.

mod fingerprint;
mod keys;
mod objects;
mod read;

use std::path::Path;

pub use fingerprint::{Digest, Fingerprint};
pub(crate) use keys::Keys;
use keys::{Distribution, Varied};
use nalgebra::{DMatrix, Matrix3, Matrix6, Vector6};
use objects::Object;
use orbitrace_dynamics::Orbit;
use orbitrace_environment::FrameAxes;
use orbitrace_estimation::Noise;

use crate::{Additions, Scenario, ScenarioError, reader};

/// What a caller sets beside the scenario of an ensemble.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Overrides {
    /// In place of the key `seed`.
    pub seed: Option<u64>,
    /// In place of the key `members`.
    pub members: Option<u64>,
    /// Whether each member keeps its states at the `[output]` step.
    pub states: bool,
    /// Forces of the caller, whose parameters `[ensemble]` may name, and a way to stop every run.
    pub additions: Additions,
}

/// How one member starts.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Launch {
    /// The object's name, or else the spacecraft's. It may be empty.
    pub name: String,
    /// Its id, likewise.
    pub id: String,
    /// In the inertial axes, or why there is none.
    pub orbit: Result<Orbit, String>,
    /// Those of [`Design::parameter_names`].
    pub values: Vec<f64>,
}

/// Objects, times the points of a grid, times random draws, which vary fastest.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Design {
    /// Where it has no orbit of its own, it has that of one of the objects.
    pub scenario: Scenario,
    /// The seed of the draws.
    pub seed: u64,
    /// The numbers of objects, of grid points and of draws, each `None` if there is no such list.
    pub counts: [Option<u64>; 3],
    /// What tells it from other ensembles.
    pub fingerprint: Fingerprint,
    /// What the runs have to assume.
    pub warnings: Vec<String>,
    objects: Vec<Object>,
    varied: Vec<Varied>,
    /// A square root of the state's covariance, if the state is drawn.
    root: Option<Matrix6<f64>>,
    /// Whether that is in each orbit's radial, in-track and cross-track axes.
    root_turns: bool,
}

impl Design {
    /// Reads a scenario file.
    pub fn from_file(path: &Path, overrides: &Overrides) -> Result<Self, ScenarioError> {
        Self::from_text(&reader::read_file(path)?, path, overrides)
    }

    /// Reads a scenario as if from the file `path`.
    pub fn from_text(
        text: &str,
        path: &Path,
        overrides: &Overrides,
    ) -> Result<Self, ScenarioError> {
        reader::read_with(text, path, &overrides.additions, |root, folder| {
            Self::read((text, root), folder, overrides)
        })
    }

    /// The number of members.
    pub fn count(&self) -> u64 {
        self.counts
            .iter()
            .flatten()
            .fold(1, |all, count| all.saturating_mul(*count))
    }

    /// The parameters that differ among the members: listed, then swept, then drawn.
    pub fn parameter_names(&self) -> Vec<&str> {
        self.varied.iter().map(|it| it.name.as_str()).collect()
    }

    /// Whether all members start from the scenario's orbit, or are drawn about it.
    pub fn has_one_orbit(&self) -> bool {
        self.objects.iter().all(|it| it.orbit.is_none())
    }

    /// Whether the initial state differs among the members.
    pub fn varies_state(&self) -> bool {
        self.root.is_some() || !self.has_one_orbit()
    }

    /// The scenario's own values, and the middle of each uniform range.
    pub fn nominal_values(&self) -> Vec<f64> {
        let value = |it: &Varied| match it.distribution {
            Some(Distribution::Uniform { from, to }) => from + 0.5 * (to - from),
            _ => it.value,
        };
        self.varied.iter().map(value).collect()
    }

    /// The covariance of the initial state and the parameters, if the members differ by draws alone.
    pub fn covariance(&self) -> Option<DMatrix<f64>> {
        let [None, None, Some(_)] = self.counts else {
            return None;
        };
        let mut matrix = self
            .scenario
            .covariance()
            .cloned()
            .unwrap_or_default()
            .matrix(&self.parameter_names());
        for (index, varied) in self.varied.iter().enumerate() {
            matrix[(6 + index, 6 + index)] = varied.distribution?.variance();
        }
        Some(matrix)
    }

    /// The start of the member with this index, which must be below [`count`](Self::count).
    pub fn launch(&self, index: u64) -> Launch {
        let mut values: Vec<_> = self.varied.iter().map(|it| it.value).collect();
        let mut rest = index / self.counts[2].unwrap_or(1);
        let mut axes: Vec<_> = self.varied.iter().zip(&mut values).collect();
        while let Some((varied, value)) = axes.pop() {
            if let Some(axis) = &varied.axis {
                *value = axis.value(rest % axis.count());
                rest /= axis.count();
            }
        }
        let object = self.objects.get(rest as usize);
        for (place, value) in object.iter().flat_map(|it| &it.values) {
            values[*place] = *value;
        }

        let mut noise = Noise::stream(self.seed, index);
        let mut orbit = object
            .and_then(|it| it.orbit.clone())
            .unwrap_or(Ok(self.scenario.orbit));
        if let Some(root) = &self.root {
            let offset = root * Vector6::from_fn(|_, _| noise.gaussian());
            orbit = orbit.and_then(|orbit| self.displaced(orbit, &offset));
        }
        for (varied, value) in self.varied.iter().zip(&mut values) {
            match varied.distribution {
                Some(Distribution::Normal { sigma }) => *value += sigma * noise.gaussian(),
                Some(Distribution::Uniform { from, to }) => {
                    *value = from + (to - from) * noise.uniform()
                }
                None => {}
            }
        }
        let own = |text: &Option<String>| text.clone().unwrap_or_default();
        Launch {
            name: object.map_or_else(|| own(&self.scenario.name), |it| it.name.clone()),
            id: object.map_or_else(|| own(&self.scenario.id), |it| it.id.clone()),
            orbit,
            values,
        }
    }

    fn displaced(&self, mut orbit: Orbit, offset: &Vector6<f64>) -> Result<Orbit, String> {
        let axes = match self.root_turns {
            true => FrameAxes::radial_in_cross(orbit.position_km, orbit.velocity_km_s)
                .ok_or("motion along the radius has no in-track axis; give the covariance in inertial axes")?
                .matrix,
            false => Matrix3::identity(),
        };
        orbit.position_km += axes * offset.fixed_rows::<3>(0);
        orbit.velocity_km_s += axes * offset.fixed_rows::<3>(3);
        Ok(orbit)
    }
}

/// A matrix whose product with its transpose is `covariance`, which may be only semi-definite.
///
/// It is Cholesky's method with pivoting, on the correlations, since km and km/s differ in size.
fn square_root(covariance: &Matrix6<f64>) -> Matrix6<f64> {
    let sigmas = covariance.diagonal().map(f64::sqrt);
    let scale = Matrix6::from_diagonal(&sigmas.map(|it| if it > 0.0 { it.recip() } else { 0.0 }));
    let (mut rest, mut root) = (scale * covariance * scale, Matrix6::zeros());
    for column in 0..6 {
        let (pivot, variance) = rest.diagonal().argmax();
        // What is left below this is rounding.
        if variance < 16.0 * f64::EPSILON {
            break;
        }
        let direction = rest.column(pivot) / variance.sqrt();
        rest -= direction * direction.transpose();
        root.set_column(column, &direction.component_mul(&sigmas));
    }
    root
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_singular_covariance_has_a_root() {
        let one = Vector6::new(0.0, 2.0, -1.0, 1e-6, 0.0, 3e-6);
        let other = Vector6::new(0.0, 1.0, 5.0, -2e-6, 1e-7, 0.0);
        let covariance = one * one.transpose() + other * other.transpose();
        let root = square_root(&covariance);
        let error = root * root.transpose() - covariance;
        for (row, column) in (0..36).map(|it| (it / 6, it % 6)) {
            let size = (covariance[(row, row)] * covariance[(column, column)]).sqrt();
            assert!(error[(row, column)].abs() <= 1e-14 * size);
        }
    }
}
