use std::path::PathBuf;

use orbitrace_analysis::compare::{self, Comparison, Sample};

use crate::json::{self, Timestamp, outcomes};

outcomes! {
    /// The statistics of B less A.
    pub struct Outcome {
        /// Whether the differences are within the tolerances that were given.
        pub passed: bool,
        pub max_position_m: f64,
        pub rms_position_m: f64,
        pub final_position_m: f64,
        pub max_velocity_m_s: Option<f64>,
        pub rms_velocity_m_s: Option<f64>,
        pub final_velocity_m_s: Option<f64>,
        pub position_m: Spread,
        pub velocity_m_s: Option<Spread>,
        pub tolerance: Tolerance,
        pub samples: usize,
        pub start_epoch: Option<Timestamp>,
        pub elapsed_s: f64,
        pub interpolation_error_m: f64,
        pub conventions: &'static str,
        pub diagnosis: Option<Diagnosis>,
        pub notes: Vec<String>,
        pub files: [File; 2],
        #[serde(serialize_with = "json::any_path")]
        pub report: Option<PathBuf>,
        #[doc(hidden)]
        #[serde(skip)]
        pub differences: Vec<Sample>,
    }

    /// The statistics of a vector's length, and of its parts.
    pub struct Spread {
        pub total: Extent,
        pub radial: Extent,
        pub along_track: Extent,
        pub cross_track: Extent,
    }

    /// The statistics of a number over the samples.
    pub struct Extent {
        pub max: f64,
        pub rms: f64,
        pub r#final: f64,
        pub max_elapsed_s: f64,
    }

    /// The tolerances that were given.
    pub struct Tolerance {
        pub position_m: Option<f64>,
        pub velocity_m_s: Option<f64>,
    }

    /// The likely cause of the differences.
    pub struct Diagnosis {
        pub cause: &'static str,
        pub message: String,
    }

    /// One of the two trajectories. One from memory has its name for a path.
    pub struct File {
        #[serde(serialize_with = "json::path")]
        pub path: PathBuf,
        pub format: &'static str,
        pub states: usize,
    }
}

impl Outcome {
    pub(super) fn new(
        comparison: Comparison,
        tolerance: Tolerance,
        files: [File; 2],
        report: Option<PathBuf>,
    ) -> Self {
        let samples = comparison.samples;
        let extent = |it: compare::Extent| Extent {
            max: it.max,
            rms: it.rms,
            r#final: it.last,
            max_elapsed_s: samples[it.max_index].elapsed_s,
        };
        let spread = |it: compare::Spread| Spread {
            total: extent(it.total),
            radial: extent(it.parts[0]),
            along_track: extent(it.parts[1]),
            cross_track: extent(it.parts[2]),
        };
        let position = comparison.position_m.total;
        let velocity = comparison.velocity_m_s.map(|it| it.total);
        let start = |scale| Timestamp::new(samples[0].epoch, scale);
        let is_within = |it: compare::Extent, limit: Option<_>| limit.is_none_or(|at| it.max <= at);
        Self {
            passed: is_within(position, tolerance.position_m)
                && velocity.is_none_or(|it| is_within(it, tolerance.velocity_m_s)),
            max_position_m: position.max,
            rms_position_m: position.rms,
            final_position_m: position.last,
            max_velocity_m_s: velocity.map(|it| it.max),
            rms_velocity_m_s: velocity.map(|it| it.rms),
            final_velocity_m_s: velocity.map(|it| it.last),
            position_m: spread(comparison.position_m),
            velocity_m_s: comparison.velocity_m_s.map(spread),
            tolerance,
            samples: samples.len(),
            start_epoch: comparison.scale.map(start).filter(|it| it.text().is_ok()),
            elapsed_s: samples[samples.len() - 1].elapsed_s,
            interpolation_error_m: comparison.interpolation_error_m,
            conventions: comparison.conventions.name(),
            diagnosis: comparison.diagnosis.map(|it| Diagnosis {
                cause: it.cause.name(),
                message: it.message,
            }),
            notes: comparison.notes,
            files,
            report,
            differences: samples,
        }
    }
}
