//! The derivatives of a run's state.

use super::Run;
use crate::variations::VariationalEquations;
use crate::{Error, Partials};

impl Run {
    /// Follows the derivatives by the state and by these parameters, from where the run is now.
    ///
    /// They include those of the shadow and the jumps at switches. The trajectory stays the same.
    pub fn with_partials(mut self, parameters: &[&str]) -> Result<Self, Error> {
        let variations =
            VariationalEquations::new(&self.system, &self.regime.spacecraft, parameters)?;
        self.variations = Some(Box::new(variations));
        self.segment = self.segment_to(self.node.elapsed_s, self.segment.shape);
        Ok(self)
    }

    /// The derivatives at a time within the last step, to the full accuracy of the method.
    pub fn partials_at(&mut self, elapsed_s: f64) -> Result<Partials, Error> {
        self.partials(elapsed_s, false)
    }

    /// The same from the step's polynomial: good to about 1e-5, for no force evaluation.
    #[doc(hidden)]
    pub fn interpolated_partials_at(&mut self, elapsed_s: f64) -> Result<Partials, Error> {
        self.partials(elapsed_s, true)
    }

    fn partials(&mut self, elapsed_s: f64, interpolates: bool) -> Result<Partials, Error> {
        Error::require_within(
            elapsed_s,
            [self.segment.start.elapsed_s, self.segment.end_s],
        )?;
        let Some(variations) = &mut self.variations else {
            return Err(Error::input(
                "parameters",
                "this run follows no derivatives",
                "start it with_partials",
            ));
        };
        let step = self.segment.with_curve(&self.attempt.curve);
        match interpolates {
            _ if elapsed_s == self.node.elapsed_s => Ok(variations.now()),
            true => Ok(variations.interpolated(&self.system, &self.segment, elapsed_s)),
            false => variations.within(&self.system, step, elapsed_s),
        }
    }
}
