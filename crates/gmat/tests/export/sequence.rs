//! The mission sequence.

use super::*;

const MANOEUVRES: &str = r#"
[[impulses]]
elapsed = "0 s"
axes = "VNB"
delta_v_m_s = [10.0, 0.0, 0.0]
isp_s = 300.0
[[impulses]]
elapsed = "3 h"
axes = "RIC"
delta_v_m_s = [0.0, 0.0, 5.0]
[[burns]]
elapsed = "100 s"
duration = "200 s"
axes = "inertial"
thrust_n = [3.0, 0.0, 4.0]
[[burns]]
elapsed = "200.5 s"
duration = "200 s"
axes = "RIC"
thrust_n = [0.0, 2.0, 0.0]
isp_s = 200.0
"#;

#[test]
fn manoeuvres_and_rows_come_in_order() {
    let export = export(&[], MANOEUVRES);
    let wanted = "row|Maneuver Impulse1(Sat)|100|BeginFiniteBurn Burn1(Sat)|100.5|EndFiniteBurn Burn1(Sat)|\
        BeginFiniteBurn Burn1and2(Sat)|99.5|EndFiniteBurn Burn1and2(Sat)|BeginFiniteBurn Burn2(Sat)|\
        100.5|EndFiniteBurn Burn2(Sat)|3199.5|row|For Row = 2:2|3600|row|EndFor|3600|row";
    assert_eq!(mission(&export).join("|"), wanted);
    assert_eq!(
        number(&export, "Sat.DryMass") + number(&export, "Tank.FuelMass"),
        500.0
    );
    assert_has(
        &export,
        &[
            "Impulse1.Element1 = 0.01",
            "Impulse1.GravitationalAccel = 9.80665",
            "Thruster1.C1 = 5.0",
            "Thruster1.ThrustDirection3 = 0.8",
            "Thruster1.DecrementMass = false",
            "Thruster2.Axes = LVLH",
            "Thruster2.K1 = 200.0",
        ],
    );
}

#[test]
fn a_backward_run_undoes_the_impulse_at_its_end_and_not_the_one_at_its_start() {
    let impulses = MANOEUVRES
        .split("[[burns]]")
        .next()
        .unwrap()
        .replace("3 h", "-3 h");
    let export = export(&[("3 h", "-3 h")], &impulses);
    let wanted = "row|For Row = 1:2|-3600|row|EndFor|-3600|Maneuver BackProp Impulse2(Sat)|row";
    assert_eq!(mission(&export).join("|"), wanted);
    assert_has(&export, &["Sat.TAIModJulian = Start - Row * 3600 / 86400"]);
}

#[test]
fn gmat_watches_for_a_stop_from_between_the_last_two_crossings() {
    // The orbit starts at periapsis on the node, so the crossings are half a period apart.
    let sma_km = 1.0 / (2.0 / 7000.1 - (4.7_f64.powi(2) + 6.3_f64.powi(2)) / 398_600.441_5);
    let period_s = std::f64::consts::TAU * (sma_km.powi(3) / 398_600.441_5).sqrt();
    for (kind, condition) in [
        ("apoapsis", "Sat.Earth.Apoapsis"),
        ("descending-node", "Sat.EarthMJ2000Eq.Z = 0"),
    ] {
        let export = export(
            &[],
            &format!("[[events]]\nkind = \"{kind}\"\nstop_after = 2"),
        );
        assert!((number(&export, "Flown") - 1.25 * period_s).abs() <= 1.0);
        assert!(mission(&export).contains(&format!("Leg, {condition}").as_str()));
    }
    let fall = export(&[("4.7, 6.3", "3.0, 3.0")], "");
    assert!(mission(&fall).contains(&"Leg, Sat.Earth.RMAG = 6378.1363"));
}

#[test]
fn only_a_row_within_a_leap_second_costs_the_oem() {
    for (epoch, duration, ending) in [
        ("2016-12-31T23:00:00", "3 h", ".txt"),
        ("2016-12-31T23:00:01", "3 h", ".oem"),
        ("2017-01-01T01:00:00", "-3 h", ".oem"),
        ("2017-01-01T00:59:59.5", "-3 h", ".txt"),
    ] {
        let export = export(&[("2024-03-01T00:00:00", epoch), ("3 h", duration)], "");
        assert!(export.trajectory_file.ends_with(ending), "{epoch}");
    }
}

#[test]
fn about_another_body_the_state_is_kept_while_the_epoch_is_set() {
    let changes = [
        ("\"gmat\"", "\"iers\""),
        ("orbit = {", "orbit = { center = \"Mars\","),
    ];
    let export = export(&changes, "");
    assert_has(
        &export,
        &["MarsICRF.Axes = MJ2000Eq", "Forces.CentralBody = Mars"],
    );
    let lines = statements(&export);
    let reset = lines
        .iter()
        .position(|it| it.starts_with("Sat.TAIModJulian"))
        .unwrap();
    assert_eq!(lines[reset - 6], "KeptX = Sat.MarsICRF.X");
    assert_eq!(lines[reset + 6], "Sat.MarsICRF.VZ = KeptVZ");
}
