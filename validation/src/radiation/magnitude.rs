//! Chang'e-1 overhead, after Liu, Tang and Li, with the corrections that docs/radiation.md lists.

use orbitrace::prelude::*;
use orbitrace::radiometry::{Appearance, Reflector, View, air_mass, visual_solar_irradiance_w_m2};
use orbitrace::{Attitude, Facing};

use super::{Check, Checks};

const REFLECTANCES: [f64; 4] = [0.9, 0.4, 0.2, 0.05];
const ROWS: [(f64, [&str; 4]); 4] = [
    (500.0, ["3.432", "4.143", "4.645", "5.276"]),
    (70_000.0, ["14.162", "14.874", "15.376", "16.007"]),
    (120_000.0, ["15.333", "16.044", "16.546", "17.177"]),
    (380_000.0, ["17.836", "18.547", "19.049", "19.680"]),
];
const AIR_MASSES: [(f64, &str); 4] = [
    (0.0, "0.9995"),
    (60.0, "1.9928"),
    (86.0, "12.340"),
    (90.0, "36.510"),
];

pub(super) fn checks() -> Checks {
    // Sun and observer are each 60° from the cylinder's axis, and 90° apart about it.
    let (sin, cos) = 60_f64.to_radians().sin_cos();
    let (to_sun, to_observer) = (Vector3::new(sin, 0.0, cos), Vector3::new(0.0, sin, cos));
    // The panels' normal leans away from the bisector until it is 45° from both.
    let bisector = (to_sun + to_observer).normalize();
    let along = 45_f64.to_radians().cos() / bisector.dot(&to_sun);
    let normal =
        bisector * along + to_sun.cross(&to_observer).normalize() * (1.0 - along * along).sqrt();
    let panel = Reflector::panel(22.6, Facing::fixed(normal)?, 0.01)?;

    let mut checks = vec![Check::printed(
        "sunlight in the band, W/m²",
        visual_solar_irradiance_w_m2(),
        "673.8",
    )];
    for (zenith_deg, expected) in AIR_MASSES {
        checks.push(Check::printed(
            format!("air mass at {zenith_deg}°"),
            air_mass(zenith_deg),
            expected,
        ));
    }
    for (range_km, row) in ROWS {
        let mut view = View::new(to_sun, to_observer * range_km);
        view.transmissivity = 0.4;
        for (reflectance, expected) in REFLECTANCES.into_iter().zip(row) {
            let body = Reflector::cylinder(2.0, 2.2, Vector3::z(), reflectance)?;
            let found = Appearance::new(Attitude::Inertial, [body, panel, panel]).magnitude(&view);
            let name = format!("{range_km} km, reflectance {reflectance}");
            checks.push(Check::printed(name, found.unwrap_or(f64::NAN), expected));
        }
    }
    Ok(checks)
}
