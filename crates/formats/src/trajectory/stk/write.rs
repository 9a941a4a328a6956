//! STK's ephemeris file, in its default unit of metres.

use std::io::Write;

use orbitrace_environment::Frame;
use orbitrace_environment::time::{Calendar, Scale, seconds_of};

use crate::write::interpolation::{
    Errors, MIN_HERMITE_STATES, MIN_SEGMENT_STATES, Polynomial, crowded_ends, error_m, recommended,
};
use crate::write::{GAP_NOTE, SCALE_NOTE, Source, Written};
use crate::{FormatError, Interpolation, OutputFile, Result};

/// The method, and one less than the states that it takes. One pair serves the whole file.
fn interpolation(source: &Source<'_>) -> Result<(&'static str, usize)> {
    let segments = 0..source.ephemeris.segments.len();
    let counts = || segments.clone().map(|it| source.count(it));
    // Two states give no millimetre anyway, so they do not bring the other segments down.
    let shortest = counts().filter(|it| *it > 2).min().unwrap_or(2);
    let stated = source.ephemeris.segments[0]
        .interpolation
        .map(|it| match it {
            Interpolation::Hermite(degree) => ("Hermite", degree / 2),
            Interpolation::Lagrange(degree) => ("Lagrange", degree),
        });
    if let Some(stated) = stated.filter(|it| (1..shortest).contains(&it.1)) {
        return Ok(stated);
    }
    let mut is_crowded = false;
    for segment in segments.clone() {
        is_crowded |= crowded_ends(source, segment)?.contains(&true);
    }
    Ok(match recommended(source, shortest) {
        // Without the velocities, two states that crowd each other do little harm.
        Some(Interpolation::Hermite(degree)) if !is_crowded => ("Hermite", degree),
        _ => ("Lagrange", shortest.min(MIN_SEGMENT_STATES) - 1),
    })
}

pub(crate) fn write(source: &Source<'_>, output: &mut OutputFile) -> Written {
    let segments = &source.ephemeris.segments;
    let (first, origin) = (&segments[0], segments[0].records[0].epoch);
    writeln!(output, "stk.v.11.0\n\n# WrittenBy orbitrace")?;
    for note in source.notes() {
        writeln!(output, "# {note}")?;
    }
    for pair in segments.windows(2) {
        let start = pair[1].records[0].epoch;
        if pair[0].records.last().is_some_and(|end| end.epoch < start) {
            writeln!(output, "# {GAP_NOTE} {:.9}", seconds_of(start - origin))?;
        }
    }
    let start = Calendar::of(origin, Scale::Utc).map_err(|error| {
        let problem = format!("STK's epoch is in UTC, and {}; write OEM", error.problem);
        FormatError::Content(problem)
    })?;
    let ((method, samples), mut errors) = (interpolation(source)?, Errors::default());
    for segment in 0..segments.len() {
        let states = 0..source.count(segment);
        // Orekit takes the velocities, whatever the method.
        let mut worst_m = error_m(source, segment, &states, Polynomial::Hermite(samples + 1))?;
        if method == "Lagrange" {
            let named = Polynomial::Lagrange(samples + 1);
            worst_m = worst_m.max(error_m(source, segment, &states, named)?);
        }
        errors.add(worst_m, states.len() < MIN_HERMITE_STATES);
    }
    if let Some(comment) = errors.comment() {
        writeln!(output, "# {comment}")?;
    }
    let system = match first.frame {
        Frame::Gcrf => "ICRF",
        Frame::Eme2000 => "J2000",
        Frame::Teme => "TEMEOfDate",
        _ => "Fixed",
    };
    writeln!(
        output,
        "# {SCALE_NOTE} {}\n\n\
         BEGIN Ephemeris\n\n\
         NumberOfEphemerisPoints {}\n\
         ScenarioEpoch {}\n\
         InterpolationMethod {method}\n\
         InterpolationSamplesM1 {samples}\n\
         CentralBody {}\n\
         CoordinateSystem {system}\n",
        first.scale,
        (0..segments.len())
            .map(|it| source.count(it))
            .sum::<usize>(),
        start.gregorian(),
        first.center,
    )?;
    if segments.len() > 1 {
        writeln!(output, "BEGIN SegmentBoundaryTimes")?;
        for segment in segments {
            writeln!(
                output,
                "{:.9}",
                seconds_of(segment.records[0].epoch - origin)
            )?;
        }
        writeln!(output, "END SegmentBoundaryTimes\n")?;
    }
    writeln!(output, "EphemerisTimePosVel\n")?;
    source.visit_all(&mut |record| {
        // STK's fixed axes have no realisations.
        let record = first
            .past_itrf()
            .map_or(*record, |it| it.to_itrf2020(record));
        write!(output, "{:.9}", seconds_of(record.epoch - origin))?;
        for value in record.state() {
            write!(output, " {:>24.16e}", 1e3 * value + 0.0)?;
        }
        Ok(writeln!(output)?)
    })?;
    writeln!(output, "\nEND Ephemeris")?;
    Ok(errors.warning(source).into_iter().collect())
}
