//! Frames against ERFA, Orekit, GMAT and SPICE. `fixtures/make_frames.py` made the references.

use approx::assert_abs_diff_eq;
use nalgebra::Vector3;
use orbitrace_environment::time::{duration_from_seconds, parse_epoch};
use orbitrace_environment::{
    Body, Conventions, EarthOrientation, Environment, Frame, FrameAxes, Geodetic, OrientationDay,
    Timeline,
};

fn numbers(text: &str) -> Vec<f64> {
    text.split(',').map(|it| it.parse().unwrap()).collect()
}

/// Checks the rows that begin with `prefix`, to a tolerance at 7000 km.
fn check(prefix: &str, environment: &Environment, tolerance_mm: f64) {
    let rows = include_str!("fixtures/frames.csv").lines();
    let rows: Vec<_> = rows.filter(|row| row.starts_with(prefix)).collect();
    assert!(rows.len() >= 2, "{prefix}");
    let mut worst = [0.0_f64; 2];
    for row in rows {
        let fields: Vec<_> = row.splitn(5, ',').collect();
        let (center, frame) = (fields[1].parse().unwrap(), fields[2].parse().unwrap());
        let (epoch, numbers) = (parse_epoch(fields[3]).unwrap().0, numbers(fields[4]));
        let vector = |index: usize| Vector3::from_row_slice(&numbers[3 * index..][..3]);
        // The same instant is reached from runs that start on either side of it.
        for elapsed_s in [0.0, 1_000_000.25, -200_000.5] {
            let start = epoch - duration_from_seconds(elapsed_s);
            let timeline = Timeline::new(environment.clone(), center, start, [0.0, elapsed_s]);
            let axes = timeline.frame_axes(frame, elapsed_s).unwrap();
            let (position_km, velocity_km_s) = axes.from_inertial(vector(0), vector(1));
            let errors = [position_km - vector(2), velocity_km_s - vector(3)];
            let errors = errors.map(|error| 1e6 * error.norm());
            worst = [0, 1].map(|index| worst[index].max(errors[index]));
            let back = axes.to_inertial(position_km, velocity_km_s);
            assert_abs_diff_eq!(back.0, vector(0), epsilon = 1e-10);
            assert_abs_diff_eq!(back.1, vector(1), epsilon = 1e-13);
        }
    }
    println!("{prefix}: {:.4} mm, {:.6} mm/s", worst[0], worst[1]);
    // The same angle at 7.5 km/s, and at the speed of axes that turn as fast as Jupiter.
    let tolerance_mm_s = tolerance_mm * (7.5 / 7000.0 + 1.8e-4);
    assert!(worst[0] < tolerance_mm && worst[1] < tolerance_mm_s);
}

/// The `gmat` conventions with GMAT's own parameters, which only the days near an epoch have.
fn like_gmat() -> Environment {
    let rows = include_str!("fixtures/gmat-orientation.csv").lines();
    let rows: Vec<_> = rows.skip(1).map(numbers).collect();
    let (first_mjd, mut days) = (rows[0][0], Vec::new());
    for row in rows {
        let day = OrientationDay::new(row[1], row[2], row[3]);
        days.resize((row[0] - first_mjd) as usize + 1, day);
    }
    let parameters = EarthOrientation::from_days("GMAT", first_mjd as i64, days).unwrap();
    Environment::embedded()
        .with_conventions(Conventions::Gmat)
        .with_earth_orientation(parameters)
}

#[test]
fn the_earths_frames_match_erfa() {
    let daily = EarthOrientation::embedded().without_subdaily_terms();
    let environment = Environment::embedded().with_earth_orientation(daily);
    for frame in ["ITRF", "TEME", "EME2000"] {
        check(&format!("erfa,Earth,{frame}"), &environment, 1.0);
    }
}

#[test]
fn the_subdaily_terms_match_orekit() {
    // The terms reach 30 mm. Orekit has those of the ocean tides, but not the 1.5 mm of libration.
    check("orekit", &Environment::embedded(), 2.0);
}

#[test]
fn earth_fixed_matches_gmat() {
    check("gmat,Earth,ITRF", &like_gmat(), 1.0);
}

#[test]
fn teme_and_the_ecliptic_match_gmat() {
    check("gmat,Earth,ecliptic", &like_gmat(), 1.0);
    check("gmat,Earth,TEME", &like_gmat(), 1.0);
}

#[test]
fn the_moon_matches_gmat() {
    check("gmat,Moon", &like_gmat(), 1.0);
}

#[test]
fn the_planets_and_the_ecliptic_match_spice() {
    for body in Body::ALL.iter().filter(|body| **body != Body::Moon) {
        check(&format!("spice,{body}"), &Environment::embedded(), 1.0);
    }
}

#[test]
fn the_moon_is_near_the_principal_axes_of_de421() {
    // Two ephemerides: 20 m at 7000 km is 5 m on the surface. The mean-Earth axes are 875 m away.
    check("spice,Moon", &Environment::embedded(), 20_000.0);
}

#[test]
fn geodetic_coordinates_match_erfa() {
    let (radius_km, flattening) = (6378.137, 1.0 / 298.257_223_563);
    let rows: Vec<_> = include_str!("fixtures/geodetic.csv").lines().collect();
    assert_eq!(rows.len(), 33);
    for row in rows[1..].iter().map(|row| numbers(row)) {
        let position_km = Vector3::from_row_slice(&row[3..]);
        let place = Geodetic::of(position_km, radius_km, flattening);
        assert_abs_diff_eq!(place.latitude_deg, row[0], epsilon = 1e-12);
        assert_abs_diff_eq!(place.longitude_deg, row[1], epsilon = 1e-12);
        assert_abs_diff_eq!(place.height_km, row[2], epsilon = 1e-9);
        assert_abs_diff_eq!(
            place.position_km(radius_km, flattening),
            position_km,
            epsilon = 1e-9
        );
    }
    let pole = Geodetic::of(Vector3::new(0.0, 0.0, -7000.0), radius_km, flattening);
    assert_eq!((pole.latitude_deg, pole.longitude_deg), (-90.0, 0.0));
    assert_abs_diff_eq!(
        pole.height_km,
        7000.0 - radius_km * (1.0 - flattening),
        epsilon = 1e-9
    );
}

#[test]
fn a_follower_on_the_same_circle_stands_still_in_radial_in_cross() {
    let circle = |angle: f64| {
        let (first, second) = (Vector3::x(), Vector3::new(0.0, 0.6, 0.8));
        let (sin, cos) = angle.sin_cos();
        (
            7000.0 * (first * cos + second * sin),
            7.5 * (second * cos - first * sin),
        )
    };
    let (leader, follower) = (circle(1.0), circle(0.9));
    let axes = FrameAxes::radial_in_cross(leader.0, leader.1).unwrap();
    let (offset_km, drift_km_s) = axes.from_inertial(follower.0 - leader.0, follower.1 - leader.1);
    let chord_km = 7000.0 * Vector3::new(0.1_f64.cos() - 1.0, -0.1_f64.sin(), 0.0);
    assert_abs_diff_eq!(offset_km, chord_km, epsilon = 1e-10);
    assert_abs_diff_eq!(drift_km_s, Vector3::zeros(), epsilon = 1e-13);
    assert_eq!(FrameAxes::radial_in_cross(Vector3::x(), Vector3::x()), None);
}

#[test]
fn only_a_frame_that_uses_the_table_warns_of_its_end() {
    let epoch = parse_epoch("2050-01-01 TT").unwrap().0;
    for frame in Frame::ALL {
        let timeline = Timeline::new(Environment::embedded(), Body::Earth, epoch, [0.0; 2]);
        timeline.frame_axes(*frame, 0.0).unwrap();
        let uses_table = frame.spins() || *frame == Frame::Teme;
        assert_eq!(timeline.warning().is_some(), uses_table, "{frame}");
    }
}
