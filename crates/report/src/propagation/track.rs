//! The path of a run, for the view of the orbit and for the map.

use nalgebra::{Matrix3, Vector3};
use orbitrace_environment::{Body, Geodetic};
use serde_json::{Value, json};

use crate::columns::Columns;
use crate::series::MAX_SAMPLES;

/// About three turns of an orbit.
const ARC_SAMPLES: u64 = 256;
const MAX_ARCS: usize = 48;
/// Natural Earth's land: rings of longitude and latitude in tenths of a degree, as steps.
const LAND: &str = include_str!("../assets/land.txt");

#[derive(Clone, Copy)]
pub(super) struct Place {
    pub elapsed_s: f64,
    pub position_km: Vector3<f64>,
    pub latitude_deg: f64,
    pub longitude_deg: f64,
    pub shadow_factor: f64,
}

/// A path in bounded memory.
///
/// When it grows too long, whole arcs are left out. Leaving out single points would draw chords.
#[derive(Default)]
pub(super) struct Track {
    /// Each with its number. The last is kept whatever its number, to show how the run ends.
    arcs: Vec<(u64, Vec<Place>)>,
    /// One arc in two to this power is kept.
    halvings: u32,
    count: u64,
}

impl Track {
    pub fn push(&mut self, place: Place) {
        let number = self.count / ARC_SAMPLES;
        match self.arcs.last_mut() {
            Some((last, places)) if *last == number => places.push(place),
            _ => {
                self.arcs.push((number, vec![place]));
                if self.count >= MAX_SAMPLES as u64 {
                    self.thin(number);
                }
            }
        }
        self.count += 1;
    }

    fn thin(&mut self, newest: u64) {
        loop {
            let stride = self.stride();
            self.arcs
                .retain(|(number, _)| number.is_multiple_of(stride) || number + 1 >= newest);
            if self.arcs.len() <= MAX_ARCS {
                return;
            }
            self.halvings += 1;
        }
    }

    /// Whether the next place falls in an arc that will be left out, unless it is the last.
    pub fn is_between_arcs(&self) -> bool {
        !(self.count / ARC_SAMPLES).is_multiple_of(self.stride())
    }

    /// One arc in this many is kept.
    pub fn stride(&self) -> u64 {
        1 << self.halvings
    }

    /// The places, earliest first, with one that has only a time between arcs that do not meet.
    fn places(&self) -> Vec<Place> {
        let (mut places, mut expected) = (Vec::<Place>::new(), 0);
        for (number, arc) in &self.arcs {
            let gap = places.last().filter(|_| *number != expected);
            places.extend(gap.map(|last| Place {
                position_km: Vector3::repeat(f64::NAN),
                latitude_deg: f64::NAN,
                longitude_deg: f64::NAN,
                ..*last
            }));
            places.extend(arc);
            expected = number + 1;
        }
        if places.last().is_some_and(|last| last.elapsed_s < 0.0) {
            places.reverse();
        }
        places
    }

    fn to_json<const N: usize>(
        &self,
        coordinates: impl Fn(&Place) -> [f64; N],
        columns: &mut Columns,
    ) -> Value {
        let places = self.places();
        let coordinates: Vec<_> = (0..N)
            .map(|axis| columns.values(places.iter().map(|it| coordinates(it)[axis])))
            .collect();
        json!({
            "time": columns.times(places.iter().map(|it| it.elapsed_s)),
            "light": columns.values(places.iter().map(|it| it.shadow_factor)),
            "coordinates": coordinates,
        })
    }
}

fn land_json(body: Body, columns: &mut Columns) -> Option<usize> {
    // A ring ends with a pair that is not a number.
    let ring = |line: &'static str| {
        let steps = line.split(' ').map(|word| word.parse().unwrap_or(f64::NAN));
        steps.chain([f64::NAN; 2])
    };
    (body == Body::Earth).then(|| columns.values(LAND.lines().flat_map(ring)))
}

/// The central body at the epoch, in the axes of the track.
pub(super) struct Globe {
    pub body: Body,
    pub radius_km: f64,
    /// Its columns are the body's fixed axes.
    pub axes: Option<Matrix3<f64>>,
    pub to_sun: Option<Vector3<f64>>,
}

pub(super) fn orbit_json(track: &Track, globe: &Globe, columns: &mut Columns) -> Value {
    json!({
        "kind": "orbit",
        "track": track.to_json(|it| it.position_km.into(), columns),
        "body": globe.body.name(),
        "radius": globe.radius_km,
        "axes": globe.axes.map(<[[f64; 3]; 3]>::from),
        "sun": globe.to_sun.map(<[f64; 3]>::from),
        "land": land_json(globe.body, columns),
    })
}

pub(super) fn map_json(
    track: &Track,
    body: Body,
    site: Option<Geodetic>,
    columns: &mut Columns,
) -> Value {
    json!({
        "kind": "map",
        "track": track.to_json(|it| [it.longitude_deg, it.latitude_deg], columns),
        "land": land_json(body, columns),
        "site": site.map(|it| [it.longitude_deg, it.latitude_deg]),
    })
}
