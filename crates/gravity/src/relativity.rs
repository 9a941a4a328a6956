use orbitrace_dynamics::generic::{Formula, Point, Real, Triple};
use orbitrace_dynamics::{Context, Error, ForceError, ForceModel};
use orbitrace_environment::{Body, SPEED_OF_LIGHT_M_S};

use crate::M_PER_KM;

const LIGHT_KM_S: f64 = SPEED_OF_LIGHT_M_S / M_PER_KM;
/// The Earth's angular momentum per unit mass (IERS Conventions 2010, section 10.3).
const EARTH_SPIN_KM2_S: f64 = 980.0;

/// The corrections of general relativity, by equation 10.12 of the IERS Conventions (2010).
///
/// The default is the Schwarzschild term of the central body alone.
#[derive(Clone, Copy, Debug, Default)]
pub struct Relativity {
    lense_thirring: bool,
    de_sitter: bool,
}

impl Relativity {
    /// Adds the dragging of the frame by the Earth's rotation.
    #[must_use]
    pub fn with_lense_thirring(self) -> Self {
        Self {
            lense_thirring: true,
            ..self
        }
    }

    /// Adds the geodesic precession from the central body's motion about the Sun.
    #[must_use]
    pub fn with_de_sitter(self) -> Self {
        Self {
            de_sitter: true,
            ..self
        }
    }

    /// The names of the terms that are on.
    pub fn terms(&self) -> impl Iterator<Item = &'static str> {
        let terms = [
            ("schwarzschild", true),
            ("lense_thirring", self.lense_thirring),
            ("de_sitter", self.de_sitter),
        ];
        terms
            .into_iter()
            .filter_map(|(name, on)| on.then_some(name))
    }
}

impl Formula for Relativity {
    #[inline(always)]
    fn force<P: Point>(&self, point: &P) -> Result<Triple<P::Real>, ForceError> {
        let (position, velocity) = (point.position_km(), point.velocity_km_s());
        let gm_km3_s2 = point.constants().gm_km3_s2(point.center());
        let inverse_km2 = position.norm_squared().recip();
        let potential_km2_s2 = inverse_km2.sqrt() * gm_km3_s2;
        let mut sum = position.times_plus(
            potential_km2_s2 * 4.0 - velocity.norm_squared(),
            velocity * (position.dot(velocity) * 4.0),
        );
        if self.lense_thirring {
            let spin = point.earth_pole()? * inverse_km2.constant(2.0 * EARTH_SPIN_KM2_S);
            let along = position.dot(spin) * inverse_km2 * 3.0;
            sum = sum
                + position
                    .cross(velocity)
                    .times_plus(along, velocity.cross(spin));
        }
        sum = sum * (potential_km2_s2 * inverse_km2);
        if self.de_sitter {
            let sun = point.body_position_km(Body::Sun)?;
            let turn = sun.cross(point.body_velocity_km_s(Body::Sun)?);
            let square = sun.norm_squared();
            let strength = square.constant(3.0 * point.constants().gm_km3_s2(Body::Sun));
            sum = turn
                .cross(velocity)
                .times_plus(strength / (square * square.sqrt()), sum);
        }
        Ok(sum * (point.mass_kg() * (M_PER_KM / (LIGHT_KM_S * LIGHT_KM_S))))
    }
}

impl ForceModel for Relativity {
    fn name(&self) -> &str {
        "relativity"
    }

    fn check(&self, start: &Context<'_>) -> Result<(), ForceError> {
        let (key, problem) = match start.center() {
            center if self.lense_thirring && center != Body::Earth => (
                "lense_thirring",
                format!("the Lense–Thirring term is known for Earth, and the centre is {center}"),
            ),
            Body::Sun if self.de_sitter => (
                "de_sitter",
                "an orbit about the Sun has no de Sitter term".to_owned(),
            ),
            _ => return Ok(()),
        };
        Err(Error::input(key, problem, format!("remove {key}")).into())
    }

    orbitrace_dynamics::evaluate_by_formula!();
}
