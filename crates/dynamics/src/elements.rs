use hifitime::Epoch;
use nalgebra::Vector3;
use orbitrace_environment::{Body, Environment};

use crate::numeric::DoubleDouble;
use crate::{Error, Orbit};

/// Below this eccentricity or sine of inclination, the periapsis or the node is rounding noise.
const UNDEFINED: f64 = 1e-11;

/// Osculating Keplerian elements, in the inertial axes of the conventions.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Elements {
    /// The semi-major axis, negative for a hyperbola.
    pub sma_km: f64,
    /// The eccentricity.
    pub ecc: f64,
    /// The inclination, from 0 to 180.
    pub inc_deg: f64,
    /// The right ascension of the ascending node.
    pub raan_deg: f64,
    /// The argument of periapsis.
    pub aop_deg: f64,
    /// The true anomaly.
    pub ta_deg: f64,
}

/// In the order of the fields.
impl From<[f64; 6]> for Elements {
    fn from([sma_km, ecc, inc_deg, raan_deg, aop_deg, ta_deg]: [f64; 6]) -> Self {
        Self {
            sma_km,
            ecc,
            inc_deg,
            raan_deg,
            aop_deg,
            ta_deg,
        }
    }
}

impl From<Elements> for [f64; 6] {
    fn from(it: Elements) -> Self {
        [
            it.sma_km,
            it.ecc,
            it.inc_deg,
            it.raan_deg,
            it.aop_deg,
            it.ta_deg,
        ]
    }
}

impl Elements {
    /// The orbit that has these elements at `epoch`.
    pub fn to_orbit(
        &self,
        epoch: Epoch,
        center: Body,
        environment: &Environment,
    ) -> Result<Orbit, Error> {
        self.check()?;
        let gm_km3_s2 = environment.constants().gm_km3_s2(center);
        let (sin_node, cos_node) = sin_cos_deg(self.raan_deg);
        let (sin_inclination, cos_inclination) = sin_cos_deg(self.inc_deg);
        let (sin_argument, cos_argument) = sin_cos_deg(self.aop_deg);
        let (sin_anomaly, cos_anomaly) = sin_cos_deg(self.ta_deg);
        let node = Vector3::new(cos_node, sin_node, 0.0);
        let ahead = Vector3::new(
            -sin_node * cos_inclination,
            cos_node * cos_inclination,
            sin_inclination,
        );
        let periapsis = cos_argument * node + sin_argument * ahead;
        let across = cos_argument * ahead - sin_argument * node;

        let semi_latus_km = self.sma_km * (1.0 - self.ecc) * (1.0 + self.ecc);
        let position_km = semi_latus_km / self.ecc.mul_add(cos_anomaly, 1.0)
            * (cos_anomaly * periapsis + sin_anomaly * across);
        let velocity_km_s = (gm_km3_s2 / semi_latus_km).sqrt()
            * ((self.ecc + cos_anomaly) * across - sin_anomaly * periapsis);
        let mut orbit = Orbit::new(epoch, center, position_km, velocity_km_s);
        round_to_energy(&mut orbit, -0.5 * gm_km3_s2 / self.sma_km, gm_km3_s2);
        Ok(orbit)
    }

    /// The elements of an orbit.
    ///
    /// An equatorial orbit has its node on the x axis, and a circular one its periapsis at the node.
    pub fn of(orbit: &Orbit, environment: &Environment) -> Self {
        let gm_km3_s2 = environment.constants().gm_km3_s2(orbit.center);
        let (position, velocity) = (orbit.position_km, orbit.velocity_km_s);
        let momentum = position.cross(&velocity);
        let eccentricity = velocity.cross(&momentum) / gm_km3_s2 - position.normalize();
        // A fall straight down has no plane of its own.
        let pole = momentum.try_normalize(0.0).unwrap_or(Vector3::z());
        let node = Vector3::z()
            .cross(&pole)
            .try_normalize(UNDEFINED)
            .unwrap_or(Vector3::x());
        let periapsis = eccentricity.try_normalize(UNDEFINED).unwrap_or(node);
        let angle_deg = |from: Vector3<f64>, to: Vector3<f64>, axis: Vector3<f64>| {
            let angle_deg = from.cross(&to).dot(&axis).atan2(from.dot(&to)).to_degrees();
            (angle_deg + 360.0) % 360.0
        };
        Self {
            sma_km: 1.0 / (2.0 / position.norm() - velocity.norm_squared() / gm_km3_s2),
            ecc: eccentricity.norm(),
            inc_deg: pole.xy().norm().atan2(pole.z).to_degrees(),
            raan_deg: angle_deg(Vector3::x(), node, Vector3::z()),
            aop_deg: angle_deg(node, periapsis, pole),
            ta_deg: angle_deg(periapsis, position, pole),
        }
    }

    fn check(&self) -> Result<(), Error> {
        let Self {
            sma_km,
            ecc,
            inc_deg,
            ..
        } = *self;
        Error::require_non_negative("ecc", ecc, "an eccentricity of zero or more")?;
        Error::require(
            "ecc",
            ecc,
            ecc != 1.0,
            "a parabola as position_km and velocity_km_s",
        )?;
        if ecc < 1.0 {
            let wanted = "a positive semi-major axis, since ecc is below 1";
            Error::require_positive("sma_km", sma_km, wanted)?;
        } else {
            let wanted = "a negative semi-major axis, since ecc above 1 is a hyperbola";
            Error::require("sma_km", sma_km, sma_km < 0.0, wanted)?;
        }
        let upright = (0.0..=180.0).contains(&inc_deg);
        Error::require("inc_deg", inc_deg, upright, "an inclination from 0 to 180")?;
        Error::require("raan_deg", self.raan_deg, true, "a finite angle")?;
        Error::require("aop_deg", self.aop_deg, true, "a finite angle")?;
        Error::require("ta_deg", self.ta_deg, true, "a finite angle")?;
        let asymptote_deg = (-1.0 / ecc).acos().to_degrees();
        Error::require(
            "ta_deg",
            self.ta_deg,
            ecc * sin_cos_deg(self.ta_deg).1 > -1.0,
            &format!("an angle between the hyperbola's asymptotes, ±{asymptote_deg:.3}"),
        )
    }
}

/// Exact at multiples of 90°, so that an equatorial orbit stays in its plane.
fn sin_cos_deg(angle_deg: f64) -> (f64, f64) {
    let angle_deg = angle_deg % 360.0;
    let quarters = (angle_deg / 90.0).round();
    let (sin, cos) = (angle_deg - 90.0 * quarters).to_radians().sin_cos();
    match (quarters as i32).rem_euclid(4) {
        0 => (sin, cos),
        1 => (cos, -sin),
        2 => (-sin, -cos),
        _ => (-cos, sin),
    }
}

/// Picks the last digits of the state so that it has the energy of the elements.
///
/// At the periapsis of an orbit with ecc = 0.97, ordinary rounding moves the semi-major axis by
/// micrometres, which grow to a millimetre along track.
fn round_to_energy(orbit: &mut Orbit, energy_km2_s2: f64, gm_km3_s2: f64) {
    let pull = orbit.position_km * (gm_km3_s2 / orbit.position_km.norm().powi(3));
    for part in 0..6 {
        let (position, velocity) = (orbit.position_km.into(), orbit.velocity_km_s.into());
        let excess =
            DoubleDouble::orbital_energy(position, velocity, gm_km3_s2).minus(energy_km2_s2);
        let (slope, vector) = match part {
            0..3 => (orbit.velocity_km_s[part], &mut orbit.velocity_km_s),
            _ => (pull[part - 3], &mut orbit.position_km),
        };
        if excess.abs() < 16.0 * f64::EPSILON * vector.norm() * slope.abs() {
            vector[part % 3] -= excess / slope;
        }
    }
}
