//! Ordinary geometries in which a switching function touches zero or stays there.

use orbitrace::{Scenario, Trajectory};

const OPTICS: &str = "absorbed = 0.3\nspecular = 0.2\ndiffuse = 0.5\n";

fn scenario(duration: &str, orbit: &str, tables: &str) -> String {
    format!(
        "epoch = \"2024-03-20T03:06:00 UTC\"\nduration = \"{duration}\"\n\
         [orbit]\n{orbit}\nraan_deg = 30\naop_deg = 0\nta_deg = 10\n{tables}"
    )
}

fn panel(attitude: &str, facing: &str) -> String {
    format!(
        "[spacecraft]\nmass_kg = 100\ncd = 2.2\nattitude = \"{attitude}\"\n\
         [[spacecraft.panels]]\narea_m2 = 4\n{facing}\n{OPTICS}"
    )
}

fn fly(text: &str) -> Trajectory {
    let scenario = Scenario::from_text(text, "s.toml").unwrap();
    scenario.propagate().unwrap()
}

fn gap_mm(first: &str, second: &str) -> f64 {
    1e6 * (fly(first).last().position_km - fly(second).last().position_km).norm()
}

#[test]
fn the_sun_may_pass_through_the_axis_of_a_wing() {
    let text = include_str!("edge-on-panel.toml");
    let explicit =
        format!("{text}[integrator]\nmethod = \"dormand-prince-853\"\nmax_step = \"1 day\"\n");
    assert!(gap_mm(text, &explicit) < 1.0);
}

/// Under yaw steering a wing about x turns over twice an orbit, and the wind meets its other face.
#[test]
fn a_wing_that_turns_over_keeps_its_drag() {
    let orbit = "sma_km = 6778\necc = 0.001\ninc_deg = 50";
    let tables = panel("yaw-steering", "tracking_axis = [1, 0, 0]");
    let text = scenario(
        "6 h",
        orbit,
        &format!("{tables}[forces.drag]\nmodel = \"exponential\"\n"),
    );
    let scenario = Scenario::from_text(&text, "s.toml").unwrap();
    let (trajectory, drag) = (fly(&text), scenario.drag().unwrap());
    for minute in 0..360 {
        let state = trajectory.at_elapsed(60.0 * f64::from(minute)).unwrap();
        let in_run_n = trajectory.accelerations_km_s2(&state).unwrap()[0] * 1e3 * state.mass_kg;
        // Outside a run the force decides from the geometry alone which face is in the wind.
        let alone = trajectory.evaluate(&state, |it| orbitrace::ForceModel::force_n(drag, it));
        assert!(
            (in_run_n - alone.unwrap()).norm() < 1e-12,
            "minute {minute}"
        );
    }
}

#[test]
fn a_wing_whose_axis_points_at_the_sun_gets_no_sunlight() {
    let orbit = "sma_km = 7000\necc = 0.001\ninc_deg = 50";
    let tables = panel("sun-pointing", "tracking_axis = [0, 0, 1]") + "[forces.drag]\n";
    let [dark, lit] =
        ["", "[forces.srp]\n"].map(|it| scenario("6 h", orbit, &(tables.clone() + it)));
    assert!(gap_mm(&dark, &lit) < 0.1);
}

#[test]
fn yaw_steering_about_the_sun_is_nadir_pointing() {
    let orbit = "center = \"Sun\"\nsma_km = 1.5e8\necc = 0.1\ninc_deg = 0";
    let [nadir, steered] = ["nadir", "yaw-steering"].map(|attitude| {
        let tables = panel(attitude, "normal = [1, 0, 1]") + "[forces.srp]\n";
        scenario("400 days", orbit, &tables)
    });
    assert_eq!(gap_mm(&nadir, &steered), 0.0);
}

#[test]
fn a_geostationary_panel_meets_no_wind() {
    let orbit = "frame = \"body-equator\"\nsma_km = 42164.17\necc = 0\ninc_deg = 0";
    let tables =
        panel("nadir", "normal = [0, 1, 0]") + "[spacecraft.box]\nsize_m = [1, 2, 3]\n" + OPTICS;
    let [vacuum, air] =
        ["", "[forces.drag]\n"].map(|it| scenario("1 day", orbit, &(tables.clone() + it)));
    assert!(gap_mm(&vacuum, &air) < 0.01);
}

#[test]
fn a_circular_orbit_does_not_cross_its_own_altitude() {
    for altitude_km in [500.0, 35_786.0] {
        let orbit = format!("sma_km = {}\necc = 0\ninc_deg = 51", 6378.137 + altitude_km);
        let event = format!("[[events]]\nkind = \"altitude\"\naltitude_km = {altitude_km:?}\n");
        assert_eq!(fly(&scenario("1 day", &orbit, &event)).occurrences(), []);
    }
}
