//! The `[[events]]` tables.

use orbitrace_dynamics::{Direction, Event};
use toml::Spanned;

use crate::error::Fault;
use crate::keys;
use crate::reader::{self, Places, required};

/// The events that need no value, and `None` for the altitude.
type Plain = Option<fn() -> Event>;

const KINDS: [(&str, Plain); 5] = [
    ("periapsis", Some(Event::periapsis)),
    ("apoapsis", Some(Event::apoapsis)),
    ("ascending-node", Some(Event::ascending_node)),
    ("descending-node", Some(Event::descending_node)),
    ("altitude", None),
];

pub(crate) fn read_event(table: &Spanned<keys::Event>) -> Result<Event, Fault> {
    let (keys, mut places) = (table.get_ref(), Places::within(table.span()));
    let kind = required(
        &keys.kind,
        table.span(),
        "kind",
        "kind = \"periapsis\", or another event",
    )?;
    let event = match reader::choice(kind, "event", &KINDS)? {
        Some(plain) => {
            let extra = keys.altitude_km.as_ref().map(Spanned::span);
            if let Some(place) = extra.or(keys.direction.as_ref().map(Spanned::span)) {
                let problem = "this key belongs to kind = \"altitude\"";
                return Err(Fault::new(place, problem, "remove it, or change the kind"));
            }
            plain()
        }
        None => read_altitude(table, &mut places)?,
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
