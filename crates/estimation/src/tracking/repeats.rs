//! Measurements that stand in the files more than once.

use super::observed::Observed;

/// No station measures one kind in more ways at an instant. It bounds the work on a damaged file.
const MAX_WAYS_TO_MEASURE: usize = 32;

/// Sorts by epoch and drops exact copies. The warnings count these, and the copies that disagree.
pub(super) fn sort_without_repeats(
    observed: &mut Vec<Observed>,
) -> impl Iterator<Item = String> + use<> {
    let instant = |it: &Observed| (it.site.epoch, it.station.clone(), it.kind);
    let key = |it: &Observed| (instant(it), it.value.to_bits());
    observed.sort_by_cached_key(key);
    let count = observed.len();
    observed.dedup_by_key(|it| key(it));
    let copies = count - observed.len();

    let mut rivals = 0;
    for group in observed.chunk_by(|one, other| instant(one) == instant(other)) {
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

fn are_measured_alike(one: &Observed, other: &Observed) -> bool {
    let manner = |it: &Observed| {
        let wavelength_nm = it.laser.map(|laser| laser.wavelength_nm);
        (it.ways, it.tag, it.interval_s, it.axes, wavelength_nm)
    };
    manner(one) == manner(other)
}
