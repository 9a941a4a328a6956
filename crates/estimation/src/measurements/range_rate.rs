//! The rate of the range: at an instant, or as its mean over a Doppler count.

use std::ops::RangeInclusive;

use nalgebra::Vector3;
use orbitrace_dynamics::{Error, State};
use orbitrace_formats::tracking::Kind;

use super::model::{Computed, Model, StationMeasurement};
use super::range::range;
use crate::signal::LIGHT_KM_S;

/// Over a longer one the spacecraft strays from two-body motion. A shorter one is as an instant.
pub(crate) const INTERVALS_S: RangeInclusive<f64> = 0.001..=60.0;
pub(crate) const LONG_COUNT_S: f64 = 10.0;
pub(crate) const LONG_COUNT_WARNING: &str = "Doppler counts of more than 10 s are modelled by two-body motion, \
    which in low orbit is off by up to 1 mm/s at 10 s and 4 cm/s at 60 s; \
    use shorter counts there, or a sigma to match";

pub(super) const RANGE_RATE: Model = Model {
    kind: Kind::RangeRate,
    default_sigma: 0.001,
    period: 0.0,
    doubles_on_round_trip: true,
    apply_metadata: |_, _| Ok(()),
    compute,
};

fn compute(measurement: &StationMeasurement, state: &State) -> Result<Computed, Error> {
    let count_s = measurement.interval_s;
    if !INTERVALS_S.contains(&count_s) {
        return instantaneous(measurement, state);
    }
    let start = range(measurement, state, -count_s / 2.0)?;
    let end = range(measurement, state, count_s / 2.0)?;
    Ok(((end.0 - start.0) / count_s, (end.1 - start.1) / count_s))
}

/// The derivative of the range by the time of its tag, which is what a Doppler shift gives.
/// The partials leave out terms in v/c.
fn instantaneous(measurement: &StationMeasurement, state: &State) -> Result<Computed, Error> {
    let signal = (measurement.site).solve_light_time(state, measurement.tag, 0.0)?;
    let (mut by_position, mut by_velocity) = (Vector3::zeros(), Vector3::zeros());
    let mut rate_km_s = 0.0;
    for link in measurement.links {
        let path = signal.path(*link);
        rate_km_s += path.rate_km_s();
        by_position += (path.velocity_km_s - path.unit * path.rate_km_s()) / path.length_km;
        by_velocity += path.unit;
    }
    let clock_rate = signal.timed.map_or(1.0, |path| {
        1.0 + path.link.sign() * path.rate_km_s() / LIGHT_KM_S
    });
    let scale = 1e3 / (clock_rate * measurement.links.len() as f64);
    let partials = signal.state_partials(by_position, by_velocity);
    Ok((rate_km_s * scale, partials * scale))
}
