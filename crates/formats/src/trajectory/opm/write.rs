//! The Orbit Parameter Message.

use orbitrace_environment::Constants;

use crate::ephemeris::two_body::elements_of;
use crate::keywords::{ELEMENT_KEYS, SPACECRAFT_KEYS};
use crate::write::ccsds::{Message, axes_label, check_covariance, check_finite, number};
use crate::write::{Source, UNSTATED_NOTE, Written};
use crate::{Ephemeris, OutputFile, Result, Segment};

/// Version 2.0 wants every manoeuvre to lose mass. This changes no mass that an `f64` holds.
const NO_MASS_CHANGE_KG: f64 = -1e-30;

pub(crate) fn write(source: &Source<'_>, output: &mut OutputFile) -> Written {
    let (ephemeris, segment) = (source.ephemeris, &source.ephemeris.segments[0]);
    let usable = segment.records.iter().find(|it| segment.is_usable(it));
    let (record, mut warnings) = (usable.unwrap_or(&segment.records[0]), Vec::new());
    check_finite("the state", record.state())?;
    let mut message = Message::start(output, "OPM", source)?;
    message.marker("")?;
    message.metadata(ephemeris, segment, &[])?;
    message.close()?;
    message.open("data")?;
    message.marker("")?;
    message.state(record)?;

    let gm_km3_s2 =
        Constants::of(ephemeris.conventions.unwrap_or_default()).gm_km3_s2(segment.center);
    if let Some(elements) = elements_of(record, gm_km3_s2).filter(|_| !segment.frame.spins()) {
        let values = ELEMENT_KEYS
            .into_iter()
            .zip(elements)
            .chain([("GM", gm_km3_s2)]);
        write_block(&mut message, "keplerianElements", None, values)?;
    }
    write_spacecraft(&mut message, ephemeris, &mut warnings)?;

    if let Some(covariance) = segment
        .covariances
        .iter()
        .find(|it| it.epoch == record.epoch)
    {
        check_covariance(covariance)?;
        message.marker("")?;
        message.open("covarianceMatrix")?;
        message.value("COV_REF_FRAME", axes_label(covariance.axes, segment))?;
        message.matrix(covariance)?;
        message.close()?;
    } else if !segment.covariances.is_empty() {
        warnings.push("the covariances are left out: none is at the epoch of the state".into());
    }
    write_manoeuvres(&mut message, ephemeris, segment)?;
    message.finish()?;
    let has_more = ephemeris.records().any(|other| other.epoch != record.epoch);
    warnings
        .extend(has_more.then(|| "an OPM holds one state, so only the first is written".into()));
    Ok(warnings)
}

/// The schema wants all five parameters or none, and none below zero. A manoeuvre needs them.
fn write_spacecraft(
    message: &mut Message<'_>,
    ephemeris: &Ephemeris,
    warnings: &mut Vec<String>,
) -> Result<()> {
    let craft = &ephemeris.spacecraft;
    let stated = [
        craft.mass_kg,
        craft.srp_area_m2,
        craft.cr,
        craft.drag_area_m2,
        craft.cd,
    ];
    if stated == [None; 5] && ephemeris.manoeuvres.is_empty() {
        return Ok(());
    }
    let (mut values, mut unstated) = (Vec::new(), Vec::new());
    for (key, value) in SPACECRAFT_KEYS.into_iter().zip(stated) {
        let valid = value.filter(|it| (0.0..f64::INFINITY).contains(it));
        if let (Some(value), None) = (value, valid) {
            warnings.push(format!(
                "an OPM cannot hold a {key} of {value}, so it is written as zero"
            ));
        }
        // A coefficient of zero turns its force off (CCSDS 502.0-B-3, 3.2.4.5 and 3.2.4.6).
        values.push((key, valid.unwrap_or(0.0)));
        unstated.extend(valid.is_none().then_some(key));
    }
    let comment = (!unstated.is_empty()).then(|| format!("{UNSTATED_NOTE} {}", unstated.join(" ")));
    write_block(message, "spacecraftParameters", comment, values)
}

fn write_block<'a>(
    message: &mut Message<'_>,
    element: &str,
    comment: Option<String>,
    values: impl IntoIterator<Item = (&'a str, f64)>,
) -> Result<()> {
    message.marker("")?;
    message.open(element)?;
    if let Some(comment) = comment {
        message.value("COMMENT", comment)?;
    }
    for (key, value) in values {
        message.value(key, number(value))?;
    }
    Ok(message.close()?)
}

fn write_manoeuvres(
    message: &mut Message<'_>,
    ephemeris: &Ephemeris,
    segment: &Segment,
) -> Result<()> {
    for manoeuvre in &ephemeris.manoeuvres {
        let (duration_s, mass_change_kg) = (manoeuvre.duration_s, manoeuvre.mass_change_kg);
        let numbers = [duration_s, mass_change_kg].into_iter();
        check_finite("a manoeuvre", numbers.chain(manoeuvre.delta_v_km_s))?;
        if duration_s < 0.0 || mass_change_kg > 0.0 {
            refuse!(
                "a manoeuvre lasts {duration_s} s and adds {mass_change_kg} kg; \
                 give a duration that is not negative, and a loss of mass as a negative number"
            );
        }
        message.marker("")?;
        message.open("maneuverParameters")?;
        message.epoch("MAN_EPOCH_IGNITION", manoeuvre.ignition)?;
        message.value("MAN_DURATION", number(duration_s))?;
        message.value(
            "MAN_DELTA_MASS",
            number(mass_change_kg.min(NO_MASS_CHANGE_KG)),
        )?;
        message.value("MAN_REF_FRAME", axes_label(manoeuvre.axes, segment))?;
        for (axis, value) in (1..).zip(manoeuvre.delta_v_km_s) {
            message.value(&format!("MAN_DV_{axis}"), number(value))?;
        }
        message.close()?;
    }
    Ok(())
}
