use orbitrace_dynamics::generic::{Formula, Point, Real, Triple};
use orbitrace_dynamics::{Context, Error, ForceError, ForceModel, Switch};
use orbitrace_environment::{Body, SPEED_OF_LIGHT_M_S};

use crate::Shadow;

/// The pressure of sunlight on a sphere: k · (φ/c) · (AU/d)² · Cr · A, away from the Sun.
///
/// The default has a flux φ of 1367 W/m² and the central body's conical shadow for k.
#[derive(Clone, Debug, PartialEq)]
pub struct SolarPressure {
    flux_w_m2: f64,
    shadow: Shadow,
}

impl Default for SolarPressure {
    fn default() -> Self {
        Self {
            flux_w_m2: 1367.0,
            shadow: Shadow::default(),
        }
    }
}

impl SolarPressure {
    /// Sets the solar flux at 1 AU.
    #[must_use]
    pub fn with_flux_w_m2(self, flux_w_m2: f64) -> Self {
        Self { flux_w_m2, ..self }
    }

    /// Sets the shadow.
    #[must_use]
    pub fn with_shadow(self, shadow: Shadow) -> Self {
        Self { shadow, ..self }
    }

    /// The solar flux at 1 AU.
    pub fn flux_w_m2(&self) -> f64 {
        self.flux_w_m2
    }

    /// The shadow.
    pub fn shadow(&self) -> &Shadow {
        &self.shadow
    }
}

impl Formula for SolarPressure {
    #[inline(always)]
    fn force<P: Point>(&self, point: &P) -> Result<Triple<P::Real>, ForceError> {
        let Some(factor) = self.shadow.light(point, point.side(0).is_some())? else {
            return Ok(point.position_km().constant([0.0; 3]));
        };
        let to_sun_km = point.to_body_km(Body::Sun)?;
        let square_km2 = to_sun_km.norm_squared();
        let pressure = self.flux_w_m2 * point.constants().au_km().powi(2) / SPEED_OF_LIGHT_M_S;
        let push = factor * point.cr() * point.srp_area_m2() * -pressure;
        Ok(to_sun_km * (push / (square_km2 * square_km2.sqrt())))
    }

    #[inline(always)]
    fn switching<P: Point>(
        &self,
        point: &P,
        values: &mut [<P::Real as Real>::Stored],
    ) -> Result<(), ForceError> {
        self.shadow.switch_values(point, values)
    }
}

impl ForceModel for SolarPressure {
    fn name(&self) -> &str {
        "srp"
    }

    fn check(&self, start: &Context<'_>) -> Result<(), ForceError> {
        let (flux_w_m2, wanted) = (
            self.flux_w_m2,
            "a flux of zero or more, usually 1361 or 1367",
        );
        Error::require("flux_w_m2", flux_w_m2, flux_w_m2 >= 0.0, wanted)?;
        Ok(self.shadow.check(start.center())?)
    }

    fn switches(&self, start: &Context<'_>) -> Vec<Switch> {
        self.shadow.switches(start.center())
    }

    fn max_step_s(&self, context: &Context<'_>) -> Result<f64, ForceError> {
        self.shadow.max_step_s(context)
    }

    orbitrace_dynamics::evaluate_by_formula!();
}
