//! The phases of the tidal waves.

use std::f64::consts::PI;

use orbitrace_dynamics::generic::{Axes, Real};

use crate::DAYS_PER_YEAR;

pub(super) const RAD_PER_ARCSECOND: f64 = PI / 648_000.0;

/// Delaunay's l, l′, F, D and Ω (equation 5.43): degrees, then arcseconds per power of centuries.
const DELAUNAY: [[f64; 3]; 5] = [
    [134.963_402_51, 1_717_915_923.217_8, 31.879_2],
    [357.529_109_18, 129_596_581.048_1, -0.553_2],
    [93.272_090_62, 1_739_527_262.847_8, -12.751_2],
    [297.850_195_47, 1_602_961_601.209_0, -6.370_6],
    [125.044_555_01, -6_962_890.543_1, 7.472_2],
];
/// Mean sidereal time less the Earth rotation angle (equation 5.32), in the same units.
const PRECESSION: [f64; 3] = [0.014_506 / 3600.0, 4_612.156_534, 1.391_581_7];

/// Doodson's τ, s, h, p, N′ and pₛ, in radians. They are good to 1e-6 for a century from J2000.
pub(super) struct Arguments<T>([T; 6]);

impl<T: Real> Arguments<T> {
    #[inline(always)]
    pub fn new(tt_days: T, earth: &Axes<T>) -> Self {
        let centuries = tt_days / (100.0 * DAYS_PER_YEAR);
        let mut delaunay = [centuries; 5];
        for (angle, series) in delaunay.iter_mut().zip(DELAUNAY) {
            *angle = angle_rad(series, centuries);
        }
        let [moon_anomaly, sun_anomaly, latitude, elongation, node] = delaunay;
        // The tilt of the pole cancels in these sums, which leaves the rotation angle.
        let rotation = (earth.x.y - earth.y.x).atan2(earth.x.x + earth.y.y);
        let sidereal = rotation + angle_rad(PRECESSION, centuries);
        let moon = latitude + node;
        let sun = moon - elongation;
        Self([
            sidereal + PI - moon,
            moon,
            sun,
            moon - moon_anomaly,
            -node,
            sun - sun_anomaly,
        ])
    }

    /// The cosine and the sine of a wave's phase.
    #[inline(always)]
    pub fn phase(&self, doodson: u32) -> [T; 2] {
        let mut angle = self.0[0] * f64::from(doodson / 100_000);
        let mut digits = doodson;
        for index in (1..6).rev() {
            let multiple = angle.constant(f64::from(digits % 10) - 5.0);
            angle = self.0[index].times_plus(multiple, angle);
            digits /= 10;
        }
        let (sin, cos) = angle.sin_cos();
        [cos, sin]
    }
}

#[inline(always)]
fn angle_rad<T: Real>([degrees, rate, curve]: [f64; 3], centuries: T) -> T {
    ((centuries * curve + rate) * centuries + 3600.0 * degrees) * RAD_PER_ARCSECOND
}
