//! The objects of an ensemble, from a file or from the scenario itself.

use std::collections::BTreeMap;

use hifitime::Epoch;
use orbitrace_dynamics::Orbit;
use orbitrace_environment::{Body, Frame, Timeline};
use orbitrace_formats::{ListedStart, read_object_list, read_text};
use toml::{Spanned, Value};

use super::keys::{Keys, Varied, entry, number};
use crate::error::Fault;
use crate::keys::{Folder, RelativePath, Root};
use crate::orbit_axes::OrbitAxes;
use crate::{Scenario, start, unit_warnings};

/// About 400 000 TLEs.
const MAX_FILE_BYTES: u64 = 1 << 26;

#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Object {
    pub name: String,
    pub id: String,
    /// `None` for the scenario's own.
    pub orbit: Option<Result<Orbit, String>>,
    is_in_teme: bool,
    /// Why its TLE may be far off at the epoch.
    tle_warning: Option<String>,
    /// Each with its place among the varied parameters.
    pub values: Vec<(usize, f64)>,
}

/// An object as it is written: name, id, start, and parameters with their places.
type Listing = (String, String, ListedStart, Vec<(Spanned<String>, f64)>);

fn read_file(
    name: &Spanned<RelativePath>,
    folder: &Folder,
    are_built_in: bool,
) -> Result<Vec<Listing>, Fault> {
    let remedy = "give the path of a TLE catalogue or a CSV file, relative to the scenario";
    let objects = folder.read(name, remedy, |path| {
        read_object_list(&read_text(path, MAX_FILE_BYTES)?)
    })?;
    let placed = |(mut key, value): (String, f64)| {
        if are_built_in {
            key.make_ascii_lowercase();
        }
        (Spanned::new(name.span(), key), value)
    };
    let listings = objects.into_iter().map(|it| {
        (
            it.name,
            it.id,
            it.start,
            it.parameters.into_iter().map(placed).collect(),
        )
    });
    Ok(listings.collect())
}

fn read_inline(table: &Spanned<BTreeMap<String, Spanned<Value>>>) -> Result<Listing, Fault> {
    let (mut name, mut id, mut tle, mut parameters) =
        (String::new(), String::new(), None, Vec::new());
    let (mut position_km, mut velocity_km_s) = (None, None);
    for (key, value) in table.get_ref() {
        let refusal = |wanted| {
            Fault::new(
                value.span(),
                format!("{key} has the wrong kind of value"),
                format!("give {wanted}"),
            )
        };
        let text = || {
            value
                .get_ref()
                .as_str()
                .map(str::to_owned)
                .ok_or_else(|| refusal("text in quotes"))
        };
        let vector = || {
            let items = value.get_ref().as_array().filter(|it| it.len() == 3);
            let items = items.and_then(|it| it.iter().map(number).collect::<Option<Vec<_>>>());
            items.ok_or_else(|| refusal("three finite numbers: [x, y, z]"))
        };
        match key.as_str() {
            "name" => name = text()?,
            "id" => id = text()?,
            "tle" => tle = Some(start::read_tle(value)?),
            "position_km" => position_km = Some(vector()?),
            "velocity_km_s" => velocity_km_s = Some(vector()?),
            _ => {
                let wanted = "a finite number: any key but name, id, tle, position_km and velocity_km_s is a parameter";
                let given = number(value.get_ref()).ok_or_else(|| refusal(wanted))?;
                parameters.push((Spanned::new(value.span(), key.clone()), given));
            }
        }
    }
    let start = match (tle, position_km, velocity_km_s) {
        (None, None, None) => ListedStart::Unstated,
        (Some(tle), None, None) => ListedStart::Tle(Box::new(tle)),
        (None, Some(at), Some(by)) => {
            ListedStart::State([at[0], at[1], at[2], by[0], by[1], by[2]])
        }
        _ => {
            let remedy = "give both position_km and velocity_km_s, or else a tle";
            return Err(Fault::new(
                table.span(),
                "the object has not exactly one orbit",
                remedy,
            ));
        }
    };
    Ok((name, id, start, parameters))
}

/// Those of the file, and then the scenario's own.
pub(super) fn list(
    keys: &Keys,
    folder: &Folder,
    are_built_in: bool,
) -> Result<Vec<Listing>, Fault> {
    let file = keys
        .objects_file
        .as_ref()
        .map(|name| read_file(name, folder, are_built_in));
    let mut listings = file.transpose()?.unwrap_or_default();
    for table in &keys.objects {
        listings.push(read_inline(table)?);
    }
    Ok(listings)
}

/// The objects, with their orbits still in the frames in which they are written.
pub(super) fn read(
    listings: Vec<Listing>,
    origin: impl Fn() -> Result<(Epoch, Body), Fault>,
    varied: &mut Vec<Varied>,
) -> Result<Vec<Object>, Fault> {
    if listings.is_empty() {
        return Ok(Vec::new());
    }
    let (epoch, center) = origin()?;
    let object = |(name, id, start, parameters): Listing| {
        let mut values = Vec::new();
        for (key, value) in parameters {
            entry(varied, key.get_ref(), key.span()).is_listed = true;
            let index = varied.iter().position(|it| it.name == *key.get_ref());
            values.extend(index.map(|index| (index, value)));
        }
        let is_in_teme = matches!(start, ListedStart::Tle(_));
        let tle_warning = match &start {
            ListedStart::Tle(tle) => tle.warning(epoch),
            _ => None,
        };
        let orbit = match start {
            ListedStart::Unstated => None,
            ListedStart::State([x, y, z, vx, vy, vz]) => {
                Some(Ok(Orbit::new(epoch, center, [x, y, z], [vx, vy, vz])))
            }
            ListedStart::Faulty(message) => Some(Err(message)),
            ListedStart::Tle(_) if center != Body::Earth => Some(Err(
                "a TLE is an orbit about the Earth; remove center".into(),
            )),
            ListedStart::Tle(tle) => Some(
                tle.teme_at(epoch)
                    .map(|it| Orbit::new(epoch, center, it.position_km, it.velocity_km_s))
                    .map_err(|error| error.to_string()),
            ),
        };
        Object {
            name,
            id,
            tle_warning: tle_warning.filter(|_| matches!(orbit, Some(Ok(_)))),
            orbit,
            is_in_teme,
            values,
        }
    };
    Ok(listings.into_iter().map(object).collect())
}

/// A warning for the first object with a value that is likely in the wrong unit.
pub(super) fn unit_warning(
    objects: &[Object],
    varied: &[Varied],
    scenario: &Scenario,
) -> Option<String> {
    objects.iter().enumerate().find_map(|(index, object)| {
        let cr = object
            .values
            .iter()
            .find(|(place, _)| varied[*place].name == "cr");
        let mut orbits = object.orbit.iter().flatten();
        let warning = orbits.find_map(|orbit| scenario.orbit_unit_warning(orbit));
        let warning = warning.or_else(|| unit_warnings::cr_warning(cr?.1))?;
        Some(format!("object {} {:?}: {warning}", index + 1, object.name))
    })
}

/// The warning of the first object whose TLE may be far off, with the number of such objects.
pub(super) fn tle_warning(objects: &[Object]) -> Option<String> {
    let mut doubtful = (1..)
        .zip(objects)
        .filter_map(|(number, it)| Some((number, &it.name, it.tle_warning.as_ref()?)));
    let (number, name, warning) = doubtful.next()?;
    let others = match doubtful.count() {
        0 => String::new(),
        count => format!(" (the first of {} with a doubtful TLE)", count + 1),
    };
    Some(format!("object {number} {name:?}{others}: {warning}"))
}

/// Turns every orbit into the inertial axes, and gives what that had to assume.
pub(super) fn make_inertial(
    objects: &mut [Object],
    root: &Root,
    scenario: &Scenario,
) -> Result<Option<String>, Fault> {
    let (environment, Orbit { epoch, center, .. }) =
        (scenario.propagator.environment(), scenario.orbit);
    let inertial = OrbitAxes::Frame(Frame::inertial(environment.conventions()));
    let named = root
        .orbit
        .as_ref()
        .and_then(|it| it.get_ref().frame.as_ref());
    let stated = named.map_or(Ok(inertial), |name| OrbitAxes::read(name, center))?;
    let timeline = Timeline::new(environment.clone(), center, epoch, [0.0; 2]);
    for object in objects {
        let axes = if object.is_in_teme {
            OrbitAxes::Frame(Frame::Teme)
        } else {
            stated
        };
        if let Some(Ok(orbit)) = &mut object.orbit {
            axes.make_inertial(orbit, &timeline).map_err(|error| {
                Fault::from_message(None, &error.to_string(), "check the epoch")
            })?;
        }
    }
    Ok(timeline.warning())
}
