use std::fmt;

use hifitime::Epoch;
use nalgebra::Vector3;
use orbitrace_environment::time::{Scale, format_epoch};
use orbitrace_environment::{Body, SPEED_OF_LIGHT_M_S};

use crate::Error;

/// About a light year, far beyond any orbit and far below where squares overflow.
const MAX_DISTANCE_KM: f64 = 1e13;

/// A position and velocity about a body, in the inertial axes of the conventions.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Orbit {
    pub epoch: Epoch,
    pub center: Body,
    pub position_km: Vector3<f64>,
    pub velocity_km_s: Vector3<f64>,
}

impl Orbit {
    /// An orbit from its Cartesian state. [`Elements::to_orbit`](crate::Elements::to_orbit) is the other way.
    pub fn new(
        epoch: Epoch,
        center: Body,
        position_km: impl Into<Vector3<f64>>,
        velocity_km_s: impl Into<Vector3<f64>>,
    ) -> Self {
        Self {
            epoch,
            center,
            position_km: position_km.into(),
            velocity_km_s: velocity_km_s.into(),
        }
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        let (distance_km, speed_km_s) = (self.position_km.norm(), self.velocity_km_s.norm());
        let near = distance_km < MAX_DISTANCE_KM;
        Error::require(
            "position_km",
            distance_km,
            near,
            "a finite position within a light year",
        )?;
        let slow = speed_km_s < 1e-3 * SPEED_OF_LIGHT_M_S;
        Error::require(
            "velocity_km_s",
            speed_km_s,
            slow,
            "a finite velocity below that of light",
        )
    }
}

/// The properties of a spacecraft that forces act on.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spacecraft {
    /// The mass at the epoch of the orbit.
    pub mass_kg: f64,
    /// The cross-section that light pushes on.
    pub srp_area_m2: f64,
    /// The reflectivity coefficient: 1 absorbs all light, 2 reflects it straight back.
    pub cr: f64,
    /// The cross-section that the atmosphere pushes on.
    pub drag_area_m2: f64,
    /// The drag coefficient.
    pub cd: f64,
}

impl Spacecraft {
    /// A point mass, on which neither light nor air pushes.
    pub fn new(mass_kg: f64) -> Self {
        Self {
            mass_kg,
            srp_area_m2: 0.0,
            cr: 0.0,
            drag_area_m2: 0.0,
            cd: 0.0,
        }
    }

    /// Sets the area and the coefficient for radiation pressure.
    #[must_use]
    pub fn with_srp(self, srp_area_m2: f64, cr: f64) -> Self {
        Self {
            srp_area_m2,
            cr,
            ..self
        }
    }

    /// Sets the area and the coefficient for drag.
    #[must_use]
    pub fn with_drag(self, drag_area_m2: f64, cd: f64) -> Self {
        Self {
            drag_area_m2,
            cd,
            ..self
        }
    }

    /// A negative coefficient is allowed, because an estimator may pass through one.
    pub(crate) fn check(&self) -> Result<(), Error> {
        Error::require_positive("mass_kg", self.mass_kg, "a mass above zero")?;
        let area = |field, area_m2| {
            Error::require_non_negative(field, area_m2, "a finite area of zero or more")
        };
        area("srp_area_m2", self.srp_area_m2)?;
        area("drag_area_m2", self.drag_area_m2)?;
        Error::require("cr", self.cr, true, "a finite number, usually from 1 to 2")?;
        Error::require("cd", self.cd, true, "a finite number, usually near 2.2")
    }
}

/// A point of a trajectory.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct State {
    /// In TAI.
    pub epoch: Epoch,
    /// From the epoch of the initial orbit, negative going backward.
    pub elapsed_s: f64,
    pub center: Body,
    pub position_km: Vector3<f64>,
    pub velocity_km_s: Vector3<f64>,
    pub mass_kg: f64,
}

impl State {
    /// The orbit through this point, from which another run can start.
    pub fn orbit(&self) -> Orbit {
        Orbit::new(
            self.epoch,
            self.center,
            self.position_km,
            self.velocity_km_s,
        )
    }
}

impl fmt::Display for State {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (position, velocity) = (self.position_km, self.velocity_km_s);
        let epoch = format_epoch(self.epoch, Scale::Tai)
            .map_or_else(|_| self.epoch.to_string(), |text| text + " TAI");
        write!(
            formatter,
            "{epoch}  [{:.6}, {:.6}, {:.6}] km  [{:.9}, {:.9}, {:.9}] km/s from {}",
            position.x, position.y, position.z, velocity.x, velocity.y, velocity.z, self.center,
        )
    }
}
