use orbitrace_dynamics::Error;
use orbitrace_environment::{Geomagnetic, SpaceWeather, WeatherDay};

/// The source of an atmosphere's solar flux and geomagnetic activity.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Weather {
    /// The environment's [`SpaceWeather`] table.
    #[default]
    Observed,
    /// The same values at all times. Fluxes are in units of 1e-22 W/m²/Hz.
    #[non_exhaustive]
    Constant {
        /// The daily solar flux at 10.7 cm.
        f107: f64,
        /// Its 81-day mean.
        f107a: f64,
        /// The geomagnetic index, from 0 to 9.
        kp: f64,
    },
}

impl Weather {
    /// The same fluxes and Kp at all times.
    pub const fn constant(f107: f64, f107a: f64, kp: f64) -> Self {
        Self::Constant { f107, f107a, kp }
    }

    pub(crate) fn day(self, table: &SpaceWeather, mjd: i64) -> WeatherDay {
        match self {
            Self::Observed => table.day(mjd),
            Self::Constant { f107, f107a, kp } => {
                WeatherDay::new(f107, f107a, Geomagnetic::steady(kp))
            }
        }
    }

    pub(crate) fn check(self) -> Result<(), Error> {
        let Self::Constant { f107, f107a, kp } = self else {
            return Ok(());
        };
        for (field, flux) in [("f107", f107), ("f107a", f107a)] {
            let wanted = "a flux from 50 to 400; 70 is a quiet Sun and 250 an active one";
            Error::require(field, flux, (50.0..=400.0).contains(&flux), wanted)?;
        }
        // NRLMSISE-00 is a quadratic in the difference, and far out its temperature is negative.
        let near = (f107 - f107a).abs() <= 150.0;
        Error::require("f107", f107, near, "a flux within 150 of f107a")?;
        Error::require("kp", kp, (0.0..=9.0).contains(&kp), "a Kp from 0 to 9")
    }
}
