//! Pairs each state of the sparser file with that of the denser.

use hifitime::Epoch;
use nalgebra::{Matrix3, Vector3};
use orbitrace_environment::FrameAxes;
use orbitrace_environment::time::{
    describe_duration, duration_from_seconds, format_epoch, seconds_of,
};
use orbitrace_formats::{Ephemeris, Estimate, FormatError, Record, Segment};

use super::align::Pair;
use super::{LABELS, Sample};

/// An interpolation whose error passes this share of the radius says nothing.
const MAX_INTERPOLATION_SHARE: f64 = 1e-3;
/// The same instant may come back from two time scales so far apart.
const SAME_TIME_S: f64 = 2e-9;

fn usable(ephemeris: &Ephemeris) -> impl Iterator<Item = (&Segment, &Record)> {
    ephemeris.segments.iter().flat_map(|segment| {
        let span = segment.span();
        let is_usable = move |it: &&Record| {
            span.is_some_and(|[start, stop]| (start..=stop).contains(&it.epoch))
        };
        segment
            .records
            .iter()
            .filter(is_usable)
            .map(move |record| (segment, record))
    })
}

/// Which file to interpolate.
fn denser(pair: &Pair, [start, stop]: [Epoch; 2]) -> usize {
    let [a, b] = [0, 1].map(|index| {
        let file = &pair.files[index];
        let epochs = || usable(&file.ephemeris).map(|(_, record)| record.epoch);
        let within = epochs().filter(|it| (start..=stop).contains(it)).count();
        // Rounded epochs make a rough curve. They do less harm as the samples.
        let weight = if file.epoch_rounding_s > 1e-5 { 1 } else { 2 };
        let has_velocity = file.ephemeris.segments[0].has_velocity;
        let spacing = |[start, stop]: [Epoch; 2]| -(stop - start) / epochs().count() as i64;
        // Within a single step of the other file, a file has nothing to be interpolated at.
        let is_bare = within == 0;
        (
            epochs().count() > 1,
            is_bare,
            within * weight,
            has_velocity,
            file.ephemeris.span().map(spacing),
        )
    });
    usize::from(b > a)
}

/// The segments of a file, in the order of their starts, so that those at an epoch are soon found.
struct Index<'a> {
    /// Each with its start, and the latest stop up to it.
    entries: Vec<(Epoch, Epoch, &'a Segment)>,
    same_time_s: f64,
}

impl<'a> Index<'a> {
    fn new(ephemeris: &'a Ephemeris, same_time_s: f64) -> Self {
        let reach = duration_from_seconds(same_time_s + 2e-6);
        let entry = |it: &'a Segment| {
            it.span()
                .map(|[start, stop]| (start - reach, stop + reach, it))
        };
        let mut entries: Vec<_> = ephemeris.segments.iter().filter_map(entry).collect();
        entries.sort_by_key(|entry| entry.0);
        for index in 1..entries.len() {
            entries[index].1 = entries[index].1.max(entries[index - 1].1);
        }
        Self {
            entries,
            same_time_s,
        }
    }

    /// The state at the epoch of `other`, and whether the file lists it.
    ///
    /// On a boundary there are two, and the one on the same side of the manoeuvre is the nearer.
    fn counterpart(&self, other: &Record) -> Option<(Estimate, bool)> {
        let begun = &self.entries[..self.entries.partition_point(|it| it.0 <= other.epoch)];
        let segments = begun.iter().rev().take_while(|it| it.1 >= other.epoch);
        let estimates = segments.filter_map(|(.., segment)| {
            let after = segment.records.partition_point(|it| it.epoch < other.epoch);
            let near = segment.records[after.saturating_sub(1)..]
                .iter()
                .take(2)
                .map(|it| it.epoch);
            let listed = near.min_by_key(|it| (*it - other.epoch).abs());
            let listed =
                listed.filter(|it| seconds_of(*it - other.epoch).abs() <= self.same_time_s);
            let as_listed = listed.and_then(|epoch| Some((segment.state_at(epoch)?, true)));
            if listed == Some(other.epoch) {
                return as_listed;
            }
            // Epochs that differ by their rounding may mean the same instant, or each its own.
            let interpolated = segment.state_at(other.epoch).map(|it| (it, false));
            let miss_km =
                |it: &Estimate| (it.record.position() - other.position()).norm() + it.error_km;
            let readings = as_listed.into_iter().chain(interpolated);
            readings.min_by(|first, second| miss_km(&first.0).total_cmp(&miss_km(&second.0)))
        });
        let miss = |it: &Estimate| (it.record.velocity() - other.velocity()).norm();
        estimates.min_by(|first, second| miss(&first.0).total_cmp(&miss(&second.0)))
    }
}

pub(super) fn samples(pair: &Pair, notes: &mut Vec<String>) -> Result<Vec<Sample>, FormatError> {
    let spans = pair
        .files
        .each_ref()
        .map(|file| file.ephemeris.span().unwrap_or_default());
    let overlap = [spans[0][0].max(spans[1][0]), spans[0][1].min(spans[1][1])];
    let margin = duration_from_seconds(1e-3);
    let dense = denser(pair, [overlap[0] - margin, overlap[1] + margin]);
    let index = Index::new(
        &pair.files[dense].ephemeris,
        pair.rounding_s().max(SAME_TIME_S),
    );
    let has_velocity = pair
        .files
        .iter()
        .all(|it| it.ephemeris.segments.iter().all(|it| it.has_velocity));
    let (mut found, mut in_gaps) = (Vec::new(), 0);
    for (segment, record) in usable(&pair.files[1 - dense].ephemeris) {
        let Some((own, (other, is_listed))) = segment
            .state_at(record.epoch)
            .and_then(|own| Some((own, index.counterpart(&own.record)?)))
        else {
            in_gaps += usize::from((overlap[0]..=overlap[1]).contains(&record.epoch));
            continue;
        };
        let estimates = if dense == 0 {
            [other, own]
        } else {
            [own, other]
        };
        found.push((sample_of(record.epoch, estimates, has_velocity), is_listed));
    }
    if found.is_empty() {
        return Err(no_overlap(pair, spans, in_gaps));
    }
    let label = LABELS[dense];
    let is_sharp = |it: &Sample| {
        1e-3 * it.interpolation_error_m <= MAX_INTERPOLATION_SHARE * it.states[0].position().norm()
    };
    let hopeless = found.iter().filter(|(sample, _)| !is_sharp(sample)).count();
    if (1..found.len()).contains(&hopeless) {
        found.retain(|(sample, _)| is_sharp(sample));
        notes.push(format!(
            "epochs left out, because {label} is too sparse there for interpolation: {hopeless}"
        ));
    }
    if in_gaps > 0 {
        notes.push(format!(
            "epochs left out, because they fall in a gap of {label}: {in_gaps}"
        ));
    }
    let interpolated = found.iter().filter(|(_, is_listed)| !is_listed).count();
    if interpolated > 0 {
        notes.push(format!(
            "{label} is interpolated at {interpolated} of the {} epochs",
            found.len()
        ));
    }
    for ([start, stop], label) in spans.into_iter().zip(LABELS) {
        let beyond_s = seconds_of((overlap[0] - start) + (stop - overlap[1]));
        if beyond_s > 1e-3 {
            notes.push(format!(
                "{} of {label} lie outside the other file",
                describe_duration(beyond_s)
            ));
        }
    }
    let mut samples: Vec<_> = found.into_iter().map(|(sample, _)| sample).collect();
    samples.sort_by_key(|sample| sample.epoch);
    if pair.is_backward {
        samples.reverse();
    }
    let first = samples[0].epoch;
    samples
        .iter_mut()
        .for_each(|it| it.elapsed_s = seconds_of(it.epoch - first));
    Ok(samples)
}

/// Its columns are the radial, in-track and cross-track axes. Any will do where there is no plane.
pub(super) fn local_axes(state: &Record) -> Matrix3<f64> {
    let axes_along = |velocity| FrameAxes::radial_in_cross(state.position(), velocity);
    axes_along(state.velocity())
        .or_else(|| axes_along(Vector3::z().cross(&state.position())))
        .map_or(Matrix3::identity(), |axes| axes.matrix)
}

fn sample_of(epoch: Epoch, [a, b]: [Estimate; 2], has_velocity: bool) -> Sample {
    // A's velocity may be only the slope of sparse positions.
    let is_rough = a.velocity_error_km_s
        > b.velocity_error_km_s
            .max(MAX_INTERPOLATION_SHARE * a.record.velocity().norm());
    let axes = local_axes(if is_rough { &b.record } else { &a.record });
    let local_m = |difference_km: Vector3<f64>| axes.tr_mul(&(1e3 * difference_km)).into();
    Sample {
        epoch,
        elapsed_s: 0.0,
        states: [a.record, b.record],
        position_m: local_m(b.record.position() - a.record.position()),
        velocity_m_s: has_velocity.then(|| local_m(b.record.velocity() - a.record.velocity())),
        interpolation_error_m: 1e3 * (a.error_km + b.error_km),
    }
}

fn no_overlap(pair: &Pair, spans: [[Epoch; 2]; 2], in_gaps: usize) -> FormatError {
    let show = |epoch: Epoch| {
        let dated = pair
            .scale
            .and_then(|scale| Some(format!("{:.23} {scale}", format_epoch(epoch, scale).ok()?)));
        let first = &pair.files[0].ephemeris.segments[0].records[0];
        dated.unwrap_or_else(|| format!("{} s", first.elapsed_s + seconds_of(epoch - first.epoch)))
    };
    let [a, b] = spans.map(|[start, stop]| format!("from {} to {}", show(start), show(stop)));
    let problem = if in_gaps > 0 {
        "overlap only in gaps"
    } else {
        "do not overlap in time"
    };
    FormatError::Content(format!(
        "the files {problem}: A runs {a}, and B {b}; check their epochs, since nothing is extrapolated"
    ))
}
