//! NRLMSISE-00 (Picone, Hedin, Drob and Aikin, 2002), and its inputs.

use std::sync::Arc;

use nrlmsise00::{Input, MagneticActivity, Model};
use orbitrace_environment::SpaceWeather;

use crate::Weather;
use crate::clock::{Clock, DAY_S, HOUR_S, Utc};

/// Where the model joins two profiles or drops a species' correction, and so jumps by up to 0.2%.
/// From 90 to 110 km they are the knots of its temperature spline, and at 80 km the weather ends.
pub(crate) const BOUNDARIES_KM: [f64; 13] = [
    72.5, 80.0, 90.0, 100.0, 110.0, 123.435, 160.0, 200.0, 240.0, 250.0, 300.0, 320.0, 450.0,
];
/// The model's notes find the effects of weather "neither large nor well established" below 80 km,
/// and ask for fluxes of 150 and an Ap of 4 there. That is a Kp of 1.
const LAYERS_BELOW_WEATHER: usize = 2;
const LOWER_WEATHER: Weather = Weather::constant(150.0, 150.0, 1.0);
/// How far within its layer the model is asked, so that it takes that layer's branch.
const INSIDE_KM: f64 = 1e-9;
/// The span of the slope with which a layer is continued past its ends.
const SLOPE_SPAN_KM: f64 = 0.01;

/// The geomagnetic activity that NRLMSISE-00 is given.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ApMode {
    /// The day's Ap: the model's standard setting.
    #[default]
    Daily,
    /// The three-hourly ap of the last 57 hours, which follows a storm more closely.
    ThreeHourly,
}

impl ApMode {
    /// The name that a scenario uses.
    pub fn name(self) -> &'static str {
        match self {
            Self::Daily => "daily",
            Self::ThreeHourly => "three-hourly",
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Msis {
    model: Arc<Model>,
    pub weather: Weather,
    pub ap_mode: ApMode,
}

/// A place and a time.
pub(crate) struct Site {
    pub height_km: f64,
    pub latitude_rad: f64,
    pub longitude_rad: f64,
    pub hour_angle_rad: f64,
    pub time: Utc,
    /// The middle of the clock's interval, at which the day and the weather are read.
    pub held: Utc,
}

impl Msis {
    pub fn new(weather: Weather, ap_mode: ApMode) -> Self {
        Self {
            model: Arc::new(Model::new()),
            weather,
            ap_mode,
        }
    }

    /// The model takes a whole day of the year, so it jumps at midnight even in constant weather.
    pub fn clock(&self) -> &'static Clock {
        match self.ap_mode {
            ApMode::Daily => &Clock {
                interval_s: DAY_S,
                offset_s: 0.0,
            },
            ApMode::ThreeHourly => &Clock {
                interval_s: 3.0 * HOUR_S,
                offset_s: 0.0,
            },
        }
    }

    /// How far back the weather is read.
    pub fn lag_s(&self) -> f64 {
        match self.ap_mode {
            ApMode::Daily => DAY_S,
            ApMode::ThreeHourly => 57.0 * HOUR_S,
        }
    }

    pub fn density_kg_m3(&self, table: &SpaceWeather, layer: usize, site: &Site) -> f64 {
        let mjd = site.held.mjd();
        let weather = match layer < LAYERS_BELOW_WEATHER {
            true => LOWER_WEATHER,
            false => self.weather,
        };
        let today = weather.day(table, mjd);
        let ap = today.geomagnetic.daily_ap;
        let input = Input {
            day_of_year: day_of_year(mjd),
            seconds_of_day: site.time.seconds_since(mjd),
            altitude_km: site.height_km,
            latitude_deg: site.latitude_rad.to_degrees(),
            longitude_deg: site.longitude_rad.to_degrees(),
            local_solar_time_h: 12.0 + site.hour_angle_rad.to_degrees() / 15.0,
            f107_average: today.f107a,
            f107: weather.day(table, mjd - 1).f107,
            magnetic: match self.ap_mode {
                ApMode::ThreeHourly if layer >= LAYERS_BELOW_WEATHER => {
                    self.history(table, site.held, ap)
                }
                _ => MagneticActivity::Daily { ap },
            },
        };
        let at = |altitude_km| {
            let input = Input {
                altitude_km,
                ..input
            };
            self.model.gtd7d::<f64>(&input).total_mass
        };

        // The model chooses its branch by the height, so a layer is continued by its own slope.
        let floor_km = layer.checked_sub(1).map(|below| BOUNDARIES_KM[below]);
        let (end_km, inward) = match (floor_km, BOUNDARIES_KM.get(layer)) {
            (Some(floor_km), _) if site.height_km <= floor_km => (floor_km + INSIDE_KM, 1.0),
            (_, Some(top_km)) if site.height_km >= *top_km => (top_km - INSIDE_KM, -1.0),
            _ => return at(site.height_km),
        };
        let (end_kg_m3, span_km) = (at(end_km), inward * SLOPE_SPAN_KM);
        end_kg_m3 * (at(end_km + span_km) / end_kg_m3).powf((site.height_km - end_km) / span_km)
    }

    fn history(&self, table: &SpaceWeather, time: Utc, daily_ap: f64) -> MagneticActivity<f64> {
        let days = [0, 1, 2, 3].map(|back| self.weather.day(table, time.mjd() - back));
        let ap = |slots_back: usize| {
            let from_midnight = slots_back + 7 - time.slot();
            days[from_midnight / 8].geomagnetic.ap[7 - from_midnight % 8]
        };
        let mean = |first: usize| (first..first + 8).map(ap).sum::<f64>() / 8.0;
        MagneticActivity::History {
            ap: [daily_ap, ap(0), ap(1), ap(2), ap(3), mean(4), mean(12)],
        }
    }
}

/// From 1 to 366. The Gregorian cycles of 400, 100 and 4 years each end with their longest part.
fn day_of_year(mjd: i64) -> i32 {
    const YEAR_2001_MJD: i64 = 51_910;
    let mut days = (mjd - YEAR_2001_MJD).rem_euclid(146_097) as i32;
    days -= (days / 36_524).min(3) * 36_524;
    days %= 1461;
    days - (days / 365).min(3) * 365 + 1
}

#[cfg(test)]
mod tests {
    use hifitime::Epoch;

    use super::*;

    #[test]
    fn the_day_of_the_year_agrees_with_hifitime() {
        for mjd in 41_000..90_000 {
            let noon = Epoch::from_mjd_tai(mjd as f64 + 0.5);
            assert_eq!(day_of_year(mjd), noon.day_of_year() as i32, "MJD {mjd}");
        }
    }
}
