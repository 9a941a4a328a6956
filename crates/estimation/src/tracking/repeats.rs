//! Measurements that stand in the files more than once.

use crate::measurements::model::StationMeasurement;

/// No station measures one kind in more ways at an instant. It bounds the work on a damaged file.
const MAX_WAYS_TO_MEASURE: usize = 32;

/// Sorts by epoch and drops exact copies. The warnings count these, and the copies that disagree.
pub(super) fn sort_without_repeats(
    measurements: &mut Vec<StationMeasurement>,
) -> impl Iterator<Item = String> + use<> {
    let instant = |it: &StationMeasurement| (it.site.epoch, it.station.clone(), it.model.kind);
    let key = |it: &StationMeasurement| (instant(it), it.value.to_bits());
    measurements.sort_by_cached_key(key);
    let count = measurements.len();
    measurements.dedup_by_key(|it| key(it));
    let copies = count - measurements.len();

    let mut rivals = 0;
    for group in measurements.chunk_by(|one, other| instant(one) == instant(other)) {
        for (index, it) in group.iter().enumerate() {
            let mut earlier = group[..index].iter().take(MAX_WAYS_TO_MEASURE);
            rivals += usize::from(earlier.any(|other| are_measured_alike(it, other)));
        }
    }
    let warnings = [
        (copies > 0).then(|| format!("left out {copies} of the measurements, which repeat others")),
        (rivals > 0).then(|| {
            format!(
                "{rivals} of the measurements have the station, kind and epoch of another but not its value, \
                 and both are used; if the files hold two releases of a pass, keep one"
            )
        }),
    ];
    warnings.into_iter().flatten()
}

fn are_measured_alike(one: &StationMeasurement, other: &StationMeasurement) -> bool {
    let manner =
        |it: &StationMeasurement| (it.links, it.tag, it.interval_s, it.axes, it.wavelength_nm);
    manner(one) == manner(other)
}
