//! Edits that are no isolated outliers.

use crate::residuals::{BATCH, FILTER, burn, gated, misfit_h, spoilt};
use crate::{Observed, geostationary};

/// Removes the ranges for which `is_dropped` holds, by their places in the file.
fn drop_ranges(seen: &Observed, is_dropped: impl Fn(usize) -> bool) {
    let (text, mut places) = (seen.folder.read(seen.file), 0..);
    let kept = (text.lines())
        .filter(|line| !line.starts_with("RANGE ") || !is_dropped(places.next().unwrap()));
    (seen.folder).write(seen.file, Vec::from_iter(kept).join("\n") + "\n");
}

#[test]
fn an_edited_end_leaves_the_orbit_unconfirmed() {
    let seen = Observed::tracking(&geostationary(&burn(95.2, [1.0, 0.0, 0.0])));
    drop_ranges(&seen, |place| place == 193 || place == 290);
    for keys in [BATCH, FILTER] {
        let fit = seen.fit(&gated(keys), 0, "unconfirmed after 2023-01-12T23:00");
        assert!((misfit_h(&fit) - 96.0).abs() < 1e-6);
    }
    let seen = spoilt(|place| if place == 0 { 0.2 } else { 0.0 });
    drop_ranges(&seen, |place| place == 97 || place == 194);
    seen.fit(&gated(BATCH), 0, "unconfirmed before 2023-01-09T01:00");
}

#[test]
fn edits_that_come_together_get_a_warning() {
    // Two stations at one epoch, and at two in a row.
    for places in [[50, 147], [50, 148]] {
        let seen = spoilt(|place| if places.contains(&place) { 0.012 } else { 0.0 });
        for keys in [BATCH, FILTER] {
            let fit = seen.fit(&gated(keys), 0, "no isolated outliers");
            assert!((misfit_h(&fit) - 50.0).abs() < 1e-6);
        }
    }
}

#[test]
fn a_station_is_not_blamed_for_a_burn_that_the_others_cannot_see() {
    // From the equator, A and B see no motion across the track. C joins in after the burn.
    let level = |text: String| text.replace("= 52.0", "= 0.0").replace("= 36.0", "= 0.0");
    let seen = Observed::tracking(&level(geostationary(&burn(74.4, [0.0, 0.0, 0.2]))));
    drop_ranges(&seen, |place| (194..194 + 76).contains(&place));
    let sure = "[covariance]\nposition_sigma_m = 1.0\nvelocity_sigma_m_s = 1e-4";
    let scenario = level(gated(FILTER)) + sure;
    let fit = seen.fit(&scenario, 1, "check for a manoeuvre before then");
    assert!((misfit_h(&fit) - 76.0).abs() < 1e-6);
}
