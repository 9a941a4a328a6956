//! The force against closed forms, its edges, and re-entry.

use approx::assert_relative_eq;
use hifitime::{Duration, TimeUnits};
use nalgebra::Vector3;
use orbitrace_drag::{ApMode, Atmosphere, Drag, Weather};
use orbitrace_dynamics::{
    Elements, ForceModel, Integrator, Method, Orbit, Propagator, Spacecraft, State, Stop,
    Trajectory,
};
use orbitrace_environment::time::parse_epoch;
use orbitrace_environment::{Body, Environment, Geodetic};
use orbitrace_spacecraft::{Attitude, Optics, Panel, Surface};

const STORM: &str = "2024-05-10T10:00:00 UTC";
const RADIUS_KM: f64 = 6378.137;
const GM_KM3_S2: f64 = 398_600.441_5;
const RATE_RAD_S: f64 = 7.292_115e-5;
const STEADY: Weather = Weather::constant(150.0, 150.0, 3.0);

fn atmospheres() -> [Atmosphere; 7] {
    [
        Atmosphere::nrlmsise00(Weather::Observed, ApMode::Daily),
        Atmosphere::nrlmsise00(Weather::Observed, ApMode::ThreeHourly),
        Atmosphere::nrlmsise00(STEADY, ApMode::Daily),
        Atmosphere::jacchia_roberts(Weather::Observed),
        Atmosphere::jacchia_roberts(STEADY),
        Atmosphere::exponential(),
        Atmosphere::single_exponential(150.0, 2e-9, 20.0),
    ]
}

fn spacecraft() -> Spacecraft {
    Spacecraft::new(500.0).with_drag(5.0, 2.2)
}

fn orbit(epoch: &str, perigee_km: f64, apogee_km: f64, inc_deg: f64) -> Orbit {
    let sma_km = RADIUS_KM + 0.5 * (perigee_km + apogee_km);
    let elements = Elements {
        sma_km,
        ecc: 0.5 * (apogee_km - perigee_km) / sma_km,
        inc_deg,
        ta_deg: 100.0,
        ..Elements::default()
    };
    let epoch = parse_epoch(epoch).unwrap().0;
    (elements.to_orbit(epoch, Body::Earth, &Environment::embedded())).unwrap()
}

fn propagator(drag: Drag, integrator: Integrator) -> Propagator {
    let builder = Propagator::builder(Environment::embedded()).integrator(integrator);
    builder.force(drag).build().unwrap()
}

fn fly(drag: Drag, orbit: &Orbit, duration: Duration) -> Trajectory {
    let propagator = propagator(drag, Integrator::default());
    (propagator.propagate(orbit, &spacecraft(), duration)).unwrap()
}

fn height_km(trajectory: &Trajectory, state: &State) -> f64 {
    let axes = trajectory.evaluate(state, |it| it.body_to_inertial(Body::Earth));
    let fixed_km = axes.unwrap().transpose() * state.position_km;
    Geodetic::of(fixed_km, RADIUS_KM, 1.0 / 298.257_223_563).height_km
}

fn gap_m(first: &Trajectory, second: &Trajectory) -> f64 {
    1e3 * (first.last().position_km - second.last().position_km).norm()
}

fn unit_box(attitude: Attitude) -> Surface {
    Surface::of_panels(attitude, Panel::of_box([1.0, 2.0, 3.0], Optics::BLACK)).unwrap()
}

/// da/dt = −ρ B √(GM a) (1 ∓ ω/n)², with and against the turning air.
#[test]
fn a_circular_orbit_sinks_at_the_rate_of_the_closed_form() {
    for (inc_deg, sense) in [(0.0, 1.0), (180.0, -1.0)] {
        let start = orbit("2000-01-01T12:00:00 TT", 500.0, 500.0, inc_deg);
        let drag = Drag::new(Atmosphere::single_exponential(500.0, 1e-12, 60.0));
        let sma_km = RADIUS_KM + 500.0;
        let motion_rad_s = (GM_KM3_S2 / sma_km.powi(3)).sqrt();
        let period_s = std::f64::consts::TAU / motion_rad_s;
        let end = fly(drag, &start, period_s.seconds()).last().orbit();
        let rate_km_s = 1e3 * 1e-12 * (2.2 * 5.0 / 500.0) * (GM_KM3_S2 * sma_km).sqrt();
        let expected_km = rate_km_s * period_s * (1.0 - sense * RATE_RAD_S / motion_rad_s).powi(2);
        let loss_km = sma_km - Elements::of(&end, &Environment::embedded()).sma_km;
        assert_relative_eq!(loss_km, expected_km, max_relative = 1e-4);
    }
}

#[test]
fn a_box_shows_the_wind_its_outline() {
    let air = Atmosphere::exponential();
    let trajectory = fly(
        Drag::new(air.clone()),
        &orbit(STORM, 300.0, 500.0, 51.6),
        1.hours(),
    );
    let boxed = Drag::new(air.clone()).with_surface(unit_box(Attitude::Inertial));
    for minutes in [0.0, 20.0, 40.0, 60.0] {
        let state = trajectory.at_elapsed(60.0 * minutes).unwrap();
        let force_n = |drag: &Drag| trajectory.evaluate(&state, |it| drag.force_n(it)).unwrap();
        let sphere_n = force_n(&Drag::new(air.clone()));
        let outline_m2 = sphere_n.normalize().abs().dot(&Vector3::new(6.0, 3.0, 2.0));
        assert_relative_eq!(
            force_n(&boxed),
            sphere_n * outline_m2 / 5.0,
            max_relative = 1e-12
        );
    }
}

#[test]
fn a_run_from_150_km_stops_at_reentry_and_keeps_its_trajectory() {
    for atmosphere in atmospheres() {
        let start = orbit(STORM, 150.0, 150.0, 51.6);
        let trajectory = fly(Drag::new(atmosphere.clone()), &start, 30.days());
        assert_eq!(*trajectory.stop(), Stop::Limit(Drag::REENTRY.into()));
        let last = trajectory.last();
        assert!((3e3..3e4).contains(&last.elapsed_s), "{atmosphere}: {last}");
        assert_relative_eq!(height_km(&trajectory, &last), 100.0, epsilon = 1e-6);
        let earlier = trajectory.at_elapsed(0.5 * last.elapsed_s).unwrap();
        assert!((120.0..165.0).contains(&height_km(&trajectory, &earlier)));
        let steps = trajectory.statistics().steps;
        assert!(steps < 150, "{atmosphere}: {steps} steps");
    }
}

/// At the end the fall is at the terminal speed √(2 m g / (ρ Cd A)).
#[test]
fn a_low_reentry_altitude_follows_the_fall() {
    for atmosphere in [&atmospheres()[0], &atmospheres()[5]] {
        let drag = Drag::new(atmosphere.clone()).with_reentry_altitude_km(0.1);
        let trajectory = fly(drag, &orbit(STORM, 150.0, 150.0, 0.0), 30.days());
        assert_eq!(*trajectory.stop(), Stop::Limit(Drag::REENTRY.into()));
        let last = trajectory.last();
        let density_kg_m3 = trajectory.evaluate(&last, |it| atmosphere.density_kg_m3(it));
        let terminal_m_s = (2.0 * 500.0 * 9.78 / (density_kg_m3.unwrap() * 11.0)).sqrt();
        let sinking_m_s = -1e3 * last.velocity_km_s.dot(&last.position_km.normalize());
        assert_relative_eq!(sinking_m_s, terminal_m_s, max_relative = 0.01);
    }
}

/// The orbit passes every boundary above 140 km, and the run a midnight and a storm's onset.
#[test]
fn layers_and_changes_of_weather_neither_stall_the_run_nor_hide() {
    let start = orbit(STORM, 140.0, 2700.0, 70.0);
    let mut explicit = Integrator::default();
    (explicit.method, explicit.max_step) = (Method::DormandPrince853, Some(10.seconds()));
    let panels = Drag::new(Atmosphere::exponential()).with_surface(unit_box(Attitude::Inertial));
    for drag in atmospheres().map(Drag::new).into_iter().chain([panels]) {
        let (name, duration) = (drag.atmosphere().to_string(), 16.hours());
        let usual = fly(drag.clone(), &start, duration);
        let other = propagator(drag.clone(), explicit.clone());
        let gap = gap_m(
            &usual,
            &other.propagate(&start, &spacecraft(), duration).unwrap(),
        );
        let back = fly(drag, &usual.last().orbit(), -duration).last();
        let miss_m = 1e3 * (back.position_km - start.position_km).norm();
        let steps = usual.statistics().steps;
        println!("{name}: {steps} steps, {gap:.1e} m from the pair, {miss_m:.1e} m there and back");
        assert!(gap < 0.01 && miss_m < 0.01 && steps < 600, "{name}");
    }
}

#[test]
fn the_density_is_finite_and_continuous_over_a_pole() {
    let (epoch, _) = parse_epoch(STORM).unwrap();
    let start = Orbit::new(epoch, Body::Earth, [0.0, 0.0, 6800.0], [7.6, 0.0, 0.0]);
    for atmosphere in atmospheres() {
        let trajectory = fly(Drag::new(atmosphere.clone()), &start, 1.minutes());
        let mut state = trajectory.first();
        let axes = trajectory.evaluate(&state, |it| it.body_to_inertial(Body::Earth));
        let axes = axes.unwrap();
        let [on, beside] = [0.0, 1e-3].map(|offset_km| {
            state.position_km = axes * Vector3::new(offset_km, 0.0, 6800.0);
            let density_kg_m3 = trajectory.evaluate(&state, |it| atmosphere.density_kg_m3(it));
            density_kg_m3.unwrap()
        });
        assert_relative_eq!(on, beside, max_relative = 1e-5, epsilon = 0.0);
    }
}

#[test]
fn a_run_past_the_table_warns_once_and_still_has_air() {
    let start = orbit("2050-01-01T00:00:00 TT", 400.0, 400.0, 51.6);
    for atmosphere in [&atmospheres()[0], &atmospheres()[3]] {
        let trajectory = fly(Drag::new(atmosphere.clone()), &start, 1.days());
        let mut warnings = trajectory.warnings();
        warnings.retain(|warning| warning.contains("space weather"));
        assert_eq!(warnings.len(), 1);
        assert!(warnings[0].contains("ends on 2041-10-01, and after that F10.7 is held at 68.8"));
        let density = trajectory.evaluate(&trajectory.last(), |it| atmosphere.density_kg_m3(it));
        assert!((1e-13..2e-12).contains(&density.unwrap()));
    }
    let observed = fly(
        Drag::new(atmospheres()[0].clone()),
        &orbit(STORM, 400.0, 400.0, 0.0),
        1.hours(),
    );
    assert_eq!(observed.warnings(), [""; 0]);
}

#[test]
fn an_orbit_that_skims_a_boundary_runs() {
    for (atmosphere, height_km) in [(3, 500.0), (4, 2500.0), (5, 1000.0), (0, 450.0)] {
        for epoch in [STORM, "2000-01-01T12:00:00 TT", "2016-12-31T00:00:00 UTC"] {
            let drag = Drag::new(atmospheres()[atmosphere].clone());
            let trajectory = fly(drag, &orbit(epoch, height_km, height_km, 0.0), 1.days());
            assert!(trajectory.statistics().steps < 400, "{trajectory:?}");
        }
    }
}

#[test]
fn a_falling_sheet_has_a_state_at_every_time() {
    let sheet = Spacecraft::new(1.0).with_drag(20.0, 2.2);
    for atmosphere in atmospheres() {
        let drag = Drag::new(atmosphere).with_reentry_altitude_km(90.0);
        let propagator = propagator(drag, Integrator::default());
        let trajectory = propagator.propagate(&orbit(STORM, 200.0, 200.0, 0.0), &sheet, 1.days());
        let trajectory = trajectory.unwrap();
        let radii_km = (1..500).map(|count| {
            let elapsed_s = trajectory.last().elapsed_s * f64::from(count) / 500.0;
            trajectory.at_elapsed(elapsed_s).unwrap().position_km.norm()
        });
        assert!(radii_km.is_sorted_by(|earlier, later| earlier > later));
    }
}

/// The model's notes ask for the indices 150, 150 and 4 there.
#[test]
fn below_80_km_nrlmsise00_takes_no_weather() {
    let density_kg_m3 = |weather, ap_mode, height_km: f64| {
        let epoch = parse_epoch(STORM).unwrap().0 + 14.hours();
        let start = Orbit::new(
            epoch,
            Body::Earth,
            [RADIUS_KM + height_km, 0.0, 0.0],
            [0.0; 3],
        );
        let propagator = Propagator::builder(Environment::embedded())
            .build()
            .unwrap();
        let trajectory = propagator
            .propagate(&start, &spacecraft(), Duration::ZERO)
            .unwrap();
        let air = Atmosphere::nrlmsise00(weather, ap_mode);
        trajectory
            .evaluate(&trajectory.first(), |it| air.density_kg_m3(it))
            .unwrap()
    };
    // A Kp of 1 is an ap of 4.
    let standard = Weather::constant(150.0, 150.0, 1.0);
    for ap_mode in [ApMode::Daily, ApMode::ThreeHourly] {
        let ratio = |height_km| {
            density_kg_m3(Weather::Observed, ap_mode, height_km)
                / density_kg_m3(standard, ApMode::Daily, height_km)
        };
        assert_eq!([30.0, 70.0, 79.9].map(ratio), [1.0; 3]);
        assert!((ratio(80.1) - 1.0).abs() > 0.005, "{}", ratio(80.1));
    }
}
