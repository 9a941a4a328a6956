use super::Triple;

/// A number of about 32 digits, as the sum of two `f64` (Dekker 1971).
#[derive(Clone, Copy, Debug)]
pub(crate) struct DoubleDouble {
    high: f64,
    low: f64,
}

impl DoubleDouble {
    pub const ZERO: Self = Self {
        high: 0.0,
        low: 0.0,
    };

    #[inline(always)]
    pub fn plus(self, term: f64) -> Self {
        let high = self.high + term;
        let term_kept = high - self.high;
        let lost = (self.high - (high - term_kept)) + (term - term_kept);
        Self {
            high,
            low: self.low + lost,
        }
    }

    #[inline(always)]
    pub fn minus(self, other: f64) -> f64 {
        (self.high - other) + self.low
    }

    fn plus_product(self, first: f64, second: f64) -> Self {
        let product = first * second;
        self.plus(product).plus(first.mul_add(second, -product))
    }

    fn plus_square(self, vector: Triple<f64>, scale: f64) -> Self {
        [vector.x, vector.y, vector.z]
            .into_iter()
            .fold(self, |sum, part| sum.plus_product(scale * part, part))
    }

    /// v²/2 − GM/r. Near the periapsis of an eccentric orbit the terms almost cancel.
    pub fn orbital_energy(position: Triple<f64>, velocity: Triple<f64>, gm: f64) -> Self {
        let square = Self::ZERO.plus_square(position, 1.0);
        let radius = square.high.sqrt();
        let radius_low = square.plus_product(-radius, radius).minus(0.0) / (2.0 * radius);
        let depth = gm / radius;
        let depth_low = ((-depth).mul_add(radius, gm) - depth * radius_low) / radius;
        Self::ZERO
            .plus_square(velocity, 0.5)
            .plus(-depth)
            .plus(-depth_low)
    }
}
