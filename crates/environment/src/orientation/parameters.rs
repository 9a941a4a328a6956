use std::sync::Arc;

use crate::time::{format_day, tai_minus_utc_s};
use crate::{Conventions, one_digit};

const HEADER_WORDS: usize = 2;
const WORDS_PER_DAY: usize = 5;
/// A prediction is passed in silence while it costs less than this, which is for two weeks.
const NEGLIGIBLE_M: f64 = 0.5;
/// The share of an Earth-fixed position's error that a low orbit gains in a day through the field.
const FIELD_SHARE_PER_DAY: f64 = 0.002;

/// The RMS error of an Earth-fixed position at 7000 km, so many days into the predictions.
///
/// The law follows nine issues of `finals2000A` from 2023 to 2026, set against the later
/// observations, from 3 to 360 days. The worst of them was off by four times as much.
fn prediction_error_m(days: f64) -> f64 {
    0.013 * days.max(0.0).powf(1.4)
}

/// The Earth orientation parameters at 0 h UTC of one day.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct OrientationDay {
    /// Polar motion toward Greenwich.
    pub x_arcsec: f64,
    /// Polar motion toward 90° west.
    pub y_arcsec: f64,
    /// UT1 − UTC.
    pub ut1_minus_utc_s: f64,
    /// The celestial pole's offset in X from IAU 2006/2000A.
    pub dx_arcsec: f64,
    /// The same in Y.
    pub dy_arcsec: f64,
}

impl OrientationDay {
    /// A day with this polar motion and UT1, and no offsets of the celestial pole.
    pub fn new(x_arcsec: f64, y_arcsec: f64, ut1_minus_utc_s: f64) -> Self {
        Self {
            x_arcsec,
            y_arcsec,
            ut1_minus_utc_s,
            ..Self::default()
        }
    }

    /// Sets the celestial pole's offsets.
    #[must_use]
    pub fn with_pole_offsets(self, dx_arcsec: f64, dy_arcsec: f64) -> Self {
        Self {
            dx_arcsec,
            dy_arcsec,
            ..self
        }
    }
}

/// The parameters at any instant. They count UT1 from TAI, which has no leaps to interpolate over.
pub(crate) struct InterpolatedParameters {
    pub polar_motion_arcsec: [f64; 2],
    pub ut1_minus_tai_s: f64,
    pub pole_offsets_arcsec: [f64; 2],
}

/// A table of daily Earth orientation parameters. Cloning it is cheap.
#[derive(Clone, Debug)]
pub struct EarthOrientation {
    name: Arc<str>,
    first_mjd: i64,
    /// The days after these are predicted.
    observed_days: usize,
    /// `None` for the built-in table, which is read where it lies.
    days: Option<Arc<[OrientationDay]>>,
    pub(crate) with_subdaily: bool,
}

fn embedded_words() -> &'static [[u8; 4]] {
    orbitrace_data::EARTH_ORIENTATION.as_chunks().0
}

impl EarthOrientation {
    /// The built-in table.
    pub fn embedded() -> Self {
        Self {
            name: "IERS C04 and predictions (built in)".into(),
            first_mjd: i32::from_le_bytes(embedded_words()[0]).into(),
            observed_days: u32::from_le_bytes(embedded_words()[1]) as usize,
            days: None,
            with_subdaily: true,
        }
    }

    /// A table of consecutive observed days, or `None` if there are none.
    pub fn from_days(name: &str, first_mjd: i64, days: Vec<OrientationDay>) -> Option<Self> {
        (!days.is_empty()).then(|| Self {
            name: name.into(),
            first_mjd,
            observed_days: days.len(),
            days: Some(days.into()),
            with_subdaily: true,
        })
    }

    /// Marks the days from this Modified Julian Date on as predicted.
    #[must_use]
    #[doc(hidden)]
    pub fn predicted_from(self, mjd: i64) -> Self {
        let days = (mjd - self.first_mjd).max(0) as usize;
        Self {
            observed_days: self.observed_days.min(days),
            ..self
        }
    }

    /// Leaves out the diurnal and semidiurnal terms, which the `iers` conventions otherwise add.
    #[must_use]
    pub fn without_subdaily_terms(self) -> Self {
        Self {
            with_subdaily: false,
            ..self
        }
    }

    /// The name of the table, for reports.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The last day that was observed and not predicted, as a date.
    #[doc(hidden)]
    pub fn last_observed_day(&self) -> Option<String> {
        (self.observed_days > 0).then(|| format_day(self.last_observed_mjd() as f64))
    }

    fn last_observed_mjd(&self) -> i64 {
        self.first_mjd + self.observed_days as i64 - 1
    }

    fn last_mjd(&self) -> i64 {
        let count = self.days.as_ref().map_or(
            (embedded_words().len() - HEADER_WORDS) / WORDS_PER_DAY,
            |days| days.len(),
        );
        self.first_mjd + count as i64 - 1
    }

    /// A day's values, with UT1 − TAI for UT1 − UTC. Beyond the table they are those of its end.
    fn values(&self, mjd: i64) -> [f64; WORDS_PER_DAY] {
        let mjd = mjd.clamp(self.first_mjd, self.last_mjd());
        let index = (mjd - self.first_mjd) as usize;
        let mut values = match &self.days {
            Some(days) => {
                let day = days[index];
                [
                    day.x_arcsec,
                    day.y_arcsec,
                    day.ut1_minus_utc_s,
                    day.dx_arcsec,
                    day.dy_arcsec,
                ]
            }
            None => std::array::from_fn(|word| {
                let count = i32::from_le_bytes(
                    embedded_words()[HEADER_WORDS + WORDS_PER_DAY * index + word],
                );
                f64::from(count) * if word == 2 { 1e-7 } else { 1e-6 }
            }),
        };
        values[2] -= tai_minus_utc_s(mjd);
        values
    }

    /// The parameters at a share of the way through a UTC day.
    ///
    /// The IERS interpolates with a cubic through four days, and GMAT with a straight line.
    pub(crate) fn at(
        &self,
        conventions: Conventions,
        mjd: i64,
        share: f64,
    ) -> InterpolatedParameters {
        let weights = match conventions {
            Conventions::Iers => crate::fit::cubic_weights(share),
            Conventions::Gmat => [0.0, 1.0 - share, share, 0.0],
        };
        let days = [-1, 0, 1, 2].map(|offset| self.values(mjd + offset));
        let [x, y, ut1_minus_tai_s, dx, dy] = std::array::from_fn(|word| {
            days.iter()
                .zip(weights)
                .map(|(day, weight)| day[word] * weight)
                .sum::<f64>()
        });
        InterpolatedParameters {
            polar_motion_arcsec: [x, y],
            ut1_minus_tai_s,
            pole_offsets_arcsec: [dx, dy],
        }
    }

    /// By how much a day exceeds 86 400 s at a midnight, from the slope of UT1 over five days.
    pub(crate) fn excess_of_day_s(&self, mjd: i64) -> f64 {
        let lag_s = |days: i64| self.values(mjd - days)[2] - self.values(mjd + days)[2];
        (8.0 * lag_s(1) - lag_s(2)) / 12.0
    }

    /// What a run between two Modified Julian Dates has to assume, if anything.
    ///
    /// Unless it `places_on_earth` a state or a station, the table acts only through the forces.
    pub(crate) fn warning(
        &self,
        [first_mjd, last_mjd]: [f64; 2],
        places_on_earth: bool,
    ) -> Option<String> {
        let (start, end) = (self.first_mjd as f64, self.last_mjd() as f64);
        let predicted_days = last_mjd - self.last_observed_mjd() as f64;
        let share = match places_on_earth {
            true => 1.0,
            false => (FIELD_SHARE_PER_DAY * predicted_days.min(last_mjd - first_mjd)).min(1.0),
        };
        let error_m = share * prediction_error_m(predicted_days);
        let shortfall = if first_mjd < start || last_mjd > end {
            let [start, end] = [start, end].map(format_day);
            let cost = match error_m > NEGLIGIBLE_M {
                true => format!(
                    ", at a cost of {} m or more in low orbit",
                    one_digit(error_m)
                ),
                false => String::new(),
            };
            format!("covers {start} to {end}; beyond that its nearest values are held{cost}")
        } else if error_m > NEGLIGIBLE_M {
            let status = self
                .last_observed_day()
                .map_or("holds only predictions".into(), |day| {
                    format!("is observed until {day}, and predicted after that")
                });
            format!(
                "{status}, which here typically costs {} m in low orbit and at times four times \
                 as much; a newer finals2000A file costs less",
                one_digit(error_m)
            )
        } else {
            return None;
        };
        Some(format!(
            "the Earth orientation table {:?} {shortfall}",
            self.name
        ))
    }
}
