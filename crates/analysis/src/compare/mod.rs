//! The differences between two trajectory files, and their likely cause.

mod align;
mod diagnosis;
mod motion;
mod notes;
mod sample;
mod shapes;

use hifitime::Epoch;
use orbitrace_environment::time::Scale;
use orbitrace_environment::{Body, Conventions, Environment, Frame};
use orbitrace_formats::{FormatError, Record, TrajectoryFile};

pub use diagnosis::{Cause, Diagnosis};
#[doc(hidden)]
pub use notes::describe_length;

/// What a comparison is told beside its files. Whatever is `None`, it takes from them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CompareOptions {
    /// That of elapsed time zero, in a file that has no epochs.
    pub epoch: Option<(Epoch, Scale)>,
    /// That of a file which names none.
    pub center: Option<Body>,
    /// That of a file which names none.
    pub frame: Option<Frame>,
    /// Those by which frames are turned into each other.
    pub conventions: Option<Conventions>,
    /// The ephemeris and the Earth orientation parameters. Its own conventions are not used.
    pub environment: Environment,
}

impl Default for CompareOptions {
    fn default() -> Self {
        Self {
            epoch: None,
            center: None,
            frame: None,
            conventions: None,
            environment: Environment::embedded(),
        }
    }
}

/// The second file, B, less the first, A.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// At least one. They ascend in time, unless a file shows that its run went backward.
    pub samples: Vec<Sample>,
    /// The origin of the samples' states.
    pub center: Body,
    /// Their axes, which do not spin.
    pub frame: Frame,
    /// The scale for their epochs, or `None` if neither file has any and the epochs mean nothing.
    pub scale: Option<Scale>,
    /// Those by which frames were turned.
    pub conventions: Conventions,
    /// In metres.
    pub position_m: Spread,
    /// In m/s, if both files have velocities.
    pub velocity_m_s: Option<Spread>,
    /// The largest likely error of the interpolation.
    pub interpolation_error_m: f64,
    /// What was assumed or left out, and what limits the comparison.
    pub notes: Vec<String>,
    /// The likely cause, if the shape of the difference shows one.
    pub diagnosis: Option<Diagnosis>,
}

/// The two files at one epoch. A difference is radial, in-track and cross-track, on A's orbit.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// The epoch.
    pub epoch: Epoch,
    /// From the first sample.
    pub elapsed_s: f64,
    /// The states of A and of B. A velocity that a file lacks is the slope of its positions.
    pub states: [Record; 2],
    /// The difference in position.
    pub position_m: [f64; 3],
    /// The difference in inertial velocity, if both files have one.
    pub velocity_m_s: Option<[f64; 3]>,
    /// The likely error of the interpolation. It is zero where both files list the epoch.
    pub interpolation_error_m: f64,
}

/// The statistics of a vector over the samples.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spread {
    /// Those of its length.
    pub total: Extent,
    /// Those of its radial, in-track and cross-track parts.
    pub parts: [Extent; 3],
}

/// The statistics of a number over the samples.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Extent {
    /// The largest magnitude.
    pub max: f64,
    /// The index of the sample that has it.
    pub max_index: usize,
    /// The root mean square.
    pub rms: f64,
    /// At the last sample, with its sign.
    pub last: f64,
}

impl Extent {
    fn of(values: impl Iterator<Item = f64>) -> Self {
        let (mut max, mut max_index, mut squares, mut last, mut count) = (0.0, 0, 0.0, 0.0, 0);
        for value in values {
            if value.abs() > max {
                (max, max_index) = (value.abs(), count);
            }
            (squares, last, count) = (squares + value * value, value, count + 1);
        }
        let rms = (squares / count as f64).sqrt();
        Self {
            max,
            max_index,
            rms,
            last,
        }
    }
}

impl Spread {
    fn of(vectors: &[[f64; 3]]) -> Self {
        Self {
            total: Extent::of(vectors.iter().map(|[x, y, z]| x.hypot(*y).hypot(*z))),
            parts: [0, 1, 2].map(|axis| Extent::of(vectors.iter().map(|vector| vector[axis]))),
        }
    }
}

/// Compares two trajectories at the epochs of the sparser, and interpolates the denser.
///
/// What one file does not state, such as the frame of a CSV file, comes from `options` or else
/// from the other file. It is an error if they share no time.
pub fn compare(
    a: TrajectoryFile,
    b: TrajectoryFile,
    options: &CompareOptions,
) -> Result<Comparison, FormatError> {
    let mut notes = Vec::new();
    let pair = align::align([a, b], options, &mut notes)?;
    let samples = sample::samples(&pair, &mut notes)?;
    let positions: Vec<_> = samples.iter().map(|sample| sample.position_m).collect();
    let velocities: Option<Vec<_>> = samples.iter().map(|sample| sample.velocity_m_s).collect();
    let errors_m = samples.iter().map(|sample| sample.interpolation_error_m);
    let mut comparison = Comparison {
        center: pair.center,
        frame: pair.frame,
        scale: pair.scale,
        conventions: pair.environment.conventions(),
        position_m: Spread::of(&positions),
        velocity_m_s: velocities.as_deref().map(Spread::of),
        interpolation_error_m: errors_m.fold(0.0, f64::max),
        notes,
        diagnosis: diagnosis::diagnose(&pair, &samples),
        samples,
    };
    let limits = notes::limits(&pair, &comparison);
    comparison.notes.extend(limits);
    Ok(comparison)
}

const LABELS: [&str; 2] = ["A", "B"];
