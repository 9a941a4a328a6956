//! The way of a signal between a station and a spacecraft.
//!
//! It is solved about the Earth's centre, whatever the centre of the orbit: the stations' clocks
//! agree in that frame, and in the Moon's a one-way range would be off by a kilometre.

use hifitime::Epoch;
use nalgebra::{Matrix3, Rotation3, Vector3, Vector6};
use orbitrace_dynamics::{Error, State};
use orbitrace_environment::time::{in_tai, seconds_of};
use orbitrace_environment::{Body, Environment, Frame, Quantity, SPEED_OF_LIGHT_M_S, Timeline};
use orbitrace_formats::Record;
use orbitrace_formats::tracking::TimeTag;

use crate::station::{east_north_up, geodetic};

pub(crate) const LIGHT_KM_S: f64 = SPEED_OF_LIGHT_M_S / 1e3;
/// One way. Beyond it the Sun's field matters, and the spacecraft strays from two-body motion.
const MAX_LIGHT_TIME_S: f64 = 10.0;
/// Newton's method squares an error that starts at v/c.
const NEWTON_STEPS: usize = 2;

/// The Earth's turning and the central body's motion, over the span of some measurements.
pub(crate) struct EarthMotion {
    /// Geocentric.
    pub timeline: Timeline,
    center: Body,
}

impl EarthMotion {
    pub fn new(environment: &Environment, center: Body, [first, last]: [Epoch; 2]) -> Self {
        let span_s = [-1.0, seconds_of(in_tai(last) - in_tai(first)) + 1.0];
        let timeline = Timeline::new(environment.clone(), Body::Earth, first, span_s);
        Self { timeline, center }
    }

    pub fn elapsed_s(&self, epoch: Epoch) -> f64 {
        seconds_of(in_tai(epoch) - self.timeline.epoch_at(0.0))
    }

    /// The surroundings at an epoch of a station at a position in the ITRF.
    pub fn site(&self, position_km: Vector3<f64>, epoch: Epoch) -> Result<Site, Error> {
        let (timeline, elapsed_s) = (&self.timeline, self.elapsed_s(epoch));
        let earth = timeline.body_axes(Body::Earth, elapsed_s)?;
        let mut center_motion = [Vector3::zeros(); 3];
        if self.center != Body::Earth {
            let position = Quantity::Position(self.center);
            let rate = |later_s: f64| timeline.rate(position, elapsed_s + later_s);
            center_motion = [
                timeline.value(position, elapsed_s)?,
                rate(0.0)?,
                rate(0.5)? - rate(-0.5)?,
            ];
        }
        Ok(Site {
            epoch: in_tai(epoch),
            position_km: earth.matrix * position_km,
            spin_rad_s: earth.angular_velocity_rad_s,
            horizon: earth.matrix * east_north_up(geodetic(position_km).up()),
            center: self.center,
            gm_km3_s2: timeline.environment().constants().gm_km3_s2(self.center),
            center_motion,
        })
    }

    /// The matrix whose columns are a frame's axes.
    pub fn axes(&self, frame: Frame, epoch: Epoch) -> Result<Matrix3<f64>, Error> {
        let axes = self.timeline.frame_axes(frame, self.elapsed_s(epoch))?;
        Ok(axes.matrix)
    }
}

/// All that a measurement needs of the Earth and the central body, in the inertial axes.
#[derive(Clone, Debug)]
pub(crate) struct Site {
    pub epoch: Epoch,
    position_km: Vector3<f64>,
    spin_rad_s: Vector3<f64>,
    /// East, north and up.
    horizon: Matrix3<f64>,
    center: Body,
    gm_km3_s2: f64,
    /// The central body's position, velocity and acceleration.
    center_motion: [Vector3<f64>; 3],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Link {
    Up,
    Down,
}

pub(crate) const TWO_WAY: &[Link] = &[Link::Up, Link::Down];

impl Link {
    /// The sign of the station's time less the spacecraft's.
    pub fn sign(self) -> f64 {
        if self == Self::Down { 1.0 } else { -1.0 }
    }

    /// The link at whose station the time is taken, if it is not taken at the spacecraft.
    fn timed_by(tag: TimeTag) -> Option<Self> {
        match tag {
            TimeTag::Transmit => Some(Self::Up),
            TimeTag::Receive => Some(Self::Down),
            _ => None,
        }
    }
}

/// A point that moves, at a time from the measurement's epoch.
#[derive(Clone, Copy)]
pub(crate) struct Point {
    pub time_s: f64,
    pub position_km: Vector3<f64>,
    pub velocity_km_s: Vector3<f64>,
}

/// The straight line of a signal, on its way up or down.
#[derive(Clone, Copy)]
pub(crate) struct LightPath {
    pub link: Link,
    pub station: Point,
    pub spacecraft_km: Vector3<f64>,
    pub length_km: f64,
    /// From the station to the spacecraft.
    pub unit: Vector3<f64>,
    /// The spacecraft's velocity less the station's.
    pub velocity_km_s: Vector3<f64>,
}

impl LightPath {
    fn between(link: Link, station: Point, spacecraft: &Point) -> Self {
        let line_km = spacecraft.position_km - station.position_km;
        let length_km = line_km.norm();
        Self {
            link,
            station,
            spacecraft_km: spacecraft.position_km,
            length_km,
            unit: line_km / length_km,
            velocity_km_s: spacecraft.velocity_km_s - station.velocity_km_s,
        }
    }

    /// Of the length, by the spacecraft's position at a fixed time. The station's time follows.
    pub fn gradient(&self) -> Vector3<f64> {
        self.unit
            / (1.0 + self.link.sign() * self.unit.dot(&self.station.velocity_km_s) / LIGHT_KM_S)
    }

    /// Of the length, by the spacecraft's time.
    pub fn rate_km_s(&self) -> f64 {
        self.gradient().dot(&self.velocity_km_s)
    }
}

impl Site {
    fn turn(&self, time_s: f64) -> Rotation3<f64> {
        Rotation3::new(self.spin_rad_s * time_s)
    }

    fn station(&self, time_s: f64) -> Point {
        let position_km = self.turn(time_s) * self.position_km;
        Point {
            time_s,
            position_km,
            velocity_km_s: self.spin_rad_s.cross(&position_km),
        }
    }

    /// East, north and up, at the station's end of a light path.
    pub fn horizon(&self, path: &LightPath) -> Matrix3<f64> {
        self.turn(path.station.time_s) * self.horizon
    }

    pub fn elevation_sine(&self, path: &LightPath) -> f64 {
        self.horizon(path).column(2).dot(&path.unit)
    }

    pub fn center_km(&self, time_s: f64) -> Vector3<f64> {
        let [position, velocity, acceleration] = self.center_motion;
        position + (velocity + acceleration * (0.5 * time_s)) * time_s
    }

    fn coast(&self, state: &State, time_s: f64) -> Result<Point, Error> {
        let (position_km, velocity_km_s) = (state.position_km.into(), state.velocity_km_s.into());
        let mut record = Record::new(self.epoch, 0.0, position_km, velocity_km_s);
        if time_s != 0.0 {
            let problem = "the state is on no orbit";
            let refusal = || Error::input("position_km", problem, "check the first guess");
            record = record.coasted(self.gm_km3_s2, time_s).ok_or_else(refusal)?;
        }
        let [_, velocity, acceleration] = self.center_motion;
        Ok(Point {
            time_s,
            position_km: record.position() + self.center_km(time_s),
            velocity_km_s: record.velocity() + velocity + acceleration * time_s,
        })
    }

    /// The signal that `tag` puts at a time from the measurement's epoch.
    pub fn solve_light_time<'a>(
        &'a self,
        state: &'a State,
        tag: TimeTag,
        time_s: f64,
    ) -> Result<Signal<'a>, Error> {
        let center = self.center;
        if state.center != center {
            let problem = format!("the measurement was made for an orbit about {center}");
            let remedy = format!("make it for {}", state.center);
            return Err(Error::input("center", problem, remedy));
        }
        let (station, mut spacecraft) = (self.station(time_s), self.coast(state, time_s)?);
        let light_time_s = (spacecraft.position_km - station.position_km).norm() / LIGHT_KM_S;
        if !(f64::MIN_POSITIVE..=MAX_LIGHT_TIME_S).contains(&light_time_s) {
            let problem = format!("the light time to the spacecraft is {light_time_s:.4} s");
            let remedy =
                format!("check the orbit: tracking is modelled up to {MAX_LIGHT_TIME_S} s");
            return Err(Error::input("position_km", problem, remedy));
        }
        let mut timed = None;
        if let Some(link) = Link::timed_by(tag) {
            for _ in 0..NEWTON_STEPS {
                let (path, sign) = (LightPath::between(link, station, &spacecraft), link.sign());
                let miss_s = spacecraft.time_s + sign * path.length_km / LIGHT_KM_S - time_s;
                let slope = 1.0 + sign * path.unit.dot(&spacecraft.velocity_km_s) / LIGHT_KM_S;
                spacecraft = self.coast(state, spacecraft.time_s - miss_s / slope)?;
            }
            timed = Some(LightPath::between(link, station, &spacecraft));
        }
        Ok(Signal {
            site: self,
            state,
            spacecraft,
            timed,
        })
    }
}

/// A signal whose light time has been solved for a state.
pub(crate) struct Signal<'a> {
    site: &'a Site,
    state: &'a State,
    /// As it meets the signal.
    pub spacecraft: Point,
    /// The path at whose station the time is taken, if it is not taken at the spacecraft.
    pub timed: Option<LightPath>,
}

impl Signal<'_> {
    pub fn path(&self, link: Link) -> LightPath {
        let at = |time_s| LightPath::between(link, self.site.station(time_s), &self.spacecraft);
        // Each round gains the station's speed over that of light, which is a millionth.
        let refined = |path: LightPath, _| {
            at(self.spacecraft.time_s + link.sign() * path.length_km / LIGHT_KM_S)
        };
        let timed = self.timed.filter(|path| path.link == link);
        timed.unwrap_or_else(|| (0..3).fold(at(0.0), refined))
    }

    /// Turns partials by the spacecraft's motion as it meets the signal into those by the state.
    pub fn state_partials(
        &self,
        by_position: Vector3<f64>,
        by_velocity: Vector3<f64>,
    ) -> Vector6<f64> {
        // The first terms of the transition matrix's series, from the gradient of gravity.
        let (position_km, time_s) = (self.state.position_km, self.spacecraft.time_s);
        let radial = position_km.normalize();
        let strength = self.site.gm_km3_s2 / position_km.norm().powi(3);
        let tide = |it: Vector3<f64>| (radial * (3.0 * radial.dot(&it)) - it) * strength;
        let (half_s, third_s) = (time_s / 2.0, time_s / 3.0);
        let parts = [
            by_position + tide(by_velocity + by_position * half_s) * time_s,
            by_velocity
                + (by_position + tide(by_velocity + by_position * third_s) * half_s) * time_s,
        ];
        Vector6::from_fn(|index, _| parts[index / 3][index % 3])
    }
}
