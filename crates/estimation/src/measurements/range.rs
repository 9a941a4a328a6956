//! The light time of a radio signal, as a distance.

use nalgebra::Vector3;
use orbitrace_dynamics::{Error, State};
use orbitrace_environment::SPEED_OF_LIGHT_M_S;
use orbitrace_formats::tracking::Kind;

use super::model::{Computed, Metadata, Model, StationMeasurement};
use crate::corrections::delay_km;
use crate::signal::LIGHT_KM_S;

pub(super) const RANGE: Model = Model {
    kind: Kind::Range,
    default_sigma: 1.0,
    period: 0.0,
    doubles_on_round_trip: true,
    apply_metadata,
    compute: |measurement, state| range(measurement, state, 0.0),
};

fn apply_metadata(range: &mut StationMeasurement, metadata: &Metadata) -> Result<(), Error> {
    range.period = metadata.segment.range_modulus_m / metadata.path_factor;
    if !metadata.delays_removed {
        // The measurement is the mean of the light paths, whichever the file gives.
        range.value -= SPEED_OF_LIGHT_M_S * metadata.segment.delay_s / range.links.len() as f64;
    }
    Ok(())
}

/// In metres and with its corrections, at a time from the measurement's epoch.
pub(super) fn range(
    measurement: &StationMeasurement,
    state: &State,
    time_s: f64,
) -> Result<Computed, Error> {
    let site = &measurement.site;
    let signal = site.solve_light_time(state, measurement.tag, time_s)?;
    // A spacecraft that is farther away meets the signal at another time.
    let time_gradient = signal.timed.map_or(Vector3::zeros(), |path| {
        -path.gradient() / (path.link.sign() * LIGHT_KM_S + path.rate_km_s())
    });
    let (mut length_km, mut gradient) = (0.0, Vector3::zeros());
    for link in measurement.links {
        let path = signal.path(*link);
        length_km += path.length_km + delay_km(&measurement.corrections, site, &path);
        gradient += path.gradient() + time_gradient * path.rate_km_s();
    }
    let scale = 1e3 / measurement.links.len() as f64;
    let partials = signal.state_partials(gradient, Vector3::zeros());
    Ok((length_km * scale, partials * scale))
}
