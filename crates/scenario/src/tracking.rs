//! The `[[stations]]`, `[tracking]` and `[simulate]` tables.

use std::collections::BTreeMap;

use hifitime::Duration;
use orbitrace_dynamics::{Error, Trajectory, Vector3};
use orbitrace_environment::Geodetic;
use orbitrace_estimation::Unknown;
use orbitrace_estimation::tracking::{Kind, Network, Simulation, Sinex, Station};
use schemars::JsonSchema;
use serde::Deserialize;
use toml::Spanned;

use crate::error::Fault;
use crate::keys::{Choice, Choices, Key, List, Measure, Optional, RelativePath, Root, Vector};
use crate::reader::{self, Places, required};

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct StationKeys {
    /// The participant of a TDM, or the pad's number in a CRD file.
    name: Optional<String>,
    /// Geodetic, on WGS 84.
    latitude_deg: Optional<f64>,
    /// East positive.
    longitude_deg: Optional<f64>,
    /// Above the ellipsoid.
    height_m: Optional<f64>,
    /// In place of those three: x, y and z in the ITRF.
    position_m: Vector,
    /// This station's own, for simulate.
    min_elevation_deg: Optional<f64>,
}

#[derive(Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, expecting = "a table")]
pub(crate) struct Keys {
    /// Files of station positions and eccentricities.
    sinex: List<Key<RelativePath>>,
    /// The stations to leave out.
    exclude: List<Key<String>>,
    /// The spacecraft, if the files hold several.
    object: Option<String>,
    /// For simulate. The default is 10.
    min_elevation_deg: Optional<f64>,
    /// How much nearer a laser's reflection is than the centre of mass.
    center_of_mass_offset_m: Optional<f64>,
    /// Whether a TDM's two-way values are of the whole path.
    round_trip: Option<bool>,
    /// Whether the delays that a TDM states are already off its ranges.
    delays_removed: Option<bool>,
    /// The noise of each kind of measurement.
    sigma: KindKeys,
    /// The biases of each station, by its name.
    bias: BTreeMap<String, KindKeys>,
}

#[derive(Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
struct KindKeys {
    /// Of a radio range.
    range_m: Optional<f64>,
    /// Of a range rate.
    range_rate_m_s: Optional<f64>,
    /// Of an azimuth.
    azimuth_deg: Optional<f64>,
    /// Of an elevation.
    elevation_deg: Optional<f64>,
    /// Of a right ascension.
    right_ascension_deg: Optional<f64>,
    /// Of a declination.
    declination_deg: Optional<f64>,
    /// Of a laser range.
    laser_range_m: Optional<f64>,
}

impl KindKeys {
    /// A kind without a key does not compile.
    fn all(&self) -> [(Kind, &Optional<f64>); Kind::ALL.len()] {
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

    /// The numbers that are given, each of which must be above `min`.
    fn read(&self, what: &'static str, min: f64, wanted: &str) -> Result<Vec<(Kind, f64)>, Fault> {
        let keys = self.all().into_iter();
        let given = keys.filter_map(|(kind, key)| Some((kind, key.as_ref()?)));
        let checked = |(kind, key): (Kind, &Key<f64>)| {
            let value = *key.get_ref();
            Places::within(key.span()).require(what, value, value > min, wanted)?;
            Ok((kind, value))
        };
        given.map(checked).collect()
    }
}

/// Whether a name is `KIND_bias` or `KIND_bias.STATION`, for a kind that stations measure.
pub(crate) fn is_bias(name: &str) -> bool {
    let named = Unknown::bias_kind(name);
    Kind::ALL.iter().any(|kind| Some(kind.name()) == named)
}

#[derive(Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(crate) struct SimulateKeys {
    /// The default is range and range_rate.
    kinds: List<Choice<Kind>>,
    /// The time between measurements. The default is "60 s".
    step: Option<Measure>,
    /// That of the noise.
    seed: Option<u64>,
}

impl Choices for Kind {
    const SUBJECT: &str = "kind to simulate";

    fn all() -> Vec<(&'static str, Self)> {
        let kinds = Self::ALL.iter().filter(|it| it.has_tdm_record());
        kinds.map(|it| (it.name(), *it)).collect()
    }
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
    pub(crate) fn read(root: &Root) -> Result<Self, Fault> {
        let defaults = SimulateKeys::default();
        let keys = root.simulate.as_deref().map_or(&defaults, Spanned::get_ref);
        let mut tracking = Self {
            network: read_network(root)?,
            kinds: vec![Kind::Range, Kind::RangeRate],
            step: Duration::from_seconds(60.0),
            seed: keys.seed.unwrap_or(0),
        };
        if let Some(list) = &keys.kinds {
            tracking.kinds = reader::distinct(&keys.kinds, Choice::read)?;
            if tracking.kinds.is_empty() {
                let remedy = "list one, such as \"range\"";
                return Err(Fault::new(list.span(), "kinds is empty", remedy));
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

fn read_network(root: &Root) -> Result<Network, Fault> {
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
    for name in keys.sinex.iter().flat_map(|it| it.get_ref()) {
        let remedy = "give the path from the scenario's folder";
        let sinex = root.folder.read(name, remedy, Sinex::read)?;
        network.sinex.push(sinex);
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
