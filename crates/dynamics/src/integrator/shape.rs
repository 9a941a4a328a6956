/// How time runs through a step, as a function of the regularised variable of integration.
///
/// Time stands still at an end that lies on a cusp, which turns t^1.5 into a smooth cubic. The two
/// flat shapes are the halves of 3u² − 2u³, so each also smooths a second cusp twice as far away.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Plain,
    FlatStart,
    FlatEnd,
}

impl Shape {
    pub const ALL: [Self; 3] = [Self::Plain, Self::FlatStart, Self::FlatEnd];

    /// The variable at which a share of the step's time has passed: the root of a cubic.
    pub fn variable_at(self, share: f64) -> f64 {
        let flat_end = |share: f64| 2.0 * (share.clamp(0.0, 1.0).asin() / 3.0).sin();
        match self {
            Self::Plain => share,
            Self::FlatStart => 1.0 - flat_end(1.0 - share),
            Self::FlatEnd => flat_end(share),
        }
    }

    /// The share of the step's time that has passed, and its derivative.
    pub fn time_and_rate(self, u: f64) -> (f64, f64) {
        match self {
            Self::Plain => (u, 1.0),
            Self::FlatStart => (0.5 * u * u * (3.0 - u), 1.5 * u * (2.0 - u)),
            Self::FlatEnd => (0.5 * u * (3.0 - u * u), 1.5 * (1.0 - u * u)),
        }
    }
}
