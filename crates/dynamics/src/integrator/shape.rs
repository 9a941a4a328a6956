/// How time runs through a step, as a function of the variable that the method integrates over.
///
/// Time stands still at an end that lies on a cusp, which turns t^1.5 into a smooth cubic.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Shape {
    pub flat_start: bool,
    pub flat_end: bool,
}

impl Shape {
    pub const COUNT: usize = 4;

    pub fn index(self) -> usize {
        usize::from(self.flat_start) + 2 * usize::from(self.flat_end)
    }

    pub fn from_index(index: usize) -> Self {
        Self {
            flat_start: index & 1 != 0,
            flat_end: index & 2 != 0,
        }
    }

    /// The share of the step's time that has passed, and its derivative.
    pub fn time_and_rate(self, u: f64) -> (f64, f64) {
        match (self.flat_start, self.flat_end) {
            (false, false) => (u, 1.0),
            (true, false) => (u * u, 2.0 * u),
            (false, true) => (u * (2.0 - u), 2.0 * (1.0 - u)),
            (true, true) => (u * u * (3.0 - 2.0 * u), 6.0 * u * (1.0 - u)),
        }
    }
}
