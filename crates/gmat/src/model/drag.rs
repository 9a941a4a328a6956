//! The atmosphere of a ForceModel, and its weather.

use hifitime::Epoch;
use orbitrace_drag::{ApMode, Atmosphere, Drag, Weather};
use orbitrace_environment::Body;
use orbitrace_formats::read_space_weather;

use super::forces::Reader;
use super::{DataFiles, file_name};
use crate::error::{Fault, problem};

const STOCK_WEATHER_FILE: &str = "SpaceWeather-All-v1.2.txt";
const STOCK_LAYERS_FILE: &str = "EarthExponentialAtmosphereData.txt";
const CONSTANT_WEATHER: &str = "ConstantFluxAndGeoMag";
const OBSERVED_WEATHER: &str = "CSSISpaceWeatherFile";

impl Reader<'_> {
    /// The force, and the epoch after which its weather is not supported.
    pub(super) fn drag(&mut self) -> Result<Option<(Drag, Option<Epoch>)>, Fault> {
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
        if name == "Exponential" {
            if !["", STOCK_LAYERS_FILE].contains(&file_name(model.text("Drag.InputFile"))) {
                let problem = problem!(
                    "only the layers of {STOCK_LAYERS_FILE} are supported; remove the line"
                );
                return Err(model.blame("Drag.InputFile", problem));
            }
            return Ok(Some((
                Drag::new(Atmosphere::exponential()).with_reentry_altitude_km(0.0),
                None,
            )));
        }
        let (weather, end) = self.weather()?;
        let drag = match name {
            "JacchiaRoberts" => Drag::new(Atmosphere::jacchia_roberts(weather)),
            _ => Drag::new(Atmosphere::nrlmsise00(weather, ApMode::Daily))
                .with_reentry_altitude_km(0.0),
        };
        Ok(Some((drag, end)))
    }

    fn weather(&mut self) -> Result<(Weather, Option<Epoch>), Fault> {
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
                return Ok((Weather::constant(f107, f107a, kp), None));
            }
            _ => {
                let problem = problem!(
                    "this weather is not supported; make both sources {CONSTANT_WEATHER} or {OBSERVED_WEATHER}"
                );
                return Err(model.blame("Drag.PredictedWeatherSource", problem));
            }
        }
        let blame = |problem| model.blame("Drag.CSSISpaceWeatherFile", problem);
        let written = Some(model.text("Drag.CSSISpaceWeatherFile"))
            .filter(|it| !it.is_empty())
            .unwrap_or(STOCK_WEATHER_FILE);
        match self.files.find(written, "atmosphere/earth") {
            Some(path) => {
                let table = read_space_weather(&path)
                    .map_err(|error| blame(problem!("cannot read {path:?}: {error}")))?;
                self.environment = self.environment.clone().with_space_weather(table);
                self.remarks
                    .note(format!("The space weather is from {path:?}."));
            }
            None if file_name(written) == STOCK_WEATHER_FILE => {
                self.remarks.note("The space weather is from the built-in table. With --gmat-dir it is from GMAT's.".into());
            }
            None => return Err(blame(DataFiles::missing(written))),
        }
        let last_mjd = self.environment.space_weather().last_observed_mjd();
        let end =
            (predicted != OBSERVED_WEATHER).then(|| Epoch::from_mjd_tai(last_mjd as f64 + 1.0));
        Ok((Weather::Observed, end))
    }
}
