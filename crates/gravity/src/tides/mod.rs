//! The Earth's tides, by chapter 6 of the IERS Conventions (2010).

mod arguments;
mod corrections;
mod ocean;
mod pole;
mod solid;

pub use ocean::OceanTides;
use orbitrace_dynamics::generic::{Axes, Point, Real, Triple};
use orbitrace_dynamics::{Context, Error, ForceError};
use orbitrace_environment::Body;
pub use pole::MeanPole;
pub use solid::SolidTides;

use crate::M_PER_KM;
use crate::series::{Terms, VaryingSeries};

/// The force of changes in the Earth's coefficients.
#[inline(always)]
fn force_of_terms<P: Point>(
    point: &P,
    axes: &Axes<P::Real>,
    series: &VaryingSeries,
    terms: &impl Terms<P::Real>,
) -> Triple<P::Real> {
    let (constants, mass_kg) = (point.constants(), point.mass_kg());
    let per_km = constants.radius_km(Body::Earth).recip();
    let position = axes.from_inertial(point.position_km()) * mass_kg.constant(per_km);
    let unit_n = mass_kg * (M_PER_KM * constants.gm_km3_s2(Body::Earth) * per_km * per_km);
    axes.to_inertial(series.gradient(position, terms)) * unit_n
}

fn require_earth(key: &'static str, start: &Context<'_>) -> Result<(), ForceError> {
    if start.center() == Body::Earth {
        return Ok(());
    }
    let problem = format!(
        "the tides are the Earth's, and the centre is {}",
        start.center()
    );
    Err(Error::input(key, problem, format!("remove {key}")).into())
}
