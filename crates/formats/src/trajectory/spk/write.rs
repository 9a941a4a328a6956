//! A SPICE kernel of type 13 segments, laid out as NAIF's "DAF" and "SPK Required Reading" say.

use std::io::{self, Write};
use std::ops::Range;

use orbitrace_environment::time::{duration_from_seconds, seconds_of};
use orbitrace_environment::{Constants, Frame};

use crate::clock::ephemeris_time;
use crate::write::interpolation::{
    Errors, MAX_STEP_RATIO, MIN_HERMITE_STATES, Polynomial, error_m,
};
use crate::write::{FRAME_NOTE, SCALE_NOTE, Source, Written, printable};
use crate::{FormatError, OutputFile, Result};

const RECORD_BYTES: usize = 1024;
const WORDS_PER_RECORD: usize = RECORD_BYTES / 8;
const SUMMARIES_PER_RECORD: usize = 25;
const NAME_BYTES: usize = 40;
/// Hermite polynomials of degree 7.
const WINDOW: usize = 4;
/// For a spacecraft whose id is not a NAIF code.
const DEFAULT_CODE: i32 = -999;
/// SPICE looks for this, to tell whether a transfer in text mode has damaged the file.
const TRANSFER_TEST: &[u8] = b"FTPSTR:\r:\n:\r\n:\r\0:\x81:\x10\xce:ENDFTP";

/// A segment of the kernel: some states of one of ours.
struct Array {
    segment: usize,
    states: Range<usize>,
    span_s: [f64; 2],
}

impl Array {
    fn words(&self) -> usize {
        7 * self.states.len() + (self.states.len() - 1) / 100 + 2
    }
}

pub(crate) fn write(source: &Source<'_>, output: &mut OutputFile) -> Written {
    let segments = &source.ephemeris.segments;
    let mut arrays = Vec::new();
    for segment in 0..segments.len() {
        arrays.extend(even_stretches(source, segment)?);
    }
    if arrays.is_empty() {
        refuse!("SPK needs a segment of two states or more; write OPM or OEM");
    }

    // The file record and the comments come first, then each record of summaries with its names.
    let groups = arrays.len().div_ceil(SUMMARIES_PER_RECORD);
    let first_word = (2 + 2 * groups) * WORDS_PER_RECORD + 1;
    let words: usize = arrays.iter().map(Array::words).sum();
    let free = i32::try_from(first_word + words).map_err(|_| {
        FormatError::Content("there are too many states for SPK; give a longer step".into())
    })?;
    let mut errors = Errors::default();
    for array in &arrays {
        let found_m = error_m(
            source,
            array.segment,
            &array.states,
            Polynomial::Hermite(WINDOW),
        )?;
        errors.add(found_m, array.states.len() < MIN_HERMITE_STATES);
    }
    write_file_record(output, [3, 2 * groups as i32 + 1, free])?;
    write_comments(output, source, &errors)?;
    write_summaries(output, source, &arrays, first_word)?;
    for array in &arrays {
        write_array(output, source, array)?;
    }
    output.write_all(&vec![
        0;
        8 * (words.next_multiple_of(WORDS_PER_RECORD) - words)
    ])?;
    let lone = (0..segments.len())
        .filter(|it| source.count(*it) == 1)
        .count();
    let warning =
        (lone > 0).then(|| format!("SPK cannot hold a segment of one state; left out: {lone}"));
    Ok(warning.into_iter().chain(errors.warning(source)).collect())
}

/// The times are read again for each use, so that memory does not grow with their number.
fn visit_times_s(
    source: &Source<'_>,
    segment: usize,
    states: Range<usize>,
    mut visitor: impl FnMut(f64) -> Result<()>,
) -> Result<()> {
    let scale = source.ephemeris.segments[0].scale;
    source.visit(segment, states, &mut |record| {
        visitor(seconds_of(ephemeris_time(record.epoch, scale)?))
    })
}

/// Arrays that share their ends, and within which no step is far longer than the next.
fn even_stretches(source: &Source<'_>, segment: usize) -> Result<Vec<Array>> {
    let (mut arrays, mut index) = (Vec::<Array>::new(), 0);
    let (mut last_s, mut last_step_s) = (0.0, 0.0);
    visit_times_s(source, segment, 0..source.count(segment), |time_s| {
        let step_s = time_s - last_s;
        if index > 0 && step_s <= 0.0 {
            refuse!("two states are nearer in time than SPK's clock resolves; give a step");
        }
        let is_even = (step_s / last_step_s).max(last_step_s / step_s) <= MAX_STEP_RATIO;
        match arrays.last_mut() {
            Some(array) if is_even => (array.states.end, array.span_s[1]) = (index + 1, time_s),
            _ if index > 0 => arrays.push(Array {
                segment,
                states: index - 1..index + 1,
                span_s: [last_s, time_s],
            }),
            _ => {}
        }
        (index, last_s, last_step_s) = (index + 1, time_s, step_s);
        Ok(())
    })?;
    Ok(arrays)
}

fn write_record(output: &mut dyn Write, mut bytes: Vec<u8>, filler: u8) -> io::Result<()> {
    bytes.resize(RECORD_BYTES, filler);
    output.write_all(&bytes)
}

fn write_file_record(output: &mut dyn Write, pointers: [i32; 3]) -> io::Result<()> {
    let mut bytes = b"DAF/SPK ".to_vec();
    bytes.extend([2, 6].into_iter().flat_map(i32::to_le_bytes));
    bytes.extend(format!("{:60}", "orbitrace").bytes());
    bytes.extend(pointers.into_iter().flat_map(i32::to_le_bytes));
    bytes.extend(b"LTL-IEEE");
    bytes.resize(699, 0);
    bytes.extend(TRANSFER_TEST);
    write_record(output, bytes, 0)
}

fn write_comments(output: &mut dyn Write, source: &Source<'_>, errors: &Errors) -> io::Result<()> {
    let (mut notes, segments) = (source.notes(), &source.ephemeris.segments);
    // SPICE has one name, J2000, for the ICRF and for EME2000.
    if let Some(segment) = segments.iter().find(|it| it.frame != Frame::Ecliptic) {
        notes.push(format!("{FRAME_NOTE} {}", segment.frame));
    }
    notes.push(format!("{SCALE_NOTE} {}", segments[0].scale));
    notes.extend(errors.comment());
    write_record(output, (notes.join("\0") + "\0\x04").into_bytes(), b' ')
}

fn write_summaries(
    output: &mut dyn Write,
    source: &Source<'_>,
    arrays: &[Array],
    mut word: usize,
) -> Result<()> {
    let ephemeris = source.ephemeris;
    let code = ephemeris.id.as_ref().and_then(|id| id.parse().ok());
    let code = code
        .filter(|code| *code < 0 || *code > 999)
        .unwrap_or(DEFAULT_CODE);
    let name = printable(ephemeris.name.as_deref().unwrap_or("UNKNOWN"));
    let groups = arrays.chunks(SUMMARIES_PER_RECORD);
    let last_group = groups.len() - 1;
    for (index, group) in groups.enumerate() {
        let record = 3 + 2 * index;
        let next = if index == last_group { 0 } else { record + 2 };
        let previous = if index == 0 { 0 } else { record - 2 };
        let mut bytes = Vec::new();
        bytes.extend(
            [next, previous, group.len()]
                .map(|it| (it as f64).to_le_bytes())
                .concat(),
        );
        for array in group {
            let (segment, mut span_s) = (&ephemeris.segments[array.segment], array.span_s);
            if let Some([start, stop]) = segment.usable {
                let time_s =
                    |epoch| ephemeris_time(epoch, ephemeris.segments[0].scale).map(seconds_of);
                let (start_s, stop_s) = (time_s(start)?, time_s(stop)?);
                span_s = span_s.map(|it| it.max(start_s).min(stop_s).max(span_s[0]).min(span_s[1]));
            }
            // SPICE's own conversion of the first or last epoch may round outward.
            if std::ptr::eq(array, &arrays[0]) {
                span_s[0] = span_s[0].next_down().next_down();
            }
            if std::ptr::eq(array, &arrays[arrays.len() - 1]) {
                span_s[1] = span_s[1].next_up().next_up();
            }
            bytes.extend(span_s.into_iter().flat_map(f64::to_le_bytes));
            let frame = if segment.frame == Frame::Ecliptic {
                17
            } else {
                1
            };
            let (first, last) = (word as i32, (word + array.words() - 1) as i32);
            let integers = [code, segment.center.naif_id(), frame, 13, first, last];
            bytes.extend(integers.into_iter().flat_map(i32::to_le_bytes));
            word += array.words();
        }
        write_record(output, bytes, 0)?;
        let names = format!("{name:NAME_BYTES$.NAME_BYTES$}").repeat(group.len());
        write_record(output, names.into_bytes(), b' ')?;
    }
    Ok(())
}

fn write_array(output: &mut dyn Write, source: &Source<'_>, array: &Array) -> Result<()> {
    let segments = &source.ephemeris.segments;
    let constants = Constants::of(source.ephemeris.conventions.unwrap_or_default());
    let gm_km3_s2 = constants.gm_km3_s2(segments[array.segment].center);
    let mut put = |value: f64| output.write_all(&value.to_le_bytes());
    source.visit(array.segment, array.states.clone(), &mut |record| {
        // One f64 resolves 0.1 µs, which is a millimetre. So the state moves to the rounded time.
        let time = ephemeris_time(record.epoch, segments[0].scale)?;
        let later_s = seconds_of(duration_from_seconds(seconds_of(time)) - time);
        let moved = record.coasted(gm_km3_s2, later_s).unwrap_or(*record);
        let mut numbers = moved.state();
        Ok(numbers.try_for_each(&mut put)?)
    })?;
    let (states, count) = (array.states.clone(), array.states.len());
    let directory = states.clone().take(count - 1).skip(99).step_by(100);
    for states in [states]
        .into_iter()
        .chain(directory.map(|state| state..state + 1))
    {
        visit_times_s(source, array.segment, states, |time_s| Ok(put(time_s)?))?;
    }
    let sizes = [WINDOW.min(count) - 1, count].map(|it| it as f64);
    Ok(sizes.into_iter().try_for_each(put)?)
}
