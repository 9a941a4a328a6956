//! The centre and the frame of what `convert` writes.

use orbitrace::compare::describe_length;
use orbitrace::formats::{Axes, Ephemeris, Format, Segment};
use orbitrace::{Body, Frame};

use super::{Arguments, warn};
use crate::Failure;

/// The realisations of the ITRF since 2005 lie nearer than this to each other.
const NOTABLE_SHIFT_M: f64 = 0.01;

pub(super) fn change_frame(
    ephemeris: &mut Ephemeris,
    format: Format,
    arguments: &Arguments,
) -> Result<(), Failure> {
    let Some(first) = ephemeris.segments.first() else {
        return Err(Failure::input(
            "the input has no usable state; give another",
        ));
    };
    let conventions = ephemeris.conventions.unwrap_or_default();
    let center = arguments.center.unwrap_or(first.center);
    let is_of_body = first.frame.spins() || first.frame == Frame::Teme;
    let own = if is_of_body && center != first.center {
        Frame::inertial(conventions)
    } else {
        first.frame
    };
    let wanted = arguments.frame.unwrap_or(own);
    let frame = format.frame_for(wanted, center, conventions);
    if frame != wanted && arguments.frame.is_some() {
        return Err(Failure::input(format!(
            "{format} cannot name {wanted} axes; give --frame {frame}"
        )));
    }
    let keeps_segments = matches!(format, Format::Oem | Format::OemXml);
    let is_unchanged =
        |it: &Segment| (it.center, it.frame, it.realisation) == (center, frame, first.realisation);
    let may_stay = keeps_segments || ephemeris.segments.iter().all(is_unchanged);
    // STK's fixed axes have no realisations.
    let names_frame = format != Format::Stk || first.realisation.is_none();
    if may_stay && names_frame && arguments.center.is_none() && arguments.frame.is_none() {
        // A bad file of parameters is an error even where no frame is turned.
        arguments.orientation.environment()?;
        if format == Format::Csv {
            warn_of_realisation(first);
        }
        return Ok(());
    }
    if frame.label(center) != first.frame.label(center) {
        ephemeris.conventions = Some(conventions);
    }
    drop_what_depends_on_center(ephemeris, center);
    let environment = arguments
        .orientation
        .environment()?
        .with_conventions(conventions);
    ephemeris
        .refer_to(center, frame, &environment)
        .map_err(Failure::input)?
        .iter()
        .for_each(warn);
    Ok(())
}

/// A table's numbers will be taken for ITRF2020's.
fn warn_of_realisation(segment: &Segment) {
    let Some(realisation) = segment.realisation else {
        return;
    };
    let shifts_km = segment
        .records
        .iter()
        .map(|it| (realisation.to_itrf2020(it).position() - it.position()).norm());
    let shift_m = 1e3 * shifts_km.fold(0.0, f64::max);
    if shift_m > NOTABLE_SHIFT_M {
        warn(format_args!(
            "the states stay in {realisation}, which lies {} from ITRF2020, and nothing records that; \
             ask for the frame ITRF to have them in ITRF2020",
            describe_length(shift_m)
        ));
    }
}

/// Axes that follow the orbit, or that belong to a body, mean something else about another centre.
fn drop_what_depends_on_center(ephemeris: &mut Ephemeris, center: Body) {
    let mut dropped = 0;
    let mut stays = |axes: Axes| {
        let is_inertial = matches!(
            axes,
            Axes::Frame(Frame::Gcrf | Frame::Eme2000 | Frame::Ecliptic)
        );
        dropped += usize::from(!is_inertial);
        is_inertial
    };
    for segment in ephemeris
        .segments
        .iter_mut()
        .filter(|it| it.center != center)
    {
        segment.covariances.retain(|it| stays(it.axes));
        ephemeris.manoeuvres.retain(|it| stays(it.axes));
    }
    if dropped > 0 {
        warn(format_args!(
            "covariances and manoeuvres whose axes depend on the old centre are left out: {dropped}"
        ));
    }
}
