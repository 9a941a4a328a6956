use std::ops::{Add, Mul, Neg, Sub};

use fearless_simd::Simd;
use nalgebra::Vector3;

use super::{Lanes, Real, Wide};

/// A vector of three [`Real`] numbers. Unlike nalgebra's, its operations always inline.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[allow(missing_docs)]
pub struct Triple<T> {
    pub x: T,
    pub y: T,
    pub z: T,
}

impl<T> Triple<T> {
    /// The vector with these components.
    #[inline(always)]
    pub fn new(x: T, y: T, z: T) -> Self {
        Self { x, y, z }
    }
}

impl<T: Real> Triple<T> {
    /// A constant vector of the same kind as `self`, whose own value plays no part.
    #[inline(always)]
    pub fn constant(self, [x, y, z]: [f64; 3]) -> Self {
        Self::new(self.x.constant(x), self.x.constant(y), self.x.constant(z))
    }

    /// The scalar product.
    #[inline(always)]
    pub fn dot(self, other: Self) -> T {
        self.x
            .times_plus(other.x, self.y.times_plus(other.y, self.z * other.z))
    }

    /// The vector product.
    #[inline(always)]
    pub fn cross(self, other: Self) -> Self {
        Self::new(
            self.y * other.z - self.z * other.y,
            self.z * other.x - self.x * other.z,
            self.x * other.y - self.y * other.x,
        )
    }

    /// The square of the length.
    #[inline(always)]
    pub fn norm_squared(self) -> T {
        self.dot(self)
    }

    /// The length.
    #[inline(always)]
    pub fn norm(self) -> T {
        self.norm_squared().sqrt()
    }

    /// The vector of length 1 in the same direction.
    #[inline(always)]
    pub fn unit(self) -> Self {
        self * self.norm().recip()
    }

    /// The unit vector along `self × other`. If they are parallel, it is any one across `other`.
    #[inline(always)]
    #[doc(hidden)]
    pub fn unit_across(self, other: Self) -> Self {
        let aside = self.constant([0.36e-40, 0.48e-40, 0.8e-40]).cross(other);
        let across = self.cross(other) + aside;
        // What rounding leaves of the product of two parallel vectors need not be across them.
        other.cross(across).cross(other).unit()
    }

    /// The derivatives by x, y and z of the pull `-strength * self / |self|³` of a point mass.
    #[inline(always)]
    #[doc(hidden)]
    pub fn pull_gradient(self, strength: T) -> [Self; 3] {
        let inverse = self.norm_squared().recip();
        let pull = strength * inverse * inverse.sqrt();
        let stretch = self * (pull * inverse * 3.0);
        let [mut x, mut y, mut z] = [stretch * self.x, stretch * self.y, stretch * self.z];
        (x.x, y.y, z.z) = (x.x - pull, y.y - pull, z.z - pull);
        [x, y, z]
    }

    /// `self * factor + term`.
    #[inline(always)]
    pub fn times_plus(self, factor: T, term: Self) -> Self {
        Self::new(
            self.x.times_plus(factor, term.x),
            self.y.times_plus(factor, term.y),
            self.z.times_plus(factor, term.z),
        )
    }

    #[inline(always)]
    pub(crate) fn store(self) -> Triple<T::Stored> {
        Triple::new(self.x.store(), self.y.store(), self.z.store())
    }
}

impl<T: Real> Add for Triple<T> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y, self.z + other.z)
    }
}

impl<T: Real> Sub for Triple<T> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y, self.z - other.z)
    }
}

impl<T: Real> Mul<T> for Triple<T> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: T) -> Self {
        Self::new(self.x * factor, self.y * factor, self.z * factor)
    }
}

impl<T: Real> Neg for Triple<T> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self::new(-self.x, -self.y, -self.z)
    }
}

impl From<Vector3<f64>> for Triple<f64> {
    #[inline(always)]
    fn from(vector: Vector3<f64>) -> Self {
        Self::new(vector.x, vector.y, vector.z)
    }
}

impl From<Triple<f64>> for Vector3<f64> {
    #[inline(always)]
    fn from(triple: Triple<f64>) -> Self {
        Self::new(triple.x, triple.y, triple.z)
    }
}

impl Triple<Lanes> {
    #[inline(always)]
    pub(crate) fn load<S: Simd>(&self, simd: S) -> Triple<Wide<S>> {
        Triple::new(
            Wide::load(simd, &self.x),
            Wide::load(simd, &self.y),
            Wide::load(simd, &self.z),
        )
    }

    #[inline(always)]
    pub(crate) fn lane(&self, lane: usize) -> Triple<f64> {
        Triple::new(self.x.0[lane], self.y.0[lane], self.z.0[lane])
    }

    #[inline(always)]
    pub(crate) fn set_lane(&mut self, lane: usize, value: Triple<f64>) {
        (self.x.0[lane], self.y.0[lane], self.z.0[lane]) = (value.x, value.y, value.z);
    }
}

impl Triple<f64> {
    #[inline(always)]
    pub(crate) fn splat<S: Simd>(self, simd: S) -> Triple<Wide<S>> {
        Triple::new(
            Wide::splat(simd, self.x),
            Wide::splat(simd, self.y),
            Wide::splat(simd, self.z),
        )
    }

    pub(crate) fn is_finite(self) -> bool {
        self.x.is_finite() && self.y.is_finite() && self.z.is_finite()
    }
}

impl<S: Simd> Triple<Wide<S>> {
    /// The sum over the lanes, each times its weight.
    #[inline(always)]
    pub(crate) fn weighted_sum(self, weights: Wide<S>) -> Triple<f64> {
        let terms = self * weights;
        Triple::new(terms.x.sum(), terms.y.sum(), terms.z.sum())
    }
}
