//! The discs of the Sun and of one occulting body, as the spacecraft sees them.

use std::f64::consts::FRAC_1_PI;

use orbitrace_dynamics::generic::{Real, Triple};

/// Any direction will do where one across a line is needed. This one is far from the ecliptic.
pub(crate) const ASIDE: [f64; 3] = [0.36, 0.48, 0.8];
/// Keeps a divisor from zero, without overflow when the quotient is squared.
pub(crate) const TINY: f64 = 1e-100;

/// A body's direction and apparent radius.
#[derive(Clone, Copy)]
pub(crate) struct Disc<T> {
    pub direction: Triple<T>,
    pub distance_km: T,
    pub sine: T,
    pub cosine: T,
}

impl<T: Real> Disc<T> {
    /// A sphere. From within it, where a trial step may reach, it fills half the sky.
    #[inline(always)]
    pub fn sphere(to_center_km: Triple<T>, radius_km: f64) -> Self {
        let square = to_center_km.norm_squared();
        let distance_km = square.sqrt();
        let inverse = distance_km.recip();
        Self {
            direction: to_center_km * inverse,
            distance_km,
            sine: (inverse * radius_km).at_most(1.0),
            cosine: (square - radius_km * radius_km).at_least(0.0).sqrt() * inverse,
        }
    }

    /// A spheroid, with the radius to its limb in the plane of spacecraft, centre and Sun.
    #[inline(always)]
    pub fn spheroid(
        to_center_km: Triple<T>,
        radius_km: f64,
        pole: Triple<T>,
        flattening: f64,
        sun: &Self,
    ) -> Self {
        // Stretched along the pole the body is a sphere, and tangents stay tangents.
        let stretch = flattening / (1.0 - flattening);
        let center = pole.times_plus(pole.dot(to_center_km) * stretch, to_center_km);
        let sunward = pole.times_plus(pole.dot(sun.direction) * stretch, sun.direction);
        // On the shadow's axis every plane serves, and the nudge picks one.
        let nudge = center.cross(center.constant(ASIDE));
        let normal = nudge.times_plus(sun.sine.constant(1e-30), center.cross(sunward));
        let side = normal.cross(center);
        let round = Self::sphere(center, radius_km);
        let ray = side.times_plus(round.sine / side.norm(), round.direction * round.cosine);
        let ray = pole.times_plus(pole.dot(ray) * -flattening, ray);

        let distance_km = to_center_km.norm();
        let direction = to_center_km * distance_km.recip();
        let ray = ray * ray.norm().recip();
        Self {
            direction,
            distance_km,
            sine: direction.cross(ray).norm(),
            cosine: direction.dot(ray),
        }
    }

    #[inline(always)]
    pub fn radius_rad(&self) -> T {
        self.sine.atan2(self.cosine)
    }

    /// atan2 keeps its digits on the shadow's axis, where acos loses half of them.
    #[inline(always)]
    pub fn separation_rad(&self, other: &Self) -> T {
        let sine = self.direction.cross(other.direction).norm();
        sine.atan2(self.direction.dot(other.direction))
    }

    /// Two functions, negative where the body touches the Sun and where one disc lies in the other.
    ///
    /// They compare cosines, which unlike the angles are smooth through the shadow's axis.
    #[inline(always)]
    pub fn contacts(&self, sun: &Self) -> [T; 2] {
        // A body on the far side of the Sun hides nothing.
        let beyond = (self.distance_km - sun.distance_km).at_least(0.0) / sun.distance_km;
        let shared = self.cosine * sun.cosine - self.direction.dot(sun.direction) + beyond * 2.0;
        [shared - self.sine * sun.sine, shared + self.sine * sun.sine]
    }

    /// The share of the Sun's disc that this one leaves visible, both taken as flat.
    #[inline(always)]
    pub fn visible_share(&self, sun: &Self) -> T {
        let (a, b) = (sun.radius_rad(), self.radius_rad());
        let c = self.separation_rad(sun).at_least(TINY);
        // The chord lies x from the Sun's centre and has half-length y. With no chord y is 0, and
        // the two angles are 0 or π, which gives full Sun, the umbra and the annulus.
        let x = ((c - b) * (c + b) + a * a) / (c * 2.0);
        let y = ((a - x) * (a + x)).at_least(0.0).sqrt();
        let hidden = y.atan2(x) + (b * b * y.atan2(c - x) - c * y) / (a * a);
        (-hidden * FRAC_1_PI + 1.0).at_least(0.0).at_most(1.0)
    }
}

/// [`Disc::contacts`] of a sphere, times both distances. That saves three roots and three divisions.
#[inline(always)]
pub(crate) fn sphere_contacts<T: Real>(
    to_center_km: Triple<T>,
    to_sun_km: Triple<T>,
    [radius_km, sun_radius_km]: [f64; 2],
) -> [T; 2] {
    let (square, sun_square) = (to_center_km.norm_squared(), to_sun_km.norm_squared());
    let tangents = (square - radius_km * radius_km) * (sun_square - sun_radius_km * sun_radius_km);
    let beyond = (square - sun_square).at_least(0.0) * 2.0;
    let shared = tangents.at_least(0.0).sqrt() + (beyond - to_center_km.dot(to_sun_km));
    let radii = radius_km * sun_radius_km;
    [shared - radii, shared + radii]
}
