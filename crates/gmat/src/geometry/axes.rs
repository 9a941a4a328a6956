//! The types of axes.

use hifitime::Epoch;
use nalgebra::{Matrix3, Rotation3, Vector3};
use orbitrace_environment::{Body, Frame, FrameAxes};
use sofars::pnp;

use super::motion::direction;
use super::{Motion, Point, View};
use crate::epoch::{DateFormat, J2000_DAYS};
use crate::error::{Checked, problem, refuse};
use crate::resource::{Resource, Resources, rotation_of};

const J2000_JD: f64 = 2_451_545.0;
/// GMAT's rounding of the IAU 1976 value, which shows as 3 m at the Sun's distance.
const OBLIQUITY_DEG: f64 = 23.439_291_11;
/// The Earth's magnetic dipole in GMAT, as an east longitude and a latitude.
const DIPOLE_DEG: [f64; 2] = [-70.1, 78.6];

/// A direction of an orbit, and its sign.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Direction {
    Radial(f64),
    Velocity(f64),
    Normal(f64),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Axes {
    Mj2000Equator,
    Mj2000Ecliptic,
    Icrf,
    Teme,
    /// The equinox of an epoch, or else of the date.
    Equinox {
        is_true: bool,
        is_ecliptic: bool,
        epoch: Option<Epoch>,
    },
    BodyFixed(Body),
    /// A body's equator of date.
    Equator(Body),
    /// The equator of this pole.
    BodyInertial(Vector3<f64>),
    /// Two of x, y and z, from the motion of the second point about the first.
    ObjectReferenced {
        ends: [Point; 2],
        directions: [Option<Direction>; 3],
    },
    Gsm,
}

impl Axes {
    pub fn read(resources: &Resources, system: &Resource, origin: Option<Body>) -> Checked<Self> {
        let name = system.text("Axes");
        let body =
            || origin.ok_or_else(|| problem!("{name} axes need a body; make one the Origin"));
        Ok(match name {
            "MJ2000Eq" => Self::Mj2000Equator,
            "MJ2000Ec" => Self::Mj2000Ecliptic,
            "ICRF" => Self::Icrf,
            "TEME" => Self::Teme,
            "MODEq" | "MODEc" | "TODEq" | "TODEc" | "MOEEq" | "MOEEc" | "TOEEq" | "TOEEc" => {
                let epoch = || DateFormat::A1_DAYS.epoch_of_days(system.number("Epoch"));
                Self::Equinox {
                    is_true: name.starts_with('T'),
                    is_ecliptic: name.ends_with("Ec"),
                    epoch: name.contains("OE").then(epoch).transpose()?,
                }
            }
            "BodyFixed" => Self::BodyFixed(body()?),
            "Equator" if body()? == Body::Earth => Self::Equinox {
                is_true: true,
                is_ecliptic: false,
                epoch: None,
            },
            "Equator" => Self::Equator(body()?),
            "BodyInertial" if body()? == Body::Earth => Self::Mj2000Equator,
            "BodyInertial" => {
                let pole = rotation_of(resources.body(body()?));
                Self::BodyInertial(direction(
                    pole.right_ascension_deg[0],
                    pole.declination_deg[0],
                ))
            }
            "GSE" => Self::ObjectReferenced {
                ends: [Body::Earth.into(), Body::Sun.into()],
                directions: [
                    Some(Direction::Radial(1.0)),
                    None,
                    Some(Direction::Normal(1.0)),
                ],
            },
            "GSM" => Self::Gsm,
            "ObjectReferenced" => Self::read_object_referenced(resources, system)?,
            _ => refuse!(
                "{name} axes are not supported; use MJ2000Eq, MJ2000Ec, ICRF, BodyFixed, \
                 BodyInertial, Equator, ObjectReferenced, TEME, GSE, GSM, or axes of date or epoch"
            ),
        })
    }

    fn read_object_referenced(resources: &Resources, system: &Resource) -> Checked<Self> {
        let [x, y, z] = ["XAxis", "YAxis", "ZAxis"].map(|field| -> Checked<_> {
            let word = system.text(field);
            let sign = if word.starts_with('-') { -1.0 } else { 1.0 };
            Ok(Some(match word.trim_start_matches('-') {
                "" => return Ok(None),
                "R" => Direction::Radial(sign),
                "V" => Direction::Velocity(sign),
                "N" => Direction::Normal(sign),
                _ => refuse!("{field} cannot be {word}; give R, V, N, -R, -V or -N"),
            }))
        });
        let directions = [x?, y?, z?];
        let given = directions.iter().flatten();
        let normals = given
            .clone()
            .filter(|it| matches!(it, Direction::Normal(_)));
        if given.count() != 2 || normals.count() != 1 {
            refuse!(
                "the axes are not defined; set two of XAxis, YAxis and ZAxis, one of them to N"
            );
        }
        let end = |field, default| match system.text(field) {
            "" => Point::named(resources, default),
            name => Point::named(resources, name),
        };
        let ends = [end("Primary", "Earth")?, end("Secondary", "Luna")?];
        Ok(Self::ObjectReferenced { ends, directions })
    }

    /// The matrix whose columns are the axes in MJ2000Eq, and its change in a second.
    pub fn at(&self, view: &View<'_>) -> Checked<(Matrix3<f64>, Matrix3<f64>)> {
        let (timeline, elapsed_s) = (view.timeline, view.elapsed_s);
        let still = |matrix| (matrix, Matrix3::zeros());
        let turning = |axes: FrameAxes| {
            (
                axes.matrix,
                axes.angular_velocity_rad_s.cross_matrix() * axes.matrix,
            )
        };
        let (matrix, rate) = match self {
            Self::Mj2000Equator => still(Matrix3::identity()),
            Self::Mj2000Ecliptic => {
                still(Rotation3::new(Vector3::x() * OBLIQUITY_DEG.to_radians()).into())
            }
            Self::Teme => turning(timeline.frame_axes(Frame::Teme, elapsed_s)?),
            // GMAT ties the two frames together through the Earth, whose place each theory gives.
            Self::Icrf => still(
                timeline.body_to_inertial(Body::Earth, elapsed_s)?
                    * view
                        .iers_timeline()
                        .body_to_inertial(Body::Earth, 0.0)?
                        .transpose(),
            ),
            Self::Equinox {
                is_true,
                is_ecliptic,
                epoch,
            } => still(equinox_axes(
                epoch.unwrap_or(view.epoch()),
                *is_true,
                *is_ecliptic,
            )),
            Self::BodyFixed(body) => turning(timeline.body_axes(*body, elapsed_s)?),
            Self::Equator(body) => {
                let (fixed, spin) = turning(timeline.body_axes(*body, elapsed_s)?);
                // GMAT lets only the Moon's equator move.
                let wobble = spin.column(2) * f64::from(*body == Body::Moon);
                equator_axes(Motion::new(fixed.column(2).into(), wobble))
            }
            Self::BodyInertial(pole) => equator_axes(Motion::still(*pole)),
            Self::ObjectReferenced { ends, directions } => {
                let radial = ends[1].motion(view)? - ends[0].motion(view)?;
                // GMAT takes the acceleration as zero, so only the radius turns.
                let along = |direction| match direction {
                    Direction::Radial(sign) => radial.unit() * sign,
                    Direction::Velocity(sign) => Motion::still(radial.rate).unit() * sign,
                    Direction::Normal(sign) => Motion::still(radial.momentum()).unit() * sign,
                };
                complete(directions.map(|direction| direction.map(along)))
            }
            Self::Gsm => {
                let (earth, spin) = turning(timeline.body_axes(Body::Earth, elapsed_s)?);
                let dipole = direction(DIPOLE_DEG[0], DIPOLE_DEG[1]);
                let x = (view.body(Body::Sun)? - view.body(Body::Earth)?).unit();
                let y = Motion::new(earth * dipole, spin * dipole).cross(x).unit();
                complete([Some(x), Some(y), None])
            }
        };
        if !matrix.iter().all(|it| it.is_finite()) {
            refuse!("the axes have no direction here; give a motion that is not along the radius");
        }
        Ok((matrix, rate))
    }
}

/// Right-handed axes from two of them.
fn complete(given: [Option<Motion>; 3]) -> (Matrix3<f64>, Matrix3<f64>) {
    let known = |index: usize| given[index % 3].unwrap_or_default();
    let axes = [0, 1, 2].map(|it| given[it].unwrap_or_else(|| known(it + 1).cross(known(it + 2))));
    (
        Matrix3::from_columns(&axes.map(|axis| axis.value)),
        Matrix3::from_columns(&axes.map(|axis| axis.rate)),
    )
}

/// With x at the equator's ascending node on that of J2000.
fn equator_axes(pole: Motion) -> (Matrix3<f64>, Matrix3<f64>) {
    complete([
        Some(Motion::still(Vector3::z()).cross(pole).unit()),
        None,
        Some(pole),
    ])
}

fn equinox_axes(epoch: Epoch, is_true: bool, is_ecliptic: bool) -> Matrix3<f64> {
    let tt_days = DateFormat::TT_DAYS.days(epoch) - J2000_DAYS;
    let mut obliquity_rad = pnp::obl80(J2000_JD, tt_days);
    // The rows of SOFA's matrices are the axes, and `from` reads them as columns.
    let equator = Matrix3::from(if is_true {
        obliquity_rad += pnp::nut80(J2000_JD, tt_days).1;
        pnp::pnm80(J2000_JD, tt_days)
    } else {
        pnp::pmat76(J2000_JD, tt_days)
    });
    equator * Rotation3::new(Vector3::x() * if is_ecliptic { obliquity_rad } else { 0.0 })
}
