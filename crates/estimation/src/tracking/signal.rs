//! The way of a signal between a station and a spacecraft.
//!
//! It is solved about the Earth's centre, whatever the centre of the orbit: the stations' clocks
//! agree in that frame, and in the Moon's a one-way range would be off by a kilometre.

use hifitime::Epoch;
use nalgebra::{Matrix3, Rotation3, Vector3};
use orbitrace_dynamics::{Error, State};
use orbitrace_environment::time::{in_tai, seconds_of};
use orbitrace_environment::{Body, Environment, Frame, Quantity, SPEED_OF_LIGHT_M_S, Timeline};
use orbitrace_formats::Record;
use orbitrace_formats::tracking::TimeTag;

use super::network::{east_north_up, geodetic};

pub(super) const LIGHT_KM_S: f64 = SPEED_OF_LIGHT_M_S / 1e3;
/// One way. Beyond it the Sun's field matters, and the spacecraft strays from two-body motion.
const LONGEST_LIGHT_TIME_S: f64 = 10.0;
/// Newton's method squares an error that starts at v/c.
const NEWTON_STEPS: usize = 2;

/// The Earth's turning and the central body's motion, over the span of some measurements.
pub(super) struct Sky {
    /// Geocentric.
    pub timeline: Timeline,
    center: Body,
}

impl Sky {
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
        Ok(self
            .timeline
            .frame_axes(frame, self.elapsed_s(epoch))?
            .matrix)
    }
}

/// All that a measurement needs of the Earth and the central body, in the inertial axes.
#[derive(Clone, Debug)]
pub(super) struct Site {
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
pub(super) enum Way {
    Up,
    Down,
}

impl Way {
    /// The sign of the station's time less the spacecraft's.
    pub fn sign(self) -> f64 {
        if self == Self::Down { 1.0 } else { -1.0 }
    }

    /// The leg at whose station the time is taken, if it is not taken at the spacecraft.
    pub fn timed_by(tag: TimeTag) -> Option<Self> {
        match tag {
            TimeTag::Transmit => Some(Self::Up),
            TimeTag::Receive => Some(Self::Down),
            _ => None,
        }
    }
}

/// A point that moves, at a time from the measurement's epoch.
#[derive(Clone, Copy)]
pub(super) struct Point {
    pub time_s: f64,
    pub position_km: Vector3<f64>,
    pub velocity_km_s: Vector3<f64>,
}

/// One leg of a signal.
#[derive(Clone, Copy)]
pub(super) struct Leg {
    pub way: Way,
    pub station: Point,
    pub length_km: f64,
    /// From the station to the spacecraft.
    pub unit: Vector3<f64>,
    /// The spacecraft's velocity less the station's.
    pub velocity_km_s: Vector3<f64>,
}

impl Leg {
    fn between(way: Way, station: Point, spacecraft: &Point) -> Self {
        let line_km = spacecraft.position_km - station.position_km;
        let length_km = line_km.norm();
        Self {
            way,
            station,
            length_km,
            unit: line_km / length_km,
            velocity_km_s: spacecraft.velocity_km_s - station.velocity_km_s,
        }
    }

    /// Of the length, by the spacecraft's position at a fixed time. The station's time follows.
    pub fn gradient(&self) -> Vector3<f64> {
        self.unit
            / (1.0 + self.way.sign() * self.unit.dot(&self.station.velocity_km_s) / LIGHT_KM_S)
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

    /// East, north and up, at the station's end of a leg.
    pub fn horizon(&self, leg: &Leg) -> Matrix3<f64> {
        self.turn(leg.station.time_s) * self.horizon
    }

    pub fn center_km(&self, time_s: f64) -> Vector3<f64> {
        let [position, velocity, acceleration] = self.center_motion;
        position + (velocity + acceleration * (0.5 * time_s)) * time_s
    }

    fn coast(&self, state: &State, time_s: f64) -> Result<Point, Error> {
        let mut record = Record::new(
            self.epoch,
            0.0,
            state.position_km.into(),
            state.velocity_km_s.into(),
        );
        if time_s != 0.0 {
            record = record.coasted(self.gm_km3_s2, time_s).ok_or_else(|| {
                Error::input(
                    "position_km",
                    "the state is on no orbit",
                    "check the first guess",
                )
            })?;
        }
        let [_, velocity, acceleration] = self.center_motion;
        Ok(Point {
            time_s,
            position_km: record.position() + self.center_km(time_s),
            velocity_km_s: record.velocity() + velocity + acceleration * time_s,
        })
    }

    /// The spacecraft as it meets the signal that `tag` puts at a time, and the leg that is timed.
    pub fn meet(
        &self,
        state: &State,
        tag: TimeTag,
        time_s: f64,
    ) -> Result<(Point, Option<Leg>), Error> {
        if state.center != self.center {
            let problem = format!(
                "the measurement was made for an orbit about {}",
                self.center
            );
            return Err(Error::input(
                "center",
                problem,
                format!("make it for {}", state.center),
            ));
        }
        let (station, mut spacecraft) = (self.station(time_s), self.coast(state, time_s)?);
        let light_time_s = (spacecraft.position_km - station.position_km).norm() / LIGHT_KM_S;
        if !(f64::MIN_POSITIVE..=LONGEST_LIGHT_TIME_S).contains(&light_time_s) {
            let problem = format!("the light time to the spacecraft is {light_time_s:.4} s");
            let remedy =
                format!("check the orbit: tracking is modelled up to {LONGEST_LIGHT_TIME_S} s");
            return Err(Error::input("position_km", problem, remedy));
        }
        let Some(way) = Way::timed_by(tag) else {
            return Ok((spacecraft, None));
        };
        for _ in 0..NEWTON_STEPS {
            let leg = Leg::between(way, station, &spacecraft);
            let miss_s = spacecraft.time_s + way.sign() * leg.length_km / LIGHT_KM_S - time_s;
            let slope = 1.0 + way.sign() * leg.unit.dot(&spacecraft.velocity_km_s) / LIGHT_KM_S;
            spacecraft = self.coast(state, spacecraft.time_s - miss_s / slope)?;
        }
        Ok((spacecraft, Some(Leg::between(way, station, &spacecraft))))
    }

    /// The leg that ends or begins at the spacecraft.
    pub fn leg(&self, way: Way, spacecraft: &Point) -> Leg {
        // Each round gains the station's speed over that of light, which is a millionth.
        (0..3).fold(
            Leg::between(way, self.station(0.0), spacecraft),
            |leg, _| {
                let station =
                    self.station(spacecraft.time_s + way.sign() * leg.length_km / LIGHT_KM_S);
                Leg::between(way, station, spacecraft)
            },
        )
    }

    /// Turns partials by the position and the velocity at a time into those by the state.
    pub fn carry_back(
        &self,
        state: &State,
        time_s: f64,
        [by_position, by_velocity]: [Vector3<f64>; 2],
    ) -> [Vector3<f64>; 2] {
        // The first terms of the transition matrix's series, from the gradient of gravity.
        let (radial, distance_km) = (state.position_km.normalize(), state.position_km.norm());
        let tide = |vector: Vector3<f64>| {
            (radial * (3.0 * radial.dot(&vector)) - vector) * (self.gm_km3_s2 / distance_km.powi(3))
        };
        let (half_s, third_s) = (time_s / 2.0, time_s / 3.0);
        [
            by_position + tide(by_velocity + by_position * half_s) * time_s,
            by_velocity
                + (by_position + tide(by_velocity + by_position * third_s) * half_s) * time_s,
        ]
    }
}
