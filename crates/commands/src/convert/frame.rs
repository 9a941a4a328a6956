//! The centre and the frame of what `convert` writes.

use orbitrace_analysis::compare::describe_length;
use orbitrace_environment::{Body, Frame};
use orbitrace_formats::{Axes, Ephemeris, Feature, Format, Segment};

use super::options::Options;
use crate::{Diagnostics, Failure};

/// The realisations of the ITRF since 2005 lie nearer than this to each other.
const NOTABLE_SHIFT_M: f64 = 0.01;

pub(super) fn change_frame(
    ephemeris: &mut Ephemeris,
    format: Format,
    options: &Options,
    diagnostics: &mut dyn Diagnostics,
) -> Result<(), Failure> {
    let Some(first) = ephemeris.segments.first() else {
        let problem = "the input has no usable state; give another";
        return Err(Failure::input(problem));
    };
    let conventions = ephemeris.conventions.unwrap_or_default();
    let center = options.center.unwrap_or(first.center);
    let is_of_body = first.frame.spins() || first.frame == Frame::Teme;
    let own = if is_of_body && center != first.center {
        Frame::inertial(conventions)
    } else {
        first.frame
    };
    let wanted = options.frame.unwrap_or(own);
    let frame = format.frame_for(wanted, center, conventions);
    if frame != wanted && options.frame.is_some() {
        return Err(Failure::input(format!(
            "{format} cannot name {wanted} axes; give --frame {frame}"
        )));
    }
    let keeps_segments = format.has(Feature::FramePerSegment) && !format.has(Feature::SpiceJ2000);
    let is_unchanged =
        |it: &Segment| (it.center, it.frame, it.realisation) == (center, frame, first.realisation);
    let may_stay = keeps_segments || ephemeris.segments.iter().all(is_unchanged);
    // STK's fixed axes have no realisations.
    let is_unnamed = format.has(Feature::UnnamedFrame);
    let names_frame =
        is_unnamed || format.has(Feature::Realisations) || first.realisation.is_none();
    if may_stay && names_frame && options.center.is_none() && options.frame.is_none() {
        // A bad file of parameters is an error even where no frame is turned.
        options.input.environment()?;
        if is_unnamed {
            warn_of_realisation(first, diagnostics);
        }
        return Ok(());
    }
    if frame.label(center) != first.frame.label(center) {
        ephemeris.conventions = Some(conventions);
    }
    if let dropped @ 1.. = drop_what_depends_on_center(ephemeris, center) {
        diagnostics.warn(format!(
            "covariances and manoeuvres whose axes depend on the old centre are left out: {dropped}"
        ));
    }
    let environment = options.input.environment()?.with_conventions(conventions);
    let warnings = ephemeris.refer_to(center, frame, &environment);
    diagnostics.warn_all(&warnings.map_err(Failure::input)?);
    Ok(())
}

/// A table's numbers will be taken for ITRF2020's.
fn warn_of_realisation(segment: &Segment, diagnostics: &mut dyn Diagnostics) {
    let Some(realisation) = segment.realisation else {
        return;
    };
    let records = segment.records.iter();
    let shifts_km =
        records.map(|it| (realisation.to_itrf2020(it).position() - it.position()).norm());
    let shift_m = 1e3 * shifts_km.fold(0.0, f64::max);
    if shift_m > NOTABLE_SHIFT_M {
        diagnostics.warn(format!(
            "the states stay in {realisation}, which lies {} from ITRF2020, and nothing records that; \
             ask for the frame ITRF to have them in ITRF2020",
            describe_length(shift_m)
        ));
    }
}

/// Axes that follow the orbit, or that belong to a body, mean something else about another centre.
/// The result is how many were dropped.
fn drop_what_depends_on_center(ephemeris: &mut Ephemeris, center: Body) -> usize {
    let mut dropped = 0;
    let mut stays = |axes: Axes| {
        let is_inertial = matches!(
            axes,
            Axes::Frame(Frame::Gcrf | Frame::Eme2000 | Frame::Ecliptic)
        );
        dropped += usize::from(!is_inertial);
        is_inertial
    };
    let segments = ephemeris.segments.iter_mut();
    for segment in segments.filter(|it| it.center != center) {
        segment.covariances.retain(|it| stays(it.axes));
        ephemeris.manoeuvres.retain(|it| stays(it.axes));
    }
    dropped
}
