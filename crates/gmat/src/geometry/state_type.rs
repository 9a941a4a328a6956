//! The sets of six numbers in which a state may be given.

use nalgebra::Vector3;

use super::anomaly::{anomalies_deg, true_anomaly_deg};
use super::asymptote::{INCOMING, OUTGOING, asymptote_angles_deg, from_asymptote};
use super::brouwer::Terms;
use super::motion::{angles_deg, direction, horizon};
use super::{Globe, Motion, positive_deg};
use crate::error::{Checked, refuse};

pub(crate) const STATE_TYPES: &str = "Cartesian Keplerian ModifiedKeplerian SphericalAZFPA \
    SphericalRADEC Equinoctial ModifiedEquinoctial AlternateEquinoctial Delaunay Planetodetic \
    IncomingAsymptote OutgoingAsymptote BrouwerMeanShort BrouwerMeanLong";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum StateType {
    Cartesian,
    Keplerian,
    ModifiedKeplerian,
    SphericalAzFpa,
    SphericalRaDec,
    Equinoctial,
    ModifiedEquinoctial,
    AlternateEquinoctial,
    Delaunay,
    Planetodetic,
    /// [`INCOMING`] or [`OUTGOING`].
    Asymptote(f64),
    BrouwerMean(Terms),
}

use StateType::*;

/// In the order of [`STATE_TYPES`].
const ELEMENT_NAMES: [(StateType, &str); 14] = [
    (Cartesian, "X Y Z VX VY VZ"),
    (Keplerian, "SMA ECC INC RAAN AOP TA"),
    (ModifiedKeplerian, "RadPer RadApo INC RAAN AOP TA"),
    (SphericalAzFpa, "RMAG RA DEC VMAG AZI FPA"),
    (SphericalRaDec, "RMAG RA DEC VMAG RAV DECV"),
    (
        Equinoctial,
        "SMA EquinoctialH EquinoctialK EquinoctialP EquinoctialQ MLONG",
    ),
    (
        ModifiedEquinoctial,
        "SemilatusRectum ModEquinoctialF ModEquinoctialG ModEquinoctialH ModEquinoctialK TLONG",
    ),
    (
        AlternateEquinoctial,
        "SMA EquinoctialH EquinoctialK AltEquinoctialP AltEquinoctialQ MLONG",
    ),
    (
        Delaunay,
        "Delaunayl Delaunayg Delaunayh DelaunayL DelaunayG DelaunayH",
    ),
    (
        Planetodetic,
        "PlanetodeticRMAG PlanetodeticLON PlanetodeticLAT PlanetodeticVMAG PlanetodeticAZI PlanetodeticHFPA",
    ),
    (
        Asymptote(INCOMING),
        "IncomingRadPer IncomingC3Energy IncomingRHA IncomingDHA IncomingBVAZI TA",
    ),
    (
        Asymptote(OUTGOING),
        "OutgoingRadPer OutgoingC3Energy OutgoingRHA OutgoingDHA OutgoingBVAZI TA",
    ),
    (
        BrouwerMean(Terms::Short),
        "BrouwerShortSMA BrouwerShortECC BrouwerShortINC BrouwerShortRAAN BrouwerShortAOP BrouwerShortMA",
    ),
    (
        BrouwerMean(Terms::ShortAndLong),
        "BrouwerLongSMA BrouwerLongECC BrouwerLongINC BrouwerLongRAAN BrouwerLongAOP BrouwerLongMA",
    ),
];

/// The velocity's azimuth, and its angle from the vertical.
fn heading_deg(motion: Motion) -> [f64; 2] {
    let [east, north] = horizon(motion.value).map(|axis| axis.dot(&motion.rate));
    let up = motion.value.normalize().dot(&motion.rate);
    [east.atan2(north), east.hypot(north).atan2(up)].map(f64::to_degrees)
}

fn with_heading(
    position_km: Vector3<f64>,
    speed_km_s: f64,
    azimuth_deg: f64,
    climb_deg: f64,
) -> Motion {
    let ([east, north], local) = (horizon(position_km), direction(azimuth_deg, climb_deg));
    let heading = north * local.x + east * local.y + position_km.normalize() * local.z;
    Motion::new(position_km, heading * speed_km_s)
}

impl StateType {
    pub fn all() -> impl Iterator<Item = Self> {
        ELEMENT_NAMES.iter().map(|(kind, _)| *kind)
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::all().nth(STATE_TYPES.split_whitespace().position(|it| it == name)?)
    }

    pub fn names(self) -> impl Iterator<Item = &'static str> {
        let row = ELEMENT_NAMES.iter().find(|(kind, _)| *kind == self);
        row.into_iter().flat_map(|(_, names)| names.split(' '))
    }

    pub fn position(self, name: &str) -> Option<usize> {
        self.names().position(|it| it == name)
    }

    pub fn elements(self, motion: Motion, globe: Option<Globe<'_>>) -> Checked<[f64; 6]> {
        let Motion {
            value: position,
            rate: velocity,
        } = motion;
        let ([ra_deg, dec_deg], distance, speed) =
            (angles_deg(position), position.norm(), velocity.norm());
        let spherical = |[fifth, sixth]: [f64; 2]| [distance, ra_deg, dec_deg, speed, fifth, sixth];
        Ok(match self {
            Cartesian => [
                position.x, position.y, position.z, velocity.x, velocity.y, velocity.z,
            ],
            SphericalAzFpa => spherical(heading_deg(motion)),
            SphericalRaDec => spherical(angles_deg(velocity)),
            Planetodetic => {
                let latitude_deg = Globe::require(globe)?.geodetic(position).latitude_deg;
                let [azimuth_deg, tilt_deg] = heading_deg(motion);
                [
                    distance,
                    ra_deg,
                    latitude_deg,
                    speed,
                    azimuth_deg,
                    90.0 - tilt_deg,
                ]
            }
            BrouwerMean(terms) => {
                terms.elements(Keplerian.elements(motion, globe)?, Globe::require(globe)?)?
            }
            _ => self.conic_elements(motion, Globe::require(globe)?),
        })
    }

    fn conic_elements(self, motion: Motion, globe: Globe<'_>) -> [f64; 6] {
        let [sma_km, ecc, inc_deg, raan_deg, aop_deg, ta_deg] = globe.elements(motion).into();
        let (gm_km3_s2, [_, mean_deg]) = (globe.gm_km3_s2(), anomalies_deg(ecc, ta_deg));
        let (periapsis_km, periapsis_deg) = (sma_km * (1.0 - ecc), raan_deg + aop_deg);
        let (apse, half_tilt) = (
            direction(periapsis_deg, 0.0) * ecc,
            0.5 * inc_deg.to_radians(),
        );
        let node = direction(raan_deg, 0.0)
            * if self == AlternateEquinoctial {
                half_tilt.sin()
            } else {
                half_tilt.tan()
            };
        match self {
            ModifiedKeplerian => [
                periapsis_km,
                sma_km * (1.0 + ecc),
                inc_deg,
                raan_deg,
                aop_deg,
                ta_deg,
            ],
            Equinoctial | AlternateEquinoctial => [
                sma_km,
                apse.y,
                apse.x,
                node.y,
                node.x,
                positive_deg(periapsis_deg + mean_deg),
            ],
            ModifiedEquinoctial => {
                let semi_latus_km = periapsis_km * (1.0 + ecc);
                [
                    semi_latus_km,
                    apse.x,
                    apse.y,
                    node.x,
                    node.y,
                    positive_deg(periapsis_deg + ta_deg),
                ]
            }
            Delaunay => {
                let momentum = motion.momentum();
                [
                    mean_deg,
                    aop_deg,
                    raan_deg,
                    (gm_km3_s2 * sma_km).sqrt(),
                    momentum.norm(),
                    momentum.z,
                ]
            }
            Asymptote(side) => {
                let [across, up, azimuth] = asymptote_angles_deg(motion, gm_km3_s2, side);
                [
                    periapsis_km,
                    -gm_km3_s2 / sma_km,
                    across,
                    up,
                    azimuth,
                    ta_deg,
                ]
            }
            _ => [sma_km, ecc, inc_deg, raan_deg, aop_deg, ta_deg],
        }
    }

    pub fn motion(self, elements: [f64; 6], globe: Option<Globe<'_>>) -> Checked<Motion> {
        let ([first, second, third, fourth, fifth, sixth], globe) =
            (elements, Globe::require(globe));
        let spherical = direction(second, third) * first;
        let polar = |x: f64, y: f64| (x.hypot(y), y.atan2(x).to_degrees());
        let motion = match self {
            Cartesian => Motion::new([first, second, third].into(), [fourth, fifth, sixth].into()),
            SphericalAzFpa => with_heading(spherical, fourth, fifth, 90.0 - sixth),
            SphericalRaDec => Motion::new(spherical, direction(fifth, sixth) * fourth),
            Planetodetic => with_heading(
                globe?.at_distance(first, second, third),
                fourth,
                fifth,
                sixth,
            ),
            Keplerian => globe?.motion(elements)?,
            BrouwerMean(terms) => terms.motion(elements, globe?)?,
            ModifiedKeplerian => {
                let (sma_km, ecc) = (0.5 * (first + second), (second - first) / (second + first));
                globe?.motion([sma_km, ecc, third, fourth, fifth, sixth])?
            }
            Equinoctial | AlternateEquinoctial => {
                let ((ecc, apse_deg), (tilt, raan_deg)) =
                    (polar(third, second), polar(fifth, fourth));
                let half_tilt = if self == Equinoctial {
                    tilt.atan()
                } else {
                    tilt.asin()
                };
                let (inc_deg, ta_deg) = (
                    2.0 * half_tilt.to_degrees(),
                    true_anomaly_deg(ecc, sixth - apse_deg)?,
                );
                globe?.motion([first, ecc, inc_deg, raan_deg, apse_deg - raan_deg, ta_deg])?
            }
            ModifiedEquinoctial => {
                let ((ecc, apse_deg), (tilt, raan_deg)) =
                    (polar(second, third), polar(fourth, fifth));
                let (sma_km, inc_deg) = (first / (1.0 - ecc * ecc), 2.0 * tilt.atan().to_degrees());
                globe?.motion([
                    sma_km,
                    ecc,
                    inc_deg,
                    raan_deg,
                    apse_deg - raan_deg,
                    sixth - apse_deg,
                ])?
            }
            Delaunay => {
                let (globe, ecc) = (globe?, (1.0 - (fifth / fourth).powi(2)).sqrt());
                let (sma_km, inc_deg) = (
                    fourth * fourth / globe.gm_km3_s2(),
                    (sixth / fifth).acos().to_degrees(),
                );
                globe.motion([
                    sma_km,
                    ecc,
                    inc_deg,
                    third,
                    second,
                    true_anomaly_deg(ecc, first)?,
                ])?
            }
            Asymptote(side) => from_asymptote(elements, globe?.gm_km3_s2(), side)?,
        };
        if !motion.is_finite() {
            refuse!("these elements give no finite state; check them");
        }
        Ok(motion)
    }
}
