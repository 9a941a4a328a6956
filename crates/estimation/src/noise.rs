//! Random numbers that a seed fixes.

/// SplitMix64. It is written out because no library promises the same numbers in every version.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Noise(u64);

impl Noise {
    /// From a scrambled seed, since the states of one stream are a fixed step apart.
    pub fn new(seed: u64) -> Self {
        Self(Self(seed).bits())
    }

    /// One of a seed's many independent streams.
    pub fn stream(seed: u64, index: u64) -> Self {
        Self::new(Self::new(seed).bits() ^ Self(index).bits())
    }

    /// A number from 0 to just under 1.
    pub fn uniform(&mut self) -> f64 {
        (self.bits() >> 11) as f64 * (0.5 * f64::EPSILON)
    }

    fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    /// A standard normal number, by Marsaglia's polar method.
    pub fn gaussian(&mut self) -> f64 {
        loop {
            let [x, y] = [self.uniform(), self.uniform()].map(|it| 2.0 * it - 1.0);
            let squared = x * x + y * y;
            if squared > 0.0 && squared < 1.0 {
                return x * (-2.0 * squared.ln() / squared).sqrt();
            }
        }
    }
}
