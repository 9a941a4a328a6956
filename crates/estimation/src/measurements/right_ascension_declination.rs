//! The angles of a direction in the axes of a frame.

use orbitrace_formats::tracking::Kind;

use super::direction::{angle, latitude, longitude, time_at_receiver};
use super::model::Model;

pub(super) const RIGHT_ASCENSION: Model = Model {
    kind: Kind::RightAscension,
    default_sigma: 0.0003,
    period: 360.0,
    doubles_on_round_trip: false,
    apply_metadata: |it, metadata| {
        time_at_receiver(it);
        it.axes = metadata.earth.axes(metadata.segment.frame, it.site.epoch)?;
        Ok(())
    },
    compute: |it, state| angle(it, state, |_| it.axes, longitude),
};

pub(super) const DECLINATION: Model = Model {
    kind: Kind::Declination,
    period: 0.0,
    compute: |it, state| angle(it, state, |_| it.axes, latitude),
    ..RIGHT_ASCENSION
};
