//! The delay of light in the air, by Mendes and Pavlis: IERS Conventions (2010), section 9.1.

use std::ops::RangeInclusive;

use orbitrace_environment::Geodetic;
use orbitrace_formats::tracking::LaserPoint;

/// The model was tested from 355 to 1064 nm, and its dispersion is smooth a little beyond.
const WAVELENGTHS_NM: RangeInclusive<f64> = 300.0..=1700.0;
/// The sine of 3°, down to which the mapping function was fitted.
const MIN_SINE: f64 = 0.052_336;

/// FCULa: a constant, and the change with degrees Celsius, the latitude's cosine and metres.
const MAPPING: [[f64; 4]; 3] = [
    [12_100.8e-7, 1729.5e-9, 319.1e-7, -1847.8e-11],
    [30_496.5e-7, 234.6e-8, -103.5e-6, -185.6e-10],
    [6877.7e-5, 197.2e-7, -345.8e-5, 106.0e-9],
];

#[derive(Clone, Copy, Debug)]
pub(crate) struct OpticalTroposphere {
    zenith_m: f64,
    mapping: [f64; 3],
}

impl OpticalTroposphere {
    /// It is `None` for a point without weather, or with a wavelength beyond the model.
    pub fn new(place: Geodetic, point: &LaserPoint) -> Option<Self> {
        let weather = point.weather?;
        let wavelength_nm = Some(point.wavelength_nm).filter(|it| WAVELENGTHS_NM.contains(it))?;
        let (latitude_rad, height_m) = (place.latitude_deg.to_radians(), 1e3 * place.height_km);
        let celsius = weather.temperature_k - 273.15;
        // Magnus's formula. It is good to a percent, of a delay that is a few millimetres.
        let vapour_hpa =
            0.0611 * weather.humidity_percent * 10_f64.powf(7.5 * celsius / (237.3 + celsius));

        // The square of the wave number, in 1/µm².
        let squared = (1e3 / wavelength_nm).powi(2);
        let line =
            |strength: f64, center: f64| strength * (center + squared) / (center - squared).powi(2);
        // For 375 ppm of carbon dioxide.
        let dry = 0.01 * 0.999_959_95 * (line(19_990.975, 238.0185) + line(579.551_74, 57.362));
        let wet = 0.003_101
            * (295.235
                + squared
                    * (3.0 * 2.6422 + squared * (5.0 * -0.032_38 + squared * 7.0 * 0.004_028)));
        let gravity = 1.0 - 0.002_66 * (2.0 * latitude_rad).cos() - 2.8e-7 * height_m;
        let dry_m = 0.002_416_579 * dry * weather.pressure_hpa;
        let wet_m = 1e-4 * (5.316 * wet - 3.759 * dry) * vapour_hpa;
        Some(Self {
            zenith_m: (dry_m + wet_m) / gravity,
            mapping: MAPPING.map(|[base, warmth, latitude, height]| {
                base + warmth * celsius + latitude * latitude_rad.cos() + height * height_m
            }),
        })
    }

    /// One way, at the sine of the geometric elevation.
    pub fn delay_m(&self, sine: f64) -> f64 {
        // No laser ranges below 3°, so only a poor first guess gets there. The function has
        // poles under the horizon, which would keep a fit from recovering.
        let [first, second, third] = self.mapping;
        let fraction = |sine: f64| sine + first / (sine + second / (sine + third));
        self.zenith_m * fraction(1.0) / fraction(sine.max(MIN_SINE))
    }
}
