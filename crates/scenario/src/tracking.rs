//! The `[[stations]]`, `[tracking]` and `[simulate]` tables.

use std::collections::BTreeMap;
use std::path::Path;

use hifitime::Duration;
use orbitrace_dynamics::{Error, Trajectory, Vector3};
use orbitrace_environment::Geodetic;
use orbitrace_estimation::Unknown;
use orbitrace_estimation::tracking::{Kind, Network, Simulation, Sinex, Station};
use serde::Deserialize;
use toml::Spanned;

use crate::error::Fault;
use crate::keys::{Measure, Optional, Root, Words};
use crate::reader::{self, Places, required};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct StationKeys {
    name: Optional<String>,
    latitude_deg: Optional<f64>,
    longitude_deg: Optional<f64>,
    height_m: Optional<f64>,
    position_m: Optional<Vec<f64>>,
    min_elevation_deg: Optional<f64>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct Keys {
    sinex: Words,
    exclude: Words,
    object: Option<String>,
    min_elevation_deg: Optional<f64>,
    center_of_mass_offset_m: Optional<f64>,
    round_trip: Option<bool>,
    delays_removed: Option<bool>,
    #[serde(default)]
    sigma: KindKeys,
    #[serde(default)]
    bias: BTreeMap<String, KindKeys>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table")]
struct KindKeys {
    range_m: Optional<f64>,
    range_rate_m_s: Optional<f64>,
    azimuth_deg: Optional<f64>,
    elevation_deg: Optional<f64>,
    right_ascension_deg: Optional<f64>,
    declination_deg: Optional<f64>,
    laser_range_m: Optional<f64>,
}

impl KindKeys {
    fn all(&self) -> [(Kind, &Optional<f64>); 7] {
        [
            (Kind::Range, &self.range_m),
            (Kind::RangeRate, &self.range_rate_m_s),
            (Kind::Azimuth, &self.azimuth_deg),
            (Kind::Elevation, &self.elevation_deg),
            (Kind::RightAscension, &self.right_ascension_deg),
            (Kind::Declination, &self.declination_deg),
            (Kind::LaserRange, &self.laser_range_m),
        ]
    }

    /// The numbers that are given, each of which must be above `least`.
    fn read(
        &self,
        what: &'static str,
        least: f64,
        wanted: &str,
    ) -> Result<Vec<(Kind, f64)>, Fault> {
        let given = self
            .all()
            .into_iter()
            .filter_map(|(kind, key)| Some((kind, key.as_ref()?)));
        let checked = |(kind, key): (Kind, &Spanned<f64>)| {
            let value = *key.get_ref();
            Places::within(key.span()).require(what, value, value > least, wanted)?;
            Ok((kind, value))
        };
        given.map(checked).collect()
    }
}

/// Whether a name is `KIND_bias` or `KIND_bias.STATION`, for a kind that stations measure.
pub(crate) fn is_bias(name: &str) -> bool {
    let named = Unknown::bias_kind(name);
    KindKeys::default()
        .all()
        .iter()
        .any(|(kind, _)| Some(kind.name()) == named)
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct SimulateKeys {
    kinds: Words,
    step: Option<Measure>,
    seed: Option<u64>,
}

/// A scenario's stations, and what it says about their measurements.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tracking {
    /// From `[[stations]]` and `[tracking]`.
    pub network: Network,
    /// What a simulation measures.
    pub kinds: Vec<Kind>,
    /// The time between a simulation's measurements.
    pub step: Duration,
    /// That of a simulation's noise.
    pub seed: u64,
}

impl Tracking {
    pub(crate) fn read(root: &Root, folder: &Path) -> Result<Self, Fault> {
        let defaults = SimulateKeys::default();
        let keys = root.simulate.as_ref().map_or(&defaults, Spanned::get_ref);
        let mut tracking = Self {
            network: read_network(root, folder)?,
            kinds: vec![Kind::Range, Kind::RangeRate],
            step: Duration::from_seconds(60.0),
            seed: keys.seed.unwrap_or(0),
        };
        if let Some(list) = &keys.kinds {
            let kinds = KindKeys::default()
                .all()
                .map(|(kind, _)| (kind.name(), kind));
            let options: Vec<_> = kinds
                .into_iter()
                .filter(|it| it.1 != Kind::LaserRange)
                .collect();
            tracking.kinds = reader::distinct(&keys.kinds, |word| {
                reader::choice(word, "kind to simulate", &options)
            })?;
            if tracking.kinds.is_empty() {
                return Err(Fault::new(
                    list.span(),
                    "kinds is empty",
                    "list one, such as \"range\"",
                ));
            }
        }
        if let Some(step) = &keys.step {
            tracking.step = reader::interval("step", step)?;
        }
        Ok(tracking)
    }

    /// What the stations measure of a trajectory, before the noise.
    pub fn simulate(&self, trajectory: &Trajectory) -> Result<Simulation, Error> {
        Simulation::new(&self.network, trajectory, &self.kinds, self.step)
    }
}

fn read_network(root: &Root, folder: &Path) -> Result<Network, Fault> {
    let (keys, mut network) = (&root.tracking, Network::default());
    for table in &root.stations {
        let station = read_station(table, &keys.min_elevation_deg)?;
        if network.stations.iter().any(|it| it.name == station.name) {
            let problem = format!("there is already a station {:?}", station.name);
            return Err(Fault::new(
                table.span(),
                problem,
                "rename or remove one of them",
            ));
        }
        network.stations.push(station);
    }
    for name in keys.sinex.iter().flat_map(Spanned::get_ref) {
        let path = folder.join(name.get_ref());
        network.sinex.push(Sinex::read(&path).map_err(|error| {
            let message = format!("cannot read {path:?}: {error}");
            Fault::from_message(
                name.span(),
                &message,
                "give the path from the scenario's folder",
            )
        })?);
    }
    network.excluded = reader::distinct(&keys.exclude, |name| Ok(name.get_ref().clone()))?;
    network.object = keys.object.clone();
    network.round_trip = keys.round_trip.unwrap_or(false);
    network.delays_removed = keys.delays_removed.unwrap_or(false);
    network
        .sigmas
        .extend(keys.sigma.read("the sigma", 0.0, "a number above zero")?);
    for (station, biases) in &keys.bias {
        for (kind, bias) in biases.read("the bias", f64::NEG_INFINITY, "a finite number")? {
            network.biases.insert((station.clone(), kind), bias);
        }
    }
    let (key, mut places) = ("center_of_mass_offset_m", Places::default());
    network.center_of_mass_offset_m = places.take(key, &keys.center_of_mass_offset_m);
    if let Some(offset_m) = network.center_of_mass_offset_m {
        let wanted = "a length in metres under 10, such as 0.251 for LAGEOS";
        places.require(key, offset_m, offset_m.abs() < 10.0, wanted)?;
    }
    Ok(network)
}

fn read_station(
    table: &Spanned<StationKeys>,
    least_of_all: &Optional<f64>,
) -> Result<Station, Fault> {
    let (keys, mut places) = (table.get_ref(), Places::within(table.span()));
    let name = required(&keys.name, table.span(), "name", "name = \"North\"")?;
    places.note("name", name);
    let mut station = if let Some(position) = &keys.position_m {
        let geodetic = [&keys.latitude_deg, &keys.longitude_deg, &keys.height_m];
        if let Some(key) = geodetic.into_iter().flatten().next() {
            let remedy = "keep either position_m, or latitude_deg, longitude_deg and height_m";
            return Err(Fault::new(
                key.span(),
                "the station's place is given twice",
                remedy,
            ));
        }
        places.note("position_km", position);
        Station::new(
            name.get_ref(),
            Vector3::from(reader::vector("position_m", position)?) / 1e3,
        )
    } else {
        let mut angle = |key, value, largest_deg: f64| {
            let angle_deg = places.number(key, value)?;
            let wanted = format!("an angle from -{largest_deg} to {largest_deg}");
            places
                .require(key, angle_deg, angle_deg.abs() <= largest_deg, &wanted)
                .map(|()| angle_deg)
        };
        let place = Geodetic {
            latitude_deg: angle("latitude_deg", &keys.latitude_deg, 90.0)?,
            longitude_deg: angle("longitude_deg", &keys.longitude_deg, 360.0)?,
            height_km: places.number("height_m", &keys.height_m)? / 1e3,
        };
        places.take("position_km", &keys.height_m);
        Station::at(name.get_ref(), place)
    };
    let mut least = [&keys.min_elevation_deg, least_of_all].into_iter();
    let least_deg = least.find_map(|key| places.take("min_elevation_deg", key));
    station.min_elevation_deg = least_deg.unwrap_or(station.min_elevation_deg);
    station.check().map_err(|error| places.fault(error))?;
    Ok(station)
}
