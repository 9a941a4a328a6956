//! The interpolation that a written file recommends, and how good it will be.

use std::ops::Range;

use nalgebra::Vector3;
use orbitrace_environment::time::seconds_of;
use orbitrace_environment::{Body, Constants, Conventions, EARTH_SPIN_RAD_S, one_digit};

use super::Source;
use crate::ephemeris::newton::approximations;
use crate::{FormatError, Interpolation, Record, Result, Segment};

/// Orekit then takes six states. With eight, a rough gravity field makes it ring at the ends.
const HERMITE_DEGREE: usize = 5;
/// An OEM names one of these if the usual degree misses the millimetre, and this one does better.
const HIGHER_HERMITE_DEGREES: [usize; 2] = [7, 9];
/// GMAT's default. It refuses an OEM that names another method than Lagrange's.
const LAGRANGE_DEGREE: usize = 7;
/// An STK or SPK file's segment of fewer states counts as short.
pub(crate) const MIN_HERMITE_STATES: usize = 4;
/// The states of a segment that bears each degree which is written by default.
#[doc(hidden)]
pub const MIN_SEGMENT_STATES: usize = LAGRANGE_DEGREE + 1;
/// Beyond this ratio of two steps, a polynomial through both would magnify rounding.
pub(crate) const MAX_STEP_RATIO: f64 = 20.0;
/// A file tells of a greater error in a comment.
const GOAL_M: f64 = 1e-3;
/// Steps of five minutes in low orbit stay under this, and so do rounded positions.
const MAX_QUIET_M: f64 = 1.0;
const MAX_INTERVALS_TRIED: usize = 256;

/// A polynomial that a program fits, and the number of states that it takes at a time.
#[derive(Clone, Copy)]
pub(crate) enum Polynomial {
    Hermite(usize),
    Lagrange(usize),
}

impl Interpolation {
    pub(crate) fn degree(self) -> usize {
        let (Self::Lagrange(degree) | Self::Hermite(degree)) = self;
        degree
    }

    /// Whether both Orekit and Python's `oem` can apply it to an OEM's block of so many states.
    pub(crate) fn suits(self, count: usize) -> bool {
        (1..count).contains(&self.degree()) && !matches!(self, Self::Hermite(it) if it % 2 == 0)
    }

    /// What Orekit makes of it in an OEM, and what its words say, which `oem` follows.
    fn polynomials(self) -> [Polynomial; 2] {
        let named = match self {
            Self::Hermite(degree) => Polynomial::Hermite(degree.div_ceil(2)),
            Self::Lagrange(degree) => Polynomial::Lagrange(degree + 1),
        };
        [Polynomial::Hermite(self.degree() + 1), named]
    }
}

/// That for so many states. Orekit takes one state more than the degree, whatever the method.
pub(crate) fn recommended(source: &Source<'_>, count: usize) -> Option<Interpolation> {
    let max_degree = count.checked_sub(1).filter(|it| *it > 0)?;
    if source.ephemeris.conventions == Some(Conventions::Gmat) {
        return Some(Interpolation::Lagrange(max_degree.min(LAGRANGE_DEGREE)));
    }
    Some(Interpolation::Hermite(match max_degree {
        4 => 3,
        degree => degree.min(HERMITE_DEGREE),
    }))
}

/// The same for an OEM, in which Hermite's degree is that of the polynomial, and so is odd.
pub(crate) fn usual_for_oem(source: &Source<'_>, count: usize) -> Option<Interpolation> {
    let usual = recommended(source, count)?;
    Some(if usual.suits(count) {
        usual
    } else {
        Interpolation::Lagrange(usual.degree())
    })
}

/// What an OEM names for some states of a segment, and its likely error in m.
pub(crate) fn choose_for_oem(
    source: &Source<'_>,
    segment: usize,
    states: &Range<usize>,
) -> Result<Option<(Interpolation, f64)>> {
    let count = states.len();
    let stated = source.ephemeris.segments[segment].interpolation;
    let stated = stated.filter(|it| it.suits(count));
    let Some(mut best) = stated.or(usual_for_oem(source, count)) else {
        return Ok(None);
    };
    let errors_m = |interpolation: Interpolation| {
        let [by_orekit, as_named] = interpolation
            .polynomials()
            .map(|it| error_m(source, segment, states, it));
        let by_orekit_m = by_orekit?;
        Ok::<_, FormatError>([by_orekit_m, by_orekit_m.max(as_named?)])
    };
    let [by_orekit_m, mut worst_m] = errors_m(best)?;
    let may_rise = stated.is_none() && best == Interpolation::Hermite(HERMITE_DEGREE);
    for higher in HIGHER_HERMITE_DEGREES.map(Interpolation::Hermite) {
        if may_rise && worst_m > GOAL_M && higher.suits(count) {
            let [new_by_orekit_m, new_worst_m] = errors_m(higher)?;
            let loses_goal = by_orekit_m <= GOAL_M && new_by_orekit_m > GOAL_M;
            if 2.0 * new_worst_m < worst_m && !loses_goal {
                (best, worst_m) = (higher, new_worst_m);
            }
        }
    }
    Ok(Some((best, worst_m)))
}

/// Whether a segment's first step, and its last, is far shorter than the one beside it.
pub(crate) fn crowded_ends(source: &Source<'_>, segment: usize) -> Result<[bool; 2]> {
    let count = source.count(segment);
    if count < 4 {
        return Ok([false; 2]);
    }
    let steps_s = |first: usize| {
        let states = source.states(segment, first..first + 3)?;
        Ok::<_, FormatError>([0, 1].map(|it| seconds_of(states[it + 1].epoch - states[it].epoch)))
    };
    let ([first_s, second_s], [before_s, last_s]) = (steps_s(0)?, steps_s(count - 3)?);
    Ok([
        MAX_STEP_RATIO * first_s < second_s,
        MAX_STEP_RATIO * last_s < before_s,
    ])
}

/// The likely error of a polynomial between some states of a segment.
pub(crate) fn error_m(
    source: &Source<'_>,
    segment: usize,
    states: &Range<usize>,
    polynomial: Polynomial,
) -> Result<f64> {
    let (Polynomial::Hermite(nodes) | Polynomial::Lagrange(nodes)) = polynomial;
    let (count, mut error_km) = (states.len(), 0.0_f64);
    let stride = count.div_ceil(MAX_INTERVALS_TRIED).max(1);
    let intervals = (0..count.saturating_sub(1)).step_by(stride);
    for interval in intervals.chain(count.checked_sub(2)) {
        let size = count.min(nodes + 1);
        let first = states.start + (interval + 1).saturating_sub(size / 2).min(count - size);
        let window = source.states(segment, first..first + size)?;
        let [early, late] = [0, 1].map(|it| window[states.start + interval + it - first].epoch);
        let middle = early + (late - early) / 2;
        let mut timed =
            Vec::from_iter(window.iter().map(|it| (seconds_of(it.epoch - middle), *it)));
        timed.sort_by(|near, far| near.0.abs().total_cmp(&far.0.abs()));
        let found_km = if size > nodes {
            last_change_km(&timed, polynomial)
        } else {
            miss_on_conic_km(&timed, polynomial, &source.ephemeris.segments[segment])
        };
        error_km = error_km.max(found_km.unwrap_or(0.0));
    }
    Ok(1e3 * error_km)
}

/// How a writer tells of a large error in interpolating its file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum InterpolationNotice {
    /// Only by a comment in the file.
    Comment,
    /// By that comment, and by a warning.
    Warning,
}

/// The likely errors of a program that interpolates a file's positions.
#[derive(Default)]
pub(crate) struct Errors {
    worst_m: f64,
    /// Among the segments that have too few states for the usual degree.
    worst_of_short_m: f64,
}

impl Errors {
    /// Takes in a segment's error. The result is a comment for the file, if it misses the millimetre.
    pub fn add(&mut self, error_m: f64, is_short: bool) -> Option<String> {
        self.worst_m = self.worst_m.max(error_m);
        if is_short {
            self.worst_of_short_m = self.worst_of_short_m.max(error_m);
        }
        comment(error_m)
    }

    /// The comment for all the states so far.
    pub fn comment(&self) -> Option<String> {
        comment(self.worst_m)
    }

    pub fn warning(&self, source: &Source<'_>) -> Option<String> {
        if source.notice == InterpolationNotice::Comment {
            return None;
        }
        let (cause, error_m) = if self.worst_m > MAX_QUIET_M.max(self.worst_of_short_m) {
            ("the states are too far apart or too rough", self.worst_m)
        } else if self.worst_of_short_m > GOAL_M {
            ("a segment has very few states", self.worst_of_short_m)
        } else {
            return None;
        };
        Some(format!(
            "{cause}, so a program that interpolates this file by the method that it names may be off by \
             {}; if that matters, write it with a shorter step",
            rough_length(error_m)
        ))
    }
}

fn comment(error_m: f64) -> Option<String> {
    let size = (error_m > GOAL_M).then(|| rough_length(error_m))?;
    Some(format!(
        "interpolation between these states may be off by {size}"
    ))
}

fn rough_length(length_m: f64) -> String {
    match one_digit(length_m) {
        1e9.. => "a million km or more".into(),
        1e3.. => format!("{} km", one_digit(length_m / 1e3)),
        ..0.1 => format!("{} mm", one_digit(length_m * 1e3)),
        rounded_m => format!("{rounded_m} m"),
    }
}

/// The values at time zero through one state, two, and so on.
fn values_km(timed: &[(f64, Record)], polynomial: Polynomial) -> Vec<Vector3<f64>> {
    let has_slopes = matches!(polynomial, Polynomial::Hermite(_));
    let nodes = timed
        .iter()
        .map(|(time_s, it)| (*time_s, it.position(), has_slopes.then(|| it.velocity())));
    approximations(nodes).iter().map(|it| it[0]).collect()
}

/// What the farthest state adds to the others' polynomial.
fn last_change_km(timed: &[(f64, Record)], polynomial: Polynomial) -> Option<f64> {
    let [without, with] = *values_km(timed, polynomial).last_chunk()?;
    Some((with - without).norm())
}

/// With no state to spare, the same times are tried on the nearest state's Keplerian orbit.
fn miss_on_conic_km(
    timed: &[(f64, Record)],
    polynomial: Polynomial,
    segment: &Segment,
) -> Option<f64> {
    let gm_km3_s2 = Constants::of(Conventions::Iers).gm_km3_s2(segment.center);
    let (start_s, mut start) = *timed.first()?;
    if segment.frame.spins() && segment.center == Body::Earth {
        let carried_km_s = EARTH_SPIN_RAD_S * Vector3::z().cross(&start.position());
        start.velocity_km_s = (start.velocity() + carried_km_s).into();
    }
    let at = |time_s: f64| Some((time_s, start.coasted(gm_km3_s2, time_s - start_s)?));
    let nodes: Option<Vec<_>> = timed.iter().map(|it| at(it.0)).collect();
    Some((values_km(&nodes?, polynomial).last()? - at(0.0)?.1.position()).norm())
}
