//! The files that go beside the script.

use orbitrace_formats::{GravityFile, read_space_weather};
use orbitrace_gravity::GravityField;

use super::*;

#[test]
fn a_field_that_gmat_lacks_goes_beside_the_script() {
    let export = export(&[], "[forces.gravity]\nfield = \"EGM2008\"\ndegree = 12");
    assert_has(
        &export,
        &["Forces.GravityField.Earth.PotentialFile = './case.cof'"],
    );
    let (written, field) = (
        GravityFile::from_text(&export.inputs[0].1).unwrap(),
        GravityField::embedded("EGM2008").unwrap(),
    );
    assert_eq!(
        (written.gm_km3_s2, written.coefficients.len()),
        (field.gm_km3_s2(), 13)
    );
    let values = |file: &GravityFile| file.coefficients[2..=12].concat().concat();
    for (value, original) in values(&written).into_iter().zip(values(field.file())) {
        assert!((value - original).abs() <= 1e-14 * original.abs());
    }
}

#[test]
fn a_field_that_changes_is_held_at_the_epoch() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("drift.gfc");
    let text = "earth_gravity_constant 3.986004415e14\nradius 6378136.3\nmax_degree 2\nend_of_head\n\
        gfct 2 0 -4.8e-4 0 0 0 20200301\ntrnd 2 0 1e-9 0 0 0\ngfc 2 1 0 0 0 0\ngfc 2 2 0 0 0 0\n";
    std::fs::write(&path, text).unwrap();
    let export = export(
        &[("00:00:00 UTC", "12:00:00 TT")],
        &format!("[forces.gravity]\nfield = {path:?}\ndegree = 2"),
    );
    let written = GravityFile::from_text(&export.inputs[0].1).unwrap();
    assert!((written.coefficients[2][0][0] - (-4.8e-4 + 4e-9)).abs() < 1e-17);
    assert_eq!(subjects(&export), ["gravity"]);
}

#[test]
fn observed_weather_goes_beside_the_script() {
    let scenario = scenario(&[], "[forces.drag]\nmodel = \"jacchia-roberts\"");
    let export = Export::new(&scenario, "case.script").unwrap();
    let full_path = std::path::absolute("case.weather.txt").unwrap();
    let field = "Forces.Drag.CSSISpaceWeatherFile";
    assert_has(&export, &[&format!("{field} = '{}'", full_path.display())]);
    let awkward = Export::new(&scenario, "it's\n/case.script").unwrap();
    assert_has(&awkward, &[&format!("{field} = './case.weather.txt'")]);
    assert_eq!(subjects(&awkward), ["folder"]);

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(&export.inputs[0].0);
    std::fs::write(&path, &export.inputs[0].1).unwrap();
    let (written, table) = (
        read_space_weather(&path).unwrap(),
        scenario.propagator.environment().space_weather(),
    );
    // The run is on day 60370.
    for mjd in 60_367..=60_371 {
        assert_eq!(written.day(mjd), table.day(mjd));
    }
}

#[test]
fn the_permanent_tide_is_not_counted_twice() {
    let field = "[forces.gravity]\nfield = \"JGM3\"\ndegree = 4\ntide_system = \"zero_tide\"\n";
    assert!(export(&[], field).inputs.is_empty());
    let export = export(
        &[],
        &format!("{field}[forces.solid_tides]\npole_tide = false"),
    );
    assert_has(&export, &["Forces.GravityField.Earth.TideModel = 'Solid'"]);
    let written = GravityFile::from_text(&export.inputs[0].1)
        .unwrap()
        .coefficients[2][0][0];
    let original = GravityField::embedded("JGM3").unwrap().file().coefficients[2][0][0];
    // IERS Conventions (2010), equation 6.14.
    assert!((written - original - 4.2e-9).abs() < 1e-11);
}
