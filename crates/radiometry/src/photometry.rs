//! The Sun and the atmosphere in the visual band, after Liu, Tang and Li, "Evaluation of Optical
//! Magnitude of Deep Space Spacecraft".

use std::f64::consts::PI;
use std::sync::LazyLock;

use orbitrace_environment::SPEED_OF_LIGHT_M_S;

/// Above the atmosphere, at 1 AU.
pub(crate) const SUN_MAGNITUDE: f64 = -26.74;

const PLANCK_J_S: f64 = 6.626_070_15e-34;
const BOLTZMANN_J_K: f64 = 1.380_649e-23;
const SUN_K: f64 = 5900.0;
const SUN_RADIUS_AU: f64 = 6.9599e8 / 1.495_978_707e11;
const BAND_M: [f64; 2] = [0.38e-6, 0.76e-6];

/// The Sun's irradiance at 1 AU from 0.38 to 0.76 µm, as a black body at 5900 K.
pub fn visual_solar_irradiance_w_m2() -> f64 {
    static IRRADIANCE_W_M2: LazyLock<f64> = LazyLock::new(|| {
        // Planck's law integrates to a series in x = hc/λkT, whose terms fall as e^(−3.2n).
        let shorter_than = |wavelength_m: f64| {
            let x = PLANCK_J_S * SPEED_OF_LIGHT_M_S / (wavelength_m * BOLTZMANN_J_K * SUN_K);
            let term = |n: f64| {
                let y = n * x;
                (-y).exp() * (y * (y * (y + 3.0) + 6.0) + 6.0) / n.powi(4)
            };
            (1..=12).map(f64::from).map(term).sum::<f64>()
        };
        let scale = 2.0 * PI * (BOLTZMANN_J_K * SUN_K).powi(4)
            / (PLANCK_J_S.powi(3) * SPEED_OF_LIGHT_M_S.powi(2));
        scale * (shorter_than(BAND_M[1]) - shorter_than(BAND_M[0])) * SUN_RADIUS_AU.powi(2)
    });
    *IRRADIANCE_W_M2
}

/// The air along a line of sight, as a multiple of that overhead (Kasten's formula, 0° to 90°).
pub fn air_mass(zenith_deg: f64) -> f64 {
    1.0 / (zenith_deg.to_radians().cos() + 0.15 * (93.885 - zenith_deg).powf(-1.253))
}
