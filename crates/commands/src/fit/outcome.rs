use std::path::PathBuf;

use orbitrace_analysis::FitArc;
use orbitrace_dynamics::Error;
use orbitrace_estimation::Fit;
use orbitrace_scenario::Scenario;

use crate::json::{self, Model, Timestamp, outcomes};

outcomes! {
    /// The fits of all arcs.
    pub struct Outcome {
        /// The fields of a single arc also stand at the top of the JSON.
        #[serde(flatten)]
        pub(super) only_arc: Option<FittedArc>,
        /// If there are several arcs.
        #[serde(flatten)]
        pub totals: Option<Totals>,
        pub arcs: Vec<FittedArc>,
        pub method: &'static str,
        pub model: Model,
        pub fit_s: f64,
        #[serde(serialize_with = "json::paths")]
        pub written: Vec<PathBuf>,
        /// For each arc that has not failed, the whole fit, with every residual. It is not in the JSON.
        #[serde(skip)]
        pub fits: Vec<Option<Fit>>,
    }

    /// Whether all arcs have converged, and the RMS of their RMS values, which is NaN if none has one.
    pub struct Totals {
        pub converged: bool,
        pub rms_m: f64,
        pub normalised_rms: f64,
    }

    /// One arc. It has either a solution or an error.
    pub struct FittedArc {
        /// If not, the solution is no result.
        pub converged: bool,
        #[serde(flatten)]
        pub solution: Option<Solution>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub error: Option<String>,
        pub object: Option<String>,
        #[serde(serialize_with = "json::paths")]
        pub files: Vec<PathBuf>,
        pub span: [Timestamp; 2],
    }

    /// Where the estimator ended. The sigmas and the matrices are in the order of `names`.
    pub struct Solution {
        pub iterations: usize,
        pub rms_m: Option<f64>,
        pub normalised_rms: Option<f64>,
        pub misfit_since: Option<Timestamp>,
        pub state: State,
        #[serde(serialize_with = "json::by_name")]
        pub parameters: Vec<(String, Parameter)>,
        pub names: Vec<String>,
        pub sigmas: Vec<Option<f64>>,
        pub sigma_factor: f64,
        pub correlations: Vec<Vec<Option<f64>>>,
        pub covariance: Vec<Vec<Option<f64>>>,
        #[serde(serialize_with = "json::by_name")]
        pub residuals: Vec<(String, Residuals)>,
        pub warnings: Vec<String>,
    }

    /// The fitted state.
    pub struct State {
        pub epoch: Timestamp,
        pub center: &'static str,
        pub frame: &'static str,
        pub position_km: [f64; 3],
        pub velocity_km_s: [f64; 3],
    }

    /// The estimate of one parameter.
    pub struct Parameter {
        pub value: f64,
        pub total: f64,
        pub sigma: Option<f64>,
        pub unit: &'static str,
        pub first_value: f64,
        pub observable: bool,
        pub considered: bool,
        pub span: Option<[Timestamp; 2]>,
    }

    /// The residuals of one kind of measurement.
    pub struct Residuals {
        pub rms: f64,
        pub unit: String,
        pub used: usize,
        pub edited: usize,
        pub normalised_rms: Option<f64>,
    }
}

impl Totals {
    pub(super) fn of(arcs: &[FittedArc]) -> Self {
        let rms_of = |field: fn(&Solution) -> Option<f64>| {
            let values = arcs.iter().filter_map(|it| field(it.solution.as_ref()?));
            let squares: Vec<_> = values.map(|rms| rms * rms).collect();
            (squares.iter().sum::<f64>() / squares.len() as f64).sqrt()
        };
        Self {
            converged: arcs.iter().all(|arc| arc.converged),
            rms_m: rms_of(|it| it.rms_m),
            normalised_rms: rms_of(|it| it.normalised_rms),
        }
    }
}

impl FittedArc {
    pub(super) fn of(scenario: &Scenario, arc: &FitArc, fit: &Result<Fit, Error>) -> Self {
        Self {
            converged: fit.as_ref().is_ok_and(|fit| fit.converged),
            solution: fit.as_ref().ok().map(|fit| Solution::of(scenario, fit)),
            error: fit.as_ref().err().map(Error::to_string),
            object: arc.object.clone(),
            files: arc.files.clone(),
            span: arc.span.map(|it| Timestamp::new(it, scenario.scale)),
        }
    }
}

impl Solution {
    fn of(scenario: &Scenario, fit: &Fit) -> Self {
        let stamp = |epoch| Timestamp::new(epoch, scenario.scale);
        let conventions = scenario.propagator.environment().conventions();
        let matrix = |entry: &dyn Fn(usize, usize) -> Option<f64>| {
            let indices = || 0..fit.estimates.len();
            let row = |row| indices().map(|column| entry(row, column)).collect();
            indices().map(row).collect()
        };
        let parameters = fit.parameters().iter().map(|it| {
            let parameter = Parameter {
                value: it.value,
                total: it.total,
                sigma: it.sigma,
                unit: it.unit,
                first_value: it.first_value,
                observable: it.is_observable,
                considered: it.is_considered,
                span: it.span.map(|span| span.map(stamp)),
            };
            (it.name.clone(), parameter)
        });
        let residuals = fit.kinds.iter().map(|it| {
            let residuals = Residuals {
                rms: it.rms,
                unit: it.unit.clone(),
                used: it.used,
                edited: it.edited,
                normalised_rms: it.normalised_rms,
            };
            (it.kind.clone(), residuals)
        });
        Self {
            iterations: fit.iterations,
            rms_m: fit.rms_m(),
            normalised_rms: fit.normalised_rms,
            misfit_since: fit.misfit_since.map(stamp),
            state: State {
                epoch: stamp(fit.orbit.epoch),
                center: fit.orbit.center.name(),
                frame: conventions.frame_name(fit.orbit.center),
                position_km: fit.orbit.position_km.into(),
                velocity_km_s: fit.orbit.velocity_km_s.into(),
            },
            parameters: parameters.collect(),
            names: fit.estimates.iter().map(|it| it.name.clone()).collect(),
            sigmas: fit.estimates.iter().map(|it| it.sigma).collect(),
            sigma_factor: fit.sigma_factor,
            correlations: matrix(&|row, column| fit.correlation(row, column)),
            covariance: matrix(&|i, j| fit.correlation(i, j).map(|_| fit.covariance[(i, j)])),
            residuals: residuals.collect(),
            warnings: fit.warnings.clone(),
        }
    }
}
