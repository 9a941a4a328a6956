use hifitime::{Duration, Epoch};
use orbitrace_environment::time::Scale;
use orbitrace_environment::{Body, Frame};

use crate::InputOptions;

/// How a trajectory is read, and what is changed in it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The object to read from a file of several.
    pub object: Option<String>,
    /// By default an open centre is the Earth, and an open frame is the inertial one.
    pub input: InputOptions,
    /// The body to write the states about.
    pub center: Option<Body>,
    /// The frame to write them in.
    pub frame: Option<Frame>,
    /// The time scale to write the epochs in.
    pub scale: Option<Scale>,
    /// The step to interpolate to.
    pub step: Option<Duration>,
    /// The epoch of the only state to write, in place of a step.
    pub at: Option<Epoch>,
    /// A name for the object.
    pub name: Option<String>,
    /// An id for the object: a designator, an SP3 code or a NAIF code.
    pub id: Option<String>,
}
