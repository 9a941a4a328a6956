//! Shapiro's delay of light in the Earth's field.

use orbitrace_environment::{Body, Environment};

use crate::signal::{LIGHT_KM_S, LightPath};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Relativity {
    earth_gm_km3_s2: f64,
}

impl Relativity {
    pub fn new(environment: &Environment) -> Self {
        let earth_gm_km3_s2 = environment.constants().gm_km3_s2(Body::Earth);
        Self { earth_gm_km3_s2 }
    }

    pub fn delay_km(&self, path: &LightPath) -> f64 {
        // The ends' distances exceed the length unless the centre lies between.
        let ends_km = path.spacecraft_km.norm() + path.station.position_km.norm();
        let stretch = 2.0 * (path.length_km / ends_km).atanh();
        2.0 * self.earth_gm_km3_s2 / LIGHT_KM_S.powi(2) * stretch
    }
}
