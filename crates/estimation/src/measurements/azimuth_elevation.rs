//! The angles of a direction on the station's horizon.

use nalgebra::Matrix3;
use orbitrace_formats::tracking::Kind;

use super::direction::{angle, latitude, longitude, time_at_receiver};
use super::model::Model;
use crate::signal::{LightPath, Site};

pub(super) const AZIMUTH: Model = Model {
    kind: Kind::Azimuth,
    default_sigma: 0.01,
    period: 360.0,
    doubles_on_round_trip: false,
    apply_metadata: |measurement, _| {
        time_at_receiver(measurement);
        Ok(())
    },
    compute: |it, state| angle(it, state, |path| north_east_up(&it.site, path), longitude),
};

pub(super) const ELEVATION: Model = Model {
    kind: Kind::Elevation,
    period: 0.0,
    compute: |it, state| angle(it, state, |path| north_east_up(&it.site, path), latitude),
    ..AZIMUTH
};

/// Azimuth turns from north to east, as a longitude does from x to y.
fn north_east_up(site: &Site, path: &LightPath) -> Matrix3<f64> {
    let mut axes = site.horizon(path);
    axes.swap_columns(0, 1);
    axes
}
