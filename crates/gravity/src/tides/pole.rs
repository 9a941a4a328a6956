//! The wobble of the rotation axis, which raises the pole tides.

use orbitrace_dynamics::ForceError;
use orbitrace_dynamics::generic::{Point, Real};

use super::arguments::RAD_PER_ARCSECOND;
use crate::DAYS_PER_YEAR;

/// The mean pole's x and y in mas, by powers of the years since 2000 (table 7.7): until 2010.
const EARLY_MEAN_POLE: [[f64; 4]; 2] = [
    [55.974, 1.8243, 0.18413, 0.007024],
    [346.346, 1.7896, -0.10729, -0.000908],
];
/// The same from 2010 on. The two meet to 0.001 mas, so the joint needs no switch.
const LATE_MEAN_POLE: [[f64; 2]; 2] = [[23.513, 7.6141], [358.891, -0.6287]];
/// The secular pole's x and y in mas, and their rates per year: section 7.1.4 as updated in 2018.
const SECULAR_POLE: [[f64; 2]; 2] = [[55.0, 1.677], [320.5, 3.460]];

/// The slowly moving pole from which the pole tides count the wobble.
///
/// It should be the one with which the gravity field's C21 and S21 were estimated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum MeanPole {
    /// That of table 7.7 of the IERS Conventions (2010).
    #[default]
    Iers2010,
    /// The straight line that replaced it in 2018.
    Secular,
}

impl MeanPole {
    /// Every model.
    pub const ALL: &'static [Self] = &[Self::Iers2010, Self::Secular];

    /// The name that a scenario uses.
    pub fn name(self) -> &'static str {
        match self {
            Self::Iers2010 => "iers-2010",
            Self::Secular => "secular",
        }
    }

    /// Its x or its y, at a time since 2000.
    #[inline(always)]
    fn position_mas<T: Real>(self, axis: usize, years: T) -> T {
        match self {
            Self::Iers2010 => {
                let ([a, b, c, d], [start, rate]) = (EARLY_MEAN_POLE[axis], LATE_MEAN_POLE[axis]);
                let early_mas = ((years * d + c) * years + b) * years + a;
                (years - 10.0).if_positive(years * rate + start, early_mas)
            }
            Self::Secular => years * SECULAR_POLE[axis][1] + SECULAR_POLE[axis][0],
        }
    }
}

/// m₁ and m₂ of equation 7.24. The pole tides' Love numbers do not hold for sub-daily motion.
#[inline(always)]
pub(super) fn wobble_arcsec<P: Point>(
    point: &P,
    mean_pole: MeanPole,
) -> Result<[P::Real; 2], ForceError> {
    let years = point.tt_days() / DAYS_PER_YEAR;
    let mut offsets = point.polar_motion_rad()?;
    for (axis, offset) in offsets.iter_mut().enumerate() {
        *offset = *offset / RAD_PER_ARCSECOND - mean_pole.position_mas(axis, years) * 1e-3;
    }
    Ok([offsets[0], -offsets[1]])
}

/// GMAT R2026a's, from the mean pole of the 2003 edition.
///
/// It looks the pole up by its own day count, which lies before its table, and so always gets
/// the first row, of 1962-01-01.
#[inline(always)]
pub(super) fn gmat_wobble_arcsec<P: Point>(point: &P) -> [P::Real; 2] {
    let (years, [x, y]) = (point.tt_days() / DAYS_PER_YEAR, [-0.0127, 0.213]);
    [
        -(years * 0.00083 + (0.054 - x)),
        years * 0.00395 + (0.357 - y),
    ]
}
