//! The line to where the spacecraft was as the signal left it, of which the angles are measured.

use nalgebra::{Matrix3, Vector3};
use orbitrace_dynamics::{Error, State};
use orbitrace_formats::tracking::TimeTag;

use super::model::{Computed, StationMeasurement};
use crate::signal::{LightPath, Link};

/// Of a unit vector: an angle in radians, and its gradient.
type Coordinate = fn(Vector3<f64>) -> (f64, Vector3<f64>);

/// From x toward y.
pub(super) fn longitude(line: Vector3<f64>) -> (f64, Vector3<f64>) {
    let level = line.xy().norm();
    let gradient = Vector3::new(-line.y, line.x, 0.0) / (level * level);
    (line.y.atan2(line.x), gradient)
}

/// Toward z.
pub(super) fn latitude(line: Vector3<f64>) -> (f64, Vector3<f64>) {
    let level = line.xy().norm();
    (line.z.atan2(level), (Vector3::z() - line * line.z) / level)
}

/// Only a receiver sees a direction, though optical data often list the telescope first.
pub(super) fn time_at_receiver(angle: &mut StationMeasurement) {
    if angle.links == [Link::Up] {
        angle.tag = TimeTag::Receive;
    }
}

/// In degrees. The partials leave out v/c.
pub(super) fn angle(
    measurement: &StationMeasurement,
    state: &State,
    axes: impl Fn(&LightPath) -> Matrix3<f64>,
    coordinate: Coordinate,
) -> Result<Computed, Error> {
    let signal = (measurement.site).solve_light_time(state, measurement.tag, 0.0)?;
    let path = signal.path(Link::Down);
    let axes = axes(&path);
    let (angle_rad, gradient) = coordinate(axes.tr_mul(&path.unit));
    let by_position = axes * gradient * path.length_km.recip().to_degrees();
    let partials = signal.state_partials(by_position, Vector3::zeros());
    Ok((angle_rad.to_degrees(), partials))
}
