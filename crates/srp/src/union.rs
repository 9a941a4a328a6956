//! The part of the Sun that several overlapping discs leave visible.
//!
//! By Green's theorem its area is a sum over the ends of the arcs that bound it. Each point where
//! two circles cross is weighted by whether it is on that boundary, so nothing needs sorting.

use std::f64::consts::PI;

use orbitrace_dynamics::generic::Real;

use crate::discs::{ASIDE, Disc, TINY};

/// On a map of the sky about the Sun that keeps each body's separation and position angle.
#[derive(Clone, Copy)]
struct Circle<T> {
    x: T,
    y: T,
    radius: T,
}

#[inline(always)]
pub(crate) fn visible_share<T: Real>(sun: &Disc<T>, bodies: &[Disc<T>]) -> T {
    let across = sun.direction.cross(sun.direction.constant(ASIDE));
    let across = across * across.norm().recip();
    let up = sun.direction.cross(across);
    let (zero, radius) = (sun.sine.constant(0.0), sun.radius_rad());
    let mut circles = vec![Circle {
        x: zero,
        y: zero,
        radius,
    }];
    for body in bodies {
        let (x, y) = (body.direction.dot(across), body.direction.dot(up));
        let scale = body.separation_rad(sun) / (x * x + y * y).sqrt().at_least(TINY);
        let radius = body.radius_rad();
        circles.push(Circle {
            x: x * scale,
            y: y * scale,
            radius,
        });
    }
    (visible_area(&circles) / (radius * radius * PI))
        .at_least(0.0)
        .at_most(1.0)
}

/// The area inside the first circle and outside all the others.
#[inline(always)]
fn visible_area<T: Real>(circles: &[Circle<T>]) -> T {
    let mut area = circles[0].radius.constant(0.0);
    for (own, circle) in circles.iter().enumerate() {
        let Circle { x, y, radius } = *circle;
        // An arc through the angle π, where atan2 wraps, has a whole turn more than its ends show.
        let turn = radius * radius * if own == 0 { PI } else { -PI };
        area = area + if_visible(circles, [own, own], [x - radius, y], turn);

        for (other, crossing) in circles.iter().enumerate() {
            if other == own {
                continue;
            }
            let (to_x, to_y) = (crossing.x - x, crossing.y - y);
            let distance = (to_x * to_x + to_y * to_y).sqrt().at_least(TINY);
            let along = ((distance - crossing.radius) * (distance + crossing.radius)
                + radius * radius)
                / (distance * 2.0);
            let chord = (radius - along) * (radius + along);
            for turn in [-1.0, 1.0] {
                let aside = chord.at_least(0.0).sqrt() * turn;
                let end_x = (to_x * along - to_y * aside) / distance;
                let end_y = (to_y * along + to_x * aside) / distance;
                let swept = radius * radius * end_y.atan2(end_x) + x * end_y - y * end_x;
                let sign = if own == 0 || other == 0 { -0.5 } else { 0.5 } * turn;
                let term = if_visible(circles, [own, other], [x + end_x, y + end_y], swept * sign);
                area = chord.if_positive(area + term, area);
            }
        }
    }
    area
}

/// `value` if a point on the circles `on` is inside the first circle and outside the rest, else 0.
#[inline(always)]
fn if_visible<T: Real>(circles: &[Circle<T>], on: [usize; 2], [x, y]: [T; 2], mut value: T) -> T {
    for (index, circle) in circles.iter().enumerate() {
        if !on.contains(&index) {
            let (x, y) = (x - circle.x, y - circle.y);
            let outside = x * x + y * y - circle.radius * circle.radius;
            let visible = if index == 0 { -outside } else { outside };
            value = visible.if_positive(value, value.constant(0.0));
        }
    }
    value
}

#[cfg(test)]
mod tests {
    use approx::assert_abs_diff_eq;
    use orbitrace_dynamics::generic::Triple;

    use super::*;

    const SUN_RAD: f64 = 0.004_65;

    /// Position and radius in solar radii.
    fn disc([x, y, radius]: [f64; 3]) -> Disc<f64> {
        let (separation, angle) = (SUN_RAD * x.hypot(y), y.atan2(x));
        let across = separation.sin();
        Disc {
            direction: Triple::new(separation.cos(), across * angle.cos(), across * angle.sin()),
            distance_km: 1.0,
            sine: (SUN_RAD * radius).sin(),
            cosine: (SUN_RAD * radius).cos(),
        }
    }

    fn share(bodies: &[[f64; 3]]) -> f64 {
        visible_share(
            &disc([0.0, 0.0, 1.0]),
            &bodies.iter().copied().map(disc).collect::<Vec<_>>(),
        )
    }

    /// The lit length of each of many scan lines.
    fn scanned_share(bodies: &[[f64; 3]]) -> f64 {
        let lines = 200_000;
        let lit = |line: i32| {
            let y = (2 * line + 1 - lines) as f64 / lines as f64;
            let half = (1.0 - y * y).sqrt();
            let chord = |[x, center, radius]: &[f64; 3]| {
                let half = (radius * radius - (y - center).powi(2)).max(0.0).sqrt();
                (x - half, x + half)
            };
            let mut chords: Vec<_> = bodies.iter().map(chord).collect();
            chords.sort_by(|first, second| first.0.total_cmp(&second.0));
            let (mut length, mut at) = (0.0, -half);
            for (from, to) in chords {
                length += (from.min(half) - at).max(0.0);
                at = to.max(at);
            }
            length + (half - at).max(0.0)
        };
        (0..lines).map(lit).sum::<f64>() * 2.0 / lines as f64 / PI
    }

    #[test]
    fn two_bodies_that_each_hide_30_percent() {
        // This far out, a disc of the Sun's size hides 30% of it.
        let (left, right) = ([-1.170_274_5, 0.0, 1.0], [1.170_274_5, 0.0, 1.0]);
        assert_abs_diff_eq!(scanned_share(&[left]), 0.7, epsilon = 1e-5);
        let inner = [0.2, 0.1, 0.3_f64.sqrt()];
        let outer = [0.2, 0.1, 0.3_f64.sqrt() + 1e-9];
        for (pair, expected) in [([left, right], 0.4), ([inner, outer], 0.7)] {
            assert_abs_diff_eq!(share(&pair), expected, epsilon = 1e-5);
            assert_abs_diff_eq!(share(&[pair[1], pair[0]]), share(&pair), epsilon = 1e-12);
        }
    }

    #[test]
    fn overlapping_discs_match_a_scan_of_the_sun() {
        let earth = [0.0, -246.8, 247.0];
        for bodies in [
            vec![[0.9, 0.3, 1.02], [0.2, 1.1, 0.8]],
            vec![earth, [0.7, 0.4, 0.97]],
            vec![earth, [0.0, 0.0, 0.3], [0.3, 0.4, 0.4], [-1.0, 0.5, 0.2]],
            vec![[0.1, 0.0, 1.5], [0.5, 0.5, 1.0]],
            vec![[3.0, 0.0, 1.5], [0.0, 2.5, 1.0]],
        ] {
            assert_abs_diff_eq!(share(&bodies), scanned_share(&bodies), epsilon = 1e-7);
            let alone = disc(bodies[0]).visible_share(&disc([0.0, 0.0, 1.0]));
            assert_abs_diff_eq!(alone, scanned_share(&bodies[..1]), epsilon = 1e-7);
        }
    }
}
