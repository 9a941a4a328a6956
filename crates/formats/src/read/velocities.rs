//! Tells whether a file's velocities are the rates of its positions.

use orbitrace_environment::time::seconds_of;
use orbitrace_environment::{Constants, Conventions};

use super::rows::median;
use crate::{Record, Segment, TrajectoryFile};

/// Over this angle of orbit, the mean of two velocities gives the chord to 0.4%.
const MAX_ANGLE_RAD: f64 = 0.2;
/// Inertial velocities beside Earth-fixed positions are off by more than this in any orbit.
const MAX_SHARE: f64 = 0.02;
/// A geostationary satellite has hardly any speed over the ground to compare with.
const MIN_MISS_KM_S: f64 = 1e-3;

/// Drops velocities that are all zero, and warns of others that contradict the positions.
pub(super) fn check(file: &mut TrajectoryFile) {
    let segments = &mut file.ephemeris.segments;
    let misses = segments.iter().filter(|it| it.has_velocity).flat_map(|it| {
        let pairs = it.records.windows(2);
        pairs.filter_map(move |pair| miss_km_s(it, &pair[0], &pair[1]))
    });
    let miss_km_s = median(misses).unwrap_or(0.0);
    let moves = |it: &Segment| {
        let mut pairs = it.records.windows(2);
        it.has_velocity && pairs.any(|pair| pair[0].position_km != pair[1].position_km)
    };
    let mut records = segments.iter().flat_map(|it| &it.records);
    if records.all(|it| it.velocity_km_s == [0.0; 3]) && segments.iter().any(moves) {
        segments.iter_mut().for_each(|it| it.has_velocity = false);
        file.warn("every velocity is zero, so only the positions are read".into());
    } else if miss_km_s > 0.0 {
        file.warn(format!(
            "the velocities differ by {miss_km_s:.3} km/s from the rate of the positions; \
             check the units, and that both are in the same frame"
        ));
    }
}

/// It is zero where the two agree, and `None` where the states lie too far apart to tell.
fn miss_km_s(segment: &Segment, early: &Record, late: &Record) -> Option<f64> {
    let (step_s, radius_km) = (
        seconds_of(late.epoch - early.epoch),
        early.position().norm(),
    );
    let chord_km_s = (late.position() - early.position()) / step_s;
    let gm_km3_s2 = Constants::of(Conventions::Iers).gm_km3_s2(segment.center);
    let speed_km_s = chord_km_s.norm().max((gm_km3_s2 / radius_km).sqrt());
    let turns_little = speed_km_s * step_s < MAX_ANGLE_RAD * radius_km
        && (late.velocity() - early.velocity()).norm() <= MAX_ANGLE_RAD * early.velocity().norm();
    let miss_km_s = (0.5 * (early.velocity() + late.velocity()) - chord_km_s).norm();
    let is_off = miss_km_s > MIN_MISS_KM_S.max(MAX_SHARE * chord_km_s.norm());
    turns_little.then_some(if is_off { miss_km_s } else { 0.0 })
}
