//! Warnings for input that a fit reads and cannot use as it was meant.

use std::collections::BTreeSet;

use orbitrace_estimation::tracking::Network;

use super::pool::Pool;

/// Consecutive files may share the epoch at which they meet.
const MAX_REPEATED_SHARE: f64 = 0.1;

/// Sigmas and biases of kinds that have no data, where a kind that has data goes without.
pub(super) fn tracking_keys(network: &Network, pool: &Pool) -> Vec<String> {
    let measured = |station: Option<&str>| -> BTreeSet<&str> {
        let own = pool.measurements.iter();
        own.filter(|it| station.is_none() || it.station() == station)
            .map(|it| it.kind())
            .collect()
    };
    let mismatch = |stated: BTreeSet<&str>, measured: BTreeSet<&str>| {
        let [idle, bare] = [stated.difference(&measured), measured.difference(&stated)]
            .map(|kinds| Vec::from_iter(kinds.copied()).join(", "));
        (!idle.is_empty() && !bare.is_empty()).then(|| {
            format!("has a value for {idle}, of which there are no data, and none for {bare}; check the keys")
        })
    };
    let sigmas = network.sigmas.keys().map(|kind| kind.name()).collect();
    let of_sigmas = mismatch(sigmas, measured(None)).map(|it| format!("[tracking.sigma] {it}"));
    let stations = BTreeSet::from_iter(network.biases.keys().map(|(station, _)| station));
    let of_biases = stations.into_iter().filter_map(|station| {
        let own = network.biases.keys().filter(|it| it.0 == *station);
        let text = mismatch(own.map(|it| it.1.name()).collect(), measured(Some(station)))?;
        Some(format!("the bias of station {station:?} {text}"))
    });
    of_sigmas.into_iter().chain(of_biases).collect()
}

/// Entries of `objects` that match nothing, where some object goes without one.
pub(super) fn objects(listed: &[&str], pools: &[Pool]) -> Option<String> {
    let has_entry = |pool: &&Pool| listed.iter().any(|entry| pool.is_named(entry));
    let bare = pools.iter().find(|pool| !has_entry(pool))?;
    // A scenario for several satellites of one kind is often run on the SP3 files of one of them.
    let is_code = |name: &str| matches!(name.as_bytes(), [b'A'..=b'Z', b'0'..=b'9', b'0'..=b'9']);
    let is_sibling = |entry: &str| {
        is_code(entry) && (bare.names.iter()).any(|name| is_code(name) && name[..1] == entry[..1])
    };
    let mut entries = listed.iter();
    let idle = entries.find(|it| !is_sibling(it) && !pools.iter().any(|pool| pool.is_named(it)))?;
    let remedy = match bare.names.first() {
        Some(name) => format!("the observations are of {name:?}"),
        None => "name the object of these files with object in [fit]".into(),
    };
    Some(format!(
        "{idle:?} in [fit.objects] is not among the objects, so its values are not used; {remedy}"
    ))
}

/// Observations that an arc has more than once, as when a file is given twice.
pub(super) fn repeats(pool: &Pool) -> Option<String> {
    let all = &pool.measurements;
    let distinct = BTreeSet::from_iter(all.iter().map(|it| (it.epoch(), it.kind(), it.station())));
    let count = all.len() - distinct.len();
    (count as f64 > MAX_REPEATED_SHARE * all.len() as f64).then(|| {
        format!(
            "{count} of {} observations repeat the epoch, kind and station of another; if they are copies the sigmas are too small, so give each once",
            all.len()
        )
    })
}
