use hifitime::Epoch;
use orbitrace_dynamics::{ForceError, State};

/// One observed number, set against what a state would give.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Residual {
    /// Observed less computed, in the measurement's unit.
    pub value: f64,
    /// The standard deviation of the observation's noise.
    pub sigma: f64,
    /// Of the computed value, by the state's position in km and its velocity in km/s.
    pub partials: [f64; 6],
}

impl Residual {
    /// A residual from its parts.
    pub fn new(value: f64, sigma: f64, partials: [f64; 6]) -> Self {
        Self {
            value,
            sigma,
            partials,
        }
    }
}

/// An observation of a spacecraft: one number, or the parts of one vector.
pub trait Measurement: Send + Sync {
    /// The epoch at which it needs the spacecraft's state, in TAI.
    fn epoch(&self) -> Epoch;

    /// What is measured, such as `range`. Residuals are summed up by this name.
    fn kind(&self) -> &str;

    /// The unit of its residuals, such as `m`.
    fn unit(&self) -> &str;

    /// The station that made it, if any.
    ///
    /// Its bias is the parameter `KIND_bias.STATION`, which is added to the computed value.
    fn station(&self) -> Option<&str> {
        None
    }

    /// The known bias that its residuals already allow for. An estimated bias comes on top of it.
    #[doc(hidden)]
    fn stated_bias(&self) -> f64 {
        0.0
    }

    /// Its residuals, for the state at its epoch in the inertial axes.
    fn residuals(&self, state: &State) -> Result<Vec<Residual>, ForceError>;
}
