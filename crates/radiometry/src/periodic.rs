use std::f64::consts::TAU;

use orbitrace_dynamics::{Error, Trajectory};

use crate::thermal::MAX_TEMPERATURE_K;
use crate::{Radiation, TemperatureRange, ThermalSphere, Thermometer};

const SAMPLES: u32 = 720;

/// The cycle of temperature that a body settles into if one orbit repeats for ever.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PeriodicState {
    /// The temperature at the start of the orbit, and at its end.
    pub initial_k: f64,
    /// The temperatures over it.
    pub range: TemperatureRange,
}

/// The textbook estimate T = mean + amplitude · cos(ψ − lag), where ψ is the angle from noon.
///
/// It takes the heat as (solar + albedo at noon) · (1 + cos ψ)/2 plus the rest, and T⁴ as linear.
/// That suits a low orbit with the Sun in its plane, and misleads for one that is seldom in shadow.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct LinearEstimate {
    pub mean_k: f64,
    pub amplitude_k: f64,
    pub lag_rad: f64,
}

impl ThermalSphere {
    /// The periodic state along a trajectory that runs forward for one orbit.
    pub fn periodic_state(
        &self,
        radiation: &Radiation,
        orbit: &Trajectory,
    ) -> Result<PeriodicState, Error> {
        let period_s = orbit.last().elapsed_s;
        let cycle = |initial_k: f64| {
            let mut thermometer = Thermometer::new(*self, radiation.clone(), initial_k)?;
            let gain_k = thermometer.advance(orbit, period_s)? - initial_k;
            Ok::<_, Error>((
                PeriodicState {
                    initial_k,
                    range: thermometer.range(),
                },
                gain_k,
            ))
        };
        let guess_k = self.linear_estimate(radiation, orbit)?.mean_k;
        let (mut previous, mut current) = (cycle(guess_k)?, cycle(guess_k + 1.0)?);
        // The gain over an orbit falls smoothly with the first temperature, so secants converge.
        for _ in 0..30 {
            let change_k =
                current.1 * (current.0.initial_k - previous.0.initial_k) / (previous.1 - current.1);
            if current.1 == 0.0 || change_k.abs() < 1e-5 {
                return Ok(current.0);
            }
            (previous, current) = (current, cycle((current.0.initial_k + change_k).max(0.0))?);
        }
        Err(Error::input(
            "initial_k",
            "the periodic temperature was not found",
            "give initial_k",
        ))
    }

    /// The linearised estimate along a trajectory that runs forward for one orbit.
    pub fn linear_estimate(
        &self,
        radiation: &Radiation,
        orbit: &Trajectory,
    ) -> Result<LinearEstimate, Error> {
        self.check()?;
        let period_s = orbit.last().elapsed_s;
        Error::require_positive("duration", period_s, "one orbit, forward in time")?;
        let (mut peak_w, mut steady_w) = (0.0_f64, 0.0);
        let mut path = orbit.interpolator();
        for sample in 0..SAMPLES {
            let elapsed_s = period_s * f64::from(sample) / f64::from(SAMPLES);
            let heating = self.heating(&path.evaluate(elapsed_s, |context| radiation.at(context))?);
            peak_w = peak_w.max(heating.solar_w + heating.albedo_w);
            steady_w += (heating.infrared_w + heating.internal_w) / f64::from(SAMPLES);
        }
        let mean_k = self.equilibrium_k(0.5 * peak_w + steady_w);
        if mean_k > MAX_TEMPERATURE_K {
            let problem = format!("the body would settle at {mean_k:.3e} K");
            return Err(Error::input(
                "thermal",
                problem,
                "check internal_w, the emissivity and the diameter",
            ));
        }
        let storing_w_k = orbit.first().mass_kg * self.specific_heat_j_kg_k * TAU / period_s;
        let cooling_w_k = 4.0 * self.radiating_w_k4() * mean_k.powi(3);
        Ok(LinearEstimate {
            mean_k,
            amplitude_k: 0.5 * peak_w / storing_w_k.hypot(cooling_w_k),
            lag_rad: storing_w_k.atan2(cooling_w_k),
        })
    }
}
