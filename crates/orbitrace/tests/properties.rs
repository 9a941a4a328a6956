//! What must hold for any input, tried on seeded random ones.

use orbitrace::formats::tracking::{Kind, Observation, TdmSegment, TrackingFile, write_tdm};
use orbitrace::formats::{Ephemeris, Format, Record, Segment, TrajectoryFile};
use orbitrace::prelude::*;
use orbitrace::time::{Scale, format_epoch, seconds_of};
use orbitrace::{Frame, Geodetic, Timeline};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

fn cases(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn scales() -> impl Strategy<Value = Scale> {
    select(&[Scale::Utc, Scale::Tai, Scale::Tt, Scale::Tdb, Scale::Gps][..])
}

/// From 1980 to 2024, and often within an hour of a leap second.
fn epochs() -> impl Strategy<Value = Epoch> {
    let leap = parse_epoch("2016-12-31T23:59:60 UTC").unwrap().0;
    let later_ms = prop_oneof![
        -3_600_000..3_600_000_i64,
        -1_160_000_000_000..250_000_000_000_i64
    ];
    later_ms.prop_map(move |later_ms| leap + later_ms.milliseconds())
}

prop_compose! {
    fn orbits()(
        epoch in epochs(),
        periapsis_km in 6700.0..30_000.0,
        ecc in prop_oneof![Just(0.0), 0.0..0.75],
        inc_deg in prop_oneof![Just(0.0), Just(90.0), Just(180.0), 0.0..180.0],
        [raan_deg, aop_deg, ta_deg] in [0.0..360.0, 0.0..360.0, 0.0..360.0],
    ) -> Orbit {
        let sma_km = periapsis_km / (1.0_f64 - ecc);
        let elements = Elements { sma_km, ecc, inc_deg, raan_deg, aop_deg, ta_deg };
        elements.to_orbit(epoch, Body::Earth, &Environment::embedded()).unwrap()
    }
}

fn coasting(orbit: &Orbit, duration: Duration) -> Trajectory {
    let propagator = Propagator::builder(Environment::embedded())
        .build()
        .unwrap();
    propagator
        .propagate(orbit, &Spacecraft::new(1.0), duration)
        .unwrap()
}

fn records(orbit: &Orbit, step_s: i64, count: i64) -> Vec<Record> {
    let trajectory = coasting(orbit, (step_s * count).seconds());
    let record = |index| {
        let state = trajectory.at_elapsed((index * step_s) as f64).unwrap();
        Record::new(
            state.epoch,
            state.elapsed_s,
            state.position_km.into(),
            state.velocity_km_s.into(),
        )
    };
    (0..count).map(record).collect()
}

proptest! {
    #![proptest_config(cases(64))]

    #[test]
    fn forward_and_then_backward_returns(orbit in orbits(), area_m2 in 0.1..300.0, hours in -48.0..48.0_f64) {
        let field = Harmonics::new(GravityField::embedded("EGM96").unwrap(), 6, 6).unwrap();
        let propagator = Propagator::builder(Environment::embedded())
            .force(field)
            .force(ThirdBody::new(Body::Moon))
            .force(SolarPressure::default())
            .build()
            .unwrap();
        let spacecraft = Spacecraft::new(300.0).with_srp(area_m2, 1.5);
        let there = propagator.propagate(&orbit, &spacecraft, hours.hours()).unwrap().last();
        let back = propagator.propagate(&there.orbit(), &spacecraft, orbit.epoch - there.epoch).unwrap().last();
        prop_assert_eq!(back.epoch, orbit.epoch);
        // A tenth of a millimetre.
        prop_assert!((back.position_km - orbit.position_km).norm() < 1e-7);
        prop_assert!((back.velocity_km_s - orbit.velocity_km_s).norm() < 1e-10);
    }

    #[test]
    fn the_order_of_forces_does_not_move_the_trajectory(orbit in orbits()) {
        let bare = || Propagator::builder(Environment::embedded());
        let field = || Harmonics::new(GravityField::embedded("EGM96").unwrap(), 6, 6).unwrap();
        let (light, moon) = (SolarPressure::default, || ThirdBody::new(Body::Moon));
        let spacecraft = Spacecraft::new(300.0).with_srp(16.0, 1.8);
        let [first, second] = [
            bare().force(light()).force(field()).force(moon()),
            bare().force(moon()).force(field()).force(light()),
        ]
        .map(|it| it.build().unwrap().propagate(&orbit, &spacecraft, 1.days()).unwrap().last());
        prop_assert!((first.position_km - second.position_km).norm() < 1e-8);
    }

    #[test]
    fn every_trajectory_format_reads_back(orbit in orbits(), scale in scales(), step_s in 1..600_i64, count in 2..30_i64) {
        use Format::*;
        let folder = tempfile::tempdir().unwrap();
        for format in [Csv, Parquet, Oem, OemXml, Opm, OpmXml, Stk, Sp3, Spk] {
            let frame = format.frame_for(Frame::Gcrf, Body::Earth, Conventions::Iers);
            // SP3 has no TDB, and counts whole steps on its clock.
            let scale = if format == Sp3 { Scale::Gps } else { scale };
            let written = records(&orbit, step_s, count);
            let path = folder.path().join("file");
            let segment = Segment::new(Body::Earth, frame, scale, written.clone());
            Ephemeris::new(vec![segment]).write(format, &path).unwrap();
            let file = TrajectoryFile::read(&path, None).unwrap();
            prop_assert_eq!(file.format, format);
            let read = Vec::from_iter(file.ephemeris.records());
            prop_assert_eq!(read.len(), if format.is_single_state() { 1 } else { written.len() });
            for (read, written) in read.iter().zip(&written) {
                // An SPK's clock is coarser than ours, and its states move to suit.
                let later_s = seconds_of(read.epoch - written.epoch);
                prop_assert!(later_s.abs() <= if format == Spk { 1e-6 } else { 0.0 }, "{format}");
                let velocity_km_s = Vector3::from(written.velocity_km_s);
                let position_km = Vector3::from(written.position_km) + velocity_km_s * later_s;
                // SP3 has millimetres, and an SPK's epochs pass twice through whole nanoseconds.
                let most_km = match format {
                    Sp3 => 0.87e-6,
                    Spk => 2e-8,
                    _ => 1e-10,
                };
                prop_assert!((Vector3::from(read.position_km) - position_km).norm() <= most_km, "{format}");
                let most_km_s = 1e-3 * most_km + 0.01 * later_s.abs();
                prop_assert!((Vector3::from(read.velocity_km_s) - velocity_km_s).norm() <= most_km_s, "{format}");
            }
        }
    }

    #[test]
    fn a_tracking_message_reads_back(epoch in epochs(), scale in scales(), share in 0.0..1.0_f64) {
        let mut segment = TdmSegment::two_way("Heath", "Probe", scale);
        for (kind, most) in [(Kind::Range, 4e8), (Kind::RangeRate, -8e3), (Kind::Azimuth, 360.0), (Kind::Elevation, 90.0)] {
            segment.observations.push(Observation::new(epoch, kind, share * most));
        }
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("file");
        write_tdm(&path, &[segment.clone()], "A test").unwrap();
        let file = TrackingFile::read(&path).unwrap();
        prop_assert_eq!(file.segments[0].observations.len(), 4);
        for (read, written) in file.segments[0].observations.iter().zip(&segment.observations) {
            prop_assert_eq!((read.epoch, read.kind), (written.epoch, written.kind));
            prop_assert!((read.value - written.value).abs() < 1e-6);
        }
    }

    #[test]
    fn the_shadow_factor_is_within_0_and_1_and_has_no_jump(
        epoch in epochs(),
        distance_km in prop_oneof![6700.0..50_000.0_f64, 50_000.0..3e6_f64],
        turn_rad in 0.0..std::f64::consts::TAU,
        oblate: bool,
    ) {
        let environment = Environment::embedded();
        let shadow = Shadow::default().with_bodies([Body::Earth, Body::Moon]);
        let shadow = if oblate { shadow.with_oblate_earth() } else { shadow };
        let away = -environment.position_km(Body::Sun, Body::Earth, epoch).unwrap().normalize();
        let side = away.cross(&Vector3::z()).normalize();
        let side = side * turn_rad.cos() + away.cross(&side) * turn_rad.sin();
        let orbit = Orbit::new(epoch, Body::Earth, away * distance_km, side);
        let trajectory = coasting(&orbit, 0.seconds());
        let factor = |angle_rad: f64| {
            let mut state = trajectory.first();
            state.position_km = (away * angle_rad.cos() + side * angle_rad.sin()) * distance_km;
            trajectory.evaluate(&state, |context| shadow.factor(context)).unwrap()
        };
        // From within the umbra or on the axis, to beyond the penumbra. The Sun is 9.3 mrad wide.
        let limb_rad = f64::asin(6378.0 / distance_km);
        let first_rad = (limb_rad - 0.02).max(0.0);
        let factors = Vec::from_iter((0..=800).map(|step| factor(first_rad + 5e-5 * f64::from(step))));
        prop_assert!(factors.iter().all(|it| (0.0..=1.0).contains(it)));
        prop_assert!(factors[0] < 0.85 && factors.contains(&1.0));
        // A straight limb through the Sun's centre changes it by 4/π for each width that it moves.
        prop_assert!(factors.windows(2).all(|pair| (pair[1] - pair[0]).abs() < 1.5 * 5e-5 / 9e-3));
    }
}

proptest! {
    #![proptest_config(cases(256))]

    #[test]
    fn every_frame_inverts(orbit in orbits(), frame in select(Frame::ALL), center in select(Body::ALL), is_gmat: bool) {
        let conventions = if is_gmat { Conventions::Gmat } else { Conventions::Iers };
        let environment = Environment::embedded().with_conventions(conventions);
        let timeline = Timeline::new(environment, center, orbit.epoch, [0.0, 0.0]);
        let axes = timeline.frame_axes(frame, 0.0).unwrap();
        let (position_km, velocity_km_s) = axes.from_inertial(orbit.position_km, orbit.velocity_km_s);
        prop_assert!((position_km.norm() / orbit.position_km.norm() - 1.0).abs() < 1e-14);
        prop_assert!((axes.matrix.determinant() - 1.0).abs() < 1e-14);
        let (position_km, velocity_km_s) = axes.to_inertial(position_km, velocity_km_s);
        prop_assert!((position_km - orbit.position_km).norm() < 1e-9);
        prop_assert!((velocity_km_s - orbit.velocity_km_s).norm() < 1e-12);
    }

    #[test]
    fn elements_and_geodetic_places_invert(orbit in orbits()) {
        let environment = Environment::embedded();
        let again = Elements::of(&orbit, &environment).to_orbit(orbit.epoch, Body::Earth, &environment).unwrap();
        prop_assert!((again.position_km - orbit.position_km).norm() < 1e-8);
        prop_assert!((again.velocity_km_s - orbit.velocity_km_s).norm() < 1e-11);
        let (radius_km, flattening) = (6378.137, 1.0 / 298.257);
        let place = Geodetic::of(orbit.position_km, radius_km, flattening);
        prop_assert!((place.position_km(radius_km, flattening) - orbit.position_km).norm() < 1e-9);
    }

    #[test]
    fn an_epoch_reads_back(epoch in epochs(), later_ns in 0..1_000_000_i64, scale in scales()) {
        let epoch = epoch + later_ns.nanoseconds();
        let text = format!("{} {scale}", format_epoch(epoch, scale).unwrap());
        prop_assert_eq!(parse_epoch(&text).unwrap(), (epoch, scale));
    }
}
