use hifitime::Epoch;
use orbitrace_dynamics::{ForceError, Parameter, State};
use orbitrace_formats::tracking::Kind;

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

    /// Its own parameters, at the values that [`residuals`](Self::residuals) assumes.
    ///
    /// Measurements that give the same name share one parameter. The default is its station's bias.
    fn own_parameters(&self) -> Vec<Parameter> {
        let bias = |station| {
            let mut units = Kind::ALL.iter().map(|kind| kind.unit());
            let unit = units.find(|it| *it == self.unit()).unwrap_or_default();
            let scale = if unit == "m" { 100.0 } else { 0.1 };
            Parameter::new([self.kind(), "_bias.", station].concat(), 0.0, scale).with_unit(unit)
        };
        Vec::from_iter(self.station().map(bias))
    }

    /// Its residuals for these `values` of its [own parameters](Self::own_parameters), in their order.
    ///
    /// For each residual in turn, it pushes onto `partials` the derivative of the computed value by
    /// each parameter. The default treats each as a bias, which it adds to the computed value.
    fn residuals_with(
        &self,
        state: &State,
        values: &[f64],
        partials: &mut Vec<f64>,
    ) -> Result<Vec<Residual>, ForceError> {
        let (mut residuals, bias) = (self.residuals(state)?, values.iter().sum::<f64>());
        residuals.iter_mut().for_each(|it| it.value -= bias);
        partials.resize(residuals.len() * values.len(), 1.0);
        Ok(residuals)
    }
}
