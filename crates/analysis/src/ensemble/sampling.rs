//! The start of each member, which follows from its index. Draws vary fastest, and objects slowest.

use nalgebra::{DMatrix, Matrix3, Matrix6, Vector6};
use orbitrace_dynamics::Orbit;
use orbitrace_environment::FrameAxes;
use orbitrace_estimation::Noise;
use orbitrace_scenario::ensemble::{Distribution, EnsembleSettings, Varied};

/// How one member starts.
pub(super) struct MemberInitialState {
    /// The object's name, or else the spacecraft's. It may be empty.
    pub name: String,
    /// Its id, likewise.
    pub id: String,
    /// In the inertial axes, or why there is none.
    pub orbit: Result<Orbit, String>,
    /// Those of [`SamplingPlan::parameter_names`].
    pub values: Vec<f64>,
}

#[derive(Debug)]
pub(super) struct SamplingPlan {
    pub settings: EnsembleSettings,
    /// A square root of the state's covariance, if the state is drawn.
    root: Option<Matrix6<f64>>,
}

impl SamplingPlan {
    pub fn new(settings: EnsembleSettings) -> Self {
        let root = settings.covariance.as_ref().map(square_root);
        Self { settings, root }
    }

    /// The parameters that differ among the members: listed, then swept, then drawn.
    pub fn parameter_names(&self) -> Vec<&str> {
        self.settings
            .varied
            .iter()
            .map(|it| it.name.as_str())
            .collect()
    }

    /// Whether all members start from the scenario's orbit, or are drawn about it.
    pub fn has_one_orbit(&self) -> bool {
        self.settings.objects.iter().all(|it| it.orbit.is_none())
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
        self.settings.varied.iter().map(value).collect()
    }

    /// The covariance of the initial state and the parameters, if the members differ by draws alone.
    pub fn covariance(&self) -> Option<DMatrix<f64>> {
        let [None, None, Some(_)] = self.settings.counts else {
            return None;
        };
        let mut matrix = self
            .settings
            .scenario
            .covariance()
            .cloned()
            .unwrap_or_default()
            .matrix(&self.parameter_names());
        for (index, varied) in self.settings.varied.iter().enumerate() {
            matrix[(6 + index, 6 + index)] = varied.distribution?.variance();
        }
        Some(matrix)
    }

    /// The start of the member with this index, which must be below their number.
    pub fn initial_state(&self, index: u64) -> MemberInitialState {
        let mut values: Vec<_> = self.settings.varied.iter().map(|it| it.value).collect();
        let mut rest = index / self.settings.counts[2].unwrap_or(1);
        let mut axes: Vec<_> = self.settings.varied.iter().zip(&mut values).collect();
        while let Some((varied, value)) = axes.pop() {
            if let Some(axis) = &varied.axis {
                *value = axis.value(rest % axis.count());
                rest /= axis.count();
            }
        }
        let object = self.settings.objects.get(rest as usize);
        for (place, value) in object.iter().flat_map(|it| &it.values) {
            values[*place] = *value;
        }

        let mut noise = Noise::stream(self.settings.seed, index);
        let mut orbit = object
            .and_then(|it| it.orbit.clone())
            .unwrap_or(Ok(self.settings.scenario.orbit));
        if let Some(root) = &self.root {
            let offset = root * Vector6::from_fn(|_, _| noise.gaussian());
            orbit = orbit.and_then(|orbit| self.displaced(orbit, &offset));
        }
        for (varied, value) in self.settings.varied.iter().zip(&mut values) {
            match varied.distribution {
                Some(Distribution::Normal { sigma }) => *value += sigma * noise.gaussian(),
                Some(Distribution::Uniform { from, to }) => {
                    *value = from + (to - from) * noise.uniform()
                }
                None => {}
            }
        }
        let own = |text: &Option<String>| text.clone().unwrap_or_default();
        MemberInitialState {
            name: object.map_or_else(|| own(&self.settings.scenario.name), |it| it.name.clone()),
            id: object.map_or_else(|| own(&self.settings.scenario.id), |it| it.id.clone()),
            orbit,
            values,
        }
    }

    fn displaced(&self, mut orbit: Orbit, offset: &Vector6<f64>) -> Result<Orbit, String> {
        let axes = match self.settings.covariance_turns {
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
