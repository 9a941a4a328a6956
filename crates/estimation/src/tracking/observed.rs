//! One number that a station has measured, and the model that computes it.

use std::ops::RangeInclusive;
use std::sync::Arc;

use hifitime::Epoch;
use nalgebra::{Matrix3, Vector3, Vector6};
use orbitrace_dynamics::{Error, ForceError, State};
use orbitrace_formats::tracking::TimeTag;

use super::signal::{LIGHT_KM_S, Leg, Point, Site, Way};
use super::troposphere::Troposphere;
use super::{Kind, Network};
use crate::{Measurement, Residual};

/// Over a longer one the spacecraft strays from two-body motion. A shorter one is as an instant.
pub(super) const INTERVALS_S: RangeInclusive<f64> = 0.001..=60.0;
pub(super) const TWO_WAY: &[Way] = &[Way::Up, Way::Down];

/// What a laser range has beyond a radio range.
#[derive(Clone, Copy, Debug)]
pub(super) struct Laser {
    pub troposphere: Option<Troposphere>,
    pub center_of_mass_offset_m: f64,
    pub earth_gm_km3_s2: f64,
    pub wavelength_nm: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Observed {
    pub station: Arc<str>,
    pub kind: Kind,
    pub value: f64,
    pub sigma: f64,
    pub bias: f64,
    /// The value is known only up to multiples of this, unless it is zero.
    pub period: f64,
    pub site: Site,
    /// The legs, of which a range is the mean.
    pub ways: &'static [Way],
    pub tag: TimeTag,
    /// The time over which a range rate is the mean.
    pub interval_s: f64,
    /// The axes of right ascension and declination.
    pub axes: Matrix3<f64>,
    pub laser: Option<Laser>,
}

/// A value, and its partials by the state.
type Computed = (f64, Vector6<f64>);

impl Observed {
    /// Two-way, of one instant, and timed as it arrives.
    pub fn new(network: &Network, station: &Arc<str>, kind: Kind, value: f64, site: Site) -> Self {
        let is_cyclic = matches!(kind, Kind::Azimuth | Kind::RightAscension);
        Self {
            station: station.clone(),
            kind,
            value,
            sigma: network.sigma(kind),
            bias: network.bias(station, kind),
            period: if is_cyclic { 360.0 } else { 0.0 },
            site,
            ways: TWO_WAY,
            tag: TimeTag::Receive,
            interval_s: 0.0,
            axes: Matrix3::identity(),
            laser: None,
        }
    }

    pub fn compute(&self, state: &State) -> Result<Computed, Error> {
        let (value, partials) = match self.kind {
            Kind::RangeRate if INTERVALS_S.contains(&self.interval_s) => {
                let half_s = self.interval_s / 2.0;
                let (start, end) = (self.range(state, -half_s)?, self.range(state, half_s)?);
                (
                    (end.0 - start.0) / self.interval_s,
                    (end.1 - start.1) / self.interval_s,
                )
            }
            Kind::RangeRate => self.range_rate(state)?,
            kind if kind.is_angle() => self.angle(state)?,
            _ => self.range(state, 0.0)?,
        };
        if !partials.iter().all(|it| it.is_finite()) {
            let problem = format!(
                "the {} from {:?} has no slope here",
                self.kind.name(),
                self.station
            );
            return Err(Error::input(
                "position_km",
                problem,
                "check the first guess",
            ));
        }
        Ok((value + self.bias, partials))
    }

    fn leg(&self, way: Way, spacecraft: &Point, timed: Option<Leg>) -> Leg {
        let timed = timed.filter(|leg| leg.way == way);
        timed.unwrap_or_else(|| self.site.leg(way, spacecraft))
    }

    fn by_state(
        &self,
        state: &State,
        spacecraft: &Point,
        partials: [Vector3<f64>; 2],
    ) -> Vector6<f64> {
        let parts = self.site.carry_back(state, spacecraft.time_s, partials);
        Vector6::from_fn(|index, _| parts[index / 3][index % 3])
    }

    fn range(&self, state: &State, time_s: f64) -> Result<Computed, Error> {
        let (spacecraft, timed) = self.site.meet(state, self.tag, time_s)?;
        // A spacecraft that is farther away meets the signal at another time.
        let time_gradient = timed.map_or(Vector3::zeros(), |leg| {
            -leg.gradient() / (leg.way.sign() * LIGHT_KM_S + leg.rate_km_s())
        });
        let (mut length_km, mut gradient) = (0.0, Vector3::zeros());
        for way in self.ways {
            let leg = self.leg(*way, &spacecraft, timed);
            length_km += leg.length_km + self.laser_delay_km(&leg, &spacecraft);
            gradient += leg.gradient() + time_gradient * leg.rate_km_s();
        }
        let scale = 1e3 / self.ways.len() as f64;
        let partials = self.by_state(state, &spacecraft, [gradient, Vector3::zeros()]);
        Ok((length_km * scale, partials * scale))
    }

    fn laser_delay_km(&self, leg: &Leg, spacecraft: &Point) -> f64 {
        let Some(laser) = &self.laser else {
            return 0.0;
        };
        let sine = self.site.horizon(leg).column(2).dot(&leg.unit);
        let air_m = laser.troposphere.map_or(0.0, |air| air.delay_m(sine));
        // Shapiro's delay. The ends' distances exceed the length unless the centre lies between.
        let ends_km = spacecraft.position_km.norm() + leg.station.position_km.norm();
        let stretch = 2.0 * (leg.length_km / ends_km).atanh();
        let gravity_km = 2.0 * laser.earth_gm_km3_s2 / LIGHT_KM_S.powi(2) * stretch;
        gravity_km + (air_m - laser.center_of_mass_offset_m) / 1e3
    }

    /// The derivative of the range by the time of its tag, which is what a Doppler shift gives.
    /// The partials leave out terms in v/c.
    fn range_rate(&self, state: &State) -> Result<Computed, Error> {
        let (spacecraft, timed) = self.site.meet(state, self.tag, 0.0)?;
        let (mut rate_km_s, mut by_position, mut by_velocity) =
            (0.0, Vector3::zeros(), Vector3::zeros());
        for way in self.ways {
            let leg = self.leg(*way, &spacecraft, timed);
            rate_km_s += leg.rate_km_s();
            by_position += (leg.velocity_km_s - leg.unit * leg.rate_km_s()) / leg.length_km;
            by_velocity += leg.unit;
        }
        let clock_rate = timed.map_or(1.0, |leg| {
            1.0 + leg.way.sign() * leg.rate_km_s() / LIGHT_KM_S
        });
        let scale = 1e3 / (clock_rate * self.ways.len() as f64);
        let partials = self.by_state(state, &spacecraft, [by_position, by_velocity]);
        Ok((rate_km_s * scale, partials * scale))
    }

    /// Of the line to where the spacecraft was as the signal left it. The partials leave out v/c.
    fn angle(&self, state: &State) -> Result<Computed, Error> {
        let (spacecraft, timed) = self.site.meet(state, self.tag, 0.0)?;
        let leg = self.leg(Way::Down, &spacecraft, timed);
        let mut axes = self.axes;
        if matches!(self.kind, Kind::Azimuth | Kind::Elevation) {
            axes = self.site.horizon(&leg);
            // Azimuth turns from north to east, as right ascension does from x to y.
            axes.swap_columns(0, 1);
        }
        let line = axes.tr_mul(&leg.unit);
        let level = line.xy().norm();
        let (angle_rad, gradient) = match self.kind {
            Kind::Azimuth | Kind::RightAscension => (
                line.y.atan2(line.x),
                Vector3::new(-line.y, line.x, 0.0) / (level * level),
            ),
            _ => (line.z.atan2(level), (Vector3::z() - line * line.z) / level),
        };
        let by_position = axes * gradient * leg.length_km.recip().to_degrees();
        let partials = self.by_state(state, &spacecraft, [by_position, Vector3::zeros()]);
        Ok((angle_rad.to_degrees(), partials))
    }
}

impl Measurement for Observed {
    fn epoch(&self) -> Epoch {
        self.site.epoch
    }

    fn kind(&self) -> &str {
        self.kind.name()
    }

    fn unit(&self) -> &str {
        self.kind.unit()
    }

    fn station(&self) -> Option<&str> {
        Some(&self.station)
    }

    fn stated_bias(&self) -> f64 {
        self.bias
    }

    fn residuals(&self, state: &State) -> Result<Vec<Residual>, ForceError> {
        let (computed, partials) = self.compute(state)?;
        let mut residual = self.value - computed;
        if self.period > 0.0 {
            residual -= self.period * (residual / self.period).round();
        }
        Ok(vec![Residual::new(residual, self.sigma, partials.into())])
    }
}
