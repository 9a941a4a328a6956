//! The epoch, and an initial orbit in any frame: from a state, a place on the ground, a TLE or a file.

use std::ops::Range;

use hifitime::Epoch;
use orbitrace_dynamics::{Orbit, Vector3};
use orbitrace_environment::time::Scale;
use orbitrace_environment::{Body, Environment, Frame, Geodetic, Timeline};
use orbitrace_formats::Tle;
use toml::{Spanned, Value};

use crate::error::Fault;
use crate::keys::span;
use crate::orbit_axes::{OrbitAxes, equator_note};
use crate::orbit_file::OrbitFile;
use crate::reader::{self, Places, required};
use crate::{keys, orbit};

/// The initial orbit in the inertial axes, and what it took to get it there.
pub(crate) struct Start {
    pub orbit: Orbit,
    pub uses_earth_orientation: bool,
    pub warnings: Vec<String>,
    pub note: Option<String>,
    /// The central body's pole, if the orbit is given on its equator.
    pub equator_pole: Option<Vector3<f64>>,
}

/// What a fit's observations give to a scenario that leaves it out.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct Observed {
    pub epoch: (Epoch, Scale),
    pub end: Epoch,
    /// In the inertial axes, unless the scenario has its own.
    pub orbit: Option<Orbit>,
}

pub(crate) fn states_orbit(root: &keys::Root) -> bool {
    let keys = root.orbit.as_deref().map(Spanned::get_ref);
    keys.is_some_and(|keys| {
        first_of_state(keys)
            .or(first_of_place(keys))
            .or(span(&keys.tle))
            .or(span(&keys.file))
            .is_some()
    })
}

pub(crate) fn read_epoch(
    root: &keys::Root,
    file: Option<&OrbitFile>,
    observed: Option<Observed>,
    places: &mut Places,
) -> Result<(Epoch, Scale), Fault> {
    if let (None, Some(file)) = (&root.epoch, file)
        && let Some(epoch) = file.epoch()
    {
        places.note("epoch", &Spanned::new(file.place.clone(), ()));
        return Ok(epoch);
    }
    let tle = root.orbit.as_ref().and_then(|it| it.get_ref().tle.as_ref());
    if let (None, Some(lines)) = (&root.epoch, tle) {
        places.note("epoch", lines);
        return Ok((read_tle(lines)?.epoch(), Scale::Utc));
    }
    if let (None, Some(observed)) = (&root.epoch, observed) {
        return Ok(observed.epoch);
    }
    let example = "epoch = \"2024-03-01T00:00:00 UTC\" at the top";
    let epoch = required(&root.epoch, None, "epoch", example)?;
    places.note("epoch", epoch);
    reader::epoch(epoch)
}

pub(crate) fn read_start(
    root: &keys::Root,
    file: Option<OrbitFile>,
    (epoch, scale): (Epoch, Scale),
    environment: &Environment,
    places: &mut Places,
) -> Result<Start, Fault> {
    let mut warnings = Vec::new();
    let keys = root.orbit.as_deref().map(Spanned::get_ref);
    let (mut orbit, axes) = match (keys, file) {
        (Some(keys), Some(file)) => {
            if let Some(place) = first_of_state(keys)
                .or(first_of_place(keys))
                .or(span(&keys.tle))
            {
                return Err(Fault::new(
                    place,
                    "the file already gives the orbit",
                    "remove this key",
                ));
            }
            for key in ["position_km", "velocity_km_s"] {
                places.note(key, &Spanned::new(file.place.clone(), ()));
            }
            let (orbit, frame) = file.orbit(keys, (epoch, scale), environment, &mut warnings)?;
            (orbit, OrbitAxes::Frame(frame))
        }
        (
            Some(
                keys @ keys::Orbit {
                    tle: Some(lines), ..
                },
            ),
            _,
        ) => (
            from_tle(keys, lines, epoch, places, &mut warnings)?,
            OrbitAxes::Frame(Frame::Teme),
        ),
        (Some(keys), _) if first_of_place(keys).is_some() => (
            from_place(keys, epoch, environment, places)?,
            OrbitAxes::Frame(Frame::BodyFixed),
        ),
        _ => {
            let orbit = orbit::read_orbit(&root.orbit, epoch, environment, places)?;
            let named = keys.map_or(Ok(None), |keys| axes_of_state(keys, orbit.center))?;
            let inertial = Frame::inertial(environment.conventions());
            (orbit, named.unwrap_or(OrbitAxes::Frame(inertial)))
        }
    };
    let timeline = Timeline::new(environment.clone(), orbit.center, epoch, [0.0; 2]);
    axes.make_inertial(&mut orbit, &timeline)
        .map_err(|error| places.fault(error.into()))?;
    warnings.extend(timeline.warning());
    Ok(Start {
        orbit,
        uses_earth_orientation: timeline.uses_earth_orientation(),
        warnings,
        note: keys.and_then(|keys| equator_note(keys, &orbit, &timeline)),
        equator_pole: axes.equator_pole(&timeline),
    })
}

fn axes_of_state(keys: &keys::Orbit, center: Body) -> Result<Option<OrbitAxes>, Fault> {
    let Some(name) = &keys.frame else {
        return Ok(None);
    };
    let axes = OrbitAxes::read(name, center)?;
    if let OrbitAxes::Frame(frame) = axes
        && frame.spins()
        && keys.position_km.is_none()
    {
        let problem = format!("elements have no meaning in {frame} axes, which spin");
        let remedy =
            "give position_km and velocity_km_s, or name an inertial frame such as body-equator";
        return Err(Fault::new(name.span(), problem, remedy));
    }
    Ok(Some(axes))
}

fn first_of_place(keys: &keys::Orbit) -> Option<Range<usize>> {
    let numbers = [&keys.latitude_deg, &keys.longitude_deg, &keys.height_km];
    numbers
        .into_iter()
        .find_map(span)
        .or(span(&keys.velocity_enu_km_s))
}

fn first_of_state(keys: &keys::Orbit) -> Option<Range<usize>> {
    let elements = [
        &keys.sma_km,
        &keys.ecc,
        &keys.inc_deg,
        &keys.raan_deg,
        &keys.aop_deg,
        &keys.ta_deg,
    ];
    let vectors = [&keys.position_km, &keys.velocity_km_s];
    elements
        .into_iter()
        .find_map(span)
        .or(vectors.into_iter().find_map(span))
}

/// Refuses the keys of a state or of elements beside `form`, which is complete without them.
fn refuse_state(keys: &keys::Orbit, form: &str) -> Result<(), Fault> {
    match first_of_state(keys).or(span(&keys.frame)) {
        Some(place) => Err(Fault::new(
            place,
            format!("{form} already gives the orbit and its frame"),
            "remove this key",
        )),
        None => Ok(()),
    }
}

pub(crate) fn read_tle(lines: &Spanned<Value>) -> Result<Tle, Fault> {
    let text = match lines.get_ref() {
        Value::String(text) => Some(text.clone()),
        Value::Array(items) => items
            .iter()
            .map(|item| Some(format!("{}\n", item.as_str()?)))
            .collect(),
        _ => None,
    };
    let remedy = "write its two lines as a list: tle = [\"1 ...\", \"2 ...\"]";
    let text = text.ok_or_else(|| Fault::new(lines.span(), "tle is not text", remedy))?;
    Tle::from_text(&text)
        .map_err(|error| Fault::from_message(lines.span(), &error.to_string(), remedy))
}

fn from_tle(
    keys: &keys::Orbit,
    lines: &Spanned<Value>,
    epoch: Epoch,
    places: &mut Places,
    warnings: &mut Vec<String>,
) -> Result<Orbit, Fault> {
    refuse_state(keys, "the TLE")?;
    if let Some(place) = first_of_place(keys) {
        return Err(Fault::new(
            place,
            "the TLE already gives the orbit",
            "remove this key",
        ));
    }
    if let Some(name) = &keys.center
        && reader::body(name)? != Body::Earth
    {
        return Err(Fault::new(
            name.span(),
            "a TLE is an orbit about the Earth",
            "remove center",
        ));
    }
    places.note("position_km", lines);
    places.note("velocity_km_s", lines);
    let tle = read_tle(lines)?;
    let state = tle
        .teme_at(epoch)
        .map_err(|error| Fault::from_message(lines.span(), &error.to_string(), "check the TLE"))?;
    warnings.extend(tle.warning(epoch));
    Ok(Orbit::new(
        epoch,
        Body::Earth,
        state.position_km,
        state.velocity_km_s,
    ))
}

fn from_place(
    keys: &keys::Orbit,
    epoch: Epoch,
    environment: &Environment,
    places: &mut Places,
) -> Result<Orbit, Fault> {
    refuse_state(keys, "a geodetic start")?;
    let center = reader::center(Some(keys))?;
    let all =
        "it: a geodetic start needs latitude_deg, longitude_deg, height_km and velocity_enu_km_s";
    let number = |key, value, limit: f64| {
        let value: &Spanned<f64> = required(value, first_of_place(keys), key, all)?;
        let (number, remedy) = (
            *value.get_ref(),
            format!("give a number from -{limit} to {limit}"),
        );
        let fault = || Fault::new(value.span(), format!("{key} is {number:?}"), remedy);
        (number.abs() <= limit).then_some(number).ok_or_else(fault)
    };
    let place = Geodetic {
        latitude_deg: number("latitude_deg", &keys.latitude_deg, 90.0)?,
        longitude_deg: number("longitude_deg", &keys.longitude_deg, 360.0)?,
        height_km: number("height_km", &keys.height_km, 1e9)?,
    };
    let velocity = required(
        &keys.velocity_enu_km_s,
        first_of_place(keys),
        "velocity_enu_km_s",
        all,
    )?;
    places.note("velocity_km_s", velocity);
    let [east_km_s, north_km_s, up_km_s] = reader::vector("velocity_enu_km_s", velocity)?;

    let constants = environment.constants();
    let radius_km = constants.radius_km(center);
    let position_km = place.position_km(radius_km, constants.flattening(center));
    if place.height_km < 0.0 || position_km.norm() < radius_km {
        return Err(Fault::new(
            span(&keys.height_km),
            format!("the orbit starts below the surface of {center}"),
            "give a greater height: a run ends on the sphere of the equatorial radius, which at the Earth's poles is 21.4 km up",
        ));
    }
    let (sin, cos) = place.longitude_deg.to_radians().sin_cos();
    let (east, up) = (Vector3::new(-sin, cos, 0.0), place.up());
    let velocity_km_s = east * east_km_s + up.cross(&east) * north_km_s + up * up_km_s;
    Ok(Orbit::new(epoch, center, position_km, velocity_km_s))
}
