//! The `isotropic` model beside a Lambertian sphere, for 1360 W/m² and an albedo of 0.3.

use orbitrace::prelude::*;
use orbitrace::{Constants, LightModel, PlanetLight};

use super::{Check, Checks, any_epoch, evaluate_at, with_distant_sun};

const ALTITUDES_KM: [f64; 4] = [100.0, 400.0, 2642.0, 35786.0];

pub(super) fn checks() -> Checks {
    let constants = Constants::of(Conventions::Iers);
    let mut checks = Vec::new();
    for (name, model, row) in [
        (
            "isotropic",
            LightModel::Isotropic,
            ["15.145", "51.726", "127.500", "11.403"],
        ),
        (
            "Lambertian net flux",
            LightModel::Uniform,
            ["395.34", "359.81", "193.34", "6.902"],
        ),
    ] {
        let mut light = PlanetLight::new(model);
        light.flux_w_m2 = 1360.0;
        for (altitude_km, expected) in ALTITUDES_KM.into_iter().zip(row) {
            let position_km = [constants.radius_km(Body::Earth) + altitude_km, 0.0, 0.0];
            let orbit = Orbit::new(any_epoch(), Body::Earth, position_km, [0.0; 3]);
            let environment = with_distant_sun(constants.clone());
            let flux = evaluate_at(environment, &orbit, |context| light.flux(context))?;
            checks.push(Check::printed(
                format!("{name}, {altitude_km} km"),
                flux.albedo.net_w_m2.norm(),
                expected,
            ));
        }
    }
    Ok(checks)
}
