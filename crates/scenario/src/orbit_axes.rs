//! The axes in which `[orbit]` gives a state or elements.

use orbitrace_dynamics::{Orbit, Vector3};
use orbitrace_environment::{Body, EphemerisError, Frame, Timeline};
use toml::Spanned;

use crate::error::Fault;
use crate::frames::{BODY_EQUATOR, names_body_equator, read_frame};
use crate::keys;

/// The body's equator is no [`Frame`], since it belongs to one epoch and no file can name it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum OrbitAxes {
    Frame(Frame),
    BodyEquator,
}

impl OrbitAxes {
    pub fn read(name: &Spanned<String>, center: Body) -> Result<Self, Fault> {
        if names_body_equator(name) {
            return Ok(Self::BodyEquator);
        }
        read_frame(name, center)
            .map(Self::Frame)
            .map_err(|mut fault| {
                if name.get_ref().parse::<Frame>().is_err() {
                    fault.remedy += &format!(", {BODY_EQUATOR}");
                }
                fault
            })
    }

    /// The central body's pole, if these are the axes of its equator.
    pub fn equator_pole(self, timeline: &Timeline) -> Option<Vector3<f64>> {
        let axes = (self == Self::BodyEquator).then(|| timeline.equator_axes().ok())??;
        Some(axes.matrix.column(2).into())
    }

    /// Turns an orbit at the timeline's epoch from these axes into the inertial ones.
    pub fn make_inertial(
        self,
        orbit: &mut Orbit,
        timeline: &Timeline,
    ) -> Result<(), EphemerisError> {
        let axes = match self {
            Self::Frame(frame)
                if frame == Frame::inertial(timeline.environment().conventions()) =>
            {
                return Ok(());
            }
            Self::Frame(frame) => timeline.frame_axes(frame, 0.0)?,
            Self::BodyEquator => timeline.equator_axes()?,
        };
        (orbit.position_km, orbit.velocity_km_s) =
            axes.to_inertial(orbit.position_km, orbit.velocity_km_s);
        Ok(())
    }
}

/// For elements about another body that name no frame, which their author may think are its own.
pub(crate) fn equator_note(
    keys: &keys::Orbit,
    orbit: &Orbit,
    timeline: &Timeline,
) -> Option<String> {
    let center = orbit.center;
    let inc_deg = keys.inc_deg.as_ref()?.get_ref();
    if center == Body::Earth || keys.frame.is_some() {
        return None;
    }
    let (plane, name, axes) = match center {
        Body::Sun => (
            "the ecliptic".into(),
            Frame::Ecliptic.name(),
            timeline.frame_axes(Frame::Ecliptic, 0.0),
        ),
        _ => (
            format!("the equator of {center}"),
            BODY_EQUATOR,
            timeline.equator_axes(),
        ),
    };
    // The run itself may not need the body's axes, so their absence is no error.
    let normal = orbit.position_km.cross(&orbit.velocity_km_s);
    let tilt = axes.map_or(String::new(), |axes| {
        let tilt_deg = normal.angle(&axes.matrix.column(2)).to_degrees();
        format!(", so inc_deg = {inc_deg} is {tilt_deg:.1}° to {plane}")
    });
    let inertial = timeline.environment().conventions().frame_name(center);
    Some(format!(
        "the elements are measured from the Earth's equator{tilt}; in [orbit], write \
         frame = \"{name}\" to measure them from {plane}, or frame = \"{inertial}\" to keep them"
    ))
}
