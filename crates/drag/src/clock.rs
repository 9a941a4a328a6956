//! The regular times at which an atmosphere's inputs change.

use std::f64::consts::PI;

use orbitrace_dynamics::Side;
use orbitrace_dynamics::generic::Real;

pub(crate) const HOUR_S: f64 = 3600.0;
pub(crate) const DAY_S: f64 = 24.0 * HOUR_S;

/// A time in UTC. The seconds count from the start of a day, and may run over many days.
#[derive(Clone, Copy)]
pub(crate) struct Utc {
    pub origin_mjd: i64,
    pub seconds: f64,
}

impl Utc {
    pub fn before(self, lag_s: f64) -> Self {
        Self {
            seconds: self.seconds - lag_s,
            ..self
        }
    }

    /// The Modified Julian Date of the day.
    pub fn mjd(self) -> i64 {
        // A trial state may hold any number.
        let days = (self.seconds / DAY_S).floor() as i32;
        self.origin_mjd + i64::from(days)
    }

    /// Which three hours of the day, from 0 to 7.
    pub fn slot(self) -> usize {
        ((self.seconds / (3.0 * HOUR_S)).floor() as i64).rem_euclid(8) as usize
    }

    /// The seconds since the start of the day with this Modified Julian Date.
    pub fn seconds_since(self, mjd: i64) -> f64 {
        self.seconds + (self.origin_mjd - mjd) as f64 * DAY_S
    }
}

/// Equal intervals that divide the day.
#[derive(Clone, Copy)]
pub(crate) struct Clock {
    pub interval_s: f64,
    /// The time of day at which one of them begins.
    pub offset_s: f64,
}

impl Clock {
    /// A switching function: positive in the even intervals, and negative in the odd ones.
    #[inline(always)]
    pub fn switching<T: Real>(self, utc_s: T) -> T {
        ((utc_s - self.offset_s) * (PI / self.interval_s))
            .sin_cos()
            .0
    }

    /// The middle of the nearest interval on `side`, which stays the same a little past its ends.
    pub fn middle(self, time: Utc, side: Option<Side>) -> Utc {
        let count = (time.seconds - self.offset_s) / self.interval_s;
        let nearest = |middle: f64| middle + 2.0 * (0.5 * (count - middle)).round();
        let middle = match side {
            Some(Side::Positive) => nearest(0.5),
            Some(Side::Negative) => nearest(1.5),
            None => count.floor() + 0.5,
        };
        Utc {
            seconds: self.offset_s + middle * self.interval_s,
            ..time
        }
    }
}
