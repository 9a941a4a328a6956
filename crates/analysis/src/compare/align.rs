//! Fills in what each file leaves open, and brings both into one frame.

use hifitime::Epoch;
use orbitrace_environment::time::{Scale, duration_from_seconds, format_epoch};
use orbitrace_environment::{Body, Conventions, Environment, Frame};
use orbitrace_formats::{Ephemeris, Feature, FormatError, Record, Segment, TrajectoryFile};

use super::{CompareOptions, LABELS};

/// Two files about one centre, in one set of axes that do not spin.
pub(super) struct Pair {
    pub files: [TrajectoryFile; 2],
    /// The frames that they came in.
    pub own_frames: [Frame; 2],
    pub center: Body,
    pub frame: Frame,
    pub scale: Option<Scale>,
    pub environment: Environment,
    pub is_backward: bool,
}

impl Pair {
    /// How far apart the two files may write the same instant.
    pub fn rounding_s(&self) -> f64 {
        self.files.iter().map(|file| file.epoch_rounding_s).sum()
    }
}

fn head(file: &TrajectoryFile) -> &Segment {
    &file.ephemeris.segments[0]
}

fn frame_name(file: &TrajectoryFile) -> String {
    let (frame, realisation) = (head(file).frame, head(file).realisation);
    realisation.map_or(frame.to_string(), |it| it.to_string())
}

/// A table keeps the negative elapsed times of a backward run.
fn is_backward(file: &TrajectoryFile) -> bool {
    let mut times_s = file.ephemeris.records().map(|record| record.elapsed_s);
    times_s.all(|it| it <= 1e-3) && file.ephemeris.records().any(|it| it.elapsed_s < 0.0)
}

pub(super) fn align(
    mut files: [TrajectoryFile; 2],
    options: &CompareOptions,
    notes: &mut Vec<String>,
) -> Result<Pair, FormatError> {
    if files.iter().any(|file| file.ephemeris.span().is_none()) {
        return Err(FormatError::Content(
            "a file has no usable state; give another".into(),
        ));
    }
    for file in &mut files {
        options
            .epoch
            .inspect(|(epoch, scale)| file.assume_epoch(*epoch, *scale));
        options.center.inspect(|center| file.assume_center(*center));
        options.frame.inspect(|frame| file.assume_frame(*frame));
    }
    let is_backward = files.iter().any(is_backward);
    let conventions = options
        .conventions
        .unwrap_or_else(|| conventions_of(&files));
    let environment = options.environment.clone().with_conventions(conventions);
    if let [a, b] = &mut files
        && a.unstated.frame
        && b.unstated.frame
        && a.format != b.format
    {
        // A kernel is in J2000 at least, and a table may be in any frame.
        let kernels = [a, b]
            .into_iter()
            .filter(|it| it.format.has(Feature::SpiceJ2000));
        kernels.for_each(|file| file.assume_frame(Frame::inertial(conventions)));
    }
    for index in 0..2 {
        let [a, b] = &mut files;
        let (file, other) = if index == 0 { (a, &*b) } else { (b, &*a) };
        let taken = take_unstated(file, other, &environment)?;
        if !taken.is_empty() {
            notes.push(format!(
                "{} is taken to have {}",
                LABELS[index],
                taken.join("; ")
            ));
        }
    }
    if files.iter().all(|file| file.unstated.frame) {
        notes.push("neither file names its frame, so they are taken to have the same".into());
    }

    let own_frames = [0, 1].map(|index| head(&files[index]).frame);
    let center = head(&files[0]).center;
    let segments = || files.iter().flat_map(|file| &file.ephemeris.segments);
    let is_alike = segments()
        .all(|it| (it.center, it.frame.label(center)) == (center, own_frames[0].label(center)));
    let scale = Some(head(&files[0]).scale).filter(|_| !files[0].unstated.epoch);
    if !is_alike && scale.is_none() {
        let problem = "the files differ in frame or centre, and neither has epochs; give the epoch";
        return Err(FormatError::Content(problem.into()));
    }
    let frame = Some(own_frames[0])
        .filter(|it| is_alike && !it.spins())
        .unwrap_or(Frame::inertial(conventions));
    for (file, label) in files.iter_mut().zip(LABELS) {
        let (own_center, own_frame) = (head(file).center, head(file).frame);
        let name = frame_name(file);
        let warnings = file.ephemeris.refer_to(center, frame, &environment)?;
        if !is_alike && (own_center, own_frame) != (center, frame) {
            notes.push(format!(
                "{label} is turned from {name} about {own_center} to {frame} about {center}, under the {} conventions",
                conventions.name()
            ));
            notes.extend(warnings);
        }
    }
    Ok(Pair {
        files,
        own_frames,
        center,
        frame,
        scale,
        environment,
        is_backward,
    })
}

/// Those of the file whose frame depends on them, if it shows any, and else those of the other.
fn conventions_of(files: &[TrajectoryFile; 2]) -> Conventions {
    let stated = files.iter().filter_map(|file| {
        let is_plain = matches!(head(file).frame, Frame::Gcrf | Frame::Eme2000);
        Some((is_plain, file.ephemeris.conventions?))
    });
    // `iers` first, so that the order of the files does not matter.
    let chosen = stated.min_by_key(|(is_plain, it)| (*is_plain, *it != Conventions::Iers));
    chosen
        .map(|(_, conventions)| conventions)
        .unwrap_or_default()
}

/// Gives `file` what it lacks and `other` has, and says what that was.
fn take_unstated(
    file: &mut TrajectoryFile,
    other: &TrajectoryFile,
    environment: &Environment,
) -> Result<Vec<String>, FormatError> {
    let (known, mut taken) = (head(other), Vec::new());
    if file.unstated.scale
        && !other.unstated.scale
        && !other.unstated.epoch
        && known.scale != Scale::Tdb
    {
        file.assume_scale(known.scale)?;
        taken.push(format!(
            "SPICE's relation of ephemeris time to {}",
            known.scale
        ));
    }
    if file.unstated.epoch && !other.unstated.epoch {
        let epoch = start_of_run(other, is_backward(file));
        file.assume_epoch(epoch, known.scale);
        let text = format_epoch(epoch, known.scale)?;
        taken.push(format!(
            "its time zero at {} {}",
            text.strip_suffix("000000").unwrap_or(&text),
            known.scale
        ));
    }
    if file.unstated.center && !other.unstated.center {
        file.assume_center(known.center);
        taken.push(format!("the centre {}", known.center));
    }
    if file.unstated.frame && !other.unstated.frame {
        let is_j2000 = file.format.has(Feature::SpiceJ2000);
        let frame = match is_j2000 {
            true if known.frame == Frame::Eme2000 => Frame::Eme2000,
            true => Frame::Gcrf,
            false => likeliest_frame(&file.ephemeris, &other.ephemeris, environment),
        };
        file.assume_frame(frame);
        if frame == known.frame && has_realisation_of(&file.ephemeris, &other.ephemeris) {
            let segments = file.ephemeris.segments.iter_mut();
            segments.for_each(|segment| segment.realisation = known.realisation);
        }
        let reason = match is_j2000 {
            true => "for SPICE's J2000",
            _ if frame == known.frame => "like the other file",
            _ => "in which it lies far nearer to the other file",
        };
        taken.push(format!("the frame {}, {reason}", frame_name(file)));
    }
    Ok(taken)
}

fn start_of_run(file: &TrajectoryFile, is_backward: bool) -> Epoch {
    let first = &head(file).records[0];
    let counts_from_start = file.format.has(Feature::ElapsedTimes);
    match file.ephemeris.span() {
        Some([_, stop]) if is_backward && first.elapsed_s >= 0.0 => stop,
        Some([start, _]) if !counts_from_start => start,
        _ => first.epoch - duration_from_seconds(first.elapsed_s),
    }
}

/// Whether a table is far nearer to a file in a past ITRF as it stands, than as ITRF2020.
fn has_realisation_of(open: &Ephemeris, known: &Ephemeris) -> bool {
    let Some(realisation) = known.segments[0].realisation else {
        return false;
    };
    let [mut as_given_km, mut as_itrf2020_km] = [0.0; 2];
    for (probe, target) in shared_states(open, known) {
        as_given_km += (probe.position() - target.position()).norm();
        as_itrf2020_km += (probe.position() - realisation.to_itrf2020(&target).position()).norm();
    }
    as_given_km < 0.5 * as_itrf2020_km
}

/// The states of both files at a few of the first epochs that they share.
fn shared_states(open: &Ephemeris, known: &Ephemeris) -> Vec<(Record, Record)> {
    let is_sharp = |ephemeris: &Ephemeris, epoch| {
        let (_, estimate) = ephemeris.state_at(epoch)?;
        Some(estimate.record).filter(|it| estimate.error_km < 1e-3 * it.position().norm())
    };
    let shared = |epoch| is_sharp(open, epoch).zip(is_sharp(known, epoch));
    let start = open
        .span()
        .zip(known.span())
        .map(|(open, known)| open[0].max(known[0]));
    let early = |ephemeris: &Ephemeris| -> Vec<_> {
        let epochs = ephemeris
            .records()
            .map(|it| it.epoch)
            .filter(|it| Some(*it) >= start);
        epochs.take(50).filter_map(shared).take(4).collect()
    };
    [early(open), early(known)].concat()
}

/// The other file's frame, unless another brings the two together beyond doubt.
///
/// GCRF and EME2000 are too near to be told apart so, and their difference is left to show.
fn likeliest_frame(open: &Ephemeris, known: &Ephemeris, environment: &Environment) -> Frame {
    let (center, stated) = (known.segments[0].center, known.segments[0].frame);
    let (probes, targets): (Vec<_>, Vec<_>) = shared_states(open, known).into_iter().unzip();
    let miss = |frame| {
        let mut trial = Ephemeris::new(vec![Segment::new(
            center,
            frame,
            Scale::Tai,
            probes.clone(),
        )]);
        trial.refer_to(center, stated, environment).ok()?;
        let misses = trial.records().zip(&targets).map(|(probe, target)| {
            (probe.position() - target.position()).norm() / target.position().norm()
        });
        misses.reduce(f64::max).map(|miss| (frame, miss))
    };
    let mut frames = vec![Frame::inertial(environment.conventions()), Frame::Ecliptic];
    frames.extend(if center == Body::Earth {
        &[Frame::Itrf, Frame::Teme][..]
    } else {
        &[Frame::BodyFixed]
    });
    let best = frames
        .into_iter()
        .filter_map(miss)
        .min_by(|first, second| first.1.total_cmp(&second.1));
    let share = if stated.spins() { 0.5 } else { 0.01 };
    match best.zip(miss(stated)) {
        Some(((frame, least), (_, own))) if own > 1e-5 && least < share * own => frame,
        _ => stated,
    }
}
