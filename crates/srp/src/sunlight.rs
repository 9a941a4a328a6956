use orbitrace_dynamics::generic::Point;
use orbitrace_dynamics::{Context, Error, ForceError};
use orbitrace_environment::Body;

use crate::Shadow;

/// The Sun as a source of light: its flux, and the shadow that dims it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sunlight {
    /// The flux at 1 AU.
    pub flux_w_m2: f64,
    /// The shadow.
    pub shadow: Shadow,
}

impl Default for Sunlight {
    /// 1367 W/m², and the central body's conical shadow.
    fn default() -> Self {
        Self::new(1367.0, Shadow::default())
    }
}

impl Sunlight {
    /// Sunlight with this flux at 1 AU.
    pub fn new(flux_w_m2: f64, shadow: Shadow) -> Self {
        Self { flux_w_m2, shadow }
    }

    /// Refuses values that no run about `center` can use.
    pub fn check(&self, center: Body) -> Result<(), Error> {
        let flux_w_m2 = self.flux_w_m2;
        let wanted = "a flux of zero or more, usually 1361 or 1367";
        Error::require_non_negative("flux_w_m2", flux_w_m2, wanted)?;
        self.shadow.check(center)
    }

    /// The flux at the spacecraft, as a share of that at 1 AU in full Sun.
    #[doc(hidden)]
    pub fn strength(&self, context: &Context<'_>) -> Result<f64, ForceError> {
        let square_km2 = context.to_body_km(Body::Sun)?.norm_squared();
        Ok(self.shadow.factor(context)? * context.constants().au_km().powi(2) / square_km2)
    }

    /// The flux at the spacecraft.
    pub fn irradiance_w_m2(&self, context: &Context<'_>) -> Result<f64, ForceError> {
        Ok(self.flux_w_m2 * self.strength(context)?)
    }
}
