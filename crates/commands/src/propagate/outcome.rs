use std::collections::BTreeMap;
use std::path::PathBuf;

use orbitrace_analysis::Difference;
use orbitrace_dynamics::{Direction, Elements, Occurrence, Stop};
use orbitrace_environment::time::seconds_of;
use orbitrace_radiometry::{LinearEstimate, TemperatureRange};
use orbitrace_scenario::{Scenario, Table};

use crate::json::{self, Model, Timestamp, outcomes};

outcomes! {
    /// The summary of a run.
    pub struct Outcome {
        pub stop: String,
        pub stopped_by: Option<String>,
        pub start: State,
        pub end: State,
        /// Radial, in-track and cross-track.
        pub final_position_sigmas_m: Option<[f64; 3]>,
        pub events: Vec<Event>,
        pub manoeuvres: Vec<Manoeuvre>,
        /// How often each switch was crossed.
        pub crossings: BTreeMap<String, u64>,
        pub temperature: Option<Temperature>,
        pub model: Model,
        pub integrator: Integrator,
        pub steps: u64,
        pub rejected_steps: u64,
        pub force_evaluations: u64,
        pub propagation_s: f64,
        pub numerical_error: Option<Difference>,
        pub output: Option<Output>,
        #[serde(serialize_with = "json::any_path")]
        pub report: Option<PathBuf>,
        #[doc(hidden)]
        #[serde(skip)]
        pub ending: Stop,
    }

    /// An inertial state, and its osculating elements.
    pub struct State {
        pub epoch: Timestamp,
        pub elapsed_s: f64,
        pub position_km: [f64; 3],
        pub velocity_km_s: [f64; 3],
        pub sma_km: f64,
        pub ecc: f64,
        pub inc_deg: f64,
        pub raan_deg: f64,
        pub aop_deg: f64,
        pub ta_deg: f64,
        pub mass_kg: f64,
    }

    /// An occurrence of one of the scenario's events.
    pub struct Event {
        pub name: String,
        pub direction: &'static str,
        pub state: State,
    }

    /// One of the scenario's manoeuvres.
    #[serde(untagged)]
    pub enum Manoeuvre {
        #[non_exhaustive]
        Impulse {
            epoch: Timestamp,
            axes: &'static str,
            delta_v_m_s: [f64; 3],
            isp_s: Option<f64>,
        },
        #[non_exhaustive]
        Burn {
            epoch: Timestamp,
            duration_s: f64,
            axes: &'static str,
            thrust_n: [f64; 3],
            isp_s: Option<f64>,
        },
    }

    /// The temperatures of the run, and two solutions for its first orbit.
    pub struct Temperature {
        #[serde(flatten)]
        pub run: TemperatureSpan,
        pub periodic: Option<TemperatureSpan>,
        pub linear: Option<LinearEstimate>,
    }

    /// The first temperature of a span, and the extremes and the mean over it.
    pub struct TemperatureSpan {
        pub initial_k: f64,
        #[serde(flatten)]
        pub range: TemperatureRange,
    }

    /// The integrator's settings.
    pub struct Integrator {
        pub method: &'static str,
        pub tolerance: f64,
        pub simd: &'static str,
    }

    /// The trajectory file.
    pub struct Output {
        #[serde(serialize_with = "json::path")]
        pub path: PathBuf,
        pub rows: u64,
        pub frame: String,
    }
}

impl State {
    pub(super) fn of(state: &orbitrace_dynamics::State, scenario: &Scenario) -> Self {
        let elements = Elements::of(&state.orbit(), scenario.propagator.environment());
        Self {
            epoch: Timestamp::new(state.epoch, scenario.scale),
            elapsed_s: state.elapsed_s,
            position_km: state.position_km.into(),
            velocity_km_s: state.velocity_km_s.into(),
            sma_km: elements.sma_km,
            ecc: elements.ecc,
            inc_deg: elements.inc_deg,
            raan_deg: elements.raan_deg,
            aop_deg: elements.aop_deg,
            ta_deg: elements.ta_deg,
            mass_kg: state.mass_kg,
        }
    }
}

impl Event {
    pub(super) fn of(occurrence: &Occurrence, scenario: &Scenario) -> Self {
        Self {
            name: occurrence.name.to_string(),
            direction: match occurrence.direction {
                Direction::Rising => "rising",
                Direction::Falling => "falling",
            },
            state: State::of(&occurrence.state, scenario),
        }
    }
}

impl Manoeuvre {
    pub(super) fn all(scenario: &Scenario) -> Vec<Self> {
        let manoeuvres = scenario.manoeuvres();
        let impulses = manoeuvres.impulses.iter().map(|impulse| Self::Impulse {
            epoch: Timestamp::new(impulse.epoch, scenario.scale),
            axes: impulse.axes.name(),
            delta_v_m_s: impulse.delta_v_m_s.into(),
            isp_s: impulse.isp_s,
        });
        let burns = manoeuvres.burns.iter().map(|burn| Self::Burn {
            epoch: Timestamp::new(burn.start, scenario.scale),
            duration_s: seconds_of(burn.duration),
            axes: burn.axes.name(),
            thrust_n: burn.thrust_n.into(),
            isp_s: burn.isp_s,
        });
        impulses.chain(burns).collect()
    }
}

impl Temperature {
    pub(super) fn of(scenario: &Scenario, table: &Table) -> Option<Self> {
        let span = |initial_k, range| TemperatureSpan { initial_k, range };
        let thermal = scenario.thermal()?;
        let (periodic, linear) = thermal.first_orbit.unzip();
        Some(Self {
            run: span(thermal.initial_k, table.temperature_range()?),
            periodic: periodic.map(|it| span(it.initial_k, it.range)),
            linear,
        })
    }
}

impl Integrator {
    pub(super) fn of(scenario: &Scenario) -> Self {
        let integrator = scenario.propagator.integrator();
        Self {
            method: integrator.method.name(),
            tolerance: integrator.tolerance,
            simd: integrator.simd.name(),
        }
    }
}
