//! The `[thermal]` table.

use orbitrace_dynamics::{Elements, Error, Orbit, Propagator, Spacecraft, Stop};
use orbitrace_environment::time::duration_from_seconds;
use orbitrace_radiometry::{LinearEstimate, PeriodicState, Radiation, ThermalSphere, Thermometer};
use schemars::JsonSchema;
use serde::Deserialize;
use toml::Spanned;

use crate::error::Fault;
use crate::keys::Optional;
use crate::reader::Places;

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Keys {
    /// That of the sphere.
    diameter_m: Optional<f64>,
    /// The share of light that is absorbed.
    absorptivity: Optional<f64>,
    /// The same in the infrared.
    emissivity: Optional<f64>,
    /// That of the whole spacecraft.
    specific_heat_j_kg_k: Optional<f64>,
    /// The heat made on board.
    internal_w: Optional<f64>,
    /// The default is that of the first orbit's periodic state.
    initial_k: Optional<f64>,
}

/// A scenario's thermal model.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Thermal {
    /// The body.
    pub body: ThermalSphere,
    /// Its temperature at the epoch.
    pub initial_k: f64,
    /// The periodic state of the first orbit and its estimate, if the run holds a whole orbit or
    /// starts from that state.
    pub first_orbit: Option<(PeriodicState, LinearEstimate)>,
}

pub(crate) fn read_thermal(
    table: &Spanned<Keys>,
    radiation: &Radiation,
    (propagator, orbit, spacecraft): (&Propagator, &Orbit, &Spacecraft),
    duration_s: f64,
) -> Result<(Thermal, Thermometer), Fault> {
    let (keys, mut places) = (table.get_ref(), Places::within(table.span()));
    if duration_s < 0.0 {
        let problem =
            "a temperature cannot be followed back in time, since cooling erases its past";
        return Err(Fault::new(
            table.span(),
            problem,
            "start at the earlier date, and run forward",
        ));
    }
    let mut body = ThermalSphere::new(
        places.number("diameter_m", &keys.diameter_m)?,
        places.number("absorptivity", &keys.absorptivity)?,
        places.number("emissivity", &keys.emissivity)?,
        places.number("specific_heat_j_kg_k", &keys.specific_heat_j_kg_k)?,
    );
    body.internal_w = places.take("internal_w", &keys.internal_w).unwrap_or(0.0);
    let given_k = places.take("initial_k", &keys.initial_k);

    let build = || {
        body.check()?;
        let environment = propagator.environment();
        let gm_km3_s2 = environment.constants().gm_km3_s2(orbit.center);
        // NaN for an open orbit, which then fails both comparisons.
        let period_s = std::f64::consts::TAU
            * (Elements::of(orbit, environment).sma_km.powi(3) / gm_km3_s2).sqrt();
        let mut first_orbit = None;
        if period_s <= duration_s || (period_s > 0.0 && given_k.is_none()) {
            let once = propagator.propagate(orbit, spacecraft, duration_from_seconds(period_s))?;
            if *once.stop() == Stop::Completed {
                first_orbit = Some((
                    body.periodic_state(radiation, &once)?,
                    body.linear_estimate(radiation, &once)?,
                ));
            }
        }
        let initial_k = given_k
            .or(first_orbit.map(|(periodic, _)| periodic.initial_k))
            .ok_or_else(|| {
                Error::input(
                    "initial_k",
                    "the run does not go once around, so it has no periodic state to start from",
                    "add initial_k",
                )
            })?;
        Ok((
            Thermal {
                body,
                initial_k,
                first_orbit,
            },
            Thermometer::new(body, radiation.clone(), initial_k)?,
        ))
    };
    build().map_err(|error| places.fault(error))
}
