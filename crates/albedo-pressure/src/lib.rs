//! A planet's reflected and emitted light, and its force.

mod force;
mod grid;
mod light;
mod quadrature;
mod rays;
mod smoothing;

pub use force::EarthRadiation;
pub use grid::{AlbedoGrid, GridError};
pub use light::{Flux, LightModel, PlanetFlux, PlanetLight};
