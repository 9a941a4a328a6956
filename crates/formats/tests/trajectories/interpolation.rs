use hifitime::TimeUnits;

use super::*;

/// The largest error and the largest estimate of it, in metres, at times through the segment.
fn errors_m(segment: &Segment, times_s: impl Iterator<Item = f64>) -> [f64; 2] {
    times_s
        .map(on_circle)
        .fold([0.0; 2], |[error_m, estimate_m], truth| {
            let found = segment.state_at(truth.epoch).unwrap();
            [
                distance_m(&found.record, &truth).max(error_m),
                estimate_m.max(1e3 * found.error_km),
            ]
        })
}

fn throughout(end_s: f64) -> impl Iterator<Item = f64> {
    (0..=500).map(move |step| (f64::from(step) * end_s / 500.0 * 1e3).round() / 1e3)
}

#[test]
fn the_estimate_follows_the_error_from_dense_to_sparse() {
    for (step_s, has_velocity, limit_m) in [
        (60.0, true, 1e-7),
        (60.0, false, 1e-5),
        (300.0, false, 0.1),
        (900.0, false, 1e5),
        (21_600.0, true, 1e-5),
    ] {
        let mut segment = segment((0..=30).map(|it| f64::from(it) * step_s));
        segment.has_velocity = has_velocity;
        let [error_m, estimate_m] = errors_m(&segment, throughout(30.0 * step_s));
        let is_honest = error_m < 3.0 * estimate_m + 1e-6 && estimate_m < 100.0 * error_m + 1e-6;
        assert!(
            error_m < limit_m && is_honest,
            "{step_s} s: {error_m} m, estimated {estimate_m} m"
        );
    }
}

#[test]
fn positions_whole_orbits_apart_are_known_to_say_nothing() {
    let mut segment = segment((0..=20).map(|it| f64::from(it) * 5828.5));
    segment.has_velocity = false;
    let [error_m, estimate_m] = errors_m(&segment, throughout(1e5));
    assert!(error_m > 1e7 && estimate_m > 5e6, "{error_m} {estimate_m}");
}

#[test]
fn two_samples_a_millisecond_apart_do_no_harm() {
    let times_s = minutes(0..=10)
        .chain([600.001])
        .chain(minutes(11..=20))
        .chain([1200.001]);
    let ephemeris = Ephemeris::new(vec![segment(times_s)]);
    for format in [Format::Oem, Format::Spk] {
        let mut found = read(written(&ephemeris, format)).ephemeris;
        assert_eq!(lengths(&found), [23]);
        let near = [599.99, 600.0005, 600.002, 600.02, 1200.0005];
        assert!(errors_m(&found.segments[0], throughout(1200.0).chain(near))[0] < 1e-5);
        found.segments[0].has_velocity = false;
        assert!(errors_m(&found.segments[0], throughout(1200.0).chain(near))[0] < 1e-4);
    }
}

#[test]
fn nothing_is_interpolated_across_a_burn_a_gap_or_the_ends() {
    let mut later = segment(minutes(10..=20));
    for record in &mut later.records {
        record.position_km[2] += 0.1 * (record.elapsed_s - 600.0);
        record.velocity_km_s[2] += 0.1;
    }
    let holed = segment(minutes(30..=40).chain(minutes(60..=70)));
    let ephemeris = read(written(
        &Ephemeris::new(vec![segment(minutes(0..=10)), later, holed]),
        Format::Oem,
    ))
    .ephemeris;
    let at = |time_s| {
        ephemeris
            .state_at(on_circle(time_s).epoch)
            .map(|(_, it)| it.record)
    };
    assert!(distance_m(&at(590.0).unwrap(), &on_circle(590.0)) < 1e-6);
    assert!((distance_m(&at(610.0).unwrap(), &on_circle(610.0)) - 1000.0).abs() < 1e-6);
    assert_eq!([-0.001, 1500.0, 3000.0, 4200.001].map(at), [None; 4]);

    // A table does not mark the burn, and then only the step that holds it is in doubt.
    let mut unmarked = ephemeris.segments[0].clone();
    unmarked.records.extend(&ephemeris.segments[1].records[1..]);
    assert!(errors_m(&unmarked, throughout(600.0))[0] < 1e-6);
}

#[test]
fn velocities_come_from_positions_and_states_from_another_step() {
    let mut ephemeris = Ephemeris::new(vec![segment(minutes(0..=30))]);
    ephemeris.segments[0].has_velocity = false;
    ephemeris.segments[0]
        .records
        .iter_mut()
        .for_each(|it| it.velocity_km_s = [0.0; 3]);
    assert!(ephemeris.derive_velocities() < 1e-9);
    assert!(ephemeris.resample(7.minutes()).unwrap() < 1e-8);
    let times_s: Vec<_> = ephemeris.records().map(|it| it.elapsed_s).collect();
    assert_eq!(times_s, [0.0, 420.0, 840.0, 1260.0, 1680.0, 1800.0]);
    for found in ephemeris.records() {
        assert!((found.velocity() - on_circle(found.elapsed_s).velocity()).norm() < 1e-9);
    }
}

#[test]
fn coasting_follows_keplers_equation_on_every_conic() {
    for (eccentricity, anomaly) in [
        (0.0, 40.0),
        (0.7, -2.5),
        (0.99, 0.4),
        (1.5, 3.0),
        (5.0, -6.0_f64),
    ] {
        let (gm_km3_s2, axis_km) = (398_600.0, 7000.0 / (1.0_f64 - eccentricity));
        let (sine, cosine) = if eccentricity < 1.0 {
            anomaly.sin_cos()
        } else {
            (anomaly.sinh(), anomaly.cosh())
        };
        let time_s = (anomaly - eccentricity * sine)
            * axis_km.signum()
            * (axis_km.abs().powi(3) / gm_km3_s2).sqrt();
        let minor_km = axis_km.abs() * (1.0 - eccentricity * eccentricity).abs().sqrt();
        let periapsis = Record::new(
            on_circle(0.0).epoch,
            0.0,
            [7000.0, 0.0, 0.0],
            [0.0, (gm_km3_s2 * (1.0 + eccentricity) / 7000.0).sqrt(), 0.0],
        );
        let expected = Vector3::new(axis_km * (cosine - eccentricity), minor_km * sine, 0.0);
        let found = periapsis.coasted(gm_km3_s2, time_s).unwrap().position();
        assert!(
            (found - expected).norm() < 1e-11 * expected.norm(),
            "{eccentricity}"
        );
    }
}
