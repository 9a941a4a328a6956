//! The Orbit Ephemeris Message.

use hifitime::Epoch;
use orbitrace_environment::time::format_epoch;

use super::blocks::{Block, blocks};
use crate::write::ccsds::{Message, axes_label, check_covariance, number};
use crate::write::interpolation::{Errors, choose_for_oem, usual_for_oem};
use crate::write::{CONTINUATION_NOTE, Source, Written};
use crate::{Covariance, Interpolation, OutputFile, Record, Result, Segment};

/// What the metadata of a block say beyond its segment's frame.
struct Heading {
    comments: Vec<String>,
    /// The epochs of its first and last state.
    ends: [Epoch; 2],
    usable: Option<[Epoch; 2]>,
    interpolation: Option<Interpolation>,
}

pub(crate) fn write(source: &Source<'_>, output: &mut OutputFile) -> Written {
    let mut message = Message::start(output, "OEM", source)?;
    let mut errors = Errors::default();
    for (index, segment) in source.ephemeris.segments.iter().enumerate() {
        let (blocks, mut covariances) = (blocks(source, index)?, &segment.covariances[..]);
        for (place, block) in blocks.iter().enumerate() {
            let mut heading = heading(source, index, block, &mut errors)?;
            heading
                .comments
                .extend((place > 0).then(|| CONTINUATION_NOTE.into()));
            let stop = heading.usable.unwrap_or(heading.ends)[1];
            let is_own = |it: &Covariance| it.epoch < stop || place + 1 == blocks.len();
            let own;
            (own, covariances) = covariances.split_at(covariances.partition_point(is_own));

            message.marker("\nMETA_START")?;
            message.metadata(source.ephemeris, segment, &heading.comments)?;
            write_span(&mut message, &heading, own)?;
            message.marker("META_STOP\n")?;
            message.close()?;
            message.open("data")?;
            let mut write = |record: &Record| write_state(&mut message, record);
            match block {
                Block::Main(states) => source.visit(index, states.clone(), &mut write)?,
                Block::End { records, .. } => records.iter().try_for_each(write)?,
            }
            write_covariances(&mut message, segment, own)?;
            message.close()?;
            message.close()?;
        }
    }
    message.finish()?;
    Ok(errors.warning(source).into_iter().collect())
}

fn heading(
    source: &Source<'_>,
    index: usize,
    block: &Block,
    errors: &mut Errors,
) -> Result<Heading> {
    let segment = &source.ephemeris.segments[index];
    let states = match block {
        Block::Main(states) => states,
        Block::End { records, usable } => {
            return Ok(Heading {
                comments: Vec::new(),
                ends: [0, records.len() - 1].map(|end| records[end].epoch),
                usable: Some(*usable),
                interpolation: usual_for_oem(source, records.len()),
            });
        }
    };
    let (interpolation, error_m) = choose_for_oem(source, index, states)?.unzip();
    let is_short = usual_for_oem(source, states.len()) != usual_for_oem(source, usize::MAX);
    let epoch = |state: usize| source.states(index, state..state + 1).map(|it| it[0].epoch);
    Ok(Heading {
        comments: Vec::from_iter(errors.add(error_m.unwrap_or(0.0), is_short)),
        ends: [epoch(states.start)?, epoch(states.end - 1)?],
        usable: segment.usable.and(segment.span()),
        interpolation,
    })
}

fn write_state(message: &mut Message<'_>, record: &Record) -> Result<()> {
    if message.is_xml {
        return message.state(record);
    }
    let scale = message.scale;
    write!(message.output, "{}", format_epoch(record.epoch, scale)?)?;
    for value in record.state() {
        write!(message.output, " {:>23}", number(value))?;
    }
    Ok(writeln!(message.output)?)
}

fn write_span(
    message: &mut Message<'_>,
    heading: &Heading,
    covariances: &[Covariance],
) -> Result<()> {
    // The span must take in the covariances too.
    let epochs = covariances.iter().map(|covariance| covariance.epoch);
    let [start, stop] = epochs.fold(heading.ends, |[start, stop], it| {
        [start.min(it), stop.max(it)]
    });
    message.epoch("START_TIME", start)?;
    if let Some([first, last]) = heading.usable {
        message.epoch("USEABLE_START_TIME", first)?;
        message.epoch("USEABLE_STOP_TIME", last)?;
    }
    message.epoch("STOP_TIME", stop)?;
    if let Some(interpolation) = heading.interpolation {
        let method = match interpolation {
            Interpolation::Lagrange(_) => "LAGRANGE",
            Interpolation::Hermite(_) => "HERMITE",
        };
        message.value("INTERPOLATION", method)?;
        message.value("INTERPOLATION_DEGREE", interpolation.degree())?;
    }
    Ok(())
}

fn write_covariances(
    message: &mut Message<'_>,
    segment: &Segment,
    covariances: &[Covariance],
) -> Result<()> {
    if covariances.is_empty() {
        return Ok(());
    }
    message.marker("\nCOVARIANCE_START")?;
    for covariance in covariances {
        check_covariance(covariance)?;
        message.open("covarianceMatrix")?;
        message.epoch("EPOCH", covariance.epoch)?;
        message.value("COV_REF_FRAME", axes_label(covariance.axes, segment))?;
        if message.is_xml {
            message.matrix(covariance)?;
        }
        for (index, row) in covariance.matrix.iter().enumerate() {
            let words: Vec<_> = row[..=index].iter().copied().map(number).collect();
            message.marker(&words.join(" "))?;
        }
        message.close()?;
    }
    Ok(message.marker("COVARIANCE_STOP")?)
}
