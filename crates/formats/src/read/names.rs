//! The names that files give to frames and centres.

use hifitime::Epoch;
use nalgebra::{Matrix3, Vector3};
use orbitrace_environment::time::tt_since_j2000_s;
use orbitrace_environment::{Body, Conventions, Frame};
use sofars::pnp;

use super::itrf_names;
use crate::clock::J2000_JD;
use crate::write::CONVENTIONS_NOTE;
use crate::{Record, TrajectoryFile};

/// Axes as a file names them. Those of date are turned into EME2000 as they are read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum NamedAxes {
    Known(Frame),
    MeanOfDate,
    TrueOfDate,
}

impl NamedAxes {
    /// From a name of CCSDS, STK or GMAT.
    pub fn of(name: &str, center: Body) -> Option<Self> {
        let name = name.to_ascii_uppercase();
        let frame = match (name.as_str(), center) {
            ("GCRF" | "ICRF" | "ICRF1" | "ICRF2" | "ICRF3", _) => Frame::Gcrf,
            ("EME2000" | "J2000" | "MJ2000EQ", _) => Frame::Eme2000,
            ("ECLIPJ2000" | "MJ2000EC" | "J2000_ECLIPTIC", _) => Frame::Ecliptic,
            ("TEME" | "TEMEOFDATE", Body::Earth) => Frame::Teme,
            ("MOD" | "MODEQ" | "MEANOFDATE", Body::Earth) => return Some(Self::MeanOfDate),
            ("TOD" | "TODEQ" | "TRUEOFDATE", Body::Earth) => return Some(Self::TrueOfDate),
            (_, Body::Earth) if itrf_names::edition(&name).is_some() => Frame::Itrf,
            _ if name == Frame::BodyFixed.label(center) => Frame::BodyFixed,
            _ => return None,
        };
        Some(Self::Known(frame))
    }

    /// Fixed in a body.
    pub fn fixed(center: Body) -> Self {
        Self::Known(if center == Body::Earth {
            Frame::Itrf
        } else {
            Frame::BodyFixed
        })
    }

    /// The frame that the states end up in, with a warning if that is not the file's.
    pub fn frame(self, file: &mut TrajectoryFile) -> Frame {
        let kind = match self {
            Self::Known(frame) => return frame,
            Self::MeanOfDate => "mean",
            Self::TrueOfDate => "true",
        };
        file.warn(format!(
            "its {kind}-of-date axes are turned into EME2000 by IAU 1976/1980, without corrections; \
             the producer's may differ by 0.1″, which is 3 m in low orbit"
        ));
        Frame::Eme2000
    }

    /// From these axes to that frame.
    pub fn rotation(self, epoch: Epoch) -> Matrix3<f64> {
        let model = match self {
            Self::Known(_) => return Matrix3::identity(),
            Self::MeanOfDate => pnp::pmat76,
            Self::TrueOfDate => pnp::pnm80,
        };
        let (whole_s, fraction_s) = tt_since_j2000_s(epoch);
        // SOFA's rows become columns, which inverts its rotation.
        Matrix3::from(model(J2000_JD, (whole_s + fraction_s) / 86_400.0))
    }

    /// The axes count as still, as they do in GMAT. `date` is their own epoch, if they have one.
    pub fn turn(self, record: &mut Record, date: Option<Epoch>) {
        if !matches!(self, Self::Known(_)) {
            let rotation = self.rotation(date.unwrap_or(record.epoch));
            for vector in [&mut record.position_km, &mut record.velocity_km_s] {
                *vector = (rotation * Vector3::from(*vector)).into();
            }
        }
    }
}

pub(crate) const KNOWN_FRAMES: &str =
    "have it written in GCRF, ICRF or EME2000, or about the Earth in ITRF, TEME, TOD or MOD";
pub(crate) const KNOWN_CENTERS: &str = "have it written about the Sun, the Moon or a planet";

/// A centre, with a warning if a planet stands for its system's barycentre.
pub(crate) fn center_of(name: &str, file: &mut TrajectoryFile) -> Option<Body> {
    let name = name.to_ascii_uppercase().replace('_', " ");
    match name.strip_suffix(" BARYCENTER") {
        Some(planet) => {
            let body = planet.parse().ok();
            body.filter(|it| !matches!(it, Body::Sun | Body::Earth | Body::Moon))
        }
        None => {
            let body = name.parse().ok()?;
            if let Some(offset) = barycentre_offset(body) {
                file.warn(format!(
                    "the centre {body} is taken as the barycentre of its system, up to {offset} away"
                ));
            }
            Some(body)
        }
    }
}

/// The sum of each large moon's distance times its share of the mass.
fn barycentre_offset(body: Body) -> Option<&'static str> {
    Some(match body {
        Body::Mars => "0.2 m",
        Body::Jupiter => "230 km",
        Body::Saturn => "310 km",
        Body::Uranus => "45 km",
        Body::Neptune => "75 km",
        _ if body > Body::Mars => "2100 km",
        _ => return None,
    })
}

/// The rest of a comment that begins with `note`.
pub(crate) fn noted<'a>(comment: &'a str, note: &str) -> Option<&'a str> {
    let (start, rest) = comment.trim_start().split_at_checked(note.len())?;
    start.eq_ignore_ascii_case(note).then(|| rest.trim())
}

pub(crate) fn conventions_named(name: &str) -> Option<Conventions> {
    let all = [Conventions::Iers, Conventions::Gmat];
    all.into_iter()
        .find(|conventions| conventions.name().eq_ignore_ascii_case(name))
}

/// Takes the name and the conventions from a comment that our own writers left.
pub(crate) fn read_note(comment: &str, file: &mut TrajectoryFile) {
    if let Some(name) = noted(comment, CONVENTIONS_NOTE) {
        file.ephemeris.conventions = conventions_named(name);
    } else if let Some(name) = noted(comment, crate::write::NAME_NOTE) {
        file.ephemeris.name = Some(name.to_owned()).filter(|it| !it.is_empty());
    }
}
