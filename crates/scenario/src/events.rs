//! The `[[events]]` tables.

use orbitrace_dynamics::{Direction, Event, Vector3};
use toml::Spanned;

use crate::error::Fault;
use crate::keys;
use crate::reader::{self, Places, required};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Periapsis,
    Apoapsis,
    AscendingNode,
    DescendingNode,
    Altitude,
}

const KINDS: [(&str, Kind); 5] = [
    ("periapsis", Kind::Periapsis),
    ("apoapsis", Kind::Apoapsis),
    ("ascending-node", Kind::AscendingNode),
    ("descending-node", Kind::DescendingNode),
    ("altitude", Kind::Altitude),
];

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
    table: &Spanned<keys::Event>,
    equator_pole: Option<Vector3<f64>>,
) -> Result<Event, Fault> {
    let (keys, mut places) = (table.get_ref(), Places::within(table.span()));
    let kind = required(
        &keys.kind,
        table.span(),
        "kind",
        "kind = \"periapsis\", or another event",
    )?;
    let kind = reader::choice(kind, "event", &KINDS)?;
    let extra = keys.altitude_km.as_ref().map(Spanned::span);
    let extra = extra.or(keys.direction.as_ref().map(Spanned::span));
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

fn read_altitude(table: &Spanned<keys::Event>, places: &mut Places) -> Result<Event, Fault> {
    let keys = table.get_ref();
    let altitude_km = places.number("altitude_km", &keys.altitude_km)?;
    places.require(
        "altitude_km",
        altitude_km,
        altitude_km > 0.0,
        "a height above the surface",
    )?;
    let directions = [
        ("rising", Direction::Rising),
        ("falling", Direction::Falling),
    ];
    let event = Event::altitude(altitude_km);
    Ok(match &keys.direction {
        Some(word) => event.only(reader::choice(word, "direction", &directions)?),
        None => event,
    })
}
