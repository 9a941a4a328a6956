//! Causes that act through the motion: another GM, or another start.

use std::f64::consts::PI;

use nalgebra::Vector3;
use orbitrace_environment::{Body, Frame};
use orbitrace_formats::Record;

use super::diagnosis::{Cause, Diagnosis, Evidence, MAX_RESIDUAL_SHARE};
use super::sample::local_axes;
use super::shapes::{BIAS_ADVICE, rotations_to, turned};
use super::{Sample, describe_length};

/// The Earth's J2 times the square of its radius.
const EARTH_J2_KM2: f64 = 1.082_63e-3 * 6_378.137 * 6_378.137;
/// The Earth's published values are at least 7e-10 apart. An integrator's error can mimic less.
const MIN_GM_SHARE: f64 = 5e-10;
/// Over a smaller angle of orbit, any force that points at the centre looks like GM.
const MIN_ANGLE_RAD: f64 = 0.3;
/// Relativity, and the heat of a planet on an ordinary spacecraft, mimic less than this share of GM.
const MAX_MIMICKED_SHARE: f64 = 1e-7;
const EARTH_GMS_KM3_S2: [(&str, f64); 3] = [
    ("WGS 84", 398_600.441_8),
    ("DE440", 398_600.435_507),
    ("WGS 72", 398_600.8),
];

/// The samples in the order of the run. An OEM does not show that its run went backward.
fn from_start<'a>(evidence: &Evidence<'a>) -> Vec<&'a Sample> {
    let mut samples = evidence.samples.clone();
    let apart = |it: &Sample| evidence.distance_km(&it.states[0], &it.states[1]);
    if 2.0 * apart(samples[samples.len() - 1]) < apart(samples[0]) {
        samples.reverse();
    }
    samples
}

/// The differences in km, on A's orbit, if both coast from the start and B's GM is greater by `share`.
fn predicted(
    evidence: &Evidence<'_>,
    samples: &[&Sample],
    share: f64,
) -> Option<Vec<Vector3<f64>>> {
    let ([a, b], gm_km3_s2) = (&samples[0].states, evidence.gm_km3_s2);
    let difference = |sample: &&Sample| {
        let mut later_s = sample.elapsed_s - samples[0].elapsed_s;
        // Other forces move A along its orbit, which matters most near a periapsis.
        let ideal_and_real = [a.coasted(gm_km3_s2, later_s)?, sample.states[0]];
        later_s += evidence.lead_s(&ideal_and_real, 0.0).unwrap_or(0.0);
        let a = a.coasted(gm_km3_s2, later_s)?;
        let b = b.coasted(gm_km3_s2 * (1.0 + share), later_s)?;
        Some(local_axes(&a).tr_mul(&(b.position() - a.position())))
    };
    samples.iter().map(difference).collect()
}

fn observed_km(sample: &Sample) -> Vector3<f64> {
    Vector3::from(sample.position_m) / 1e3
}

fn max_norm(vectors: impl Iterator<Item = Vector3<f64>>) -> f64 {
    vectors.map(|it| it.norm()).fold(0.0, f64::max)
}

/// The orbital energy of a unit mass, in km²/s², about a body whose J2 R² is `j2_km2`.
fn energy(state: &Record, gm_km3_s2: f64, j2_km2: f64) -> f64 {
    let radius_km = state.position().norm();
    let flattening =
        j2_km2 / radius_km.powi(2) * (1.5 * (state.position_km[2] / radius_km).powi(2) - 0.5);
    state.velocity().norm_squared() / 2.0 - gm_km3_s2 / radius_km * (1.0 - flattening)
}

/// The seconds that B gains in a second, and what its initial energy alone would make of that.
fn drifts(evidence: &Evidence<'_>, samples: &[&Sample]) -> Option<(f64, f64)> {
    let (mut moment, mut squares) = (0.0, 0.0);
    for sample in samples {
        let since_s = sample.elapsed_s - samples[0].elapsed_s;
        moment += evidence.lead_s(&sample.states, 0.0)? * since_s;
        squares += since_s * since_s;
    }
    let [a, b] = samples[0]
        .states
        .map(|it| energy(&it, evidence.gm_km3_s2, 0.0));
    Some((moment / squares, 1.5 * (b / a - 1.0)))
}

/// Over many orbits a drift is nearly the whole difference, whatever else acts on both.
fn residual_share_of_drift(evidence: &Evidence<'_>, samples: &[&Sample], drift: f64) -> f64 {
    let lead_s = |it: &Sample| drift * (it.elapsed_s - samples[0].elapsed_s);
    let share = evidence.residual_share(|it| evidence.advanced(&it.states[0], lead_s(it), 0.0));
    share.unwrap_or(1.0)
}

pub(super) fn other_gm(evidence: &Evidence<'_>) -> Option<Diagnosis> {
    let (samples, gm_km3_s2) = (from_start(evidence), evidence.gm_km3_s2);
    let [a, b] = &samples[0].states;
    let span_s = samples[samples.len() - 1].elapsed_s - samples[0].elapsed_s;
    let (radius_km, own_energy) = (a.position().norm(), energy(a, gm_km3_s2, 0.0));
    let angle_rad = span_s.abs() * (-2.0 * own_energy).powf(1.5) / gm_km3_s2;
    let share = if angle_rad >= PI {
        share_of_long_arc(evidence, &samples)
    } else {
        share_of_short_arc(evidence, &samples)
    };
    let share = share.filter(|share| share.abs() > MIN_GM_SHARE)?;

    // Both start from one state, or from one set of elements, whose speed goes as the root of GM.
    let speeds = [0.0, 0.5 * share].map(|it| (b.velocity() - a.velocity() * (1.0 + it)).norm());
    let start_share = (b.position() - a.position()).norm() / radius_km
        + speeds[0].min(speeds[1]) / a.velocity().norm();
    let starts_alike = start_share < 0.05 * share.abs();
    (starts_alike && conserves_energy(evidence, &samples, share, angle_rad.max(0.0))).then(|| {
        let change_km3_s2 = share * gm_km3_s2;
        let advice = published_gm(evidence, share).map_or("another steady radial force, such as relativity, looks the same".into(), |(name, value)| {
            format!("that is how far the {value} of {name} lies from {gm_km3_s2}")
        });
        let size = if change_km3_s2.abs() < 0.1 { format!("{change_km3_s2:+.3e}") } else { format!("{change_km3_s2:+.4}") };
        Diagnosis {
            cause: Cause::Gm { change_km3_s2 },
            message: format!("a different GM: B moves as if it were {size} km³/s² from A's, a share of {share:.2e}; {advice}"),
        }
    })
}

fn share_of_long_arc(evidence: &Evidence<'_>, samples: &[&Sample]) -> Option<f64> {
    let (a, gm_km3_s2) = (&samples[0].states[0], evidence.gm_km3_s2);
    let (radius_km, own_energy) = (a.position().norm(), energy(a, gm_km3_s2, 0.0));
    // The mean motion is (−2E)^1.5 / GM, so the drift along the track gives the change of GM.
    let (drift, from_state) = drifts(evidence, samples)?;
    let by_drift = (drift - from_state) / (-1.5 * gm_km3_s2 / (radius_km * own_energy) - 1.0);
    let only_drifts = || residual_share_of_drift(evidence, samples, drift) < MAX_RESIDUAL_SHARE;
    fit_share(evidence, samples, by_drift, MAX_RESIDUAL_SHARE)
        .or_else(|| only_drifts().then_some(by_drift))
}

/// Under half an orbit, or on a flyby, forces differ less in their shape, so the fit must be closer.
fn share_of_short_arc(evidence: &Evidence<'_>, samples: &[&Sample]) -> Option<f64> {
    let turn_rad = |pair: &[&Sample]| {
        pair[0].states[0]
            .position()
            .angle(&pair[1].states[0].position())
    };
    let swept_rad: f64 = samples.windows(2).map(turn_rad).sum();
    let max_residual_share = MAX_RESIDUAL_SHARE * (swept_rad / PI).min(1.0) / 2.0;
    let share = fit_share(evidence, samples, 0.0, max_residual_share)
        .filter(|_| swept_rad >= MIN_ANGLE_RAD)?;
    // Some forces pull just as GM does. Only a longer arc might tell them apart.
    let radius_km = samples[samples.len() / 2].states[0].position().norm();
    let bulge = 1.5 * EARTH_J2_KM2 / radius_km.powi(2);
    let is_bulge = evidence.pair.center == Body::Earth && (share.abs() / bulge - 1.0).abs() < 0.2;
    let is_slight = share.abs() < MAX_MIMICKED_SHARE && published_gm(evidence, share).is_none();
    (!is_bulge && !is_slight).then_some(share)
}

/// The name and the value of the Earth's GM that lies this share from ours, if one does.
fn published_gm(evidence: &Evidence<'_>, share: f64) -> Option<(&'static str, f64)> {
    let is_that = |(_, known): &(&str, f64)| {
        (((known / evidence.gm_km3_s2 - 1.0) / share).abs() - 1.0).abs() < 0.03
    };
    let found = EARTH_GMS_KM3_S2.into_iter().find(is_that);
    found.filter(|_| evidence.pair.center == Body::Earth)
}

/// The change of GM with which two Keplerian orbits part as the files do, if there is one.
fn fit_share(
    evidence: &Evidence<'_>,
    samples: &[&Sample],
    mut share: f64,
    max_residual_share: f64,
) -> Option<f64> {
    const PROBE: f64 = 1e-9;
    let mut squares_left = 0.0;
    for _ in 0..4 {
        let here = predicted(evidence, samples, share)?;
        let beside = predicted(evidence, samples, share + PROBE)?;
        let mut sums = Vector3::zeros();
        for ((sample, here), beside) in samples.iter().zip(here).zip(beside) {
            let (slope, miss) = ((beside - here) / PROBE, observed_km(sample) - here);
            sums += Vector3::new(slope.dot(&miss), slope.norm_squared(), miss.norm_squared());
        }
        (share, squares_left) = (share + sums.x / sums.y, sums.z);
    }
    let squares: f64 = samples
        .iter()
        .map(|it| observed_km(it).norm_squared())
        .sum();
    (squares_left < max_residual_share.powi(2) * squares).then_some(share)
}

/// Most forces make a drift along the track. Only a central one leaves B an energy that is steady.
fn conserves_energy(
    evidence: &Evidence<'_>,
    samples: &[&Sample],
    share: f64,
    angle_rad: f64,
) -> bool {
    let gm_km3_s2 = evidence.gm_km3_s2;
    let scale = 2.0 * (share * energy(&samples[0].states[0], gm_km3_s2, 0.0)).abs();
    [0.0, EARTH_J2_KM2].into_iter().any(|j2_km2| {
        let excess = |it: &Sample| {
            energy(&it.states[1], gm_km3_s2 * (1.0 + share), j2_km2)
                - energy(&it.states[0], gm_km3_s2, j2_km2)
        };
        let squares: f64 = samples
            .iter()
            .map(|it| (excess(it) - excess(samples[0])).powi(2))
            .sum();
        // As the two drift apart, they meet the rest of the field at different places.
        (squares / samples.len() as f64).sqrt() < scale * (0.05 + 2e-4 * angle_rad)
    })
}

/// How far apart the two start, if that is more than rounding and interpolation.
fn start_apart_km(evidence: &Evidence<'_>, start: &Sample) -> Option<f64> {
    let [a, b] = &start.states;
    let blur_km = 2.0 * evidence.pair.rounding_s() * a.velocity().norm();
    let least_km = evidence.floor_km + blur_km + 0.02 * start.interpolation_error_m;
    Some(evidence.distance_km(a, b)).filter(|apart_km| *apart_km > least_km)
}

pub(super) fn biased_start(evidence: &Evidence<'_>) -> Option<Diagnosis> {
    let ends = [0, evidence.samples.len() - 1].map(|end| evidence.samples[end]);
    let biases = rotations_to(evidence, Frame::Eme2000);
    let is_biased = |end: &Sample| {
        let ([a, b], apart_km) = (&end.states, start_apart_km(evidence, end).unwrap_or(0.0));
        biases
            .iter()
            .any(|bias| evidence.distance_km(&turned(a, *bias), b) < MAX_RESIDUAL_SHARE * apart_km)
    };
    ends.into_iter().any(is_biased).then(|| Diagnosis {
        cause: Cause::FrameBias,
        message: format!("the initial states differ by {BIAS_ADVICE}"),
    })
}

pub(super) fn initial_state(evidence: &Evidence<'_>) -> Option<Diagnosis> {
    let samples = from_start(evidence);
    let [a, b] = &samples[0].states;
    // Over a short arc, any difference stays as it began.
    let span_s = samples[samples.len() - 1].elapsed_s - samples[0].elapsed_s;
    let is_long = span_s.abs() * a.velocity().norm() > 0.5 * a.position().norm();
    start_apart_km(evidence, samples[0]).filter(|_| is_long)?;
    let drifts_alike = drifts(evidence, &samples).is_some_and(|(drift, from_state)| {
        (drift / from_state - 1.0).abs() < 0.1
            && residual_share_of_drift(evidence, &samples, drift) < 0.1
    });
    // Other forces shift the phase of the difference, but hardly how large it gets by each time.
    let coasted = predicted(evidence, &samples, 0.0)?;
    let grows_alike = [4, 2, 1].into_iter().all(|part| {
        let count = (samples.len() / part).max(2);
        let expected_km = max_norm(coasted[..count].iter().copied());
        let found_km = max_norm(samples[..count].iter().map(|it| observed_km(it)));
        (0.75..1.33).contains(&(found_km / expected_km))
    });
    let position_m = 1e3 * (b.position() - a.position()).norm();
    let velocity_m_s = 1e3 * (b.velocity() - a.velocity()).norm();
    let end = if std::ptr::eq(samples[0], evidence.samples[0]) {
        "first"
    } else {
        "last"
    };
    (grows_alike || drifts_alike).then(|| Diagnosis {
        cause: Cause::InitialState { position_m, velocity_m_s },
        message: format!(
            "a different initial state: the files are {} and {}/s apart at the {end} shared epoch, which accounts for the rest",
            describe_length(position_m),
            describe_length(velocity_m_s)
        ),
    })
}
