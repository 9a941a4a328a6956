//! Integrates a body's temperature along a trajectory.
//!
//! A foil settles in a second and a satellite in hours, so the method is implicit: Radau IIA of
//! order 5. Each step is checked against two halves, and steps end on the shadow's edges.

use std::collections::VecDeque;

use nalgebra::{Matrix3, Vector3};
use orbitrace_dynamics::{Error, Interpolator, Trajectory};

use crate::thermal::MAX_TEMPERATURE_K;
use crate::{Radiation, ThermalSphere};

/// The bound on the difference between a step and its two halves, which are 30 times better.
const TOLERANCE_K: f64 = 1e-5;
/// The light is read this much early, so that a step to a sharp edge does not see past it.
const EARLY_S: f64 = 1e-4;
const MIN_STEP_S: f64 = 1e-6;

const ROOT_6: f64 = 2.449_489_742_783_178;
const NODES: [f64; 3] = [(4.0 - ROOT_6) / 10.0, (4.0 + ROOT_6) / 10.0, 1.0];
/// Hairer and Wanner, *Solving Ordinary Differential Equations II*. The last row is the weights.
#[rustfmt::skip]
const RADAU: Matrix3<f64> = Matrix3::new(
    (88.0 - 7.0 * ROOT_6) / 360.0, (296.0 - 169.0 * ROOT_6) / 1800.0, (-2.0 + 3.0 * ROOT_6) / 225.0,
    (296.0 + 169.0 * ROOT_6) / 1800.0, (88.0 + 7.0 * ROOT_6) / 360.0, (-2.0 - 3.0 * ROOT_6) / 225.0,
    (16.0 - ROOT_6) / 36.0, (16.0 + ROOT_6) / 36.0, 1.0 / 9.0,
);

/// The least, mean and greatest temperature over a span.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct TemperatureRange {
    pub min_k: f64,
    pub mean_k: f64,
    pub max_k: f64,
}

/// A body's temperature, followed forward from the epoch of a run.
#[derive(Clone, Debug)]
pub struct Thermometer {
    body: ThermalSphere,
    radiation: Radiation,
    elapsed_s: f64,
    temperature_k: f64,
    range: TemperatureRange,
    step_s: f64,
    /// The shadow's edges ahead, as far as they have been sought.
    edges_s: VecDeque<f64>,
    sought_s: f64,
}

impl Thermometer {
    /// A body that is at `initial_k` at the epoch.
    pub fn new(body: ThermalSphere, radiation: Radiation, initial_k: f64) -> Result<Self, Error> {
        body.check()?;
        let wanted = "a temperature from 0 to 10000, in kelvin";
        Error::require_in("initial_k", initial_k, 0.0..=MAX_TEMPERATURE_K, wanted)?;
        Ok(Self {
            body,
            radiation,
            elapsed_s: 0.0,
            temperature_k: initial_k,
            range: TemperatureRange {
                min_k: initial_k,
                mean_k: initial_k,
                max_k: initial_k,
            },
            step_s: 10.0,
            edges_s: VecDeque::new(),
            sought_s: 0.0,
        })
    }

    /// The temperatures so far.
    pub fn range(&self) -> TemperatureRange {
        self.range
    }

    /// Goes on to a later time, and gives the temperature there.
    ///
    /// `trajectory` must reach from the time of the last call to this one. It may be a run's last step.
    pub fn advance(&mut self, trajectory: &Trajectory, elapsed_s: f64) -> Result<f64, Error> {
        if elapsed_s < self.elapsed_s || elapsed_s.is_nan() {
            let problem =
                "a temperature cannot be followed back in time, since cooling erases its past";
            return Err(Error::input(
                "duration",
                problem,
                "start at the earlier date, and run forward",
            ));
        }
        if elapsed_s > self.sought_s {
            let edges = trajectory.find(
                &self
                    .radiation
                    .sunlight
                    .shadow
                    .events(trajectory.first().center),
            )?;
            self.edges_s = edges.iter().map(|edge| edge.state.elapsed_s).collect();
            self.sought_s = trajectory.last().elapsed_s;
        }
        let path = &mut trajectory.interpolator();
        while self.elapsed_s < elapsed_s {
            while self
                .edges_s
                .pop_front_if(|edge_s| *edge_s <= self.elapsed_s)
                .is_some()
            {}
            let limit_s = self
                .edges_s
                .front()
                .map_or(elapsed_s, |edge_s| edge_s.min(elapsed_s));
            self.step(path, limit_s)?;
        }
        Ok(self.temperature_k)
    }

    fn step(&mut self, path: &mut Interpolator<'_>, limit_s: f64) -> Result<(), Error> {
        let (start_s, start_k) = (self.elapsed_s, self.temperature_k);
        let end_s = limit_s.min(start_s + self.step_s);
        let (length_s, middle_s) = (end_s - start_s, 0.5 * (start_s + end_s));
        let whole = self.stages_k(path, [start_s, end_s], start_k)?;
        let first = self.stages_k(path, [start_s, middle_s], start_k)?;
        let second = self.stages_k(path, [middle_s, end_s], first.z)?;

        let error = (second.z - whole.z).abs() / TOLERANCE_K;
        let factor = if error.is_nan() {
            0.2
        } else {
            (0.9 * error.powf(-1.0 / 6.0)).clamp(0.2, 4.0)
        };
        if error <= 1.0 {
            self.record(start_k, first, middle_s);
            self.record(first.z, second, end_s);
            // A step that a row or an edge cut short says nothing against a longer one.
            self.step_s = (length_s * factor).max(if end_s == limit_s { self.step_s } else { 0.0 });
            return Ok(());
        }
        self.step_s = length_s * factor;
        if self.step_s < MIN_STEP_S {
            let problem = "the temperature changes too fast to follow";
            return Err(Error::input(
                "specific_heat_j_kg_k",
                problem,
                "check the mass, the diameter and the specific heat",
            ));
        }
        Ok(())
    }

    /// The temperatures at the three stages of one step, the last of which is its end.
    fn stages_k(
        &self,
        path: &mut Interpolator<'_>,
        [start_s, end_s]: [f64; 2],
        start_k: f64,
    ) -> Result<Vector3<f64>, Error> {
        let (mut heat_w, mut kelvin_per_w) = (Vector3::zeros(), Vector3::zeros());
        for (stage, node) in NODES.into_iter().enumerate() {
            let elapsed_s = (start_s + node * (end_s - start_s) - EARLY_S).max(start_s);
            let (light, mass_kg) =
                path.evaluate(elapsed_s, |it| Ok((self.radiation.at(it)?, it.mass_kg())))?;
            heat_w[stage] = self.body.heating(&light).total_w();
            kelvin_per_w[stage] = (end_s - start_s) / (mass_kg * self.body.specific_heat_j_kg_k);
        }
        let response = RADAU * Matrix3::from_diagonal(&kelvin_per_w);
        let radiating = self.body.radiating_w_k4();
        let mut stages_k = Vector3::repeat(start_k);
        for _ in 0..50 {
            let net_w = heat_w - stages_k.map(|kelvin| radiating * kelvin.powi(4));
            let residual_k = stages_k.add_scalar(-start_k) - response * net_w;
            let cooling_w_k = stages_k.map(|kelvin| 4.0 * radiating * kelvin.powi(3));
            let slope = Matrix3::identity() + response * Matrix3::from_diagonal(&cooling_w_k);
            let Some(change_k) = slope.lu().solve(&residual_k) else {
                break;
            };
            stages_k -= change_k;
            if change_k.norm() < 1e-4 * TOLERANCE_K {
                return Ok(stages_k);
            }
        }
        Ok(Vector3::repeat(f64::NAN))
    }

    fn record(&mut self, start_k: f64, stages_k: Vector3<f64>, end_s: f64) {
        let TemperatureRange {
            min_k,
            mean_k,
            max_k,
        } = &mut self.range;
        let nodes = [0.0, NODES[0], NODES[1], 1.0];
        let values = [start_k, stages_k.x, stages_k.y, stages_k.z];
        // An extreme may lie between the stages, on the cubic through them.
        for x in (1..=16).map(|sample| f64::from(sample) / 16.0) {
            let weight = |own: usize| -> f64 {
                let others = (0..4).filter(|other| *other != own);
                others
                    .map(|other| (x - nodes[other]) / (nodes[own] - nodes[other]))
                    .product()
            };
            let kelvin: f64 = (0..4).map(|own| weight(own) * values[own]).sum();
            (*min_k, *max_k) = (min_k.min(kelvin), max_k.max(kelvin));
        }
        if end_s > 0.0 {
            *mean_k += ((RADAU * stages_k).z - *mean_k) * (end_s - self.elapsed_s) / end_s;
        }
        (self.elapsed_s, self.temperature_k) = (end_s, stages_k.z);
    }
}
