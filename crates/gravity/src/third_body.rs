use orbitrace_dynamics::generic::{Formula, Point, Real, Triple};
use orbitrace_dynamics::{Context, Dependence, Error, ForceError, ForceModel, Switch};
use orbitrace_environment::Body;

use crate::M_PER_KM;

/// The pull of another body as a point mass, less its pull on the central body.
///
/// A run ends if it reaches that body's surface.
#[derive(Clone, Debug)]
pub struct ThirdBody {
    body: Body,
    name: String,
}

impl ThirdBody {
    /// The pull of `body`.
    pub fn new(body: Body) -> Self {
        let name = format!("third_body_{}", body.name().to_lowercase());
        Self { body, name }
    }
}

impl Formula for ThirdBody {
    // The two pulls nearly cancel, so their difference is formed without subtracting them
    // (Battin, An Introduction to the Mathematics and Methods of Astrodynamics: f(q) of Encke's method).
    #[inline(always)]
    fn force<P: Point>(&self, point: &P) -> Result<Triple<P::Real>, ForceError> {
        let (position, body) = (point.position_km(), point.body_position_km(self.body)?);
        let to_body = body - position;
        let (range_km2, inverse_km2) = (to_body.norm_squared(), body.norm_squared().recip());
        let q = -position.dot(body + to_body) * inverse_km2;
        let ratio_squared = range_km2 * inverse_km2;
        let f = q * (q * (q + 3.0) + 3.0) / (ratio_squared * ratio_squared.sqrt() + 1.0);
        let strength = point.mass_kg() * (-M_PER_KM * point.constants().gm_km3_s2(self.body));
        Ok(body.times_plus(f, position) * (strength / (range_km2 * range_km2.sqrt())))
    }

    #[inline(always)]
    fn gradient<P: Point>(&self, point: &P) -> Result<Option<[Triple<P::Real>; 3]>, ForceError> {
        let strength = point.mass_kg() * (M_PER_KM * point.constants().gm_km3_s2(self.body));
        Ok(Some(point.to_body_km(self.body)?.pull_gradient(strength)))
    }

    #[inline(always)]
    fn switching<P: Point>(
        &self,
        point: &P,
        values: &mut [<P::Real as Real>::Stored],
    ) -> Result<(), ForceError> {
        let range_km2 = (point.body_position_km(self.body)? - point.position_km()).norm_squared();
        values[0] = (range_km2 - point.constants().radius_km(self.body).powi(2)).store();
        Ok(())
    }
}

impl ForceModel for ThirdBody {
    fn name(&self) -> &str {
        &self.name
    }

    fn dependence(&self) -> Dependence {
        Dependence::Position
    }

    fn check(&self, start: &Context<'_>) -> Result<(), ForceError> {
        if self.body == start.center() {
            let problem = format!("{} is the central body, so it is no third body", self.body);
            return Err(Error::input("bodies", problem, "remove it from the third bodies").into());
        }
        Ok(())
    }

    fn switches(&self, _start: &Context<'_>) -> Vec<Switch> {
        vec![Switch::surface(self.body)]
    }

    orbitrace_dynamics::evaluate_by_formula!();
}
