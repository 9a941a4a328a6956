use hifitime::Duration;

/// Something to estimate or to consider.
#[derive(Clone, Debug, PartialEq)]
pub struct Unknown {
    pub(crate) name: String,
    pub(crate) sigma: Option<f64>,
    pub(crate) interval: Option<Duration>,
    pub(crate) walk: f64,
    pub(crate) is_considered: bool,
}

impl Unknown {
    /// A parameter of the spacecraft or of a force, or a measurement's own, such as a bias.
    ///
    /// `range_bias` is one for each station that measures a range, and `range_bias.NAME` is one station's.
    pub fn new(name: &str) -> Self {
        Self {
            name: name.into(),
            sigma: None,
            interval: None,
            walk: 0.0,
            is_considered: false,
        }
    }

    /// The kind in a name that has the form of a bias: `KIND_bias` or `KIND_bias.STATION`.
    #[doc(hidden)]
    pub fn bias_kind(name: &str) -> Option<&str> {
        name.split('.').next()?.strip_suffix("_bias")
    }

    /// A parameter that keeps its value, and whose uncertainty widens that of the estimates.
    pub fn considered(name: &str, sigma: f64) -> Self {
        Self {
            is_considered: true,
            ..Self::new(name).with_sigma(sigma)
        }
    }

    /// Makes its first value an a priori estimate with this standard deviation.
    #[must_use]
    pub fn with_sigma(mut self, sigma: f64) -> Self {
        self.sigma = Some(sigma);
        self
    }

    /// Gives it a separate value in each interval, counted from the orbit's epoch. It is for a batch.
    #[must_use]
    pub fn every(mut self, interval: Duration) -> Self {
        self.interval = Some(interval);
        self
    }

    /// Lets it wander, with this standard deviation after a day. It is for a filter.
    #[must_use]
    pub fn with_walk(mut self, sigma_after_a_day: f64) -> Self {
        self.walk = sigma_after_a_day;
        self
    }
}
