//! How warm a spacecraft gets and how bright it looks, in the light that also pushes it.

mod appearance;
mod periodic;
mod photometry;
mod radiation;
mod site;
mod thermal;
mod thermometer;

pub use appearance::{Appearance, Reflector, View};
pub use periodic::{LinearEstimate, PeriodicState};
pub use photometry::{air_mass, visual_solar_irradiance_w_m2};
pub use radiation::{Irradiance, Radiation};
pub use site::{Sighting, Site, Visibility};
pub use thermal::{Heating, STEFAN_BOLTZMANN_W_M2_K4, ThermalSphere};
pub use thermometer::{TemperatureRange, Thermometer};
