//! `[forces.drag]`.

use std::ops::Range;

use orbitrace_drag::{ApMode, Atmosphere, Drag, Weather};
use orbitrace_dynamics::Spacecraft;
use orbitrace_environment::Environment;
use orbitrace_spacecraft::{Shape, Surface};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::force::{Force, Lines};
use crate::error::Fault;
use crate::keys::{Choice, Optional, Root, choices, chosen};
use crate::reader::{Places, required};

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Keys {
    /// The default is nrlmsise00.
    model: Option<Choice<Model>>,
    /// The daily solar flux. With f107a and kp it makes the weather constant.
    f107: Optional<f64>,
    /// Its 81-day mean.
    f107a: Optional<f64>,
    /// The geomagnetic index, from 0 to 9.
    kp: Optional<f64>,
    /// For NRLMSISE-00. The default is daily.
    ap_mode: Option<Choice<ApMode>>,
    /// The base of a single exponential layer.
    altitude_km: Optional<f64>,
    /// The density there.
    density_kg_m3: Optional<f64>,
    /// The height over which the density falls by e.
    scale_height_km: Optional<f64>,
    /// Where the run stops. The default is 100.
    reentry_altitude_km: Optional<f64>,
}

choices!(enum Model, "atmosphere", [
    Nrlmsise00 = "nrlmsise00",
    JacchiaRoberts = "jacchia-roberts",
    Exponential = "exponential",
]);
choices!(ApMode, "ap_mode", [Daily, ThreeHourly]);

/// Keys that are given together or not at all.
type Group<'a> = [(&'static str, &'a Optional<f64>); 3];

pub(super) fn read(
    root: &Root,
    surface: &Surface,
    places: &mut Places,
) -> Result<Option<Drag>, Fault> {
    let Some(table) = &root.forces.drag else {
        return Ok(None);
    };
    let (keys, surface) = (table.get_ref(), read_shape(root, surface, table.span())?);
    let mut drag = Drag::new(read_atmosphere(keys, places)?).with_surface(surface);
    if let Some(altitude_km) = places.take("reentry_altitude_km", &keys.reentry_altitude_km) {
        drag = drag.with_reentry_altitude_km(altitude_km);
    }
    // Where these keys are left out, a fault with their defaults points at the table.
    places.note("reentry_altitude_km", table);
    places.note("model", table);
    Ok(Some(drag))
}

/// The sphere if `drag_area_m2` is given, and otherwise the spacecraft's panels.
fn read_shape(root: &Root, surface: &Surface, user: Range<usize>) -> Result<Surface, Fault> {
    let whole = "a [spacecraft] table with mass_kg, cd and drag_area_m2";
    let table = required(&root.spacecraft, user, "[spacecraft]", whole)?;
    let keys = table.get_ref();
    let example = "it to [spacecraft]: drag needs mass_kg, cd, and drag_area_m2 or panels";
    required(&keys.mass_kg, table.span(), "mass_kg", example)?;
    required(&keys.cd, table.span(), "cd", example)?;
    if keys.drag_area_m2.is_none() && surface.has_own_area() {
        return Ok(surface.clone());
    }
    required(&keys.drag_area_m2, table.span(), "drag_area_m2", example)?;
    Ok(Surface::default())
}

fn read_atmosphere(keys: &Keys, places: &mut Places) -> Result<Atmosphere, Fault> {
    let model = chosen(&keys.model)?.unwrap_or(Model::Nrlmsise00);
    let weather_keys = [
        ("f107", &keys.f107),
        ("f107a", &keys.f107a),
        ("kp", &keys.kp),
    ];
    let layer_keys = [
        ("altitude_km", &keys.altitude_km),
        ("density_kg_m3", &keys.density_kg_m3),
        ("scale_height_km", &keys.scale_height_km),
    ];
    if model != Model::Nrlmsise00 {
        refuse("ap_mode", &keys.ap_mode, "nrlmsise00")?;
    }
    if model == Model::Exponential {
        for (key, value) in weather_keys {
            refuse(key, value, "nrlmsise00 and jacchia-roberts")?;
        }
        let layer = read_group(layer_keys, "the standard layers", places)?;
        return Ok(match layer {
            Some([altitude_km, density_kg_m3, scale_height_km]) => {
                Atmosphere::single_exponential(altitude_km, density_kg_m3, scale_height_km)
            }
            None => Atmosphere::exponential(),
        });
    }

    for (key, value) in layer_keys {
        refuse(key, value, "exponential")?;
    }
    let weather = match read_group(weather_keys, "observed weather", places)? {
        Some([f107, f107a, kp]) => Weather::constant(f107, f107a, kp),
        None => Weather::Observed,
    };
    Ok(match model {
        Model::JacchiaRoberts => Atmosphere::jacchia_roberts(weather),
        _ => Atmosphere::nrlmsise00(weather, chosen(&keys.ap_mode)?.unwrap_or_default()),
    })
}

fn refuse<T, S>(key: &str, value: &Optional<T, S>, models: &str) -> Result<(), Fault> {
    let Some(value) = value else {
        return Ok(());
    };
    let problem = format!("{key} has no effect on this atmosphere");
    let remedy = format!("remove it, or change the model: it belongs to {models}");
    Err(Fault::new(value.span(), problem, remedy))
}

fn read_group(group: Group, default: &str, places: &mut Places) -> Result<Option<[f64; 3]>, Fault> {
    let Some(given) = group.iter().find_map(|(_, value)| value.as_ref()) else {
        return Ok(None);
    };
    let [first, second, third] = group.map(|(key, _)| key);
    let example = format!("all of {first}, {second} and {third}, or none of them for {default}");
    let mut values = [0.0; 3];
    for (slot, (key, value)) in values.iter_mut().zip(group) {
        let value = required(value, given.span(), key, &example)?;
        places.note(key, value);
        *slot = *value.get_ref();
    }
    Ok(Some(values))
}

impl Force for Drag {
    fn describe(&self, environment: &Environment, spacecraft: &Spacecraft) -> Lines {
        let shape = match self.surface().shape() {
            Shape::Sphere => format!("{} m²", spacecraft.drag_area_m2),
            Shape::Panels(panels) => format!("{} flat faces", panels.len()),
        };
        let drag = summary(self, environment);
        let text = format!(
            "{}, on {shape} with Cd {}; re-entry at {} km",
            drag.description, spacecraft.cd, drag.reentry_altitude_km
        );
        let mut lines = vec![("drag", text)];
        lines.extend(drag.weather.map(|weather| match weather {
            WeatherSummary::Constant { f107, f107a, kp } => {
                let text = format!("constant: F10.7 {f107}, its mean {f107a}, Kp {kp}");
                ("weather", text)
            }
            WeatherSummary::Observed { table } => ("weather", table.escape_debug().to_string()),
        }));
        lines
    }

    fn uses(&self, parameter: &str) -> bool {
        parameter == "cd" || (parameter == "drag_area_m2" && !self.surface().has_own_area())
    }
}

/// The warning for a `space_weather` key in `[data]`, if this drag leaves the file unused.
pub(crate) fn idle_weather_warning(drag: &Drag) -> Option<String> {
    let warning = "the file of space_weather is not used, since [forces.drag] has constant weather \
                   or the exponential model; remove one of the two";
    (drag.atmosphere().weather() != Some(Weather::Observed)).then(|| warning.into())
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct Summary {
    model: &'static str,
    description: String,
    weather: Option<WeatherSummary>,
    reentry_altitude_km: f64,
}

#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
enum WeatherSummary {
    Constant { f107: f64, f107a: f64, kp: f64 },
    Observed { table: String },
}

pub(super) fn summary(drag: &Drag, environment: &Environment) -> Summary {
    let table = environment.space_weather().name().into();
    Summary {
        model: drag.atmosphere().name(),
        description: drag.atmosphere().to_string(),
        weather: drag.atmosphere().weather().map(|weather| match weather {
            Weather::Constant {
                f107, f107a, kp, ..
            } => WeatherSummary::Constant { f107, f107a, kp },
            _ => WeatherSummary::Observed { table },
        }),
        reentry_altitude_km: drag.reentry_altitude_km(),
    }
}
