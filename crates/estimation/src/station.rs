//! A station's place on the Earth.

use nalgebra::{Matrix3, Vector3};
use orbitrace_dynamics::Error;
use orbitrace_environment::{Body, Constants, Conventions, Geodetic};

pub(crate) const YEAR_S: f64 = 365.25 * 86_400.0;
/// Wide enough for the lowest land and the highest observatory, and too narrow for a wrong unit.
const HEIGHTS_M: std::ops::RangeInclusive<f64> = -1000.0..=9000.0;

/// The radius and the flattening of WGS 84, on which stations are given under any conventions.
fn ellipsoid() -> (f64, f64) {
    let constants = Constants::of(Conventions::Iers);
    let radius_km = constants.radius_km(Body::Earth);
    (radius_km, constants.earth_flattening())
}

pub(crate) fn geodetic(position_km: Vector3<f64>) -> Geodetic {
    let (radius_km, flattening) = ellipsoid();
    Geodetic::of(position_km, radius_km, flattening)
}

/// The matrix whose columns point east, north and up.
pub(crate) fn east_north_up(up: Vector3<f64>) -> Matrix3<f64> {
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
            let problem = format!("a station is named {name:?}");
            return Err(Error::input("name", problem, remedy));
        }
        let height_m = 1e3 * geodetic(self.position_km).height_km;
        if !HEIGHTS_M.contains(&height_m) {
            let problem = format!("station {name:?} is {height_m:.0} m above the ellipsoid");
            let remedy = "check the unit: a station is from 1000 m below it to 9000 m above";
            return Err(Error::input("position_km", problem, remedy));
        }
        let min_deg = self.min_elevation_deg;
        let is_allowed = (0.0..90.0).contains(&min_deg);
        let wanted = "an angle from 0 to below 90";
        Error::require("min_elevation_deg", min_deg, is_allowed, wanted)
    }
}
