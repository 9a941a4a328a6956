use std::ops::{Add, Div, Mul, Neg, Sub};

/// The number of points in a batch: the stages of one Gauss–Legendre step.
///
/// Use the name: a later release may change the number.
pub const LANES: usize = 8;

/// One number for each point of a batch.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(64))]
pub struct Lanes(pub [f64; LANES]);

impl Lanes {
    pub(crate) fn from_fn(function: impl FnMut(usize) -> f64) -> Self {
        Self(std::array::from_fn(function))
    }
}

pub(super) mod sealed {
    pub trait Sealed {}
}

/// A number in a formula: an `f64`, or a SIMD register of them.
///
/// A plain `f64` goes on the right of an operator. The trait is sealed, so that it can grow.
pub trait Real:
    sealed::Sealed
    + Copy
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
    + Div<f64, Output = Self>
{
    /// The form in which results are handed back: `f64` or [`Lanes`].
    type Stored;

    /// The number in that form.
    fn store(self) -> Self::Stored;
    /// A constant of the same kind as `self`, whose own value plays no part.
    fn constant(self, value: f64) -> Self;
    /// `self * factor + term`, fused where the processor does that quickly.
    fn times_plus(self, factor: Self, term: Self) -> Self;
    /// The square root.
    fn sqrt(self) -> Self;
    /// The absolute value.
    fn abs(self) -> Self;
    /// The lesser of two numbers.
    fn min(self, other: Self) -> Self;
    /// The greater of two numbers.
    fn max(self, other: Self) -> Self;
    /// `positive` where `self > 0`, and `otherwise` elsewhere.
    fn if_positive(self, positive: Self, otherwise: Self) -> Self;
    /// Whether `self > 0` at every point, for a shortcut that changes no result.
    fn all_positive(self) -> bool;
    /// The angle of the point (`x`, `self`), from −π to π.
    fn atan2(self, x: Self) -> Self;
    /// The sine and the cosine, of an angle under 1e8 rad.
    fn sin_cos(self) -> (Self, Self);
    /// A function that is written for plain numbers only, at each point in turn.
    fn each<const N: usize>(arguments: [Self; N], function: impl FnMut([f64; N]) -> f64) -> Self;

    /// `1 / self`.
    #[inline(always)]
    fn recip(self) -> Self {
        self.constant(1.0) / self
    }

    /// `self`, or `floor` if that is greater.
    #[inline(always)]
    fn at_least(self, floor: f64) -> Self {
        self.max(self.constant(floor))
    }

    /// `self`, or `ceiling` if that is less.
    #[inline(always)]
    fn at_most(self, ceiling: f64) -> Self {
        self.min(self.constant(ceiling))
    }
}

impl sealed::Sealed for f64 {}

impl Real for f64 {
    type Stored = f64;

    #[inline(always)]
    fn store(self) -> f64 {
        self
    }

    #[inline(always)]
    fn constant(self, value: f64) -> Self {
        value
    }

    // `mul_add` would be a library call outside a function compiled for FMA.
    #[inline(always)]
    fn times_plus(self, factor: Self, term: Self) -> Self {
        self * factor + term
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        f64::sqrt(self)
    }

    #[inline(always)]
    fn abs(self) -> Self {
        f64::abs(self)
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        f64::min(self, other)
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        f64::max(self, other)
    }

    #[inline(always)]
    fn if_positive(self, positive: Self, otherwise: Self) -> Self {
        if self > 0.0 { positive } else { otherwise }
    }

    #[inline(always)]
    fn all_positive(self) -> bool {
        self > 0.0
    }

    #[inline(always)]
    fn atan2(self, x: Self) -> Self {
        f64::atan2(self, x)
    }

    #[inline(always)]
    fn sin_cos(self) -> (Self, Self) {
        f64::sin_cos(self)
    }

    #[inline(always)]
    fn each<const N: usize>(
        arguments: [Self; N],
        mut function: impl FnMut([f64; N]) -> f64,
    ) -> Self {
        function(arguments)
    }
}
