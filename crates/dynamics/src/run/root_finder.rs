//! Finds the first zero of several functions along a curve, even one that is only grazed.
//!
//! Each function is sampled at eight points. The Bernstein coefficients of the polynomial through
//! them enclose it, so their signs show that it has no zero or exactly one. Where they show
//! neither by a margin above the polynomial's own error, the interval is halved.

use std::f64::consts::PI;
use std::sync::LazyLock;

use fearless_simd::{Level, Simd, dispatch};

use super::Workspace;
use crate::force::Points;
use crate::integrator::{DenseOutput, Node};
use crate::numeric::{LANES, Lanes, Matrix, Real, Wide};
use crate::{Error, Side};

/// An interval this short is judged by its samples alone.
const MIN_INTERVAL_S: f64 = 1e-3;
/// No step ends further than this short of the zero that it aims at.
const RETURN_S: f64 = 2e-3;
const MAX_INTERVALS: u32 = 20_000;
const LAST: usize = LANES - 1;

struct Sampling {
    /// Chebyshev's extreme points, which include both ends.
    nodes: Lanes,
    to_powers: Matrix,
    to_bernstein: Matrix,
}

static SAMPLING: LazyLock<Sampling> = LazyLock::new(|| {
    const BINOMIALS: [f64; LANES] = [1.0, 7.0, 21.0, 35.0, 35.0, 21.0, 7.0, 1.0];
    let nodes = Lanes::from_fn(|node| 0.5 - 0.5 * (PI * node as f64 / LAST as f64).cos());
    let scaled = Matrix::interpolation(&nodes.0, |node| [-node, 1.0 - node]);
    Sampling {
        nodes,
        to_powers: Matrix::to_powers(&nodes.0),
        to_bernstein: Matrix::from_fn(|row, node| scaled.entry(row, node) / BINOMIALS[row]),
    }
});

/// Where a function leaves its side. The estimate sharpens toward the ends of the interval searched.
#[derive(Clone, Copy, Debug)]
pub(super) struct Crossing {
    pub index: usize,
    pub offset_s: f64,
    /// The function's rate of change there.
    pub slope: f64,
    /// A generous bound on the offset's error. It is infinite if another function leaves nearby.
    pub uncertainty_s: f64,
}

impl Crossing {
    fn earlier(self, other: Self) -> Self {
        let is_first = self.offset_s.abs() < other.offset_s.abs();
        Self {
            uncertainty_s: f64::INFINITY,
            ..if is_first { self } else { other }
        }
    }
}

/// The functions to search.
pub(super) trait Functions {
    /// The side that each is on. One that starts just beyond its zero, coming back, does not count.
    fn sides(&self) -> &[Side];
    fn name(&self, index: usize) -> &str;
    /// Whether a function may jump across its zero, and so start far beyond it.
    fn may_jump(&self, _index: usize) -> bool {
        false
    }
    fn sample(&self, points: &Points, values: &mut [Lanes]) -> Result<(), Error>;
}

pub(super) struct RootFinder<'a> {
    pub level: Level,
    pub functions: &'a dyn Functions,
    pub start: &'a Node,
    pub curve: &'a DenseOutput,
    pub workspace: &'a mut Workspace,
}

enum Verdict {
    Clear,
    Crosses(Crossing),
    /// The function with this index needs a closer look.
    Unclear(usize),
}

impl RootFinder<'_> {
    /// The first crossing between two offsets from the start.
    ///
    /// If there is none, a crossing of `expected` a little past the end is given instead.
    pub fn first(
        &mut self,
        [mut from_s, end_s]: [f64; 2],
        expected: Option<usize>,
    ) -> Result<Option<Crossing>, Error> {
        self.workspace
            .values
            .resize(self.functions.sides().len(), Lanes::default());
        let (mut to_s, mut unclear) = (end_s, 0);
        for _ in 0..MAX_INTERVALS {
            let width_s = to_s - from_s;
            match dispatch!(self.level, simd => self.judge(simd, from_s, width_s))? {
                Verdict::Crosses(crossing) => return Ok(Some(crossing)),
                Verdict::Clear if to_s == end_s => {
                    return Ok(expected.and_then(|index| self.just_past(index, end_s, width_s)));
                }
                Verdict::Clear => {
                    let reaches = 2.0 * width_s.abs() >= (end_s - to_s).abs();
                    (from_s, to_s) = (to_s, if reaches { end_s } else { to_s + 2.0 * width_s });
                }
                Verdict::Unclear(index) => (to_s, unclear) = (from_s + 0.5 * width_s, index),
            }
        }
        Err(self.failure(
            unclear,
            "its function is too rough to search for zeros; make it smooth",
        ))
    }

    #[cold]
    fn failure(&self, index: usize, cause: &'static str) -> Error {
        Error::from_model(
            self.functions.name(index),
            self.start.elapsed_s,
            cause.into(),
        )
    }

    #[inline(always)]
    fn judge<S: Simd>(&mut self, simd: S, from_s: f64, width_s: f64) -> Result<Verdict, Error> {
        let sampling = &*SAMPLING;
        let Workspace { points, values, .. } = &mut *self.workspace;
        self.curve.place(
            self.start,
            Wide::load(simd, &sampling.nodes) * width_s + from_s,
            points,
        );
        self.functions.sample(points, values)?;

        let mut first: Option<Crossing> = None;
        for (index, side) in self.functions.sides().iter().enumerate() {
            let samples = Wide::load(simd, &self.workspace.values[index]) * side.sign();
            // A polynomial strays less than three times as far as its values at these nodes.
            let level = self.workspace.values[index].0[0] * side.sign();
            if (-(samples - level).abs() + 0.125 * level).all_positive() {
                continue;
            }
            let powers = sampling.to_powers.apply(samples).store();
            // The two highest Chebyshev coefficients.
            let margin = powers.0[LAST].abs() / 64.0 + powers.0[LAST - 1].abs() / 32.0;
            if !margin.is_finite() {
                return Err(self.failure(index, "its function is not finite"));
            }
            let hull = sampling.to_bernstein.apply(samples);
            let inside = hull.above(margin - f64::MIN_POSITIVE);
            if inside == u8::MAX {
                continue;
            }

            // A rise, then a stretch inside, then a fall can leave the side once at most.
            let rise = hull.rotated() - hull;
            let rising = (rise.above(4.0 * margin) & 0x7f).trailing_ones();
            let falling = ((-rise).above(4.0 * margin) << 1).leading_ones();
            let middle = (u8::MAX << rising) & (u8::MAX >> falling);
            let outside = (-samples).above(0.0);
            let monotonic = rising as usize == LAST || falling as usize == LAST;
            let simple = monotonic || (inside & middle == middle && outside != u8::MAX);
            if !simple && width_s.abs() > MIN_INTERVAL_S {
                return Ok(Verdict::Unclear(index));
            }
            let has_jumped = outside & 1 == 1 && self.functions.may_jump(index);
            let stranded = has_jumped
                .then(|| stranded(&powers, level, width_s))
                .flatten();
            if let Some((x, slope)) = stranded.or_else(|| exit(&samples.store(), outside, &powers))
            {
                let offset_s = from_s + 0.5 * (x + 1.0) * width_s;
                let slope = 2.0 * side.sign() * slope / width_s;
                let crossing = Crossing {
                    index,
                    offset_s,
                    slope,
                    uncertainty_s: margin / slope.abs(),
                };
                first = Some(first.map_or(crossing, |other| crossing.earlier(other)));
            }
        }
        Ok(first.map_or(Verdict::Clear, Verdict::Crosses))
    }

    /// Extends the last interval that was judged, by at most a hundredth of the whole search.
    fn just_past(&self, index: usize, end_s: f64, width_s: f64) -> Option<Crossing> {
        let samples = &self.workspace.values[index];
        let powers = dispatch!(self.level, simd =>
            SAMPLING.to_powers.apply(Wide::load(simd, samples)).store());
        let slope = 2.0 * value_and_slope(&powers, 1.0).1 / width_s;
        let extra_s = -samples.0[LAST] / slope;
        let leaving = slope * width_s * self.functions.sides()[index].sign() < 0.0;
        (leaving && extra_s.abs() <= 0.01 * end_s.abs()).then_some(Crossing {
            index,
            offset_s: end_s + extra_s,
            slope,
            uncertainty_s: f64::INFINITY,
        })
    }
}

/// The start and the slope there, if a function that starts outside is not about to come back.
#[inline(always)]
fn stranded(powers: &Lanes, start: f64, width_s: f64) -> Option<(f64, f64)> {
    let slope = value_and_slope(powers, -1.0).1;
    (start + slope * 2.0 * RETURN_S / width_s.abs() < 0.0).then_some((-1.0, slope))
}

/// Where, from −1 to 1, the samples first go from inside to `outside`, and the slope there.
#[inline(always)]
fn exit(samples: &Lanes, outside: u8, powers: &Lanes) -> Option<(f64, f64)> {
    let after = (outside & !(outside << 1) & !1).trailing_zeros() as usize;
    if after > LAST {
        // Already outside and still falling: the zero was within rounding of the start.
        let left = outside == u8::MAX && samples.0[LAST] < samples.0[0];
        return left.then(|| (-1.0, value_and_slope(powers, -1.0).1));
    }
    let node = |index: usize| 2.0 * SAMPLING.nodes.0[index] - 1.0;
    let (mut low, mut high) = (node(after - 1), node(after));
    let (inner, outer) = (samples.0[after - 1], samples.0[after]);
    let mut x = low + (high - low) * inner / (inner - outer);
    let mut slope = value_and_slope(powers, x).1;
    // The bracket may start on the zero by which the function came in, where it rises.
    if slope >= 0.0 {
        x = 0.5 * (low + high);
    }
    // Newton's method, kept within the bracket by bisection.
    for _ in 0..60 {
        let value;
        (value, slope) = value_and_slope(powers, x);
        *(if value < 0.0 { &mut high } else { &mut low }) = x;
        let change = value / slope;
        if slope < 0.0 && change.abs() < 1e-8 {
            return Some(((x - change).clamp(-1.0, 1.0), slope));
        }
        x = Some(x - change)
            .filter(|x| slope < 0.0 && (low..high).contains(x))
            .unwrap_or(0.5 * (low + high));
    }
    Some((x, slope))
}

/// By Estrin's scheme, in which each product waits for two others and not for seven.
#[inline(always)]
fn value_and_slope(Lanes(powers): &Lanes, x: f64) -> (f64, f64) {
    let square = x * x;
    let sum = |terms: &[f64; LANES]| {
        let [first, second, third, last] = [0, 2, 4, 6].map(|at| terms[at] + terms[at + 1] * x);
        (first + second * square) + (third + last * square) * (square * square)
    };
    let rate = |power: usize| {
        powers
            .get(power + 1)
            .map_or(0.0, |it| it * (power + 1) as f64)
    };
    (sum(powers), sum(&std::array::from_fn(rate)))
}
