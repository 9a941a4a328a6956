use std::f64::consts::PI;

use orbitrace_dynamics::Error;

use crate::Irradiance;

/// The Stefan–Boltzmann constant, exact in the SI to these digits and more.
pub const STEFAN_BOLTZMANN_W_M2_K4: f64 = 5.670_374_419e-8;

pub(crate) const MAX_TEMPERATURE_K: f64 = 1e4;

/// A sphere at one temperature throughout, with the spacecraft's mass.
///
/// m·c·dT/dt = α·(solar + albedo) + ε·infrared + internal − ε·S·σ·T⁴
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ThermalSphere {
    /// The diameter.
    pub diameter_m: f64,
    /// α, the share of sunlight and albedo that it absorbs.
    pub absorptivity: f64,
    /// ε, its emissivity and the share of infrared that it absorbs.
    pub emissivity: f64,
    /// c.
    pub specific_heat_j_kg_k: f64,
    /// The heat made on board, zero by default.
    pub internal_w: f64,
}

/// The heat that a body takes in.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Heating {
    pub solar_w: f64,
    pub albedo_w: f64,
    pub infrared_w: f64,
    pub internal_w: f64,
}

impl Heating {
    /// The sum of the four.
    pub fn total_w(&self) -> f64 {
        self.solar_w + self.albedo_w + self.infrared_w + self.internal_w
    }
}

impl ThermalSphere {
    /// A sphere with no heat of its own.
    pub fn new(
        diameter_m: f64,
        absorptivity: f64,
        emissivity: f64,
        specific_heat_j_kg_k: f64,
    ) -> Self {
        Self {
            diameter_m,
            absorptivity,
            emissivity,
            specific_heat_j_kg_k,
            internal_w: 0.0,
        }
    }

    /// Refuses values that have no meaning.
    pub fn check(&self) -> Result<(), Error> {
        let wanted = "a diameter from 1e-9 to 1e6";
        Error::require_in("diameter_m", self.diameter_m, 1e-9..=1e6, wanted)?;
        Error::require_share("absorptivity", self.absorptivity)?;
        Error::require_positive_share("emissivity", self.emissivity)?;
        let wanted = "a specific heat above zero";
        Error::require_positive("specific_heat_j_kg_k", self.specific_heat_j_kg_k, wanted)?;
        Error::require_non_negative("internal_w", self.internal_w, "a power of zero or more")
    }

    /// The heat that it takes in from this light.
    pub fn heating(&self, light: &Irradiance) -> Heating {
        let cross_section_m2 = 0.25 * PI * self.diameter_m.powi(2);
        Heating {
            solar_w: self.absorptivity * cross_section_m2 * light.solar_w_m2,
            albedo_w: self.absorptivity * cross_section_m2 * light.albedo.irradiance_w_m2,
            infrared_w: self.emissivity * cross_section_m2 * light.infrared.irradiance_w_m2,
            internal_w: self.internal_w,
        }
    }

    /// The temperature at which it gives off `heat_w`.
    pub fn equilibrium_k(&self, heat_w: f64) -> f64 {
        (heat_w / self.radiating_w_k4()).sqrt().sqrt()
    }

    pub(crate) fn radiating_w_k4(&self) -> f64 {
        self.emissivity * PI * self.diameter_m.powi(2) * STEFAN_BOLTZMANN_W_M2_K4
    }
}
