//! Manoeuvres and empirical accelerations.

mod axes;
mod burn;
mod empirical;
mod impulse;

use hifitime::Epoch;
use orbitrace_dynamics::{Context, Error};
use orbitrace_environment::time::seconds_of;

pub use axes::ThrustAxes;
pub use burn::Burn;
pub use empirical::Empirical;
pub use impulse::{Impulse, Impulses};

/// Standard gravity, which turns a specific impulse into an exhaust speed. GMAT's default is 9.81.
pub const STANDARD_GRAVITY_M_S2: f64 = 9.806_65;

/// The elapsed time of an epoch in TAI, rounded just as the run's own duration is.
fn elapsed_s(epoch: Epoch, context: &Context<'_>) -> f64 {
    seconds_of(epoch - context.timeline().epoch_at(0.0))
}

fn check_isp(isp_s: Option<f64>) -> Result<(), Error> {
    isp_s.map_or(Ok(()), |isp_s| {
        let wanted = "a specific impulse above zero, or none to keep the mass";
        Error::require_positive("isp_s", isp_s, wanted)
    })
}
