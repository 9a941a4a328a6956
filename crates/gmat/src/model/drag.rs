//! The atmosphere of a ForceModel, and its weather.

use hifitime::Epoch;
use orbitrace_drag::{ApMode, Atmosphere, Drag, Weather};
use orbitrace_environment::Body;
use orbitrace_formats::read_space_weather;

use super::file_name;
use super::forces::Reader;
use crate::error::{Fault, problem};

const STOCK_WEATHER_FILE: &str = "SpaceWeather-All-v1.2.txt";
const STOCK_LAYERS_FILE: &str = "EarthExponentialAtmosphereData.txt";
const CONSTANT_WEATHER: &str = "ConstantFluxAndGeoMag";
const OBSERVED_WEATHER: &str = "CSSISpaceWeatherFile";

impl Reader<'_> {
    pub(super) fn drag(&mut self) -> Result<Option<Drag>, Fault> {
        let model = self.model;
        let name = model.text("Drag.AtmosphereModel");
        if name == "None" {
            return Ok(None);
        }
        if self.center != Body::Earth {
            return Err(model.blame(
                "Drag.AtmosphereModel",
                problem!("only the Earth has an atmosphere; give None"),
            ));
        }
        let to_the_ground = |atmosphere| Drag::new(atmosphere).with_reentry_altitude_km(0.0);
        Ok(Some(match name {
            "Exponential" => {
                if !["", STOCK_LAYERS_FILE].contains(&file_name(model.text("Drag.InputFile"))) {
                    let problem = problem!(
                        "only the layers of {STOCK_LAYERS_FILE} are supported; remove the line"
                    );
                    return Err(model.blame("Drag.InputFile", problem));
                }
                to_the_ground(Atmosphere::exponential())
            }
            "JacchiaRoberts" => Drag::new(Atmosphere::jacchia_roberts(self.weather()?)),
            _ => to_the_ground(Atmosphere::nrlmsise00(self.weather()?, ApMode::Daily)),
        }))
    }

    /// Also finds the epoch after which it is not supported.
    fn weather(&mut self) -> Result<Weather, Fault> {
        let model = self.model;
        let predicted = model.text("Drag.PredictedWeatherSource");
        match (model.text("Drag.HistoricWeatherSource"), predicted) {
            (OBSERVED_WEATHER, _) => {}
            (CONSTANT_WEATHER, CONSTANT_WEATHER) => {
                let [f107, f107a, mut kp] =
                    ["Drag.F107", "Drag.F107A", "Drag.MagneticIndex"].map(|it| model.number(it));
                if kp == 0.0 {
                    self.remarks
                        .warn_at(&model.place, "as in GMAT, a MagneticIndex of 0 counts as 3");
                    kp = 3.0;
                }
                return Ok(Weather::constant(f107, f107a, kp));
            }
            _ => {
                let problem = problem!(
                    "this weather is not supported; make both sources {CONSTANT_WEATHER} or {OBSERVED_WEATHER}"
                );
                return Err(model.blame("Drag.PredictedWeatherSource", problem));
            }
        }
        let blame = |problem| model.blame("Drag.CSSISpaceWeatherFile", problem);
        let written = model.text("Drag.CSSISpaceWeatherFile");
        let found = self
            .files
            .find_table(written, STOCK_WEATHER_FILE, "atmosphere/earth");
        match found.map_err(blame)? {
            Some(path) => {
                let table = read_space_weather(&path)
                    .map_err(|error| blame(problem!("cannot read {path:?}: {error}")))?;
                self.environment = self.environment.clone().with_space_weather(table);
                self.remarks
                    .note(format!("The space weather is from {path:?}."));
            }
            None => {
                self.remarks.note("The space weather is from the built-in table. With --gmat-dir it is from GMAT's.".into());
            }
        }
        let last_mjd = self.environment.space_weather().last_observed_mjd();
        self.weather_ends =
            (predicted != OBSERVED_WEATHER).then(|| Epoch::from_mjd_tai(last_mjd as f64 + 1.0));
        Ok(Weather::Observed)
    }
}
