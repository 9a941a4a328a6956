use orbitrace_albedo_pressure::{Flux, PlanetLight};
use orbitrace_dynamics::{Context, ForceError};
use orbitrace_srp::Sunlight;

/// All the light along a trajectory. The forces need not be on for it to be evaluated.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Radiation {
    /// The Sun.
    pub sunlight: Sunlight,
    /// The planet, if there is one nearby.
    pub planet: Option<PlanetLight>,
}

/// The light at one point.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Irradiance {
    /// Direct sunlight, after the shadow.
    pub solar_w_m2: f64,
    /// Sunlight that the planet reflects.
    pub albedo: Flux,
    /// The planet's own heat.
    pub infrared: Flux,
}

impl Radiation {
    /// The light of the Sun and perhaps a planet.
    pub fn new(sunlight: Sunlight, planet: Option<PlanetLight>) -> Self {
        Self { sunlight, planet }
    }

    /// The light at a point.
    pub fn at(&self, context: &Context<'_>) -> Result<Irradiance, ForceError> {
        self.sunlight.check(context.center())?;
        let planet = self
            .planet
            .as_ref()
            .map(|light| light.flux(context))
            .transpose()?
            .unwrap_or_default();
        Ok(Irradiance {
            solar_w_m2: self.sunlight.irradiance_w_m2(context)?,
            albedo: planet.albedo,
            infrared: planet.infrared,
        })
    }
}
