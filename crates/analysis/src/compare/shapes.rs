//! Causes that change every state alike: another clock, or other axes.

use nalgebra::{Matrix3, Rotation3, Vector3};
use orbitrace_environment::time::{Scale, format_epoch, parse_epoch, seconds_of};
use orbitrace_environment::{Body, Conventions, EARTH_SPIN_RAD_S, Frame, Timeline};
use orbitrace_formats::{Feature, GmatClock, Record};

use super::diagnosis::{Cause, Diagnosis, Evidence, MAX_RESIDUAL_SHARE};
use super::{Sample, describe_length};

pub(super) fn turned(state: &Record, vector_rad: Vector3<f64>) -> Record {
    let rotation = Rotation3::new(vector_rad);
    Record::new(
        state.epoch,
        state.elapsed_s,
        (rotation * state.position()).into(),
        (rotation * state.velocity()).into(),
    )
}

/// The vector of a rotation. The library's loses a small angle.
fn vector_of(matrix: Matrix3<f64>) -> Vector3<f64> {
    let skew = (matrix - matrix.transpose()) / 2.0;
    let sine = Vector3::new(skew.m32, skew.m13, skew.m21);
    sine.try_normalize(0.0).map_or(sine, |axis| {
        axis * sine.norm().atan2((matrix.trace() - 1.0) / 2.0)
    })
}

/// The rotation from GCRF to a frame at the first sample, and its opposite.
pub(super) fn rotations_to(evidence: &Evidence<'_>, frame: Frame) -> Vec<Vector3<f64>> {
    let environment = evidence
        .pair
        .environment
        .clone()
        .with_conventions(Conventions::Iers);
    let timeline = Timeline::new(
        environment,
        Body::Earth,
        evidence.samples[0].epoch,
        [0.0; 2],
    );
    let axes = timeline.frame_axes(frame, 0.0);
    let vector = axes.map(|axes| vector_of(axes.matrix));
    vector.map_or(Vec::new(), |vector| vec![vector, -vector])
}

pub(super) const BIAS_ADVICE: &str = "the frame bias between GCRF (ICRF) and EME2000 (J2000), 23 mas; check which of the two each file is really in";

pub(super) fn frame_bias(evidence: &Evidence<'_>) -> Option<Diagnosis> {
    let mut biases = rotations_to(evidence, Frame::Eme2000).into_iter();
    let fits = biases.any(|bias| evidence.explains(|it| Some(turned(&it.states[0], bias))));
    fits.then(|| Diagnosis {
        cause: Cause::FrameBias,
        message: format!("B is A turned by {BIAS_ADVICE}"),
    })
}

pub(super) fn rotation(evidence: &Evidence<'_>) -> Option<Diagnosis> {
    let mut rotation = Rotation3::identity();
    for _ in 0..12 {
        let (mut inertia, mut torque) = (Matrix3::zeros(), Vector3::zeros());
        for Sample { states: [a, b], .. } in &evidence.samples {
            let from = rotation * a.position().normalize();
            let to = b.position().normalize();
            inertia += Matrix3::identity() - from * from.transpose();
            torque += from.cross(&to);
        }
        // Along a short arc, a turn about the radius does not show.
        let spread = inertia.determinant() / (evidence.samples.len() as f64).powi(3);
        rotation =
            Rotation3::new(inertia.try_inverse().filter(|_| spread > 1e-3)? * torque) * rotation;
    }
    let vector = vector_of(rotation.into_inner());
    if !evidence.explains(|it| Some(turned(&it.states[0], vector))) {
        return None;
    }
    let is = |frame| {
        rotations_to(evidence, frame)
            .iter()
            .any(|it| (it - vector).norm() < 0.01 * it.norm())
    };
    let advice = if is(Frame::Ecliptic) {
        "that is the obliquity, so one file is in the ecliptic and the other in the equator"
    } else if evidence.pair.scale.is_some() && is(Frame::Teme) {
        "that is the precession since 2000, so one file has axes of date, such as TEME or TOD"
    } else if vector.norm() < 1e-4 && evidence.pair.own_frames.iter().any(|frame| frame.spins()) {
        "check the conventions and the Earth orientation parameters, or the initial plane of the orbit"
    } else {
        "the frames differ, or the initial state was turned so"
    };
    let (angle_deg, axis) = (vector.norm().to_degrees(), vector.normalize());
    let angle = match 3600.0 * angle_deg {
        ..1.0 => format!("{:.3} mas", 3.6e6 * angle_deg),
        ..3600.0 => format!("{:.3} arcsec", 3600.0 * angle_deg),
        _ => format!("{angle_deg:.4}°"),
    };
    let [x, y, z] = [axis.x, axis.y, axis.z].map(|it| (it * 1e3).round() / 1e3 + 0.0);
    Some(Diagnosis {
        cause: Cause::Rotation {
            vector_rad: vector.into(),
        },
        message: format!("B is A after a rotation of {angle} about ({x}, {y}, {z}); {advice}"),
    })
}

fn leads_s(evidence: &Evidence<'_>, spin_rad_s: f64) -> Option<Vec<f64>> {
    evidence
        .samples
        .iter()
        .map(|it| evidence.lead_s(&it.states, spin_rad_s))
        .collect()
}

pub(super) fn time_offset(evidence: &Evidence<'_>) -> Option<Diagnosis> {
    // A wrong clock on Earth-fixed states moves them along their track over the ground.
    let is_fixed =
        evidence.pair.center == Body::Earth && evidence.pair.own_frames.iter().any(|it| it.spins());
    let spins_rad_s = [0.0]
        .into_iter()
        .chain(is_fixed.then_some(EARTH_SPIN_RAD_S));
    let fits = spins_rad_s.filter_map(|spin_rad_s| {
        let leads_s = leads_s(evidence, spin_rad_s)?;
        let seconds = leads_s.iter().sum::<f64>() / leads_s.len() as f64;
        let model = |it: &Sample| evidence.advanced(&it.states[0], seconds, spin_rad_s);
        let share = evidence.residual_share(model)?;
        (share < MAX_RESIDUAL_SHARE).then_some((seconds, share))
    });
    let (seconds, _) = fits.min_by(|first, second| first.1.total_cmp(&second.1))?;
    let advice = match known_offset(evidence, seconds.abs()) {
        Some(name) => format!("that is {name}, so check the time scales"),
        None => "check the epochs, or the initial place along the orbit".into(),
    };
    let size = match seconds.abs() {
        size @ ..1e-3 => format!("{:.3} µs", 1e6 * size),
        size @ ..1.0 => format!("{:.3} ms", 1e3 * size),
        size => format!("{size:.3} s"),
    };
    let side = if seconds > 0.0 { "ahead of" } else { "behind" };
    Some(Diagnosis {
        cause: Cause::TimeOffset { seconds },
        message: format!("a time offset: B runs {size} {side} A; {advice}"),
    })
}

fn known_offset(evidence: &Evidence<'_>, size_s: f64) -> Option<String> {
    let epoch = evidence.samples[evidence.samples.len() / 2].epoch;
    let ahead_of_tai_s = |scale: Scale| {
        let (reading, _) =
            parse_epoch(&format!("{} TAI", format_epoch(epoch, scale).ok()?)).ok()?;
        Some((scale.name(), seconds_of(reading - epoch)))
    };
    // Without epochs, the number of leap seconds is not known.
    let scales = [Scale::Tt, Scale::Tai, Scale::Gps, Scale::Utc];
    let scales = scales
        .into_iter()
        .filter(|it| *it != Scale::Utc || evidence.pair.scale.is_some());
    let mut clocks: Vec<_> = scales.filter_map(ahead_of_tai_s).collect();
    clocks.insert(1, ("A1", GmatClock::A1_MINUS_TAI_S));
    let mut offsets = vec![("one leap second".to_owned(), 1.0, 1e-3)];
    for (index, (early, early_s)) in clocks.iter().enumerate() {
        for (late, late_s) in &clocks[index + 1..] {
            let leaps = if *late == "UTC" {
                ", with its leap seconds"
            } else {
                ""
            };
            offsets.push((
                format!("{early} − {late}{leaps}"),
                (early_s - late_s).abs(),
                3e-4,
            ));
        }
    }
    if let Some(((_, tdb_s), (_, tt_s))) = ahead_of_tai_s(Scale::Tdb).zip(ahead_of_tai_s(Scale::Tt))
    {
        offsets.push(("TDB − TT".into(), (tdb_s - tt_s).abs(), 0.03));
    }
    let found = offsets
        .into_iter()
        .find(|(_, known_s, share)| (size_s - known_s).abs() < share * known_s);
    let has_tdb = evidence.pair.files.iter().any(|it| {
        it.format.has(Feature::EphemerisTime) || it.ephemeris.segments[0].scale == Scale::Tdb
    });
    let series =
        (has_tdb && size_s < 5e-5).then(|| "within what the formulas for TDB differ by".to_owned());
    found.map(|(name, ..)| name).or(series)
}

pub(super) fn rounded_epochs(evidence: &Evidence<'_>) -> Option<Diagnosis> {
    let rounding_s = evidence.pair.rounding_s();
    let leads_s =
        leads_s(evidence, 0.0).filter(|all| all.iter().all(|it| it.abs() < 1.05 * rounding_s))?;
    // Rounding jumps about from row to row, where a drift along the track would be smooth.
    let jumps: f64 = leads_s
        .windows(2)
        .map(|pair| (pair[1] - pair[0]).powi(2))
        .sum();
    let is_ragged = leads_s.len() > 7 && jumps > leads_s.iter().map(|it| it * it).sum();
    let model =
        |it: &Sample| evidence.advanced(&it.states[0], evidence.lead_s(&it.states, 0.0)?, 0.0);
    let misses_km = evidence
        .samples
        .iter()
        .filter_map(|it| Some((model(it)?.position() - it.states[1].position()).norm()));
    (is_ragged && evidence.explains(model)).then(|| Diagnosis {
        cause: Cause::RoundedEpochs,
        message: format!(
            "GMAT rounded its epochs, and apart from that the files agree to {}; have it write at a fixed step, or report ElapsedSecs too",
            describe_length(1e3 * misses_km.fold(0.0, f64::max))
        ),
    })
}
