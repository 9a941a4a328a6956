//! Motion about a point mass, for files that give elements and for steps between states.

use std::f64::consts::TAU;

use nalgebra::{Rotation3, Vector3};
use orbitrace_environment::time::duration_from_seconds;

use crate::Record;

impl Record {
    /// The state a number of seconds later on its Keplerian orbit, which must be in inertial axes.
    ///
    /// It is `None` if Kepler's equation has no solution, as at the centre itself.
    pub fn coasted(&self, gm_km3_s2: f64, seconds: f64) -> Option<Self> {
        let (position, velocity) = (self.position(), self.velocity());
        let (radius, root_gm) = (position.norm(), gm_km3_s2.sqrt());
        let inverse_axis = 2.0 / radius - velocity.norm_squared() / gm_km3_s2;
        let climb = position.dot(&velocity) / root_gm;
        let period_s = TAU / (root_gm * inverse_axis.powf(1.5));
        let time_s = if period_s.is_finite() {
            seconds - period_s * (seconds / period_s).round()
        } else {
            seconds
        };
        // Laguerre's method on the universal anomaly converges from any start (Conway, 1986).
        let mut anomaly = root_gm * time_s * inverse_axis.abs();
        if inverse_axis < 0.0 {
            anomaly = (anomaly * (-inverse_axis).sqrt()).asinh() / (-inverse_axis).sqrt();
        }
        for _ in 0..60 {
            let [u0, u1, u2, u3] = universal_functions(anomaly, inverse_axis);
            let miss = radius * u1 + climb * u2 + u3 - root_gm * time_s;
            let distance = radius * u0 + climb * u1 + u2;
            let bend = climb * u0 + (1.0 - inverse_axis * radius) * u1;
            let root = (16.0 * distance * distance - 20.0 * miss * bend)
                .abs()
                .sqrt();
            let step = 5.0 * miss / (distance + root);
            anomaly -= step;
            if step.abs() <= 1e-9 * anomaly.abs() {
                let [u0, u1, u2, _] = universal_functions(anomaly, inverse_axis);
                let distance = radius * u0 + climb * u1 + u2;
                let lead_s = (radius * u1 + climb * u2) / root_gm;
                let pull = root_gm * u1 / (distance * radius);
                return Some(Self {
                    epoch: self.epoch + duration_from_seconds(seconds),
                    elapsed_s: self.elapsed_s + seconds,
                    position_km: (position + (velocity * lead_s - position * (u2 / radius))).into(),
                    velocity_km_s: (velocity * (1.0 - u2 / distance) - position * pull).into(),
                });
            }
        }
        None
    }

    /// The position, in km.
    pub fn position(&self) -> Vector3<f64> {
        self.position_km.into()
    }

    /// The velocity, in km/s.
    pub fn velocity(&self) -> Vector3<f64> {
        self.velocity_km_s.into()
    }
}

/// Battin's U₀ to U₃.
fn universal_functions(anomaly: f64, inverse_axis: f64) -> [f64; 4] {
    let square = inverse_axis * anomaly * anomaly;
    let angle = square.abs().sqrt();
    let (second, third) = if angle < 1.0 {
        // The closed forms lose their digits here.
        let series = |order: f64| {
            (1..=9).rev().map(f64::from).fold(1.0, |sum, term| {
                1.0 - sum * square / ((2.0 * term + order - 1.0) * (2.0 * term + order))
            })
        };
        (series(2.0) / 2.0, series(3.0) / 6.0)
    } else if square > 0.0 {
        (
            (1.0 - angle.cos()) / square,
            (1.0 - angle.sin() / angle) / square,
        )
    } else {
        (
            (1.0 - angle.cosh()) / square,
            (1.0 - angle.sinh() / angle) / square,
        )
    };
    [
        1.0 - square * second,
        anomaly * (1.0 - square * third),
        anomaly.powi(2) * second,
        anomaly.powi(3) * third,
    ]
}

/// The semi-major axis in km, the eccentricity, and in degrees the inclination, the node, the
/// argument of periapsis and the true anomaly. An orbit that is not bound has none here.
pub(crate) fn elements_of(record: &Record, gm_km3_s2: f64) -> Option<[f64; 6]> {
    let (position, velocity) = (record.position(), record.velocity());
    let momentum = position.cross(&velocity);
    let normal = momentum.try_normalize(0.0)?;
    let eccentricity = velocity.cross(&momentum) / gm_km3_s2 - position.normalize();
    let node = Vector3::z().cross(&normal).try_normalize(1e-12);
    let node = node.unwrap_or(Vector3::x());
    let periapsis = eccentricity.try_normalize(1e-12).unwrap_or(node);
    let turn_deg = |from: Vector3<f64>, to: Vector3<f64>, about: Vector3<f64>| {
        let angle_rad = from.cross(&to).dot(&about).atan2(from.dot(&to));
        (angle_rad.to_degrees() + 360.0) % 360.0
    };
    let inverse_axis = 2.0 / position.norm() - velocity.norm_squared() / gm_km3_s2;
    (inverse_axis > 0.0).then(|| {
        [
            inverse_axis.recip(),
            eccentricity.norm(),
            normal.xy().norm().atan2(normal.z).to_degrees(),
            turn_deg(Vector3::x(), node, Vector3::z()),
            turn_deg(node, periapsis, normal),
            turn_deg(periapsis, position, normal),
        ]
    })
}

/// The position and velocity from such elements, whose anomaly may be the mean one.
pub(crate) fn state_of(elements: [f64; 6], is_mean: bool, gm_km3_s2: f64) -> Option<[f64; 6]> {
    let [axis_km, eccentricity, ..] = elements;
    let [_, _, inclination, node, periapsis, anomaly] = elements.map(f64::to_radians);
    let parameter_km = axis_km * (1.0 - eccentricity * eccentricity);
    let (sin, cos) = if is_mean {
        (0.0, 1.0)
    } else {
        anomaly.sin_cos()
    };
    let (radius_km, speed_km_s) = (
        parameter_km / (1.0 + eccentricity * cos),
        (gm_km3_s2 / parameter_km).sqrt(),
    );
    let turn = Rotation3::new(Vector3::z() * node)
        * Rotation3::new(Vector3::x() * inclination)
        * Rotation3::new(Vector3::z() * periapsis);
    let record = Record {
        epoch: crate::clock::j2000_tt(),
        elapsed_s: 0.0,
        position_km: (turn * Vector3::new(cos, sin, 0.0) * radius_km).into(),
        velocity_km_s: (turn * Vector3::new(-sin, eccentricity + cos, 0.0) * speed_km_s).into(),
    };
    let since_s = if is_mean {
        anomaly * (axis_km.abs().powi(3) / gm_km3_s2).sqrt()
    } else {
        0.0
    };
    let record = record
        .coasted(gm_km3_s2, since_s)
        .filter(|_| radius_km > 0.0 && eccentricity >= 0.0)?;
    let ([x, y, z], [vx, vy, vz]) = (record.position_km, record.velocity_km_s);
    Some([x, y, z, vx, vy, vz])
}
