//! The light of a Lambertian sphere as a sum of rays, which move smoothly with the spacecraft.
//!
//! The visible cap is cut into rings about the point below the spacecraft. The rings are divided
//! where the terminator begins to cut them, and each is sampled on its lit arc alone. No ray ever
//! crosses the terminator, so the sum converges fast and is as smooth as the true flux.

use std::f64::consts::PI;

use orbitrace_dynamics::generic::{Real, Triple};

use crate::quadrature::Quadrature;

/// Trial steps may reach below the surface, and are given the light of just above it.
const MIN_HEIGHT: f64 = 1e-7;

/// What a surface gives off, by its outward normal.
pub(crate) trait Exitance<T> {
    fn at(&self, normal: Triple<T>) -> T;
}

/// What the rays fall on.
pub(crate) trait Receiver<T> {
    fn receive(&mut self, direction: Triple<T>, irradiance: T);
}

/// A planet as the spacecraft sees it. Lengths are in the planet's radius.
pub(crate) struct Cap<T> {
    pub up: Triple<T>,
    /// Horizontal, toward the Sun's azimuth.
    sunward: Triple<T>,
    aside: Triple<T>,
    pub distance: T,
    height: T,
    /// Of the angle at the planet between the Sun and the spacecraft.
    pub cos_phase: T,
    pub sin_phase: T,
}

struct Ring<T> {
    /// Of the angle at the planet's centre.
    cos: T,
    sin: T,
    /// The parts of a ray's direction: up, and toward the ring's axis.
    rise: T,
    lean: T,
    /// The irradiance for each unit of exitance and of azimuth.
    weight: T,
}

impl<T: Real> Cap<T> {
    #[inline(always)]
    pub fn new(from_center: Triple<T>, to_sun: Triple<T>) -> Self {
        let up = from_center.unit();
        let height = (from_center.norm() - 1.0).at_least(MIN_HEIGHT);
        let aside = -to_sun.unit_across(up);
        let sunward = aside.cross(up);
        let (cos_phase, sin_phase) = (up.dot(to_sun), sunward.dot(to_sun).abs());
        Self {
            up,
            sunward,
            aside,
            distance: height + 1.0,
            height,
            cos_phase,
            sin_phase,
        }
    }

    /// Rings are placed by (range / height)^¼ − 1, in which the integrand is smooth at any height.
    ///
    /// This gives that measure from 1 − cos of the ring's angle at the centre.
    #[inline(always)]
    fn measure(&self, versine: T) -> T {
        (self.distance * versine * 2.0 / (self.height * self.height) + 1.0)
            .sqrt()
            .sqrt()
            .sqrt()
            - 1.0
    }

    #[inline(always)]
    fn limb(&self) -> T {
        self.measure(self.height / self.distance)
    }

    #[inline(always)]
    fn ring(&self, measure: T, width: T) -> Ring<T> {
        let root = measure + 1.0;
        let square = root * root;
        let stretch = square * square;
        let shrink = (stretch * self.height).recip();
        let half_inverse = self.distance.recip() * 0.5;
        let versine = self.height
            * self.height
            * (stretch + 1.0)
            * (square + 1.0)
            * (root + 1.0)
            * measure
            * half_inverse;
        let sin = (versine * (-versine + 2.0)).sqrt();
        let emission = (self.height - self.distance * versine) * shrink;
        Ring {
            cos: -versine + 1.0,
            sin,
            rise: (self.height + versine) * shrink,
            lean: sin * shrink,
            weight: emission
                * width
                * root
                * square
                * self.height
                * shrink
                * half_inverse
                * (8.0 / PI),
        }
    }

    /// Sends the two rays at ± an azimuth.
    #[inline(always)]
    fn send(
        &self,
        ring: &Ring<T>,
        [sin, cos, weight]: [T; 3],
        exitance: &impl Exitance<T>,
        receiver: &mut impl Receiver<T>,
    ) {
        let ahead = self.sunward * cos;
        for outward in [
            self.aside.times_plus(sin, ahead),
            self.aside.times_plus(-sin, ahead),
        ] {
            let normal = outward.times_plus(ring.sin, self.up * ring.cos);
            let direction = outward.times_plus(-ring.lean, self.up * ring.rise);
            receiver.receive(direction, exitance.at(normal) * ring.weight * weight);
        }
    }

    /// The light of a surface that glows by day and by night.
    #[inline(always)]
    pub fn emit(
        &self,
        quadrature: &Quadrature,
        exitance: &impl Exitance<T>,
        receiver: &mut impl Receiver<T>,
    ) {
        let limb = self.limb();
        for &(node, width) in &quadrature.rings {
            let ring = self.ring(limb * node, limb * width);
            for &[sin, cos, weight] in &quadrature.around {
                let azimuth = [
                    limb.constant(sin),
                    limb.constant(cos),
                    limb.constant(weight),
                ];
                self.send(&ring, azimuth, exitance, receiver);
            }
        }
    }

    /// The light of a surface that gives off `exitance` times the cosine of the Sun's zenith angle.
    #[inline(always)]
    pub fn reflect(
        &self,
        quadrature: &Quadrature,
        exitance: &impl Exitance<T>,
        receiver: &mut impl Receiver<T>,
    ) {
        let limb = self.limb();
        let to_terminator = self.measure(self.cos_phase * self.cos_phase / (self.sin_phase + 1.0));
        let uncut = to_terminator.min(limb);
        if !(-self.cos_phase).all_positive() {
            for &(node, width) in &quadrature.rings {
                let ring = self.ring(uncut * node, uncut * width);
                let (mean, swing) = (ring.cos * self.cos_phase, ring.sin * self.sin_phase);
                for &[sin, cos, weight] in &quadrature.around {
                    let lit = (swing * cos + mean).at_least(0.0) * weight;
                    self.send(
                        &ring,
                        [limb.constant(sin), limb.constant(cos), lit],
                        exitance,
                        receiver,
                    );
                }
            }
        }
        if (to_terminator - limb).all_positive() {
            return;
        }
        let cut = limb - uncut;
        for &(node, width) in &quadrature.rings {
            // The dark arc opens as a square root, which squaring the node makes smooth.
            let ring = self.ring(cut * (node * node) + uncut, cut * (2.0 * node * width));
            let (mean, swing) = (ring.cos * self.cos_phase, ring.sin * self.sin_phase);
            let half_arc = ((swing - mean) * (swing + mean))
                .at_least(0.0)
                .sqrt()
                .atan2(-mean);
            for &(node, weight) in &quadrature.across {
                let (sin, cos) = (half_arc * node).sin_cos();
                let lit = swing.times_plus(cos, mean).at_least(0.0) * half_arc * weight;
                self.send(&ring, [sin, cos, lit], exitance, receiver);
            }
        }
    }
}
