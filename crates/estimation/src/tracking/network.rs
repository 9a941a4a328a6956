//! The stations, and what a tracking file does not say about its measurements.

use std::collections::{BTreeMap, BTreeSet};

use nalgebra::{Matrix3, Vector3};
use orbitrace_dynamics::Error;
use orbitrace_environment::{Body, Constants, Conventions, Geodetic};

use super::{Kind, Sinex};

/// Wide enough for the lowest land and the highest observatory, and too narrow for a wrong unit.
const HEIGHTS_M: std::ops::RangeInclusive<f64> = -1000.0..=9000.0;

/// The radius and the flattening of WGS 84, on which stations are given under any conventions.
fn ellipsoid() -> (f64, f64) {
    let constants = Constants::of(Conventions::Iers);
    (
        constants.radius_km(Body::Earth),
        constants.earth_flattening(),
    )
}

pub(super) fn geodetic(position_km: Vector3<f64>) -> Geodetic {
    let (radius_km, flattening) = ellipsoid();
    Geodetic::of(position_km, radius_km, flattening)
}

/// The matrix whose columns point east, north and up.
pub(super) fn east_north_up(up: Vector3<f64>) -> Matrix3<f64> {
    let (sin, cos) = up.y.atan2(up.x).sin_cos();
    let east = Vector3::new(-sin, cos, 0.0);
    Matrix3::from_columns(&[east, up.cross(&east), up])
}

/// An antenna or a telescope on the Earth.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Station {
    /// As a TDM has it, or the number of the pad in a CRD file.
    pub name: String,
    /// In the ITRF.
    pub position_km: Vector3<f64>,
    /// A simulation measures only above it. It is 10° at first.
    pub min_elevation_deg: f64,
}

impl Station {
    /// A station at a position in the ITRF.
    pub fn new(name: &str, position_km: impl Into<Vector3<f64>>) -> Self {
        Self {
            name: name.to_owned(),
            position_km: position_km.into(),
            min_elevation_deg: 10.0,
        }
    }

    /// A station at a place on the WGS 84 ellipsoid.
    pub fn at(name: &str, place: Geodetic) -> Self {
        let (radius_km, flattening) = ellipsoid();
        Self::new(name, place.position_km(radius_km, flattening))
    }

    /// Refuses a station that is not on the ground, or whose name a TDM cannot hold.
    pub fn check(&self) -> Result<(), Error> {
        let name = &self.name;
        let is_plain = name.chars().all(|it| it == ' ' || it.is_ascii_graphic());
        if !is_plain || name.trim() != name || !(1..=100).contains(&name.len()) {
            let remedy = "use 1 to 100 printable ASCII characters, with no space at either end";
            return Err(Error::input(
                "name",
                format!("a station is named {name:?}"),
                remedy,
            ));
        }
        let height_m = 1e3 * geodetic(self.position_km).height_km;
        if !HEIGHTS_M.contains(&height_m) {
            let problem = format!("station {name:?} is {height_m:.0} m above the ellipsoid");
            let remedy = "check the unit: a station is from 1000 m below it to 9000 m above";
            return Err(Error::input("position_km", problem, remedy));
        }
        let least_deg = self.min_elevation_deg;
        let is_allowed = (0.0..90.0).contains(&least_deg);
        Error::require(
            "min_elevation_deg",
            least_deg,
            is_allowed,
            "an angle from 0 to below 90",
        )
    }
}

/// The stations, and all else that turns the numbers of a tracking file into measurements.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Network {
    /// They come before those of the same name in `sinex`.
    pub stations: Vec<Station>,
    /// Positions, velocities and eccentricities. Where two files serve alike, the later counts.
    pub sinex: Vec<Sinex>,
    /// The stations whose measurements are left out.
    pub excluded: Vec<String>,
    /// The spacecraft, if the files hold several: its name, or its ILRS or NORAD number.
    pub object: Option<String>,
    /// The noise of each kind, in its unit. [`sigma`](Self::sigma) has the defaults.
    pub sigmas: BTreeMap<Kind, f64>,
    /// By station and kind, in the kind's unit. A bias is added to the computed value.
    pub biases: BTreeMap<(String, Kind), f64>,
    /// How much nearer a laser's reflection is than the centre of mass: 0.251 m for LAGEOS.
    pub center_of_mass_offset_m: Option<f64>,
    /// Whether a TDM's two-way ranges and range rates are of the whole path, and not of half.
    pub round_trip: bool,
    /// Whether the producer of a TDM has already taken the delays that it states off the ranges.
    pub delays_removed: bool,
}

impl Network {
    /// The standard deviation of a kind's noise.
    ///
    /// The defaults are 1 m, 1 mm/s, 0.01° in azimuth and elevation, 0.0003° in right ascension
    /// and declination, and 2 cm for a laser.
    pub fn sigma(&self, kind: Kind) -> f64 {
        self.sigmas.get(&kind).copied().unwrap_or(match kind {
            Kind::RangeRate => 0.001,
            Kind::Azimuth | Kind::Elevation => 0.01,
            Kind::RightAscension | Kind::Declination => 0.0003,
            Kind::LaserRange => 0.02,
            _ => 1.0,
        })
    }

    pub(super) fn bias(&self, station: &str, kind: Kind) -> f64 {
        let bias = self.biases.get(&(station.to_owned(), kind));
        bias.copied().unwrap_or(0.0)
    }

    /// Warnings for the names in the settings that are of no station at hand, as misspelt ones are.
    pub(super) fn unmatched(&self, is_at_hand: impl Fn(&str) -> bool) -> Vec<String> {
        let biased = self.biases.keys().map(|(station, _)| station);
        let names: BTreeSet<_> = self.excluded.iter().chain(biased).collect();
        let strangers = names.into_iter().filter(|name| !is_at_hand(name));
        strangers
            .map(|name| {
                format!(
                    "station {name:?} is excluded or has a bias, but has no data; check the name"
                )
            })
            .collect()
    }

    /// A two-way value of a TDM, over the value of the measurement.
    pub(super) fn two_way_factor(&self, kind: Kind) -> f64 {
        if self.round_trip && !kind.is_angle() {
            2.0
        } else {
            1.0
        }
    }

    pub(super) fn check(&self) -> Result<(), Error> {
        for (index, station) in self.stations.iter().enumerate() {
            station.check()?;
            if self.stations[..index]
                .iter()
                .any(|it| it.name == station.name)
            {
                let problem = format!("two stations are named {:?}", station.name);
                return Err(Error::input("stations", problem, "rename one of them"));
            }
        }
        for sigma in self.sigmas.values() {
            Error::require("sigmas", *sigma, *sigma > 0.0, "a sigma above zero")?;
        }
        for bias in self.biases.values() {
            Error::require("biases", *bias, true, "a finite bias")?;
        }
        let offset_m = self.center_of_mass_offset_m.unwrap_or(0.0);
        Error::require("center_of_mass_offset_m", offset_m, true, "a finite length")
    }
}
