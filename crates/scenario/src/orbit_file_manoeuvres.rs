//! The manoeuvres that the orbit's file announces or shows, and whether the scenario flies them.

use hifitime::Epoch;
use nalgebra::Vector3;
use orbitrace_environment::time::{format_epoch, seconds_of};
use orbitrace_environment::{Body, EARTH_SPIN_RAD_S, Frame};
use orbitrace_formats::{Axes, Ephemeris, PlannedManoeuvre, Segment};
use orbitrace_thrust::ThrustAxes;

use crate::Scenario;

/// A Δv that a user works out counts as the same within this share of its size,
const ALIKE_SHARE: f64 = 0.01;
/// and within this angle.
const ALIKE_ANGLE_RAD: f64 = 0.02;
const SAME_TIME_S: f64 = 1.0;
/// A smaller jump between two segments may be the rounding of their velocities.
const MIN_JUMP_M_S: f64 = 2e-3;

/// A change of velocity.
pub(crate) struct Change {
    start: Epoch,
    duration_s: f64,
    /// Whether it lies between two segments that meet, and is not announced by an OPM.
    is_jump: bool,
    size_m_s: f64,
    /// Its components, in those of a scenario's axes that the file gives them for.
    components_m_s: Vec<(ThrustAxes, Vector3<f64>)>,
}

impl Change {
    pub fn all_of(ephemeris: &Ephemeris) -> Vec<Self> {
        let jumps = ephemeris.segments.windows(2);
        let jumps = jumps.filter_map(|pair| Self::between(&pair[0], &pair[1]));
        ephemeris
            .manoeuvres
            .iter()
            .map(Self::planned)
            .chain(jumps)
            .collect()
    }

    fn planned(manoeuvre: &PlannedManoeuvre) -> Self {
        let change = 1e3 * Vector3::from(manoeuvre.delta_v_km_s);
        let components_m_s = match manoeuvre.axes {
            Axes::Rtn => vec![(ThrustAxes::Ric, change)],
            Axes::Tnw => vec![(ThrustAxes::Vnb, Vector3::new(change.x, change.z, -change.y))],
            Axes::Frame(Frame::Gcrf | Frame::Eme2000) => vec![(ThrustAxes::Inertial, change)],
            _ => Vec::new(),
        };
        Self {
            start: manoeuvre.ignition,
            duration_s: manoeuvre.duration_s,
            is_jump: false,
            size_m_s: change.norm(),
            components_m_s,
        }
    }

    fn between(earlier: &Segment, later: &Segment) -> Option<Self> {
        let start = later.span()?[0];
        let (arrival, departure) = (
            earlier.state_at(start)?.record,
            later.state_at(start)?.record,
        );
        let change = 1e3 * (departure.velocity() - arrival.velocity());
        let is_comparable =
            earlier.has_velocity && (earlier.center, earlier.frame) == (later.center, later.frame);
        if !is_comparable || change.norm() <= MIN_JUMP_M_S {
            return None;
        }
        let mut components_m_s = Vec::new();
        if matches!(later.frame, Frame::Gcrf | Frame::Eme2000) {
            components_m_s.push((ThrustAxes::Inertial, change));
        }
        if !later.frame.spins() || later.center == Body::Earth {
            let spin_rad_s = if later.frame.spins() {
                EARTH_SPIN_RAD_S
            } else {
                0.0
            };
            let velocity =
                arrival.velocity() + spin_rad_s * Vector3::z().cross(&arrival.position());
            let (radial, along) = (arrival.position().normalize(), velocity.normalize());
            let normal = radial.cross(&along).normalize();
            let project = |axes: [Vector3<f64>; 3]| Vector3::from(axes.map(|it| it.dot(&change)));
            components_m_s.extend([
                (
                    ThrustAxes::Ric,
                    project([radial, normal.cross(&radial), normal]),
                ),
                (
                    ThrustAxes::Vnb,
                    project([along, normal, along.cross(&normal)]),
                ),
            ]);
        }
        Some(Self {
            start,
            duration_s: 0.0,
            is_jump: true,
            size_m_s: change.norm(),
            components_m_s,
        })
    }

    fn in_axes(&self, axes: ThrustAxes) -> Option<Vector3<f64>> {
        let found = self.components_m_s.iter().find(|it| it.0 == axes);
        found.map(|it| it.1)
    }

    /// Whether a vector points over a right angle away, as far as the axes tell.
    fn is_opposed(&self, axes: ThrustAxes, vector: Vector3<f64>) -> bool {
        // RIC and VNB differ by the flight-path angle, which is less than a right angle.
        let roughly = match axes {
            ThrustAxes::Ric => self.in_axes(ThrustAxes::Vnb).map(|it| it.zxy()),
            ThrustAxes::Vnb => self.in_axes(ThrustAxes::Ric).map(|it| it.yzx()),
            _ => None,
        };
        self.in_axes(axes)
            .or(roughly)
            .is_some_and(|it| it.dot(&vector) < 0.0)
    }

    fn is_within_run(&self, scenario: &Scenario) -> bool {
        let start_s = seconds_of(self.start - scenario.orbit.epoch);
        let run_s = seconds_of(scenario.duration);
        let (earliest_s, latest_s) = (run_s.min(0.0), run_s.max(0.0));
        if self.is_jump && start_s == 0.0 {
            // A run from the epoch of a jump has the later segment's state.
            run_s < 0.0
        } else {
            start_s < latest_s && (start_s >= earliest_s || start_s + self.duration_s > earliest_s)
        }
    }

    fn is_flown(&self, scenario: &Scenario) -> bool {
        let during_s = -SAME_TIME_S..=self.duration_s + SAME_TIME_S;
        let is_during = |epoch: Epoch| during_s.contains(&seconds_of(epoch - self.start));
        let own = scenario.manoeuvres();
        let impulses = Vec::from_iter(own.impulses.iter().filter(|it| is_during(it.epoch)));
        let mut burns = own.burns.iter().filter(|it| is_during(it.start));
        // Of a burn, or of several impulses at once, only the sense is checked.
        let is_alike = |axes: ThrustAxes, change_m_s: Vector3<f64>| {
            let is_turned = |it: Vector3<f64>| it.angle(&change_m_s) > ALIKE_ANGLE_RAD;
            impulses.len() > 1
                || ((change_m_s.norm() / self.size_m_s - 1.0).abs() < ALIKE_SHARE
                    && !self.in_axes(axes).is_some_and(is_turned))
        };
        burns.any(|it| !self.is_opposed(it.axes, it.thrust_n))
            || impulses.iter().any(|it| {
                is_alike(it.axes, it.delta_v_m_s) && !self.is_opposed(it.axes, it.delta_v_m_s)
            })
    }
}

/// Tells of the changes within the run that the scenario does not fly.
pub(crate) fn warning(changes: &[Change], scenario: &Scenario) -> Option<String> {
    let is_left =
        |it: &&Change| it.size_m_s > 0.0 && it.is_within_run(scenario) && !it.is_flown(scenario);
    let left = Vec::from_iter(changes.iter().filter(is_left));
    let first = left.iter().min_by_key(|it| it.start)?;
    let epoch = format_epoch(first.start, scenario.scale).ok()?;
    let components = first.components_m_s.first().map(|(axes, it)| {
        let [x, y, z] = [it.x, it.y, it.z].map(|it| (1e4 * it).round() / 1e4 + 0.0);
        format!(" with [{x}, {y}, {z}] m/s in {} axes", axes.name())
    });
    Some(format!(
        "manoeuvres of the orbit's file that are not applied: {}, of {:.4} m/s in all, the first at {epoch:.23} {}{}; \
         give them as [[impulses]] or [[burns]], with the same size and direction",
        left.len(),
        left.iter().map(|it| it.size_m_s).sum::<f64>(),
        scenario.scale,
        components.unwrap_or_default()
    ))
}
