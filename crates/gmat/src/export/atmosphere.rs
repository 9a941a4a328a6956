//! The drag force, and the files of its weather and its layers.

use std::ops::RangeInclusive;

use hifitime::Epoch;
use orbitrace_drag::{Drag, Weather};
use orbitrace_dynamics::Error;
use orbitrace_environment::SpaceWeather;
use orbitrace_scenario::Scenario;

use super::Draft;
use super::forces::sphere_area_m2;

const OWNER: &str = "Forces.Drag";
/// GMAT takes a Kp of exactly 0 to mean its default of 3.
const MIN_KP: f64 = 1e-12;
/// The models look back by up to 57 hours.
const MARGIN_DAYS: i64 = 5;

pub(super) fn write(scenario: &Scenario, drag: &Drag, draft: &mut Draft) -> Result<(), Error> {
    let (atmosphere, craft) = (drag.atmosphere(), &scenario.spacecraft);
    let model = match atmosphere.name() {
        "exponential" => "Exponential",
        "jacchia-roberts" => "JacchiaRoberts",
        "nrlmsise00" => {
            let detail = "MSISE-90 stands in for NRLMSISE-00, which is a plugin; if your GMAT has \
                          it, set Forces.Drag.AtmosphereModel = NRLMSISE00";
            draft.depart("drag", detail);
            "MSISE90"
        }
        other => {
            let problem = format!("GMAT has no {other} atmosphere");
            return Err(Error::input("model", problem, "use jacchia-roberts"));
        }
    };
    draft.set(OWNER, "AtmosphereModel", model);
    if let Some([base_km, density_kg_m3, scale_km]) = atmosphere.single_layer() {
        let layer = format!("{base_km:?}, {density_kg_m3:?}, {scale_km:?}\n");
        let file = draft.attach_by_full_path("layer.txt", layer);
        draft.set(OWNER, "InputFile", file);
    }
    match atmosphere.weather() {
        Some(Weather::Constant {
            f107, f107a, kp, ..
        }) => {
            draft.set_number(OWNER, "F107", f107);
            draft.set_number(OWNER, "F107A", f107a);
            if kp < MIN_KP {
                draft.line("% GMAT would replace a Kp of exactly 0 with 3.");
            }
            draft.set_number(OWNER, "MagneticIndex", kp.max(MIN_KP));
        }
        Some(_) => {
            let ends = [
                scenario.orbit.epoch,
                scenario.orbit.epoch + scenario.duration,
            ];
            let [first, last] = ends.map(|epoch| epoch.to_mjd_tai_days().floor() as i64);
            let days = first.min(last) - MARGIN_DAYS..=first.max(last) + MARGIN_DAYS;
            let table = scenario.propagator.environment().space_weather();
            let file = draft.attach_by_full_path("weather.txt", weather_text(table, days));
            draft.set(OWNER, "HistoricWeatherSource", "'CSSISpaceWeatherFile'");
            draft.set(OWNER, "CSSISpaceWeatherFile", file);
        }
        None => {}
    }
    let area_m2 = sphere_area_m2("drag", craft.drag_area_m2, drag.surface(), draft);
    draft.set_number("Sat", "DragArea", area_m2);
    draft.set_number("Sat", "Cd", craft.cd);
    Ok(())
}

/// The values that the scenario's own run uses, in CelesTrak's fixed columns. All are filed as
/// observed, so that GMAT makes no predictions of its own.
fn weather_text(table: &SpaceWeather, days: RangeInclusive<i64>) -> String {
    let mut text = String::from("DATATYPE CssiSpaceWeather\nVERSION 1.2\n");
    text += "# Only the dates, Kp, ap and the observed flux with its centred mean are real.\n";
    text += &format!(
        "NUM_OBSERVED_POINTS {}\nBEGIN OBSERVED\n",
        days.clone().count()
    );
    for mjd in days {
        let (year, month, day, ..) = Epoch::from_mjd_tai(mjd as f64 + 0.5).to_gregorian_tai();
        let weather = table.day(mjd);
        let indices = weather.geomagnetic;
        let tenths = indices.kp.map(|kp| (10.0 * kp).round());
        text += &format!("{year:4} {month:02} {day:02}    0  0");
        text.extend(tenths.map(|kp| format!("{kp:3.0}")));
        text += &format!("{:4.0}", tenths.iter().sum::<f64>());
        text.extend(indices.ap.map(|ap| format!("{ap:4.0}")));
        let (flux, mean) = (weather.f107, weather.f107a);
        text += &format!(
            "{:4.0} 0.0 0   0{flux:6.1} 0{mean:6.1}{mean:6.1}{flux:6.1}{mean:6.1}{mean:6.1}\n",
            indices.daily_ap
        );
    }
    text += "END OBSERVED\n";
    for section in ["DAILY_PREDICTED", "MONTHLY_PREDICTED", "MONTHLY_FIT"] {
        text += &format!("NUM_{section}_POINTS 0\nBEGIN {section}\nEND {section}\n");
    }
    text
}
