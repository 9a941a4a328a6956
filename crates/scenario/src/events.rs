//! The `[[events]]` tables.

use orbitrace_dynamics::{Direction, Event, Vector3};
use schemars::JsonSchema;
use serde::Deserialize;
use toml::Spanned;

use crate::error::Fault;
use crate::keys::{Choice, Optional, choices, span};
use crate::reader::{Places, required};

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Keys {
    /// What to find.
    kind: Option<Choice<Kind>>,
    /// For altitude: the height above the sphere of the equatorial radius.
    altitude_km: Optional<f64>,
    /// For altitude. The default is both.
    direction: Option<Choice<Direction>>,
    /// Ends the run at this occurrence, counted from 1.
    stop_after: Optional<usize>,
}

choices!(enum Kind, "event", [
    Periapsis = "periapsis",
    Apoapsis = "apoapsis",
    AscendingNode = "ascending-node",
    DescendingNode = "descending-node",
    Altitude = "altitude",
]);
choices!(
    Direction,
    "direction",
    [Rising = "rising", Falling = "falling"]
);

/// An orbit that is tilted from a plane by less than this stays in it within rounding.
const COPLANAR_RAD: f64 = 1e-12;

/// Crossings of the plane that has this pole.
fn node(name: &str, pole: Vector3<f64>, direction: Direction) -> Event {
    let event = Event::new(name, move |context| {
        let normal = context.position_km().cross(&context.velocity_km_s());
        let is_coplanar = normal.cross(&pole).norm() < COPLANAR_RAD * normal.norm();
        Ok(if is_coplanar {
            0.0
        } else {
            context.position_km().dot(&pole)
        })
    });
    event.only(direction)
}

/// Nodes are on the equator of `equator_pole`, if there is one.
pub(crate) fn read_event(
    table: &Spanned<Keys>,
    equator_pole: Option<Vector3<f64>>,
) -> Result<Event, Fault> {
    let (keys, mut places) = (table.get_ref(), Places::within(table.span()));
    let example = "kind = \"periapsis\", or another event";
    let kind = required(&keys.kind, table.span(), "kind", example)?.read()?;
    let extra = span(&keys.altitude_km).or(span(&keys.direction));
    if let Some(place) = extra.filter(|_| kind != Kind::Altitude) {
        let problem = "this key belongs to kind = \"altitude\"";
        return Err(Fault::new(place, problem, "remove it, or change the kind"));
    }
    let event = match (kind, equator_pole) {
        (Kind::Periapsis, _) => Event::periapsis(),
        (Kind::Apoapsis, _) => Event::apoapsis(),
        (Kind::AscendingNode, None) => Event::ascending_node(),
        (Kind::DescendingNode, None) => Event::descending_node(),
        (Kind::AscendingNode, Some(pole)) => node("ascending-node", pole, Direction::Rising),
        (Kind::DescendingNode, Some(pole)) => node("descending-node", pole, Direction::Falling),
        (Kind::Altitude, _) => read_altitude(table, &mut places)?,
    };
    match places.take("stop_after", &keys.stop_after) {
        Some(0) => Err(Fault::new(
            places.of("stop_after"),
            "stop_after is 0",
            "count from 1",
        )),
        Some(count) => Ok(event.stop_after(count)),
        None => Ok(event),
    }
}

fn read_altitude(table: &Spanned<Keys>, places: &mut Places) -> Result<Event, Fault> {
    let keys = table.get_ref();
    let altitude_km = places.number("altitude_km", &keys.altitude_km)?;
    places.positive("altitude_km", altitude_km, "a height above the surface")?;
    let event = Event::altitude(altitude_km);
    Ok(match &keys.direction {
        Some(word) => event.only(word.read()?),
        None => event,
    })
}
