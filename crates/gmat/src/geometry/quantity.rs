//! The numbers that follow from a spacecraft's state.

use std::f64::consts::TAU;

use orbitrace_environment::Body;

use super::anomaly::anomalies_deg;
use super::asymptote::{OUTGOING, asymptote, b_plane_km};
use super::motion::angles_deg;
use super::{Axes, Globe, Motion, StateType, System, View, positive_deg};
use crate::error::{Checked, problem};

const DERIVED: &str = "MA EA HA MM RADN VelApoapsis VelPeriapsis OrbitPeriod C3Energy Energy HMAG \
    HX HY HZ DLA RLA BdotT BdotR BVectorMag BVectorAngle BetaAngle Altitude Latitude Longitude MHA \
    LST Periapsis Apoapsis";
/// Those that go round, so that 0 and 360 are the same.
const CYCLIC: &str = "RAAN RADN AOP TA MA EA RA RAV AZI MLONG TLONG Delaunayl Delaunayg Delaunayh \
    PlanetodeticLON PlanetodeticAZI IncomingRHA IncomingBVAZI OutgoingRHA OutgoingBVAZI RLA \
    BVectorAngle Longitude MHA LST BrouwerShortRAAN BrouwerShortAOP BrouwerShortMA \
    BrouwerLongRAAN BrouwerLongAOP BrouwerLongMA";

/// A parameter, by its name in GMAT.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Quantity {
    pub name: &'static str,
    /// The first state type that has it, and its position there.
    pub element: Option<(StateType, usize)>,
}

impl Quantity {
    pub fn all() -> impl Iterator<Item = Self> {
        let elements = StateType::all().flat_map(|kind| {
            kind.names().zip(0..).map(move |(name, index)| Self {
                name,
                element: Some((kind, index)),
            })
        });
        elements.chain(DERIVED.split_whitespace().map(|name| Self {
            name,
            element: None,
        }))
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|quantity| quantity.name == name)
    }

    pub fn is_cyclic(self) -> bool {
        CYCLIC.split_whitespace().any(|name| name == self.name)
    }

    /// For an apsis, the sign of the change of r · v as time goes on.
    pub fn apsis(self) -> Option<f64> {
        match self.name {
            "Periapsis" => Some(1.0),
            "Apoapsis" => Some(-1.0),
            _ => None,
        }
    }

    /// The value in a system, for a motion in the view.
    pub fn of(
        self,
        in_view: Motion,
        system: &System,
        globe: Option<Globe<'_>>,
        view: &View<'_>,
    ) -> Checked<f64> {
        let motion = system.express(in_view, view)?;
        if let Some((kind, index)) = self.element {
            let elements = kind.elements(motion, globe)?;
            // In the equator GMAT measures the periapsis eastward, even if the orbit goes west.
            let is_mirrored = self.name == "AOP" && elements[2] > 180.0 - 1e-9;
            return Ok(if is_mirrored {
                positive_deg(-elements[index])
            } else {
                elements[index]
            });
        }
        let momentum = motion.momentum();
        Ok(match self.name {
            "HMAG" => momentum.norm(),
            "HX" => momentum.x,
            "HY" => momentum.y,
            "HZ" => momentum.z,
            "Periapsis" | "Apoapsis" => motion.value.normalize().dot(&motion.rate.normalize()),
            "BetaAngle" => {
                let sun = system.express(view.body(Body::Sun)?, view)?.value;
                momentum
                    .normalize()
                    .dot(&sun.normalize())
                    .asin()
                    .to_degrees()
            }
            "Altitude" | "Latitude" | "Longitude" | "MHA" | "LST" => {
                self.over_ground(in_view, Globe::require(globe)?, view)?
            }
            _ => self.of_conic(motion, Globe::require(globe)?)?,
        })
    }

    fn over_ground(self, motion: Motion, globe: Globe<'_>, view: &View<'_>) -> Checked<f64> {
        let fixed = System::fixed(globe.body);
        let place = globe.geodetic(fixed.express(motion, view)?.value);
        let hour_angle_deg = || -> Checked<f64> {
            let unturned = if globe.body == Body::Earth {
                Axes::Teme
            } else {
                Axes::Equator(globe.body)
            };
            let turn = unturned.at(view)?.0.tr_mul(&fixed.axes.at(view)?.0);
            Ok(angles_deg(turn.column(0).into())[0])
        };
        Ok(match self.name {
            "Altitude" => place.height_km,
            "Latitude" => place.latitude_deg,
            "Longitude" => place.longitude_deg,
            "MHA" => positive_deg(hour_angle_deg()?),
            _ => positive_deg(hour_angle_deg()? + place.longitude_deg),
        })
    }

    /// GMAT gives 0 for an anomaly or a period that the kind of conic does not have.
    fn of_conic(self, motion: Motion, globe: Globe<'_>) -> Checked<f64> {
        let (elements, gm_km3_s2) = (globe.elements(motion), globe.gm_km3_s2());
        let (sma_km, ecc) = (elements.sma_km, elements.ecc);
        let [eccentric_deg, mean_deg] = anomalies_deg(ecc, elements.ta_deg);
        let rate_rad_s = (gm_km3_s2 / sma_km.abs().powi(3)).sqrt();
        let speed_km_s = |distance_km: f64| (gm_km3_s2 * (2.0 / distance_km - 1.0 / sma_km)).sqrt();
        let departure_deg = || angles_deg(asymptote(motion, gm_km3_s2, OUTGOING));
        Ok(match self.name {
            "MA" => mean_deg,
            "EA" if ecc < 1.0 => eccentric_deg,
            "HA" if ecc > 1.0 => eccentric_deg,
            "OrbitPeriod" if ecc < 1.0 => TAU / rate_rad_s,
            "EA" | "HA" | "OrbitPeriod" => 0.0,
            "MM" => rate_rad_s,
            "RADN" => positive_deg(elements.raan_deg + 180.0),
            "VelApoapsis" => speed_km_s(sma_km * (1.0 + ecc)),
            "VelPeriapsis" => speed_km_s(sma_km * (1.0 - ecc)),
            "C3Energy" => -gm_km3_s2 / sma_km,
            "Energy" => -0.5 * gm_km3_s2 / sma_km,
            "DLA" | "RLA" if ecc < 1.0 => f64::NAN,
            "RLA" => departure_deg()[0],
            "DLA" => departure_deg()[1],
            name => {
                let [t_km, r_km] = b_plane_km(motion, gm_km3_s2).ok_or_else(|| {
                    problem!("an ellipse has no {name}; ask for it on a hyperbola")
                })?;
                match name {
                    "BdotT" => t_km,
                    "BdotR" => r_km,
                    "BVectorMag" => t_km.hypot(r_km),
                    _ => r_km.atan2(t_km).to_degrees(),
                }
            }
        })
    }
}
