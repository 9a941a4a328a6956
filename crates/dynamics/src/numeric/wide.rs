use std::f64::consts::{FRAC_2_PI, FRAC_PI_2, FRAC_PI_4, PI, SQRT_2};
use std::ops::{Add, Div, Mul, Neg, Sub};

use fearless_simd::{f64x8, prelude::*};

use super::real::sealed::Sealed;
use super::{Lanes, Real};

/// Eight numbers in the registers of the SIMD level `S`.
#[derive(Clone, Copy)]
pub(crate) struct Wide<S: Simd>(f64x8<S>);

impl<S: Simd> Wide<S> {
    #[inline(always)]
    pub fn load(simd: S, lanes: &Lanes) -> Self {
        Self(f64x8::load_array_ref(simd, &lanes.0))
    }

    #[inline(always)]
    pub fn splat(simd: S, value: f64) -> Self {
        Self(f64x8::splat(simd, value))
    }

    #[inline(always)]
    pub fn simd(self) -> S {
        self.0.simd
    }

    #[inline(always)]
    pub fn sum(self) -> f64 {
        self.0.reduce_sum()
    }

    #[inline(always)]
    pub fn greatest(self) -> f64 {
        self.0.reduce_max()
    }

    /// Bit `i` is set where lane `i` is above `bound`, which a NaN never is.
    #[inline(always)]
    pub fn above(self, bound: f64) -> u8 {
        self.0.simd_gt(bound).to_bitmask() as u8
    }

    /// Each lane takes the value of the next, and the last that of the first.
    #[inline(always)]
    pub fn rotated(self) -> Self {
        Self(self.0.rotate_elements_left::<1>())
    }
}

macro_rules! operator {
    ($name:ident, $method:ident) => {
        impl<S: Simd> $name for Wide<S> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }

        impl<S: Simd> $name<f64> for Wide<S> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                Self(self.0.$method(other))
            }
        }
    };
}

operator!(Add, add);
operator!(Sub, sub);
operator!(Mul, mul);
operator!(Div, div);

impl<S: Simd> Neg for Wide<S> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

/// (atan(t)/t − 1)/t² in powers of t², for |t| ≤ tan(π/8): a Chebyshev fit, good to 6e-18.
const ARCTANGENT: [f64; 11] = [
    -0.333_333_333_333_333_3,
    0.199_999_999_999_955_2,
    -0.142_857_142_846_665_42,
    0.111_111_110_152_563_61,
    -0.090_909_045_781_239_03,
    0.076_921_831_908_260_87,
    -0.066_645_114_473_819_48,
    0.058_581_489_128_022_1,
    -0.050_854_497_379_402_6,
    0.039_231_658_295_587_19,
    -0.019_176_887_119_062_26,
];

/// π/2 in three parts, the first two so short that their multiples are exact (Cody and Waite).
const QUARTER_TURN: [f64; 3] = [
    1.5707963109016418,
    1.5893254712295857e-08,
    6.123233995736766e-17,
];

impl<S: Simd> Sealed for Wide<S> {}

impl<S: Simd> Real for Wide<S> {
    type Stored = Lanes;

    #[inline(always)]
    fn store(self) -> Lanes {
        Lanes(self.0.to_array())
    }

    #[inline(always)]
    fn constant(self, value: f64) -> Self {
        Self::splat(self.simd(), value)
    }

    #[inline(always)]
    fn times_plus(self, factor: Self, term: Self) -> Self {
        Self(self.0.mul_add(factor.0, term.0))
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        Self(self.0.sqrt())
    }

    #[inline(always)]
    fn abs(self) -> Self {
        Self(self.0.abs())
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self(self.0.min(other.0))
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        Self(self.0.max(other.0))
    }

    #[inline(always)]
    fn if_positive(self, positive: Self, otherwise: Self) -> Self {
        Self(self.0.simd_gt(0.0).select(positive.0, otherwise.0))
    }

    #[inline(always)]
    fn all_positive(self) -> bool {
        self.0.simd_gt(0.0).all_true()
    }

    #[inline(always)]
    fn atan2(self, x: Self) -> Self {
        let (height, width) = (self.abs(), x.abs());
        let short = height.min(width);
        let long = height.max(width).at_least(f64::MIN_POSITIVE);
        // Past π/8 the angle is measured from the diagonal, within the same single division.
        let past = short - long * (SQRT_2 - 1.0);
        let tangent = past.if_positive(short - long, short) / past.if_positive(short + long, long);
        let square = tangent * tangent;
        let mut series = self.constant(0.0);
        for coefficient in ARCTANGENT.into_iter().rev() {
            series = series.times_plus(square, self.constant(coefficient));
        }
        let small = (series * square).times_plus(tangent, tangent);
        let octant = past.if_positive(small + FRAC_PI_4, small);
        let quadrant = (height - width).if_positive(-octant + FRAC_PI_2, octant);
        Self(
            (-x).if_positive(-quadrant + PI, quadrant)
                .0
                .copysign(self.0),
        )
    }

    #[inline(always)]
    fn sin_cos(self) -> (Self, Self) {
        let quarters = Self((self * FRAC_2_PI).0.round_ties_even());
        let mut rest = self;
        for part in QUARTER_TURN {
            rest = rest - quarters * part;
        }
        // Taylor's series, whose next terms are below 5e-17 within π/4.
        let (square, one) = (rest * rest, self.constant(1.0));
        let (mut sin, mut cos) = (one, one);
        for pair in (1..=8).rev() {
            let power = f64::from(2 * pair);
            sin = sin.times_plus(square * (-1.0 / (power * (power + 1.0))), one);
            cos = cos.times_plus(square * (-1.0 / (power * (power - 1.0))), one);
        }
        let sin = sin * rest;
        let quarter = quarters - Self((quarters * 0.25).0.floor()) * 4.0;
        let past_half = quarter - 1.5;
        let odd = past_half.if_positive(quarter - 2.0, quarter);
        let (sin, cos) = (odd.if_positive(cos, sin), odd.if_positive(-sin, cos));
        (
            past_half.if_positive(-sin, sin),
            past_half.if_positive(-cos, cos),
        )
    }

    #[inline(always)]
    fn each<const N: usize>(
        arguments: [Self; N],
        mut function: impl FnMut([f64; N]) -> f64,
    ) -> Self {
        let mut values = Lanes::default();
        for (lane, value) in values.0.iter_mut().enumerate() {
            *value = function(std::array::from_fn(|index| arguments[index].0[lane]));
        }
        Self::load(arguments[0].simd(), &values)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sine_and_cosine_match_the_standard_library_at_every_level() {
        for level in crate::Simd::available().filter_map(crate::Simd::level) {
            for count in -3000..3000 {
                let angles =
                    Lanes::from_fn(|lane| f64::from(count) * 0.0123 * 7_f64.powi(lane as i32));
                let (sin, cos) = fearless_simd::dispatch!(level, simd => {
                    let (sin, cos) = Wide::load(simd, &angles).sin_cos();
                    (sin.store(), cos.store())
                });
                for lane in 0..8 {
                    approx::assert_abs_diff_eq!(sin.0[lane], angles.0[lane].sin(), epsilon = 3e-16);
                    approx::assert_abs_diff_eq!(cos.0[lane], angles.0[lane].cos(), epsilon = 3e-16);
                }
            }
        }
    }

    #[test]
    fn the_arctangent_matches_the_standard_library_at_every_level() {
        for level in crate::Simd::available().filter_map(crate::Simd::level) {
            for turn in 0..4000 {
                let angle = |lane| (f64::from(turn) + lane as f64 / 8.0) * PI / 2000.0;
                let y = Lanes::from_fn(|lane| 3.0 * angle(lane).sin());
                let x = Lanes::from_fn(|lane| 3.0 * angle(lane).cos());
                let found = fearless_simd::dispatch!(level, simd =>
                    Wide::load(simd, &y).atan2(Wide::load(simd, &x)).store());
                for lane in 0..8 {
                    let expected = y.0[lane].atan2(x.0[lane]);
                    approx::assert_relative_eq!(found.0[lane], expected, max_relative = 6e-16);
                }
            }
        }
    }
}
